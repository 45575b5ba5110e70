//! A view in the making: what it draws on, and the figures and words that it has so far.

use luce::{Cost, Error, Team};
use luce_scenario::Scenario;

use crate::axis::{Axis, round_up};
use crate::figure::{Figure, Ink, Layer};
use crate::options::Options;
use crate::report::{Block, Panel, Report, Slot};
use crate::text::{name, subscript};

/// The most agents that each have a colour and a curve of their own.
pub const FEW: usize = crate::draw::AGENT_COLORS;

/// A view at one stage: its report, and a figure for each of the report's panels.
pub struct Frame {
    /// The words and numbers.
    pub report: Report,
    /// The drawings.
    pub figures: Vec<Figure>,
}

/// A view in the making.
pub struct Sheet<'a> {
    pub scenario: &'a Scenario,
    pub team: Team<'a>,
    pub options: &'a Options,
    pub stage: usize,
    pub progress: &'a dyn Fn(f64),
    pub frame: Frame,
}

impl<'a> Sheet<'a> {
    pub fn new(
        scenario: &'a Scenario,
        options: &'a Options,
        stage: usize,
        progress: &'a dyn Fn(f64),
    ) -> Result<Self, Error> {
        let frame = Frame {
            report: Report::default(),
            figures: Vec::new(),
        };
        Ok(Self {
            scenario,
            team: scenario.team()?,
            options,
            stage,
            progress,
            frame,
        })
    }

    pub fn agents(&self) -> usize {
        self.scenario.agents.len()
    }

    pub fn name(&self, agent: usize) -> String {
        name(self.scenario, agent)
    }

    pub fn cost(&self, agent: usize) -> &'a dyn Cost {
        &*self.scenario.agents[agent].cost.model
    }

    pub fn ink(&self, agent: usize) -> Ink {
        Ink::agent(agent)
    }

    pub fn is_dragged(&self) -> bool {
        self.options.held.is_some()
    }

    pub fn is_steep(&self) -> bool {
        is_steep(self.scenario)
    }

    /// The limit for an axis: `wanted`, unless a drag is holding the axes still.
    pub fn hold(&mut self, wanted: f64) -> f64 {
        let scales = &mut self.frame.report.scales;
        scales.push(
            self.options
                .held
                .as_ref()
                .and_then(|held| held.get(scales.len()).copied())
                .unwrap_or(wanted),
        );
        scales[scales.len() - 1]
    }

    /// A round limit with room above `largest`.
    pub fn limit(&mut self, largest: f64) -> f64 {
        self.hold(round_up(1.08 * largest))
    }

    /// The same for efforts, which end at 1.
    pub fn effort_limit(&mut self, largest: f64, room: f64) -> f64 {
        self.hold(round_up(room * largest).min(1.0))
    }

    pub fn effort_label(&self, agent: usize) -> String {
        format!("{}’s effort, p{}", self.name(agent), subscript(agent))
    }

    /// A square figure of two agents' efforts.
    pub fn effort_plane(&self, title: &str, pair: [usize; 2], size: [f64; 2]) -> Figure {
        let [x, y] = [0, 1].map(|i| Axis::new(self.effort_label(pair[i]), 0.0, size[i]));
        Figure {
            aspect: Some(1.0),
            page: Figure::SQUARE_PAGE,
            ..Figure::new(title, x, y)
        }
    }

    fn offer(&mut self, layer: Layer) {
        let layers = &mut self.frame.report.layers;
        if layers.iter().all(|known| known.name != layer.name) {
            layers.push(layer);
        }
    }

    /// Offers a layer in the "Show" menu, and says whether it is on.
    pub fn layer(&mut self, name: &str, label: &str) -> bool {
        self.offer(Layer::new(name, label));
        self.options.shows(name)
    }

    /// Adds a figure, whose id is also the name of its layer. The main one is always shown.
    pub fn show(&mut self, id: &'static str, slot: Slot, mut figure: Figure) {
        if slot != Slot::Main
            && self.options.lead.as_deref() != Some(id)
            && !self.layer(id, &format!("Figure: {}", figure.title))
        {
            return;
        }
        figure
            .layers
            .iter()
            .for_each(|layer| self.offer(layer.clone()));
        let shows = |name: &str| self.options.shows(name);
        figure.keep(&shows);
        let caption = if shows("caption") {
            figure.caption(&shows)
        } else {
            String::new()
        };
        self.frame
            .report
            .panels
            .push(Panel::new(id, slot, &figure, caption));
        self.frame.figures.push(figure);
    }

    pub fn say(&mut self, block: Block) {
        let label = if block.note {
            "Notes".into()
        } else {
            format!("Numbers: {}", block.title)
        };
        if self.layer(block.layer, &label) {
            self.frame.report.blocks.push(block);
        }
    }

    pub fn warn_of_large_budget(&mut self) {
        if !self.team.is_small_budget(self.scenario.budget) {
            self.say(Block::note(
                "This budget can buy someone’s certain success, which the paper rules out. The numbers still hold, \
                 but Theorem 1 (spending everything is the same as being maximal), the uniqueness in Theorem 2 \
                 and Proposition 2 no longer apply.",
            ));
        }
    }
}

/// Whether the costs leave every Luce contract just one equilibrium.
pub fn is_steep(scenario: &Scenario) -> bool {
    scenario
        .agents
        .iter()
        .all(|agent| agent.cost.model.is_steep())
}
