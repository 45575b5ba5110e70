//! The controls that a step's task uses, worked out from how the step's two screens differ.

use luce::Contract;
use luce_scenario::Scenario;
use luce_scenario::kinds::is_by_agent;

use super::screens::Screens;
use crate::layers::{Control, Item, Scope};
use crate::options::quantities;
use crate::{FEW, Options};

/// A number of the scenario that the task changes.
struct Change {
    quantity: &'static str,
    scope: Scope,
    /// The number on the answer's screen.
    aim: f64,
}

/// Lists the numbers that differ, and those that only the answer has, such as a new agent's cost.
/// A crowd has no slider for each agent, so only the first few agents count.
fn changed_numbers(before: &Scenario, after: &Scenario) -> Vec<Change> {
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
                    quantity,
                    scope,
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
            .map(|change| (change.quantity, change.aim))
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

    /// Lists the controls that lead from the start to the answer, as pairs of a group and its members.
    fn task_controls(&self) -> Vec<(&'static str, Scope)> {
        let (before, after) = (&self.before.scenario, &self.after.scenario);
        let (start, end) = (&self.before.options, &self.after.options);
        let mut controls = Vec::new();
        for change in changed_numbers(before, after) {
            controls.push(match change.quantity {
                "tier" => ("priority", Scope::Whole),
                quantity if before.agents.len() > FEW => (quantity, Scope::Whole),
                quantity => (quantity, change.scope),
            });
        }
        let targets = self.changed_targets();
        controls.extend(targets.into_iter().map(|scope| ("target", scope)));
        let contract_kind = |scenario: &Scenario| {
            scenario
                .described_contract()
                .ok()
                .map(|part| part.kind.name)
        };
        let is_table = matches!(after.contract, Contract::Table { .. });
        let agents = || before.agents.iter().zip(&after.agents);
        let whole_groups = [
            ("agents", before.agents.len() != after.agents.len()),
            ("contract", contract_kind(before) != contract_kind(after)),
            ("table", is_table && before.contract != after.contract),
            (
                "objective",
                before.objective.kind.name != after.objective.kind.name
                    || before.objective.value("formula") != after.objective.value("formula"),
            ),
            (
                "shape",
                agents().any(|(a, b)| a.cost.kind.name != b.cost.kind.name),
            ),
            (
                "formula",
                agents().any(|(a, b)| a.cost.value("formula") != b.cost.value("formula")),
            ),
            (
                "sweep",
                (start.x, start.y, start.outcome) != (end.x, end.y, end.outcome),
            ),
            ("effort", start.play.effort != end.play.effort),
            ("round", start.play.turns != end.play.turns),
            (
                "rounds",
                end.play.turns.iter().any(|turn| turn.rounds >= 1000)
                    && start.play.turns != end.play.turns,
            ),
            ("curve", start.play.curve != end.play.curve),
        ];
        let changed = whole_groups
            .into_iter()
            .filter(|&(_, is_changed)| is_changed);
        controls.extend(changed.map(|(group, _)| (group, Scope::Whole)));
        controls
    }

    /// Shows only the controls that the task uses, on both screens. Does nothing if the author has
    /// listed controls under `only`, or if no control leads to the answer. Controls that the author has
    /// listed under `hidden` are shown if the task needs them.
    pub(super) fn show_task_controls(&mut self) {
        let mut listed = self.before.options.only.iter().flatten();
        if listed.any(|item| matches!(item, Item::Control(_))) {
            return;
        }
        let control = |(group, scope): (&str, Scope)| {
            Some(Control {
                scope,
                ..Control::from_key(group)?
            })
        };
        let wanted: Vec<Control> = self
            .task_controls()
            .into_iter()
            .filter_map(control)
            .collect();
        if !wanted.is_empty() {
            keep_controls(&mut self.before.options, &wanted);
            keep_controls(&mut self.after.options, &wanted);
        }
    }
}

/// Switches on the `wanted` controls and no others, and leaves the figures as they are.
fn keep_controls(options: &mut Options, wanted: &[Control]) {
    options.hidden.retain(|item| matches!(item, Item::Layer(_)));
    if let Some(only) = &mut options.only {
        only.extend(wanted.iter().copied().map(Item::Control));
        return;
    }
    for group in Control::groups().filter(|group| !wanted.contains(group)) {
        let unwanted = if wanted.iter().any(|control| control.whole_group() == group) {
            let scopes = (0..FEW).map(Scope::Agent);
            let for_all = (group.group == "target").then_some(Scope::AllAgents);
            let members = scopes
                .chain(for_all)
                .map(|scope| Control { scope, ..group });
            members.filter(|member| !wanted.contains(member)).collect()
        } else {
            vec![group]
        };
        options
            .hidden
            .extend(unwanted.into_iter().map(Item::Control));
    }
}
