//! Applying the rules for reading a poll, in order. Each step may add a menu for the lecturer.

use std::collections::BTreeSet;

use crate::Unreadable;
use crate::answers::{Answer, Answers, LeftOut, Roster};
use crate::cells::Number;
use crate::columns::{Columns, EffortColumn};
use crate::table::Table;
use crate::{Choice, Earlier, Paste, Picks, chat, late, questions};

/// What a paste was understood to say.
pub struct Reading {
    /// Its rows are only those that count for this round.
    pub table: Table,
    pub columns: Columns,
    /// Each student's latest answer.
    pub answers: Vec<Answer>,
    pub left_out: Vec<LeftOut>,
    /// The places in the roster of students who have answered under two merged names.
    pub merged_twice: BTreeSet<usize>,
    /// The answers that seem late, if the lecturer has chosen to leave them out.
    pub skipped_as_late: Vec<Answer>,
    /// Those that the lecturer has chosen to add to the last round.
    pub added_late: Vec<Answer>,
    /// What to remember of those rows, with the last round's paste.
    pub late_rows: Vec<String>,
    /// Sentences for the lecturer alone, which explain a question.
    pub notes: Vec<String>,
    /// How many rows were skipped as those of earlier rounds.
    pub old_rows: usize,
    /// How many were skipped as those of later rounds, which have been taken back.
    pub later_rows: usize,
    pub choices: Vec<Choice>,
    /// What to remember if the round is played. Its `round` is not set.
    pub paste: Paste,
    /// Whether an earlier paste had the same headings.
    pub has_known_headings: bool,
}

fn has_mostly_fractions(table: &Table, column: usize) -> bool {
    let is_fraction = |cell: &&str| {
        Number::read_answer(cell)
            .is_some_and(|number| !number.has_unit && 0.0 < number.value && number.value < 1.0)
    };
    2 * table.cells(column).filter(is_fraction).count() > table.cells(column).count()
}

impl Reading {
    /// Reads `text`, given the lecturer's `picks` for it and the pastes of the `earlier` rounds.
    pub fn new(
        text: &str,
        picks: &Picks,
        earlier: Earlier<'_>,
        roster: &dyn Roster,
    ) -> Result<Self, Unreadable> {
        let table = Table::read(text)?;
        let headings = table.fingerprint_of_headings();
        let same_headings = earlier
            .pastes
            .iter()
            .rfind(|paste| paste.headings == headings);
        let mut kept = same_headings.map_or(Picks::default(), |paste| paste.picks.clone());
        // A column that was in percent and now holds numbers such as 0.3 must be asked about again.
        if kept.in_percent
            && kept
                .effort_column
                .is_some_and(|column| has_mostly_fractions(&table, column))
        {
            (kept.effort_column, kept.in_percent) = (None, false);
        }
        let mut reading = Self {
            table,
            columns: Columns::default(),
            answers: Vec::new(),
            left_out: Vec::new(),
            skipped_as_late: Vec::new(),
            added_late: Vec::new(),
            late_rows: Vec::new(),
            notes: Vec::new(),
            merged_twice: BTreeSet::new(),
            old_rows: 0,
            later_rows: 0,
            choices: Vec::new(),
            paste: Paste {
                headings,
                picks: picks.clone().or(kept),
                ..Paste::default()
            },
            has_known_headings: same_headings.is_some(),
        };
        reading.find_senders(picks);
        reading.choose_columns(picks)?;
        reading.skip_old_rows(picks, earlier);
        if let Some(paste) = earlier.taken_back {
            reading.skip_later_rounds(paste);
        }
        reading.keep_one_question(picks);
        reading.take_latest_answers(picks, roster, earlier.answers);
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
    fn choose_columns(&mut self, picks: &Picks) -> Result<(), Unreadable> {
        let (table, in_force) = (&self.table, &mut self.paste.picks);
        let mut columns = Columns::guess(table, in_force).ok_or(Unreadable::NoEffortColumn)?;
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

    /// In a poll with a row for each question, keeps the rows of the question about effort.
    fn keep_one_question(&mut self, picks: &Picks) {
        let in_force = &self.paste.picks;
        let found = || questions::find_column(&self.table, &self.columns);
        let Some(column) = in_force.question_column.or_else(found) else {
            return;
        };
        let texts = questions::texts_in(&self.table, column);
        let picked =
            (in_force.question.clone()).filter(|text| text.is_empty() || texts.contains(text));
        let Some(question) = picked.clone().or(texts.first().cloned()) else {
            return;
        };
        (self.table.rows).retain(|row| question.is_empty() || row.cell(column) == question);
        let entries = (texts.into_iter())
            .map(|text| (format!("{text:.60}"), text))
            .chain([(
                "These are not questions: every row counts".into(),
                String::new(),
            )]);
        let set = |picks: &mut Picks, text| {
            (picks.question_column, picks.question) = (Some(column), Some(text));
        };
        let choice = Choice::new("Question", entries.collect(), &question, picks, set);
        self.choices.push(choice.asking_if(
            picked.is_none(),
            "This poll has a row for each question. Choose the question that asks for the effort.",
        ));
    }

    /// Adds a menu of two entries, and makes the round wait until one is picked. `field` is where the pick is kept.
    /// Returns the pick, or the first entry's value while there is none.
    pub(crate) fn ask(
        &mut self,
        picks: &Picks,
        field: fn(&mut Picks) -> &mut Option<bool>,
        label: &'static str,
        entries: [(&str, bool); 2],
        question: &str,
    ) -> bool {
        let picked = *field(&mut picks.clone());
        let chosen = picked.unwrap_or(entries[0].1);
        let entries = entries.map(|(text, value)| (text.to_owned(), value));
        let set = |picks: &mut Picks, value| *field(picks) = Some(value);
        let choice = Choice::new(label, entries.into(), &chosen, picks, set);
        self.choices
            .push(choice.asking_if(picked.is_none(), question));
        chosen
    }

    /// Asks whether two merged names that have both answered are two students after all.
    fn ask_to_undo_merges(&mut self, picks: &Picks) -> bool {
        self.ask(
            picks,
            |picks| &mut picks.undo_merges,
            "Merged names",
            [("One student: play the later answer", false), ("Two students: undo the merge", true)],
            "You merged two names, and both of them have answered. Choose whether they are one student or two, or undo the merge under Students.",
        )
    }

    /// Asks whether several answers under a shared name are from different students.
    fn ask_about_namesakes(&mut self, picks: &Picks) -> bool {
        self.ask(
            picks,
            |picks| &mut picks.are_namesakes,
            "Same name",
            [("One student: play the later answer", false), ("Different students: play every answer", true)],
            "Several students have the same name, and it is on more than one answer without an address or ID. Choose whether those answers are from one student.",
        )
    }

    /// Reads the rows, and keeps the later of two answers from one student.
    fn take_latest_answers(
        &mut self,
        picks: &Picks,
        roster: &dyn Roster,
        answers_before: Option<usize>,
    ) {
        let known_order = self.paste.picks.newest_first;
        let newest_first = known_order.unwrap_or(false);
        let mut read = Answers::read(&self.table, &self.columns, roster);
        if self.columns.identity.is_some() && roster.are_ids_useless(&read.answers) {
            self.columns.identity = None;
            read = Answers::read(&self.table, &self.columns, roster);
        }
        self.ask_about_mistyped_addresses(&mut read.answers, picks, newest_first);
        self.ask_about_changed_addresses(&mut read.answers, picks, roster);
        if let Some(before) = answers_before {
            late::mark(&mut read.answers, newest_first, self.old_rows > 0, before);
            self.set_late_answers_apart(&mut read.answers, picks, newest_first);
        }
        self.merged_twice = read.merged_twice();
        let undo_merges = !self.merged_twice.is_empty() && self.ask_to_undo_merges(picks);
        let shared = read.under_shared_names(roster);
        let apart = if shared.is_empty() {
            self.offer_namesakes(&read.answers, picks)
        } else if self.ask_about_namesakes(picks) {
            shared.into_iter().collect()
        } else {
            Vec::new()
        };
        // Nothing says whose each of these answers is, so each counts as a new student's.
        let taken = read
            .answers
            .extract_if(.., |answer| apart.contains(&answer.row));
        let namesakes_answers: Vec<Answer> = taken
            .map(|answer| Answer {
                student: None,
                ..answer
            })
            .collect();
        read.keep_latest(self.table.is_chat, newest_first, undo_merges);
        read.answers.extend(namesakes_answers);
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
}
