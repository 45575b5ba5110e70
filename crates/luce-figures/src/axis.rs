//! The one range type that feeds every axis.

// Not `f64::ln`, which the compiler would also compute for every point of a linear axis.
use libm::{exp, log, log10, pow};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use serde::{Deserialize, Serialize};

use crate::text::{significant, trim_zeros};

/// A finite range of positive length, with its label.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    from: f64,
    to: f64,
    log: bool,
    /// Named places that replace the ticks. Where they would collide, the earlier ones stay.
    pub marks: Vec<(f64, String)>,
    /// Whether only whole numbers have a meaning.
    pub whole: bool,
    /// Whether the marks are names at 1, 2, …, which give way to numbers and a key if they are long.
    pub keyed: bool,
}

/// The least round number at or above `x`, which must be positive to mean anything.
pub fn round_up(x: f64) -> f64 {
    let x = if x > 0.0 { x.clamp(1e-290, 1e300) } else { 1.0 };
    let unit = pow(10.0, log10(x).floor());
    let steps = [1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0];
    unit * steps
        .into_iter()
        .find(|step| step * unit >= x * (1.0 - 1e-12))
        .unwrap_or(10.0)
}

impl Axis {
    /// A linear axis. A range that is empty or not finite is replaced by a usable one.
    pub fn new(label: impl Into<String>, from: f64, to: f64) -> Self {
        let from = if from.is_nan() {
            0.0
        } else {
            from.clamp(-1e300, 1e300)
        };
        let least = (1e-9 * from.abs()).max(1e-290);
        let to = if to - from >= least {
            to.min(2e300)
        } else {
            from + if from == 0.0 { 1.0 } else { least }
        };
        Self {
            label: label.into(),
            from,
            to,
            log: false,
            marks: Vec::new(),
            whole: false,
            keyed: false,
        }
    }

    /// A logarithmic axis, or a linear one if the range does not lie above 0.
    pub fn log(label: impl Into<String>, from: f64, to: f64) -> Self {
        let axis = Self::new(label, from, to);
        Self {
            log: axis.from > 0.0,
            ..axis
        }
    }

    pub fn is_log(&self) -> bool {
        self.log
    }

    pub fn range(&self) -> [f64; 2] {
        [self.from, self.to]
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn part(&self, value: f64) -> f64 {
        let scale = |x: f64| if self.log { log(x) } else { x };
        (scale(value) - scale(self.from)) / (scale(self.to) - scale(self.from))
    }

    pub fn value(&self, part: f64) -> f64 {
        let mix = |from: f64, to: f64| from + part * (to - from);
        if self.log {
            exp(mix(log(self.from), log(self.to)))
        } else {
            mix(self.from, self.to)
        }
    }

    /// About `most` ticks or fewer, with their text.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        if !self.marks.is_empty() {
            return self.marks.clone();
        }
        let most = most.max(2) as f64;
        let mut values = Vec::new();
        let decades = log10(self.to) - log10(self.from);
        if self.log && decades > 0.9 {
            let steps: &[f64] = if decades * 3.0 <= most + 1.5 {
                &[1.0, 2.0, 5.0]
            } else {
                &[1.0]
            };
            let powers = log10(self.from).floor() as i32..=log10(self.to).ceil() as i32;
            for power in powers.step_by((decades / most).ceil() as usize) {
                values.extend(steps.iter().map(|step| step * pow(10.0, power.into())));
            }
        } else {
            // plotters compares with absolute tolerances, so it gets the range in units near its length.
            let unit = pow(10.0, log10(self.to - self.from).floor());
            let range = RangedCoordf64::from(self.from / unit - 1e-10..self.to / unit + 1e-10);
            let most = if self.whole {
                most.min((self.to - self.from).floor())
            } else {
                most
            };
            values.extend(
                range
                    .key_points(most as usize + 1)
                    .iter()
                    .map(|value| (value * 1e3).round() / 1e3 * unit + 0.0),
            );
            values.retain(|value| !self.whole || (value - value.round()).abs() < 1e-6);
        }
        values.retain(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.part(value)));
        // Decimals go on below where they would usually stop, rather than mix two notations.
        let is_decimal = |value: f64| !self.log && self.to >= 1e-4 && (1e-6..1e-4).contains(&value);
        let text = |value: f64| {
            if is_decimal(value) {
                trim_zeros(&format!("{value:.16}")).into()
            } else {
                significant(value, 11)
            }
        };
        values
            .into_iter()
            .map(|value| (value, text(value)))
            .collect()
    }
}
