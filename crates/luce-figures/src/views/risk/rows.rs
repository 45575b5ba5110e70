//! The total paid, with a row for each contract on one axis.

use super::rival::{Rival, atoms};
use crate::axis::{Axis, round_up};
use crate::figure::{Anchor, Figure, Ink, Marker, Point, Style};
use crate::text::{from_log10, grouped, share, short};

/// More amounts than this are pooled into as many bins.
const BINS: usize = 60;

/// The part of a row that its chances fill. The rest is for its name.
const FILL: f64 = 0.68;

/// Each bin's mean amount and its chance.
fn binned(atoms: &[Point], reach: f64) -> Vec<Point> {
    let mut bins = [[0.0; 2]; BINS + 1];
    for &[amount, chance] in atoms {
        let bin = &mut bins[(amount / reach * BINS as f64 + 0.5) as usize];
        *bin = [bin[0] + amount * chance, bin[1] + chance];
    }
    bins.iter()
        .filter(|bin| bin[1] > 1e-6)
        .map(|&[moment, chance]| [moment / chance, chance])
        .collect()
}

/// How often something happens, given the decimal logarithm of its chance.
fn how_often(log10: f64) -> String {
    match libm::pow(10.0, -log10) {
        rounds @ ..20.0 => format!("in {} of rounds", share(1.0 / rounds)),
        rounds @ ..1e6 => format!("once in {} rounds", grouped(rounds.round() as usize)),
        _ => format!("once in {} rounds", from_log10(-log10)),
    }
}

/// What a contract pays beyond the scale: one prize, or a tail.
fn beyond(rival: &Rival<'_>, reach: f64) -> String {
    let paid = rival.paid;
    if paid.distribution.amounts.len() <= 2 && paid.distribution.exact {
        return format!(
            "{}, {}",
            rival.max(short),
            how_often(libm::log10(paid.mean) - paid.log10_max)
        );
    }
    let tail: f64 = atoms(&paid.distribution)
        .filter(|atom| atom[0] > reach)
        .map(|atom| atom[1])
        .sum();
    let often = if tail < 1e-6 {
        "under once in a million".into()
    } else {
        how_often(libm::log10(tail))
    };
    format!("more, up to {}: {often}", rival.max(short))
}

pub fn rows(rivals: &[Rival<'_>], reach: f64) -> Figure {
    let (mean, start) = (rivals[0].paid.mean, -0.035 * reach);
    let x = Axis::new(
        format!("Total payment (dashed: the mean, {})", short(mean)),
        start,
        reach,
    );
    let mut figure = Figure::new(
        "The total paid for the same efforts",
        x,
        Axis::new("Chance", 0.0, rivals.len() as f64),
    );
    figure.columns = vec!["Total payment".into(), "Chance".into()];
    for (row, rival) in rivals.iter().rev().enumerate().rev() {
        let (base, ink, distribution) =
            (row as f64, Ink::Tone(rival.tone), &rival.paid.distribution);
        let all: Vec<Point> = atoms(distribution).collect();
        let mut shown: Vec<Point> = all
            .iter()
            .copied()
            .filter(|atom| atom[0] <= reach)
            .collect();
        let pooled = !distribution.exact || shown.len() > BINS;
        if pooled {
            shown = binned(&shown, reach);
        }
        let highest = shown.iter().map(|atom| atom[1]).fold(0.0, f64::max);
        let top = if highest > 0.2 {
            1.0
        } else {
            round_up(highest)
        };
        let place = |&[amount, chance]: &Point| [amount, base + FILL * chance / top];
        figure
            .y
            .marks
            .extend([(base, "0".into()), (base + FILL, share(top))]);

        figure.layer(rival.layer(), rival.name);
        figure.add(
            "",
            Style::Line(1.0, false),
            Ink::Muted,
            vec![[start, base], [reach, base]],
        );
        figure.add(
            "",
            Style::Line(1.1, true),
            Ink::Muted,
            vec![[mean, base], [mean, base + FILL + 0.04]],
        );
        figure.add(
            "",
            Style::Stems(base),
            ink,
            shown.iter().map(place).collect(),
        );
        // The data have every amount, also those off the scale.
        let name = format!(
            "{}{}",
            rival.name,
            if distribution.exact { "" } else { " (binned)" }
        );
        figure
            .add(
                &name,
                Style::Data(false),
                ink,
                all.iter().map(place).collect(),
            )
            .data = all.concat();
        let title = format!(
            "{}{}: at most {}",
            rival.name,
            if pooled { " (binned)" } else { "" },
            rival.max(short)
        );
        figure.label(
            &title,
            ink,
            Anchor::Fixed([start, base + 0.5 * (1.04 + FILL)], [1.0, 0.0]),
        );
        if rival.paid.max > reach {
            let (from, to) = ([0.93 * reach, base + 0.3], [reach, base + 0.3]);
            figure.add(
                "",
                Style::Line(1.8, false),
                ink,
                vec![from, [0.99 * reach, to[1]]],
            );
            figure.add("", Style::Marks(Marker::Arrow), ink, vec![to]);
            let text = beyond(rival, reach);
            figure.label(&text, ink, Anchor::Outside(from, to)).brief = text
                .replacen(": ", ":\n", 1)
                .replacen(", once", ",\nonce", 1)
                .replacen(", in ", ",\nin ", 1);
        }
    }
    figure
}
