//! What came of a class's rounds.

use luce::Error;
use luce_table::{number_cell, text_cell};

use super::{ClassRound, Game, Round};

/// One round, with each student's money.
pub struct Played {
    pub round: Round,
    /// For each agent, the student's place in the roster.
    pub students: Vec<usize>,
    pub pay: Vec<f64>,
    pub cost: Vec<f64>,
    /// The principal's favourite equilibrium of that round's contract, if the search converged.
    pub equilibrium: Option<Vec<f64>>,
}

pub fn replay(game: &Game) -> Result<Vec<Played>, Error> {
    let play = |(number, own): (usize, &ClassRound)| {
        let scenario = &own.scenario;
        let round = Round::play(
            scenario,
            own.efforts.clone(),
            game.seed.unwrap_or(0),
            number,
        )?;
        let costs = scenario.agents.iter().zip(&own.efforts);
        Ok(Played {
            students: own.students.clone(),
            pay: round
                .shares
                .iter()
                .map(|share| share * scenario.budget)
                .collect(),
            cost: costs.map(|(agent, &p)| agent.cost.model.cost(p)).collect(),
            equilibrium: scenario
                .equilibria()
                .ok()
                .map(|mut found| found.equilibria.swap_remove(0).p),
            round,
        })
    };
    game.class_rounds().iter().enumerate().map(play).collect()
}

/// A row for each student in each round, at full precision.
pub fn class_csv(game: &Game) -> Result<String, Error> {
    let mut csv =
        "\u{feff}round,name,effort,equilibrium effort,success,pay,cost,payoff\r\n".to_owned();
    for (number, played) in (1..).zip(replay(game)?) {
        for (i, &student) in played.students.iter().enumerate() {
            let name = text_cell(&game.student_name(student));
            let effort = number_cell(played.round.efforts[i]);
            let equilibrium = played
                .equilibrium
                .as_ref()
                .map_or(String::new(), |p| number_cell(p[i]));
            let (pay, cost) = (played.pay[i], played.cost[i]);
            let money = [played.round.succeeded(i).into(), pay, cost, pay - cost]
                .map(number_cell)
                .join(",");
            csv += &format!("{number},{name},{effort},{equilibrium},{money}\r\n");
        }
    }
    Ok(csv)
}
