//! What a figure is made of.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub type Point = [f64; 2];

/// A colour by its role, so that each theme can choose its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
    /// Thin lines of a pattern.
    Hatch,
    /// What stands for many agents at once.
    Crowd,
    Wash,
    Ghost,
    Star,
    Alarm,
    /// One of three colours that stand for no agent.
    Tone(u8),
    Agent(u8),
    Rgb([u8; 3]),
}

impl Ink {
    /// The colour of the agent with this index. The colours repeat.
    pub fn agent(index: usize) -> Self {
        Self::Agent(index as u8)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Marker {
    Dot,
    Ring,
    Speck,
    /// One dot of a cloud.
    Grain,
    Star,
    Dash,
    /// The head of an arrow to the right.
    Arrow,
}

/// A run of a series' points: a filled polygon, or a line if it has a width.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Facet {
    pub points: usize,
    pub ink: Ink,
    pub width: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Style {
    /// A line of this width, solid or dashed. It breaks at points that are not finite.
    Line(f64, bool),
    Area,
    Marks(Marker),
    /// Bars from 0, between these two offsets from each point's x.
    Bars(f64, f64),
    /// Thin lines up from this height, each with a dot on top.
    Stems(f64),
    /// Rectangles around the points, with half of each one's width and height, hatched in an ink or not.
    Blocks(Vec<Point>, Option<Ink>),
    /// Such rectangles, not drawn but read out and exported.
    Areas(Vec<Point>),
    /// Painted in order.
    Facets(Vec<Facet>),
    /// Not drawn, but read out and exported; joined up in a ghost if true.
    Data(bool),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Series {
    /// Empty for decoration, which is neither read out nor listed.
    pub name: String,
    pub style: Style,
    pub ink: Ink,
    pub points: Vec<Point>,
    /// One row of the figure's `columns` for each point. Empty where the points say it all.
    pub data: Vec<f64>,
    /// A name for each point, or none.
    pub tags: Vec<String>,
    pub layer: Option<usize>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Anchor {
    /// Beside a point, wherever there is room.
    Near(Point),
    /// Beside a point, preferably on the side away from a second one.
    Outside(Point, Point),
    /// Beside the line of the series with this index, preferably this far along it.
    Along(usize, f64),
    /// Wholly inside the area of the series with this index, as near to the point as there is room.
    Within(usize, Point),
    /// In the rectangle with this centre and half size. Each line but the first may be left out to fit.
    Inside(Point, Point),
    /// Next to the point on the side that a direction gives. One longer than 1 stands further off.
    Fixed(Point, Point),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub ink: Ink,
    pub anchor: Anchor,
    /// What to write where the text has no room; empty for nothing.
    pub brief: String,
    pub layer: Option<usize>,
}

/// What dragging a handle, or clicking a figure, does.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Gesture {
    /// Moves two agents' equilibrium along the frontier.
    AlongFrontier,
    /// Moves three agents' equilibrium over the frontier.
    OverSurface,
    /// Sets three agents' weights in the triangle.
    Weights,
    /// Sets one agent's target, or both of two agents'.
    Target(Option<usize>),
    /// Starts the best-response dynamics.
    StartDrift,
    /// Moves the scenario to a place in a sweep.
    SetParameters,
    /// Sets the first agent's value against the second's.
    SetValue,
}

/// How a figure turns: its first turn and tilt, and the greatest tilt, in degrees.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Turning {
    pub home: [f64; 2],
    pub most_tilt: f64,
}

/// A point that can be dragged.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Handle {
    pub gesture: Gesture,
    pub label: String,
    pub at: Point,
    pub layer: Option<usize>,
}
