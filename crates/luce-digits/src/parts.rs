//! A whole and its parts, rounded so that the parts add up to the whole.

use crate::{decimals_for, fixed, round_to, short, trim_zeros, with_commas, with_currency};

/// Computed shares that differ by less than this are equal.
const ROUNDING: f64 = 1e-9;

/// Divides a whole number of units by `shares` that add up to at most 1. Each share is rounded down,
/// and the units that are left over go to the largest remainders. Thirds of 100 are 34, 33 and 33.
pub fn apportion(units: f64, shares: &[f64]) -> Vec<f64> {
    let exact: Vec<f64> = shares.iter().map(|share| share * units).collect();
    let mut parts: Vec<f64> = exact.iter().map(|part| part.floor()).collect();
    let left_over = exact.iter().sum::<f64>().round() - parts.iter().sum::<f64>();
    let remainder = |i: usize| round_to(exact[i].fract(), 9);
    let mut order: Vec<usize> = (0..shares.len()).collect();
    order.sort_unstable_by(|&a, &b| remainder(b).total_cmp(&remainder(a)).then(a.cmp(&b)));
    for &i in order.iter().take(left_over as usize) {
        parts[i] += 1.0;
    }
    parts
}

/// Divides `whole` into parts with so many `decimals`. If equal shares would then get unequal parts,
/// it takes more decimals, up to `most`. So halves of 125 are 62.5 each, and not 63 and 62.
fn divide(whole: f64, shares: &[f64], decimals: i32, most: i32) -> Vec<f64> {
    let unit = libm::exp10(decimals.into());
    let parts = apportion((whole * unit).round(), shares);
    let mut order: Vec<usize> = (0..shares.len()).collect();
    order.sort_unstable_by(|&a, &b| shares[a].total_cmp(&shares[b]));
    let is_uneven = |pair: &[usize]| {
        shares[pair[1]] - shares[pair[0]] < ROUNDING && parts[pair[0]] != parts[pair[1]]
    };
    if decimals < most && order.windows(2).any(is_uneven) {
        return divide(whole, shares, decimals + 1, most);
    }
    parts.iter().map(|part| part / unit).collect()
}

/// Writes the shares of a whole as percentages that add up to 100%, with as few decimals as will do.
/// A share that would read as none or all gets more digits.
pub fn percentages(shares: &[f64]) -> Vec<String> {
    let is_lost = |parts: &[f64]| {
        (parts.iter().zip(shares)).any(|(&part, &share)| part == 0.0 && share > ROUNDING)
    };
    let mut parts = divide(100.0, shares, 0, 1);
    if is_lost(&parts) {
        parts = divide(100.0, shares, 1, 1);
    }
    let write = |(&part, &share): (&f64, &f64)| match part {
        0.0 if share > ROUNDING => "under 0.1%".into(),
        100.0 if share < 1.0 - ROUNDING => "over 99.9%".into(),
        _ => format!("{}%", trim_zeros(&fixed(part, 1))),
    };
    parts.iter().zip(shares).map(write).collect()
}

/// A sum of money, such as a prize, with the precision in which it and its parts are written.
#[derive(Clone, Copy, Debug)]
pub struct Money<'a> {
    whole: f64,
    decimals: i32,
    currency: &'a str,
}

impl<'a> Money<'a> {
    /// Takes the decimals that show so many `digits` of the `whole`, and any more that the whole itself has.
    pub fn new(whole: f64, digits: i32) -> Self {
        let leading = (libm::log10(whole.max(1e-290)) + ROUNDING).floor() as i32;
        let least = (digits - 1 - leading).max(0);
        let most = least.max(decimals_for(whole).into());
        let is_exact = |&decimals: &i32| (round_to(whole, decimals) - whole).abs() <= 1e-12 * whole;
        let decimals = (least..=most.max(2)).find(is_exact).unwrap_or(least);
        Self {
            whole: round_to(whole, decimals),
            decimals,
            currency: "",
        }
    }

    #[must_use]
    pub fn in_currency(self, currency: &'a str) -> Self {
        Self { currency, ..self }
    }

    /// Returns the whole sum, rounded as it is written.
    pub fn whole(self) -> f64 {
        self.whole
    }

    /// Divides the sum by `shares` that add up to at most 1, into amounts that [`write`](Self::write) shows exactly.
    pub fn divide(self, shares: &[f64]) -> Vec<f64> {
        divide(self.whole, shares, self.decimals, self.decimals.max(2))
    }

    /// Writes an amount of this money. A whole number has no decimals, and any other has at least two.
    pub fn write(self, amount: f64) -> String {
        let amount = round_to(amount, self.decimals.max(2));
        let decimals = match amount {
            _ if amount.fract() == 0.0 => 0,
            _ if round_to(amount, 2) == amount => 2,
            _ => self.decimals as usize,
        };
        // A sum of money is written out, unless it is beyond any real one.
        let number = if decimals > 12 || amount.abs() >= 1e16 {
            short(amount)
        } else {
            with_commas(format!("{amount:.decimals$}")).replace('-', "−")
        };
        with_currency(&number, self.currency)
    }

    /// Writes an average or another amount that is no part of the sum, no more finely than the sum itself.
    pub fn about(self, amount: f64) -> String {
        self.write(round_to(amount, self.decimals))
    }

    /// Divides the sum by `shares`, and writes each part.
    pub fn parts(self, shares: &[f64]) -> Vec<String> {
        let amounts = self.divide(shares).into_iter();
        amounts.map(|amount| self.write(amount)).collect()
    }
}
