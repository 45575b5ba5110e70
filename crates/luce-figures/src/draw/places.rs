//! The places where a label could go.

use super::clip::{self, Bounds};
use super::{Layout, between, span};
use crate::angle::sin_cos;
use crate::figure::{Anchor, Point};

pub struct Place {
    pub centre: Point,
    /// How much less apt it is than the best imaginable.
    pub cost: f64,
    /// What the label names, and how far from that a line to it starts.
    pub subject: Option<(Point, f64)>,
}

/// The centre of a box of half-size `half` that stands `gap` off `at` in the unit `direction`.
fn beside(at: Point, direction: Point, half: Point, gap: f64) -> Point {
    [0, 1].map(|i| at[i] + gap * direction[i] + half[i] * (direction[i] * 2.4).clamp(-1.0, 1.0))
}

fn around(at: Point, half: Point, zoom: f64, clearance: f64) -> Vec<Place> {
    let directions: Vec<(Point, f64)> = (0..16)
        .map(|k| {
            // Up and to the right comes first.
            let (sin, cos) = sin_cos(22.5 * (f64::from(k) - 2.0));
            (
                [cos, sin],
                0.25 * f64::from(k.min(16 - k)) + f64::from(k % 2),
            )
        })
        .collect();
    let ring = |(gap, cost): (f64, f64)| {
        directions.iter().map(move |&(direction, turn)| Place {
            centre: beside(at, direction, half, gap * zoom),
            cost: cost + turn,
            subject: Some((at, clearance * zoom)),
        })
    };
    [
        (12.0, 1.0),
        (17.0, 4.0),
        (30.0, 12.0),
        (45.0, 20.0),
        (65.0, 30.0),
        (90.0, 45.0),
        (125.0, 60.0),
    ]
    .into_iter()
    .flat_map(ring)
    .collect()
}

fn along(layout: &Layout<'_>, points: &[Point], wanted: f64, half: Point) -> Vec<Place> {
    let (runs, mut places) = (clip::line(points, layout.plot), Vec::new());
    let pieces = || {
        runs.iter()
            .flat_map(|run| run.windows(2))
            .map(|pair| (pair[0], pair[1], span(pair[0], pair[1])))
    };
    let (total, mut done, mut next) = (pieces().map(|piece| piece.2).sum::<f64>(), 0.0, 0.02);
    for (a, b, length) in pieces().filter(|_| total > 12.0) {
        while next * total < done + length {
            let at = between(a, b, (next * total - done) / length);
            let normal = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
            // The side that faces up and to the right comes first.
            let sign = if normal[0] > normal[1] { 1.0 } else { -1.0 };
            for (gap, far) in [
                (6.0, 0.0),
                (10.0, 3.0),
                (28.0, 16.0),
                (50.0, 28.0),
                (85.0, 45.0),
            ] {
                for (sign, side) in [(sign, 0.0), (-sign, 2.0)] {
                    let centre = beside(at, normal.map(|x| sign * x), half, gap * layout.look.zoom);
                    places.push(Place {
                        centre,
                        cost: far + side + 10.0 * (next - wanted).abs(),
                        subject: Some((at, 3.0 * layout.look.zoom)),
                    });
                }
            }
            next += 0.04;
        }
        done += length;
    }
    places
}

/// Whether a point lies inside a polygon, by counting the sides that a ray from it crosses.
fn encloses(polygon: &[Point], [x, y]: Point) -> bool {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    sides
        .filter(|(a, b)| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        })
        .count()
        % 2
        == 1
}

fn pixels(layout: &Layout<'_>, series: usize) -> Vec<Point> {
    layout.figure.series[series]
        .points
        .iter()
        .map(|&at| layout.pixel(at))
        .collect()
}

/// Whether a box in one of the anchor's places is where the anchor demands.
pub fn suits(layout: &Layout<'_>, anchor: &Anchor, [low, high]: Bounds) -> bool {
    let Anchor::Within(series, _) = *anchor else {
        return true;
    };
    let polygon = pixels(layout, series);
    [low, high, [low[0], high[1]], [high[0], low[1]]]
        .into_iter()
        .all(|corner| encloses(&polygon, corner))
}

/// The places for a box of half-size `half`.
pub fn candidates(layout: &Layout<'_>, anchor: &Anchor, half: Point) -> Vec<Place> {
    let (zoom, plain) = (layout.look.zoom, |centre: Point, cost: f64| Place {
        centre,
        cost,
        subject: None,
    });
    match *anchor {
        Anchor::Fixed(at, [x, y]) => [3.0, 5.0, 8.0]
            .map(|gap| plain(beside(layout.pixel(at), [x, -y], half, gap * zoom), gap))
            .into(),
        Anchor::Near(at) | Anchor::Outside(at, _)
            if !clip::contains(layout.plot, layout.pixel(at)) =>
        {
            Vec::new()
        }
        Anchor::Near(at) => around(layout.pixel(at), half, zoom, 11.0),
        Anchor::Outside(at, from) => {
            let (pixel, from) = (layout.pixel(at), layout.pixel(from));
            let mut places = around(pixel, half, zoom, 5.0);
            for Place { centre, cost, .. } in &mut places {
                let outward: f64 = (0..2)
                    .map(|i| (centre[i] - pixel[i]) * (pixel[i] - from[i]))
                    .sum();
                *cost +=
                    26.0 * (1.0 - outward / (span(*centre, pixel) * span(pixel, from)).max(1e-9));
            }
            places
        }
        Anchor::Along(series, wanted) => along(layout, &pixels(layout, series), wanted, half),
        Anchor::Within(_, at) => {
            let (at, steps) = (
                layout.pixel(at),
                (-7..=7).map(|k| 14.0 * zoom * f64::from(k)),
            );
            let offsets = steps
                .clone()
                .flat_map(|x| steps.clone().map(move |y| [x, y]));
            offsets
                .map(|[x, y]| plain([at[0] + x, at[1] + y], 0.1 * span([0.0; 2], [x, y])))
                .collect()
        }
        Anchor::Inside(at, reach) => {
            let (centre, corner) = (
                layout.pixel(at),
                layout.pixel([at[0] + reach[0], at[1] + reach[1]]),
            );
            let fits = (0..2).all(|i| half[i] <= (corner[i] - centre[i]).abs());
            fits.then(|| plain(centre, 0.0)).into_iter().collect()
        }
    }
}
