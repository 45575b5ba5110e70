//! The Equilibrium view: what the present contract brings about.

use luce::{Accounts, Classes, Contract, Equilibria, Error, Optimum};
use luce_scenario::Scenario;

use super::{Sheet, crowd, numbers, plane, rounded, surface, triangle};
use crate::report::{Block, Patch};
use crate::text::short;

/// Everything that the view's figures and numbers draw on.
pub(super) struct Solved {
    pub found: Equilibria,
    pub selected: usize,
    pub accounts: Accounts,
    pub classes: Classes,
    /// The unspent budget `z(p)`, with rounding taken for 0.
    pub unspent: f64,
    /// Absent until a later stage, for all but a few agents.
    pub optimum: Option<Optimum>,
    pub dominating: Option<(Vec<f64>, Contract)>,
}

impl Solved {
    pub fn p(&self) -> &[f64] {
        &self.found.equilibria[self.selected].p
    }

    pub fn value(&self) -> f64 {
        self.found.equilibria[self.selected].value
    }
}

pub(super) fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let Scenario { budget, ref contract, .. } = *sheet.scenario;
    let found = sheet.scenario.equilibria()?;
    let selected = sheet.options.selected.min(found.equilibria.len() - 1);
    let p = &found.equilibria[selected].p;
    let unspent = sheet.team.reach(budget, p)?.unspent;
    let mut solved = Solved {
        accounts: sheet.team.accounts(budget, contract, p)?,
        classes: sheet.team.classify(contract)?,
        unspent: if unspent > 1e-9 * budget * super::largest(p) { unspent } else { 0.0 },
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
            solved.dominating =
                sheet.team.dominating(budget, solved.p()).map_err(|error| trouble.push(error)).ok().flatten();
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
    solved.optimum.iter().for_each(|best| sheet.warn_of_fragile(best));
    trouble.iter().for_each(|error| sheet.say(Block::note(format!("{error}."))));
    sheet.warn_of_large_budget();
    Ok(())
}

fn caption(sheet: &Sheet<'_>, solved: &Solved) -> String {
    let interior = !solved.p().contains(&1.0);
    let small = sheet.team.is_small_budget(sheet.scenario.budget);
    let waste = match solved.classes.fgn {
        true if solved.unspent > 0.0 => format!("leaves {} of the budget unused on average", short(solved.unspent)),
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

/// The change that makes the maximal efforts `p` the equilibrium on show.
pub(super) fn move_to(sheet: &Sheet<'_>, p: &[f64], digits: Option<usize>) -> Result<Patch, Error> {
    let direct = sheet.team.implement(p).ok().and_then(|answer| answer.contract);
    let raised = || sheet.team.dominating(sheet.scenario.budget, p).map(|raised| raised.map(|raised| raised.1));
    let Some(mut contract) = direct.map_or_else(raised, |contract| Ok(Some(contract)))? else {
        return Ok(Patch::default());
    };
    if let (Contract::Luce { weights, .. }, Some(digits)) = (&mut contract, digits) {
        weights.iter_mut().for_each(|weight| *weight = rounded(*weight, digits));
    }
    Ok(adopt(sheet, sheet.scenario.budget, contract, p))
}

/// The change to `contract` and `budget`, showing the equilibrium nearest to `p`.
pub(super) fn adopt(sheet: &Sheet<'_>, budget: f64, contract: Contract, p: &[f64]) -> Patch {
    let found = (p.len() <= 4).then(|| sheet.team.equilibria(budget, &contract, &sheet.scenario.objective).ok());
    let gaps: Vec<f64> = found.flatten().iter().flat_map(|found| &found.equilibria).map(|one| gap(&one.p, p)).collect();
    let nearest = (0..gaps.len()).fold(0, |best, k| if gaps[k] < gaps[best] { k } else { best });
    Patch { budget: Some(budget), selected: Some(nearest), ..Patch::contract(contract) }
}

pub(super) fn gap(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}
