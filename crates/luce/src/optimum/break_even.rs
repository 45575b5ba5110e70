//! Turns a start that loses money into one that gains, so that a climb cannot end at paying nothing.
//!
//! When several successes are needed, a little pay buys almost no value. Paying nothing is then a
//! local optimum, and a climb from any start with a negative net value may fall to it. A climb only
//! ever gains, so a start with a positive net value is safe.
//!
//! Every start gains at prices below its *break-even price*: the value that it adds, divided by its
//! expected pay. Climbing at just below that price gives efforts with a higher break-even price, and
//! repeating this finds the best ratio of value to pay nearby (Dinkelbach's method).

use alloc::vec;

use libm::pow;

use super::chain::Problem;
use crate::numeric::dot;
use crate::{Objective, Shape};

/// Each climb is made at this part of the break-even price.
const JUST_BELOW: f64 = 0.999;

/// The break-even price rises by less with each climb. So a start is given up when even this many more
/// rises like the last would not reach the true price.
const PATIENCE: f64 = 20.0;

const MOST_CLIMBS: usize = 40;

/// Efforts, and the rewards that buy them. Rewards are measured in budgets.
pub(super) trait Offer {
    fn efforts(&self) -> &[f64];
    fn rewards(&self) -> &[f64];
}

/// Whether paying nothing can be a local optimum. It cannot if one success is of use by itself.
pub(super) fn can_fall_to_nothing(problem: &Problem<'_>, objective: &dyn Objective) -> bool {
    problem.price > 0.0 && objective.shape() == Shape::General
}

/// Returns `start`, or an offer reached from it, that is worth more than paying nothing. Returns
/// `None` if the climbs give no hope of reaching one.
///
/// `climb` must improve an offer for the problem that it is given, which has a lower price of pay.
/// Where paying nothing is no trap, `start` is returned as it is.
pub(super) fn make_profitable<O: Offer>(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    start: O,
    climb: impl Fn(&Problem<'_>, O) -> O,
) -> Option<O> {
    if !can_fall_to_nothing(problem, objective) {
        return Some(start);
    }
    let unpaid_value = objective.value(&vec![0.0; problem.costs.len()]);
    let (mut offer, mut last_price) = (start, 0.0);
    for _ in 0..MOST_CLIMBS {
        let gain = objective.value(offer.efforts()) - unpaid_value;
        let break_even_price = gain / dot(offer.efforts(), offer.rewards());
        if break_even_price > problem.price {
            return Some(offer);
        }
        let hope = break_even_price * pow(break_even_price / last_price, PATIENCE);
        if hope.is_nan() || hope <= problem.price {
            return None;
        }
        last_price = break_even_price;
        offer = climb(&problem.at_price(JUST_BELOW * break_even_price), offer);
    }
    None
}
