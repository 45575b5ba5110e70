//! Whether agents who drift toward their best responses, `ṗ = b(p) − p`, return after a small push.
//!
//! Where every response is smooth, the eigenvalues of the Jacobian decide. An agent who is paid
//! exactly what no effort or certain success takes sits at a kink, and answers a change in one
//! direction only. The dynamics are then linear piece by piece, and are followed from several pushes.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::game::Game;
use crate::cost::response;
use crate::numeric::{Scatter, TINY, add_scaled, dot, is_attracting, largest};
use crate::tolerance::KINK;

/// A push whose logarithm falls by less than this is neutral, as along a continuum.
const LEAST_DECAY: f64 = 1e-6;

/// Larger teams are called stable only if they are so with the kinks all held and all free.
const MOST_FOLLOWED: usize = 12;

/// A response's slope in the incentive, and the one direction in which it moves, or 0 for both.
#[derive(Clone, Copy)]
struct Slope {
    size: f64,
    side: f64,
}

impl Game<'_> {
    pub fn is_stable(&mut self, p: &[f64]) -> bool {
        let incentives = self.incentives(p);
        let slopes: Vec<Slope> = (0..p.len()).map(|i| self.slope(i, incentives[i])).collect();
        // The derivatives of the shares lose their digits at exactly certain success.
        self.incentives(&p.iter().map(|p| p.min(1.0 - KINK)).collect::<Vec<f64>>());
        let mut attracts = |free: bool| {
            let size = |slope: &Slope| {
                if free || slope.side == 0.0 {
                    slope.size
                } else {
                    0.0
                }
            };
            // In units of each incentive, so that faint ones are not lost in rounding.
            let unit = |i: usize| {
                if self.logarithmic {
                    incentives[i].max(TINY)
                } else {
                    1.0
                }
            };
            let units: Vec<f64> = (0..p.len()).map(unit).collect();
            let mut product = |v: &[f64], out: &mut [f64]| {
                let efforts: Vec<f64> = (0..v.len())
                    .map(|i| v[i] * (units[i] * size(&slopes[i])))
                    .collect();
                self.contract.change(&efforts, out);
                (0..v.len()).for_each(|i| out[i] = v[i] - out[i] / units[i]);
            };
            is_attracting(&mut product, p.len())
        };
        if slopes.iter().all(|slope| slope.side == 0.0) {
            return attracts(true);
        }
        if p.len() > MOST_FOLLOWED {
            return attracts(true) && attracts(false);
        }
        let column = |j: usize| {
            let mut column = vec![0.0; p.len()];
            self.contract.change(
                &(0..p.len())
                    .map(|i| f64::from(i == j))
                    .collect::<Vec<f64>>(),
                &mut column,
            );
            column
        };
        let columns: Vec<Vec<f64>> = (0..p.len()).map(column).collect();
        let entry = |i: usize, j: usize| {
            if i == j {
                0.0
            } else {
                slopes[i].size * columns[j][i]
            }
        };
        let rows: Vec<Vec<f64>> = (0..p.len())
            .map(|i| (0..p.len()).map(|j| entry(i, j)).collect())
            .collect();
        returns(&rows, &slopes)
    }

    fn slope(&self, i: usize, incentive: f64) -> Slope {
        let cost = self.costs[i];
        let ceiling = cost.marginal(1.0) / self.budget;
        let at = |share: f64| Slope {
            size: response(cost, cost.effort(self.budget * share)) / share,
            side: 0.0,
        };
        if (incentive / ceiling - 1.0).abs() <= KINK {
            Slope {
                size: 1.0 / (cost.elasticity(1.0) * ceiling),
                side: -1.0,
            }
        } else if !self.logarithmic
            && incentive.abs() < LEAST_INCENTIVE
            && cost.elasticity(0.0) >= 1.0
        {
            Slope {
                side: 1.0,
                ..at(LEAST_INCENTIVE)
            }
        } else if incentive > 0.0 {
            at(incentive)
        } else {
            Slope {
                size: 0.0,
                side: 0.0,
            }
        }
    }
}

/// A table's incentive below this counts as 0, where the slope to the right may be infinite.
pub(super) const LEAST_INCENTIVE: f64 = 1e-12;

/// How much `map` stretches in the long run: its spectral radius, roughly.
fn growth(size: usize, map: &dyn Fn(&[f64]) -> Vec<f64>) -> f64 {
    let (mut scatter, mut total) = (Scatter::default(), 0.0);
    let mut x: Vec<f64> = (0..size).map(|_| scatter.draw() + 0.1).collect();
    for _ in 0..24 {
        x = map(&x);
        let norm = largest(&x);
        if norm == 0.0 {
            return 0.0;
        }
        x.iter_mut().for_each(|x| *x /= norm);
        total += log(norm);
    }
    exp(total / 24.0)
}

/// Whether every push dies down. The system is homogeneous, so the size of a push does not matter.
fn returns(rows: &[Vec<f64>], slopes: &[Slope]) -> bool {
    /// Long enough for a push that only passes from agent to agent to have faded.
    const HORIZON: f64 = 60.0;
    const MOST_STEPS: f64 = 1500.0;
    let size = rows.len();
    let allowed = |i: usize, change: f64| {
        if change * slopes[i].side < 0.0 {
            0.0
        } else {
            change
        }
    };
    let step = 1.0 / (1.0 + growth(size, &|x| rows.iter().map(|row| dot(row, x)).collect()));
    let steps = (HORIZON / step).min(MOST_STEPS) as usize;
    let mut scatter = Scatter::default();
    (0..2 * size + 4).all(|push| {
        let start = |i: usize| match push {
            _ if push >= 2 * size => scatter.draw() - if slopes[i].side == 0.0 { 0.5 } else { 0.0 },
            _ if push / 2 == i => 1.0 - 2.0 * (push % 2) as f64,
            _ => 0.0,
        };
        let mut x: Vec<f64> = (0..size).map(start).collect();
        x.iter_mut()
            .zip(slopes)
            .filter(|(_, slope)| slope.side != 0.0)
            .for_each(|(x, slope)| *x = x.abs() * slope.side);
        let (mut trial, mut drift, mut change) = (x.clone(), x.clone(), 0.0);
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
            change += if 2 * done >= steps { log(norm) } else { 0.0 };
        }
        change < -LEAST_DECAY
    })
}
