//! Where the budget goes: a column for each outcome, as wide as its chance, so that area is expected pay.

use luce::Error;
use luce_digits::{percentages, share};
use luce_document::Layer;
use luce_plot::text::listing;
use luce_plot::{Anchor, Axis, Figure, Ink, Rect, Tick};

use super::solved::Solved;
use super::spending::{Column, MOST_LISTED, columns};
use crate::report::Slot;
use crate::sheet::{FEW, Sheet};

/// Less of the budget than this is rounding.
const NOTHING: f64 = 1e-9;

/// What a part of the budget is used for. A payee is an agent, or in a crowd all of them.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Success { payee: usize },
    Failure { payee: usize },
    Unused,
    Kept,
}

/// One use of the budget, with its block in each column that has one.
struct Use<'a> {
    purpose: Purpose,
    blocks: Vec<(&'a Column, Rect)>,
}

/// A column's shares of the budget, from the bottom up.
fn stack(column: &Column) -> Vec<(Purpose, f64)> {
    let mut shares = Vec::new();
    for (payee, paid) in column.paid.iter().enumerate() {
        shares.push((Purpose::Success { payee }, paid.for_success / column.chance));
        shares.push((Purpose::Failure { payee }, paid.for_failure / column.chance));
    }
    let rest = 1.0 - shares.iter().map(|(_, share)| share).sum::<f64>();
    let (unused, kept) = if column.anyone_succeeds {
        (rest, 0.0)
    } else {
        (0.0, rest)
    };
    shares.extend([(Purpose::Unused, unused), (Purpose::Kept, kept)]);
    shares
}

fn uses(columns: &[Column]) -> Vec<Use<'_>> {
    let empty = |(purpose, _)| Use {
        purpose,
        blocks: Vec::new(),
    };
    let mut uses: Vec<Use<'_>> = stack(&columns[0]).into_iter().map(empty).collect();
    let mut left = 0.0;
    for column in columns {
        let mut floor = 0.0;
        for (usage, (_, height)) in uses.iter_mut().zip(stack(column)) {
            if height > NOTHING {
                usage.blocks.push((
                    column,
                    Rect::new(left, floor, left + column.chance, floor + height),
                ));
                floor += height;
            }
        }
        left += column.chance;
    }
    uses.retain(|usage| !usage.blocks.is_empty());
    uses
}

fn empty_figure(columns: &[Column], agents: usize) -> Figure {
    let mut marks = Vec::new();
    let mut left = 0.0;
    let chances: Vec<f64> = columns.iter().map(|column| column.chance).collect();
    for (Column { name, chance, .. }, shown) in columns.iter().zip(percentages(&chances)) {
        marks.push((
            *chance,
            Tick::new(left + 0.5 * chance, format!("{name}\n{shown}")),
        ));
        left += chance;
    }
    // The widest columns have first claim on room for their names.
    marks.sort_by(|a, b| b.0.total_cmp(&a.0));
    marks.truncate(marks.partition_point(|&(chance, _)| chance > 0.01).max(1));
    let who = if agents <= MOST_LISTED {
        "Who succeeds"
    } else {
        "How many succeed"
    };
    let x = Axis::new(format!("{who}, and how likely that is"), 0.0, 1.0)
        .marked(marks.into_iter().map(|(_, tick)| tick));
    let y = Axis::new("Share of the budget", 0.0, 1.0)
        .marked([0.0, 0.5, 1.0].map(|part| Tick::new(part, share(part))));
    let mut figure = Figure::new("Where the budget goes", x, y);
    figure.columns = ["Probability", "Amount", "Expected amount"]
        .map(str::to_owned)
        .to_vec();
    figure
}

fn draw(sheet: &Sheet<'_>, figure: &mut Figure, usage: &Use<'_>) {
    let (is_crowd, has_reserve) = (
        sheet.agents() > FEW,
        sheet.scenario.contract.reserve() > 0.0,
    );
    let name_of = |payee: usize| {
        if is_crowd {
            "the agents".into()
        } else {
            sheet.name(payee)
        }
    };
    let ink_of = |payee: usize| {
        if is_crowd {
            Ink::Crowd
        } else {
            Ink::hue(payee)
        }
    };
    let (name, ink, hatch) = match usage.purpose {
        Purpose::Success { payee } => (format!("To {}", name_of(payee)), ink_of(payee), None),
        Purpose::Failure { payee } => (
            format!("To {}, for failure", name_of(payee)),
            ink_of(payee),
            Some(Ink::Paper),
        ),
        Purpose::Unused if has_reserve => {
            ("Kept after a success".into(), Ink::Wash, Some(Ink::Hatch))
        }
        Purpose::Unused => ("Unused after a success".into(), Ink::Wash, Some(Ink::Hatch)),
        Purpose::Kept => ("Kept when nobody succeeds".into(), Ink::Grid, None),
    };
    let rects: Vec<Rect> = usage.blocks.iter().map(|&(_, rect)| rect).collect();
    let series = figure.blocks(&name, rects.clone(), ink, hatch);
    for (column, rect) in &usage.blocks {
        let amount = rect.height() * sheet.scenario.budget;
        series.tags.push(column.name.clone());
        series
            .data
            .extend([column.chance, amount, column.chance * amount]);
    }
    let (text, brief, text_ink) = match usage.purpose {
        Purpose::Failure { .. } => return figure.key("Paid for failure"),
        Purpose::Success { .. } if is_crowd => ("paid".into(), String::new(), Ink::Paper),
        Purpose::Success { payee } => (
            format!("to {}", name_of(payee)),
            (payee + 1).to_string(),
            Ink::Paper,
        ),
        Purpose::Unused if has_reserve => ("kept".into(), String::new(), Ink::Text),
        Purpose::Unused => ("unused".into(), String::new(), Ink::Text),
        Purpose::Kept => ("kept".into(), String::new(), Ink::Text),
    };
    if matches!(usage.purpose, Purpose::Unused | Purpose::Kept) {
        figure.key(&name);
    }
    for rect in rects {
        figure
            .label(&text, text_ink, Anchor::Inside(rect))
            .brief
            .clone_from(&brief);
    }
}

fn caption(uses: &[Use<'_>], has_reserve: bool) -> String {
    let mut parts = [
        (0.0, "of the budget goes to those who succeed"),
        (0.0, "goes to those who fail"),
        (
            0.0,
            if has_reserve {
                "is kept after a success"
            } else {
                "is left unused after a success"
            },
        ),
        (0.0, "is kept because nobody succeeds"),
    ];
    for usage in uses {
        let (part, _) = match usage.purpose {
            Purpose::Success { .. } => &mut parts[0],
            Purpose::Failure { .. } => &mut parts[1],
            Purpose::Unused => &mut parts[2],
            Purpose::Kept => &mut parts[3],
        };
        *part += usage
            .blocks
            .iter()
            .map(|(_, rect)| rect.area())
            .sum::<f64>();
    }
    let shown = percentages(&parts.map(|(part, _)| part));
    let worth_saying = (0..parts.len()).filter(|&k| k == 0 || parts[k].0 > NOTHING);
    let phrases = worth_saying.map(|k| format!("{} {}", shown[k], parts[k].1));
    format!(
        "Each column is one outcome, and a wider column is a more likely outcome. The blocks show who gets the budget in that outcome. On average, {}.",
        listing(phrases.collect())
    )
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let columns = columns(
        &sheet.scenario.contract,
        solved.p(),
        FEW,
        solved.total_pay() / sheet.scenario.budget,
    )?;
    let uses = uses(&columns);
    let mut figure = empty_figure(&columns, sheet.agents());
    for usage in &uses {
        draw(sheet, &mut figure, usage);
    }
    figure.caption(caption(&uses, sheet.scenario.contract.reserve() > 0.0));
    sheet.add_figure(Layer::BudgetUse, Slot::Below, figure);
    Ok(())
}
