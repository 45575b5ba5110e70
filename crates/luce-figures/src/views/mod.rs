//! The five views. Each turns a scenario into figures and a report, in one or more stages.

mod bars;
mod branches;
mod camera;
mod crowd;
mod design;
mod equilibrium;
mod heat;
mod numbers;
mod optimum;
mod parameter;
mod plane;
mod risk;
mod surface;
mod sweep;
mod target;
mod triangle;

use luce::{Contract, Cost, Error, Team};
use luce_scenario::{Scenario, parse_number};

use crate::axis::{Axis, round_up};
use crate::figure::{Figure, Ink};
use crate::options::{Options, View};
use crate::report::{Block, Panel, Patch, Report};
use crate::text::{name, subscript};

/// The most agents that each have a colour and a curve of their own.
const FEW: usize = 8;

/// A view at one stage: its report, and a figure for each of the report's panels.
pub struct Frame {
    /// The words and numbers.
    pub report: Report,
    /// The drawings.
    pub figures: Vec<Figure>,
}

/// A view in the making.
struct Sheet<'a> {
    scenario: &'a Scenario,
    team: Team<'a>,
    options: &'a Options,
    stage: usize,
    progress: &'a dyn Fn(f64),
    frame: Frame,
}

impl<'a> Sheet<'a> {
    fn new(
        scenario: &'a Scenario,
        options: &'a Options,
        stage: usize,
        progress: &'a dyn Fn(f64),
    ) -> Result<Self, Error> {
        let frame = Frame { report: Report::default(), figures: Vec::new() };
        Ok(Self { scenario, team: scenario.team()?, options, stage, progress, frame })
    }

    fn agents(&self) -> usize {
        self.scenario.agents.len()
    }

    fn name(&self, agent: usize) -> String {
        name(self.scenario, agent)
    }

    fn cost(&self, agent: usize) -> &'a dyn Cost {
        &self.scenario.agents[agent].cost
    }

    fn ink(&self, agent: usize) -> Ink {
        Ink::Agent((agent % FEW) as u8)
    }

    fn is_dragged(&self) -> bool {
        self.options.held.is_some()
    }

    fn is_steep(&self) -> bool {
        is_steep(self.scenario)
    }

    /// The limit for an axis: `wanted`, unless a drag is holding the axes still.
    fn hold(&mut self, wanted: f64) -> f64 {
        let scales = &mut self.frame.report.scales;
        scales.push(self.options.held.as_ref().and_then(|held| held.get(scales.len()).copied()).unwrap_or(wanted));
        scales[scales.len() - 1]
    }

    /// A round limit with room above `largest`.
    fn limit(&mut self, largest: f64) -> f64 {
        self.hold(round_up(1.08 * largest))
    }

    /// The same for efforts, which end at 1.
    fn effort_limit(&mut self, largest: f64, room: f64) -> f64 {
        self.hold(round_up(room * largest).min(1.0))
    }

    fn effort_label(&self, agent: usize) -> String {
        format!("{}’s effort, p{}", self.name(agent), subscript(agent))
    }

    /// A square figure of two agents' efforts.
    fn effort_plane(&self, title: &str, pair: [usize; 2], size: [f64; 2]) -> Figure {
        let [x, y] = [0, 1].map(|i| Axis::new(self.effort_label(pair[i]), 0.0, size[i]));
        Figure { aspect: Some(1.0), ..Figure::new(title, x, y) }
    }

    fn show(&mut self, id: &'static str, slot: &'static str, figure: Figure, caption: impl Into<String>) {
        self.frame.report.panels.push(Panel { id, slot, title: figure.title.clone(), caption: caption.into() });
        self.frame.figures.push(figure);
    }

    fn say(&mut self, block: Block) {
        self.frame.report.blocks.push(block);
    }

    fn warn_of_large_budget(&mut self) {
        if !self.team.is_small_budget(self.scenario.budget) {
            self.say(Block::note(
                "This budget can buy someone’s certain success, which the paper rules out. The numbers still hold, \
                 but Theorem 1 (spending everything is the same as being maximal), the uniqueness in Theorem 2 \
                 and Proposition 2 no longer apply.",
            ));
        }
    }

    fn finish(mut self) -> Result<Frame, Error> {
        match self.options.view {
            View::Equilibrium => equilibrium::show(&mut self),
            View::Design => design::show(&mut self),
            View::Target => target::show(&mut self),
            View::Risk => risk::show(&mut self),
            View::Sweep => sweep::show(&mut self),
        }?;
        Ok(self.frame)
    }
}

/// Whether the costs leave every Luce contract just one equilibrium.
fn is_steep(scenario: &Scenario) -> bool {
    scenario.agents.iter().all(|agent| agent.cost.is_regular() && agent.cost.elasticity(0.0) >= 1.0)
}

fn largest(numbers: &[f64]) -> f64 {
    numbers.iter().copied().fold(0.0, f64::max)
}

/// Each agent's share of the budget when everyone succeeds, under a Luce contract.
fn shares_if_all_succeed(contract: &Contract) -> Option<Vec<f64>> {
    let Contract::Luce { weights, tiers } = contract else { return None };
    let first = tiers.iter().min()?;
    let leading: Vec<f64> =
        weights.iter().zip(tiers).map(|(&weight, tier)| if tier == first { weight } else { 0.0 }).collect();
    let top = largest(&leading);
    let total: f64 = leading.iter().map(|weight| weight / top).sum();
    Some(leading.iter().map(|weight| weight / top / total).collect())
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
    let mut frame = Sheet::new(scenario, options, stage, progress)?.finish()?;
    if let Some((before, own)) = pinned {
        let mut same = Options { held: Some(frame.report.scales.clone()), start: None, ..options.clone() };
        (same.target, same.selected) = (own.target.clone(), own.selected);
        same.x.range = frame.report.ranges.first().copied();
        // A heat map has no ghost, and one that cannot be solved is simply not drawn.
        let has_ghost = frame.report.ranges.len() < 2;
        if let Some(Ok(ghost)) = has_ghost.then(|| Sheet::new(before, &same, stage, &|_| ())?.finish()) {
            for (panel, figure) in ghost.report.panels.iter().zip(ghost.figures) {
                if let Some(index) = frame.report.panels.iter().position(|own| own.id == panel.id) {
                    frame.figures[index].haunt(figure);
                }
            }
        }
    }
    Ok(frame)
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
    match options.view {
        View::Equilibrium => direct && agents <= 1200 && (agents != 3 || is_steep(scenario)),
        View::Target | View::Risk => (direct || options.target.is_some()) && agents <= 12,
        View::Design | View::Sweep => false,
    }
}

/// What dragging the handle `id` to the data coordinates `at` changes. A figure's own id stands
/// for a click on it.
pub fn grab(scenario: &Scenario, options: &Options, id: &str, at: [f64; 2]) -> Result<Patch, Error> {
    let mut sheet = Sheet::new(scenario, options, 0, &|_| ())?;
    match id {
        "equilibrium" if sheet.agents() == 2 => plane::drag(&sheet, at),
        "equilibrium" if sheet.agents() == 3 => surface::drag(&mut sheet, at),
        "weights" if sheet.agents() == 3 => Ok(triangle::drag(&sheet, at)),
        "plane" => Ok(Patch { start: Some(at.map(|p| (p.clamp(0.0, 1.0) * 1e6).round() / 1e6)), ..Patch::default() }),
        "sweep" => Ok(sweep::click(&sheet, at)),
        "share" => Ok(design::click(&sheet, at)),
        _ if id.starts_with("target") => target::drag(&sheet, id[6..].parse().ok(), at),
        _ => Ok(Patch::default()),
    }
}

/// `x` to a few significant digits, so that a drag lands on numbers that can be read and typed.
fn rounded(x: f64, digits: usize) -> f64 {
    parse_number(&format!("{x:.*e}", digits - 1)).unwrap_or(x)
}
