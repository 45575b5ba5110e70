//! The reserve and the price on pay, against enumeration and closed forms.

mod common;

use common::*;
use fastrand::Rng;
use luce::{Contract, Cost, Objective, StandardCost, StandardObjective, Team};

fn priced(case: &Case, price: f64) -> Team<'_> {
    case.team().with_pay_price(price).unwrap()
}

/// The value of `p` when everyone is paid the least that buys it.
fn net(case: &Case, price: f64, p: &[f64]) -> f64 {
    let pay: f64 = (0..p.len())
        .map(|i| p[i] * case.costs[i].marginal(p[i]))
        .sum();
    case.objective.value(p) - price * pay
}

/// A scenario in the sliders' range, and a price from negligible to forbidding.
fn priced_case(rng: &mut Rng, most: usize, k: Option<usize>) -> (Case, f64) {
    (slider_case(rng, 1..=most, k), between(rng, 0.02, 5.0))
}

/// Random efforts that the budget can implement, by every group.
fn implementable(rng: &mut Rng, case: &Case) -> Vec<f64> {
    let mut p = list(rng, case.n(), 0.01, 0.99);
    while case.least_budget(&p) > case.budget && p.iter().all(|&p| p > 1e-100) {
        p.iter_mut().for_each(|p| *p *= 0.7);
    }
    p
}

fn with_reserve(rng: &mut Rng, n: usize) -> Contract {
    let plain = luce_contract(rng, n, 10.0);
    let (weights, tiers, _) = plain.as_luce().unwrap();
    Contract::luce(weights.to_vec(), tiers.to_vec(), between(rng, 1e-3, 1e4))
}

#[test]
fn the_principal_keeps_its_share_of_the_last_tier_only() {
    let contract = Contract::luce(vec![5.0, 1.0, 2.0], vec![1, 4, 4], 1.0);
    assert_eq!(
        contract.shares(&[true, true, true]).unwrap(),
        [1.0, 0.0, 0.0]
    );
    assert_eq!(
        contract.shares(&[false, true, true]).unwrap(),
        [0.0, 0.25, 0.5]
    );
    assert_eq!(
        contract.shares(&[false, true, false]).unwrap(),
        [0.0, 0.5, 0.0]
    );
    assert_eq!(contract.shares(&[false; 3]).unwrap(), [0.0; 3]);
}

#[test]
fn equilibria_values_and_spreads_agree_with_enumeration() {
    seeded(300, |rng| {
        let (case, price) = priced_case(rng, 6, None);
        let contract = with_reserve(rng, case.n());
        let (team, table) = (priced(&case, price), contract.table(case.n()).unwrap());
        let found = team
            .equilibria(case.budget, &contract, &case.objective)
            .unwrap()
            .equilibria;
        assert!(found.is_sorted_by(|a, b| a.value >= b.value));
        for one in found {
            assert!(
                case.residual(&contract, &one.p) < 1e-9,
                "{case:?} {contract:?}"
            );
            let paid = case.budget * expect(&one.p, |outcome| table[outcome].iter().sum());
            assert!((one.value - (case.objective.value(&one.p) - price * paid)).abs() < 1e-12);
        }
        let p = list(rng, case.n(), 0.05, 0.95);
        for contract in [
            contract,
            luce_contract(rng, case.n(), 1e3),
            wasteful_contract(rng, case.n()),
        ] {
            let table = contract.table(case.n()).unwrap();
            let deviations = team.pay_deviations(case.budget, &contract, &p).unwrap();
            for (i, deviation) in deviations.into_iter().enumerate() {
                let mean = expect(&p, |outcome| table[outcome][i]);
                let variance = expect(&p, |outcome| (table[outcome][i] - mean).powi(2));
                close(deviation, case.budget * variance.sqrt(), 1e-10);
            }
        }
    });
}

#[test]
fn the_contract_for_a_profile_has_it_as_an_equilibrium() {
    seeded(500, |rng| {
        let mut case = case(rng, 1..=7, 1.1);
        let p = list(rng, case.n(), 0.002, 0.98);
        let room = [
            0.0,
            between(rng, 1e-12, 1e-3),
            between(rng, 1e-3, 10.0),
            between(rng, 10.0, 1e15),
        ];
        case.budget = case.least_budget(&p) * (1.0 + room[rng.usize(..4)]);
        let contract = case.team().reach(case.budget, &p).unwrap().contract;
        let contract = contract.unwrap_or_else(|| panic!("{case:?} {p:?}"));
        assert!(
            case.residual(&contract, &p) < 2e-8,
            "{case:?} {p:?} {contract:?}"
        );
        let short = case
            .team()
            .reach(0.999 * case.least_budget(&p), &p)
            .unwrap();
        assert_eq!(short.contract, None);
    });
}

#[test]
fn a_contract_with_a_reserve_is_recovered_from_its_equilibrium() {
    seeded(200, |rng| {
        let case = case(rng, 1..=6, 2.0);
        let contract = with_reserve(rng, case.n());
        let found = case
            .team()
            .reach(case.budget, &case.favourite(&contract))
            .unwrap()
            .contract;
        let [want, got] =
            [contract, found.unwrap()].map(|one| one.table(case.n()).unwrap().concat());
        assert!(gap(&want, &got) < 1e-6, "{case:?}");
    });
}

#[test]
fn a_faint_last_tier_keeps_its_reserve() {
    let case = Case {
        costs: [1.2, 1.5, 1.8]
            .map(|scale| StandardCost::Power {
                scale,
                exponent: 1.1,
            })
            .to_vec(),
        budget: 2.0,
        objective: StandardObjective::AtLeast { k: 2 },
    };
    let p = case.favourite(&Contract::luce(vec![1.0; 3], vec![1, 1, 2], 0.7));
    assert!(p[2] < 1e-12);
    close(
        case.team()
            .reach(2.0, &p)
            .unwrap()
            .contract
            .unwrap()
            .reserve(),
        0.7,
        1e-6,
    );
}

#[test]
fn no_effort_is_reached_only_below_a_certain_success() {
    let case = Case {
        costs: [0.2, 1.0, 1.0].map(StandardCost::quadratic).to_vec(),
        budget: 1.0,
        objective: StandardObjective::AtLeast { k: 1 },
    };
    let reach = |p: &[f64]| case.team().reach(1.0, p).unwrap().contract;
    for p in [[1.0, 0.0, 0.0], [1.0, 0.3, 0.0], [1.0, 0.3, 0.1]] {
        assert!(case.residual(&reach(&p).unwrap(), &p) < 1e-12);
    }
    assert_eq!(reach(&[0.5, 0.3, 0.0]), None);
}

#[test]
fn no_implementable_profile_beats_the_optimum() {
    seeded(120, |rng| {
        let k = [None, None, Some(1), Some(1), Some(2), Some(3)][rng.usize(..6)];
        let (case, price) = priced_case(rng, 5, k);
        let team = priced(&case, price);
        let best = team
            .optimize(case.budget, &case.objective)
            .unwrap_or_else(|error| panic!("{error} {case:?} {price}"));
        let rate = team.best_piece_rate(case.budget, &case.objective).unwrap();
        assert!(
            case.residual(&best.contract, &best.p) < 2e-8,
            "{case:?} {price}"
        );
        assert!(
            (best.value - net(&case, price, &best.p)).abs() < 1e-7,
            "{case:?} {price} {best:?}"
        );
        let is_piece_rate = |p: &[f64]| {
            (0..p.len())
                .map(|i| case.costs[i].marginal(p[i]))
                .sum::<f64>()
                <= case.budget
        };
        let (top, margin) = (best.value.max(0.0), 1e-6 * best.value.abs() + 1e-12);
        assert!(
            best.value >= 0.0 && rate.value >= 0.0 && rate.value <= top + margin,
            "{case:?} {price} {best:?} {rate:?}"
        );
        for trial in 0..300 {
            let near = |p: &f64| (p * between(rng, 0.97, 1.03)).clamp(1e-12, 1.0 - 1e-12);
            let p: Vec<f64> = match trial % 3 {
                0 => best.p.iter().map(near).collect(),
                1 => rate.p.iter().map(near).collect(),
                _ => implementable(rng, &case),
            };
            let value = net(&case, price, &p);
            if case.least_budget(&p) <= case.budget {
                assert!(
                    value <= top + margin,
                    "{case:?} {price} {p:?} {value} {best:?}"
                );
                assert!(value <= best.bound.unwrap() + 1e-12);
            }
            assert!(
                !is_piece_rate(&p) || value <= rate.value + margin,
                "{case:?} {price} {p:?} {value} {rate:?}"
            );
        }
    });
}

#[test]
fn net_value_never_falls_with_the_budget_and_tends_to_the_piece_rate() {
    seeded(100, |rng| {
        let k = [None, None, Some(1)][rng.usize(..3)];
        let (case, price) = priced_case(rng, 5, k);
        let team = priced(&case, price);
        let mut before = 0.0;
        for budget in [0.1, 0.3, 1.0, 3.0, 10.0, 1e3, 1e9] {
            let best = team
                .optimize(budget, &case.objective)
                .unwrap_or_else(|error| panic!("{error} {case:?} {price} {budget}"));
            assert!(
                best.value >= before * (1.0 - 1e-6),
                "{case:?} {price} {budget} {before} {best:?}"
            );
            before = best.value;
        }
        let best = team.optimize(1e9, &case.objective).unwrap();
        let rate = team.best_piece_rate(1e9, &case.objective).unwrap().value;
        assert!(
            (rate - best.value).abs() <= 1e-6 * rate,
            "{case:?} {price} {rate} {best:?}"
        );
        let together = best.contract.shares(&vec![true; case.n()]).unwrap();
        for (i, share) in together.into_iter().enumerate() {
            assert!((case.costs[i].effort(1e9 * share) - best.p[i]).abs() < 1e-4);
        }
    });
}

#[test]
fn the_budget_that_is_enough_gives_the_unlimited_value() {
    seeded(300, |rng| {
        let k = [None, None, Some(1), Some(2), Some(4)][rng.usize(..5)];
        let (case, price) = (slider_case(rng, 1..=4, k), between(rng, 0.02, 1.0));
        let team = priced(&case, price);
        let unlimited = team.optimize_without_bound(1e7, &case.objective).unwrap();
        let enough = team.least_budget(&unlimited.p).unwrap();
        // A reader types the rounded sum of the costs of certain success.
        for budget in [enough, (1e9 * enough).round() / 1e9]
            .into_iter()
            .filter(|&budget| budget > 1e-3)
        {
            let best = team.optimize(budget, &case.objective);
            let best = best.unwrap_or_else(|error| panic!("{error} {case:?} {price} {budget}"));
            assert!(
                (best.value / unlimited.value - 1.0).abs() < 1e-6,
                "{case:?} {price} {budget} {best:?} {unlimited:?}"
            );
        }
    });
}

#[test]
fn a_team_that_needs_everyone_is_paid_however_large_the_budget() {
    let mut costs = [8.1, 1.2, 0.28].map(StandardCost::quadratic).to_vec();
    costs.push(StandardCost::Barrier { scale: 0.47 });
    let team = Team::new(&costs).unwrap().with_pay_price(0.045).unwrap();
    for budget in [20.0, 50.0, 1e7] {
        assert!(team.optimize(budget, &Everyone).unwrap().value > 0.317);
    }
}

#[test]
fn an_ample_budget_gives_the_textbook_efforts() {
    seeded(50, |rng| {
        let (n, price) = (rng.usize(1..=300), between(rng, 0.1, 10.0));
        let (scales, values) = (list(rng, n, 0.5, 20.0), list(rng, n, 0.5, 5.0));
        let want: Vec<f64> = (0..n)
            .map(|i| (values[i] / (2.0 * price * scales[i])).min(1.0))
            .collect();
        let costs: Vec<StandardCost> = scales.into_iter().map(StandardCost::quadratic).collect();
        let team = Team::new(&costs).unwrap().with_pay_price(price).unwrap();
        let best = team
            .optimize(1e5, &StandardObjective::Linear { values })
            .unwrap();
        assert!(best.proved && gap(&best.p, &want) < 1e-10);
    });
}

#[test]
fn the_bound_nearly_always_closes() {
    let (mut cases, mut open) = (0, 0);
    seeded(200, |rng| {
        let k = rng.bool().then_some(1);
        let (case, price) = priced_case(rng, 12, k);
        let best = priced(&case, price)
            .optimize(case.budget, &case.objective)
            .unwrap_or_else(|error| panic!("{error} {case:?} {price}"));
        cases += 1;
        if best.bound.unwrap() - best.value > 1e-6 * best.value {
            open += 1;
            println!("{} {k:?} {price} {} {:?}", case.n(), best.value, best.bound);
        }
    });
    println!("{open} of {cases} are not within 1e-6");
    assert!(100 * open <= cases, "{open} of {cases} are not within 1e-6");
}

#[test]
fn certain_successes_may_take_exactly_the_budget_beside_agents_not_worth_paying() {
    let costs = [(2.5, 1.5), (1.5, 2.0), (4.0, 2.0), (1.0, 3.0), (4.5, 3.0)]
        .map(|(scale, exponent)| StandardCost::Power { scale, exponent });
    let price = 0.097_616_203_101_473_62;
    let team = Team::new(&costs).unwrap().with_pay_price(price).unwrap();
    let best = team
        .optimize(2.5, &StandardObjective::AtLeast { k: 2 })
        .unwrap();
    close(best.value, 1.0 - 2.5 * price, 1e-12);
}

/// An objective that gives no gradient of its value, only of a score.
struct Everyone;

impl Objective for Everyone {
    fn value(&self, p: &[f64]) -> f64 {
        p.iter().product()
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        gradient
            .iter_mut()
            .zip(p)
            .for_each(|(slope, p)| *slope = 1.0 / p);
        p.iter().map(|p| p.ln()).sum()
    }
}

#[test]
fn an_objective_with_a_rescaled_score_is_priced_by_its_value() {
    // The net value is p² − 2p³ where both have the effort p.
    let costs = [StandardCost::Power {
        scale: 1.0,
        exponent: 3.0,
    }; 2];
    let team = Team::new(&costs).unwrap().with_pay_price(1.0).unwrap();
    assert!(gap(&team.optimize(10.0, &Everyone).unwrap().p, &[1.0 / 3.0; 2]) < 1e-8);
}
