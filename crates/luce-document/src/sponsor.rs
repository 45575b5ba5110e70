//! A scenario in the terms that a sponsor can guess: rewards and worths, in money.

use luce::Error;
use luce_digits::rounded;
use luce_scenario::kinds::OBJECTIVES;
use luce_scenario::{Part, Scenario};
use serde::Serialize;
use tsify::Tsify;

use crate::edit::kind_named;
use crate::examples::{SPONSOR, example};
use crate::{Document, Refusal, View};

/// What a sponsor wants.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Wish {
    /// Every solution counts, each with its own worth.
    Every,
    /// One solution is enough.
    One,
    /// Some other objective, which only the explorer can set.
    Other,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Guesses {
    pub wish: Wish,
    /// For each team, the reward for which it would choose an even chance of success.
    pub rewards: Vec<f64>,
    /// What each team's solution is worth. If one is enough, there is one worth for all.
    pub worths: Vec<f64>,
}

/// Removes the noise of arithmetic from an amount, so that it reads as it was typed.
fn tidy(amount: f64) -> f64 {
    rounded(amount, 12)
}

/// Returns the money that one unit of the objective is worth. Without a price on pay, values stand for themselves.
pub fn unit_of_value(scenario: &Scenario) -> f64 {
    if scenario.pay_price > 0.0 {
        1.0 / scenario.pay_price
    } else {
        1.0
    }
}

fn even_chance_reward(scenario: &Scenario, agent: usize) -> f64 {
    scenario.agents[agent].cost.model.marginal(0.5)
}

impl Wish {
    pub fn of(scenario: &Scenario) -> Self {
        match (
            scenario.objective.number("value", 0),
            scenario.objective.number("k", 0),
        ) {
            (Some(_), _) => Self::Every,
            (_, Some(1.0)) => Self::One,
            _ => Self::Other,
        }
    }
}

impl Guesses {
    pub fn of(scenario: &Scenario) -> Self {
        let (agents, unit, wish) = (
            0..scenario.agents.len(),
            unit_of_value(scenario),
            Wish::of(scenario),
        );
        let worth = |agent| Some(tidy(unit * scenario.objective.number("value", agent)?));
        Self {
            wish,
            rewards: agents
                .clone()
                .map(|agent| tidy(even_chance_reward(scenario, agent)))
                .collect(),
            worths: match wish {
                Wish::One if scenario.pay_price > 0.0 => vec![tidy(unit)],
                _ => agents.filter_map(worth).collect(),
            },
        }
    }
}

fn check_amount(number: f64) -> Result<(), Error> {
    if (1e-6..=1e15).contains(&number) {
        return Ok(());
    }
    Err(Error::invalid(
        "amount",
        "must be an amount between a millionth and a thousand trillion",
    ))
}

pub(crate) fn set_even_chance(
    scenario: &mut Scenario,
    agent: usize,
    reward: f64,
) -> Result<(), Error> {
    check_amount(reward)?;
    let Some(scale) = scenario.get("cost", agent) else {
        return Ok(());
    };
    scenario.set(
        "cost",
        agent,
        tidy(scale / even_chance_reward(scenario, agent) * reward),
    )
}

pub(crate) fn set_worth(scenario: &mut Scenario, agent: usize, worth: f64) -> Result<(), Error> {
    check_amount(worth)?;
    if Wish::of(scenario) == Wish::One {
        // The objective is then a probability, so the price of pay is what brings in the worth.
        scenario.pay_price = 1.0 / worth;
        return Ok(());
    }
    scenario.set("value", agent, tidy(worth / unit_of_value(scenario)))
}

/// Changes the sponsor's wish. A solution is then worth as much as the best one was.
pub(crate) fn set_one_is_enough(scenario: &mut Scenario, on: bool) -> Result<(), Refusal> {
    let (agents, is_priced) = (scenario.agents.len(), scenario.pay_price > 0.0);
    let worth = Guesses::of(scenario).worths.into_iter().reduce(f64::max);
    let worth = worth.unwrap_or(unit_of_value(scenario));
    let kind = kind_named(OBJECTIVES, if on { "at-least" } else { "linear" })?;
    scenario.objective = Part::initial(kind, agents)?;
    if is_priced {
        scenario.pay_price = 1.0;
        for agent in 0..agents {
            set_worth(scenario, agent, worth)?;
        }
    }
    Ok(())
}

/// Returns the scenario of a sponsor's table, whose costs are rewards for an even chance and whose values are worths.
pub(crate) fn from_table(
    mut table: Scenario,
    has_worths: bool,
    present: &Scenario,
) -> Result<Scenario, Refusal> {
    let usual_worth = Guesses::of(present)
        .worths
        .into_iter()
        .reduce(f64::max)
        .unwrap_or(1.0);
    (table.budget, table.pay_price) = (present.budget, 1.0);
    for agent in 0..table.agents.len() {
        let reward = table.agents[agent].scale();
        set_even_chance(&mut table, agent, reward)?;
        if !has_worths {
            set_worth(&mut table, agent, usual_worth)?;
        }
    }
    Ok(table)
}

impl Document {
    /// Returns what the link `#prize` opens.
    pub(crate) fn first_prize() -> Result<Self, Refusal> {
        let mut setup = example(SPONSOR)?;
        (setup.options.view, setup.options.currency) = (View::Prize, "$".into());
        Ok(setup.into())
    }
}
