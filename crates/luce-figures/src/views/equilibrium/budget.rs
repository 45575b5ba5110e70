//! Where the budget goes: a column for each outcome, as wide as its chance, so that area is expected pay.

use luce::Error;

use super::solved::Solved;
use super::spending::columns;
use crate::axis::Axis;
use crate::figure::{Anchor, Figure, Ink, Point, Style};
use crate::order::sorted;
use crate::report::Slot;
use crate::text::share;
use crate::views::sheet::{FEW, Sheet};

/// Less of the budget than this is rounding.
const NOTHING: f64 = 1e-9;

/// One use of the budget, in every column.
struct Use {
    name: String,
    key: &'static str,
    label: [String; 2],
    look: (Ink, Option<Ink>),
    /// Each block's column, centre and half size.
    blocks: Vec<(usize, Point, Point)>,
}

impl Use {
    fn new(name: String, key: &'static str, label: [&str; 2], look: (Ink, Option<Ink>)) -> Self {
        Self {
            name,
            key,
            label: label.map(str::to_owned),
            look,
            blocks: Vec::new(),
        }
    }

    /// Its mean share of the budget.
    fn area(&self) -> f64 {
        self.blocks
            .iter()
            .map(|(_, _, half)| 4.0 * half[0] * half[1])
            .sum()
    }
}

/// For each payee its pay for success and for failure, then what is unused and what is kept.
fn uses(sheet: &Sheet<'_>) -> Vec<Use> {
    let payee = |name: String, label: String, brief: String, ink: Ink| {
        [
            Use::new(format!("To {name}"), "", [&label, &brief], (ink, None)),
            Use::new(
                format!("To {name}, for failure"),
                "Paid for failure",
                ["", ""],
                (ink, Some(Ink::Paper)),
            ),
        ]
    };
    let mut uses: Vec<Use> = if sheet.agents() <= FEW {
        (0..sheet.agents())
            .flat_map(|i| {
                payee(
                    sheet.name(i),
                    format!("to {}", sheet.name(i)),
                    (i + 1).to_string(),
                    sheet.ink(i),
                )
            })
            .collect()
    } else {
        payee(
            "the agents".into(),
            "paid".into(),
            String::new(),
            Ink::Crowd,
        )
        .into()
    };
    let (unused, kept) = ("Unused after a success", "Kept when nobody succeeds");
    uses.push(Use::new(
        unused.into(),
        unused,
        ["unused", ""],
        (Ink::Wash, Some(Ink::Hatch)),
    ));
    uses.push(Use::new(kept.into(), kept, ["kept", ""], (Ink::Grid, None)));
    uses
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let (columns, budget, mut uses) = (
        columns(&sheet.scenario.contract, solved.p(), FEW)?,
        sheet.scenario.budget,
        uses(sheet),
    );
    let (mut left, mut marks) = (0.0, Vec::new());
    for (index, column) in columns.iter().enumerate() {
        let (rest, x) = (
            1.0 - column.paid.iter().flatten().sum::<f64>(),
            left + 0.5 * column.chance,
        );
        let heights = column
            .paid
            .iter()
            .flatten()
            .copied()
            .chain(if column.anyone {
                [rest, 0.0]
            } else {
                [0.0, rest]
            });
        let mut floor = 0.0;
        for (own, height) in uses
            .iter_mut()
            .zip(heights)
            .filter(|&(_, height)| height > NOTHING)
        {
            own.blocks.push((
                index,
                [x, floor + 0.5 * height],
                [0.5 * column.chance, 0.5 * height],
            ));
            floor += height;
        }
        marks.push((
            column.chance,
            (x, format!("{}\n{}", column.name, share(column.chance))),
        ));
        left += column.chance;
    }
    let by_outcome = sheet.agents() <= 3;
    let mut x = Axis::new(
        if by_outcome {
            "Who succeeds, and the chance of that"
        } else {
            "How many succeed, and the chance of that"
        },
        0.0,
        1.0,
    );
    let marks = sorted(&marks, |mark| -mark.0);
    x.marks = marks
        .into_iter()
        .enumerate()
        .filter(|(rank, mark)| *rank == 0 || mark.0 > 0.01)
        .map(|(_, mark)| mark.1)
        .collect();
    let mut y = Axis::new("Share of the budget", 0.0, 1.0);
    y.marks = [0.0, 0.5, 1.0].map(|part| (part, share(part))).to_vec();
    let mut figure = Figure::new("Where the budget goes", x, y);
    figure.columns = ["Chance", "Amount", "Expected amount"]
        .map(str::to_owned)
        .to_vec();
    for own in uses.iter().filter(|own| !own.blocks.is_empty()) {
        let (centres, halves) = own
            .blocks
            .iter()
            .map(|&(_, centre, half)| (centre, half))
            .unzip();
        let series = figure.add(
            &own.name,
            Style::Blocks(halves, own.look.1),
            own.look.0,
            centres,
        );
        series.tags = own
            .blocks
            .iter()
            .map(|block| columns[block.0].name.clone())
            .collect();
        series.data = own
            .blocks
            .iter()
            .flat_map(|(_, _, [x, y])| [2.0 * x, 2.0 * y * budget, 4.0 * x * y * budget])
            .collect();
        if !own.key.is_empty() && figure.legend.iter().all(|key| key.0 != own.key) {
            figure.key(own.key);
        }
        for &(_, centre, half) in &own.blocks {
            let ink = if own.key.is_empty() {
                Ink::Paper
            } else {
                Ink::Text
            };
            figure
                .label(&own.label[0], ink, Anchor::Inside(centre, half))
                .brief
                .clone_from(&own.label[1]);
        }
    }
    let (payees, rest) = uses.split_at(uses.len() - 2);
    let [success, failure] =
        [0, 1].map(|k| payees.iter().skip(k).step_by(2).map(Use::area).sum::<f64>());
    let parts = [
        (success, "goes to those who succeed"),
        (failure, "to those who fail"),
        (rest[0].area(), "is left unused after a success"),
        (rest[1].area(), "is kept because nobody succeeds"),
    ];
    let told: Vec<String> = parts
        .iter()
        .enumerate()
        .filter(|(k, part)| *k == 0 || part.0 > NOTHING)
        .map(|(_, (part, words))| format!("{} {words}", share(part.min(1.0))))
        .collect();
    figure.tell(
        &[],
        format!(
            "Width is chance, so area is expected pay. Of the budget, on average {}.",
            crate::text::listing(told)
        ),
    );
    sheet.show("budget-use", Slot::Below, figure);
    Ok(())
}
