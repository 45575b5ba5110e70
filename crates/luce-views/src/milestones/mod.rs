//! The Milestones view: should you pay for getting halfway?

mod figures;
mod words;

use luce::Error;
use luce_document::milestones::{StageEdit, best_of};
use luce_document::{Edit, Layer, OptionsEdit};
use luce_plot::Point;

use crate::mathematics;
use crate::sheet::Sheet;

/// Up to this many agents times stages, the best contract takes only a few milliseconds.
const MOST_QUICK_PAIRS: usize = 8;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (setup, stages) = (sheet.setup, sheet.options.milestones.for_solver());
    let rules = setup.plain_rules()?;
    let (without, plain) = (&rules[0].1, best_of(&rules));
    let now = setup.under_plain_rule(sheet.options.milestones.part())?;
    figures::hill(sheet, &rules, &now);
    figures::progress(sheet, without, &now);
    if !now.unique {
        sheet.add_note("These contracts may have other equilibria than the ones shown.");
    }
    mathematics::of_stages(sheet, &now);
    // A lesson that shows one figure, and nothing of the best contract, needs nothing slow.
    let of_best = [Layer::PlainRule, Layer::Points, Layer::Numbers];
    if sheet.visible.is_chosen
        && !of_best.iter().any(|&layer| sheet.visible.shows(layer))
        && sheet
            .visible
            .lead
            .is_some_and(|lead| lead != Layer::StageFrontier)
    {
        return Ok(());
    }
    let is_quick = sheet.agents() * stages.len() <= MOST_QUICK_PAIRS;
    let has_time = sheet.request.stage > 0 && !sheet.request.is_dragged;
    sheet.frame.report.more =
        sheet.request.stage == 0 && !sheet.request.is_dragged && (!is_quick || sheet.agents() == 2);
    let best = (is_quick || has_time).then(|| {
        sheet
            .team
            .optimize_stages(sheet.scenario.budget, &stages, sheet.scenario.goal())
    });
    words::plain_rule(sheet, plain, without, best.as_ref());
    if let Some(Ok(best)) = &best {
        words::points(sheet, best);
    }
    if sheet.agents() == 2 {
        figures::frontier(sheet, &now, has_time);
    }
    Ok(())
}

fn set_prize(sheet: &Sheet<'_>, part: f64) -> Edit {
    let change = StageEdit::Prize {
        number: part * sheet.scenario.budget,
    };
    OptionsEdit::Stages { change }.into()
}

pub fn drag(sheet: &Sheet<'_>, at: Point) -> Edit {
    set_prize(
        sheet,
        (100.0 * at.x / sheet.scenario.budget)
            .round()
            .clamp(0.0, 100.0)
            / 100.0,
    )
}
