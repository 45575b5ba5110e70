//! A document's figures and numbers, and the edits that gestures in them ask for.

use js_sys::{Array, Function, Uint8Array};
use luce_document::Document;
use luce_plot::Point;
use luce_views::Gesture;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Refused, Reply, from_json, to_page};
use crate::document::read;
use crate::picture::Picture;

#[wasm_bindgen(typescript_custom_section)]
const FRAME: &str = "export type Frame = [Report, ...Uint8Array[]];";

/// The report, then one figure for each of its panels.
fn frame_of(document: &Document, motion: &str, stage: usize, progress: &dyn Fn(f64)) -> Reply {
    let frame = luce_views::frame(document, &from_json(motion)?, stage, progress)?;
    let parts = Array::of1(&to_page(&frame.report)?);
    for figure in &frame.figures {
        parts.push(&Uint8Array::from(figure.to_bytes().as_slice()));
    }
    Ok(parts.into())
}

#[wasm_bindgen(unchecked_return_type = "Frame")]
pub fn frame(
    document: String,
    motion: &str,
    stage: usize,
    #[wasm_bindgen(unchecked_param_type = "(part: number) => void")] progress: &Function,
) -> Reply {
    let progress = |part: f64| drop(progress.call1(&JsValue::NULL, &part.into()));
    frame_of(&*read(document)?, motion, stage, &progress)
}

/// The first stage, if it is quick enough for the main thread and has a result. A worker that is
/// given the rest meets any failure again, and reports it.
#[wasm_bindgen(js_name = quickFrame, unchecked_return_type = "Frame | undefined")]
pub fn quick_frame(document: String, motion: &str) -> Reply {
    let document = read(document)?;
    if !luce_views::is_quick(&document) {
        return Ok(JsValue::UNDEFINED);
    }
    Ok(frame_of(&document, motion, 0, &|_| ()).unwrap_or_default())
}

#[wasm_bindgen]
impl Picture {
    /// What dragging the handle with this index to a pixel changes, or without one a click there.
    /// `figure` is the id of the picture's panel.
    #[wasm_bindgen(unchecked_return_type = "Edit | null")]
    pub fn respond(
        &self,
        document: String,
        motion: &str,
        figure: &str,
        x: f64,
        y: f64,
        handle: Option<usize>,
    ) -> Reply {
        let Ok(figure) = figure.parse() else {
            return Ok(JsValue::NULL);
        };
        let at = self.data_at(Point::new(x, y));
        to_page(&luce_views::respond(
            &read(document)?.setup,
            &from_json(motion)?,
            Gesture { figure, handle, at },
        )?)
    }
}

/// A figure of one agent's cost.
#[wasm_bindgen(js_name = costFigure)]
pub fn cost_figure(document: String, agent: usize) -> Result<Option<Vec<u8>>, Refused> {
    let document = read(document)?;
    let own = document.setup.scenario.agents.get(agent);
    Ok(own.map(|own| luce_views::cost_figure(&*own.cost.model, agent).to_bytes()))
}
