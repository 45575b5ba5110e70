//! What one cell can be: a number or a name.

use luce_digits::{Mark, read_plain, to_ascii};

#[derive(Clone, Copy)]
pub struct Number {
    pub value: f64,
    /// Whether the cell itself says that it is in percent, or is a fraction.
    pub has_unit: bool,
}

impl Number {
    /// Reads a number as a field does, or a percentage. No effort is in the thousands, so `1,000` is 1.
    pub fn read(text: &str) -> Option<Self> {
        // Every cell of a sheet comes here, so the two usual kinds are settled at once.
        if text
            .bytes()
            .any(|byte| byte == b':' || byte.is_ascii_alphabetic() && !b"eE".contains(&byte))
        {
            return None;
        }
        if text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
            && let Some(value) = text.parse::<f64>().ok().filter(|value| value.is_finite())
        {
            return Some(Self {
                value,
                has_unit: false,
            });
        }
        let digits = text.trim_end_matches(['%', '％', '٪']);
        // No effort is in the thousands, so a comma is a decimal mark.
        let mark = if digits.contains('.') {
            Mark::Point
        } else {
            Mark::Comma
        };
        let value = read_plain(digits, mark)?;
        let is_percent = digits.len() < text.len();
        Some(Self {
            value: if is_percent { value / 100.0 } else { value },
            has_unit: is_percent || text.contains('/'),
        })
    }

    /// Reads a student's answer, which may have the effort's name in front, as `p = 0.35` does.
    pub fn read_answer(text: &str) -> Option<Self> {
        Self::read(text).or_else(|| Self::read(after_efforts_name(text)?))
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

/// Returns `0.35` for `p = 0.35`, `Effort: 0.35` or `my effort is 0.35`.
pub fn after_efforts_name(text: &str) -> Option<&str> {
    const NAMES: [&str; 5] = ["p", "𝑝", "effort", "probability", "chance"];
    const FILLERS: [&str; 5] = ["my", "the", "is", "i", "choose"];
    const LONGEST: usize = 60;
    let is_question = text
        .get(..3)
        .is_some_and(|start| start.eq_ignore_ascii_case("is "));
    if is_question || text.len() > LONGEST || text.starts_with(|first: char| first.is_ascii_digit())
    {
        return None;
    }
    // Without a sign, a whole number is more likely a part of a heading, as in "Effort 2".
    let by_space = || {
        text.rsplit_once(' ')
            .filter(|(_, number)| number.contains(['.', ',', '%']))
    };
    let (label, number) = text.split_once(['=', '＝', '≈', ':']).or_else(by_space)?;
    let is_among = |list: &[&str], word: &str| {
        let bare = word.trim_end_matches(['_', '*', '1', '2', '₁', '₂']);
        list.iter().any(|known| known.eq_ignore_ascii_case(bare))
    };
    let mut words = label
        .split_whitespace()
        .filter(|word| !is_among(&FILLERS, word))
        .peekable();
    (words.peek().is_some() && words.all(|word| is_among(&NAMES, word))).then(|| number.trim())
}

/// Whether the cell is an effort, on either scale.
pub fn could_be_effort(text: &str) -> bool {
    Number::read_answer(text).is_some_and(|number| number.effort(true).is_some())
}

/// Lists the runs of digits in a text, as numbers.
pub fn whole_numbers(text: &str) -> Vec<u32> {
    let runs = text.split(|letter: char| !letter.is_ascii_digit());
    runs.filter_map(|digits| digits.parse().ok()).collect()
}

/// What two spellings of one name share: no case, spacing, width or kind of apostrophe.
pub fn name_key(name: &str) -> String {
    if name.is_ascii() && !name.contains(|letter: char| letter.is_ascii_control() || letter == '`')
    {
        return name.replace(' ', "").to_ascii_lowercase();
    }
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
    let starts_with = |start: &&str| {
        name.get(..start.len())
            .is_some_and(|own| own.eq_ignore_ascii_case(start))
    };
    let is_placeholder = |word: &&str| name.eq_ignore_ascii_case(word);
    ["", "-", "n/a", "guest", "unknown", "unregistered"]
        .iter()
        .any(is_placeholder)
        || ["anonym", "anonim", "anónim", "anÓnim"]
            .iter()
            .any(starts_with)
}
