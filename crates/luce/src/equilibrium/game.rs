//! The equilibrium conditions as a system of equations in the agents' incentives.

use alloc::{vec, vec::Vec};

use libm::log;

use super::Equilibrium;
use crate::Cost;
use crate::cost::response;
use crate::numeric::{Approach, System, TINY, distance, exponentiate, solve};
use crate::tolerance::{EQUILIBRIUM, LAST_BIT, NOISE, SAME_ROOT};

/// A table's incentive below this counts as 0, where the slope to the right may be infinite.
pub(super) const LEAST_INCENTIVE: f64 = 1e-12;

/// A contract, seen through the extra share of the budget that success brings each agent.
pub(super) trait Incentives {
    /// Whether incentives are always above 0, so that their logarithms can be the unknowns.
    fn positive(&self) -> bool;

    /// Writes the incentives at `p`, which becomes the point of `change`.
    fn at(&mut self, p: &[f64], out: &mut [f64]);

    /// The change in the incentives when efforts change by `efforts`.
    fn change(&mut self, efforts: &[f64], out: &mut [f64]);

    /// Replaces bounds on the efforts by bounds on the incentives that those efforts can give.
    fn bounds(&mut self, low: &mut [f64], high: &mut [f64]);

    /// For each of a few agents and each outcome, what its own success adds to its share.
    fn gains(&self) -> Vec<Vec<f64>>;

    /// The equilibria in which every effort is 0 or 1, where they can be read off.
    fn corners(&self, _costs: &[&dyn Cost], _budget: f64) -> Vec<Vec<f64>> {
        Vec::new()
    }
}

pub(super) struct Game<'a> {
    pub costs: &'a [&'a dyn Cost],
    pub budget: f64,
    pub contract: &'a mut dyn Incentives,
    pub logarithmic: bool,
    p: Vec<f64>,
    /// The slope of each effort in its own unknown.
    slopes: Vec<f64>,
    incentives: Vec<f64>,
}

impl<'a> Game<'a> {
    pub fn new(costs: &'a [&'a dyn Cost], budget: f64, contract: &'a mut dyn Incentives) -> Self {
        let [p, slopes, incentives] = [(); 3].map(|()| vec![0.0; costs.len()]);
        Self {
            costs,
            budget,
            logarithmic: contract.positive(),
            contract,
            p,
            slopes,
            incentives,
        }
    }

    pub fn responses(&self, incentives: &[f64]) -> Vec<f64> {
        self.costs
            .iter()
            .zip(incentives)
            .map(|(cost, share)| cost.effort(self.budget * share))
            .collect()
    }

    pub fn incentives(&mut self, p: &[f64]) -> Vec<f64> {
        self.contract.at(p, &mut self.incentives);
        self.incentives.clone()
    }

    /// The best responses to `p`, and how far they are from it.
    pub fn replies(&mut self, p: &[f64]) -> (Vec<f64>, f64) {
        self.contract.at(p, &mut self.incentives);
        let replies = self.responses(&self.incentives);
        let residual = distance(&replies, p);
        (replies, residual)
    }

    fn unknown(&self, incentive: f64) -> f64 {
        if self.logarithmic {
            log(incentive.max(TINY))
        } else {
            incentive
        }
    }

    /// The equilibrium at `p`, or the one that Newton's method reaches from there.
    pub fn polish(&mut self, p: &[f64]) -> Option<Equilibrium> {
        let residual = self.replies(p).1;
        let given = (residual <= EQUILIBRIUM).then(|| Equilibrium::new(p.to_vec(), residual, true));
        let mut guess = self.incentives.clone();
        for i in (0..p.len()).filter(|&i| 0.0 < p[i] && p[i] < 1.0) {
            guess[i] = self.costs[i].marginal(p[i]) / self.budget;
        }
        // Beside a root that only touches, Newton's method can run off to another.
        let stays = |one: &Equilibrium| {
            given.is_none() || (one.residual < residual && distance(&one.p, p) <= SAME_ROOT)
        };
        self.settle(&guess, Approach::Nearest)
            .filter(stays)
            .or(given)
    }

    /// The equilibrium reached from a guess of the incentives, if any. Its stability is not yet known.
    pub fn settle(&mut self, guess: &[f64], approach: Approach) -> Option<Equilibrium> {
        let mut x: Vec<f64> = guess
            .iter()
            .map(|&incentive| self.unknown(incentive))
            .collect();
        let flattest = self
            .costs
            .iter()
            .map(|cost| cost.elasticity(0.0))
            .fold(1.0, f64::min);
        let tolerance = if self.logarithmic {
            5.0 * NOISE * flattest
        } else {
            LAST_BIT
        };
        solve(
            self,
            &mut x,
            approach,
            tolerance,
            if approach == Approach::Flow { 400 } else { 60 },
        );
        let (mut p, mut residual) = (
            self.p.clone(),
            distance(&self.responses(&self.incentives), &self.p),
        );
        if !self.logarithmic && residual > NOISE {
            // An incentive that is 0 but for rounding can still call forth effort.
            x.iter_mut()
                .filter(|x| x.abs() < NOISE)
                .for_each(|x| *x = 0.0);
            let mut trial = self.responses(&x);
            for _ in 0..4 {
                let (replies, left) = self.replies(&trial);
                if left < residual {
                    (p, residual) = (trial, left);
                }
                trial = replies;
            }
        }
        (residual <= EQUILIBRIUM).then(|| Equilibrium::new(p, residual, true))
    }

    /// Halfway steps toward the best responses. They are slow, but beside a certain success, where
    /// the logarithm of a small incentive is mostly rounding, they work and Newton's do not.
    pub fn relax(&mut self, guess: &[f64]) -> Option<Equilibrium> {
        let mut p = self.responses(guess);
        for _ in 0..1000 {
            let (replies, residual) = self.replies(&p);
            if residual <= 10.0 * LAST_BIT {
                break;
            }
            p.iter_mut()
                .zip(replies)
                .for_each(|(p, reply)| *p = 0.5 * (*p + reply));
        }
        let residual = self.replies(&p).1;
        (residual <= EQUILIBRIUM).then(|| Equilibrium::new(p, residual, true))
    }
}

impl System for Game<'_> {
    fn residual(&mut self, x: &[f64], out: &mut [f64]) {
        if self.logarithmic {
            self.p.copy_from_slice(x);
            exponentiate(&mut self.p);
        }
        for (i, cost) in self.costs.iter().enumerate() {
            if self.logarithmic {
                self.p[i] = cost.effort(self.budget * self.p[i]);
                self.slopes[i] = response(*cost, self.p[i]);
            } else {
                self.p[i] = cost.effort(self.budget * x[i]);
                // At an incentive of exactly 0 the slope to the right counts, kept finite.
                let share = x[i].max(LEAST_INCENTIVE);
                let slope = response(*cost, cost.effort(self.budget * share)) / share;
                self.slopes[i] = if x[i] < 0.0 { 0.0 } else { slope };
            }
        }
        self.contract.at(&self.p, &mut self.incentives);
        (0..x.len()).for_each(|i| out[i] = x[i] - self.unknown(self.incentives[i]));
    }

    fn product(&mut self, v: &[f64], out: &mut [f64]) {
        let efforts: Vec<f64> = v
            .iter()
            .zip(&self.slopes)
            .map(|(v, slope)| v * slope)
            .collect();
        self.contract.change(&efforts, out);
        for i in 0..v.len() {
            out[i] = v[i]
                - if self.logarithmic {
                    out[i] / self.incentives[i].max(TINY)
                } else {
                    out[i]
                };
        }
    }

    fn stride(&self) -> f64 {
        if self.logarithmic { 100.0 } else { 2.0 }
    }
}
