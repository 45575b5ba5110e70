//! An earlier figure in grey behind the present one.

use kurbo::{Point, Rect};

use super::{Figure, GAP, Ink, Key, Marker, Series, Style};

/// More bars than this have a line for their ghost, and more regions have none.
const MOST_BARS: usize = 60;
const MOST_REGIONS: usize = 12;

/// A line through the right side of each rectangle, which sticks out above and below.
fn right_sides(rects: &[Rect]) -> Vec<Point> {
    let side = |rect: &Rect| {
        let longer = rect.inflate(0.0, 0.15 * rect.height());
        [
            Point::new(longer.x1, longer.y0),
            Point::new(longer.x1, longer.y1),
            GAP,
        ]
    };
    rects.iter().flat_map(side).collect()
}

/// The series as thin lines or plain markers, if it has such a form.
fn ghost_of(mut series: Series, has_same_marks: bool) -> Option<Series> {
    series.style = match series.style {
        Style::Line { .. } | Style::HiddenLine => Style::solid(1.5),
        Style::Marks(Marker::Star) => Style::Marks(Marker::Star),
        Style::Marks(Marker::Dot | Marker::Ring) => Style::Marks(Marker::Ring),
        Style::Bars { .. } if series.points.len() > MOST_BARS => Style::solid(1.5),
        Style::Bars { .. } => Style::Marks(Marker::Dash),
        Style::Stems { .. } => Style::Marks(Marker::SmallDot),
        Style::Regions(rects) if has_same_marks && rects.len() <= MOST_REGIONS => {
            series.points = right_sides(&rects);
            series.data.clear();
            series.tags.clear();
            Style::solid(2.5)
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
        let first = self.series.len();
        let named = before
            .series
            .into_iter()
            .filter(|series| !series.name.is_empty());
        self.series
            .extend(named.filter_map(|series| ghost_of(series, has_same_marks)));
        if self.series.len() > first {
            self.legend.push(Key {
                text: "Before".into(),
                series: first,
            });
        }
    }
}
