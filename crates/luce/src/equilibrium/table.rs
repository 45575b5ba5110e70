//! Equilibria of a contract given outcome by outcome. Incentives are multilinear in the efforts.

use alloc::{vec, vec::Vec};

use super::game::{Game, Incentives};
use super::{Equilibria, pair, search};
use crate::Cost;
use crate::multilinear::{differences, expectation, gradient, precise_expectation, range};
use crate::numeric::{Double, Interval, distance, dot};

struct Table {
    /// For each agent and outcome, what its own success adds to its share.
    gains: Vec<Vec<f64>>,
    p: Vec<f64>,
    /// The Jacobian at `p`, by rows; empty until it is needed.
    jacobian: Vec<Vec<f64>>,
}

impl Incentives for Table {
    fn positive(&self) -> bool {
        false
    }

    fn at(&mut self, p: &[f64], out: &mut [f64]) {
        out.iter_mut()
            .zip(&self.gains)
            .for_each(|(out, gains)| *out = expectation(&mut gains.clone(), p));
        self.p = p.to_vec();
        self.jacobian.clear();
    }

    fn change(&mut self, efforts: &[f64], out: &mut [f64]) {
        if self.jacobian.is_empty() {
            self.jacobian = self
                .gains
                .iter()
                .map(|gains| gradient(gains, &self.p))
                .collect();
        }
        out.iter_mut()
            .zip(&self.jacobian)
            .for_each(|(out, row)| *out = dot(row, efforts));
    }

    fn bounds(&mut self, low: &mut [f64], high: &mut [f64]) {
        let sides: Vec<Interval> = low
            .iter()
            .zip(high.iter())
            .map(|(&low, &high)| Interval::new(low, high))
            .collect();
        for (i, gains) in self.gains.iter().enumerate() {
            Interval {
                low: low[i],
                high: high[i],
            } = range(&mut gains.clone(), sides.iter().copied());
        }
    }

    fn gains(&self) -> Vec<Vec<f64>> {
        self.gains.clone()
    }
}

/// The best responses to `p`. An incentive can be 1e-16 of the shares that it is a difference of,
/// and a steep cost answers even that with real effort, so doubles do not have enough digits.
fn precise_replies(costs: &[&dyn Cost], budget: f64, shares: &[Vec<f64>], p: &[f64]) -> Vec<f64> {
    let reply = |(i, cost): (usize, &&dyn Cost)| {
        let share = |outcome: usize| Double::new(shares[outcome][i]);
        let gains =
            (0..shares.len()).map(|outcome| share(outcome | 1 << i) - share(outcome & !(1 << i)));
        cost.effort(budget * precise_expectation(gains.collect(), p))
    };
    costs.iter().enumerate().map(reply).collect()
}

pub(super) fn equilibria(costs: &[&dyn Cost], budget: f64, shares: &[Vec<f64>]) -> Equilibria {
    let gains: Vec<Vec<f64>> = (0..costs.len())
        .map(|i| differences(shares.len(), i, |outcome| shares[outcome][i]).collect())
        .collect();
    let mut found = match *costs {
        [only] => Equilibria::dominant(vec![only.effort(budget * gains[0][0])]),
        [first, second] => pair::equilibria(
            [first, second],
            budget,
            [0, 1].map(|i| [gains[i][0], gains[i][3]]),
            false,
        ),
        _ => {
            let mut table = Table {
                gains,
                p: Vec::new(),
                jacobian: Vec::new(),
            };
            let mut game = Game::new(costs, budget, &mut table);
            let guess = game.incentives(&vec![0.5; costs.len()]);
            search::equilibria(&mut game, &guess, &|| None)
        }
    };
    for one in &mut found.equilibria {
        one.residual = distance(&precise_replies(costs, budget, shares, &one.p), &one.p);
    }
    found
}
