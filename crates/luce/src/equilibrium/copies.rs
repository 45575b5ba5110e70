//! Telling whether two results of a search are copies of one equilibrium.
//!
//! Rounding scatters the results for an ordinary equilibrium by very little. A degenerate equilibrium
//! lies in a *valley*: a curve along which the distance from the best responses grows only like a high
//! power. If it grows like `t³`, efforts 0.0005 away still meet the tolerance, and each search stops at
//! another point of the valley.

use alloc::vec::Vec;

use super::Equilibrium;
use super::game::{Game, LEAST_INCENTIVE};
use crate::Cost;
use crate::numeric::{Approach, distance, mix, ranking};
use crate::tolerance::{EQUILIBRIUM, NOISE, SAME_ROOT};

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

/// The most agents that are held still in turn, in looking for a valley's floor.
const MOST_HELD: usize = 12;

/// Whether two results differ by less than boxes can resolve. Near an effort of 0 or 1, boxes resolve far smaller differences.
pub(super) fn is_blur_of(a: &Equilibrium, b: &Equilibrium) -> bool {
    const RESOLUTION: f64 = 1e-7;
    let agree = |(&a, &b): (&f64, &f64)| (a - b).abs() <= RESOLUTION * a.max(b).min(1.0 - a.min(b));
    a.p.iter().zip(&b.p).all(agree)
}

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
    if game.replies(&between).1 <= allowed {
        return true;
    }
    if miss_in_effort_or_reward(game, &between) > allowed + SHARPEST_BEND * apart * apart {
        return false;
    }
    // The straight line from `a` to `b` leaves a valley that bends. On the valley's floor, all agents but
    // one give exact best responses. Which one comes closest depends on the costs, so those who move most are tried in turn.
    let gap = |i: usize| (a.p[i] - b.p[i]).abs();
    let movers = ranking(between.len(), &gap).into_iter().take(MOST_HELD);
    // An agent who hardly moves is content at any equilibrium nearby, so holding it could join two true ones.
    // Such an agent is therefore held only if `a` and `b` agree in every digit that the page shows.
    let least_gap = if apart < 10.0 * NEARBY {
        0.0
    } else {
        100.0 * allowed
    };
    movers.filter(|&i| gap(i) > least_gap).any(|held| {
        let floor = with_one_held(game, &between, held);
        floor.is_some_and(|p| distance(&p, &between) < apart && game.replies(&p).1 <= allowed)
    })
}

/// How far the efforts `p` are from their best responses. Each agent's miss is measured in effort or in reward,
/// whichever is less, because a steep cost turns a tiny difference in reward into a large one in effort.
fn miss_in_effort_or_reward(game: &mut Game<'_>, p: &[f64]) -> f64 {
    let incentives = game.incentives(p);
    let replies = game.responses(&incentives);
    let miss = |i: usize| {
        let reward_miss = game.costs[i].marginal(p[i]) / game.budget - incentives[i];
        (p[i] - replies[i]).abs().min(reward_miss.abs())
    };
    (0..p.len()).map(miss).fold(0.0, f64::max)
}

/// Returns the efforts near `p` at which everyone gives a best response, except that agent `held` stays where it is.
fn with_one_held(game: &mut Game<'_>, p: &[f64], held: usize) -> Option<Vec<f64>> {
    let (guess, fixed) = (game.incentives(p), FixedEffort(p[held]));
    let mut costs = game.costs.to_vec();
    costs[held] = &fixed;
    let found = Game::new(&costs, game.budget, game.contract).settle(&guess, Approach::Nearest);
    found.map(|one| one.p)
}

/// Stands in for the cost of an agent who makes the same effort for any reward.
struct FixedEffort(f64);

impl Cost for FixedEffort {
    fn cost(&self, _: f64) -> f64 {
        0.0
    }

    fn marginal(&self, _: f64) -> f64 {
        0.0
    }

    fn effort(&self, _: f64) -> f64 {
        self.0
    }

    fn elasticity(&self, _: f64) -> f64 {
        f64::INFINITY
    }
}

/// Whether each agent has the same effort in `a` and `b`, or efforts that need the same reward but for
/// rounding. With a cubic cost, a reward of 1e-13 already buys an effort of 3e-7.
fn differ_only_by_rounding(game: &Game<'_>, a: &[f64], b: &[f64]) -> bool {
    game.costs.iter().enumerate().all(|(i, cost)| {
        let reward_gap = (cost.marginal(a[i]) - cost.marginal(b[i])).abs() / game.budget;
        (a[i] - b[i]).abs() <= SAME_ROOT || reward_gap <= LEAST_INCENTIVE
    })
}
