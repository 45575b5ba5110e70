//! A sweep along one parameter, as curves.

use luce_digits::short;
use luce_document::{Layer, Outcome};
use luce_plot::text::listing;
use luce_plot::{Axis, Figure, Ink, LabelAt, Marker, Point, Style, round_up};

use super::survey::{LAST_AGENT, Now, Survey};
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

/// Names the curve of some agents, or the one curve of an outcome that is the whole team's.
fn whose(survey: &Survey, agents: &[usize]) -> String {
    match agents {
        [] => survey.outcome_in_words().into(),
        &[only] => survey.name(only),
        _ if survey.varies_size() => "The first and the last agent".into(),
        _ => names(&survey.scenario, agents),
    }
}

/// Says where two curves change places, if they do so at one or two settings.
fn crossings(survey: &Survey, branches: &Branches, curves: &[Curve]) -> String {
    let mut found: Vec<String> = Vec::new();
    for (a, b) in curves
        .iter()
        .enumerate()
        .flat_map(|(k, b)| curves[..k].iter().map(move |a| (a, b)))
    {
        let lead = |column: &Column| {
            // The weight of an agent who does next to nothing hardly matters, and so may be anything.
            let works = |one: &&Finding| {
                a.agents
                    .iter()
                    .chain(&b.agents)
                    .all(|&i| one.p.get(i) > Some(&1e-9))
            };
            let one = column.findings.first().filter(works)?;
            let lead = one.numbers[a.place] - one.numbers[b.place];
            (lead.abs() > 1e-9 * one.numbers[a.place].abs()).then_some((column.setting, lead))
        };
        let leads: Vec<(f64, f64)> = branches.columns.iter().filter_map(lead).collect();
        let zero = |pair: &[(f64, f64)]| {
            let [(left, before), (right, after)] = [pair[0], pair[1]];
            (before * after < 0.0).then(|| short(left + (right - left) * before / (before - after)))
        };
        let places: Vec<String> = leads.windows(2).filter_map(zero).collect();
        if (1..=2).contains(&places.len()) {
            found.push(format!(
                "{} and {} change places near {}",
                whose(survey, &a.agents),
                whose(survey, &b.agents),
                listing(places)
            ));
        }
    }
    // More would be a table, which is under Data.
    if (1..=3).contains(&found.len()) && !survey.varies_size() {
        found.join(". ") + "."
    } else {
        String::new()
    }
}

fn draw(
    sheet: &Sheet<'_>,
    figure: &mut Figure,
    branches: &Branches,
    curve: &Curve,
    survey: &Survey,
    now: &Now,
    label_at: f64,
) {
    let name = whose(survey, &curve.agents);
    let ink = match curve.agents[..] {
        [] => Ink::Tone(0),
        [LAST_AGENT] => Ink::hue(sheet.agents().max(2) - 1),
        [only] => Ink::hue(only),
        _ => Ink::Crowd,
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
    if sheet.visible.shows(Layer::CURVES[curve.place]) {
        figure.layer(Layer::Now, "The present setting");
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
fn courses(survey: &Survey, branches: &Branches, curves: &[Curve]) -> String {
    let mut courses: Vec<(&str, Vec<usize>)> = Vec::new();
    let sizes = branches
        .findings()
        .flat_map(|one| &one.numbers)
        .map(|number| number.abs());
    let scale = sizes.filter(|size| size.is_finite()).fold(0.0, f64::max);
    for curve in curves {
        let favourites = branches
            .columns
            .iter()
            .filter_map(|column| column.findings.first());
        let numbers: Vec<f64> = favourites.map(|one| one.numbers[curve.place]).collect();
        // Beside the other curves, one that stays next to 0 is flat.
        let is_flat = numbers.iter().all(|number| number.abs() < 1e-9 * scale);
        let verb = trend(if is_flat { &[] } else { &numbers });
        if let ([first, .., last], true) = (
            &numbers[..],
            curve.agents.is_empty() && (verb == "rises" || verb == "falls"),
        ) && first.is_finite()
            && last.is_finite()
        {
            return format!("{verb} from {} to {}", short(*first), short(*last));
        }
        match courses.iter_mut().find(|(known, _)| *known == verb) {
            Some((_, agents)) => agents.extend(&curve.agents),
            None => courses.push((verb, curve.agents.clone())),
        }
    }
    let phrase = |(verb, agents): (&str, Vec<usize>)| match agents.len() {
        0 => verb.to_owned(),
        count if count == survey.scenario.agents.len() && count > 1 && !survey.varies_size() => {
            format!("{verb} for every agent")
        }
        _ => format!(
            "{verb} for {}",
            whose(survey, &agents).replacen("The ", "the ", usize::from(survey.varies_size()))
        ),
    };
    listing(courses.into_iter().map(phrase).collect())
}

pub fn figure(sheet: &mut Sheet<'_>, survey: &mut Survey, x: &Axis, now: &Now) -> Figure {
    let follow = if survey.varies_size() {
        Branches::at_counts
    } else {
        Branches::follow
    };
    let branches = follow(sheet, x, &mut |setting| survey.probe(&[setting]));
    let y = y_axis(sheet, &branches, &survey.outcome_label());
    let (what, varied) = (
        survey.outcome_in_words(),
        survey.varied[0].in_words(&survey.scenario),
    );
    let mut figure = Figure::new(
        format!("{what} against {varied}{}", survey.under_in_words()),
        x.clone(),
        y,
    );
    figure.layer(Layer::Now, "The present setting");
    figure.vertical_line("Now", now.settings[0], LabelAt(1.0));
    let mut curves = distinct_curves(&branches, &survey.agents);
    for (rank, curve) in curves.iter().enumerate() {
        draw(
            sheet,
            &mut figure,
            &branches,
            curve,
            survey,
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
                courses(survey, &branches, &curves)
            )
        };
        figure.caption(splits(&branches).unwrap_or_else(|| {
            format!("{} {}", moves(), crossings(survey, &branches, &curves))
                .trim_end()
                .into()
        }));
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
