//! A class's tables: the leaderboard, and the rounds.

use std::collections::BTreeMap;

use luce_digits::grouped;
use luce_document::Layer;
use luce_document::game::{Game, Played};

use super::contract_name;
use super::efforts::{mean_effort, mean_equilibrium};
use crate::report::Block;
use crate::sheet::Sheet;

/// How many students the leaderboard shows on the room's screen.
const LEADERS: usize = 8;

#[derive(Default)]
struct Standing {
    name: String,
    expected: f64,
    payoff: f64,
}

/// Best first. Rehearsals and real rounds are never added together, and the last round says which count.
fn standings(game: &Game, rounds: &[Played<'_>], is_rehearsal: bool) -> Vec<Standing> {
    let mut by_student: BTreeMap<usize, Standing> = BTreeMap::new();
    for played in rounds
        .iter()
        .filter(|round| round.record.is_rehearsal() == is_rehearsal)
    {
        for seat in played.record.players() {
            let result = played.seats[seat];
            let real_student = game.student_in(played.record, seat);
            let Some(student) = real_student.or(played.record.students[seat]) else {
                continue;
            };
            if real_student.is_some_and(|place| game.is_hidden(place)) {
                continue;
            }
            let named = || Standing {
                name: game.seat_name(played.record, seat),
                ..Standing::default()
            };
            let standing = by_student.entry(student).or_insert_with(named);
            standing.expected += result.expected;
            standing.payoff += result.payoff();
        }
    }
    let mut standings: Vec<Standing> = by_student.into_values().collect();
    standings.sort_by(|a, b| b.expected.total_cmp(&a.expected));
    standings
}

pub fn leaderboard(game: &Game, rounds: &[Played<'_>], is_main: bool) -> Block {
    let last = rounds[rounds.len() - 1].record;
    let mut standings = standings(game, rounds, last.is_rehearsal());
    let mut block = Block::new(Layer::Leaderboard, "Leaderboard", "");
    block.main = is_main;
    if standings.is_empty() {
        block.text = "The answers have no names, so there is nobody to rank.".into();
        return block;
    }
    block.text =
        "Ranked by expected payoff: what your efforts would earn on average against this class. Add your luck to get your actual payoff.".into();
    if last.is_rehearsal() {
        block.text.insert_str(0, "Simulated rounds. ");
    }
    if is_main && standings.len() > LEADERS {
        block.text += &format!(
            " These are the first {LEADERS} of {}.",
            grouped(standings.len())
        );
        standings.truncate(LEADERS);
    }
    let size = last.scenario.budget / last.team_size().max(10) as f64;
    block.corner = "Student".into();
    block.money(
        "Expected",
        standings.iter().map(|standing| standing.expected),
        size / 10.0,
    );
    // Students whose expected payoffs look the same share a rank.
    let digits = 10_f64.powi(block.columns[0].decimals.into());
    let as_shown = |standing: &Standing| (standing.expected * digits).round();
    for standing in &standings {
        let rank = 1 + standings.partition_point(|other| as_shown(other) > as_shown(standing));
        block.rows.push(format!("{rank}. {}", standing.name));
    }
    block.money(
        "Luck",
        standings
            .iter()
            .map(|standing| ((standing.payoff * digits).round() - as_shown(standing)) / digits),
        size / 10.0,
    );
    block.money(
        "Payoff",
        standings.iter().map(|standing| standing.payoff),
        size / 10.0,
    );
    block
}

pub fn rounds(sheet: &Sheet<'_>, rounds: &[Played<'_>]) -> Block {
    let mut block = Block::new(
        Layer::Rounds,
        "Rounds",
        "The table gives the class’s mean effort in each round.",
    );
    block.corner = "Round".into();
    block.rows = (1..=rounds.len()).map(grouped).collect();
    block.column("Effort", 3, rounds.iter().map(mean_effort));
    let theory: Option<Vec<f64>> = rounds.iter().map(mean_equilibrium).collect();
    if let Some(means) =
        theory.filter(|_| sheet.options.play.revealed && sheet.visible.shows(Layer::Equilibrium))
    {
        block.column("Equilibrium", 3, means);
    }
    let contracts = block.column("Contract", 0, rounds.iter().map(|_| f64::NAN));
    contracts.texts = rounds
        .iter()
        .map(|round| contract_name(round.record))
        .collect();
    block
}
