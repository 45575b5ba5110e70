//! Every equilibrium of a bonus pool with two or more agents.
//!
//! Nobody working is always one. In any other, agent `i` expects the pay `p c'(p) = B σᵢ Π`, where
//! `Π` is the chance that all succeed. So the efforts follow from `L = ln Π`, which must be a root
//! of `Σ ln pᵢ(L) − L`. For regular costs that function is concave: it has at most two roots, or a
//! whole interval of them.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::{Equilibria, Equilibrium};
use crate::Cost;
use crate::accounts::pool_incentives;
use crate::numeric::{BELOW_ONE, distance, root, sum};
use crate::tolerance::LAST_BIT;

/// The least `L` searched. Below it the pay underflows.
const DEEPEST: f64 = -600.0;

/// Below this the function and its slope count as 0.
const FLAT: f64 = 1e-12;

/// The logarithm of the effort that is paid `exp(log_pay)` on average. Newton's method descends to
/// it from above, as `ln(p c'(p))` is convex in `ln p`.
fn log_effort(cost: &dyn Cost, log_pay: f64) -> f64 {
    let mut log_p = if cost.marginal(1.0).is_finite() {
        0.0
    } else {
        log(BELOW_ONE)
    };
    for _ in 0..100 {
        let p = exp(log_p);
        let reward = cost.marginal(p);
        let excess = log_p + log(reward) - log_pay;
        if excess <= LAST_BIT * (1.0 + log_pay.abs()) || reward == 0.0 {
            break;
        }
        log_p -= excess / (1.0 + cost.elasticity(p));
    }
    log_p
}

pub(super) fn equilibria(costs: &[&dyn Cost], budget: f64, shares: &[f64]) -> Equilibria {
    let idle = vec![0.0; costs.len()];
    if shares.contains(&0.0) {
        return Equilibria::dominant(idle);
    }
    let log_prizes: Vec<f64> = shares
        .iter()
        .map(|&share| log(budget) + log(share))
        .collect();
    let log_efforts = |level: f64| {
        costs
            .iter()
            .zip(&log_prizes)
            .map(move |(&cost, prize)| log_effort(cost, prize + level))
    };
    let excess = |level: f64| sum(log_efforts(level)) - level;
    let slope = |level: f64| {
        let free = log_efforts(level)
            .zip(costs)
            .filter(|&(log_p, _)| log_p < 0.0);
        sum(free.map(|(log_p, cost)| 1.0 / (1.0 + cost.elasticity(exp(log_p))))) - 1.0
    };
    let at = |level: f64, stable: bool| {
        let p: Vec<f64> = log_efforts(level).map(exp).collect();
        let replies: Vec<f64> = costs
            .iter()
            .zip(pool_incentives(shares, &p))
            .map(|(cost, share)| cost.effort(budget * share))
            .collect();
        let residual = distance(&replies, &p);
        Equilibrium::new(p, residual, stable)
    };

    let (deep, rise) = (excess(DEEPEST), slope(DEEPEST));
    let level = rise.abs() <= FLAT;
    let neutral = level && deep.abs() <= 10.0 * FLAT;
    let idle_is_stable = if level {
        deep < 0.0 && !neutral
    } else {
        rise > 0.0
    };
    let hides_a_root = !level && (deep > 0.0) == (rise > 0.0);
    let exhaustive = !hides_a_root && costs.iter().all(|cost| cost.is_regular());
    let mut found = Equilibria::listing(
        vec![Equilibrium::new(idle, 0.0, idle_is_stable)],
        exhaustive,
    );
    let upper_root = |from: f64| {
        if excess(0.0) >= -FLAT {
            0.0
        } else {
            root(excess, from, 0.0, 0.0)
        }
    };
    if neutral {
        // A continuum runs up to where the first agent reaches certain success.
        let first_cap = costs
            .iter()
            .zip(&log_prizes)
            .map(|(cost, prize)| log(cost.marginal(1.0)) - prize);
        let top = first_cap.fold(0.0, f64::min);
        found.continuum = excess(top).abs() <= FLAT;
        found.exhaustive &= !found.continuum;
        if found.continuum {
            found
                .equilibria
                .extend([at(top, false), at(top - log(4.0), false)]);
        } else {
            found.equilibria[0].stable = true;
        }
    } else if deep > 0.0 {
        found.equilibria.push(at(upper_root(DEEPEST), true));
    } else if rise > FLAT {
        let peak = if slope(0.0) >= 0.0 {
            0.0
        } else {
            root(slope, DEEPEST, 0.0, 10.0 * LAST_BIT)
        };
        let height = excess(peak);
        if height > FLAT {
            found.equilibria.extend([
                at(root(excess, DEEPEST, peak, 0.0), false),
                at(upper_root(peak), true),
            ]);
        } else if height >= -FLAT {
            found.equilibria.push(at(peak, false));
        }
    }
    found
}
