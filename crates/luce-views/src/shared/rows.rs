//! Figures with a few named rows, each a horizontal bar in the agents' colours.

use luce_plot::{Anchor, Axis, Figure, Ink, Point, Rect, Series, Style, Tick, Vec2};

/// Half of a bar's height, in rows.
const HALF_HEIGHT: f64 = 0.3;

/// Returns an empty figure with one row for each of `names`, from the top down.
pub fn figure_of_rows(title: &str, x: Axis, names: &[String]) -> Figure {
    let marks = (0..)
        .zip(names)
        .map(|(row, name)| Tick::new(-f64::from(row), name));
    let y = Axis::new("", 0.4 - names.len() as f64, 0.5).marked(marks);
    let mut figure = Figure::new(title, x, y);
    figure.page.height = 110.0 + 46.0 * names.len() as f64;
    figure
}

pub fn bar(row: usize, from: f64, to: f64) -> Rect {
    let middle = -(row as f64);
    Rect::new(from, middle - HALF_HEIGHT, to, middle + HALF_HEIGHT)
}

/// Draws each agent's amount in its colour, end to end. Returns an invisible series for the whole
/// bar, which the readout, the exports and the ghost use.
pub fn add_stack<'a>(
    figure: &'a mut Figure,
    row: usize,
    name: &str,
    amounts: &[(usize, f64)],
) -> &'a mut Series {
    let mut end = 0.0;
    for &(agent, amount) in amounts {
        figure.blocks("", vec![bar(row, end, end + amount)], Ink::hue(agent), None);
        end += amount;
    }
    let whole = bar(row, 0.0, end);
    figure.add(
        name,
        Style::Regions(vec![whole]),
        Ink::Text,
        [whole.center()],
    )
}

/// Writes `text` in a row, just to the right of `x`.
pub fn add_remark(figure: &mut Figure, row: usize, x: f64, text: &str) {
    add_remark_at(figure, x, -(row as f64), text);
}

/// Writes `text` just to the right of a point.
pub fn add_remark_at(figure: &mut Figure, x: f64, y: f64, text: &str) {
    let anchor = Anchor::Beside {
        at: Point::new(x, y),
        direction: Vec2::new(1.0, 0.0),
    };
    figure.label(text, Ink::Text, anchor);
}
