//! Numbers as people write them. Each is read both ways, with a decimal point and a decimal comma.

use luce_digits::{Mark, read_decimal, to_ascii};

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
            .find(|letter: char| matches!(to_ascii(letter), '0'..='9' | '-'))
            .unwrap_or(0);
        // The mark in `$.50` belongs to the number, and that in `Fr.50` to the currency.
        if let Some(rest) = text[..start].strip_suffix(|c: char| matches!(to_ascii(c), '.' | ','))
            && !rest.ends_with(|c: char| c.is_ascii_alphabetic())
        {
            start = rest.len();
        }
        let end = (text
            .trim_end_matches(|letter: char| !to_ascii(letter).is_ascii_digit())
            .len())
        .max(start);
        let (before, after) = (
            trim(&text[..start]),
            trim(text[end..].strip_prefix('.').unwrap_or(&text[end..])),
        );
        let currency = if before.is_empty() { after } else { before };
        let known =
            currency.is_empty() || (before.is_empty() || after.is_empty()) && is_currency(currency);
        let read = |mark| {
            let number = read_decimal(&text[start..end], mark).filter(|_| known)?;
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
