//! Whether agents who drift toward their best responses, `ṗ = b(p) − p`, return after a small push.
//!
//! Where every response is smooth, the eigenvalues of the Jacobian decide. An agent who is paid
//! exactly what no effort or certain success takes sits at a kink, and answers a change in one
//! direction only. The dynamics are then linear piece by piece, and are followed from several pushes.
//! Where a slope is infinite, [`super::onset`] takes over.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::game::{Game, LEAST_INCENTIVE};
use super::onset::{Onset, Response};
use crate::cost::response;
use crate::numeric::{Magnitude, Scatter, TINY, add_scaled, distance, dot, is_attracting, largest};
use crate::tolerance::{KINK, SAME_ROOT};

/// A push whose logarithm changes by less than this is neutral, as along a continuum.
const LEAST_DECAY: f64 = 1e-6;

/// Larger teams are called stable only if they are so with the kinks all held and all free.
const MOST_FOLLOWED: usize = 12;

/// Long enough for a push that only passes from agent to agent to have faded.
const HORIZON: f64 = 60.0;
const MOST_STEPS: f64 = 1500.0;

/// Pushes large enough for terms of the second order to show, and for those of the third.
const VISIBLE_PUSHES: [f64; 2] = [1e-4, 1e-2];

/// A response's slope in the incentive, and the one direction in which it moves, or 0 for both.
#[derive(Clone, Copy)]
struct Slope {
    size: f64,
    side: f64,
}

impl Game<'_> {
    pub fn is_stable(&mut self, p: &[f64]) -> bool {
        let incentives = self.incentives(p);
        let slopes: Vec<Slope> = (0..p.len())
            .map(|i| self.slope(i, p[i], incentives[i]))
            .collect();
        // The derivatives of the shares lose their digits at exactly certain success.
        self.incentives(&p.iter().map(|p| p.min(1.0 - KINK)).collect::<Vec<f64>>());
        if slopes.iter().all(|slope| slope.side == 0.0) {
            return self.attracts(&incentives, |i| slopes[i].size);
        }
        if p.len() > MOST_FOLLOWED {
            let held = |i: usize| slopes[i].size * f64::from(slopes[i].side == 0.0);
            return self.attracts(&incentives, |i| slopes[i].size)
                && self.attracts(&incentives, held);
        }
        let rows = self.jacobian(&slopes);
        let radius = spectral_radius(&rows);
        // Euler's method keeps a damped rotation damped only with steps this short.
        let step = 1.0 / (3.0 + radius * radius);
        let steps = (HORIZON / step).min(MOST_STEPS) as usize;
        let has_onset = (0..p.len()).any(|i| slopes[i].side > 0.0 && self.is_abrupt(i));
        if has_onset {
            let responses = (0..p.len())
                .map(|i| self.leading_response(i, slopes[i]))
                .collect();
            return Onset::new(self.contract.gains(), p, responses).is_stable(step, steps);
        }
        pushes(&slopes).all(|push| match linear_growth(&rows, radius, &slopes, &push) {
            growth if growth.abs() > LEAST_DECAY => growth < 0.0,
            _ => (VISIBLE_PUSHES.iter())
                .map(|&size| self.true_growth(p, &push, size, step, steps))
                .find(|growth| growth.abs() > LEAST_DECAY)
                .is_some_and(|growth| growth < 0.0),
        })
    }

    /// Whether the linear dynamics return, with these slopes of the responses.
    fn attracts(&mut self, incentives: &[f64], slope: impl Fn(usize) -> f64) -> bool {
        // In units of each incentive, so that faint ones are not lost in rounding.
        let units: Vec<f64> = if self.logarithmic {
            incentives.iter().map(|share| share.max(TINY)).collect()
        } else {
            vec![1.0; incentives.len()]
        };
        let mut product = |v: &[f64], out: &mut [f64]| {
            let efforts: Vec<f64> = (0..v.len()).map(|i| v[i] * (units[i] * slope(i))).collect();
            self.contract.change(&efforts, out);
            (0..v.len()).for_each(|i| out[i] = v[i] - out[i] / units[i]);
        };
        is_attracting(&mut product, incentives.len())
    }

    /// The Jacobian of the best responses, by rows.
    fn jacobian(&mut self, slopes: &[Slope]) -> Vec<Vec<f64>> {
        let agents = slopes.len();
        let mut rows = vec![vec![0.0; agents]; agents];
        let mut column = vec![0.0; agents];
        for j in 0..agents {
            let unit: Vec<f64> = (0..agents).map(|i| f64::from(i == j)).collect();
            self.contract.change(&unit, &mut column);
            for (i, row) in rows.iter_mut().enumerate().filter(|&(i, _)| i != j) {
                row[j] = slopes[i].size * column[i];
            }
        }
        rows
    }

    /// Whether the agent's effort starts from 0 with an infinite slope.
    fn is_abrupt(&self, i: usize) -> bool {
        self.costs[i].elasticity(0.0) > 1.0 + KINK
    }

    /// At no effort the size is 0 unless the response is linear. See [`Self::leading_response`].
    fn slope(&self, i: usize, p: f64, incentive: f64) -> Slope {
        let cost = self.costs[i];
        let ceiling = cost.marginal(1.0) / self.budget;
        let size_at = |share: f64| response(cost, cost.effort(self.budget * share)) / share;
        let is_idle = !self.logarithmic && p < SAME_ROOT && incentive.abs() < LEAST_INCENTIVE;
        let (size, side) = if (incentive / ceiling - 1.0).abs() <= KINK {
            (1.0 / (cost.elasticity(1.0) * ceiling), -1.0)
        } else if is_idle && (cost.elasticity(0.0) - 1.0).abs() <= KINK {
            (size_at(LEAST_INCENTIVE), 1.0)
        } else if is_idle {
            (0.0, 1.0)
        } else if incentive > 0.0 {
            (size_at(incentive), 0.0)
        } else {
            (0.0, 0.0)
        };
        Slope { size, side }
    }

    /// The response as a power of the change in the incentive.
    fn leading_response(&self, i: usize, Slope { size, side }: Slope) -> Response {
        /// An effort at which every cost is a power of `p`, and none underflows.
        const SMALL: f64 = 1e-5;
        let is_idle = side > 0.0;
        if !is_idle || size > 0.0 {
            return Response {
                factor: Magnitude::new(size),
                power: 1.0,
                side,
            };
        }
        let power = 1.0 / self.costs[i].elasticity(0.0);
        let incentive = (self.costs[i].marginal(SMALL) / self.budget).max(TINY);
        let factor = Magnitude {
            sign: 1.0,
            log: log(SMALL) - power * log(incentive),
        };
        Response {
            factor,
            power,
            side,
        }
    }

    /// Follows the true dynamics, for a push that the linear ones neither grow nor shrink. Returns how
    /// much the logarithm of the push rises in the second half of its run.
    fn true_growth(&mut self, p: &[f64], push: &[f64], size: f64, step: f64, steps: usize) -> f64 {
        let mut moved = p.to_vec();
        add_scaled(&mut moved, size / largest(push), push);
        moved.iter_mut().for_each(|p| *p = p.clamp(0.0, 1.0));
        let mut halfway = 0.0;
        for done in 0..steps {
            if done == steps / 2 {
                halfway = distance(&moved, p);
            }
            let replies = self.replies(&moved).0;
            (0..p.len()).for_each(|i| moved[i] += step * (replies[i] - moved[i]));
        }
        match distance(&moved, p) {
            _ if halfway >= (100.0 * size).min(0.05) => f64::INFINITY,
            0.0 => f64::NEG_INFINITY,
            end => log(end / halfway),
        }
    }
}

/// How much the matrix stretches in the long run, roughly.
fn spectral_radius(rows: &[Vec<f64>]) -> f64 {
    const POWERS: u32 = 24;
    let (mut scatter, mut total) = (Scatter::default(), 0.0);
    let mut x: Vec<f64> = rows.iter().map(|_| scatter.draw() + 0.1).collect();
    for _ in 0..POWERS {
        x = rows.iter().map(|row| dot(row, &x)).collect();
        let norm = largest(&x);
        if norm == 0.0 {
            return 0.0;
        }
        x.iter_mut().for_each(|x| *x /= norm);
        total += log(norm);
    }
    exp(total / f64::from(POWERS))
}

/// Each agent alone in both directions, and then all at once. An agent at a kink moves to its side.
fn pushes(slopes: &[Slope]) -> impl Iterator<Item = Vec<f64>> {
    let agents = slopes.len();
    let mut scatter = Scatter::default();
    (0..2 * agents + 4).map(move |push| {
        let of = |(i, slope): (usize, &Slope)| {
            let size = match push {
                _ if push >= 2 * agents => scatter.draw() - 0.5,
                _ if push / 2 == i => 1.0 - 2.0 * (push % 2) as f64,
                _ => 0.0,
            };
            if slope.side == 0.0 {
                size
            } else {
                size.abs() * slope.side
            }
        };
        slopes.iter().enumerate().map(of).collect()
    })
}

/// How much the logarithm of a push rises in the second half of its run. The system is homogeneous,
/// so the size of the push does not matter.
fn linear_growth(rows: &[Vec<f64>], radius: f64, slopes: &[Slope], push: &[f64]) -> f64 {
    let size = rows.len();
    let allowed = |i: usize, change: f64| {
        if change * slopes[i].side < 0.0 {
            0.0
        } else {
            change
        }
    };
    let step = 1.0 / (1.0 + radius);
    let steps = (HORIZON / step).min(MOST_STEPS) as usize;
    let mut x = push.to_vec();
    let (mut trial, mut drift, mut growth) = (x.clone(), x.clone(), 0.0);
    for done in 0..steps {
        // Runge and Kutta's fourth-order step, in the form that it takes for a linear system.
        trial.copy_from_slice(&x);
        for part in [0.25, 1.0 / 3.0, 0.5, 1.0] {
            (0..size).for_each(|i| drift[i] = allowed(i, dot(&rows[i], &trial)) - trial[i]);
            trial.copy_from_slice(&x);
            add_scaled(&mut trial, part * step, &drift);
        }
        let norm = largest(&trial);
        (0..size).for_each(|i| x[i] = trial[i] / norm);
        if 2 * done >= steps {
            growth += log(norm);
        }
    }
    growth
}
