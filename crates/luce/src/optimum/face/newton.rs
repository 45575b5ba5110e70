//! Newton's step along a face.
//!
//! With multipliers `μ_k` on the groups' limits, the Lagrangian is
//!
//! ```text
//! L = V(p) − Σ_k μ_k (Σ_{I_k} xᵢ − 1 + F_k).
//! ```
//!
//! Write `qᵢ = 1 − pᵢ`. Then `F_k = ∏ qᵢ` has the second derivative `F_k / (qᵢ qⱼ)` for two different
//! members, and 0 for one. So for a step `d`,
//!
//! ```text
//! (−∇²L d)ᵢ = (−∇²V d)ᵢ + Pᵢ xᵢ'' dᵢ + Σ_{k: i ∈ I_k} μ_k F_k (dA_k − dᵢ / qᵢ) / qᵢ,
//! ```
//!
//! where `Pᵢ = Σ_{k: i ∈ I_k} μ_k` is the price of `i`'s tier and `dA_k = Σ_{I_k} dⱼ / qⱼ`. The sums
//! over `k` build up from the last tier, so a product takes `O(n)`.
//!
//! Newton's step is `d = Z m`, where `m` solves `Zᵀ (−∇²L) Z m = Zᵀ ∇V`. Conjugate gradients solve
//! that, with the diagonal `Pᵢ xᵢ''` as preconditioner, and stop at a direction of negative
//! curvature, as in any truncated Newton method.

use alloc::{vec, vec::Vec};

use super::Face;
use crate::numeric::{TINY, add_scaled, dot};
use crate::optimum::chain::{Chain, FAINT, Problem};
use crate::{Objective, Shape};

/// The relative step of the difference that gives `∇²V`, and the least room that it assumes below 1.
const DIFFERENCE: f64 = 1e-6;
const LEAST_ROOM: f64 = 1e-4;

/// Conjugate gradients stop when the squared residual has shrunk by the face's error, kept within
/// these, so that early steps are cheap and late ones converge fast.
const FORCING: (f64, f64) = (1e-6, 1e-2);

/// Curvature below this part of the preconditioner's counts as none.
const LEAST_CURVATURE: f64 = 1e-6;

/// An effort with less than this part of the highest stake is lost in the inner products.
const LEAST_STAKE: f64 = 1e-5;

/// The least and the greatest factor by which one step changes a reward.
const FACTORS: (f64, f64) = (1e-3, 1e30);

impl Face<'_> {
    /// `Zᵀ (−∇²L) Z moves`.
    fn hessian_times(&self, objective: &dyn Objective, moves: &[f64]) -> Vec<f64> {
        let (step, hazards) = self.project(moves);
        let mut product = self.objective_hessian_times(objective, &step);
        // `Σ μ_k F_k` and `Σ μ_k F_k dA_k`, over this tier and those below.
        let (mut lower_price, mut diagonal, mut rank_one) = (0.0, 0.0, 0.0);
        for (tier, hazard) in self.tiers.iter().zip(hazards).rev() {
            let weight = (tier.price - lower_price) * tier.failure;
            (lower_price, diagonal, rank_one) =
                (tier.price, diagonal + weight, rank_one + weight * hazard);
            for k in tier.places.clone() {
                product[k] += tier.price * step[k] / self.inverse_curvature[k]
                    + (rank_one - diagonal * step[k] / self.failure[k]) / self.failure[k];
            }
        }
        self.reduce(&mut product, 0.0);
        product
    }

    /// `−∇²V step`, as a forward difference of the gradient. It sizes steps, and does not move the optimum.
    fn objective_hessian_times(&self, objective: &dyn Objective, step: &[f64]) -> Vec<f64> {
        let (order, p) = (&self.chain.order, &self.chain.p);
        let mut product = vec![0.0; step.len()];
        if objective.shape() == Shape::Linear {
            return product;
        }
        let room = |k: usize| p[order[k]].min(self.failure[k].max(LEAST_ROOM));
        let length = DIFFERENCE
            / (0..step.len())
                .map(|k| step[k].abs() / room(k))
                .fold(TINY, f64::max);
        let (mut moved, mut gradient) = (p.clone(), product.clone());
        order
            .iter()
            .zip(step)
            .for_each(|(&i, step)| moved[i] = (p[i] + length * step).clamp(FAINT, 1.0));
        if objective.score(&moved, &mut gradient).is_finite() {
            (0..step.len())
                .for_each(|k| product[k] = (self.gradient[k] - gradient[order[k]]) / length);
        }
        product
    }

    fn precondition(&self, residual: &[f64]) -> Vec<f64> {
        let mut moves = residual.to_vec();
        for tier in &self.tiers {
            tier.places
                .clone()
                .for_each(|k| moves[k] *= self.inverse_curvature[k] / tier.positive_price);
        }
        moves
    }

    /// Newton's step in the efforts, and whether it met negative curvature.
    pub fn newton(&self, objective: &dyn Objective) -> (Vec<f64>, bool) {
        let mut residual = self.reduced_gradient.clone();
        let mut direction = self.precondition(&residual);
        let mut moves = vec![0.0; residual.len()];
        let mut size = dot(&residual, &direction);
        let enough = size * self.error().clamp(FORCING.0, FORCING.1);
        let mut saddle = false;
        for _ in 0..40 {
            let product = self.hessian_times(objective, &direction);
            let curvature = dot(&direction, &product);
            saddle = curvature.is_nan() || curvature <= LEAST_CURVATURE * size;
            let length = if saddle { 1.0 } else { size / curvature };
            add_scaled(&mut moves, length, &direction);
            add_scaled(&mut residual, -length, &product);
            let next = self.precondition(&residual);
            let next_size = dot(&residual, &next);
            if saddle || next_size <= enough {
                break;
            }
            direction
                .iter_mut()
                .zip(next)
                .for_each(|(direction, next)| *direction = next + next_size / size * *direction);
            size = next_size;
        }
        // Efforts with next to nothing at stake move nobody else, so each can finish its own equation.
        let stake = |k: usize| self.gradient[k] * self.chain.p[self.chain.order[k]];
        let highest = (0..moves.len()).map(stake).fold(0.0, f64::max);
        for (k, rest) in self.precondition(&residual).into_iter().enumerate() {
            if stake(k) < LEAST_STAKE * highest {
                moves[k] += rest;
            }
        }
        (self.project(&moves).0, saddle)
    }

    /// The chain reached by `length` times `step`, yet to be settled.
    ///
    /// The step is taken in the rewards, in which a faint effort's condition is nearly linear.
    pub fn moved(&self, problem: &Problem<'_>, step: &[f64], length: f64) -> Chain {
        let mut chain = self.chain.clone();
        let manned = self.tiers.iter().filter(|tier| !tier.places.is_empty());
        chain.ends = manned.clone().map(|tier| tier.places.end).collect();
        chain.has_reserve = manned.clone().any(|tier| tier.has_reserve);
        for tier in manned {
            let busiest = chain.order[tier.places.clone()]
                .iter()
                .map(|&i| chain.p[i])
                .fold(0.0, f64::max);
            for k in tier.places.clone() {
                let (i, change) = (chain.order[k], length * step[k]);
                let growth = self.elasticity[k] * change / chain.p[i];
                chain.rewards[i] *= match growth {
                    // Well above the ceiling, so that settling does not pull the agent off it.
                    _ if self.at_bound[k] => 4.0,
                    _ if growth.is_nan() => 1.0,
                    // Beside a reserve no limit ties the rewards, and the step is exact for a power cost.
                    ..0.0 if tier.has_reserve => (1.0 + growth).max(FACTORS.0),
                    ..-0.5 => (-0.25 / growth).max(FACTORS.0),
                    _ => 1.0 + growth.min(FACTORS.1),
                };
                let limit = chain.p[i] + 1.5 * change + 0.05 * length * busiest;
                if change > 0.5 * chain.p[i] && limit < 1.0 {
                    chain.rewards[i] = chain.rewards[i].min(problem.reward(i, limit));
                }
            }
        }
        chain
    }
}
