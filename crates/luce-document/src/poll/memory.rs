//! What a game remembers of each paste, and how that tells a growing sheet's old rows from its new ones.
//!
//! Rows are compared as text, so no clock or language matters. Like the names, this memory never enters a link.

use std::collections::BTreeMap;

use luce::Error;
use luce_scenario::Json;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::Picks;

/// The paste from which a round was played.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Paste {
    /// The round, counted from 0.
    pub round: usize,
    /// A fingerprint of the headings. A later paste with the same headings is read with the same picks.
    pub headings: String,
    pub picks: Picks,
    /// A fingerprint of each row that this paste added.
    pub rows: Vec<String>,
}

impl Paste {
    pub(crate) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only(["round", "headings", "picks", "rows"])?;
        Ok(Self {
            round: json.field("round", Json::whole)?,
            headings: json.field("headings", Json::text)?,
            picks: json.field("picks", Picks::read)?,
            rows: json.field("rows", |json| json.list(Json::text))?,
        })
    }

    fn was_growing(&self) -> bool {
        self.picks.growing == Some(true)
    }
}

/// Returns the 64-bit FNV-1a hash of some cells. Saved games hold these, so the method must not change.
pub fn fingerprint<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    let bytes = cells.into_iter().flat_map(|cell| cell.bytes().chain([0]));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{hash:x}")
}

/// Marks the `rows` that are among the `old` ones. A row that was there once is old only once, since
/// a student may give the same answer again.
fn mark<'a>(rows: impl Iterator<Item = &'a String>, old: &[&String]) -> Vec<bool> {
    let mut unmatched: BTreeMap<&String, usize> = BTreeMap::new();
    for row in old {
        *unmatched.entry(row).or_default() += 1;
    }
    let is_old = |row| match unmatched.get_mut(row) {
        Some(count) if *count > 0 => {
            *count -= 1;
            true
        }
        _ => false,
    };
    rows.map(is_old).collect()
}

fn count(marks: &[bool]) -> usize {
    marks.iter().filter(|&&is_old| is_old).count()
}

fn rows_of(pastes: &[Paste]) -> Vec<&String> {
    pastes.iter().flat_map(|paste| &paste.rows).collect()
}

/// How a paste relates to the earlier ones.
pub struct Overlap {
    /// For each row, whether an earlier paste had it.
    pub is_old: Vec<bool>,
    /// Whether the paste is a growing sheet, or `None` if the rows do not settle that.
    pub is_growing: Option<bool>,
    /// Whether the new rows are above the old ones, if they are all on one side.
    pub newest_first: Option<bool>,
}

impl Overlap {
    pub fn new(rows: &[String], earlier: &[Paste], has_times: bool) -> Self {
        // The last paste consisted of its own rows and those of the pastes that it grew from.
        let first_of_sheet = earlier.iter().rposition(|paste| !paste.was_growing());
        let last_sheet = rows_of(&earlier[first_of_sheet.unwrap_or(0)..]);
        let everything = rows_of(earlier);
        let has_everything = count(&mark(rows.iter(), &everything)) == everything.len();
        let old = if has_times || has_everything {
            everything
        } else {
            last_sheet
        };

        let from_top = mark(rows.iter(), &old);
        let mut from_bottom = mark(rows.iter().rev(), &old);
        from_bottom.reverse();
        let found = count(&from_top);
        let newest_first = if found == 0 {
            None
        } else if count(&from_top[..found]) == found {
            Some(false)
        } else {
            (count(&from_bottom[rows.len() - found..]) == found).then_some(true)
        };

        // A row that comes again with its timestamp cannot be a new answer. Without timestamps, a
        // longer sheet that lacks a few old rows may have been edited, or may be a fresh poll.
        let was_growing = earlier.last().is_some_and(Paste::was_growing);
        let is_growing = if found > 0 && (has_times || found == old.len()) {
            Some(true)
        } else if rows.len() > old.len() && (2 * found > old.len() || was_growing) {
            None
        } else {
            Some(false)
        };
        Self {
            is_old: match newest_first {
                Some(true) => from_bottom,
                _ => from_top,
            },
            is_growing,
            newest_first,
        }
    }

    /// Whether no row is like any earlier row.
    pub fn is_empty(&self) -> bool {
        count(&self.is_old) == 0
    }
}
