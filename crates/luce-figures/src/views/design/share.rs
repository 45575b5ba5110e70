//! Two agents: the optimal share against the value of a success (Proposition 2).

use luce::{Error, Optimum};

use crate::axis::{Axis, round_up};
use crate::figure::{Figure, Gesture, Marker, Point, Style};
use crate::options::Outcome;
use crate::report::{Block, Patch, Slot};
use crate::text::short;
use crate::views::shared::branches::follow;
use crate::views::shared::measure::measure;
use crate::views::shared::{rounded, shares_if_all_succeed, trend};
use crate::views::sheet::Sheet;

/// The relative values at which priority begins, where Proposition 2 holds.
fn thresholds(sheet: &Sheet<'_>) -> Option<[f64; 2]> {
    let scale = |i: usize| {
        let (agent, budget) = (&sheet.scenario.agents[i], sheet.scenario.budget);
        (agent.cost.number("exponent", i) == Some(2.0) && agent.scale() > budget)
            .then(|| budget / agent.scale())
    };
    let (first, second) = (scale(0)?, scale(1)?);
    Some([
        (1.0 - second) / (1.0 + first - first * second),
        (1.0 + second - first * second) / (1.0 - first),
    ])
}

/// The two agents' values, if there are two and the objective has them.
pub fn values(sheet: &Sheet<'_>) -> Option<[f64; 2]> {
    let value = |agent: usize| {
        sheet
            .scenario
            .get("value", agent)
            .filter(|_| sheet.agents() == 2)
    };
    Some([value(0)?, value(1)?])
}

pub fn show(sheet: &mut Sheet<'_>, best: &Optimum, values: [f64; 2]) {
    let (ratio, thresholds) = (
        (values[0] / values[1]).clamp(1e-100, 1e100),
        thresholds(sheet),
    );
    let widest = thresholds
        .map_or(5.0, |[low, high]| 1.4 * high.max(1.0 / low))
        .max(1.1 * ratio.max(1.0 / ratio));
    let reach = sheet.hold(if widest <= 5.0 {
        5.0
    } else {
        round_up(widest).max(10.0)
    });
    let x = Axis::log(
        format!("Value of {}’s success, w = w₁ / w₂", sheet.name(0)),
        1.0 / reach,
        reach,
    );
    let mut scenario = sheet.scenario.clone();
    let branches = follow(sheet, &x, &mut |ratio| {
        let set = scenario
            .set("value", 0, ratio)
            .and_then(|()| scenario.set("value", 1, 1.0));
        set.and_then(|()| measure(&scenario, Outcome::Weights, &[0]))
            .unwrap_or_default()
    });
    let title = if branches.findings().all(|one| one.certain) {
        "The optimal share"
    } else {
        "The best share found"
    };
    let y = Axis::new(
        format!("{}’s share if both succeed", sheet.name(0)),
        -0.03,
        1.03,
    );
    let mut figure = Figure::new(format!("{title} against the value of success"), x, y);
    figure.layer("share-curve", "The optimal share");
    figure.add(
        title,
        Style::Line(3.0, false),
        sheet.ink(0),
        branches.line(0, true),
    );
    let shares: Vec<f64> = branches.findings().map(|one| one.numbers[0]).collect();
    figure.tell(
        &["share-curve"],
        format!(
            "As {}’s success gains in value, its best share {}.",
            sheet.name(0),
            trend(&shares)
        ),
    );
    figure.layer("optimum", "The optimum");
    let share = shares_if_all_succeed(&best.contract).map_or(0.5, |shares| shares[0]);
    figure.point(
        &format!("Now: {}", short(share)),
        Marker::Star,
        [ratio, share],
    );
    if let Some([low, high]) = thresholds {
        figure.layer("thresholds", "Where priority begins");
        figure.rule(
            &format!("{} first\nfor w up to {}", sheet.name(1), short(low)),
            low,
            0.75,
        );
        figure.rule(
            &format!("{} first\nfrom w = {}", sheet.name(0), short(high)),
            high,
            0.25,
        );
        figure.tell(&["share-curve", "thresholds"], "At equal values it is one half, whatever the costs, and past a dashed line one agent has priority (Proposition 2).");
        let mut block = Block::new("threshold-numbers", "Where priority begins", "");
        block.fact(&format!("{} first, for w up to", sheet.name(1)), low);
        block.fact(&format!("{} first, for w from", sheet.name(0)), high);
        sheet.say(block);
    }
    figure.tell(&[], "Click to set the value.");
    figure.click = Some(Gesture::SetValue);
    sheet.show("share", Slot::Main, figure);
}

pub fn click(sheet: &Sheet<'_>, [ratio, _]: Point) -> Result<Patch, Error> {
    let Some([_, second]) = values(sheet) else {
        return Ok(Patch::default());
    };
    let mut scenario = sheet.scenario.clone();
    scenario.set("value", 0, rounded(ratio * second, 3))?;
    Ok(Patch::scenario(scenario))
}
