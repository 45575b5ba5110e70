//! The searches on typed objectives with many peaks, where only some of the agents are worth paying.

#[path = "../../luce/tests/common/searches.rs"]
mod searches;

use fastrand::Rng;
use luce::StandardCost;
use luce_formula::FormulaObjective;
use searches::assert_searches_agree;

/// A sum of projects, each of which needs all of its few agents, such as `3*p1*p2 + 1*p3`.
fn projects(rng: &mut Rng, agents: usize) -> String {
    let power = rng.choice([1, 1, 2, 4]).unwrap();
    let efforts: Vec<String> = (1..=agents).map(|i| format!("p{i}^{power}")).collect();
    let mut terms: Vec<String> = (efforts.chunks(rng.usize(1..=3)))
        .map(|members| format!("{}*{}", rng.u8(1..=3), members.join("*")))
        .collect();
    if rng.bool() {
        terms.extend((1..=agents).map(|i| format!("0.2*p{i}")));
    }
    terms.join("+")
}

#[test]
fn the_optimum_beats_the_piece_rate_and_smaller_budgets() {
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let agents = rng.usize(2..=12);
        let mut cost = |_| StandardCost::Power {
            scale: rng.choice([0.5, 1.0, 1.5, 2.0, 4.0]).unwrap(),
            exponent: rng.choice([1.1, 1.5, 2.0, 3.0]).unwrap(),
        };
        let costs: Vec<StandardCost> = (0..agents).map(&mut cost).collect();
        let formula = projects(rng, agents);
        println!("seed {seed}: {formula}");
        let objective = FormulaObjective::new(&formula, agents).unwrap();
        let price = rng.choice([0.0, 0.3, 1.0]).unwrap();
        assert_searches_agree(&costs, price, &[1.0, 2.0, 5.0, 1e3], &objective);
    }
}

#[test]
fn small_efforts_are_found_where_the_whole_project_loses_money() {
    let costs = [2.3, 2.5, 15.0].map(StandardCost::quadratic);
    let objective = FormulaObjective::new("0.04*p1 + 0.1*p2 + 0.1*p3 + 11*p1*p2*p3", 3).unwrap();
    let team = luce::Team::new(&costs)
        .unwrap()
        .with_pay_price(0.5)
        .unwrap();
    // Without the product, each agent alone would net its value squared over twice its cost.
    let without_product = 0.04 * 0.04 / 4.6 + 0.01 / 5.0 + 0.01 / 30.0;
    for budget in [1.0, 4.5, 5.1, 6.0] {
        assert!(team.best_piece_rate(budget, &objective).unwrap().value > without_product);
        assert!(team.optimize(budget, &objective).unwrap().value > without_product);
    }
}
