//! What JavaScript must know of the model. The build asks once and writes it out as constants, so
//! that none is written in both languages and the controls can be laid out before the solver arrives.

use luce_scenario::kinds::{self, Kind, Parameter};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Answer, plain};

#[derive(Serialize, Tsify)]
struct KindDescription {
    name: &'static str,
    label: &'static str,
    parameters: Vec<Parameter>,
}

/// A number that a sweep can vary.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Quantity {
    name: &'static str,
    label: &'static str,
    by_agent: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Limits {
    agents: usize,
    table_agents: usize,
    bytes: usize,
    /// Up to this many agents each have sliders and a colour.
    few: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Model {
    version: u32,
    budget: Parameter,
    costs: Vec<KindDescription>,
    contracts: Vec<KindDescription>,
    objectives: Vec<KindDescription>,
    quantities: Vec<Quantity>,
    #[tsify(type = "View[]")]
    views: Vec<&'static str>,
    /// Each with its label.
    #[tsify(type = "[Outcome, string][]")]
    outcomes: Vec<(&'static str, &'static str)>,
    saved_options: Vec<&'static str>,
    /// The numbers that a lesson can quote, with `#` for an agent's number.
    quotes: Vec<&'static str>,
    /// The headings of an agent table.
    columns: Vec<&'static str>,
    limits: Limits,
    packing: luce_scenario::Packing,
    palette: Vec<(String, [[u8; 3]; 2])>,
}

fn describe<T>(kinds: &[Kind<T>]) -> Vec<KindDescription> {
    kinds
        .iter()
        .map(|kind| KindDescription {
            name: kind.name,
            label: kind.label,
            parameters: kind.parameters.to_vec(),
        })
        .collect()
}

#[wasm_bindgen(unchecked_return_type = "Model")]
pub fn model() -> Answer {
    let quantity = |own: &Parameter| Quantity {
        name: own.quantity,
        label: own.label,
        by_agent: kinds::is_by_agent(own),
    };
    plain(&Model {
        version: luce_scenario::VERSION,
        budget: kinds::BUDGET,
        costs: describe(kinds::COSTS),
        contracts: describe(kinds::CONTRACTS),
        objectives: describe(kinds::OBJECTIVES),
        quantities: luce_figures::quantities()
            .into_iter()
            .map(quantity)
            .collect(),
        views: luce_figures::VIEWS.map(|view| view.0).to_vec(),
        outcomes: luce_figures::OUTCOMES
            .map(|outcome| (outcome.0, outcome.1))
            .to_vec(),
        saved_options: luce_figures::SAVED_OPTIONS.to_vec(),
        quotes: luce_figures::QUOTES.to_vec(),
        columns: luce_table::headings(),
        limits: Limits {
            agents: luce::MAX_AGENTS,
            table_agents: luce::MAX_TABLE_AGENTS,
            bytes: luce_scenario::MAX_BYTES,
            few: luce_figures::FEW,
        },
        packing: luce_scenario::packing(),
        palette: luce_figures::palette(),
    })
}
