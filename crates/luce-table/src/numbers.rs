//! Numbers as people write them. Each is read both ways, with a decimal point and a decimal comma.

use luce_digits::{Mark, read_decimal, split_currency, to_ascii};

use crate::cells::trim;

/// What a cell may mean.
pub struct Written<'a> {
    /// Its value if the decimal mark is a point.
    pub point: Option<f64>,
    /// Its value if the decimal mark is a comma.
    pub comma: Option<f64>,
    /// The currency before or after it, or nothing.
    pub currency: &'a str,
}

impl<'a> Written<'a> {
    pub fn new(text: &'a str) -> Self {
        let (minus, text) = sign(text);
        let (currency, number) = split_currency(trim(text));
        let read = |mark| {
            let number = read_decimal(trim(number), mark)?;
            Some(if minus { -number.abs() } else { number })
        };
        Self {
            point: read(Mark::Point),
            comma: read(Mark::Comma),
            currency,
        }
    }

    pub fn is_number(&self) -> bool {
        self.point.or(self.comma).is_some()
    }

    /// The decimal mark that the cell proves, by being a number with that one only.
    pub fn proof(&self) -> Option<Mark> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }
}

/// Whether the text starts with a minus, and the text after its sign.
fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(|letter| to_ascii(letter) == '-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}
