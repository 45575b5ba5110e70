use alloc::{format, vec::Vec};

use libm::exp;

use crate::error::each_positive;
use crate::numeric::{BELOW_ONE, dot, largest, sum};
use crate::{Error, count};

/// What the principal wants: a smooth function of the efforts that rises in each of them.
///
/// The solver relies on all of this:
///
/// - Both methods are pure. They take one effort from 0 to 1 for each agent, ends included, and are
///   called only after [`check`](Self::check) has passed.
/// - The value never falls when an effort rises, and rises inside `(0, 1)`. That puts the optimum on
///   the maximal frontier (Theorem 1), and makes the value at higher efforts a bound.
/// - The value is never NaN. It may be negative, and `−∞` where an effort is 0.
/// - The search keeps every effort at 1e-150 or more. There the score must be finite, and its
///   gradient finite and not negative. The gradient must be exact, since the optimum is where it
///   balances the prices. Second derivatives are taken from it by differences.
/// - Scores within 4e-15 of `|score| + Σ pᵢ ∂score/∂pᵢ` count as equal, so a large constant in the
///   score blurs the optimum.
/// - A score of `+∞` says that nothing is better. It is allowed only where some efforts are 1.
/// - [`shape`](Self::shape), [`is_multilinear`](Self::is_multilinear) and
///   [`successes_needed`](Self::successes_needed) are trusted, not checked. A false promise gives a false proof or bound.
///
/// ```
/// use luce::{Objective, StandardCost, Team};
///
/// /// The chance that everyone succeeds, scored by its logarithm.
/// struct Everyone;
///
/// impl Objective for Everyone {
///     fn value(&self, p: &[f64]) -> f64 {
///         p.iter().product()
///     }
///     fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
///         gradient.iter_mut().zip(p).for_each(|(slope, p)| *slope = 1.0 / p);
///         p.iter().map(|p| p.ln()).sum()
///     }
///     fn is_multilinear(&self) -> bool {
///         true
///     }
/// }
///
/// let costs = [2.0, 3.0].map(StandardCost::quadratic);
/// let best = Team::new(&costs)?.optimize(1.0, &Everyone)?;
/// assert!(best.bound.is_some_and(|bound| bound < 1.001 * best.value));
/// # Ok::<(), luce::Error>(())
/// ```
pub trait Objective {
    /// The value `V(p)`.
    fn value(&self, p: &[f64]) -> f64;

    /// Returns `V(p)`, or any fixed increasing function of it that is better scaled, and writes
    /// the gradient of what it returns over all of `gradient`.
    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64;

    /// Returns `V(p)` and writes its own gradient, which a [price on pay](crate::Team::with_pay_price)
    /// is weighed against. The default rescales the score's gradient by a difference, to about 1e-10.
    fn value_and_gradient(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        const STEP: f64 = 1e-5;
        let scaled = |factor: f64| p.iter().map(|p| p * factor).collect::<Vec<f64>>();
        let (value, _) = (self.value(p), self.score(p, gradient));
        // One-sided and of second order, since an effort of 1 cannot rise.
        let rise = (3.0 * value - 4.0 * self.value(&scaled(1.0 - STEP))
            + self.value(&scaled(1.0 - 2.0 * STEP)))
            / (2.0 * STEP);
        let per_score = rise / dot(gradient, p);
        let per_score = if per_score.is_finite() {
            per_score.max(0.0)
        } else {
            0.0
        };
        gradient.iter_mut().for_each(|slope| *slope *= per_score);
        value
    }

    /// Whether the value is known to rise in every effort, and not only seen to at sampled points.
    /// If not, no optimum is called proved or bounded.
    fn is_certain(&self) -> bool {
        true
    }

    /// What the solver may assume of the objective.
    fn shape(&self) -> Shape {
        Shape::General
    }

    /// A promise that the value is linear in each effort while the others stay fixed, as the mean of
    /// anything that depends only on who succeeds is. It makes the optimum's bound far tighter.
    fn is_multilinear(&self) -> bool {
        false
    }

    /// A promise that the value is the probability that at least this many agents succeed. It gives
    /// the optimum a close bound in large teams, and speeds up the search for the best piece rate.
    fn successes_needed(&self) -> Option<usize> {
        None
    }

    /// Refuses an objective that does not fit this many agents. The error's path is relative to
    /// the objective.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] names the field that does not fit. The default method never fails.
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
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)
)]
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
                gradient
                    .iter_mut()
                    .zip(values)
                    .for_each(|(slope, value)| *slope = value / unit);
                sum(gradient.iter().zip(p).map(|(slope, p)| slope * p))
            }
            // The log-odds keep their slope where the chance itself rounds to 0 or 1.
            Self::AtLeast { k } => count::at_least(p, *k, gradient).log_odds,
        }
    }

    fn value_and_gradient(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        match self {
            Self::Linear { values } => {
                gradient.copy_from_slice(values);
                self.value(p)
            }
            Self::AtLeast { k } => {
                // A certain success has infinite log-odds, but the chance still has a slope there.
                let unsure: Vec<f64> = p.iter().map(|p| p.min(BELOW_ONE)).collect();
                let tail = count::at_least(&unsure, *k, gradient);
                let odds = exp(-tail.log_odds.abs());
                let per_log_odds = odds / ((1.0 + odds) * (1.0 + odds));
                gradient.iter_mut().for_each(|slope| *slope *= per_log_odds);
                tail.chance
            }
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

    fn successes_needed(&self) -> Option<usize> {
        match *self {
            Self::Linear { .. } => None,
            Self::AtLeast { k } => Some(k),
        }
    }

    fn check(&self, agents: usize) -> Result<(), Error> {
        match self {
            Self::Linear { values } => {
                each_positive("values", values, agents)?;
                let fits = values.iter().sum::<f64>().is_finite();
                fits.then_some(())
                    .ok_or_else(|| Error::invalid("values", "must add up to less than 1.7e308"))
            }
            Self::AtLeast { k } if (1..=agents).contains(k) => Ok(()),
            Self::AtLeast { .. } => Err(Error::invalid(
                "k",
                format!("must be a whole number from 1 to {agents}, the number of agents"),
            )),
        }
    }
}
