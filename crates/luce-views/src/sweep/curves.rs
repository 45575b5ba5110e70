//! A sweep along one parameter, as curves.

use luce_digits::short;
use luce_document::{Layer, Outcome};
use luce_plot::text::listing;
use luce_plot::{Axis, Figure, Ink, LabelAt, Marker, Point, Style, round_up};

use super::survey::{Now, Survey};
use crate::motion::AxisEnd;
use crate::names::names;
use crate::shared::branches::{Branches, Column};
use crate::shared::measure::Finding;
use crate::shared::trend;
use crate::sheet::Sheet;

/// One curve of a sweep. Identical agents have the same curve, which is drawn once.
struct Curve {
    place: usize,
    agents: Vec<usize>,
}

fn distinct_curves(branches: &Branches, agents: &[usize]) -> Vec<Curve> {
    let covers = |findings: &[Finding], a: usize, b: usize| {
        let is_matched = |one: &Finding| {
            findings
                .iter()
                .any(|other| (one.numbers[a] - other.numbers[b]).abs() < 1e-7)
        };
        findings.iter().all(is_matched)
    };
    let coincide = |a: usize, b: usize| {
        (branches.columns.iter())
            .all(|column| covers(&column.findings, a, b) && covers(&column.findings, b, a))
    };
    let mut curves: Vec<Curve> = Vec::new();
    for place in 0..agents.len().max(1) {
        let agent = agents.get(place).copied();
        match curves.iter_mut().find(|curve| coincide(curve.place, place)) {
            Some(curve) => curve.agents.extend(agent),
            None => curves.push(Curve {
                place,
                agents: agent.into_iter().collect(),
            }),
        }
    }
    curves
}

fn y_axis(sheet: &mut Sheet<'_>, branches: &Branches, label: &str) -> Axis {
    let outcome = sheet.options.outcome;
    let numbers = || {
        branches
            .findings()
            .flat_map(|one| one.numbers.iter().copied())
            .filter(|number| number.is_finite())
    };
    let (lowest, highest) = (numbers().fold(0.0, f64::min), numbers().fold(0.0, f64::max));
    let bottom = -sheet.hold(
        Layer::Sweep,
        AxisEnd::Bottom,
        if lowest < 0.0 { round_up(-lowest) } else { 0.0 },
    );
    let top = match outcome {
        Outcome::Effort | Outcome::Weights => {
            sheet.effort_limit(Layer::Sweep, AxisEnd::Top, 1.08 * highest)
        }
        _ if highest == 0.0 && bottom < 0.0 => sheet.hold(Layer::Sweep, AxisEnd::Top, 0.0),
        _ => sheet.limit(Layer::Sweep, AxisEnd::Top, highest),
    };
    Axis::new(label, bottom, top)
}

fn draw(
    sheet: &Sheet<'_>,
    figure: &mut Figure,
    branches: &Branches,
    curve: &Curve,
    outcome: &str,
    now: &Now,
    label_at: f64,
) {
    let (name, ink) = match curve.agents[..] {
        [] => (outcome.to_owned(), Ink::Tone(0)),
        [only] => (sheet.name(only), Ink::hue(only)),
        _ => (names(sheet.scenario, &curve.agents), Ink::Crowd),
    };
    figure.layer(Layer::CURVES[curve.place], &name);
    let unstable = branches.unstable_line(curve.place);
    if !unstable.is_empty() {
        figure.add(
            &format!("{name}, unstable"),
            Style::dashed(2.0),
            ink,
            unstable,
        );
        figure.key("Unstable");
    }
    figure.curve(
        &name,
        Style::solid(2.4),
        ink,
        branches.stable_line(curve.place),
        LabelAt(label_at),
    );
    if sheet.visible.shows(Layer::Now) {
        for one in &now.findings {
            let marker = if one.stable {
                Marker::Dot
            } else {
                Marker::Ring
            };
            let at = Point::new(now.settings[0], one.numbers[curve.place]);
            figure.add(&format!("{name}, now"), Style::Marks(marker), ink, [at]);
        }
    }
}

/// How the curves move, such as "rises for A and falls for B".
fn courses(sheet: &Sheet<'_>, branches: &Branches, curves: &[Curve]) -> String {
    let mut courses: Vec<(&str, Vec<usize>)> = Vec::new();
    for curve in curves {
        let favourites = branches
            .columns
            .iter()
            .filter_map(|column| column.findings.first());
        let numbers: Vec<f64> = favourites.map(|one| one.numbers[curve.place]).collect();
        let verb = trend(&numbers);
        match courses.iter_mut().find(|(known, _)| *known == verb) {
            Some((_, agents)) => agents.extend(&curve.agents),
            None => courses.push((verb, curve.agents.clone())),
        }
    }
    let phrase = |(verb, agents): (&str, Vec<usize>)| match agents.len() {
        0 => verb.to_owned(),
        count if count == sheet.agents() && count > 1 => format!("{verb} for every agent"),
        _ => format!("{verb} for {}", names(sheet.scenario, &agents)),
    };
    listing(courses.into_iter().map(phrase).collect())
}

pub fn figure(sheet: &mut Sheet<'_>, survey: &mut Survey, x: &Axis, now: &Now) -> Figure {
    let branches = Branches::follow(sheet, x, &mut |setting| survey.probe(&[setting]));
    let y = y_axis(sheet, &branches, &survey.outcome_label());
    let (what, varied) = (
        survey.outcome_in_words(),
        survey.varied[0].in_words(&survey.scenario),
    );
    let mut figure = Figure::new(format!("{what} against {varied}"), x.clone(), y);
    figure.layer(Layer::Now, "The present setting");
    figure.vertical_line("Now", now.settings[0], LabelAt(1.0));
    let mut curves = distinct_curves(&branches, &survey.agents);
    for (rank, curve) in curves.iter().enumerate() {
        draw(
            sheet,
            &mut figure,
            &branches,
            curve,
            what,
            now,
            0.85 - 0.09 * rank as f64,
        );
    }
    curves.retain(|curve| sheet.visible.shows(Layer::CURVES[curve.place]));
    if !curves.is_empty() {
        let moves = || {
            format!(
                "As {varied} grows, the {} {}.",
                what.to_ascii_lowercase(),
                courses(sheet, &branches, &curves)
            )
        };
        figure.caption(splits(&branches).unwrap_or_else(moves));
    }
    figure
}

/// Says where the number of equilibria first changes, or that there are several throughout.
fn splits(branches: &Branches) -> Option<String> {
    let solved: Vec<&Column> = branches
        .columns
        .iter()
        .filter(|column| !column.findings.is_empty())
        .collect();
    let count = |column: &Column| match column.findings.len() {
        1 => "one equilibrium".to_owned(),
        count => format!("{count} equilibria"),
    };
    let Some([before, after]) = solved
        .windows(2)
        .find(|pair| pair[0].findings.len() != pair[1].findings.len())
    else {
        let several = solved.first().filter(|column| column.findings.len() > 1)?;
        return Some(format!("{} were found at every setting.", count(several)));
    };
    let [from, to] = [before.setting, after.setting].map(short);
    let place = if from == to {
        format!("Near {to}")
    } else {
        format!("Between {from} and {to}")
    };
    let verb = if before.findings.len() == 1 {
        "splits into"
    } else {
        "give way to"
    };
    Some(format!(
        "{place}, {} {verb} {}. The dashed curves are unstable equilibria.",
        count(before),
        count(after)
    ))
}
