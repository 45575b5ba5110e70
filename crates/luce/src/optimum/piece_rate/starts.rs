//! Where the search for the best piece rate starts, when the problem is not concave.
//!
//! Such a problem has a peak for each group of agents that could be paid, so the starts differ in
//! whom they pay. The functions here propose shares of the budget, with 0 for an agent left out.

use alloc::{vec, vec::Vec};

use libm::log1p;

use super::climb::Division;
use super::{knapsack, lagrangian};
use crate::numeric::{BELOW_ONE, dot, ranking};
use crate::optimum::break_even::can_fall_to_nothing;
use crate::optimum::chain::Problem;
use crate::{Objective, Shape};

/// Agents who are left out still get this part of what they could use, divided among all agents. A
/// climb changes shares by factors, so it could never raise a share of exactly 0.
const TRACE: f64 = 1e-4;

/// Up to this many agents, every group is tried. A multilinear objective such as "at least k" has the
/// lower limit, because ranking the agents serves it well and its value is slow to compute.
const MOST_ENUMERATED: usize = 12;
const MOST_ENUMERATED_IF_MULTILINEAR: usize = 8;

/// With more agents than this, the budget is also divided by a Lagrange multiplier.
const MOST_WITHOUT_MULTIPLIER: usize = 40;

/// Under a price on pay, each group is tried with its efforts held to each of these in turn.
const EFFORT_CAPS: [f64; 3] = [1.0, 0.8, 0.5];

/// The budget divided evenly, except that nobody gets more than certain success takes.
pub(super) fn even(problem: &Problem<'_>, objective: &dyn Objective) -> Division {
    Division::fitted(problem, objective, &vec![1.0; problem.costs.len()])
}

/// Returns every start: the even division, and divisions that pay only some of the agents.
pub(super) fn all(problem: &Problem<'_>, objective: &dyn Objective) -> Vec<Division> {
    let agents = problem.costs.len();
    let even = even(problem, objective);
    let most = (2000 / agents).clamp(1, 16);
    // With a linear objective or any success, each agent adds its own term to the score.
    let is_sum = objective.shape() != Shape::General;
    let is_crowd = agents > knapsack::MOST_AGENTS;
    let has_grid = if is_sum {
        agents > 4
    } else {
        agents > 8 && !is_crowd
    };
    let grid_suffices = has_grid && is_sum && !is_crowd;

    let fillings = if grid_suffices { most.min(4) } else { most };
    let mut proposals = greedy_fillings(problem, &even, fillings);
    if has_grid {
        proposals.extend(best_on_grid(problem, objective, &even));
    }
    if !is_sum && !objective.is_multilinear() && agents <= knapsack::MOST_AGENTS {
        proposals.extend(best_for_own_gains(problem, objective, &even));
    }
    // The grid for any success knows nothing of a price, under which one agent alone can be best.
    if !grid_suffices || problem.price > 0.0 && objective.shape() == Shape::AnySuccess {
        proposals.extend(best_groups(problem, objective, 1.0, most));
    }
    if objective.shape() == Shape::General {
        proposals.extend(generous_groups(problem, objective));
    }
    if can_fall_to_nothing(problem, objective) {
        // Small efforts can gain where no group is worth paying well. This start has only the traces.
        proposals.push(vec![0.0; agents]);
    }
    let starts = with_traces(problem, objective, proposals).into_iter();
    let fitted = starts.map(|shares| Division::fitted(problem, objective, &shares));
    [even].into_iter().chain(fitted).collect()
}

/// Returns the rewards of the groups that would be best with twice the budget. A contract that shares
/// the prize stretches the budget about that far, and so can a skilful division of it.
pub(in crate::optimum) fn generous_groups(
    problem: &Problem<'_>,
    objective: &dyn Objective,
) -> Vec<Vec<f64>> {
    let most = (60 / problem.costs.len()).clamp(1, 6);
    with_traces(
        problem,
        objective,
        best_groups(problem, objective, 2.0, most),
    )
}

/// Raises every share that is next to nothing to a [`TRACE`].
fn with_traces(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    mut proposals: Vec<Vec<f64>>,
) -> Vec<Vec<f64>> {
    let most_worth_offering = problem.most_worth_offering(objective);
    let part = TRACE / problem.costs.len() as f64;
    for shares in &mut proposals {
        for (share, ceiling) in shares.iter_mut().zip(&problem.ceilings) {
            *share = share.max(part * ceiling.min(most_worth_offering));
        }
    }
    proposals
}

/// Buys certain success from one agent after another, best value for money first, until the budget
/// is spent. Each of the `count` best agents goes first once.
fn greedy_fillings(problem: &Problem<'_>, even: &Division, count: usize) -> Vec<Vec<f64>> {
    let agents = problem.costs.len();
    let ranks = problem.best_value_first(&even.gradient);
    let fill = |&first: &usize| {
        let (mut shares, mut left) = (vec![0.0; agents], 1.0_f64);
        for i in core::iter::once(first).chain(ranks.iter().copied().filter(|&i| i != first)) {
            shares[i] = problem.ceilings[i].min(left);
            left -= shares[i];
        }
        shares
    };
    ranks.iter().take(count).map(fill).collect()
}

/// Returns the best divisions on a grid of shares. The grid needs a score that is a sum over the
/// agents. Any other score is replaced by its tangent at `near`, and by sums of `ln(1 + t p)`, which
/// stand in for the chance of several successes as in Chernoff's bound.
fn best_on_grid(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    near: &Division,
) -> Vec<Vec<f64>> {
    let best_for = |price: f64, gain: &dyn Fn(usize, f64) -> f64| {
        let net_gain = |i: usize, share: f64| {
            let p = problem.effort(i, share);
            gain(i, p) - price * p * share
        };
        let mut divisions = knapsack::divisions(&problem.ceilings, &net_gain);
        // Where many are paid, their shares are finer than the grid.
        if problem.costs.len() > MOST_WITHOUT_MULTIPLIER {
            divisions.extend(lagrangian::divisions(&problem.ceilings, &net_gain));
        }
        divisions
    };
    let mut divisions = match objective.shape() {
        Shape::AnySuccess => best_for(0.0, &|_, p| -log1p(-p.min(BELOW_ONE))),
        _ => best_for(problem.price, &|i, p| near.gradient[i] * p),
    };
    if objective.shape() == Shape::General {
        for tilt in [2.0, 10.0, 100.0] {
            divisions.extend(best_for(0.0, &|_, p| log1p(tilt * p)).into_iter().take(2));
        }
    }
    divisions
}

/// Returns the best divisions on the grid if each agent's effort adds what it would add by itself, with the others
/// at the efforts of `near`. That is exact for a sum of one term for each agent, such as a sum of squares.
fn best_for_own_gains(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    near: &Division,
) -> Vec<Vec<f64>> {
    let value_with = |i: usize, p: f64| {
        let mut efforts = near.p.clone();
        efforts[i] = p;
        objective.value(&efforts)
    };
    let unpaid: Vec<f64> = (0..near.p.len()).map(|i| value_with(i, 0.0)).collect();
    if unpaid.iter().any(|value| !value.is_finite()) {
        return Vec::new();
    }
    knapsack::divisions(&problem.ceilings, &|i, share| {
        let p = problem.effort(i, share);
        value_with(i, p) - unpaid[i] - problem.price * p * share.min(problem.ceilings[i])
    })
}

/// Returns the shares of about `most` promising groups, each of which may share `pot` budgets.
fn best_groups(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    pot: f64,
    most: usize,
) -> Vec<Vec<f64>> {
    let agents = problem.costs.len();
    let caps = if problem.price > 0.0 {
        &EFFORT_CAPS[..]
    } else {
        &EFFORT_CAPS[..1]
    };
    let most_enumerated = if objective.is_multilinear() {
        MOST_ENUMERATED_IF_MULTILINEAR
    } else {
        MOST_ENUMERATED
    };
    let mut best = Vec::new();
    for &cap in caps {
        let pay = GroupPay::new(problem, objective, pot, cap);
        let candidates = if agents <= most_enumerated {
            pay.locally_best_groups()
        } else {
            pay.keenest_groups()
        };
        let order = ranking(candidates.len(), &|k| candidates[k].worth);
        let chosen = order.into_iter().take(most.div_ceil(caps.len()));
        best.extend(chosen.map(|k| candidates[k].shares.clone()));
    }
    best
}

/// A division of the budget within one group, and how promising it is.
#[derive(Clone)]
struct Candidate {
    shares: Vec<f64>,
    worth: f64,
}

/// A quick rule for paying a group: its members share a pot equally, but nobody gets more than
/// the reward that buys a given effort.
struct GroupPay<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    /// What the group shares, in budgets.
    pot: f64,
    effort_cap: f64,
    /// The reward that buys each agent's effort of `effort_cap`.
    reward_caps: Vec<f64>,
    cheapest_first: Vec<usize>,
    most_worth_offering: f64,
    unpaid_value: f64,
}

impl<'a> GroupPay<'a> {
    fn new(
        problem: &'a Problem<'a>,
        objective: &'a dyn Objective,
        pot: f64,
        effort_cap: f64,
    ) -> Self {
        let agents = problem.costs.len();
        let reward_caps: Vec<f64> = (0..agents).map(|i| problem.reward(i, effort_cap)).collect();
        Self {
            problem,
            objective,
            pot,
            effort_cap,
            cheapest_first: ranking(agents, &|i| -reward_caps[i]),
            reward_caps,
            most_worth_offering: problem.most_worth_offering(objective),
            unpaid_value: objective.value(&vec![0.0; agents]),
        }
    }

    fn candidate(&self, is_member: impl Fn(usize) -> bool) -> Candidate {
        let agents = self.reward_caps.len();
        let (mut shares, mut p) = (vec![0.0; agents], vec![0.0; agents]);
        let mut members_left = (0..agents).filter(|&i| is_member(i)).count();
        let mut left = self.pot;
        for &i in self.cheapest_first.iter().filter(|&&i| is_member(i)) {
            let equal_share = self.most_worth_offering.min(left / members_left as f64);
            (shares[i], p[i]) = if self.reward_caps[i] <= equal_share {
                (self.reward_caps[i], self.effort_cap)
            } else {
                (equal_share, self.problem.effort(i, equal_share))
            };
            left -= shares[i];
            members_left -= 1;
        }
        let (value, pay) = (self.objective.value(&p), dot(&p, &shares));
        let charge = self.problem.price * pay;
        let gain = value - self.unpaid_value;
        // Among groups that lose money, the least loss is that of paying nobody, which leads nowhere.
        // They are ranked by the part of their cost that they bring back.
        let worth = if gain < charge {
            self.unpaid_value + gain / charge - 1.0
        } else {
            value - charge
        };
        Candidate { shares, worth }
    }

    /// Tries every group, and keeps those that do not gain by adding or dropping one agent.
    fn locally_best_groups(&self) -> Vec<Candidate> {
        let agents = self.reward_caps.len();
        // Bit `i` of a group's number says whether agent `i` is a member.
        let all: Vec<Candidate> = (0..1_usize << agents)
            .map(|group| self.candidate(|i| group >> i & 1 == 1))
            .collect();
        let beats = |rival: usize, group: usize| {
            let is_tie = all[rival].worth == all[group].worth;
            rival != 0 && (all[rival].worth > all[group].worth || is_tie && rival < group)
        };
        (1..all.len())
            .filter(|&group| (0..agents).all(|i| !beats(group ^ 1 << i, group)))
            .map(|group| all[group].clone())
            .collect()
    }

    /// For each size, the group of those who would work hardest for an equal share. A crowd skips
    /// some sizes.
    fn keenest_groups(&self) -> Vec<Candidate> {
        let agents = self.reward_caps.len();
        let keenest = |size: usize| {
            let keenness = |i: usize| {
                let share = self.reward_caps[i].min(self.pot / size as f64);
                // Of those who all reach the cap, the cheapest comes first.
                const TIE_BREAK: f64 = 1e-4;
                self.problem.effort(i, share) - TIE_BREAK * share
            };
            let mut is_member = vec![false; agents];
            for &i in &ranking(agents, &keenness)[..size] {
                is_member[i] = true;
            }
            self.candidate(|i| is_member[i])
        };
        core::iter::successors(Some(1), |size| Some(size + 1 + size * agents / 2000))
            .take_while(|&size| size <= agents)
            .map(keenest)
            .collect()
    }
}
