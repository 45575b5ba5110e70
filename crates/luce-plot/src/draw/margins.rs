//! How much room the axes and keys take, and what they leave to the plot. Gaps are in ems.

use kurbo::{Insets, Point, Rect, Size};

use super::shape::{Look, text_width};
use crate::axis::{Axis, Tick};
use crate::figure::Figure;

/// The margin on a side that has nothing in it.
const EMPTY_MARGIN: f64 = 1.5;

/// The room for the symbol before a legend's text.
pub const SYMBOL_WIDTH: f64 = 2.0;

/// A colour scale runs from one em beside the plot to this many.
pub const SCALE_EDGE: f64 = 2.0;

/// The least width or height of a plot, in pixels.
const LEAST_PLOT: f64 = 20.0;

fn widest(ticks: &[Tick], size: f64) -> f64 {
    let widths = ticks.iter().map(|tick| text_width(&tick.text, size));
    widths.fold(0.0, f64::max)
}

pub fn y_ticks(axis: &Axis, look: Look) -> Vec<Tick> {
    const PITCH: f64 = 4.6;
    axis.ticks(((look.height / (PITCH * look.em())) as usize).clamp(3, 6))
}

/// The room that a y-axis’s ticks and title take.
pub fn y_axis_margin(axis: &Axis, look: Look) -> f64 {
    // Short ticks get the room of three digits, so that the plot seldom moves as they change.
    let ticks = widest(&y_ticks(axis, look), look.em()).max(1.9 * look.em());
    let title = if axis.label.is_empty() { 0.7 } else { 2.3 };
    ticks + title * look.em()
}

/// The room that the x-axis' ticks and title take.
pub fn x_axis_margin(axis: &Axis, look: Look) -> f64 {
    let lines = axis.marks.iter().map(|mark| mark.text.lines().count());
    let ticks = 0.9 + 1.1 * lines.max().unwrap_or(1) as f64;
    let title = if axis.label.is_empty() { 0.0 } else { 1.6 };
    (ticks + title) * look.em()
}

fn left_margin(figure: &Figure, look: Look) -> f64 {
    if figure.shows_axes {
        y_axis_margin(&figure.y, look)
    } else {
        EMPTY_MARGIN * look.em()
    }
}

/// Where each entry of a key starts, wrapping into rows. Each has a symbol and then its text.
fn flow<'a>(
    texts: impl Iterator<Item = &'a str>,
    symbol_width: f64,
    figure: &Figure,
    look: Look,
) -> Vec<Point> {
    const ROW_HEIGHT: f64 = 1.4;
    let (em, left) = (look.em(), left_margin(figure, look));
    let mut next = Point::new(left, 0.8 * em);
    let mut places = Vec::new();
    for text in texts {
        let width = text_width(text, em) + symbol_width * em;
        if next.x > left && next.x + width > look.width {
            next = Point::new(left, next.y + ROW_HEIGHT * em);
        }
        places.push(next);
        next.x += width + em;
    }
    places
}

pub fn legend_places(figure: &Figure, look: Look) -> Vec<Point> {
    let texts = figure.legend.iter().map(|key| key.text.as_str());
    flow(texts, SYMBOL_WIDTH, figure, look)
}

/// Where names are too long to stand side by side, the entries of a key to their numbers. Their
/// places are measured from below the x-axis.
pub fn name_key(figure: &Figure, look: Look) -> Vec<(Point, String)> {
    const LEAST_GAP: f64 = 6.0;
    let axis = &figure.x;
    if !axis.keyed || !figure.shows_axes {
        return Vec::new();
    }
    let length = look.width - left_margin(figure, look) - EMPTY_MARGIN * look.em();
    let pitch = length * (axis.part(2.0) - axis.part(1.0));
    if widest(&axis.marks, look.small_type()) + LEAST_GAP < pitch {
        return Vec::new();
    }
    let entry = |mark: &Tick| format!("{}: {}", mark.value, mark.text);
    let texts: Vec<String> = axis.marks.iter().map(entry).collect();
    let places = flow(texts.iter().map(String::as_str), 0.0, figure, look);
    places.into_iter().zip(texts).collect()
}

/// Lists the ticks of the x-axis that fit without overlapping, each with the pixel at the centre of its text.
pub fn x_ticks(figure: &Figure, look: Look, plot: Rect) -> Vec<(Tick, f64)> {
    let (axis, em) = (&figure.x, look.em());
    let pitch = widest(&axis.ticks(6), em).max(2.0 * em) + 1.5 * em;
    let is_numbered = !name_key(figure, look).is_empty();
    let mut ticks = Vec::new();
    let mut taken: Vec<std::ops::Range<f64>> = Vec::new();
    for mut tick in axis.ticks(((plot.width() / pitch) as usize).min(8)) {
        if is_numbered {
            tick.text = tick.value.to_string();
        }
        let half = 0.5 * text_width(&tick.text, look.small_type()) + 2.0;
        let wanted = plot.x0 + axis.part(tick.value) * plot.width();
        let centre = wanted.min(look.width - half).max(half);
        let extent = centre - half..centre + half;
        if taken
            .iter()
            .all(|other| other.start >= extent.end || extent.start >= other.end)
        {
            taken.push(extent);
            ticks.push((tick, centre));
        }
    }
    ticks
}

fn margins(figure: &Figure, look: Look) -> Insets {
    let em = look.em();
    if !figure.shows_axis_lines {
        return Insets::new(left_margin(figure, look), 0.3 * em, 0.3 * em, 0.3 * em);
    }
    let legend = legend_places(figure, look)
        .last()
        .map_or(0.0, |at| at.y + 0.6 * em);
    let names = name_key(figure, look)
        .last()
        .map_or(0.0, |(at, _)| at.y + 0.7 * em);
    // The last number's text is centred on the plot's edge.
    let has_numbers = figure.shows_axes && figure.x.marks.is_empty();
    let last_tick = figure.x.ticks(6).pop().filter(|_| has_numbers);
    let overhang = last_tick.map_or(0.0, |tick| 0.5 * text_width(&tick.text, em) + 2.0);
    Insets {
        x0: left_margin(figure, look),
        y0: legend + em,
        x1: match &figure.scale {
            Some(scale) => y_axis_margin(&scale.axis, look) + SCALE_EDGE * em,
            None => overhang.max(EMPTY_MARGIN * em),
        },
        y1: if figure.shows_axes {
            x_axis_margin(&figure.x, look) + names
        } else {
            em
        },
    }
}

pub fn plot_bounds(figure: &Figure, look: Look) -> Rect {
    let margins = margins(figure, look);
    let room = Size::new(
        (look.width - margins.x_value()).max(LEAST_PLOT),
        (look.height - margins.y_value()).max(LEAST_PLOT),
    );
    let size = figure.aspect.map_or(room, |aspect| {
        // A phone's figure is short, and a little stretch reads better there than empty margins.
        let stretch = if figure.shows_axes { 1.25 } else { 1.0 };
        let width = room.width.min(stretch * room.height / aspect);
        Size::new(width, room.height.min(room.width * aspect))
    });
    let corner = Point::new(margins.x0, margins.y0) + 0.5 * (room - size).to_vec2();
    Rect::from_origin_size(corner.round(), size.round())
}
