//! Stability where an idle agent answers the least incentive with an infinite slope.
//!
//! With the cost `p⁴`, an incentive `s` calls forth the effort `s^⅓`. No linear model holds then: a
//! product of two small pushes can come back larger than either. So the dynamics are followed with
//! the leading terms of each incentive and each response, from pushes far below the smallest double.

use alloc::{vec, vec::Vec};

use crate::multilinear::expand;
use crate::numeric::{Magnitude, Scatter, largest};
use crate::tolerance::NOISE;

/// The logarithm of a push. It stays small through several roots, and keeps nine digits.
const PUSH: f64 = -1e7;

/// A push whose logarithm has risen to this has escaped, even if it then comes to rest.
const ESCAPED: f64 = -1e3;

/// A logarithm that falls by less than this has only been rounded.
const LEAST_DECAY: f64 = 1e-5;

/// Up to this many agents, every group of them is pushed.
const MOST_ENUMERATED: usize = 5;

/// An agent's reply to a small change `s` in its incentive: `factor · s^power`.
pub(super) struct Response {
    pub factor: Magnitude,
    pub power: f64,
    /// The one direction in which the effort can move, or 0 for both.
    pub side: f64,
}

/// A coefficient times the product of a group's distances from the equilibrium.
struct Term {
    group: usize,
    coefficient: Magnitude,
}

/// The best responses near an equilibrium, to leading order.
pub(super) struct Onset {
    incentives: Vec<Vec<Term>>,
    responses: Vec<Response>,
}

/// The terms of an incentive around `p`, without those that are a small multiple of another.
fn leading_terms(mut gains: Vec<f64>, p: &[f64]) -> Vec<Term> {
    let rounding = NOISE * largest(&gains);
    expand(&mut gains, p);
    let mut terms: Vec<Term> = Vec::new();
    for (group, &coefficient) in gains.iter().enumerate().skip(1) {
        let is_multiple = terms.iter().any(|term| term.group & group == term.group);
        if coefficient.abs() > rounding && !is_multiple {
            let coefficient = Magnitude::new(coefficient);
            terms.push(Term { group, coefficient });
        }
    }
    terms
}

impl Onset {
    /// `gains` holds, for each agent and outcome, what its own success adds to its share.
    pub fn new(gains: Vec<Vec<f64>>, p: &[f64], responses: Vec<Response>) -> Self {
        let incentives = gains.into_iter().map(|own| leading_terms(own, p));
        Self {
            incentives: incentives.collect(),
            responses,
        }
    }

    fn reply(&self, i: usize, distances: &[Magnitude]) -> Magnitude {
        let mut incentive = Magnitude::ZERO;
        for term in &self.incentives[i] {
            let members = (0..distances.len()).filter(|j| term.group >> j & 1 == 1);
            incentive = incentive + members.fold(term.coefficient, |part, j| part * distances[j]);
        }
        let response = &self.responses[i];
        if incentive.sign * response.side < 0.0 {
            return Magnitude::ZERO;
        }
        incentive.log *= response.power;
        response.factor * incentive
    }

    /// Follows one push by Euler's method. Each agent's distance must fall from the third quarter of
    /// the run to the fourth: they differ so much in size that a norm would hide all but one.
    fn fades(&self, mut distances: Vec<Magnitude>, step: f64, steps: usize) -> bool {
        let agents = distances.len();
        let (kept, moved) = (Magnitude::new(1.0 - step), Magnitude::new(step));
        let mut peaks = vec![[f64::NEG_INFINITY; 4]; agents];
        for done in 0..steps {
            distances = (0..agents)
                .map(|i| kept * distances[i] + moved * self.reply(i, &distances))
                .collect();
            for (peaks, distance) in peaks.iter_mut().zip(&distances) {
                let peak = &mut peaks[4 * done / steps];
                *peak = peak.max(distance.log);
            }
        }
        (peaks.iter()).all(|&[.., third, fourth]| fourth <= third - LEAST_DECAY && fourth < ESCAPED)
    }

    /// Whether pushes to groups of agents all die down, when followed for `steps` of this length.
    pub fn is_stable(&self, step: f64, steps: usize) -> bool {
        let agents = self.responses.len();
        let everyone = (1_usize << agents) - 1;
        let mut scatter = Scatter::default();
        let groups: Vec<usize> = if agents <= MOST_ENUMERATED {
            (1..=everyone).rev().collect()
        } else {
            let alone = (0..agents).map(|i| 1 << i);
            let drawn = (0..2 * agents).map(|_| (scatter.draw() * everyone as f64) as usize);
            [everyone].into_iter().chain(alone).chain(drawn).collect()
        };
        let push = |group: usize, direction: f64| -> Vec<Magnitude> {
            let of = |(i, response): (usize, &Response)| match response.side {
                _ if group >> i & 1 == 0 => Magnitude::ZERO,
                0.0 => Magnitude {
                    sign: direction,
                    log: PUSH,
                },
                sign => Magnitude { sign, log: PUSH },
            };
            self.responses.iter().enumerate().map(of).collect()
        };
        let is_two_sided = self.responses.iter().any(|response| response.side == 0.0);
        let directions: &[f64] = if is_two_sided { &[1.0, -1.0] } else { &[1.0] };
        groups.iter().all(|&group| {
            (directions.iter()).all(|&direction| self.fades(push(group, direction), step, steps))
        })
    }
}
