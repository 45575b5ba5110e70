//! A view in the making: what it draws on, and the figures and words that it has so far.

use std::cmp::Reverse;

use luce::{Cost, Error, Team};
use luce_digits::Money;
use luce_document::{Layer, Options, Setup, View, Visible};
use luce_plot::text::subscript;
use luce_plot::{Axis, Figure, Size, round_up};
use luce_scenario::Scenario;

use crate::motion::{AxisEnd, Limits, Motion, limit_name};
use crate::names::{name, short_name};
use crate::report::{Block, Panel, Report, Slot, Switch};

pub use luce_document::FEW;

/// Up to this many agents each have a mark on the axis, and a large marker.
pub const MARKED: usize = 12;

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
    /// The limits that the axes must keep to, if they are held still.
    pub limits: Option<&'a Limits>,
    pub is_dragged: bool,
    /// How much of an animation is shown.
    pub played: f64,
    /// Two agents' efforts in each of the reader's attempts at a lesson's step.
    pub trail: &'a [[f64; 2]],
    pub progress: &'a dyn Fn(f64),
}

impl<'a> Request<'a> {
    pub const AT_REST: Self = Self {
        stage: 0,
        limits: None,
        is_dragged: false,
        played: 1.0,
        trail: &[],
        progress: &|_| (),
    };

    pub fn during(motion: &'a Motion) -> Self {
        Self {
            limits: motion.held.as_ref(),
            is_dragged: motion.held.is_some(),
            played: motion.played.unwrap_or(1.0).clamp(0.0, 1.0),
            ..Self::AT_REST
        }
    }
}

/// The sheet on which a view is composed. A view reads the setup from it, and adds figures and blocks of numbers.
pub struct Sheet<'a> {
    pub setup: &'a Setup,
    pub scenario: &'a Scenario,
    pub options: &'a Options,
    pub visible: Visible,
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
            visible: setup.visible(),
            team: setup.scenario.team()?,
            request,
            frame: Frame::default(),
        })
    }

    pub fn agents(&self) -> usize {
        self.setup.agents()
    }

    pub fn name(&self, agent: usize) -> String {
        let is_unnamed = self.scenario.agents[agent]
            .name
            .as_deref()
            .is_none_or(|name| name.trim().is_empty());
        if is_unnamed && self.options.view == View::Prize {
            return format!("Team {}", agent + 1);
        }
        name(self.scenario, agent)
    }

    pub fn cost(&self, agent: usize) -> &'a dyn Cost {
        &*self.scenario.agents[agent].cost.model
    }

    /// Whether pay costs the principal, so that every value is net of it.
    pub fn is_priced(&self) -> bool {
        self.scenario.pay_price > 0.0
    }

    /// Whether a layer was asked for by name, as in a lesson. Some layers show only then.
    pub fn is_asked_for(&self, layer: Layer) -> bool {
        self.visible.lead == Some(layer) || self.visible.is_chosen && self.visible.shows(layer)
    }

    /// Returns the budget as money that can be divided and written. Plain words speak of dollars.
    pub fn money(&self) -> Money<'a> {
        // From 20 on, whole units are fine enough.
        let digits = if self.scenario.budget < 20.0 { 3 } else { 2 };
        Money::new(self.scenario.budget, digits).in_currency(self.currency())
    }

    pub fn currency(&self) -> &'a str {
        match self.options.currency.trim() {
            "" if self.options.plain_words => "$",
            currency => currency,
        }
    }

    /// What the principal's value is called.
    pub fn value_name(&self) -> &'static str {
        if self.is_priced() {
            "Principal’s net value"
        } else {
            "Principal’s value, V"
        }
    }

    /// Returns the limit at which one end of a figure's axis is held still, if it is.
    pub fn held(&self, figure: Layer, end: AxisEnd) -> Option<f64> {
        self.request.limits?.get(&limit_name(figure, end)).copied()
    }

    /// Returns the limit for one end of a figure's axis: `wanted`, unless the axes are held still. A larger
    /// limit must always mean a wider axis, so pass a lower end with its sign turned round.
    pub fn hold(&mut self, figure: Layer, end: AxisEnd, wanted: f64) -> f64 {
        let limit = self.held(figure, end).unwrap_or(wanted);
        (self.frame.report.limits).insert(limit_name(figure, end), limit);
        limit
    }

    /// Returns a round limit for an axis, with some room above `largest`.
    pub fn limit(&mut self, figure: Layer, end: AxisEnd, largest: f64) -> f64 {
        self.hold(figure, end, round_up(1.08 * largest))
    }

    /// Returns a round limit for an axis of efforts, at least `needed` but never above 1.
    pub fn effort_limit(&mut self, figure: Layer, end: AxisEnd, needed: f64) -> f64 {
        self.hold(figure, end, round_up(needed).min(1.0))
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
        let on = self.visible.shows(name);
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

    /// Returns the main slot if no figure has taken it, and otherwise the slot below.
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
        self.visible.lead == Some(id) || self.offer(id, &format!("Figure: {title}"))
    }

    /// Shortens long names where the figure draws them. A crowd's figures name only the agents that the reader has chosen.
    fn shorten_names(&self, figure: &mut Figure) {
        let [first, second] = self.options.pair(self.agents());
        let swept = self
            .options
            .y
            .iter()
            .chain([&self.options.x])
            .map(|axis| axis.agent);
        let mut agents: Vec<usize> = (0..MARKED).chain([first, second]).chain(swept).collect();
        agents.retain(|&agent| agent < self.agents());
        // One name may be the start of another, so the longest goes first.
        agents.sort_unstable_by_key(|&agent| Reverse(self.name(agent).len()));
        for agent in agents {
            let (whole, short) = (self.name(agent), short_name(self.scenario, agent));
            if short != whole {
                figure.abbreviate(&whole, &short);
            }
        }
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
        let shows = |name: &str| name.parse().is_ok_and(|layer| self.visible.shows(layer));
        figure.keep_layers(&shows);
        self.shorten_names(&mut figure);
        let mut panel = Panel::new(id, slot, &figure);
        if self.visible.shows(Layer::Caption) {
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
                "This budget is large enough to make an agent sure to succeed, if that agent could win all of it. The numbers here are still right, but three \
                 results in Goel and Hann-Caruthers’ paper assume a smaller budget. Paying out everything may now waste money (Theorem 1). Several Luce \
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
