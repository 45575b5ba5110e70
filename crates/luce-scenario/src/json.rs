//! Reading JSON so that every error names its field and says what is allowed.

use std::fmt;

use luce::Error;
use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer};

/// A field that may be left out but not be `null`, which is what JavaScript makes of NaN.
#[derive(Clone, Debug)]
pub struct Given<T>(pub Option<T>);

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Given<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(|value| Self(Some(value)))
    }
}

/// A finite number.
#[derive(Clone, Copy, Debug)]
pub struct Number(pub f64);

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Finite;
        impl Visitor<'_> for Finite {
            type Value = f64;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a finite number")
            }
            fn visit_f64<E: de::Error>(self, number: f64) -> Result<f64, E> {
                Ok(number)
            }
            fn visit_i64<E: de::Error>(self, number: i64) -> Result<f64, E> {
                Ok(number as f64)
            }
            fn visit_u64<E: de::Error>(self, number: u64) -> Result<f64, E> {
                Ok(number as f64)
            }
        }
        deserializer.deserialize_f64(Finite).map(Self)
    }
}

/// Reads JSON text. `root` is the path of the whole, or empty.
pub fn from_json<T: DeserializeOwned>(text: &str, root: &str) -> Result<T, Error> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let inner = error.path().to_string();
        let path = match inner.trim_end_matches(['.', '?']) {
            inner if root.is_empty() || inner.is_empty() || inner.starts_with('[') => format!("{root}{inner}"),
            inner => format!("{root}.{inner}"),
        };
        explain(&path, error.inner())
    })?;
    reader.end().map_err(|error| explain(root, &error))?;
    Ok(value)
}

/// Turns serde's wording into the rest of a sentence about the field.
fn explain(path: &str, error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let expected = cause.rsplit_once(", expected ").map(|(_, expected)| expected.replace('`', "\""));
    let allowed = match expected {
        Some(keys) if cause.starts_with("unknown field") => format!("is not a known key; expected {keys}"),
        Some(expected) => format!("must be {}", plain(&expected)),
        None if cause.starts_with("number out of range") => "must be a finite number".to_owned(),
        None if error.is_data() => format!("has a {}", cause.replace('`', "\"")),
        None if error.is_eof() => "is cut off: the JSON ends too soon".to_owned(),
        None => format!("is not valid JSON: {message}"),
    };
    // A key is the user's own text, and may be of any length.
    Error::invalid(path.chars().take(200).collect::<String>(), allowed)
}

fn plain(expected: &str) -> &str {
    match expected {
        "a sequence" => "a list",
        "a string" => "text",
        "f64" => "a finite number",
        "usize" | "u32" => "a whole number, 0 or more",
        _ if expected.starts_with("struct ") => "an object",
        _ => expected,
    }
}
