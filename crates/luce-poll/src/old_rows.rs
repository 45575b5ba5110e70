//! The rule that only new rows count: whether a paste is a growing sheet, and which of its rows to skip.

use std::collections::BTreeSet;

use luce_table::Row;

use crate::cells::{Number, name_key};
use crate::memory::{Overlap, count, fingerprint, mark};
use crate::{Choice, Paste, Picks, Reading};

/// What a game knows of its earlier rounds.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    /// Empty for a game that came from another device, or was saved without its pastes.
    pub pastes: &'a [Paste],
    /// How many answers the last real round had, if there was one.
    pub answers: Option<usize>,
    /// This round's own paste, if it and a later round were taken back.
    pub taken_back: Option<&'a Paste>,
}

impl Reading {
    fn name_key_of(&self, row: &Row) -> String {
        let parts = self.columns.name.iter();
        parts.map(|&column| name_key(row.cell(column))).collect()
    }

    /// Fingerprints a row's time, name and effort. So a row stays the same when the lecturer adds a
    /// column to the sheet, or shows 0.9 as 0.90.
    pub(crate) fn fingerprint_of(&self, row: &Row) -> String {
        let time = self.columns.time.map_or("", |column| row.cell(column));
        let typed = row.cell(self.columns.effort.column);
        let effort =
            Number::read(typed).map_or(typed.into(), |number| format!("{:.9}", number.value));
        let answer = fingerprint([&self.name_key_of(row), effort.as_str()]);
        format!("{:.8}.{answer:.12}", fingerprint([time]))
    }

    /// Whether the paste looks like the answers of several rounds: it is much longer than the last round's,
    /// and its names repeat.
    fn looks_like_several_rounds(&self, rows_before: usize) -> bool {
        let rows = &self.table.rows;
        let names: BTreeSet<String> = rows.iter().map(|row| self.name_key_of(row)).collect();
        2 * rows.len() >= 3 * rows_before && 4 * names.len() <= 3 * rows.len()
    }

    /// Says whether the paste is a growing sheet, or `None` if its rows do not settle that.
    fn is_growing(&self, overlap: &Overlap, last: Option<&Paste>, answers: usize) -> Option<bool> {
        let Overlap { found, missing, .. } = *overlap;
        let is_longer = self.table.rows.len() > found + missing;
        if found > 0 && (missing == 0 || self.columns.time.is_some()) {
            return Some(true);
        }
        // The old rows may have been edited or reformatted beyond recognition.
        let may_be_growing = is_longer && (found > missing || last.is_some_and(Paste::was_growing))
            || self.looks_like_several_rounds(last.map_or(answers, |paste| paste.rows.len()));
        (!may_be_growing).then_some(false)
    }

    /// Adds the menu for the kind of paste, and returns whether old rows are to be skipped.
    fn choose_kind(&mut self, picks: &Picks, overlap: &Overlap, judged: Option<bool>) -> bool {
        let decided = picks.growing.or(judged);
        let skips = decided.unwrap_or(overlap.found > 0);
        let entries = vec![
            ("Growing sheet: skip its old rows".into(), true),
            ("Fresh poll: every row counts".into(), false),
        ];
        let set = |picks: &mut Picks, growing| picks.growing = Some(growing);
        let choice = Choice::new("Kind of paste", entries, &skips, picks, set);
        self.choices.push(if overlap.found == 0 {
            choice.asking_if(
                decided.is_none() || skips,
                "This paste may hold earlier rounds, but the game recognises none of its rows. If it does, paste only the new rows. Otherwise choose “Fresh poll”.",
            )
        } else {
            choice.asking_if(
                decided.is_none(),
                "This paste has many rows of the last one, but not all of them. Choose whether it is the same sheet or a fresh poll.",
            )
        });
        skips
    }

    /// Adds the menu for rows that were edited in place, and returns whether they are to be skipped.
    fn choose_for_changed_rows(&mut self, picks: &Picks) -> bool {
        self.ask(
            picks,
            |picks| &mut picks.skip_changed,
            "Changed rows",
            [("Skip them: they are old answers", true), ("Play them: they are new answers", false)],
            "Some of the sheet’s old rows have changed since the last round. Choose what to do with them.",
        )
    }

    /// When several rounds were taken back, the sheet holds them all. This keeps only the rows from
    /// which the present round was played, if all of those are still there.
    pub(crate) fn skip_later_rounds(&mut self, taken_back: &Paste) {
        let rows: Vec<String> = self
            .table
            .rows
            .iter()
            .map(|row| self.fingerprint_of(row))
            .collect();
        let is_of_round = mark(
            rows.iter(),
            &taken_back.rows.iter().collect::<Vec<&String>>(),
        );
        if count(&is_of_round) == taken_back.rows.len() {
            let mut is_of_round = is_of_round.into_iter();
            self.table.rows.retain(|_| is_of_round.next() == Some(true));
            self.later_rows = rows.len() - self.table.rows.len();
            self.paste.rows.clone_from(&taken_back.rows);
        }
    }

    /// Drops the rows that a growing sheet already had in an earlier round, and remembers the others.
    pub(crate) fn skip_old_rows(&mut self, picks: &Picks, earlier: Earlier<'_>) {
        let rows = self.table.rows.iter();
        self.paste.rows = rows.map(|row| self.fingerprint_of(row)).collect();
        self.paste.picks.growing = None;
        let Some(answers) = earlier.answers else {
            return;
        };
        let has_times = self.columns.time.is_some();
        let overlap = Overlap::new(&self.paste.rows, earlier.pastes, has_times);
        let judged = self.is_growing(&overlap, earlier.pastes.last(), answers);
        if !self.choose_kind(picks, &overlap, judged) {
            return;
        }
        let in_force = &mut self.paste.picks;
        in_force.newest_first =
            (picks.newest_first.or(overlap.newest_first)).or(in_force.newest_first);

        // A sheet without timestamps that has lost rows is remembered whole, as if it were a first paste.
        if has_times || overlap.missing == 0 {
            in_force.growing = Some(true);
            let mut is_old = overlap.is_old.iter();
            self.paste.rows.retain(|_| is_old.next() == Some(&false));
        }
        let mut is_skipped = overlap.is_old;
        if !overlap.changed.is_empty() && self.choose_for_changed_rows(picks) {
            for row in overlap.changed {
                is_skipped[row] = true;
            }
        }
        let mut is_skipped = is_skipped.into_iter();
        let all_rows = self.table.rows.len();
        self.table.rows.retain(|_| is_skipped.next() == Some(false));
        self.old_rows = all_rows - self.table.rows.len();
    }
}
