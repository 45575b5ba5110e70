//! Double-double arithmetic (Dekker, 1971): about 32 digits, for differences that cancel.

use core::ops::{Add, Mul, Sub};

/// The unrounded sum of two doubles of magnitude below 1e290.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double(f64, f64);

/// `a + b` exactly.
fn two_sum(a: f64, b: f64) -> Double {
    let sum = a + b;
    let kept = sum - a;
    Double(sum, (a - (sum - kept)) + (b - kept))
}

/// Two halves of 26 bits, whose products are exact.
fn halves(x: f64) -> (f64, f64) {
    let spread = x * f64::from((1 << 27) + 1);
    let high = spread - (spread - x);
    (high, x - high)
}

impl Double {
    pub const fn new(x: f64) -> Self {
        Self(x, 0.0)
    }

    pub fn rounded(self) -> f64 {
        self.0 + self.1
    }
}

impl Add for Double {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let Self(sum, error) = two_sum(self.0, other.0);
        two_sum(sum, error + self.1 + other.1)
    }
}

impl Sub for Double {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(Self(-other.0, -other.1))
    }
}

impl Mul<f64> for Double {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let (product, (a, b), (c, d)) = (self.0 * factor, halves(self.0), halves(factor));
        two_sum(
            product,
            (((a * c - product) + a * d + b * c) + b * d) + self.1 * factor,
        )
    }
}
