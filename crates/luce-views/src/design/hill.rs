//! Two agents: the principal's value against the split of a shared prize.

use luce::{Contract, Optimum};
use luce_digits::share;
use luce_document::results::shares_if_all_succeed;
use luce_document::{Edit, Layer, ScenarioEdit};
use luce_plot::{Axis, Figure, GAP, Ink, LabelAt, Marker, Point, Style, Tick, round_up};

use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::shared::optimum::optimum_name;
use crate::shared::rules::value_in_words;
use crate::sheet::Sheet;

const STEPS: u32 = 50;

/// The contract that gives the first agent `part` of the budget if both succeed.
fn split(part: f64) -> Contract {
    let (weights, tiers) = match part {
        ..=0.0 => ([1.0, 1.0], [2, 1]),
        1.0.. => ([1.0, 1.0], [1, 2]),
        _ => ([part, ((1.0 - part) * 1e9).round() / 1e9], [1, 1]),
    };
    Contract::luce(weights.to_vec(), tiers.to_vec(), 0.0)
}

fn first_share(contract: &Contract) -> Option<f64> {
    shares_if_all_succeed(contract)
        .filter(|_| contract.reserve() == 0.0)
        .map(|shares| shares[0])
}

/// The value of the principal's favourite equilibrium at each split, and at the best one's.
fn hill(sheet: &Sheet<'_>, peak: f64) -> Vec<Point> {
    let mut parts: Vec<f64> = (0..=STEPS)
        .map(|step| f64::from(step) / f64::from(STEPS))
        .chain([peak])
        .collect();
    parts.sort_by(f64::total_cmp);
    let at = |part: f64| {
        let found =
            sheet
                .team
                .equilibria(sheet.scenario.budget, &split(part), sheet.scenario.goal());
        let value = found
            .ok()
            .map(|found| found.equilibria[0].value)
            .filter(|value| value.is_finite());
        value.map_or(GAP, |value| Point::new(part, value))
    };
    parts.into_iter().map(at).collect()
}

/// Round limits close around the values, since the hill is low beside its height above 0.
fn value_axis(sheet: &mut Sheet<'_>, values: impl Iterator<Item = f64>, best: f64) -> Axis {
    let lowest = values
        .filter(|value| value.is_finite())
        .fold(best, f64::min);
    let unit = round_up(0.2 * (best - lowest).max(0.01 * best.abs()));
    // Both are held as distances outward, so that making room for a ghost widens the axis.
    let bottom = -sheet.hold(
        Layer::Hill,
        AxisEnd::Bottom,
        -unit * (lowest / unit - 0.5).floor(),
    );
    let top = sheet.hold(Layer::Hill, AxisEnd::Top, unit * (best / unit + 0.8).ceil());
    // A cost or a value can move the whole hill, and held limits must not lose it.
    let (bottom, top) = (bottom.min(lowest - 0.2 * unit), top.max(best + 0.5 * unit));
    let words = value_in_words(sheet);
    Axis::new(words[..1].to_uppercase() + &words[1..], bottom, top)
}

/// `present` is the value of the present contract, if it is known.
pub fn show(sheet: &mut Sheet<'_>, best: &Optimum, present: Option<f64>) {
    let (peak, name) = (first_share(&best.contract).unwrap_or(0.5), sheet.name(0));
    let line = hill(sheet, peak);
    let y = value_axis(sheet, line.iter().map(|at| at.y).chain(present), best.value);
    let marks = [0.0, 1.0, 0.5, 0.25, 0.75].map(|part| Tick::new(part, share(part)));
    let x = Axis::new(format!("{name}’s share if both succeed"), -0.02, 1.02).marked(marks);
    let mut figure = Figure::new("What each split is worth", x, y);
    figure.add("Value", Style::solid(3.2), Ink::Tone(0), line);
    figure.layer(Layer::Optimum, "The optimum");
    figure.point(
        optimum_name(best),
        Marker::Star,
        Point::new(peak, best.value),
        &[],
    );
    figure.caption_for(
        &[Layer::Hill],
        "A lone winner takes the whole budget, so you only have to choose how two winners split it.",
    );
    figure.caption_for(
        &[Layer::Optimum],
        format!(
            "{} gives {} of the prize to {name}.",
            match (
                crate::shared::optimum::is_best(best),
                sheet.team.is_small_budget(sheet.scenario.budget)
            ) {
                (true, true) => "The best split",
                // A large budget can make the top flat.
                (true, false) => "One best split",
                (false, _) => "The best split found",
            },
            share(peak)
        ),
    );

    figure.layer(Layer::Equilibrium, "The equilibrium");
    match (
        first_share(&sheet.scenario.contract),
        present.filter(|value| value.is_finite()),
    ) {
        (Some(part), Some(value)) => {
            figure.point("Your split", Marker::Dot, Point::new(part, value), &[]);
            figure.handle(
                "Your split: move it to set the weights",
                Point::new(part, value),
            );
            figure.caption_for(&[Layer::Equilibrium], "Drag the dot to try another split.");
        }
        (None, Some(value)) => {
            let level = [0.0, 1.0].map(|part| Point::new(part, value)).to_vec();
            figure.curve(
                "Your contract",
                Style::dashed(1.6),
                Ink::Text,
                level,
                LabelAt(0.5),
            );
        }
        (_, None) => {}
    }
    sheet.add_figure(Layer::Hill, Slot::Main, figure);
}

pub fn drag(sheet: &Sheet<'_>, at: Point) -> Edit {
    let contract = split((at.x * 100.0).round() / 100.0);
    ScenarioEdit::Adopt {
        budget: sheet.scenario.budget,
        contract,
        selected: 0,
    }
    .into()
}
