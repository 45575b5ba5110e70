//! An upper bound on the value of any contract, by branch and bound on the efforts.
//!
//! The problem would be convex but for the hazard `a = −ln(1 − p)`, which can give an agent's term
//! in the Lagrangian a second peak. On a box of efforts, [`relaxation`] finds prices and [`dual`]
//! turns them into a bound. The box with the highest bound is split at the agent whose mixture
//! strays furthest from its curve, until none can beat the best efforts known or the work is spent.

mod count;
mod curve;
mod dual;
mod goal;
mod log_chance;
mod relaxation;

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::cmp::Ordering;

use libm::exp;

use super::ascent::{Point, climb};
use super::certificate::multipliers;
use super::chain::{Chain, Problem};
use crate::Objective;
use crate::groups::all_fail;
use crate::numeric::{Interval, mix};
use crate::tolerance::MULTILINEAR_GAP;
use curve::{Curve, MOST_HAZARD, Position, hazard};
use dual::Lagrangian;
use goal::{Goal, Plane};
pub(super) use relaxation::MOST_AGENTS;
use relaxation::{Members, Relaxation, Relaxed, most_violated};

/// Prices known to this part of themselves give all that scaling them can.
const FINEST_STRIDE: f64 = 1e-4;

/// Where hazard has no price, the price of pay and then the width choose the agent to split.
const TIE_BREAK: f64 = 1e-6;

/// The work allowed, in arithmetic operations, roughly: a tenth of a second.
pub(super) const WORK: usize = 150_000_000;

/// A box that is still open.
struct Node {
    bound: f64,
    sides: Vec<Interval>,
    /// The groups that bound its parent.
    groups: Vec<Members>,
    /// The efforts at which the box's plane should be closest to the worth.
    near: Vec<f64>,
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}

struct Search<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    goal: Goal<'a>,
    /// The most that each agent can be brought to.
    most: &'a [f64],
    curves: Vec<Curve<'a>>,
    best: Point,
    /// Efforts worth no more than this are of no interest.
    target: f64,
    /// How closely a bound need be computed: a small part of the gap that the target allows.
    tolerance: f64,
    /// The prices of the best efforts, which close the boxes around them at once.
    prices: Option<Lagrangian>,
    work: usize,
}

/// The best efforts, which are `start` unless the search meets better ones, and a limit on the value
/// of any. Where too little is known of the costs or the objective, that is the value if each agent
/// had the whole budget.
pub(super) fn bound(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    start: Point,
    work: usize,
) -> (Point, f64) {
    let (mut best, mut limit) = (start, objective.value(&utmost_efforts(problem)));
    if !problem.costs.iter().all(|cost| cost.is_regular()) {
        return (best, limit);
    }
    if let Some(k @ 2..) = objective.successes_needed() {
        (best, limit) = count::bound(problem, objective, k, best, work);
        let value = objective.value(&best.chain.p) - best.charge;
        // If this is not close, a small team goes on to the slower bound for any multilinear objective.
        if limit <= value * (1.0 + MULTILINEAR_GAP) {
            return (best, limit);
        }
    }
    let Some(goal) = Goal::new(problem, objective) else {
        return (best, limit);
    };
    let (best, searched) = search(problem, objective, goal, best, work);
    (best, searched.min(limit))
}

/// Each agent's effort if it had the whole budget to itself.
fn utmost_efforts(problem: &Problem<'_>) -> Vec<f64> {
    problem
        .costs
        .iter()
        .map(|cost| cost.effort(problem.budget))
        .collect()
}

/// Returns the best efforts met, and a limit on the objective's net value.
fn search(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    goal: Goal<'_>,
    start: Point,
    work: usize,
) -> (Point, f64) {
    let most = utmost_efforts(problem);
    let mut search = Search::new(problem, objective, goal, &most, start);
    let worth = if most.len() <= MOST_AGENTS {
        search.branch(work)
    } else {
        search.unbranched(work)
    };
    let limit = search
        .goal
        .value(worth.max(search.target), &search.best.chain.p, &most);
    (search.best, limit)
}

impl<'a> Search<'a> {
    fn new(
        problem: &'a Problem<'a>,
        objective: &'a dyn Objective,
        goal: Goal<'a>,
        most: &'a [f64],
        start: Point,
    ) -> Self {
        let mut search = Self {
            problem,
            objective,
            goal,
            most,
            curves: Vec::new(),
            best: start.clone(),
            target: 0.0,
            tolerance: 0.0,
            prices: None,
            work: 0,
        };
        search.adopt(start);
        search
    }

    fn curve(&self, i: usize) -> Curve<'a> {
        let mut curve = Curve::new(self.problem.costs[i], self.problem.budget);
        curve.insert(self.best.chain.p[i].min(self.most[i]));
        curve
    }

    fn plane_for_all_efforts(&self) -> Plane {
        let whole: Vec<Interval> = self
            .most
            .iter()
            .map(|&most| Interval::new(0.0, most))
            .collect();
        self.goal.plane(&whole, &self.best.chain.p, &mut 0)
    }

    /// The Lagrangian at the best efforts' own multipliers, with the prices of pay and of hazard
    /// multiplied by `factors`.
    fn own_prices(&self, plane: &Plane, factors: [f64; 2]) -> Lagrangian {
        let chain = &self.best.chain;
        let mut lagrangian = Lagrangian::new(plane);
        let scale = self.goal.per_score(&chain.p, &self.best.gradient);
        let for_chance = factors[1] * plane.chance * all_fail(chain.p.iter().copied());
        let hazards = Interval::new(0.0, self.most.iter().map(|&most| hazard(most)).sum());
        lagrangian.add_group(plane.chance, for_chance, hazards);
        (0..chain.p.len()).for_each(|i| lagrangian.charge(i, 0.0, for_chance));
        let mut totals = [0.0; 2];
        for tier in multipliers(self.problem, &self.best) {
            let prices = [factors[0], factors[1] * tier.failure]
                .map(|factor| factor * scale * tier.multiplier);
            lagrangian.add_group(prices[0], prices[1], hazards);
            totals = [totals[0] + prices[0], totals[1] + prices[1]];
            chain.order[tier.places]
                .iter()
                .for_each(|&i| lagrangian.charge_bent(i, totals[0], totals[1]));
        }
        lagrangian
    }

    fn adopt(&mut self, best: Point) {
        self.target = self.goal.target(&best.chain.p, self.most);
        self.tolerance = 0.1 * (self.target - self.goal.worth(&best.chain.p));
        self.best = best;
        self.prices = self
            .goal
            .has_close_plane()
            .then(|| self.own_prices(&self.plane_for_all_efforts(), [1.0; 2]));
    }

    /// The bound for a crowd, in time linear in its size: from the best efforts' own prices, scaled by
    /// the two factors that a compass search finds best.
    fn unbranched(&mut self, allowance: usize) -> f64 {
        const COMPASS: [[f64; 2]; 4] = [[1.0, 0.0], [0.0, -1.0], [-1.0, 0.0], [0.0, 1.0]];
        let (plane, mut work) = (self.plane_for_all_efforts(), 0);
        let mut bound_at = |logs: [f64; 2], tolerance: f64| {
            let dual = self.own_prices(&plane, logs.map(exp)).maximize(|i, term| {
                let mut curve = self.curve(i);
                work += 1000;
                curve.peak(
                    term,
                    curve.whole(),
                    tolerance / self.most.len() as f64,
                    &mut work,
                )
            });
            (dual.bound, work > allowance)
        };
        let (mut logs, mut stride, (mut least, mut spent)) =
            ([0.0; 2], 0.25, bound_at([0.0; 2], self.tolerance));
        let (mut heading, mut failures) = (0, 0);
        while least > self.target && stride > FINEST_STRIDE && !spent {
            let trial = [0, 1].map(|k| logs[k] + stride * COMPASS[heading][k]);
            let bound;
            (bound, spent) = bound_at(
                trial,
                (0.02 * (least - self.target)).min(0.02 * self.goal.scale(self.target)),
            );
            if bound < least {
                (logs, least, failures) = (trial, bound, 0);
            } else {
                (heading, failures) = ((heading + 1) % 4, failures + 1);
                stride *= if failures % 4 == 0 { 0.3 } else { 1.0 };
            }
        }
        least
    }

    /// The highest bound of a box that is still open when the search ends.
    fn branch(&mut self, allowance: usize) -> f64 {
        self.curves = (0..self.most.len()).map(|i| self.curve(i)).collect();
        let Chain { order, ends, .. } = &self.best.chain;
        let leading = |&end: &usize| order[..end].iter().fold(0, |members, i| members | 1 << i);
        let groups = ends.iter().filter(|&&end| end > 1).map(leading).collect();
        let sides = self.curves.iter().map(Curve::whole).collect();
        let mut open = BinaryHeap::from([Node {
            bound: self.goal.ceiling(&vec![0.0; self.most.len()], self.most),
            sides,
            groups,
            near: self.best.chain.p.clone(),
        }]);
        while let Some(node) = open.pop() {
            if node.bound <= self.target || self.work > allowance {
                return node.bound;
            }
            open.extend(self.examine(node).into_iter().flatten());
        }
        self.target
    }

    /// The two halves of what is left of a box, unless nothing in it can beat the target.
    fn examine(
        &mut self,
        Node {
            bound,
            mut sides,
            groups,
            near,
        }: Node,
    ) -> Option<[Node; 2]> {
        self.work += 2000 * sides.len();
        if let Some(prices) = self.prices.clone() {
            let tolerance = self.tolerance / sides.len() as f64;
            let dual = prices
                .maximize(|i, term| self.curves[i].peak(term, sides[i], tolerance, &mut self.work));
            if dual.bound <= self.target {
                return None;
            }
            dual.trim(&self.curves, &mut sides, self.target);
        }
        // The implementable set is closed downwards.
        let lowest: Vec<Position> = self
            .curves
            .iter_mut()
            .zip(&sides)
            .map(|(curve, side)| curve.insert(side.low))
            .collect();
        let (low, high): (Vec<f64>, Vec<f64>) =
            sides.iter().map(|side| (side.low, side.high)).unzip();
        let highest = self.goal.ceiling(&low, &high);
        if highest <= self.target || most_violated(&lowest).is_some() {
            return None;
        }
        let plane = self.goal.plane(&sides, &near, &mut self.work);
        let (target, tolerance) = (self.target, self.tolerance);
        let relaxed = Relaxation {
            curves: &mut self.curves,
            sides: &sides,
            plane: &plane,
            target,
            tolerance,
            work: &mut self.work,
        }
        .solve(groups);
        if relaxed.dual.bound <= target {
            return None;
        }
        self.try_efforts(&relaxed.positions);
        relaxed.dual.trim(&self.curves, &mut sides, target);
        let (agent, at) = self.split(&sides, &plane, &relaxed, &near);
        // Moving the tangent halfway toward the relaxed solution closes more boxes than moving it all the way.
        let halfway = |(&p, at): (&f64, &Position)| mix(p, at.p, 0.5);
        let near: Vec<f64> = near.iter().zip(&relaxed.positions).map(halfway).collect();
        self.curves[agent].insert(at);
        let Interval { low, high } = sides[agent];
        Some(
            [Interval::new(low, at), Interval::new(at, high)].map(|half| {
                sides[agent] = half;
                Node {
                    bound: bound.min(highest).min(relaxed.dual.bound),
                    sides: sides.clone(),
                    groups: relaxed.binding.clone(),
                    near: near.clone(),
                }
            }),
        )
    }

    /// Climbs from the equilibrium beside a relaxed solution, if that is already better than the best.
    fn try_efforts(&mut self, positions: &[Position]) {
        let rewards = positions
            .iter()
            .enumerate()
            .map(|(i, at)| self.problem.reward(i, at.p.min(self.most[i])));
        let draft = Chain {
            has_reserve: self.problem.price > 0.0,
            ..Chain::draft(rewards.collect())
        };
        let near = Point::settled(self.problem, self.objective, draft);
        self.work += 3000 * positions.len();
        if near.beats(&self.best, self.objective) {
            let (top, _) = climb(self.problem, self.objective, near.chain);
            self.work += 100_000 * positions.len();
            self.adopt(top);
        }
    }

    /// The agent to split, and the effort to split it at.
    fn split(
        &self,
        sides: &[Interval],
        plane: &Plane,
        relaxed: &Relaxed,
        near: &[f64],
    ) -> (usize, f64) {
        let error = |i: usize| {
            let (at, term) = (relaxed.positions[i], relaxed.dual.lagrangian.terms[i]);
            let span = plane.terms[i].effort * sides[i].width();
            if !self.goal.has_close_plane() {
                return span;
            }
            let stray = (at.hazard - hazard(at.p.min(1.0))).clamp(0.0, MOST_HAZARD);
            // A tangent errs by about the square of the distance from where it touches.
            let (weight, touch) = (
                term.for_objective.weight(),
                near[i].max(sides[i].low).min(sides[i].high),
            );
            let away = weight / (1.0 - touch).max(1e-6) * (at.p - touch).abs();
            let error =
                (term.hazard + weight + TIE_BREAK * term.pay) * stray + 0.5 * away * away.min(1.0);
            error * f64::from(sides[i].width() > 0.0) + TIE_BREAK * TIE_BREAK * sides[i].width()
        };
        let agent = (0..sides.len()).fold(
            0,
            |worst, i| if error(i) > error(worst) { i } else { worst },
        );
        let Interval { low, high } = sides[agent];
        let at = if self.goal.has_close_plane() {
            relaxed.positions[agent].p
        } else {
            sides[agent].centre()
        };
        (agent, at.max(mix(low, high, 0.2)).min(mix(low, high, 0.8)))
    }
}

#[cfg(test)]
mod tests;
