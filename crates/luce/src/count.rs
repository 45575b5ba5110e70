//! The chance of at least `k` successes, with its gradient.

use alloc::{vec, vec::Vec};

use libm::{exp, expm1, log, log1p, sin, sincos};

use crate::numeric::{root, sqrt, sum};

/// Terms of a series below this, beside a first of 1, are lost in rounding.
const LAST_TERM: f64 = 1e-18;

/// Beyond this variance of the count, inverting its characteristic function takes less time than adding the trials one by one.
const WIDE_VARIANCE: f64 = 200.0;

pub(crate) struct Tail {
    pub chance: f64,
    pub log_odds: f64,
}

/// The chance that `k` or more succeed. Writes the gradient of its log-odds, if `gradient` has room.
///
/// Multiplying everyone's odds by one factor moves the mean of the count to `k − ½` and changes
/// each probability by a known amount. The tail is then read from the middle of a distribution, so
/// it keeps its relative accuracy however small it is, and only counts near the mean need be
/// tracked: the time is `n` times the count's standard deviation, and in a crowd only about 40 `n`.
pub(crate) fn at_least(p: &[f64], k: usize, gradient: &mut [f64]) -> Tail {
    let certain = p.iter().filter(|&&p| p >= 1.0).count() >= k;
    if certain || p.iter().filter(|&&p| p > 0.0).count() < k {
        gradient.fill(0.0);
        return Tail {
            chance: f64::from(certain),
            log_odds: if certain {
                f64::INFINITY
            } else {
                -f64::INFINITY
            },
        };
    }
    let excess = |tilt: f64| {
        let z = exp(tilt);
        log(p.iter().map(|p| p * z / (1.0 - p + p * z)).sum::<f64>() / (k as f64 - 0.5))
    };
    let reach = if excess(-8.0) < 0.0 && excess(8.0) > 0.0 {
        8.0
    } else {
        700.0
    };
    let tilt = root(excess, -reach, reach, 0.05 / sqrt(p.len() as f64));
    let z = exp(tilt);
    let tilted = |p: f64| {
        let norm = 1.0 - p + p * z;
        (p * z / norm, (1.0 - p) / norm, norm)
    };
    let trials: Vec<(f64, f64)> = p
        .iter()
        .map(|&p| tilted(p))
        .map(|(win, lose, _)| (win, lose))
        .collect();
    let variance: f64 = trials.iter().map(|(win, lose)| win * lose).sum();
    let (first, mass) = if variance > WIDE_VARIANCE {
        masses_by_inversion(&trials, sqrt(variance))
    } else {
        masses(trials.into_iter())
    };
    let (below, above) = mass.split_at(k.saturating_sub(first).min(mass.len()));

    // The smaller tail is computed, and the other is its complement.
    let upper = tilt >= 0.0;
    let (side, shift) = if upper {
        (
            above.iter().rev().fold(0.0, |total, mass| total / z + mass),
            k,
        )
    } else {
        (
            below.iter().fold(0.0, |total, mass| total * z + mass),
            k - 1,
        )
    };
    let growth = expm1(tilt);
    let log_norm = |&p: &f64| {
        if (p * growth).abs() < 0.5 {
            log1p(p * growth)
        } else {
            log(tilted(p).2)
        }
    };
    let log_small = sum(p.iter().map(log_norm)) - shift as f64 * tilt + log(side);
    let large = -expm1(log_small);

    let [fewer, more] = [
        Side::new(below.iter().rev(), variance),
        Side::new(above.iter(), variance),
    ];
    for (slope, &p) in gradient.iter_mut().zip(p) {
        let (win, lose, norm) = tilted(p);
        let pivotal = if win <= lose {
            fewer.deconvolve(win / lose) / lose
        } else {
            more.deconvolve(lose / win) / win
        };
        *slope = pivotal.max(0.0) * (if upper { z } else { 1.0 } / norm) / (side * large);
    }
    let log_odds = log_small - log(large);
    if upper {
        Tail {
            chance: exp(log_small),
            log_odds,
        }
    } else {
        Tail {
            chance: large,
            log_odds: -log_odds,
        }
    }
}

/// The distribution of the count without its negligible ends, and the count at which it starts.
fn masses(trials: impl Iterator<Item = (f64, f64)>) -> (usize, Vec<f64>) {
    const NEGLIGIBLE: f64 = 1e-24;
    let (mut first, mut mass, mut next) = (0, vec![1.0], Vec::new());
    for (win, lose) in trials {
        next.clear();
        if mass[0] * lose < NEGLIGIBLE {
            first += 1;
        } else {
            next.push(mass[0] * lose);
        }
        next.extend(
            mass.iter()
                .zip(&mass[1..])
                .map(|(fewer, same)| fewer * win + same * lose),
        );
        next.extend(
            mass.last()
                .map(|top| top * win)
                .filter(|&top| top >= NEGLIGIBLE),
        );
        core::mem::swap(&mut mass, &mut next);
    }
    (first, mass)
}

/// Returns the same as [`masses`] for a wide distribution, by inverting its characteristic function.
///
/// That function is at most `exp(−σ²(1 − cos θ))`, so only about 40 frequencies `θ` matter, however many
/// the trials are. By Bernstein's inequality, less than 1e-22 of the mass is more than 12 `σ` from the mean.
fn masses_by_inversion(trials: &[(f64, f64)], deviation: f64) -> (usize, Vec<f64>) {
    const REACH: f64 = 12.0;
    // The last frequency is 10 / σ, where the function is below 1e-20.
    const FREQUENCIES: usize = 40;
    let mean: f64 = trials.iter().map(|(win, _)| win).sum();
    let (first, width) = (
        (mean - REACH * deviation) as usize,
        (2.0 * REACH * deviation) as usize + 2,
    );
    let angle = |multiple: usize| core::f64::consts::TAU * multiple as f64 / width as f64;
    // A trial multiplies the function at each frequency by 1 + win (e^iθ − 1). The cosine's distance from 1 is found without subtracting.
    let steps: [(f64, f64); FREQUENCIES] = core::array::from_fn(|k| {
        let half = sin(0.5 * angle(k + 1));
        (-2.0 * half * half, sin(angle(k + 1)))
    });
    let mut values = [(1.0, 0.0); FREQUENCIES];
    for &(win, _) in trials {
        for ((real, imaginary), (step_real, step_imaginary)) in values.iter_mut().zip(steps) {
            let (step_real, step_imaginary) = (win * step_real, win * step_imaginary);
            (*real, *imaginary) = (
                *real + (*real * step_real - *imaginary * step_imaginary),
                *imaginary + (*real * step_imaginary + *imaginary * step_real),
            );
        }
    }
    let circle: Vec<(f64, f64)> = (0..width).map(|multiple| sincos(angle(multiple))).collect();
    let mass_at = |count: usize| {
        let term = |(k, (real, imaginary)): (usize, &(f64, f64))| {
            let (sine, cosine) = circle[(k + 1) * count % width];
            real * cosine + imaginary * sine
        };
        (1.0 + 2.0 * values.iter().enumerate().map(term).sum::<f64>()) / width as f64
    };
    (first, (first..first + width).map(mass_at).collect())
}

/// The masses on one side of `k`, going away from it.
enum Side {
    Masses(Vec<f64>),
    /// Those of a wide distribution are smooth, so their first few differences say all that is needed.
    Differences(Vec<f64>),
}

impl Side {
    fn new<'a>(masses: impl Iterator<Item = &'a f64>, variance: f64) -> Self {
        // The term with the difference of order d is about √(d!) / (2σ)^d, which is then below 1e-16.
        const ORDERS: usize = 16;
        if variance <= WIDE_VARIANCE {
            return Self::Masses(masses.copied().collect());
        }
        let mut table: Vec<f64> = masses.take(ORDERS).copied().collect();
        for order in 1..table.len() {
            for k in (order..table.len()).rev() {
                table[k] -= table[k - 1];
            }
        }
        Self::Differences(table)
    }

    /// Takes one trial out of the distribution: the alternating series in `ratio ≤ 1`, which is stable.
    /// With differences it is summed by Euler's transformation.
    fn deconvolve(&self, ratio: f64) -> f64 {
        let (terms, mut factor, step) = match self {
            Self::Masses(masses) => (masses, 1.0_f64, -ratio),
            Self::Differences(differences) => {
                (differences, 1.0 / (1.0 + ratio), -ratio / (1.0 + ratio))
            }
        };
        let mut total = 0.0;
        for term in terms {
            total += factor * term;
            factor *= step;
            if factor.abs() < LAST_TERM {
                break;
            }
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_take_a_trial_out_as_the_masses_do() {
        let (first, mass) = masses(core::iter::repeat_n((0.3, 0.7), 1000));
        let above = &mass[300 - first..];
        for ratio in [0.0, 0.1, 0.9, 1.0] {
            let [plain, quick] =
                [0.0, 210.0].map(|variance| Side::new(above.iter(), variance).deconvolve(ratio));
            assert!(
                (quick / plain - 1.0).abs() < 1e-13,
                "{ratio}: {quick} against {plain}"
            );
        }
    }

    #[test]
    fn inversion_gives_the_masses_that_adding_the_trials_gives() {
        for (count, most) in [(1300, 1.0), (30_000, 0.02), (6000, 0.6)] {
            let trials: Vec<(f64, f64)> = (0..count)
                .map(|k| most * f64::from(k % 97) / 96.0)
                .map(|win| (win, 1.0 - win))
                .collect();
            let deviation = sqrt(trials.iter().map(|(win, lose)| win * lose).sum());
            let (start, values) = masses_by_inversion(&trials, deviation);
            let (first, added) = masses(trials.into_iter());
            for (count, mass) in (start..).zip(values) {
                let wanted = count
                    .checked_sub(first)
                    .and_then(|k| added.get(k))
                    .unwrap_or(&0.0);
                assert!(
                    (mass - wanted).abs() < 1e-13,
                    "{count}: {mass} against {wanted}"
                );
            }
        }
    }
}
