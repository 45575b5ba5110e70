//! What surrounds the plot, as shapes: the axes, the legend and the colour scale. Gaps are in ems.

use kurbo::{Point, Rect, Vec2};

use super::Layout;
use super::margins::{
    SCALE_EDGE, SYMBOL_WIDTH, legend_places, name_key, x_axis_margin, x_ticks, y_axis_margin,
    y_ticks,
};
use super::marker::{block, marker};
use super::shape::{Align, Look, Shape, Text, text_width};
use crate::axis::Axis;
use crate::figure::{ColorScale, Ink, Series, Style};

const TICK_LENGTH: f64 = 0.3;

/// The gap between an axis and the text of its ticks, in ems.
const TICK_GAP: f64 = 0.55;

/// The size at which a centred title stays `reach` pixels from its centre at most.
fn title_size(title: &str, reach: f64, look: Look) -> f64 {
    look.em() * (2.0 * reach / text_width(title, look.em())).min(1.0)
}

/// The ticks and title of a y-axis at `x`. Those of an axis on the left end at it.
fn y_axis(layout: &Layout<'_>, axis: &Axis, x: f64, align: Align) -> Vec<Shape> {
    let (look, plot) = (layout.look, layout.plot);
    let outward = Vec2::new(if align == Align::End { -1.0 } else { 1.0 }, 0.0);
    let em = outward * look.em();
    let mut shapes = Vec::new();
    for tick in y_ticks(axis, look) {
        let at = Point::new(x, plot.y1 - axis.part(tick.value) * plot.height());
        shapes.push(Shape::line(
            [at, at + TICK_LENGTH * em],
            Ink::Muted,
            look.zoom,
        ));
        shapes.push(Shape::text(
            at + TICK_GAP * em,
            &tick.text,
            Ink::Muted,
            look.small_type(),
            align,
        ));
    }
    let at = Point::new(x, plot.center().y) + outward * y_axis_margin(axis, look) - 0.8 * em;
    let size = title_size(&axis.label, at.y.min(look.height - at.y) - 4.0, look);
    shapes.push(Shape::Text(Text {
        rotated: true,
        ..Text::new(at, &axis.label, Ink::Text, size, Align::Centre)
    }));
    shapes
}

fn x_axis(layout: &Layout<'_>) -> Vec<Shape> {
    let (axis, look, plot) = (&layout.figure.x, layout.look, layout.plot);
    let em = Vec2::new(0.0, look.em());
    let mut shapes = Vec::new();
    for (tick, centre) in x_ticks(layout.figure, look, plot) {
        let at = Point::new(layout.pixel_x(tick.value), plot.y1);
        shapes.push(Shape::line(
            [at, at + TICK_LENGTH * em],
            Ink::Muted,
            look.zoom,
        ));
        let half_height = 0.54 * tick.text.lines().count() as f64;
        let at = Point::new(centre, plot.y1) + (0.56 + half_height) * em;
        shapes.push(Shape::text(
            at,
            &tick.text,
            Ink::Muted,
            look.small_type(),
            Align::Centre,
        ));
    }
    let at = Point::new(plot.center().x, plot.y1 + x_axis_margin(axis, look)) - em;
    let size = title_size(&axis.label, at.x.min(look.width - at.x) - 2.0, look);
    shapes.push(Shape::text(at, &axis.label, Ink::Text, size, Align::Centre));
    shapes
}

pub fn axes(layout: &Layout<'_>) -> Vec<Shape> {
    if !layout.figure.shows_axes {
        return Vec::new();
    }
    let Rect { x0, y0, x1, y1 } = layout.plot;
    let frame = [(x0, y0), (x0, y1), (x1, y1)].map(Point::from);
    let mut shapes = vec![Shape::line(frame, Ink::Muted, layout.look.zoom)];
    shapes.extend(y_axis(layout, &layout.figure.y, x0, Align::End));
    shapes.extend(x_axis(layout));
    if !layout.figure.shows_axis_lines {
        shapes.retain(|shape| matches!(shape, Shape::Text(_)));
    }
    shapes
}

/// A sample of a series for the legend, starting at a point.
fn symbol(series: &Series, start: Point, look: Look) -> Vec<Shape> {
    let em = Vec2::new(look.em(), 0.0);
    let square = Rect::from_center_size(start + em, (look.em(), look.em()));
    match series.style {
        Style::Line { width, dashed } => vec![Shape::Path {
            points: vec![start, start + 1.5 * em],
            ink: series.ink,
            width: width * look.zoom,
            dashed,
        }],
        Style::Marks(kind) => {
            // At full size it would be taken for one more point.
            let zoom = 0.65 * look.zoom;
            marker(Look { zoom, ..look }, kind, start + 1.1 * em, series.ink)
        }
        Style::Blocks { hatch, .. } => block(look, square, series.ink, hatch),
        _ => block(look, square, series.ink, None),
    }
}

fn color_scale(layout: &Layout<'_>, scale: &ColorScale) -> Vec<Shape> {
    let (plot, em) = (layout.plot, layout.look.em());
    let (left, right) = (plot.x1 + em, plot.x1 + SCALE_EDGE * em);
    // Each band runs to the top and is covered by the next, so that no seams show.
    let band = |(index, &ink): (usize, &Ink)| {
        let bottom = plot.y1 - index as f64 / scale.bands.len() as f64 * plot.height();
        Shape::rectangle(Rect::new(left, plot.y0, right, bottom), ink)
    };
    let mut shapes: Vec<Shape> = scale.bands.iter().enumerate().map(band).collect();
    shapes.extend(y_axis(layout, &scale.axis, right, Align::Start));
    shapes
}

/// The legend, the key to the names, and the colour scale.
pub fn keys(layout: &Layout<'_>) -> Vec<Shape> {
    let (figure, look) = (layout.figure, layout.look);
    let mut shapes = Vec::new();
    for (key, start) in figure.legend.iter().zip(legend_places(figure, look)) {
        shapes.extend(symbol(&figure.series[key.series], start, look));
        let at = start + Vec2::new(SYMBOL_WIDTH * look.em(), 0.0);
        shapes.push(Shape::text(
            at,
            &key.text,
            Ink::Text,
            look.em(),
            Align::Start,
        ));
    }
    let below_axis = Vec2::new(0.0, layout.plot.y1 + x_axis_margin(&figure.x, look));
    for (at, text) in name_key(figure, look) {
        shapes.push(Shape::text(
            at + below_axis,
            &text,
            Ink::Muted,
            look.small_type(),
            Align::Start,
        ));
    }
    if let Some(scale) = &figure.scale {
        shapes.extend(color_scale(layout, scale));
    }
    shapes
}
