//! The parts that the paper does not state, against plain computation.

mod common;

use common::*;
use luce::{Contract, Cost, Objective, StandardCost, StandardObjective};

#[test]
fn costs_agree_with_their_derivatives_and_inverses() {
    seeded(300, |rng| {
        let (cost, p, h) = (
            case(rng, 1..=1, 1.05).costs[0],
            between(rng, 0.001, 0.95),
            1e-5,
        );
        let slope = |f: &dyn Fn(f64) -> f64| (f(p * (1.0 + h)) - f(p * (1.0 - h))) / (2.0 * p * h);
        close(slope(&|p| cost.cost(p)), cost.marginal(p), 1e-6);
        close(
            p * slope(&|p| cost.marginal(p)) / cost.marginal(p),
            cost.elasticity(p),
            1e-6,
        );
        close(cost.effort(cost.marginal(p)), p, 1e-12);
    });
}

#[test]
fn at_least_k_agrees_with_a_plain_count() {
    seeded(200, |rng| {
        let n = rng.usize(1..60);
        let (p, k) = (list(rng, n, 1e-3, 1.0), rng.usize(1..=n));
        let mut counts = vec![1.0];
        for p in &p {
            let chance = |j: usize| counts.get(j).copied().unwrap_or(0.0);
            counts = (0..=counts.len())
                .map(|j| chance(j) * (1.0 - p) + chance(j.wrapping_sub(1)) * p)
                .collect();
        }
        close(
            StandardObjective::AtLeast { k }.value(&p),
            counts[k..].iter().sum(),
            1e-11,
        );
    });
}

#[test]
fn two_agents_have_as_many_equilibria_as_a_fine_scan_finds() {
    seeded(150, |rng| {
        let cost = |scale| StandardCost::Power {
            scale,
            exponent: 1.0 + 0.3 * (scale - 0.97),
        };
        let case = Case {
            costs: list(rng, 2, 1.001, 1.1).into_iter().map(cost).collect(),
            budget: 1.0,
            objective: objective(rng, 2, 2.0),
        };
        let share = between(rng, 0.4, 0.6);
        let found = case.equilibria(&Contract::Luce {
            weights: vec![share, 1.0 - share],
            tiers: vec![1; 2],
        });
        let above = |p: f64| {
            case.costs[0].effort(1.0 - (1.0 - share) * case.costs[1].effort(1.0 - share * p)) > p
        };
        let crossings = (0..5000)
            .filter(|&k| above(f64::from(k) / 5e3) != above(f64::from(k + 1) / 5e3))
            .count();
        assert!(found.exhaustive);
        assert_eq!(found.equilibria.len(), crossings);
        assert_eq!(
            found.equilibria.iter().filter(|one| !one.stable).count(),
            crossings / 2
        );
    });
}

#[test]
fn continua_are_reported() {
    let case = |scale| Case {
        costs: vec![StandardCost::quadratic(scale); 2],
        budget: 1.0,
        objective: StandardObjective::AtLeast { k: 1 },
    };
    let sole_winner = Contract::Table {
        shares: vec![vec![0.0; 2], vec![1.0, 0.0], vec![0.0, 1.0], vec![0.0; 2]],
    };
    for (case, contract) in [
        (
            case(0.5),
            Contract::BonusPool {
                shares: vec![0.5; 2],
            },
        ),
        (case(1.0), sole_winner),
    ] {
        let found = case.equilibria(&contract);
        assert!(found.continuum && !found.exhaustive && found.equilibria[0].value == 1.0);
    }
}

#[test]
fn slices_and_surfaces_lie_on_the_edge_of_the_set() {
    seeded(60, |rng| {
        let case = case(rng, 3..=6, 1.5);
        let mut p = case.favourite(&luce_contract(rng, case.n(), 5.0));
        for at in case
            .team()
            .slice(case.budget, &p, [2, 0])
            .unwrap()
            .frontier(8)
        {
            (p[2], p[0]) = (at[0], at[1]);
            close(case.least_budget(&p), case.budget, 1e-9);
        }
        let three = Case {
            costs: case.costs[..3].to_vec(),
            ..case
        };
        for p in three.team().surface(three.budget, 4).unwrap().points {
            close(three.least_budget(&p), three.budget, 1e-9);
        }
    });
}

#[test]
fn no_random_piece_rate_beats_the_best() {
    seeded(100, |rng| {
        let case = case(rng, 2..=4, 1.1);
        let best = case
            .team()
            .best_piece_rate(case.budget, &case.objective)
            .unwrap();
        for _ in 0..100 {
            let p = case.favourite(&Contract::PieceRate {
                shares: split(rng, case.n(), 1.0, |_| true),
            });
            assert!(
                case.objective.value(&p) <= best.value * (1.0 + 1e-9),
                "{case:?}"
            );
        }
    });
}
