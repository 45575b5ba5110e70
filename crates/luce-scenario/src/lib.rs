//! The scenario format: what links, files and the JavaScript functions exchange.

mod arguments;
mod json;
mod json_struct;
pub mod kinds;
mod packed;
mod part;
mod quantity;
mod read;

use std::rc::Rc;

use luce::{Contract, Cost, Equilibria, Error, Objective, Optimum, Team};
use serde::{Deserialize, Deserializer, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;

pub use arguments::{Context, Value};
pub use json::Json;
pub use json_struct::{AllFields, ReadJson, camel_case, is_default};
pub use packed::{Packing, packing};
pub use part::Part;
pub use read::read_part;

/// The format version that this release writes.
pub const VERSION: u32 = 1;

/// The largest file or unpacked link.
pub const MAX_BYTES: usize = 16 * 1024 * 1024;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("declarations.txt");

/// One agent.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Agent {
    /// Any text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What effort costs this agent.
    pub cost: Part<Rc<dyn Cost>>,
}

impl Agent {
    /// The factor `C` of its cost.
    pub fn scale(&self) -> f64 {
        self.cost.number(kinds::SCALE.quantity, 0).unwrap_or(1.0)
    }
}

/// A principal, its agents and a contract.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scenario {
    /// The format version, 1.
    pub version: u32,
    /// What the principal can pay in any one outcome; above 0.
    pub budget: f64,
    /// What a unit of expected pay takes from the principal's value; at least 0.
    #[serde(skip_serializing_if = "is_zero")]
    pub pay_price: f64,
    /// From 1 to 100,000 agents.
    pub agents: Vec<Agent>,
    /// How the budget is divided.
    pub contract: Contract,
    /// What the principal wants.
    pub objective: Part<Rc<dyn Objective>>,
}

fn is_zero(number: &f64) -> bool {
    *number == 0.0
}

impl<'de> Deserialize<'de> for Scenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(&Json::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

impl Scenario {
    /// Reads and checks a scenario, filling in its defaults.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::read(&Json::parse(text)?)
    }

    /// The scenario with these agents, a budget of 1 and the default contract and objective.
    pub fn of(agents: Vec<Agent>) -> Result<Self, Error> {
        let (contract, objective) = (
            Contract::equal_split(agents.len()),
            Part::initial(&kinds::OBJECTIVES[0], agents.len())?,
        );
        Ok(Self {
            version: VERSION,
            budget: 1.0,
            pay_price: 0.0,
            agents,
            contract,
            objective,
        })
    }

    /// Refuses a scenario that lies outside the model or past a limit.
    pub fn check(&self) -> Result<(), Error> {
        if !(self.budget > 0.0 && self.budget.is_finite()) {
            return Err(Error::invalid("budget", "must be a finite number above 0"));
        }
        self.team()?;
        self.contract.check(self.agents.len())?;
        self.goal()
            .check(self.agents.len())
            .map_err(|error| error.within("objective"))
    }

    /// The agents, ready for the solver.
    pub fn team(&self) -> Result<Team<'_>, Error> {
        Team::new(self.agents.iter().map(|agent| &*agent.cost.model))?
            .with_pay_price(self.pay_price)
    }

    /// The objective, ready for the solver.
    pub fn goal(&self) -> &dyn Objective {
        &*self.objective.model
    }

    /// The equilibria of the scenario's contract.
    pub fn equilibria(&self) -> Result<Equilibria, Error> {
        self.team()?
            .equilibria(self.budget, &self.contract, self.goal())
    }

    /// The best Luce contract.
    pub fn optimize(&self) -> Result<Optimum, Error> {
        self.team()?.optimize(self.budget, self.goal())
    }
}
