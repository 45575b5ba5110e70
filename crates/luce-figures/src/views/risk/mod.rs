//! The Risk view: the total paid for the same efforts under three contracts.

mod rival;
mod rows;

use luce::{Error, Payment};

use super::shared::{largest, trend, wanted};
use super::sheet::Sheet;
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Point, Style, trace};
use crate::report::{Block, Slot};
use crate::text::{number, short};
use rival::{Rival, atoms};

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (efforts, note) = wanted::resolve(sheet)?;
    let paid = sheet.team.payments(&efforts)?;
    let all = [
        ("Luce", paid.luce.as_ref()),
        ("Piece rate", Some(&paid.piece_rate)),
        ("Bonus pool", Some(&paid.bonus_pool)),
    ];
    let rivals: Vec<Rival<'_>> = all
        .into_iter()
        .zip(0..)
        .filter_map(|((name, paid), tone)| {
            Some(Rival {
                name,
                tone,
                paid: paid?,
            })
        })
        .collect();

    let mut block = Block::new(
        "numbers",
        "Total payment",
        "The deviation is the standard deviation from round to round.",
    );
    block.corner = "Contract".into();
    block.rows = rivals.iter().map(|rival| rival.name.into()).collect();
    let column = |of: &dyn Fn(&Payment) -> f64| {
        rivals
            .iter()
            .map(|rival| of(rival.paid))
            .collect::<Vec<f64>>()
    };
    block.amounts("Mean", column(&|paid| paid.mean));
    block
        .amounts("Deviation", column(&|paid| paid.variance.sqrt()))
        .texts = rivals.iter().map(Rival::deviation).collect();
    block.amounts("Largest", column(&|paid| paid.max)).texts =
        rivals.iter().map(|rival| rival.max(number)).collect();
    sheet.say(block);
    note.into_iter().for_each(|note| sheet.say(note));
    let mean = short(paid.piece_rate.mean);
    let (caption, spread) = if let Some(luce) = &paid.luce {
        let caption = format!(
            "Each row shows what one contract may pay in a round, and how likely that is. All pay {mean} on average: Luce at most {}, the piece rate at most {} and the bonus pool at most {}.",
            short(luce.max),
            short(paid.piece_rate.max),
            rivals[2].max(short)
        );
        (
            caption,
            "Luce’s curve is nowhere above the others, so they are mean-preserving spreads of it (Theorem 3).",
        )
    } else {
        let answer = sheet.team.implement(&efforts)?;
        let mut note = Block::note(wanted::blockage(sheet, &answer));
        wanted::offer_nearest(sheet, &mut note, &answer, &efforts);
        sheet.say(note);
        (
            format!(
                "Both contracts pay {mean} on average. No Luce contract implements these efforts."
            ),
            "A higher curve means a wider spread around the same mean.",
        )
    };

    // The axis takes in the largest payments, unless they are too remote to leave the rest legible.
    let likely = atoms(&paid.piece_rate.distribution)
        .filter(|atom| atom[1] > 1e-5)
        .map(|atom| atom[0])
        .fold(paid.piece_rate.mean, f64::max);
    let furthest = column(&|paid| paid.max)
        .into_iter()
        .filter(|&max| max < 3.0 * likely)
        .fold(likely, f64::max);
    let reach = sheet.limit(furthest);
    let mut figure = rows::rows(&rivals, reach);
    figure.tell(&["luce", "piece-rate", "bonus-pool"], caption);
    sheet.show("payments", Slot::Main, figure);
    let mut figure = integrals(&rivals, reach);
    figure.tell(
        &[],
        "Each curve is how far the total falls short of an amount, on average.",
    );
    figure.tell(&["luce", "piece-rate", "bonus-pool"], spread);
    sheet.show("spread", Slot::Below, figure);
    crowd(sheet);
    sheet.frame.report.target = efforts;
    Ok(())
}

fn integrals(rivals: &[Rival<'_>], reach: f64) -> Figure {
    let y = Axis::new("Mean shortfall (integrated distribution)", 0.0, reach);
    let mut figure = Figure::new(
        "The mean-preserving spread",
        Axis::new("Amount", 0.0, reach),
        y,
    );
    for rival in rivals.iter().rev() {
        let area = |t: f64| {
            atoms(&rival.paid.distribution)
                .map(|[amount, chance]| chance * (t - amount).max(0.0))
                .sum()
        };
        let name = format!(
            "{}{}",
            rival.name,
            if rival.paid.distribution.exact {
                ""
            } else {
                " (binned)"
            }
        );
        figure.layer(rival.layer(), rival.name);
        let line = trace(&|part| [part * reach, area(part * reach)], [reach; 2]);
        figure.curve(
            &name,
            Style::Line(2.4, rival.tone == 2),
            Ink::Tone(rival.tone),
            line,
            [0.3, 0.5, 0.7][usize::from(rival.tone)],
        );
    }
    figure
}

/// The paper's example: `n` agents like the first, of whom one is expected to succeed.
fn crowd(sheet: &mut Sheet<'_>) {
    let cost = sheet.cost(0);
    let curve = |largest: &dyn Fn(f64) -> f64| {
        (2..=50)
            .map(f64::from)
            .map(|n| [n, largest(n) * cost.marginal(1.0 / n)])
            .collect::<Vec<Point>>()
    };
    let (piece_rate, luce) = (
        curve(&|n| n),
        curve(&|n| 1.0 / (1.0 - libm::pow(1.0 - 1.0 / n, n))),
    );
    let top = sheet.limit(1.1 * largest(&piece_rate.iter().map(|at| at[1]).collect::<Vec<f64>>()));
    let mut x = Axis::new("Number of agents, n", 0.0, 50.0);
    x.whole = true;
    let mut figure = Figure::new(
        "The largest payment in a growing crowd",
        x,
        Axis::new("Largest payment", 0.0, top),
    );
    figure.tell(&[], format!("Each of n agents with {}’s cost succeeds with the chance 1/n, so one success is expected.", sheet.name(0)));
    for (layer, name, tone, points) in [
        ("piece-rate", "Piece rate", 1, piece_rate),
        ("luce", "Luce", 0, luce),
    ] {
        let course = trend(&points.iter().map(|at| at[1]).collect::<Vec<f64>>());
        figure.layer(layer, name);
        figure.curve(name, Style::Line(2.4, false), Ink::Tone(tone), points, 0.8);
        figure.tell(&[layer], format!("{name}: the largest payment {course}."));
    }
    sheet.show("crowd", Slot::Below, figure);
}
