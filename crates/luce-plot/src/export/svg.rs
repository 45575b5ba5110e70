use plotters::prelude::IntoDrawingArea;
use plotters_svg::SVGBackend;

use crate::{Drawing, PaintError, SUBPIXELS};

/// The SVG backend divides font sizes by this.
const FONT_SHRINKAGE: f64 = 1.24;

/// A drawing as an SVG document.
pub fn svg(drawing: &Drawing<'_>) -> Result<String, PaintError> {
    let (look, figure) = (drawing.layout.look, drawing.layout.figure);
    let [width, height] = [look.width, look.height].map(|length| length as u32);
    let [across, down] = [width, height].map(|length| length * SUBPIXELS as u32);
    let mut painted = String::new();
    let area = SVGBackend::with_string(&mut painted, (across, down)).into_drawing_area();
    drawing.paint(&area, FONT_SHRINKAGE)?;
    drop(area);
    let (_, body) = painted.split_once('>').ok_or(PaintError::Backend)?;
    let title = figure
        .title
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {across} {down}\" role=\"img\" stroke-linejoin=\"round\" \
         stroke-linecap=\"round\">\n<title>{title}</title>{body}"
    ))
}

#[test]
fn a_shape_without_a_place_is_an_error() {
    use crate::{Axis, Figure, Ink, Layout, Look, Rect};
    let paint = |right: f64| {
        let mut figure = Figure::new("", Axis::new("", 0.0, 1.0), Axis::new("", 0.0, 1.0));
        figure.blocks(
            "",
            vec![Rect::new(right - 1.0, 0.0, right, 1.0)],
            Ink::Text,
            None,
        );
        let look = Look {
            width: 300.0,
            height: 200.0,
            zoom: 1.0,
            dark: false,
        };
        svg(&Drawing::new(Layout::new(&figure, look))).err()
    };
    assert_eq!(
        [paint(1.0), paint(f64::NAN)],
        [None, Some(PaintError::NotFinite)]
    );
}
