//! The first pass over the rows: their number and shape, and the decimal mark that they prove.

use luce::{Error, MAX_AGENTS};

use crate::Mark;
use crate::cells::Rows;
use crate::fields::Field;
use crate::limit;
use crate::numbers::Written;
use crate::table::Table;

const SPLIT: &str = "may be part of a number that a comma split, since the row has more cells than the header has \
    headings; use a decimal point and no thousands separator, or put the number in quotes";
const BEYOND: &str = "is past the last column of the header; add a heading, or put quotes around a cell that holds \
    the separator";

/// The first cell that proves a decimal mark.
#[derive(Clone, Copy)]
pub struct Proof<'a> {
    pub mark: Mark,
    pub row: usize,
    pub text: &'a str,
}

pub fn too_many() -> Error {
    limit("may hold at most 100,000 agents")
}

/// Refuses rows that do not line up with the header, and looks for the decimal mark.
pub fn survey<'a>(
    table: &Table<'a>,
    notices: &mut Vec<String>,
) -> Result<Option<Proof<'a>>, Error> {
    let header = &table.header;
    let mut row = header.clone();
    let (mut count, mut proof, mut unheaded) = (0, None, None);
    // Under `name,cost,weight`, the row `A,1,5,` has either a decimal comma or a spare comma at its end.
    // It is the latter if all rows are equally wide, and some row or decimal point rules out the former.
    let (mut doubt, mut width, mut even, mut ruled_out) = (None, None, true, false);
    while row.advance()? {
        count += 1;
        // Some rows may be summaries.
        if count > 2 * MAX_AGENTS {
            return Err(too_many());
        }
        table.check_quotes(&row)?;
        let split = |column: usize| is_split(table, &row, column);
        for column in (0..row.cells.len()).filter(|&i| {
            header.text(i).is_empty()
                && !row.text(i).is_empty()
                && table.column(Field::NAME) != Some(i)
        }) {
            let beyond = column >= header.cells.len();
            if split(column) || beyond {
                let split = if beyond {
                    (1..=column).find(|&column| split(column))
                } else {
                    Some(column)
                };
                return Err(table.misshapen(
                    &row,
                    column,
                    if split.is_some() { SPLIT } else { BEYOND },
                ));
            }
            unheaded.get_or_insert(column);
        }
        even &= *width.get_or_insert(row.cells.len()) == row.cells.len();
        if row.cells.len() > header.cells.len() {
            match (1..header.cells.len()).find(|&column| split(column)) {
                Some(column) => {
                    _ = doubt.get_or_insert_with(|| table.misshapen(&row, column, SPLIT))
                }
                None => ruled_out = true,
            }
        }
        proof = proof.or_else(|| {
            table
                .columns
                .iter()
                .filter(|column| column.0.is_numeric())
                .find_map(|&(_, column)| {
                    let text = row.text(column);
                    Some(Proof {
                        mark: Written::new(text).proof()?,
                        row: row.number,
                        text,
                    })
                })
        });
    }
    if let Some(column) = unheaded {
        notices.push(format!(
            "Ignored the cells under no heading, as in column {}.",
            table.label(column)
        ));
    }
    match doubt {
        Some(error) if !(even && (ruled_out || proof.is_some())) => Err(error),
        _ => Ok(proof),
    }
}

/// Whether a cell could be the rest of a number that starts in the cell before it.
fn is_split(table: &Table, row: &Rows, column: usize) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    row.separator == b','
        && table
            .columns
            .iter()
            .any(|&(field, number)| field.is_numeric() && number + 1 == column)
        && row.text(column - 1).ends_with(is_digit)
        && row.text(column).starts_with(is_digit)
}
