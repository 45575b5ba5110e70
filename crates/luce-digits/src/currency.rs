//! The currency before or after an amount, as in `$5`, `5 €` or `CHF 5`.

use crate::to_ascii;

/// A list, because other letters beside a number may change its size, as in `5 MIO` or `5k`.
const CURRENCIES: &str = "AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY \
    KES KRW MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN QAR RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR \
    US$ $US A$ AU$ C$ CA$ HK$ MX$ NT$ NZ$ R$ S$ CN¥ JP¥ euro euros Fr SFr Ft Kč kr lei R RM Rp Rs TL zł руб";

/// Whether this is a currency's sign or code.
pub fn is_currency(text: &str) -> bool {
    let mut letters = text.chars();
    let is_sign = |sign| {
        matches!(
            sign,
            '$' | '£' | '¤' | '¥' | '฿' | '₠'..='\u{20CF}' | '円' | '元' | '￥'
        )
    };
    let code = text.strip_suffix('.').unwrap_or(text);
    letters.next().is_some_and(is_sign) && letters.next().is_none()
        || CURRENCIES
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(code))
}

/// Returns the currency at either end of an amount, and the rest of the text. `$2.5M` gives `$` and
/// `2.5M`. The currency is empty if there is none.
pub fn split_currency(text: &str) -> (&str, &str) {
    /// No currency has more letters than this.
    const LONGEST: usize = 5;
    let text = text.trim();
    let is_part_of_number = |letter: char| to_ascii(letter).is_ascii_digit();
    let letters = || text.char_indices();
    let ends = letters()
        .take(LONGEST)
        .take_while(|&(_, letter)| !is_part_of_number(letter));
    // The point in `$.50` belongs to the number, and that in `Fr.50` to the currency.
    let before = ends
        .map(|(at, letter)| text.split_at(at + letter.len_utf8()))
        .filter(|(sign, _)| is_currency(sign))
        .filter(|(sign, _)| {
            sign.strip_suffix('.')
                .is_none_or(|code| code.ends_with(char::is_alphabetic))
        })
        .last();
    let starts = letters()
        .rev()
        .take(LONGEST)
        .take_while(|&(_, letter)| !is_part_of_number(letter));
    let after = starts
        .map(|(at, _)| (&text[at..], &text[..at]))
        .filter(|(sign, _)| is_currency(sign))
        .last();
    let (currency, rest) = before.or(after).unwrap_or(("", text));
    (currency, rest.trim())
}

/// Puts a currency before a written number, as in `$5`, `−$5` or `CHF 5`.
pub fn with_currency(number: &str, currency: &str) -> String {
    let size = number.trim_start_matches('−');
    let sign = &number[..number.len() - size.len()];
    let is_code = currency.ends_with(|letter: char| letter.is_alphabetic() || letter == '.');
    let space = if is_code { "\u{a0}" } else { "" };
    format!("{sign}{currency}{space}{size}")
}
