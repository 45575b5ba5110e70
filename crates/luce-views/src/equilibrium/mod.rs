//! The Equilibrium view: what the present contract brings about.

mod budget;
mod camera;
mod cast;
mod climb;
mod columns;
mod crowd;
mod level;
mod limits;
mod lone;
mod numbers;
pub mod plane;
mod solved;
mod spending;
mod stacks;
pub mod surface;
mod trail;
pub mod triangle;
mod value_and_pay;

use luce::Error;
use luce_digits::short;
use luce_document::Layer;

use crate::report::Slot;
use crate::sheet::{FEW, Sheet};
use solved::Solved;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let mut solved = Solved::new(sheet)?;
    columns::show(sheet, &solved)?;
    // These figures stand alone in a lesson, and need neither the optimum nor the numbers.
    match (sheet.visible.lead, sheet.agents()) {
        (_, 2..=3) if sheet.is_asked_for(Layer::Climb) => return climb::show(sheet),
        (Some(Layer::Chances), ..=FEW) => {
            cast::show(sheet, &solved);
            return Ok(());
        }
        (Some(Layer::Trail), 2) => return trail::show(sheet, solved.p()),
        _ => {}
    }
    let mut trouble = Vec::new();
    sheet.frame.report.more = sheet.request.stage == 0 && sheet.agents() > 3;
    if !sheet.frame.report.more {
        match sheet.optimum() {
            Ok(best) => solved.optimum = Some(best),
            Err(error) => trouble.push(error),
        }
        if !solved.classes.sge || solved.p().contains(&1.0) {
            match sheet.team.dominating(sheet.scenario.budget, solved.p()) {
                Ok(better) => solved.dominating = better,
                Err(error) => trouble.push(error),
            }
        }
    }
    let verdict = verdict(sheet, &solved);
    match sheet.agents() {
        1 => lone::show(sheet, &solved, verdict),
        2 => plane::show(sheet, &solved, verdict)?,
        3 => {
            surface::show(sheet, &solved, verdict)?;
            triangle::show(sheet, &solved);
            crate::shared::needs::show(sheet, solved.p(), Slot::Below);
        }
        _ => crowd::show(sheet, &solved, verdict)?,
    }
    // For two agents the columns show the same, and can be dragged.
    if sheet.agents() != 2 || sheet.is_asked_for(Layer::BudgetUse) {
        budget::show(sheet, &solved)?;
    }
    value_and_pay::show(sheet, &solved);
    numbers::show(sheet, &solved)?;
    crate::mathematics::of_equilibrium(sheet, solved.p());
    if let Some(best) = &solved.optimum {
        sheet.warn_of_fragile(best);
    }
    for error in trouble {
        sheet.add_note(format!("{error}."));
    }
    sheet.warn_of_large_budget();
    Ok(())
}

/// Whether another contract could get more effort, and why.
fn verdict(sheet: &Sheet<'_>, solved: &Solved) -> String {
    let (interior, improvable) = (!solved.p().contains(&1.0), solved.dominating.is_some());
    let waste = if solved.p().iter().all(|&p| p == 0.0) {
        "Here nobody makes any effort".to_owned()
    } else if solved.classes.fgn {
        let paid = solved.total_pay();
        format!(
            "This contract keeps some money even when agents succeed: it pays {} on average, out of a possible {}",
            short(paid),
            short(paid + solved.unspent)
        )
    } else {
        "This contract pays agents who fail".to_owned()
    };
    let verdict = match (solved.classes.sge && interior, sheet.agents()) {
        (true, 1) => "This contract pays the whole budget for success, so no contract can get more effort.".to_owned(),
        (true, agents) => format!(
            "This contract pays out the whole budget whenever someone succeeds, so no contract can raise one agent’s \
             effort without lowering {}.",
            if agents == 2 { "the other’s" } else { "another’s" }
        ),
        _ if !interior && improvable => "An agent is sure to succeed here. Another contract can get more effort from some agents, and no less from any.".to_owned(),
        _ if !interior => "An agent is sure to succeed here, so more pay cannot raise its effort.".to_owned(),
        _ if improvable => format!("{waste}. A Luce contract that pays out everything can get more effort from some agents, and no less from any."),
        _ => format!("{waste}."),
    };
    let verdict = if sheet.is_priced() {
        format!("{verdict} Since pay costs you money, more effort is not always better for you.")
    } else {
        verdict
    };
    match numbers::multiplicity(&solved.found).filter(|_| solved.found.equilibria.len() > 1) {
        Some(count) => format!("{count} {verdict}"),
        None => verdict,
    }
}
