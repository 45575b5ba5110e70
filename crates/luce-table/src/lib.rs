//! Agent tables, as spreadsheets save them: CSV, TSV or pasted cells, one agent a row.
//!
//! ```
//! let table = luce_table::read("Name;Cost\nNorth lab;1.250,50 €\n".as_bytes())?;
//! assert_eq!(table.scenario.agents[0].scale(), 1250.5);
//! # Ok::<(), luce::Error>(())
//! ```
//!
//! Reading goes from bytes to text (`decode`), finds the separator and the header (`dialect`, `headings`), splits
//! the text (`cells`), checks that the rows line up (`shape`) and makes an agent of each row
//! (`rows`, with `numbers` and `totals`).

mod cells;
mod decode;
mod dialect;
mod fields;
mod grid;
mod headings;
mod numbers;
mod refusal;
mod rows;
mod shape;
mod table;
mod teams;
mod totals;
mod write;

use luce::Error;
use luce_scenario::Scenario;

pub use decode::text as decode;
pub use grid::{Row, grids};
pub use headings::mentions;
pub use luce_digits::Mark;
pub use refusal::{Ambiguity, Refusal, quoted};
pub use teams::{Teams, read_teams};
pub use write::{number_cell, text_cell, write};

/// A table that has been read.
#[derive(Clone, Debug, PartialEq)]
pub struct Imported {
    /// Checked, with a budget of 1, a Luce contract and a linear objective.
    pub scenario: Scenario,
    /// What was left out or assumed, as sentences for the user.
    pub notices: Vec<String>,
}

/// Reads an agent table of at most 16 MB and 100,000 agents.
///
/// An error's path is a field, such as `agents[2].cost.scale`, or `table` for the whole. The rest of
/// its message gives the row as a spreadsheet numbers it, the column, the text and the cause.
pub fn read(bytes: &[u8]) -> Result<Imported, Error> {
    read_with(bytes, None).map_err(|refusal| refusal.error)
}

/// The same, with the decimal mark to take where the table itself does not show it.
pub fn read_with(bytes: &[u8], mark: Option<Mark>) -> Result<Imported, Refusal> {
    let mut notices = Vec::new();
    let text = decode::text(bytes, &mut notices)?;
    let table = dialect::table(&text, &mut notices)?;
    let scenario = rows::scenario(&table, mark, &mut notices)?;
    Ok(Imported { scenario, notices })
}

/// The headings of the columns that are read.
pub fn headings() -> Vec<&'static str> {
    fields::Field::all()
        .iter()
        .map(|field| field.heading)
        .collect()
}

/// An error in the table as a whole.
fn invalid(rest: impl Into<String>) -> Error {
    Error::invalid("table", rest)
}

/// A limit on the table as a whole.
fn limit(rest: impl Into<String>) -> Error {
    Error::Limit {
        path: "table".into(),
        limit: rest.into(),
    }
}

/// The user's text for a message: in quotes, short and on one line.
fn shown(text: &str) -> String {
    let mut letters = text
        .chars()
        .map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(40).collect();
    format!(
        "\"{start}{}\"",
        if letters.next().is_some() { "…" } else { "" }
    )
}

/// Whether `word` is in a list of words separated by spaces, in any letter case.
fn listed(list: &str, word: &str) -> bool {
    list.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|entry| entry.eq_ignore_ascii_case(word.as_bytes()))
}

/// A list for a notice, which names its first few items and counts the rest.
#[derive(Default)]
struct Listing {
    named: Vec<String>,
    count: usize,
}

impl Listing {
    fn add(&mut self, item: impl FnOnce() -> String) {
        self.count += 1;
        self.named.extend((self.count <= 8).then(item));
    }

    fn text(&self) -> Option<String> {
        let list = self.named.join(", ");
        match self.count - self.named.len() {
            0 => (self.count > 0).then_some(list),
            more => Some(format!("{list} and {more} more")),
        }
    }
}
