//! Telling rows that summarise others from agents.

use crate::cells::Rows;
use crate::fields::Field;
use crate::table::Table;
use crate::{Listing, listed, shown};

/// Words that make a summary of a row if its label ends with one, as `North Total` does.
const SUMMARIES: &str = "total totals subtotal sum average avg mean median totale totaal totalt summe gesamt \
    mittelwert somme moyenne summa 合计 总计 合計 итого";

/// Words that do so as a whole label.
const MARGINS: &str = "all (all) overall suma";

/// Words that may start a summary's label or a name, as in `Total Energies` and `Max`.
const HINTS: &str = "budget min max minimum maximum count sd std variance";

/// Follows the rows down the table.
#[derive(Default)]
pub struct Summaries {
    /// The costs of all agents so far, and of those since the last summary: their sum and number.
    above: [(f64, usize); 2],
    left_out: Listing,
    doubtful: Listing,
}

impl Summaries {
    /// Whether this row, with this cost, is to be left out. Any other counts as an agent.
    pub fn takes(&mut self, table: &Table, row: &Rows, cost: Option<f64>) -> bool {
        // No summary has a kind of cost, and every row that we write has one.
        if !table.text(row, Field::KIND).is_empty() {
            return false;
        }
        let label = match table.text(row, Field::NAME) {
            "" => row.filled(0).map_or("", |column| row.text(column)),
            name => name,
        };
        let mut words = label.split([' ', ':', '*']).filter(|word| !word.is_empty());
        let first = words.next().unwrap_or("");
        let last = words.next_back();
        let sure =
            listed(SUMMARIES, last.unwrap_or(first)) || last.is_none() && listed(MARGINS, first);
        let hinted = listed(SUMMARIES, first) || listed(HINTS, first);
        // Cells may have been saved rounded.
        let is_sum = self.above.iter().any(|&(sum, count)| {
            (count > 1 || hinted) && cost.is_some_and(|cost| (cost - sum).abs() < 0.005 * sum)
        });
        let name = || format!("row {} ({})", row.number, shown(label));
        if sure || hinted && (is_sum || row.after_gap && self.above[0].1 > 0) {
            self.left_out.add(name);
            self.above[1] = (0.0, 0);
            return true;
        }
        if is_sum || hinted {
            self.doubtful.add(|| {
                format!(
                    "{}{}",
                    name(),
                    if is_sum {
                        ", the sum of those above"
                    } else {
                        ""
                    }
                )
            });
        }
        self.above = self
            .above
            .map(|(sum, count)| (sum + cost.unwrap_or(0.0), count + 1));
        false
    }

    pub fn notices(self) -> impl Iterator<Item = String> {
        let left_out = self
            .left_out
            .text()
            .map(|rows| format!("Left out, as a total or an average and not an agent: {rows}."));
        let doubtful = self.doubtful.text().map(|rows| {
            format!(
                "Read as an agent, but please delete it if it is a total or an average: {rows}."
            )
        });
        left_out.into_iter().chain(doubtful)
    }
}
