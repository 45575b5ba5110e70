//! The paper's results as seeded properties, judged by enumeration.

mod common;

use common::*;
use luce::{Contract, Cost, Objective, StandardCost, StandardObjective};

fn total_pay(case: &Case, contract: &Contract, p: &[f64]) -> f64 {
    let table = contract.table(case.n()).unwrap();
    case.budget * expect(p, |outcome| table[outcome].iter().sum())
}

fn quadratic(scales: &[f64], budget: f64, values: &[f64]) -> Case {
    let costs = scales
        .iter()
        .map(|&scale| StandardCost::quadratic(scale))
        .collect();
    Case {
        costs,
        budget,
        objective: StandardObjective::Linear {
            values: values.to_vec(),
        },
    }
}

fn parts(contract: &Contract) -> (&[f64], &[u32]) {
    let Contract::Luce { weights, tiers } = contract else {
        panic!("{contract:?} is not Luce")
    };
    (weights, tiers)
}

#[test]
fn proposition_1_the_fgn_form_keeps_the_equilibrium_at_the_least_pay() {
    seeded(200, |rng| {
        let case = case(rng, 1..=4, 1.3);
        let contract = wasteful_table(rng, case.n());
        let found = case.equilibria(&contract);
        let p = &found.equilibria[0].p;
        let cheaper = case.team().fgn_form(&contract, p).unwrap();
        assert!(case.team().classify(&cheaper).unwrap().fgn && case.residual(&cheaper, p) < 1e-9);
        let least: f64 = case
            .costs
            .iter()
            .zip(p)
            .map(|(cost, &p)| p * cost.marginal(p))
            .sum();
        close(total_pay(&case, &cheaper, p), least, 1e-8);
        assert!(total_pay(&case, &contract, p) >= least * (1.0 - 1e-9));
    });
}

#[test]
fn theorem_1_and_corollary_1_sge_tables_land_on_the_frontier() {
    seeded(200, |rng| {
        let case = case(rng, 2..=5, 1.3);
        let contract = sge_table(rng, case.n());
        assert!(case.team().classify(&contract).unwrap().sge);
        let p = case.favourite(&contract);
        assert!(case.team().reach(case.budget, &p).unwrap().unspent.abs() < 1e-10 * case.budget);
        close(case.least_budget(&p), case.budget, 1e-9);
        assert_eq!(case.team().dominating(case.budget, &p).unwrap(), None);
    });
}

#[test]
fn theorem_1_and_corollary_1_other_contracts_leave_money_and_are_dominated() {
    seeded(200, |rng| {
        let case = case(rng, 2..=5, 1.5);
        let contract = wasteful_contract(rng, case.n());
        assert!(!case.team().classify(&contract).unwrap().sge);
        let p = case.favourite(&contract);
        // By enumeration, `z(p)` is what the successful are not paid plus what failure is paid.
        let table = contract.table(case.n()).unwrap();
        let needed = |i: usize| {
            p[i] * expect(&p, |outcome| {
                table[outcome | 1 << i][i] - table[outcome & !(1 << i)][i]
            })
        };
        let spare =
            expect(&p, |outcome| f64::from(outcome > 0)) - (0..case.n()).map(needed).sum::<f64>();
        close(
            case.team().reach(case.budget, &p).unwrap().unspent,
            case.budget * spare,
            1e-6,
        );
        assert!(spare > 1e-3 * p.iter().sum::<f64>() || p.iter().all(|&p| p == 0.0));
        let (raised, better) = case.team().dominating(case.budget, &p).unwrap().unwrap();
        assert!(case.residual(&better, &raised) < 1e-9 && gap(&raised, &p) > 1e-6);
        assert!(raised.iter().zip(&p).all(|(new, old)| new - old > -1e-10));
    });
}

#[test]
fn theorem_2_a_luce_contract_is_recovered_from_its_equilibrium() {
    seeded(300, |rng| {
        let case = case(rng, 2..=7, 1.6);
        let contract = luce_contract(rng, case.n(), 30.0);
        let back = case.team().implement(&case.favourite(&contract)).unwrap();
        close(back.luce_budget, case.budget, 1e-10);
        let back = back.contract.unwrap();
        let (a, b) = (parts(&back).1, parts(&contract).1);
        assert!((0..case.n()).all(|i| (0..case.n()).all(|j| a[i].cmp(&a[j]) == b[i].cmp(&b[j]))));
        assert!(
            gap(
                &back.table(case.n()).unwrap().concat(),
                &contract.table(case.n()).unwrap().concat()
            ) < 1e-6
        );
    });
}

#[test]
fn lemma_1_luce_contracts_are_limits_of_weighted_ones() {
    seeded(100, |rng| {
        let case = case(rng, 2..=6, 2.0);
        let contract = luce_contract(rng, case.n(), 10.0);
        let (weights, tiers) = parts(&contract);
        let weights = weights
            .iter()
            .zip(tiers)
            .map(|(weight, &tier)| weight * 1e-18_f64.powi(tier as i32))
            .collect();
        let weighted = Contract::Luce {
            weights,
            tiers: vec![1; case.n()],
        };
        assert!(gap(&case.favourite(&weighted), &case.favourite(&contract)) < 1e-11);
        let table = Contract::Table {
            shares: contract.table(case.n()).unwrap(),
        };
        assert_eq!(
            case.team().classify(&table),
            case.team().classify(&contract)
        );
    });
}

#[test]
fn corollary_2_no_contract_beats_the_optimum() {
    seeded(150, |rng| {
        let case = case(rng, 2..=5, 1.05);
        let best = case.optimum();
        assert!(case.residual(&best.contract, &best.p) < 1e-9);
        assert!(
            case.objective
                .value(&case.favourite(&sge_table(rng, case.n())))
                <= best.value * (1.0 + 1e-9)
        );
        for _ in 0..300 {
            let p = case
                .team()
                .frontier_along(case.budget, &list(rng, case.n(), 0.01, 1.0))
                .unwrap();
            assert!(
                case.objective.value(&p) <= best.value * (1.0 + 1e-9),
                "{case:?}"
            );
        }
    });
}

#[test]
fn proposition_2_thresholds_and_the_share_between_them() {
    seeded(200, |rng| {
        let b = between(rng, 0.1, 10.0);
        let (c1, c2) = (b * between(rng, 1.05, 9.0), b * between(rng, 1.05, 9.0));
        let best = |w: f64| quadratic(&[c1, c2], b, &[w, 1.0]).optimum().contract;
        let low = (c1 * c2 - b * c1) / (c1 * c2 + b * c2 - b * b);
        let high = (c1 * c2 + b * c1 - b * b) / (c1 * c2 - b * c2);
        for (w, tiers) in [
            (low, [2, 1]),
            (low * 1.00001, [1, 1]),
            (high / 1.00001, [1, 1]),
            (high, [1, 2]),
        ] {
            assert_eq!(parts(&best(w)).1, tiers);
        }
        close(parts(&best(1.0)).0[0], 0.5, 1e-9);
        let w = between(rng, 1.01, high / 1.01);
        let share = (((w * w * c2 + c1 - w * b) * (c1 + c2 - b)).sqrt() - (w * c2 + c1 - w * b))
            / (b * (w - 1.0));
        close(parts(&best(w)).0[0], share, 1e-8);
    });
}

#[test]
fn the_footnote_contract_that_pays_only_a_sole_winner() {
    seeded(200, |rng| {
        let (c, beta) = (list(rng, 2, 1.05, 9.0), list(rng, 2, 0.05, 1.0));
        let shares = vec![
            vec![0.0; 2],
            vec![beta[0], 0.0],
            vec![0.0, beta[1]],
            vec![0.0; 2],
        ];
        let found = quadratic(&c, 1.0, &[1.0; 2]).equilibria(&Contract::Table { shares });
        assert!(found.exhaustive && found.equilibria.len() == 1);
        for i in 0..2 {
            close(
                found.equilibria[0].p[i],
                beta[i] * (c[1 - i] - beta[1 - i]) / (c[0] * c[1] - beta[0] * beta[1]),
                1e-12,
            );
        }
    });
}

#[test]
fn proposition_3_a_target_has_a_luce_contract_exactly_when_no_group_blocks() {
    seeded(400, |rng| {
        let case = case(rng, 1..=6, 1.2);
        let target = list(rng, case.n(), 0.15, 0.8);
        let answer = case.team().implement(&target).unwrap();
        close(answer.least_budget, case.least_budget(&target), 1e-12);
        assert_eq!(
            answer.contract.is_some(),
            case.least_budget(&target) <= answer.luce_budget * (1.0 + 1e-9)
        );
        if let Some(contract) = answer.contract {
            assert!(
                Case {
                    budget: answer.luce_budget,
                    ..case
                }
                .residual(&contract, &target)
                    < 1e-10
            );
        }
    });
}

#[test]
fn theorem_3_other_contracts_spread_the_total_payment() {
    seeded(150, |rng| {
        let case = case(rng, 2..=8, 1.6);
        let p = case.favourite(&luce_contract(rng, case.n(), 10.0));
        let paid = case.team().payments(&p).unwrap();
        let (luce, rates) = (
            paid.luce.unwrap(),
            case.costs.iter().zip(&p).map(|(cost, &p)| cost.marginal(p)),
        );
        let total = |outcome: usize| {
            rates
                .clone()
                .enumerate()
                .map(|(i, rate)| rate * (outcome >> i & 1) as f64)
                .sum::<f64>()
        };
        let area = |paid: &luce::Payment, t: f64| -> f64 {
            paid.distribution
                .amounts
                .iter()
                .zip(&paid.distribution.chances)
                .map(|(x, p)| p * (t - x).max(0.0))
                .sum()
        };
        for t in list(rng, 10, 0.05 * case.budget, 3.0 * case.budget) {
            close(
                area(&paid.piece_rate, t),
                expect(&p, |outcome| (t - total(outcome)).max(0.0)),
                1e-9,
            );
            assert!(
                area(&luce, t)
                    <= area(&paid.piece_rate, t).min(area(&paid.bonus_pool, t)) * (1.0 + 1e-10)
            );
        }
    });
}

#[test]
fn the_example_of_a_crowd_with_one_expected_success() {
    seeded(30, |rng| {
        let (n, c) = (rng.usize(2..3000), between(rng, 0.1, 10.0));
        let q = 1.0 / n as f64;
        let paid = quadratic(&vec![c; n], 1.0, &[])
            .team()
            .payments(&vec![q; n])
            .unwrap();
        close(paid.piece_rate.max, c, 1e-12);
        close(
            paid.luce.unwrap().max,
            c * q / (1.0 - (1.0 - q).powi(n as i32)),
            1e-10,
        );
    });
}

#[test]
fn scaling_and_reordering_change_nothing_else() {
    seeded(150, |rng| {
        let case = case(rng, 2..=6, 1.2);
        let factor = between(rng, 1e-20, 1e20);
        let mut other = case.clone();
        other.budget *= factor;
        other.costs = case
            .costs
            .iter()
            .rev()
            .map(|cost| cost.with_scale(cost.scale() * factor))
            .collect();
        if let StandardObjective::Linear { values } = &mut other.objective {
            values.reverse();
        }
        close(other.optimum().value, case.optimum().value, 1e-10);
        let mut weights = list(rng, case.n(), 1.0, 5.0);
        let p = case.favourite(&Contract::Luce {
            weights: weights.clone(),
            tiers: vec![1; case.n()],
        });
        weights.reverse();
        let mut reversed = other.favourite(&Contract::Luce {
            weights,
            tiers: vec![1; case.n()],
        });
        reversed.reverse();
        assert!(gap(&p, &reversed) < 1e-10);
    });
}
