//! The one range type that feeds every axis.

// Not `f64::ln`, which the compiler would also compute for every point of a linear axis.
use libm::{exp, log, log10, pow};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use serde::{Deserialize, Serialize};

use luce_digits::{significant, trim_zeros};

/// A place on an axis, and what is written there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tick {
    pub value: f64,
    pub text: String,
}

impl Tick {
    pub fn new(value: f64, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { value, text }
    }
}

/// A finite range of positive length, with its label.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    from: f64,
    to: f64,
    log: bool,
    /// Named places that replace the ticks. Where they would collide, the earlier ones stay.
    pub marks: Vec<Tick>,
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

    /// Makes this an axis of counts, whose ticks are whole numbers.
    #[must_use]
    pub fn of_counts(mut self) -> Self {
        self.whole = true;
        self
    }

    /// Gives the axis these marks in place of its automatic ticks.
    #[must_use]
    pub fn marked(mut self, marks: impl IntoIterator<Item = Tick>) -> Self {
        self.marks = marks.into_iter().collect();
        self
    }

    /// About `most` ticks or fewer.
    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        if !self.marks.is_empty() {
            return self.marks.clone();
        }
        let most = most.max(2) as f64;
        let decades = log10(self.to) - log10(self.from);
        let values = if self.log && decades > 0.9 {
            self.powers_of_ten(decades, most)
        } else {
            self.even_steps(most)
        };
        let within = |value: &f64| (-1e-9..=1.0 + 1e-9).contains(&self.part(*value));
        let tick = |value: f64| Tick::new(value, self.tick_text(value));
        values.into_iter().filter(within).map(tick).collect()
    }

    fn powers_of_ten(&self, decades: f64, most: f64) -> Vec<f64> {
        let has_room = decades * 3.0 <= most + 1.5;
        let steps: &[f64] = if has_room { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let powers = log10(self.from).floor() as i32..=log10(self.to).ceil() as i32;
        powers
            .step_by((decades / most).ceil() as usize)
            .flat_map(|power| steps.iter().map(move |step| step * pow(10.0, power.into())))
            .collect()
    }

    fn even_steps(&self, most: f64) -> Vec<f64> {
        // plotters compares with absolute tolerances, so it gets the range in units near its length.
        let length = self.to - self.from;
        let unit = pow(10.0, log10(length).floor());
        let range = RangedCoordf64::from(self.from / unit - 1e-10..self.to / unit + 1e-10);
        let most = if self.whole {
            most.min(length.floor())
        } else {
            most
        };
        (range.key_points(most as usize + 1).iter())
            .map(|value| (value * 1e3).round() / 1e3 * unit + 0.0)
            .filter(|value| !self.whole || (value - value.round()).abs() < 1e-6)
            .collect()
    }

    /// Decimals go on below where they would usually stop, rather than mix two notations.
    fn tick_text(&self, value: f64) -> String {
        if !self.log && self.to >= 1e-4 && (1e-6..1e-4).contains(&value) {
            trim_zeros(&format!("{value:.16}")).into()
        } else {
            significant(value, 11)
        }
    }
}
