use alloc::{format, vec::Vec};

use crate::error::each_positive;
use crate::numeric::{largest, sum};
use crate::{Error, count};

/// What the principal wants: a smooth function of the efforts that rises in each of them.
pub trait Objective {
    /// The value `V(p)`.
    fn value(&self, p: &[f64]) -> f64;

    /// Returns `V(p)`, or any fixed increasing function of it that is better scaled, and writes
    /// the gradient of what it returns.
    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64;

    /// What the solver may assume of the objective.
    fn shape(&self) -> Shape {
        Shape::General
    }

    /// A promise that the value is linear in each effort while the others stay fixed, as the mean of
    /// anything that depends only on who succeeds is. It makes the optimum's bound far tighter.
    fn is_multilinear(&self) -> bool {
        false
    }

    /// Refuses an objective that does not fit this many agents. The error's path is relative to
    /// the objective.
    fn check(&self, _agents: usize) -> Result<(), Error> {
        Ok(())
    }
}

/// The forms of objective for which an optimum can be proved global.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// The score is linear in the efforts.
    Linear,
    /// The score depends only on the chance that everyone fails.
    AnySuccess,
    /// Nothing is promised.
    General,
}

/// The built-in objectives.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(tag = "kind", rename_all = "kebab-case"))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum StandardObjective {
    /// The expected worth of the successes, `Σ wᵢ pᵢ`.
    Linear {
        /// What each agent's success is worth, above 0.
        values: Vec<f64>,
    },
    /// The chance of `k` or more successes.
    AtLeast {
        /// From 1 to the number of agents.
        k: usize,
    },
}

impl Objective for StandardObjective {
    fn value(&self, p: &[f64]) -> f64 {
        match self {
            Self::Linear { values } => sum(values.iter().zip(p).map(|(value, p)| value * p)),
            Self::AtLeast { k } => count::at_least(p, *k, &mut []).chance,
        }
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        match self {
            Self::Linear { values } => {
                let unit = largest(values);
                gradient.iter_mut().zip(values).for_each(|(slope, value)| *slope = value / unit);
                sum(gradient.iter().zip(p).map(|(slope, p)| slope * p))
            }
            // The log-odds keep their slope where the chance itself rounds to 0 or 1.
            Self::AtLeast { k } => count::at_least(p, *k, gradient).log_odds,
        }
    }

    fn shape(&self) -> Shape {
        match self {
            Self::Linear { .. } => Shape::Linear,
            Self::AtLeast { k: 1 } => Shape::AnySuccess,
            Self::AtLeast { .. } => Shape::General,
        }
    }

    fn is_multilinear(&self) -> bool {
        true
    }

    fn check(&self, agents: usize) -> Result<(), Error> {
        match self {
            Self::Linear { values } => {
                each_positive("values", values, agents)?;
                let fits = values.iter().sum::<f64>().is_finite();
                fits.then_some(()).ok_or_else(|| Error::invalid("values", "must add up to less than 1.7e308"))
            }
            Self::AtLeast { k } if (1..=agents).contains(k) => Ok(()),
            Self::AtLeast { .. } => {
                Err(Error::invalid("k", format!("must be a whole number from 1 to {agents}, the number of agents")))
            }
        }
    }
}
