//! What surrounds the plot: margins, axes, the legend and the colour scale.

use super::clip::Bounds;
use super::marks::{block, marker, stroke};
use super::{Layout, Look, Shape, text_width};
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Point, Style};

fn upright_ticks(axis: &Axis, look: Look) -> Vec<(f64, String)> {
    axis.ticks(((look.height / (4.6 * look.type_size())) as usize).clamp(3, 6))
}

/// The room that an upright axis' ticks and title take.
fn breadth(axis: &Axis, look: Look) -> f64 {
    let size = look.type_size();
    let widest = upright_ticks(axis, look)
        .iter()
        .map(|tick| text_width(&tick.1, size))
        .fold(1.9 * size, f64::max);
    widest + size * if axis.label.is_empty() { 0.7 } else { 2.3 }
}

/// The room that the level axis' ticks and title take.
fn depth(axis: &Axis, look: Look) -> f64 {
    let lines = axis
        .marks
        .iter()
        .map(|mark| mark.1.lines().count())
        .max()
        .unwrap_or(1);
    look.type_size() * (0.9 + 1.1 * lines as f64 + if axis.label.is_empty() { 0.0 } else { 1.6 })
}

/// Where each text of a key starts, after a symbol this many type sizes wide, wrapping into rows.
fn flow(
    texts: &mut dyn Iterator<Item = &String>,
    symbol: f64,
    look: Look,
    left: f64,
) -> Vec<Point> {
    let size = look.type_size();
    let mut at = [left, 0.8 * size];
    let place = |text: &String| {
        let width = text_width(text, size) + symbol * size;
        if at[0] > left && at[0] + width > look.width {
            at = [left, at[1] + 1.4 * size];
        }
        at[0] += width + size;
        [at[0] - width - size, at[1]]
    };
    texts.map(place).collect()
}

fn legend_places(figure: &Figure, look: Look, left: f64) -> Vec<Point> {
    flow(&mut figure.legend.iter().map(|key| &key.0), 2.0, look, left)
}

/// Where names are too long to stand side by side, the entries of a key to their numbers, with their places.
fn name_key(figure: &Figure, look: Look) -> Vec<(Point, String)> {
    let (size, marks, left) = (look.type_size(), &figure.x.marks, breadth(&figure.y, look));
    let pitch = (look.width - left - 1.5 * size) * (figure.x.part(2.0) - figure.x.part(1.0));
    if !figure.x.keyed
        || marks
            .iter()
            .all(|mark| text_width(&mark.1, 0.93 * size) + 6.0 < pitch)
    {
        return Vec::new();
    }
    let texts: Vec<String> = marks
        .iter()
        .map(|(number, name)| format!("{number}: {name}"))
        .collect();
    flow(&mut texts.iter(), 0.0, look, left)
        .into_iter()
        .zip(texts)
        .collect()
}

/// Each tick of the level axis that has room: its value, the centre of its text, and the text.
pub fn level_ticks(layout: &Layout<'_>) -> Vec<(f64, f64, String)> {
    let (axis, look, size) = (&layout.figure.x, layout.look, layout.look.type_size());
    let widest = axis
        .ticks(6)
        .iter()
        .map(|tick| text_width(&tick.1, size))
        .fold(2.0 * size, f64::max);
    let most = (layout.plot[1][0] - layout.plot[0][0]) / (widest + 1.5 * size);
    let numbered = !name_key(layout.figure, look).is_empty();
    let (mut ticks, mut taken) = (Vec::new(), Vec::<[f64; 2]>::new());
    for (value, text) in axis.ticks((most as usize).min(8)) {
        let text = if numbered { value.to_string() } else { text };
        let half = 0.5 * text_width(&text, 0.93 * size) + 2.0;
        let centre = layout.pixel([value, 0.0])[0]
            .min(look.width - half)
            .max(half);
        if taken
            .iter()
            .all(|&[from, to]| from >= centre + half || centre - half >= to)
        {
            taken.push([centre - half, centre + half]);
            ticks.push((value, centre, text));
        }
    }
    ticks
}

pub fn plot_bounds(figure: &Figure, look: Look) -> Bounds {
    let size = look.type_size();
    let (left, below) = if figure.bare {
        (1.5 * size, size)
    } else {
        (
            breadth(&figure.y, look),
            depth(&figure.x, look)
                + name_key(figure, look)
                    .last()
                    .map_or(0.0, |(at, _)| at[1] + 0.7 * size),
        )
    };
    // The last tick's text is centred on the plot's edge.
    let numbered = figure
        .x
        .ticks(6)
        .pop()
        .filter(|_| figure.x.marks.is_empty() && !figure.bare);
    let overhang = numbered.map_or(0.0, |tick| 0.5 * text_width(&tick.1, size) + 2.0);
    let right = figure
        .scale
        .as_ref()
        .map_or(overhang.max(1.5 * size), |(axis, _)| {
            breadth(axis, look) + 2.0 * size
        });
    let top = legend_places(figure, look, left)
        .last()
        .map_or(0.0, |at| at[1] + 0.6 * size)
        + size;
    let room = [
        (look.width - left - right).max(20.0),
        (look.height - top - below).max(20.0),
    ];
    let [width, height] = match figure.aspect {
        // A phone's figure is short, and a little stretch reads better there than empty margins.
        Some(aspect) => {
            let stretch = if figure.bare { 1.0 } else { 1.25 };
            [
                room[0].min(stretch * room[1] / aspect),
                room[1].min(room[0] * aspect),
            ]
        }
        None => room,
    };
    let corner = [
        (left + 0.5 * (room[0] - width)).round(),
        (top + 0.5 * (room[1] - height)).round(),
    ];
    [
        corner,
        [corner[0] + width.round(), corner[1] + height.round()],
    ]
}

/// The ticks and title of an upright axis at `x`, on its left (`side` -1) or its right (1).
fn upright(layout: &Layout<'_>, axis: &Axis, x: f64, side: f64, shapes: &mut Vec<Shape>) {
    let (look, size, [[_, top], [_, bottom]]) = (layout.look, layout.look.type_size(), layout.plot);
    for (value, text) in upright_ticks(axis, look) {
        let y = bottom - axis.part(value) * (bottom - top);
        shapes.push(Shape::line(
            [x, y],
            [x + side * 0.3 * size, y],
            Ink::Muted,
            look.zoom,
        ));
        shapes.push(Shape::text(
            [x + side * 0.55 * size, y],
            &text,
            Ink::Muted,
            0.93 * size,
            -side as i8,
        ));
    }
    let at = [
        x + side * (breadth(axis, look) - 0.8 * size),
        0.5 * (top + bottom),
    ];
    let size = size
        .min(size * 2.0 * (at[1].min(look.height - at[1]) - 4.0) / text_width(&axis.label, size));
    shapes.push(Shape::Text {
        at,
        text: axis.label.clone(),
        ink: Ink::Text,
        size,
        align: 0,
        upright: false,
    });
}

pub fn axes(layout: &Layout<'_>) -> Vec<Shape> {
    let (figure, look, size) = (layout.figure, layout.look, layout.look.type_size());
    let [[left, top], [right, bottom]] = layout.plot;
    let mut shapes = Vec::new();
    if figure.bare {
        return shapes;
    }
    let points = vec![[left, top], [left, bottom], [right, bottom]];
    shapes.push(Shape::Path {
        points,
        ink: Ink::Muted,
        width: look.zoom,
        dashed: false,
    });
    upright(layout, &figure.y, left, -1.0, &mut shapes);
    for (value, centre, text) in level_ticks(layout) {
        let x = layout.pixel([value, 0.0])[0];
        shapes.push(Shape::line(
            [x, bottom],
            [x, bottom + 0.3 * size],
            Ink::Muted,
            look.zoom,
        ));
        shapes.push(Shape::text(
            [
                centre,
                bottom + (0.56 + 0.54 * text.lines().count() as f64) * size,
            ],
            &text,
            Ink::Muted,
            0.93 * size,
            0,
        ));
    }
    let (centre, width) = (0.5 * (left + right), text_width(&figure.x.label, size));
    let fitted = size.min(size * 2.0 * (centre.min(look.width - centre) - 2.0) / width);
    shapes.push(Shape::text(
        [centre, bottom + depth(&figure.x, look) - size],
        &figure.x.label,
        Ink::Text,
        fitted,
        0,
    ));
    shapes
}

/// The legend, the key to the names, and the colour scale.
pub fn keys(layout: &Layout<'_>) -> Vec<Shape> {
    let (figure, look, size) = (layout.figure, layout.look, layout.look.type_size());
    let [[_, top], [right, bottom]] = layout.plot;
    let mut shapes = Vec::new();
    let left = if figure.bare {
        1.5 * size
    } else {
        breadth(&figure.y, look)
    };
    for ((text, index), [x, y]) in figure.legend.iter().zip(legend_places(figure, look, left)) {
        let series = &figure.series[*index];
        match series.style {
            Style::Line(width, dashed) => shapes.push(stroke(
                look,
                vec![[x, y], [x + 1.5 * size, y]],
                series.ink,
                width,
                dashed,
            )),
            Style::Marks(kind) => {
                shapes.extend(marker(look, kind, [x + 0.9 * size, y], series.ink))
            }
            _ => {
                let hatch = if let Style::Blocks(_, hatch) = series.style {
                    hatch
                } else {
                    None
                };
                shapes.extend(block(
                    look,
                    [
                        [x + 0.5 * size, y - 0.5 * size],
                        [x + 1.5 * size, y + 0.5 * size],
                    ],
                    series.ink,
                    hatch,
                ));
            }
        }
        shapes.push(Shape::text([x + 2.0 * size, y], text, Ink::Text, size, -1));
    }
    for ([x, y], text) in name_key(figure, look) {
        shapes.push(Shape::text(
            [x, bottom + depth(&figure.x, look) + y],
            &text,
            Ink::Muted,
            0.93 * size,
            -1,
        ));
    }
    if let Some((axis, bands)) = &figure.scale {
        for (k, &ink) in bands.iter().enumerate() {
            let y = bottom - k as f64 / bands.len() as f64 * (bottom - top);
            shapes.push(Shape::rectangle(
                [right + size, top],
                [right + 2.0 * size, y],
                ink,
            ));
        }
        upright(layout, axis, right + 2.0 * size, 1.0, &mut shapes);
    }
    shapes
}
