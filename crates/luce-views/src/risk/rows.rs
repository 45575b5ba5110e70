//! The total paid, with a row for each contract on one axis.

use luce_digits::{from_log10, grouped, share, short};
use luce_plot::{Anchor, Axis, Figure, Ink, Marker, Point, Style, Tick, Vec2, round_up};

use super::rival::{Atom, Rival};

/// More amounts than this are pooled into as many bins.
const BINS: usize = 60;

/// Heights within a row, as parts of it: the top of its chances, the top of the mean's line, its
/// name, and the arrow to what lies beyond the scale.
const CHANCES_TOP: f64 = 0.56;
const MEAN_TOP: f64 = 0.62;
const NAME_HEIGHT: f64 = 0.78;
const ARROW_HEIGHT: f64 = 0.3;

/// Pools the payments into bins, and returns each bin's mean amount and probability.
fn binned(atoms: &[Atom], reach: f64) -> Vec<Atom> {
    let (mut moments, mut chances) = ([0.0; BINS + 1], [0.0; BINS + 1]);
    for atom in atoms {
        let bin = (atom.amount / reach * BINS as f64).round() as usize;
        moments[bin] += atom.amount * atom.chance;
        chances[bin] += atom.chance;
    }
    let bins = moments
        .into_iter()
        .zip(chances)
        .filter(|&(_, chance)| chance > 1e-6);
    bins.map(|(moment, chance)| Atom {
        amount: moment / chance,
        chance,
    })
    .collect()
}

/// How often something happens, given the decimal logarithm of its chance.
fn how_often(log10: f64) -> String {
    match libm::pow(10.0, -log10) {
        rounds @ ..20.0 => format!("paid in {} of rounds", share(1.0 / rounds)),
        rounds @ ..1e9 => format!("once in {} rounds", grouped(rounds.round() as usize)),
        _ => format!("once in {} rounds", from_log10(-log10)),
    }
}

/// What a contract pays beyond the scale, one prize or a tail, and then how often.
fn beyond(rival: &Rival<'_>, reach: f64) -> [String; 2] {
    let paid = rival.paid;
    if paid.distribution.amounts.len() <= 2 && !rival.is_binned() {
        return [
            format!("{},", rival.max(short)),
            how_often(libm::log10(paid.mean) - paid.log10_max),
        ];
    }
    let tail: f64 = rival
        .atoms()
        .filter(|atom| atom.amount > reach)
        .map(|atom| atom.chance)
        .sum();
    let often = if tail < 1e-6 {
        "under once in a million".into()
    } else {
        how_often(libm::log10(tail))
    };
    [format!("more, up to {}:", rival.max(short)), often]
}

fn draw_arrow(figure: &mut Figure, rival: &Rival<'_>, base: f64) {
    let ([_, reach], ink) = (figure.x.range(), rival.kind.ink);
    let [tail, neck, tip] =
        [0.93, 0.99, 1.0].map(|part| Point::new(part * reach, base + ARROW_HEIGHT));
    figure.decorate(Style::solid(1.8), ink, [tail, neck]);
    figure.decorate(Style::Marks(Marker::Arrow), ink, [tip]);
    let words = beyond(rival, reach);
    figure
        .label(
            &words.join(" "),
            ink,
            Anchor::AwayFrom {
                at: tail,
                from: tip,
            },
        )
        .brief = words.join("\n");
}

fn draw_row(figure: &mut Figure, rival: &Rival<'_>, base: f64, mean: f64) {
    let ([left, reach], ink) = (figure.x.range(), rival.kind.ink);
    let mut shown: Vec<Atom> = rival.atoms().filter(|atom| atom.amount <= reach).collect();
    let is_pooled = rival.is_binned() || shown.len() > BINS;
    if is_pooled {
        shown = binned(&shown, reach);
    }
    let highest = shown.iter().map(|atom| atom.chance).fold(0.0, f64::max);
    let top = if highest > 0.2 {
        1.0
    } else {
        round_up(highest)
    };
    let place = |atom: Atom| Point::new(atom.amount, base + CHANCES_TOP * atom.chance / top);
    figure.y.marks.extend([
        Tick::new(base, "0"),
        Tick::new(base + CHANCES_TOP, share(top)),
    ]);

    figure.layer(rival.kind.layer, rival.kind.name);
    figure.decorate(
        Style::solid(1.0),
        Ink::Muted,
        [left, reach].map(|x| Point::new(x, base)),
    );
    figure.decorate(
        Style::dashed(1.1),
        Ink::Muted,
        [base, base + MEAN_TOP].map(|y| Point::new(mean, y)),
    );
    figure.decorate(Style::Stems { base }, ink, shown.into_iter().map(place));
    // The data have every amount, also those off the scale.
    let series = figure.add(
        &rival.name(rival.is_binned()),
        Style::HiddenPoints,
        ink,
        rival.atoms().map(place),
    );
    series.data = rival
        .atoms()
        .flat_map(|atom| [atom.amount, atom.chance])
        .collect();
    let above = Anchor::Beside {
        at: Point::new(left, base + NAME_HEIGHT),
        direction: Vec2::new(1.0, 0.0),
    };
    figure
        .label(
            &format!("{}: at most {}", rival.name(is_pooled), rival.max(short)),
            ink,
            above,
        )
        .brief = rival.name(is_pooled).to_string();
    if rival.paid.max > reach {
        draw_arrow(figure, rival, base);
    }
}

pub fn rows(rivals: &[Rival<'_>], reach: f64) -> Figure {
    let mean = rivals[0].paid.mean;
    let x = Axis::new(
        format!("Total paid (the dashed line is the mean, {})", short(mean)),
        -0.035 * reach,
        reach,
    );
    let y = Axis::new("Probability", 0.0, rivals.len() as f64);
    let mut figure = Figure::new("The total paid for the same efforts", x, y);
    figure.columns = vec!["Total payment".into(), "Chance".into()];
    for (rival, row) in rivals.iter().zip((0..rivals.len()).rev()) {
        draw_row(&mut figure, rival, row as f64, mean);
    }
    figure
}
