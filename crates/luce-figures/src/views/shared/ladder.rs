//! A Luce contract as a ladder: a row for each tier, divided by weight.

use crate::axis::Axis;
use crate::figure::{Anchor, Figure, Ink, Style};
use crate::order::sorted;
use crate::text::{grouped, share};
use crate::views::sheet::{FEW, Sheet};

/// Later tiers share the last row, and the lightest agents of a tier its last block.
const MOST_ROWS: usize = 10;
const MOST_BLOCKS: usize = 60;

/// Connects the weights of a result to those of the controls.
pub const SCALED: &str =
    "Only the ratios of weights matter, so they are scaled to a sum of 1 in each tier.";

const HALF_HEIGHT: f64 = 0.36;

fn row_name(row: usize, depth: usize) -> String {
    match row {
        _ if depth == 1 => "One tier".into(),
        0 => "First".into(),
        1 => "If they fail".into(),
        2 if depth == 3 => "If they fail too".into(),
        _ if row + 1 == MOST_ROWS && depth > MOST_ROWS => "Later tiers".into(),
        _ => format!("Then tier {}", row + 1),
    }
}

/// Takes a contract as the solver returns it: tiers from 1 without gaps, and weights that sum to 1 in each.
pub fn ladder(sheet: &Sheet<'_>, title: &str, weights: &[f64], tiers: &[u32]) -> Figure {
    let agents: Vec<usize> = (0..weights.len()).collect();
    let order = sorted(
        &sorted(
            &agents,
            |&i| if agents.len() > FEW { -weights[i] } else { 0.0 },
        ),
        |&i| tiers[i].into(),
    );
    let all: Vec<&[usize]> = order.chunk_by(|&a, &b| tiers[a] == tiers[b]).collect();
    let rows = all.len().min(MOST_ROWS);
    let mut x = Axis::new("Share of the budget if the whole tier succeeds", 0.0, 1.0);
    x.marks = [0.0, 1.0, 0.5, 0.25, 0.75]
        .map(|part| (part, share(part)))
        .to_vec();
    // A short ladder keeps rows of a modest height.
    let spare = 0.5 * 3_usize.saturating_sub(rows) as f64;
    let mut y = Axis::new("", 0.5 - rows as f64 - spare, 0.5 + spare);
    y.marks = (0..rows)
        .map(|row| (-(row as f64), row_name(row, all.len())))
        .collect();
    let mut figure = Figure::new(title, x, y);
    figure.columns = vec!["Tier".into(), "Weight".into()];
    figure.layer("contract-found", "The contract found");

    let block = |figure: &mut Figure, row: usize, from: f64, width: f64, ink: Ink, text: &str| {
        let (centre, half) = (
            [from + 0.5 * width, -(row as f64)],
            [0.5 * width, HALF_HEIGHT],
        );
        figure.add("", Style::Blocks(vec![half], None), ink, vec![centre]);
        figure.label(
            text,
            if ink == Ink::Wash {
                Ink::Muted
            } else {
                Ink::Paper
            },
            Anchor::Inside(centre, half),
        );
    };
    let (mut places, mut halves) = (Vec::new(), Vec::new());
    for (row, members) in all.iter().enumerate() {
        let (drawn, mut from) = (row + 1 < rows || all.len() == rows, 0.0);
        for (rank, &i) in members.iter().enumerate() {
            if drawn && rank < MOST_BLOCKS {
                let ink = if weights.len() > FEW {
                    Ink::Crowd
                } else {
                    sheet.ink(i)
                };
                block(
                    &mut figure,
                    row,
                    from,
                    weights[i],
                    ink,
                    &format!("{}\n{}", sheet.name(i), share(weights[i])),
                );
                figure
                    .labels
                    .last_mut()
                    .into_iter()
                    .for_each(|label| label.brief = (i + 1).to_string());
            } else if drawn && rank == MOST_BLOCKS {
                let others = format!(
                    "{} others\n{}",
                    grouped(members.len() - rank),
                    share(1.0 - from)
                );
                block(&mut figure, row, from, 1.0 - from, Ink::Crowd, &others);
            }
            places.push([from + 0.5 * weights[i], -(row as f64)]);
            halves.push([0.5 * weights[i], if drawn { HALF_HEIGHT } else { -1.0 }]);
            from += weights[i];
        }
    }
    if let Some(rest) = all.get(rows - 1..).filter(|_| all.len() > rows) {
        let text = format!(
            "{} more tiers, with {} agents",
            grouped(rest.len()),
            grouped(rest.iter().map(|tier| tier.len()).sum())
        );
        block(&mut figure, rows - 1, 0.0, 1.0, Ink::Wash, &text);
    }
    let data = figure.add("Contract", Style::Areas(halves), Ink::Text, places);
    data.tags = order.iter().map(|&i| sheet.name(i)).collect();
    data.data = order
        .iter()
        .flat_map(|&i| [tiers[i].into(), weights[i]])
        .collect();
    figure
}

/// How to read a ladder with these tiers.
pub fn how_to_read(tiers: &[u32]) -> &'static str {
    if tiers.iter().all(|&tier| tier == 1) {
        "Those who succeed share the whole budget in proportion to their blocks."
    } else {
        "The highest row with a success takes the whole budget, and its winners share it in proportion to their blocks."
    }
}
