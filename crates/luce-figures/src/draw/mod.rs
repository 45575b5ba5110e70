//! From a figure to shapes in pixels, and from those to any plotters backend.

mod board;
mod clip;
mod furniture;
mod labels;
mod layout;
mod marks;
mod paint;
mod places;
mod readout;
mod theme;

pub(crate) use layout::Part;
pub use layout::{Layout, Look};
pub use paint::{SUBPIXELS, paint};
pub use readout::Readout;
pub use theme::palette;
pub(crate) use theme::{AGENT_COLORS, blend, color};

use crate::figure::{Ink, Point};

/// Something to draw, in CSS pixels from the top left.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Path {
        points: Vec<Point>,
        ink: Ink,
        width: f64,
        dashed: bool,
    },
    Fill {
        points: Vec<Point>,
        ink: Ink,
    },
    /// Paper in this outline, behind the next text.
    Plate(Vec<Point>),
    Disc {
        at: Point,
        radius: f64,
        ink: Ink,
    },
    /// Text with its lines centred on `at` in height. `align` is -1 if it starts there, 0 or 1 if it ends there.
    Text {
        at: Point,
        text: String,
        ink: Ink,
        size: f64,
        align: i8,
        upright: bool,
    },
}

impl Shape {
    pub fn line(from: Point, to: Point, ink: Ink, width: f64) -> Self {
        Self::Path {
            points: vec![from, to],
            ink,
            width,
            dashed: false,
        }
    }

    pub fn rectangle([left, top]: Point, [right, bottom]: Point, ink: Ink) -> Self {
        Self::Fill {
            points: vec![[left, top], [right, top], [right, bottom], [left, bottom]],
            ink,
        }
    }

    /// Paper with cut corners, to put behind text.
    pub fn plate([[left, top], [right, bottom]]: [Point; 2]) -> Self {
        let corner = |x: f64, y: f64, dx: f64, dy: f64| {
            [
                [x, y + 3.0 * dy],
                [x + 0.9 * dx, y + 0.9 * dy],
                [x + 3.0 * dx, y],
            ]
        };
        let (mut second, mut fourth) = (
            corner(right, top, -1.0, 1.0),
            corner(left, bottom, 1.0, -1.0),
        );
        second.reverse();
        fourth.reverse();
        Self::Plate(
            [
                corner(left, top, 1.0, 1.0),
                second,
                corner(right, bottom, -1.0, -1.0),
                fourth,
            ]
            .concat(),
        )
    }

    pub fn text(at: Point, text: &str, ink: Ink, size: f64, align: i8) -> Self {
        Self::Text {
            at,
            text: text.into(),
            ink,
            size,
            align,
            upright: true,
        }
    }
}

pub(crate) fn between(a: Point, b: Point, part: f64) -> Point {
    [a[0] + part * (b[0] - a[0]), a[1] + part * (b[1] - a[1])]
}

pub(crate) fn span(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// The distance between lines of text, in its size.
pub(crate) const LEADING: f64 = 1.16;

/// The width of text in Helvetica or Arial, near enough. Measuring in the browser is slow, and
/// would make exports differ from the screen.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    let em = |c: char| match c {
        'i' | 'l' | 'j' | '’' | '\'' => 0.23,
        't' | 'f' | 'I' | '.' | ',' | ':' | ' ' | '/' => 0.28,
        'r' | '(' | ')' | '-' | '⁰'..='₉' | '¹' | '²' | '³' => 0.36,
        'm' | 'M' | 'W' | '%' | '@' | '…' => 0.89,
        'w' | 'A'..='Z' | '&' => 0.71,
        '\u{2e80}'.. => 1.1,
        _ => 0.56,
    };
    size * text
        .lines()
        .map(|line| line.chars().map(em).sum())
        .fold(0.0, f64::max)
}
