//! Numbers as people write them. Each is read both ways, with a decimal point and a decimal comma.

use crate::cells::trim;
use crate::listed;

/// A list, because other letters beside a number may change its size, as in `5 MIO` or `5k`.
const CURRENCIES: &str = "AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY \
    KES KRW MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR \
    US$ $US A$ AU$ C$ CA$ HK$ MX$ NT$ NZ$ R$ S$ CN¥ JP¥ euro euros Fr SFr Ft Kč kr lei R RM Rp Rs TL zł руб";

/// Whether this is a currency's sign or code.
pub fn is_currency(text: &str) -> bool {
    let mut letters = text.chars();
    match (letters.next(), letters.next()) {
        (Some('$' | '£' | '¤' | '¥' | '฿' | '₠'..='\u{20CF}' | '円' | '元' | '￥'), None) => {
            true
        }
        _ => listed(CURRENCIES, text.strip_suffix('.').unwrap_or(text)),
    }
}

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// As in `1,250.5`.
    Point,
    /// As in `1.250,5`.
    Comma,
}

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
        let mut start = text
            .find(|letter: char| letter.is_ascii_digit() || matches!(letter, '-' | '−'))
            .unwrap_or(0);
        // The mark in `$.50` belongs to the number, and that in `Fr.50` to the currency.
        if text[..start]
            .strip_suffix(['.', ','])
            .is_some_and(|rest| !rest.ends_with(|c: char| c.is_ascii_alphabetic()))
        {
            start -= 1;
        }
        let end = text
            .rfind(|letter: char| letter.is_ascii_digit())
            .map_or(0, |last| last + 1)
            .max(start);
        let (before, after) = (
            trim(&text[..start]),
            trim(text[end..].strip_prefix('.').unwrap_or(&text[end..])),
        );
        let currency = if before.is_empty() { after } else { before };
        let known =
            currency.is_empty() || (before.is_empty() || after.is_empty()) && is_currency(currency);
        let (inner_minus, digits) = sign(&text[start..end]);
        let read = |mark| {
            let number = unsigned(digits, mark).filter(|_| known)?;
            Some(if minus || inner_minus {
                -number
            } else {
                number
            })
        };
        Self {
            point: read('.'),
            comma: read(','),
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
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads digits with this decimal mark, and either thousands separators or an exponent.
fn unsigned(text: &str, mark: char) -> Option<f64> {
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let mut plain = String::new();
    match whole.chars().find(|letter| !letter.is_ascii_digit()) {
        None => plain += whole,
        Some(separator) if exponent.is_empty() && is_grouped(whole, separator) => {
            plain.extend(whole.chars().filter(|&letter| letter != separator));
        }
        Some(_) => return None,
    }
    if plain.len() + fraction.len() == 0 || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    format!("0{plain}.{fraction}{exponent}").parse().ok()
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
    matches!(
        separator,
        '.' | ',' | '\'' | '’' | ' ' | '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}'
    ) && whole
        .chars()
        .all(|letter| letter == separator || letter.is_ascii_digit())
        && !whole.starts_with('0')
        && last.len() == 3
        && (fits(3) || separator == ',' && fits(2))
}
