//! Playing as a class. The room sees one screen at a time, and the lecturer has the rest beside it.

mod contracts;
mod efforts;
mod payoffs;
mod results;
mod standings;

use luce::Error;
use luce_document::Layer;
use luce_document::game::{ClassRound, Screen, replay};

use crate::report::Slot;
use crate::shared::rules::kind_of_contract;
use crate::sheet::Sheet;

/// A round's contract, as a heading. A rehearsal is marked.
fn contract_name(round: &ClassRound) -> String {
    let name = kind_of_contract(&round.scenario);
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
    let slot = |its_screen: Screen| {
        if its_screen == screen {
            Slot::Main
        } else {
            Slot::Below
        }
    };
    if screen == Screen::Rules {
        payoffs::show(sheet)?;
    }
    if let Some(last) = rounds.last() {
        if screen == Screen::Round && sheet.offer(Layer::Round, "Each student’s result") {
            sheet.frame.report.results = Some(results::of_round(game, last, rounds.len()));
        }
        let figure = efforts::figure(sheet, &rounds);
        sheet.add_figure(Layer::Class, slot(Screen::Efforts), figure);
        let trials = contracts::trials(&rounds, game.one_team);
        let figure = contracts::figure(sheet, &trials);
        sheet.add_figure(Layer::Contracts, slot(Screen::Contracts), figure);
        sheet.add_block(standings::leaderboard(
            game,
            &rounds,
            screen == Screen::Leaderboard,
        ));
        sheet.add_block(standings::rounds(sheet, &rounds));
        sheet.add_block(contracts::table(&trials));
    }
    Ok(())
}
