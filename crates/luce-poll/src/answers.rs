//! Each student's latest answer.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use luce_digits::{Mark, Typed, read_typed};
use luce_table::{Row, quoted};

use crate::cells::{Number, is_anonymous, name_key};
use crate::columns::Columns;
use crate::table::Table;
use crate::time::compare_times;

pub const LONGEST_NAME: usize = 80;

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
    /// The student whom the game knows this answer to be from.
    pub student: Option<Known>,
    /// Whether the answer seems to have been meant for the round before.
    pub is_late: bool,
    /// The timestamp as it was written.
    pub(crate) time: String,
}

/// A student who is in a game's roster.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub place: usize,
    /// The place of the student with whom this one was merged, or else the student's own place.
    pub counts_as: usize,
    pub played_last_round: bool,
}

/// What a game knows of its students.
pub trait Roster {
    /// Whether the answers' IDs are new for each response, and so name nobody.
    fn are_ids_useless(&self, answers: &[Answer]) -> bool;

    /// Whether several known students have this name.
    fn is_shared(&self, name: &str) -> bool;

    /// Lists the known students with this name, each with their address or ID.
    fn bearers(&self, name: &str) -> Vec<(Known, &str)>;

    /// For each answer, finds the known student whom it is from.
    fn recognise(&self, answers: &[Answer]) -> Vec<Option<Known>>;
}

/// A row that holds no valid answer.
pub struct LeftOut {
    /// The student whom the game knows the row to be from.
    pub student: Option<Known>,
    /// A sentence that names the row and its fault.
    pub reason: String,
}

#[derive(Default)]
pub struct Answers {
    pub answers: Vec<Answer>,
    pub left_out: Vec<LeftOut>,
    /// Whether some student gave different answers, and only the order of the rows says which is later.
    pub order_matters: bool,
}

/// Enough of an address or an ID for its owner to know it on the room's screen.
pub fn masked(identity: &str) -> String {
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

/// Returns the name that the room may see, and the student's address or ID.
fn name_and_identity(row: &Row, columns: &Columns) -> (String, String) {
    let parts = columns.name.iter().map(|&column| row.cell(column));
    let (addresses, words): (Vec<&str>, Vec<&str>) = parts
        .filter(|part| !is_anonymous(part))
        .flat_map(|part| part.trim_end_matches(':').split_whitespace())
        .partition(|word| word.contains('@'));
    let identity = (columns.identity.map(|column| row.cell(column)))
        .filter(|text| !columns.name.is_empty() && !is_anonymous(text))
        .or(addresses.first().copied())
        .unwrap_or("");
    let name: String = words.join(" ").chars().take(LONGEST_NAME).collect();
    if name.is_empty() || name == identity {
        (masked(identity), identity.into())
    } else {
        (name, identity.into())
    }
}

/// Reads an effort, or says what is wrong with it.
fn read_effort(typed: &str, in_percent: bool) -> Result<f64, String> {
    // "+1" agrees with someone, and is not a number that the student chose.
    let number = Number::read_answer(typed).filter(|_| !typed.starts_with('+'));
    let effort = number.and_then(|number| number.effort(in_percent));
    effort.ok_or_else(|| match (typed, in_percent) {
        ("", _) => " has no effort.".into(),
        (_, true) => format!(": {} is not a percentage from 0 to 100.", quoted(typed)),
        (_, false) => format!(
            ": {} is not an effort from 0 to 1, such as 0.3 or 30%.",
            quoted(typed)
        ),
    })
}

fn read_cost(typed: &str) -> Result<Option<f64>, String> {
    // A student's language is not known, so `1,500` is refused.
    let own = if typed.contains(',') {
        Mark::Comma
    } else {
        Mark::Point
    };
    match read_typed(typed, own) {
        _ if typed.is_empty() => Ok(None),
        Typed::Number { value } if value > 0.0 => Ok(Some(value)),
        _ => Err(format!(
            ": the cost {} must be one number above 0.",
            quoted(typed)
        )),
    }
}

/// Reads a row. If it holds no valid answer, the second result is a sentence that says why.
fn read_row(row: &Row, columns: &Columns) -> (Answer, Option<String>) {
    let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
    let (name, identity) = name_and_identity(row, columns);
    let effort = read_effort(row.cell(columns.effort.column), columns.effort.in_percent);
    let cost = read_cost(cell(columns.cost));
    let reason = effort
        .as_ref()
        .err()
        .or(cost.as_ref().err())
        .map(|fault| match name.as_str() {
            "" => format!("Row {}{fault}", row.number),
            name => format!("Row {} (“{name:.40}”){fault}", row.number),
        });
    let answer = Answer {
        effort: effort.unwrap_or_default(),
        cost: cost.unwrap_or_default(),
        row: row.number,
        name,
        identity: name_key(&identity),
        team: name_key(cell(columns.team)),
        role: cell(columns.role).into(),
        time: cell(columns.time).into(),
        ..Answer::default()
    };
    (answer, reason)
}

impl Answers {
    /// Reads every row, and finds the student whom each is from.
    pub fn read(table: &Table, columns: &Columns, roster: &dyn Roster) -> Self {
        let mut read = Self::default();
        let (answers, reasons): (Vec<Answer>, Vec<Option<String>>) =
            table.rows.iter().map(|row| read_row(row, columns)).unzip();
        let students = roster.recognise(&answers);
        for ((answer, reason), student) in answers.into_iter().zip(reasons).zip(students) {
            match reason {
                None => read.answers.push(Answer { student, ..answer }),
                Some(reason) => read.left_out.push(LeftOut { student, reason }),
            }
        }
        read
    }

    /// Lists the places of the students who have answers under two names that the lecturer has merged.
    pub fn merged_twice(&self) -> BTreeSet<usize> {
        let mut places: BTreeMap<usize, usize> = BTreeMap::new();
        let known = self.answers.iter().filter_map(|answer| answer.student);
        let is_second_name = |student: &Known| {
            *places.entry(student.counts_as).or_insert(student.place) != student.place
        };
        known
            .filter(is_second_name)
            .map(|student| student.counts_as)
            .collect()
    }

    /// Lists the rows that have no address or ID, where several such rows and several students have the same name.
    /// They may be from namesakes, or from one student who answered again.
    pub fn under_shared_names(&self, roster: &dyn Roster) -> BTreeSet<usize> {
        let mut by_name: BTreeMap<String, Vec<&Answer>> = BTreeMap::new();
        for answer in self
            .answers
            .iter()
            .filter(|answer| answer.identity.is_empty())
        {
            by_name
                .entry(name_key(&answer.name))
                .or_default()
                .push(answer);
        }
        let is_shared = |list: &Vec<&Answer>| list.len() > 1 && roster.is_shared(&list[0].name);
        let shared = by_name.into_values().filter(is_shared).flatten();
        shared.map(|answer| answer.row).collect()
    }

    /// Keeps each student's latest answer, in the order in which the students first appear. `newest_first` says
    /// which of two answers is later where their timestamps do not. With `undo_merges`, merged names count apart.
    pub fn keep_latest(&mut self, is_chat: bool, newest_first: bool, undo_merges: bool) {
        let mut places: BTreeMap<String, usize> = BTreeMap::new();
        for answer in std::mem::take(&mut self.answers) {
            let student = match (answer.student, answer.identity.as_str()) {
                (Some(known), _) if undo_merges => format!("place {}", known.place),
                (Some(known), _) => format!("place {}", known.counts_as),
                (None, "") => name_key(&answer.name),
                (None, identity) => format!("identity {identity}"),
            };
            match places.get(&student) {
                Some(&place) if !student.is_empty() => {
                    self.keep_later(place, answer, is_chat, newest_first)
                }
                _ => {
                    places.insert(student, self.answers.len());
                    self.answers.push(answer);
                }
            }
        }
    }

    /// Keeps the later of the answer at `place` and one from a `lower` row by the same student.
    fn keep_later(&mut self, place: usize, mut lower: Answer, is_chat: bool, newest_first: bool) {
        let kept = &mut self.answers[place];
        let is_lower_later = match compare_times(&lower.time, &kept.time) {
            _ if is_chat => true,
            Some(Ordering::Greater) => true,
            Some(Ordering::Less) => false,
            Some(Ordering::Equal) | None => {
                self.order_matters |= lower.effort != kept.effort;
                !newest_first
            }
        };
        if is_lower_later {
            std::mem::swap(kept, &mut lower);
        }
        kept.replaces.append(&mut lower.replaces);
        kept.replaces.push(lower.row);
    }
}
