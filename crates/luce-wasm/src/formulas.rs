//! Formulas for the controls: typeset, and read back where they are ambiguous.

use wasm_bindgen::prelude::wasm_bindgen;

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
