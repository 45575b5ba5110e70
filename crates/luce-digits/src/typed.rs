//! Numbers as people type them: decimals, fractions, percentages and amounts of money.

use serde::Serialize;
use tsify::Tsify;

use crate::written::SUPERSCRIPTS;
use crate::{Mark, read_decimal, split_currency, to_ascii};

/// What a typed text means.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Typed {
    Number {
        value: f64,
    },
    /// Such as `40%`, whose `value` is 0.4.
    Percent {
        value: f64,
    },
    /// Such as `1,500`, for someone who writes decimal commas. The decimal is first, and the thousands second.
    Ambiguous {
        readings: [f64; 2],
    },
    /// On its way to a number, such as `1e`.
    Unfinished,
    Wrong,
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

/// Turns a text into ASCII in lower case, with a power such as `2×10⁻⁷` as `2e-7`.
fn normalised(text: &str) -> String {
    let is_raised = |letter: char| letter == '⁻' || SUPERSCRIPTS.contains(&letter);
    let (base, power) = text.split_at(text.find(is_raised).unwrap_or(text.len()));
    let lowered = |letter: char| match SUPERSCRIPTS.iter().position(|&raised| raised == letter) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if letter == '⁻' => '-',
        None => letter,
    };
    let power: String = power.chars().map(lowered).collect();
    let mantissa = base.strip_suffix("×10").or((base == "10").then_some("1"));
    let text = match mantissa.filter(|_| !power.is_empty()) {
        Some(mantissa) => format!("{mantissa}e{power}"),
        None => text.into(),
    };
    text.chars()
        .map(|letter| to_ascii(letter).to_ascii_lowercase())
        .collect()
}

/// Reads a decimal with `mark` if it can, and otherwise with the other mark.
fn decimal(text: &str, mark: Mark) -> Option<f64> {
    let mut marks = [mark, Mark::Point, Mark::Comma].into_iter();
    marks.find_map(|mark| read_decimal(text.trim(), mark))
}

/// Reads a decimal or a fraction, without a currency or words. `mark` decides where either would do, as in `1,500`.
pub fn read_plain(text: &str, mark: Mark) -> Option<f64> {
    let value = match text.split_once(['/', '／']) {
        Some((above, below)) => decimal(above, mark)? / decimal(below, mark)?,
        None => decimal(text, mark)?,
    };
    Some(value).filter(|value| value.is_finite())
}

/// Reads a plain number times a power of ten. That goes through text, so that 1.1m is exactly 1100000.
fn read_scaled(digits: &str, power: i32, mark: Mark) -> Option<f64> {
    let value = format!("{}e{power}", read_plain(digits, mark)?).parse();
    value.ok().filter(|value: &f64| value.is_finite())
}

fn is_unfinished(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || ".,' ".contains(c));
    let has_two_marks = text.replace(',', ".").contains("..");
    matches!(rest, "" | "e" | "e+" | "e-" | "/") && !has_two_marks
}

/// Reads a number with either decimal mark, with thousands separators or an exponent, a fraction such as
/// 7/3, a percentage, or an amount such as $2.5M.
///
/// `own` is the decimal mark of the typist's language. With a point, `1,500` is fifteen hundred, as the
/// page writes it. With a comma, both `1,500` and `1.500` are ambiguous.
pub fn read_typed(text: &str, own: Mark) -> Typed {
    let (currency, amount) = split_currency(text);
    let amount = normalised(amount);
    if let Some(digits) = amount.strip_suffix(['%', '٪']) {
        let part = read_scaled(digits, -2, own).filter(|_| currency.is_empty());
        return part.map_or(Typed::Wrong, |value| Typed::Percent { value });
    }
    let scaled = |&(word, power): &(&str, i32)| Some((amount.strip_suffix(word)?, power));
    let (digits, power) = POWERS.iter().find_map(scaled).unwrap_or((&amount, 0));
    let readings = [Mark::Point, Mark::Comma].map(|mark| read_scaled(digits, power, mark));
    let [Some(with_point), Some(with_comma)] = readings else {
        return if is_unfinished(&amount) {
            Typed::Unfinished
        } else {
            Typed::Wrong
        };
    };
    // Dollars and pounds have a decimal point in every language. Three decimals of any other currency are suspect.
    let is_in_doubt = match currency {
        "$" | "£" => false,
        "" => own == Mark::Comma,
        _ => own == Mark::Comma || power == 0 && !digits.contains(','),
    };
    if is_in_doubt && with_point != with_comma {
        let readings = [with_point.min(with_comma), with_point.max(with_comma)];
        return Typed::Ambiguous { readings };
    }
    Typed::Number { value: with_point }
}

/// Reads a number or a percentage in a text that must mean the same to every reader, such as a lesson.
/// There `1,500` is fifteen hundred, and `1,5` is one and a half.
pub fn read_number(text: &str) -> Option<f64> {
    match read_typed(text, Mark::Point) {
        Typed::Number { value } | Typed::Percent { value } => Some(value),
        _ => None,
    }
}
