use plotters::prelude::IntoDrawingArea;
use plotters_svg::SVGBackend;

use crate::{Layout, SUBPIXELS, paint};

/// A filled layout as an SVG document.
pub fn svg(layout: &Layout<'_>) -> String {
    // The SVG backend divides font sizes by this.
    const SHRINK: f64 = 1.24;
    let [width, height] = [layout.look.width, layout.look.height].map(|length| length as u32);
    let fine = (width * SUBPIXELS as u32, height * SUBPIXELS as u32);
    let mut drawing = String::new();
    // Writing to a string cannot fail.
    let _ = paint(
        layout,
        &SVGBackend::with_string(&mut drawing, fine).into_drawing_area(),
        SHRINK,
    );
    let title = layout
        .figure
        .title
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
         role=\"img\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{title}</title>{}",
        fine.0,
        fine.1,
        drawing.split_once('>').map_or("</svg>", |(_, body)| body)
    )
}
