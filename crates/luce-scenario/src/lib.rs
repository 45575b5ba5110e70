//! The scenario format: what links, files and the JavaScript functions exchange.

mod json;
mod packed;
mod read;

use luce::{Contract, Equilibria, Error, Objective, Optimum, StandardCost, StandardObjective, Team};
use serde::Serialize;
use tsify::Tsify;

pub use json::{Json, parse_number};

/// The format version that this release writes.
pub const VERSION: u32 = 1;

/// One agent.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Agent {
    /// Any text.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    pub name: Option<String>,
    /// What effort costs this agent.
    pub cost: StandardCost,
}

/// A principal, its agents and a contract.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Scenario {
    /// The format version, 1.
    pub version: u32,
    /// What the principal can pay in any one outcome; above 0.
    pub budget: f64,
    /// From 1 to 100,000 agents.
    pub agents: Vec<Agent>,
    /// The equal split, if left out.
    #[tsify(optional)]
    pub contract: Contract,
    /// The expected number of successes, if left out.
    #[tsify(optional)]
    pub objective: StandardObjective,
}

impl Scenario {
    /// Reads and checks a scenario, filling in its defaults.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        read::scenario(text)
    }

    /// The scenario with these agents, a budget of 1 and the default contract and objective.
    pub fn of(agents: Vec<Agent>) -> Self {
        let (contract, values) = (Contract::equal_split(agents.len()), vec![1.0; agents.len()]);
        Self { version: VERSION, budget: 1.0, agents, contract, objective: StandardObjective::Linear { values } }
    }

    /// Refuses a scenario that lies outside the model or past a limit.
    pub fn check(&self) -> Result<(), Error> {
        if !(self.budget > 0.0 && self.budget.is_finite()) {
            return Err(Error::invalid("budget", "must be a finite number above 0"));
        }
        self.team()?;
        self.contract.check(self.agents.len())?;
        self.objective.check(self.agents.len()).map_err(|error| error.within("objective"))
    }

    /// The agents, ready for the solver.
    pub fn team(&self) -> Result<Team<'_>, Error> {
        Team::new(self.agents.iter().map(|agent| &agent.cost))
    }

    /// The equilibria of the scenario's contract.
    pub fn equilibria(&self) -> Result<Equilibria, Error> {
        self.team()?.equilibria(self.budget, &self.contract, &self.objective)
    }

    /// The best Luce contract.
    pub fn optimize(&self) -> Result<Optimum, Error> {
        self.team()?.optimize(self.budget, &self.objective)
    }
}
