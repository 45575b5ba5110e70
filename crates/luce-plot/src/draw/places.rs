//! The places where a label could go. Gaps are in pixels before the zoom.

use kurbo::{Point, Rect, Size, Vec2};

use super::shape::corners;
use super::{Layout, clip};
use crate::figure::Anchor;

/// What a label names.
#[derive(Clone, Copy)]
pub struct Target {
    pub at: Point,
    /// How far from it a line to the label starts.
    pub clearance: f64,
}

pub struct Place {
    pub centre: Point,
    /// How much less apt it is than the best imaginable.
    pub penalty: f64,
    pub target: Option<Target>,
}

/// A distance from what is named, and its penalty.
struct Ring {
    gap: f64,
    penalty: f64,
}

const fn ring(gap: f64, penalty: f64) -> Ring {
    Ring { gap, penalty }
}

const AROUND_POINT: [Ring; 8] = [
    ring(12.0, 1.0),
    ring(17.0, 4.0),
    ring(20.5, 6.0),
    ring(30.0, 12.0),
    ring(45.0, 20.0),
    ring(65.0, 30.0),
    ring(90.0, 45.0),
    ring(125.0, 60.0),
];

const BESIDE_LINE: [Ring; 5] = [
    ring(6.0, 0.0),
    ring(10.0, 3.0),
    ring(28.0, 16.0),
    ring(50.0, 28.0),
    ring(85.0, 45.0),
];

fn without_target(centre: Point, penalty: f64) -> Place {
    let target = None;
    Place {
        centre,
        penalty,
        target,
    }
}

/// The centre of a box that stands `gap` off `at` in the unit `direction`.
fn beside(at: Point, direction: Vec2, size: Size, gap: f64) -> Point {
    // The box lies wholly to one side once the direction leans that way by about 25 degrees.
    let lean = |part: f64| 0.5 * (2.4 * part).clamp(-1.0, 1.0);
    at + gap * direction
        + Vec2::new(
            size.width * lean(direction.x),
            size.height * lean(direction.y),
        )
}

fn around(at: Point, size: Size, zoom: f64, clearance: f64) -> Vec<Place> {
    const DIRECTIONS: i32 = 16;
    let clearance = clearance * zoom;
    let mut places = Vec::new();
    // Up and to the right comes first, and the eight main directions before those between.
    let directions: Vec<Vec2> = (0..DIRECTIONS)
        .map(|k| Vec2::from_angle((22.5 * f64::from(k) - 45.0).to_radians()))
        .collect();
    for ring in AROUND_POINT {
        for (k, &direction) in (0..).zip(&directions) {
            let turn = 0.25 * f64::from(k.min(DIRECTIONS - k)) + f64::from(k % 2);
            places.push(Place {
                centre: beside(at, direction, size, ring.gap * zoom),
                penalty: ring.penalty + turn,
                target: Some(Target { at, clearance }),
            });
        }
    }
    places
}

fn away_from(at: Point, from: Point, size: Size, zoom: f64) -> Vec<Place> {
    const TURNING_BACK: f64 = 26.0;
    let mut places = around(at, size, zoom, 5.0);
    for place in &mut places {
        let (offset, outward) = (place.centre - at, at - from);
        let cosine = offset.dot(outward) / (offset.length() * outward.length()).max(1e-9);
        place.penalty += TURNING_BACK * (1.0 - cosine);
    }
    places
}

/// The places on both sides of a point of a line. The side that faces up and to the right comes first.
fn across(at: Point, heading: Vec2, size: Size, zoom: f64) -> impl Iterator<Item = Place> {
    const OTHER_SIDE: f64 = 2.0;
    let normal = -heading.turn_90();
    let first = if normal.x > normal.y { normal } else { -normal };
    let clearance = 3.0 * zoom;
    BESIDE_LINE.into_iter().flat_map(move |ring| {
        [(first, 0.0), (-first, OTHER_SIDE)].map(|(direction, side)| Place {
            centre: beside(at, direction, size, ring.gap * zoom),
            penalty: ring.penalty + side,
            target: Some(Target { at, clearance }),
        })
    })
}

fn along(layout: &Layout<'_>, pixels: &[Point], wanted: f64, size: Size) -> Vec<Place> {
    /// A line shorter than this gets no label.
    const SHORTEST: f64 = 12.0;
    /// The places are this part of the line apart.
    const PITCH: f64 = 0.04;
    const STRAYING: f64 = 10.0;
    let runs = clip::line(pixels, layout.plot);
    let pieces = || {
        runs.iter()
            .flat_map(|run| run.windows(2))
            .map(|ends| (ends[0], ends[1]))
    };
    let total: f64 = pieces().map(|(a, b)| a.distance(b)).sum();
    let (mut walked, mut part) = (0.0, 0.5 * PITCH);
    let mut places = Vec::new();
    for (a, b) in pieces().filter(|_| total > SHORTEST) {
        let length = a.distance(b);
        while part * total < walked + length {
            let at = a.lerp(b, (part * total - walked) / length);
            for mut place in across(at, (b - a) / length, size, layout.look.zoom) {
                place.penalty += STRAYING * (part - wanted).abs();
                places.push(place);
            }
            part += PITCH;
        }
        walked += length;
    }
    places
}

fn grid_around(at: Point, zoom: f64) -> Vec<Place> {
    let steps = || (-7..=7).map(|k| 14.0 * zoom * f64::from(k));
    let offsets = steps().flat_map(|x| steps().map(move |y| Vec2::new(x, y)));
    offsets
        .map(|offset| without_target(at + offset, 0.1 * offset.length()))
        .collect()
}

/// Whether a point lies inside a polygon, by counting the sides that a ray from it crosses.
fn encloses(polygon: &[Point], at: Point) -> bool {
    let is_crossed = |(a, b): &(&Point, &Point)| {
        (a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    sides.filter(is_crossed).count() % 2 == 1
}

/// Whether a box in one of the anchor's places is where the anchor demands.
pub fn suits(layout: &Layout<'_>, anchor: Anchor, bounds: Rect) -> bool {
    let Anchor::Within { series, .. } = anchor else {
        return true;
    };
    let polygon = layout.pixels(&layout.figure.series[series].points);
    corners(bounds)
        .into_iter()
        .all(|corner| encloses(&polygon, corner))
}

/// The places for a box of this size.
pub fn candidates(layout: &Layout<'_>, anchor: Anchor, size: Size) -> Vec<Place> {
    let zoom = layout.look.zoom;
    match anchor {
        Anchor::Near(at) | Anchor::AwayFrom { at, .. } if !layout.holds(layout.pixel(at)) => {
            Vec::new()
        }
        Anchor::Near(at) => around(layout.pixel(at), size, zoom, 11.0),
        Anchor::AwayFrom { at, from } => {
            away_from(layout.pixel(at), layout.pixel(from), size, zoom)
        }
        Anchor::Beside { at, direction } => {
            let on_screen = Vec2::new(direction.x, -direction.y);
            let centre = |gap: f64| beside(layout.pixel(at), on_screen, size, gap * zoom);
            [3.0, 5.0, 8.0]
                .map(|gap| without_target(centre(gap), gap))
                .into()
        }
        Anchor::Along { series, part } => along(
            layout,
            &layout.pixels(&layout.figure.series[series].points),
            part,
            size,
        ),
        Anchor::Within { near, .. } => grid_around(layout.pixel(near), zoom),
        Anchor::Inside(rect) => {
            let room = layout.pixel_rect(rect);
            let fits = size.width <= room.width() && size.height <= room.height();
            Vec::from_iter(fits.then(|| without_target(room.center(), 0.0)))
        }
    }
}
