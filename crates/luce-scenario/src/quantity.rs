//! Any number of a scenario, by its parameter's name and its agent.

use luce::{Contract, Error};

use crate::kinds::{BUDGET, CONTRACTS, COSTS, Kind, OBJECTIVES, PAY_PRICE, SCALE, take_apart};
use crate::{Context, Part, Scenario};

/// The first of `kinds` that has this number.
fn having<Model>(kinds: &'static [Kind<Model>], quantity: &str) -> Option<&'static Kind<Model>> {
    kinds.iter().find(|kind| {
        kind.parameters
            .iter()
            .any(|parameter| parameter.quantity == quantity && parameter.is_numeric())
    })
}

impl Scenario {
    /// The contract with its kind's description.
    pub fn described_contract(&self) -> Result<Part<Contract>, Error> {
        let (name, values) = take_apart(&self.contract)?;
        let kind = CONTRACTS
            .iter()
            .find(|kind| kind.name == name)
            .ok_or_else(|| Error::invalid("contract.kind", "is not described"))?;
        Part::new(kind, values, &Context::new(self.agents.len()))
    }

    /// The number with this name, if the present kinds have one.
    pub fn get(&self, quantity: &str, agent: usize) -> Option<f64> {
        if quantity == BUDGET.quantity {
            return Some(self.budget);
        }
        if quantity == PAY_PRICE.quantity {
            return Some(self.pay_price);
        }
        let own = self.agents.get(agent)?.cost.number(quantity, agent);
        own.or_else(|| self.objective.number(quantity, agent))
            .or_else(|| self.described_contract().ok()?.number(quantity, agent))
    }

    /// Changes a number that [`get`](Self::get) finds. The solver checks it when it is used.
    pub fn set(&mut self, quantity: &str, agent: usize, number: f64) -> Result<(), Error> {
        let agents = self.agents.len();
        if quantity == BUDGET.quantity {
            self.budget = number;
        } else if quantity == PAY_PRICE.quantity {
            self.pay_price = number;
        } else if let Some(own) = self
            .agents
            .get_mut(agent)
            .filter(|own| own.cost.number(quantity, agent).is_some())
        {
            own.cost = own.cost.with(quantity, agent, number, agents)?;
        } else if self.objective.number(quantity, agent).is_some() {
            self.objective = self.objective.with(quantity, agent, number, agents)?;
        } else {
            self.contract = self
                .described_contract()?
                .with(quantity, agent, number, agents)?
                .model;
        }
        Ok(())
    }

    /// Changes whichever part lacks this number to the first kind that has it, and gives that kind's label.
    pub fn provide(&mut self, quantity: &str, agent: usize) -> Result<&'static str, Error> {
        let agents = self.agents.len();
        if let Some(kind) = having(COSTS, quantity) {
            let own = &mut self.agents[agent];
            own.cost =
                Part::initial(kind, agents)?.with(SCALE.quantity, agent, own.scale(), agents)?;
            Ok(kind.label)
        } else if let Some(kind) = having(CONTRACTS, quantity) {
            self.contract = Part::initial(kind, agents)?.model;
            Ok(kind.label)
        } else {
            let kind = having(OBJECTIVES, quantity)
                .ok_or_else(|| Error::invalid(quantity, "is no number of any kind"))?;
            self.objective = Part::initial(kind, agents)?;
            Ok(kind.label)
        }
    }
}
