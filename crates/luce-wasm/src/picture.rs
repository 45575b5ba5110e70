//! A figure on the page: drawn, read out and exported.

use luce_digits::number;
use luce_document::Refusal;
use luce_plot::{Drawing, Figure, Layout, Look, PaintError, Point};
use plotters::prelude::IntoDrawingArea;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::HtmlCanvasElement;

use crate::canvas::SharpCanvas;
use crate::convert::{Refused, Reply, to_page};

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

fn not_painted(error: PaintError) -> Refusal {
    Refusal::new(match error {
        PaintError::Backend => {
            "The browser would not draw on the canvas. The figure’s data is under “Data”"
        }
        PaintError::NotFinite => {
            "A part of the figure could not be placed. Its data is under “Data”"
        }
    })
}

impl Picture {
    fn layout(&self) -> Layout<'_> {
        Layout::new(&self.figure, self.look)
    }

    /// The data coordinates of the plot's nearest point to a pixel.
    pub fn data_at(&self, pixel: Point) -> Point {
        let layout = self.layout();
        layout.data(layout.inside(pixel))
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
    ) -> Result<Self, Refused> {
        let figure =
            Figure::from_bytes(bytes).ok_or_else(|| Refusal::new("That is not a figure"))?;
        let look = Look {
            width,
            height,
            zoom,
            dark,
        };
        Ok(Self { figure, look })
    }

    /// Draws it, and returns its handles.
    #[wasm_bindgen(unchecked_return_type = "Grip[]")]
    pub fn draw(&self, canvas: HtmlCanvasElement) -> Reply {
        let layout = self.layout();
        let backend =
            SharpCanvas::new(canvas, self.look.width, self.look.height).ok_or(PaintError::Backend);
        let painted = backend
            .and_then(|backend| Drawing::new(layout).paint(&backend.into_drawing_area(), 1.0));
        painted.map_err(not_painted)?;
        let grips = layout.handles().map(|(label, at)| Grip {
            label,
            at: [at.x, at.y],
        });
        to_page(&grips.collect::<Vec<Grip<'_>>>())
    }

    #[wasm_bindgen(js_name = readAt, unchecked_return_type = "Readout | null")]
    pub fn read_at(&self, x: f64, y: f64) -> Reply {
        to_page(&self.layout().read_at(Point::new(x, y)))
    }

    #[wasm_bindgen(js_name = readOn, unchecked_return_type = "Readout | null")]
    pub fn read_on(
        &self,
        series: usize,
        index: usize,
        series_steps: i32,
        point_steps: i32,
    ) -> Reply {
        to_page(
            &self
                .layout()
                .read_on(series, index, series_steps, point_steps),
        )
    }

    /// Up to `most` points of each series, to be read.
    #[wasm_bindgen(unchecked_return_type = "string[][]")]
    pub fn rows(&self, most: usize) -> Reply {
        to_page(&luce_plot::rows(&self.figure, most, str::to_owned, number))
    }

    /// All of the figure's data, to the last digit.
    pub fn csv(&self) -> String {
        let rows = luce_plot::rows(
            &self.figure,
            usize::MAX,
            luce_table::text_cell,
            luce_table::number_cell,
        );
        rows.iter().fold("\u{feff}".to_owned(), |text, row| {
            text + &row.join(",") + "\r\n"
        })
    }

    pub fn svg(&self) -> Result<String, Refused> {
        Ok(luce_plot::svg(&Drawing::new(self.layout())).map_err(not_painted)?)
    }

    /// With `in_symbols`, the axes have only the paper's symbols, and a sweep does not mark the present setting.
    pub fn tikz(&self, link: &str, in_symbols: bool) -> String {
        let mut figure = self.figure.clone();
        if in_symbols {
            figure.keep_only_symbols();
            figure.keep_layers(&|name| name != luce_document::Layer::Now.name());
        }
        luce_plot::tikz(&Drawing::new(Layout::new(&figure, self.look)), link)
    }
}
