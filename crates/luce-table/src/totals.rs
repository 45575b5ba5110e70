//! Telling a row of totals from an agent.

use crate::cells::Rows;
use crate::dialect::Table;
use crate::fields::Field;
use crate::listed;

const LABELS: &str =
    "total totals subtotal sum average totale totaal totalt summe gesamt somme suma summa";

/// How much a cell reads like the label of a total.
#[derive(Clone, Copy, PartialEq)]
pub enum Label {
    /// `Total`, `Sum:` or `Grand total`.
    Plain,
    /// `Total cost`, but also `Total Energies`.
    Possible,
}

impl Label {
    pub fn of(text: &str) -> Option<Self> {
        let mut words = text.split([' ', ':']).filter(|word| !word.is_empty());
        let first = words.find(|word| !word.eq_ignore_ascii_case("grand"))?;
        listed(LABELS, first).then(|| {
            if words.next().is_none() {
                Self::Plain
            } else {
                Self::Possible
            }
        })
    }

    /// The label of a row and its column: the name, or the first cell of a row without a name.
    pub fn find<'a>(table: &Table<'a>, row: &Rows<'a>) -> Option<(Self, usize)> {
        let column = table
            .column(Field::NAME)
            .filter(|&column| !row.text(column).is_empty())
            .or(row.filled(0))?;
        // A spreadsheet quotes all text or only what needs it. Quotes on the name alone mean an agent.
        let is_quoted = |row: &Rows| row.cells.get(column).is_some_and(|cell| cell.quoted);
        let deliberate = is_quoted(row) && !is_quoted(&table.header);
        Some((Self::of(row.text(column)).filter(|_| !deliberate)?, column))
    }
}

/// Whether a number is this sum, allowing for cells that were saved rounded.
pub fn is_sum(number: f64, sum: f64) -> bool {
    (number - sum).abs() < 0.005 * sum
}
