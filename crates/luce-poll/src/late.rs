//! Answers that were meant for the last round, but arrived after the lecturer had copied the sheet.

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

/// Lists the answers that come straight after the old rows, and are from students who missed the last round.
fn next_to_old_rows(answers: &[Answer], newest_first: bool) -> Vec<usize> {
    let mut oldest_first: Vec<usize> = (0..answers.len()).collect();
    if newest_first {
        oldest_first.reverse();
    }
    let missed_last_round = |&k: &usize| {
        let Answer { name, student, .. } = &answers[k];
        !name.is_empty() && !student.is_some_and(|known| known.played_last_round)
    };
    let late: Vec<usize> = oldest_first
        .into_iter()
        .take_while(missed_last_round)
        .collect();
    if 3 * late.len() <= answers.len() {
        late
    } else {
        Vec::new()
    }
}

/// Marks the late ones among all of a round's `answers`, which are in the order of their rows.
pub fn mark(answers: &mut [Answer], newest_first: bool, has_old_rows: bool) {
    let by_order = || has_old_rows.then(|| next_to_old_rows(answers, newest_first));
    for k in before_a_break(answers)
        .or_else(by_order)
        .unwrap_or_default()
    {
        answers[k].is_late = true;
    }
}

impl Reading {
    /// Adds the menu for late answers, if any would be played. We only suspect them, so the round does not wait.
    pub(crate) fn offer_to_skip_late_answers(&mut self, picks: &Picks) {
        if !self.answers.iter().any(|answer| answer.is_late) {
            return;
        }
        let entries = vec![("Play them".into(), false), ("Leave them out".into(), true)];
        let set = |picks: &mut Picks, skips| picks.skip_late = skips;
        self.choices.push(Choice {
            stays_in_sight: true,
            ..Choice::new("Late answers", entries, &picks.skip_late, picks, set)
        });
        if picks.skip_late {
            let answers = std::mem::take(&mut self.answers).into_iter();
            (self.skipped_as_late, self.answers) = answers.partition(|answer| answer.is_late);
        }
    }
}
