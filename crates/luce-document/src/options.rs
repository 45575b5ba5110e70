//! What is on screen besides the scenario. Links hold these fields, so their names are fixed.

use luce::Error;
use luce_scenario::Json;
use luce_scenario::kinds::{self, Parameter};
use serde::{Deserialize, Serialize, Serializer};
use strum::{EnumString, VariantArray, VariantNames};
use tsify::Tsify;

use crate::game::Game;
use crate::json::{is_default, read_variant};
use crate::layers::{Control, Item, Layer};

/// In the order of their tabs.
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
    Play,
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
    Weights,
    Loss,
}

impl Outcome {
    pub fn label(self) -> &'static str {
        match self {
            Self::Effort => "Efforts",
            Self::Value => "Principal’s value",
            Self::Weights => "Optimal weights",
            Self::Loss => "What the equal split loses",
        }
    }
}

/// The numbers of a scenario that a sweep can vary.
pub fn quantities() -> Vec<&'static Parameter> {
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
            json.choice(&quantities(), |parameter| parameter.quantity)
                .copied()
        };
        Ok(Self {
            quantity: json.field("quantity", quantity)?,
            agent: json.field("agent", Json::whole)?,
            range: json.optional("range", two_numbers)?,
        })
    }
}

/// The state of the views.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(default)]
pub struct Options {
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
    /// Which equilibrium the numbers describe, by rank.
    #[serde(skip_serializing_if = "is_default")]
    pub selected: usize,
    /// The two agents of a slice, and those that a crowd's sweep follows.
    #[serde(skip_serializing_if = "is_default")]
    pub pair: Option<[usize; 2]>,
    /// The efforts wanted; the equilibrium's, if left out.
    #[serde(skip_serializing_if = "is_default")]
    pub target: Option<Vec<f64>>,
    /// The turn and tilt of the three-agent frontier, in degrees.
    #[serde(skip_serializing_if = "is_default")]
    pub camera: Option<[f64; 2]>,
    /// Where best-response dynamics start.
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub x: SweepAxis,
    /// A second axis makes the sweep a heat map.
    #[serde(skip_serializing_if = "is_default")]
    pub y: Option<SweepAxis>,
    #[serde(skip_serializing_if = "is_default")]
    pub outcome: Outcome,
    /// What is switched off.
    #[serde(skip_serializing_if = "is_default")]
    #[tsify(type = "string[]")]
    pub hidden: Vec<Item>,
    /// The layers that are on, of those that wait to be asked for.
    #[serde(skip_serializing_if = "is_default")]
    #[tsify(type = "string[]")]
    pub shown: Vec<Item>,
    /// If given, all that can be on.
    #[serde(skip_serializing_if = "is_default")]
    #[tsify(type = "string[]")]
    pub only: Option<Vec<Item>>,
    /// A figure to show alone, in the main place.
    #[serde(skip_serializing_if = "is_default")]
    #[tsify(type = "string")]
    pub lead: Option<Layer>,
    #[serde(skip_serializing_if = "is_default")]
    pub play: Game,
}

fn two_numbers(json: &Json<'_>) -> Result<[f64; 2], Error> {
    json.pair(Json::number)
}

/// A name that no view has hides nothing and shows nothing, so it is dropped.
fn items(json: &Json<'_>) -> Result<Vec<Item>, Error> {
    let names = json.list(Json::text)?;
    Ok(names
        .iter()
        .filter_map(|name| Item::from_name(name))
        .collect())
}

/// Replaces a value by the one that was read, if any was.
pub(crate) fn update<T>(value: &mut T, read: Option<impl Into<T>>) {
    if let Some(read) = read {
        *value = read.into();
    }
}

impl Options {
    /// Takes the options that `json` gives, and keeps the others.
    pub(crate) fn read(mut self, json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "view", "selected", "pair", "target", "camera", "start", "x", "y", "outcome", "hidden",
            "shown", "only", "lead", "play",
        ])?;
        update(&mut self.view, json.present("view", read_variant::<View>)?);
        update(&mut self.selected, json.present("selected", Json::whole)?);
        update(
            &mut self.pair,
            json.present("pair", |json| json.pair(Json::whole))?,
        );
        update(&mut self.target, json.present("target", Json::numbers)?);
        update(&mut self.camera, json.present("camera", two_numbers)?);
        update(&mut self.start, json.present("start", two_numbers)?);
        update(&mut self.x, json.present("x", SweepAxis::read)?);
        update(&mut self.y, json.present("y", SweepAxis::read)?);
        update(
            &mut self.outcome,
            json.present("outcome", read_variant::<Outcome>)?,
        );
        update(&mut self.hidden, json.present("hidden", items)?);
        update(&mut self.shown, json.present("shown", items)?);
        update(&mut self.only, json.present("only", items)?);
        update(
            &mut self.lead,
            json.present("lead", |json| Ok(json.text()?.parse().ok()))?,
        );
        let play = json.present("play", |json| self.play.clone().read(json))?;
        update(&mut self.play, play);
        Ok(self)
    }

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
        }
        self.play.check().map_err(|error| error.within("play"))
    }

    fn is_on(&self, item: Item) -> bool {
        let is_listed = |list: &Vec<Item>| list.iter().any(|&listed| item.is_within(listed));
        let is_wanted = match &self.only {
            Some(only) => {
                let limits = Layer::LIMITS.map(Item::Layer);
                let names_none = !limits.iter().any(|limit| only.contains(limit));
                is_listed(only)
                    || limits.contains(&item)
                        && names_none
                        && only.contains(&Item::Layer(Layer::Limits))
            }
            None => !item.is_off_at_first() || is_listed(&self.shown),
        };
        is_wanted && !is_listed(&self.hidden)
    }

    /// Whether the parts on show were picked one by one, as in a lesson. A view then adds no
    /// introduction of its own, and folds nothing away.
    pub fn is_chosen(&self) -> bool {
        self.only.is_some()
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.is_on(Item::Layer(layer))
    }

    pub fn shows_control(&self, control: Control) -> bool {
        self.is_on(Item::Control(control))
    }

    /// Whether the group of controls with this key is on.
    pub fn shows_group(&self, key: &str) -> bool {
        Control::from_key(key).is_some_and(|group| self.shows_control(group))
    }

    pub(crate) fn switch(&mut self, item: Item, on: bool) {
        self.hidden.retain(|listed| !listed.is_within(item));
        match &mut self.only {
            Some(only) => {
                only.retain(|listed| !listed.is_within(item));
                only.extend(on.then_some(item));
            }
            None if item.is_off_at_first() => {
                self.shown.retain(|&listed| listed != item);
                self.shown.extend(on.then_some(item));
            }
            None => self.hidden.extend((!on).then_some(item)),
        }
    }

    /// The chosen pair, or the first two agents where it does not fit.
    pub fn pair(&self, agents: usize) -> [usize; 2] {
        let fits = |&[a, b]: &[usize; 2]| a != b && a.max(b) < agents;
        self.pair.filter(fits).unwrap_or([0, 1.min(agents - 1)])
    }
}
