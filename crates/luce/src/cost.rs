use alloc::boxed::Box;

use libm::{exp, log};

use crate::Error;
use crate::numeric::{BELOW_ONE, TINY, root};

/// Steps in `ln p` that balance truncation against rounding, for a difference of the marginal cost
/// and for a difference of such differences.
const FIRST_STEP: f64 = 1e-5;
const SECOND_STEP: f64 = 1e-2;

/// The efforts that stand in for 0 and 1, where a difference has no room.
const INSIDE: (f64, f64) = (1e-12, 1.0 - 1e-7);

/// What a chance of success costs an agent: strictly convex on `[0, 1]`, with `c(0) = c'(0) = 0`.
///
/// Two methods are enough. The others have numerical defaults, which closed forms make faster
/// and more accurate.
///
/// ```
/// use luce::{Contract, Cost, StandardObjective, Team};
///
/// /// A quadratic cost with a quartic term on top.
/// struct Fatigue(f64);
///
/// impl Cost for Fatigue {
///     fn cost(&self, p: f64) -> f64 {
///         p * p + self.0 * p.powi(4)
///     }
///     fn marginal(&self, p: f64) -> f64 {
///         2.0 * p + 4.0 * self.0 * p.powi(3)
///     }
/// }
///
/// let costs = [Fatigue(0.0), Fatigue(1.0), Fatigue(5.0)];
/// let team = Team::new(&costs)?;
/// let successes = StandardObjective::Linear { values: vec![1.0; 3] };
/// let equal = team.equilibria(1.0, &Contract::equal_split(3), &successes)?;
/// let best = team.optimize(1.0, &successes)?;
/// assert!(best.value > equal.equilibria[0].value);
/// # Ok::<(), luce::Error>(())
/// ```
pub trait Cost {
    /// The cost `c(p)`.
    fn cost(&self, p: f64) -> f64;

    /// The marginal cost `c'(p)`. It may be infinite at 1.
    fn marginal(&self, p: f64) -> f64;

    /// The best response to `reward`, the extra pay that success brings: the `p` with
    /// `c'(p) = reward`, kept within `[0, 1]`.
    fn effort(&self, reward: f64) -> f64 {
        let ceiling = self.marginal(1.0);
        if reward <= 0.0 || reward >= ceiling {
            return f64::from(reward > 0.0);
        }
        let top = if ceiling.is_finite() { 1.0 } else { BELOW_ONE };
        root(|p| self.marginal(p) - reward, 0.0, top, 0.0)
    }

    /// The elasticity of marginal cost, `p c''(p) / c'(p)`, or its limit at 0.
    fn elasticity(&self, p: f64) -> f64 {
        log_slope(|p| log(self.marginal(p)), p, FIRST_STEP)
    }

    /// `p` times the derivative of the elasticity. It only sizes steps, so it may be rough.
    fn elasticity_growth(&self, p: f64) -> f64 {
        log_slope(|p| self.elasticity(p), p, SECOND_STEP).max(0.0)
    }

    /// A promise that the elasticity never falls as `p` rises and that `c''` is monotone.
    /// Proofs of uniqueness and of global optimality rest on it, and are not tried without it.
    fn is_regular(&self) -> bool {
        false
    }

    /// A promise that `p c'' ≥ c'` everywhere, which leaves a Luce contract just one equilibrium.
    fn is_steep(&self) -> bool {
        self.is_regular() && self.elasticity(0.0) >= 1.0
    }

    /// Whether convexity and the promises above are known, and not only seen at sampled points. If
    /// not, they still guide the search, but no result is called proved, exhaustive or bounded.
    fn is_certain(&self) -> bool {
        true
    }

    /// Refuses parameters outside the model. The error's path is relative to the cost.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] names the parameter at fault. The default method has no parameters to name,
    /// and fails unless the marginal cost is 0 at no effort, larger at the effort ½, and larger again
    /// at 1.
    fn check(&self) -> Result<(), Error> {
        let (half, full) = (self.marginal(0.5), self.marginal(1.0));
        if self.marginal(0.0) == 0.0 && half > 0.0 && full > half {
            return Ok(());
        }
        Err(Error::invalid(
            "",
            "must have a marginal cost that starts at 0 and rises",
        ))
    }
}

/// The derivative of `f` in `ln p`, by a central difference that stays inside `(0, 1)`.
fn log_slope(f: impl Fn(f64) -> f64, p: f64, step: f64) -> f64 {
    let p = p.clamp(INSIDE.0, INSIDE.1);
    let step = step.min(-0.01 * log(p));
    (f(p * exp(step)) - f(p * exp(-step))) / (2.0 * step)
}

/// A cost of one type, or a `dyn Cost` by reference or in a box: what a [`Team`](crate::Team) takes.
pub trait AsCost {
    /// The cost itself.
    fn as_cost(&self) -> &dyn Cost;
}

impl<C: Cost> AsCost for C {
    fn as_cost(&self) -> &dyn Cost {
        self
    }
}

impl AsCost for dyn Cost + '_ {
    fn as_cost(&self) -> &dyn Cost {
        self
    }
}

impl AsCost for &(dyn Cost + '_) {
    fn as_cost(&self) -> &dyn Cost {
        *self
    }
}

impl AsCost for Box<dyn Cost + '_> {
    fn as_cost(&self) -> &dyn Cost {
        &**self
    }
}

/// The slope of the best response `p` in the logarithm of its reward.
pub(crate) fn response(cost: &dyn Cost, p: f64) -> f64 {
    if p < 1.0 {
        p / cost.elasticity(p).max(TINY)
    } else {
        0.0
    }
}
