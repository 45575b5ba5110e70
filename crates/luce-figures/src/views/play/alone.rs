//! Playing alone: the last round, the averages and the payoff curve.

use luce::Error;

use super::payoff::{averages, curve};
use super::round::picture;
use crate::game::{Alone, Earnings};
use crate::report::{Block, Slot};
use crate::text::{grouped, short};
use crate::views::sheet::Sheet;

/// The table of rounds goes back this far.
const LISTED: usize = 1000;

fn story(sheet: &Sheet<'_>, alone: &Alone<'_>) -> String {
    let Some(one) = alone.results.last() else {
        return "Your effort is your chance of success, and you bear its cost either way. Each round draws a point on every bar: in the coloured part, that is a success.".into();
    };
    let others = match (sheet.agents(), one.rivals) {
        (1, _) => String::new(),
        (2, rivals) => format!(
            ", and {} {}",
            sheet.name(1 - alone.agent),
            if rivals == 1 { "succeeds" } else { "fails" }
        ),
        (_, 0) => ", and none of the others succeeds".into(),
        (_, rivals) => format!(
            ", and {} of the others {}",
            grouped(rivals),
            if rivals == 1 { "succeeds" } else { "succeed" }
        ),
    };
    let verb = if one.succeeded { "succeed" } else { "fail" };
    format!(
        "You {verb}{others}. You are paid {}, and your effort cost {}, so your payoff is {}.",
        short(one.pay),
        short(one.cost),
        short(one.pay - one.cost)
    )
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (alone, game) = (
        Alone::new(sheet.scenario, sheet.options)?,
        &sheet.options.play,
    );
    let count = alone.results.len();
    // What was last asked for stands in the main place.
    let batch = count > 1 && game.turns.last().is_some_and(|turn| turn.1 > 1);
    let mut slots = [Slot::Main, Slot::Below, Slot::Below].into_iter();
    let mut place = || slots.next().unwrap_or(Slot::Below);
    if game.curve {
        let figure = curve(sheet, &alone);
        sheet.show("payoff", place(), figure);
    }
    if batch {
        let figure = averages(sheet, &alone);
        sheet.show("averages", place(), figure);
    }
    let (title, efforts) = match &alone.last {
        Some(round) => (format!("Round {}", grouped(count)), round.efforts.clone()),
        None => (
            "Before the first round".to_owned(),
            alone.efforts(game.next_effort()),
        ),
    };
    let mut figure = picture(
        sheet,
        &title,
        &efforts,
        alone.last.as_ref(),
        Some(alone.agent),
        sheet.scenario.budget,
    );
    figure.tell(&[], story(sheet, &alone));
    sheet.show("round", place(), figure);
    if !batch && count > 1 {
        let figure = averages(sheet, &alone);
        sheet.show("averages", place(), figure);
    }
    numbers(sheet, &alone);
    Ok(())
}

fn numbers(sheet: &mut Sheet<'_>, alone: &Alone<'_>) {
    let (effort, count) = (sheet.options.play.next_effort(), alone.results.len());
    let others = if sheet.agents() > 1 {
        " The others keep to their equilibrium efforts."
    } else {
        ""
    };
    let mut block = Block::new(
        "numbers",
        "Your game",
        format!("You are {}.{others}", sheet.name(alone.agent)),
    );
    block.fact("Cost of your next effort", alone.cost(effort));
    if count == 0 {
        return sheet.say(block);
    }
    block.corner = "A round".into();
    block.rows = ["Successes", "Pay", "Cost", "Payoff"]
        .map(str::to_owned)
        .to_vec();
    let mean = |of: &dyn Fn(&Earnings) -> f64| alone.mean(of).unwrap_or(0.0);
    let (cost, pay, expected) = (
        mean(&|one| one.cost),
        mean(&|one| one.pay),
        mean(&|one| alone.expected_pay(one.effort)),
    );
    block.amounts(
        "Your average",
        vec![mean(&|one| one.succeeded.into()), pay, cost, pay - cost],
    );
    if sheet.options.shows("expected") {
        block.amounts(
            "Expected",
            vec![mean(&|one| one.effort), expected, cost, expected - cost],
        );
    }
    sheet.say(block);

    let cut = if count > LISTED {
        " The last 1,000 are listed."
    } else {
        ""
    };
    let mut block = Block::new(
        "rounds",
        "Rounds",
        format!("If you change the scenario, they are replayed with the same luck.{cut}"),
    );
    let recent = || alone.results.iter().rev().take(LISTED);
    block.corner = "Round".into();
    block.rows = (1..=count).rev().take(LISTED).map(grouped).collect();
    block.column("Effort", 3, recent().map(|one| one.effort).collect());
    block
        .column(
            "Success",
            0,
            recent().map(|one| one.succeeded.into()).collect(),
        )
        .texts = recent()
        .map(|one| if one.succeeded { "yes" } else { "no" }.into())
        .collect();
    block.amounts("Pay", recent().map(|one| one.pay).collect());
    block.amounts("Payoff", recent().map(|one| one.pay - one.cost).collect());
    sheet.say(block);
}
