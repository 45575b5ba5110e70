//! What one cell can be: a number or a name.

use luce_digits::{Comma, Typed, read_plain, to_ascii};

#[derive(Clone, Copy)]
pub struct Number {
    pub value: f64,
    /// Whether the cell itself says that it is in percent, or is a fraction.
    pub has_unit: bool,
}

impl Number {
    /// Reads a number as a field does, or a percentage. No effort is in the thousands, so `1,000` is 1.
    pub fn read(text: &str) -> Option<Self> {
        let digits = text.trim_end_matches(['%', '％', '٪']);
        let value = match read_plain(digits, Comma::Unknown) {
            Typed::Number { value }
            | Typed::Ambiguous {
                readings: [value, _],
            } => value,
            _ => return None,
        };
        let is_percent = digits.len() < text.len();
        Some(Self {
            value: if is_percent { value / 100.0 } else { value },
            has_unit: is_percent || text.contains('/'),
        })
    }

    /// The effort that it stands for, in a column of percentages or not.
    pub fn effort(self, in_percent: bool) -> Option<f64> {
        let effort = if in_percent && !self.has_unit {
            self.value / 100.0
        } else {
            self.value
        };
        (0.0..=1.0).contains(&effort).then_some(effort.abs())
    }
}

/// Whether the cell is an effort, on either scale.
pub fn could_be_effort(text: &str) -> bool {
    Number::read(text).is_some_and(|number| number.effort(true).is_some())
}

/// Lists the runs of digits in a text, as numbers.
pub fn whole_numbers(text: &str) -> Vec<u32> {
    let runs = text.split(|letter: char| !letter.is_ascii_digit());
    runs.filter_map(|digits| digits.parse().ok()).collect()
}

/// What two spellings of one name share: no case, spacing, width or kind of apostrophe.
pub fn name_key(name: &str) -> String {
    let plain = |letter: char| match letter {
        '‘' | '’' | 'ʼ' | 'ʻ' | '`' | '´' | '′' => '\'',
        '‐'..='―' => '-',
        _ => to_ascii(letter),
    };
    let is_visible = |letter: &char| {
        !matches!(
            letter,
            ' ' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
        )
    };
    // Going by capitals makes ß and ss the same.
    name.to_uppercase()
        .to_lowercase()
        .chars()
        .map(plain)
        .filter(is_visible)
        .collect()
}

/// Whether two names differ only by a slip, the order of their words or a missing word.
pub fn is_near_miss(a: &str, b: &str) -> bool {
    let words = |name: &str| -> Vec<String> {
        let bare = |word: &str| {
            name_key(word)
                .chars()
                .filter(|&c| c.is_alphanumeric())
                .collect()
        };
        name.split([' ', ','])
            .map(bare)
            .filter(|word: &String| !word.is_empty())
            .collect()
    };
    let (a, b) = (words(a), words(b));
    let is_within = |few: &[String], more: &[String]| {
        !few.is_empty() && few.iter().all(|word| more.contains(word))
    };
    let (joined_a, joined_b) = (a.concat(), b.concat());
    let slips = if joined_a.len() < 8 { 1 } else { 2 };
    let is_slip = || {
        whole_numbers(&joined_a) == whole_numbers(&joined_b)
            && strsim::osa_distance(&joined_a, &joined_b) <= slips
    };
    is_within(&a, &b)
        || is_within(&b, &a)
        || joined_a.len().abs_diff(joined_b.len()) <= slips && is_slip()
}

/// Whether a name stands for anyone at all.
pub fn is_anonymous(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_placeholder =
        ["", "-", "n/a", "guest", "unknown", "unregistered"].contains(&name.as_str());
    is_placeholder
        || name.starts_with("anonym")
        || name.starts_with("anónim")
        || name.starts_with("anonim")
}
