//! The bound for “at least k”. docs/methods.md proves what it rests on.
//!
//! The logarithm of the chance `V` of `k` successes is concave in the hazards, so the boxes of the parent
//! module can bound `ln V − νX`, where `X` is the expected pay and `ν ≥ 0` is any *rate*. Without a price on pay,
//! `ν = 0` is all that is needed. With one, each rate gives a *cover*: a curve that lies above `V` as a function of `X`.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::goal::Goal;
use super::log_chance::LogChance;
use super::{search, utmost_efforts};
use crate::Objective;
use crate::numeric::{TINY, dot};
use crate::optimum::ascent::{Point, climb};
use crate::optimum::chain::{Chain, Problem, TRIFLE};
use crate::tolerance::{BOUND_ROUNDING, MULTILINEAR_GAP};

/// The most rates `ν` that are tried, and how many in a row may leave the bound nearly where it was.
const MOST_RATES: usize = 24;
const PATIENCE: usize = 4;

/// What is known for one rate `ν`: all efforts have `ln V ≤ limit + νX`, and `chain` comes near that.
struct Cover {
    rate: f64,
    limit: f64,
    chain: Chain,
    log_chance: f64,
}

struct Envelope<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    log_objective: LogChance,
    best: Point,
    /// In the order of their rates.
    covers: Vec<Cover>,
    /// The chance if each agent had the whole budget to itself.
    utmost: f64,
}

/// Returns the best efforts met, and a limit on the net value of any.
pub(super) fn bound(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    k: usize,
    start: Point,
    work: usize,
) -> (Point, f64) {
    let mut envelope = Envelope {
        problem,
        objective,
        log_objective: LogChance { k },
        best: start,
        covers: Vec::new(),
        utmost: objective.value(&utmost_efforts(problem)),
    };
    let (tries, share) = if problem.price > 0.0 {
        (MOST_RATES, work / 8)
    } else {
        (1, work)
    };
    let (mut limit, mut pay, mut stalls) = (envelope.utmost, 0.0, 0);
    for _ in 0..tries {
        let value = envelope.net_value(&envelope.best.chain);
        let is_open = limit > value * (1.0 + MULTILINEAR_GAP) && stalls < PATIENCE;
        let Some(rate) = envelope.next_rate(pay).filter(|_| is_open) else {
            break;
        };
        envelope.add(rate, share);
        let before = limit;
        (limit, pay) = envelope.peak();
        stalls = if before - limit < 0.05 * (before - value) {
            stalls + 1
        } else {
            0
        };
    }
    (envelope.best, limit.min(envelope.utmost))
}

impl Envelope<'_> {
    fn net_value(&self, chain: &Chain) -> f64 {
        self.objective.value(&chain.p) - self.problem.price * chain.pay()
    }

    /// Chooses the rate whose cover will be lowest near the expected pay `pay`, if a new one can help.
    fn next_rate(&self, pay: f64) -> Option<f64> {
        /// The factor by which the rates spread, and the least factor between two of them.
        const SPREAD: f64 = 4.0;
        const CLOSEST: f64 = 1.002;
        let covers = &self.covers;
        let chance = self.objective.value(&self.best.chain.p);
        let dearer = covers.partition_point(|cover| cover.chain.pay() > pay);
        let rate = match (
            dearer.checked_sub(1).map(|k| &covers[k]),
            covers.get(dearer),
        ) {
            // At this rate the best efforts are a peak of `ln V − νX`.
            (None, None) if chance > TRIFLE => self.problem.price / chance,
            (None, None) => self.problem.price,
            (Some(cheap), None) => SPREAD * cheap.rate,
            (None, Some(dear)) if dear.chain.has_reserve => dear.rate / SPREAD,
            (None, Some(_)) => 0.0,
            (Some(cheap), Some(dear)) => {
                (cheap.log_chance - dear.log_chance) / (cheap.chain.pay() - dear.chain.pay())
            }
        };
        let is_far = |cover: &Cover| rate > CLOSEST * cover.rate || cover.rate > CLOSEST * rate;
        (rate >= 0.0 && rate.is_finite() && covers.iter().all(is_far)).then_some(rate)
    }

    /// Bounds `ln V − rate · X`, and keeps any better efforts that turn up.
    fn add(&mut self, rate: f64, work: usize) {
        let (problem, log_objective) = (self.problem.at_price(rate), &self.log_objective);
        let place = self.covers.partition_point(|cover| cover.rate < rate);
        let neighbour = self.covers.get(place).or(self.covers.last());
        let is_idle =
            self.objective.value(&self.best.chain.p) <= TRIFLE && self.problem.price > 0.0;
        let start = match neighbour {
            Some(cover) => cover.chain.clone(),
            None if is_idle => Chain::draft(vec![1.0; problem.costs.len()]),
            None => self.best.chain.clone(),
        };
        let start = Chain {
            has_reserve: start.has_reserve && rate > 0.0,
            ..start
        };
        let (start, _) = climb(&problem, log_objective, start);

        const FINEST: f64 = 1e-7;
        const ROUGHEST: f64 = 0.1;
        // Far from the best efforts, a rough cover is low enough.
        let best = self.net_value(&self.best.chain);
        let room = best * MULTILINEAR_GAP * if rate > 0.0 { 0.5 } else { 0.99 }
            + 0.25 * (best - self.net_value(&start.chain)).max(0.0);
        let gap = (room / self.objective.value(&start.chain.p).max(TINY)).clamp(FINEST, ROUGHEST);
        let goal = Goal::concave(&problem, log_objective, gap);
        let (found, limit) = search(&problem, log_objective, goal, start, work);

        if self.net_value(&found.chain) > best + 1e-9 * best.abs() {
            let (top, _) = climb(self.problem, self.objective, found.chain.clone());
            if top.beats(&self.best, self.objective) {
                self.best = top;
            }
        }
        let log_chance = log_objective.value(&found.chain.p);
        self.covers.insert(
            place,
            Cover {
                rate,
                limit,
                chain: found.chain,
                log_chance,
            },
        );
    }

    /// Returns the highest net value under all the covers, and the expected pay at which it is reached.
    ///
    /// Each cover is convex in the pay. So the highest point is at no pay, at the whole budget, or where two covers cross.
    fn peak(&self) -> (f64, f64) {
        let level = [0.0, log(self.utmost)];
        let lines: Vec<[f64; 2]> = self
            .covers
            .iter()
            .map(|cover| [cover.rate, cover.limit])
            .chain([level])
            .collect();
        let crossings = lines
            .iter()
            .flat_map(|a| lines.iter().map(move |b| (b[1] - a[1]) / (a[0] - b[0])));
        let net_value = |pay: f64| {
            let lowest = lines
                .iter()
                .map(|line| dot(line, &[pay, 1.0]))
                .fold(f64::INFINITY, f64::min);
            (
                exp(lowest) * (1.0 + BOUND_ROUNDING) - self.problem.price * pay,
                pay,
            )
        };
        let pays = crossings
            .filter(|pay| (0.0..=1.0).contains(pay))
            .chain([0.0, 1.0]);
        pays.map(net_value).fold((f64::MIN, 0.0), |highest, next| {
            if next.0 > highest.0 { next } else { highest }
        })
    }
}
