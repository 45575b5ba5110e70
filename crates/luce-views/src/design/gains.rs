//! The optimum against other contracts.

use luce::{Contract, Optimum};
use luce_digits::{grouped, short};
use luce_document::Layer;
use luce_document::results::loss;
use luce_plot::Marker;

use crate::motion::AxisEnd;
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
    let mut block = Block::new(Layer::Gains, "How other contracts compare", "");
    if sheet.is_priced() {
        block.text = format!(
            "Each of these has your whole budget of {}.",
            short(sheet.scenario.budget)
        );
    }
    block.corner = "Contract".into();
    let mut values = Vec::new();
    for (name, value) in rivals {
        if let Some(value) = value {
            block.rows.push(name.into());
            values.push(value);
        } else {
            block.text =
                "One of the contracts is left out, because the search for it did not converge."
                    .into();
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
    let (losses, texts): (Vec<f64>, _) = values
        .iter()
        .map(|&value| shortfall(value, best.value))
        .unzip();
    block.amounts("Falls short by", losses).texts = texts;
    sheet.add_block_on_optimum(block);
    match equal.filter(|&value| loss(value, best.value) > 0.0) {
        Some(value) => format!(
            "The equal split gives {} less value than the contract shown.",
            shortfall(value, best.value).1
        ),
        None => String::new(),
    }
}

/// Counts the agents whose effort in `higher` is clearly above their effort in `lower`.
fn how_many_exceed(higher: &[f64], lower: &[f64]) -> usize {
    let exceeds = |&(high, low): &(&f64, &f64)| high - low > 1e-6 * low + 1e-12;
    higher.iter().zip(lower).filter(exceeds).count()
}

/// Returns a sentence that compares the `best` efforts with the `present` ones.
fn change_in_words(sheet: &Sheet<'_>, best: &[f64], present: &[f64]) -> String {
    let work = |count: usize| match count {
        1 if best.len() == 1 => "the agent works".into(),
        1 => "1 agent works".into(),
        _ if count == best.len() => "every agent works".into(),
        _ => format!("{} agents work", grouped(count)),
    };
    let change = match (
        how_many_exceed(best, present),
        how_many_exceed(present, best),
    ) {
        (0, 0) => return "Your contract gets the same efforts.".into(),
        (more, 0) => format!("{} more", work(more)),
        (0, less) if sheet.is_priced() => format!(
            "{} less. Your contract pays for more effort than is worth buying",
            work(less)
        ),
        (0, less) => format!("{} less", work(less)),
        (more, less) => format!("{} more and {} less", work(more), work(less)),
    };
    format!("Compared with your contract, {change}.")
}

/// `present` is empty if the present contract's equilibrium is not known.
pub fn show_efforts(sheet: &mut Sheet<'_>, best: &Optimum, present: &[f64]) {
    let top = sheet.effort_limit(
        Layer::Gain,
        AxisEnd::Top,
        1.1 * largest(&best.p).max(largest(present)),
    );
    let mut figure = sheet.agent_chart("Efforts under the best contract", "Effort, p", top);
    figure.layer(Layer::Optimum, "The optimum");
    let order = sheet.bars(&mut figure, optimum_name(best), &best.p);
    figure.layer(Layer::Equilibrium, "The equilibrium");
    sheet.overlay(&mut figure, &order, "Your contract", present, Marker::Dash);
    figure.caption_for(
        &[Layer::Optimum],
        "The bars are the efforts that the agents choose under the best contract found.",
    );
    if !present.is_empty() {
        let change = change_in_words(sheet, &best.p, present);
        figure.caption_for(&[Layer::Optimum, Layer::Equilibrium], change);
    }
    sheet.add_figure(Layer::Gain, sheet.next_slot(), figure);
}
