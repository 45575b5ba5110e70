//! A figure, described once in data coordinates.

mod ghost;
mod heat;
mod layers;
mod parts;
mod trace;

use kurbo::{Point, Rect, Size};
use serde::{Deserialize, Serialize};

use crate::axis::Axis;
pub use layers::LayerLabel;
use layers::Sentence;
pub use parts::*;
pub use trace::{nearest_on, trace};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// The plot's height over its width, where that is fixed.
    pub aspect: Option<f64>,
    /// What the series' `data` rows hold.
    pub columns: Vec<String>,
    /// Whether a click on it does something.
    pub clickable: bool,
    pub turning: Option<Turning>,
    /// The size of an export, in CSS pixels.
    pub page: Size,
    pub series: Vec<Series>,
    /// Whether the axes are drawn. If they are not, they only give the figure its coordinates.
    pub(crate) shows_axes: bool,
    /// Whether the axes have lines and ticks. Without them, their marks only name the rows.
    pub shows_axis_lines: bool,
    pub(crate) labels: Vec<Label>,
    pub(crate) legend: Vec<Key>,
    pub(crate) scale: Option<ColorScale>,
    pub(crate) handles: Vec<Handle>,
    /// The labels of the two axes as they were before [`abbreviate`](Self::abbreviate).
    whole_labels: Option<[String; 2]>,
    layers: Vec<LayerLabel>,
    /// The layer that is being added to.
    #[serde(skip)]
    current: Option<usize>,
    #[serde(skip)]
    sentences: Vec<Sentence>,
}

impl Figure {
    pub const SQUARE_PAGE: Size = Size::new(640.0, 600.0);

    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            x,
            y,
            aspect: None,
            columns: Vec::new(),
            clickable: false,
            turning: None,
            page: Size::new(640.0, 420.0),
            series: Vec::new(),
            shows_axes: true,
            shows_axis_lines: true,
            labels: Vec::new(),
            legend: Vec::new(),
            scale: None,
            handles: Vec::new(),
            whole_labels: None,
            layers: Vec::new(),
            current: None,
            sentences: Vec::new(),
        }
    }

    /// A drawing surface over this rectangle, in its proportions and without axes.
    pub fn without_axes(title: impl Into<String>, extent: Rect) -> Self {
        let x = Axis::new("", extent.x0, extent.x1);
        let y = Axis::new("", extent.y0, extent.y1);
        Self {
            shows_axes: false,
            aspect: Some(extent.height() / extent.width()),
            ..Self::new(title, x, y)
        }
    }

    /// Returns the figure's marks alone, without axes, labels or keys, for use as a small picture.
    #[must_use]
    pub fn without_words(self) -> Self {
        Self {
            shows_axes: false,
            aspect: None,
            labels: Vec::new(),
            legend: Vec::new(),
            scale: None,
            handles: Vec::new(),
            ..self
        }
    }

    /// Draws `short` wherever the figure would draw `whole`. Its data, caption and readout keep the whole text.
    pub fn abbreviate(&mut self, whole: &str, short: &str) {
        let axes = [&mut self.x, &mut self.y];
        (self.whole_labels).get_or_insert_with(|| axes.each_ref().map(|axis| axis.label.clone()));
        let mut texts: Vec<&mut String> = Vec::new();
        for axis in axes
            .into_iter()
            .chain(self.scale.as_mut().map(|scale| &mut scale.axis))
        {
            texts.push(&mut axis.label);
            texts.extend(axis.marks.iter_mut().map(|mark| &mut mark.text));
        }
        texts.extend(self.labels.iter_mut().map(|label| &mut label.text));
        texts.extend(self.legend.iter_mut().map(|key| &mut key.text));
        for text in texts {
            *text = text.replace(whole, short);
        }
    }

    /// The figure in a compact form that can pass from a worker to the page.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_allocvec(self).unwrap_or_default()
    }

    /// The figure that [`Figure::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }

    /// The index of the series that was added last.
    pub fn last_series(&self) -> usize {
        self.series.len() - 1
    }

    /// Adds a series that is read out and exported under its name.
    pub fn add(
        &mut self,
        name: &str,
        style: Style,
        ink: Ink,
        points: impl IntoIterator<Item = Point>,
    ) -> &mut Series {
        self.series.push(Series {
            name: name.into(),
            style,
            ink,
            points: points.into_iter().collect(),
            data: Vec::new(),
            tags: Vec::new(),
            layer: self.current,
        });
        let last = self.last_series();
        &mut self.series[last]
    }

    /// Adds what is only drawn.
    pub fn decorate(&mut self, style: Style, ink: Ink, points: impl IntoIterator<Item = Point>) {
        self.add("", style, ink, points);
    }

    /// Adds rectangles, with diagonal lines in the ink `hatch`.
    pub fn blocks(
        &mut self,
        name: &str,
        rects: Vec<Rect>,
        ink: Ink,
        hatch: Option<Ink>,
    ) -> &mut Series {
        let centres: Vec<Point> = rects.iter().map(Rect::center).collect();
        self.add(name, Style::Blocks { rects, hatch }, ink, centres)
    }

    /// Adds a rectangle with text in it, in an ink that stands out.
    pub fn labelled_block(&mut self, rect: Rect, ink: Ink, text: &str) -> &mut Label {
        self.blocks("", vec![rect], ink, None);
        let text_ink = match ink {
            Ink::Wash => Ink::Muted,
            Ink::Grid => Ink::Text,
            _ => Ink::Paper,
        };
        self.label(text, text_ink, Anchor::Inside(rect))
    }

    pub fn label(&mut self, text: &str, ink: Ink, anchor: Anchor) -> &mut Label {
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
    pub fn label_line(&mut self, text: &str, LabelAt(part): LabelAt) {
        let series = self.last_series();
        self.label(
            text,
            self.series[series].ink,
            Anchor::Along { series, part },
        );
    }

    /// Adds a line that is labelled with its name.
    pub fn curve(&mut self, name: &str, style: Style, ink: Ink, points: Vec<Point>, at: LabelAt) {
        self.add(name, style, ink, points);
        self.label_line(name, at);
    }

    /// Adds a point that is labelled with its name. `data` is its row of the figure's `columns`.
    pub fn point(&mut self, name: &str, marker: Marker, at: Point, data: &[f64]) -> &mut Label {
        let ink = match marker {
            Marker::Star => Ink::Star,
            _ => Ink::Text,
        };
        self.add(name, Style::Marks(marker), ink, [at]).data = data.to_vec();
        self.label(name, Ink::Text, Anchor::Near(at))
    }

    /// Adds a labelled, dashed line up the plot at `x`.
    pub fn vertical_line(&mut self, label: &str, x: f64, at: LabelAt) {
        let heights = (0..=16).map(|k| self.y.value(f64::from(k) / 16.0));
        let points: Vec<Point> = heights.map(|y| Point::new(x, y)).collect();
        self.decorate(Style::dashed(1.2), Ink::Muted, points);
        self.label_line(label, at);
    }

    /// Gives the last series an entry in the legend, unless there is one with this text.
    pub fn key(&mut self, text: &str) {
        if self.legend.iter().all(|key| key.text != text) {
            let (text, series) = (text.into(), self.last_series());
            self.legend.push(Key { text, series });
        }
    }

    pub fn handle(&mut self, label: &str, at: Point) {
        self.handles.push(Handle {
            label: label.into(),
            at,
            layer: self.current,
        });
    }

    /// The series that hold data, as opposed to decoration.
    pub(crate) fn named(&self) -> impl Iterator<Item = &Series> {
        (self.series.iter()).filter(|series| !series.name.is_empty() && !series.points.is_empty())
    }

    /// What the values of a point are called.
    pub(crate) fn headings(&self) -> Vec<&str> {
        match &self.whole_labels {
            _ if !self.columns.is_empty() => self.columns.iter().map(String::as_str).collect(),
            Some([x, y]) => vec![x, y],
            None => vec![&self.x.label, &self.y.label],
        }
    }

    /// The values of a series' point, under the [`headings`](Self::headings).
    pub(crate) fn values(&self, series: &Series, index: usize) -> Vec<f64> {
        match self.columns.len() {
            0 => vec![series.points[index].x, series.points[index].y],
            width => (series.data.chunks(width).nth(index)).map_or(Vec::new(), <[f64]>::to_vec),
        }
    }
}
