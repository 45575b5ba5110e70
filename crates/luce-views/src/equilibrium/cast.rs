//! A few agents as characters, each saying what it expects and how hard it will try.

use luce_digits::share;

use super::solved::Solved;
use crate::contest::{Character, Mood};
use crate::names::short_name;
use crate::sheet::Sheet;

fn attitude(effort: f64) -> (Mood, &'static str) {
    match effort {
        ..0.005 => (Mood::Asleep, "Why bother?"),
        ..0.25 => (Mood::Drowsy, "I’ll give it an afternoon."),
        ..0.45 => (Mood::Awake, "That’s worth a fair try."),
        ..0.7 => (Mood::Keen, "That’s worth real work."),
        _ => (Mood::Straining, "That’s worth late nights!"),
    }
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) {
    let (money, agents) = (sheet.money(), 0..sheet.agents());
    let value = |agent: usize| sheet.scenario.objective.number("value", agent);
    let values_differ = agents.clone().any(|agent| value(agent) != value(0));
    let character = |agent: usize| {
        let (effort, reward) = (solved.p()[agent], solved.accounts.reward[agent]);
        let if_failure = solved.accounts.pay[agent] - effort * reward;
        let (mood, verdict) = attitude(effort);
        Character {
            name: short_name(sheet.scenario, agent),
            mood,
            chance: share(effort),
            if_success: money.about(if_failure + reward),
            if_failure: money.about(if_failure),
            verdict: verdict.into(),
            worth: (value(agent).filter(|_| values_differ))
                .map_or(String::new(), |worth| money.write(worth)),
        }
    };
    let cast: Vec<Character> = agents.map(character).collect();
    let spoken = |team: &Character| {
        format!(
            "{} expects {} if it succeeds and {} if it fails, and succeeds {} of the time.",
            team.name, team.if_success, team.if_failure, team.chance
        )
    };
    sheet.frame.report.spoken.extend(cast.iter().map(spoken));
    sheet.frame.report.cast = cast;
}
