//! What is on screen besides the scenario. Links hold these fields, so their names are fixed.

use luce::Error;
use luce_scenario::kinds::{self, Parameter};
use luce_scenario::{Json, ReadJson, json_struct, read_json_with};
use serde::{Deserialize, Serialize, Serializer};
use strum::{EnumString, VariantArray, VariantNames};
use tsify::Tsify;

use crate::game::Game;
use crate::json::read_variant;
use crate::layers::{Item, Layer};
use crate::milestones::Milestones;

/// The views, in the order of their tabs.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum View {
    #[default]
    Equilibrium,
    Design,
    Target,
    Risk,
    Sweep,
    Milestones,
    Play,
    /// The screen "Your own prize", which has no tab.
    Prize,
}

/// What a sweep plots.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Outcome {
    #[default]
    Effort,
    Value,
    Pay,
    Payoff,
    Weights,
    Loss,
    Gain,
}

impl Outcome {
    pub fn label(self) -> &'static str {
        match self {
            Self::Effort => "Efforts",
            Self::Value => "Principal’s value",
            Self::Weights => "Optimal weights",
            Self::Loss => "What the equal split loses",
            Self::Pay => "Agents’ expected pay",
            Self::Payoff => "Agents’ payoffs",
            Self::Gain => "Gain over the best piece rate",
        }
    }

    /// Whether each agent has a number of its own.
    pub fn is_by_agent(self) -> bool {
        matches!(
            self,
            Self::Effort | Self::Pay | Self::Payoff | Self::Weights
        )
    }

    /// Whether it can be had under any contract. The others are about the best one.
    pub fn needs_contract(self) -> bool {
        matches!(self, Self::Effort | Self::Value | Self::Pay | Self::Payoff)
    }
}

/// The contract under which a sweep plots its outcome.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Under {
    #[default]
    Own,
    Best,
    EqualSplit,
    PieceRate,
}

impl Under {
    pub fn label(self) -> &'static str {
        match self {
            Self::Own => "Your contract",
            Self::Best => "The best contract",
            Self::EqualSplit => "The equal split",
            Self::PieceRate => "The best piece rate",
        }
    }
}

/// The numbers that a sweep can vary: a scenario's own, and then those of its whole team.
pub fn sweep_quantities() -> Vec<&'static Parameter> {
    quantities()
        .into_iter()
        .chain(&crate::team_numbers::PARAMETERS)
        .collect()
}

/// The numbers that a scenario can have.
pub(crate) fn quantities() -> Vec<&'static Parameter> {
    let mut all = kinds::parameters();
    all.retain(|parameter| parameter.is_numeric());
    all
}

/// One axis of a sweep.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct SweepAxis {
    #[tsify(type = "string")]
    #[serde(serialize_with = "by_name")]
    pub quantity: &'static Parameter,
    pub agent: usize,
    /// Chosen to suit the scenario, if left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<[f64; 2]>,
}

fn by_name<S: Serializer>(parameter: &Parameter, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(parameter.quantity)
}

impl PartialEq for SweepAxis {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.agent, self.range) == (other.name(), other.agent, other.range)
    }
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

impl SweepAxis {
    pub fn name(&self) -> &'static str {
        self.quantity.quantity
    }

    fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only(["quantity", "agent", "range"])?;
        let quantity = |json: &Json<'_>| {
            json.choice(&sweep_quantities(), |parameter| parameter.quantity)
                .copied()
        };
        Ok(Self {
            quantity: json.field("quantity", quantity)?,
            agent: json.present("agent", Json::whole)?.unwrap_or(0),
            range: json.optional("range", <[f64; 2]>::read_json)?,
        })
    }
}

json_struct! {
    /// The state of the views.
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
        pub under: Under,
        /// What is switched off. `visible.rs` interprets this option and the next three.
        #[tsify(type = "string[]")]
        pub hidden: Vec<Item> => read_items,
        /// The layers that are switched on, among those that are off at first.
        #[tsify(type = "string[]")]
        pub shown: Vec<Item> => read_items,
        /// If this is given, everything that it does not list is off.
        #[tsify(type = "string[]")]
        pub only: Option<Vec<Item>> => |json| read_items(json).map(Some),
        /// A figure to show alone, in the main place.
        #[tsify(type = "string")]
        pub lead: Option<Layer> => read_layer,
        /// Whether the figures speak as the tour does: of teams and a prize in dollars, and without symbols.
        pub plain_words: bool,
        /// The sign or code that stands before a sponsor's amounts, such as `€`.
        pub currency: String,
        /// Whether the sponsor has chosen the rules that treat teams differently, or else the equal split.
        /// If this is left out, the equal split leads when it is nearly as good.
        pub tailored: Option<bool>,
        pub milestones: Milestones,
        pub play: Game,
    }
}

read_json_with! {
    View => read_variant,
    Outcome => read_variant,
    Under => read_variant,
    SweepAxis => SweepAxis::read,
}

/// Reads a list of layers and controls. A name that no view has would do nothing, so it is dropped.
fn read_items(json: &Json<'_>) -> Result<Vec<Item>, Error> {
    let names = json.list(Json::text)?;
    Ok(names
        .iter()
        .filter_map(|name| Item::from_name(name))
        .collect())
}

fn read_layer(json: &Json<'_>) -> Result<Option<Layer>, Error> {
    Ok(json.text()?.parse().ok())
}

impl Options {
    /// Refuses options that do not fit a scenario with this many agents.
    pub(crate) fn check(&self, agents: usize) -> Result<(), Error> {
        if let Some(target) = &self.target {
            if target.len() != agents {
                return Err(Error::invalid(
                    "target",
                    "must have one entry for each agent",
                ));
            }
            if let Some(i) = target.iter().position(|&p| !(p > 0.0 && p <= 1.0)) {
                return Err(Error::invalid(
                    format!("target[{i}]"),
                    "must be a probability above 0 and at most 1",
                ));
            }
        }
        if self
            .start
            .iter()
            .flatten()
            .any(|p| !(0.0..=1.0).contains(p))
        {
            return Err(Error::invalid(
                "start",
                "must be two probabilities from 0 to 1",
            ));
        }
        for (path, axis) in [("x.range", Some(self.x)), ("y.range", self.y)] {
            let may_start_at_zero = axis.is_some_and(|axis| axis.quantity.allows_zero());
            let is_usable = |[from, to]: [f64; 2]| {
                let starts_well = from >= 1e-200 || from == 0.0 && may_start_at_zero;
                starts_well && to > from * (1.0 + 1e-6) && (1e-200..=1e200).contains(&to)
            };
            if !axis.and_then(|axis| axis.range).is_none_or(is_usable) {
                let allowed =
                    "must run from a number above 0 to a larger one, within 1e-200 and 1e200";
                return Err(Error::invalid(path, allowed));
            }
            let is_too_many = |axis: SweepAxis| {
                axis.name() == "agents"
                    && axis
                        .range
                        .is_some_and(|[from, to]| from < 1.0 || to > 10_000.0)
            };
            if axis.is_some_and(is_too_many) {
                return Err(Error::invalid(
                    path,
                    "must stay between 1 and 10,000 agents",
                ));
            }
        }
        if self.currency.chars().count() > 8 {
            return Err(Error::invalid("currency", "may have at most 8 characters"));
        }
        (self.milestones.check()).map_err(|error| error.within("milestones"))?;
        self.play.check().map_err(|error| error.within("play"))
    }

    /// Returns the chosen pair of agents, or the first two if the scenario does not have that pair.
    pub fn pair(&self, agents: usize) -> [usize; 2] {
        let fits = |&[a, b]: &[usize; 2]| a != b && a.max(b) < agents;
        self.pair.filter(fits).unwrap_or([0, 1.min(agents - 1)])
    }
}
