//! Markers and blocks as shapes. Sizes are in pixels before the zoom.

use kurbo::{Point, Rect, Vec2};

use super::shape::{Look, Shape};
use crate::figure::{Ink, Marker};

fn star(at: Point, radius: f64, ink: Ink) -> Shape {
    const INNER_RADIUS: f64 = 0.46;
    let corner = |k: i32| {
        let reach = if k % 2 == 0 {
            radius
        } else {
            INNER_RADIUS * radius
        };
        at + reach * Vec2::from_angle(f64::from(36 * k - 90).to_radians())
    };
    let points = (0..10).map(corner).collect();
    Shape::Fill { points, ink }
}

pub fn marker(look: Look, kind: Marker, at: Point, ink: Ink) -> Vec<Shape> {
    let zoom = look.zoom;
    let disc = |radius: f64, ink: Ink| {
        let radius = radius * zoom;
        Shape::Disc { at, radius, ink }
    };
    let offset = |x: f64, y: f64| at + zoom * Vec2::new(x, y);
    match kind {
        Marker::Dot => vec![disc(6.8, Ink::Paper), disc(5.6, ink)],
        Marker::Ring => vec![disc(7.5, Ink::Paper), disc(6.0, ink), disc(4.0, Ink::Paper)],
        Marker::SmallDot => vec![disc(3.5, ink)],
        Marker::TinyDot => vec![disc(0.09 * look.em() / zoom, ink)],
        Marker::Star if ink == Ink::Ghost => vec![star(at, 9.0 * zoom, ink)],
        Marker::Star => {
            let edge = if look.dark { Ink::Paper } else { Ink::Text };
            vec![star(at, 14.5 * zoom, edge), star(at, 12.0 * zoom, ink)]
        }
        Marker::Arrow => {
            let points = vec![at, offset(-9.0, -4.5), offset(-9.0, 4.5)];
            vec![Shape::Fill { points, ink }]
        }
        Marker::Success => {
            let tick = [offset(-4.2, 0.3), offset(-1.2, 3.4), offset(4.2, -3.4)];
            vec![disc(10.0, ink), Shape::line(tick, Ink::Paper, 2.0 * zoom)]
        }
        Marker::Failure => {
            let stroke = |x: f64| Shape::line([offset(-x, -3.3), offset(x, 3.3)], ink, 1.7 * zoom);
            vec![
                disc(10.0, ink),
                disc(8.5, Ink::Paper),
                stroke(3.3),
                stroke(-3.3),
            ]
        }
        Marker::Dash => vec![Shape::line(
            [offset(-9.0, 0.0), offset(9.0, 0.0)],
            ink,
            2.5 * zoom,
        )],
    }
}

/// How far from a marker's centre labels keep.
pub fn clearance(kind: Marker) -> f64 {
    match kind {
        Marker::SmallDot => 2.0,
        Marker::Star | Marker::Success | Marker::Failure => 10.0,
        _ => 7.0,
    }
}

/// A rectangle, with diagonal lines across it in the ink `hatch`.
pub fn block(look: Look, rect: Rect, ink: Ink, hatch: Option<Ink>) -> Vec<Shape> {
    let mut shapes = vec![Shape::rectangle(rect, ink)];
    let Some(hatch) = hatch else {
        return shapes;
    };
    // Along each line, x + y is a multiple of the pitch.
    let pitch = 9.0 * look.zoom;
    let first = ((rect.x0 + rect.y0) / pitch).ceil() as i32;
    for line in first..=((rect.x1 + rect.y1) / pitch) as i32 {
        let sum = f64::from(line) * pitch;
        let ends = [rect.x0.max(sum - rect.y1), rect.x1.min(sum - rect.y0)];
        shapes.push(Shape::line(
            ends.map(|x| Point::new(x, sum - x)),
            hatch,
            1.2 * look.zoom,
        ));
    }
    shapes
}
