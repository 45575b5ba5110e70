//! What is drawn, in CSS pixels from the top left.

use kurbo::{Point, Rect, Vec2};

use crate::figure::Ink;

/// The distance between lines of text, in its size.
pub const LEADING: f64 = 1.16;

/// The size and theme to draw in.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    /// The width in CSS pixels.
    pub width: f64,
    /// The height in CSS pixels.
    pub height: f64,
    /// The factor on type and line widths: 1 at a desk, more on a projector.
    pub zoom: f64,
    /// Whether the paper is dark.
    pub dark: bool,
}

impl Look {
    /// The size of type, in which the room around text is also measured.
    pub(crate) fn em(&self) -> f64 {
        let is_narrow = self.width < 460.0 * self.zoom;
        self.zoom * if is_narrow { 12.0 } else { 14.0 }
    }

    /// The size of ticks and of muted labels.
    pub(crate) fn small_type(&self) -> f64 {
        0.93 * self.em()
    }
}

/// Which part of a text is at its point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Start,
    Centre,
    End,
}

#[derive(Clone, Debug)]
pub struct Text {
    /// The lines are centred on it in height.
    pub at: Point,
    pub text: String,
    pub ink: Ink,
    pub size: f64,
    pub align: Align,
    /// Whether it reads from the bottom up.
    pub rotated: bool,
}

impl Text {
    pub fn new(at: Point, text: &str, ink: Ink, size: f64, align: Align) -> Self {
        Self {
            at,
            text: text.into(),
            ink,
            size,
            align,
            rotated: false,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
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
    Backing(Vec<Point>),
    Disc {
        at: Point,
        radius: f64,
        ink: Ink,
    },
    Text(Text),
}

/// Clockwise on the screen, from the top left.
pub fn corners(rect: Rect) -> [Point; 4] {
    let Rect { x0, y0, x1, y1 } = rect;
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

impl Shape {
    pub fn line(points: impl Into<Vec<Point>>, ink: Ink, width: f64) -> Self {
        Self::Path {
            points: points.into(),
            ink,
            width,
            dashed: false,
        }
    }

    pub fn rectangle(rect: Rect, ink: Ink) -> Self {
        let points = corners(rect).into();
        Self::Fill { points, ink }
    }

    /// Paper with rounded corners, to put behind text.
    pub fn backing(rect: Rect) -> Self {
        const RADIUS: f64 = 3.0;
        let rounded = |(corner, turn): (Point, u8)| {
            let onward = Vec2::from_angle(f64::from(turn) * std::f64::consts::FRAC_PI_2) * RADIUS;
            let back = onward.turn_90();
            [
                corner + back,
                corner + 0.3 * (back + onward),
                corner + onward,
            ]
        };
        Self::Backing(
            corners(rect)
                .into_iter()
                .zip(0..)
                .flat_map(rounded)
                .collect(),
        )
    }

    pub fn text(at: Point, text: &str, ink: Ink, size: f64, align: Align) -> Self {
        Self::Text(Text::new(at, text, ink, size, align))
    }

    pub fn is_finite(&self) -> bool {
        match self {
            Self::Path { points, .. } | Self::Fill { points, .. } | Self::Backing(points) => {
                points.iter().all(|at| at.is_finite())
            }
            Self::Disc { at, .. } | Self::Text(Text { at, .. }) => at.is_finite(),
        }
    }
}

/// The width of text in Helvetica or Arial, near enough. Measuring in the browser is slow, and
/// would make exports differ from the screen.
pub fn text_width(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c {
        'i' | 'l' | 'j' | '’' | '\'' => 0.23,
        't' | 'f' | 'I' | '.' | ',' | ':' | ' ' | '/' => 0.28,
        'r' | '(' | ')' | '-' | '⁰'..='₉' | '¹' | '²' | '³' => 0.36,
        'm' | 'M' | 'W' | '%' | '@' | '…' => 0.89,
        'w' | 'A'..='Z' | '&' => 0.71,
        '\u{2e80}'.. => 1.1,
        _ => 0.56,
    };
    let widths = text.lines().map(|line| line.chars().map(ems).sum());
    size * widths.fold(0.0, f64::max)
}
