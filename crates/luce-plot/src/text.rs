//! Numbers and lists as text.

pub use luce_digits::with_commas;

fn superscript(exponent: &str) -> String {
    let digits: Vec<char> = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().collect();
    exponent
        .chars()
        .map(|c| c.to_digit(10).map_or('⁻', |digit| digits[digit as usize]))
        .collect()
}

/// An index from 0 as a subscript from 1.
pub fn subscript(index: usize) -> String {
    (index + 1)
        .to_string()
        .chars()
        .filter_map(|c| char::from_u32(0x2080 + c.to_digit(10)?))
        .collect()
}

pub fn trim_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

/// `x` to `digits` significant digits, without trailing zeros. Below a billion, whole digits all stay.
pub fn significant(x: f64, digits: usize) -> String {
    let scientific = format!("{x:.*e}", digits - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        // NaN is a fault, and stays in sight for the tests to find.
        return scientific.replace("inf", "∞").replace('-', "−");
    };
    let text = match (exponent.parse::<i32>().unwrap_or(0), trim_zeros(mantissa)) {
        (power @ -4..=8, _) => {
            let decimals = (digits as i32 - 1 - power).max(0) as usize;
            with_commas(trim_zeros(&format!("{x:.decimals$}")).into())
        }
        (_, "1") => format!("10{}", superscript(exponent)),
        (_, mantissa) => format!("{mantissa}×10{}", superscript(exponent)),
    };
    text.replace('-', "−")
}

/// A number in running text.
pub fn short(x: f64) -> String {
    significant(x + 0.0, 3)
}

/// The decimals that matter in an amount of this size: four, then those of cents, then none.
pub fn decimals_for(size: f64) -> u8 {
    match size.abs() {
        ..100.0 => 4,
        ..10_000.0 => 2,
        _ => 0,
    }
}

/// A result: the decimals that matter, or four digits where those would say too little or too much.
pub fn number(x: f64) -> String {
    if x == 0.0 || (1e-3..1e12).contains(&x.abs()) {
        with_commas(format!("{:.*}", decimals_for(x).into(), x + 0.0)).replace('-', "−")
    } else {
        significant(x, 4)
    }
}

/// A number known by its decimal logarithm, which may be too large for a double.
pub fn from_log10(log10: f64) -> String {
    let exponent = (log10 + 2e-4).floor();
    format!(
        "{}×10{}",
        short(libm::pow(10.0, log10 - exponent)),
        superscript(&(exponent as i64).to_string())
    )
}

/// A part of a whole as a percentage. Below 1e-10 it is rounding.
pub fn percent(part: f64) -> String {
    format!(
        "{}%",
        significant(
            if part.abs() < 1e-10 {
                0.0
            } else {
                100.0 * part
            },
            if part < 0.1 { 2 } else { 3 }
        )
    )
}

/// A part of a whole as a whole percentage, unless that would read as none or all.
pub fn share(part: f64) -> String {
    match 100.0 * part {
        0.0 | 100.0 | 0.95..=99.05 => format!("{:.0}%", 100.0 * part + 0.0),
        99.95.. => "over 99.9%".into(),
        99.0.. => format!("{:.1}%", 100.0 * part),
        _ => percent(part),
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: usize) -> String {
    with_commas(count.to_string())
}

/// "A", "A and B" or "A, B and C".
pub fn listing(mut parts: Vec<String>) -> String {
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() {
        last
    } else {
        format!("{} and {last}", parts.join(", "))
    }
}

/// An upper limit, rounded up to `digits` significant digits so that it stays one.
fn ceiling(x: f64, digits: usize) -> String {
    let unit = libm::pow(
        10.0,
        libm::log10(x.abs().max(1e-290)).floor() + 1.0 - digits as f64,
    );
    significant((x / unit - 1e-9).ceil() * unit, digits)
}

/// An upper limit on a part, as a percentage, and no finer than one in a million.
pub fn percent_above(part: f64) -> String {
    format!("{}%", ceiling(100.0 * part.max(1e-6), 2))
}

/// A user's text on one line, cut to fit a label.
pub fn for_label(text: &str) -> String {
    const MOST_CHARACTERS: usize = 24;
    let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let printable = |c: char| if is_unprintable(c) { ' ' } else { c };
    let mut shown: String = text.chars().map(printable).take(MOST_CHARACTERS).collect();
    if text.chars().count() > MOST_CHARACTERS {
        shown.push('…');
    }
    shown
}

#[test]
fn real_amounts_read_as_money() {
    let texts = [256_469.485_8, -1234.567, -123.456, 12.5, 999_999.9, 3e12].map(number);
    assert_eq!(
        texts,
        [
            "256,469",
            "−1,234.57",
            "−123.46",
            "12.5000",
            "1,000,000",
            "3×10¹²"
        ]
    );
    assert_eq!(
        [92_041.9, 2.5e6, -100.0].map(short),
        ["92,042", "2,500,000", "−100"]
    );
}

#[test]
fn what_is_not_finite_is_told_apart() {
    let texts = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(number);
    assert_eq!(texts, ["NaN", "∞", "−∞"]);
}
