//! plotters' canvas backend, made sharp at any pixel ratio.

use luce_plot::SUBPIXELS;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

/// Reports a size in subpixels, and scales the context to match. All drawing is plotters-canvas's.
pub struct SharpCanvas {
    inner: CanvasBackend,
    size: (u32, u32),
}

impl SharpCanvas {
    /// Fits a drawing of this size in CSS pixels to however many pixels the canvas has.
    pub fn new(canvas: HtmlCanvasElement, width: f64, height: f64) -> Option<Self> {
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        let size = (width * SUBPIXELS, height * SUBPIXELS);
        context
            .set_transform(
                f64::from(canvas.width()) / size.0,
                0.0,
                0.0,
                f64::from(canvas.height()) / size.1,
                0.0,
                0.0,
            )
            .ok()?;
        context.set_line_join("round");
        context.set_line_cap("round");
        // Clearing lets the browser drop the last frame's commands.
        context.clear_rect(0.0, 0.0, size.0, size.1);
        Some(Self {
            inner: CanvasBackend::with_canvas_object(canvas)?,
            size: (size.0 as u32, size.1 as u32),
        })
    }
}

impl DrawingBackend for SharpCanvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.inner.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.inner.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.inner.draw_pixel(point, color)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.inner.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.inner.draw_path(path, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.inner.draw_circle(centre, radius, style, fill)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.inner.fill_polygon(corners, style)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.inner.draw_text(text, style, at)
    }
}
