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

/// The sum of each effort's square times a weight.
struct Squares(Vec<f64>);

impl Objective for Squares {
    fn value(&self, p: &[f64]) -> f64 {
        self.0.iter().zip(p).map(|(weight, p)| weight * p * p).sum()
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        for (i, slope) in gradient.iter_mut().enumerate() {
            *slope = 2.0 * self.0[i] * p[i];
        }
        self.value(p)
    }
}

/// With these costs the value is convex in the shares. So the best piece rate buys certain success from
/// some group, and gives what is left to one more agent.
#[test]
fn the_best_piece_rate_for_a_sum_of_squares_solves_the_knapsack_problem() {
    seeded(60, |rng| {
        let (n, exponent) = (rng.usize(6..=12), between(rng, 1.2, 2.5));
        let (scales, budget) = (list(rng, n, 0.5, 7.0), between(rng, 2.0, 8.0));
        let costs: Vec<StandardCost> = scales
            .iter()
            .map(|&scale| StandardCost::Power { scale, exponent })
            .collect();
        let squares = Squares(list(rng, n, 0.5, 4.0));
        let mut best = 0.0_f64;
        for group in 0..1_usize << n {
            let (sure, rest): (Vec<usize>, Vec<usize>) = (0..n).partition(|i| group >> i & 1 == 1);
            let left = budget - sure.iter().map(|&i| scales[i]).sum::<f64>();
            if left >= 0.0 {
                let extra = rest
                    .iter()
                    .map(|&i| squares.0[i] * costs[i].effort(left).powi(2));
                best = best.max(
                    sure.iter().map(|&i| squares.0[i]).sum::<f64>() + extra.fold(0.0, f64::max),
                );
            }
        }
        let found = Team::new(&costs).unwrap().best_piece_rate(budget, &squares);
        close(found.unwrap().value, best, 1e-7);
    });
}

#[test]
fn a_priced_piece_rate_finds_the_group_that_is_best_without_a_price() {
    let costs = [
        (20.0, 1.5),
        (1.8, 1.3),
        (13.0, 1.5),
        (5.0, 1.3),
        (2.2, 1.1),
        (4.9, 1.3),
        (1.5, 1.5),
        (5.9, 1.1),
        (3.0, 1.1),
    ]
    .map(|(scale, exponent)| StandardCost::Power { scale, exponent });
    let (objective, price) = (StandardObjective::AtLeast { k: 5 }, 9.55e-7);
    let rewards = [0.0, 1.203, 0.847, 0.0, 2.093, 1.397, 0.758, 0.0, 0.0];
    let p: Vec<f64> = (0..9).map(|i| costs[i].effort(rewards[i])).collect();
    let pay: f64 = (0..9).map(|i| p[i] * rewards[i]).sum();
    let team = Team::new(&costs).unwrap().with_pay_price(price).unwrap();
    assert!(
        team.best_piece_rate(6.3, &objective).unwrap().value >= objective.value(&p) - price * pay
    );
}
