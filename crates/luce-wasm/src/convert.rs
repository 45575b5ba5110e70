//! Values and errors on their way to JavaScript.

use js_sys::Reflect;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// An error that JavaScript sees as an `Error` with a `path` and a `code`.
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
    value.serialize(&Serializer::json_compatible()).map_err(failed)
}
