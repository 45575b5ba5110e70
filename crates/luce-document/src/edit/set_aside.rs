//! What the reader typed for the kinds of contract, objective and cost that they have since left.
//! Choosing such a kind again brings its numbers back. The address bar keeps all of this, and **Share** leaves it out.

use std::rc::Rc;

use luce::{Contract, Cost, Error, Objective};
use luce_scenario::kinds::{CONTRACTS, COSTS, OBJECTIVES, SCALE};
use luce_scenario::{Context, Json, Part, Scenario, Value, read_part};
use serde::Serialize;

use super::ScenarioEdit;
use super::agents::{Sources, part_for, sources_after};
use crate::sponsor::Guesses;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct SetAside {
    contracts: Vec<Part<Contract>>,
    objectives: Vec<Part<Rc<dyn Objective>>>,
    /// A list for each agent, or no lists if no cost has changed its kind.
    costs: Vec<Vec<Part<Rc<dyn Cost>>>>,
}

/// If the kind has changed, puts the `old` part on the shelf, and takes the part of the `new` kind from it.
fn swap<Model: Clone>(
    shelf: &mut Vec<Part<Model>>,
    old: &Part<Model>,
    new: &Part<Model>,
) -> Option<Part<Model>> {
    if old.kind.name == new.kind.name {
        return None;
    }
    let place = shelf
        .iter()
        .position(|part| part.kind.name == new.kind.name);
    let taken = place.map(|place| shelf.remove(place));
    shelf.push(old.clone());
    taken
}

impl SetAside {
    pub(crate) fn read(json: &Json<'_>, agents: usize) -> Result<Self, Error> {
        let context = &Context::new(agents);
        let costs = |json: &Json<'_>| json.list(|json| read_part(json, COSTS, context));
        Ok(Self {
            contracts: json.field("contracts", |json| {
                json.list(|json| read_part(json, CONTRACTS, context))
            })?,
            objectives: json.field("objectives", |json| {
                json.list(|json| read_part(json, OBJECTIVES, context))
            })?,
            costs: json.field("costs", |json| json.list(costs))?,
        })
    }

    /// Follows an `edit` that has turned the scenario `old` into `new`. If the edit chose a kind whose
    /// numbers are here, they go into `new`.
    pub(super) fn follow(
        &mut self,
        edit: &ScenarioEdit,
        old: &Scenario,
        new: &mut Scenario,
    ) -> Result<(), Error> {
        let agents = old.agents.len();
        match edit {
            ScenarioEdit::Generate { .. } | ScenarioEdit::Scenario { .. } => {
                *self = Self::default()
            }
            ScenarioEdit::AddAgent => self.regroup(agents, &sources_after(agents, None)),
            ScenarioEdit::RemoveAgent { agent } => {
                self.regroup(agents, &sources_after(agents, Some(*agent)))
            }
            ScenarioEdit::CostKind { .. } => self.swap_costs(old, new)?,
            ScenarioEdit::ObjectiveKind { .. } | ScenarioEdit::OneIsEnough { on: false } => {
                let typed = swap(&mut self.objectives, &old.objective, &new.objective);
                new.objective = typed.unwrap_or(new.objective.clone());
            }
            ScenarioEdit::ContractKind { .. } => {
                let typed = self.swap_contracts(old, new)?;
                new.contract = typed.unwrap_or(new.contract.clone());
            }
            // These bring a contract of their own, which may be of another kind.
            ScenarioEdit::OutcomeShares { .. }
            | ScenarioEdit::Adopt { .. }
            | ScenarioEdit::EqualWeights => {
                self.swap_contracts(old, new)?;
            }
            ScenarioEdit::EqualValues => {
                _ = swap(&mut self.objectives, &old.objective, &new.objective)
            }
            ScenarioEdit::OneIsEnough { on: true } => {
                // The sponsor's wish sets the price of pay, so the values are set aside as money.
                let worths = Value::Numbers(Guesses::of(old).worths);
                let in_money = old
                    .objective
                    .with_value("value", worths, &Context::new(agents))?;
                swap(&mut self.objectives, &in_money, &new.objective);
            }
            _ => {}
        }
        Ok(())
    }

    fn swap_contracts(
        &mut self,
        old: &Scenario,
        new: &Scenario,
    ) -> Result<Option<Contract>, Error> {
        // A table starts as a copy of the contract before it. One that is still such a copy holds nothing typed.
        let is_copy = matches!(&old.contract, Contract::Table { shares } if self.contracts.iter().any(|part| {
            part.model.table(old.agents.len()).is_ok_and(|table| table == *shares)
        }));
        let typed = swap(
            &mut self.contracts,
            &old.described_contract()?,
            &new.described_contract()?,
        );
        (self.contracts).retain(|part| !(is_copy && part.model == old.contract));
        Ok(typed.map(|part| part.model))
    }

    fn swap_costs(&mut self, old: &Scenario, new: &mut Scenario) -> Result<(), Error> {
        self.costs.resize(old.agents.len(), Vec::new());
        for ((shelf, old), new) in self.costs.iter_mut().zip(&old.agents).zip(&mut new.agents) {
            if let Some(typed) = swap(shelf, &old.cost, &new.cost) {
                new.cost = typed.with(SCALE.quantity, 0, old.scale(), 1)?;
            }
        }
        Ok(())
    }

    /// Rewrites everything for a new team. A table that cannot take so many agents is dropped.
    fn regroup(&mut self, before: usize, sources: &Sources) {
        self.contracts = (self.contracts.iter())
            .filter_map(|part| part_for(part, before, sources).ok())
            .collect();
        self.objectives = (self.objectives.iter())
            .filter_map(|part| part_for(part, before, sources).ok())
            .collect();
        if !self.costs.is_empty() {
            let shelf = |source: &Option<usize>| self.costs.get((*source)?).cloned();
            self.costs = sources
                .iter()
                .map(|source| shelf(source).unwrap_or_default())
                .collect();
        }
    }
}
