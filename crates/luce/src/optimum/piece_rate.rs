//! The best piece rate, for comparison: divide the budget once and for all.

use alloc::{vec, vec::Vec};

use libm::{exp, log, log1p};

use super::chain::{FAINT, Problem, TRIFLE};
use super::priced::Unscaled;
use super::{Optimum, check_rise, knapsack, starts};
use crate::numeric::{BELOW_ONE, TINY, dot, largest, ranking, root, sum};
use crate::tolerance::{NOISE, PROOF_GAP, SETTLED, SHARE_ROUNDING};
use crate::{Contract, Error, Objective, Shape, Team};

/// Shares are floored here, so that they keep a logarithm.
const LEAST_SHARE: f64 = 1e-200;

/// The least damping, the damping below which a step is Newton's, and the most.
const DAMPING: (f64, f64, f64) = (1e-9, 1e-6, 1e4);

/// A share and an effort that are both below these are given as 0.
const NOTHING: (f64, f64) = (1e-100, 1e-30);

struct Division {
    shares: Vec<f64>,
    p: Vec<f64>,
    /// Less the price of the pay.
    score: f64,
    gradient: Vec<f64>,
    /// Under a price on pay, what a unit more budget was last seen to gain.
    scarcity: f64,
}

impl Division {
    fn new(problem: &Problem<'_>, objective: &dyn Objective, shares: Vec<f64>) -> Self {
        let p: Vec<f64> = (0..shares.len())
            .map(|i| problem.effort(i, shares[i]))
            .collect();
        let mut gradient = vec![0.0; p.len()];
        let score = objective.score(&p, &mut gradient) - problem.price * dot(&p, &shares);
        Self {
            shares,
            p,
            score,
            gradient,
            scarcity: 0.0,
        }
    }
}

/// Lowers each log-share by a common amount times its step size, until the shares use up the budget.
/// Under a price on pay they may use less.
fn divide(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    log_shares: &[f64],
    step_sizes: &[f64],
) -> Division {
    let agents = 0..step_sizes.len();
    let share = |i: usize, level: f64| {
        exp((log_shares[i] - level * step_sizes[i]).min(5.0)).min(problem.ceilings[i])
    };
    let excess = |level: f64| log(sum(agents.clone().map(|i| share(i, level))).max(TINY));
    if problem.price > 0.0 && excess(0.0) <= 0.0 {
        return Division::new(
            problem,
            objective,
            agents.map(|i| share(i, 0.0).max(LEAST_SHARE)).collect(),
        );
    }
    let unit = 1.0 / largest(step_sizes);
    let (mut near, mut far) = (0.0, unit * excess(0.0).signum());
    while far.abs() < 1.0 / SETTLED && excess(far) * far > 0.0 {
        (near, far) = (far, 8.0 * far);
    }
    let level = root(excess, near.min(far), near.max(far), SHARE_ROUNDING * unit);
    let mut shares: Vec<f64> = agents
        .clone()
        .map(|i| share(i, level).max(LEAST_SHARE))
        .collect();
    // Rounding is taken up by those below their ceilings.
    let full = sum(agents
        .clone()
        .filter(|&i| shares[i] >= problem.ceilings[i])
        .map(|i| shares[i]));
    let rest = sum(agents
        .clone()
        .filter(|&i| shares[i] < problem.ceilings[i])
        .map(|i| shares[i]));
    for i in agents.clone().filter(|_| full < 1.0) {
        if shares[i] < problem.ceilings[i] {
            shares[i] = (shares[i] / rest * (1.0 - full)).min(problem.ceilings[i]);
        }
    }
    let mut division = Division::new(problem, objective, shares);
    if full > 1.0 + SETTLED {
        division.score = f64::NEG_INFINITY;
    }
    division
}

/// Each agent's return on a unit of share, as a logarithm, and the rate at which it falls.
fn returns(problem: &Problem<'_>, at: &Division) -> (Vec<f64>, Vec<f64>) {
    let of = |(i, cost): (usize, &&dyn crate::Cost)| {
        let (p, e) = (at.p[i], cost.elasticity(at.p[i]));
        let decline = 1.0 - 1.0 / e + cost.elasticity_growth(p) / (e * e);
        // An effort at its floor goes with the share that would buy it, not with a smaller one.
        let share = if p > FAINT {
            at.shares[i]
        } else {
            problem.reward(i, p)
        };
        (
            log(at.gradient[i].max(TINY)) + log(p) - log(e * share),
            decline,
        )
    };
    problem.costs.iter().enumerate().map(of).unzip()
}

/// One step of the climb where pay is free.
fn step(problem: &Problem<'_>, objective: &dyn Objective, at: &Division, damping: f64) -> Division {
    let (gains, declines) = returns(problem, at);
    let step_sizes: Vec<f64> = declines
        .iter()
        .map(|decline| 1.0 / (decline.max(0.0) + damping))
        .collect();
    let mean = dot(&gains, &at.shares);
    let aims: Vec<f64> = (0..step_sizes.len())
        .map(|i| log(at.shares[i]) + step_sizes[i] * (gains[i] - mean))
        .collect();
    divide(problem, objective, &aims, &step_sizes)
}

/// One step under a price. A unit of share must return the price of the pay that it adds, and the least
/// scarcity at which the shares fit the budget.
fn priced_step(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    at: &Division,
    damping: f64,
) -> Division {
    let (gains, declines) = returns(problem, at);
    let charge_and_step = |i: usize| {
        let response = 1.0 / problem.costs[i].elasticity(at.p[i]);
        let charge = (problem.price * at.p[i] * (1.0 + response)).max(TINY);
        let decline = declines[i] + response * charge / (charge + at.scarcity);
        (charge, 1.0 / (decline.max(0.0) + damping))
    };
    let (charges, step_sizes): (Vec<f64>, Vec<f64>) = (0..gains.len()).map(charge_and_step).unzip();
    let shares_at = |scarcity: f64| -> Vec<f64> {
        let share = |i: usize| {
            let growth = step_sizes[i] * (gains[i] - log(charges[i] + scarcity));
            (at.shares[i] * exp(growth.min(600.0)))
                .min(problem.ceilings[i].min(2.0))
                .max(LEAST_SHARE)
        };
        (0..gains.len()).map(share).collect()
    };
    let excess = |scarcity: f64| log(sum(shares_at(scarcity).into_iter()));
    let scarcity = if excess(0.0) <= 0.0 {
        0.0
    } else {
        exp(root(|x| excess(exp(x)), -700.0, 700.0, SETTLED))
    };
    let logarithms: Vec<f64> = shares_at(scarcity).into_iter().map(log).collect();
    Division {
        scarcity,
        ..divide(problem, objective, &logarithms, &step_sizes)
    }
}

/// Multiplicative ascent: shares grow with their returns, at Newton's step size where returns fall.
/// Also says whether the climb came to rest. Every step is a valid piece rate even if it did not.
fn climb(problem: &Problem<'_>, objective: &dyn Objective, start: &[f64]) -> (Division, bool) {
    let mut at = divide(problem, objective, start, &vec![1.0; start.len()]);
    let mut damping = 1.0;
    for _ in 0..3000 {
        let next = if problem.price > 0.0 {
            priced_step(problem, objective, &at, damping)
        } else {
            step(problem, objective, &at, damping)
        };
        let noise = 2.0 * NOISE * (at.score.abs() + dot(&at.gradient, &at.p));
        if next.score > at.score + noise {
            (at, damping) = (next, (0.4 * damping).max(DAMPING.0));
        } else if damping > DAMPING.2 || (next.score >= at.score - noise && damping < DAMPING.1) {
            return (at, true);
        } else {
            damping *= 8.0;
        }
    }
    (at, false)
}

impl Team<'_> {
    /// The best piece rate that the budget can always pay.
    ///
    /// It is proved best for a linear objective and costs with `p c'' ≥ c'`, where the problem is
    /// concave. Otherwise it is the best of several searches.
    pub fn best_piece_rate(
        &self,
        budget: f64,
        objective: &dyn Objective,
    ) -> Result<Optimum, Error> {
        self.check_goal(budget, objective)?;
        let (shares, proved) = match self.sure_thing(budget, objective) {
            Some(shares) => (shares, true),
            None if self.pay_price > 0.0 => {
                search(&Problem::new(self, budget), &Unscaled(objective))?
            }
            None => search(&Problem::new(self, budget), objective)?,
        };
        let p: Vec<f64> = self
            .costs
            .iter()
            .zip(&shares)
            .map(|(cost, share)| cost.effort(budget * share))
            .collect();
        check_rise(objective, &p)?;
        let contract = Contract::PieceRate { shares };
        let value = self.net_value(budget, &contract, objective, &p);
        let proved = proved && self.is_certain() && objective.is_certain();
        let bound = proved.then_some(value + PROOF_GAP * value.abs());
        Ok(Optimum {
            value,
            p,
            contract,
            proved,
            bound,
            stable: true,
            residual: 0.0,
        })
    }
}

/// Log-shares that favour `paid` equally. The others keep a trace, from which they can still grow.
fn favouring(agents: usize, paid: impl Fn(usize) -> bool) -> Vec<f64> {
    (0..agents)
        .map(|i| {
            if paid(i) {
                0.0
            } else {
                log(TRACE / agents as f64)
            }
        })
        .collect()
}

/// The part of the budget that a start leaves to those whom it does not favour.
const TRACE: f64 = 1e-4;

/// The best divisions on a grid. That needs a score that is a sum over the agents. Any other is
/// replaced by its tangent at `near`, and by sums of `ln(1 + t p)`, which stand in for the chance of
/// several successes as in Chernoff's bound.
fn grid_starts(problem: &Problem<'_>, objective: &dyn Objective, near: &Division) -> Vec<Vec<f64>> {
    let best_for = |price: f64, gain: &dyn Fn(usize, f64) -> f64| {
        knapsack::divisions(&problem.ceilings, &|i, share| {
            let p = problem.effort(i, share);
            gain(i, p) - price * p * share
        })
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
    let trace = TRACE / problem.costs.len() as f64;
    let logarithms = |shares: Vec<f64>| shares.iter().map(|share| log(share.max(trace))).collect();
    divisions.into_iter().map(logarithms).collect()
}

/// Starts for a problem that is not concave. Rising returns favour paying only a few.
fn concentrated_starts(problem: &Problem<'_>, objective: &dyn Objective) -> Vec<Vec<f64>> {
    let agents = problem.costs.len();
    let (step_sizes, most) = (vec![1.0; agents], (2000 / agents).clamp(1, 16));
    let even = divide(problem, objective, &vec![0.0; agents], &step_sizes);

    // Where one success is of use by itself, it is a knapsack: fill it greedily, with each good
    // agent first in turn.
    let is_sum = objective.shape() != Shape::General;
    let has_grid = agents <= knapsack::MOST_AGENTS && agents > if is_sum { 4 } else { 8 };
    let grid_suffices = has_grid && is_sum;
    let ranks = ranking(agents, &|i| {
        even.gradient[i] * problem.effort(i, 1.0) / problem.ceilings[i].min(1.0)
    });
    let fill = |&first: &usize| {
        let (mut start, mut left) = (vec![0.0; agents], 1.0_f64);
        for i in core::iter::once(first).chain(ranks.iter().copied().filter(|&i| i != first)) {
            let share = problem.ceilings[i].min(left);
            start[i] = log(share.max(TRACE / agents as f64));
            left -= share;
        }
        start
    };
    let fillings = if grid_suffices { most.min(4) } else { most };
    let mut starts: Vec<Vec<f64>> = ranks.iter().take(fillings).map(fill).collect();
    if has_grid {
        starts.extend(grid_starts(problem, objective, &even));
    }
    if grid_suffices {
        return starts;
    }

    // Where several are needed, a group shares the budget: any group of a few agents, or else the
    // keenest at each size. The best of them are climbed.
    let groups: Vec<Vec<f64>> = if agents <= 8 {
        (1..1_usize << agents)
            .map(|group| favouring(agents, |i| group >> i & 1 == 1))
            .collect()
    } else {
        let sizes = core::iter::successors(Some(2), |size| Some(size + 1 + size * agents / 2000));
        let keenest = |size: usize| {
            let mut paid = vec![false; agents];
            ranking(agents, &|i| problem.effort(i, 1.0 / size as f64))[..size]
                .iter()
                .for_each(|&i| paid[i] = true);
            favouring(agents, |i| paid[i])
        };
        sizes
            .take_while(|&size| size < agents)
            .map(keenest)
            .collect()
    };
    let best = ranking(groups.len(), &|k| {
        divide(problem, objective, &groups[k], &step_sizes).score
    });
    starts.extend(best.iter().take(most).map(|&k| groups[k].clone()));
    starts
}

fn search(problem: &Problem<'_>, objective: &dyn Objective) -> Result<(Vec<f64>, bool), Error> {
    let agents = problem.costs.len();
    let is_priced = problem.price > 0.0;
    let is_convex = |cost: &&dyn crate::Cost| cost.is_steep() && (cost.is_regular() || !is_priced);
    let concave = objective.shape() == Shape::Linear && problem.costs.iter().all(is_convex);
    let mut starts = vec![vec![0.0; agents]];
    if !concave {
        starts.extend(concentrated_starts(problem, objective));
    }
    if !concave && is_priced {
        // With enough budget, the best piece rate offers the rewards of the best contract.
        let best = starts::search(problem, objective).ok();
        starts.extend(best.map(|(best, _)| best.chain.rewards.into_iter().map(log).collect()));
    }
    let summits = starts.iter().map(|start| climb(problem, objective, start));
    let (best, rested) = summits
        .max_by(|a, b| a.0.score.total_cmp(&b.0.score))
        .ok_or(Error::NotConverged {
            goal: "the best piece rate",
        })?;
    let nothing = vec![0.0; agents];
    if is_priced && objective.value(&nothing) >= best.score - TRIFLE {
        return Ok((nothing, false));
    }
    let shares = best.shares.iter().zip(&best.p).map(|(&share, &p)| {
        if share < NOTHING.0 && p < NOTHING.1 {
            0.0
        } else {
            share
        }
    });
    Ok((
        shares.collect(),
        (concave && rested) || (agents == 1 && !is_priced),
    ))
}
