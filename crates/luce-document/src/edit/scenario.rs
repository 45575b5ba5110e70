//! Edits to the scenario: its agents, budget, contract and objective.

use luce::Contract;
use luce_scenario::Scenario;
use serde::{Deserialize, Serialize};
use strum::VariantNames;
use tsify::Tsify;

use super::terms;
use crate::game::Screen;
use crate::{Refusal, Setup, sponsor};

/// A change to the scenario. An `agent` is an index, from 0.
#[derive(Clone, Debug, Serialize, Deserialize, Tsify, VariantNames)]
#[serde(tag = "edit", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub enum ScenarioEdit {
    /// Sets a number of the scenario. `quantity` is its parameter's name, such as "cost".
    Number {
        quantity: String,
        agent: usize,
        number: f64,
    },
    /// Sets a number of the costs, for every agent whose kind of cost has it.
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
    /// Sets what every agent gets in one outcome. Any other kind of contract first becomes a table.
    OutcomeShares {
        outcome: usize,
        shares: Vec<f64>,
    },
    /// Gives an agent this `part` of all the weights. The others keep their proportions.
    Reweigh {
        agent: usize,
        part: f64,
    },
    /// Puts an agent in a tier, which may lie between two others.
    Tier {
        agent: usize,
        tier: f64,
    },
    /// Moves an agent out of a shared tier into one of its own, or from its own into the next.
    NudgeTier {
        agent: usize,
        later: bool,
    },
    Name {
        agent: usize,
        name: String,
    },
    /// Changes the kind of one agent's cost, or of every agent's if `agent` is `None`.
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
    /// Makes the contract the equal split.
    EqualWeights,
    /// Makes every success worth 1.
    EqualValues,
    /// Scales an agent's cost, so that this reward gives it an even chance.
    EvenChance {
        agent: usize,
        number: f64,
    },
    /// Sets what an agent's success is worth in money, or what any success is worth if one is enough.
    Worth {
        agent: usize,
        number: f64,
    },
    OneIsEnough {
        on: bool,
    },
    AddAgent,
    RemoveAgent {
        agent: usize,
    },
    /// Replaces the agents by new ones, with evenly spaced costs of the first agent's kind.
    Generate {
        count: usize,
        from: f64,
        to: f64,
    },
    Scenario {
        #[tsify(type = "AnyScenario")]
        scenario: Scenario,
    },
    /// Takes a contract with its budget, and shows the equilibrium with the rank `selected`.
    Adopt {
        budget: f64,
        contract: Contract,
        selected: usize,
    },
}

impl Setup {
    /// Makes an edit to the scenario, without checking the result.
    pub(crate) fn edit_scenario(&mut self, edit: ScenarioEdit) -> Result<(), Refusal> {
        // Another scenario has other equilibria.
        self.options.selected = 0;
        // With other numbers, other rules may deserve to lead.
        if !matches!(edit, ScenarioEdit::Name { .. }) {
            self.options.tailored = None;
        }
        // The room must see new rules before it plays them.
        self.options.play.screen = Screen::Rules;
        let scenario = &mut self.scenario;
        match edit {
            ScenarioEdit::Number {
                quantity,
                agent,
                number,
            } => terms::set_number(scenario, &quantity, agent, number)?,
            ScenarioEdit::NumberForAll { quantity, number } => {
                terms::set_for_all(scenario, &quantity, number)?
            }
            ScenarioEdit::LowestCost { number } => terms::scale_costs(scenario, number)?,
            ScenarioEdit::SlideShare { agent, number } => {
                terms::slide_share(&mut scenario.contract, agent, number)
            }
            ScenarioEdit::OutcomeShare {
                outcome,
                agent,
                number,
            } => terms::set_outcome_share(&mut scenario.contract, outcome, agent, number),
            ScenarioEdit::OutcomeShares { outcome, shares } => {
                terms::set_outcome_shares(scenario, outcome, shares)?
            }
            ScenarioEdit::Reweigh { agent, part } => {
                terms::reweigh(&mut scenario.contract, agent, part)
            }
            ScenarioEdit::Tier { agent, tier } => {
                terms::set_tier(&mut scenario.contract, agent, tier)
            }
            ScenarioEdit::NudgeTier { agent, later } => {
                terms::nudge_tier(&mut scenario.contract, agent, later)
            }
            ScenarioEdit::Name { agent, name } => {
                if let Some(agent) = scenario.agents.get_mut(agent) {
                    agent.name = Some(name).filter(|name| !name.is_empty());
                }
            }
            ScenarioEdit::CostKind { agent, kind } => terms::set_cost_kind(scenario, agent, &kind)?,
            ScenarioEdit::CostFormula { agent, formula } => {
                terms::set_cost_formula(scenario, agent, &formula)?
            }
            ScenarioEdit::ContractKind { kind } => terms::set_contract_kind(scenario, &kind)?,
            ScenarioEdit::ObjectiveKind { kind } => terms::set_objective_kind(scenario, &kind)?,
            ScenarioEdit::ObjectiveFormula { formula } => {
                terms::set_objective_formula(scenario, &formula)?
            }
            ScenarioEdit::Scenario { scenario: other } => {
                // A click in a sweep can change the number of agents.
                self.options
                    .target
                    .take_if(|target| target.len() != other.agents.len());
                *scenario = other;
            }
            ScenarioEdit::EqualWeights => terms::set_contract_kind(scenario, "luce")?,
            ScenarioEdit::EqualValues => terms::set_objective_kind(scenario, "linear")?,
            ScenarioEdit::EvenChance { agent, number } => {
                sponsor::set_even_chance(scenario, agent, number)?
            }
            ScenarioEdit::Worth { agent, number } => sponsor::set_worth(scenario, agent, number)?,
            ScenarioEdit::OneIsEnough { on } => sponsor::set_one_is_enough(scenario, on)?,
            ScenarioEdit::AddAgent => self.add_agent()?,
            ScenarioEdit::RemoveAgent { agent } => self.remove_agent(agent)?,
            ScenarioEdit::Generate { count, from, to } => self.generate(count, from, to)?,
            ScenarioEdit::Adopt {
                budget,
                contract,
                selected,
            } => {
                (scenario.budget, scenario.contract) = (budget, contract);
                self.options.selected = selected;
            }
        }
        Ok(())
    }
}
