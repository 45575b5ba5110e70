//! Values on their way from JavaScript, and values and errors on their way to it.

use js_sys::Object;
use luce_document::Refusal;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsValue};

/// An error of the page, which JavaScript sees as an `Error` with the fields of a `Refusal`.
pub struct Refused(Refusal);

impl<E: Into<Refusal>> From<E> for Refused {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Refused> for JsValue {
    fn from(Refused(refusal): Refused) -> Self {
        let fields = to_page(&refusal).unwrap_or_default();
        Object::assign(&js_sys::Error::new("").into(), fields.unchecked_ref()).into()
    }
}

pub type Reply = Result<JsValue, Refused>;

/// Converts a value to plain objects and arrays, with `null` for what is absent.
pub fn to_page(value: &impl Serialize) -> Reply {
    let failed = |_| Refusal::new("A result is too large for JavaScript to hold").into();
    value
        .serialize(&Serializer::json_compatible())
        .map_err(failed)
}

/// Reads what the page wrote from one of the types that are declared to it.
pub fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, Refusal> {
    serde_json::from_str(text).map_err(|error| Refusal::new(error.to_string()))
}
