//! Reading JSON so that every error names its field and says what is allowed.
//!
//! serde_json parses into one plain tree, which the readers then walk. Derived readers with path
//! tracking are several times slower on a large scenario.

use std::borrow::Cow;
use std::fmt;

use luce::Error;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// A JSON value that borrows its text where it can.
pub enum Json<'a> {
    /// `null`, which is what JavaScript makes of NaN. No field takes it.
    Other,
    /// `true` or `false`.
    Flag(bool),
    /// Always finite.
    Number(f64),
    /// A string.
    Text(Cow<'a, str>),
    /// An array.
    List(Vec<Self>),
    /// An object's keys and values, in turn.
    Object(Vec<Self>),
}

struct Any;

impl<'a> Visitor<'a> for Any {
    type Value = Json<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }
    fn visit_unit<E: de::Error>(self) -> Result<Json<'a>, E> {
        Ok(Json::Other)
    }
    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<Json<'a>, E> {
        Ok(Json::Flag(flag))
    }
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Json<'a>, E> {
        Ok(Json::Number(number))
    }
    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Json<'a>, E> {
        Ok(Json::Number(number as f64))
    }
    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Json<'a>, E> {
        Ok(Json::Number(number as f64))
    }
    fn visit_borrowed_str<E: de::Error>(self, text: &'a str) -> Result<Json<'a>, E> {
        Ok(Json::Text(text.into()))
    }
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Json<'a>, E> {
        Ok(Json::Text(text.to_owned().into()))
    }
    fn visit_seq<A: SeqAccess<'a>>(self, mut entries: A) -> Result<Json<'a>, A::Error> {
        let mut list = Vec::new();
        while let Some(entry) = entries.next_element()? {
            list.push(entry);
        }
        Ok(Json::List(list))
    }
    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<Json<'a>, A::Error> {
        let mut list = Vec::new();
        while let Some(key) = entries.next_key()? {
            list.push(key);
            list.push(entries.next_value()?);
        }
        Ok(Json::Object(list))
    }
}

impl<'a> Deserialize<'a> for Json<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Any)
    }
}

/// The same error, for a field or an entry that sits inside `parent`.
#[cold]
fn nest(error: Error, parent: &str) -> Error {
    match error {
        Error::Invalid { path, allowed } if path.starts_with('[') => {
            Error::invalid(format!("{parent}{path}"), allowed)
        }
        Error::Limit { path, limit } if path.starts_with('[') => Error::Limit {
            path: format!("{parent}{path}"),
            limit,
        },
        other => other.within(parent),
    }
}

#[cold]
fn must_be<T>(what: &str) -> Result<T, Error> {
    Err(Error::invalid("", format!("must be {what}")))
}

/// The largest scenario has a third as many values, and this caps the tree's memory.
pub(crate) const MAX_VALUES: usize = 3_000_000;

/// Reads one value. An error's path is relative to that value.
pub trait Reader<'a, T>: Fn(&Json<'a>) -> Result<T, Error> + Copy {}

impl<'a, T, F: Fn(&Json<'a>) -> Result<T, Error> + Copy> Reader<'a, T> for F {}

/// Says why `text` is not JSON, and at which line and column.
///
/// `scripts/solve.js` looks for the words "at line 1 column" in this message.
fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let reason = message.split(" at line ").next().unwrap_or_default();
    // serde_json counts a line's bytes, but an editor counts its characters.
    let line = text.split('\n').nth(error.line().saturating_sub(1));
    let starts = line.unwrap_or_default().char_indices();
    let column = starts.take_while(|&(at, _)| at < error.column()).count();
    let place = format!("line {} column {}", error.line(), column.max(1));
    Error::invalid("", format!("is not valid JSON: {reason} at {place}"))
}

impl<'a> Json<'a> {
    /// Parses JSON text.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if text.len() > MAX_VALUES
            && text
                .bytes()
                .filter(|byte| matches!(byte, b',' | b'[' | b'{'))
                .count()
                > MAX_VALUES
        {
            return Err(Error::Limit {
                path: String::new(),
                limit: "holds far more than 100,000 agents need".into(),
            });
        }
        serde_json::from_str(text).map_err(|error| syntax_error(text, &error))
    }

    /// Reads JSON text that is the whole of the field `path`.
    pub fn read<T>(text: &'a str, path: &str, read: impl Reader<'a, T>) -> Result<T, Error> {
        Self::parse(text)
            .and_then(|json| read(&json))
            .map_err(|error| nest(error, path))
    }

    /// This value as a number.
    pub fn number(&self) -> Result<f64, Error> {
        if let Self::Number(number) = *self {
            Ok(number)
        } else {
            must_be("a finite number")
        }
    }

    /// This value as an index or a count.
    pub fn whole(&self) -> Result<usize, Error> {
        match *self {
            Self::Number(number) if f64::from(number as u32) == number => Ok(number as usize),
            _ => must_be("a whole number that is not negative"),
        }
    }

    /// This value as a yes or a no.
    pub fn flag(&self) -> Result<bool, Error> {
        if let Self::Flag(flag) = *self {
            Ok(flag)
        } else {
            must_be("true or false")
        }
    }

    /// This value as text.
    pub fn text(&self) -> Result<String, Error> {
        if let Self::Text(text) = self {
            Ok(text.as_ref().to_owned())
        } else {
            must_be("text")
        }
    }

    /// The one of `all` whose name this text is.
    pub fn choice<'c, T>(&self, all: &'c [T], name: impl Fn(&T) -> &str) -> Result<&'c T, Error> {
        let names = || all.iter().map(&name).collect::<Vec<&str>>().join("\", \"");
        all.iter()
            .find(|one| self.is(name(one)))
            .map_or_else(|| must_be(&format!("one of \"{}\"", names())), Ok)
    }

    /// This value as a list.
    pub fn list<T>(&self, read: impl Reader<'a, T>) -> Result<Vec<T>, Error> {
        let Self::List(entries) = self else {
            return must_be("a list");
        };
        let mut list = Vec::with_capacity(entries.len());
        for entry in entries {
            list.push(read(entry).map_err(|error| nest(error, &format!("[{}]", list.len())))?);
        }
        Ok(list)
    }

    /// This value as a list of numbers.
    pub fn numbers(&self) -> Result<Vec<f64>, Error> {
        self.list(Self::number)
    }

    /// This value as a list of two.
    pub fn pair<T>(&self, read: impl Reader<'a, T>) -> Result<[T; 2], Error> {
        self.list(read)?
            .try_into()
            .or_else(|_| must_be("a list of two"))
    }

    fn is(&self, name: &str) -> bool {
        matches!(self, Self::Text(text) if text.len() == name.len() && text.bytes().eq(name.bytes()))
    }

    fn entries(&self) -> Result<&[[Self; 2]], Error> {
        if let Self::Object(list) = self {
            Ok(list.as_chunks().0)
        } else {
            must_be("an object")
        }
    }

    /// Refuses an object with a key that is not among `keys`, or that comes twice.
    pub fn only<'k>(&self, keys: impl IntoIterator<Item = &'k str> + Clone) -> Result<(), Error> {
        let mut seen = 0_u32;
        for [key, _] in self.entries()? {
            let allowed = match keys.clone().into_iter().position(|name| key.is(name)) {
                Some(place) if seen >> place & 1 == 0 => {
                    seen |= 1 << place;
                    continue;
                }
                Some(_) => "is given twice".into(),
                None => {
                    format!(
                        "is not a known key; here they are {}",
                        keys.into_iter().collect::<Vec<&str>>().join(", ")
                    )
                }
            };
            // A key is the user's own text, and may be of any length.
            return Err(Error::invalid(
                key.text()?.chars().take(100).collect::<String>(),
                allowed,
            ));
        }
        Ok(())
    }

    fn get(&self, key: &str) -> Result<Option<&Self>, Error> {
        Ok(self
            .entries()?
            .iter()
            .find(|[own, _]| own.is(key))
            .map(|[_, value]| value))
    }

    /// A field of this object that may be left out.
    pub fn optional<T>(&self, key: &str, read: impl Reader<'a, T>) -> Result<Option<T>, Error> {
        self.get(key)?
            .map(read)
            .transpose()
            .map_err(|error| nest(error, key))
    }

    /// The same, where `null` also counts as left out.
    pub fn present<T>(&self, key: &str, read: impl Reader<'a, T>) -> Result<Option<T>, Error> {
        match self.get(key)? {
            Some(Self::Other) => Ok(None),
            _ => self.optional(key, read),
        }
    }

    /// A field of this object. One that is left out is refused with what it must be.
    pub fn field<T>(&self, key: &str, read: impl Reader<'a, T>) -> Result<T, Error> {
        read(self.get(key)?.unwrap_or(&Self::Other)).map_err(|error| nest(error, key))
    }
}
