//! Seeded random scenarios, and plain enumeration to judge the solver by.
#![allow(dead_code, reason = "each test file uses its own part")]

pub mod searches;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use luce::{Contract, Cost, StandardCost, StandardObjective, Team};
use twofloat::TwoFloat;

#[derive(Clone, Debug)]
pub struct Case {
    pub costs: Vec<StandardCost>,
    pub budget: f64,
    pub objective: StandardObjective,
}

impl Case {
    pub fn team(&self) -> Team<'_> {
        Team::new(&self.costs).unwrap()
    }

    pub fn n(&self) -> usize {
        self.costs.len()
    }

    pub fn equilibria(&self, contract: &Contract) -> luce::Equilibria {
        let found = self
            .team()
            .equilibria(self.budget, contract, &self.objective);
        found.unwrap_or_else(|error| panic!("{error}: {self:?} {contract:?}"))
    }

    pub fn favourite(&self, contract: &Contract) -> Vec<f64> {
        self.equilibria(contract).equilibria[0].p.clone()
    }

    pub fn optimum(&self) -> luce::Optimum {
        self.team()
            .optimize(self.budget, &self.objective)
            .unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The best responses to `p`: by listing every outcome in 30-digit arithmetic, and for more than
    /// eight agents from each kind of contract's own formula.
    pub fn replies(&self, contract: &Contract, p: &[f64]) -> Vec<f64> {
        let table = (self.n() <= 8).then(|| contract.table(self.n()).unwrap());
        let incentive = |i: usize| match (&table, contract) {
            (Some(table), _) | (None, Contract::Table { shares: table }) => {
                listed_incentive(table, p, i)
            }
            (None, Contract::Luce { weights, tiers }) => luce_share(weights, tiers, p, i),
            (None, Contract::PieceRate { shares }) => shares[i],
            (None, Contract::BonusPool { shares }) => (0..p.len())
                .map(|j| if j == i { shares[i] } else { p[j] })
                .product(),
            _ => panic!("no check for {contract:?}"),
        };
        (0..self.n())
            .map(|i| self.costs[i].effort(self.budget * incentive(i)))
            .collect()
    }

    /// The distance of `p` from its best responses.
    pub fn residual(&self, contract: &Contract, p: &[f64]) -> f64 {
        gap(&self.replies(contract, p), p)
    }

    /// The least budget that implements `p`, by testing every group.
    pub fn least_budget(&self, p: &[f64]) -> f64 {
        let need = |group: usize| {
            let members = (0..p.len()).filter(|i| group >> i & 1 == 1);
            let owed: f64 = members
                .clone()
                .map(|i| p[i] * self.costs[i].marginal(p[i]))
                .sum();
            owed / -members.map(|i| (-p[i]).ln_1p()).sum::<f64>().exp_m1()
        };
        (1..1 << p.len()).map(need).fold(0.0, f64::max)
    }
}

fn listed_incentive(table: &[Vec<f64>], p: &[f64], i: usize) -> f64 {
    let term = |(outcome, row): (usize, &Vec<f64>)| {
        (0..p.len()).fold(TwoFloat::from(row[i]), |term, j| {
            match (j == i, outcome >> j & 1 == 1) {
                (true, true) => term,
                (true, false) => -term,
                (false, true) => term * p[j],
                (false, false) => term * TwoFloat::new_sub(1.0, p[j]),
            }
        })
    };
    table
        .iter()
        .enumerate()
        .map(term)
        .fold(TwoFloat::from(0.0), |sum, term| sum + term)
        .into()
}

/// The integral for a share on success, on an even grid in `ln t` that the solver does not use.
fn luce_share(weights: &[f64], tiers: &[u32], p: &[f64], i: usize) -> f64 {
    let above: f64 = (0..p.len())
        .filter(|&j| tiers[j] < tiers[i])
        .map(|j| 1.0 - p[j])
        .product();
    let rivals: Vec<usize> = (0..p.len())
        .filter(|&j| j != i && tiers[j] == tiers[i] && p[j] > 1e-18)
        .collect();
    let first = -36.0
        - rivals
            .iter()
            .map(|&j| weights[j] / weights[i])
            .sum::<f64>()
            .ln_1p()
            .min(700.0);
    let term = |u: f64| {
        let t = u.exp();
        let factors = rivals
            .iter()
            .map(|&j| 1.0 - p[j] + p[j] * (-t * weights[j] / weights[i]).exp());
        0.25 * t * (-t).exp() * factors.product::<f64>()
    };
    above
        * (0..)
            .map(|k| first + 0.25 * f64::from(k))
            .take_while(|&u| u < 4.0)
            .map(term)
            .sum::<f64>()
}

pub fn expect(p: &[f64], of: impl Fn(usize) -> f64) -> f64 {
    let chance = |outcome: usize| -> f64 {
        p.iter()
            .enumerate()
            .map(|(i, p)| if outcome >> i & 1 == 1 { *p } else { 1.0 - p })
            .product()
    };
    (0..1 << p.len())
        .map(|outcome| chance(outcome) * of(outcome))
        .sum()
}

/// Where small steps toward the best responses lead from `p`.
pub fn drift(
    case: &Case,
    table: &[Vec<f64>],
    mut p: Vec<f64>,
    step: f64,
    steps: usize,
) -> Vec<f64> {
    for _ in 0..steps {
        let gain = |i: usize| {
            expect(&p, |outcome| {
                table[outcome | 1 << i][i] - table[outcome & !(1 << i)][i]
            })
        };
        p = (0..p.len())
            .map(|i| p[i] + step * (case.costs[i].effort(case.budget * gain(i)) - p[i]))
            .collect();
    }
    p
}

pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    assert!(
        a.len() == b.len() && a.iter().chain(b).all(|x| x.is_finite()),
        "{a:?} {b:?}"
    );
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f64::max)
}

#[track_caller]
pub fn close(got: f64, want: f64, tolerance: f64) {
    assert!(
        (got - want).abs() <= tolerance * want.abs(),
        "{got} is not {want}"
    );
}

/// Runs `test` on `count` seeds, or on `LUCE_SEEDS` times as many, and names all that fail.
pub fn seeded(count: u64, mut test: impl FnMut(&mut Rng)) {
    let factor: u64 = std::env::var("LUCE_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let fails =
        |&seed: &u64| catch_unwind(AssertUnwindSafe(|| test(&mut Rng::with_seed(seed)))).is_err();
    let failed: Vec<u64> = (0..count * factor).filter(fails).collect();
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
}

/// Even in the logarithm.
pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    (low.ln() + rng.f64() * (high.ln() - low.ln())).exp()
}

pub fn list(rng: &mut Rng, n: usize, low: f64, high: f64) -> Vec<f64> {
    (0..n).map(|_| between(rng, low, high)).collect()
}

pub fn objective(rng: &mut Rng, n: usize, spread: f64) -> StandardObjective {
    match rng.u8(0..4) {
        0 => StandardObjective::AtLeast {
            k: if rng.bool() { 1 } else { rng.usize(1..=n) },
        },
        _ => StandardObjective::Linear {
            values: list(rng, n, 1.0, spread),
        },
    }
}

/// A scenario under the paper's assumption of a small budget, with exponents from `least_exponent`.
pub fn case(rng: &mut Rng, agents: std::ops::RangeInclusive<usize>, least_exponent: f64) -> Case {
    let (n, budget) = (rng.usize(agents), between(rng, 0.01, 1e4));
    let mut cost = |_| {
        let scale = budget * between(rng, 1.05, 12.0);
        match rng.u8(0..4) {
            0 => StandardCost::Barrier { scale },
            1 => StandardCost::Exponential {
                scale,
                rate: between(rng, 0.2, 6.0),
            },
            2 => StandardCost::quadratic(scale),
            _ => StandardCost::Power {
                scale,
                exponent: between(rng, least_exponent, 5.0),
            },
        }
    };
    Case {
        costs: (0..n).map(&mut cost).collect(),
        budget,
        objective: objective(rng, n, 5.0),
    }
}

pub fn luce_contract(rng: &mut Rng, n: usize, spread: f64) -> Contract {
    let depth = if rng.bool() { 1 } else { rng.u32(1..=3) };
    Contract::Luce {
        weights: list(rng, n, 1.0, spread),
        tiers: (0..n).map(|_| rng.u32(1..=depth)).collect(),
    }
}

/// Random shares of `total` for those who are `paid`.
pub fn split(rng: &mut Rng, n: usize, total: f64, paid: impl Fn(usize) -> bool) -> Vec<f64> {
    let parts: Vec<f64> = (0..n)
        .map(|i| {
            if paid(i) {
                between(rng, 0.02, 1.0)
            } else {
                0.0
            }
        })
        .collect();
    let sum = parts.iter().sum::<f64>().max(1e-300);
    parts.iter().map(|part| total * part / sum).collect()
}

pub fn sge_table(rng: &mut Rng, n: usize) -> Contract {
    Contract::Table {
        shares: (0..1 << n)
            .map(|outcome| split(rng, n, 1.0, |i| outcome >> i & 1 == 1))
            .collect(),
    }
}

/// A table that leaves money unspent and sometimes pays for failure.
pub fn wasteful_table(rng: &mut Rng, n: usize) -> Contract {
    let mut row = |outcome: usize| {
        let (total, lax) = (between(rng, 0.3, 0.95), rng.u8(0..4) == 0);
        split(rng, n, total, |i| lax || outcome >> i & 1 == 1)
    };
    Contract::Table {
        shares: (0..1 << n).map(&mut row).collect(),
    }
}

/// A contract that is not successful-get-everything.
pub fn wasteful_contract(rng: &mut Rng, n: usize) -> Contract {
    match rng.u8(0..4) {
        0 => Contract::PieceRate {
            shares: split(rng, n, 1.0, |_| true),
        },
        1 => Contract::BonusPool {
            shares: split(rng, n, 1.0, |_| true),
        },
        _ => wasteful_table(rng, n),
    }
}

/// A scenario that the page's sliders reach, for a given objective. Half of them have round numbers,
/// among which ties and kinks are common.
pub fn slider_case(
    rng: &mut Rng,
    agents: std::ops::RangeInclusive<usize>,
    k: Option<usize>,
) -> Case {
    let (n, round) = (rng.usize(agents), rng.bool());
    let slide = |rng: &mut Rng, low: f64, high: f64, step: f64| {
        let at = low + rng.f64() * (high - low);
        let steps = if round { 1.0 / step } else { 100.0 };
        ((at * steps).round() / steps).max(if round {
            (low * steps).ceil() / steps
        } else {
            low
        })
    };
    let budget = if rng.bool() {
        1.0
    } else {
        slide(rng, 0.05, 3.0, 0.5)
    };
    let flavour = rng.u8(0..6);
    let mut cost = |_| {
        let scale = slide(rng, 0.05, 5.0, 0.5);
        match if flavour < 3 { flavour } else { rng.u8(0..5) } {
            0 => StandardCost::quadratic(scale),
            1 => StandardCost::Power {
                scale,
                exponent: slide(rng, 1.01, 2.0, 0.25),
            },
            2 => StandardCost::Power {
                scale,
                exponent: slide(rng, 1.01, 4.0, 0.5),
            },
            3 => StandardCost::Exponential {
                scale,
                rate: slide(rng, 0.1, 10.0, 1.0),
            },
            _ => StandardCost::Barrier { scale },
        }
    };
    let costs = (0..n).map(&mut cost).collect();
    let equal = rng.u8(0..3) == 0;
    let values = (0..n)
        .map(|_| {
            if equal {
                1.0
            } else {
                slide(rng, 0.05, 5.0, 1.0)
            }
        })
        .collect();
    let objective = k.map_or(StandardObjective::Linear { values }, |k| {
        StandardObjective::AtLeast { k: k.min(n) }
    });
    Case {
        costs,
        budget,
        objective,
    }
}

/// A table in tenths, many of them 0.
pub fn round_table(rng: &mut Rng, n: usize) -> Contract {
    let mut row = |outcome: usize| {
        let mut left = 10;
        let mut share = |i: usize| {
            let paid = outcome >> i & 1 == 1 && (outcome == 1 << i || rng.bool());
            let tenths = if paid {
                rng.u8(0..=2 * left).min(left)
            } else {
                0
            };
            left -= tenths;
            f64::from(tenths) / 10.0
        };
        (0..n).map(&mut share).collect()
    };
    Contract::Table {
        shares: (0..1 << n).map(&mut row).collect(),
    }
}
