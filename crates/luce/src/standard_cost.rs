use libm::{exp, expm1, log, log1p, pow};

use crate::error::positive;
use crate::numeric::{BELOW_ONE, sqrt};
use crate::{Cost, Error};

/// Adding this to 1 changes nothing.
const VANISHING: f64 = 1e-17;

/// The built-in costs. Each is given by its marginal cost, with `c(0) = 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum StandardCost {
    /// `c' = C p^(k−1)`.
    Power {
        /// `C > 0`.
        scale: f64,
        /// `k > 1`. A scenario may leave it out for 2.
        #[cfg_attr(feature = "serde", serde(default = "quadratic_exponent"))]
        #[cfg_attr(feature = "typescript", tsify(optional))]
        exponent: f64,
    },
    /// `c' = C (e^(ap) − 1) / (e^a − 1)`.
    Exponential {
        /// `C > 0`.
        scale: f64,
        /// `a > 0`.
        rate: f64,
    },
    /// `c' = C p / (1 − p)`, so that certain success is out of reach.
    Barrier {
        /// `C > 0`.
        scale: f64,
    },
}

#[cfg(feature = "serde")]
const fn quadratic_exponent() -> f64 {
    2.0
}

impl StandardCost {
    /// The paper's cost, `½ C p²`.
    pub const fn quadratic(scale: f64) -> Self {
        Self::Power {
            scale,
            exponent: 2.0,
        }
    }

    /// The factor `C`.
    pub const fn scale(&self) -> f64 {
        let (Self::Power { scale, .. } | Self::Exponential { scale, .. } | Self::Barrier { scale }) =
            *self;
        scale
    }

    /// The same kind of cost with another factor `C`.
    pub const fn with_scale(mut self, new: f64) -> Self {
        let (Self::Power { scale, .. } | Self::Exponential { scale, .. } | Self::Barrier { scale }) =
            &mut self;
        *scale = new;
        self
    }
}

fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        1.0 => base,
        2.0 => base * base,
        0.5 => sqrt(base),
        _ => pow(base, exponent),
    }
}

/// `(1 − e^(−z)) / z`, which is 1 at 0 and cannot overflow.
fn damped(z: f64) -> f64 {
    if z < VANISHING { 1.0 } else { -expm1(-z) / z }
}

/// `Σ z^(j−2) / divisor(j)` from `j = 2`, for the `z < 0.1` at which the closed forms cancel.
fn series(z: f64, factorial: bool) -> f64 {
    let (mut term, mut total) = (1.0, 0.0);
    for j in (2..20).map(f64::from) {
        total += term / j;
        term *= if factorial { z / j } else { z };
    }
    total
}

impl Cost for StandardCost {
    fn cost(&self, p: f64) -> f64 {
        self.scale()
            * match *self {
                Self::Power { exponent, .. } => power(p, exponent) / exponent,
                Self::Exponential { rate, .. } if rate * p < 0.1 => {
                    p * p * series(rate * p, true) * exp(-rate) / damped(rate)
                }
                Self::Exponential { rate, .. } => {
                    (exp(rate * (p - 1.0)) - exp(-rate) * (1.0 + rate * p)) / (-rate * expm1(-rate))
                }
                Self::Barrier { .. } if p < 0.1 => p * p * series(p, false),
                Self::Barrier { .. } => -log1p(-p) - p,
            }
    }

    fn marginal(&self, p: f64) -> f64 {
        self.scale()
            * match *self {
                Self::Power { exponent, .. } => power(p, exponent - 1.0),
                Self::Exponential { rate, .. } => {
                    exp(rate * (p - 1.0)) * p * (damped(rate * p) / damped(rate))
                }
                Self::Barrier { .. } => p / (1.0 - p),
            }
    }

    fn effort(&self, reward: f64) -> f64 {
        let ratio = reward / self.scale();
        match *self {
            _ if ratio <= 0.0 => 0.0,
            Self::Barrier { .. } if ratio > 1.0 / VANISHING => BELOW_ONE,
            Self::Barrier { .. } => (ratio / (1.0 + ratio)).min(BELOW_ONE),
            _ if ratio >= 1.0 => 1.0,
            Self::Power { exponent, .. } => power(ratio, 1.0 / (exponent - 1.0)),
            Self::Exponential { rate, .. } if rate < VANISHING => ratio,
            Self::Exponential { rate, .. } if rate < 700.0 => {
                (log1p(ratio * expm1(rate)) / rate).min(1.0)
            }
            Self::Exponential { rate, .. } => (1.0 + log(ratio + exp(-rate)) / rate).max(0.0),
        }
    }

    fn elasticity(&self, p: f64) -> f64 {
        match *self {
            Self::Power { exponent, .. } => exponent - 1.0,
            Self::Exponential { rate, .. } => 1.0 / damped(rate * p),
            Self::Barrier { .. } => 1.0 / (1.0 - p),
        }
    }

    fn elasticity_growth(&self, p: f64) -> f64 {
        match *self {
            Self::Power { .. } => 0.0,
            Self::Exponential { rate, .. } => {
                let elasticity = self.elasticity(p);
                (elasticity * (1.0 - elasticity * exp(-rate * p))).max(0.0)
            }
            Self::Barrier { .. } => p / ((1.0 - p) * (1.0 - p)),
        }
    }

    fn is_regular(&self) -> bool {
        true
    }

    fn check(&self) -> Result<(), Error> {
        positive("scale", self.scale())?;
        match *self {
            Self::Power { exponent, .. } if !(exponent > 1.0 && exponent.is_finite()) => Err(
                Error::invalid("exponent", "must be a finite number above 1"),
            ),
            Self::Exponential { rate, .. } => positive("rate", rate),
            _ => Ok(()),
        }
    }
}
