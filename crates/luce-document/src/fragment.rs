//! Splits the part of a link after `#` into keys and values, and undoes what mail and course systems
//! do to it on the way. All of these give `lesson` = `split` and `step` = `2`:
//!
//! ```text
//! #lesson=split&step=2
//! #lesson=split&step=2).                   at the end of a sentence
//! #lesson=split&amp;step=2                 escaped for HTML
//! #lesson=split&step=2?utm_source=mail     with tracking added
//! #lesson%3Dsplit%26step%3D2               percent-encoded as a whole
//! ```

use std::collections::BTreeMap;
use std::ops::Range;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::Refusal;

/// A fragment's decoded values, by their keys.
pub type Parts = BTreeMap<String, String>;

/// The keys that `link.rs` reads.
const KEYS: [&str; 7] = ["v1", "scenario", "lesson", "prize", "step", "view", "mode"];

/// What a sentence may leave stuck to the end of a link.
const PUNCTUATION: &str = ".,;:!?/)]>*'\"”’»…。，） $";

/// These limits keep the work on a very long fragment small. No real link comes near them.
const MOST_MARKS: usize = 100;
const MOST_PARTS: usize = 64;
const MOST_ENCODINGS: usize = 4;

/// Removes one mark of punctuation, plain or percent-encoded, from the end of the text, if it has one.
fn without_last_mark(text: &str) -> Option<&str> {
    PUNCTUATION.chars().find_map(|mark| {
        let encoded = utf8_percent_encode(&mark.to_string(), NON_ALPHANUMERIC).to_string();
        let (rest, end) = text.split_at_checked(text.len().saturating_sub(encoded.len()))?;
        text.strip_suffix(mark)
            .or(end.eq_ignore_ascii_case(&encoded).then_some(rest))
    })
}

fn without_punctuation(text: &str) -> &str {
    let shorter = std::iter::successors(Some(text), |longer| without_last_mark(longer));
    shorter.take(MOST_MARKS).last().unwrap_or(text)
}

/// Undoes one round of percent-encoding. Fails if a scenario's JSON is not UTF-8.
fn decoded(text: &str) -> Result<String, Refusal> {
    let bytes: Vec<u8> = percent_decode_str(text).collect();
    let json_end = bytes.iter().rposition(|&byte| byte == b'"').unwrap_or(0);
    if std::str::from_utf8(&bytes[..json_end]).is_err() {
        return Err(Refusal::new(
            "Its scenario is not percent-encoded as UTF-8. Use encodeURIComponent",
        ));
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Returns the range of `text` in which a scenario's names can lie. It runs from the first quotation
/// mark to the last one that is followed by a closing brace. Either sign may be percent-encoded.
fn range_of_names(text: &str) -> Range<usize> {
    let last = |text: &str, signs: &[&str]| signs.iter().filter_map(|sign| text.rfind(sign)).max();
    let quotes = ["\"", "%22"];
    let start = quotes.iter().filter_map(|sign| text.find(sign)).min();
    let end = last(text, &["}", "%7D", "%7d"]).and_then(|brace| last(&text[..brace], &quotes));
    start.unwrap_or(0)..end.unwrap_or(0)
}

/// Lists the places of these signs in `text`, except inside a scenario, where an agent may be named "R&D".
fn places_of<'a>(signs: &'a [char], text: &'a str) -> impl Iterator<Item = usize> {
    let names = range_of_names(text);
    let places = text.match_indices(signs).map(|(at, _)| at);
    places.filter(move |at| !names.contains(at))
}

/// Removes what was added to the end of a part: `step=2.?utm_source=mail` becomes `step=2`.
fn without_additions(part: &str) -> &str {
    let part = part.trim_start_matches('#');
    let end = places_of(&['?', '#'], part).next().unwrap_or(part.len());
    without_punctuation(&part[..end])
}

fn split_into_parts(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for end in places_of(&['&'], text).take(MOST_PARTS).chain([text.len()]) {
        parts.push(without_additions(&text[start..end]));
        start = end + 1;
    }
    parts
}

/// Splits a part at its `=`. The key loses what is left of an `&amp;` or `&#38;` before it.
fn key_and_value(part: &str) -> (String, &str) {
    let (key, value) = part.split_once('=').unwrap_or((part, ""));
    let key = percent_decode_str(key).decode_utf8_lossy();
    let bare = key.rsplit([';', '#']).next().unwrap_or_default();
    (bare.to_owned(), value)
}

/// Returns the keys and values of a fragment, with or without its `#`.
pub fn parts(fragment: &str) -> Result<Parts, Refusal> {
    let fragment = fragment.trim_start_matches('#');
    let mut parts = Parts::new();
    let mut texts: Vec<String> = fragment
        .split('&')
        .take(MOST_PARTS)
        .map(String::from)
        .collect();
    // Decoding a part can uncover more `&` signs, so each round splits what the last one decoded.
    for round in 0..=MOST_ENCODINGS {
        let mut next_texts = Vec::new();
        for part in texts
            .iter()
            .flat_map(|text| split_into_parts(text))
            .take(MOST_PARTS)
        {
            let (key, value) = key_and_value(part);
            // Somebody else's value is left alone, since it may be an address with a `view=` of its own.
            let may_be_ours = KEYS.contains(&key.as_str()) || !part.contains('=');
            // Once decoding has uncovered a scenario's JSON, any % in it belongs to a name.
            let is_decoded = !part.contains('%') || (round > 0 && part.contains('"'));
            if may_be_ours && !is_decoded && round < MOST_ENCODINGS {
                next_texts.push(decoded(part)?);
            } else if !key.is_empty() {
                parts.insert(key, value.to_owned());
            }
        }
        texts = next_texts;
    }
    // Tracking that was added to an empty fragment is no reason to refuse it.
    let is_tracking = |key: &str| key.starts_with("utm_") || fragment.starts_with('?');
    parts.retain(|key, _| KEYS.contains(&key.as_str()) || !is_tracking(key));
    Ok(parts)
}
