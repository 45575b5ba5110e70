//! Series as shapes.

use super::board::{Board, Content};
use super::clip::{self, Bounds};
use super::{Layout, Look, Shape, span};
use crate::angle::sin_cos;
use crate::figure::{Facet, Figure, Ink, Marker, Point, Series, Style};
use crate::order::sorted;

pub fn stroke(look: Look, points: Vec<Point>, ink: Ink, width: f64, dashed: bool) -> Shape {
    Shape::Path {
        points,
        ink,
        width: width * look.zoom,
        dashed,
    }
}

pub fn marker(look: Look, kind: Marker, at: Point, ink: Ink) -> Vec<Shape> {
    let disc = |radius: f64, ink: Ink| Shape::Disc {
        at,
        radius: radius * look.zoom,
        ink,
    };
    let star = |radius: f64, ink: Ink| {
        let corner = |k: i32| {
            let (reach, (sin, cos)) = (
                radius * look.zoom * if k % 2 == 0 { 1.0 } else { 0.46 },
                sin_cos(36.0 * f64::from(k)),
            );
            [at[0] + reach * sin, at[1] - reach * cos]
        };
        Shape::Fill {
            points: (0..10).map(corner).collect(),
            ink,
        }
    };
    match kind {
        Marker::Dot => vec![disc(6.8, Ink::Paper), disc(5.6, ink)],
        Marker::Ring => vec![disc(7.5, Ink::Paper), disc(6.0, ink), disc(4.0, Ink::Paper)],
        Marker::Speck => vec![disc(3.5, ink)],
        Marker::Grain => vec![Shape::Disc {
            at,
            radius: 0.09 * look.type_size(),
            ink,
        }],
        Marker::Star if ink == Ink::Ghost => vec![star(9.0, ink)],
        Marker::Star => vec![
            star(14.5, if look.dark { Ink::Paper } else { Ink::Text }),
            star(12.0, ink),
        ],
        Marker::Arrow => {
            let [back, side] = [9.0, 4.5].map(|length| length * look.zoom);
            vec![Shape::Fill {
                points: vec![
                    at,
                    [at[0] - back, at[1] - side],
                    [at[0] - back, at[1] + side],
                ],
                ink,
            }]
        }
        Marker::Dash => {
            vec![Shape::line(
                [at[0] - 9.0 * look.zoom, at[1]],
                [at[0] + 9.0 * look.zoom, at[1]],
                ink,
                2.5 * look.zoom,
            )]
        }
    }
}

/// A rectangle by its least and greatest corner, with diagonal lines across it in the ink `hatch`.
pub fn block(look: Look, bounds: Bounds, ink: Ink, hatch: Option<Ink>) -> Vec<Shape> {
    let ([[left, top], [right, bottom]], pitch) = (bounds, 9.0 * look.zoom);
    let mut shapes = vec![Shape::rectangle(bounds[0], bounds[1], ink)];
    if let Some(ink) = hatch {
        for k in ((left + top) / pitch).ceil() as i32..=((right + bottom) / pitch) as i32 {
            let sum = f64::from(k) * pitch;
            let [from, to] = [left.max(sum - bottom), right.min(sum - top)].map(|x| [x, sum - x]);
            shapes.push(Shape::line(from, to, ink, 1.2 * look.zoom));
        }
    }
    shapes
}

/// The series in the order of painting: fills first, then a ghost, then lines, then markers.
pub fn order(figure: &Figure) -> Vec<usize> {
    let depth = |series: &Series| match series.style {
        Style::Marks(_) if series.ink != Ink::Ghost => 3.0,
        _ if series.ink == Ink::Ghost => 1.0,
        Style::Line(..) if !figure.bare => 2.0,
        _ => 0.0,
    };
    let all: Vec<usize> = (0..figure.series.len()).collect();
    sorted(&all, |&k| depth(&figure.series[k]))
}

/// Thins a line to the highest and lowest point in each pixel column, where it has many more.
fn thinned(points: Vec<Point>) -> Vec<Point> {
    if points.len() < 900 {
        return points;
    }
    let extremes = |column: &[Point]| {
        let pick = |sign: f64| {
            column.iter().fold(column[0], |best, &at| {
                if sign * at[1] > sign * best[1] {
                    at
                } else {
                    best
                }
            })
        };
        let (low, high) = (pick(1.0), pick(-1.0));
        let ends = if low[0] < high[0] {
            [low, high]
        } else {
            [high, low]
        };
        ends.into_iter()
            .take(if low[1] - high[1] > 0.5 { 2 } else { 1 })
    };
    points
        .chunk_by(|a, b| a[0].floor() == b[0].floor())
        .flat_map(extremes)
        .collect()
}

/// Thins a cloud to one point in each cell of a grid, so that its shape and its outliers stay.
fn sifted(points: &[Point], plot: Bounds) -> Vec<Point> {
    const MOST: usize = 1200;
    let mut kept: Vec<Point> = points
        .iter()
        .copied()
        .filter(|&at| clip::contains(plot, at))
        .collect();
    let mut cell = 3.0;
    while kept.len() > MOST {
        let place = |at: Point| [0, 1].map(|i| ((at[i] - plot[0][i]) / cell) as usize);
        let [columns, rows] = place(plot[1]).map(|last| last + 2);
        let mut taken = vec![false; columns * rows];
        kept.retain(|&at| {
            !std::mem::replace(&mut taken[place(at)[1] * columns + place(at)[0]], true)
        });
        cell += 2.0;
    }
    kept
}

pub fn draw(layout: &Layout<'_>, series: &Series, board: &mut Board) -> Vec<Shape> {
    let mut shapes = Vec::new();
    if matches!(series.style, Style::Data(_) | Style::Areas(_)) {
        return shapes;
    }
    let (look, plot, ink) = (layout.look, layout.plot, series.ink);
    let points: Vec<Point> = series.points.iter().map(|&at| layout.pixel(at)).collect();
    let floor = layout.inside(layout.pixel([0.0, 0.0]))[1];
    let mut bar = |from: f64, to: f64, y: f64| {
        if y.is_finite() && to >= plot[0][0] - 20.0 && from <= plot[1][0] + 20.0 {
            let y = layout.inside([from, y])[1];
            board.block([[from, y.min(floor)], [to, y.max(floor)]], Content::Mark);
            shapes.push(Shape::rectangle([from, y], [to, floor], ink));
        }
    };
    match &series.style {
        Style::Bars(..) if points.len() > 150 => {
            let mut outline = thinned(points);
            let ends = [outline[outline.len() - 1][0], outline[0][0]];
            outline.extend(ends.map(|x| [x, floor]));
            shapes.push(Shape::Fill {
                points: clip::polygon(outline, plot),
                ink,
            });
        }
        Style::Bars(from, to) => {
            let x = |at: &Point, offset: f64| layout.pixel([at[0] + offset, 0.0])[0];
            series
                .points
                .iter()
                .zip(points)
                .for_each(|(at, pixel)| bar(x(at, *from), x(at, *to), pixel[1]));
        }
        Style::Stems(base) => {
            let (foot, dots) = (layout.pixel([0.0, *base])[1], points.len() <= 40);
            for at in points.into_iter().filter(|&at| clip::contains(plot, at)) {
                board.block(
                    [[at[0] - 4.0, at[1] - 4.0], [at[0] + 4.0, foot]],
                    Content::Mark,
                );
                shapes.push(stroke(look, vec![[at[0], foot], at], ink, 2.6, false));
                shapes.extend(
                    marker(look, Marker::Speck, at, ink)
                        .into_iter()
                        .filter(|_| dots),
                );
            }
        }
        Style::Blocks(halves, hatch) => {
            for (&[x, y], &[across, up]) in series.points.iter().zip(halves) {
                let [low, high] =
                    [[x - across, y + up], [x + across, y - up]].map(|corner| layout.pixel(corner));
                // A gap of paper parts neighbours, unless it would swallow a thin block.
                let gap = [0, 1].map(|i| (0.15 * (high[i] - low[i])).min(0.7 * look.zoom));
                let bounds = [
                    [low[0] + gap[0], low[1] + gap[1]],
                    [high[0] - gap[0], high[1] - gap[1]],
                ];
                if hatch.is_some() {
                    board.block(bounds, Content::Texture);
                }
                shapes.extend(block(look, bounds, ink, *hatch));
            }
        }
        Style::Line(width, dashed) => {
            for run in clip::line(&thinned(points), plot) {
                board.trace(
                    &run,
                    if ink == Ink::Grid {
                        Content::Texture
                    } else {
                        Content::Mark
                    },
                );
                shapes.push(stroke(look, run, ink, *width, *dashed));
            }
        }
        Style::Area => shapes.push(Shape::Fill {
            points: clip::polygon(points, plot),
            ink,
        }),
        Style::Marks(Marker::Grain) => shapes.extend(
            sifted(&points, plot)
                .into_iter()
                .flat_map(|at| marker(look, Marker::Grain, at, ink)),
        ),
        Style::Marks(kind) => {
            for at in points.into_iter().filter(|&at| clip::contains(plot, at)) {
                let reach = look.zoom
                    * if *kind == Marker::Speck {
                        2.0
                    } else if *kind == Marker::Star {
                        10.0
                    } else {
                        7.0
                    };
                board.block(
                    [
                        [at[0] - reach, at[1] - reach],
                        [at[0] + reach, at[1] + reach],
                    ],
                    Content::Mark,
                );
                shapes.extend(marker(look, *kind, at, ink));
            }
        }
        Style::Facets(facets) => draw_facets(look, facets, &points, board, &mut shapes),
        Style::Data(_) | Style::Areas(_) => {}
    }
    shapes
}

fn draw_facets(
    look: Look,
    facets: &[Facet],
    mut rest: &[Point],
    board: &mut Board,
    shapes: &mut Vec<Shape>,
) {
    for &Facet {
        points: count,
        ink,
        width,
    } in facets
    {
        let (points, later) = rest.split_at(count);
        rest = later;
        if width > 0.0 {
            board.trace(points, Content::Mark);
            shapes.push(stroke(look, points.to_vec(), ink, width, false));
        } else {
            points
                .iter()
                .for_each(|&at| board.block([at, at], Content::Texture));
            shapes.push(Shape::Fill {
                points: swollen(points),
                ink,
            });
        }
    }
}

/// A convex polygon with each side moved out by half a pixel, so that no seam shows between neighbours.
fn swollen(points: &[Point]) -> Vec<Point> {
    let count = points.len();
    let twice_area: f64 = (0..count)
        .map(|k| (points[k], points[(k + 1) % count]))
        .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
        .sum();
    let normal = |a: Point, b: Point| {
        let scale = twice_area.signum() / span(a, b).max(1e-9);
        [(b[1] - a[1]) * scale, (a[0] - b[0]) * scale]
    };
    let corner = |k: usize| {
        let at = points[k];
        let (before, after) = (
            normal(points[(k + count - 1) % count], at),
            normal(at, points[(k + 1) % count]),
        );
        let mitre = 0.5 / (1.0 + before[0] * after[0] + before[1] * after[1]).max(0.25);
        [
            at[0] + mitre * (before[0] + after[0]),
            at[1] + mitre * (before[1] + after[1]),
        ]
    };
    (0..count).map(corner).collect()
}
