//! What the page and its worker ask for.

use js_sys::{Array, Function, Uint8Array};
use luce_figures::Options;
use luce_scenario::Scenario;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Answer, Packed, Thrown, plain};
use crate::picture::Picture;

/// A checked scenario with the state of its views.
#[wasm_bindgen]
pub struct Setting {
    scenario: Scenario,
    options: Options,
    pinned: Option<(Scenario, Options)>,
}

fn read(scenario: &Packed, options: &str) -> Result<(Scenario, Options), luce::Error> {
    let scenario = scenario.read()?;
    let options = Options::from_json(options, scenario.agents.len())?;
    Ok((scenario, options))
}

#[wasm_bindgen]
impl Setting {
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &Packed, options: &str) -> Result<Self, Thrown> {
        let (scenario, options) = read(scenario, options)?;
        Ok(Self {
            scenario,
            options,
            pinned: None,
        })
    }

    /// Adds the scenario whose curves show as a ghost.
    pub fn pin(&mut self, scenario: &Packed, options: &str) -> Result<(), Thrown> {
        self.pinned = Some(read(scenario, options).map_err(|error| error.within("pinned"))?);
        Ok(())
    }

    /// Whether stage 0 is quick enough for the main thread.
    #[wasm_bindgen(js_name = isQuick)]
    pub fn is_quick(&self) -> bool {
        luce_figures::is_quick(&self.scenario, &self.options)
            && self
                .pinned
                .as_ref()
                .is_none_or(|(scenario, _)| luce_figures::is_quick(scenario, &self.options))
    }

    /// The report of one stage, then one figure for each of its panels.
    #[wasm_bindgen(unchecked_return_type = "[Report, ...Uint8Array[]]")]
    pub fn frame(
        &self,
        stage: usize,
        #[wasm_bindgen(unchecked_param_type = "(part: number) => void")] progress: &Function,
    ) -> Answer {
        let pinned = self
            .pinned
            .as_ref()
            .map(|(scenario, options)| (scenario, options));
        let tell = |part: f64| drop(progress.call1(&JsValue::NULL, &part.into()));
        let frame = luce_figures::frame(&self.scenario, &self.options, pinned, stage, &tell)?;
        let parts = Array::of1(&plain(&frame.report)?);
        for figure in &frame.figures {
            parts.push(&Uint8Array::from(figure.to_bytes().as_slice()));
        }
        Ok(parts.into())
    }

    /// A number that a lesson quotes, if it exists.
    pub fn quote(&self, name: &str, agent: usize) -> Result<Option<f64>, Thrown> {
        Ok(luce_figures::quote(
            &self.scenario,
            &self.options,
            name,
            agent,
        )?)
    }

    /// Every round of a class, student by student.
    #[wasm_bindgen(js_name = classCsv)]
    pub fn class_csv(&self) -> Result<String, Thrown> {
        Ok(luce_figures::class_csv(&self.scenario, &self.options)?)
    }

    /// What dragging the picture's handle with this index to a pixel changes, or without one a click there.
    #[wasm_bindgen(unchecked_return_type = "Patch | null")]
    pub fn respond(&self, picture: &Picture, handle: Option<usize>, x: f64, y: f64) -> Answer {
        let respond =
            |(gesture, at)| luce_figures::respond(&self.scenario, &self.options, gesture, at);
        plain(&picture.gesture(handle, [x, y]).map(respond).transpose()?)
    }
}

/// The scenario's contract, outcome by outcome.
#[wasm_bindgen(js_name = contractTable, unchecked_return_type = "number[][]")]
pub fn contract_table(scenario: &Packed) -> Answer {
    let scenario = scenario.read()?;
    plain(&scenario.contract.table(scenario.agents.len())?)
}

/// A scenario read from an agent table.
#[derive(Serialize, Tsify)]
struct AgentTable {
    #[tsify(type = "Required<AnyScenario>")]
    scenario: Scenario,
    /// What was passed over, such as columns with other headings.
    notices: Vec<String>,
}

#[wasm_bindgen(js_name = readAgents, unchecked_return_type = "AgentTable")]
pub fn read_agents(bytes: &[u8], decimal_comma: Option<bool>) -> Answer {
    let mark = decimal_comma.map(|comma| {
        if comma {
            luce_table::Mark::Comma
        } else {
            luce_table::Mark::Point
        }
    });
    let luce_table::Imported { scenario, notices } = luce_table::read_with(bytes, mark)?;
    plain(&AgentTable { scenario, notices })
}

/// A class's answers: each student's name, effort and cost, and then the notices.
#[wasm_bindgen(js_name = readAnswers, unchecked_return_type = "[[string, number, number | null][], string[]]")]
pub fn read_answers(bytes: &[u8]) -> Answer {
    let luce_table::Answers { answers, notices } = luce_table::read_answers(bytes)?;
    plain(&(
        answers
            .into_iter()
            .map(|one| (one.name, one.effort, one.cost))
            .collect::<Vec<_>>(),
        notices,
    ))
}

#[wasm_bindgen(js_name = writeAgents)]
pub fn write_agents(scenario: &Packed) -> Result<String, Thrown> {
    Ok(luce_table::write(&scenario.read()?)?)
}

/// A CSV cell that a spreadsheet shows as this text.
#[wasm_bindgen(js_name = textCell)]
pub fn text_cell(text: &str) -> String {
    luce_table::text_cell(text)
}
