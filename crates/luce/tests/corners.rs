//! No effort and certain success under tables, where equilibria sit on the faces of the cube.

mod common;

use common::*;
use fastrand::Rng;
use luce::{Contract, Equilibria, StandardCost, StandardObjective};

fn round_case(rng: &mut Rng, agents: std::ops::RangeInclusive<usize>) -> Case {
    let n = rng.usize(agents);
    let exponents = [1.5, 2.0, 2.0, 2.0, 3.0, 4.0];
    let shared = rng.choice(exponents).unwrap();
    let (mixed, alike) = (rng.u8(0..3) == 0, rng.u8(0..3) == 0);
    let mut cost = |_| {
        let scale = rng.choice([0.5, 0.9, 1.0, 1.5, 2.0, 3.0, 5.0]).unwrap();
        match rng.u8(0..8) {
            0 if mixed => StandardCost::Barrier { scale },
            1 if mixed => StandardCost::Exponential { scale, rate: 2.0 },
            _ => StandardCost::Power {
                scale,
                exponent: if mixed {
                    rng.choice(exponents).unwrap()
                } else {
                    shared
                },
            },
        }
    };
    let mut costs: Vec<StandardCost> = (0..n).map(&mut cost).collect();
    if alike {
        costs = vec![costs[0]; n];
    }
    Case {
        costs,
        budget: rng.choice([1.0, 2.0, 5.0]).unwrap(),
        objective: StandardObjective::Linear {
            values: vec![1.0; n],
        },
    }
}

/// A table in tenths or equal parts that pays only groups of some size, and not all of those.
fn team_table(rng: &mut Rng, n: usize) -> Vec<Vec<f64>> {
    let (least, even) = (rng.u32(1..=3), rng.bool());
    let mut row = |outcome: usize| {
        let pays = outcome.count_ones() >= least && (even || rng.u8(0..4) > 0);
        let mut left = 10;
        let mut share = |i: usize| {
            if !pays || outcome >> i & 1 == 0 {
                return 0.0;
            }
            if even {
                return 1.0 / f64::from(outcome.count_ones());
            }
            let tenths = rng.choice([0, 0, 3, 5, 10]).unwrap().min(left);
            left -= tenths;
            f64::from(tenths) / 10.0
        };
        (0..n).map(&mut share).collect()
    };
    (0..1 << n).map(&mut row).collect()
}

fn stability_at(found: &Equilibria, p: &[f64]) -> Option<bool> {
    let listed = found.equilibria.iter().find(|one| gap(&one.p, p) < 1e-7);
    listed.map(|one| one.stable)
}

#[test]
fn every_corner_that_is_an_equilibrium_is_listed() {
    let mut corners = 0;
    seeded(400, |rng| {
        let case = round_case(rng, 2..=5);
        let shares = team_table(rng, case.n());
        let contract = Contract::Table { shares };
        let found = case.equilibria(&contract);
        for outcome in 0..1 << case.n() {
            let p: Vec<f64> = (0..case.n()).map(|i| f64::from(outcome >> i & 1)).collect();
            if case.residual(&contract, &p) == 0.0 {
                corners += 1;
                assert!(
                    found.equilibria.iter().any(|one| one.p == p),
                    "{case:?} {contract:?} {p:?} {found:?}"
                );
            }
        }
    });
    assert!(corners > 200);
}

#[test]
fn a_contract_and_its_own_table_agree() {
    let (mut lists, mut compared) = (0, 0);
    seeded(600, |rng| {
        let case = round_case(rng, 2..=4);
        let n = case.n();
        let weights: Vec<f64> = (0..n).map(|_| f64::from(rng.u8(1..=3))).collect();
        let total: f64 = weights.iter().sum();
        let shares = weights.iter().map(|weight| weight / total).collect();
        let tiers = (0..n).map(|_| rng.u32(1..=2)).collect();
        let contract = match rng.u8(0..5) {
            0 => Contract::PieceRate { shares },
            1 | 2 => Contract::BonusPool { shares },
            _ => Contract::Luce { weights, tiers },
        };
        let shares = contract.table(n).unwrap();
        let own = case.equilibria(&contract);
        let listed = case.equilibria(&Contract::Table { shares });
        lists += 1;
        let story = || format!("{case:?} {contract:?} {own:?} {listed:?}");
        if own.exhaustive && listed.exhaustive {
            compared += 1;
            assert_eq!(own.equilibria.len(), listed.equilibria.len(), "{}", story());
            for one in &own.equilibria {
                assert_eq!(
                    stability_at(&listed, &one.p),
                    Some(one.stable),
                    "{}",
                    story()
                );
            }
        }
        // No effort is judged alike even where it is singular, and a table's list incomplete.
        let idle = vec![0.0; n];
        let is_pool = matches!(contract, Contract::BonusPool { .. });
        assert_eq!(
            stability_at(&listed, &idle).is_some(),
            is_pool,
            "{}",
            story()
        );
        assert_eq!(
            stability_at(&own, &idle),
            stability_at(&listed, &idle),
            "{}",
            story()
        );
    });
    assert!(4 * compared > 3 * lists, "{compared} of {lists}");
}

/// Whether agents who drift toward their best responses from `p` keep up some effort.
fn persists(case: &Case, table: &[Vec<f64>], p: Vec<f64>) -> bool {
    let halfway = drift(case, table, p, 0.5, 100);
    let end = drift(case, table, halfway.clone(), 0.5, 100);
    (end.iter().zip(halfway)).any(|(&end, halfway)| end > 1e-20 && end > 0.9 * halfway)
}

#[test]
fn no_effort_is_called_stable_only_where_pushes_die_down() {
    let (mut stable, mut unstable, mut seen_to_grow) = (0, 0, 0);
    seeded(300, |rng| {
        let case = round_case(rng, 3..=4);
        let shares = team_table(rng, case.n());
        let contract = Contract::Table {
            shares: shares.clone(),
        };
        let Some(called) = stability_at(&case.equilibria(&contract), &vec![0.0; case.n()]) else {
            return;
        };
        let lingers = (1..1 << case.n()).any(|group: usize| {
            let push = (0..case.n()).map(|i| 1e-90 * (group >> i & 1) as f64);
            persists(&case, &shares, push.collect())
        });
        assert!(!(called && lingers), "{case:?} {contract:?}");
        stable += u32::from(called);
        unstable += u32::from(!called);
        seen_to_grow += u32::from(lingers);
    });
    // The others grow slowly, or stay where they were pushed.
    assert!(
        stable > 30 && 2 * seen_to_grow > unstable,
        "{stable} {unstable} {seen_to_grow}"
    );
}

/// Each reply is `p − 0.7 p²`, so a push fades although the slope is exactly 1.
#[test]
fn a_push_that_fades_only_in_second_order_counts_as_stable() {
    let pay = |outcome: usize, i: usize| {
        let share = [0.0, 0.0, 0.5, 0.3][outcome.count_ones() as usize];
        share * (outcome >> i & 1) as f64
    };
    let shares = (0..8).map(|outcome| (0..3).map(|i| pay(outcome, i)).collect());
    let contract = Contract::Table {
        shares: shares.collect(),
    };
    for (scale, stable) in [(0.9, false), (1.0, true), (1.1, true)] {
        let case = Case {
            costs: vec![StandardCost::quadratic(scale); 3],
            budget: 1.0,
            objective: StandardObjective::AtLeast { k: 1 },
        };
        let found = case.equilibria(&contract);
        assert_eq!(stability_at(&found, &[0.0; 3]), Some(stable), "{scale}");
        assert_eq!(found.equilibria.len(), if stable { 1 } else { 2 });
    }
}

/// The same game with one more agent, who is never paid and whose success changes nobody's pay.
fn with_bystander(shares: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let rows = shares.iter().chain(shares);
    rows.map(|row| [row.as_slice(), &[0.0]].concat()).collect()
}

#[test]
fn an_agent_who_is_never_paid_changes_nothing() {
    seeded(200, |rng| {
        let mut case = round_case(rng, 1..=4);
        let shares = team_table(rng, case.n());
        let larger = with_bystander(&shares);
        let before = case.equilibria(&Contract::Table { shares });
        case.costs.push(StandardCost::Power {
            scale: 1.0,
            exponent: rng.choice([1.5, 2.0, 3.0, 4.0]).unwrap(),
        });
        case.objective = StandardObjective::Linear {
            values: vec![1.0; case.n()],
        };
        let after = case.equilibria(&Contract::Table { shares: larger });
        assert_eq!(after.equilibria.len(), before.equilibria.len(), "{case:?}");
        assert_eq!(after.exhaustive, before.exhaustive, "{case:?}");
        for one in &before.equilibria {
            let p = [one.p.as_slice(), &[0.0]].concat();
            assert_eq!(stability_at(&after, &p), Some(one.stable), "{case:?}");
        }
    });
}

/// Round numbers make degenerate equilibria common, and hardly ever put two true ones this close.
#[test]
fn a_degenerate_equilibrium_is_listed_once() {
    seeded(1000, |rng| {
        let mut case = round_case(rng, 3..=5);
        if rng.bool() {
            case.costs = vec![StandardCost::quadratic(1.0); case.n()];
        }
        let shares = team_table(rng, case.n());
        let contract = Contract::Table { shares };
        let found = case.equilibria(&contract);
        let is_copy = |a: &luce::Equilibrium, b: &luce::Equilibrium| {
            let has_stalled = a.residual.max(b.residual) > 1e-14;
            gap(&a.p, &b.p) < if has_stalled { 0.02 } else { 1e-5 }
        };
        for (k, one) in found.equilibria.iter().enumerate() {
            assert!(
                found.continuum
                    || !found.equilibria[..k]
                        .iter()
                        .any(|other| is_copy(one, other)),
                "{case:?} {contract:?} {found:?}"
            );
        }
    });
}

/// Agent 2 is paid only with agent 3, and agent 3 only with both others. Agent 2's effort is then a power of
/// agent 3's and the other way round, and for some exponents the two curves nearly coincide.
#[test]
fn an_equilibrium_at_the_end_of_a_bent_valley_is_listed_once() {
    let mut shares = vec![vec![0.0; 3]; 8];
    (shares[0b001][0], shares[0b110][1], shares[0b111][2]) = (0.25, 1.0, 1.0);
    let contract = Contract::Table { shares };
    seeded(100, |rng| {
        let mut case = round_case(rng, 3..=3);
        case.costs.fill_with(|| StandardCost::Power {
            scale: rng.choice([0.5, 1.0, 2.0]).unwrap(),
            exponent: rng.choice([1.5, 2.0, 3.0]).unwrap(),
        });
        case.budget = rng.choice([1.0, 2.0, 4.0]).unwrap();
        let found = case.equilibria(&contract);
        assert!(
            found.continuum || found.equilibria.len() <= 5,
            "{case:?} {found:?}"
        );
    });
}

/// Two agents are paid when both succeed without the rest, and a chain of others takes that pay away.
/// Along `p = (…, t, t)` the pair's efforts then fall like `t³`, or like `t⁴` with a longer chain.
#[test]
fn no_effort_at_the_end_of_a_flat_valley_is_listed_once() {
    for n in [3, 4] {
        let (pair, mut shares) = (0b11 << (n - 2), vec![vec![0.0; n]; 1 << n]);
        for outcome in (0..1 << n).filter(|outcome| outcome & pair == pair) {
            if outcome & 1 == 0 {
                shares[outcome][n - 2..].fill(1.0 / 3.0);
            }
            if outcome == (1 << n) - 1 {
                shares[outcome][0] = 1.0 / 3.0;
            }
        }
        if n == 4 {
            for outcome in (0..1 << n).filter(|outcome| outcome & 0b1010 == 0b1010) {
                shares[outcome][1] = 1.0 / 3.0;
            }
        }
        let case = Case {
            costs: vec![StandardCost::quadratic(1.0); n],
            budget: 3.0,
            objective: StandardObjective::AtLeast { k: 1 },
        };
        let found = case.equilibria(&Contract::Table { shares });
        assert_eq!(found.equilibria.len(), 1, "{found:?}");
        assert_eq!(found.equilibria[0].p, vec![0.0; n]);
        if n == 3 {
            assert!(found.equilibria[0].stable);
        }
        assert!(!found.continuum);
    }
}

#[test]
fn effort_that_only_rounding_buys_is_no_second_equilibrium() {
    let rows = [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [2, 0, 0],
        [0, 0, 2],
        [0, 0, 0],
        [0, 0, 2],
        [4, 0, 0],
    ];
    let shares = rows.map(|row| row.map(|quarters| f64::from(quarters) / 4.0).to_vec());
    let case = Case {
        costs: [0.25, 0.25, 0.5]
            .map(|scale| StandardCost::Power {
                scale,
                exponent: 3.0,
            })
            .to_vec(),
        budget: 1.0,
        objective: StandardObjective::Linear {
            values: vec![1.0; 3],
        },
    };
    let found = case.equilibria(&Contract::Table {
        shares: shares.to_vec(),
    });
    let near: Vec<_> = (found.equilibria.iter())
        .filter(|one| gap(&one.p, &[1.0, 0.0, 0.0]) < 1e-3)
        .collect();
    assert!(near.len() == 1 && near[0].p == [1.0, 0.0, 0.0], "{found:?}");
}
