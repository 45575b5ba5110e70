//! What a figure is made of.

use kurbo::{Point, Rect, Vec2};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::axis::Axis;

/// A point that breaks a line.
pub const GAP: Point = Point::new(f64::NAN, f64::NAN);

/// A colour by its role, so that each theme can choose its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
    /// Thin lines of a pattern.
    Hatch,
    /// What stands for many things at once.
    Crowd,
    Wash,
    Ghost,
    Star,
    Alarm,
    /// One of three colours for a curve that belongs to no agent.
    Tone(u8),
    /// The colour of a numbered thing.
    Hue(u8),
    Rgb([u8; 3]),
}

impl Ink {
    /// The colour of the thing with this index. The colours repeat.
    pub fn hue(index: usize) -> Self {
        Self::Hue(index as u8)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Marker {
    Dot,
    Ring,
    SmallDot,
    /// A dot small enough for a cloud of hundreds.
    TinyDot,
    Star,
    Dash,
    /// The head of an arrow to the right.
    Arrow,
    /// A filled disc with a tick in it.
    Success,
    /// A hollow disc with a cross in it.
    Failure,
}

/// A run of a series' points: a filled convex polygon, or a line if it has a width.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Facet {
    pub points: usize,
    pub ink: Ink,
    pub line_width: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Style {
    /// A line through the points, which breaks at each [`GAP`].
    Line {
        width: f64,
        dashed: bool,
    },
    Area,
    Marks(Marker),
    /// Bars up from 0.
    Bars {
        half_width: f64,
    },
    /// Thin lines up from a height, each with a dot on top.
    Stems {
        base: f64,
    },
    /// A rectangle around each point.
    Blocks {
        rects: Vec<Rect>,
        hatch: Option<Ink>,
    },
    /// Rectangles with rounded corners.
    Rounded(Vec<Rect>),
    /// A row of so many grey discs from the first point to the second. The ink fills this part of the row.
    Dots {
        count: u32,
        filled: f64,
    },
    /// A rectangle around each point that is not drawn, but is read out and exported.
    Regions(Vec<Rect>),
    /// Painted in order.
    Facets(Vec<Facet>),
    /// Points that are not drawn, but are read out and exported.
    HiddenPoints,
    /// A line that is read out and exported, but is drawn only when the figure is a ghost.
    HiddenLine,
}

impl Style {
    pub const BARS: Self = Self::Bars { half_width: 0.34 };

    pub const fn solid(width: f64) -> Self {
        let dashed = false;
        Self::Line { width, dashed }
    }

    pub const fn dashed(width: f64) -> Self {
        let dashed = true;
        Self::Line { width, dashed }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Series {
    /// A series without a name is decoration, and is neither read out nor listed as data.
    pub name: String,
    pub style: Style,
    pub ink: Ink,
    pub points: Vec<Point>,
    /// For each point, one number for each of the figure's `columns`. It is empty if the points' coordinates are the data.
    pub data: Vec<f64>,
    /// A name for each point, or none.
    pub tags: Vec<String>,
    pub(crate) layer: Option<usize>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Anchor {
    /// Beside a point, wherever there is room.
    Near(Point),
    /// Beside a point, preferably on the side away from another.
    AwayFrom { at: Point, from: Point },
    /// Beside the line of a series, preferably this far along it.
    Along { series: usize, part: f64 },
    /// Wholly inside the area of a series, as near to a point as there is room.
    Within { series: usize, near: Point },
    /// Inside a rectangle. If the text does not fit, lines after its first are left out.
    Inside(Rect),
    /// Next to a point, on the side of a direction. One longer than 1 stands further off.
    Beside { at: Point, direction: Vec2 },
}

/// Where along a line its label would best stand, from 0 at the line's start to 1 at its end.
#[derive(Clone, Copy, Debug)]
pub struct LabelAt(pub f64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub ink: Ink,
    pub anchor: Anchor,
    /// What to write where the text has no room; empty for nothing.
    pub brief: String,
    pub(crate) layer: Option<usize>,
}

/// An entry of the legend, drawn like the series with this index.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Key {
    pub text: String,
    pub series: usize,
}

/// A bar of colours beside the plot.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ColorScale {
    pub axis: Axis,
    /// The colour of each band, from the lowest band up.
    pub bands: Vec<Ink>,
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
    pub label: String,
    pub at: Point,
    pub(crate) layer: Option<usize>,
}
