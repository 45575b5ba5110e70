//! What a sweep measures at each setting.

use luce::{Contract, Error};
use luce_document::Outcome;
use luce_document::results::loss;
use luce_scenario::Scenario;

/// What a sweep finds at one setting, for one equilibrium.
pub struct Finding {
    /// The efforts, by which findings at neighbouring settings are matched.
    pub p: Vec<f64>,
    /// The outcome for each agent that the sweep follows, or one number if the outcome is the whole team's.
    pub numbers: Vec<f64>,
    pub stable: bool,
    /// Whether the list of equilibria is complete, or the optimum proved.
    pub certain: bool,
}

/// The `outcome` at every equilibrium, the principal's favourite first.
pub fn measure(
    scenario: &Scenario,
    outcome: Outcome,
    agents: &[usize],
) -> Result<Vec<Finding>, Error> {
    let pick = |all: &[f64]| agents.iter().map(|&i| all[i]).collect::<Vec<f64>>();
    if matches!(outcome, Outcome::Effort | Outcome::Value) {
        let found = scenario.equilibria()?;
        let finding = |one: luce::Equilibrium| Finding {
            numbers: if outcome == Outcome::Effort {
                pick(&one.p)
            } else {
                vec![one.value]
            },
            p: one.p,
            stable: one.stable,
            certain: found.exhaustive,
        };
        return Ok(found.equilibria.into_iter().take(16).map(finding).collect());
    }
    let best = scenario
        .team()?
        .optimize_without_bound(scenario.budget, scenario.goal())?;
    let numbers = if outcome == Outcome::Weights {
        pick(&best.contract.shares(&vec![true; best.p.len()])?)
    } else {
        let equal = Contract::equal_split(scenario.agents.len());
        let found = scenario
            .team()?
            .equilibria(scenario.budget, &equal, scenario.goal())?;
        vec![100.0 * loss(found.equilibria[0].value, best.value)]
    };
    Ok(vec![Finding {
        p: best.p,
        numbers,
        stable: true,
        certain: best.proved,
    }])
}
