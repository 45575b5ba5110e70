//! What each column of a poll holds, judged by its heading and its cells.

use std::collections::BTreeSet;

use luce_table::mentions;

use crate::Picks;
use crate::cells::{Number, could_be_effort, is_anonymous};
use crate::table::Table;
use crate::time::looks_like_time;

const EFFORT: [&str; 5] = ["effort", "hard", "chance", "probability", "p"];
const NAME: [&str; 6] = [
    "name",
    "student",
    "participant",
    "who",
    "nickname",
    "username",
];
const GIVEN_NAME: [&str; 10] = [
    "first",
    "given",
    "forename",
    "firstname",
    "vorname",
    "prénom",
    "nombre",
    "nome",
    "voornaam",
    "imię",
];
const FAMILY_NAME: [&str; 11] = [
    "last",
    "family",
    "surname",
    "lastname",
    "nachname",
    "nom",
    "apellido",
    "cognome",
    "sobrenome",
    "achternaam",
    "nazwisko",
];
const IDENTITY: [&str; 5] = ["email", "mail", "id", "username", "matriculation"];
const OF_ONE_ANSWER: [&str; 3] = ["response", "submission", "session"];
const TALLY: [&str; 2] = ["count", "vote"];
/// What a poll adds of its own accord.
const BOOKKEEPING: [&str; 14] = [
    "id", "session", "voter", "number", "no", "group", "score", "point", "grade", "total",
    "duration", "via", "status", "comment",
];

/// A column of efforts, and whether its numbers are percentages.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct EffortColumn {
    pub column: usize,
    pub in_percent: bool,
}

#[derive(Default)]
pub struct Columns {
    pub effort: EffortColumn,
    /// The columns that make up a student's name: one, two, or none.
    pub name: Vec<usize>,
    /// What the lecturer can choose from instead. No empty column is among them.
    pub possible_efforts: Vec<EffortColumn>,
    pub possible_names: Vec<Vec<usize>>,
    /// Why the guess at the efforts cannot be trusted, if so.
    pub doubt: Option<String>,
    /// An address or an ID.
    pub identity: Option<usize>,
    pub time: Option<usize>,
    pub team: Option<usize>,
    pub role: Option<usize>,
    pub cost: Option<usize>,
}

/// One column, and questions about it.
#[derive(Clone, Copy)]
struct Column<'a> {
    table: &'a Table,
    index: usize,
}

impl Column<'_> {
    fn mentions(&self, words: &[&str]) -> bool {
        words
            .iter()
            .any(|word| mentions(self.table.heading(self.index), word))
    }

    fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.table
            .cells(self.index)
            .filter(|cell| test(cell))
            .count()
    }

    /// Whether the test holds for at least half of the cells that are filled, and for some. A long column is judged by a sample.
    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        const SAMPLE: usize = 300;
        let stride = 1 + self.count(|_| true) / SAMPLE;
        let sample = || self.table.cells(self.index).step_by(stride);
        2 * sample().filter(|cell| test(cell)).count() >= sample().count().max(1)
    }

    /// How many different people it could name.
    fn variety(&self) -> usize {
        let cells = self
            .table
            .cells(self.index)
            .filter(|cell| !is_anonymous(cell));
        cells.collect::<BTreeSet<&str>>().len()
    }

    /// "Anonymous", or the same in every row, identifies nobody.
    fn tells_apart(&self) -> bool {
        let mut named = self
            .table
            .cells(self.index)
            .filter(|cell| !is_anonymous(cell));
        let Some(first) = named.next() else {
            return false;
        };
        let rows = self.table.rows.len();
        named.any(|cell| cell != first) || rows == 1 || self.count(|cell| cell == first) < rows
    }

    /// Whole numbers close together, which number the responses and not the students.
    fn is_serial(&self) -> bool {
        let numbers: Option<Vec<u32>> = self
            .table
            .cells(self.index)
            .map(|cell| cell.parse().ok())
            .collect();
        numbers.is_some_and(|numbers| {
            let span = numbers.iter().max().unwrap_or(&0) - numbers.iter().min().unwrap_or(&0);
            span as usize <= 3 * numbers.len()
        })
    }

    fn says_percent(&self) -> bool {
        self.table.heading(self.index).contains(['%', '％'])
            || self.mentions(&["percent", "percentage"])
    }

    fn has_fractions(&self) -> bool {
        self.count(|cell| {
            Number::read_answer(cell).is_some_and(|number| number.value > 0.0 && number.value < 1.0)
        }) > 0
    }

    fn has_words(&self) -> bool {
        self.mostly(|cell| cell.chars().any(char::is_alphabetic))
    }

    /// Whether its numbers without a unit look like percentages, if it has such numbers.
    fn looks_like_percent(&self) -> Option<bool> {
        let bare = |cell: &str| {
            Number::read_answer(cell).filter(|number| !number.has_unit && number.value != 0.0)
        };
        let large = self.count(|cell| bare(cell).is_some_and(|number| number.value > 1.0));
        let all = self.count(|cell| bare(cell).is_some());
        (all > 0).then_some(2 * large > all)
    }

    /// How sure it is that this column holds the efforts.
    fn effort_rank(&self) -> u8 {
        let counts_rows =
            self.is_serial() && self.variety() == self.table.rows.len() && self.variety() > 2;
        match () {
            () if self.mentions(&EFFORT) => 4,
            () if self.mentions(&BOOKKEEPING) || self.mentions(&TALLY) || counts_rows => 0,
            () if self.has_fractions() && self.mostly(could_be_effort) => 3,
            () if self.tells_apart() => 2,
            () => 1,
        }
    }
}

impl Columns {
    /// Guesses the columns that `picks` leaves open. Returns `None` if no column could hold efforts.
    pub fn guess(table: &Table, picks: &Picks) -> Option<Self> {
        let mut free: Vec<Column<'_>> = (0..table.width())
            .map(|index| Column { table, index })
            .collect();
        free.retain(|column| column.count(|_| true) > 0);
        let is_time = |column: &Column<'_>| column.mostly(looks_like_time);
        // Of a start and a completion, the later column counts.
        let time = free
            .iter()
            .copied()
            .rfind(is_time)
            .map(|column| column.index);
        free.retain(|column| !is_time(column));
        // A question may well mention a team or a cost, so only a short heading is taken for one.
        let mut take = |word: &str| {
            let is_about = |column: &Column<'_>| {
                let is_short = table.heading(column.index).split_whitespace().count() <= 6;
                let has_efforts = column.mentions(&EFFORT)
                    || column.has_fractions()
                        && (word != "cost" || table.heading(column.index).contains('?'));
                column.mentions(&[word]) && is_short && !has_efforts
            };
            free.iter()
                .position(is_about)
                .map(|place| free.remove(place).index)
        };
        let mut columns = Self {
            time,
            team: take("team"),
            role: take("role"),
            cost: take("cost"),
            ..Self::default()
        };
        columns.guess_efforts(&free)?;
        columns.take_picked_effort(picks);
        free.retain(|column| column.index != columns.effort.column);
        columns.guess_names(&free);
        if let Some(picked) = &picks.name_columns
            && columns.possible_names.contains(picked)
        {
            columns.name.clone_from(picked);
        }
        Some(columns)
    }

    /// Whether the column has one of the meanings that a poll's columns can have.
    pub fn is_used(&self, column: usize) -> bool {
        let others = [self.identity, self.time, self.team, self.role, self.cost];
        column == self.effort.column
            || self.name.contains(&column)
            || others.contains(&Some(column))
    }

    fn take_picked_effort(&mut self, picks: &Picks) {
        let is_possible =
            |column: &usize| (self.possible_efforts.iter()).any(|effort| effort.column == *column);
        let Some(column) = picks.effort_column.filter(is_possible) else {
            return;
        };
        let in_percent = picks.in_percent;
        (self.effort, self.doubt) = (EffortColumn { column, in_percent }, None);
        if !self.possible_efforts.contains(&self.effort) {
            self.possible_efforts.push(self.effort);
        }
    }

    fn guess_efforts(&mut self, free: &[Column<'_>]) -> Option<()> {
        let numeric: Vec<Column<'_>> = free
            .iter()
            .copied()
            .filter(|column| column.count(could_be_effort) > 0)
            .collect();
        for column in &numeric {
            let has_sign = column.says_percent();
            let scales: &[bool] = if has_sign || column.looks_like_percent() == Some(true) {
                &[true, false]
            } else {
                &[false]
            };
            self.possible_efforts
                .extend(scales.iter().map(|&in_percent| EffortColumn {
                    column: column.index,
                    in_percent,
                }));
        }
        let best = *numeric.iter().max_by_key(|column| column.effort_rank())?;
        self.effort = *(self.possible_efforts.iter()).find(|effort| effort.column == best.index)?;
        let label = best.table.label(best.index);
        let has_sign = best.says_percent();
        let rivals = numeric
            .iter()
            .filter(|column| column.effort_rank() == best.effort_rank())
            .count();
        let is_summary = numeric.iter().any(|column| column.mentions(&TALLY))
            && !free.iter().any(Column::has_words);
        self.doubt = if rivals > 1 {
            Some(format!(
                "{rivals} columns could hold the efforts. Choose one."
            ))
        } else if best.effort_rank() == 0 {
            Some("No column looks like efforts from 0 to 1. Choose one.".into())
        } else if best
            .looks_like_percent()
            .is_some_and(|looks| looks != has_sign)
        {
            Some(format!(
                "Is “{label}” in percent, or from 0 to 1? Choose how to read it."
            ))
        } else if is_summary {
            Some("This looks like a count of votes, and each row would play once. Paste the single answers, or choose the column.".into())
        } else {
            None
        };
        Some(())
    }

    fn guess_names(&mut self, free: &[Column<'_>]) {
        let is_identity = |column: &&Column<'_>| {
            let is_numbered =
                column.mentions(&["student"]) && column.mentions(&["id", "number", "no"]);
            let is_lasting = is_numbered
                || column.mentions(&IDENTITY)
                    && !column.is_serial()
                    && !column.mentions(&OF_ONE_ANSWER);
            column.tells_apart() && (is_lasting || column.mostly(|cell| cell.contains('@')))
        };
        self.identity = free
            .iter()
            .filter(is_identity)
            .max_by_key(|column| column.variety())
            .map(|column| column.index);
        let worded = || free.iter().filter(|column| column.has_words());
        let find = |words: &[&str]| {
            worded()
                .find(|column| column.mentions(words))
                .map(|column| column.index)
        };
        let full_name = find(&GIVEN_NAME)
            .zip(find(&FAMILY_NAME))
            .filter(|(given, family)| given != family);
        self.possible_names
            .extend(full_name.map(|(given, family)| vec![given, family]));
        self.possible_names
            .extend(free.iter().map(|column| vec![column.index]));
        self.possible_names.push(Vec::new());

        let could_name = |column: &&Column<'_>| {
            let is_varied =
                2 * column.variety() >= column.table.rows.len() && !column.mentions(&BOOKKEEPING);
            let is_brief = column.mostly(|cell| cell.split_whitespace().count() <= 4);
            let is_unheaded = column.table.headings.is_empty();
            column.tells_apart()
                && column.has_words()
                && (column.mentions(&NAME) || is_unheaded || is_varied && is_brief)
        };
        let fitness = |column: &&Column<'_>| {
            (
                Some(column.index) != self.identity,
                column.mentions(&NAME),
                column.variety(),
            )
        };
        let best = free
            .iter()
            .rev()
            .filter(could_name)
            .max_by_key(fitness)
            .map(|column| column.index);
        self.name = match full_name {
            Some((given, family)) => vec![given, family],
            None => Vec::from_iter(best.or(self.identity)),
        };
    }
}
