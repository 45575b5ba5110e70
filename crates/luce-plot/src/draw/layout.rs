//! A figure fitted to a size.

use kurbo::{Affine, Point, Rect};

use super::shape::Look;
use super::{clip, margins};
use crate::figure::Figure;

/// The least and the greatest width or height that is drawn, in pixels.
const SMALLEST: f64 = 120.0;
/// A figure that is only a few rows, without axis lines, may be as low as this.
const LOWEST_ROWS: f64 = 40.0;
const LARGEST: f64 = 8000.0;

/// A point further out than so many plots is drawn as if it were there.
const FURTHEST: f64 = 1e6;

/// Where a figure's plot lies, which is all that converting between data and pixels needs.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub(crate) figure: &'a Figure,
    pub(crate) look: Look,
    pub(crate) plot: Rect,
    /// Maps a position along the two axes, each from 0 to 1, to pixels.
    to_pixels: Affine,
}

impl<'a> Layout<'a> {
    pub fn new(figure: &'a Figure, look: Look) -> Self {
        let usable = |length: f64, least: f64| {
            if length >= least {
                length.min(LARGEST)
            } else {
                least
            }
        };
        let lowest = if figure.shows_axis_lines {
            SMALLEST
        } else {
            LOWEST_ROWS
        };
        let look = Look {
            width: usable(look.width, SMALLEST),
            height: usable(look.height, lowest),
            ..look
        };
        let plot = margins::plot_bounds(figure, look);
        let upward = Affine::scale_non_uniform(plot.width(), -plot.height());
        let to_pixels = Affine::translate((plot.x0, plot.y1)) * upward;
        Self {
            figure,
            look,
            plot,
            to_pixels,
        }
    }

    pub(crate) fn holds(&self, pixel: Point) -> bool {
        clip::contains(self.plot, pixel)
    }

    pub(crate) fn pixel(&self, at: Point) -> Point {
        let parts = [self.figure.x.part(at.x), self.figure.y.part(at.y)];
        let [x, y] = parts.map(|part| part.clamp(-FURTHEST, FURTHEST));
        self.to_pixels * Point::new(x, y)
    }

    pub(crate) fn pixels(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&at| self.pixel(at)).collect()
    }

    pub(crate) fn pixel_x(&self, x: f64) -> f64 {
        self.pixel(Point::new(x, self.figure.y.value(0.0))).x
    }

    pub(crate) fn pixel_y(&self, y: f64) -> f64 {
        self.pixel(Point::new(self.figure.x.value(0.0), y)).y
    }

    pub(crate) fn pixel_rect(&self, rect: Rect) -> Rect {
        let far = Point::new(rect.x1, rect.y1);
        Rect::from_points(self.pixel(rect.origin()), self.pixel(far))
    }

    /// The data coordinates of a pixel.
    pub fn data(&self, pixel: Point) -> Point {
        let parts = self.to_pixels.inverse() * pixel;
        // Without this, a pixel on an axis would come back a rounding error beside it.
        let [x, y] = [parts.x, parts.y].map(|part| (part * 1e12).round() / 1e12);
        Point::new(self.figure.x.value(x), self.figure.y.value(y))
    }

    /// The nearest pixel of the plot.
    pub fn inside(&self, pixel: Point) -> Point {
        clip::nearest_in(self.plot, pixel)
    }

    /// Lists each handle's label and its position in pixels.
    pub fn handles(&self) -> impl Iterator<Item = (&'a str, Point)> {
        let handles = self.figure.handles.iter();
        handles.map(|handle| (handle.label.as_str(), self.inside(self.pixel(handle.at))))
    }
}
