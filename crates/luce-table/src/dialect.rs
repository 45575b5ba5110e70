//! Finding the separator and the header, and what each column holds.

use luce::Error;

use crate::cells::{Rows, trim};
use crate::fields::Field;
use crate::numbers::{self, Written};
use crate::{invalid, shown};

/// How many rows that are not blank are searched for the header.
const HEADER_ROWS: usize = 1000;
/// How many ignored columns a notice names.
const NAMED_COLUMNS: usize = 8;

/// The field under a heading, which may name a currency, as in `Cost (€)`.
fn field_of(fields: &[Field], heading: &str) -> Option<Field> {
    let unit = heading
        .strip_suffix([')', ']'])
        .and_then(|heading| heading.split_once(['(', '[']));
    let word = unit
        .filter(|(_, unit)| numbers::is_currency(trim(unit)))
        .map_or(heading, |(word, _)| trim(word));
    fields
        .iter()
        .copied()
        .find(|field| word.eq_ignore_ascii_case(field.heading))
}

/// A table whose header has been found.
pub struct Table<'a> {
    /// A cursor on the header. A copy of it goes on to the agents.
    pub header: Rows<'a>,
    pub columns: Vec<(Field, usize)>,
    /// Whether anything is written above the header.
    titled: bool,
}

impl<'a> Table<'a> {
    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns
            .iter()
            .find(|column| column.0 == field)
            .map(|column| column.1)
    }

    /// A row's trimmed text for a field; empty if the table has no such column.
    pub fn text(&self, row: &Rows<'a>, field: Field) -> &'a str {
        self.column(field).map_or("", |column| row.text(column))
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

    /// How much this looks like the header: a title or a note may also hold the word "cost".
    fn rank(&self) -> (usize, usize) {
        (self.columns.len(), self.header.cells.len())
    }
}

fn letters(column: usize) -> String {
    let mut name = if column < 26 {
        String::new()
    } else {
        letters(column / 26 - 1)
    };
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

/// Finds the header: the row with the most known headings, `cost` among them, above the first agent.
pub fn table<'a>(text: &'a str, notices: &mut Vec<String>) -> Result<Table<'a>, Error> {
    let (separators, text) = separators(text);
    let (mut best, mut failure) = (None::<Table>, None);
    // The length of the text from the first agent on, where no header can start.
    let mut body = 0;
    let fields = Field::all();
    for &separator in separators {
        let mut row = Rows::new(text, separator);
        let mut cost = None;
        for above in 0..HEADER_ROWS {
            let left = row.rest.len();
            if left <= body
                || !row
                    .advance()
                    .map_err(|error| failure = Some(error))
                    .unwrap_or(false)
            {
                break;
            }
            if cost.is_some_and(|column| Written::new(row.text(column)).is_number()) {
                body = left;
                // What another separator found further down was inside an agent's cell.
                best = best.filter(|table| table.header.rest.len() >= body);
                break;
            }
            let mut columns: Vec<(Field, usize)> = Vec::new();
            for column in 0..row.cells.len() {
                let new = field_of(&fields, row.text(column))
                    .filter(|&field| columns.iter().all(|known| known.0 != field));
                columns.extend(new.map(|field| (field, column)));
            }
            if let Some(&(_, column)) = columns
                .iter()
                .find(|(field, _)| *field == Field::COST || field.is_formula())
            {
                cost = Some(column);
                let table = Table {
                    header: row.clone(),
                    columns,
                    titled: above > 0,
                };
                if best.as_ref().is_none_or(|best| table.rank() > best.rank()) {
                    best = Some(table);
                }
            }
        }
    }
    let table = best.ok_or_else(|| failure.unwrap_or_else(|| headless(text)))?;
    check_header(&table, notices)?;
    Ok(table)
}

/// The separators that the text may have, and the text without what declares one.
pub fn separators(text: &str) -> (&[u8], &str) {
    let text = text.trim_start_matches('\u{FEFF}');
    // A single column fits any separator. The semicolon wins the tie, which keeps `1,5` whole.
    declared(text).unwrap_or((b";,\t", text))
}

/// The separator in Excel's `sep=;` line, and the text after that line, which Excel does not number.
fn declared(text: &str) -> Option<(&[u8], &str)> {
    let (line, rest) = text.split_at(text.find(['\r', '\n'])?);
    let (word, separator) = line.trim_matches('"').split_once('=')?;
    let separator = separator
        .as_bytes()
        .get(..1)
        .filter(|byte| b",;\t|:".contains(&byte[0]))?;
    word.eq_ignore_ascii_case("sep")
        .then(|| (separator, rest.strip_prefix("\r\n").unwrap_or(&rest[1..])))
}

fn headless(text: &str) -> Error {
    match trim(text).split(['\r', '\n']).next() {
        None | Some("") => {
            invalid("is empty; it needs a header with a \"cost\" column and a row for each agent")
        }
        Some(line) => invalid(format!(
            "has no \"cost\" column; it starts with {}. Put a header such as \"name,cost\" above the agents, \
             with commas, semicolons or tabs between the cells",
            shown(line)
        )),
    }
}

/// Refuses a repeated heading, and tells the user what is not read.
fn check_header(table: &Table, notices: &mut Vec<String>) -> Result<(), Error> {
    let header = &table.header;
    table.check_quotes(header)?;
    if table.titled {
        notices.push(format!(
            "Ignored the text above the header in row {}.",
            header.number
        ));
    }
    let (mut ignored, mut count) = (String::new(), 0);
    for column in 0..header.cells.len() {
        let heading = header.text(column);
        match field_of(&Field::all(), heading).and_then(|field| table.column(field)) {
            Some(first) if first != column => {
                let (row, first, second, heading) = (
                    header.number,
                    letters(first),
                    letters(column),
                    shown(heading),
                );
                return Err(invalid(format!(
                    "(row {row}, columns {first} and {second}): {heading} appears twice; rename or delete one"
                )));
            }
            None if !heading.is_empty() => {
                count += 1;
                if count <= NAMED_COLUMNS {
                    ignored += if count > 1 { ", " } else { "" };
                    ignored += &shown(heading);
                }
            }
            _ => {}
        }
    }
    if count > NAMED_COLUMNS {
        ignored += &format!(" and {} more", count - NAMED_COLUMNS);
    }
    if count > 0 {
        notices.push(format!(
            "Ignored the column{} {ignored}. The known ones are {}.",
            if count > 1 { "s" } else { "" },
            crate::headings().join(", ")
        ));
    }
    Ok(())
}
