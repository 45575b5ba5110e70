//! A sponsor's table: on each row a team's name, a reward and perhaps a worth, under any headings or none.

use luce::Error;
use luce_scenario::Scenario;

use crate::cells::{Cell, Rows};
use crate::fields::Field;
use crate::numbers::Written;
use crate::table::Table;
use crate::{Mark, Refusal, decode, dialect, invalid, mentions, rows, shown};

/// A sponsor's table that has been read.
pub struct Teams {
    /// The rewards are its costs, and the worths its values.
    pub scenario: Scenario,
    pub has_worths: bool,
    /// The currency of the first reward, if that has one.
    pub currency: String,
    pub notices: Vec<String>,
}

/// How many rows are searched for the first team.
const MOST_TITLE_ROWS: usize = 20;

/// Finds the first row with a name and then a number. Returns the row before it, or a row of made-up headings.
fn first_team(text: &str, separator: u8) -> Option<(Rows<'_>, Rows<'_>, Vec<usize>)> {
    let mut row = Rows::new(text, separator);
    for _ in 0..MOST_TITLE_ROWS {
        let mut header = row.clone();
        row.advance().ok().filter(|&has_row| has_row)?;
        let is_number = |column: &usize| Written::new(row.text(*column)).is_number();
        let name =
            (0..row.cells.len()).find(|column| !row.text(*column).is_empty() && !is_number(column));
        let numbers = (name.unwrap_or(usize::MAX)..row.cells.len()).filter(is_number);
        let columns: Vec<usize> = name.into_iter().chain(numbers).collect();
        if columns.len() > 1 {
            if header.cells.len() < 2 {
                let text = "a column";
                header.cells = vec![
                    Cell {
                        text,
                        quoted: false
                    };
                    row.cells.len()
                ];
            }
            return Some((header, row, columns));
        }
    }
    None
}

/// Reads a sponsor's table. A column whose heading says "worth" or "value" has the worths, and
/// otherwise the numbers are taken in their order.
pub fn read_teams(bytes: &[u8], mark: Option<Mark>) -> Result<Teams, Refusal> {
    let mut notices = Vec::new();
    let text = decode::text(bytes, &mut notices)?;
    let (_, text) = dialect::separators(&text);
    // A comma may also be part of a number or a name, so it is tried last.
    let found = b"\t;|,"
        .iter()
        .find_map(|&separator| first_team(text, separator));
    let (header, row, columns) = found.ok_or_else(|| -> Error {
        invalid(
            "needs a row for each team, with its name and then its reward, as in: North lab, 90000",
        )
    })?;
    let says_worth = |column: &&usize| {
        ["worth", "value"]
            .iter()
            .any(|word| mentions(header.text(**column), word))
    };
    let (name, numbers) = (columns[0], &columns[1..]);
    let reward = *numbers
        .iter()
        .find(|column| !says_worth(column))
        .unwrap_or(&numbers[0]);
    let mut others = numbers.iter().filter(|&&column| column != reward);
    let worth = others.clone().find(says_worth).or(others.next()).copied();

    let example = |column: usize| shown(row.text(column));
    notices.push(format!(
        "Read {} as the reward that gives {} an even chance.",
        example(reward),
        example(name)
    ));
    notices.push(match worth {
        Some(worth) => format!("Read {} as what its solution is worth.", example(worth)),
        None => "The table does not say what the solutions are worth, so please check that.".into(),
    });
    let mut columns = vec![(Field::NAME, name), (Field::COST, reward)];
    let value = Field::all()
        .into_iter()
        .find(|field| field.heading == "value");
    columns.extend(value.zip(worth));
    let table = Table {
        header,
        columns,
        titled: false,
        is_by_position: true,
    };
    Ok(Teams {
        scenario: rows::scenario(&table, mark, &mut notices)?,
        has_worths: worth.is_some(),
        currency: Written::new(row.text(reward)).currency.into(),
        notices,
    })
}
