//! A grid of numbers as bands of colour between contours.

use kurbo::Point;
use plotters::prelude::{RGBColor, ViridisRGB};

use super::{ColorScale, Facet, Figure, Ink, Style};
use crate::axis::{Axis, round_up};

const BANDS: usize = 20;

/// A point of the grid, by its column and row, and the number there.
#[derive(Clone, Copy)]
struct Sample {
    at: Point,
    number: f64,
}

/// Viridis is even in lightness and colour-blind safe.
fn band_ink(band: usize) -> Ink {
    let RGBColor(red, green, blue) = ViridisRGB::get_color((band as f64 + 0.5) / BANDS as f64);
    Ink::Rgb([red, green, blue])
}

/// The part of a cell in which the number is at least `level`.
fn above(corners: [Sample; 4], level: f64) -> Vec<Point> {
    let mut polygon = Vec::new();
    for (k, corner) in corners.iter().enumerate() {
        let next = corners[(k + 1) % 4];
        if corner.number >= level {
            polygon.push(corner.at);
        }
        if (corner.number >= level) != (next.number >= level) {
            let part = (level - corner.number) / (next.number - corner.number);
            polygon.push(corner.at.lerp(next.at, part));
        }
    }
    polygon
}

/// A round range that takes in the finite numbers.
fn scale_for(label: &str, grid: &[Vec<f64>]) -> Axis {
    let finite = || grid.iter().flatten().copied().filter(|x| x.is_finite());
    let low = finite().reduce(f64::min).unwrap_or(0.0);
    let high = finite().reduce(f64::max).unwrap_or(1.0);
    let unit = round_up((high - low).max(1e-6 * high.abs()) / 10.0);
    Axis::new(
        label,
        (low / unit).floor() * unit,
        (high / unit).ceil() * unit,
    )
}

/// The polygons of one row of cells in which the number is at least `level`. Higher bands are painted
/// over lower ones, so a cell that is wholly at `next_level` or above is skipped.
fn band_in_row(grid: &[Vec<f64>], row: usize, level: f64, next_level: f64) -> Vec<Vec<Point>> {
    let cell = |column: usize| {
        [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(right, up)| Sample {
            at: Point::new((column + right) as f64, (row + up) as f64),
            number: grid[row + up][column + right],
        })
    };
    let is_all_above = |column: usize, level: f64| cell(column).iter().all(|at| at.number >= level);
    let shows = |&column: &usize| {
        let numbers = cell(column).map(|corner| corner.number);
        numbers.iter().all(|x| x.is_finite())
            && numbers.iter().any(|&x| x >= level)
            && !is_all_above(column, next_level)
    };
    let columns: Vec<usize> = (0..grid.len() - 1).filter(shows).collect();
    let joins =
        |&a: &usize, &b: &usize| b == a + 1 && is_all_above(a, level) && is_all_above(b, level);
    let polygon = |run: &[usize]| {
        let (first, last) = (cell(run[0]), cell(run[run.len() - 1]));
        above([first[0], last[1], last[2], first[3]], level)
    };
    columns.chunk_by(joins).map(polygon).collect()
}

impl Figure {
    /// Paints a square grid, whose rows rise evenly along the y axis. Cells at a number that is not
    /// finite stay empty.
    pub fn heat_map(&mut self, label: &str, grid: &[Vec<f64>]) {
        let steps = grid.len() - 1;
        let axis = scale_for(label, grid);
        let level = |band: usize| match band {
            0 => f64::MIN,
            BANDS => f64::INFINITY,
            _ => axis.value(band as f64 / BANDS as f64),
        };
        let place = |at: Point| {
            Point::new(
                self.x.value(at.x / steps as f64),
                self.y.value(at.y / steps as f64),
            )
        };
        let (mut facets, mut corners) = (Vec::new(), Vec::new());
        for band in 0..BANDS {
            for polygon in
                (0..steps).flat_map(|row| band_in_row(grid, row, level(band), level(band + 1)))
            {
                facets.push(Facet {
                    points: polygon.len(),
                    ink: band_ink(band),
                    line_width: None,
                });
                corners.extend(polygon.into_iter().map(place));
            }
        }
        let (mut places, mut data) = (Vec::new(), Vec::new());
        for (row, numbers) in grid.iter().enumerate() {
            for (column, &number) in numbers.iter().enumerate().filter(|(_, x)| !x.is_nan()) {
                let at = place(Point::new(column as f64, row as f64));
                places.push(at);
                data.extend([at.x, at.y, number]);
            }
        }
        self.columns = vec![self.x.label.clone(), self.y.label.clone(), label.into()];
        self.decorate(Style::Facets(facets), Ink::Text, corners);
        self.add("Grid point", Style::HiddenPoints, Ink::Text, places)
            .data = data;
        let bands = (0..BANDS).map(band_ink).collect();
        self.scale = Some(ColorScale { axis, bands });
    }
}

impl Figure {
    /// Adds a column to the data of the heat map that was just painted. It has a number for each point of the grid that has one.
    pub fn add_grid_column(&mut self, heading: &str, numbers: &[f64]) {
        let width = self.columns.len();
        self.columns.push(heading.into());
        if let Some(grid) = self.series.last_mut() {
            let rows = grid.data.chunks(width).zip(numbers);
            grid.data = rows
                .flat_map(|(row, more)| row.iter().chain([more]))
                .copied()
                .collect();
        }
    }
}
