//! A coarse map of what is drawn, for labels to keep clear of.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::shape::Look;

/// The side of a cell, in pixels.
const CELL: f64 = 3.0;

/// What is in a cell. A later one hides an earlier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Nothing,
    /// Shading or a faint line. Text can lie over it, on a backing.
    Texture,
    /// A line, a bar or a marker.
    Mark,
    Label,
}

pub struct Occupancy {
    columns: usize,
    cells: Vec<Content>,
}

impl Occupancy {
    pub fn new(look: Look) -> Self {
        let [columns, rows] = [look.width, look.height].map(|length| (length / CELL) as usize + 1);
        let cells = vec![Content::Nothing; columns * rows];
        Self { columns, cells }
    }

    /// The indices of the cells under `bounds`, row by row.
    fn rows(&self, bounds: Rect) -> impl Iterator<Item = Range<usize>> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let cell = |x: f64, count: usize| ((x / CELL) as usize).min(count - 1);
        let (left, right) = (cell(bounds.x0, columns), cell(bounds.max_x(), columns));
        (cell(bounds.y0, rows)..cell(bounds.y1, rows) + 1)
            .map(move |row| row * columns + left..row * columns + right + 1)
    }

    /// The index of the cell at each step along a line.
    fn along(&self, from: Point, to: Point) -> impl Iterator<Item = usize> + use<> {
        const MOST_STEPS: f64 = 3000.0;
        let (columns, last) = (self.columns, self.cells.len() - 1);
        let steps = (from.distance(to) / CELL).min(MOST_STEPS) as u32 + 1;
        (0..=steps).map(move |step| {
            let at = from.lerp(to, f64::from(step) / f64::from(steps));
            let column = ((at.x / CELL) as usize).min(columns - 1);
            ((at.y / CELL) as usize)
                .saturating_mul(columns)
                .saturating_add(column)
                .min(last)
        })
    }

    pub fn fill(&mut self, bounds: Rect, content: Content) {
        for row in self.rows(bounds) {
            for cell in &mut self.cells[row] {
                *cell = content.max(*cell);
            }
        }
    }

    pub fn stroke(&mut self, points: &[Point], content: Content) {
        for ends in points.windows(2) {
            for index in self.along(ends[0], ends[1]) {
                self.cells[index] = content.max(self.cells[index]);
            }
        }
    }

    /// Whether any cell under `bounds` has this content, or one that hides it.
    pub fn has(&self, bounds: Rect, content: Content) -> bool {
        (self.rows(bounds)).any(|row| self.cells[row].iter().any(|&cell| cell >= content))
    }

    /// How many cells of a line have this content.
    pub fn crossings(&self, from: Point, to: Point, content: Content) -> usize {
        (self.along(from, to))
            .filter(|&index| self.cells[index] == content)
            .count()
    }
}
