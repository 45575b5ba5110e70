//! Playing alone: the last round, the averages and the payoff curve.

use luce::Error;
use luce_digits::{grouped, short};
use luce_document::Layer;
use luce_document::game::{Alone, Earnings};
use luce_plot::Figure;

use super::payoff::{averages, curve};
use super::round::{DRAWN, Scene};
use crate::report::{Block, Slot};
use crate::sheet::Sheet;

/// The table of rounds goes back this far.
const LISTED: usize = 1000;

const INTRODUCTION: &str = "Your effort is your probability of success, and you pay its cost whether you succeed or not. \
    Each round drops a needle on your row of dots. If it lands on the coloured part, you succeed.";

fn story(sheet: &Sheet<'_>, alone: &Alone<'_>, one: &Earnings) -> String {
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

fn last_round(sheet: &Sheet<'_>, alone: &Alone<'_>) -> Figure {
    // A new effort clears the last round, so that its chance is seen before the next draw.
    let (effort, count) = (sheet.options.play.next_effort(), alone.results.len());
    let last = alone.results.last().filter(|one| one.effort == effort);
    let round = last.and(alone.last.as_ref());
    let (title, efforts) = match round {
        Some(round) => (format!("Round {}", grouped(count)), round.efforts.clone()),
        None => (
            format!("Before round {}", grouped(count + 1)),
            alone.efforts(effort),
        ),
    };
    let payoff = |one: &Earnings| one.pay - one.cost;
    let total: f64 = alone.results.iter().map(payoff).sum();
    let scene = Scene {
        efforts: &efforts,
        round,
        reader: alone.agent,
        name: &|agent| {
            if agent == alone.agent {
                "You".into()
            } else {
                sheet.name(agent)
            }
        },
        budget: sheet.scenario.budget,
        played: sheet.request.played,
        totals: [total - last.map_or(0.0, payoff), total],
    };
    let mut figure = scene.figure(&title);
    figure.caption(match last {
        None => INTRODUCTION.into(),
        Some(_) if scene.decided().is_none() => "The draw…".into(),
        Some(one) => story(sheet, alone, one),
    });
    figure
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (mut alone, game) = (Alone::new(sheet.setup)?, &sheet.options.play);
    // What was last asked for stands in the main place.
    let mut figures = vec![(Layer::Round, last_round(sheet, &alone))];
    let was_batch = game.turns.last().is_some_and(|turn| turn.rounds > 1);
    // The tables and the averages must not tell the result before the draw does.
    if !was_batch && sheet.request.played < DRAWN {
        alone.results.pop();
    }
    if alone.results.len() > 1 {
        figures.insert(
            usize::from(!was_batch),
            (Layer::Averages, averages(sheet, &alone)),
        );
    }
    if game.curve {
        figures.insert(0, (Layer::Payoff, curve(sheet, &alone)));
    }
    for (rank, (id, figure)) in figures.into_iter().enumerate() {
        sheet.add_figure(id, if rank == 0 { Slot::Main } else { Slot::Below }, figure);
    }
    sheet.add_block(summary(sheet, &alone));
    if !alone.results.is_empty() {
        sheet.add_block(rounds(&alone.results));
    }
    Ok(())
}

fn summary(sheet: &Sheet<'_>, alone: &Alone<'_>) -> Block {
    let mut block = Block::new(
        Layer::Numbers,
        "Your game",
        format!("You are {}.", sheet.name(alone.agent)),
    );
    if sheet.agents() > 1 {
        block.text += " The others keep to their equilibrium efforts.";
    }
    block.fact(
        "What this effort costs you",
        alone.cost(sheet.options.play.next_effort()),
    );
    if alone.results.is_empty() {
        return block;
    }
    block.corner = "A round".into();
    block.rows = ["Successes", "Pay", "Cost", "Payoff"]
        .map(str::to_owned)
        .to_vec();
    let mean = |of: &dyn Fn(&Earnings) -> f64| alone.mean(of).unwrap_or(0.0);
    let (cost, pay) = (mean(&|one| one.cost), mean(&|one| one.pay));
    let successes = mean(&|one| one.succeeded.into());
    block.mixed("Your average", &[successes, pay, cost, pay - cost]);
    if sheet.visible.shows(Layer::Expected) {
        let pay = mean(&|one| alone.expected_pay(one.effort));
        block.mixed(
            "Expected",
            &[mean(&|one| one.effort), pay, cost, pay - cost],
        );
    }
    block
}

fn rounds(results: &[Earnings]) -> Block {
    let mut block = Block::new(
        Layer::Rounds,
        "Rounds",
        "If you change the scenario, these rounds are played again with the same luck.",
    );
    if results.len() > LISTED {
        block.text += " The last 1,000 are listed.";
    }
    let recent = || results.iter().rev().take(LISTED);
    block.corner = "Round".into();
    block.rows = (1..=results.len())
        .rev()
        .take(LISTED)
        .map(grouped)
        .collect();
    block.column("Effort", 3, recent().map(|one| one.effort));
    let successes = block.column("Success", 0, recent().map(|one| one.succeeded.into()));
    successes.texts = recent()
        .map(|one| if one.succeeded { "yes" } else { "no" }.into())
        .collect();
    block.amounts("Pay", recent().map(|one| one.pay));
    block.amounts("Payoff", recent().map(|one| one.pay - one.cost));
    block
}
