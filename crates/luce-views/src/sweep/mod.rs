//! The Sweep view: an outcome against one parameter as curves, or against two as a heat map.

mod curves;
mod map;
mod parameter;
mod survey;

use luce::Error;
use luce_digits::rounded;
use luce_document::{Edit, Layer, ScenarioEdit, TeamNumber};
use luce_plot::{Axis, Point};

use crate::motion::AxisEnd;
use crate::report::{Block, Slot};
use crate::sheet::Sheet;
use parameter::Varied;
use survey::Survey;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let mut survey = Survey::new(sheet)?;
    let mut axes: Vec<Axis> = Vec::new();
    let ends = [
        (AxisEnd::Left, AxisEnd::Right),
        (AxisEnd::Bottom, AxisEnd::Top),
    ];
    for (varied, (low_end, high_end)) in survey.varied.iter().zip(ends) {
        let [from, to] = varied.range(&survey.scenario);
        let range = [
            -sheet.hold(Layer::Sweep, low_end, -from),
            sheet.hold(Layer::Sweep, high_end, to),
        ];
        sheet.frame.report.ranges.push(range);
        axes.push(varied.axis(&survey.scenario, range));
    }
    let now = survey.now();
    let mut figure = match axes.as_slice() {
        [x, y] => map::figure(sheet, &mut survey, [x, y], &now),
        _ => curves::figure(sheet, &mut survey, &axes[0], &now),
    };
    figure.caption(survey.on_assumption());
    for number in survey.varied.iter().filter_map(Varied::of_team) {
        figure.caption(match number {
            TeamNumber::Spread => "The costs spread out around their present mean.",
            TeamNumber::Size => {
                "Each team’s costs run evenly through your list, from its first agent to its last."
            }
            TeamNumber::MeanCost => "All the costs change in proportion.",
            TeamNumber::Exponent => "",
        });
    }
    figure.caption("Click in the figure to move the sliders to that point.");
    figure.clickable = true;
    sheet.add_figure(Layer::Sweep, Slot::Main, figure);

    let mut block = Block::new(Layer::Numbers, "At the present setting", "");
    for (axis, &setting) in axes.iter().zip(&now.settings) {
        let text = if axis.whole {
            setting.to_string()
        } else {
            luce_digits::number(setting)
        };
        block.worded(&axis.label, text, Some(setting));
    }
    for (place, &number) in now.numbers().iter().enumerate() {
        block.fact(&survey.label(place), number);
    }
    sheet.add_block(block);
    for note in survey.into_notes(!sheet.frame.report.more && !sheet.request.is_dragged) {
        sheet.add_block(note);
    }
    Ok(())
}

pub fn click(sheet: &Sheet<'_>, at: Point) -> Result<Edit, Error> {
    let survey = Survey::new(sheet)?;
    let setting = |(varied, setting): (&Varied, f64)| {
        let [from, to] = varied.range(&survey.scenario);
        rounded(setting, if to > 1.5 * from { 3 } else { 9 })
    };
    let settings: Vec<f64> = survey
        .varied
        .iter()
        .zip([at.x, at.y])
        .map(setting)
        .collect();
    let scenario = survey.scenario_at(&settings)?;
    Ok(ScenarioEdit::Scenario { scenario }.into())
}
