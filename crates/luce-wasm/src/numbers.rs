//! The page's way to the one reader and writer of numbers.

use luce_digits::Mark;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Reply, to_page};

#[wasm_bindgen(js_name = readTyped, unchecked_return_type = "Typed")]
pub fn read_typed(text: &str, writes_decimal_commas: bool) -> Reply {
    let own = if writes_decimal_commas {
        Mark::Comma
    } else {
        Mark::Point
    };
    to_page(&luce_digits::read_typed(text, own))
}

#[wasm_bindgen(js_name = forField)]
pub fn for_field(value: f64) -> String {
    luce_digits::for_field(value)
}

/// Writes a table's cell. The other arguments are its column's fields.
#[wasm_bindgen(js_name = forCell)]
pub fn for_cell(value: f64, decimals: u8, adaptive: bool) -> String {
    if adaptive {
        luce_digits::amount(value, decimals)
    } else {
        luce_digits::fixed(value, decimals)
    }
}

/// Returns the currency of a typed amount, or nothing.
#[wasm_bindgen(js_name = currencyOf)]
pub fn currency_of(text: &str) -> String {
    luce_digits::split_currency(text).0.into()
}

/// Puts commas between the thousands of a field's text.
#[wasm_bindgen(js_name = withCommas)]
pub fn with_commas(text: String) -> String {
    if text.contains('e') {
        text
    } else {
        luce_digits::with_commas(text)
    }
}
