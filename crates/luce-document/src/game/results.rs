//! What came of a class's rounds.

use std::collections::BTreeMap;

use luce::Error;
use luce_table::{number_cell, text_cell};

use super::teams::are_alike;
use super::{ClassRound, Game, Round, Source};

/// What one seat came to in a round.
#[derive(Clone, Copy)]
pub struct SeatResult {
    pub succeeded: bool,
    pub pay: f64,
    pub cost: f64,
    /// The payoff to be expected with teammates drawn from the rest of the class.
    pub expected: f64,
}

impl SeatResult {
    pub fn payoff(&self) -> f64 {
        self.pay - self.cost
    }
}

pub struct Played<'a> {
    pub record: &'a ClassRound,
    pub teams: Vec<Round>,
    pub seats: Vec<SeatResult>,
    /// The principal's favourite equilibrium of one team, if the search converged.
    pub equilibrium: Option<Vec<f64>>,
}

impl Played<'_> {
    /// The teams without those that were added for late answers.
    pub fn teams_on_time(&self) -> &[Round] {
        &self.teams[..self.teams.len() - self.record.late / self.record.team_size()]
    }

    /// What those teams were paid in all.
    pub fn pay_on_time(&self) -> f64 {
        let seats = &self.seats[..self.seats.len() - self.record.late];
        seats.iter().map(|seat| seat.pay).sum()
    }
}

/// Returns each seat's expected pay with random teammates. Pay is linear in a teammate's effort, so the mean effort is used.
fn expected_pay(record: &ClassRound) -> Result<Vec<f64>, Error> {
    let (scenario, size) = (&record.scenario, record.team_size());
    // Late answers meet the class as it was, and are nobody’s teammates.
    let efforts = &record.efforts[..record.efforts.len() - record.late];
    let team = scenario.team()?;
    let pay_at = |p: &[f64]| {
        team.accounts(scenario.budget, &scenario.contract, p)
            .map(|accounts| accounts.pay)
    };
    if efforts.len() == size {
        let teams: Vec<Vec<f64>> = record
            .efforts
            .chunks(size)
            .map(pay_at)
            .collect::<Result<_, _>>()?;
        return Ok(teams.concat());
    }
    let is_pooled = are_alike(scenario);
    let total: f64 = efforts.iter().sum();
    let role_mean = |role: usize| {
        efforts[role..].iter().step_by(size).sum::<f64>() / (efforts.len() / size) as f64
    };
    let role_means: Vec<f64> = (0..size).map(role_mean).collect();
    // Many give the same answer.
    let mut known: BTreeMap<(usize, bool, u64), f64> = BTreeMap::new();
    let mut pay_of = |(seat, &effort): (usize, &f64)| {
        let is_late = seat >= efforts.len();
        let role = if is_pooled { 0 } else { seat % size };
        if let Some(&pay) = known.get(&(role, is_late, effort.to_bits())) {
            return Ok(pay);
        }
        let others = if is_late {
            total / efforts.len() as f64
        } else {
            ((total - effort) / (efforts.len() - 1) as f64).clamp(0.0, 1.0)
        };
        let mut p = if is_pooled {
            vec![others; size]
        } else {
            role_means.clone()
        };
        p[role] = effort;
        let pay = pay_at(&p)?[role];
        known.insert((role, is_late, effort.to_bits()), pay);
        Ok(pay)
    };
    record.efforts.iter().enumerate().map(&mut pay_of).collect()
}

fn replay_one(record: &ClassRound, seed: u32, number: usize) -> Result<Played<'_>, Error> {
    let (scenario, size) = (&record.scenario, record.team_size());
    let play = |(team, efforts): (usize, &[f64])| {
        Round::play(scenario, efforts.to_vec(), seed, number, team)
    };
    let teams: Vec<Round> = record
        .efforts
        .chunks(size)
        .enumerate()
        .map(play)
        .collect::<Result<_, _>>()?;
    let result = |(seat, expected_pay): (usize, f64)| {
        let (team, role) = (&teams[seat / size], seat % size);
        let cost = scenario.agents[role].cost.model.cost(record.efforts[seat]);
        SeatResult {
            succeeded: team.succeeded(role),
            pay: team.shares[role] * scenario.budget,
            cost,
            expected: expected_pay - cost,
        }
    };
    Ok(Played {
        record,
        seats: expected_pay(record)?
            .into_iter()
            .enumerate()
            .map(result)
            .collect(),
        equilibrium: scenario
            .equilibria()
            .ok()
            .map(|mut found| found.equilibria.swap_remove(0).p),
        teams,
    })
}

pub fn replay(game: &Game) -> Result<Vec<Played<'_>>, Error> {
    let rounds = game.class_rounds().iter().enumerate();
    rounds
        .map(|(number, record)| replay_one(record, game.seed.unwrap_or(0), number))
        .collect()
}

impl Game {
    /// Returns a seat's name for the CSV file. A student who gave only an address or an ID is not masked there.
    fn name_for_lecturer(&self, round: &ClassRound, seat: usize) -> String {
        let name = self.seat_name(round, seat);
        let student = (self.student_in(round, seat)).and_then(|place| self.students.get(place));
        student
            .filter(|student| name.contains('…') && !student.identity.is_empty())
            .map_or(name, |student| student.identity.clone())
    }

    /// Who has this seat in a round.
    pub fn seat_name(&self, round: &ClassRound, seat: usize) -> String {
        if round.dropped.contains(&seat) {
            return "Dropped row".into();
        }
        match (
            self.student_in(round, seat).or(round.students[seat]),
            round.answers[seat],
        ) {
            (Some(student), Source::Simulated) => format!("Simulated {}", student + 1),
            (Some(student), _) => self.student_name(student),
            (None, Source::Simulated) => "Stand-in".into(),
            (None, _) => "Anonymous".into(),
        }
    }
}

impl ClassRound {
    fn kind_of_answer(&self, seat: usize) -> &'static str {
        if self.dropped.contains(&seat) {
            "dropped"
        } else if seat + self.late >= self.efforts.len() && !self.is_stand_in(seat) {
            "late"
        } else {
            self.answers[seat].into()
        }
    }
}

/// A row for each seat in each round, at full precision. `with_identities` adds a column of addresses or IDs.
pub fn class_csv(game: &Game, with_identities: bool) -> Result<String, Error> {
    let mut csv = "\u{feff}round,name,effort,equilibrium effort,success,pay,cost,payoff,team,contract,expected payoff,answer".to_owned();
    csv += if with_identities {
        ",email or ID\r\n"
    } else {
        "\r\n"
    };
    let identities = game.identities();
    for (number, played) in (1_usize..).zip(replay(game)?) {
        let (record, size) = (played.record, played.record.team_size());
        let contract = record.scenario.described_contract()?.kind.name;
        for (seat, result) in played.seats.iter().enumerate() {
            let mut cells = vec![
                number.to_string(),
                text_cell(&game.name_for_lecturer(record, seat)),
                number_cell(record.efforts[seat]),
                played
                    .equilibrium
                    .as_ref()
                    .map_or(String::new(), |p| number_cell(p[seat % size])),
                [
                    result.succeeded.into(),
                    result.pay,
                    result.cost,
                    result.payoff(),
                ]
                .map(number_cell)
                .join(","),
                (seat / size + 1).to_string(),
                contract.into(),
                number_cell(result.expected),
                record.kind_of_answer(seat).into(),
            ];
            if with_identities {
                let given = game
                    .student_in(record, seat)
                    .and_then(|place| identities.get(&place));
                cells.push(given.map_or(String::new(), |given| text_cell(&given[0])));
            }
            csv += &(cells.join(",") + "\r\n");
        }
    }
    Ok(csv)
}
