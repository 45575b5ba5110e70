//! The five views. Each turns a scenario into figures and a report, in one or more stages.

mod cost;
mod design;
mod equilibrium;
mod play;
mod risk;
mod shared;
mod sheet;
mod sweep;
mod target;

use luce::{Contract, Error, Shape};
use luce_scenario::Scenario;

use crate::figure::{Gesture, Point};
use crate::options::{Options, Outcome, View};
use crate::report::{Panel, Patch, Slot};
pub use cost::cost_figure;
use shared::largest;
pub use shared::shares_if_all_succeed;
pub use sheet::{FEW, Frame};
use sheet::{Sheet, is_steep};

fn build(
    scenario: &Scenario,
    options: &Options,
    stage: usize,
    progress: &dyn Fn(f64),
) -> Result<Frame, Error> {
    let mut sheet = Sheet::new(scenario, options, stage, progress)?;
    match options.view {
        View::Equilibrium => equilibrium::show(&mut sheet),
        View::Design => design::show(&mut sheet),
        View::Target => target::show(&mut sheet),
        View::Risk => risk::show(&mut sheet),
        View::Sweep => sweep::show(&mut sheet),
        View::Play => play::show(&mut sheet),
    }?;
    sheet.layer("caption", "Captions");
    if sheet.layer("model", "The model in words") {
        sheet.frame.report.rules = shared::rules::rules(&sheet);
    }
    let Frame { report, figures } = &mut sheet.frame;
    // A lesson can choose another figure than the main one to stand alone.
    if let Some(chosen) = report
        .panels
        .iter()
        .position(|panel| options.lead.as_deref() == Some(panel.id))
    {
        (report.panels, *figures) = (
            vec![Panel {
                slot: Slot::Main,
                ..report.panels[chosen].clone()
            }],
            vec![figures.swap_remove(chosen)],
        );
    }
    Ok(sheet.frame)
}

/// The view that `options` names, from stage 0 up while its report says that there is more.
///
/// The curves of `pinned` appear as a ghost. Long stages call `progress` with the part done.
pub fn frame(
    scenario: &Scenario,
    options: &Options,
    pinned: Option<(&Scenario, &Options)>,
    stage: usize,
    progress: &dyn Fn(f64),
) -> Result<Frame, Error> {
    let mut frame = build(scenario, options, stage, progress)?;
    if let Some((before, own)) = pinned {
        if let Some(wider) = widened(scenario, before, options, &frame.report.scales) {
            frame = build(scenario, &wider, stage, progress)?;
        }
        let mut same = Options {
            held: Some(frame.report.scales.clone()),
            start: None,
            ..options.clone()
        };
        (same.target, same.selected) = (own.target.clone(), own.selected);
        same.x.range = frame.report.ranges.first().copied();
        // A heat map or a game has no ghost, and one that cannot be solved is simply not drawn.
        let has_ghost = frame.report.ranges.len() < 2 && options.view != View::Play;
        if let Some(Ok(ghost)) = has_ghost.then(|| build(before, &same, stage, &|_| ())) {
            for (panel, figure) in ghost.report.panels.iter().zip(ghost.figures) {
                if let Some(index) = frame
                    .report
                    .panels
                    .iter()
                    .position(|own| own.id == panel.id)
                {
                    frame.figures[index].haunt(figure);
                }
            }
        }
    }
    Ok(frame)
}

/// Options whose axes have room for the ghost too, where it needs more and is cheap to measure.
fn widened(
    now: &Scenario,
    before: &Scenario,
    options: &Options,
    scales: &[f64],
) -> Option<Options> {
    let small = [now, before].map(|scenario| scenario.agents.len()) == [2, 2];
    if !small || options.view != View::Equilibrium || options.held.is_some() {
        return None;
    }
    let wanted = build(before, options, 0, &|_| ()).ok()?.report.scales;
    let both: Vec<f64> = scales.iter().zip(&wanted).map(|(a, b)| a.max(*b)).collect();
    (wanted.len() == scales.len() && both != scales).then(|| Options {
        held: Some(both),
        ..options.clone()
    })
}

/// Whether stage 0 surely takes less than a frame, so that it need not go to a worker.
pub fn is_quick(scenario: &Scenario, options: &Options) -> bool {
    let agents = scenario.agents.len();
    let direct = match &scenario.contract {
        Contract::Luce { weights, .. } => {
            let lightest = weights.iter().copied().fold(f64::INFINITY, f64::min);
            agents <= 2 || is_steep(scenario) && largest(weights) < 1e9 * lightest
        }
        Contract::PieceRate { .. } => true,
        Contract::BonusPool { .. } => agents <= 20,
        _ => agents <= 2,
    };
    // Few agents whose optimum is nearly always proved by the first climb.
    let easy = agents <= 40
        && is_steep(scenario)
        && (agents <= 3
            || scenario.goal().shape() == Shape::Linear && options.outcome == Outcome::Effort);
    match options.view {
        View::Equilibrium => direct && agents <= 1200 && (agents != 3 || is_steep(scenario)),
        View::Target | View::Risk => (direct || options.target.is_some()) && agents <= 40,
        View::Play => {
            direct && options.play.class.is_none() && agents * (1 + options.play.rounds()) <= 10_000
        }
        View::Design => direct && easy,
        View::Sweep => direct && easy && options.y.is_none() && options.x.quantity.track.elastic,
    }
}

/// The efforts that the Target and Risk views describe.
pub fn target_of(scenario: &Scenario, options: &Options) -> Result<Vec<f64>, Error> {
    Ok(shared::wanted::resolve(&Sheet::new(scenario, options, 0, &|_| ())?)?.0)
}

/// What a drag or a click to the data coordinates `at` changes.
pub fn respond(
    scenario: &Scenario,
    options: &Options,
    gesture: Gesture,
    at: Point,
) -> Result<Patch, Error> {
    let mut sheet = Sheet::new(scenario, options, 0, &|_| ())?;
    // The figure on screen can still be of a scenario with other agents.
    match (gesture, sheet.agents()) {
        (Gesture::AlongFrontier, 2) => equilibrium::plane::drag(&sheet, at),
        (Gesture::OverSurface, 3) => equilibrium::surface::drag(&mut sheet, at),
        (Gesture::Weights, 3) => Ok(equilibrium::triangle::drag(&sheet, at)),
        (Gesture::AlongFrontier | Gesture::OverSurface | Gesture::Weights, _) => {
            Ok(Patch::default())
        }
        (Gesture::StartDrift, _) => Ok(equilibrium::plane::click(at)),
        (Gesture::SetParameters, _) => sweep::click(&sheet, at),
        (Gesture::SetValue, _) => design::share::click(&sheet, at),
        (Gesture::Target(agent), _) => target::drag(&sheet, agent, at),
    }
}
