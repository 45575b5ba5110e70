//! Rows of cells with no meaning yet, for readers of other tables than the agents'.

use luce::Error;

use crate::cells::{Rows, trim};
use crate::dialect::separators;
use crate::limit;
use crate::write::unguard;

const MOST_ROWS: usize = 50_000;

/// A row that is not blank.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// As a spreadsheet numbers it.
    pub number: usize,
    pub cells: Vec<String>,
    /// Whether a blank row is just above it.
    pub after_gap: bool,
}

impl Row {
    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// The text's rows under each separator that it has. A comma comes last, as it is also a decimal mark.
pub fn grids(text: &str) -> Result<Vec<(u8, Vec<Row>)>, Error> {
    let (allowed, text) = separators(text);
    let present = b"\t;|,"
        .iter()
        .filter(|mark| allowed.contains(mark) && text.as_bytes().contains(mark));
    present
        .map(|&separator| Ok((separator, rows(text, separator)?)))
        .collect()
}

fn rows(text: &str, separator: u8) -> Result<Vec<Row>, Error> {
    let (mut cursor, mut rows) = (Rows::new(text, separator), Vec::new());
    while cursor.advance()? {
        if rows.len() == MOST_ROWS {
            return Err(limit("may hold at most 50,000 rows"));
        }
        let cells = cursor
            .cells
            .iter()
            .map(|cell| unguard(trim(cell.text)).replace("\"\"", "\""));
        rows.push(Row {
            number: cursor.number,
            cells: cells.collect(),
            after_gap: cursor.after_gap,
        });
    }
    Ok(rows)
}
