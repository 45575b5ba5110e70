//! The projection `Z` onto the steps that keep every tier at its limit, and its transpose.

use alloc::{vec, vec::Vec};

use super::Face;
use crate::numeric::dot;

impl Face<'_> {
    /// `Z`, in a sweep down the tiers: corrects `moves` along the scaled normals until each tier's
    /// equation holds. Also returns `dA` after each tier.
    pub(super) fn project(&self, moves: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let (mut step, mut hazards, mut hazard) =
            (moves.to_vec(), Vec::with_capacity(self.tiers.len()), 0.0);
        for tier in &self.tiers {
            let spent = dot(
                &self.normal[tier.places.clone()],
                &moves[tier.places.clone()],
            );
            let correction = if tier.has_reserve {
                0.0
            } else {
                (-tier.pay * hazard - spent) / tier.schur
            };
            for k in tier.places.clone() {
                step[k] += correction * self.scaled_normal(k);
                hazard += step[k] / self.failure[k];
            }
            hazards.push(hazard);
        }
        (step, hazards)
    }

    /// `Zᵀ`, in a sweep up the tiers: takes from `gradient` the combination of the constraints'
    /// gradients that fits it best, and returns its coefficients, the prices. The principal's tier has
    /// no constraint, and takes `pay_price`.
    pub(super) fn reduce(&self, gradient: &mut [f64], pay_price: f64) -> Vec<f64> {
        // What a unit more hazard costs the tiers below.
        let (mut prices, mut externality) = (vec![0.0; self.tiers.len()], 0.0);
        for (tier, price) in self.tiers.iter().zip(&mut prices).rev() {
            tier.places
                .clone()
                .for_each(|k| gradient[k] -= externality / self.failure[k]);
            let fit = tier
                .places
                .clone()
                .map(|k| self.scaled_normal(k) * gradient[k]);
            *price = if tier.has_reserve {
                pay_price
            } else {
                fit.sum::<f64>() / tier.schur
            };
            for k in tier.places.clone() {
                let fixed = self.at_bound[k] || (tier.places.len() == 1 && !tier.has_reserve);
                gradient[k] = if fixed {
                    0.0
                } else {
                    gradient[k] - *price * self.normal[k]
                };
            }
            externality += *price * tier.pay;
        }
        prices
    }
}
