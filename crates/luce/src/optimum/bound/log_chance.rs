//! The objective “at least k” in logarithms, which make it concave in the hazards.

use alloc::vec::Vec;

use libm::{exp, log1p};

use crate::Objective;
use crate::count::at_least;
use crate::numeric::BELOW_ONE;

/// The logarithm of the chance that at least `k` agents succeed.
pub(super) struct LogChance {
    pub k: usize,
}

/// Returns the logarithm of the chance that has these log-odds.
fn log_chance(log_odds: f64) -> f64 {
    log_odds.min(0.0) - log1p(exp(-log_odds.abs()))
}

impl Objective for LogChance {
    fn value(&self, p: &[f64]) -> f64 {
        log_chance(at_least(p, self.k, &mut []).log_odds)
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        // A certain success has infinite log-odds, but the chance still has a slope there.
        let unsure: Vec<f64> = p.iter().map(|p| p.min(BELOW_ONE)).collect();
        let log_odds = at_least(&unsure, self.k, gradient).log_odds;
        let chance_of_fewer = exp(log_chance(-log_odds));
        gradient
            .iter_mut()
            .for_each(|slope| *slope *= chance_of_fewer);
        log_chance(log_odds)
    }
}
