//! JSON as a run of numbers, which `js/pack.ts` writes. It is never saved, so it may change.
//!
//! Printing and parsing numbers takes longer than solving a crowd. The packed form spares that, and
//! unpacks to the same tree as the text would, so one reader serves both.
//!
//! Each value is a tag and one number: a number itself, the index of a text, or the length of the
//! list or object whose entries follow. An object's keys and values take turns.

use luce::Error;
use serde::Serialize;
use tsify::Tsify;

use crate::Json;
use crate::json::MAX_VALUES;
use crate::kinds::{CONTRACTS, COSTS, Kind, OBJECTIVES};
use crate::read::{AGENT_KEYS, SCENARIO_KEYS};

/// What the writer needs to know of the form.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Packing {
    /// The tags, for what no field takes, a number, a text, a list and an object.
    tags: [f64; 5],
    /// Nothing in a scenario lies deeper.
    depth: usize,
    most_values: usize,
    /// For the objects under each key, the keys that count even if inherited or not enumerable.
    keys: Vec<(&'static str, Vec<&'static str>)>,
}

const OTHER: f64 = 0.0;
const NUMBER: f64 = 1.0;
const TEXT: f64 = 2.0;
const LIST: f64 = 3.0;
const OBJECT: f64 = 4.0;
const DEPTH: usize = 6;

/// The description of the packed form.
pub fn packing() -> Packing {
    fn of<Model>(kinds: &[Kind<Model>]) -> Vec<&'static str> {
        let mut keys = vec!["kind"];
        for parameter in kinds.iter().flat_map(|kind| kind.parameters) {
            keys.extend((!keys.contains(&parameter.key)).then_some(parameter.key));
        }
        keys
    }
    let keys = vec![
        ("", SCENARIO_KEYS.to_vec()),
        ("agents", AGENT_KEYS.to_vec()),
        ("cost", of(COSTS)),
        ("contract", of(CONTRACTS)),
        ("objective", of(OBJECTIVES)),
    ];
    Packing {
        tags: [OTHER, NUMBER, TEXT, LIST, OBJECT],
        depth: DEPTH,
        most_values: MAX_VALUES,
        keys,
    }
}

fn next<'a>(
    values: &mut std::slice::Iter<'_, [f64; 2]>,
    texts: &'a [String],
    depth: usize,
) -> Option<Json<'a>> {
    let &[tag, number] = values.next().filter(|_| depth <= DEPTH)?;
    let mut entries = |count: usize| {
        let mut list = Vec::with_capacity(count.min(values.len()));
        for _ in 0..count {
            list.push(next(values, texts, depth + 1)?);
        }
        Some(list)
    };
    match tag {
        OTHER => Some(Json::Other),
        NUMBER => number.is_finite().then_some(Json::Number(number)),
        TEXT => texts
            .get(number as usize)
            .map(|text| Json::Text(text.into())),
        LIST => entries(number as usize).map(Json::List),
        OBJECT => entries((2.0 * number) as usize).map(Json::Object),
        _ => None,
    }
}

impl<'a> Json<'a> {
    /// The tree that `numbers` and `texts` hold.
    pub fn unpack(numbers: &[f64], texts: &'a [String]) -> Result<Self, Error> {
        next(&mut numbers.as_chunks().0.iter(), texts, 0)
            .ok_or_else(|| Error::invalid("", "is not a packed scenario"))
    }
}
