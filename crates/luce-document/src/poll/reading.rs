//! Applying the rules for reading a poll, in order. Each step may add a menu for the lecturer.

use super::answers::{Answer, Answers, LeftOut};
use super::columns::{Columns, EffortColumn};
use super::memory::{Overlap, fingerprint};
use super::table::Table;
use super::{Choice, Paste, Picks, chat, questions};
use crate::Refusal;

const KIND_OF_PASTE: &str = "Kind of paste";
const UNRECOGNISED_SHEET: &str = "This may be a growing sheet, but none of its rows is exactly like an earlier one. \
    If it holds earlier rounds, paste only the new rows. Otherwise choose “Fresh poll”.";

/// What a paste was understood to say.
pub struct Reading {
    /// Its rows are only those that count for this round.
    pub table: Table,
    pub columns: Columns,
    /// Each student's latest answer.
    pub answers: Vec<Answer>,
    pub left_out: Vec<LeftOut>,
    /// How many rows were skipped as those of earlier rounds.
    pub old_rows: usize,
    pub choices: Vec<Choice>,
    /// What to remember if the round is played. Its `round` is not set.
    pub paste: Paste,
    /// Whether an earlier paste had the same headings.
    pub has_known_headings: bool,
}

impl Reading {
    /// Reads `text`, given the lecturer's `picks` for it and the pastes of the `earlier` rounds.
    /// `are_ids_useless` says whether the answers' IDs are new for each response, and so name nobody.
    pub fn new(
        text: &str,
        picks: &Picks,
        earlier: &[Paste],
        are_ids_useless: impl Fn(&[Answer]) -> bool,
    ) -> Result<Self, Refusal> {
        let table = Table::read(text)?;
        let headings = table.fingerprint_of_headings();
        let same_headings = earlier.iter().rfind(|paste| paste.headings == headings);
        let kept = same_headings.map(|paste| paste.picks.clone());
        let mut reading = Self {
            table,
            columns: Columns::default(),
            answers: Vec::new(),
            left_out: Vec::new(),
            old_rows: 0,
            choices: Vec::new(),
            paste: Paste {
                headings,
                picks: picks.clone().or(kept.unwrap_or_default()),
                ..Paste::default()
            },
            has_known_headings: same_headings.is_some(),
        };
        reading.find_senders(picks);
        reading.choose_columns(picks)?;
        reading.skip_old_rows(picks, earlier);
        reading.keep_one_question(picks);
        reading.take_latest_answers(picks, are_ids_useless);
        reading.doubt_a_fresh_poll_with_many_repeats(picks);
        Ok(reading)
    }

    /// The first question that the lecturer must answer before the round can be played.
    pub fn open_question(&self) -> Option<&str> {
        (self.choices.iter()).find_map(|choice| choice.question.as_deref())
    }

    /// In a chat, asks where the sender's name ends if other words stand around it.
    fn find_senders(&mut self, picks: &Picks) {
        if !self.table.is_chat {
            return;
        }
        let words = chat::words_after_senders(&self.table.rows);
        let Some(likeliest) = words.first().cloned() else {
            return;
        };
        let picked = (self.paste.picks.word_after_sender.clone())
            .filter(|word| word.is_empty() || words.contains(word));
        let word = picked.clone().unwrap_or(likeliest);
        chat::cut_senders(&mut self.table.rows, &word);
        let entries = (words.into_iter())
            .map(|word| (format!("“{word:.20}”"), word))
            .chain([("None: the whole line is the name".into(), String::new())]);
        let set = |picks: &mut Picks, word| picks.word_after_sender = Some(word);
        let choice = Choice::new("Word after the name", entries.collect(), &word, picks, set);
        self.choices.push(choice.asking_if(
            picked.is_none(),
            "Each line of this chat has other words around the sender’s name. Choose the word that comes right after the name.",
        ));
    }

    /// Guesses the columns, unless they were chosen for this paste or an earlier one.
    fn choose_columns(&mut self, picks: &Picks) -> Result<(), Refusal> {
        let (table, in_force) = (&self.table, &mut self.paste.picks);
        let mut columns = Columns::guess(table, in_force)
            .ok_or_else(|| Refusal::new("No column has efforts from 0 to 1"))?;
        in_force.effort_column = Some(columns.effort.column);
        in_force.in_percent = columns.effort.in_percent;
        // A poll that has no names yet may have some in the next round.
        if !columns.name.is_empty() {
            in_force.name_columns = Some(columns.name.clone());
        }

        let describe_effort = |&effort: &EffortColumn| {
            let scale = if effort.in_percent {
                ", in percent"
            } else {
                ""
            };
            (table.label(effort.column) + scale, effort)
        };
        let entries = columns.possible_efforts.iter().map(describe_effort);
        let set = |picks: &mut Picks, effort: EffortColumn| {
            picks.effort_column = Some(effort.column);
            picks.in_percent = effort.in_percent;
        };
        let label = "Column of efforts";
        self.choices.push(Choice {
            question: columns.doubt.take(),
            ..Choice::new(label, entries.collect(), &columns.effort, picks, set)
        });

        let describe_name = |parts: &Vec<usize>| {
            let labels: Vec<String> = parts.iter().map(|&column| table.label(column)).collect();
            match labels[..] {
                [] => ("No names".into(), Vec::new()),
                _ => (labels.join(" and "), parts.clone()),
            }
        };
        let entries = columns.possible_names.iter().map(describe_name).collect();
        let set = |picks: &mut Picks, parts| picks.name_columns = Some(parts);
        let choice = Choice::new("Column of names", entries, &columns.name, picks, set);
        self.choices.push(choice);
        self.columns = columns;
        Ok(())
    }

    /// Drops the rows that a growing sheet already had in an earlier round.
    fn skip_old_rows(&mut self, picks: &Picks, earlier: &[Paste]) {
        let columns = &self.columns;
        // Other columns do not count, so that the lecturer may add a formula or a remark to the sheet.
        let compared: Vec<usize> = (columns.time.into_iter())
            .chain(columns.name.iter().copied())
            .chain([columns.effort.column])
            .collect();
        let rows: Vec<String> = (self.table.rows.iter())
            .map(|row| fingerprint(compared.iter().map(|&column| row.cell(column))))
            .collect();
        if earlier.is_empty() {
            self.paste.rows = rows;
            self.paste.picks.growing = None;
            return;
        }

        let overlap = Overlap::new(&rows, earlier, columns.time.is_some());
        let is_growing = picks.growing.or(overlap.is_growing);
        let entries = vec![
            ("Growing sheet: skip its old rows".into(), true),
            ("Fresh poll: every row counts".into(), false),
        ];
        let skips = is_growing.unwrap_or(!overlap.is_empty());
        let set = |picks: &mut Picks, growing| picks.growing = Some(growing);
        let choice = Choice::new(KIND_OF_PASTE, entries, &skips, picks, set);
        let question = if overlap.is_empty() {
            UNRECOGNISED_SHEET
        } else {
            "This paste has many rows of the last one, but not all of them. Choose whether it is the same sheet or a fresh poll."
        };
        // A sheet whose old rows cannot be recognised must not be played as if all its rows were new.
        let must_ask = is_growing.is_none() || skips && overlap.is_empty();
        self.choices.push(choice.asking_if(must_ask, question));

        self.paste.picks.growing = Some(skips);
        if skips {
            self.paste.picks.newest_first = (picks.newest_first)
                .or(overlap.newest_first)
                .or(self.paste.picks.newest_first);
        }
        let all_rows = std::mem::take(&mut self.table.rows);
        for ((row, fingerprint), is_old) in all_rows.into_iter().zip(rows).zip(overlap.is_old) {
            if skips && is_old {
                self.old_rows += 1;
            } else {
                self.table.rows.push(row);
                self.paste.rows.push(fingerprint);
            }
        }
    }

    /// In a poll with a row for each question, keeps the rows of the question about effort.
    fn keep_one_question(&mut self, picks: &Picks) {
        let Some(found) = questions::find(&self.table, &self.columns) else {
            return;
        };
        let picked = (self.paste.picks.question.clone()).filter(|text| found.texts.contains(text));
        let question = picked.as_ref().unwrap_or(&found.texts[0]);
        (self.table.rows).retain(|row| row.cell(found.column) == question);
        let entries = (found.texts.iter()).map(|text| (format!("{text:.60}"), text.clone()));
        let set = |picks: &mut Picks, text| picks.question = Some(text);
        let choice = Choice::new("Question", entries.collect(), question, picks, set);
        self.choices.push(choice.asking_if(
            picked.is_none(),
            "This poll has several questions. Choose the one that asks for the effort.",
        ));
    }

    /// Reads the rows, and keeps the later of two answers from one student.
    fn take_latest_answers(&mut self, picks: &Picks, are_ids_useless: impl Fn(&[Answer]) -> bool) {
        let known_order = self.paste.picks.newest_first;
        let newest_first = known_order.unwrap_or(false);
        let mut read = Answers::read(&self.table, &self.columns, newest_first);
        if self.columns.identity.is_some() && are_ids_useless(&read.answers) {
            self.columns.identity = None;
            read = Answers::read(&self.table, &self.columns, newest_first);
        }
        if read.order_matters {
            let entries = vec![("At the bottom".into(), false), ("At the top".into(), true)];
            let set = |picks: &mut Picks, at_top| picks.newest_first = Some(at_top);
            let choice = Choice::new("Newest rows", entries, &newest_first, picks, set);
            // A list without timestamps is taken to be in the order in which it was written.
            self.choices.push(choice.asking_if(
                known_order.is_none() && self.columns.time.is_some(),
                "A student answered twice, and the timestamps do not show which answer is later. Choose where the newest rows are.",
            ));
        }
        (self.answers, self.left_out) = (read.answers, read.left_out);
    }

    /// If most students answered twice in what looks like a fresh poll, it is more likely a growing
    /// sheet whose cells have been reformatted.
    fn doubt_a_fresh_poll_with_many_repeats(&mut self, picks: &Picks) {
        let repeated = self
            .answers
            .iter()
            .filter(|answer| !answer.replaces.is_empty());
        if picks.growing.is_none()
            && self.old_rows == 0
            && 2 * repeated.count() > self.answers.len()
            && let Some(choice) = self
                .choices
                .iter_mut()
                .find(|choice| choice.label == KIND_OF_PASTE)
        {
            choice.question.get_or_insert(UNRECOGNISED_SHEET.into());
        }
    }
}
