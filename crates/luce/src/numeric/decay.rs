//! The exponential function, four at a time.

use core::f64::consts::LOG2_E;

use libm::exp;
use wide::f64x4;

/// The reciprocals of the factorials.
const TAYLOR: [f64; 14] = {
    let (mut terms, mut k) = ([1.0; 14], 2);
    while k < 14 {
        (terms[k], k) = (terms[k - 1] / k as f64, k + 1);
    }
    terms
};

/// `e^(−z)` to 3e-16 for `z` from −600 to 600, and 0 above. It skips the guards that slow `wide`'s.
#[inline]
pub(crate) fn decay(z: f64x4) -> f64x4 {
    // Adding this rounds to a whole number, and leaves it in the low bits as a biased exponent.
    const SHIFT: f64 = 1.5 * (1_u64 << 52) as f64 + 1023.0;
    const LN_2_HIGH: f64 = 45_426.0 / 65_536.0;
    const LN_2_LOW: f64 = 1.428_606_820_309_417_3e-6;
    let limit = f64x4::splat(600.0);
    let (near, z) = (z.simd_lt(limit), z.fast_min(limit));
    let shifted = SHIFT - z * LOG2_E;
    let doublings = shifted - SHIFT;
    let x = (-z - doublings * LN_2_HIGH) - doublings * LN_2_LOW;
    let (square, pair) = (x * x, |k: usize| TAYLOR[k] + x * TAYLOR[k + 1]);
    let (fourth, quartet) = (square * square, |k: usize| pair(k) + square * pair(k + 2));
    let rest = x + square * (quartet(2) + fourth * (quartet(6) + fourth * quartet(10)));
    ((1.0 + rest) * f64x4::from_bits(shifted.to_bits() << 52)) & near
}

/// Replaces each number by its exponential.
pub(crate) fn exponentiate(numbers: &mut [f64]) {
    let (fours, rest) = numbers.as_chunks_mut::<4>();
    for four in fours {
        let x = f64x4::from(*four);
        *four = if x.abs().simd_lt(f64x4::splat(600.0)).all() {
            decay(-x).to_array()
        } else {
            four.map(exp)
        };
    }
    rest.iter_mut().for_each(|x| *x = exp(*x));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_libm() {
        for k in 0..100_000 {
            let z = [1e-9, 1e-4, -0.005_999, 0.005_999].map(|step| step * f64::from(k));
            for (own, z) in decay(z.into()).to_array().into_iter().zip(z) {
                assert!((own / exp(-z) - 1.0).abs() < 3e-16, "{z}");
            }
        }
        assert_eq!(
            decay([0.0, 600.0, 1e300, f64::INFINITY].into()).to_array(),
            [1.0, 0.0, 0.0, 0.0]
        );
    }
}
