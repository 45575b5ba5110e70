//! A view in the making: what it draws on, and the figures and words that it has so far.

use luce::{Cost, Error, Team};
use luce_document::{Layer, Options, Setup};
use luce_plot::text::subscript;
use luce_plot::{Axis, Figure, Size, round_up};
use luce_scenario::Scenario;

use crate::frame::Motion;
use crate::names::name;
use crate::report::{Block, Panel, Report, Slot, Switch};

pub use luce_document::FEW;

const _: () = assert!(FEW <= luce_plot::HUES);

/// A view at one stage: its report, and a figure for each of the report's panels.
#[derive(Default)]
pub struct Frame {
    pub report: Report,
    pub figures: Vec<Figure>,
}

impl Frame {
    pub(crate) fn place_of(&self, figure: Layer) -> Option<usize> {
        self.report
            .panels
            .iter()
            .position(|panel| panel.id == figure)
    }
}

/// How a view is to be made.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub stage: usize,
    /// The limits that the axes must take, in the order in which they are asked for.
    pub limits: &'a [f64],
    pub is_dragged: bool,
    /// How much of an animation is shown.
    pub played: f64,
    pub progress: &'a dyn Fn(f64),
}

impl<'a> Request<'a> {
    pub const AT_REST: Self = Self {
        stage: 0,
        limits: &[],
        is_dragged: false,
        played: 1.0,
        progress: &|_| (),
    };

    pub fn during(motion: &'a Motion) -> Self {
        Self {
            limits: motion.held.as_deref().unwrap_or_default(),
            is_dragged: motion.held.is_some(),
            played: motion.played.unwrap_or(1.0).clamp(0.0, 1.0),
            ..Self::AT_REST
        }
    }
}

pub struct Sheet<'a> {
    pub setup: &'a Setup,
    pub scenario: &'a Scenario,
    pub options: &'a Options,
    pub team: Team<'a>,
    pub request: Request<'a>,
    pub frame: Frame,
}

impl<'a> Sheet<'a> {
    pub fn new(setup: &'a Setup, request: Request<'a>) -> Result<Self, Error> {
        Ok(Self {
            setup,
            scenario: &setup.scenario,
            options: &setup.options,
            team: setup.scenario.team()?,
            request,
            frame: Frame::default(),
        })
    }

    pub fn agents(&self) -> usize {
        self.setup.agents()
    }

    pub fn name(&self, agent: usize) -> String {
        name(self.scenario, agent)
    }

    pub fn cost(&self, agent: usize) -> &'a dyn Cost {
        &*self.scenario.agents[agent].cost.model
    }

    /// Whether pay costs the principal, so that every value is net of it.
    pub fn is_priced(&self) -> bool {
        self.scenario.pay_price > 0.0
    }

    /// What the principal's value is called.
    pub fn value_name(&self) -> &'static str {
        if self.is_priced() {
            "Principal’s net value"
        } else {
            "Principal’s value, V"
        }
    }

    /// Returns the limit for an axis: `wanted`, unless the axes are held still. A larger limit must always
    /// mean a wider axis, so a lower end is held with its sign turned round.
    pub fn hold(&mut self, wanted: f64) -> f64 {
        let scales = &mut self.frame.report.scales;
        let limit = self
            .request
            .limits
            .get(scales.len())
            .copied()
            .unwrap_or(wanted);
        scales.push(limit);
        limit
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
    pub fn effort_plane(&self, title: &str, [first, second]: [usize; 2], size: Size) -> Figure {
        let x = Axis::new(self.effort_label(first), 0.0, size.width);
        let y = Axis::new(self.effort_label(second), 0.0, size.height);
        let mut figure = Figure::new(title, x, y);
        figure.aspect = Some(1.0);
        figure.page = Figure::SQUARE_PAGE;
        figure
    }

    /// Offers a layer in the "Show" menu, and says whether it is on.
    pub fn offer(&mut self, name: Layer, label: &str) -> bool {
        let on = self.options.shows(name);
        let layers = &mut self.frame.report.layers;
        if layers.iter().all(|known| known.name != name) {
            layers.push(Switch {
                name,
                label: label.into(),
                on,
            });
        }
        on
    }

    /// The main place, until a figure has taken it.
    pub fn next_slot(&self) -> Slot {
        let is_taken = self
            .frame
            .report
            .panels
            .iter()
            .any(|panel| panel.slot == Slot::Main);
        if is_taken { Slot::Below } else { Slot::Main }
    }

    /// Offers a figure in the "Show" menu, and says whether it is on or has been asked to lead.
    pub fn wants_figure(&mut self, id: Layer, title: &str) -> bool {
        self.options.lead == Some(id) || self.offer(id, &format!("Figure: {title}"))
    }

    /// Adds a figure, unless its layer `id` is off. The main one is always shown.
    pub fn add_figure(&mut self, id: Layer, slot: Slot, mut figure: Figure) {
        if slot != Slot::Main && !self.wants_figure(id, &figure.title) {
            return;
        }
        for layer in figure.layers() {
            if let Ok(name) = layer.name.parse() {
                self.offer(name, &layer.label);
            }
        }
        let shows = |name: &str| name.parse().is_ok_and(|layer| self.options.shows(layer));
        figure.keep_layers(&shows);
        let mut panel = Panel::new(id, slot, &figure);
        if self.options.shows(Layer::Caption) {
            panel.caption = figure.caption_text(&shows);
        }
        self.frame.report.panels.push(panel);
        self.frame.figures.push(figure);
    }

    /// Adds words and numbers, unless their layer is off.
    pub fn add_block(&mut self, block: Block) {
        let label = if block.note {
            "Notes".into()
        } else {
            format!("Numbers: {}", block.title)
        };
        if self.offer(block.layer, &label) {
            self.frame.report.blocks.push(block);
        }
    }

    pub fn add_note(&mut self, text: impl Into<String>) {
        self.add_block(Block::note(text));
    }

    pub fn warn_of_large_budget(&mut self) {
        // Under a price, nothing on the page rests on those results.
        if !self.is_priced() && !self.team.is_small_budget(self.scenario.budget) {
            self.add_note(
                "This budget is large enough to make an agent sure to succeed. The numbers here are still right, but three of the \
                 paper’s results assume a smaller budget. Paying out everything may now waste money (Theorem 1). Several Luce \
                 contracts may get the same efforts (Theorem 2). And the rule for splitting between two agents no longer applies (Proposition 2).",
            );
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
