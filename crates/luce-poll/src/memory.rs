//! What a game remembers of each paste, and how that tells a growing sheet's old rows from its new ones.
//!
//! Rows are compared as text, so no clock or language matters. Like the names, this memory never enters a link.

use std::collections::{BTreeMap, BTreeSet};

use luce_scenario::json_struct;

use crate::Picks;

json_struct! {
    /// The paste from which a round was played.
    pub struct Paste {
        /// The round, counted from 0.
        pub round: usize,
        /// A fingerprint of the headings. A later paste with the same headings is read with the same picks.
        pub headings: String,
        pub picks: Picks,
        /// For each row that this paste added: a fingerprint of its time, a dot, and one of its name and effort.
        pub rows: Vec<String>,
    }
}

impl Paste {
    pub(crate) fn was_growing(&self) -> bool {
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
pub fn mark<'a>(rows: impl Iterator<Item = &'a String>, old: &[&String]) -> Vec<bool> {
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

/// Counts the rows that [`mark`] has marked.
pub fn count(marks: &[bool]) -> usize {
    marks.iter().filter(|&&is_old| is_old).count()
}

fn rows_of(pastes: &[Paste]) -> Vec<&String> {
    pastes.iter().flat_map(|paste| &paste.rows).collect()
}

/// Returns the rows that a paste should be compared with.
fn old_rows<'a>(rows: &[String], earlier: &'a [Paste], has_times: bool) -> Vec<&'a String> {
    // A row with a timestamp cannot come again by chance, so it is old however long ago it was pasted.
    let everything = rows_of(earlier);
    if has_times || count(&mark(rows.iter(), &everything)) == everything.len() {
        return everything;
    }
    // Otherwise only the last sheet counts: the last paste's rows, and those that it grew from.
    let first_of_sheet = earlier.iter().rposition(|paste| !paste.was_growing());
    rows_of(&earlier[first_of_sheet.unwrap_or(0)..])
}

/// Lists the rows that are not marked, but have a marked row after them in the given order.
fn gaps(marks: &[bool], order: impl DoubleEndedIterator<Item = usize>) -> Vec<usize> {
    let up_to_last_marked = order.rev().skip_while(|&row| !marks[row]);
    up_to_last_marked.filter(|&row| !marks[row]).collect()
}

/// Lists the rows that are not old, but have the timestamp of an old row that is missing.
fn with_times_of_missing(rows: &[String], is_old: &[bool], old: &[&String]) -> Vec<usize> {
    fn time(row: &str) -> Option<&str> {
        row.split('.').next()
    }
    let is_present = mark(old.iter().copied(), &rows.iter().collect::<Vec<&String>>());
    let missing = old
        .iter()
        .zip(is_present)
        .filter(|(_, is_present)| !is_present);
    let times: BTreeSet<Option<&str>> = missing.map(|(row, _)| time(row)).collect();
    (0..rows.len())
        .filter(|&row| !is_old[row] && times.contains(&time(&rows[row])))
        .collect()
}

/// How a paste relates to the earlier ones.
pub struct Overlap {
    /// For each row, whether an earlier paste had it.
    pub is_old: Vec<bool>,
    /// How many of the earlier rows are in this paste, and how many are not.
    pub found: usize,
    pub missing: usize,
    /// Unknown rows that have the timestamp or the place of a missing one. Someone has edited them.
    pub changed: Vec<usize>,
    /// Whether the new rows are above the old ones, if they are all on one side.
    pub newest_first: Option<bool>,
}

impl Overlap {
    pub fn new(rows: &[String], earlier: &[Paste], has_times: bool) -> Self {
        let old = old_rows(rows, earlier, has_times);
        let from_top = mark(rows.iter(), &old);
        let mut from_bottom = mark(rows.iter().rev(), &old);
        from_bottom.reverse();
        let found = count(&from_top);
        let missing = old.len() - found;

        // The old rows should form one block, at the top or at the bottom.
        let gaps_at_top = gaps(&from_top, 0..rows.len());
        let gaps_at_bottom = gaps(&from_bottom, (0..rows.len()).rev());
        let newest_first = gaps_at_bottom.len() < gaps_at_top.len();
        let (is_old, gaps) = if newest_first {
            (from_bottom, gaps_at_bottom)
        } else {
            (from_top, gaps_at_top)
        };
        // More gaps than missing rows mean that the sheet is sorted in some other way, as by name.
        let is_one_block = found > 0 && gaps.len() <= missing;
        let changed = if has_times {
            with_times_of_missing(rows, &is_old, &old)
        } else if is_one_block {
            gaps
        } else {
            Vec::new()
        };
        Self {
            is_old,
            found,
            missing,
            changed,
            newest_first: is_one_block.then_some(newest_first),
        }
    }
}
