//! The chance of at least `k` successes, with its gradient.

use alloc::{vec, vec::Vec};

use libm::{exp, expm1, log, log1p};

use crate::numeric::{root, sqrt, sum};

/// Terms of a series below this, beside a first of 1, are lost in rounding.
const LAST_TERM: f64 = 1e-18;

pub(crate) struct Tail {
    pub chance: f64,
    pub log_odds: f64,
}

/// The chance that `k` or more succeed. Writes the gradient of its log-odds, if `gradient` has room.
///
/// Multiplying everyone's odds by one factor moves the mean of the count to `k − ½` and changes
/// each probability by a known amount. The tail is then read from the middle of a distribution, so
/// it keeps its relative accuracy however small it is, and only counts near the mean need be
/// tracked: the time is `n` times the count's standard deviation.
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
    let (first, mass) = masses(
        p.iter()
            .map(|&p| tilted(p))
            .map(|(win, lose, _)| (win, lose)),
    );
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

    for (slope, &p) in gradient.iter_mut().zip(p) {
        let (win, lose, norm) = tilted(p);
        let pivotal = if win <= lose {
            deconvolve(below.iter().rev(), win / lose) / lose
        } else {
            deconvolve(above.iter(), lose / win) / win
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

/// Takes one trial out of a distribution: the alternating series in `ratio ≤ 1`, which is stable.
fn deconvolve<'a>(mass: impl Iterator<Item = &'a f64>, ratio: f64) -> f64 {
    let (mut factor, mut total) = (1.0_f64, 0.0);
    for mass in mass {
        total += factor * mass;
        factor *= -ratio;
        if factor.abs() < LAST_TERM {
            break;
        }
    }
    total
}
