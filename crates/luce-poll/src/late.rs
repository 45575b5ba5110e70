//! Answers that were meant for the last round, but arrived after the lecturer had copied the sheet.

use crate::answers::Answers;
use crate::memory::mark as mark_rows;
use crate::time::seconds_between;
use crate::{Answer, Choice, Picks, Reading};

/// Between two rounds the room looks at the results, so nobody answers for at least this many seconds.
const SHORTEST_BREAK: f64 = 45.0;

/// A break is also this many times as long as the usual wait between two answers.
const USUAL_WAITS: f64 = 5.0;

/// Lists the answers that came before a break, if the timestamps are understood. At most a third can be late.
fn before_a_break(answers: &[Answer]) -> Option<Vec<usize>> {
    let first = &answers.first()?.time;
    let seconds: Vec<f64> = answers
        .iter()
        .map(|answer| seconds_between(first, &answer.time))
        .collect::<Option<_>>()?;
    let mut order: Vec<usize> = (0..answers.len()).collect();
    order.sort_by(|&a, &b| seconds[a].total_cmp(&seconds[b]));
    let waits: Vec<f64> = order
        .windows(2)
        .map(|pair| seconds[pair[1]] - seconds[pair[0]])
        .collect();
    let mut sorted = waits.clone();
    sorted.sort_by(f64::total_cmp);
    let usual = sorted
        .get(sorted.len().saturating_sub(1) / 2)
        .copied()
        .unwrap_or(0.0);
    // Timestamps without seconds jump by a minute even when nobody has paused.
    let has_seconds = seconds
        .iter()
        .any(|second| (second / 60.0 - (second / 60.0).round()).abs() > 1e-3);
    let shortest = if has_seconds { SHORTEST_BREAK } else { 90.0 };
    let is_break = |&wait: &f64| wait >= f64::max(shortest, USUAL_WAITS * usual);
    let last_late = waits[..answers.len() / 3].iter().rposition(is_break);
    order.truncate(last_late.map_or(0, |last| last + 1));
    Some(order)
}

fn missed_last_round(answer: &Answer) -> bool {
    !answer.name.is_empty() && !answer.student.is_some_and(|known| known.played_last_round)
}

/// Lists the answers that come straight after the old rows, and are from students who missed the last round.
fn next_to_old_rows(answers: &[Answer], newest_first: bool) -> Vec<usize> {
    let mut oldest_first: Vec<usize> = (0..answers.len()).collect();
    if newest_first {
        oldest_first.reverse();
    }
    let late: Vec<usize> = oldest_first
        .into_iter()
        .take_while(|&k| missed_last_round(&answers[k]))
        .collect();
    if 3 * late.len() <= answers.len() {
        late
    } else {
        Vec::new()
    }
}

/// Marks the late ones among all of a round's `answers`, which are in the order of their rows. The last round had `before` answers.
pub fn mark(answers: &mut [Answer], newest_first: bool, has_old_rows: bool, before: usize) {
    // A sheet that has grown by only a few stragglers holds no new round.
    let are_all_late = 3 * answers.len() <= before && answers.iter().all(missed_last_round);
    let all = are_all_late.then(|| (0..answers.len()).collect());
    let by_order = || has_old_rows.then(|| next_to_old_rows(answers, newest_first));
    for k in all
        .or_else(|| before_a_break(answers))
        .or_else(by_order)
        .unwrap_or_default()
    {
        answers[k].is_late = true;
    }
}

impl Reading {
    /// Adds the menu for late answers, and takes them from the `answers` if the lecturer has chosen so.
    /// We only suspect them, so the round waits only if a growing sheet has no other new row.
    pub(crate) fn set_late_answers_apart(
        &mut self,
        answers: &mut Vec<Answer>,
        picks: &Picks,
        newest_first: bool,
    ) {
        if !answers.iter().any(|answer| answer.is_late) {
            return;
        }
        let entries = vec![
            ("Play them in this round".into(), (false, false)),
            ("Leave them out".into(), (true, false)),
            ("Add them to the last round".into(), (false, true)),
        ];
        let set = |picks: &mut Picks, choice| {
            (picks.skip_late, picks.add_late) = choice;
            picks.play_late = choice == (false, false);
        };
        let is_chosen = picks.skip_late || picks.add_late || picks.play_late;
        let must_ask =
            !is_chosen && self.old_rows > 0 && answers.iter().all(|answer| answer.is_late);
        let choice = Choice::new(
            "Late answers",
            entries,
            &(picks.skip_late, picks.add_late),
            picks,
            set,
        );
        self.choices.push(Choice {
            stays_in_sight: true,
            ..choice.asking_if(must_ask, "The only new rows are from students who missed the last round. Choose what to do with them.")
        });
        let is_taken = |answer: &mut Answer| answer.is_late && (picks.skip_late || picks.add_late);
        let mut late = Answers {
            answers: answers.extract_if(.., is_taken).collect(),
            ..Answers::default()
        };
        if picks.add_late {
            self.move_to_last_paste(&late.answers);
        }
        late.keep_latest(self.table.is_chat, newest_first, false);
        // A student who has a result in the last round keeps it.
        let is_added = |answer: &Answer| {
            picks.add_late && !answer.student.is_some_and(|known| known.played_last_round)
        };
        (self.added_late, self.skipped_as_late) = late.answers.into_iter().partition(is_added);
    }

    /// Remembers these answers' rows with the last round, so that they stay old if this round is taken back.
    fn move_to_last_paste(&mut self, late: &[Answer]) {
        let rows = self
            .table
            .rows
            .iter()
            .filter(|row| late.iter().any(|answer| answer.row == row.number));
        self.late_rows = rows.map(|row| self.fingerprint_of(row)).collect();
        let mut is_late =
            mark_rows(self.paste.rows.iter(), &Vec::from_iter(&self.late_rows)).into_iter();
        self.paste.rows.retain(|_| is_late.next() == Some(false));
    }
}
