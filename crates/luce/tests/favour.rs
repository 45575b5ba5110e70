//! The two theorems on whom to favour, which docs/results.md proves.

mod common;

use common::*;
use fastrand::Rng;
use luce::{StandardCost, StandardObjective};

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

/// Returns the optimal efforts and weights, after checking by enumeration that they belong together
/// and that there is one tier.
fn optimum_in_one_tier(case: &Case) -> (Vec<f64>, Vec<f64>) {
    let best = case.optimum();
    assert!(case.residual(&best.contract, &best.p) < 2e-8, "{case:?}");
    let (weights, tiers, _) = best.contract.as_luce().unwrap();
    assert!(tiers.iter().all(|&tier| tier == 1), "{case:?} {best:?}");
    assert!(best.p.is_sorted_by(|a, b| a > b), "{case:?} {best:?}");
    (best.p.clone(), weights.to_vec())
}

#[test]
fn if_every_success_counts_the_costlier_agent_has_the_larger_weight() {
    seeded(300, |rng| {
        let agents = rng.usize(2..=8);
        let values = vec![between(rng, 0.1, 10.0); agents];
        let case = cheapest_first(rng, agents, 2.0, StandardObjective::Linear { values });
        let (_, weights) = optimum_in_one_tier(&case);
        if agents == 2 {
            close(weights[0], weights[1], 1e-7);
        } else {
            assert!(weights.is_sorted_by(|a, b| a < b), "{case:?} {weights:?}");
        }
    });
}

#[test]
fn if_one_success_is_enough_the_cheaper_agent_has_the_larger_weight() {
    seeded(300, |rng| {
        let (agents, exponent) = (rng.usize(2..=8), between(rng, 1.3, 5.0));
        let case = cheapest_first(rng, agents, exponent, StandardObjective::AtLeast { k: 1 });
        let (p, weights) = optimum_in_one_tier(&case);
        let odds = |i: usize| p[i] / (1.0 - p[i]);
        for i in 1..agents {
            let (ratio, odds_ratio) = (weights[i - 1] / weights[i], odds(i - 1) / odds(i));
            assert!(
                1.0 < ratio && ratio <= odds_ratio * (1.0 + 1e-6),
                "{case:?} {weights:?}"
            );
            if agents == 2 {
                close(ratio, odds_ratio, 1e-6);
            }
        }
    });
}
