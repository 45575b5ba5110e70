//! Every change that the page can make to a document.

mod agents;
mod terms;

use luce::{Contract, Error};
use luce_scenario::Scenario;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub(crate) use agents::{alike, kind_named};

use crate::examples::example;
use crate::game::{Move, Screen};
use crate::layers::Item;
use crate::lesson::{LessonMove, Seen};
use crate::options::quantities;
use crate::{Document, Mode, Outcome, Refusal, Setup, SweepAxis, View};

/// Agents are given by their index, except where a field says that it is a typed number, from 1.
#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(tag = "edit", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub enum Edit {
    // The scenario.
    /// Any number of the scenario, by its parameter's name.
    Number {
        quantity: String,
        agent: usize,
        number: f64,
    },
    /// A number of the costs, for all agents whose kind has it.
    NumberForAll {
        quantity: String,
        number: f64,
    },
    /// Scales all costs, so that the lowest is this.
    LowestCost {
        number: f64,
    },
    /// Sets one share, and shrinks the others if the budget needs it.
    SlideShare {
        agent: usize,
        number: f64,
    },
    OutcomeShare {
        outcome: usize,
        agent: usize,
        number: f64,
    },
    /// Puts an agent in a tier, which may lie between two others.
    Tier {
        agent: usize,
        tier: f64,
    },
    /// Out of a shared tier into one of its own, or from there into the next.
    NudgeTier {
        agent: usize,
        later: bool,
    },
    Name {
        agent: usize,
        name: String,
    },
    /// For one agent, or else for all.
    CostKind {
        agent: Option<usize>,
        kind: String,
    },
    CostFormula {
        agent: Option<usize>,
        formula: String,
    },
    ContractKind {
        kind: String,
    },
    ObjectiveKind {
        kind: String,
    },
    ObjectiveFormula {
        formula: String,
    },
    AddAgent,
    RemoveAgent {
        agent: usize,
    },
    /// New agents, with evenly spaced costs of the first one's kind.
    Generate {
        count: usize,
        from: f64,
        to: f64,
    },
    Scenario {
        #[tsify(type = "AnyScenario")]
        scenario: Scenario,
    },
    /// A contract with its budget, and the rank of the equilibrium to show.
    Adopt {
        budget: f64,
        contract: Contract,
        selected: usize,
    },

    // The views.
    View {
        view: View,
    },
    Select {
        rank: usize,
    },
    Target {
        efforts: Option<Vec<f64>>,
    },
    Camera {
        turn: f64,
        tilt: f64,
    },
    StartDrift {
        from: [f64; 2],
    },
    /// One of the pair, as a typed number. The two swap if it is the other.
    Pair {
        side: usize,
        number: f64,
    },
    /// What a sweep varies along its first or its `second` axis; for the second, maybe nothing.
    SweepQuantity {
        second: bool,
        quantity: Option<String>,
    },
    SweepAgent {
        second: bool,
        number: f64,
    },
    SweepRange {
        second: bool,
        range: [f64; 2],
    },
    SweepOutcome {
        outcome: Outcome,
    },
    /// A layer or a group of controls.
    Switch {
        name: String,
        on: bool,
    },
    SwitchAll {
        on: bool,
    },
    Play {
        r#move: Move,
    },

    // The whole.
    /// Pins the setup as a ghost, or takes the ghost away.
    TogglePin,
    Example {
        name: String,
    },
    Mode {
        mode: Option<Mode>,
    },
    Lesson {
        r#move: LessonMove,
        /// Given if this browser has shown the present step's answer.
        #[serde(default)]
        seen: Option<Seen>,
    },
}

impl Document {
    /// The document after an edit. One that would leave it invalid is refused.
    pub fn edited(&self, edit: Edit) -> Result<Self, Refusal> {
        let mut next = self.clone();
        match edit {
            Edit::TogglePin => next.pinned = self.pinned.is_none().then(|| self.setup.as_ghost()),
            Edit::Example { name } => next = self.replaced_by(example(&name)?),
            Edit::Mode { mode } => next.mode = mode,
            Edit::Lesson { r#move, seen } => next = r#move.apply(self, seen.as_ref())?,
            _ => next.setup.apply(edit)?,
        }
        next.setup
            .check()
            .map_err(|error| next.setup.refusal(error))?;
        Ok(next)
    }
}

impl Setup {
    /// Makes an edit to the scenario or to the views, without checking the result.
    pub(crate) fn apply(&mut self, edit: Edit) -> Result<(), Refusal> {
        let (options, agents) = (&mut self.options, self.scenario.agents.len());
        match edit {
            Edit::View { view } => options.view = view,
            Edit::Select { rank } => options.selected = rank,
            Edit::Target { efforts } => options.target = efforts,
            Edit::Camera { turn, tilt } => options.camera = Some([turn, tilt]),
            Edit::StartDrift { from } => options.start = Some(from),
            Edit::Pair { side, number } => {
                let (index, mut pair) = (agent_index(number, agents)?, options.pair(agents));
                if pair[1 - side % 2] == index {
                    pair.reverse();
                }
                pair[side % 2] = index;
                options.pair = Some(pair);
            }
            Edit::SweepQuantity { quantity: None, .. } => options.y = None,
            Edit::SweepQuantity {
                second,
                quantity: Some(name),
            } => {
                let found = quantities()
                    .into_iter()
                    .find(|parameter| parameter.quantity == name);
                let axis = self.sweep_axis(second);
                axis.quantity = found.unwrap_or(axis.quantity);
                axis.range = None;
            }
            Edit::SweepAgent { second, number } => {
                let axis = self.sweep_axis(second);
                axis.agent = agent_index(number, agents)?;
                axis.range = None;
            }
            Edit::SweepRange { second, range } => self.sweep_axis(second).range = Some(range),
            Edit::SweepOutcome { outcome } => options.outcome = outcome,
            Edit::Switch { name, on } => Item::from_name(&name)
                .into_iter()
                .for_each(|item| options.switch(item, on)),
            Edit::SwitchAll { on } => {
                options.hidden.clear();
                options.shown = crate::Layer::OFF_AT_FIRST
                    .iter()
                    .filter(|_| on)
                    .copied()
                    .map(Item::Layer)
                    .collect();
                options.only = (!on).then(Vec::new);
            }
            Edit::Play { r#move } => self.play(r#move)?,
            Edit::Adopt {
                budget,
                contract,
                selected,
            } => {
                self.scenario.budget = budget;
                self.scenario.contract = contract;
                options.selected = selected;
            }
            _ => {
                // Another scenario has other equilibria.
                options.selected = 0;
                // The room must see new rules before it plays them.
                options.play.screen = Screen::Rules;
                self.change_scenario(edit)?;
            }
        }
        Ok(())
    }

    fn change_scenario(&mut self, edit: Edit) -> Result<(), Refusal> {
        let scenario = &mut self.scenario;
        match edit {
            Edit::Number {
                quantity,
                agent,
                number,
            } => terms::set_number(scenario, &quantity, agent, number)?,
            Edit::NumberForAll { quantity, number } => {
                terms::set_for_all(scenario, &quantity, number)?
            }
            Edit::LowestCost { number } => terms::scale_costs(scenario, number)?,
            Edit::SlideShare { agent, number } => {
                terms::slide_share(&mut scenario.contract, agent, number)
            }
            Edit::OutcomeShare {
                outcome,
                agent,
                number,
            } => terms::set_outcome_share(&mut scenario.contract, outcome, agent, number),
            Edit::Tier { agent, tier } => terms::set_tier(&mut scenario.contract, agent, tier),
            Edit::NudgeTier { agent, later } => {
                terms::nudge_tier(&mut scenario.contract, agent, later)
            }
            Edit::Name { agent, name } => {
                if let Some(agent) = scenario.agents.get_mut(agent) {
                    agent.name = Some(name).filter(|name| !name.is_empty());
                }
            }
            Edit::CostKind { agent, kind } => terms::set_cost_kind(scenario, agent, &kind)?,
            Edit::CostFormula { agent, formula } => {
                terms::set_cost_formula(scenario, agent, &formula)?
            }
            Edit::ContractKind { kind } => terms::set_contract_kind(scenario, &kind)?,
            Edit::ObjectiveKind { kind } => terms::set_objective_kind(scenario, &kind)?,
            Edit::ObjectiveFormula { formula } => terms::set_objective_formula(scenario, &formula)?,
            Edit::Scenario { scenario: other } => *scenario = other,
            Edit::AddAgent => self.add_agent()?,
            Edit::RemoveAgent { agent } => self.remove_agent(agent)?,
            Edit::Generate { count, from, to } => self.generate(count, from, to)?,
            _ => return Err(Refusal::new("That is no change to a scenario")),
        }
        Ok(())
    }

    fn sweep_axis(&mut self, second: bool) -> &mut SweepAxis {
        if second {
            self.options.y.get_or_insert_default()
        } else {
            &mut self.options.x
        }
    }

    /// A fault in a list as a whole is not said of the one field that was changed.
    fn refusal(&self, error: Error) -> Refusal {
        let path = error.path();
        let is_table = matches!(self.scenario.contract, Contract::Table { .. });
        let list = match path.matches('[').count() {
            0 if path == "objective.values" => "values",
            depth if path.starts_with("contract.shares") && depth == usize::from(is_table) => {
                "shares"
            }
            _ => return error.into(),
        };
        let mut refusal = Refusal::from(error);
        refusal.about_field = refusal
            .about_field
            .map(|rest| format!(": the {list}{rest}"));
        refusal
    }
}

/// An agent's index from its number, as typed.
pub(crate) fn agent_index(number: f64, agents: usize) -> Result<usize, Refusal> {
    if number.fract() == 0.0 && (1.0..=agents as f64).contains(&number) {
        return Ok(number as usize - 1);
    }
    Err(Refusal::new(format!(
        "An agent’s number runs from 1 to {agents}"
    )))
}
