//! Formulas for the controls: typeset, plotted, and with the place of a fault.

use luce_formula::{CostCurve, FormulaObjective};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Packed, Thrown};

/// The content of a `math` element, which holds none of the typed text. Empty for what is no formula.
#[wasm_bindgen]
pub fn typeset(formula: &str) -> String {
    luce_formula::mathml(formula).unwrap_or_default()
}

/// How a formula is read, where it could be meant otherwise.
#[wasm_bindgen(js_name = formulaReading)]
pub fn formula_reading(formula: &str) -> Option<String> {
    luce_formula::reading(formula)
}

/// The first character at fault and the one after the last, or nothing for a fault with no one
/// place. The formula is an objective's if the number of `agents` is given, and else a cost's.
#[wasm_bindgen(js_name = locateFault)]
pub fn locate_fault(formula: &str, agents: Option<usize>) -> Vec<usize> {
    let fault = agents.map_or_else(
        || CostCurve::new(formula).err(),
        |agents| FormulaObjective::new(formula, agents).err(),
    );
    fault
        .and_then(|fault| fault.place)
        .map_or(Vec::new(), |place| vec![place.start, place.end])
}

/// A figure of the first agent's cost, in the colour of the agent with this `index`.
#[wasm_bindgen(js_name = costFigure)]
pub fn cost_figure(scenario: &Packed, index: usize) -> Result<Vec<u8>, Thrown> {
    Ok(luce_figures::cost_figure(&*scenario.read()?.agents[0].cost.model, index).to_bytes())
}
