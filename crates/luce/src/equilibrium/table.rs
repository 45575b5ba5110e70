//! Equilibria of a contract given outcome by outcome. Incentives are multilinear in the efforts.

use alloc::{vec, vec::Vec};

use super::game::{Game, Incentives};
use super::{Equilibria, MOST, pair, search};
use crate::Cost;
use crate::multilinear::{differences, expectation, gradient, precise_expectation, range};
use crate::numeric::{Double, Interval, distance, dot};
use crate::tolerance::{EQUILIBRIUM, NOISE};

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

    fn corners(&self, costs: &[&dyn Cost], budget: f64) -> Vec<Vec<f64>> {
        let efforts = |outcome: usize| (0..costs.len()).map(move |i| (outcome >> i & 1) as f64);
        let holds = |&outcome: &usize| {
            let replies = (costs.iter().zip(&self.gains))
                .map(|(cost, gains)| cost.effort(budget * gains[outcome]));
            replies.eq(efforts(outcome))
        };
        (0..1 << costs.len())
            .filter(holds)
            .take(MOST)
            .map(|outcome| efforts(outcome).collect())
            .collect()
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

/// A search only closes in on an effort of 0 or 1. These are the efforts with such near misses made
/// exact, if there are any, and if their agents' best responses are then exactly so.
fn on_face(p: &[f64], replies: &dyn Fn(&[f64]) -> Vec<f64>) -> Option<Vec<f64>> {
    let to_face = |&p: &f64| {
        let end = f64::from(p > 0.5);
        if (p - end).abs() < NOISE { end } else { p }
    };
    let exact: Vec<f64> = p.iter().map(to_face).collect();
    if exact == p {
        return None;
    }
    let answers = replies(&exact);
    let holds = (0..p.len()).all(|i| exact[i] == p[i] || answers[i] == exact[i]);
    (holds && distance(&answers, &exact) <= EQUILIBRIUM).then_some(exact)
}

/// The equilibria of a table under which success never raises the pay of `idler`. That agent makes no
/// effort whatever the others do, so the others play the game of the outcomes in which it fails.
fn equilibria_without(
    idler: usize,
    costs: &[&dyn Cost],
    budget: f64,
    shares: &[Vec<f64>],
) -> Equilibria {
    fn without<T: Copy>(place: usize, list: &[T]) -> Vec<T> {
        [&list[..place], &list[place + 1..]].concat()
    }
    let smaller_table: Vec<Vec<f64>> = (0..shares.len())
        .filter(|outcome| outcome >> idler & 1 == 0)
        .map(|outcome| without(idler, &shares[outcome]))
        .collect();
    let mut found = equilibria(&without(idler, costs), budget, &smaller_table);
    for one in &mut found.equilibria {
        one.p.insert(idler, 0.0);
    }
    found
}

pub(super) fn equilibria(costs: &[&dyn Cost], budget: f64, shares: &[Vec<f64>]) -> Equilibria {
    let gains: Vec<Vec<f64>> = (0..costs.len())
        .map(|i| differences(shares.len(), i, |outcome| shares[outcome][i]).collect())
        .collect();
    let never_gains = |gains: &Vec<f64>| gains.iter().all(|&gain| gain <= 0.0);
    if let Some(idler) = gains
        .iter()
        .position(never_gains)
        .filter(|_| costs.len() > 1)
    {
        return equilibria_without(idler, costs, budget, shares);
    }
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
    let replies = |p: &[f64]| precise_replies(costs, budget, shares, p);
    for k in 0..found.equilibria.len() {
        let is_new = |p: &Vec<f64>| found.equilibria.iter().all(|one| one.p != *p);
        let exact = on_face(&found.equilibria[k].p, &replies).filter(is_new);
        let one = &mut found.equilibria[k];
        if let Some(p) = exact {
            one.p = p;
        }
        one.residual = distance(&replies(&one.p), &one.p);
    }
    found
}
