//! The values under the pointer, or at the keyboard's place in a figure.

use serde::Serialize;
use tsify::Tsify;

use super::{Layout, clip, span};
use crate::figure::{Figure, Marker, Series, Style};
use crate::text::{number, significant};

/// One point of a figure, in words.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Readout {
    /// Its pixel.
    pub at: [f64; 2],
    /// A heading, then a line for each value.
    pub lines: Vec<String>,
    /// Its series and its place in that, for the keyboard to go on from.
    pub place: [usize; 2],
}

impl Figure {
    /// The series that hold data, as opposed to decoration.
    pub(crate) fn named(&self) -> impl Iterator<Item = &Series> {
        self.series
            .iter()
            .filter(|series| !series.name.is_empty() && !series.points.is_empty())
    }

    /// What the values of a point are called.
    pub(crate) fn headings(&self) -> Vec<&str> {
        if self.columns.is_empty() {
            vec![&self.x.label, &self.y.label]
        } else {
            self.columns.iter().map(String::as_str).collect()
        }
    }

    pub(crate) fn values<'s>(&self, series: &'s Series, index: usize) -> &'s [f64] {
        match self.columns.len() {
            0 => &series.points[index],
            width => series
                .data
                .get(index * width..(index + 1) * width)
                .unwrap_or(&[]),
        }
    }
}

impl Layout<'_> {
    fn read(&self, which: usize, series: &Series, index: usize) -> Readout {
        let mut lines = vec![series.tags.get(index).map_or_else(
            || series.name.clone(),
            |tag| format!("{tag}: {}", series.name),
        )];
        for (k, (heading, &value)) in self
            .figure
            .headings()
            .iter()
            .zip(self.figure.values(series, index))
            .enumerate()
        {
            let whole = k == 0 && self.figure.x.whole && self.figure.columns.is_empty();
            lines.extend((!whole || series.tags.is_empty()).then(|| {
                format!(
                    "{heading} = {}",
                    if whole {
                        significant(value, 7)
                    } else {
                        number(value)
                    }
                )
            }));
        }
        Readout {
            at: self.pixel(series.points[index]),
            lines,
            place: [which, index],
        }
    }

    /// The data nearest to a pixel, if any is near.
    pub fn read_at(&self, pixel: [f64; 2]) -> Option<Readout> {
        let mut best = (40.0, None);
        for (which, series) in self.figure.named().enumerate() {
            for (index, &point) in series.points.iter().enumerate() {
                let at = self.pixel(point);
                let distance = match &series.style {
                    Style::Blocks(halves, _) | Style::Areas(halves) => {
                        let inside = (0..2)
                            .all(|i| (self.data(pixel)[i] - point[i]).abs() <= halves[index][i]);
                        if inside { 0.0 } else { f64::INFINITY }
                    }
                    Style::Marks(Marker::Dot | Marker::Ring | Marker::Star) => {
                        span(at, pixel) - 10.0
                    }
                    Style::Bars(..) => (at[0] - pixel[0]).abs() + 0.04 * (at[1] - pixel[1]).abs(),
                    _ => span(at, pixel),
                };
                if distance < best.0 && clip::contains(self.plot, at) {
                    best = (distance, Some((which, series, index)));
                }
            }
        }
        best.1
            .map(|(which, series, index)| self.read(which, series, index))
    }

    /// The point `steps` on from `place`: so many series on, and so many points along.
    pub fn read_on(&self, place: [usize; 2], steps: [i32; 2]) -> Option<Readout> {
        let visible = |series: &Series| -> Vec<usize> {
            (0..series.points.len())
                .filter(|&k| clip::contains(self.plot, self.pixel(series.points[k])))
                .collect()
        };
        let all: Vec<&Series> = self.figure.named().collect();
        (0..all.len() as i64).find_map(|skipped| {
            let turn = i64::from(steps[0]) + skipped * if steps[0] < 0 { -1 } else { 1 };
            let which = (place[0] as i64 + turn).rem_euclid(all.len() as i64) as usize;
            let indices = visible(all[which]);
            let rank = indices
                .partition_point(|&k| k < place[1])
                .saturating_add_signed(steps[1] as isize);
            Some(self.read(
                which,
                all[which],
                indices[rank.min(indices.len().checked_sub(1)?)],
            ))
        })
    }
}
