//! Equilibria of every kind of contract.

mod game;
mod pair;
mod pool;
mod search;
mod table;
mod tiers;

use alloc::{vec, vec::Vec};

use crate::numeric::ranking;
use crate::{Contract, Error, Objective, Team};

pub(crate) use table::expectation;

/// The largest residual with which efforts count as an equilibrium.
const TOLERANCE: f64 = 2e-10;

/// The most equilibria that one call lists.
const MOST: usize = 128;

/// Efforts from which nobody wants to move.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Equilibrium {
    /// Each agent's chance of success.
    pub p: Vec<f64>,
    /// The principal's value.
    pub value: f64,
    /// The largest distance of an effort from its best response.
    pub residual: f64,
    /// Whether agents who drift toward their best responses return here after a small push.
    pub stable: bool,
}

/// The equilibria of a contract, and what is known about others.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Equilibria {
    /// At least one, the principal's favourite first.
    pub equilibria: Vec<Equilibrium>,
    /// True only where no other equilibrium can exist.
    pub exhaustive: bool,
    /// True where a whole curve of equilibria was found. The list then holds samples of it.
    pub continuum: bool,
}

impl Equilibrium {
    /// An equilibrium whose value is still to be filled in.
    fn new(p: Vec<f64>, residual: f64, stable: bool) -> Self {
        Self { p, value: 0.0, residual, stable }
    }
}

impl Equilibria {
    fn listing(equilibria: Vec<Equilibrium>, exhaustive: bool) -> Self {
        Self { equilibria, exhaustive, continuum: false }
    }

    /// Efforts that are each a best response to anything.
    fn dominant(p: Vec<f64>) -> Self {
        Self::listing(vec![Equilibrium::new(p, 0.0, true)], true)
    }

    /// Drops what did not converge, ranks the rest by value and keeps the best.
    fn rank(&mut self, objective: &dyn Objective) {
        let found = self.equilibria.len();
        self.equilibria.retain(|one| one.residual <= TOLERANCE);
        let list = &mut self.equilibria;
        list.iter_mut().for_each(|one| one.value = objective.value(&one.p));
        if list.len() > 1 {
            *list = ranking(list.len(), &|i| list[i].value).iter().take(MOST).map(|&i| list[i].clone()).collect();
        }
        self.exhaustive &= list.len() == found;
    }
}

impl Team<'_> {
    /// The equilibria of `contract`.
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, StandardObjective, Team};
    /// // Nearly linear costs let either agent drive the other out.
    /// let costs = [StandardCost::Power { scale: 1.01, exponent: 1.05 }; 2];
    /// let any_success = StandardObjective::AtLeast { k: 1 };
    /// let found = Team::new(&costs)?.equilibria(1.0, &Contract::equal_split(2), &any_success)?;
    /// assert!(found.exhaustive);
    /// assert_eq!(found.equilibria.iter().map(|one| one.stable).collect::<Vec<_>>(), [true, true, false]);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn equilibria(&self, budget: f64, contract: &Contract, objective: &dyn Objective) -> Result<Equilibria, Error> {
        self.check_goal(budget, objective)?;
        contract.check(self.len())?;
        let costs = &self.costs;
        let mut found = match contract {
            Contract::Luce { weights, tiers } => tiers::equilibria(costs, budget, weights, tiers, objective),
            Contract::BonusPool { shares } if self.len() > 1 => pool::equilibria(costs, budget, shares),
            Contract::PieceRate { shares } | Contract::BonusPool { shares } => Equilibria::dominant(
                costs.iter().zip(shares).map(|(cost, share)| cost.effort(budget * share)).collect(),
            ),
            Contract::Table { shares } => table::equilibria(costs, budget, shares),
        };
        found.rank(objective);
        if found.equilibria.is_empty() {
            return Err(Error::NotConverged { goal: "an equilibrium" });
        }
        Ok(found)
    }
}
