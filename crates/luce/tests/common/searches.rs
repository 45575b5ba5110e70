//! A check that the tests of typed formulas share with this crate's.

use luce::{Objective, StandardCost, Team};

/// Asserts that at each of the rising `budgets` the optimum is worth no less than the best piece rate,
/// or than the optimum of a smaller budget. Returns the value at the last budget.
pub fn assert_searches_agree(
    costs: &[StandardCost],
    price: f64,
    budgets: &[f64],
    objective: &dyn Objective,
) -> f64 {
    let team = Team::new(costs).unwrap().with_pay_price(price).unwrap();
    let mut before = f64::NEG_INFINITY;
    for &budget in budgets {
        let best = team
            .optimize_without_bound(budget, objective)
            .unwrap()
            .value;
        let rate = team.best_piece_rate(budget, objective).unwrap().value;
        assert!(
            best + 1e-7 * best.abs() + 1e-12 >= rate.max(before),
            "the optimum is {best}, the piece rate {rate} and the last optimum {before} \
             at the budget {budget} and the price {price}: {costs:?}"
        );
        before = best;
    }
    before
}
