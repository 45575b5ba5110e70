//! Shapes as plotters elements.

use kurbo::{Point, Vec2};
use plotters::coord::Shift;
use plotters::element::{self, DashedPathElement};
use plotters::prelude::{
    Circle, Color, DrawingArea, DrawingAreaErrorKind, DrawingBackend, FontTransform, IntoFont,
    PathElement, Polygon, RGBColor,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::shape::{Align, LEADING, Look, Text};
use super::{Drawing, Shape, color};
use crate::figure::Ink;

/// plotters takes whole coordinates, so it is given this many to a pixel and the backend scales back.
pub const SUBPIXELS: f64 = 16.0;

#[derive(Debug, PartialEq)]
pub enum PaintError {
    /// The backend refused.
    Backend,
    /// A shape had no place, which is a fault in the figure. The others were painted.
    NotFinite,
}

type Painted<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

fn subpixels(length: f64) -> i32 {
    (length * SUBPIXELS + 0.5) as i32
}

fn coordinates(at: Point) -> (i32, i32) {
    (subpixels(at.x), subpixels(at.y))
}

fn path(points: &[Point]) -> Vec<(i32, i32)> {
    points.iter().copied().map(coordinates).collect()
}

struct Painter<'a, B: DrawingBackend> {
    area: &'a DrawingArea<B, Shift>,
    look: Look,
    font_factor: f64,
}

impl<B: DrawingBackend> Painter<'_, B> {
    fn rgb(&self, ink: Ink) -> RGBColor {
        let [red, green, blue] = color(ink, self.look.dark);
        RGBColor(red, green, blue)
    }

    fn text(&self, text: &Text) -> Painted<B> {
        let side = match text.align {
            Align::Start => HPos::Left,
            Align::Centre => HPos::Center,
            Align::End => HPos::Right,
        };
        let turn = if text.rotated {
            FontTransform::Rotate270
        } else {
            FontTransform::None
        };
        let size = text.size * self.font_factor * SUBPIXELS;
        let font = ("Helvetica, Arial, sans-serif", size)
            .into_font()
            .transform(turn);
        let style = font
            .color(&self.rgb(text.ink))
            .pos(Pos::new(side, VPos::Center));
        let middle = 0.5 * (text.text.lines().count() as f64 - 1.0);
        for (index, line) in text.text.lines().enumerate() {
            let at = text.at + Vec2::new(0.0, LEADING * text.size * (index as f64 - middle));
            self.area
                .draw(&element::Text::new(line, coordinates(at), style.clone()))?;
        }
        Ok(())
    }

    fn shape(&self, shape: &Shape) -> Painted<B> {
        let fill = |points: &[Point], ink: Ink| {
            self.area
                .draw(&Polygon::new(path(points), self.rgb(ink).filled()))
        };
        match shape {
            Shape::Path {
                points,
                ink,
                width,
                dashed,
            } => {
                let style = self.rgb(*ink).stroke_width(subpixels(*width) as u32);
                if !dashed {
                    return self.area.draw(&PathElement::new(path(points), style));
                }
                let dash = subpixels(2.5 * self.look.zoom + 1.7 * width);
                self.area
                    .draw(&DashedPathElement::new(path(points), dash, dash, style))
            }
            Shape::Fill { points, ink } => fill(points, *ink),
            Shape::Backing(points) => fill(points, Ink::Paper),
            Shape::Disc { at, radius, ink } => {
                let style = self.rgb(*ink).filled();
                self.area
                    .draw(&Circle::new(coordinates(*at), subpixels(*radius), style))
            }
            Shape::Text(text) => self.text(text),
        }
    }
}

impl Drawing<'_> {
    /// Paints on an area that is [`SUBPIXELS`] times the size. `font_factor` makes up for a backend
    /// that scales text.
    pub fn paint<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        font_factor: f64,
    ) -> Result<(), PaintError> {
        let look = self.layout.look;
        let painter = Painter {
            area,
            look,
            font_factor,
        };
        let mut shapes: Vec<&Shape> = self.groups.iter().flat_map(|group| &group.shapes).collect();
        // The axes go over the fills that touch them, and under everything that marks a point.
        let fills = shapes
            .iter()
            .take_while(|shape| matches!(shape, Shape::Fill { .. }))
            .count();
        shapes.splice(fills..fills, &self.axes);
        let wanted = shapes.len();
        shapes.retain(|shape| shape.is_finite());
        (area.fill(&painter.rgb(Ink::Paper)))
            .and_then(|()| shapes.iter().try_for_each(|shape| painter.shape(shape)))
            .and_then(|()| area.present())
            .map_err(|_| PaintError::Backend)?;
        if shapes.len() < wanted {
            return Err(PaintError::NotFinite);
        }
        Ok(())
    }
}
