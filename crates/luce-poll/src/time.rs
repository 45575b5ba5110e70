//! Timestamps. One is trusted only if every part of it is understood.

use std::cmp::Ordering;
use std::ops::Range;

use luce_digits::to_ascii;

use crate::cells::{Number, whole_numbers};

/// A spreadsheet counts time in days from 1900. These are the years 2009 to 2091.
const SPREADSHEET_DAYS: Range<f64> = 40_000.0..70_000.0;

fn spreadsheet_days(text: &str) -> Option<f64> {
    let days = Number::read(text)?.value;
    (days.fract() > 0.0 && SPREADSHEET_DAYS.contains(&days)).then_some(days)
}

/// The text around a clock such as `9:05:30`.
struct Parts {
    date: String,
    hour: u32,
    seconds_past_hour: f64,
    suffix: String,
}

fn split_at_clock(text: &str) -> Option<Parts> {
    let text: String = text.to_lowercase().chars().map(to_ascii).collect();
    let (before, after) = text.split_once(':')?;
    let date = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let hour = before[date.len()..].parse().ok().filter(|&h| h <= 24)?;
    let suffix = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':' || c == '.');
    let clock = after[..after.len() - suffix.len()].trim_end_matches(':');
    let (minute, second) = clock.split_once(':').unwrap_or((clock, "0"));
    let minute: f64 = minute.parse().ok().filter(|_| minute.len() == 2)?;
    Some(Parts {
        date: date.into(),
        hour,
        seconds_past_hour: 60.0 * minute + second.parse::<f64>().ok()?,
        suffix: suffix.replace(['.', ' ', ']', ')', ','], ""),
    })
}

/// Whether the text holds a clock, in any language.
pub fn looks_like_time(text: &str) -> bool {
    split_at_clock(text).is_some() || spreadsheet_days(text).is_some()
}

/// A timestamp of which every part is understood.
struct Time {
    /// Three numbers in the order in which they were written, or none.
    date: Vec<u32>,
    seconds: f64,
    zone: String,
}

impl Time {
    /// Returns `None` for `9. März 2026 13:39` or `1:01 오후`, because the word could change the order.
    fn read(text: &str) -> Option<Self> {
        if let Some(days) = spreadsheet_days(text) {
            return Some(Self {
                date: Vec::new(),
                seconds: days * 86_400.0,
                zone: String::new(),
            });
        }
        let parts = split_at_clock(text)?;
        let (hour, zone) = match parts.suffix.split_at_checked(2) {
            Some(("am", zone)) => (parts.hour % 12, zone),
            Some(("pm", zone)) => (parts.hour % 12 + 12, zone),
            _ => (parts.hour, parts.suffix.as_str()),
        };
        let has_words = |text: &str| text.chars().any(char::is_alphabetic);
        let offset = ["gmt", "utc", "z"]
            .iter()
            .find_map(|name| zone.strip_prefix(name));
        let date = whole_numbers(&parts.date);
        let is_understood = !has_words(parts.date.trim_end_matches('t'))
            && !has_words(offset.unwrap_or(zone))
            && matches!(date.len(), 0 | 3);
        is_understood.then(|| Self {
            date,
            seconds: f64::from(3600 * hour) + parts.seconds_past_hour,
            zone: zone.into(),
        })
    }

    /// Returns the year, month and day, given their places in the written date, if such a day can exist.
    fn day(&self, places: [usize; 3]) -> Option<[u32; 3]> {
        let [year, month, day] = places.map(|place| self.date.get(place).copied());
        Some([
            year?,
            month.filter(|&m| m <= 12)?,
            day.filter(|&d| d <= 31)?,
        ])
    }
}

/// Orders two timestamps, or returns `None` if their order is not certain. `3/4/2026` and `4/3/2026`
/// have no certain order, since either number could be the month.
pub fn compare_times(first: &str, second: &str) -> Option<Ordering> {
    const YEAR_FIRST: [usize; 3] = [0, 1, 2];
    const MONTH_FIRST: [usize; 3] = [2, 0, 1];
    const DAY_FIRST: [usize; 3] = [2, 1, 0];
    let (first, second) = (Time::read(first)?, Time::read(second)?);
    if first.zone != second.zone {
        return None;
    }
    if first.date == second.date {
        return first.seconds.partial_cmp(&second.seconds);
    }
    let mut orders = [YEAR_FIRST, MONTH_FIRST, DAY_FIRST]
        .into_iter()
        .filter_map(|places| Some(first.day(places)?.cmp(&second.day(places)?)));
    let order = orders.next()?;
    orders.all(|other| other == order).then_some(order)
}

/// Returns how many seconds `second` is after `first`, if their order is certain. Two different dates count as one day apart.
pub fn seconds_between(first: &str, second: &str) -> Option<f64> {
    let (from, to) = (Time::read(first)?, Time::read(second)?);
    let days = if (&from.date, &from.zone) == (&to.date, &to.zone) {
        0.0
    } else {
        f64::from(compare_times(second, first)? as i8)
    };
    Some(days * 86_400.0 + to.seconds - from.seconds)
}
