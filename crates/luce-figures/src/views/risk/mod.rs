//! The Risk view: the total paid for the same efforts under three contracts.

use luce::{Distribution, Error, Payment};

use super::shared::{largest, wanted};
use super::sheet::Sheet;
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Point, Style, trace};
use crate::report::{Block, Slot};
use crate::text::{from_log10, number, short};

struct Rival<'a> {
    name: &'static str,
    tone: u8,
    paid: &'a Payment,
}

impl Rival<'_> {
    fn max(&self, format: fn(f64) -> String) -> String {
        if self.paid.max.is_finite() {
            format(self.paid.max)
        } else {
            from_log10(self.paid.log10_max)
        }
    }

    fn deviation(&self) -> String {
        let Payment {
            mean,
            variance,
            log10_max,
            ..
        } = *self.paid;
        match variance.is_finite() {
            true => number(variance.sqrt()),
            // A rare prize has the variance mean × maximum, to all the digits shown.
            false
                if self
                    .paid
                    .distribution
                    .chances
                    .last()
                    .is_some_and(|&chance| self.tone != 1 && chance < 1e-6) =>
            {
                from_log10(0.5 * (libm::log10(mean) + log10_max))
            }
            false => "above 10¹⁵⁴".into(),
        }
    }
}

fn atoms(distribution: &Distribution) -> impl Iterator<Item = Point> {
    distribution
        .amounts
        .iter()
        .zip(&distribution.chances)
        .map(|(&amount, &chance)| [amount, chance])
}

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

    let mut block = Block::new("Total payment", "");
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
            "All three contracts pay {mean} on average for these efforts. Luce never pays more than {}; the piece rate can pay {}.",
            short(luce.max),
            short(paid.piece_rate.max)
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
    let figure = distributions(&rivals, reach);
    sheet.show("payments", Slot::Main, figure, caption);
    sheet.show("spread", Slot::Side, integrals(&rivals, reach), spread);
    crowd(sheet);
    sheet.frame.report.target = efforts;
    Ok(())
}

fn distributions(rivals: &[Rival<'_>], reach: f64) -> Figure {
    const BINS: usize = 70;
    let x = Axis::new("Total payment", -0.035 * reach, reach);
    let mut figure = Figure::new(
        "The total paid for the same efforts",
        x,
        Axis::new("Probability", 0.0, 1.0),
    );
    for rival in rivals {
        let distribution = &rival.paid.distribution;
        let mut points: Vec<Point> = atoms(distribution)
            .filter(|atom| atom[0] <= reach)
            .collect();
        let binned = !distribution.exact || points.len() > BINS;
        if binned {
            let mut bins: Vec<Point> = (0..=BINS)
                .map(|k| [k as f64 * reach / BINS as f64, 0.0])
                .collect();
            points.iter().for_each(|atom| {
                bins[(atom[0] / reach * BINS as f64 + 0.5) as usize][1] += atom[1]
            });
            points = bins;
        }
        let name = format!("{}{}", rival.name, if binned { " (binned)" } else { "" });
        figure.add(
            &name,
            Style::Stems([-1.0, 0.0, 1.0][usize::from(rival.tone)]),
            Ink::Tone(rival.tone),
            points,
        );
        let beyond = if rival.paid.max > reach {
            ", off the scale"
        } else {
            ""
        };
        figure.key(&format!("{name}: at most {}{beyond}", rival.max(short)));
    }
    figure.rule(
        &format!("Mean {}", short(rivals[0].paid.mean)),
        rivals[0].paid.mean,
        1.0,
    );
    figure
}

fn integrals(rivals: &[Rival<'_>], reach: f64) -> Figure {
    let y = Axis::new("Integrated distribution", 0.0, reach);
    let mut figure = Figure::new(
        "The mean-preserving spread",
        Axis::new("Total payment", 0.0, reach),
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
    figure.curve(
        "Piece rate",
        Style::Line(2.4, false),
        Ink::Tone(1),
        piece_rate,
        0.8,
    );
    figure.curve("Luce", Style::Line(2.4, false), Ink::Tone(0), luce, 0.8);
    let caption = format!(
        "Each of n agents with {}’s cost succeeds with the chance 1/n, so one success is expected.",
        sheet.name(0)
    );
    sheet.show("crowd", Slot::Below, figure, caption);
}
