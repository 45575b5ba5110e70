//! Two agents: best responses, equilibria and the frontier in the plane of efforts.

use luce::{Error, Objective};

use super::Sheet;
use super::equilibrium::{Solved, move_to};
use super::optimum::optimum_name;
use crate::draw::{between, span};
use crate::figure::{Anchor, Figure, Ink, Marker, Point, Style, trace};
use crate::report::Patch;

/// Axis limits with room for the frontier's `ends`: the same for both, unless they differ widely.
pub(super) fn limits(sheet: &mut Sheet<'_>, ends: [Point; 2]) -> Point {
    let (wide, tall) = (ends[0][0], ends[1][1]);
    [wide, tall].map(|own| sheet.effort_limit(if own > 0.2 * wide.max(tall) { wide.max(tall) } else { own }, 1.25))
}

/// Shades what is implementable below a frontier that runs from its first end to its second.
pub(super) fn shade(figure: &mut Figure, frontier: &[Point]) {
    let (first, last) = (frontier[0], frontier[frontier.len() - 1]);
    figure.add("", Style::Area, Ink::Wash, [&[[0.0, last[1]], [0.0; 2], [first[0], 0.0]], frontier].concat());
    figure.label("Implementable", Ink::Muted, Anchor::Around(frontier[frontier.len() / 2].map(|p| 0.45 * p)));
}

pub(super) fn show(sheet: &mut Sheet<'_>, solved: &Solved, caption: String) -> Result<(), Error> {
    let scenario = sheet.scenario;
    let slice = sheet.team.slice(scenario.budget, &[0.0; 2], [0, 1])?;
    let (ends, frontier) = (slice.ends(), slice.frontier(80));
    let size = limits(sheet, ends);
    let mut figure = sheet.effort_plane("Best responses and the maximal frontier", [0, 1], size);
    shade(&mut figure, &frontier);

    // Each reward is linear in the other's effort, and the value in each effort.
    let rewards =
        |other: f64| sheet.team.accounts(scenario.budget, &scenario.contract, &[other; 2]).map(|at| at.reward);
    let (alone, together) = (rewards(0.0)?, rewards(1.0)?);
    let reply = |i: usize, other: f64| sheet.cost(i).effort((1.0 - other) * alone[i] + other * together[i]);
    let level = |t: f64| {
        let [least, most] = [0.0, 1.0].map(|second| scenario.objective.value(&[t * size[0], second]));
        [t * size[0], (solved.value() - least) / (most - least)]
    };
    let curves = [
        trace(&|t| [reply(0, t * size[1]), t * size[1]], size),
        trace(&|t| [t * size[0], reply(1, t * size[0])], size),
    ];
    figure.add("Equal value", Style::Line(1.3, true), Ink::Muted, trace(&level, size));
    figure.add("Maximal frontier", Style::Line(4.0, false), Ink::Text, frontier);
    let (equal_value, maximal) = (figure.series.len() - 2, figure.series.len() - 1);
    for (i, curve) in curves.into_iter().enumerate() {
        figure.add(&format!("{}’s best response", sheet.name(i)), Style::Line(2.4, false), sheet.ink(i), curve);
        figure.label_line(&format!("{}’s\nbest response", sheet.name(i)), 0.92);
    }
    figure.label("Maximal\nfrontier", Ink::Text, Anchor::Along(maximal, 0.75));
    figure.label("Equal value", Ink::Muted, Anchor::Along(equal_value, 0.12));

    if let Some(start) = sheet.options.start {
        let steps = (300.0 * sheet.options.played.unwrap_or(1.0).clamp(0.0, 1.0).powi(2)) as usize;
        let drift = |&at: &Point| Some(between(at, [reply(0, at[1]), reply(1, at[0])], 0.04));
        let path: Vec<Point> = std::iter::successors(Some(start), drift).take(steps + 1).collect();
        figure.add("", Style::Marks(Marker::Speck), Ink::Tone(0), vec![start, path[steps]]);
        figure.add("Drift toward best responses", Style::Line(2.0, false), Ink::Tone(0), path);
        figure.label("Start", Ink::Tone(0), Anchor::Near(start));
    }
    figure.add("", Style::Marks(Marker::Speck), Ink::Text, ends.to_vec());
    mark_points(&mut figure, solved, &|p| [p[0], p[1]]);
    for i in (0..2).filter(|&i| ends[i][i] < 1.0 && span(ends[0], ends[1]) > 0.04 * size[0]) {
        figure.label(
            &format!("{}\nfirst", sheet.name(i)),
            Ink::Muted,
            Anchor::Outside(ends[i], [[0.0, ends[0][1]], [ends[1][0], 0.0]][i]),
        );
    }
    let at = [solved.p()[0], solved.p()[1]];
    figure.handle("equilibrium", "Equilibrium: move along the frontier to set the weights", at);
    sheet.show("plane", "main", figure, caption);
    Ok(())
}

/// Marks the optimum and every equilibrium, with unstable ones hollow.
pub(super) fn mark_points(figure: &mut Figure, solved: &Solved, place: &dyn Fn(&[f64]) -> Point) {
    let (all, with_data) = (&solved.found.equilibria, !figure.columns.is_empty());
    let mut mark = |name: &str, marker: Marker, p: &[f64]| {
        figure.point(name, marker, place(p)).data = if with_data { p.to_vec() } else { Vec::new() };
    };
    if let Some(best) = &solved.optimum {
        mark(optimum_name(best), Marker::Star, &best.p);
    }
    for (rank, one) in all.iter().enumerate().take(12) {
        let name = match (all.len(), one.stable) {
            (1, _) => "Equilibrium".to_owned(),
            (_, true) => format!("Equilibrium {}", rank + 1),
            (_, false) => format!("Equilibrium {}, unstable", rank + 1),
        };
        mark(&name, if one.stable { Marker::Dot } else { Marker::Ring }, &one.p);
    }
}

/// How far along `line` its nearest point to `at` lies, as an index with a fraction.
pub(super) fn nearest_on(line: &[Point], at: Point) -> f64 {
    let mut best = (f64::INFINITY, 0.0);
    for (k, pair) in line.windows(2).enumerate() {
        let along: f64 = (0..2).map(|i| (at[i] - pair[0][i]) * (pair[1][i] - pair[0][i])).sum();
        let part = (along / span(pair[0], pair[1]).powi(2).max(1e-300)).clamp(0.0, 1.0);
        let distance = span(at, between(pair[0], pair[1], part));
        if distance < best.0 {
            best = (distance, k as f64 + part);
        }
    }
    best.1
}

/// Sets the weights that put the equilibrium at the frontier's nearest point; its ends set priority.
pub(super) fn drag(sheet: &Sheet<'_>, at: Point) -> Result<Patch, Error> {
    const STEPS: usize = 200;
    let frontier = sheet.team.slice(sheet.scenario.budget, &[0.0; 2], [0, 1])?.frontier(STEPS);
    let size = [0, 1].map(|i| sheet.options.held.iter().flatten().nth(i).copied().unwrap_or(1.0));
    let on_screen = |p: &Point| [p[0] / size[0], p[1] / size[1]];
    let place = nearest_on(&frontier.iter().map(on_screen).collect::<Vec<Point>>(), on_screen(&at));
    let p = match place {
        ..0.5 => frontier[0].to_vec(),
        _ if place > STEPS as f64 - 0.5 => frontier[STEPS].to_vec(),
        _ => {
            let toward = between(frontier[place as usize], frontier[place as usize + 1], place.fract());
            sheet.team.frontier_along(sheet.scenario.budget, &toward)?
        }
    };
    move_to(sheet, &p, Some(3))
}
