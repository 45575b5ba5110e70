//! Numerical building blocks that know nothing of contracts.

mod anderson;
mod continuation;
mod decay;
mod double;
mod interval;
mod krylov;
mod magnitude;
mod matrix;
mod root;
mod simplex;

use alloc::vec::Vec;

use wide::{f64x2, f64x4};

pub(crate) use continuation::{Approach, System, solve};
pub(crate) use decay::{decay, exponentiate};
pub(crate) use double::Double;
pub(crate) use interval::Interval;
pub(crate) use krylov::is_attracting;
pub(crate) use magnitude::Magnitude;
pub(crate) use matrix::{eliminate, inverse};
pub(crate) use root::{middle, root};
pub(crate) use simplex::Simplex;

/// A floor that keeps logarithms and quotients finite.
pub(crate) const TINY: f64 = 1e-300;

/// The largest double below 1.
pub(crate) const BELOW_ONE: f64 = 1.0 - f64::EPSILON / 2.0;

/// The processor's square root. On stable Rust, `libm` computes it in software for wasm.
pub(crate) fn sqrt(x: f64) -> f64 {
    f64x2::splat(x).sqrt().to_array()[0]
}

/// A compensated running sum, whose error does not grow with the number of terms.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    high: f64,
    low: f64,
}

impl Sum {
    pub fn add(&mut self, term: f64) {
        let total = self.high + term;
        let kept = total - self.high;
        self.low += (self.high - (total - kept)) + (term - kept);
        self.high = total;
    }

    pub fn total(self) -> f64 {
        if self.high.is_finite() {
            self.high + self.low
        } else {
            self.high
        }
    }
}

pub(crate) fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    let mut running = Sum::default();
    terms.for_each(|term| running.add(term));
    running.total()
}

/// A dot product in four lanes, which rounds alike with and without SIMD.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let lanes = a
        .iter()
        .zip(b)
        .fold(f64x4::ZERO, |sum, (&a, &b)| {
            sum + f64x4::from(a) * f64x4::from(b)
        })
        .to_array();
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]) + rest
}

/// Adds `factor` times `step`, which is no shorter, to `base`.
pub(crate) fn add_scaled(base: &mut [f64], factor: f64, step: &[f64]) {
    let ((pairs, rest), (steps, _)) = (base.as_chunks_mut::<2>(), step.as_chunks::<2>());
    for (pair, &step) in pairs.iter_mut().zip(steps) {
        *pair = (f64x2::from(*pair) + factor * f64x2::from(step)).to_array();
    }
    rest.iter_mut()
        .zip(&step[2 * pairs.len()..])
        .for_each(|(base, step)| *base += factor * step);
}

/// The greatest magnitude, or infinity if any entry is NaN.
fn peak(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.fold(0.0, |top, x| {
        if x.is_nan() {
            f64::INFINITY
        } else if x.abs() > top {
            x.abs()
        } else {
            top
        }
    })
}

pub(crate) fn largest(numbers: &[f64]) -> f64 {
    peak(numbers.iter().copied())
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    peak(a.iter().zip(b).map(|(a, b)| a - b))
}

pub(crate) fn mix(from: f64, to: f64, part: f64) -> f64 {
    (1.0 - part) * from + part * to
}

/// Sorts indices by a key, largest first and ties by index.
pub(crate) fn sort_descending(indices: &mut [usize], key: &dyn Fn(usize) -> f64) {
    let mut keyed: Vec<(f64, usize)> = indices.iter().map(|&i| (key(i), i)).collect();
    keyed.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    indices
        .iter_mut()
        .zip(keyed)
        .for_each(|(slot, (_, i))| *slot = i);
}

/// The indices below `count`, largest key first.
pub(crate) fn ranking(count: usize, key: &dyn Fn(usize) -> f64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    sort_descending(&mut order, key);
    order
}

/// A fixed stream of scattered numbers in `[0, 1)`, so that every search repeats exactly.
#[derive(Default)]
pub(crate) struct Scatter(u64);

impl Scatter {
    pub fn draw(&mut self) -> f64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}
