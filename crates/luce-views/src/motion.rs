//! What passes on the screen without being part of a document: a drag, or an animation.

use std::collections::BTreeMap;

use luce_document::Layer;
use serde::Deserialize;
use tsify::Tsify;

/// The end of an axis that a limit is for.
#[derive(Clone, Copy, Debug)]
pub enum AxisEnd {
    Left,
    Right,
    Bottom,
    Top,
    /// The far end of the third axis, in a figure that has three.
    Back,
}

/// The limits of a view's axes, each under the name of its figure and end, such as "hill Top".
pub type Limits = BTreeMap<String, f64>;

pub fn limit_name(figure: Layer, end: AxisEnd) -> String {
    format!("{} {end:?}", figure.name())
}

#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default)]
pub struct Motion {
    /// During a drag, these are the report's `limits` from when the drag began. The axes keep to them.
    #[tsify(type = "Record<string, number>")]
    pub held: Option<Limits>,
    /// How much of the drift toward best responses, or of a round, is shown, from 0 to 1.
    pub played: Option<f64>,
}
