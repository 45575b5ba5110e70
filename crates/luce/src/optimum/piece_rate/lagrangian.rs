//! Dividing a budget among a crowd whose gains add up, by a Lagrange multiplier, which acts as a price on the budget.
//!
//! At a given price, each agent takes the share whose gain exceeds its price by most. The price is then
//! set so that the budget just suffices. The agents choose among a few coarse shares, and a climb refines the result.

use alloc::{vec, vec::Vec};

use crate::numeric::sqrt;

/// Each agent chooses among so many shares, each this part of the one before. They reach down to a
/// hundred-thousandth of the largest, which is an equal share in the largest crowd.
const SHARES: usize = 20;
const RATIO: f64 = 0.55;

/// Halving the range of the price's logarithm so often leaves it within about a millionth.
const HALVINGS: usize = 30;

/// Returns the division at the price at which the budget just suffices, and the same with what is
/// left offered to those who are next in line. No agent gains beyond its ceiling.
pub(super) fn divisions(ceilings: &[f64], gain: &dyn Fn(usize, f64) -> f64) -> Vec<Vec<f64>> {
    let shares_of = |i: usize| {
        core::iter::successors(Some(ceilings[i].min(1.0)), |share| Some(RATIO * share)).take(SHARES)
    };
    let gains: Vec<f64> = (0..ceilings.len())
        .flat_map(|i| shares_of(i).map(move |share| gain(i, share)))
        .collect();
    let at = |price: f64| -> Vec<f64> {
        let choice = |(i, gains): (usize, &[f64])| {
            let surpluses = shares_of(i)
                .zip(gains)
                .map(|(share, gain)| (share, gain - price * share));
            surpluses
                .fold(
                    (0.0, 0.0),
                    |best, next| if next.1 > best.1 { next } else { best },
                )
                .0
        };
        gains.chunks(SHARES).enumerate().map(choice).collect()
    };
    let (mut low, mut high) = (1e-150, 1e150);
    for _ in 0..HALVINGS {
        let middle = sqrt(low * high);
        if at(middle).iter().sum::<f64>() > 1.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    let within = at(high);
    let (mut filled, mut left) = (within.clone(), 1.0 - within.iter().sum::<f64>());
    for (share, wanted) in filled.iter_mut().zip(at(low)) {
        let more = (wanted - *share).min(left).max(0.0);
        (*share, left) = (*share + more, left - more);
    }
    vec![within, filled]
}
