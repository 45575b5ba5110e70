//! Lets the page try the solver on a scenario whose answer is known, before it shows any result.

use luce_scenario::Scenario;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::Refused;

/// Returns the efforts in the principal's favourite equilibrium of a scenario, which is given as JSON.
#[wasm_bindgen(js_name = equilibriumEfforts)]
pub fn equilibrium_efforts(scenario: &str) -> Result<Vec<f64>, Refused> {
    let found = Scenario::from_json(scenario)?.equilibria()?;
    Ok(found.equilibria[0].p.clone())
}
