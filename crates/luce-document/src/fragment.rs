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

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::Refusal;

/// A fragment's decoded values, by their keys.
pub type Parts = BTreeMap<String, String>;

/// What a sentence may leave stuck to the end of a link.
const PUNCTUATION: &str = ".,;:!?)]>*'\"”’»…。，） $";

/// The characters that end one part and begin the next.
const SEPARATORS: [char; 3] = ['&', '?', '#'];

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

/// Undoes percent-encoding, however often it was applied. Fails for a scenario that is not UTF-8.
fn decoded(encoded: &str) -> Result<String, Refusal> {
    let mut text = encoded.to_owned();
    for _ in 0..MOST_ENCODINGS {
        let bytes: Vec<u8> = percent_decode_str(&text).collect();
        let json_end = bytes.iter().rposition(|&byte| byte == b'"').unwrap_or(0);
        if std::str::from_utf8(&bytes[..json_end]).is_err() {
            return Err(Refusal::new(
                "Its scenario is not percent-encoded as UTF-8. Use encodeURIComponent",
            ));
        }
        text = String::from_utf8_lossy(&bytes).into_owned();
        // A quotation mark shows that a scenario's JSON has appeared. Any % in it belongs to a name.
        if text.contains('"') || !text.contains('%') {
            break;
        }
    }
    Ok(text)
}

/// Splits decoded text at the separators, but never inside a scenario's JSON, where an agent may be
/// named "R&D". All the names in the JSON lie between its first quotation mark and its last.
fn split_outside_json(text: &str) -> Vec<&str> {
    let json = text.find('"').unwrap_or(0)..text.rfind('"').unwrap_or(0);
    let separators = text.match_indices(SEPARATORS).map(|(at, _)| at);
    let ends = separators.filter(|at| !json.contains(at));
    let mut parts = Vec::new();
    let mut start = 0;
    for end in ends.take(MOST_PARTS).chain([text.len()]) {
        parts.push(&text[start..end]);
        start = end + 1;
    }
    parts
}

/// Returns the keys and values of a fragment, with or without its `#`.
pub fn parts(fragment: &str) -> Result<Parts, Refusal> {
    let bare = without_punctuation(fragment).trim_start_matches('#');
    let mut parts = Parts::new();
    for piece in bare.split('&').take(MOST_PARTS) {
        for part in split_outside_json(&decoded(piece)?) {
            let (key, value) = part.split_once('=').unwrap_or((part, ""));
            // What is left of "&amp;" or "&#38;" stands before the key.
            let key = key.rsplit(';').next().unwrap_or(key);
            if !key.is_empty() && !key.starts_with("utm_") {
                parts.insert(key.to_owned(), value.to_owned());
            }
        }
    }
    Ok(parts)
}
