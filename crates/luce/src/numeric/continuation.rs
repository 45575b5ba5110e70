//! Newton's method, made global by pseudo-transient continuation.

use alloc::{vec, vec::Vec};

use super::anderson::accelerate;
use super::krylov::gmres;
use super::{add_scaled, dot, largest};
use crate::tolerance::{NOISE, SETTLED};

/// With a residual below this, the root is near enough to finish on, stable or not.
const NEAR_ROOT: f64 = 1e-7;

/// Equations `r(x) = 0` whose flow `ẋ = −r(x)` has a meaning.
pub(crate) trait System {
    /// Writes `r(x)`, and makes `x` the point that the other methods refer to.
    fn residual(&mut self, x: &[f64], out: &mut [f64]);

    /// Multiplies `v` by the Jacobian.
    fn product(&mut self, v: &[f64], out: &mut [f64]);

    /// The Jacobian's diagonal, or something near it, to precondition with.
    fn diagonal(&mut self, out: &mut [f64]) {
        out.fill(1.0);
    }

    /// The longest step worth trying.
    fn stride(&self) -> f64;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Approach {
    /// Start with Newton steps, which find unstable roots as readily as stable ones.
    Nearest,
    /// Try Anderson acceleration before those, for where it cannot matter which root is found.
    Quickest,
    /// Follow the flow to a stable root, however far away.
    Flow,
}

/// Moves `x` until the residual is below `tolerance`, rounding stops it or `steps` are spent.
/// The caller judges the result.
///
/// Each step is one of implicit Euler along the flow, `(J + damping) Δ = −r`. The damping rises when the
/// linear model misses and falls when it holds, so the last steps are Newton's.
pub(crate) fn solve(
    system: &mut dyn System,
    x: &mut Vec<f64>,
    approach: Approach,
    tolerance: f64,
    steps: usize,
) {
    if approach == Approach::Quickest && accelerate(system, x, tolerance) {
        return;
    }
    let size = x.len();
    let [mut r, mut next_r, mut scale, mut scaled] = [(); 4].map(|()| vec![0.0; size]);
    let mut damping = if approach == Approach::Flow {
        2.0
    } else {
        NOISE
    };
    system.residual(x, &mut r);
    for _ in 0..steps {
        let error = largest(&r);
        if error <= tolerance || !error.is_finite() || damping > 1.0 / SETTLED {
            return;
        }
        system.diagonal(&mut scale);
        scale
            .iter_mut()
            .for_each(|entry| *entry = -1.0 / (*entry + damping));
        let mut product = |v: &[f64], out: &mut [f64]| {
            (0..size).for_each(|i| scaled[i] = v[i] * scale[i]);
            system.product(&scaled, out);
            (0..size).for_each(|i| out[i] = -out[i] - damping * scaled[i]);
        };
        let mut step = gmres(
            &mut product,
            &r,
            error.max(0.1 * tolerance / error).min(0.02),
        );
        (0..size).for_each(|i| step[i] *= scale[i]);

        let against_flow = approach == Approach::Flow && dot(&step, &r) > 0.0 && error > NEAR_ROOT;
        if largest(&step) <= system.stride() && !against_flow {
            let mut next = x.clone();
            add_scaled(&mut next, 1.0, &step);
            system.residual(&next, &mut next_r);
            (0..size).for_each(|i| step[i] = next_r[i] + damping * step[i]);
            let miss = dot(&step, &step) / dot(&r, &r);
            if miss <= 0.5 {
                *x = next;
                core::mem::swap(&mut r, &mut next_r);
                damping = (damping * if miss < 0.01 { 0.03 } else { 0.3 }).max(NOISE);
                continue;
            }
            system.residual(x, &mut r);
            if error < SETTLED {
                return;
            }
        }
        damping = (4.0 * damping).max(0.1 * error.min(1.0));
    }
}
