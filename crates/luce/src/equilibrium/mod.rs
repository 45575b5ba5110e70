//! Equilibria of every kind of contract.

mod arc;
mod boxes;
mod copies;
mod game;
mod onset;
mod pair;
mod pool;
mod search;
mod stability;
mod table;
mod tiers;

use alloc::{vec, vec::Vec};

use crate::numeric::ranking;
use crate::tolerance::EQUILIBRIUM;
use crate::{Contract, Cost, Error};

pub(crate) use tiers::is_stable;

/// The most equilibria that one call lists.
const MOST: usize = 128;

/// The principal's value of some efforts, by which equilibria are ranked.
type Value<'a> = &'a dyn Fn(&[f64]) -> f64;

/// Efforts from which nobody wants to move.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
        Self {
            p,
            value: 0.0,
            residual,
            stable,
        }
    }

    fn is_corner(&self) -> bool {
        self.p.iter().all(|&p| p == 0.0 || p == 1.0)
    }
}

impl Equilibria {
    fn listing(equilibria: Vec<Equilibrium>, exhaustive: bool) -> Self {
        Self {
            equilibria,
            exhaustive,
            continuum: false,
        }
    }

    /// Efforts that are each a best response to anything.
    fn dominant(p: Vec<f64>) -> Self {
        Self::listing(vec![Equilibrium::new(p, 0.0, true)], true)
    }

    /// Drops what did not converge, ranks the rest by value and keeps the best.
    fn rank(&mut self, value: Value<'_>) {
        let found = self.equilibria.len();
        self.equilibria.retain(|one| one.residual <= EQUILIBRIUM);
        let list = &mut self.equilibria;
        list.iter_mut().for_each(|one| one.value = value(&one.p));
        if list.len() > 1 {
            let mut order = ranking(list.len(), &|i| list[i].value);
            // Samples of a continuum must not crowd out a corner, such as no effort at all.
            while order.len() > MOST {
                let inner = order[1..].iter().rposition(|&i| !list[i].is_corner());
                order.remove(inner.map_or(order.len() - 1, |place| place + 1));
            }
            *list = order.iter().map(|&i| list[i].clone()).collect();
        }
        self.exhaustive &= list.len() == found;
    }
}

/// The equilibria of a checked contract. A search among a Luce contract's also starts from `hint`.
pub(crate) fn find(
    costs: &[&dyn Cost],
    budget: f64,
    contract: &Contract,
    value: Value<'_>,
    hint: search::Hint<'_>,
) -> Result<Equilibria, Error> {
    let mut found = match contract {
        Contract::Luce { .. } | Contract::LuceWithReserve { .. } => {
            tiers::equilibria(costs, budget, contract, value, hint)
        }
        Contract::BonusPool { shares } if costs.len() > 1 => {
            pool::equilibria(costs, budget, shares)
        }
        Contract::PieceRate { shares } | Contract::BonusPool { shares } => Equilibria::dominant(
            costs
                .iter()
                .zip(shares)
                .map(|(cost, share)| cost.effort(budget * share))
                .collect(),
        ),
        Contract::Table { shares } => table::equilibria(costs, budget, shares),
    };
    found.rank(value);
    if found.equilibria.is_empty() {
        return Err(Error::NotConverged {
            goal: "an equilibrium",
        });
    }
    Ok(found)
}
