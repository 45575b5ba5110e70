//! Errors and notices, with their place and their possible readings as data.

use std::fmt;

use luce::Error;
use luce_poll::Unreadable;
use serde::Serialize;
use tsify::Tsify;

/// Why something that the user did or brought is refused.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Refusal {
    /// A sentence that stands alone.
    pub message: String,
    /// Where one field is at fault, what can follow its control's name instead, with its space.
    pub about_field: Option<String>,
    /// The first character of a formula that is at fault, and the one after the last.
    pub characters: Option<[usize; 2]>,
    /// A cell that can be read in two ways, each with its value.
    pub ambiguity: Option<Box<Ambiguity>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Ambiguity {
    pub text: String,
    pub with_point: f64,
    pub with_comma: f64,
}

impl Refusal {
    /// Words an error from the table reader for a file or a paste, which need not be a table of agents.
    pub(crate) fn of_file(error: Error) -> Self {
        match error {
            Error::Invalid { allowed: fault, .. } | Error::Limit { limit: fault, .. } => {
                Self::new(format!("This {fault}"))
            }
            other => other.into(),
        }
    }

    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            ..Self::default()
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let about_field = match &error {
            Error::Invalid {
                path,
                allowed: rest,
            }
            | Error::Limit { path, limit: rest }
                if !path.is_empty() =>
            {
                Some(format!(" {rest}"))
            }
            _ => None,
        };
        Self {
            about_field,
            ..Self::new(error.to_string())
        }
    }
}

impl From<luce_table::Refusal> for Refusal {
    fn from(refusal: luce_table::Refusal) -> Self {
        let ambiguity = refusal.ambiguity.map(|cell| Ambiguity {
            text: cell.text,
            with_point: cell.with_point,
            with_comma: cell.with_comma,
        });
        Self {
            ambiguity: ambiguity.map(Box::new),
            ..refusal.error.into()
        }
    }
}

impl From<Unreadable> for Refusal {
    fn from(reason: Unreadable) -> Self {
        match reason {
            Unreadable::Cells(error) => Self::of_file(error),
            Unreadable::NoAnswers => Self::new(
                "No row has an effort from 0 to 1. Paste a row for each student, such as “Ada, 0.3”",
            ),
            Unreadable::NoEffortColumn => Self::new("No column has efforts from 0 to 1"),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Refusal {}

/// A question that names the word among `known` which `typed` is most likely a slip for, or nothing.
pub(crate) fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed = format!("{typed:.40}").to_lowercase();
    let distance = |word: &&str| strsim::damerau_levenshtein(&typed, &word.to_lowercase());
    let nearest = known.into_iter().min_by_key(distance);
    let is_near = |word: &&str| distance(word) <= 1 + word.len() / 4;
    nearest
        .filter(is_near)
        .map_or(String::new(), |word| format!(" Did you mean “{word}”?"))
}
