//! What several views use. Nothing here refers to any one of them.

pub mod adopt;
mod bars;
pub mod branches;
pub mod ladder;
pub mod measure;
pub mod optimum;
pub mod region;
pub mod rules;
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

/// How a run of numbers moves, as a verb.
pub fn trend(numbers: &[f64]) -> &'static str {
    let noise = 1e-6
        * numbers
            .iter()
            .filter(|x| x.is_finite())
            .fold(0.0, |top: f64, x| top.max(x.abs()));
    let mut turns: Vec<bool> = numbers
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .filter(|step| step.abs() > noise)
        .map(|step| step > 0.0)
        .collect();
    turns.dedup();
    match turns[..] {
        [] => "stays the same",
        [true] => "rises",
        [false] => "falls",
        [true, false] => "rises and then falls",
        [false, true] => "falls and then rises",
        _ => "goes up and down",
    }
}
