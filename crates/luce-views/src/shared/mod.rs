//! What several views use. Nothing here refers to any one of them.

pub mod adopt;
pub mod bars;
pub mod branches;
pub mod dots;
pub mod ladder;
pub mod measure;
pub mod needs;
pub mod optimum;
pub mod outcomes;
pub mod region;
pub mod rows;
pub mod rules;
pub mod unpaid;
pub mod wanted;

pub fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().copied().fold(0.0, f64::max)
}

/// The largest difference between two lists of efforts.
pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f64::max)
}

/// How a run of numbers moves, as a verb.
pub fn trend(numbers: &[f64]) -> &'static str {
    let sizes = numbers.iter().map(|x| x.abs()).filter(|x| x.is_finite());
    let noise = 1e-6 * sizes.fold(0.0, f64::max);
    let mut rises: Vec<bool> = numbers
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .filter(|step| step.abs() > noise)
        .map(|step| step > 0.0)
        .collect();
    rises.dedup();
    match rises[..] {
        [] => "stays the same",
        [true] => "rises",
        [false] => "falls",
        [true, false] => "rises and then falls",
        [false, true] => "falls and then rises",
        _ => "goes up and down",
    }
}
