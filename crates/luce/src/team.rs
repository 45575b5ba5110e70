use alloc::{format, vec::Vec};

use crate::error::{each, positive};
use crate::{Cost, Error, Objective};

/// The most agents that a [`Team`] may have.
pub const MAX_AGENTS: usize = 100_000;

/// Agents with checked costs. Every question that the crate answers is a method of this type.
#[derive(Clone)]
pub struct Team<'a> {
    pub(crate) costs: Vec<&'a dyn Cost>,
}

impl<'a> Team<'a> {
    /// Takes one cost for each agent. To mix your own kinds of cost, wrap them in an enum.
    pub fn new<C: Cost + 'a>(costs: impl IntoIterator<Item = &'a C>) -> Result<Self, Error> {
        let costs: Vec<&dyn Cost> = costs.into_iter().take(MAX_AGENTS + 1).map(|cost| cost as &dyn Cost).collect();
        if costs.is_empty() {
            return Err(Error::invalid("agents", "must hold at least one agent"));
        }
        if costs.len() > MAX_AGENTS {
            return Err(Error::Limit { path: "agents".into(), limit: "may hold at most 100,000 agents".into() });
        }
        for (i, cost) in costs.iter().enumerate() {
            cost.check().map_err(|error| error.within(&format!("agents[{i}].cost")))?;
        }
        Ok(Self { costs })
    }

    /// Whether the paper's assumption holds: the budget cannot buy anyone's certain success.
    pub fn is_small_budget(&self, budget: f64) -> bool {
        self.costs.iter().all(|cost| budget < cost.marginal(1.0))
    }

    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    pub(crate) fn check_goal(&self, budget: f64, objective: &dyn Objective) -> Result<(), Error> {
        positive("budget", budget)?;
        objective.check(self.len()).map_err(|error| error.within("objective"))
    }

    pub(crate) fn check_efforts(&self, path: &str, p: &[f64]) -> Result<(), Error> {
        each(path, p, self.len(), |p| (0.0..=1.0).contains(&p), "must be a chance from 0 to 1")
    }

    /// The reward `c'(p)` that each effort needs.
    pub(crate) fn rewards(&self, p: &[f64]) -> Vec<f64> {
        self.costs.iter().zip(p).map(|(cost, &p)| cost.marginal(p)).collect()
    }
}
