//! What a price on pay changes in the search.

use super::ascent::Point;
use super::chain::{Chain, Problem, TRIFLE};
use crate::numeric::largest;
use crate::{Objective, Shape};

/// The most that rounding leaves of the reward of an agent who is not worth paying, as a part of the
/// team's largest reward.
pub(super) const REMAINDER: f64 = 1e-9;

/// Gives the agents who are not worth paying a reward of about 1e-100, since a weight cannot be 0.
///
/// A climb shrinks such a reward only until the score stops showing the difference. That leaves a
/// remainder such as 3e-16, which is rounding and should not be mistaken for a part of the contract.
pub(super) fn drop_unpaid(problem: &Problem<'_>, objective: &dyn Objective, best: Point) -> Chain {
    // If the whole budget is paid out and nobody is sure, every agent sometimes wins all of it.
    let can_withhold = best.chain.has_reserve || best.chain.p.contains(&1.0);
    if problem.price == 0.0 || !can_withhold {
        return best.chain;
    }
    let Chain {
        order,
        ends,
        rewards,
        p,
        ..
    } = &best.chain;
    // Agents who are not worth paying end up in the last tier, or below a certain success.
    let start = match ends[..] {
        [.., start, _] if !p.contains(&1.0) => start,
        _ => 0,
    };
    let candidates = &order[start..];
    let largest = largest(rewards);
    let noise = best.noise(objective);
    let is_unpaid =
        |&&i: &&usize| rewards[i] < REMAINDER * largest && best.gradient[i] * p[i] <= noise;
    if !candidates.iter().any(|i| is_unpaid(&i)) {
        return best.chain;
    }
    let mut chain = best.chain.clone();
    for &i in candidates.iter().filter(is_unpaid) {
        chain.rewards[i] = TRIFLE * largest.min(problem.ceilings[i]);
    }
    let dropped = Point::settled(problem, objective, chain);
    if best.beats(&dropped, objective) {
        best.chain
    } else {
        dropped.chain
    }
}

/// An objective whose score is its value, so that the price of pay can be taken from it.
pub(super) struct Unscaled<'a>(pub &'a dyn Objective);

impl Objective for Unscaled<'_> {
    fn value(&self, p: &[f64]) -> f64 {
        self.0.value(p)
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        self.0.value_and_gradient(p, gradient)
    }

    fn is_certain(&self) -> bool {
        self.0.is_certain()
    }

    /// A shape describes the score. The value has it too only if the value is multilinear.
    fn shape(&self) -> Shape {
        if self.0.is_multilinear() {
            self.0.shape()
        } else {
            Shape::General
        }
    }

    fn is_multilinear(&self) -> bool {
        self.0.is_multilinear()
    }

    fn successes_needed(&self) -> Option<usize> {
        self.0.successes_needed()
    }
}
