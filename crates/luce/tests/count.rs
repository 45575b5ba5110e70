//! The bound for “at least k”, against a listing of all outcomes and all groups.

mod common;

use common::*;
use fastrand::Rng;
use luce::{Cost, StandardCost, StandardObjective};

fn chance(p: &[f64], k: usize) -> f64 {
    expect(p, |outcome| f64::from(outcome.count_ones() as usize >= k))
}

#[test]
fn the_logarithm_of_the_chance_is_concave_in_the_hazards() {
    seeded(3000, |rng| {
        let n = rng.usize(2..=8);
        let k = rng.usize(1..=n);
        let log_chance = |hazards: &[f64]| {
            let p: Vec<f64> = hazards.iter().map(|a| -(-a).exp_m1()).collect();
            chance(&p, k).ln()
        };
        let (a, reach) = (list(rng, n, 1e-3, 8.0), between(rng, 1.05, 100.0));
        let b: Vec<f64> = a
            .iter()
            .map(|a| a * between(rng, 1.0 / reach, reach))
            .collect();
        let midpoint: Vec<f64> = a.iter().zip(&b).map(|(a, b)| (a + b) / 2.0).collect();
        let chord = (log_chance(&a) + log_chance(&b)) / 2.0;
        assert!(log_chance(&midpoint) >= chord - 1e-13, "{k} {a:?} {b:?}");
    });
}

/// Draws large budgets, nearly linear costs and `k` near the number of agents, each in a third of the cases.
fn hard_case(rng: &mut Rng) -> (Case, usize) {
    let n = rng.usize(3..=7);
    let [is_rich, is_flat, needs_most] = [(); 3].map(|()| rng.u8(0..3) == 0);
    let k = if needs_most {
        n - rng.usize(0..=1)
    } else {
        rng.usize(2..=n)
    };
    let mut case = slider_case(rng, n..=n, Some(k));
    if is_flat {
        case.costs.fill_with(|| StandardCost::Power {
            scale: between(rng, 0.5, 3.0),
            exponent: between(rng, 1.03, 1.4),
        });
    }
    if is_rich {
        case.budget *= between(rng, 2.0, 8.0);
    }
    (case, k)
}

/// Returns the best net value that a random walk meets, with no help from the solver.
fn best_by_random_walk(rng: &mut Rng, case: &Case, k: usize, price: f64) -> f64 {
    let net = |p: &[f64]| {
        let pay: f64 = (0..p.len())
            .map(|i| p[i] * case.costs[i].marginal(p[i]))
            .sum();
        chance(p, k) - price * pay
    };
    let fits = |p: &[f64]| case.least_budget(p) <= case.budget;
    let mut p = list(rng, case.n(), 0.3, 0.99);
    while !fits(&p) {
        p.iter_mut().for_each(|p| *p *= 0.7);
    }
    let mut best = net(&p);
    for _ in 0..1500 {
        // One agent does more, and another perhaps less.
        let (mut trial, factor) = (p.clone(), 1.0 + between(rng, 0.003, 2.0));
        let [up, down] = [(); 2].map(|()| rng.usize(..p.len()));
        trial[down] /= factor.powf(2.0 * rng.f64());
        trial[up] = (trial[up] * factor).min(1.0 - 1e-12);
        if net(&trial) > best && fits(&trial) {
            (best, p) = (net(&trial), trial);
        }
    }
    best
}

#[test]
fn no_implementable_efforts_beat_the_bound() {
    let (mut cases, mut near) = (0, 0);
    seeded(100, |rng| {
        let (case, k) = hard_case(rng);
        let free = case
            .team()
            .optimize_without_bound(case.budget, &case.objective)
            .unwrap();
        let price = f64::from(rng.bool()) * rng.f64() * free.value / case.budget;
        let team = case.team().with_pay_price(price).unwrap();
        let best = team.optimize(case.budget, &case.objective).unwrap();
        let (walked, bound) = (
            best_by_random_walk(rng, &case, k, price),
            best.bound.unwrap(),
        );
        assert!(
            walked <= bound * (1.0 + 1e-12),
            "{case:?} {price} {walked} {best:?}"
        );
        cases += 1;
        near += u32::from(walked > 0.99 * bound);
    });
    assert!(
        3 * near > cases,
        "only {near} walks came near enough to test the bound"
    );
}

#[test]
fn the_bound_closes_for_large_teams_with_or_without_a_price() {
    seeded(24, |rng| {
        let n = rng.choice([9, 12, 30, 100]).unwrap();
        let cost = |_| StandardCost::Power {
            scale: between(rng, 1.5, 8.0),
            exponent: rng.choice([2.0, 3.0]).unwrap(),
        };
        let costs: Vec<StandardCost> = (0..n).map(cost).collect();
        let objective = StandardObjective::AtLeast {
            k: rng.usize(2..=n.min(9)),
        };
        let case = Case {
            costs,
            budget: 1.0,
            objective,
        };
        let free = case.optimum();
        let team = case
            .team()
            .with_pay_price(0.5 * rng.f64() * free.value)
            .unwrap();
        for best in [free, team.optimize(1.0, &case.objective).unwrap()] {
            let gap = best.bound.unwrap() / best.value - 1.0;
            assert!((0.0..=1e-3).contains(&gap), "{case:?} {best:?}");
        }
    });
}
