//! The efforts that the Target and Risk views describe, and why they may be out of reach.

use luce::{Contract, Error, Implementation};

use crate::report::{Block, Patch};
use crate::text::{names, short};
use crate::views::sheet::Sheet;

/// The efforts asked for; else the equilibrium's; else, with a note, the nearest that will do.
pub fn resolve(sheet: &Sheet<'_>) -> Result<(Vec<f64>, Option<Block>), Error> {
    let payable = |p: &[f64]| {
        let groups = sheet.team.groups(p).unwrap_or_default();
        p.iter().all(|&p| p > 0.0)
            && groups
                .last()
                .is_some_and(|all| all.owed > 1e-290 && all.owed < 1e290)
    };
    let why = match &sheet.options.target {
        Some(target) if payable(target) => return Ok((target.clone(), None)),
        Some(_) => {
            "No finite budget pays for the target, as a barrier cost rules out certain success."
        }
        None => {
            let mut all = sheet.scenario.equilibria()?.equilibria;
            let p = all.swap_remove(sheet.options.selected.min(all.len() - 1)).p;
            if payable(&p) {
                return Ok((p, None));
            }
            "Someone makes no effort in the equilibrium, and a target needs some from everyone."
        }
    };
    let equal = sheet.team.equilibria(
        sheet.scenario.budget,
        &Contract::equal_split(sheet.agents()),
        sheet.scenario.goal(),
    )?;
    let target: Vec<f64> = equal.equilibria[0]
        .p
        .iter()
        .map(|p| p.clamp(1e-4, 0.9999))
        .collect();
    let mut note = Block::note(format!(
        "{why} The equal split’s efforts, kept between 0.0001 and 0.9999, stand in."
    ));
    note.action("Make these the target", Patch::target(target.clone()));
    Ok((target, Some(note)))
}

/// Who blocks the target, and by how much.
pub fn blockage(sheet: &Sheet<'_>, answer: &Implementation) -> String {
    let group = answer.blocking_group.as_deref().unwrap_or(&[]);
    format!(
        "No Luce contract reaches this target. The blocking group is {}: even with first claim on the budget, it would \
         be paid {} too little on average.",
        names(sheet.scenario, group),
        short(answer.shortfall)
    )
}

/// A button for the Luce efforts on the same budget that lie nearest to a blocked target.
pub fn offer_nearest(
    sheet: &Sheet<'_>,
    block: &mut Block,
    answer: &Implementation,
    target: &[f64],
) {
    if let Ok(Some((p, _))) = sheet.team.dominating(answer.least_budget, target)
        && p.iter().all(|&p| p > 0.0)
    {
        block.action("Raise the others until it can", Patch::target(p));
    }
}
