//! A figure, described once in data coordinates.

mod layers;
mod parts;
mod trace;

use serde::{Deserialize, Serialize};

use crate::axis::Axis;
pub use layers::Layer;
pub use parts::*;
pub use trace::trace;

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
    pub(crate) layers: Vec<Layer>,
    /// The layer that is being added to.
    #[serde(skip)]
    pub(crate) current: Option<usize>,
    #[serde(skip)]
    pub(crate) sentences: Vec<(Vec<&'static str>, String)>,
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
            layers: Vec::new(),
            current: None,
            sentences: Vec::new(),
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
            layer: self.current,
        });
        let last = self.series.len() - 1;
        &mut self.series[last]
    }

    pub(crate) fn label(&mut self, text: &str, ink: Ink, anchor: Anchor) -> &mut Label {
        self.labels.push(Label {
            text: text.into(),
            ink,
            anchor,
            brief: String::new(),
            layer: self.current,
        });
        let last = self.labels.len() - 1;
        &mut self.labels[last]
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
            layer: self.current,
        });
    }

    /// Adds the curves and points of `before` as a ghost, above the fills and below the lines.
    pub(crate) fn haunt(&mut self, before: Self) {
        if before.x.label != self.x.label
            || before.y.label != self.y.label
            || before.scale.is_some()
            || before.y.marks != self.y.marks
        {
            return;
        }
        let (count, same_marks) = (self.series.len(), before.x.marks == self.x.marks);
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
                Style::Bars(..) => Style::Marks(Marker::Dash),
                Style::Stems(_) => Style::Marks(Marker::Speck),
                Style::Areas(halves) if same_marks && halves.len() <= 12 => {
                    series.points = borders(&series.points, &halves);
                    (series.data, series.tags) = (Vec::new(), Vec::new());
                    Style::Line(2.5, false)
                }
                _ => continue,
            };
            self.series.push(Series {
                name: format!("Before: {}", series.name),
                ink: Ink::Ghost,
                layer: None,
                ..series
            });
        }
        if self.series.len() > count {
            self.legend.push(("Before".into(), count));
        }
    }
}

/// A line through the right side of each rectangle, which sticks out above and below.
fn borders(centres: &[Point], halves: &[Point]) -> Vec<Point> {
    let side = |(&[x, y], &[width, height]): (&Point, &Point)| {
        [
            [x + width, y - 1.3 * height],
            [x + width, y + 1.3 * height],
            [f64::NAN; 2],
        ]
    };
    centres.iter().zip(halves).flat_map(side).collect()
}
