//! Numbers as the page writes them: commas between the thousands, a decimal point and a true minus sign.

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// From this size on, a number is written with a power of ten.
const TOO_LARGE: f64 = 1e12;

fn superscript(exponent: &str) -> String {
    let raised = |c: char| {
        c.to_digit(10)
            .map_or('⁻', |digit| SUPERSCRIPTS[digit as usize])
    };
    exponent.chars().map(raised).collect()
}

/// Puts commas between the thousands of a number that is written out, without an exponent.
pub fn with_commas(mut number: String) -> String {
    let first_digit = usize::from(number.starts_with('-'));
    let point = number.find('.').unwrap_or(number.len());
    for place in (first_digit + 1..point).rev().skip(2).step_by(3) {
        number.insert(place, ',');
    }
    number
}

/// Removes the zeros at the end of a number's decimals.
pub fn trim_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

/// Rounds `x` to so many decimals, with halves away from zero.
pub fn round_to(x: f64, decimals: i32) -> f64 {
    let unit = libm::exp10(decimals.into());
    let rounded = (x * unit).round() / unit + 0.0;
    if rounded.is_finite() { rounded } else { x }
}

/// Rounds `x` to a few significant digits, so that it can be read and typed.
pub fn rounded(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// Writes `x` with so many decimals, as in 1,234.50.
pub fn fixed(x: f64, decimals: u8) -> String {
    if x.abs() < TOO_LARGE {
        let text = format!("{:.*}", decimals.into(), round_to(x, decimals.into()));
        with_commas(text).replace('-', "−")
    } else {
        significant(x, 4)
    }
}

/// Writes `x` to so many significant digits, without trailing zeros. Below a billion, whole digits all stay.
pub fn significant(x: f64, digits: usize) -> String {
    let scientific = format!("{x:.*e}", digits - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        // NaN is a fault, and stays in sight for the tests to find.
        return scientific.replace("inf", "∞").replace('-', "−");
    };
    match (exponent.parse::<i32>().unwrap_or(0), trim_zeros(mantissa)) {
        (power @ -4..=8, _) => {
            trim_zeros(&fixed(x, (digits as i32 - 1 - power).max(0) as u8)).into()
        }
        (_, "1") => format!("10{}", superscript(exponent)),
        (_, mantissa) => format!("{}×10{}", mantissa.replace('-', "−"), superscript(exponent)),
    }
}

/// Writes a number for running text.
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

/// Writes a result with the decimals that matter, or with four digits if those would say too little.
pub fn number(x: f64) -> String {
    amount(x, decimals_for(x))
}

/// Writes one of several amounts that all have so many decimals. A very small one gets four digits
/// instead, except beside large amounts, which have fewer than four decimals.
pub fn amount(x: f64, decimals: u8) -> String {
    if decimals >= 4 && x != 0.0 && x.abs() < libm::exp10(1.0 - f64::from(decimals)) {
        significant(x, 4)
    } else {
        fixed(x, decimals)
    }
}

/// Writes a number for a field. What a person has typed keeps all its digits, and a computed number is
/// shortened. There are no commas, because deleting the last digit of 150,000 would leave 150,00.
pub fn for_field(x: f64) -> String {
    const MOST_TYPED_DIGITS: usize = 12;
    let shown = match x.abs() {
        _ if rounded(x, MOST_TYPED_DIGITS) == x => x,
        1e5..TOO_LARGE => x.round(),
        1.0.. => rounded(x, 6),
        _ => rounded(x, 4),
    };
    if shown == 0.0 || (1e-4..TOO_LARGE).contains(&shown.abs()) {
        shown.to_string()
    } else {
        format!("{shown:e}")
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
