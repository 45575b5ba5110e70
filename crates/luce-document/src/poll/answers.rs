//! Each student's latest answer.

use std::collections::BTreeMap;

use luce_table::Row;

use super::cells::{Number, Time, is_anonymous, name_key};
use super::{Columns, Table};
use crate::refusal::quoted;
use crate::{Typed, read_typed};

const LONGEST_NAME: usize = 80;

/// Texts are empty where the poll does not give them.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub row: usize,
    /// Never an address, as the room sees it.
    pub name: String,
    /// An address or an ID, as a key.
    pub identity: String,
    pub effort: f64,
    pub team: String,
    pub role: String,
    /// The scale of the student's own cost.
    pub cost: Option<f64>,
    /// The rows of the same student's earlier answers.
    pub replaces: Vec<usize>,
    /// A number that grows with the time of the answer, or 0.
    pub time: f64,
}

pub struct Answers {
    /// In the order in which the students first appear.
    pub answers: Vec<Answer>,
    /// A sentence for each row that has no answer.
    pub left_out: Vec<String>,
}

/// Enough of an address or an ID for its owner to know it on the room's screen.
fn masked(identity: &str) -> String {
    let local: Vec<char> = identity
        .chars()
        .take_while(|&letter| letter != '@')
        .collect();
    let shown = (local.len() / 2).min(4);
    let [start, end] = [
        &local[..shown / 2],
        &local[local.len() - shown.div_ceil(2)..],
    ]
    .map(String::from_iter);
    if identity.is_empty() {
        String::new()
    } else {
        format!("{start}…{end}")
    }
}

struct Reader<'a> {
    columns: &'a Columns,
    is_day_first: bool,
}

impl Reader<'_> {
    fn name(&self, row: &Row) -> String {
        let parts = self.columns.names[self.columns.name]
            .iter()
            .map(|&column| row.cell(column));
        let words: Vec<&str> = parts
            .filter(|part| !is_anonymous(part))
            .flat_map(str::split_whitespace)
            .collect();
        words.join(" ").chars().take(LONGEST_NAME).collect()
    }

    fn answer(&self, row: &Row) -> Result<Answer, String> {
        let columns = self.columns;
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let typed_name = self.name(row);
        let has_names = !columns.names[columns.name].is_empty();
        let given = Some(cell(columns.identity)).filter(|text| has_names && !is_anonymous(text));
        let identity = given
            .or(typed_name.split(' ').find(|word| word.contains('@')))
            .unwrap_or("");
        let words: Vec<&str> = typed_name
            .split(' ')
            .filter(|word| !word.contains('@'))
            .collect();
        let mut name = words.join(" ");
        if name.is_empty() || name == identity {
            name = masked(identity);
        }
        let place = match name.as_str() {
            "" => format!("Row {}", row.number),
            name => format!("Row {} (\"{name:.40}\")", row.number),
        };
        let reading = columns.efforts[columns.effort];
        let typed = row.cell(reading.column);
        let effort = Number::read(typed).and_then(|number| number.effort(reading.in_percent));
        let effort = effort.ok_or_else(|| match (typed, reading.in_percent) {
            ("", _) => format!("{place} has no effort."),
            (_, true) => format!("{place}: {} is no percentage from 0 to 100.", quoted(typed)),
            (_, false) => format!(
                "{place}: {} is no effort from 0 to 1, such as 0.3 or 30%.",
                quoted(typed)
            ),
        })?;
        let cost = match (cell(columns.cost), read_typed(cell(columns.cost), false)) {
            ("", _) => None,
            (_, Typed::Number { value }) if value > 0.0 => Some(value),
            (text, _) => {
                return Err(format!(
                    "{place}: the cost {} must be one number above 0.",
                    quoted(text)
                ));
            }
        };
        Ok(Answer {
            row: row.number,
            name,
            identity: name_key(identity),
            effort,
            team: name_key(cell(columns.team)),
            role: cell(columns.role).into(),
            cost,
            replaces: Vec::new(),
            time: Time::read(cell(columns.time)).map_or(0.0, |time| time.order(self.is_day_first)),
        })
    }
}

impl Answer {
    /// Takes another answer of the same student. The later counts, by its time or else by its row.
    fn merge(&mut self, mut other: Self) {
        if other.time >= self.time || other.time == 0.0 {
            std::mem::swap(self, &mut other);
        }
        self.replaces
            .extend(other.replaces.iter().chain([&other.row]));
    }
}

impl Answers {
    /// The rows `apart` are of other students than their namesakes.
    pub fn read(table: &Table, columns: &Columns, apart: &[usize]) -> Self {
        let mut times = columns
            .time
            .into_iter()
            .flat_map(|column| table.cells(column))
            .filter_map(Time::read);
        let reader = Reader {
            columns,
            is_day_first: times.any(|time| time.is_day_first),
        };
        let (mut answers, mut left_out) = (Vec::<Answer>::new(), Vec::new());
        let mut places: BTreeMap<String, usize> = BTreeMap::new();
        for row in &table.rows {
            let mut answer = match reader.answer(row) {
                Ok(answer) => answer,
                Err(fault) => {
                    left_out.push(fault);
                    continue;
                }
            };
            if apart.contains(&row.number) {
                let mut numbered = (2..).map(|number| format!("{} ({number})", answer.name));
                answer.name = numbered
                    .find(|name| !places.contains_key(&name_key(name)))
                    .unwrap_or_default();
            }
            let key = match answer.identity.as_str() {
                "" => name_key(&answer.name),
                identity => format!("@{identity}"),
            };
            let place = if key.is_empty() {
                answers.len()
            } else {
                *places.entry(key).or_insert(answers.len())
            };
            match answers.get_mut(place) {
                Some(earlier) => earlier.merge(answer),
                None => answers.push(answer),
            }
        }
        Self { answers, left_out }
    }
}
