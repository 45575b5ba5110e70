//! Polls that export a row for each question, so that a student has several rows with one timestamp.

use std::collections::{BTreeMap, BTreeSet};

use luce_table::Row;

use super::columns::Columns;
use super::table::Table;

/// A column that says which question a row answers.
pub struct Questions {
    pub column: usize,
    /// In the order in which they first appear.
    pub texts: Vec<String>,
}

/// More different texts than this are comments or IDs, and not a poll's questions.
const MOST_QUESTIONS: usize = 20;

/// Finds a column with few different texts, in which rows from one student at one moment differ.
pub fn find(table: &Table, columns: &Columns) -> Option<Questions> {
    let mut moments: BTreeMap<Vec<&str>, Vec<&Row>> = BTreeMap::new();
    let who_and_when: Vec<usize> = (columns.name.iter().copied())
        .chain(columns.identity)
        .chain(columns.time)
        .collect();
    if who_and_when.is_empty() {
        return None;
    }
    for row in &table.rows {
        let moment = who_and_when.iter().map(|&column| row.cell(column));
        moments.entry(moment.collect()).or_default().push(row);
    }
    let questions_in = |column: usize| {
        let differ = |rows: &&Vec<&Row>| {
            let texts = rows.iter().map(|row| row.cell(column));
            let filled: BTreeSet<&str> = texts.filter(|text| !text.is_empty()).collect();
            filled.len() > 1
        };
        let with_several = moments.values().filter(differ).count();
        // Without names, a few rows of different students may share a moment by chance.
        let least = if columns.name.is_empty() {
            moments.len() / 2 + 1
        } else {
            1
        };
        let mut seen = BTreeSet::new();
        let texts: Vec<String> = (table.cells(column))
            .filter(|text| seen.insert(*text))
            .map(str::to_owned)
            .collect();
        let are_few = texts.len() <= MOST_QUESTIONS && 2 * texts.len() <= table.rows.len();
        let are_words = texts.iter().all(|text| text.contains(char::is_alphabetic));
        (with_several >= least && are_few && are_words).then_some(Questions { column, texts })
    };
    (0..table.width())
        .filter(|&column| !columns.is_used(column))
        .find_map(questions_in)
}
