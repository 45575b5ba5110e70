//! The frontier near one of its points, with the same groups at their limits.
//!
//! With a budget of 1, let `xᵢ = pᵢ cᵢ'(pᵢ)` and `aᵢ = −ln(1 − pᵢ)`. The binding constraints are
//! those of the paper's Proposition 3 for a chain of groups, each a tier with all above it:
//!
//! ```text
//! Σ_{i ∈ I_k} xᵢ = 1 − F_k,   where F_k = exp(−Σ_{i ∈ I_k} aᵢ) is the chance that I_k fails.
//! ```
//!
//! Subtracting each from the next and differentiating gives one equation for each tier `k`:
//!
//! ```text
//! Σ_{i in tier k} gᵢ dpᵢ + X_k dA = 0,   with the normal gᵢ = xᵢ' − F_k / (1 − pᵢ),
//! ```
//!
//! where `X_k` is the tier's pay and `dA` the change in `Σ aᵢ` over the tiers above. The system is
//! triangular, so [`projection`] solves it in one sweep. Its Lagrange multipliers are the tiers'
//! *prices*: the gain from a unit more budget. [`active_set`] drops constraints whose multipliers
//! have the wrong sign, and [`newton`] steps along those that are left.
//!
//! Under a price on pay, the principal is a last member who always succeeds, and gains that price from
//! each unit that it keeps. Its tier has no equation, and its price is known. Where the agents use up
//! the budget, the principal is alone there.

mod active_set;
mod newton;
mod projection;

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::chain::{Chain, Problem};
use crate::numeric::TINY;
pub(super) use active_set::Release;

/// Stands in for a certain success's chance of failure, so that the others' can be found by division.
const LEAST_FAILURE: f64 = 1e-12;

/// The cap on `1 / x''`, which is infinite at no effort under a steep cost.
const FLATTEST: f64 = 1e280;

#[derive(Clone, Default)]
pub(super) struct Tier {
    pub places: Range<usize>,
    /// `F_k`: the chance that this tier and all above it fail.
    pub failure: f64,
    /// The objective's gain from a unit more budget for this tier.
    pub price: f64,
    /// Whether the principal is a member.
    has_reserve: bool,
    /// `X_k`.
    pay: f64,
    /// The Schur complement `Σ gᵢ² / xᵢ''`, over the members who can move.
    schur: f64,
    /// The price, kept above 0 for use in the preconditioner.
    positive_price: f64,
}

/// Vectors here are indexed by place in the chain's order.
pub(super) struct Face<'a> {
    chain: &'a Chain,
    pay_price: f64,
    pub tiers: Vec<Tier>,
    gradient: Vec<f64>,
    /// `1 − pᵢ`.
    failure: Vec<f64>,
    elasticity: Vec<f64>,
    /// `1 / xᵢ''`.
    inverse_curvature: Vec<f64>,
    /// Whether the agent is held at certain success.
    at_bound: Vec<bool>,
    /// `gᵢ`.
    normal: Vec<f64>,
    /// The gradient of the Lagrangian, which is 0 at an optimum.
    reduced_gradient: Vec<f64>,
    /// Whether any multiplier is negative, so that leaving its constraint would gain.
    pub has_wrong_sign: bool,
}

impl<'a> Face<'a> {
    pub fn new(
        problem: &Problem<'_>,
        chain: &'a Chain,
        gradient: &[f64],
        release: Release,
    ) -> Self {
        let each = |of: &dyn Fn(usize) -> f64| -> Vec<f64> {
            chain.order.iter().map(|&i| of(i)).collect()
        };
        let elasticity = each(&|i| problem.costs[i].elasticity(chain.p[i]));
        // With the elasticity `e`, `x' = c' (1 + e)` and `p x'' = c' (e (1 + e) + p e')`.
        let inverse_curvature = |(&i, e): (&usize, &f64)| {
            let growth = problem.costs[i].elasticity_growth(chain.p[i]);
            (chain.p[i] / (chain.rewards[i] * (e * (1.0 + e) + growth))).min(FLATTEST)
        };
        let mut face = Self {
            chain,
            pay_price: problem.price,
            tiers: Vec::new(),
            gradient: each(&|i| gradient[i]),
            failure: each(&|i| {
                if chain.p[i] < 1.0 {
                    1.0 - chain.p[i]
                } else {
                    LEAST_FAILURE
                }
            }),
            inverse_curvature: chain
                .order
                .iter()
                .zip(&elasticity)
                .map(inverse_curvature)
                .collect(),
            elasticity,
            at_bound: chain.order.iter().map(|&i| chain.p[i] == 1.0).collect(),
            normal: vec![0.0; gradient.len()],
            reduced_gradient: Vec::new(),
            has_wrong_sign: false,
        };
        let mut ends = chain.ends.clone();
        ends.extend((problem.price > 0.0 && !chain.has_reserve).then_some(chain.order.len()));
        face.set_tiers(&ends);
        face.release(release);
        face
    }

    /// Sets up the tiers that stop at `ends`, and finds their prices.
    fn set_tiers(&mut self, ends: &[usize]) {
        let (mut start, mut failure) = (0, 1.0);
        self.tiers.clear();
        for (t, &end) in ends.iter().enumerate() {
            let (left, has_reserve) = (failure, self.pay_price > 0.0 && t + 1 == ends.len());
            failure *= if has_reserve {
                0.0
            } else {
                self.failure[start..end].iter().product()
            };
            let mut tier = Tier {
                places: start..end,
                failure,
                has_reserve,
                ..Tier::default()
            };
            for k in start..end {
                let (p, reward) = (
                    self.chain.p[self.chain.order[k]],
                    self.chain.rewards[self.chain.order[k]],
                );
                self.normal[k] =
                    reward * self.elasticity[k] + (reward - failure / self.failure[k]).max(0.0);
                tier.pay += p * reward;
            }
            if has_reserve {
                tier.pay = left;
            } else if self.at_bound[start..end].iter().all(|&held| held) && !self.chain.has_slack {
                // A binding limit needs one free agent, so the least valuable is let off its bound.
                let worth = |k: &usize| self.gradient[*k] / self.normal[*k];
                let least = (start..end).min_by(|a, b| worth(a).total_cmp(&worth(b)));
                self.at_bound[least.unwrap_or(start)] = false;
            }
            tier.schur = (start..end)
                .map(|k| self.scaled_normal(k) * self.normal[k])
                .sum::<f64>()
                .max(TINY);
            self.tiers.push(tier);
            start = end;
        }
        let mut reduced = self.gradient.clone();
        let prices = self.reduce(&mut reduced, self.pay_price);
        self.reduced_gradient = reduced;
        for (t, price) in prices.into_iter().enumerate() {
            let own = self.tiers[t]
                .places
                .clone()
                .map(|k| self.scaled_normal(k) * self.gradient[k])
                .sum::<f64>();
            let tier = &mut self.tiers[t];
            let least = if tier.has_reserve {
                TINY
            } else {
                (0.01 * own / tier.schur).max(TINY)
            };
            (tier.price, tier.positive_price) = (price, price.max(least));
        }
    }

    /// `gᵢ / xᵢ''`: the direction in which a tier's efforts absorb a change in its budget.
    fn scaled_normal(&self, k: usize) -> f64 {
        if self.at_bound[k] {
            0.0
        } else {
            self.normal[k] * self.inverse_curvature[k]
        }
    }

    /// The gain in the score from `step`, to first order.
    pub fn promise(&self, step: &[f64]) -> f64 {
        let gain = |(k, &i): (usize, &usize)| {
            let marginal_pay = self.chain.rewards[i] * (1.0 + self.elasticity[k]);
            let charge = if self.pay_price > 0.0 {
                self.pay_price * marginal_pay
            } else {
                0.0
            };
            (self.gradient[k] - charge) * step[k]
        };
        self.chain.order.iter().enumerate().map(gain).sum()
    }

    /// The largest relative miss of a first-order condition on this face.
    pub fn error(&self) -> f64 {
        let miss = |tier: &Tier, k: usize| {
            self.reduced_gradient[k].abs()
                / (self.gradient[k] + (tier.price * self.normal[k]).abs()).max(TINY)
        };
        self.tiers
            .iter()
            .flat_map(|tier| tier.places.clone().map(move |k| miss(tier, k)))
            .fold(0.0, f64::max)
    }
}
