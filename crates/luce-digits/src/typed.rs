//! Numbers as people type them into a field: decimals, fractions and amounts of money.

use serde::Serialize;
use tsify::Tsify;

use crate::{Mark, read_decimal, to_ascii};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Typed {
    Number {
        value: f64,
    },
    /// Such as `1,500`: the decimal first, then the thousands.
    Ambiguous {
        readings: [f64; 2],
    },
    /// On its way to a number, such as `1e`.
    Unfinished,
    Wrong,
}

/// What the comma in a number such as `1,500` means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comma {
    /// It separates thousands, as in a field for whole numbers.
    Thousands,
    /// It could also be a decimal mark, so the reader must be asked.
    Unknown,
}

/// Reads a finite number. Where a comma could be its decimal mark, it is.
fn decimal(text: &str) -> Option<f64> {
    let read = |mark| read_decimal(text, mark);
    let with_comma = read(Mark::Comma).filter(|_| text.contains(','));
    (with_comma.or_else(|| read(Mark::Point))).filter(|number| number.is_finite())
}

fn is_unfinished(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ','));
    let has_two_marks = text.replace(',', ".").contains("..");
    matches!(rest.to_lowercase().as_str(), "" | "e" | "e+" | "e-" | "/") && !has_two_marks
}

/// The words for a power of ten that may follow an amount.
const POWERS: [(&str, i32); 6] = [
    ("thousand", 3),
    ("million", 6),
    ("billion", 9),
    ("bn", 9),
    ("k", 3),
    ("m", 6),
];

/// Reads a number with a decimal point or comma, thousands separators or an exponent, a fraction such
/// as 7/3, or an amount such as $2.5M. After $ or £, `1,500` is one thousand five hundred.
pub fn read_typed(typed: &str, comma: Comma) -> Typed {
    let ascii = typed
        .chars()
        .map(to_ascii)
        .collect::<String>()
        .to_ascii_lowercase();
    let comma = if ascii.trim().starts_with(['$', '£']) {
        Comma::Thousands
    } else {
        comma
    };
    let amount = ascii.trim_matches([' ', '$', '£', '€', '¥', '₹']);
    let scaled = POWERS
        .iter()
        .find_map(|&(word, power)| Some((amount.strip_suffix(word)?, power)));
    let Some((digits, power)) = scaled else {
        return read_plain(amount, comma);
    };
    // Through text, so that 1.1m is exactly 1100000.
    let times = |value: f64| {
        format!("{value}e{power}")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    };
    match read_plain(digits, comma) {
        Typed::Number { value } => {
            times(value).map_or(Typed::Wrong, |value| Typed::Number { value })
        }
        Typed::Ambiguous { readings } => Typed::Ambiguous {
            readings: readings.map(|value| times(value).unwrap_or(value)),
        },
        Typed::Unfinished | Typed::Wrong => Typed::Wrong,
    }
}

/// Reads a number or a fraction that has no currency sign and no words.
pub fn read_plain(typed: &str, comma: Comma) -> Typed {
    let ascii: String = typed.chars().map(to_ascii).collect();
    let text = ascii.trim();
    if let [Some(small), Some(large)] =
        [Mark::Comma, Mark::Point].map(|mark| read_decimal(text, mark))
        && text.contains(',')
    {
        return match comma {
            Comma::Thousands => Typed::Number { value: large },
            Comma::Unknown => Typed::Ambiguous {
                readings: [small, large],
            },
        };
    }
    let value = match text.split_once('/') {
        Some((above, below)) => decimal(above.trim())
            .zip(decimal(below.trim()))
            .map(|(above, below)| above / below),
        None => decimal(text),
    };
    match value.filter(|value| value.is_finite()) {
        Some(value) => Typed::Number { value },
        None if is_unfinished(text) => Typed::Unfinished,
        None => Typed::Wrong,
    }
}

#[test]
fn amounts_of_money_are_read() {
    for (typed, value) in [
        ("$2,500,000", 2.5e6),
        ("$250,000", 2.5e5),
        ("1.1M", 1.1e6),
        ("2,5 million €", 2.5e6),
        ("800k", 8e5),
    ] {
        assert_eq!(
            read_typed(typed, Comma::Unknown),
            Typed::Number { value },
            "{typed}"
        );
    }
    let readings = [250.0, 250_000.0];
    assert_eq!(
        read_typed("€250,000", Comma::Unknown),
        Typed::Ambiguous { readings }
    );
    assert_eq!(
        ["k", "2kk", "1e308m"].map(|typed| read_typed(typed, Comma::Unknown)),
        [Typed::Wrong; 3]
    );
}
