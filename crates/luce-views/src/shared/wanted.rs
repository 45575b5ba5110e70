//! The efforts that the Target and Risk views describe, and why they may be out of reach.

use luce::{Error, Implementation};
use luce_document::{Edit, OptionsEdit};
use luce_plot::text::{short, significant};

use crate::names::names;
use crate::report::Block;
use crate::sheet::Sheet;

pub fn set_target(efforts: Vec<f64>) -> Edit {
    OptionsEdit::Target {
        efforts: Some(efforts),
    }
    .into()
}

/// The efforts, and a note if they only stand in for those asked for.
pub fn resolve(sheet: &Sheet<'_>) -> Result<(Vec<f64>, Option<Block>), Error> {
    let target = sheet.setup.target()?;
    let note = target.stand_in.map(|reason| {
        let mut note = Block::note(format!(
            "{reason} So the page uses the efforts under the equal split instead, kept between 0.0001 and 0.9999."
        ));
        note.action("Make these the target", set_target(target.efforts.clone()));
        note
    });
    Ok((target.efforts, note))
}

/// Who blocks the target, and by how much.
pub fn blockage(sheet: &Sheet<'_>, answer: &Implementation) -> String {
    let group = answer.blocking_group.as_deref().unwrap_or(&[]);
    let budget = significant(answer.luce_budget, 4);
    let who = if group.len() == 1 {
        "this agent"
    } else {
        "these agents together"
    };
    format!(
        "No Luce contract gets these efforts without keeping some of the budget. A contract that paid everything out would \
         need a budget of exactly {budget}, and that is too small for {}. Even with first claim on those {budget}, {who} would \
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
        block.action("Raise the target until no money is kept", set_target(p));
    }
}
