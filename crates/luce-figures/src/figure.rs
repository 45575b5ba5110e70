//! A figure, described once in data coordinates.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::axis::Axis;

pub type Point = [f64; 2];

/// A colour by its role, so that each theme can choose its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Paper,
    Text,
    Muted,
    Grid,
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
    /// Thin bars from 0, shifted sideways by this many of their widths.
    Stems(f64),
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
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Anchor {
    /// Beside a point, wherever there is room.
    Near(Point),
    /// Beside a point, preferably on the side away from a second one.
    Outside(Point, Point),
    /// Beside the line of the series with this index, preferably this far along it.
    Along(usize, f64),
    /// Centred on the point, or as near to it as there is room.
    Around(Point),
    /// Next to the point on the side that a direction gives, come what may. One longer than 1 stands further off.
    Fixed(Point, Point),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub ink: Ink,
    pub anchor: Anchor,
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
}

/// One figure. Its fields are the business of this crate alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    /// The plot's height over its width, where that is fixed.
    pub(crate) aspect: Option<f64>,
    /// Whether the axes are only a coordinate system, and not drawn.
    pub(crate) bare: bool,
    /// What the series' `data` rows hold.
    pub(crate) columns: Vec<String>,
    pub(crate) series: Vec<Series>,
    pub(crate) labels: Vec<Label>,
    /// Keys above the plot, each drawn like the series with this index.
    pub(crate) legend: Vec<(String, usize)>,
    /// A colour scale beside the plot, with its bands from the lowest up.
    pub(crate) scale: Option<(Axis, Vec<Ink>)>,
    pub(crate) handles: Vec<Handle>,
    pub(crate) click: Option<Gesture>,
    pub(crate) turning: Option<Turning>,
    /// The width and height of an export, in CSS pixels.
    pub(crate) page: [f64; 2],
}

impl Figure {
    pub(crate) const SQUARE_PAGE: [f64; 2] = [640.0, 600.0];

    /// What dragging the handle with this index does, or without one a click.
    pub fn gesture(&self, handle: Option<usize>) -> Option<Gesture> {
        handle.map_or(self.click, |index| {
            self.handles.get(index).map(|handle| handle.gesture)
        })
    }

    /// The figure in a compact form that can pass from a worker to the page.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(self).unwrap_or_default()
    }

    /// The figure that [`Figure::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }

    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        let (columns, series, labels, legend, handles) = Default::default();
        Self {
            title: title.into(),
            x,
            y,
            aspect: None,
            bare: false,
            columns,
            series,
            labels,
            legend,
            scale: None,
            handles,
            click: None,
            turning: None,
            page: [640.0, 420.0],
        }
    }

    /// A drawing surface `2 half_width` by `2 half_height` around the origin, without axes.
    pub(crate) fn bare(title: &str, half_width: f64, half_height: f64) -> Self {
        let [x, y] = [half_width, half_height].map(|half| Axis::new("", -half, half));
        Self {
            bare: true,
            aspect: Some(half_height / half_width),
            ..Self::new(title, x, y)
        }
    }

    pub(crate) fn add(
        &mut self,
        name: &str,
        style: Style,
        ink: Ink,
        points: Vec<Point>,
    ) -> &mut Series {
        self.series.push(Series {
            name: name.into(),
            style,
            ink,
            points,
            data: Vec::new(),
            tags: Vec::new(),
        });
        let last = self.series.len() - 1;
        &mut self.series[last]
    }

    pub(crate) fn label(&mut self, text: &str, ink: Ink, anchor: Anchor) {
        self.labels.push(Label {
            text: text.into(),
            ink,
            anchor,
        });
    }

    /// Labels the last series along its line.
    pub(crate) fn label_line(&mut self, text: &str, part: f64) {
        let last = self.series.len() - 1;
        self.label(text, self.series[last].ink, Anchor::Along(last, part));
    }

    /// Adds a line that is labelled with its name, preferably `part` of the way along.
    pub(crate) fn curve(
        &mut self,
        name: &str,
        style: Style,
        ink: Ink,
        points: Vec<Point>,
        part: f64,
    ) {
        self.add(name, style, ink, points);
        self.label_line(name, part);
    }

    /// Adds a point that is labelled with its name.
    pub(crate) fn point(&mut self, name: &str, marker: Marker, at: Point) -> &mut Series {
        self.label(name, Ink::Text, Anchor::Near(at));
        self.add(
            name,
            Style::Marks(marker),
            if marker == Marker::Star {
                Ink::Star
            } else {
                Ink::Text
            },
            vec![at],
        )
    }

    /// Adds a labelled, dashed line across the plot at `x`.
    pub(crate) fn rule(&mut self, label: &str, x: f64, part: f64) {
        let points = (0..=16)
            .map(|k| [x, self.y.value(f64::from(k) / 16.0)])
            .collect();
        self.add("", Style::Line(1.2, true), Ink::Muted, points);
        self.label_line(label, part);
    }

    /// Gives the last series a key in the legend.
    pub(crate) fn key(&mut self, text: &str) {
        self.legend.push((text.into(), self.series.len() - 1));
    }

    pub(crate) fn handle(&mut self, gesture: Gesture, label: &str, at: Point) {
        self.handles.push(Handle {
            gesture,
            label: label.into(),
            at,
        });
    }

    /// Adds the curves and points of `before` as a ghost, above the fills and below the lines.
    pub(crate) fn haunt(&mut self, before: Self) {
        if before.x.label != self.x.label
            || before.y.label != self.y.label
            || before.scale.is_some()
        {
            return;
        }
        let count = self.series.len();
        for mut series in before
            .series
            .into_iter()
            .filter(|series| !series.name.is_empty())
        {
            series.style = match series.style {
                Style::Line(..) | Style::Data(true) => Style::Line(1.5, false),
                Style::Marks(Marker::Star) => Style::Marks(Marker::Star),
                Style::Marks(Marker::Dot | Marker::Ring) => Style::Marks(Marker::Ring),
                Style::Bars(..) if series.points.len() > 60 => Style::Line(1.5, false),
                Style::Bars(..) | Style::Stems(_) => Style::Marks(Marker::Dash),
                _ => continue,
            };
            self.series.push(Series {
                name: format!("Pinned: {}", series.name),
                ink: Ink::Ghost,
                ..series
            });
        }
        if self.series.len() > count {
            self.legend.push(("Pinned".into(), count));
        }
    }
}

/// The curve `of(t)` for `t` from 0 to 1, sampled more finely where it bends on axes of this `size`.
pub fn trace(of: &dyn Fn(f64) -> Point, size: Point) -> Vec<Point> {
    let mut points = vec![of(0.0)];
    let mut pending: Vec<(f64, Point)> = (1..=48)
        .rev()
        .map(|k| f64::from(k) / 48.0)
        .map(|t| (t, of(t)))
        .collect();
    let mut from = 0.0;
    while let Some(&(to, end)) = pending.last() {
        let (start, middle) = (points[points.len() - 1], of(0.5 * (from + to)));
        let bends = (0..2).any(|i| (middle[i] - 0.5 * (start[i] + end[i])).abs() > 4e-4 * size[i]);
        let in_sight =
            (0..2).all(|i| start[i].min(end[i]) <= size[i] && start[i].max(end[i]) >= 0.0);
        if bends && in_sight && to - from > 1e-6 && points.len() < 600 {
            pending.push((0.5 * (from + to), middle));
        } else {
            points.push(end);
            from = to;
            pending.pop();
        }
    }
    points
}
