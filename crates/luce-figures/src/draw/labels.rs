//! Placing labels where they cover nothing. Each takes the cheapest of its candidate places, in turn.

use std::ops::Range;

use super::clip::{self, Bounds};
use super::{Layout, Shape, between, span, text_width};
use crate::figure::{Anchor, Ink, Point};

/// The side of a cell of the board, in pixels.
const CELL: f64 = 4.0;

/// What covering a cell of another label costs. A label that cannot avoid that is left out.
const LABEL: u8 = 250;

/// How much it would cost to cover each part of the figure.
pub struct Board {
    columns: usize,
    cells: Vec<u8>,
    /// Corners of shaded facets. Text over any of them needs paper behind it.
    pub shading: Vec<Point>,
}

impl Board {
    pub fn new(layout: &Layout<'_>) -> Self {
        let [columns, rows] =
            [layout.look.width, layout.look.height].map(|length| (length / CELL) as usize + 1);
        Self {
            columns,
            cells: vec![0; columns * rows],
            shading: Vec::new(),
        }
    }

    fn rows(&self, [low, high]: Bounds) -> impl Iterator<Item = Range<usize>> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let cell = |x: f64, count: usize| ((x / CELL) as usize).min(count - 1);
        let (from, to) = (cell(low[0], columns), cell(high[0].max(low[0]), columns));
        (cell(low[1], rows)..cell(high[1], rows) + 1)
            .map(move |row| row * columns + from..row * columns + to + 1)
    }

    pub fn block(&mut self, bounds: Bounds, cost: u8) {
        for row in self.rows(bounds) {
            self.cells[row]
                .iter_mut()
                .for_each(|cell| *cell = cost.max(*cell));
        }
    }

    pub fn trace(&mut self, points: &[Point], cost: u8) {
        for pair in points.windows(2).filter(|_| cost > 0) {
            let steps = (span(pair[0], pair[1]) / CELL).min(2000.0) as u32 + 1;
            for step in 0..steps {
                let at = between(pair[0], pair[1], f64::from(step) / f64::from(steps));
                self.block([at, at], cost);
            }
        }
    }

    /// The cost of covering `bounds`, or none if a label is there.
    fn cost(&self, bounds: Bounds) -> Option<f64> {
        let mut total = 0;
        for row in self.rows(bounds) {
            for &cell in &self.cells[row] {
                if cell == LABEL {
                    return None;
                }
                total += u32::from(cell);
            }
        }
        // Touching anything at all is a flaw of its own.
        Some(f64::from(total + if total > 0 { 14 } else { 0 }))
    }
}

/// The centre of a box of half-size `half` that stands `gap` off `at` in the unit `direction`.
fn beside(at: Point, direction: Point, half: Point, gap: f64) -> Point {
    [0, 1].map(|i| at[i] + gap * direction[i] + half[i] * (direction[i] * 2.4).clamp(-1.0, 1.0))
}

/// Places for a label's centre, each with a cost for being less apt.
fn candidates(layout: &Layout<'_>, anchor: &Anchor, half: Point) -> Vec<(Point, f64)> {
    const COMPASS: [Point; 8] = [
        [0.71, -0.71],
        [1.0, 0.0],
        [0.0, -1.0],
        [-0.71, 0.71],
        [-1.0, 0.0],
        [0.71, 0.71],
        [-0.71, -0.71],
        [0.0, 1.0],
    ];
    let zoom = layout.look.zoom;
    let mut places = Vec::new();
    match *anchor {
        Anchor::Fixed(at, direction) => places.push((
            beside(
                layout.pixel(at),
                [direction[0], -direction[1]],
                half,
                3.0 * zoom,
            ),
            0.0,
        )),
        Anchor::Near(at) | Anchor::Around(at) if clip::contains(layout.plot, layout.pixel(at)) => {
            let (at, near) = (layout.pixel(at), matches!(anchor, Anchor::Near(_)));
            places.extend((!near).then_some((at, 0.0)));
            for (gap, cost) in [(12.0, 1.0), (17.0, 4.0), (28.0, 12.0), (42.0, 22.0)] {
                let half = if near { half } else { [0.0; 2] };
                let place = |(k, &direction): (usize, &Point)| {
                    (
                        beside(at, direction, half, gap * zoom),
                        cost + 0.3 * k as f64,
                    )
                };
                places.extend(COMPASS.iter().enumerate().map(place));
            }
        }
        Anchor::Outside(at, from) => {
            let (pixel, from) = (layout.pixel(at), layout.pixel(from));
            places = candidates(layout, &Anchor::Near(at), half);
            for (place, cost) in &mut places {
                let outward: f64 = (0..2)
                    .map(|i| (place[i] - pixel[i]) * (pixel[i] - from[i]))
                    .sum();
                *cost +=
                    26.0 * (1.0 - outward / (span(*place, pixel) * span(pixel, from)).max(1e-9));
            }
        }
        Anchor::Along(series, wanted) => {
            let points: Vec<Point> = layout.figure.series[series]
                .points
                .iter()
                .map(|&at| layout.pixel(at))
                .collect();
            let runs = clip::line(&points, layout.plot);
            let pieces = || {
                runs.iter()
                    .flat_map(|run| run.windows(2))
                    .map(|pair| (pair[0], pair[1], span(pair[0], pair[1])))
            };
            let (total, mut done, mut next) =
                (pieces().map(|piece| piece.2).sum::<f64>(), 0.0, 0.02);
            for (a, b, length) in pieces().filter(|_| total > 12.0) {
                while next * total < done + length {
                    let at = between(a, b, (next * total - done) / length);
                    let normal = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
                    // The side that faces up and to the right comes first.
                    let sign = if normal[0] > normal[1] { 1.0 } else { -1.0 };
                    for (sign, cost) in [(sign, 0.0), (-sign, 2.0)] {
                        let place = beside(at, normal.map(|x| sign * x), half, 5.0 * zoom);
                        places.push((place, cost + 10.0 * (next - wanted).abs()));
                    }
                    next += 0.04;
                }
                done += length;
            }
        }
        _ => {}
    }
    places
}

pub fn place(layout: &Layout<'_>, board: &mut Board) -> Vec<Shape> {
    let (look, [low, high]) = (layout.look, layout.plot);
    let room = if layout.figure.bare {
        [[0.0, 0.0], [look.width, look.height]]
    } else {
        let right = if layout.figure.scale.is_some() {
            high[0]
        } else {
            look.width
        };
        [
            [low[0] + 2.0, low[1] - look.type_size()],
            [right, high[1] - 1.0],
        ]
    };
    // Points have the fewest places to offer, so they choose first.
    let turn = |anchor: &Anchor| match anchor {
        Anchor::Near(_) => 0,
        Anchor::Fixed(..) | Anchor::Outside(..) => 1,
        Anchor::Along(..) => 2,
        Anchor::Around(_) => 3,
    };
    let mut shapes = Vec::new();
    for label in (0..4).flat_map(|now| {
        layout
            .figure
            .labels
            .iter()
            .filter(move |label| turn(&label.anchor) == now)
    }) {
        let size = look.type_size() * if label.ink == Ink::Muted { 0.93 } else { 1.0 };
        let lines = label.text.split('\n').count() as f64;
        let width = label
            .text
            .split('\n')
            .map(|line| text_width(line, size))
            .fold(0.0, f64::max);
        let half = [0.5 * width + 2.0, 0.58 * size * lines];
        let mut best: Option<(Point, Bounds, f64)> = None;
        for (wanted, inapt) in candidates(layout, &label.anchor, half) {
            let at = [0, 1].map(|i| {
                wanted[i]
                    .min(room[1][i] - half[i])
                    .max(room[0][i] + half[i])
            });
            let (bounds, inapt) = (
                [-1.0, 1.0].map(|sign| [0, 1].map(|i| at[i] + sign * half[i])),
                inapt + 0.5 * span(at, wanted),
            );
            let bar = best.map_or(f64::INFINITY, |best| best.2);
            if inapt < bar
                && let Some(cost) = board
                    .cost(bounds)
                    .map(|cost| cost + inapt)
                    .filter(|&cost| cost < bar)
            {
                best = Some((at, bounds, cost));
            }
        }
        let Some((at, bounds, _)) = best else {
            continue;
        };
        board.block(bounds, LABEL);
        if let Anchor::Near(point) | Anchor::Outside(point, _) = label.anchor {
            // A label that had to keep its distance gets a line back to its point.
            let point = layout.pixel(point);
            let edge = [0, 1].map(|i| point[i].clamp(bounds[0][i], bounds[1][i]));
            let length = span(point, edge) / look.zoom;
            let clearance = if matches!(label.anchor, Anchor::Near(_)) {
                11.0
            } else {
                5.0
            };
            if length > clearance + 9.0 {
                let leader = [
                    between(point, edge, clearance / length),
                    between(point, edge, 1.0 - 1.0 / length),
                ];
                board.trace(&leader, 6);
                shapes.push(Shape::line(
                    leader[0],
                    leader[1],
                    Ink::Muted,
                    0.9 * look.zoom,
                ));
            }
        }
        if board.shading.iter().any(|&at| clip::contains(bounds, at)) {
            shapes.push(Shape::plate(bounds));
        }
        for (k, line) in label.text.split('\n').enumerate() {
            let y = at[1] + 1.16 * size * (k as f64 - 0.5 * (lines - 1.0));
            shapes.push(Shape::text([at[0], y], line, label.ink, size, 0));
        }
    }
    shapes
}
