//! A Luce contract as a ladder: a row for each tier, divided by weight.

use luce::Contract;
use luce_digits::{grouped, percentages, share, short};
use luce_document::Layer;
use luce_plot::{Anchor, Axis, Figure, Ink, Rect, Style, Tick};

use super::unpaid::without_trace;
use crate::report::Block;
use crate::sheet::{FEW, Sheet};

/// Later tiers share the last row, and the lightest agents of a tier its last block.
pub const MOST_ROWS: usize = 10;
const MOST_BLOCKS: usize = 60;

/// Connects the weights of a result to those of the controls.
pub const SCALED: &str =
    "Only the ratios of the weights matter, so the table scales them to add up to 1 in each tier.";

const HALF_HEIGHT: f64 = 0.36;

fn row_name(row: usize, depth: usize) -> String {
    match row {
        _ if depth == 1 => String::new(),
        0 => "First".into(),
        1 => "If they fail".into(),
        2 if depth == 3 => "If they fail too".into(),
        _ if row + 1 == MOST_ROWS && depth > MOST_ROWS => "Later tiers".into(),
        _ => format!("Then tier {}", row + 1),
    }
}

fn part_of_row(row: usize, from: f64, to: f64) -> Rect {
    let middle = -(row as f64);
    Rect::new(from, middle - HALF_HEIGHT, to, middle + HALF_HEIGHT)
}

fn empty_ladder(title: &str, depth: usize) -> Figure {
    let rows = depth.min(MOST_ROWS);
    let shares = [0.0, 1.0, 0.5, 0.25, 0.75].map(|part| Tick::new(part, share(part)));
    let who = if depth == 1 {
        "all succeed"
    } else {
        "the whole tier succeeds"
    };
    let x = Axis::new(format!("Share of the budget if {who}"), 0.0, 1.0).marked(shares);
    let names = (0..rows).map(|row| Tick::new(-(row as f64), row_name(row, depth)));
    let y = Axis::new("", 0.5 - rows as f64, 0.5).marked(names);
    let mut figure = Figure::new(title, x, y);
    figure.page.height = (95.0 + 60.0 * rows as f64).min(480.0);
    figure.columns = vec!["Tier".into(), "Weight".into()];
    figure
}

/// The part of its row that each member of a tier has.
fn divide(row: usize, members: &[usize], weights: &[f64], reserve: f64) -> Vec<Rect> {
    let mut end = 0.0;
    let next_part = |&i: &usize| {
        let start = end;
        end += weights[i] / (1.0 + reserve);
        part_of_row(row, start, end)
    };
    members.iter().map(next_part).collect()
}

fn draw_row(
    sheet: &Sheet<'_>,
    figure: &mut Figure,
    members: &[usize],
    parts: &[Rect],
    reserve: f64,
) {
    let mut widths: Vec<f64> = parts.iter().take(MOST_BLOCKS).map(Rect::width).collect();
    let others = parts.iter().skip(MOST_BLOCKS).map(Rect::width).sum();
    widths.extend([others, reserve / (1.0 + reserve)]);
    let shown = percentages(&widths);
    for ((&i, &part), share) in members.iter().zip(parts).zip(&shown).take(MOST_BLOCKS) {
        let ink = if sheet.agents() > FEW {
            Ink::Crowd
        } else {
            Ink::hue(i)
        };
        let text = format!("{}\n{share}", sheet.name(i));
        // A block too narrow for a name is still known by its colour, except in a crowd.
        let brief = if sheet.agents() > FEW {
            (i + 1).to_string()
        } else {
            share.clone()
        };
        figure.labelled_block(part, ink, &text).brief = brief;
    }
    if let Some(&next) = parts.get(MOST_BLOCKS) {
        let rest = Rect {
            x1: 1.0 / (1.0 + reserve),
            ..next
        };
        let text = format!(
            "{} others\n{}",
            grouped(members.len() - MOST_BLOCKS),
            shown[MOST_BLOCKS]
        );
        figure.labelled_block(rest, Ink::Crowd, &text);
    }
    if reserve > 0.0 {
        let kept = Rect {
            x0: 1.0 / (1.0 + reserve),
            x1: 1.0,
            ..parts[0]
        };
        let series = figure.blocks(
            "Kept by the principal",
            vec![kept],
            Ink::Wash,
            Some(Ink::Hatch),
        );
        series.tags = vec!["Principal".into()];
        series.data = vec![1.0 - kept.center().y.round(), reserve];
        figure.key("Kept by the principal");
        let text = format!("kept\n{}", shown[shown.len() - 1]);
        figure.label(&text, Ink::Text, Anchor::Inside(kept));
    }
}

/// Takes a contract as the solver returns it: tiers from 1 without gaps, and weights that sum to 1 in each.
pub fn ladder(sheet: &Sheet<'_>, title: &str, contract: &Contract) -> Figure {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let mut order: Vec<usize> = (0..weights.len()).collect();
    if order.len() > FEW {
        order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    }
    order.sort_by_key(|&i| tiers[i]);
    let rows: Vec<&[usize]> = order.chunk_by(|&a, &b| tiers[a] == tiers[b]).collect();
    let drawn = if rows.len() > MOST_ROWS {
        MOST_ROWS - 1
    } else {
        rows.len()
    };

    let mut figure = empty_ladder(title, rows.len());
    figure.layer(Layer::ContractFound, "The contract found");
    let (mut centres, mut regions) = (Vec::new(), Vec::new());
    for (row, members) in rows.iter().enumerate() {
        let reserve = if row + 1 == rows.len() { reserve } else { 0.0 };
        let parts = divide(row, members, weights, reserve);
        centres.extend(parts.iter().map(Rect::center));
        if row < drawn {
            draw_row(sheet, &mut figure, members, &parts, reserve);
            regions.extend(parts);
        }
    }
    if drawn < rows.len() {
        let text = format!(
            "{} more tiers, with {} agents",
            grouped(rows.len() - drawn),
            grouped(order.len() - regions.len())
        );
        figure.labelled_block(part_of_row(drawn, 0.0, 1.0), Ink::Wash, &text);
        regions.resize(order.len(), Rect::ZERO);
    }
    let series = figure.add("Contract", Style::Regions(regions), Ink::Text, centres);
    series.tags = order.iter().map(|&i| sheet.name(i)).collect();
    series.data = order
        .iter()
        .flat_map(|&i| [tiers[i].into(), weights[i]])
        .collect();
    figure
}

/// How to read the ladder of a contract.
pub fn how_to_read(contract: &Contract) -> &'static str {
    let (_, tiers, reserve) = contract.as_luce().unwrap_or_default();
    match (tiers.iter().all(|&tier| tier == 1), reserve > 0.0) {
        (true, false) => {
            "The agents who succeed share the whole budget in proportion to the widths of their blocks."
        }
        (true, true) => {
            "The agents who succeed share the budget with you, in proportion to the widths of the blocks. You keep the striped share."
        }
        (false, false) => {
            "The highest row in which someone succeeds takes the whole budget. Its winners share the budget in proportion to the widths of their blocks."
        }
        (false, true) => {
            "The highest row in which someone succeeds takes the budget. Its winners share the budget in proportion to the widths of their blocks. In the last row, you keep the striped share."
        }
    }
}

/// Returns a sentence that says, in money, how a reserve leaves a part of the `budget` unpaid.
pub fn what_is_kept(weights: &[f64], tiers: &[u32], reserve: f64, budget: f64) -> String {
    let last = tiers.iter().max();
    let in_last_tier = |i: &usize| Some(&tiers[*i]) == last;
    let members: Vec<usize> = (0..weights.len()).filter(in_last_tier).collect();
    let total: f64 = members.iter().map(|&i| weights[i]).sum();
    let paid = short(without_trace(total / (reserve + total)) * budget);
    if paid == short(budget) {
        return "A very small part of the budget is not spent.".into();
    }
    let who = if members.len() == weights.len() {
        "Even if everyone succeeds, the winners"
    } else {
        "When the prize goes to the last tier, its winners"
    };
    format!("{who} get no more than {paid} in all, and the rest of the budget is not spent.")
}

/// Adds the tiers, the weights and any reserve of a Luce contract to a table.
pub fn add_terms(block: &mut Block, contract: &Contract) {
    let Some((weights, tiers, reserve)) = contract.as_luce() else {
        return;
    };
    block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()));
    block.amounts("Scaled weight", weights.iter().copied().map(without_trace));
    if reserve > 0.0 && without_trace(1.0 / reserve) == 0.0 {
        block.worded("Reserve weight, r", "The last tier gets nothing", None);
    } else if reserve > 0.0 {
        block.fact("Reserve weight, r", reserve);
    }
}
