//! The search for the global optimum: climb, try to prove it, and else climb from other starts.

use alloc::{vec, vec::Vec};

use libm::exp;

use super::ascent::{Point, climb};
use super::certificate::is_global;
use super::chain::{Chain, Problem, TRIFLE};
use crate::numeric::{Scatter, TINY, ranking};
use crate::{Error, Objective, Shape};

/// The effort that a start leaves to an agent who is to do nothing.
const TRACE: f64 = 1e-12;

struct Search<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    best: Option<Point>,
    proved: bool,
}

impl Search<'_> {
    /// The rewards in which each agent is as far toward certain success as `parts` says. Where the best
    /// contract has a reserve, the frontier is no guide to their size: it may have everyone sure.
    fn start(&self, parts: Vec<f64>) -> Chain {
        if !self
            .best
            .as_ref()
            .is_some_and(|best| best.chain.has_reserve)
        {
            return Chain::draft(parts);
        }
        let [none, all] = [0.0, 1.0].map(|p| self.objective.value(&vec![p; parts.len()]));
        let worth_paying = ((all - none) / self.problem.price).min(1.0);
        let reward = |(part, ceiling): (f64, &f64)| part.min(1.0) * ceiling.min(worth_paying);
        Chain::draft_with_reserve(
            parts
                .into_iter()
                .zip(&self.problem.ceilings)
                .map(reward)
                .collect(),
        )
    }

    /// Lowers all rewards together while that gains. A Newton step from too much pay can leap over a
    /// narrow peak, to where too few succeed and paying nothing is best.
    fn economize(&self, start: Chain) -> Chain {
        let mut point = Point::settled(self.problem, self.objective, start);
        for _ in 0..40 {
            let rewards = point
                .chain
                .rewards
                .iter()
                .map(|reward| 0.7 * reward)
                .collect();
            let lower = Point::settled(
                self.problem,
                self.objective,
                Chain::draft_with_reserve(rewards),
            );
            if lower.score <= point.score {
                break;
            }
            point = lower;
        }
        point.chain
    }

    /// Climbs from `start` unless the search is over, and says whether that beat the best so far.
    fn climb(&mut self, start: Chain) -> bool {
        if self.proved {
            return false;
        }
        let may_leap = self.problem.price > 0.0 && self.objective.shape() == Shape::General;
        let start = if may_leap {
            self.economize(start)
        } else {
            start
        };
        let (point, rested) = climb(self.problem, self.objective, start);
        let better = rested
            && self
                .best
                .as_ref()
                .map_or(point.score > f64::NEG_INFINITY, |best| {
                    point.beats(best, self.objective)
                });
        if better {
            self.proved = is_global(self.problem, self.objective, &point);
            self.best = Some(point);
        }
        better
    }
}

/// Paying nothing, which has the least rewards there are.
fn idle(problem: &Problem<'_>, objective: &dyn Objective) -> Point {
    let nothing = Chain::draft_with_reserve(vec![TINY; problem.costs.len()]);
    let mut point = Point::settled(problem, objective, nothing);
    point.chain.p.fill(0.0);
    point.score = objective.value(&point.chain.p).max(f64::MIN) + TRIFLE;
    point
}

/// Rewards near the peaks that a price makes, and that a climb from the frontier seldom reaches.
fn priced_starts(problem: &Problem<'_>, objective: &dyn Objective) -> Vec<Vec<f64>> {
    let agents = problem.costs.len();
    let rewards = |p: &[f64]| {
        (0..agents)
            .map(|i| problem.reward(i, p[i]))
            .collect::<Vec<f64>>()
    };
    // The cheapest agents who can bring the whole value are sure to succeed, and nobody else is paid.
    let by_cost = ranking(agents, &|i| -problem.ceilings[i]);
    let cheapest_sure = |count: usize| {
        let mut p = vec![TRACE; agents];
        by_cost[..count].iter().for_each(|&i| p[i] = 1.0);
        p
    };
    let (counts, utmost): (Vec<usize>, _) =
        ((1..agents).collect(), objective.value(&vec![1.0; agents]));
    let too_few = counts.partition_point(|&count| {
        objective.value(&cheapest_sure(count)) < utmost - TRACE * utmost.abs()
    });
    let mut starts = vec![rewards(&cheapest_sure(too_few + 1))];
    // Where all are needed, one agent whom a common reward leaves far behind makes the rest worthless.
    if objective.shape() == Shape::General {
        starts.extend([0.9, 0.6].map(|p| rewards(&vec![p; agents])));
    }
    starts
}

/// The best point found, and whether it is proved to be the best there is.
pub(super) fn search(
    problem: &Problem<'_>,
    objective: &dyn Objective,
) -> Result<(Point, bool), Error> {
    let agents = problem.costs.len();
    let mut search = Search {
        problem,
        objective,
        best: (problem.price > 0.0).then(|| idle(problem, objective)),
        proved: false,
    };
    search.climb(Chain::draft(vec![1.0; agents]));
    if let Some(best) = search.best.take_if(|_| search.proved) {
        return Ok((best, true));
    }

    // Local optima differ in who is favoured. Ranking by promise, not by index, keeps the result
    // independent of the order in which agents are listed.
    let even = Point::settled(problem, objective, Chain::draft(vec![1.0; agents]));
    let promise =
        |i: usize| even.gradient[i] * problem.effort(i, 1.0) / problem.ceilings[i].min(1.0);
    let ranks = ranking(agents, &promise);
    let effort = (150 / agents).clamp(3, 16);
    for &favourite in ranks.iter().take(effort) {
        let mut rewards = vec![0.3; agents];
        rewards[favourite] = 1000.0;
        search.climb(search.start(rewards));
    }
    if problem.price > 0.0 && objective.shape() != Shape::Linear {
        for rewards in priced_starts(problem, objective) {
            search.climb(Chain::draft_with_reserve(rewards));
        }
    }
    let mut scatter = Scatter::default();
    for _ in 0..effort.min(2 * agents - 2) {
        let mut rewards = vec![0.0; agents];
        ranks
            .iter()
            .for_each(|&i| rewards[i] = exp(-4.0 * scatter.draw()));
        search.climb(search.start(rewards));
    }

    // Then change the best result by one agent at a time: bring it forward, or drop it if it leads.
    for _ in 0..3 {
        let mut improved = false;
        for &i in ranks.iter().take(if agents > 2 { effort - 2 } else { 0 }) {
            let Some(Point { chain, .. }) = &search.best else {
                break;
            };
            let (mut rewards, mut nearly_sure) = (chain.rewards.clone(), chain.clone());
            let leads = chain.p[i] > 0.6 * problem.effort(i, 1.0);
            rewards[i] = if leads {
                0.05 * rewards[i]
            } else {
                4.0 * problem.ceilings[i].min(1.0)
            };
            let has_reserve = chain.has_reserve;
            improved |= search.climb(Chain {
                has_reserve,
                ..Chain::draft(rewards)
            });
            // Just short of certain success there can be another optimum, which keeps the lower tiers.
            if problem.ceilings[i] < 1.0 {
                nearly_sure.rewards[i] = problem.reward(i, 0.9);
                improved |= search.climb(nearly_sure);
            }
        }
        if !improved {
            break;
        }
    }
    let best = search.best.ok_or(Error::NotConverged {
        goal: "the optimum",
    })?;
    Ok((best, search.proved))
}
