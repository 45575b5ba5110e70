//! Decimals in any script, with either decimal mark.

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// As in `1,250.5`.
    Point,
    /// As in `1.250,5`.
    Comma,
}

/// The zeros of scripts whose digits follow them in order: Arabic, Persian, N'Ko, those of South
/// and Southeast Asia, Tibetan, Mongolian and the full-width ones.
const ZEROS: &str = "٠۰߀०০੦૦୦௦౦೦൦෦๐໐༠၀႐០᠐０";

/// Turns a digit, a sign, a decimal mark or a space of any script into ASCII. Other letters stay as they are.
pub fn to_ascii(letter: char) -> char {
    match letter {
        ' '..='~' => letter,
        '٫' | '。' => '.',
        '،' | '、' => ',',
        '٬' | '’' => '\'',
        '−' => '-',
        '！'..='～' => char::from((letter as u32 - '！' as u32) as u8 + b'!'),
        _ if letter.is_whitespace() => ' ',
        _ => ZEROS
            .chars()
            .find_map(|zero| char::from_digit((letter as u32).checked_sub(zero as u32)?, 10))
            .unwrap_or(letter),
    }
}

/// Whether the groups are of three, as in 1,500,000, or of two and a last three, as in India's 15,00,000.
fn is_grouped(whole: &str, separator: char) -> bool {
    let Some((head, last)) = whole.rsplit_once(separator) else {
        return false;
    };
    let fits = |size| {
        let mut groups = head.split(separator);
        groups
            .next()
            .is_some_and(|first| (1..=size).contains(&first.len()))
            && groups.all(|group| group.len() == size)
    };
    matches!(separator, '.' | ',' | '\'' | ' ')
        && whole
            .chars()
            .all(|letter| letter == separator || letter.is_ascii_digit())
        && !whole.starts_with('0')
        && last.len() == 3
        && (fits(3) || separator == ',' && fits(2))
}

/// Reads a number with this decimal mark. It may have a sign, and either thousands separators or an
/// exponent. The result is infinite if the exponent is too large.
pub fn read_decimal(text: &str, mark: Mark) -> Option<f64> {
    let text: String = text.chars().map(to_ascii).collect();
    let (sign, text) = text.split_at(usize::from(text.starts_with(['+', '-'])));
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let mark = match mark {
        Mark::Point => '.',
        Mark::Comma => ',',
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let whole = match whole.chars().find(|letter| !letter.is_ascii_digit()) {
        None => whole.to_owned(),
        Some(separator) if exponent.is_empty() && is_grouped(whole, separator) => {
            whole.replace(separator, "")
        }
        Some(_) => return None,
    };
    if whole.len() + fraction.len() == 0 || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    format!("{sign}0{whole}.{fraction}{exponent}").parse().ok()
}
