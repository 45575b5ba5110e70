//! A sweep along one parameter, as curves.

use crate::axis::{Axis, round_up};
use crate::figure::{Figure, Ink, Marker, Style};
use crate::options::Outcome;
use crate::text::{listing, names, short};
use crate::views::shared::branches::Branches;
use crate::views::shared::measure::Finding;
use crate::views::shared::trend;
use crate::views::sheet::Sheet;

pub fn outcome_label(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Effort => "Effort, p",
        Outcome::Value => "Principal’s value, V",
        Outcome::Weights => "Best share when all succeed",
        Outcome::Loss => "Loss from the equal split, %",
    }
}

/// The places of the numbers, grouped where their curves coincide, as identical agents' do.
fn coinciding(branches: &Branches, count: usize) -> Vec<Vec<usize>> {
    let covers = |findings: &[Finding], a: usize, b: usize| {
        findings.iter().all(|one| {
            findings
                .iter()
                .any(|other| (one.numbers[a] - other.numbers[b]).abs() < 1e-7)
        })
    };
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for k in 0..count {
        let same = |group: &&mut Vec<usize>| {
            branches
                .columns
                .iter()
                .all(|(_, found)| covers(found, group[0], k) && covers(found, k, group[0]))
        };
        match groups.iter_mut().find(same) {
            Some(group) => group.push(k),
            None => groups.push(vec![k]),
        }
    }
    groups
}

fn upright_axis(sheet: &mut Sheet<'_>, branches: &Branches) -> Axis {
    let outcome = sheet.options.outcome;
    let numbers = || {
        branches
            .findings()
            .flat_map(|one| one.numbers.iter().copied())
            .filter(|number| number.is_finite())
    };
    let (lowest, highest) = (numbers().fold(0.0, f64::min), numbers().fold(0.0, f64::max));
    let bottom = sheet.hold(if lowest < 0.0 {
        -round_up(-lowest)
    } else {
        0.0
    });
    let top = match outcome {
        Outcome::Effort | Outcome::Weights => sheet.effort_limit(highest, 1.08),
        _ if highest == 0.0 && bottom < 0.0 => sheet.hold(0.0),
        _ => sheet.limit(highest),
    };
    Axis::new(outcome_label(outcome), bottom, top)
}

/// `agents` are those whom the findings' numbers belong to; none for a single number.
pub fn curves(
    sheet: &mut Sheet<'_>,
    x: &Axis,
    branches: &Branches,
    agents: &[usize],
    now: f64,
    present: &[Finding],
) -> Figure {
    let y = upright_axis(sheet, branches);
    let [what, varied] = [&y.label, &x.label].map(|label| {
        label
            .rsplit_once(", ")
            .map_or(label.as_str(), |parts| parts.0)
            .to_owned()
    });
    let varied = if varied == "Budget" {
        "the budget".into()
    } else {
        varied
    };
    let mut figure = Figure::new(format!("{what} against {varied}"), x.clone(), y);
    figure.layer("now", "The present setting");
    figure.rule("Now", now, 1.0);
    let mut courses: Vec<(&str, Vec<usize>)> = Vec::new();
    for (rank, group) in coinciding(branches, agents.len().max(1))
        .into_iter()
        .enumerate()
    {
        let (k, members) = (
            group[0],
            group
                .iter()
                .filter_map(|&k| agents.get(k).copied())
                .collect::<Vec<usize>>(),
        );
        let (name, ink) = match members[..] {
            [] => (what.clone(), Ink::Tone(0)),
            [only] => (sheet.name(only), sheet.ink(only)),
            _ => (names(sheet.scenario, &members), Ink::Crowd),
        };
        figure.layer(&format!("curve-{}", k + 1), &name);
        let unstable = branches.line(k, false);
        if !unstable.is_empty() {
            figure.add(
                &format!("{name}, unstable"),
                Style::Line(2.0, true),
                ink,
                unstable,
            );
            if figure.legend.is_empty() {
                figure.key("Unstable");
            }
        }
        figure.curve(
            &name,
            Style::Line(2.4, false),
            ink,
            branches.line(k, true),
            0.85 - 0.09 * rank as f64,
        );
        for one in present.iter().filter(|_| sheet.options.shows("now")) {
            let marker = if one.stable {
                Marker::Dot
            } else {
                Marker::Ring
            };
            figure.add(
                &format!("{name}, now"),
                Style::Marks(marker),
                ink,
                vec![[now, one.numbers[k]]],
            );
        }
        let course = trend(
            &branches
                .columns
                .iter()
                .filter_map(|column| Some(column.1.first()?.numbers[k]))
                .collect::<Vec<f64>>(),
        );
        match courses.iter_mut().find(|known| known.0 == course) {
            _ if !sheet.options.shows(&format!("curve-{}", k + 1)) => {}
            Some(known) => known.1.extend(members),
            None => courses.push((course, members)),
        }
    }
    let subject = what.to_ascii_lowercase();
    let phrase = |(course, members): &(&str, Vec<usize>)| match members.len() {
        0 => (*course).to_owned(),
        count if count == sheet.agents() && count > 1 => format!("{course} for every agent"),
        _ => format!("{course} for {}", names(sheet.scenario, members)),
    };
    if !courses.is_empty() {
        let moves = listing(courses.iter().map(phrase).collect());
        figure.tell(
            &[],
            splits(branches)
                .unwrap_or_else(|| format!("As {varied} grows, the {subject} {moves}.")),
        );
    }
    figure
}

/// Says where the number of equilibria first changes, or that there are several throughout.
fn splits(branches: &Branches) -> Option<String> {
    let solved: Vec<&(f64, Vec<Finding>)> = branches
        .columns
        .iter()
        .filter(|column| !column.1.is_empty())
        .collect();
    let count = |count: usize| {
        if count == 1 {
            "one equilibrium".to_owned()
        } else {
            format!("{count} equilibria")
        }
    };
    let Some([(from, before), (to, after)]) = solved
        .windows(2)
        .find(|pair| pair[0].1.len() != pair[1].1.len())
    else {
        let several = solved.first().filter(|column| column.1.len() > 1);
        return several
            .map(|column| format!("{} were found at every setting.", count(column.1.len())));
    };
    let place = if short(*from) == short(*to) {
        format!("Near {}", short(*to))
    } else {
        format!("Between {} and {}", short(*from), short(*to))
    };
    let verb = if before.len() == 1 {
        "splits into"
    } else {
        "give way to"
    };
    Some(format!(
        "{place}, {} {verb} {}. Dashed branches are unstable.",
        count(before.len()),
        count(after.len())
    ))
}
