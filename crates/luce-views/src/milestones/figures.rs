//! The figures of the Milestones view.

use luce::{StageEquilibrium, StandardObjective};
use luce_digits::short;
use luce_document::Layer;
use luce_document::milestones::best_of;
use luce_plot::{Anchor, Axis, Figure, Ink, LabelAt, Marker, Point, Rect, Size, Style, Tick, Vec2};

use super::words::{counts_finishers, score};
use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::shared::region::fill_below;
use crate::sheet::{FEW, Sheet};

/// Draws what each milestone prize brings under the plain rule.
pub(super) fn hill(
    sheet: &mut Sheet<'_>,
    rules: &[(f64, StageEquilibrium)],
    now: &StageEquilibrium,
) {
    let (budget, milestones, money) = (
        sheet.scenario.budget,
        &sheet.options.milestones,
        sheet.money(),
    );
    let at =
        |part: f64, found: &StageEquilibrium| Point::new(part * budget, score(sheet, found.value));
    let line: Vec<Point> = rules.iter().map(|(part, found)| at(*part, found)).collect();
    let (start, here, peak) = (
        line[0],
        at(milestones.part(), now),
        at(best_of(rules).0, &best_of(rules).1),
    );
    let lowest = line.iter().map(|point| point.y).fold(0.0, f64::min);
    let bottom = -sheet.hold(
        Layer::Milestone,
        AxisEnd::Bottom,
        if lowest < 0.0 {
            luce_plot::round_up(-lowest)
        } else {
            0.0
        },
    );
    let top = sheet
        .limit(
            Layer::Milestone,
            AxisEnd::Top,
            1.1 * peak.y.max(-0.1 * lowest),
        )
        .max(1.05 * peak.y);
    let name = milestones.name(milestones.stages().len() - 2);
    let marks = [0.0, 1.0, 0.5, 0.25, 0.75]
        .map(|part| Tick::new(part * budget, money.write(part * budget)));
    let x = Axis::new(
        format!("Prize for “{name:.24}”, if nobody finishes"),
        -0.02 * budget,
        1.02 * budget,
    )
    .marked(marks);
    let what = if counts_finishers(sheet) {
        "Finishers in 100 contests"
    } else {
        sheet.value_name()
    };
    let mut figure = Figure::new(
        "What each milestone prize brings",
        x,
        Axis::new(what, bottom, top),
    );
    figure.add(what, Style::solid(3.2), Ink::Tone(0), line);
    figure.caption(format!(
        "Those who finish share {}. Without a milestone prize, the curve starts at {}.",
        money.write(budget),
        short(start.y)
    ));
    figure.layer(Layer::Optimum, "The best prize");
    figure.point(
        &format!("{} gets {}", money.write(peak.x), short(peak.y)),
        Marker::Star,
        peak,
        &[],
    );
    if 0.0 < peak.x && peak.x < budget && !sheet.is_priced() {
        figure.caption_for(&[Layer::Optimum], "Up to the star, a larger prize helps, because more teams get that far. Beyond it, finishing adds too little.");
    }
    figure.layer(Layer::Equilibrium, "Your prize");
    figure.point("Your prize", Marker::Dot, here, &[]);
    figure.handle("Your prize: move it to set the milestone prize", here);
    figure.caption_for(&[Layer::Equilibrium], "Drag the dot to try another prize.");
    sheet.add_figure(Layer::Milestone, Slot::Main, figure);
}

/// Returns each of an agent's chances of passing a stage, counted from the start.
fn passes(chances: &[f64]) -> Vec<f64> {
    (1..=chances.len())
        .map(|stages| chances[..stages].iter().product())
        .collect()
}

/// Draws how far each team gets, without the milestone prize and with it. A crowd is drawn as its average team.
pub(super) fn progress(sheet: &mut Sheet<'_>, without: &StageEquilibrium, now: &StageEquilibrium) {
    let names: Vec<String> = (0..now.chances[0].len())
        .map(|stage| sheet.options.milestones.name(stage))
        .collect();
    let is_crowd = sheet.agents() > FEW;
    let teams = if is_crowd { 1 } else { sheet.agents() };
    let row_of = |found: &StageEquilibrium, team: usize| -> Vec<f64> {
        let rows = if is_crowd {
            &found.chances[..]
        } else {
            &found.chances[team..=team]
        };
        (0..names.len())
            .map(|k| 100.0 * rows.iter().map(|row| passes(row)[k]).sum::<f64>() / rows.len() as f64)
            .collect()
    };
    let team_name = |team: usize| {
        if is_crowd {
            "Average team".into()
        } else {
            sheet.name(team)
        }
    };
    let height = |team: usize| (teams - team) as f64;
    let y = Axis::new("", 0.45, teams as f64 + 0.55)
        .marked((0..teams).map(|team| Tick::new(height(team), team_name(team))));
    let x = Axis::new("Contests out of 100", 0.0, 150.0)
        .marked([0.0, 100.0, 50.0].map(|count| Tick::new(count, short(count))));
    let mut figure = Figure::new("How far each team gets", x, y);
    figure.columns.clone_from(&names);
    for team in 0..teams {
        for (label, found, middle) in [
            ("Finish only", without, height(team) + 0.2),
            ("With your prize", now, height(team) - 0.2),
        ] {
            let counts = row_of(found, team);
            let bar = |count: f64, half: f64| Rect::new(0.0, middle - half, count, middle + half);
            let series = figure.blocks(label, vec![bar(100.0, 0.16)], Ink::Wash, None);
            (series.tags, series.data) = (vec![team_name(team)], counts.clone());
            // Each later stage is a thicker bar, so that all of them show.
            for (k, &count) in counts.iter().enumerate() {
                let thickness = 0.16 * (k + 1) as f64 / counts.len() as f64;
                figure.blocks(
                    "",
                    vec![bar(count, thickness)],
                    if is_crowd { Ink::Crowd } else { Ink::hue(team) },
                    None,
                );
            }
            let listed: Vec<String> = counts
                .iter()
                .map(|&count| luce_digits::significant(count, 2))
                .collect();
            let beside = Anchor::Beside {
                at: Point::new(100.0, middle),
                direction: Vec2::new(1.0, 0.0),
            };
            figure.label(
                &format!("{label}\n{}", listed.join(", ")),
                Ink::Text,
                beside,
            );
        }
    }
    figure.caption(format!(
        "The numbers say how often a team passes each stage, in order: {}. The bar gets thicker with each stage.",
        names.join(", ")
    ));
    sheet.add_figure(Layer::Progress, Slot::Below, figure);
}

/// Draws two agents' best chances of finishing, with milestones and without. With `has_time`, it solves for more points.
pub(super) fn frontier(sheet: &mut Sheet<'_>, now: &StageEquilibrium, has_time: bool) {
    const TITLE: &str = "The frontier, with and without milestones";
    /// How many times more the first agent's finish is worth than the second's. The ends give one of them priority.
    const FEW_RATIOS: [f64; 3] = [1e3, 1.0, 1e-3];
    const RATIOS: [f64; 15] = [
        1e3, 5.0, 3.0, 2.2, 1.7, 1.4, 1.2, 1.0, 0.83, 0.71, 0.59, 0.45, 0.33, 0.2, 1e-3,
    ];
    let Ok(team) = sheet.team.clone().with_pay_price(0.0) else {
        return;
    };
    if !sheet.wants_figure(Layer::StageFrontier, TITLE) {
        return;
    }
    let mut stages = sheet.options.milestones.for_solver();
    stages.iter_mut().for_each(|stage| stage.value = 0.0);
    let solve = |&ratio: &f64| {
        team.optimize_stages(
            sheet.scenario.budget,
            &stages,
            &StandardObjective::Linear {
                values: vec![ratio, 1.0],
            },
        )
        .ok()
    };
    let found: Vec<luce::StageOptimum> = (if has_time { &RATIOS[..] } else { &FEW_RATIOS })
        .iter()
        .filter_map(solve)
        .collect();
    let point = |p: &[f64]| Point::new(p[0], p[1]);
    let with: Vec<Point> = found.iter().map(|best| point(&best.p)).collect();
    let without: Vec<Point> = found
        .iter()
        .map(|best| point(&best.finish_only_p))
        .collect();
    let (Some(first), Some(last)) = (with.first(), with.last()) else {
        return;
    };
    let size = Size::new(
        sheet.effort_limit(Layer::StageFrontier, AxisEnd::Right, 1.25 * first.x),
        sheet.effort_limit(Layer::StageFrontier, AxisEnd::Top, 1.25 * last.y),
    );
    let mut figure = sheet.effort_plane(TITLE, [0, 1], size);
    [figure.x.label, figure.y.label] =
        [0, 1].map(|team| format!("{}’s chance of finishing", sheet.name(team)));
    fill_below(&mut figure, &with);
    for (name, ink, line) in [
        ("With milestones", Ink::Tone(0), with),
        ("Finish only", Ink::Text, without),
    ] {
        figure.decorate(Style::Marks(Marker::SmallDot), ink, line.clone());
        figure.curve(name, Style::solid(3.0), ink, line, LabelAt(0.5));
    }
    figure.point("Your prize", Marker::Dot, point(&now.p), &[]);
    figure.caption("Each small dot is the best contract found for one way of valuing the two teams’ finishes, if pay is free. Straight lines join them.");
    sheet.add_figure(Layer::StageFrontier, Slot::Below, figure);
}
