//! The search for the global optimum: climb, try to prove it, and else climb from other starts.

use alloc::vec;

use libm::exp;

use super::ascent::{Point, climb};
use super::certificate::is_global;
use super::chain::{Chain, Problem};
use crate::numeric::{Scatter, ranking};
use crate::{Error, Objective};

struct Search<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    best: Option<Point>,
    proved: bool,
}

impl Search<'_> {
    /// Climbs from `start` unless the search is over, and says whether that beat the best so far.
    fn climb(&mut self, start: Chain) -> bool {
        if self.proved {
            return false;
        }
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

/// The best point found, and whether it is proved to be the best there is.
pub(super) fn search(
    problem: &Problem<'_>,
    objective: &dyn Objective,
) -> Result<(Point, bool), Error> {
    let agents = problem.costs.len();
    let mut search = Search {
        problem,
        objective,
        best: None,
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
        search.climb(Chain::draft(rewards));
    }
    let mut scatter = Scatter::default();
    for _ in 0..effort.min(2 * agents - 2) {
        let mut rewards = vec![0.0; agents];
        ranks
            .iter()
            .for_each(|&i| rewards[i] = exp(-4.0 * scatter.draw()));
        search.climb(Chain::draft(rewards));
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
            improved |= search.climb(Chain::draft(rewards));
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
