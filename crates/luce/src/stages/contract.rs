//! A Luce contract with a weight and a tier for each agent and outcome, and its equilibrium.

use alloc::{format, vec, vec::Vec};

use libm::{exp, expm1, log};

use super::StageEquilibrium;
use super::contest::{Contest, Path};
use super::newton::find_root;
use crate::Error;
use crate::error::one_per_agent;
use crate::numeric::{distance, largest, mix};
use crate::shares::{FIRST_NODE, STEP};
use crate::tolerance::EQUILIBRIUM;

/// Agents earn a weight for how far they get. The highest tier that has occurred takes the budget, and splits it by weight.
///
/// The tables have a row for each agent. Column `k`, counted from 0, is the outcome in which exactly `k + 1` stages were passed.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct StageContract {
    /// An outcome with the weight 0 is never paid.
    pub weights: Vec<Vec<f64>>,
    /// Tier 1 is the highest.
    pub tiers: Vec<Vec<u32>>,
    /// The principal's own weight, which counts in the last tier that has any weight.
    pub reserve: f64,
}

/// One tier's rivalry. Its members are pairs, in any order.
pub(super) struct Tier<'a> {
    pub members: &'a [usize],
    pub reserve: f64,
    /// For each agent, the chance that none of its pairs in a higher tier occurs.
    pub not_higher: &'a [f64],
}

impl Tier<'_> {
    /// Returns each member's expected share if it occurs, by the integral of [`crate::shares`]. A rival's factor can
    /// be 0, so the product over the rivals is made from both ends, and not by dividing.
    pub fn shares(&self, weights: &[f64], stops: &[f64]) -> Vec<f64> {
        let (agents, total) = (
            self.not_higher.len(),
            weights.iter().sum::<f64>() + self.reserve,
        );
        let stages = stops.len() / agents;
        // Beyond this node, even the lightest member's integrand is below e⁻⁴⁰.
        let last =
            log(40.0 * total / (weights.iter().copied().fold(total, f64::min) + self.reserve));
        let (mut shares, mut losses) = (vec![0.0; weights.len()], vec![0.0; weights.len()]);
        let (mut factors, mut rivals) = (vec![0.0; agents], vec![0.0; agents]);
        for u in (0..)
            .map(|node| FIRST_NODE + STEP * f64::from(node))
            .take_while(|&u| u < last + STEP)
        {
            let time = exp(u - exp(-u)) / total;
            factors.copy_from_slice(self.not_higher);
            for ((&pair, weight), loss) in self.members.iter().zip(weights).zip(&mut losses) {
                *loss = -expm1(-weight * time);
                factors[pair / stages] -= stops[pair] * *loss;
            }
            rivals.fill(STEP * time * (1.0 + exp(-u)) * exp(-self.reserve * time));
            let (mut before, mut after) = (1.0, 1.0);
            for (i, j) in (0..agents).zip((0..agents).rev()) {
                rivals[i] *= before;
                rivals[j] *= after;
                (before, after) = (before * factors[i].max(0.0), after * factors[j].max(0.0));
            }
            for (k, &pair) in self.members.iter().enumerate() {
                shares[k] += weights[k] * (1.0 - losses[k]) * rivals[pair / stages];
            }
        }
        shares
    }
}

impl StageContract {
    pub(super) fn check(&self, agents: usize, stages: usize) -> Result<(), Error> {
        /// The quadrature needs nine more nodes for each factor of ten between two weights.
        const USABLE: core::ops::RangeInclusive<f64> = 1e-100..=1e100;
        if self.reserve != 0.0 && !USABLE.contains(&self.reserve) {
            return Err(Error::invalid(
                "reserve",
                "must be 0, or between 1e-100 and 1e100",
            ));
        }
        one_per_agent("weights", self.weights.len(), agents)?;
        one_per_agent("tiers", self.tiers.len(), agents)?;
        for (agent, (weights, tiers)) in self.weights.iter().zip(&self.tiers).enumerate() {
            let refuse = |field: &str, allowed: &str| {
                Err(Error::invalid(format!("{field}[{agent}]"), allowed))
            };
            if weights.len() != stages
                || weights
                    .iter()
                    .any(|weight| *weight != 0.0 && !USABLE.contains(weight))
            {
                return refuse(
                    "weights",
                    "must have a weight for each stage: 0, or between 1e-100 and 1e100",
                );
            }
            if tiers.len() != stages || tiers.contains(&0) {
                return refuse("tiers", "must have a tier for each stage, from 1");
            }
            let falls = |k: usize| {
                let is_lighter = tiers[k] == tiers[k - 1] && weights[k] < weights[k - 1];
                weights[k - 1] > 0.0 && (weights[k] == 0.0 || tiers[k] > tiers[k - 1] || is_lighter)
            };
            if (1..stages).any(falls) {
                return refuse("weights", "must not rank an outcome below an earlier one");
            }
        }
        Ok(())
    }

    /// Returns each pair's expected share, given the chance that each pair occurs.
    pub(super) fn shares(&self, stops: &[f64]) -> Vec<f64> {
        let (weights, tiers) = (self.weights.concat(), self.tiers.concat());
        let mut paid: Vec<usize> = (0..weights.len())
            .filter(|&pair| weights[pair] > 0.0)
            .collect();
        paid.sort_unstable_by_key(|&pair| (tiers[pair], pair));
        let (mut shares, mut not_higher) =
            (vec![0.0; weights.len()], vec![1.0; self.weights.len()]);
        for members in paid.chunk_by(|&a, &b| tiers[a] == tiers[b]) {
            let reserve = if members.last() == paid.last() {
                self.reserve
            } else {
                0.0
            };
            let own: Vec<f64> = members.iter().map(|&pair| weights[pair]).collect();
            let found = Tier {
                members,
                reserve,
                not_higher: &not_higher,
            }
            .shares(&own, stops);
            for (&pair, share) in members.iter().zip(found) {
                shares[pair] = share;
                not_higher[pair / self.weights[0].len()] -= stops[pair];
            }
        }
        shares
    }
}

impl Contest<'_> {
    /// Returns the equilibrium that is reached from this expected `pay`, if the search converges. `shares` turns the chance of each pair into its expected share.
    pub(super) fn equilibrium(
        &self,
        shares: &dyn Fn(&[f64]) -> Vec<f64>,
        pay: &[f64],
    ) -> Option<StageEquilibrium> {
        /// Plain best responses oscillate in a crowd, so each round goes only this part of the way.
        const DAMPING: f64 = 0.3;
        const MOST_ROUNDS: usize = 400;
        let offered =
            |pay: &[f64]| shares(&self.by_pair(&self.paths_for_pay(pay), |path| &path.stops));
        let settle = |pay: &[f64]| {
            let misses = |pay: &[f64]| {
                offered(pay)
                    .iter()
                    .zip(pay)
                    .map(|(offered, pay)| offered - pay)
                    .collect()
            };
            let mut pay = pay.to_vec();
            find_root(&mut pay, 0.2, &misses);
            self.described(&self.paths_for_pay(&pay), offered(&pay))
        };
        let drift = |pay: Vec<f64>, _| {
            pay.iter()
                .zip(offered(&pay))
                .map(|(&old, new)| mix(old, new, DAMPING))
                .collect()
        };
        let near = (largest(pay) > 0.0).then(|| settle(pay)).flatten();
        // One of Newton's steps costs as much as a round for each pair, so a crowd takes more rounds first.
        let after = |rounds: usize| settle(&(0..rounds).fold(pay.to_vec(), drift));
        near.or_else(|| after(6 + 2 * pay.len()))
            .or_else(|| after(MOST_ROUNDS))
    }

    /// Describes `paths` to which a contract offers this `pay`, unless they are no equilibrium.
    fn described(&self, paths: &[Path], pay: Vec<f64>) -> Option<StageEquilibrium> {
        let (chances, replies) = (
            self.by_pair(paths, |path| &path.chance),
            self.paths_for_pay(&pay),
        );
        let residual = distance(&chances, &self.by_pair(&replies, |path| &path.chance));
        let rows = |numbers: &[f64], unit: f64| {
            numbers
                .chunks(self.stages())
                .map(|row| row.iter().map(|number| unit * number).collect())
                .collect()
        };
        let value = self.net_value(paths);
        (residual <= EQUILIBRIUM && value.is_finite()).then(|| StageEquilibrium {
            chances: rows(&chances, 1.0),
            p: self.finishes(paths),
            value,
            residual,
            // A lone or unpaid agent has no rival. With one stage, steep costs leave a Luce contract only one equilibrium.
            unique: paths.len() == 1
                || largest(&pay) == 0.0
                || self.stages() == 1 && self.costs.iter().all(|cost| cost.is_steep()),
            pay: rows(&pay, self.budget),
        })
    }
}
