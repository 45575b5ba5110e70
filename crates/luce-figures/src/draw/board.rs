//! A coarse map of what is drawn, for labels to keep clear of.

use std::ops::Range;

use super::clip::Bounds;
use super::{Look, between, span};
use crate::figure::Point;

/// The side of a cell, in pixels.
const CELL: f64 = 3.0;

/// What is in a cell. A later one hides an earlier.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Content {
    Nothing,
    /// Shading or a faint line. Text can lie over it, on a plate.
    Texture,
    /// A line, a bar or a marker.
    Mark,
    Label,
}

pub struct Board {
    columns: usize,
    cells: Vec<Content>,
}

impl Board {
    pub fn new(look: Look) -> Self {
        let [columns, rows] = [look.width, look.height].map(|length| (length / CELL) as usize + 1);
        Self {
            columns,
            cells: vec![Content::Nothing; columns * rows],
        }
    }

    fn rows(&self, [low, high]: Bounds) -> impl Iterator<Item = Range<usize>> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let cell = |x: f64, count: usize| ((x / CELL) as usize).min(count - 1);
        let (from, to) = (cell(low[0], columns), cell(high[0].max(low[0]), columns));
        (cell(low[1], rows)..cell(high[1], rows) + 1)
            .map(move |row| row * columns + from..row * columns + to + 1)
    }

    pub fn block(&mut self, bounds: Bounds, content: Content) {
        for row in self.rows(bounds) {
            self.cells[row]
                .iter_mut()
                .filter(|cell| **cell < content)
                .for_each(|cell| *cell = content);
        }
    }

    /// The index of the cell at each step along a line.
    fn along(&self, from: Point, to: Point) -> impl Iterator<Item = usize> + use<> {
        let (columns, last) = (self.columns, self.cells.len() - 1);
        let steps = (span(from, to) / CELL).min(3000.0) as u32 + 1;
        (0..=steps).map(move |step| {
            let [x, y] = between(from, to, f64::from(step) / f64::from(steps));
            ((y / CELL) as usize * columns + ((x / CELL) as usize).min(columns - 1)).min(last)
        })
    }

    pub fn trace(&mut self, points: &[Point], content: Content) {
        for pair in points.windows(2) {
            for index in self.along(pair[0], pair[1]) {
                if self.cells[index] < content {
                    self.cells[index] = content;
                }
            }
        }
    }

    /// The highest content in `bounds`. The search stops at the first that is `enough`.
    pub fn under(&self, bounds: Bounds, enough: Content) -> Content {
        let mut found = Content::Nothing;
        for &cell in self.rows(bounds).flat_map(|row| &self.cells[row]) {
            if cell >= enough {
                return cell;
            } else if cell > found {
                found = cell;
            }
        }
        found
    }

    /// How many cells of a line have this content.
    pub fn crossings(&self, from: Point, to: Point, content: Content) -> usize {
        self.along(from, to)
            .filter(|&index| self.cells[index] == content)
            .count()
    }
}
