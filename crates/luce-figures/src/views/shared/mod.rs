//! What several views use. Nothing here refers to any one of them.

pub mod adopt;
mod bars;
pub mod branches;
pub mod measure;
pub mod optimum;
pub mod region;
pub mod wanted;

use luce::Contract;

pub fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().copied().fold(0.0, f64::max)
}

/// Each agent's share of the budget when everyone succeeds, under a Luce contract.
pub fn shares_if_all_succeed(contract: &Contract) -> Option<Vec<f64>> {
    let Contract::Luce { weights, tiers } = contract else {
        return None;
    };
    let first = tiers.iter().min()?;
    let leading: Vec<f64> = weights
        .iter()
        .zip(tiers)
        .map(|(&weight, tier)| if tier == first { weight } else { 0.0 })
        .collect();
    let top = largest(&leading);
    let total: f64 = leading.iter().map(|weight| weight / top).sum();
    Some(leading.iter().map(|weight| weight / top / total).collect())
}

pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f64::max)
}

/// `x` to a few significant digits, so that a drag lands on numbers that can be read and typed.
pub fn rounded(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}
