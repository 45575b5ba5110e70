use alloc::{vec, vec::Vec};

use super::*;
use crate::optimum::priced::Unscaled;
use crate::{StandardCost, StandardObjective, Team};

/// A bound that merely echoed its incumbent would pass every other test. Here the incumbent is poor
/// or slightly off, the search is cut short at every length, and the optimum comes from elsewhere:
/// the multi-start climb, and rays to the frontier.
#[test]
fn the_bound_from_a_poor_start_lies_above_the_optimum() {
    let mut poor = 0;
    for seed in 0..250 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let needs_several = seed >= 150;
        let agents = if seed % 30 == 0 {
            MOST_AGENTS + 1
        } else if needs_several {
            rng.usize(3..=12)
        } else {
            rng.usize(2..=5)
        };
        let mut cost = |_| StandardCost::Power {
            scale: 0.6 + 2.0 * rng.f64(),
            exponent: 1.1 + 1.5 * rng.f64(),
        };
        let costs: Vec<StandardCost> = (0..agents).map(&mut cost).collect();
        let objective = match seed % 4 {
            _ if needs_several => StandardObjective::AtLeast {
                k: rng.usize(2..=agents),
            },
            k @ (1 | 2) => StandardObjective::AtLeast { k: k as usize },
            _ => StandardObjective::Linear {
                values: (0..agents).map(|_| 1.0 + 2.0 * rng.f64()).collect(),
            },
        };
        let mut price = if seed % 5 < 2 { rng.f64() } else { 0.0 };
        if needs_several {
            // Such a goal can be very unlikely, and is then worth paying for only at a low price.
            let free = Team::new(&costs)
                .unwrap()
                .optimize_without_bound(1.0, &objective);
            price *= free.unwrap().value;
        }
        let team = Team::new(&costs).unwrap().with_pay_price(price).unwrap();
        let best = team.optimize_without_bound(1.0, &objective).unwrap();
        let mut ray = || {
            team.frontier_along(1.0, &(0..agents).map(|_| rng.f64()).collect::<Vec<f64>>())
                .unwrap()
        };
        let net = |p: &[f64]| objective.value(p) - price * crate::numeric::dot(p, &team.rewards(p));
        let optimum = (0..50).map(|_| net(&ray())).fold(best.value, f64::max);

        let problem = Problem::new(&team, 1.0);
        let unscaled = Unscaled(&objective);
        let objective: &dyn Objective = if price > 0.0 { &unscaled } else { &objective };
        let mut lopsided = vec![0.01; agents];
        lopsided[rng.usize(..agents)] = 1.0;
        let nearby = (0..agents)
            .map(|i| problem.reward(i, best.p[i]) * (0.98 + 0.04 * rng.f64()))
            .collect();
        for rewards in [lopsided, nearby] {
            let start = Point::settled(&problem, objective, Chain::draft(rewards));
            poor += usize::from(net(&start.chain.p) < 0.99 * optimum);
            for work in [0, 100_000, 1_000_000, WORK / 10] {
                let (_, limit) = bound(&problem, objective, start.clone(), work);
                assert!(
                    limit >= optimum * (1.0 - 1e-12),
                    "seed {seed}, work {work}: {limit} < {optimum}"
                );
            }
        }
    }
    assert!(poor > 75);
}

/// The terms are compared at efforts from tiny to certain, far from where the tangent touches and on both sides of each knee.
#[test]
fn the_bent_tangent_lies_above_the_logarithm_of_the_chance() {
    for seed in 0..500 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let agents = rng.usize(2..=10);
        let costs = vec![StandardCost::quadratic(1.0); agents];
        let team = Team::new(&costs).unwrap();
        let problem = Problem::new(&team, 1.0);
        let objective = count::LogChance {
            k: rng.usize(2..=agents),
        };
        let mut efforts = || -> Vec<f64> {
            let effort = |_| (1.2 * rng.f64() * rng.f64().max(rng.f64())).clamp(1e-9, 1.0);
            (0..agents).map(effort).collect()
        };
        let sides = vec![Interval::new(0.0, 1.0); agents];
        let plane = Goal::concave(&problem, &objective, 0.0).plane(&sides, &efforts(), &mut 0);
        for p in (0..20).map(|_| efforts()) {
            let term =
                |(term, &p): (&curve::Term, &f64)| term.at(&Curve::new(&costs[0], 1.0).insert(p));
            let above = plane.constant + plane.terms.iter().zip(&p).map(term).sum::<f64>();
            assert!(objective.value(&p) <= above, "seed {seed}: {p:?}");
        }
    }
}
