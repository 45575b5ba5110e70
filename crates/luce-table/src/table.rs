//! A table whose header has been found, and how messages name its cells.

use luce::Error;

use crate::cells::Rows;
use crate::fields::Field;
use crate::{invalid, listed, shown};

/// How R, pandas, spreadsheets and people write an empty cell.
const MISSING: &str = "NA N/A n.a. #N/A <NA> NaN null none nil missing . - – —";

/// A table whose header has been found.
pub struct Table<'a> {
    /// A cursor on the header. A copy of it goes on to the agents.
    pub header: Rows<'a>,
    pub columns: Vec<(Field, usize)>,
    /// Whether anything is written above the header.
    pub titled: bool,
    /// Whether the columns were found by their order, so that a message must name them as the table does.
    pub is_by_position: bool,
}

impl<'a> Table<'a> {
    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns
            .iter()
            .find(|column| column.0 == field)
            .map(|column| column.1)
    }

    /// A row's trimmed text for a field; empty if there is no such column, or an optional one says `NA`.
    pub fn text<'b>(&self, row: &Rows<'b>, field: Field) -> &'b str {
        let text = self.column(field).map_or("", |column| row.text(column));
        let optional = field != Field::NAME && field != Field::COST;
        if optional && listed(MISSING, text) {
            ""
        } else {
            text
        }
    }

    /// A column as a message names it: by its heading, or else by its letters in a spreadsheet.
    pub fn label(&self, column: usize) -> String {
        match self.header.text(column) {
            "" => letters(column),
            heading => shown(heading),
        }
    }

    /// An error in a row's shape, at this cell.
    pub fn misshapen(&self, row: &Rows, column: usize, cause: &str) -> Error {
        let (label, text) = (self.label(column), shown(row.text(column)));
        invalid(format!(
            "(row {}, column {label}): {text} {cause}",
            row.number
        ))
    }

    /// Refuses a row with a quote that does not close.
    pub fn check_quotes(&self, row: &Rows) -> Result<(), Error> {
        const CAUSE: &str =
            "opens a quote that is not closed at the end of the cell; close or remove it";
        row.unclosed
            .map_or(Ok(()), |column| Err(self.misshapen(row, column, CAUSE)))
    }
}

/// A column as a spreadsheet names it.
pub fn letters(column: usize) -> String {
    let mut name = if column < 26 {
        String::new()
    } else {
        letters(column / 26 - 1)
    };
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}
