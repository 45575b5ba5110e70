//! Two agents: best responses, equilibria and the frontier in the plane of efforts.

use luce::{Error, Objective};

use super::solved::{Solved, mark_points, nearest_on};
use crate::draw::{between, span};
use crate::figure::{Anchor, Gesture, Ink, Marker, Point, Style, trace};
use crate::report::{Patch, Slot};
use crate::views::shared::adopt::move_to;
use crate::views::shared::region::{limits, shade};
use crate::views::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    let scenario = sheet.scenario;
    let slice = sheet.team.slice(scenario.budget, &[0.0; 2], [0, 1])?;
    let (ends, frontier) = (slice.ends(), slice.frontier(80));
    let size = limits(sheet, ends);
    let mut figure = sheet.effort_plane("The two agents’ efforts", [0, 1], size);
    shade(&mut figure, &frontier);

    // Each reward is linear in the other's effort.
    let rewards = |other: f64| {
        sheet
            .team
            .accounts(scenario.budget, &scenario.contract, &[other; 2])
            .map(|at| at.reward)
    };
    let (alone, together) = (rewards(0.0)?, rewards(1.0)?);
    let reply = |i: usize, other: f64| {
        sheet
            .cost(i)
            .effort((1.0 - other) * alone[i] + other * together[i])
    };
    let level = |t: f64| {
        [
            t * size[0],
            equal_value(scenario.goal(), solved.value(), t * size[0]),
        ]
    };
    let curves = [
        trace(&|t| [reply(0, t * size[1]), t * size[1]], size),
        trace(&|t| [t * size[0], reply(1, t * size[0])], size),
    ];
    figure.layer("equal-value", "Line of equal value");
    figure.curve(
        "Equal value",
        Style::Line(1.1, true),
        Ink::Muted,
        trace(&level, size),
        0.12,
    );
    figure.layer("frontier", "Maximal frontier");
    figure.add(
        "Maximal frontier",
        Style::Line(4.0, false),
        Ink::Text,
        frontier,
    );
    figure.label_line("Maximal\nfrontier", 0.75);
    for (i, curve) in curves.into_iter().enumerate() {
        let name = format!("{}’s best response", sheet.name(i));
        figure.layer(&format!("response-{}", i + 1), &name);
        figure.add(&name, Style::Line(2.4, false), sheet.ink(i), curve);
        figure.label_line(&format!("{}’s\nbest response", sheet.name(i)), 0.92);
    }

    if let Some(start) = sheet.options.start {
        figure.layer("drift", "Drift toward best responses");
        let steps = (300.0 * sheet.options.played.unwrap_or(1.0).clamp(0.0, 1.0).powi(2)) as usize;
        let drift = |&at: &Point| Some(between(at, [reply(0, at[1]), reply(1, at[0])], 0.04));
        let path: Vec<Point> = std::iter::successors(Some(start), drift)
            .take(steps + 1)
            .collect();
        figure.add(
            "",
            Style::Marks(Marker::Speck),
            Ink::Tone(0),
            vec![start, path[steps]],
        );
        figure.add(
            "Drift toward best responses",
            Style::Line(2.0, false),
            Ink::Tone(0),
            path,
        );
        figure.label("Start", Ink::Tone(0), Anchor::Near(start));
    }
    figure.layer("ends", "The frontier’s ends");
    figure.add("", Style::Marks(Marker::Speck), Ink::Text, ends.to_vec());
    for i in (0..2).filter(|&i| ends[i][i] < 1.0 && span(ends[0], ends[1]) > 0.04 * size[0]) {
        figure.label(
            &format!("{}\nfirst", sheet.name(i)),
            Ink::Muted,
            Anchor::Outside(ends[i], [[0.0, ends[0][1]], [ends[1][0], 0.0]][i]),
        );
    }
    mark_points(&mut figure, solved, &|p| [p[0], p[1]]);
    let at = [solved.p()[0], solved.p()[1]];
    figure.click = Some(Gesture::StartDrift);
    figure.handle(
        Gesture::AlongFrontier,
        "Equilibrium: move it to set the weights",
        at,
    );
    if solved.found.equilibria.len() == 1 {
        figure.tell(
            &["response-1", "response-2", "equilibrium"],
            "The best responses meet at the equilibrium.",
        );
    }
    figure.tell(&["equilibrium", "frontier"], verdict);
    sheet.show("plane", Slot::Main, figure);
    Ok(())
}

/// The second effort that has this `value` together with the `first`. Where none does, it is just
/// outside the plot.
fn equal_value(objective: &dyn Objective, value: f64, first: f64) -> f64 {
    let [least, most] = [0.0, 1.0].map(|second| objective.value(&[first, second]));
    if objective.is_multilinear() {
        return (value - least) / (most - least);
    }
    if !(least..=most).contains(&value) {
        return if value < least { -0.01 } else { 1.01 };
    }
    let halve = |[low, high]: [f64; 2], _| {
        let middle = 0.5 * (low + high);
        if objective.value(&[first, middle]) < value {
            [middle, high]
        } else {
            [low, middle]
        }
    };
    (0..50).fold([0.0, 1.0], halve)[1]
}

pub fn click(at: Point) -> Patch {
    Patch {
        start: Some(at.map(|p| (p.clamp(0.0, 1.0) * 1e6).round() / 1e6)),
        ..Patch::default()
    }
}

/// Sets the weights that put the equilibrium at the frontier's nearest point; its ends set priority.
pub fn drag(sheet: &Sheet<'_>, at: Point) -> Result<Patch, Error> {
    const STEPS: usize = 200;
    let frontier = sheet
        .team
        .slice(sheet.scenario.budget, &[0.0; 2], [0, 1])?
        .frontier(STEPS);
    let size = [0, 1].map(|i| {
        sheet
            .options
            .held
            .iter()
            .flatten()
            .nth(i)
            .copied()
            .unwrap_or(1.0)
    });
    let on_screen = |p: &Point| [p[0] / size[0], p[1] / size[1]];
    let place = nearest_on(
        &frontier.iter().map(on_screen).collect::<Vec<Point>>(),
        on_screen(&at),
    );
    let p = match place {
        ..0.5 => frontier[0].to_vec(),
        _ if place > STEPS as f64 - 0.5 => frontier[STEPS].to_vec(),
        _ => {
            let toward = between(
                frontier[place as usize],
                frontier[place as usize + 1],
                place.fract(),
            );
            sheet.team.frontier_along(sheet.scenario.budget, &toward)?
        }
    };
    move_to(sheet, &p, Some(3))
}
