//! The controls that a step's task uses, worked out from how the step's two screens differ.

use luce::Contract;
use luce_scenario::Scenario;
use luce_scenario::kinds::{Parameter, is_by_agent};
use strum::VariantArray;

use super::screens::Screens;
use crate::controls::{AnyGroup, Control, ControlGroup, Scope};
use crate::options::quantities;
use crate::{FEW, Layer, View};

/// A number of the scenario that the task changes.
pub(super) struct Change {
    pub parameter: &'static Parameter,
    pub scope: Scope,
    pub start: Option<f64>,
    /// The number on the answer's screen.
    pub aim: f64,
}

/// Lists the numbers that differ, and those that only the answer has, such as a new agent's cost.
/// A crowd has no slider for each agent, so only the first few agents count.
pub(super) fn changed_numbers(before: &Scenario, after: &Scenario) -> Vec<Change> {
    let mut changes = Vec::new();
    for parameter in quantities() {
        let (quantity, is_for_each) = (parameter.quantity, is_by_agent(parameter));
        for agent in 0..if is_for_each { FEW } else { 1 } {
            let scope = if is_for_each {
                Scope::Agent(agent)
            } else {
                Scope::Whole
            };
            match [before, after].map(|scenario| scenario.get(quantity, agent)) {
                [start, Some(aim)] if start != Some(aim) => changes.push(Change {
                    parameter,
                    scope,
                    start,
                    aim,
                }),
                _ => {}
            }
        }
    }
    changes
}

impl Screens {
    /// Returns each quantity that the task changes, with the number that the task asks for. The page
    /// makes its sliders long enough to reach these.
    pub fn aims(&self) -> Vec<(&'static str, f64)> {
        let changes = changed_numbers(&self.before.scenario, &self.after.scenario);
        changes
            .iter()
            .map(|change| (change.parameter.quantity, change.aim))
            .collect()
    }

    /// Lists the target sliders that the task moves: the one for all agents if it makes their targets
    /// equal, or else those of single agents.
    fn changed_targets(&self) -> Vec<Scope> {
        if self.before.options.target == self.after.options.target {
            return Vec::new();
        }
        match (self.before.target(), &self.after.options.target) {
            (_, Some(aims)) if aims.len() > 1 && aims.iter().all(|&aim| aim == aims[0]) => {
                vec![Scope::AllAgents]
            }
            (Ok(start), Some(aims)) if aims.len() <= FEW => (0..aims.len())
                .filter(|&agent| start.efforts.get(agent) != Some(&aims[agent]))
                .map(Scope::Agent)
                .collect(),
            _ => vec![Scope::Whole],
        }
    }

    /// Lists the controls that lead from the start to the answer.
    fn task_controls(&self) -> Vec<Control> {
        let (before, after) = (&self.before.scenario, &self.after.scenario);
        let mut controls = Vec::new();
        for change in changed_numbers(before, after) {
            let (group, scope) = (AnyGroup::Number(change.parameter), change.scope);
            controls.push(match change.parameter.quantity {
                "tier" => ControlGroup::Priority.into(),
                _ if before.agents.len() > FEW => Control::whole(group),
                _ => Control { group, scope },
            });
        }
        let group = AnyGroup::Other(ControlGroup::Target);
        controls.extend(
            self.changed_targets()
                .into_iter()
                .map(|scope| Control { group, scope }),
        );
        let groups = ControlGroup::VARIANTS.iter().copied();
        controls.extend(
            groups
                .filter(|&group| self.needs_all_of(group))
                .map(Control::from),
        );
        controls
    }

    /// Whether the task changes something for which the reader needs this whole group of controls.
    fn needs_all_of(&self, group: ControlGroup) -> bool {
        let (before, after) = (&self.before.scenario, &self.after.scenario);
        let (start, end) = (&self.before.options, &self.after.options);
        let contract_kind =
            |scenario: &Scenario| Some(scenario.described_contract().ok()?.kind.name);
        let mut agents = before.agents.iter().zip(&after.agents);
        let has_new_rounds = start.play.turns != end.play.turns;
        match group {
            ControlGroup::Agents => before.agents.len() != after.agents.len(),
            ControlGroup::Contract => contract_kind(before) != contract_kind(after),
            ControlGroup::Table => {
                matches!(after.contract, Contract::Table { .. })
                    && before.contract != after.contract
            }
            ControlGroup::Objective => {
                before.objective.kind.name != after.objective.kind.name
                    || before.objective.value("formula") != after.objective.value("formula")
            }
            ControlGroup::Shape => agents.any(|(a, b)| a.cost.kind.name != b.cost.kind.name),
            ControlGroup::Formula => {
                agents.any(|(a, b)| a.cost.value("formula") != b.cost.value("formula"))
            }
            ControlGroup::Sweep => {
                (start.x, start.y, start.outcome, start.under)
                    != (end.x, end.y, end.outcome, end.under)
            }
            ControlGroup::Milestone => start.milestones.part != end.milestones.part,
            ControlGroup::Stages | ControlGroup::LastStage => {
                start.milestones.stages() != end.milestones.stages()
            }
            ControlGroup::Pair => start.pair != end.pair,
            ControlGroup::Effort => start.play.effort != end.play.effort,
            ControlGroup::Round => has_new_rounds,
            ControlGroup::Rounds => {
                has_new_rounds && end.play.turns.iter().any(|turn| turn.rounds >= 1000)
            }
            ControlGroup::Curve => start.play.curve != end.play.curve,
            // `task_controls` finds these two from the numbers that change.
            ControlGroup::Priority | ControlGroup::Target => false,
            // A step cannot ask for a class to play.
            ControlGroup::Game | ControlGroup::Class => false,
        }
    }

    /// Whether the reader can work with the columns of outcomes: the author has named them, or else
    /// they are on, and the task is to change a table of outcomes for two agents.
    pub(super) fn can_use_columns(&self) -> bool {
        let (start, visible) = (&self.before, self.before.visible());
        let (before, after) = (&start.scenario, &self.after.scenario);
        let is_about_table = start.agents() == 2
            && matches!(after.contract, Contract::Table { .. })
            && (before == after || before.contract != after.contract);
        start.options.view == View::Equilibrium
            && visible.shows(Layer::Columns)
            && (visible.is_chosen || is_about_table)
    }

    /// Shows only the controls that the task uses, on both screens. Does nothing if the author has
    /// listed controls under `only`, or if no control leads to the answer. Controls that the author has
    /// listed under `hidden` are shown if the task needs them. If the step `is_for_columns`, those
    /// take the place of the contract's controls.
    pub(super) fn show_task_controls(&mut self, is_for_columns: bool) {
        if self.task_controls().is_empty() || self.before.options.has_chosen_controls() {
            return;
        }
        let mut by_hand = self.clone();
        if is_for_columns && self.before.agents() == self.after.agents() {
            by_hand.after.scenario.contract = self.before.scenario.contract.clone();
        }
        let wanted = by_hand.task_controls();
        self.before.options.keep_controls(&wanted);
        self.after.options.keep_controls(&wanted);
    }
}
