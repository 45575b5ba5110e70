//! One of the contracts that the Risk view compares.

use luce::{Distribution, Payment};

use crate::figure::Point;
use crate::text::{from_log10, number};

pub struct Rival<'a> {
    pub name: &'static str,
    pub tone: u8,
    pub paid: &'a Payment,
}

impl Rival<'_> {
    /// The name of its layer.
    pub fn layer(&self) -> &'static str {
        ["luce", "piece-rate", "bonus-pool"][usize::from(self.tone)]
    }

    pub fn max(&self, format: fn(f64) -> String) -> String {
        if self.paid.max.is_finite() {
            format(self.paid.max)
        } else {
            from_log10(self.paid.log10_max)
        }
    }

    pub fn deviation(&self) -> String {
        let Payment {
            mean,
            variance,
            log10_max,
            ..
        } = *self.paid;
        match variance.is_finite() {
            true => number(variance.sqrt()),
            // A rare prize has the variance mean × maximum, to all the digits shown.
            false
                if self
                    .paid
                    .distribution
                    .chances
                    .last()
                    .is_some_and(|&chance| self.tone != 1 && chance < 1e-6) =>
            {
                from_log10(0.5 * (libm::log10(mean) + log10_max))
            }
            false => "above 10¹⁵⁴".into(),
        }
    }
}

pub fn atoms(distribution: &Distribution) -> impl Iterator<Item = Point> {
    distribution
        .amounts
        .iter()
        .zip(&distribution.chances)
        .map(|(&amount, &chance)| [amount, chance])
}
