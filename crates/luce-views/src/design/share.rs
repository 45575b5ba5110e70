//! Two agents: the optimal share against the value of a success (Proposition 2).

use luce::Optimum;
use luce_digits::{rounded, short};
use luce_document::results::shares_if_all_succeed;
use luce_document::{Edit, Layer, Outcome, ScenarioEdit};
use luce_plot::{Axis, Figure, Ink, LabelAt, Marker, Point, Style, round_up};

use crate::motion::AxisEnd;
use crate::report::Block;
use crate::shared::branches::Branches;
use crate::shared::measure::Measure;
use crate::shared::trend;
use crate::sheet::Sheet;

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

/// An axis around equal values, with room for the present `ratio` and the thresholds.
fn ratio_axis(sheet: &mut Sheet<'_>, ratio: f64) -> Axis {
    let for_thresholds = thresholds(sheet).map_or(5.0, |[low, high]| 1.4 * high.max(1.0 / low));
    let widest = for_thresholds.max(1.1 * ratio.max(1.0 / ratio));
    let reach = sheet.hold(
        Layer::Share,
        AxisEnd::Right,
        if widest <= 5.0 {
            5.0
        } else {
            round_up(widest).max(10.0)
        },
    );
    Axis::log(
        format!("{}’s value, if {}’s is 1", sheet.name(0), sheet.name(1)),
        1.0 / reach,
        reach,
    )
}

fn mark_thresholds(sheet: &mut Sheet<'_>, figure: &mut Figure, [low, high]: [f64; 2]) {
    let [first, second] = [0, 1].map(|i| sheet.name(i));
    figure.layer(Layer::Thresholds, "Where priority begins");
    figure.vertical_line(
        &format!("{second} has\npriority below {}", short(low)),
        low,
        LabelAt(0.75),
    );
    figure.vertical_line(
        &format!("{first} has\npriority above {}", short(high)),
        high,
        LabelAt(0.25),
    );
    figure.caption_for(
        &[Layer::ShareCurve, Layer::Thresholds],
        "When the two successes are worth the same, the best share is one half, whatever the costs. Beyond a dashed line, one agent should have priority.",
    );
    let mut block = Block::new(
        Layer::ThresholdNumbers,
        "Where priority begins",
        format!(
            "Suppose that {second}’s success is worth 1 to you. If {first}’s is worth very little or very much, one agent should take the whole prize even when both succeed."
        ),
    );
    block.fact(
        &format!("{second} takes all if {first}’s value is below"),
        low,
    );
    block.fact(&format!("{first} takes all if its value is above"), high);
    sheet.add_block(block);
}

pub fn show(sheet: &mut Sheet<'_>, best: &Optimum, values: [f64; 2]) {
    let ratio = (values[0] / values[1]).clamp(1e-100, 1e100);
    let x = ratio_axis(sheet, ratio);
    let mut scenario = sheet.scenario.clone();
    let mut share_at = |ratio: f64| {
        scenario.set("value", 0, ratio)?;
        scenario.set("value", 1, 1.0)?;
        Measure {
            outcome: Outcome::Weights,
            under: luce_document::Under::Best,
            seeks_bound: false,
        }
        .at(&scenario, &[0])
    };
    let branches = Branches::follow(sheet, &x, &mut |ratio| share_at(ratio).unwrap_or_default());
    let title = if branches.findings().all(|one| one.certain) {
        "The optimal share"
    } else {
        "The best share found"
    };
    let name = sheet.name(0);
    let y = Axis::new(format!("{name}’s share if both succeed"), -0.03, 1.03);
    let mut figure = Figure::new(format!("{title} against the value of success"), x, y);

    let shares: Vec<f64> = branches.findings().map(|one| one.numbers[0]).collect();
    figure.layer(Layer::ShareCurve, "The optimal share");
    figure.add(
        title,
        Style::solid(3.0),
        Ink::hue(0),
        branches.stable_line(0),
    );
    let course = format!(
        "As {name}’s success becomes more valuable, its best share {}.",
        trend(&shares)
    );
    figure.caption_for(&[Layer::ShareCurve], course);

    let share = shares_if_all_succeed(&best.contract).map_or(0.5, |shares| shares[0]);
    figure.layer(Layer::Optimum, "The optimum");
    figure.point(
        &format!("Now: {}", short(share)),
        Marker::Star,
        Point::new(ratio, share),
        &[],
    );
    if let Some(thresholds) = thresholds(sheet) {
        mark_thresholds(sheet, &mut figure, thresholds);
    }
    figure.caption("Click in the figure to set the value.");
    figure.clickable = true;
    sheet.add_figure(Layer::Share, sheet.next_slot(), figure);
}

pub fn click(sheet: &Sheet<'_>, at: Point) -> Option<Edit> {
    let [_, second] = values(sheet)?;
    Some(
        ScenarioEdit::Number {
            quantity: "value".into(),
            agent: 0,
            number: rounded(at.x * second, 3),
        }
        .into(),
    )
}
