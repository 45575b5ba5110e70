//! Finding the rows of answers in pasted text, and their headings.

use luce_table::{Row, grids, mentions};

use crate::Unreadable;
use crate::cells::{Number, could_be_effort};
use crate::chat;
use crate::memory::fingerprint;

/// Words that make a row a header, wherever it stands.
const HEADING_WORDS: [&str; 9] = [
    "name",
    "effort",
    "email",
    "timestamp",
    "response",
    "answer",
    "student",
    "chance",
    "choice",
];

/// No poll has more columns. Those beyond are passed over.
const MOST_COLUMNS: usize = 200;

#[derive(Default)]
pub struct Table {
    /// The columns' headings, or none if the table has no header.
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
    /// Whether other rows with numbers were passed over as another table.
    pub has_others: bool,
    /// The header's row, if only its place shows it to be one.
    pub unsure_header: Option<usize>,
    /// Whether the rows are a chat's messages, which are in the order in which they were sent.
    pub is_chat: bool,
}

fn has_number(row: &Row) -> bool {
    row.cells
        .iter()
        .any(|cell| Number::read_answer(cell).is_some())
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// How many of the row's cells have a word that is usual in a heading.
fn heading_words(row: &Row) -> usize {
    let is_heading = |cell: &&String| HEADING_WORDS.iter().any(|word| mentions(cell, word));
    row.cells.iter().filter(is_heading).count()
}

/// Whether the row holds an export's own notes on its columns, such as `{"ImportId": "Q1"}`.
fn is_metadata(row: &Row) -> bool {
    (row.cells.iter()).all(|cell| cell.is_empty() || cell.starts_with('{'))
}

impl Table {
    /// Reads the text as cells with each separator, and as a chat. The reading with the most answers
    /// wins, and cells win a tie.
    pub fn read(text: &str) -> Result<Self, Unreadable> {
        let grids = grids(text).map_err(Unreadable::Cells)?.into_iter();
        let mut readings: Vec<Self> = grids
            .map(|(separator, rows)| Self::among(rows, separator))
            .collect();
        // A long sheet with headings is no chat, and reading it as one would take as long again.
        if let Some(place) = readings.iter().position(Self::is_long_sheet) {
            return Ok(readings.swap_remove(place));
        }
        let chat = Self::of_chat(text);
        let has_senders =
            chat.rows.iter().any(has_number) && chat.rows.iter().all(|row| !row.cell(1).is_empty());
        // If every line has a sender, a comma or a tab is part of a message.
        let cuts_messages = |table: &Self| table.rows.iter().any(|row| filled(row) == 1);
        readings.retain(|table| !(has_senders && cuts_messages(table)));
        readings.push(chat);
        let best = readings
            .into_iter()
            .rev()
            .max_by_key(Self::merit)
            .filter(|table| table.merit() > 0);
        best.ok_or(Unreadable::NoAnswers)
    }

    /// Whether it has known words as headings, and hundreds of rows of which nearly all hold an answer.
    fn is_long_sheet(&self) -> bool {
        const LONG: usize = 300;
        let has_answer =
            |row: &&Row| filled(row) > 1 && row.cells.iter().any(|cell| could_be_effort(cell));
        self.headings.len() > 1
            && self.unsure_header.is_none()
            && 10 * self.rows.iter().take(LONG).filter(has_answer).count() > 9 * LONG
    }

    fn of_chat(text: &str) -> Self {
        let mut rows = chat::rows(text);
        // What is said before the first answer is the question, or a greeting.
        rows.drain(..rows.iter().position(has_number).unwrap_or(0));
        let question = text.lines().next().filter(|_| {
            rows.first()
                .is_some_and(|row| row.number > 1 && row.cell(1).is_empty())
        });
        let headings = ["Time", "Name", question.unwrap_or("Message").trim()];
        Self {
            headings: headings.map(str::to_owned).into(),
            is_chat: rows.iter().any(|row| !row.cell(0).is_empty()),
            rows,
            ..Self::default()
        }
    }

    /// How many cells of the fullest column could be efforts. An answer counts for more with other cells beside it.
    fn merit(&self) -> usize {
        let merit_of = |column: usize| -> usize {
            let answered = self
                .rows
                .iter()
                .filter(|row| could_be_effort(row.cell(column)));
            answered
                .map(|row| if filled(row) > 1 { 3 } else { 2 })
                .sum()
        };
        (0..self.width()).map(merit_of).max().unwrap_or(0)
    }

    /// The last table among the rows. An export often has a title or a summary above its answers.
    fn among(rows: Vec<Row>, separator: u8) -> Self {
        let mut table = Self::default();
        // The rows without a number since the start or the last blank row, if none with one has followed.
        let mut preamble = Some(Vec::new());
        let mut rows = rows.into_iter().filter(|row| !is_metadata(row)).peekable();
        while let Some(row) = rows.next() {
            if row.after_gap && preamble.is_none() {
                preamble = Some(Vec::new());
            }
            match &mut preamble {
                _ if row.cells == table.headings => {}
                Some(above) if !has_number(&row) => above.push(row),
                _ if rows
                    .peek()
                    .is_some_and(|next| table.is_headed_anew(&row, next)) =>
                {
                    table.has_others |= !table.rows.is_empty();
                    (table.rows, table.headings) = (Vec::new(), row.cells);
                    (table.unsure_header, preamble) = (None, None);
                }
                _ => {
                    table.take_preamble(preamble.take().unwrap_or_default(), &row);
                    table.rows.push(row);
                }
            }
        }
        table
            .rows
            .extend(preamble.into_iter().flatten().filter(|row| filled(row) > 1));
        if separator == b',' {
            table.join_decimals();
        }
        table
    }

    /// Whether `row` is a header although it has a number, such as a question's points, or stands right
    /// under other rows. It must have two different heading words, and a word where the `next` row has a number.
    /// Under a row of its own shape, it is only a student's odd answer.
    fn is_headed_anew(&self, row: &Row, next: &Row) -> bool {
        let is_used = |word: &&&str| {
            (row.cells.iter()).any(|cell| !cell.contains('@') && mentions(cell, word))
        };
        let heads_numbers = |(heading, cell): (&String, &String)| {
            !heading.is_empty()
                && Number::read_answer(heading).is_none()
                && Number::read(cell).is_some()
        };
        let is_new_shape = match self.rows.last() {
            Some(last) => {
                filled(last) + 1 < filled(row)
                    || self.headings.len() != row.cells.len() && last.cells.len() != row.cells.len()
            }
            None => true,
        };
        is_new_shape
            && HEADING_WORDS.iter().filter(is_used).count() > 1
            && row.cells.iter().zip(&next.cells).any(heads_numbers)
    }

    /// Starts a new table if the rows above the one with a number, `first`, hold a header.
    fn take_preamble(&mut self, mut above: Vec<Row>, first: &Row) {
        // Without a known word, a header could also be the first student's row, with a bad effort.
        let is_personal =
            |cell: &String| cell.contains('@') || cell.matches(char::is_numeric).count() > 3;
        let could_head = |row: &Row| {
            filled(row) >= filled(first).min(2)
                && row.cells.len() + 1 >= first.cells.len()
                && !row.cells.iter().any(is_personal)
        };
        // Some exports have a row of codes and then a row of words. The most heading-like row counts.
        let by_words = (0..above.len())
            .rev()
            .filter(|&place| filled(&above[place]) > 1 && heading_words(&above[place]) > 0)
            .max_by_key(|&place| heading_words(&above[place]));
        let by_place = || {
            above
                .iter()
                .rposition(could_head)
                .filter(|_| self.rows.is_empty())
        };
        if let Some(place) = by_words.or_else(by_place) {
            self.unsure_header = by_words.is_none().then_some(above[place].number);
            self.has_others |= !self.rows.is_empty();
            self.rows = above.split_off(place + 1);
            self.headings = above.swap_remove(place).cells;
        } else {
            self.rows
                .extend(above.into_iter().filter(|row| filled(row) > 1));
        }
    }

    /// Between commas, `0,3` has become two cells.
    fn join_decimals(&mut self) {
        let is_split = |pair: &[String]| {
            let fraction = pair[1].trim_end_matches('%');
            pair[0] == "0"
                && !fraction.is_empty()
                && fraction.bytes().all(|byte| byte.is_ascii_digit())
        };
        for row in self
            .rows
            .iter_mut()
            .filter(|row| row.cells.len() > self.headings.len())
        {
            if let Some(at) = row.cells.windows(2).position(is_split) {
                let fraction = row.cells.remove(at + 1);
                row.cells[at] += &format!(",{fraction}");
            }
        }
    }

    pub fn width(&self) -> usize {
        self.rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0)
            .min(MOST_COLUMNS)
    }

    /// Tables without headings are told apart by their width.
    pub fn fingerprint_of_headings(&self) -> String {
        fingerprint((0..self.width()).map(|column| self.heading(column)))
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// What a column is called in a menu. It shows none of the cells, as the room may see it.
    pub fn label(&self, column: usize) -> String {
        match self.heading(column) {
            heading if heading.is_empty() || self.unsure_header.is_some() => {
                format!("Column {}", column + 1)
            }
            heading => format!("{heading:.40}"),
        }
    }

    /// The cells of a column that hold something.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .map(move |row| row.cell(column))
            .filter(|cell| !cell.is_empty())
    }
}
