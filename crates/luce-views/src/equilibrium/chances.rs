//! How often each of a few agents succeeds, as rows of dots.

use luce_digits::share;
use luce_document::Layer;
use luce_plot::{Ink, Point, Size};

use crate::report::Slot;
use crate::shared::dots::{add_datum, add_dots, figure_of_dots};
use crate::sheet::Sheet;

/// The height of a row, in pixels.
const ROW: f64 = 23.0;

pub fn show(sheet: &mut Sheet<'_>, p: &[f64]) {
    let title = if sheet.options.plain_words {
        "How often each team succeeds"
    } else {
        "How often each agent succeeds"
    };
    let rows = p.len() as f64;
    let mut figure = figure_of_dots(title, 0.5 - rows, 0.5);
    figure.page = Size::new(420.0, 8.0 + ROW * rows);
    figure.columns = vec!["Probability".into()];
    for (agent, &p) in p.iter().enumerate() {
        let (name, y) = (sheet.name(agent), -(agent as f64));
        add_dots(&mut figure, y, &name, Ink::hue(agent), p, &share(p));
        add_datum(&mut figure, "Success", &name, Point::new(p, y), p);
    }
    sheet.add_figure(Layer::Chances, Slot::Main, figure);
}
