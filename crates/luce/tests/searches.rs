//! Properties that the optimum must have even where no proof backs it.

mod common;

use common::searches::assert_searches_agree;
use common::*;
use fastrand::Rng;
use luce::{Cost, Objective, StandardCost, StandardObjective, Team};

fn round_costs(rng: &mut Rng, agents: std::ops::RangeInclusive<usize>) -> Vec<StandardCost> {
    slider_case(rng, agents, None).costs
}

#[test]
fn with_at_least_k_near_the_break_even_price() {
    let mut profitable = 0;
    seeded(16, |rng| {
        let costs = round_costs(rng, 5..=14);
        let objective = StandardObjective::AtLeast {
            k: rng.usize(2..costs.len()),
        };
        // These efforts gain at any lower price, so the optimum must be worth at least as much.
        let team = Team::new(&costs).unwrap();
        let cheap = team.clone().with_pay_price(1e-3).unwrap();
        let p = cheap.optimize_without_bound(1e4, &objective).unwrap().p;
        let pay: f64 = (0..p.len()).map(|i| p[i] * costs[i].marginal(p[i])).sum();
        let price = between(rng, 0.8, 1.3) * objective.value(&p) / pay;
        let budgets = [0.5, 0.8, 1.0, 2.0, 1e4].map(|part| part * pay);
        let best = assert_searches_agree(&costs, price, &budgets, &objective);
        assert!(best >= objective.value(&p) - price * pay - 1e-9);
        profitable += u32::from(best > 0.0);
    });
    assert!(profitable >= 8, "only {profitable} teams were worth paying");
}

#[test]
fn with_any_standard_objective_and_price() {
    seeded(60, |rng| {
        let k = [None, Some(1), Some(1), Some(3)][rng.usize(..4)];
        let case = slider_case(rng, 2..=12, k);
        let price = if rng.bool() {
            0.0
        } else {
            between(rng, 0.02, 1.0)
        };
        assert_searches_agree(&case.costs, price, &[0.5, 2.0, 6.0], &case.objective);
    });
}

#[test]
fn a_piece_rate_is_no_worse_than_paying_just_one_agent() {
    seeded(40, |rng| {
        let costs = round_costs(rng, 2..=40);
        let (price, budget) = (between(rng, 0.02, 0.5), between(rng, 1.0, 20.0));
        let team = Team::new(&costs).unwrap().with_pay_price(price).unwrap();
        let any_success = StandardObjective::AtLeast { k: 1 };
        let rate = team.best_piece_rate(budget, &any_success).unwrap();
        for cost in &costs {
            let p = cost.effort(budget);
            let alone = p * (1.0 - price * cost.marginal(p));
            assert!(rate.value >= alone - 1e-9, "{costs:?} {price} {budget}");
        }
    });
}

#[test]
fn an_agent_not_worth_paying_is_left_no_rounding_noise() {
    for exponent in [1.5, 2.0, 3.0] {
        let costs = [1.0, 20.0, 30.0].map(|scale| StandardCost::Power { scale, exponent });
        let team = Team::new(&costs).unwrap().with_pay_price(0.1).unwrap();
        let best = team
            .optimize(100.0, &StandardObjective::AtLeast { k: 1 })
            .unwrap();
        close(best.value, 0.9, 1e-12);
        let (weights, ..) = best.contract.as_luce().unwrap();
        assert!(weights[1] < 1e-90 && weights[2] < 1e-90, "{best:?}");
        let rate = team.best_piece_rate(100.0, &StandardObjective::AtLeast { k: 1 });
        assert_eq!(rate.unwrap().p[1..], [0.0; 2]);
    }
}
