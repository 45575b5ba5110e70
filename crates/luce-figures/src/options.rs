//! What is on screen besides the scenario. Links hold these fields, so their names are fixed.

use luce::Error;
use luce_scenario::from_json;
use serde::Deserialize;
use tsify::Tsify;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Equilibrium,
    Design,
    Target,
    Risk,
    Sweep,
}

/// A number of the scenario that a sweep can vary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    #[default]
    Budget,
    Cost,
    Weight,
    Value,
}

/// What a sweep plots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    #[default]
    Effort,
    Value,
    Weights,
    Loss,
}

/// One axis of a sweep.
#[derive(Clone, Copy, Debug, Default, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Parameter {
    pub quantity: Quantity,
    pub agent: usize,
    /// Chosen to suit the scenario, if left out.
    #[tsify(optional)]
    pub range: Option<[f64; 2]>,
}

/// The state of the views.
#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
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
    pub x: Parameter,
    /// A second axis makes the sweep a heat map.
    pub y: Option<Parameter>,
    pub outcome: Outcome,
    /// How much of the dynamics has played, from 0 to 1. Not kept in links.
    pub played: Option<f64>,
    /// The last frame's `scales`, while a drag keeps the axes still. Not kept in links.
    pub held: Vec<f64>,
}

impl Options {
    /// Reads and checks the options for a scenario with this many agents.
    pub fn from_json(text: &str, agents: usize) -> Result<Self, Error> {
        let options: Self = from_json(text, "")?;
        if let Some(target) = &options.target {
            if target.len() != agents {
                return Err(Error::invalid("target", "must have one entry for each agent"));
            }
            if let Some(i) = target.iter().position(|&p| !(p > 0.0 && p <= 1.0)) {
                return Err(Error::invalid(format!("target[{i}]"), "must be a chance above 0 and at most 1"));
            }
        }
        if options.start.is_some_and(|start| start.iter().any(|p| !(0.0..=1.0).contains(p))) {
            return Err(Error::invalid("start", "must be two chances from 0 to 1"));
        }
        for (path, parameter) in [("x.range", Some(options.x)), ("y.range", options.y)] {
            if let Some(Parameter { range: Some([from, to]), .. }) = parameter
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

    /// The chosen pair, or the first two agents where it does not fit.
    pub(crate) fn pair(&self, agents: usize) -> [usize; 2] {
        self.pair.filter(|&[a, b]| a != b && a.max(b) < agents).unwrap_or([0, 1.min(agents - 1)])
    }
}
