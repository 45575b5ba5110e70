//! A class's answers, as a poll or a form gives them: a name and an effort in each row.
//!
//! Forms put whole questions in their headings and add columns of their own, so the columns are
//! known by a word in the heading or else by what they hold. A bad row is named and passed over.

use luce::Error;

use crate::cells::{Rows, trim};
use crate::dialect::separators;
use crate::headings::mentions;
use crate::numbers::Written;
use crate::write::unguard;
use crate::{decode, invalid, limit, shown};

const MOST_ROWS: usize = 50_000;

/// How many bad rows are named.
const NAMED: usize = 12;

/// One row's answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub name: String,
    /// From 0 to 1.
    pub effort: f64,
    /// The scale of the cost, if a column gives one.
    pub cost: Option<f64>,
}

/// The answers in their order. A student may have several.
#[derive(Clone, Debug, PartialEq)]
pub struct Answers {
    /// At least one.
    pub answers: Vec<Answer>,
    /// What was passed over, as sentences for the user.
    pub notices: Vec<String>,
}

/// A row's number in a spreadsheet, and its cells.
type Row = (usize, Vec<String>);

/// `0.3`, `0,3` or `30%`. No effort is in the thousands, so either mark is a decimal one.
fn effort(text: &str) -> Option<f64> {
    let (digits, unit) = text
        .strip_suffix(['%', '％'])
        .map_or((text, 1.0), |digits| (trim(digits), 100.0));
    let written = Written::new(digits);
    [written.point, written.comma]
        .into_iter()
        .flatten()
        .map(|number| number / unit + 0.0)
        .find(|p| (0.0..=1.0).contains(p))
}

fn rows(text: &str, separator: u8) -> Result<Vec<Row>, Error> {
    let (mut cursor, mut rows) = (Rows::new(text, separator), Vec::new());
    while cursor.advance()? {
        let mut cells: Vec<String> = cursor
            .cells
            .iter()
            .map(|cell| trim(cell.text).replace("\"\"", "\""))
            .collect();
        // A line of a chat has no separator but a space or a colon.
        if let [only] = &cells[..]
            && let Some((name, rest)) = only.replace(" %", "%").rsplit_once([' ', ':'])
        {
            cells = vec![name.trim_end_matches([' ', ':']).into(), rest.into()];
        }
        rows.push((cursor.number, cells));
        if rows.len() > MOST_ROWS {
            return Err(limit("may hold at most 50,000 rows"));
        }
    }
    Ok(rows)
}

fn cell(row: &Row, column: usize) -> &str {
    row.1.get(column).map_or("", String::as_str)
}

/// The first column whose heading has one of these words, trying them in turn.
fn headed(header: Option<&Row>, words: &[&str], skip: &[Option<usize>]) -> Option<usize> {
    let cells = &header?.1;
    words.iter().find_map(|word| {
        (0..cells.len()).find(|&k| mentions(&cells[k], word) && !skip.contains(&Some(k)))
    })
}

struct Columns {
    /// The index of the first row under the header.
    first: usize,
    name: usize,
    effort: usize,
    cost: Option<usize>,
    /// How many cells a row has.
    width: usize,
}

fn columns(rows: &[Row]) -> Option<Columns> {
    const EFFORTS: [&str; 4] = ["effort", "chance", "probability", "p"];
    let answered = rows
        .iter()
        .position(|row| row.1.iter().any(|text| effort(text).is_some()))?;
    let titled = |row: &&Row| {
        row.1.len() > 1 && headed(Some(row), &["effort", "name", "chance"], &[]).is_some()
    };
    let place = (0..answered).rev().find(|&k| titled(&&rows[k]));
    let header = place.map(|k| &rows[k]);
    let body = &rows[place.map_or(0, |k| k + 1)..];
    let width = header.map_or(rows[answered].1.len(), |header| header.1.len());
    let count = |column: usize, test: &dyn Fn(&str) -> bool| {
        body.iter()
            .take(500)
            .filter(|row| test(cell(row, column)))
            .count()
    };
    let named = headed(header, &EFFORTS[..1], &[]);
    let cost = headed(header, &["cost"], &[named]);
    let fullest = || {
        (0..width)
            .filter(|&k| Some(k) != cost)
            .rev()
            .max_by_key(|&k| count(k, &|text| effort(text).is_some()))
    };
    let effort = headed(header, &EFFORTS, &[cost]).or_else(fullest)?;
    // A timestamp starts with a digit, and a name with a letter.
    let wordiest = || {
        (0..width)
            .filter(|&k| k != effort && Some(k) != cost)
            .rev()
            .max_by_key(|&k| count(k, &|text| text.starts_with(char::is_alphabetic)))
    };
    let name = headed(header, &["name", "student"], &[cost, Some(effort)])
        .filter(|&k| count(k, &|text| !text.is_empty()) > 0)
        .or_else(wordiest)?;
    Some(Columns {
        first: rows.len() - body.len(),
        name,
        effort,
        cost,
        width,
    })
}

fn answer(row: &Row, columns: &Columns, separator: u8) -> Result<Answer, String> {
    let mut row = row.clone();
    // Between commas, `0,3` has become two cells.
    let (whole, rest) = (cell(&row, columns.effort), cell(&row, columns.effort + 1));
    let spare = row.1.len() > columns.width
        || columns.first == 0 && whole == "0" && row.1.len() == columns.effort + 2;
    if separator == b','
        && spare
        && whole.bytes().all(|byte| byte.is_ascii_digit())
        && rest.starts_with(|c: char| c.is_ascii_digit())
    {
        let rest = row.1.remove(columns.effort + 1);
        row.1[columns.effort] += &format!(",{rest}");
    }
    let (name, typed) = (
        unguard(cell(&row, columns.name)),
        cell(&row, columns.effort),
    );
    let who = format!("Row {} ({})", row.0, shown(name));
    if name.is_empty() {
        return Err(format!("Row {} has no name.", row.0));
    }
    let effort = effort(typed).ok_or_else(|| {
        format!(
            "{who}: {} is no effort from 0 to 1, such as 0.3 or 30%.",
            shown(typed)
        )
    })?;
    let cost = match columns
        .cost
        .map(|column| cell(&row, column))
        .filter(|text| !text.is_empty())
        .map(|text| (text, Written::new(text)))
    {
        None => None,
        Some((
            text,
            Written {
                point: Some(point),
                comma: Some(comma),
                ..
            },
        )) if point != comma && (separator != b',' || text.contains(',')) => {
            return Err(format!(
                "{who}: the cost {} could be {point} or {comma}.",
                shown(text)
            ));
        }
        Some((text, written)) => Some(
            written
                .point
                .or(written.comma)
                .filter(|cost| *cost > 0.0 && cost.is_finite())
                .ok_or_else(|| {
                    format!("{who}: the cost {} must be a number above 0.", shown(text))
                })?,
        ),
    };
    Ok(Answer {
        name: name.split_whitespace().collect::<Vec<&str>>().join(" "),
        effort,
        cost,
    })
}

fn gather(rows: &[Row], separator: u8) -> Option<Answers> {
    let columns = columns(rows)?;
    let (mut answers, mut faults) = (Vec::new(), Vec::new());
    for row in &rows[columns.first..] {
        match answer(row, &columns, separator) {
            Err(fault) => faults.push(fault),
            Ok(answer) => answers.push(answer),
        }
    }
    let unnamed = faults.len().saturating_sub(NAMED);
    faults.truncate(NAMED);
    faults.extend((unnamed > 0).then(|| format!("{unnamed} more rows were passed over.")));
    Some(Answers {
        answers,
        notices: faults,
    })
}

/// Reads a class's answers. It fails only if no row has both a name and an effort.
pub fn read_answers(bytes: &[u8]) -> Result<Answers, Error> {
    let mut notices = Vec::new();
    let text = decode::text(bytes, &mut notices)?;
    let (candidates, text) = separators(&text);
    let mut best = Answers {
        answers: Vec::new(),
        notices: Vec::new(),
    };
    // The separator is the one that gives the most answers. A comma comes last, as it is also a decimal
    // mark, and where none is in the text, the lines are those of a chat.
    let present = b"\t;|:,"
        .iter()
        .copied()
        .filter(|mark| candidates.contains(mark) && text.as_bytes().contains(mark));
    for separator in present.chain([b'\t']) {
        if let Some(found) = gather(&rows(text, separator)?, separator).filter(|found| {
            found.answers.len() > best.answers.len()
                || best.notices.is_empty() && best.answers.is_empty()
        }) {
            best = found;
        }
    }
    if best.answers.is_empty() {
        return Err(invalid(
            format!(
                "has no row with a name and an effort, such as \"Ada, 0.3\". {}",
                best.notices.first().map_or("", String::as_str)
            )
            .trim_end(),
        ));
    }
    best.notices.extend(notices);
    Ok(best)
}
