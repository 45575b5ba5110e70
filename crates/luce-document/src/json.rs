//! JSON as links and lessons hold it.

use std::io;
use std::str::FromStr;

use luce::Error;
use luce_scenario::{Json, MAX_BYTES};
use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};
use strum::VariantNames;

use crate::Refusal;

/// Writes whole numbers without a decimal point, which keeps links short.
struct Brief;

impl Formatter for Brief {
    fn write_f64<W: ?Sized + io::Write>(&mut self, writer: &mut W, number: f64) -> io::Result<()> {
        if number.fract() == 0.0 && number.abs() < 1e15 {
            self.write_i64(writer, number as i64)
        } else {
            CompactFormatter.write_f64(writer, number)
        }
    }
}

pub fn write(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    // Every key of ours is text, and writing to memory cannot fail.
    let _ = value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut bytes, Brief,
    ));
    String::from_utf8(bytes).unwrap_or_default()
}

pub fn too_large() -> Refusal {
    Refusal::new("It holds more than the limit of 16 MB")
}

/// Parses a user's JSON, unless it has far more objects than any document.
pub fn parse(text: &str) -> Result<Json<'_>, Refusal> {
    const MOST_OBJECTS: usize = 200_000;
    if text.len() > MAX_BYTES {
        return Err(too_large());
    }
    if text
        .bytes()
        .filter(|byte| matches!(byte, b'{' | b'['))
        .count()
        > MOST_OBJECTS
    {
        return Err(Refusal::new(
            "agents may hold at most 10,000 agents on the page",
        ));
    }
    Ok(Json::parse(text)?)
}

/// The variant with this name.
pub fn variant<T: FromStr + VariantNames>(name: &str) -> Result<T, Error> {
    let allowed = || format!("must be one of {}", T::VARIANTS.join(", "));
    name.parse().map_err(|_| Error::invalid("", allowed()))
}

pub fn read_variant<T: FromStr + VariantNames>(json: &Json<'_>) -> Result<T, Error> {
    variant(&json.text().unwrap_or_default())
}
