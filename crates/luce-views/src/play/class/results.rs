//! Every student's result in one round. The page sorts these by name and shows them a page at a time.

use luce_digits::{Money, grouped, short};
use luce_document::game::{Game, Played, RESULTS_PER_PAGE};
use luce_plot::text::listing;

use super::contract_name;
use crate::report::{Results, StudentResult};

/// Says how the teams did, and what was paid. Late answers and their stand-ins are left out.
fn summary(played: &Played<'_>) -> String {
    let paid = Money::new(played.record.scenario.budget, 3).write(played.pay_on_time());
    let size = played.record.team_size();
    if let [team] = played.teams_on_time() {
        return format!(
            "Of the {}, {} succeeded. The total pay was {paid}.",
            grouped(size),
            grouped(team.successes())
        );
    }
    let words = match size {
        1 => ["the student succeeded", "", "the student failed"],
        2 => ["both succeeded", "one succeeded", "neither did"],
        _ => ["all succeeded", "some succeeded", "none did"],
    };
    let mut counts = [0; 3];
    for team in played.teams_on_time() {
        match team.successes() {
            0 => counts[2] += 1,
            successes if successes < size => counts[1] += 1,
            _ => counts[0] += 1,
        }
    }
    let parts = (words.into_iter().zip(counts))
        .filter(|&(_, count)| count > 0)
        .map(|(words, count)| format!("{words} in {}", grouped(count)));
    format!(
        "Of {} teams, {}. The total pay was {paid}.",
        grouped(played.teams_on_time().len()),
        listing(parts.collect())
    )
}

/// Returns the results of the round with this `number`, counted from 1.
pub fn of_round(game: &Game, played: &Played<'_>, number: usize) -> Results {
    let (record, size) = (played.record, played.record.team_size());
    let successes: Vec<usize> = played.teams.iter().map(|team| team.successes()).collect();
    let budget = Money::new(record.scenario.budget, 3);
    let pay: Vec<String> = (played.teams.iter())
        .flat_map(|team| budget.parts(&team.shares))
        .collect();
    let hints = game.namesake_hints();
    let result = |seat: usize| {
        let seat_result = played.seats[seat];
        StudentResult {
            // A student without a name can still find their own effort.
            name: match record.students[seat] {
                Some(_) => match game
                    .student_in(record, seat)
                    .and_then(|place| hints.get(&place))
                {
                    Some(hint) => format!("{} {hint}", game.seat_name(record, seat)),
                    None => game.seat_name(record, seat),
                },
                None => format!("Effort {}", short(record.efforts[seat])),
            },
            place: game.student_in(record, seat),
            succeeded: seat_result.succeeded,
            teammates_succeeded: successes[seat / size] - usize::from(seat_result.succeeded),
            pay: pay[seat].clone(),
        }
    };
    Results {
        title: format!("Round {number}: {}", contract_name(record)),
        summary: summary(played),
        teammates: size - 1,
        students: game.shown_seats(record).into_iter().map(result).collect(),
        page: game.page.min(game.result_pages() - 1),
        per_page: RESULTS_PER_PAGE,
    }
}
