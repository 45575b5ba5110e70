use alloc::{vec, vec::Vec};

use super::log_chance::LogChance;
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
        let objective = LogChance {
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

/// Returns power costs, some of them low enough that the budget buys a certain success.
fn mixed_costs(rng: &mut fastrand::Rng, agents: usize) -> Vec<StandardCost> {
    let cost = |_| StandardCost::Power {
        scale: 0.3 + 2.0 * rng.f64(),
        exponent: 1.1 + 1.5 * rng.f64(),
    };
    (0..agents).map(cost).collect()
}

/// The bound for a count climbs before it searches, which would hide a search that merely echoed its start.
#[test]
fn the_search_in_logarithms_bounds_the_optimum_from_a_start_that_was_not_climbed() {
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let agents = if seed % 4 == 0 {
            MOST_AGENTS + 3
        } else {
            rng.usize(3..=10)
        };
        let (costs, k) = (mixed_costs(rng, agents), rng.usize(2..=agents.min(8)));
        let team = Team::new(&costs).unwrap();
        let best = team
            .optimize_without_bound(1.0, &StandardObjective::AtLeast { k })
            .unwrap();
        let (problem, objective) = (Problem::new(&team, 1.0), LogChance { k });
        let rewards = (0..agents).map(|_| 0.05 + rng.f64()).collect();
        let start = Point::settled(&problem, &objective, Chain::draft(rewards));
        for work in [0, 1_000_000] {
            let goal = Goal::concave(&problem, &objective, 1e-3);
            let (_, limit) = search(&problem, &objective, goal, start.clone(), work);
            assert!(
                limit >= objective.value(&best.p),
                "seed {seed}, work {work}"
            );
        }
    }
}

/// With nearly linear costs and a large budget the climbs in logarithms sometimes stop at a lower peak, so only a true bound gets this right.
#[test]
fn the_bound_for_a_count_does_not_echo_its_climbs() {
    let mut poor = 0;
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let agents = rng.usize(9..=14);
        let cost = |_| StandardCost::Power {
            scale: 0.15 + 0.4 * rng.f64(),
            exponent: 1.02 + 0.1 * rng.f64(),
        };
        let costs: Vec<StandardCost> = (0..agents).map(cost).collect();
        let (team, k) = (Team::new(&costs).unwrap(), rng.usize(2..=7));
        let objective = StandardObjective::AtLeast { k };
        let optimum = team.optimize_without_bound(1.0, &objective).unwrap().value;
        let problem = Problem::new(&team, 1.0);
        let start = Point::settled(&problem, &objective, Chain::draft(vec![1.0; agents]));
        let (met, limit) = count::bound(&problem, &objective, k, start, 0);
        poor += usize::from(objective.value(&met.chain.p) < (1.0 - 1e-6) * optimum);
        assert!(limit >= optimum, "seed {seed}");
    }
    assert!(poor >= 5, "{poor}");
}

/// The efforts are lopsided points of the frontier, so that many lie above their knees.
#[test]
fn the_bent_lagrangian_lies_above_the_worth_of_implementable_efforts() {
    for seed in 0..200 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let agents = rng.usize(2..=5);
        let costs = mixed_costs(rng, agents);
        let team = Team::new(&costs).unwrap();
        let problem = Problem::new(&team, 1.0);
        let linear = StandardObjective::Linear {
            values: vec![1.0; agents],
        };
        let logarithm = LogChance { k: 2 };
        let (objective, goal): (&dyn Objective, _) = if rng.bool() {
            (&linear, Goal::new(&problem, &linear).unwrap())
        } else {
            (&logarithm, Goal::concave(&problem, &logarithm, 0.0))
        };
        let (start, _) = climb(&problem, objective, Chain::draft(vec![1.0; agents]));
        let most = utmost_efforts(&problem);
        let search = Search::new(&problem, objective, goal, &most, start);
        for _ in 0..30 {
            let direction: Vec<f64> = (0..agents).map(|_| 0.01 + rng.f64() * rng.f64()).collect();
            let p = team.frontier_along(1.0, &direction).unwrap();
            let at_p = search.prices.clone().unwrap().maximize(|i, term| {
                let at = search.curve(i).insert(p[i]);
                curve::Peak {
                    at,
                    ceiling: term.at(&at),
                }
            });
            assert!(
                at_p.bound >= search.goal.worth(&p) - 1e-9,
                "seed {seed}: {p:?}"
            );
        }
    }
}

#[test]
fn a_bent_term_is_nowhere_above_its_peak() {
    for seed in 0..300 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let cost = mixed_costs(rng, 1)[0];
        let [for_objective, for_groups] = [(); 2].map(|()| {
            let (weight, slope) = (rng.f64(), rng.f64());
            curve::Bent::new(weight, rng.f64(), |_| slope)
        });
        let term = curve::Term {
            pay: 2.0 * rng.f64(),
            for_objective,
            for_groups,
            ..Default::default()
        };
        let mut coarse = Curve::new(&cost, 1.0);
        let whole = coarse.whole();
        let peak = coarse.peak(&term, whole, [1.0, 1e-2, 1e-6][rng.usize(..3)], &mut 0);
        for step in 0..=400 {
            let at = Curve::new(&cost, 1.0).insert(whole.high * (f64::from(step) / 400.0));
            assert!(
                term.at(&at) <= peak.ceiling + 1e-12,
                "seed {seed}: {}",
                at.p
            );
        }
    }
}
