//! A sponsor's table: on each row a team's name, a reward and perhaps a worth, under any headings or none.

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

/// The columns are chosen from this many rows.
const SAMPLE: usize = 30;

fn is_number(row: &Rows, column: usize) -> bool {
    Written::new(row.text(column)).is_number()
}

/// A table's headings, and its first rows.
struct Start<'a> {
    header: Rows<'a>,
    rows: Vec<Rows<'a>>,
    /// The first column of text, and the columns of numbers after it.
    name: usize,
    numbers: Vec<usize>,
}

impl<'a> Start<'a> {
    /// Passes over any title. The next row has the headings, unless it has an amount or something like one.
    fn find(text: &'a str, separator: u8) -> Option<Self> {
        let mut row = Rows::new(text, separator);
        let (mut header, mut rows) = (row.clone(), Vec::new());
        let mut has_headings = false;
        while rows.len() < SAMPLE && row.advance().ok()? {
            let second = row.filled(0).and_then(|first| row.filled(first + 1));
            let has_amount = |column: usize| {
                is_number(&row, column)
                    || !has_headings_words(row.text(column))
                        && row.text(column).contains(char::is_numeric)
            };
            match second {
                None if rows.is_empty() => header = row.clone(),
                Some(second)
                    if rows.is_empty()
                        && !has_headings
                        && !(second..row.cells.len()).any(has_amount) =>
                {
                    (header, has_headings) = (row.clone(), true);
                }
                _ => rows.push(row.clone()),
            }
        }
        let width = rows.iter().map(|row| row.cells.len()).max()?;
        let has_numbers = |&column: &usize| {
            2 * rows.iter().filter(|row| is_number(row, column)).count() >= rows.len()
        };
        let name =
            (0..width).find(|column| !has_numbers(column) && !rows[0].text(*column).is_empty())?;
        let numbers: Vec<usize> = (name..width).filter(has_numbers).collect();
        if !has_headings {
            header.cells = vec![
                Cell {
                    text: "a column",
                    quoted: false
                };
                width
            ];
        }
        (!numbers.is_empty()).then_some(Self {
            header,
            rows,
            name,
            numbers,
        })
    }

    /// Finds a column of numbers whose heading has one of these words.
    fn headed(&self, words: &[&str]) -> Option<usize> {
        let is_headed = |column: &usize| {
            words
                .iter()
                .any(|word| mentions(self.header.text(*column), word))
        };
        self.numbers.iter().copied().find(is_headed)
    }
}

const FOR_REWARD: [&str; 4] = ["reward", "cost", "prize", "chance"];
const FOR_WORTH: [&str; 2] = ["worth", "value"];

fn has_headings_words(text: &str) -> bool {
    FOR_REWARD
        .iter()
        .chain(&FOR_WORTH)
        .any(|word| mentions(text, word))
}

/// Parts a row that was typed with spaces, such as `Lab 2 250 900`, before each of its last two amounts.
fn tabs_before_amounts(text: &str) -> String {
    let in_cells = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        let last_two = words.iter().skip(1).rev().take(2);
        let amounts = last_two
            .take_while(|word| Written::new(word).is_number())
            .count();
        let (name, amounts) = words.split_at(words.len() - amounts);
        format!("{}\t{}\n", name.join(" "), amounts.join("\t"))
    };
    text.lines().map(in_cells).collect()
}

/// Reads a sponsor's table. Headings such as "reward" and "worth" say which column is which, and
/// otherwise the numbers are taken in their order.
pub fn read_teams(bytes: &[u8], mark: Option<Mark>) -> Result<Teams, Refusal> {
    let mut notices = Vec::new();
    let text = decode::text(bytes, &mut notices)?;
    let (_, text) = dialect::separators(&text);
    // In `North lab, 90,000`, only a comma with a space after it parts two cells.
    let spaced = if text.contains('"') {
        String::new()
    } else {
        text.replace(", ", "\t")
    };
    let worded = tabs_before_amounts(text);
    let ways = [
        (text, b'\t'),
        (text, b';'),
        (text, b'|'),
        (&spaced, b'\t'),
        (text, b','),
        (&worded, b'\t'),
    ];
    let start = (ways.into_iter())
        .find_map(|(text, separator)| Start::find(text, separator))
        .ok_or_else(|| invalid("needs a row for each team, with its name and then its reward, as in: North lab, 90000"))?;
    let first_but = |taken: Option<usize>| {
        start
            .numbers
            .iter()
            .copied()
            .find(|&column| Some(column) != taken)
    };
    let headed_worth = start.headed(&FOR_WORTH);
    let reward =
        (start.headed(&FOR_REWARD).or(first_but(headed_worth))).unwrap_or(start.numbers[0]);
    let worth = headed_worth
        .filter(|&worth| worth != reward)
        .or(first_but(Some(reward)));

    let row = &start.rows[0];
    let example = |column: usize| shown(row.text(column));
    notices.push(format!(
        "Read {} as the reward that gives {} an even chance.",
        example(reward),
        example(start.name)
    ));
    notices.push(match worth {
        Some(worth) => format!("Read {} as what its solution is worth.", example(worth)),
        None => "The table does not say what the solutions are worth, so please check that.".into(),
    });
    let mut columns = vec![(Field::NAME, start.name), (Field::COST, reward)];
    let value = Field::all()
        .into_iter()
        .find(|field| field.heading == "value");
    columns.extend(value.zip(worth));
    let table = Table {
        header: start.header.clone(),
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
