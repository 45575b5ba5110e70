//! Equilibria of a contract given outcome by outcome. Incentives are multilinear in the efforts.

use alloc::{vec, vec::Vec};

use super::game::{Game, Incentives};
use super::{Equilibria, pair, search};
use crate::Cost;
use crate::numeric::{dot, mix};

/// Averages out the last agent of a list by outcome, and returns the half that is left.
fn fold(by_outcome: &mut [f64], p: f64) -> &mut [f64] {
    let (fails, succeeds) = by_outcome.split_at_mut(by_outcome.len() / 2);
    fails.iter_mut().zip(succeeds).for_each(|(fails, succeeds)| *fails = mix(*fails, *succeeds, p));
    fails
}

/// The mean of a quantity listed by outcome. The list is used up.
pub(crate) fn expectation(by_outcome: &mut [f64], p: &[f64]) -> f64 {
    p.iter().rev().fold(by_outcome, |rest, &p| fold(rest, p))[0]
}

struct Table {
    /// For each agent and outcome, what its own success adds to its share.
    gains: Vec<Vec<f64>>,
    p: Vec<f64>,
    /// The Jacobian at `p`, by rows; empty until it is needed.
    jacobian: Vec<Vec<f64>>,
}

fn gradient(gains: &[f64], p: &[f64]) -> Vec<f64> {
    let (mut work, mut gradient) = (gains.to_vec(), vec![0.0; p.len()]);
    let mut rest = work.as_mut_slice();
    for j in (0..p.len()).rev() {
        let (fails, succeeds) = rest.split_at(1 << j);
        let mut steps: Vec<f64> = succeeds.iter().zip(fails).map(|(succeeds, fails)| succeeds - fails).collect();
        gradient[j] = expectation(&mut steps, &p[..j]);
        rest = fold(rest, p[j]);
    }
    gradient
}

impl Incentives for Table {
    fn positive(&self) -> bool {
        false
    }

    fn at(&mut self, p: &[f64], out: &mut [f64]) {
        out.iter_mut().zip(&self.gains).for_each(|(out, gains)| *out = expectation(&mut gains.clone(), p));
        self.p = p.to_vec();
        self.jacobian.clear();
    }

    fn change(&mut self, efforts: &[f64], out: &mut [f64]) {
        if self.jacobian.is_empty() {
            self.jacobian = self.gains.iter().map(|gains| gradient(gains, &self.p)).collect();
        }
        out.iter_mut().zip(&self.jacobian).for_each(|(out, row)| *out = dot(row, efforts));
    }

    /// A multilinear function takes its extremes at the corners of a box.
    fn bounds(&mut self, low: &mut [f64], high: &mut [f64]) {
        let sides: Vec<(f64, f64)> = low.iter().copied().zip(high.iter().copied()).collect();
        for (i, gains) in self.gains.iter().enumerate() {
            let mut corners = gains.clone();
            for (j, &(least, most)) in sides.iter().enumerate() {
                for block in corners.chunks_mut(2 << j) {
                    let (fails, succeeds) = block.split_at_mut(1 << j);
                    for (a, b) in fails.iter_mut().zip(succeeds) {
                        (*a, *b) = (mix(*a, *b, least), mix(*a, *b, most));
                    }
                }
            }
            (low[i], high[i]) = corners.iter().fold((1.0_f64, -1.0_f64), |(low, high), &x| (low.min(x), high.max(x)));
        }
    }
}

pub(super) fn equilibria(costs: &[&dyn Cost], budget: f64, shares: &[Vec<f64>]) -> Equilibria {
    let gain = |i: usize, outcome: usize| shares[outcome | 1 << i][i] - shares[outcome & !(1 << i)][i];
    match *costs {
        [only] => Equilibria::dominant(vec![only.effort(budget * gain(0, 0))]),
        [first, second] => pair::equilibria([first, second], budget, [0, 1].map(|i| [gain(i, 0), gain(i, 3)]), false),
        _ => {
            let gains = (0..costs.len()).map(|i| (0..shares.len()).map(|outcome| gain(i, outcome)).collect()).collect();
            let mut table = Table { gains, p: Vec::new(), jacobian: Vec::new() };
            let mut game = Game::new(costs, budget, &mut table);
            let guess = game.incentives(&vec![0.5; costs.len()]);
            search::equilibria(&mut game, &guess)
        }
    }
}
