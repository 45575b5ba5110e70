//! Contests in stages, against enumeration, the closed form and the paper's own model.

mod common;

use common::{between, case, close, list, seeded};
use luce::{Error, Stage, StageContract, StandardCost, StandardObjective, Team};

fn stages(difficulties: &[f64]) -> Vec<Stage> {
    let stage = |&difficulty: &f64| Stage {
        difficulty: vec![difficulty],
        value: 0.0,
    };
    difficulties.iter().map(stage).collect()
}

fn finishers(agents: usize) -> StandardObjective {
    StandardObjective::Linear {
        values: vec![1.0; agents],
    }
}

#[test]
fn one_stage_is_the_papers_model() {
    seeded(20, |rng| {
        let case = case(rng, 1..=4, 2.0);
        let found = case
            .team()
            .optimize_stages(case.budget, &stages(&[1.0]), &case.objective);
        close(found.unwrap().value, case.optimum().value, 1e-6);
    });
}

#[test]
fn every_group_of_pairs_keeps_its_limit_and_milestones_never_lose() {
    seeded(20, |rng| {
        let (case, count) = (case(rng, 1..=3, 2.0), rng.usize(2..=3));
        let stages = stages(&list(rng, count, 0.4, 3.0));
        let best = case
            .team()
            .optimize_stages(case.budget, &stages, &case.objective)
            .unwrap();
        assert!(best.value >= best.finish_only_value);
        for group in 1..1_usize << (case.n() * count) {
            let (mut owed, mut none) = (0.0, 1.0);
            for (i, chances) in best.chances.iter().enumerate() {
                let mut occurs = 0.0;
                for k in (0..count).filter(|k| group >> (i * count + k) & 1 == 1) {
                    let passes: f64 = chances[..=k].iter().product();
                    let stops = passes * (1.0 - chances.get(k + 1).unwrap_or(&0.0));
                    occurs += stops;
                    owed += stops * best.pay[i][k];
                }
                none *= 1.0 - occurs;
            }
            assert!(owed <= case.budget * (1.0 - none + 1e-9), "{group:b}");
        }
    });
}

#[test]
fn a_lone_teams_milestone_follows_the_closed_form() {
    seeded(30, |rng| {
        let budget = between(rng, 0.01, 1e6);
        let (first, last) = (between(rng, 1.0, 10.0), between(rng, 1.05, 10.0));
        let costs = [StandardCost::quadratic(budget)];
        let best = Team::new(&costs)
            .unwrap()
            .optimize_stages(budget, &stages(&[first, last]), &finishers(1))
            .unwrap();
        let s = (1.0 - 1.5 / last).max(0.0).sqrt();
        assert!((best.pay[0][0] / budget - s / (1.0 + s)).abs() < 1e-5);
    });
}

#[test]
fn a_contest_that_is_too_large_or_ill_formed_is_refused() {
    let costs = vec![StandardCost::quadratic(2.0); 41];
    let team = Team::new(&costs).unwrap();
    let refusal = |difficulties: &[f64]| {
        team.optimize_stages(1.0, &stages(difficulties), &finishers(41))
            .unwrap_err()
    };
    assert!(matches!(refusal(&[1.0; 4]), Error::Limit { path, .. } if path == "agents"));
    assert!(matches!(refusal(&[1.0; 7]), Error::Limit { path, .. } if path == "stages"));
    let negative = refusal(&[1.0, -1.0]).to_string();
    assert!(negative.contains("stages[1].difficulty"), "{negative}");
}

#[test]
fn the_best_contract_gives_its_chances_back_and_a_bad_one_is_refused() {
    let costs = [1.1, 1.6].map(StandardCost::quadratic);
    let (team, stages, goal) = (
        Team::new(&costs).unwrap(),
        stages(&[0.6, 2.5]),
        finishers(2),
    );
    let best = team.optimize_stages(1.0, &stages, &goal).unwrap();
    let solve = |contract: &StageContract| team.stage_equilibrium(1.0, &stages, contract, &goal);
    close(solve(&best.contract).unwrap().value, best.value, 1e-9);
    let refusal = |spoil: fn(&mut StageContract)| {
        let mut contract = best.contract.clone();
        spoil(&mut contract);
        solve(&contract).unwrap_err().to_string()
    };
    assert!(refusal(|bad| bad.reserve = 1e308).contains("reserve"));
    assert!(refusal(|bad| bad.weights[1][1] = 0.0).contains("weights[1]"));
    assert!(refusal(|bad| bad.tiers[0].clear()).contains("tiers[0]"));
}
