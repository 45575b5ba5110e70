//! Shapes as plotters elements.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::{
    Circle, Color, DrawingArea, DrawingAreaErrorKind, DrawingBackend, FontTransform, IntoFont,
    PathElement, Polygon, RGBColor, Text,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{LEADING, Layout, Shape, color};
use crate::figure::{Ink, Point};

/// plotters takes whole coordinates, so it is given this many to a pixel and the backend scales back.
pub const SUBPIXELS: f64 = 16.0;

/// Paints a filled layout on an area that is [`SUBPIXELS`] times its size. `font_factor` makes up for a
/// backend that scales text.
pub fn paint<B: DrawingBackend>(
    layout: &Layout<'_>,
    area: &DrawingArea<B, Shift>,
    font_factor: f64,
) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
    let rgb = |ink: Ink| {
        let [red, green, blue] = color(ink, layout.look.dark);
        RGBColor(red, green, blue)
    };
    let fine = |length: f64| (length * SUBPIXELS + 0.5) as i32;
    let place = |at: Point| (fine(at[0]), fine(at[1]));
    let places = |points: &[Point]| {
        points
            .iter()
            .map(|&at| place(at))
            .collect::<Vec<(i32, i32)>>()
    };
    area.fill(&rgb(Ink::Paper))?;
    // The axes go over the fills that touch them, and under everything that marks a point.
    let fills = layout
        .shapes
        .iter()
        .take_while(|shape| matches!(shape, Shape::Fill { .. }))
        .count();
    let (under, over) = layout.shapes.split_at(fills);
    for shape in [under, &layout.axes, over].into_iter().flatten() {
        match shape {
            Shape::Path {
                points,
                ink,
                width,
                dashed,
            } => {
                let style = rgb(*ink).stroke_width(fine(*width) as u32);
                if *dashed {
                    let dash = fine(2.5 * layout.look.zoom + 1.7 * width);
                    area.draw(&DashedPathElement::new(places(points), dash, dash, style))?;
                } else {
                    area.draw(&PathElement::new(places(points), style))?;
                }
            }
            Shape::Fill { points, ink } => {
                area.draw(&Polygon::new(places(points), rgb(*ink).filled()))?
            }
            Shape::Plate(points) => {
                area.draw(&Polygon::new(places(points), rgb(Ink::Paper).filled()))?
            }
            Shape::Disc { at, radius, ink } => {
                area.draw(&Circle::new(place(*at), fine(*radius), rgb(*ink).filled()))?
            }
            Shape::Text {
                at,
                text,
                ink,
                size,
                align,
                upright,
            } => {
                let side = [HPos::Left, HPos::Center, HPos::Right][(align + 1) as usize];
                let turn = if *upright {
                    FontTransform::None
                } else {
                    FontTransform::Rotate270
                };
                let font = (
                    "Helvetica, Arial, sans-serif",
                    size * font_factor * SUBPIXELS,
                )
                    .into_font()
                    .transform(turn);
                let (style, lines) = (
                    font.color(&rgb(*ink)).pos(Pos::new(side, VPos::Center)),
                    text.lines().count() as f64,
                );
                for (k, line) in text.lines().enumerate() {
                    let y = at[1] + LEADING * size * (k as f64 - 0.5 * (lines - 1.0));
                    area.draw(&Text::new(line, place([at[0], y]), style.clone()))?;
                }
            }
        }
    }
    area.present()
}
