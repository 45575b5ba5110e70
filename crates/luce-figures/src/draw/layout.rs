//! A figure fitted to a size.

use std::ops::Range;

use super::board::Board;
use super::clip::{self, Bounds};
use super::{Shape, furniture, labels, marks};
use crate::figure::{Figure, Point};

/// The size and theme to draw in.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    /// In CSS pixels.
    pub width: f64,
    /// In CSS pixels.
    pub height: f64,
    /// The factor on type and line widths: 1 at a desk, more on a projector.
    pub zoom: f64,
    /// Whether the paper is dark.
    pub dark: bool,
}

impl Look {
    pub(crate) fn type_size(&self) -> f64 {
        self.zoom
            * if self.width < 460.0 * self.zoom {
                12.0
            } else {
                14.0
            }
    }
}

/// What a run of shapes shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Series(usize),
    Keys,
    Labels,
}

/// A figure's shapes in pixels.
pub struct Layout<'a> {
    pub(crate) figure: &'a Figure,
    pub(crate) look: Look,
    pub(crate) plot: Bounds,
    /// The axes with their ticks and titles, which a TikZ export leaves to pgfplots.
    pub(crate) axes: Vec<Shape>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) parts: Vec<(Part, Range<usize>)>,
}

impl<'a> Layout<'a> {
    /// Places the plot, which is all that converting between data and pixels needs.
    pub fn new(figure: &'a Figure, look: Look) -> Self {
        let size = |length: f64| {
            if length >= 120.0 {
                length.min(8000.0)
            } else {
                120.0
            }
        };
        let look = Look {
            width: size(look.width),
            height: size(look.height),
            ..look
        };
        Self {
            figure,
            look,
            plot: furniture::plot_bounds(figure, look),
            axes: Vec::new(),
            shapes: Vec::new(),
            parts: Vec::new(),
        }
    }

    /// Works out every shape, ready to be painted or exported.
    #[must_use]
    pub fn filled(mut self) -> Self {
        let mut board = Board::new(self.look);
        for k in marks::order(self.figure) {
            self.add(
                Part::Series(k),
                marks::draw(&self, &self.figure.series[k], &mut board),
            );
        }
        self.axes = furniture::axes(&self);
        self.add(Part::Keys, furniture::keys(&self));
        self.add(Part::Labels, labels::place(&self, &mut board));
        self
    }

    fn add(&mut self, part: Part, shapes: Vec<Shape>) {
        let start = self.shapes.len();
        self.shapes.extend(shapes);
        self.parts.push((part, start..self.shapes.len()));
    }

    /// The ticks of the level axis that have room.
    pub(crate) fn level_ticks(&self) -> Vec<(f64, String)> {
        furniture::level_ticks(self)
            .into_iter()
            .map(|(value, _, text)| (value, text))
            .collect()
    }

    pub(crate) fn holds(&self, pixel: Point) -> bool {
        clip::contains(self.plot, pixel)
    }

    pub(crate) fn pixel(&self, [x, y]: Point) -> Point {
        let [[left, top], [right, bottom]] = self.plot;
        let near = |part: f64| {
            if part.is_nan() {
                part
            } else {
                part.clamp(-1e6, 1e6)
            }
        };
        [
            left + near(self.figure.x.part(x)) * (right - left),
            bottom - near(self.figure.y.part(y)) * (bottom - top),
        ]
    }

    /// The data coordinates of a pixel.
    pub fn data(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [[left, top], [right, bottom]] = self.plot;
        [
            self.figure.x.value((x - left) / (right - left)),
            self.figure.y.value((bottom - y) / (bottom - top)),
        ]
    }

    /// The nearest pixel of the plot.
    pub fn inside(&self, at: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|i| at[i].max(self.plot[0][i]).min(self.plot[1][i]))
    }

    /// Each handle's label and pixel.
    pub fn handles(&self) -> impl Iterator<Item = (&'a str, [f64; 2])> {
        self.figure
            .handles
            .iter()
            .map(|handle| (handle.label.as_str(), self.inside(self.pixel(handle.at))))
    }
}
