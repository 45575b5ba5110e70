//! The values under the pointer, or at the keyboard's place in a figure.

use kurbo::Point;
use serde::Serialize;
use tsify::Tsify;

use super::Layout;
use crate::figure::{Marker, Series, Style};
use luce_digits::{number, significant};

/// Data further from the pointer than this many pixels is not read.
const FURTHEST: f64 = 40.0;

/// A large marker counts as this many pixels nearer, so that it wins over the line that it lies on.
const MARKER_LEAD: f64 = 10.0;

/// One point of a figure, in words.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Readout {
    /// Where the point is on the canvas, in pixels.
    pub at: [f64; 2],
    /// A heading, then a line for each value.
    pub lines: Vec<String>,
    /// The index of the point's series among those that hold data. The arrow keys go on from there.
    pub series: usize,
    /// The index of the point in its series.
    pub index: usize,
}

impl Layout<'_> {
    fn read(&self, which: usize, series: &Series, index: usize) -> Readout {
        let figure = self.figure;
        let mut lines = vec![match series.tags.get(index) {
            Some(tag) => format!("{tag}: {}", series.name),
            None => series.name.clone(),
        }];
        let values = figure
            .headings()
            .into_iter()
            .zip(figure.values(series, index));
        for (column, (heading, value)) in values.enumerate() {
            let is_count = column == 0 && figure.x.whole && figure.columns.is_empty();
            if !is_count {
                lines.push(format!("{heading} = {}", number(value)));
            } else if series.tags.is_empty() {
                lines.push(format!("{heading} = {}", significant(value, 7)));
            }
        }
        let at = self.pixel(series.points[index]);
        Readout {
            at: [at.x, at.y],
            lines,
            series: which,
            index,
        }
    }

    /// How far a pixel is from a point of a series, as the eye judges it.
    fn distance(&self, pixel: Point, series: &Series, index: usize) -> f64 {
        let at = self.pixel(series.points[index]);
        match &series.style {
            _ if !self.holds(at) => f64::INFINITY,
            Style::Blocks { rects, .. } | Style::Regions(rects) => {
                if rects[index].contains(self.data(pixel)) {
                    0.0
                } else {
                    f64::INFINITY
                }
            }
            Style::Marks(Marker::Dot | Marker::Ring | Marker::Star) => {
                at.distance(pixel) - MARKER_LEAD
            }
            // Anywhere on a bar is near its top.
            Style::Bars { .. } => (at.x - pixel.x).abs() + 0.04 * (at.y - pixel.y).abs(),
            _ => at.distance(pixel),
        }
    }

    /// The data nearest to a pixel, if any is near.
    pub fn read_at(&self, pixel: Point) -> Option<Readout> {
        let (mut least, mut nearest) = (FURTHEST, None);
        for (which, series) in self.figure.named().enumerate() {
            for index in 0..series.points.len() {
                let distance = self.distance(pixel, series, index);
                if distance < least {
                    least = distance;
                    nearest = Some((which, series, index));
                }
            }
        }
        nearest.map(|(which, series, index)| self.read(which, series, index))
    }

    /// The point so many series on from a readout's, and so many points along. A series with
    /// nothing in sight is passed over.
    pub fn read_on(
        &self,
        series: usize,
        index: usize,
        series_steps: i32,
        point_steps: i32,
    ) -> Option<Readout> {
        let all: Vec<&Series> = self.figure.named().collect();
        let count = all.len() as i32;
        let direction = if series_steps < 0 { -1 } else { 1 };
        (0..count).find_map(|skipped| {
            let which =
                (series as i32 + series_steps + skipped * direction).rem_euclid(count) as usize;
            let points = &all[which].points;
            let in_sight: Vec<usize> = (0..points.len())
                .filter(|&k| self.holds(self.pixel(points[k])))
                .collect();
            let rank = in_sight.partition_point(|&k| k < index);
            let rank = rank.saturating_add_signed(point_steps as isize);
            let chosen = in_sight.get(rank).or(in_sight.last())?;
            Some(self.read(which, all[which], *chosen))
        })
    }
}
