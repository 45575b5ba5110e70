//! The optimum against other contracts.

use luce::{Contract, Optimum};
use luce_document::Layer;
use luce_document::results::loss;
use luce_plot::Marker;
use luce_plot::text::grouped;

use crate::report::Block;
use crate::shared::largest;
use crate::shared::optimum::{optimum_name, shortfall};
use crate::sheet::Sheet;

/// Adds the table of rival contracts, and returns a sentence on the equal split.
pub fn compare(sheet: &mut Sheet<'_>, best: &Optimum, present: Option<f64>) -> String {
    let (budget, objective) = (sheet.scenario.budget, sheet.scenario.goal());
    let equal = sheet
        .team
        .equilibria(budget, &Contract::equal_split(sheet.agents()), objective);
    let equal = equal.ok().map(|found| found.equilibria[0].value);
    let piece_rate = sheet.team.best_piece_rate(budget, objective).ok();
    let is_proved = piece_rate.as_ref().is_some_and(|rate| rate.proved);
    let rivals = [
        (optimum_name(best), Some(best.value)),
        ("Your contract", present),
        ("Equal split", equal),
        (
            if is_proved {
                "Best piece rate"
            } else {
                "Best piece rate found"
            },
            piece_rate.map(|rate| rate.value),
        ),
    ];
    let mut block = Block::new(Layer::Gains, "What it gains", "");
    block.corner = "Contract".into();
    let mut values = Vec::new();
    for (name, value) in rivals {
        if let Some(value) = value {
            block.rows.push(name.into());
            values.push(value);
        } else {
            block.text = "A contract whose search did not converge is left out.".into();
        }
    }
    block.amounts(
        if sheet.is_priced() {
            "Net value"
        } else {
            "Value V"
        },
        values.clone(),
    );
    let losses = block.amounts("Loses", values.iter().map(|&value| loss(value, best.value)));
    losses.texts = values
        .iter()
        .map(|&value| shortfall(value, best.value))
        .collect();
    sheet.add_block_on_optimum(block);
    match equal.filter(|&value| loss(value, best.value) > 0.0) {
        Some(value) => format!(
            "The equal split falls short by {}.",
            shortfall(value, best.value)
        ),
        None => String::new(),
    }
}

/// For how many agents the effort is clearly `higher` than `lower`, in words.
fn how_many_exceed(higher: &[f64], lower: &[f64]) -> String {
    let exceeds = |&(high, low): &(&f64, &f64)| high - low > 1e-6 * low + 1e-12;
    match higher.iter().zip(lower).filter(exceeds).count() {
        0 => "nobody".into(),
        1 => "one agent".into(),
        count => format!("{} agents", grouped(count)),
    }
}

/// `present` is empty if the present contract's equilibrium is not known.
pub fn show_efforts(sheet: &mut Sheet<'_>, best: &Optimum, present: &[f64]) {
    let top = sheet.effort_limit(largest(&best.p).max(largest(present)), 1.1);
    let mut figure = sheet.agent_chart("Efforts under that contract", "Effort, p", top);
    figure.layer(Layer::Optimum, "The optimum");
    let order = sheet.bars(&mut figure, optimum_name(best), &best.p);
    figure.layer(Layer::Equilibrium, "The equilibrium");
    sheet.overlay(&mut figure, &order, "Your contract", present, Marker::Dash);
    figure.caption_for(
        &[Layer::Optimum],
        "The bars are the efforts that it brings about.",
    );
    if !present.is_empty() {
        let (more, less) = (
            how_many_exceed(&best.p, present),
            how_many_exceed(present, &best.p),
        );
        let change = if more == "nobody" && less == "nobody" {
            "They are those of your contract.".into()
        } else {
            format!("Against your contract, effort rises for {more} and falls for {less}.")
        };
        figure.caption_for(&[Layer::Optimum, Layer::Equilibrium], change);
    }
    sheet.add_figure(Layer::Gain, sheet.next_slot(), figure);
}
