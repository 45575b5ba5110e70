//! What is on screen besides the scenario. Links hold these fields, so their names are fixed.

use luce::Error;
use luce_scenario::{Json, kinds};
use tsify::Tsify;

use crate::game::Game;

#[derive(Clone, Copy, Debug, Default, PartialEq, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Equilibrium,
    Design,
    Target,
    Risk,
    Sweep,
    Play,
}

/// The views in the order of their tabs, with their names in links.
pub const VIEWS: [(&str, View); 6] = [
    ("equilibrium", View::Equilibrium),
    ("design", View::Design),
    ("target", View::Target),
    ("risk", View::Risk),
    ("sweep", View::Sweep),
    ("play", View::Play),
];

/// What a sweep can plot, with its name in links and its label.
pub const OUTCOMES: [(&str, &str, Outcome); 4] = [
    ("effort", "Efforts", Outcome::Effort),
    ("value", "Principal’s value", Outcome::Value),
    ("weights", "Optimal weights", Outcome::Weights),
    ("loss", "What the equal split loses", Outcome::Loss),
];

/// The keys of the options that links hold.
pub const SAVED_OPTIONS: &[&str] = &[
    "view", "selected", "pair", "target", "camera", "start", "x", "y", "outcome", "hidden", "only",
    "lead", "play",
];

/// The numbers of a scenario that a sweep can vary.
pub fn quantities() -> Vec<&'static kinds::Parameter> {
    kinds::parameters()
        .into_iter()
        .filter(|parameter| parameter.is_numeric())
        .collect()
}

/// What a sweep plots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    #[default]
    Effort,
    Value,
    Weights,
    Loss,
}

/// One axis of a sweep.
#[derive(Clone, Copy, Debug, Tsify)]
pub struct SweepAxis {
    #[tsify(type = "string")]
    pub quantity: &'static kinds::Parameter,
    pub agent: usize,
    /// Chosen to suit the scenario, if left out.
    #[tsify(optional)]
    pub range: Option<[f64; 2]>,
}

impl Default for SweepAxis {
    fn default() -> Self {
        Self {
            quantity: &kinds::BUDGET,
            agent: 0,
            range: None,
        }
    }
}

/// The state of the views.
#[derive(Clone, Debug, Default, Tsify)]
#[serde(default)]
pub struct Options {
    pub view: View,
    /// Which equilibrium the numbers describe, by rank.
    pub selected: usize,
    /// The two agents of a slice, and those that a crowd's sweep follows.
    pub pair: Option<[usize; 2]>,
    /// The efforts wanted; the equilibrium's, if left out.
    pub target: Option<Vec<f64>>,
    /// The turn and tilt of the three-agent frontier, in degrees.
    pub camera: Option<[f64; 2]>,
    /// Where best-response dynamics start.
    pub start: Option<[f64; 2]>,
    pub x: SweepAxis,
    /// A second axis makes the sweep a heat map.
    pub y: Option<SweepAxis>,
    pub outcome: Outcome,
    /// The layers that are switched off.
    pub hidden: Vec<String>,
    /// If given, the only layers that can be on.
    pub only: Option<Vec<String>>,
    /// The id of a figure to show alone, in the main place.
    pub lead: Option<String>,
    pub play: Game,
    /// How much of the dynamics has played, from 0 to 1. Not kept in links.
    pub played: Option<f64>,
    /// The last frame's `scales`, while a drag keeps the axes still. Not kept in links.
    pub held: Option<Vec<f64>>,
}

fn two_numbers(json: &Json<'_>) -> Result<[f64; 2], Error> {
    json.pair(Json::number)
}

fn parameter(json: &Json<'_>) -> Result<SweepAxis, Error> {
    json.only(["quantity", "agent", "range"])?;
    Ok(SweepAxis {
        quantity: json.field("quantity", |json| {
            json.choice(&quantities(), |parameter| parameter.quantity)
                .copied()
        })?,
        agent: json.field("agent", Json::whole)?,
        range: json.optional("range", two_numbers)?,
    })
}

fn read(json: &Json<'_>) -> Result<Options, Error> {
    json.only(SAVED_OPTIONS.iter().copied().chain(["played", "held"]))?;
    Ok(Options {
        view: json
            .optional("view", |json| Ok(json.choice(&VIEWS, |view| view.0)?.1))?
            .unwrap_or_default(),
        selected: json.optional("selected", Json::whole)?.unwrap_or(0),
        pair: json.optional("pair", |json| json.pair(Json::whole))?,
        target: json.optional("target", Json::numbers)?,
        camera: json.optional("camera", two_numbers)?,
        start: json.optional("start", two_numbers)?,
        x: json.optional("x", parameter)?.unwrap_or_default(),
        y: json.optional("y", parameter)?,
        outcome: json
            .optional("outcome", |json| {
                Ok(json.choice(&OUTCOMES, |outcome| outcome.0)?.2)
            })?
            .unwrap_or_default(),
        hidden: json
            .optional("hidden", |json| json.list(Json::text))?
            .unwrap_or_default(),
        only: json.optional("only", |json| json.list(Json::text))?,
        lead: json.optional("lead", Json::text)?,
        play: json.optional("play", Game::read)?.unwrap_or_default(),
        played: json.optional("played", Json::number)?,
        held: json.optional("held", Json::numbers)?,
    })
}

impl Options {
    /// Reads and checks the options for a scenario with this many agents.
    pub fn from_json(text: &str, agents: usize) -> Result<Self, Error> {
        let options = read(&Json::parse(text)?)?;
        if let Some(target) = &options.target {
            if target.len() != agents {
                return Err(Error::invalid(
                    "target",
                    "must have one entry for each agent",
                ));
            }
            if let Some(i) = target.iter().position(|&p| !(p > 0.0 && p <= 1.0)) {
                return Err(Error::invalid(
                    format!("target[{i}]"),
                    "must be a chance above 0 and at most 1",
                ));
            }
        }
        if options
            .start
            .is_some_and(|start| start.iter().any(|p| !(0.0..=1.0).contains(p)))
        {
            return Err(Error::invalid("start", "must be two chances from 0 to 1"));
        }
        for (path, parameter) in [("x.range", Some(options.x)), ("y.range", options.y)] {
            if let Some(SweepAxis {
                range: Some([from, to]),
                ..
            }) = parameter
                && !(from >= 1e-200 && to > from * (1.0 + 1e-6) && to <= 1e200)
            {
                return Err(Error::invalid(
                    path,
                    "must run from a number above 0 to a larger one, within 1e-200 and 1e200",
                ));
            }
        }
        Ok(options)
    }

    /// Whether the layer with this name is on.
    pub(crate) fn shows(&self, name: &str) -> bool {
        let among = |names: &Vec<String>| names.iter().any(|own| own == name);
        !among(&self.hidden) && self.only.as_ref().is_none_or(among)
    }

    /// The chosen pair, or the first two agents where it does not fit.
    pub(crate) fn pair(&self, agents: usize) -> [usize; 2] {
        self.pair
            .filter(|&[a, b]| a != b && a.max(b) < agents)
            .unwrap_or([0, 1.min(agents - 1)])
    }
}
