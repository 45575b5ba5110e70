//! The search for the global optimum: climb, try to prove the result, and otherwise climb from other
//! starts.

use alloc::{vec, vec::Vec};

use libm::exp;

use super::ascent::{Point, climb, climb_for};
use super::break_even::{can_fall_to_nothing, make_profitable};
use super::certificate::is_global;
use super::chain::{Chain, Problem, TRIFLE};
use super::piece_rate::{self, Division};
use super::raise::raise;
use crate::numeric::{Scatter, TINY, ranking};
use crate::tolerance::SETTLED;
use crate::{Error, Objective, Shape};

/// The effort that a start leaves to an agent who is to do nothing.
const IDLE_EFFORT: f64 = 1e-12;

/// Returns the best point found, and whether it is proved to be the best there is.
///
/// A piece rate is a contract too, so the best piece rate is one of the starts wherever it could come
/// near the optimum: under a price, and with an objective such as a typed formula that may call for
/// paying only a few. The other searches have never been seen to lose to one, and skip that cost.
pub(super) fn search(
    problem: &Problem<'_>,
    objective: &dyn Objective,
) -> Result<(Point, bool), Error> {
    let mut search = Search::begin(problem, objective);
    if !search.proved {
        let is_priced_goal = problem.price > 0.0 && objective.shape() != Shape::Linear;
        search.widen(is_priced_goal || !objective.is_multilinear());
    }
    let best = search.best.ok_or(Error::NotConverged {
        goal: "the optimum",
    })?;
    Ok((best, search.proved))
}

/// Returns the best piece rate that the search for the optimum meets.
///
/// Under a price, a large enough budget lets a piece rate offer the optimum's own rewards. So each of
/// the two searches starts from the other's result, and neither is flattered when they are compared.
pub(super) fn piece_rate_beside_optimum(
    problem: &Problem<'_>,
    objective: &dyn Objective,
) -> Option<Division> {
    let mut search = Search::begin(problem, objective);
    search.widen(true);
    search.piece_rate
}

struct Search<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    best: Option<Point>,
    /// Whether `best` is proved to be the global optimum, after which no more climbs are made.
    proved: bool,
    piece_rate: Option<Division>,
}

impl<'a> Search<'a> {
    /// Makes the first climb, from equal rewards. It is often proved optimal at once.
    fn begin(problem: &'a Problem<'a>, objective: &'a dyn Objective) -> Self {
        let mut search = Self {
            problem,
            objective,
            best: (problem.price > 0.0).then(|| idle(problem, objective)),
            proved: false,
            piece_rate: None,
        };
        search.climb(Chain::draft(vec![1.0; problem.costs.len()]));
        search
    }

    /// Climbs from all the other starts.
    fn widen(&mut self, with_piece_rates: bool) {
        let (problem, objective) = (self.problem, self.objective);
        let ranks = by_promise(problem, objective);
        self.climb_from_fresh_starts(&ranks);
        if with_piece_rates {
            self.offer_piece_rate(piece_rate::search(problem, objective));
        }
        self.vary_best(&ranks);
        if can_fall_to_nothing(problem, objective) {
            self.vary_who_is_sure();
        }
        if with_piece_rates && problem.price > 0.0 {
            let rewards = self.best.as_ref().map(|best| &best.chain.rewards);
            self.offer_piece_rate(
                rewards.and_then(|rewards| piece_rate::climb_from(problem, objective, rewards)),
            );
        }
    }

    /// Keeps `found` if it is the best piece rate so far, and climbs from its efforts.
    fn offer_piece_rate(&mut self, found: Option<Division>) {
        let Some(found) = found else { return };
        self.climb(if self.problem.price > 0.0 {
            Chain::draft_with_reserve(found.shares.clone())
        } else {
            raise(self.problem, &found.p)
        });
        self.piece_rate = piece_rate::best_of(self.piece_rate.take().into_iter().chain([found]));
    }

    /// How many starts of each kind are tried. Larger teams get fewer, since each climb takes longer.
    fn breadth(&self) -> usize {
        (150 / self.problem.costs.len()).clamp(3, 16)
    }

    /// Climbs from starts that favour one agent each, and from scattered ones.
    fn climb_from_fresh_starts(&mut self, ranks: &[usize]) {
        let agents = ranks.len();
        for &favourite in ranks.iter().take(self.breadth()) {
            let mut rewards = vec![0.3; agents];
            rewards[favourite] = 1000.0;
            self.climb(self.start(rewards));
        }
        if self.problem.price > 0.0 && self.objective.shape() != Shape::Linear {
            for rewards in priced_starts(self.problem, self.objective) {
                self.climb(Chain::draft_with_reserve(rewards));
            }
        }
        if self.objective.shape() == Shape::General {
            for rewards in piece_rate::generous_groups(self.problem, self.objective) {
                self.climb(Chain {
                    has_reserve: self.problem.price > 0.0,
                    ..Chain::draft(rewards)
                });
            }
        }
        let mut scatter = Scatter::default();
        for _ in 0..self.breadth().min(2 * agents - 2) {
            let mut rewards = vec![0.0; agents];
            for &i in ranks {
                rewards[i] = exp(-4.0 * scatter.draw());
            }
            self.climb(self.start(rewards));
        }
    }

    /// Changes the best result by one agent at a time: brings it forward, or drops it if it leads.
    fn vary_best(&mut self, ranks: &[usize]) {
        let problem = self.problem;
        let varied = if ranks.len() > 2 {
            self.breadth() - 2
        } else {
            0
        };
        for _ in 0..3 {
            let mut improved = false;
            for &i in ranks.iter().take(varied) {
                let Some(Point { chain, .. }) = &self.best else {
                    return;
                };
                let (mut rewards, mut nearly_sure) = (chain.rewards.clone(), chain.clone());
                let leads = chain.p[i] > 0.6 * problem.effort(i, 1.0);
                rewards[i] = if leads {
                    0.05 * rewards[i]
                } else {
                    4.0 * problem.ceilings[i].min(1.0)
                };
                let has_reserve = chain.has_reserve;
                improved |= self.climb(Chain {
                    has_reserve,
                    ..Chain::draft(rewards)
                });
                // Just short of certain success there can be another optimum, which keeps the lower tiers.
                if problem.ceilings[i] < 1.0 {
                    nearly_sure.rewards[i] = problem.reward(i, 0.9);
                    improved |= self.climb(nearly_sure);
                }
            }
            if !improved {
                return;
            }
        }
    }

    /// Under a price, nearby optima differ in which agents are paid to be sure of success. This tries
    /// the closest calls: it makes the hardest workers sure, and lets the costliest sure agents go.
    fn vary_who_is_sure(&mut self) {
        const CLOSEST_CALLS: usize = 3;
        let Some(chain) = self.best.as_ref().map(|best| best.chain.clone()) else {
            return;
        };
        let (agents, ceilings) = (chain.p.len(), &self.problem.ceilings);
        let nearly_sure = (ranking(agents, &|i| chain.p[i]).into_iter())
            .filter(|&i| 0.0 < chain.p[i] && chain.p[i] < 1.0 && ceilings[i] <= 1.0)
            .map(|i| (i, ceilings[i]));
        let costly = (ranking(agents, &|i| ceilings[i]).into_iter())
            .filter(|&i| chain.p[i] == 1.0)
            .map(|i| (i, self.problem.reward(i, 0.5)));
        let changes = (nearly_sure.take(CLOSEST_CALLS)).chain(costly.take(CLOSEST_CALLS));
        for (i, reward) in changes.collect::<Vec<_>>() {
            let mut rewards = chain.rewards.clone();
            rewards[i] = reward;
            self.climb(Chain::draft_with_reserve(rewards));
        }
    }

    /// Returns a start whose rewards are in proportion to `parts`. Where the best contract so far has a
    /// reserve, spending the whole budget would overpay, so each agent is instead offered its part of
    /// the reward for certain success.
    fn start(&self, parts: Vec<f64>) -> Chain {
        if !self
            .best
            .as_ref()
            .is_some_and(|best| best.chain.has_reserve)
        {
            return Chain::draft(parts);
        }
        let most = self.problem.most_worth_offering(self.objective);
        let reward = |(part, ceiling): (f64, &f64)| part.min(1.0) * ceiling.min(most);
        Chain::draft_with_reserve(
            parts
                .into_iter()
                .zip(&self.problem.ceilings)
                .map(reward)
                .collect(),
        )
    }

    /// Climbs from `start` unless the search is over, and says whether that beat the best so far.
    fn climb(&mut self, start: Chain) -> bool {
        if self.proved {
            return false;
        }
        let (problem, objective) = (self.problem, self.objective);
        let Some(start) = profitable(problem, objective, start) else {
            return false;
        };
        let (point, rested) = climb(problem, objective, start);
        let better = rested
            && self
                .best
                .as_ref()
                .map_or(point.score > f64::NEG_INFINITY, |best| {
                    point.beats(best, objective)
                });
        if better {
            self.proved = is_global(problem, objective, &point);
            self.best = Some(point);
        }
        better
    }
}

/// Returns a start near `start` from which a climb cannot fall to paying nothing, if there is one.
fn profitable(problem: &Problem<'_>, objective: &dyn Objective, mut start: Chain) -> Option<Chain> {
    const STEPS_AT_EACH_PRICE: usize = 12;
    if !can_fall_to_nothing(problem, objective) {
        return Some(start);
    }
    problem.settle(&mut start);
    make_profitable(problem, objective, start, |cheaper, chain| {
        climb_for(cheaper, objective, chain, STEPS_AT_EACH_PRICE)
            .0
            .chain
    })
}

/// Ranks the agents by the value that each could add for a unit of budget. Local optima differ in who
/// is favoured, and this ranking keeps the result independent of the order in which agents are listed.
fn by_promise(problem: &Problem<'_>, objective: &dyn Objective) -> Vec<usize> {
    let agents = problem.costs.len();
    let even = Point::settled(problem, objective, Chain::draft(vec![1.0; agents]));
    problem.best_value_first(&even.gradient)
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
        let mut p = vec![IDLE_EFFORT; agents];
        by_cost[..count].iter().for_each(|&i| p[i] = 1.0);
        p
    };
    let (counts, utmost): (Vec<usize>, _) =
        ((1..agents).collect(), objective.value(&vec![1.0; agents]));
    let too_few = counts.partition_point(|&count| {
        objective.value(&cheapest_sure(count)) < utmost - SETTLED * utmost.abs()
    });
    let mut starts = vec![rewards(&cheapest_sure(too_few + 1))];
    // Where all are needed, one agent whom a common reward leaves far behind makes the rest worthless.
    if objective.shape() == Shape::General {
        starts.extend([0.9, 0.6].map(|p| rewards(&vec![p; agents])));
    }
    starts
}
