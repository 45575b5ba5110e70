//! Leaving the constraints whose multipliers are negative.
//!
//! A group's multiplier is its last tier's price less the next one's, so a tier that is priced below
//! the next should merge with it. An agent whose gain for each unit of budget is below its tier's
//! price should come off certain success.

use alloc::vec::Vec;

use super::Face;
use crate::numeric::TINY;

/// Prices closer than this, relatively, count as equal.
const EQUAL: f64 = 1e-10;

/// Which of the constraints with a negative multiplier a step may leave.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::optimum) enum Release {
    All,
    None,
    Worst,
}

impl Face<'_> {
    pub(super) fn release(&mut self, release: Release) {
        let below =
            |upper: f64, lower: f64| (lower - upper) / (lower.abs() + upper.abs()).max(TINY);
        let borders: Vec<f64> = self
            .tiers
            .windows(2)
            .map(|pair| below(pair[0].price, pair[1].price))
            .collect();
        let manned = self.tiers.iter().rfind(|tier| !tier.places.is_empty());
        let last = manned.unwrap_or(&self.tiers[0]);
        let held = last.places.clone().filter(|&k| self.at_bound[k]);
        let ceilings: Vec<(usize, f64)> = held
            .map(|k| (k, below(self.gradient[k] / self.normal[k], last.price)))
            .collect();
        let worst = borders
            .iter()
            .copied()
            .chain(ceilings.iter().map(|ceiling| ceiling.1))
            .fold(0.0, f64::max);
        self.has_wrong_sign = worst > EQUAL;
        if !self.has_wrong_sign || release == Release::None {
            return;
        }
        let bar = if release == Release::Worst {
            worst
        } else {
            EQUAL
        };
        ceilings
            .iter()
            .filter(|ceiling| ceiling.1 >= bar)
            .for_each(|&(k, _)| self.at_bound[k] = false);
        // Pooling adjacent violators, as in isotonic regression, finds many mergers at once.
        let mut pools: Vec<(usize, f64, f64)> = Vec::new();
        for (t, tier) in self.tiers.iter().enumerate() {
            let (mut price, mut total) = (tier.price, tier.schur);
            while let Some(&(end, upper, weight)) = pools.last() {
                let merges = match release {
                    Release::Worst => end == tier.places.start && borders[t - 1] >= bar,
                    Release::All | Release::None => below(upper, price) >= bar,
                };
                if !merges {
                    break;
                }
                pools.pop();
                total += weight;
                if !tier.has_reserve {
                    price += (upper - price) * (weight / total);
                }
            }
            pools.push((tier.places.end, price, total));
        }
        self.set_tiers(&pools.iter().map(|pool| pool.0).collect::<Vec<usize>>());
    }
}
