//! Certain success, nearly linear costs and round numbers, where ties and kinks hide.

mod common;

use common::*;
use fastrand::Rng;
use luce::{Contract, Cost, Objective, StandardCost, StandardObjective};

/// Round costs with exponents from 1.05 to 1.5, and a budget that can often buy certain success.
fn nearly_linear(rng: &mut Rng, agents: std::ops::RangeInclusive<usize>) -> Case {
    let (n, exponent) = (
        rng.usize(agents),
        rng.choice([1.05, 1.1, 1.2, 1.25, 1.5]).unwrap(),
    );
    let costs = (0..n)
        .map(|_| StandardCost::Power {
            scale: rng.choice([0.5, 0.8, 1.0, 1.2, 1.5, 2.0]).unwrap(),
            exponent,
        })
        .collect();
    let objective = match rng.u8(0..4) {
        0 => StandardObjective::AtLeast {
            k: rng.usize(1..=n),
        },
        _ => StandardObjective::Linear {
            values: (0..n).map(|_| f64::from(rng.u8(1..=3))).collect(),
        },
    };
    Case {
        costs,
        budget: rng.choice([1.0, 1.5, 2.0, 3.0]).unwrap(),
        objective,
    }
}

fn round_contract(rng: &mut Rng, n: usize) -> Contract {
    if rng.bool() {
        return round_table(rng, n);
    }
    Contract::Luce {
        weights: (0..n).map(|_| f64::from(rng.u8(1..=3))).collect(),
        tiers: vec![1; n],
    }
}

#[test]
fn the_optimal_contract_lists_the_optimal_efforts() {
    seeded(500, |rng| {
        let case = if rng.bool() {
            nearly_linear(rng, 2..=6)
        } else {
            slider_case(rng, 2..=6, None)
        };
        let best = case.optimum();
        // Only the ratios of the weights may matter.
        let mut contract = best.contract.clone();
        if let Contract::Luce { weights, .. } = &mut contract {
            weights.iter_mut().for_each(|weight| *weight *= 64.0);
        }
        let found = case.equilibria(&contract);
        let listed = found
            .equilibria
            .iter()
            .min_by(|a, b| gap(&a.p, &best.p).total_cmp(&gap(&b.p, &best.p)));
        let listed = listed.filter(|one| gap(&one.p, &best.p) < 1e-6);
        let listed = listed.unwrap_or_else(|| panic!("{case:?} {best:?} {found:?}"));
        assert_eq!(listed.stable, best.stable, "{case:?} {best:?}");
        close(found.equilibria[0].value, best.value, 1e-6);
    });
}

/// At a cost of about 0.9731, three equilibria pass through the symmetric one.
#[test]
fn equilibria_beside_a_bifurcation_are_listed_once() {
    let equal = Contract::Luce {
        weights: vec![1.0; 3],
        tiers: vec![1; 3],
    };
    for step in 0..40 {
        let scale = 0.973 + 5e-6 * f64::from(step);
        let case = Case {
            costs: vec![
                StandardCost::Power {
                    scale,
                    exponent: 1.1
                };
                3
            ],
            budget: 1.0,
            objective: StandardObjective::AtLeast { k: 1 },
        };
        let found = case.equilibria(&equal);
        let count = found.equilibria.len();
        assert!(
            count == 7 || count < 7 && !found.exhaustive,
            "{scale}: {count}"
        );
    }
}

/// Two of the equilibria are 0.064 apart, and agent 4 makes almost no effort in either.
#[test]
fn an_idle_agent_does_not_make_two_equilibria_count_as_one() {
    let costs = [1.2, 1.0, 0.8, 1.5, 0.5].map(|scale| StandardCost::Power {
        scale,
        exponent: 1.05,
    });
    let case = Case {
        costs: costs.to_vec(),
        budget: 1.5,
        objective: StandardObjective::Linear {
            values: vec![3.0, 2.0, 2.0, 1.0, 1.0],
        },
    };
    let contract = case.optimum().contract;
    let found = case.equilibria(&contract).equilibria;
    assert!(found.len() >= 2);
    for (one, first_effort) in found.iter().zip([0.592, 0.528]) {
        assert!(case.residual(&contract, &one.p) < 1e-9);
        close(one.p[0], first_effort, 1e-3);
    }
}

#[test]
fn an_exhaustive_list_holds_every_rest_point_of_the_dynamics() {
    let (mut lists, mut proved) = (0, 0);
    seeded(120, |rng| {
        let case = nearly_linear(rng, 3..=4);
        let contract = round_contract(rng, case.n());
        let (found, table) = (
            case.equilibria(&contract),
            contract.table(case.n()).unwrap(),
        );
        assert!(
            found
                .equilibria
                .iter()
                .all(|one| case.residual(&contract, &one.p) < 1e-9)
        );
        (lists, proved) = (lists + 1, proved + usize::from(found.exhaustive));
        for _ in 0..if found.exhaustive { 6 } else { 0 } {
            let p = drift(
                &case,
                &table,
                (0..case.n()).map(|_| rng.f64()).collect(),
                0.1,
                400,
            );
            let listed = found.equilibria.iter().any(|one| gap(&one.p, &p) < 1e-6);
            assert!(
                listed || case.residual(&contract, &p) > 1e-11,
                "{case:?} {contract:?} {p:?}"
            );
        }
    });
    assert!(10 * proved >= 9 * lists, "{proved} of {lists}");
}

/// The indices of the equilibria add up to 1, so a list without singular ones has an odd length.
/// Missing an unstable equilibrium, which no dynamics find, breaks that.
#[test]
fn an_exhaustive_list_of_a_generic_contract_has_an_odd_length() {
    let mut several = 0;
    seeded(300, |rng| {
        let mut case = nearly_linear(rng, 3..=4);
        case.budget *= between(rng, 0.9, 1.1);
        let weighted = Contract::Luce {
            weights: list(rng, case.n(), 1.0, 2.0),
            tiers: vec![1; case.n()],
        };
        let contract = if rng.bool() {
            weighted
        } else {
            sge_table(rng, case.n())
        };
        let found = case.equilibria(&contract);
        assert!(
            found.exhaustive && found.equilibria.len() % 2 == 1,
            "{case:?} {contract:?} {found:?}"
        );
        several += usize::from(found.equilibria.len() > 1);
    });
    assert!(several > 30);
}

#[test]
fn a_stable_equilibrium_survives_a_push() {
    seeded(150, |rng| {
        let mut case = slider_case(rng, 2..=4, None);
        case.costs
            .iter_mut()
            .for_each(|cost| *cost = StandardCost::quadratic(rng.choice([0.5, 1.0]).unwrap()));
        case.budget = 1.0;
        let contract = round_table(rng, case.n());
        let table = contract.table(case.n()).unwrap();
        for one in case
            .equilibria(&contract)
            .equilibria
            .iter()
            .filter(|one| one.stable)
        {
            for _ in 0..3 {
                let pushed = one
                    .p
                    .iter()
                    .map(|p| (p + 2e-6 * (rng.f64() - 0.5)).clamp(0.0, 1.0))
                    .collect();
                assert!(
                    gap(&drift(&case, &table, pushed, 0.05, 1000), &one.p) < 1e-5,
                    "{case:?} {contract:?} {one:?}"
                );
            }
        }
    });
}

#[test]
fn no_piece_rate_on_a_grid_beats_the_best() {
    seeded(150, |rng| {
        let mut case = nearly_linear(rng, 3..=6);
        if rng.bool() {
            case.costs = vec![case.costs[0]; case.n()];
        }
        case.objective = StandardObjective::AtLeast {
            k: rng.usize(2..=case.n()),
        };
        let best = case
            .team()
            .best_piece_rate(case.budget, &case.objective)
            .unwrap();
        for _ in 0..400 {
            let most = rng.u8(1..=4);
            let parts: Vec<f64> = (0..case.n()).map(|_| f64::from(rng.u8(0..=most))).collect();
            let unit = case.budget / parts.iter().sum::<f64>().max(1.0);
            let p: Vec<f64> = case
                .costs
                .iter()
                .zip(&parts)
                .map(|(cost, part)| cost.effort(unit * part))
                .collect();
            assert!(
                case.objective.value(&p) <= best.value * (1.0 + 1e-6),
                "{case:?} {parts:?} {best:?}"
            );
        }
    });
}

/// The most that a piece rate in multiples of the budget over `cells` is worth, for a linear objective.
fn best_on_grid(case: &Case, values: &[f64], cells: usize) -> f64 {
    let mut best = vec![0.0_f64; cells + 1];
    for (cost, value) in case.costs.iter().zip(values) {
        let gain =
            |k: usize| value * cost.effort(case.budget * k as f64 / cells as f64 * (1.0 + 1e-14));
        let gains: Vec<f64> = (0..=cells).map(gain).collect();
        best = (0..=cells)
            .map(|total| {
                (0..=total)
                    .map(|own| best[total - own] + gains[own])
                    .fold(0.0, f64::max)
            })
            .collect();
    }
    best[cells]
}

#[test]
fn no_division_on_a_fine_grid_beats_the_best_piece_rate_of_many_agents() {
    seeded(60, |rng| {
        let mut case = if rng.bool() {
            nearly_linear(rng, 7..=30)
        } else {
            slider_case(rng, 7..=30, None)
        };
        case.budget = rng.choice([1.0, 2.0, 3.0, 5.0]).unwrap();
        let values: Vec<f64> = (0..case.n()).map(|_| f64::from(rng.u8(1..=3))).collect();
        let objective = StandardObjective::Linear {
            values: values.clone(),
        };
        let best = case
            .team()
            .best_piece_rate(case.budget, &objective)
            .unwrap();
        let rival = best_on_grid(&case, &values, 300);
        assert!(
            rival <= best.value * (1.0 + 1e-6),
            "{case:?} {values:?} {rival} {best:?}"
        );
    });
}

#[test]
fn no_equal_shares_for_a_group_beat_the_best_piece_rate_for_several_successes() {
    seeded(20, |rng| {
        let mut case = if rng.bool() {
            nearly_linear(rng, 9..=10)
        } else {
            slider_case(rng, 9..=10, None)
        };
        case.objective = StandardObjective::AtLeast {
            k: rng.usize(1..=4),
        };
        let best = case
            .team()
            .best_piece_rate(case.budget, &case.objective)
            .unwrap();
        for group in 1..1_usize << case.n() {
            let reward = case.budget / f64::from(group.count_ones());
            let p: Vec<f64> = (0..case.n())
                .map(|i| case.costs[i].effort(reward * (group >> i & 1) as f64))
                .collect();
            assert!(
                case.objective.value(&p) <= best.value * (1.0 + 1e-6),
                "{case:?} {p:?} {best:?}"
            );
        }
    });
}

/// One cheap agent is made sure to succeed, and two others share the rest.
#[test]
fn the_best_piece_rate_mixes_sure_and_partial_agents() {
    let power = |scale, exponent| StandardCost::Power { scale, exponent };
    let exponential = |scale| StandardCost::Exponential { scale, rate: 3.0 };
    let barrier = |scale| StandardCost::Barrier { scale };
    let costs = [
        power(3.0, 2.0),
        power(3.0, 1.2),
        exponential(1.0),
        barrier(5.0),
        exponential(1.5),
        power(0.5, 1.2),
        power(0.5, 1.1),
        power(1.0, 1.2),
        barrier(1.5),
    ];
    let three = StandardObjective::AtLeast { k: 3 };
    let best = luce::Team::new(&costs)
        .unwrap()
        .best_piece_rate(1.0, &three)
        .unwrap();
    assert!(best.value >= costs[2].effort(0.25) * costs[4].effort(0.25));
}

/// Rises at first sight, but prefers no effort to a little.
struct Cautious;

impl Objective for Cautious {
    fn value(&self, p: &[f64]) -> f64 {
        p.iter().map(|p| p - 0.3 * p.sqrt()).sum()
    }
    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        gradient.fill(1.0);
        p.iter().sum()
    }
    fn is_certain(&self) -> bool {
        false
    }
}

#[test]
fn an_objective_that_prefers_less_than_the_result_is_refused() {
    let costs = [StandardCost::quadratic(5.0); 2];
    let team = luce::Team::new(&costs).unwrap();
    assert_eq!(
        team.optimize(0.05, &Cautious).unwrap_err().path(),
        "objective"
    );
    assert_eq!(
        team.best_piece_rate(0.05, &Cautious).unwrap_err().path(),
        "objective"
    );
    assert!(team.optimize(4.0, &Cautious).is_ok());
}

#[test]
fn nobody_can_do_more_at_a_point_of_the_surface() {
    seeded(100, |rng| {
        let case = if rng.bool() {
            nearly_linear(rng, 3..=3)
        } else {
            slider_case(rng, 3..=3, None)
        };
        for p in case.team().surface(case.budget, 6).unwrap().points {
            assert!(
                case.least_budget(&p) <= case.budget * (1.0 + 1e-8),
                "{case:?} {p:?}"
            );
            for i in (0..3).filter(|&i| p[i] < 0.999) {
                let mut more = p;
                more[i] += 1e-3;
                assert!(
                    case.least_budget(&more) > case.budget * (1.0 - 1e-12),
                    "{case:?} {p:?} {i}"
                );
            }
        }
    });
}

#[test]
fn the_cheapest_form_pays_only_what_the_efforts_need() {
    let mut sure = 0;
    seeded(200, |rng| {
        let case = nearly_linear(rng, 1..=4);
        let contract = if rng.bool() {
            wasteful_contract(rng, case.n())
        } else {
            luce_contract(rng, case.n(), 3.0)
        };
        let p = case.favourite(&contract);
        let cheapest = case
            .team()
            .cheapest_form(case.budget, &contract, &p)
            .unwrap()
            .unwrap();
        let table = cheapest.table(case.n()).unwrap();
        let needed: f64 = case
            .costs
            .iter()
            .zip(&p)
            .map(|(cost, &p)| p * cost.marginal(p))
            .sum();
        close(
            case.budget * expect(&p, |outcome| table[outcome].iter().sum()),
            needed,
            1e-8,
        );
        assert!(case.residual(&cheapest, &p) < 1e-9);
        sure += usize::from(p.contains(&1.0));
    });
    assert!(sure > 50);
}

/// With `LUCE_SEEDS=20 … -- --nocapture` this prints the shares that the docs give.
#[test]
fn the_bound_closes_on_the_sliders() {
    for (agents, k, wanted, share) in [
        (2..=12, None, 1e-6, 0.99),
        (2..=12, Some(1), 1e-6, 0.99),
        (2..=3, Some(2), 1e-3, 1.0),
        (3..=3, Some(3), 1e-3, 1.0),
    ] {
        let (mut all, mut proved, mut closed) = (0, 0, 0);
        seeded(200, |rng| {
            let best = slider_case(rng, agents.clone(), k).optimum();
            all += 1;
            proved += u32::from(best.proved);
            closed += u32::from(best.bound.unwrap() <= best.value * (1.0 + wanted));
        });
        println!(
            "{agents:?} agents, k = {k:?}: of {all}, {proved} proved and {closed} within {wanted:e}"
        );
        assert!(f64::from(closed) >= share * f64::from(all));
    }
}
