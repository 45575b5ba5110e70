//! Proofs that a local optimum is global.
//!
//! A group's limit `B (1 − e^(−Σaᵢ))` is concave in `aᵢ = −ln(1 − pᵢ)`, so its tangent lies above
//! it. Pricing the tangents gives a bound on every implementable profile that separates into one
//! term `v p − M x(p) + N a(p)` for each agent. If each effort maximises its own term over all that
//! the agent could ever be brought to, the bound is met. The problem need not be convex for that.
//!
//! A price on pay is part of every `M`. The chance of any success is then a concave function of `Σaᵢ`
//! like a limit, and has a tangent of its own.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use libm::log1p;

use super::ascent::Point;
use super::chain::Problem;
use super::face::{Face, Release, Tier};
use crate::tolerance::PROOF_GAP;
use crate::{Objective, Shape};

/// First-order conditions that hold this well leave the value within the square of it.
const STATIONARY: f64 = 1e-7;

/// The Lagrange multiplier on the limit of one tier together with all above it.
pub(super) struct Multiplier {
    /// The tier's places in the chain's order.
    pub places: Range<usize>,
    pub multiplier: f64,
    /// The chance that the whole group fails.
    pub failure: f64,
}

/// The multipliers at a point, from the last tier up. Those that would be negative are 0.
pub(super) fn multipliers(problem: &Problem<'_>, point: &Point) -> Vec<Multiplier> {
    let (chain, mut price) = (&point.chain, problem.price);
    let tiers = Face::new(problem, chain, &point.gradient, Release::None)
        .tiers
        .into_iter()
        .rev();
    let multiplier = |tier: Tier| {
        let multiplier = (tier.price - price).max(0.0);
        price += multiplier;
        let sure = chain.order[tier.places.clone()]
            .iter()
            .any(|&i| chain.p[i] == 1.0);
        Multiplier {
            places: tier.places,
            multiplier,
            failure: if sure { 0.0 } else { tier.failure },
        }
    };
    tiers.map(multiplier).collect()
}

pub(super) fn is_global(problem: &Problem<'_>, objective: &dyn Objective, point: &Point) -> bool {
    let (chain, shape) = (&point.chain, objective.shape());
    let is_priced = problem.price > 0.0;
    if chain.p.len() == 1 && !is_priced {
        return true;
    }
    if shape == Shape::General || !problem.costs.iter().all(|cost| cost.is_regular()) {
        return false;
    }
    // Proposition 2: two quadratic agents have a single local optimum.
    let quadratic = |i: usize| {
        problem.costs[i].elasticity(0.0) == 1.0 && problem.costs[i].elasticity(1.0) == 1.0
    };
    if shape == Shape::Linear
        && !is_priced
        && chain.p.len() == 2
        && (0..2).all(|i| quadratic(i) && problem.ceilings[i] > 1.0)
    {
        let face = Face::new(problem, chain, &point.gradient, Release::None);
        return face.error() < STATIONARY && !face.has_wrong_sign;
    }
    let scale = if is_priced {
        point.scale().min(point.score.abs())
    } else {
        point.scale()
    };
    let tolerance = PROOF_GAP * scale / chain.p.len() as f64;
    // Once one agent's `a` has risen this much, the tangent has passed the whole budget.
    let headroom = 1.0
        - chain
            .p
            .iter()
            .filter(|&&p| p < 1.0)
            .map(|&p| log1p(-p))
            .sum::<f64>();
    let (mut price, mut hazard_price) = (problem.price, 0.0);
    multipliers(problem, point).into_iter().all(
        |Multiplier {
             places,
             multiplier,
             failure,
         }| {
            let members = &chain.order[places];
            price += multiplier;
            hazard_price += multiplier * failure;
            members.iter().all(|&i| {
                let (p, slope) = (chain.p[i], point.gradient[i]);
                let (value, hazard_value, hazard_price) = match shape {
                    Shape::Linear => (slope, 0.0, hazard_price),
                    _ if is_priced => (0.0, 0.0, hazard_price + slope * (1.0 - p)),
                    _ => (0.0, slope * (1.0 - p), hazard_price),
                };
                let term = Term {
                    problem,
                    agent: i,
                    value,
                    hazard_value,
                    price,
                    hazard_price,
                    most_hazard: headroom - log1p(-p),
                };
                term.peaks_at(p, tolerance)
            })
        },
    )
}

struct Term<'a> {
    problem: &'a Problem<'a>,
    agent: usize,
    value: f64,
    hazard_value: f64,
    price: f64,
    hazard_price: f64,
    most_hazard: f64,
}

impl Term<'_> {
    /// The concave part of the term, and its slope.
    fn concave(&self, p: f64) -> (f64, f64) {
        let charge = self.price * self.problem.reward(self.agent, p);
        (
            (self.value - charge) * p,
            self.value - charge * (1.0 + self.problem.costs[self.agent].elasticity(p)),
        )
    }

    /// The rising part of the term, and whether it is still convex up to `p`.
    fn rising(&self, p: f64) -> (f64, bool) {
        let hazard = -log1p(-p);
        let times = |factor: f64, hazard: f64| if factor > 0.0 { factor * hazard } else { 0.0 };
        (
            times(self.hazard_value, hazard)
                + times(self.hazard_price, hazard.min(self.most_hazard)),
            hazard <= self.most_hazard,
        )
    }

    /// Branch and bound: on a piece, a tangent bounds the concave part and a chord the convex part.
    fn peaks_at(&self, p: f64, tolerance: f64) -> bool {
        let bar = self.concave(p).0 + self.rising(p).0 + tolerance;
        let mut pending = vec![(0.0, p), (p, self.problem.effort(self.agent, 1.0).max(p))];
        for _ in 0..1000 {
            let Some((low, high)) = pending.pop() else {
                return true;
            };
            let centre = 0.5 * (low + high);
            let (height, slope) = self.concave(centre);
            let (right, convex) = self.rising(high);
            let left = if convex { self.rising(low).0 } else { right };
            let reach = slope * (high - centre);
            if height - reach + left <= bar && height + reach + right <= bar {
                continue;
            }
            if height + self.rising(centre).0 > bar {
                return false;
            }
            pending.extend([(low, centre), (centre, high)]);
        }
        false
    }
}
