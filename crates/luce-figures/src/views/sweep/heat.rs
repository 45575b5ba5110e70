//! A grid of numbers as bands of colour between contours.

use plotters::prelude::{RGBColor, ViridisRGB};

use crate::axis::{Axis, round_up};
use crate::draw::between;
use crate::figure::{Facet, Figure, Ink, Point, Style};

const BANDS: usize = 20;

/// Viridis is even in lightness and colour-blind safe.
fn band_ink(band: usize) -> Ink {
    let RGBColor(red, green, blue) = ViridisRGB::get_color((band as f64 + 0.5) / BANDS as f64);
    Ink::Rgb([red, green, blue])
}

/// The part of a cell in which the number is at least `level`.
fn above(corners: [(Point, f64); 4], level: f64) -> Vec<Point> {
    let mut polygon = Vec::new();
    for (k, &(at, number)) in corners.iter().enumerate() {
        let (next, later) = corners[(k + 1) % 4];
        polygon.extend((number >= level).then_some(at));
        if (number >= level) != (later >= level) {
            polygon.push(between(at, next, (level - number) / (later - number)));
        }
    }
    polygon
}

/// Paints `grid`, whose rows rise evenly along the figure's y axis. Cells at a number that is not finite stay empty.
pub fn paint(figure: &mut Figure, label: &str, grid: &[Vec<f64>]) {
    let steps = grid.len() - 1;
    let (low, high) = grid
        .iter()
        .flatten()
        .filter(|x| x.is_finite())
        .fold((f64::MAX, f64::MIN), |(low, high), &x| {
            (low.min(x), high.max(x))
        });
    let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
    let unit = round_up((high - low).max(1e-6 * high.abs()) / 10.0);
    let scale = Axis::new(
        label,
        (low.min(high) / unit).floor() * unit,
        (high / unit).ceil() * unit,
    );
    let place = |[column, row]: Point| {
        [
            figure.x.value(column / steps as f64),
            figure.y.value(row / steps as f64),
        ]
    };

    let (mut facets, mut points) = (Vec::new(), Vec::new());
    for band in 0..BANDS {
        let [level, next] = [band, band + 1].map(|band| {
            if band == 0 {
                f64::MIN
            } else {
                scale.value(band as f64 / BANDS as f64)
            }
        });
        let mut add = |polygon: &[Point]| {
            facets.push(Facet {
                points: polygon.len(),
                ink: band_ink(band),
                width: 0.0,
            });
            points.extend(polygon.iter().map(|&at| place(at)));
        };
        for row in 0..steps {
            let cell = |column: usize| {
                [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| {
                    (
                        [(column + x) as f64, (row + y) as f64],
                        grid[row + y][column + x],
                    )
                })
            };
            // Higher bands are painted over lower ones, so a cell that the next covers is skipped.
            let shows = |column: &usize| {
                let numbers = cell(*column).map(|corner| corner.1);
                let covered = band + 1 < BANDS && numbers.iter().all(|&x| x >= next);
                !covered
                    && numbers.iter().any(|&x| x >= level)
                    && numbers.iter().all(|x| x.is_finite())
            };
            let full = |column: usize| cell(column).iter().all(|corner| corner.1 >= level);
            let columns: Vec<usize> = (0..steps).filter(shows).collect();
            for run in columns.chunk_by(|&a, &b| b == a + 1 && full(a) && full(b)) {
                let (first, last) = (cell(run[0]), cell(run[run.len() - 1]));
                add(&above([first[0], last[1], last[2], first[3]], level));
            }
        }
    }
    let (mut places, mut data) = (Vec::new(), Vec::new());
    for (row, numbers) in grid.iter().enumerate() {
        for (column, &number) in numbers.iter().enumerate().filter(|cell| !cell.1.is_nan()) {
            let at = place([column as f64, row as f64]);
            places.push(at);
            data.extend([at[0], at[1], number]);
        }
    }
    figure.columns = vec![figure.x.label.clone(), figure.y.label.clone(), label.into()];
    figure.add("", Style::Facets(facets), Ink::Text, points);
    figure
        .add("Grid point", Style::Data(false), Ink::Text, places)
        .data = data;
    figure.scale = Some((scale, (0..BANDS).map(band_ink).collect()));
}
