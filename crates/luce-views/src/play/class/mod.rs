//! Playing as a class. The room sees one screen at a time, and the lecturer has the rest beside it.

mod efforts;
mod payoffs;
mod standings;
mod teams;

use luce::Error;
use luce_document::Layer;
use luce_document::game::{ClassRound, Screen, replay};

use crate::report::Slot;
use crate::sheet::Sheet;

/// A round's contract, as a heading. A rehearsal is marked.
fn contract_name(round: &ClassRound) -> String {
    let label = round
        .scenario
        .described_contract()
        .map_or("", |contract| contract.kind.label);
    let name = label.split([':', ',', '(']).next().unwrap_or(label).trim();
    if round.is_rehearsal() {
        format!("{name}, simulated")
    } else {
        name.into()
    }
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let game = &sheet.options.play;
    let rounds = replay(game)?;
    let screen = if rounds.is_empty() {
        Screen::Rules
    } else {
        game.screen
    };
    let slot = |own: Screen| {
        if own == screen {
            Slot::Main
        } else {
            Slot::Below
        }
    };
    if screen == Screen::Rules {
        payoffs::show(sheet)?;
    }
    if let Some(last) = rounds.last() {
        sheet.add_figure(
            Layer::Round,
            slot(Screen::Round),
            teams::figure(game, last, rounds.len()),
        );
        let figure = efforts::figure(sheet, &rounds);
        sheet.add_figure(Layer::Class, slot(Screen::Efforts), figure);
        sheet.add_block(standings::leaderboard(
            game,
            &rounds,
            screen == Screen::Leaderboard,
        ));
        sheet.add_block(standings::rounds(sheet, &rounds));
    }
    Ok(())
}
