//! Extreme and round scenarios through every solver, judged by enumeration.
//!
//! `LUCE_SWEEP=0..100000 cargo test --release -p luce --test sweep` runs the long version.

mod common;

use std::collections::BTreeMap;

use common::*;
use fastrand::Rng;
use luce::{Contract, Cost, Error, Objective, StandardCost};

fn extreme_case(rng: &mut Rng) -> Case {
    let n = match rng.u8(0..50) {
        0 => rng.usize(13..=150),
        1..=5 => rng.usize(6..=12),
        _ => rng.usize(1..=5),
    };
    let budget = if rng.bool() {
        1.0
    } else {
        between(rng, 1e-30, 1e30)
    };
    let (low, high) = rng
        .choice([
            (1.0, 1.3),
            (1.01, 10.0),
            (0.1, 3.0),
            (1e-4, 1e4),
            (1.0, 1e8),
        ])
        .unwrap();
    let flavour = rng.u8(0..5);
    let mut cost = |_| {
        let scale = budget
            * if rng.u8(0..30) == 0 {
                1.0
            } else {
                between(rng, low, high)
            };
        match if flavour < 2 { flavour } else { rng.u8(0..5) } {
            0 => StandardCost::quadratic(scale),
            1 => StandardCost::Power {
                scale,
                exponent: 1.0 + between(rng, 0.002, 0.5),
            },
            2 => StandardCost::Power {
                scale,
                exponent: between(rng, 1.2, 50.0),
            },
            3 => StandardCost::Exponential {
                scale,
                rate: between(rng, 1e-6, 1e3),
            },
            _ => StandardCost::Barrier { scale },
        }
    };
    let costs = (0..n).map(&mut cost).collect();
    let spread = rng.choice([1.0, 3.0, 100.0, 1e9]).unwrap();
    Case {
        costs,
        budget,
        objective: objective(rng, n, spread),
    }
}

/// The part of the scenarios in which an equilibrium may be refused, and the least count allowed.
const MOST_REFUSALS: (f64, u64) = (1e-3, 2);

/// Whether a residual of 1e-10 may be out of reach in doubles. An incentive that is a difference, in
/// a table or beside a certain success, is known to 1e-16 of the budget, and some costs answer even
/// that with real effort.
fn beyond_doubles(case: &Case, contract: &Contract) -> bool {
    let cancels = matches!(contract, Contract::Table { .. })
        || case
            .costs
            .iter()
            .any(|cost| cost.effort(case.budget) == 1.0);
    cancels
        && case
            .costs
            .iter()
            .any(|cost| cost.effort(1e-16 * case.budget) > 1e-10)
}

/// Whether the pay that `target` needs is too small or too large for a double.
fn is_unpayable(case: &Case, target: &[f64]) -> bool {
    !case
        .costs
        .iter()
        .zip(target)
        .map(|(cost, &p)| p * cost.marginal(p))
        .sum::<f64>()
        .is_normal()
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    holds.then_some(()).ok_or_else(|| fault.to_owned())
}

fn examine(rng: &mut Rng, case: &Case, round: bool, refusals: &mut u64) -> Result<(), String> {
    let (team, n, budget) = (case.team(), case.n(), case.budget);
    let failed = |step: &'static str| move |error: Error| format!("{step}: {error}");
    let holds =
        |contract: &Contract, p: &[f64], tolerance: f64| case.residual(contract, p) <= tolerance;

    let best = team
        .optimize(budget, &case.objective)
        .map_err(failed("optimize"))?;
    require(
        holds(&best.contract, &best.p, 1e-7),
        "the optimum is no equilibrium",
    )?;
    let beaten = |p: &[f64]| case.objective.value(p) > best.value * (1.0 + 1e-8) + 1e-140;
    require(
        best.bound.is_some_and(|bound| bound >= best.value),
        "the optimum has no bound above it",
    )?;
    let defeat = |by: &str| {
        format!(
            "{by} beats the {} optimum",
            if best.proved { "proved" } else { "best found" }
        )
    };
    let piece_rate = team
        .best_piece_rate(budget, &case.objective)
        .map_err(failed("piece rate"))?;
    require(
        piece_rate.contract.check(n).is_ok(),
        "the piece rate overspends",
    )?;
    require(!beaten(&piece_rate.p), &defeat("the piece rate"))?;

    let spread = rng.choice([1.0, 10.0, 1e4, 1e18]).unwrap();
    let mut contracts = vec![luce_contract(rng, n, spread), luce_contract(rng, n, 30.0)];
    contracts.push(Contract::BonusPool {
        shares: split(rng, n, 1.0, |_| true),
    });
    if n <= 5 {
        contracts.push(if rng.bool() {
            sge_table(rng, n)
        } else {
            wasteful_contract(rng, n)
        });
    }
    if round {
        contracts.push(Contract::Luce {
            weights: (0..n).map(|_| f64::from(rng.u8(1..=3))).collect(),
            tiers: vec![1; n],
        });
        contracts.push(round_table(rng, n));
    }
    if let Contract::Luce { weights, tiers } = &best.contract {
        let weights = weights
            .iter()
            .map(|weight| weight * between(rng, 0.99, 1.01))
            .collect();
        contracts.push(Contract::Luce {
            weights,
            tiers: tiers.clone(),
        });
    }
    for contract in &contracts {
        let found = match team.equilibria(budget, contract, &case.objective) {
            Err(Error::NotConverged { .. }) if beyond_doubles(case, contract) => {
                *refusals += 1;
                continue;
            }
            found => found.map_err(failed("equilibria"))?,
        };
        require(
            found
                .equilibria
                .iter()
                .all(|one| holds(contract, &one.p, 1e-9)),
            "a listed equilibrium is none",
        )?;
        let p = &found.equilibria[0].p;
        require(!beaten(p), &defeat("a random contract"))?;
        if let Some((raised, better)) = team.dominating(budget, p).map_err(failed("dominating"))? {
            require(
                holds(&better, &raised, 1e-7),
                "the dominating efforts are no equilibrium",
            )?;
            require(!beaten(&raised), &defeat("a dominating contract"))?;
        }
        if matches!(contract, Contract::Luce { .. })
            && p.iter().all(|&p| p > 1e-100 && p < 1.0 - 1e-6)
        {
            let back = team.implement(p).map_err(failed("implement"))?;
            require(
                back.contract.is_some_and(|back| holds(&back, p, 1e-7)),
                "an equilibrium is not implemented",
            )?;
        }
    }

    let target = list(rng, n, 0.05, 0.99);
    match team.payments(&target) {
        Ok(paid) => {
            let spread = paid.piece_rate.distribution;
            let mean: f64 = spread
                .amounts
                .iter()
                .zip(&spread.chances)
                .map(|(x, p)| x * p)
                .sum();
            require(
                (mean / paid.piece_rate.mean - 1.0).abs() < 1e-9,
                "the distribution has another mean",
            )
        }
        Err(Error::Invalid { path, .. }) if path == "target" && is_unpayable(case, &target) => {
            Ok(())
        }
        Err(error) => Err(failed("payments")(error)),
    }
}

#[test]
fn extreme_scenarios_get_right_answers() {
    let range = std::env::var("LUCE_SWEEP").unwrap_or("0..600".into());
    let [from, to] =
        <[&str; 2]>::from(range.split_once("..").unwrap()).map(|end| end.parse::<u64>().unwrap());
    let mut faults = BTreeMap::<String, Vec<(usize, u64)>>::new();
    let mut refusals = 0;
    // Each seed gives an extreme scenario, and every other one also gives a few agents on the sliders.
    for (seed, round) in (from..to)
        .flat_map(|seed| [(seed, false), (seed, true)])
        .filter(|&(seed, round)| !round || seed % 2 == 0)
    {
        let rng = &mut Rng::with_seed(seed);
        let case = if round {
            let k = rng.choice([None, None, Some(1), Some(2), Some(3)]).unwrap();
            slider_case(rng, 2..=5, k)
        } else {
            extreme_case(rng)
        };
        if let Err(fault) = examine(rng, &case, round, &mut refusals) {
            if to - from == 1 {
                println!("{case:?}");
            }
            faults.entry(fault).or_default().push((case.n(), seed));
        }
    }
    for (fault, seeds) in &mut faults {
        seeds.sort_unstable();
        println!(
            "{} × {fault}; (agents, seed): {:?}",
            seeds.len(),
            &seeds[..seeds.len().min(6)]
        );
    }
    println!("{refusals} equilibria were refused as beyond doubles");
    assert!(faults.is_empty());
    assert!(
        refusals
            <= MOST_REFUSALS
                .1
                .max((MOST_REFUSALS.0 * (to - from) as f64) as u64)
    );
}
