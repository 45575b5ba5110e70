//! Numbers as people type them.

use serde::Serialize;
use tsify::Tsify;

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

/// The zeros of scripts whose digits follow them in order: Arabic, Persian, N'Ko, those of South
/// and Southeast Asia, Tibetan, Mongolian and the full-width ones.
const ZEROS: &str = "٠۰߀०০੦૦୦௦౦೦൦෦๐໐༠၀႐០᠐０";

/// Digits, signs and decimal marks of any script as ASCII.
pub(crate) fn to_ascii(letter: char) -> char {
    let digit = ZEROS
        .chars()
        .find_map(|zero| char::from_digit((letter as u32).checked_sub(zero as u32)?, 10));
    match letter {
        '٫' | '。' => '.',
        '،' | '、' => ',',
        '٬' | '’' => '\'',
        '−' => '-',
        '！'..='～' => char::from((letter as u32 - '！' as u32) as u8 + b'!'),
        _ if letter.is_whitespace() => ' ',
        _ => digit.unwrap_or(letter),
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `separator` parts the digits into thousands, as in 1,500,000.
fn is_grouped(digits: &str, separator: char) -> bool {
    let Some((first, rest)) = digits.split_once(separator) else {
        return false;
    };
    (1..=3).contains(&first.len())
        && is_digits(first)
        && rest
            .split(separator)
            .all(|group| group.len() == 3 && is_digits(group))
}

/// The text without the spaces and apostrophes that stand between a digit and just three more.
fn ungrouped(text: &str) -> String {
    let is_separator = |&(at, mark): &(usize, char)| {
        let following = text[at..]
            .chars()
            .skip(1)
            .take_while(char::is_ascii_alphanumeric);
        matches!(mark, ' ' | '\'')
            && text[..at].ends_with(|before: char| before.is_ascii_digit())
            && following.map(|next| next.is_ascii_digit()).eq([true; 3])
    };
    text.char_indices()
        .filter(|own| !is_separator(own))
        .map(|(_, letter)| letter)
        .collect()
}

fn decimal(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let before = |mark: char| unsigned.split_once(mark).map(|(whole, _)| whole);
    let has_thousands_commas = match before('.') {
        Some(whole) => is_grouped(whole, ','),
        None => is_grouped(unsigned, ',') && unsigned.matches(',').count() > 1,
    };
    let plain = if has_thousands_commas {
        text.replace(',', "")
    } else if before(',').is_some_and(|whole| is_grouped(whole, '.')) {
        text.replace('.', "").replace(',', ".")
    } else {
        text.replace(',', ".")
    };
    plain.parse().ok().filter(|number: &f64| number.is_finite())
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

/// Takes a decimal point or comma, thousands separators, exponents, fractions such as 7/3, and amounts
/// such as $2.5M. In a field for `whole` numbers, and after $ or £, `1,500` is in thousands.
pub fn read_typed(typed: &str, whole: bool) -> Typed {
    let ascii = typed
        .chars()
        .map(to_ascii)
        .collect::<String>()
        .to_ascii_lowercase();
    let whole = whole || ascii.trim().starts_with(['$', '£']);
    let amount = ascii.trim_matches([' ', '$', '£', '€', '¥', '₹']);
    let scaled = POWERS
        .iter()
        .find_map(|&(word, power)| Some((amount.strip_suffix(word)?, power)));
    let Some((digits, power)) = scaled else {
        return read_plain(amount, whole);
    };
    // Through text, so that 1.1m is exactly 1100000.
    let times = |value: f64| {
        format!("{value}e{power}")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    };
    match read_plain(digits, whole) {
        Typed::Number { value } => {
            times(value).map_or(Typed::Wrong, |value| Typed::Number { value })
        }
        Typed::Ambiguous { readings } => Typed::Ambiguous {
            readings: readings.map(|value| times(value).unwrap_or(value)),
        },
        Typed::Unfinished | Typed::Wrong => Typed::Wrong,
    }
}

/// The same without currency signs or words.
pub(crate) fn read_plain(typed: &str, whole: bool) -> Typed {
    let ascii: String = typed.chars().map(to_ascii).collect();
    let text = ungrouped(ascii.trim());
    if is_grouped(&text, ',') && !text.starts_with('0') && text.matches(',').count() == 1 {
        let thousands = text.replace(',', "").parse().unwrap_or(0.0);
        if whole {
            return Typed::Number { value: thousands };
        }
        let readings = [thousands / 1000.0, thousands];
        return Typed::Ambiguous { readings };
    }
    let value = match text.split_once('/') {
        Some((above, below)) => decimal(above.trim())
            .zip(decimal(below.trim()))
            .map(|(above, below)| above / below),
        None => decimal(&text),
    };
    match value.filter(|value| value.is_finite()) {
        Some(value) => Typed::Number { value },
        None if is_unfinished(&text) => Typed::Unfinished,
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
        assert_eq!(read_typed(typed, false), Typed::Number { value }, "{typed}");
    }
    let readings = [250.0, 250_000.0];
    assert_eq!(read_typed("€250,000", false), Typed::Ambiguous { readings });
    assert_eq!(
        ["k", "2kk", "1e308m"].map(|typed| read_typed(typed, false)),
        [Typed::Wrong; 3]
    );
}
