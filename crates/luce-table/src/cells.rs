//! From text to rows of cells.
//!
//! General CSV readers hide what matters here: empty lines, which a spreadsheet numbers, whether a
//! cell was quoted, and quotes that never close.

use luce::Error;

use crate::limit;

/// As many as Excel has. It bounds the memory that a row takes.
const MAX_COLUMNS: usize = 16_384;

/// Spaces, invisible marks, and the end-of-file character of DOS.
fn is_padding(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(
            letter,
            '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{1A}'
        )
}

/// The text without padding at either end.
pub fn trim(text: &str) -> &str {
    text.trim_matches(is_padding)
}

/// One cell.
#[derive(Clone, Copy, Default)]
pub struct Cell<'a> {
    /// Without its padding. If quoted, all that is between the quotes, with inner quotes still doubled.
    pub text: &'a str,
    pub quoted: bool,
}

/// A cursor over the rows that are not blank. It holds one row at a time.
#[derive(Clone)]
pub struct Rows<'a> {
    /// The text after this row.
    pub rest: &'a str,
    pub separator: u8,
    /// This row's number in a spreadsheet, from 1.
    pub number: usize,
    pub cells: Vec<Cell<'a>>,
    /// The first cell of this row whose quote does not close. It was read as if it had no quote.
    pub unclosed: Option<usize>,
    /// Whether a blank row is just above this one.
    pub after_gap: bool,
}

impl<'a> Rows<'a> {
    /// A cursor before the first row. The separator is ASCII.
    pub fn new(text: &'a str, separator: u8) -> Self {
        Self {
            rest: text,
            separator,
            number: 0,
            cells: Vec::new(),
            unclosed: None,
            after_gap: false,
        }
    }

    /// The trimmed text in a column; empty past the end of the row.
    pub fn text(&self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| trim(cell.text))
    }

    /// The first column at or after `from` that holds something.
    pub fn filled(&self, from: usize) -> Option<usize> {
        (from..self.cells.len()).find(|&column| !self.text(column).is_empty())
    }

    /// Moves to the next row that holds something, if there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        self.after_gap = false;
        while !self.rest.is_empty() {
            self.number += 1;
            self.cells.clear();
            self.unclosed = None;
            let mut more = !matches!(self.rest.as_bytes()[0], b'\r' | b'\n');
            while more {
                if self.cells.len() == MAX_COLUMNS {
                    return Err(limit(format!(
                        "(row {}): may have at most 16,384 columns",
                        self.number
                    )));
                }
                let cell = self.cell();
                self.cells.push(cell);
                more = self.skip(self.separator);
            }
            self.skip(b'\r');
            self.skip(b'\n');
            if self.filled(0).is_none() {
                self.after_gap = true;
            } else if !self.is_rule() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the row is only a line, as under the header of a Markdown table, or its code fence.
    fn is_rule(&self) -> bool {
        let drawn =
            |cell: &Cell| !cell.quoted && cell.text.bytes().all(|byte| b"-:+ ".contains(&byte));
        let first = self.cells[0].text;
        self.cells.iter().all(drawn) && (self.separator == b'|' || first.contains("---"))
            || self.cells.len() == 1 && first.starts_with("```")
    }

    fn skip(&mut self, byte: u8) -> bool {
        let found = self.rest.as_bytes().first() == Some(&byte);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// Splits text at its first separator or line end.
    fn split(&self, text: &'a str) -> (&'a str, &'a str) {
        let end = text
            .bytes()
            .position(|byte| byte == self.separator || byte == b'\r' || byte == b'\n');
        text.split_at(end.unwrap_or(text.len()))
    }

    /// Takes one cell, and stops before the separator or line end that follows it.
    fn cell(&mut self) -> Cell<'a> {
        let start = self.rest;
        let (plain, rest) = self.split(start);
        let text = trim(plain);
        self.rest = rest;
        if text.starts_with('"') {
            let inner = start.split_once('"').map_or("", |(_, inner)| inner);
            let close = closing_quote(inner);
            if let Some(close) = close {
                let (tail, rest) = self.split(&inner[close + 1..]);
                if trim(tail).is_empty() {
                    self.rest = rest;
                    return Cell {
                        text: &inner[..close],
                        quoted: true,
                    };
                }
            }
            // Quotes that close within the cell, as in `"Big" lab`, are part of its text.
            if close.is_none_or(|close| close >= text.len() - 1) {
                self.unclosed.get_or_insert(self.cells.len());
            }
        }
        Cell {
            text,
            quoted: false,
        }
    }
}

/// Where the first quote is that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find('"')?;
        if text.as_bytes().get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}
