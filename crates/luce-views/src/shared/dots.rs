//! An effort as a row of twenty dots, of which as many are coloured as the agent succeeds in twenty tries.

use luce_plot::{Axis, Figure, Ink, Point, Style, Tick};

use super::rows::add_remark_at;

const DOTS: u32 = 20;

/// Returns an empty figure whose rows run from x = 0 to 1, with room for a number after them.
pub fn figure_of_dots(title: &str, bottom: f64, top: f64) -> Figure {
    // Each row says what it is, so there is no scale.
    let x = Axis::new("", -0.01, 1.2).marked([Tick::new(-0.01, "")]);
    let mut figure = Figure::new(title, x, Axis::new("", bottom, top));
    figure.shows_axis_lines = false;
    figure
}

/// Adds a row at the height `y`, with its name before it and `remark` after it.
pub fn add_dots(figure: &mut Figure, y: f64, name: &str, ink: Ink, filled: f64, remark: &str) {
    figure.y.marks.push(Tick::new(y, name));
    let style = Style::Dots {
        count: DOTS,
        filled,
    };
    figure.decorate(style, ink, [0.0, 1.0].map(|x| Point::new(x, y)));
    add_remark_at(figure, 1.0, y, remark);
}

/// Adds a number that is not drawn, but is read out and exported.
pub fn add_datum(figure: &mut Figure, name: &str, whose: &str, at: Point, value: f64) {
    let series = figure.add(name, Style::HiddenPoints, Ink::Text, [at]);
    (series.tags, series.data) = (vec![whose.into()], vec![value]);
}
