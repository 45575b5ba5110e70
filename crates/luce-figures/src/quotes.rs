//! The solver's numbers that a lesson's text can quote, by name. Lessons hold these names.

use luce::{Contract, Equilibrium, Error, Optimum, Payment};
use luce_scenario::Scenario;

use crate::game::Alone;
use crate::options::Options;
use crate::views::{shares_if_all_succeed, target_of};

/// The names, with `#` for an agent's number.
pub const QUOTES: &[&str] = &[
    "p#",
    "pay#",
    "payoff#",
    "V",
    "total",
    "z",
    "equilibria",
    "best",
    "best-p#",
    "share#",
    "score",
    "loss",
    "budget-needed",
    "least-budget",
    "weight#",
    "mean",
    "luce-max",
    "piece-max",
    "pool-max",
    "luce-sd",
    "piece-sd",
    "pool-sd",
    "rounds",
    "average",
    "expected",
];

/// The most agents for whom numbers are worked out while the reader waits.
const MOST_AGENTS: usize = 300;

/// The number with this name, for `agent` where it has one for each. None where it does not exist,
/// as for a target that no Luce contract reaches.
pub fn quote(
    scenario: &Scenario,
    options: &Options,
    name: &str,
    agent: usize,
) -> Result<Option<f64>, Error> {
    if scenario.agents.len() > MOST_AGENTS || agent >= scenario.agents.len() {
        return Ok(None);
    }
    let (team, budget) = (scenario.team()?, scenario.budget);
    let shown = || -> Result<Equilibrium, Error> {
        let mut all = scenario.equilibria()?.equilibria;
        Ok(all.swap_remove(options.selected.min(all.len() - 1)))
    };
    let accounts = || team.accounts(budget, &scenario.contract, &shown()?.p);
    let best =
        || -> Result<Optimum, Error> { team.optimize_without_bound(budget, scenario.goal()) };
    let implemented = || team.implement(&target_of(scenario, options)?);
    let paid = |pick: fn(luce::Payments) -> Option<Payment>| -> Result<Option<Payment>, Error> {
        Ok(pick(team.payments(&target_of(scenario, options)?)?))
    };
    let payment = || match name.split('-').next() {
        Some("luce") => paid(|all| all.luce),
        Some("pool") => paid(|all| Some(all.bonus_pool)),
        _ => paid(|all| Some(all.piece_rate)),
    };
    let share = |contract: &Contract| shares_if_all_succeed(contract).map(|shares| shares[agent]);
    Ok(match name {
        "p#" => Some(shown()?.p[agent]),
        "pay#" => Some(accounts()?.pay[agent]),
        "payoff#" => Some(accounts().map(|own| own.pay[agent] - own.cost[agent])?),
        "V" => Some(shown()?.value),
        "total" => Some(accounts()?.pay.iter().sum()),
        "z" => Some(team.reach(budget, &shown()?.p)?.unspent)
            .map(|z| if z > 1e-9 * budget { z } else { 0.0 }),
        "equilibria" => Some(scenario.equilibria()?.equilibria.len() as f64),
        "best" => Some(best()?.value),
        "best-p#" => Some(best()?.p[agent]),
        "share#" => share(&best()?.contract),
        "score" => Some(100.0 * (shown()?.value / best()?.value).min(1.0)),
        "loss" => Some(100.0 * (1.0 - shown()?.value / best()?.value))
            .map(|loss| if loss > 1e-8 { loss } else { 0.0 }),
        "budget-needed" => Some(implemented()?.luce_budget),
        "least-budget" => Some(implemented()?.least_budget),
        "weight#" => implemented()?.contract.as_ref().and_then(share),
        "mean" => payment()?.map(|paid| paid.mean),
        "luce-max" | "piece-max" | "pool-max" => payment()?.map(|paid| paid.max),
        "luce-sd" | "piece-sd" | "pool-sd" => payment()?.map(|paid| paid.variance.sqrt()),
        "rounds" => Some(options.play.rounds() as f64),
        "average" => Alone::new(scenario, options)?.mean(|one| one.pay - one.cost),
        "expected" => Alone::new(scenario, options)
            .map(|alone| alone.mean(|one| alone.expected_payoff(one.effort)))?,
        _ => {
            return Err(Error::invalid(
                "",
                format!("has no number called \"{name}\""),
            ));
        }
    }
    .filter(|number| !number.is_nan()))
}
