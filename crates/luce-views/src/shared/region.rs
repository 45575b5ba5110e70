//! The implementable efforts of two agents, as a shaded region.

use luce_document::Layer;
use luce_plot::{Anchor, Figure, Ink, Point, Size, Style};

use crate::motion::AxisEnd;
use crate::sheet::Sheet;

/// Two agents' efforts, as the solver gives them.
pub fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

pub fn points(efforts: Vec<[f64; 2]>) -> Vec<Point> {
    efforts.into_iter().map(point).collect()
}

/// Axis limits with room for the frontier's `ends`: the same for both, unless they differ widely.
pub fn limits(sheet: &mut Sheet<'_>, figure: Layer, ends: [Point; 2]) -> Size {
    let needed = [ends[0].x, ends[1].y];
    let larger = needed[0].max(needed[1]);
    let [width, height] =
        [(AxisEnd::Right, needed[0]), (AxisEnd::Top, needed[1])].map(|(end, effort)| {
            let shown = if effort > 0.2 * larger {
                larger
            } else {
                effort
            };
            sheet.effort_limit(figure, end, 1.25 * shown)
        });
    Size::new(width, height)
}

/// Fills the area below a frontier that runs from its first end to its second.
pub fn fill_below(figure: &mut Figure, frontier: &[Point]) {
    let (first, last) = (frontier[0], frontier[frontier.len() - 1]);
    let along_axes = [
        Point::new(0.0, last.y),
        Point::ORIGIN,
        Point::new(first.x, 0.0),
    ];
    figure.decorate(Style::Area, Ink::Wash, [&along_axes, frontier].concat());
}

/// Shades and labels what is implementable below a frontier.
pub fn shade(figure: &mut Figure, frontier: &[Point]) {
    figure.layer(Layer::Implementable, "Implementable efforts");
    fill_below(figure, frontier);
    let series = figure.last_series();
    let near = Point::ORIGIN.lerp(frontier[frontier.len() / 2], 0.45);
    figure.label("Implementable", Ink::Muted, Anchor::Within { series, near });
}
