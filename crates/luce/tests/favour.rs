//! The two theorems on whom to favour, which docs/results.md proves.

mod common;

use common::*;
use fastrand::Rng;
use luce::{Contract, StandardCost, StandardObjective};

/// Agents whose costs rise from one to the next and all lie above the budget.
fn cheapest_first(
    rng: &mut Rng,
    agents: usize,
    exponent: f64,
    objective: StandardObjective,
) -> Case {
    let budget = between(rng, 0.01, 1e4);
    let mut scale = budget;
    let mut next_cost = |_| {
        scale *= between(rng, 1.05, 1.6);
        StandardCost::Power { scale, exponent }
    };
    Case {
        costs: (0..agents).map(&mut next_cost).collect(),
        budget,
        objective,
    }
}

/// Returns the optimal efforts, weights and reserve, after checking by enumeration that they belong together
/// and that there is one tier.
fn optimum_in_one_tier(case: &Case, price: f64) -> (Vec<f64>, Vec<f64>, f64) {
    let team = case.team().with_pay_price(price).unwrap();
    let best = team.optimize(case.budget, &case.objective).unwrap();
    assert!(case.residual(&best.contract, &best.p) < 2e-8, "{case:?}");
    let (weights, tiers, reserve) = best.contract.as_luce().unwrap();
    assert!(tiers.iter().all(|&tier| tier == 1), "{case:?} {best:?}");
    assert!(best.p.is_sorted_by(|a, b| a > b), "{case:?} {best:?}");
    (best.p.clone(), weights.to_vec(), reserve)
}

#[test]
fn if_every_success_counts_the_costlier_agent_has_the_larger_weight() {
    seeded(300, |rng| {
        let agents = rng.usize(2..=8);
        let values = vec![between(rng, 0.1, 10.0); agents];
        let case = cheapest_first(rng, agents, 2.0, StandardObjective::Linear { values });
        let (_, weights, _) = optimum_in_one_tier(&case, 0.0);
        if agents == 2 {
            close(weights[0], weights[1], 1e-7);
        } else {
            assert!(weights.is_sorted_by(|a, b| a < b), "{case:?} {weights:?}");
        }
    });
}

#[test]
fn with_a_price_the_costlier_agent_has_the_larger_weight_even_of_two() {
    let mut reserves = [0, 0];
    seeded(300, |rng| {
        let agents = rng.usize(2..=8);
        let values = vec![1.0; agents];
        let case = cheapest_first(rng, agents, 2.0, StandardObjective::Linear { values });
        let (_, weights, reserve) =
            optimum_in_one_tier(&case, between(rng, 0.05, 5.0) / case.budget);
        assert!(weights.is_sorted_by(|a, b| a < b), "{case:?} {weights:?}");
        reserves[usize::from(reserve > 0.0)] += 1;
    });
    assert!(reserves.iter().all(|&count| count > 50), "{reserves:?}");
}

#[test]
fn if_one_success_is_enough_the_cheaper_agent_has_the_larger_weight() {
    let mut reserves = 0;
    seeded(600, |rng| {
        let (agents, exponent) = (rng.usize(2..=8), between(rng, 1.3, 5.0));
        let case = cheapest_first(rng, agents, exponent, StandardObjective::AtLeast { k: 1 });
        let price = f64::from(rng.bool()) * between(rng, 0.02, 2.0) / case.budget;
        let (p, weights, reserve) = optimum_in_one_tier(&case, price);
        reserves += u32::from(reserve > 0.0);
        let odds = |i: usize| p[i] / (1.0 - p[i]);
        for i in 1..agents {
            let (ratio, odds_ratio) = (weights[i - 1] / weights[i], odds(i - 1) / odds(i));
            assert!(
                1.0 < ratio && ratio <= odds_ratio * (1.0 + 1e-6),
                "{case:?} {price} {weights:?}"
            );
            if agents == 2 && reserve == 0.0 {
                close(ratio, odds_ratio, 1e-6);
            }
        }
    });
    assert!(reserves > 50);
}

#[test]
fn with_nearly_linear_costs_the_equal_split_falls_far_short() {
    let costs = [1.1, 1.05, 1.05].map(|scale| StandardCost::Power {
        scale,
        exponent: 1.1,
    });
    let equal = Contract::Luce {
        weights: vec![1.0; 3],
        tiers: vec![1; 3],
    };
    let every_success = StandardObjective::Linear {
        values: vec![1.0; 3],
    };
    for (objective, percent) in [
        (every_success, 68.0),
        (StandardObjective::AtLeast { k: 1 }, 60.0),
    ] {
        let case = Case {
            costs: costs.to_vec(),
            budget: 1.0,
            objective,
        };
        let kept = case.equilibria(&equal).equilibria[0].value / case.optimum().value;
        assert_eq!((100.0 * kept).round(), percent);
    }
}

/// The solver has no unreliable tests, so this plays best responses for each weight on a grid.
#[test]
fn a_few_false_passes_reverse_the_first_rule() {
    const COSTS: [f64; 3] = [1.1, 1.1, 10.0];
    let successes = |false_pass: f64, costly_weight: f64| -> f64 {
        let cheap_weight = (1.0 - costly_weight) / 2.0;
        let weights = [cheap_weight, cheap_weight, costly_weight];
        let mut p = [0.3; 3];
        for _ in 0..200 {
            let passes = p.map(|p| false_pass + (1.0 - false_pass) * p);
            for i in 0..3 {
                let total = |outcome: usize| -> f64 {
                    (0..3)
                        .filter(|&j| j == i || outcome >> j & 1 == 1)
                        .map(|j| weights[j])
                        .sum()
                };
                let reward = expect(&passes, |outcome| weights[i] / total(outcome));
                p[i] = (1.0 - false_pass) * reward / COSTS[i];
            }
        }
        p.iter().sum()
    };
    for (false_pass, best_weight) in [(0.0, 395), (0.01, 345), (0.02, 295)] {
        let values =
            (250..450).map(|weight| (successes(false_pass, f64::from(weight) / 1000.0), weight));
        assert_eq!(
            values.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1,
            best_weight
        );
    }
}
