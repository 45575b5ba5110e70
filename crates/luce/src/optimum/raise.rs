//! From implementable efforts to maximal ones that are nowhere lower.

use alloc::vec::Vec;

use libm::{exp, log};

use super::chain::{Chain, Problem};
use crate::groups::Tally;
use crate::numeric::{TINY, root, sort_descending};
use crate::tolerance::{LAST_BIT, SETTLED};

/// An idle agent starts from a reward that costs nothing, but that scaling can lift.
const IDLE_REWARD: f64 = 1e-30;

/// Filling takes a pass over the agents for each tier. This bounds agents times tiers.
const MOST_WORK: usize = 200_000;

/// A maximal chain at or above `p`, as far as rounding and the bound on work allow.
pub(super) fn raise(problem: &Problem<'_>, p: &[f64]) -> Chain {
    let draft = Chain::draft(
        (0..p.len())
            .map(|i| problem.reward(i, p[i]).max(IDLE_REWARD))
            .collect(),
    );
    // Settling takes `n log n` and nearly always raises everyone. Filling is slower, but sure to.
    let mut chain = draft.clone();
    problem.settle(&mut chain);
    if chain.p.iter().zip(p).any(|(new, old)| new - old < -SETTLED) {
        chain = fill(problem, draft);
        problem.settle(&mut chain);
    }
    chain
}

/// Raises all rewards by a common factor until a group runs out of budget, makes that group a
/// tier, and goes on with the rest.
fn fill(problem: &Problem<'_>, mut chain: Chain) -> Chain {
    let agents = chain.order.len();
    let (mut start, mut left) = (0, 1.0);
    chain.ends.clear();
    while start < agents && chain.ends.len() * agents < MOST_WORK {
        let rest = &mut chain.order[start..];
        let raised =
            |i: usize, shift: f64| (chain.rewards[i] * exp(shift)).min(problem.ceilings[i]);
        // The logarithm of the neediest group's need, with its size and its chance of failure.
        let mut neediest = |shift: f64| {
            sort_descending(rest, &|i| raised(i, shift));
            let (mut tally, mut worst) = (Tally::default(), (f64::NEG_INFINITY, 0, 1.0));
            for (size, &i) in (1..).zip(rest.iter()) {
                tally.add(problem.effort(i, raised(i, shift)), raised(i, shift) / left);
                let need = log((tally.owed() / tally.chance()).max(TINY));
                // A faint effort leaves the need as it is, and must not join a group that is full without it.
                if need > worst.0 + 10.0 * LAST_BIT {
                    worst = (need, size, tally.failure());
                }
            }
            worst
        };
        let shift = match (neediest(0.0).0, neediest(700.0).0) {
            (0.0.., _) => 0.0,
            (_, ..0.0) => 700.0,
            _ => root(|shift| neediest(shift).0, 0.0, 700.0, LAST_BIT),
        };
        let (_, size, failure) = neediest(shift);
        let rewards: Vec<f64> = rest.iter().map(|&i| raised(i, shift)).collect();
        rest.iter()
            .zip(rewards)
            .for_each(|(&i, reward)| chain.rewards[i] = reward);
        (start, left) = (start + size.max(1), (left * failure).max(TINY));
        chain.ends.push(start);
    }
    chain.ends.extend((start < agents).then_some(agents));
    // Well above its ceiling, a certain success stays certain when settling scales the tier.
    chain
        .rewards
        .iter_mut()
        .zip(&problem.ceilings)
        .filter(|(own, top)| **own >= **top)
        .for_each(|(own, _)| *own *= 4.0);
    chain
}
