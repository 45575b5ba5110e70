//! Finding the separator and the header.

use luce::Error;

use crate::cells::{Cell, Rows, trim};
use crate::fields::Field;
use crate::numbers::Written;
use crate::table::Table;
use crate::{headings, invalid, shown};

/// How many rows that are not blank are searched for the header.
const HEADER_ROWS: usize = 1000;

impl Table<'_> {
    /// How much this looks like the header: a title or a note may also hold the word "cost".
    fn rank(&self) -> [usize; 3] {
        let exact = |own: &&(Field, usize)| headings::is_exact(own.0, self.header.text(own.1));
        [
            self.columns.len(),
            self.columns.iter().filter(exact).count(),
            self.header.cells.len(),
        ]
    }

    /// Looks at the first row under the header, for agents that lie in columns and for row names.
    fn orient(&mut self) -> Result<(), Error> {
        let mut row = self.header.clone();
        row.advance()?;
        let is_number = |row: &Rows, column: usize| Written::new(row.text(column)).is_number();
        if let [(_, cost)] = self.columns[..]
            && is_number(&self.header, cost + 1)
            && (row.number == self.header.number || !is_number(&row, cost))
        {
            return Err(invalid(format!(
                "has its agents in columns, with the costs along row {}; transpose it, so that each agent has a row",
                self.header.number
            )));
        }
        // R quotes row names, and gives them an empty heading or none.
        let width = self.header.cells.len();
        if row.cells.len() == width + 1
            && row.filled(width).is_some()
            && row.cells[0].quoted
            && self.header.cells[0].quoted
        {
            self.header.cells.insert(0, Cell::default());
            self.columns.iter_mut().for_each(|own| own.1 += 1);
        }
        // If no heading says "name", a first column of text has the names.
        if let Some(first) = row.filled(0)
            && self
                .columns
                .iter()
                .all(|own| own.0 != Field::NAME && own.1 != first)
            && self.header.filled(0).is_some_and(|headed| first <= headed)
            && !is_number(&row, first)
        {
            self.columns.push((Field::NAME, first));
        }
        Ok(())
    }
}

/// Finds the header: the row with the most known headings, `cost` among them, above the first agent.
pub fn table<'a>(text: &'a str, notices: &mut Vec<String>) -> Result<Table<'a>, Error> {
    let (separators, text) = separators(text);
    let start = trim(trim(text).trim_start_matches('['));
    if start.starts_with('{') || start.starts_with('"') && text.contains("\"agents\":") {
        return Err(invalid(
            "looks like JSON, and not like rows of cells; read it as a scenario",
        ));
    }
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
            let columns = headings::columns(&fields, &row);
            if let Some(&(_, column)) = columns
                .iter()
                .find(|(field, _)| *field == Field::COST || field.is_formula())
            {
                cost = Some(column);
                let table = Table {
                    header: row.clone(),
                    columns,
                    titled: above > 0,
                    is_by_position: false,
                };
                if best.as_ref().is_none_or(|best| table.rank() > best.rank()) {
                    best = Some(table);
                }
            }
        }
    }
    let Some(mut table) = best else {
        return failure.map_or_else(|| bare(text, notices), Err);
    };
    table.orient()?;
    if table.titled {
        notices.push(format!(
            "Ignored the text above the header in row {}.",
            table.header.number
        ));
    }
    headings::check(&table, notices)?;
    Ok(table)
}

/// A column of costs without a header.
fn bare<'a>(text: &'a str, notices: &mut Vec<String>) -> Result<Table<'a>, Error> {
    let first = trim(text).split(['\r', '\n']).next().unwrap_or("");
    if !Written::new(trim(first).trim_matches('"')).is_number() {
        return Err(headless(first));
    }
    notices.push("There is no header, so each row was read as one cost.".into());
    let mut header = Rows::new(text, b';');
    header.cells.push(Cell {
        text: Field::COST.heading,
        quoted: false,
    });
    Ok(Table {
        header,
        columns: vec![(Field::COST, 0)],
        titled: false,
        is_by_position: false,
    })
}

/// The separators that the text may have, and the text without what declares one.
pub fn separators(text: &str) -> (&[u8], &str) {
    let text = text.trim_start_matches('\u{FEFF}');
    // A single column fits any separator. The semicolon wins the tie, which keeps `1,5` whole.
    declared(text).unwrap_or((b";,\t|", text))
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

fn headless(first: &str) -> Error {
    match first {
        "" => {
            invalid("is empty; it needs a header with a \"cost\" column and a row for each agent")
        }
        line => invalid(format!(
            "has no \"cost\" column; it starts with {}. Put a header such as \"name,cost\" above the agents, \
             with commas, semicolons or tabs between the cells",
            shown(line)
        )),
    }
}
