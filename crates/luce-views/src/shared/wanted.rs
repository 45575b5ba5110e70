//! The efforts that the Target and Risk views describe, and why they may be out of reach.

use luce::{Error, Implementation};
use luce_digits::significant;
use luce_document::{Edit, OptionsEdit};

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

/// Explains why a contract for the target must keep some money.
pub fn blockage(sheet: &Sheet<'_>, answer: &Implementation) -> String {
    let group = answer.blocking_group.as_deref().unwrap_or(&[]);
    format!(
        "To get this much effort from {}, the prize must be at least {}. But if the winners always shared all of that prize, \
         someone would work harder than you asked.",
        names(sheet.scenario, group),
        significant(answer.least_budget, 5)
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
