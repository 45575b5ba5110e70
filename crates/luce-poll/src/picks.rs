//! The lecturer's choices about how a poll is read, and the menus that offer them.

use luce_scenario::json_struct;
use serde::Serialize;
use tsify::Tsify;

json_struct! {
    /// Each field is empty until the lecturer has chosen. Columns are counted from 0.
    pub struct Picks {
        pub effort_column: Option<usize>,
        /// Whether `30` in that column means 0.3.
        pub in_percent: bool,
        /// One column, two for a given name and a family name, or none for a poll without names.
        pub name_columns: Option<Vec<usize>>,
        /// In a chat's line `De Ada a Todos`, this is `a`. It is empty if the whole line is the name.
        pub word_after_sender: Option<String>,
        /// In a poll with a row for each question: the column of questions, and the question about effort.
        /// An empty question means that every row counts.
        pub question_column: Option<usize>,
        pub question: Option<String>,
        pub newest_first: Option<bool>,
        /// Whether the paste is a growing sheet, which still holds the rows of earlier rounds.
        pub growing: Option<bool>,
        /// Whether rows that were edited since the last paste count as old.
        pub skip_changed: Option<bool>,
        /// Whether answers that seem to have been meant for the last round are left out.
        pub skip_late: bool,
        /// Whether such late answers are added to the last round.
        pub add_late: bool,
        /// Whether the lecturer has chosen to play them as a new round, although all the new rows are late.
        pub play_late: bool,
        /// Whether two merged names that have both answered are two students after all.
        pub undo_merges: Option<bool>,
        /// Whether answers without an address or ID, under a name that several students have, are from different students.
        pub are_namesakes: Option<bool>,
        /// Names on several rows that the lecturer has said to be of one student, or of several. Each goes by the number of one of its rows.
        pub one_student: Vec<usize>,
        pub several_students: Vec<usize>,
    }
}

impl Picks {
    /// Fills in what has not been chosen from the picks of an earlier paste with the same headings.
    /// Which rows are old is told afresh each time.
    pub(crate) fn or(self, earlier: Self) -> Self {
        Self {
            in_percent: match self.effort_column {
                Some(_) => self.in_percent,
                None => earlier.in_percent,
            },
            effort_column: self.effort_column.or(earlier.effort_column),
            name_columns: self.name_columns.or(earlier.name_columns),
            word_after_sender: self.word_after_sender.or(earlier.word_after_sender),
            question_column: self.question_column.or(earlier.question_column),
            question: self.question.or(earlier.question),
            newest_first: self.newest_first.or(earlier.newest_first),
            ..self
        }
    }
}

/// One entry of a menu.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct MenuEntry {
    pub text: String,
    /// All of the lecturer's picks, once this entry is chosen.
    pub picks: Picks,
}

/// A menu in the preview of a poll.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Choice {
    pub label: &'static str,
    pub entries: Vec<MenuEntry>,
    /// The entry that is in force, or else the one that we would suggest.
    pub chosen: usize,
    /// What the lecturer must answer with this menu before the round can be played, if anything.
    pub question: Option<String>,
    /// Whether the menu is shown even when the others are folded away.
    pub stays_in_sight: bool,
}

impl Choice {
    /// Makes a menu from pairs of a text and a value. `set` writes a value into the picks.
    pub(crate) fn new<T: PartialEq>(
        label: &'static str,
        values: Vec<(String, T)>,
        chosen: &T,
        picks: &Picks,
        set: impl Fn(&mut Picks, T),
    ) -> Self {
        let chosen = values.iter().position(|(_, value)| value == chosen);
        let entry = |(text, value): (String, T)| {
            let mut picks = picks.clone();
            set(&mut picks, value);
            MenuEntry { text, picks }
        };
        Self {
            label,
            entries: values.into_iter().map(entry).collect(),
            chosen: chosen.unwrap_or(0),
            question: None,
            stays_in_sight: false,
        }
    }

    /// Makes the round wait for an answer to `question`, if `must_ask` is true.
    pub(crate) fn asking_if(self, must_ask: bool, question: &str) -> Self {
        Self {
            question: must_ask.then(|| question.into()),
            ..self
        }
    }
}
