//! Seeded random scenarios, and plain enumeration to judge the solver by.
#![allow(dead_code, reason = "each test file uses its own part")]

use fastrand::Rng;
use luce::{Contract, Cost, StandardCost, StandardObjective, Team};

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
        let found = self.team().equilibria(self.budget, contract, &self.objective);
        found.unwrap_or_else(|error| panic!("{error}: {self:?} {contract:?}"))
    }

    pub fn favourite(&self, contract: &Contract) -> Vec<f64> {
        self.equilibria(contract).equilibria[0].p.clone()
    }

    pub fn optimum(&self) -> luce::Optimum {
        self.team().optimize(self.budget, &self.objective).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The distance of `p` from its best responses, by listing every outcome.
    pub fn residual(&self, contract: &Contract, p: &[f64]) -> f64 {
        let table = contract.table(self.n()).unwrap();
        let reply = |i: usize| {
            let given = |own: f64| {
                let mut p = p.to_vec();
                p[i] = own;
                expect(&p, |outcome| table[outcome][i])
            };
            self.costs[i].effort(self.budget * (given(1.0) - given(0.0)))
        };
        gap(&(0..self.n()).map(reply).collect::<Vec<_>>(), p)
    }

    /// The least budget that implements `p`, by testing every group.
    pub fn least_budget(&self, p: &[f64]) -> f64 {
        let need = |group: usize| {
            let members = (0..p.len()).filter(|i| group >> i & 1 == 1);
            let owed: f64 = members.clone().map(|i| p[i] * self.costs[i].marginal(p[i])).sum();
            owed / -members.map(|i| (-p[i]).ln_1p()).sum::<f64>().exp_m1()
        };
        (1..1 << p.len()).map(need).fold(0.0, f64::max)
    }
}

pub fn expect(p: &[f64], of: impl Fn(usize) -> f64) -> f64 {
    let chance = |outcome: usize| -> f64 {
        p.iter().enumerate().map(|(i, p)| if outcome >> i & 1 == 1 { *p } else { 1.0 - p }).product()
    };
    (0..1 << p.len()).map(|outcome| chance(outcome) * of(outcome)).sum()
}

pub fn gap(a: &[f64], b: &[f64]) -> f64 {
    assert!(a.len() == b.len() && a.iter().chain(b).all(|x| x.is_finite()), "{a:?} {b:?}");
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

#[track_caller]
pub fn close(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance * want.abs(), "{got} is not {want}");
}

pub fn seeded(count: u64, test: impl Fn(&mut Rng)) {
    (0..count).for_each(|seed| test(&mut Rng::with_seed(seed)));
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
        0 => StandardObjective::AtLeast { k: if rng.bool() { 1 } else { rng.usize(1..=n) } },
        _ => StandardObjective::Linear { values: list(rng, n, 1.0, spread) },
    }
}

/// A scenario under the paper's assumption of a small budget, with exponents from `least_exponent`.
pub fn case(rng: &mut Rng, agents: std::ops::RangeInclusive<usize>, least_exponent: f64) -> Case {
    let (n, budget) = (rng.usize(agents), between(rng, 0.01, 1e4));
    let mut cost = |_| {
        let scale = budget * between(rng, 1.05, 12.0);
        match rng.u8(0..4) {
            0 => StandardCost::Barrier { scale },
            1 => StandardCost::Exponential { scale, rate: between(rng, 0.2, 6.0) },
            2 => StandardCost::quadratic(scale),
            _ => StandardCost::Power { scale, exponent: between(rng, least_exponent, 5.0) },
        }
    };
    Case { costs: (0..n).map(&mut cost).collect(), budget, objective: objective(rng, n, 5.0) }
}

pub fn luce_contract(rng: &mut Rng, n: usize, spread: f64) -> Contract {
    let depth = if rng.bool() { 1 } else { rng.u32(1..=3) };
    Contract::Luce { weights: list(rng, n, 1.0, spread), tiers: (0..n).map(|_| rng.u32(1..=depth)).collect() }
}

/// Random shares of `total` for those who are `paid`.
pub fn split(rng: &mut Rng, n: usize, total: f64, paid: impl Fn(usize) -> bool) -> Vec<f64> {
    let parts: Vec<f64> = (0..n).map(|i| if paid(i) { between(rng, 0.02, 1.0) } else { 0.0 }).collect();
    let sum = parts.iter().sum::<f64>().max(1e-300);
    parts.iter().map(|part| total * part / sum).collect()
}

pub fn sge_table(rng: &mut Rng, n: usize) -> Contract {
    Contract::Table { shares: (0..1 << n).map(|outcome| split(rng, n, 1.0, |i| outcome >> i & 1 == 1)).collect() }
}

/// A table that leaves money unspent and sometimes pays for failure.
pub fn wasteful_table(rng: &mut Rng, n: usize) -> Contract {
    let mut row = |outcome: usize| {
        let (total, lax) = (between(rng, 0.3, 0.95), rng.u8(0..4) == 0);
        split(rng, n, total, |i| lax || outcome >> i & 1 == 1)
    };
    Contract::Table { shares: (0..1 << n).map(&mut row).collect() }
}

/// A contract that is not successful-get-everything.
pub fn wasteful_contract(rng: &mut Rng, n: usize) -> Contract {
    match rng.u8(0..4) {
        0 => Contract::PieceRate { shares: split(rng, n, 1.0, |_| true) },
        1 => Contract::BonusPool { shares: split(rng, n, 1.0, |_| true) },
        _ => wasteful_table(rng, n),
    }
}
