//! Telling whether two results of a search are copies of one equilibrium.
//!
//! Rounding scatters the results for an ordinary equilibrium by very little. A degenerate equilibrium
//! lies in a *valley*: a curve along which the distance from the best responses grows only like a high
//! power. If it grows like `t³`, efforts 0.0005 away still meet the tolerance, and each search stops at
//! another point of the valley.

use alloc::vec::Vec;

use super::Equilibrium;
use super::game::{Game, LEAST_INCENTIVE};
use crate::numeric::{
    Approach, System, TINY, add_scaled, distance, dot, largest, mix, solve, sqrt,
};
use crate::tolerance::{EQUILIBRIUM, LAST_BIT, NOISE, SAME_ROOT};

/// How far rounding can scatter the results for one ill-conditioned equilibrium.
pub(super) const NEARBY: f64 = 1e-6;

/// A result can be this many times its own residual away from its equilibrium.
const MAGNIFICATION: f64 = 1e3;

/// How far along a valley efforts can pass for the equilibrium even to the last digit.
pub(super) const BLUR: f64 = 2e-3;

/// How far along a valley a search can stall, with a residual that is small but more than rounding.
const LONGEST_VALLEY: f64 = 0.1;

/// The largest curvature of a valley that is followed.
const SHARPEST_BEND: f64 = 100.0;

/// Whether `a` and `b` are one equilibrium: very near each other, or joined by a valley.
pub(super) fn is_same(game: &mut Game<'_>, a: &Equilibrium, b: &Equilibrium) -> bool {
    let apart = distance(&a.p, &b.p);
    let residual = a.residual.max(b.residual);
    if apart <= SAME_ROOT.max(MAGNIFICATION * residual) {
        return true;
    }
    let has_stalled = residual > 0.1 * NOISE;
    let reach = if has_stalled { LONGEST_VALLEY } else { BLUR };
    if apart >= reach {
        return false;
    }
    if apart < BLUR && differ_only_by_rounding(game, &a.p, &b.p) {
        return true;
    }
    // Off the middle, where a symmetric game could have a third equilibrium.
    let between: Vec<f64> = (a.p.iter().zip(&b.p))
        .map(|(&a, &b)| mix(a, b, 0.382))
        .collect();
    let allowed = EQUILIBRIUM + if apart < NEARBY { 0.001 * apart } else { 0.0 };
    let miss = game.replies(&between).1;
    if miss <= allowed || miss > SHARPEST_BEND * apart * apart {
        return miss <= allowed;
    }
    // The straight line from `a` to `b` leaves a valley that bends, so look for the floor beside it.
    let mut direction: Vec<f64> = b.p.iter().zip(&a.p).map(|(b, a)| b - a).collect();
    let length = sqrt(dot(&direction, &direction));
    direction.iter_mut().for_each(|entry| *entry /= length);
    let mut floor = between.clone();
    let mut section = CrossSection {
        game,
        centre: &between,
        direction,
        point: Vec::new(),
        residual: Vec::new(),
    };
    solve(&mut section, &mut floor, Approach::Nearest, LAST_BIT, 20);
    distance(&floor, &between) < apart && game.replies(&clamped(&floor)).1 <= allowed
}

/// Whether each agent has the same effort in `a` and `b`, or efforts that need the same reward but for
/// rounding. With a cubic cost, a reward of 1e-13 already buys an effort of 3e-7.
fn differ_only_by_rounding(game: &Game<'_>, a: &[f64], b: &[f64]) -> bool {
    game.costs.iter().enumerate().all(|(i, cost)| {
        let reward_gap = (cost.marginal(a[i]) - cost.marginal(b[i])).abs() / game.budget;
        (a[i] - b[i]).abs() <= SAME_ROOT || reward_gap <= LEAST_INCENTIVE
    })
}

fn clamped(p: &[f64]) -> Vec<f64> {
    p.iter().map(|p| p.clamp(0.0, 1.0)).collect()
}

/// The equations for the floor of a valley where it crosses a plane: the efforts lie in the plane, and
/// differ from their best responses only along the valley.
struct CrossSection<'a, 'g> {
    game: &'a mut Game<'g>,
    /// A point of the plane.
    centre: &'a [f64],
    /// The unit vector along the valley, at right angles to the plane.
    direction: Vec<f64>,
    /// The solver's present point, and the equations' residual there.
    point: Vec<f64>,
    residual: Vec<f64>,
}

impl CrossSection<'_, '_> {
    fn residual_at(&mut self, p: &[f64]) -> Vec<f64> {
        let replies = self.game.replies(&clamped(p)).0;
        let mut residual: Vec<f64> = p.iter().zip(replies).map(|(p, reply)| p - reply).collect();
        let offset: Vec<f64> = p
            .iter()
            .zip(self.centre)
            .map(|(p, centre)| p - centre)
            .collect();
        // Along the valley, the distance from the plane takes the place of the miss.
        let correction = dot(&offset, &self.direction) - dot(&residual, &self.direction);
        add_scaled(&mut residual, correction, &self.direction);
        residual
    }
}

impl System for CrossSection<'_, '_> {
    fn residual(&mut self, x: &[f64], out: &mut [f64]) {
        (self.point, self.residual) = (x.to_vec(), self.residual_at(x));
        out.copy_from_slice(&self.residual);
    }

    fn product(&mut self, v: &[f64], out: &mut [f64]) {
        const DIFFERENCE: f64 = 1e-9;
        let step = DIFFERENCE / largest(v).max(TINY);
        let mut moved = self.point.clone();
        add_scaled(&mut moved, step, v);
        for (i, residual) in self.residual_at(&moved).into_iter().enumerate() {
            out[i] = (residual - self.residual[i]) / step;
        }
    }

    fn stride(&self) -> f64 {
        LONGEST_VALLEY
    }
}
