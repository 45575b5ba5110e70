//! Climbing from one piece rate to a local optimum.

use alloc::{vec, vec::Vec};

use libm::{exp, expm1, log, log1p};

use crate::Objective;
use crate::numeric::{TINY, dot, largest, root, sum};
use crate::optimum::break_even::Offer;
use crate::optimum::chain::{FAINT, Problem};
use crate::optimum::priced::REMAINDER;
use crate::tolerance::{NOISE, SETTLED, SHARE_ROUNDING};

/// Shares are floored here, so that they keep a logarithm.
const LEAST_SHARE: f64 = 1e-200;

/// Damping shortens a step. Below `NEWTON_DAMPING` it is too small to matter, and the step is Newton's.
const LEAST_DAMPING: f64 = 1e-9;
const NEWTON_DAMPING: f64 = 1e-6;
const MOST_DAMPING: f64 = 1e4;

/// A share is reported as 0 if both it and the effort that it buys are below these.
const NEGLIGIBLE_SHARE: f64 = 1e-100;
const NEGLIGIBLE_EFFORT: f64 = 1e-30;

/// A piece rate: each agent's share of the budget, with the efforts that the shares buy.
pub(in crate::optimum) struct Division {
    pub shares: Vec<f64>,
    pub p: Vec<f64>,
    /// The objective's score, less the price of the pay.
    pub score: f64,
    pub gradient: Vec<f64>,
    /// Under a price on pay, what a unit more budget was last seen to gain.
    scarcity: f64,
}

impl Division {
    pub fn new(problem: &Problem<'_>, objective: &dyn Objective, shares: Vec<f64>) -> Self {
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

    /// Scales `shares` by a common factor to fit the budget. Under a price they are never scaled up.
    pub fn fitted(problem: &Problem<'_>, objective: &dyn Objective, shares: &[f64]) -> Self {
        let log_shares: Vec<f64> = shares.iter().map(|&share| log(share)).collect();
        divide(problem, objective, &|i, level| log_shares[i] - level, 1.0)
    }

    /// Returns the shares, with 0 for the agents whom the climb has all but stopped paying.
    pub fn without_traces(&self, problem: &Problem<'_>) -> Vec<f64> {
        let (remainder, noise) = (REMAINDER * largest(&self.shares), self.noise());
        let share = |i: usize| {
            let (share, p) = (self.shares[i], self.p[i]);
            let is_negligible = share < NEGLIGIBLE_SHARE && p < NEGLIGIBLE_EFFORT;
            let is_rounding =
                problem.price > 0.0 && share < remainder && self.gradient[i] * p <= noise;
            if is_negligible || is_rounding {
                0.0
            } else {
                share
            }
        };
        (0..self.p.len()).map(share).collect()
    }

    /// How much of the score is rounding.
    fn noise(&self) -> f64 {
        2.0 * NOISE * (self.score.abs() + dot(&self.gradient, &self.p))
    }
}

impl Offer for Division {
    fn efforts(&self) -> &[f64] {
        &self.p
    }

    fn rewards(&self) -> &[f64] {
        &self.shares
    }
}

/// Finds the level at which the shares use up the budget. Under a price on pay they may use less.
///
/// `log_share` gives an agent's log-share at a level. It falls as the level rises, at most at the rate `steepest`.
fn divide(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    log_share: &dyn Fn(usize, f64) -> f64,
    steepest: f64,
) -> Division {
    let agents = 0..problem.costs.len();
    let share = |i: usize, level: f64| exp(log_share(i, level).min(5.0)).min(problem.ceilings[i]);
    let excess = |level: f64| log(sum(agents.clone().map(|i| share(i, level))).max(TINY));
    if problem.price > 0.0 && excess(0.0) <= 0.0 {
        return Division::new(
            problem,
            objective,
            agents.map(|i| share(i, 0.0).max(LEAST_SHARE)).collect(),
        );
    }
    let unit = 1.0 / steepest;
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

/// When several successes are needed and unlikely, an effort `p` is worth about `1 / (p + b)` for each unit,
/// times a factor that all agents share. Returns that offset `b`, from a line fitted to the gradient's reciprocals.
fn offset_of_worth(objective: &dyn Objective, at: &Division) -> Option<f64> {
    objective.successes_needed()?;
    let count = at.p.len() as f64;
    let reciprocals: Vec<f64> = at
        .gradient
        .iter()
        .map(|slope| at.gradient[0] / slope)
        .collect();
    let [mean_p, mean_reciprocal] =
        [&at.p, &reciprocals].map(|list| sum(list.iter().copied()) / count);
    let centred: Vec<f64> = at.p.iter().map(|p| p - mean_p).collect();
    let slope = dot(&centred, &reciprocals) / dot(&centred, &centred);
    let offset = mean_reciprocal / slope - mean_p;
    (slope > 0.0 && offset > 0.0 && offset.is_finite()).then_some(offset)
}

/// Returns the division after one step of the climb, where pay is free. Each agent's share moves until its return
/// would meet a common level, and `divide` finds the level at which the shares use up the budget.
///
/// A quadratic cost has constant returns, so only the objective's own falling returns can tell how far to go. If a share
/// grows by the factor `f`, we take the logarithm of its return to fall by `later · ln(1 + (f − 1) now / later)`. That is the
/// shape of `1 / (p + b)`, which falls at the rate `now` at first and at the rate `later` in the end. `log_share` solves it for `ln f`.
fn step(problem: &Problem<'_>, objective: &dyn Objective, at: &Division, damping: f64) -> Division {
    let (gains, declines) = returns(problem, at);
    const RISING: f64 = -0.1;
    let offset = offset_of_worth(objective, at);
    // For each agent: how fast its return falls now, and how fast it will once its share is large.
    let rates = |i: usize| {
        let (p, response) = (at.p[i], 1.0 / problem.costs[i].elasticity(at.p[i]));
        let of_worth = offset.map_or([0.0; 2], |offset| [response * p / (p + offset), response]);
        // Where the cost's returns rise, the climb heads for a corner, and long steps choose a better one.
        of_worth.map(|rate| {
            damping
                + if declines[i] < RISING {
                    0.0
                } else {
                    (declines[i] + rate).max(0.0)
                }
        })
    };
    let rates: Vec<[f64; 2]> = (0..gains.len()).map(rates).collect();
    let logs: Vec<f64> = at.shares.iter().map(|&share| log(share)).collect();
    let mean = dot(&gains, &at.shares);
    let log_share = |i: usize, level: f64| {
        let (excess, [now, later]) = (gains[i] - mean - level, rates[i]);
        logs[i]
            + if excess <= 0.0 || now == later {
                excess / now
            } else {
                log1p(later / now * expm1(excess / later))
            }
    };
    let slowest = rates
        .iter()
        .map(|rate| rate[0])
        .fold(f64::INFINITY, f64::min);
    divide(problem, objective, &log_share, 1.0 / slowest)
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
        // The scarcity seldom moves far in one step, so the search begins around the last one.
        let last = log(at.scarcity.max(TINY));
        let is_near = excess(exp(last - 1.0)) > 0.0 && excess(exp(last + 1.0)) < 0.0;
        let (low, high) = if is_near {
            (last - 1.0, last + 1.0)
        } else {
            (-700.0, 700.0)
        };
        exp(root(|x| excess(exp(x)), low, high, SETTLED))
    };
    let logarithms: Vec<f64> = shares_at(scarcity).into_iter().map(log).collect();
    Division {
        scarcity,
        ..divide(
            problem,
            objective,
            &|i, level| logarithms[i] - level * step_sizes[i],
            largest(&step_sizes),
        )
    }
}

/// Multiplicative ascent: shares grow with their returns, at Newton's step size where returns fall.
/// Also says whether the climb came to rest. Every step is a valid piece rate even if it did not.
pub(super) fn climb(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    start: Division,
    most_steps: usize,
) -> (Division, bool) {
    let mut at = start;
    let mut damping = 1.0;
    for _ in 0..most_steps {
        let next = if problem.price > 0.0 {
            priced_step(problem, objective, &at, damping)
        } else {
            step(problem, objective, &at, damping)
        };
        let noise = at.noise();
        if next.score > at.score + noise {
            (at, damping) = (next, (0.4 * damping).max(LEAST_DAMPING));
        } else if damping > MOST_DAMPING
            || (next.score >= at.score - noise && damping < NEWTON_DAMPING)
        {
            return (at, true);
        } else {
            damping *= 8.0;
        }
    }
    (at, false)
}
