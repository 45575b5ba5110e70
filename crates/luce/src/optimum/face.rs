//! The frontier near one of its points: multipliers and Newton steps that keep the tiers.
//!
//! A tier that uses up its budget moves only with `Σ gᵢ dpᵢ = −X dα`, where `gᵢ` is the net budget
//! that agent `i`'s effort takes, `X` is the tier's pay and `e^(−α)` the chance that all above
//! fail. One sweep down the tiers therefore gives a feasible step, and one sweep up gives each
//! tier's multiplier, its *price*. Conjugate gradients on those sweeps cost `O(n)` an iteration.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::chain::{Chain, FAINT, Problem};
use crate::numeric::{TINY, add_scaled, dot};
use crate::{Objective, Shape};

/// Prices closer than this, relatively, count as equal.
const EQUAL: f64 = 1e-10;

/// Which of the borders and ceilings that hold the objective back a step may leave.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Release {
    All,
    None,
    Worst,
}

#[derive(Clone, Default)]
pub(super) struct Tier {
    pub places: Range<usize>,
    /// The chance that this tier and all above it fail.
    pub failure: f64,
    /// The objective's gain from a unit more budget for this tier.
    pub price: f64,
    pay: f64,
    /// `Σ gᵢ² / xᵢ''` over the members who can move.
    inertia: f64,
    /// A positive stand-in for the price, to scale steps with.
    stiffness: f64,
}

/// Vectors here are indexed by place in the chain's order.
pub(super) struct Face<'a> {
    chain: &'a Chain,
    pub tiers: Vec<Tier>,
    gradient: Vec<f64>,
    failure: Vec<f64>,
    elasticity: Vec<f64>,
    /// `1 / x''`, where `x = p c'(p)` is the pay that effort needs.
    softness: Vec<f64>,
    /// Whether the agent is held at certain success.
    pub held: Vec<bool>,
    uptake: Vec<f64>,
    /// The part of the gradient that the prices do not explain.
    unexplained: Vec<f64>,
    /// Whether any border or ceiling holds the objective back.
    pub hindered: bool,
}

impl<'a> Face<'a> {
    pub fn new(problem: &Problem<'_>, chain: &'a Chain, gradient: &[f64], release: Release) -> Self {
        let each = |of: &dyn Fn(usize) -> f64| -> Vec<f64> { chain.order.iter().map(|&i| of(i)).collect() };
        let elasticity = each(&|i| problem.costs[i].elasticity(chain.p[i]));
        let softness = (chain.order.iter().zip(&elasticity))
            .map(|(&i, e)| {
                chain.p[i] / (chain.rewards[i] * (e * (1.0 + e) + problem.costs[i].elasticity_growth(chain.p[i])))
            })
            .map(|softness| softness.min(1e280))
            .collect();
        let mut face = Self {
            chain,
            tiers: Vec::new(),
            gradient: each(&|i| gradient[i]),
            // A floor lets the others' chance of failure be found by division.
            failure: each(&|i| if chain.p[i] < 1.0 { 1.0 - chain.p[i] } else { 1e-12 }),
            elasticity,
            softness,
            held: chain.order.iter().map(|&i| chain.p[i] == 1.0).collect(),
            uptake: vec![0.0; gradient.len()],
            unexplained: Vec::new(),
            hindered: false,
        };
        face.price(&chain.ends);
        face.release(release);
        face
    }

    /// Sets up the tiers that stop at `ends`, and finds their prices.
    fn price(&mut self, ends: &[usize]) {
        let (mut start, mut failure) = (0, 1.0);
        self.tiers.clear();
        for &end in ends {
            failure *= self.failure[start..end].iter().product::<f64>();
            let mut tier = Tier { places: start..end, failure, ..Tier::default() };
            for k in start..end {
                let (p, reward) = (self.chain.p[self.chain.order[k]], self.chain.rewards[self.chain.order[k]]);
                self.uptake[k] = reward * self.elasticity[k] + (reward - failure / self.failure[k]).max(0.0);
                tier.pay += p * reward;
            }
            if self.held[start..end].iter().all(|&held| held) && !self.chain.sated {
                let worth = |k: &usize| self.gradient[*k] / self.uptake[*k];
                let least = (start..end).min_by(|a, b| worth(a).total_cmp(&worth(b)));
                self.held[least.unwrap_or(start)] = false;
            }
            tier.inertia = (start..end).map(|k| self.lean(k) * self.uptake[k]).sum::<f64>().max(TINY);
            self.tiers.push(tier);
            start = end;
        }
        self.unexplained = self.gradient.clone();
        let mut unexplained = core::mem::take(&mut self.unexplained);
        let prices = self.reduce(&mut unexplained);
        self.unexplained = unexplained;
        for (t, price) in prices.into_iter().enumerate() {
            let own = self.tiers[t].places.clone().map(|k| self.lean(k) * self.gradient[k]).sum::<f64>();
            let tier = &mut self.tiers[t];
            (tier.price, tier.stiffness) = (price, price.max(0.01 * own / tier.inertia).max(TINY));
        }
    }

    /// How much agent `k` gives way when its tier's budget changes.
    fn lean(&self, k: usize) -> f64 {
        if self.held[k] { 0.0 } else { self.uptake[k] * self.softness[k] }
    }

    /// Merges tiers that are priced below the next, and frees agents who are not worth their ceiling.
    fn release(&mut self, release: Release) {
        let below = |upper: f64, lower: f64| (lower - upper) / (lower.abs() + upper.abs()).max(TINY);
        let borders: Vec<f64> = self.tiers.windows(2).map(|pair| below(pair[0].price, pair[1].price)).collect();
        let last = &self.tiers[self.tiers.len() - 1];
        let held = last.places.clone().filter(|&k| self.held[k]);
        let ceilings: Vec<(usize, f64)> =
            held.map(|k| (k, below(self.gradient[k] / self.uptake[k], last.price))).collect();
        let worst = borders.iter().copied().chain(ceilings.iter().map(|ceiling| ceiling.1)).fold(0.0, f64::max);
        self.hindered = worst > EQUAL;
        if !self.hindered || release == Release::None {
            return;
        }
        let bar = if release == Release::Worst { worst } else { EQUAL };
        ceilings.iter().filter(|ceiling| ceiling.1 >= bar).for_each(|&(k, _)| self.held[k] = false);
        // Pooling adjacent violators finds many mergers at once.
        let mut pools: Vec<(usize, f64, f64)> = Vec::new();
        for (t, tier) in self.tiers.iter().enumerate() {
            let (mut price, mut inertia) = (tier.price, tier.inertia);
            while let Some(&(end, upper, weight)) = pools.last() {
                let alone = release == Release::Worst;
                if if alone { end != tier.places.start || borders[t - 1] < bar } else { below(upper, price) < bar } {
                    break;
                }
                pools.pop();
                inertia += weight;
                price += (upper - price) * (weight / inertia);
            }
            pools.push((tier.places.end, price, inertia));
        }
        self.price(&pools.iter().map(|pool| pool.0).collect::<Vec<usize>>());
    }

    /// Sweeps up: takes from `force` what the tiers' budgets absorb, and returns the prices for that.
    fn reduce(&self, force: &mut [f64]) -> Vec<f64> {
        let (mut prices, mut harm) = (vec![0.0; self.tiers.len()], 0.0);
        for (tier, price) in self.tiers.iter().zip(&mut prices).rev() {
            tier.places.clone().for_each(|k| force[k] -= harm / self.failure[k]);
            *price = tier.places.clone().map(|k| self.lean(k) * force[k]).sum::<f64>() / tier.inertia;
            for k in tier.places.clone() {
                let fixed = self.held[k] || tier.places.len() == 1;
                force[k] = if fixed { 0.0 } else { force[k] - *price * self.uptake[k] };
            }
            harm += *price * tier.pay;
        }
        prices
    }

    /// Sweeps down: turns moves within tiers into a feasible step. Also returns `dα` after each tier.
    fn lift(&self, moves: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let (mut step, mut shifts, mut shift) = (moves.to_vec(), Vec::with_capacity(self.tiers.len()), 0.0);
        for tier in &self.tiers {
            let taken = dot(&self.uptake[tier.places.clone()], &moves[tier.places.clone()]);
            let squeeze = (-tier.pay * shift - taken) / tier.inertia;
            for k in tier.places.clone() {
                step[k] += squeeze * self.lean(k);
                shift += step[k] / self.failure[k];
            }
            shifts.push(shift);
        }
        (step, shifts)
    }

    /// The Hessian of the Lagrangian on this face, negated, times `moves`.
    fn curvature(&self, objective: &dyn Objective, moves: &[f64]) -> Vec<f64> {
        let (step, shifts) = self.lift(moves);
        let mut force = self.objective_curvature(objective, &step);
        let (mut lower_price, mut level, mut tilt) = (0.0, 0.0, 0.0);
        for (tier, shift) in self.tiers.iter().zip(shifts).rev() {
            let multiplier = (tier.price - lower_price) * tier.failure;
            (lower_price, level, tilt) = (tier.price, level + multiplier, tilt + multiplier * shift);
            for k in tier.places.clone() {
                force[k] += tier.price * step[k] / self.softness[k]
                    + (tilt - level * step[k] / self.failure[k]) / self.failure[k];
            }
        }
        self.reduce(&mut force);
        force
    }

    /// The objective's Hessian, negated, times `step`: a forward difference of its gradient.
    fn objective_curvature(&self, objective: &dyn Objective, step: &[f64]) -> Vec<f64> {
        let (order, p) = (&self.chain.order, &self.chain.p);
        let mut force = vec![0.0; step.len()];
        if objective.shape() == Shape::Linear {
            return force;
        }
        let room = |k: usize| p[order[k]].min(self.failure[k].max(1e-4));
        let length = 1e-6 / (0..step.len()).map(|k| step[k].abs() / room(k)).fold(TINY, f64::max);
        let (mut moved, mut gradient) = (p.clone(), force.clone());
        order.iter().zip(step).for_each(|(&i, step)| moved[i] = (p[i] + length * step).clamp(FAINT, 1.0));
        if objective.score(&moved, &mut gradient).is_finite() {
            (0..step.len()).for_each(|k| force[k] = (self.gradient[k] - gradient[order[k]]) / length);
        }
        force
    }

    fn precondition(&self, force: &[f64]) -> Vec<f64> {
        let mut moves = force.to_vec();
        for tier in &self.tiers {
            tier.places.clone().for_each(|k| moves[k] *= self.softness[k] / tier.stiffness);
        }
        moves
    }

    /// The largest relative miss of a first-order condition on this face.
    pub fn error(&self) -> f64 {
        let miss = |tier: &Tier, k: usize| {
            self.unexplained[k].abs() / (self.gradient[k] + (tier.price * self.uptake[k]).abs()).max(TINY)
        };
        self.tiers.iter().flat_map(|tier| tier.places.clone().map(move |k| miss(tier, k))).fold(0.0, f64::max)
    }

    /// Newton's step in the efforts, and whether the face curves the wrong way along it.
    pub fn newton(&self, objective: &dyn Objective) -> (Vec<f64>, bool) {
        let mut residual = self.unexplained.clone();
        let mut direction = self.precondition(&residual);
        let mut moves = vec![0.0; residual.len()];
        let mut size = dot(&residual, &direction);
        let enough = size * self.error().clamp(1e-6, 1e-2);
        let mut saddle = false;
        for _ in 0..40 {
            let bend = self.curvature(objective, &direction);
            let along = dot(&direction, &bend);
            saddle = along.is_nan() || along <= 1e-6 * size;
            let length = if saddle { 1.0 } else { size / along };
            add_scaled(&mut moves, length, &direction);
            add_scaled(&mut residual, -length, &bend);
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
        // Efforts with next to nothing at stake carry no weight in those products. Nor do they move
        // anyone else, so each can simply finish its own equation.
        let stake = |k: usize| self.gradient[k] * self.chain.p[self.chain.order[k]];
        let highest = (0..moves.len()).map(stake).fold(0.0, f64::max);
        for (k, rest) in self.precondition(&residual).into_iter().enumerate() {
            if stake(k) < 1e-5 * highest {
                moves[k] += rest;
            }
        }
        (self.lift(&moves).0, saddle)
    }

    /// The chain reached by `length` times `step`, yet to be settled.
    ///
    /// The step is taken in the rewards, in which a faint effort's condition is nearly linear.
    pub fn moved(&self, problem: &Problem<'_>, step: &[f64], length: f64) -> Chain {
        let mut chain = self.chain.clone();
        chain.ends = self.tiers.iter().map(|tier| tier.places.end).collect();
        for tier in &self.tiers {
            let busiest = chain.order[tier.places.clone()].iter().map(|&i| chain.p[i]).fold(0.0, f64::max);
            for k in tier.places.clone() {
                let (i, change) = (chain.order[k], length * step[k]);
                let growth = self.elasticity[k] * change / chain.p[i];
                chain.rewards[i] *= match growth {
                    // Well above the ceiling, so that settling does not pull the agent off it.
                    _ if self.held[k] => 4.0,
                    _ if growth.is_nan() => 1.0,
                    ..-0.5 => (-0.25 / growth).max(1e-3),
                    _ => 1.0 + growth.min(1e30),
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
