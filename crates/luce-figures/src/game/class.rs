//! A class as one team, round by round.

use luce::Error;
use luce_scenario::Scenario;
use luce_table::{number_cell, text_cell};

use super::Round;
use crate::options::Options;

/// One round, with each student's money.
pub struct Played {
    pub round: Round,
    pub pay: Vec<f64>,
    pub cost: Vec<f64>,
    /// The principal's favourite equilibrium of that round's contract, if the search converged.
    pub equilibrium: Option<Vec<f64>>,
}

pub fn replay(options: &Options) -> Result<Vec<Played>, Error> {
    let play = |(number, own): (usize, &super::ClassRound)| {
        let round = Round::play(
            &own.scenario,
            own.efforts.clone(),
            options.play.seed,
            number,
        )?;
        Ok(Played {
            pay: round
                .shares
                .iter()
                .map(|share| share * own.scenario.budget)
                .collect(),
            cost: own
                .scenario
                .agents
                .iter()
                .zip(&own.efforts)
                .map(|(agent, &p)| agent.cost.model.cost(p))
                .collect(),
            equilibrium: own
                .scenario
                .equilibria()
                .ok()
                .map(|mut found| found.equilibria.swap_remove(0).p),
            round,
        })
    };
    options
        .play
        .class
        .iter()
        .flatten()
        .enumerate()
        .map(play)
        .collect()
}

/// A row for each student in each round, at full precision.
pub fn class_csv(scenario: &Scenario, options: &Options) -> Result<String, Error> {
    let mut csv =
        "\u{feff}round,name,effort,equilibrium effort,success,pay,cost,payoff\r\n".to_owned();
    for (number, played) in (1..).zip(replay(options)?) {
        for (i, &effort) in played.round.efforts.iter().enumerate() {
            let name = scenario
                .agents
                .get(i)
                .and_then(|agent| agent.name.clone())
                .unwrap_or_else(|| format!("Agent {}", i + 1));
            let equilibrium = played
                .equilibrium
                .as_ref()
                .map_or(String::new(), |p| number_cell(p[i]));
            let money = [
                played.round.succeeded(i).into(),
                played.pay[i],
                played.cost[i],
                played.pay[i] - played.cost[i],
            ]
            .map(number_cell)
            .join(",");
            csv += &format!(
                "{number},{},{},{equilibrium},{money}\r\n",
                text_cell(&name),
                number_cell(effort)
            );
        }
    }
    Ok(csv)
}
