//! Quantities listed by outcome, whose means are multilinear in the efforts.
//!
//! Bit `i` of an outcome's index is set when agent `i` succeeds.

use alloc::{vec, vec::Vec};

use crate::numeric::{Double, Interval, mix};

/// Averages out the last agent, and returns the half that is left.
fn fold(by_outcome: &mut [f64], p: f64) -> &mut [f64] {
    let (fails, succeeds) = by_outcome.split_at_mut(by_outcome.len() / 2);
    fails
        .iter_mut()
        .zip(succeeds)
        .for_each(|(fails, succeeds)| *fails = mix(*fails, *succeeds, p));
    fails
}

/// The mean at the efforts `p`. The list is used up.
pub(crate) fn expectation(by_outcome: &mut [f64], p: &[f64]) -> f64 {
    p.iter().rev().fold(by_outcome, |rest, &p| fold(rest, p))[0]
}

/// The same to 1e-30, for a mean that is a small difference of large terms.
pub(crate) fn precise_expectation(mut by_outcome: Vec<Double>, p: &[f64]) -> f64 {
    for (j, &p) in p.iter().enumerate().rev() {
        for k in 0..1 << j {
            by_outcome[k] = by_outcome[k] + (by_outcome[k | 1 << j] - by_outcome[k]) * p;
        }
    }
    by_outcome[0].rounded()
}

/// The gradient of the mean.
pub(crate) fn gradient(by_outcome: &[f64], p: &[f64]) -> Vec<f64> {
    let (mut work, mut gradient) = (by_outcome.to_vec(), vec![0.0; p.len()]);
    let mut rest = work.as_mut_slice();
    for j in (0..p.len()).rev() {
        let (fails, succeeds) = rest.split_at(1 << j);
        let mut steps: Vec<f64> = succeeds
            .iter()
            .zip(fails)
            .map(|(succeeds, fails)| succeeds - fails)
            .collect();
        gradient[j] = expectation(&mut steps, &p[..j]);
        rest = fold(rest, p[j]);
    }
    gradient
}

/// The range of the mean over a box of efforts, which it takes at the corners. The list is used up.
pub(crate) fn range(by_outcome: &mut [f64], sides: impl Iterator<Item = Interval>) -> Interval {
    for (j, side) in sides.enumerate() {
        for block in by_outcome.chunks_mut(2 << j) {
            let (fails, succeeds) = block.split_at_mut(1 << j);
            for (a, b) in fails.iter_mut().zip(succeeds) {
                (*a, *b) = (mix(*a, *b, side.low), mix(*a, *b, side.high));
            }
        }
    }
    Interval::around(by_outcome)
}

/// Rewrites the list as a polynomial in the efforts' distances from `p`: entry `k` becomes the
/// coefficient of the product over the agents in `k`.
pub(crate) fn expand(by_outcome: &mut [f64], p: &[f64]) {
    for (j, &p) in p.iter().enumerate() {
        for block in by_outcome.chunks_mut(2 << j) {
            let (fails, succeeds) = block.split_at_mut(1 << j);
            for (a, b) in fails.iter_mut().zip(succeeds) {
                (*a, *b) = (mix(*a, *b, p), *b - *a);
            }
        }
    }
}

/// What agent `i`'s success adds in each outcome of the others. Its own bit makes no difference.
pub(crate) fn differences(
    outcomes: usize,
    i: usize,
    of: impl Fn(usize) -> f64,
) -> impl Iterator<Item = f64> {
    (0..outcomes).map(move |outcome| of(outcome | 1 << i) - of(outcome & !(1 << i)))
}
