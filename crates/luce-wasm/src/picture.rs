//! A figure on the page: drawn, read out and exported.

use luce_figures::{Figure, Gesture, Layout, Look};
use plotters::prelude::IntoDrawingArea;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::HtmlCanvasElement;

use crate::canvas::SharpCanvas;
use crate::convert::{Answer, Thrown, plain};

/// A handle at its pixel.
#[derive(Serialize, Tsify)]
struct Grip<'a> {
    label: &'a str,
    at: [f64; 2],
}

#[wasm_bindgen]
pub struct Picture {
    figure: Figure,
    look: Look,
}

impl Picture {
    /// The gesture of a handle or a click, with the data coordinates of the plot's nearest point to a pixel.
    pub fn gesture(&self, handle: Option<usize>, pixel: [f64; 2]) -> Option<(Gesture, [f64; 2])> {
        let layout = self.layout();
        Some((
            self.figure.gesture(handle)?,
            layout.data(layout.inside(pixel)),
        ))
    }
}

#[wasm_bindgen]
impl Picture {
    /// Fits one of a frame's figures to a size in CSS pixels.
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: &[u8],
        width: f64,
        height: f64,
        zoom: f64,
        dark: bool,
    ) -> Result<Self, Thrown> {
        let figure =
            Figure::from_bytes(bytes).ok_or_else(|| luce::Error::invalid("", "is not a figure"))?;
        Ok(Self {
            figure,
            look: Look {
                width,
                height,
                zoom,
                dark,
            },
        })
    }

    fn layout(&self) -> Layout<'_> {
        Layout::new(&self.figure, self.look)
    }

    /// Whether the canvas could be drawn on.
    pub fn draw(&self, canvas: HtmlCanvasElement) -> bool {
        SharpCanvas::new(canvas, self.look.width, self.look.height).is_some_and(|backend| {
            luce_figures::paint(&self.layout().filled(), &backend.into_drawing_area(), 1.0).is_ok()
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Grip[]")]
    pub fn grips(&self) -> Answer {
        plain(
            &self
                .layout()
                .handles()
                .map(|(label, at)| Grip { label, at })
                .collect::<Vec<_>>(),
        )
    }

    #[wasm_bindgen(js_name = readAt, unchecked_return_type = "Readout | null")]
    pub fn read_at(&self, x: f64, y: f64) -> Answer {
        plain(&self.layout().read_at([x, y]))
    }

    #[wasm_bindgen(js_name = readOn, unchecked_return_type = "Readout | null")]
    pub fn read_on(
        &self,
        series: usize,
        index: usize,
        series_steps: i32,
        index_steps: i32,
    ) -> Answer {
        plain(
            &self
                .layout()
                .read_on([series, index], [series_steps, index_steps]),
        )
    }

    #[wasm_bindgen(unchecked_return_type = "string[][]")]
    pub fn rows(&self, most: usize) -> Answer {
        plain(&luce_figures::rows(&self.figure, most))
    }

    pub fn csv(&self) -> String {
        luce_figures::csv(&self.figure)
    }

    pub fn svg(&self) -> String {
        luce_figures::svg(&self.layout().filled())
    }

    pub fn tikz(&self) -> String {
        luce_figures::tikz(&self.layout().filled())
    }
}
