//! The Equilibrium view: what the present contract brings about.

mod camera;
mod crowd;
mod numbers;
pub mod plane;
mod solved;
pub mod surface;
pub mod triangle;

use luce::Error;
use luce_scenario::Scenario;

use super::shared::largest;
use super::sheet::Sheet;
use crate::report::Block;
use crate::text::short;
use solved::Solved;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let Scenario {
        budget,
        ref contract,
        ..
    } = *sheet.scenario;
    let found = sheet.scenario.equilibria()?;
    let selected = sheet.options.selected.min(found.equilibria.len() - 1);
    let p = &found.equilibria[selected].p;
    let unspent = sheet.team.reach(budget, p)?.unspent;
    let mut solved = Solved {
        accounts: sheet.team.accounts(budget, contract, p)?,
        classes: sheet.team.classify(contract)?,
        unspent: if unspent > 1e-9 * budget * largest(p) {
            unspent
        } else {
            0.0
        },
        found,
        selected,
        optimum: None,
        dominating: None,
    };
    let mut trouble = Vec::new();
    sheet.frame.report.more = sheet.stage == 0 && sheet.agents() > 3;
    if !sheet.frame.report.more {
        solved.optimum = sheet.optimum().map_err(|error| trouble.push(error)).ok();
        if !solved.classes.sge || solved.p().contains(&1.0) {
            solved.dominating = sheet
                .team
                .dominating(budget, solved.p())
                .map_err(|error| trouble.push(error))
                .ok()
                .flatten();
        }
    }
    let caption = caption(sheet, &solved);
    match sheet.agents() {
        2 => plane::show(sheet, &solved, caption)?,
        3 => {
            surface::show(sheet, &solved, caption)?;
            triangle::show(sheet, &solved);
        }
        _ => crowd::show(sheet, &solved, caption)?,
    }
    numbers::show(sheet, &solved)?;
    solved
        .optimum
        .iter()
        .for_each(|best| sheet.warn_of_fragile(best));
    trouble
        .iter()
        .for_each(|error| sheet.say(Block::note(format!("{error}."))));
    sheet.warn_of_large_budget();
    Ok(())
}

fn caption(sheet: &Sheet<'_>, solved: &Solved) -> String {
    let interior = !solved.p().contains(&1.0);
    let small = sheet.team.is_small_budget(sheet.scenario.budget);
    let waste = match solved.classes.fgn {
        true if solved.unspent > 0.0 => format!(
            "leaves {} of the budget unused on average",
            short(solved.unspent)
        ),
        true => "does not always pay out the whole budget".to_owned(),
        false => "pays agents who fail".to_owned(),
    };
    let verdict = match (solved.classes.sge && interior, sheet.agents()) {
        (true, 1) => "This contract pays the whole budget for success, so no contract can get more effort.".to_owned(),
        (true, agents) => format!(
            "This contract pays out the whole budget whenever someone succeeds, so no contract can raise one agent’s \
             effort without lowering {}.",
            if agents == 2 { "the other’s" } else { "another’s" }
        ),
        _ if !interior && solved.dominating.is_some() => {
            "Someone is sure to succeed and is paid more than that takes, so another contract can get more effort."
                .to_owned()
        }
        _ if !interior => "Someone is sure to succeed here: more pay cannot raise that agent’s effort.".to_owned(),
        _ if small && solved.unspent > 0.0 || solved.dominating.is_some() => {
            format!("This contract {waste}, so a Luce contract can raise effort without lowering anyone’s.")
        }
        _ => format!("This contract {waste}."),
    };
    match numbers::multiplicity(&solved.found).filter(|_| solved.found.equilibria.len() > 1) {
        Some(count) => format!("{count} {verdict}"),
        None => verdict,
    }
}
