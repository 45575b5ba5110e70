//! Scenarios on their way from JavaScript, and results and errors on their way to it.

use js_sys::{Array, Float64Array, Reflect};
use luce_scenario::{Json, Scenario};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};

#[wasm_bindgen]
extern "C" {
    /// JSON text, or what `pack` in `js/pack.ts` returns.
    #[wasm_bindgen(typescript_type = "string | [Float64Array, string]")]
    pub type Packed;
}

impl Packed {
    pub fn read(&self) -> Result<Scenario, luce::Error> {
        if let Some(text) = self.as_string() {
            return Scenario::from_json(&text);
        }
        let parts: &Array = self.unchecked_ref();
        let numbers: Float64Array = parts.get(0).unchecked_into();
        let texts = Json::read(&parts.get(1).as_string().unwrap_or_default(), "", |json| {
            json.list(Json::text)
        })?;
        Scenario::read(&Json::unpack(&numbers.to_vec(), &texts)?)
    }
}

/// An error of the package, which JavaScript sees as an `Error` with a `path` and a `code`.
pub struct Thrown(luce::Error);

impl From<luce::Error> for Thrown {
    fn from(error: luce::Error) -> Self {
        Self(error)
    }
}

impl From<Thrown> for JsValue {
    fn from(Thrown(error): Thrown) -> Self {
        let code = match error {
            luce::Error::Limit { .. } => "limit",
            luce::Error::NotConverged { .. } => "not-converged",
            _ => "invalid",
        };
        let thrown = Self::from(js_sys::Error::new(&error.to_string()));
        for (key, value) in [("path", error.path()), ("code", code)] {
            // Setting a property of a fresh object cannot fail.
            let _ = Reflect::set(&thrown, &key.into(), &value.into());
        }
        thrown
    }
}

pub type Answer = Result<JsValue, Thrown>;

/// A result as plain objects and arrays, with `null` for what is absent.
pub fn plain(value: &impl Serialize) -> Answer {
    let failed = |_| luce::Error::invalid("", "has a result that JavaScript cannot hold").into();
    value
        .serialize(&Serializer::json_compatible())
        .map_err(failed)
}
