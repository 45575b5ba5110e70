//! An earlier figure in grey behind the present one.

use kurbo::{Point, Rect};

use super::{Anchor, Figure, Ink, Key, Marker, Series, Style};

/// More bars than this have a line for their ghost, and more regions have none.
const MOST_BARS: usize = 60;
const MOST_REGIONS: usize = 12;

/// Returns a thin copy of a horizontal bar, to lie just under the bar's present form.
fn strip_below(bar: &Rect) -> Rect {
    Rect::new(
        bar.x0,
        bar.y0 - 0.17 * bar.height(),
        bar.x1,
        bar.y0 - 0.04 * bar.height(),
    )
}

/// Returns a thin copy of the vertical bar with this `top`, to stand just left of the bar's present form.
fn strip_beside(top: Point, half_width: f64) -> Rect {
    Rect::new(
        top.x - 1.35 * half_width,
        0.0,
        top.x - 1.05 * half_width,
        top.y,
    )
}

/// Rectangles reach no further than the plot, since nothing clips them when they are drawn.
fn strips(rects: impl Iterator<Item = Rect>, plot: Rect) -> Style {
    Style::Blocks {
        rects: rects.map(|rect| rect.intersect(plot)).collect(),
        hatch: None,
    }
}

/// The series as thin lines, thin bars or plain markers, if it has such a form.
fn ghost_of(mut series: Series, has_same_marks: bool, plot: Rect) -> Option<Series> {
    series.style = match series.style {
        Style::Line { .. } | Style::HiddenLine => Style::solid(1.5),
        Style::Marks(Marker::Star) => Style::Marks(Marker::Star),
        Style::Marks(Marker::Dot | Marker::Ring) => Style::Marks(Marker::Ring),
        Style::Bars { .. } if series.points.len() > MOST_BARS => Style::solid(1.5),
        Style::Bars { half_width } => strips(
            series
                .points
                .iter()
                .map(|&top| strip_beside(top, half_width)),
            plot,
        ),
        Style::Stems { .. } => Style::Marks(Marker::SmallDot),
        Style::Regions(rects) if has_same_marks && rects.len() <= MOST_REGIONS => {
            strips(rects.iter().map(strip_below), plot)
        }
        _ => return None,
    };
    Some(Series {
        name: format!("Before: {}", series.name),
        ink: Ink::Ghost,
        layer: None,
        ..series
    })
}

impl Figure {
    /// Adds the curves and points of `before` as a ghost, if its axes mean the same.
    pub fn add_ghost(&mut self, before: Self) {
        let has_same_axes = before.x.label == self.x.label
            && before.y.label == self.y.label
            && before.y.marks == self.y.marks;
        if !has_same_axes || before.scale.is_some() {
            return;
        }
        let has_same_marks = before.x.marks == self.x.marks;
        let ([left, right], [bottom, top]) = (self.x.range(), self.y.range());
        let plot = Rect::new(left, bottom, right, top);
        let first = self.series.len();
        let named = before
            .series
            .into_iter()
            .filter(|series| !series.name.is_empty());
        // An unmoved ghost would fill in the gaps of a dashed line.
        let is_under_dashes = |ghost: &Series| {
            let mut dashed = self
                .series
                .iter()
                .filter(|series| matches!(series.style, Style::Line { dashed: true, .. }));
            dashed.any(|series| series.points == ghost.points)
        };
        let named: Vec<Series> = named.filter(|series| !is_under_dashes(series)).collect();
        self.series.extend(
            named
                .into_iter()
                .filter_map(|series| ghost_of(series, has_same_marks, plot)),
        );
        // A label, since a key would move the plot. What has not moved lies hidden, and gets none.
        let has_moved = |ghost: &&Series| {
            !self.series[..first]
                .iter()
                .any(|series| series.points == ghost.points)
        };
        let moved = || {
            self.series
                .iter()
                .enumerate()
                .skip(first)
                .filter(|(_, ghost)| has_moved(ghost))
        };
        let is_in_sight = |at: &Point| {
            [self.x.part(at.x), self.y.part(at.y)]
                .iter()
                .all(|part| (0.0..=1.0).contains(part))
        };
        let mark = moved()
            .filter(|(_, ghost)| matches!(ghost.style, Style::Marks(_)))
            .find_map(|(_, ghost)| ghost.points.iter().copied().find(is_in_sight));
        let line = moved()
            .find(|(_, ghost)| ghost.points.iter().any(is_in_sight))
            .map(|(series, _)| Anchor::Along { series, part: 0.5 });
        let strips = (first..self.series.len())
            .find(|&k| matches!(self.series[k].style, Style::Blocks { .. }));
        if let Some(series) = strips {
            // A label has no room among bars.
            let text = "Before".into();
            self.legend.push(Key { text, series });
        } else if let Some(anchor) = mark.map(Anchor::Near).or(line) {
            self.label("Before", Ink::Muted, anchor);
        }
    }
}
