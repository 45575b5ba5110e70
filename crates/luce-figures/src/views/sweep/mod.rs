//! The Sweep view: an outcome against one parameter as curves, or against two as a heat map.

mod curves;
mod heat;
mod parameter;

use luce::Error;
use luce_scenario::Scenario;

use super::shared::branches::{follow, stage_steps};
use super::shared::measure::{Finding, measure};
use super::shared::rounded;
use super::sheet::{FEW, Sheet};
use crate::axis::Axis;
use crate::figure::{Figure, Gesture, Ink, Marker, Point, Style};
use crate::options::{Outcome, SweepAxis};
use crate::report::{Block, Patch, Slot};
use crate::text::short;
use curves::{curves, outcome_label};

/// The scenario to sweep and its axes, with stand-ins for what does not apply, and notes on those.
fn prepare(sheet: &Sheet<'_>) -> Result<(Scenario, Vec<SweepAxis>, Vec<Block>), Error> {
    let (mut scenario, mut axes, mut notes) =
        (sheet.scenario.clone(), Vec::<SweepAxis>::new(), Vec::new());
    for mut parameter in [Some(sheet.options.x), sheet.options.y]
        .into_iter()
        .flatten()
    {
        parameter.agent = if parameter.is_by_agent() {
            parameter.agent.min(sheet.agents() - 1)
        } else {
            0
        };
        if axes
            .first()
            .is_some_and(|x| (x.name(), x.agent) == (parameter.name(), parameter.agent))
        {
            notes.push(Block::note(
                "Both axes name the same number, so this is a sweep along one. Choose another for a heat map.",
            ));
            continue;
        }
        if parameter.get(&scenario).is_none() {
            let mut changed = scenario.clone();
            let kind = changed.provide(parameter.name(), parameter.agent)?;
            if axes.iter().any(|x| x.get(&changed).is_none()) {
                notes.push(Block::note(
                    "No one kind has both of these numbers, so this is a sweep along the first.",
                ));
                continue;
            }
            scenario = changed;
            let mut note = Block::note(format!(
                "The present scenario has no {}, so this sweep starts from “{kind}”.",
                parameter.name()
            ));
            note.action("Use that", Patch::scenario(scenario.clone()));
            notes.push(note);
        }
        axes.push(parameter);
    }
    Ok((scenario, axes, notes))
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let (mut scenario, parameters, notes) = prepare(sheet)?;
    let outcome = sheet.options.outcome;
    let agents: Vec<usize> = match (sheet.agents(), parameters.len()) {
        (count @ ..=FEW, 1) => (0..count).collect(),
        (count, axes) => sheet.options.pair(count)[..3 - axes].to_vec(),
    };
    let (mut axes, mut now) = (Vec::new(), Vec::new());
    for parameter in &parameters {
        let range = parameter.range(&scenario).map(|end| sheet.hold(end));
        sheet.frame.report.ranges.push(range);
        axes.push(parameter.axis(&scenario, range));
        now.extend(parameter.get(&scenario));
    }
    let present = measure(&scenario, outcome, &agents).unwrap_or_default();
    let (mut failures, mut certain, mut finite) = (0, true, true);
    let mut probe = |settings: &[f64]| {
        let set = parameters
            .iter()
            .zip(settings)
            .try_for_each(|(parameter, &setting)| parameter.set(&mut scenario, setting));
        let findings = set
            .and_then(|()| measure(&scenario, outcome, &agents))
            .unwrap_or_default();
        failures += usize::from(findings.is_empty());
        certain &= findings.iter().all(|one| one.certain);
        finite &= findings
            .iter()
            .take(1)
            .flat_map(|one| &one.numbers)
            .all(|number| number.is_finite());
        findings
    };
    let by_agent = matches!(outcome, Outcome::Effort | Outcome::Weights);
    let names: Vec<String> = if by_agent {
        agents.iter().map(|&i| sheet.name(i)).collect()
    } else {
        vec![outcome_label(outcome).into()]
    };
    let mut figure = if let [x, y] = axes.as_slice() {
        let label = if by_agent {
            format!(
                "{}: {}",
                names[0],
                outcome_label(outcome).to_ascii_lowercase()
            )
        } else {
            names[0].clone()
        };
        let mut figure = map(sheet, x, y, &label, &mut probe);
        figure.layer("now", "The present setting");
        figure
            .add(
                "Now",
                Style::Marks(Marker::Dot),
                Ink::Text,
                vec![[now[0], now[1]]],
            )
            .data = [&now[..], present.first().map_or(&[], |one| &one.numbers)].concat();
        figure.key("The present scenario");
        figure
    } else {
        let branches = follow(sheet, &axes[0], &mut |setting| probe(&[setting]));
        curves(
            sheet,
            &axes[0],
            &branches,
            if by_agent { &agents } else { &[] },
            now[0],
            &present,
        )
    };
    figure.tell(&[], "Click to move the scenario there.");
    figure.click = Some(Gesture::SetParameters);
    sheet.show("sweep", Slot::Main, figure);

    let mut block = Block::new("numbers", "At the present setting", "");
    axes.iter()
        .zip(&now)
        .for_each(|(axis, &setting)| block.fact(&axis.label, setting));
    names
        .iter()
        .zip(present.iter().take(1).flat_map(|one| &one.numbers))
        .for_each(|(name, &x)| {
            block.fact(
                &if by_agent {
                    format!("{name}: {}", outcome_label(outcome).to_ascii_lowercase())
                } else {
                    name.clone()
                },
                x,
            )
        });
    sheet.say(block);
    notes.into_iter().for_each(|note| sheet.say(note));
    if !certain {
        sheet.say(Block::note(match outcome {
            Outcome::Effort | Outcome::Value => {
                "At some settings there may be equilibria that the search did not find."
            }
            Outcome::Weights | Outcome::Loss => {
                "At some settings the optimum is the best found, and is not proved global."
            }
        }));
    }
    if !finite {
        sheet.say(Block::note(
            "Where someone makes no effort this objective is −∞, and nothing is drawn.",
        ));
    }
    if failures > 0 {
        sheet.say(Block::note(format!(
            "{failures} of the settings are left blank: they lie outside the model, or the solver did not converge there."
        )));
    }
    Ok(())
}

fn map(
    sheet: &mut Sheet<'_>,
    x: &Axis,
    y: &Axis,
    label: &str,
    probe: &mut dyn FnMut(&[f64]) -> Vec<Finding>,
) -> Figure {
    let steps = stage_steps(sheet, [6, 16, 40], 25);
    let mut grid = vec![Vec::new(); steps + 1];
    for (row, numbers) in grid.iter_mut().enumerate() {
        for column in 0..=steps {
            let findings = probe(&[
                x.value(column as f64 / steps as f64),
                y.value(row as f64 / steps as f64),
            ]);
            numbers.push(findings.first().map_or(f64::NAN, |one| one.numbers[0]));
            (sheet.progress)(
                (row * (steps + 1) + column + 1) as f64 / ((steps + 1) * (steps + 1)) as f64,
            );
        }
    }
    let mut figure = Figure::new(
        format!("{label}, against two parameters"),
        x.clone(),
        y.clone(),
    );
    figure.layer("map", "The heat map");
    heat::paint(&mut figure, label, &grid);
    let cells = grid.iter().enumerate().flat_map(|(row, numbers)| {
        numbers
            .iter()
            .enumerate()
            .map(move |(column, &number)| (number, column, row))
    });
    if let Some((most, column, row)) = cells
        .filter(|cell| cell.0.is_finite())
        .max_by(|a, b| a.0.total_cmp(&b.0))
    {
        let [x, y] = [(x, column), (y, row)]
            .map(|(axis, step)| short(axis.value(step as f64 / steps as f64)));
        figure.tell(&["map"], format!("Lighter is higher, up to {} at ({x}, {y}). Where equilibria are several, the principal’s favourite counts.", short(most)));
    }
    figure
}

pub fn click(sheet: &Sheet<'_>, at: Point) -> Result<Patch, Error> {
    let (mut scenario, parameters, _) = prepare(sheet)?;
    for (parameter, setting) in parameters.iter().zip(at) {
        let [from, to] = parameter.range(&scenario);
        parameter.set(
            &mut scenario,
            rounded(setting, if to > 1.5 * from { 3 } else { 9 }),
        )?;
    }
    Ok(Patch::scenario(scenario))
}
