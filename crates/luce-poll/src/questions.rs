//! Polls that export a row for each question, so that a student has several rows.

use std::collections::{BTreeMap, BTreeSet};

use luce_table::{Row, mentions};

use crate::columns::Columns;
use crate::table::Table;

/// More different texts than this are comments or IDs, and not a poll's questions.
const MOST_QUESTIONS: usize = 20;

/// Lists a column's different texts in the order in which they first appear, up to one more than a poll can have.
pub fn texts_in(table: &Table, column: usize) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let texts = table.cells(column).filter(|text| seen.insert(*text));
    texts.take(MOST_QUESTIONS + 1).map(str::to_owned).collect()
}

/// Finds a column with few different texts, in which the rows of one student differ.
pub fn find_column(table: &Table, columns: &Columns) -> Option<usize> {
    // Without names, only the timestamp shows that two rows are from one student.
    let is_nameless = columns.name.is_empty();
    let telling_apart: Vec<usize> = if is_nameless {
        vec![columns.time?]
    } else {
        columns
            .name
            .iter()
            .copied()
            .chain(columns.identity)
            .collect()
    };
    let mut students: BTreeMap<Vec<&str>, Vec<&Row>> = BTreeMap::new();
    for row in &table.rows {
        let student = telling_apart.iter().map(|&column| row.cell(column));
        students.entry(student.collect()).or_default().push(row);
    }
    // A few nameless rows may share a timestamp by chance, so there most must differ.
    let least = if is_nameless {
        students.len() / 2 + 1
    } else {
        1
    };
    let holds_questions = |&column: &usize| {
        let differ = |rows: &&Vec<&Row>| {
            let texts = rows.iter().map(|row| row.cell(column));
            let filled: BTreeSet<&str> = texts.filter(|text| !text.is_empty()).collect();
            filled.len() > 1
        };
        let texts = texts_in(table, column);
        let are_few = texts.len() <= MOST_QUESTIONS && 2 * texts.len() <= table.rows.len();
        let are_words = texts.iter().all(|text| text.contains(char::is_alphabetic));
        are_few
            && (are_words || mentions(table.heading(column), "question"))
            && students.values().filter(differ).count() >= least
    };
    (0..table.width())
        .filter(|&column| !columns.is_used(column))
        .find(holds_questions)
}
