//! The text that a reader hands in: their guesses, tasks and answers, and which came after seeing the step's answer.

use super::format::{Key, Lesson, Step};
use super::mark::{Answer, Mark, TaskResult};
use super::place::LessonPlace;
use super::response::changes_in_words;
use super::screens::Screens;
use super::task::can_be_checked;
use super::words::Words;
use crate::Refusal;

impl Step {
    /// The line that a scored step adds to the record.
    pub(crate) fn record(&self) -> Option<&str> {
        self.get(Key::Record).filter(|record| !record.is_empty())
    }
}

/// The reader's guess at a step, and how it fared. Without a guess, the answer is not given away.
fn graded(step: &Step, mark: &Mark, words: &Words<'_>) -> String {
    let choice = |index: Option<usize>| Some(words.plain(step.choices.get(index?)?));
    let verdict = |index: Option<usize>| {
        let guess = choice(index)?;
        Some(match choice(step.right) {
            None => guess,
            Some(_) if index == step.right => format!("{guess} (right)"),
            Some(right) => format!("{guess} (the answer: {right})"),
        })
    };
    let in_time = mark.first_guess.or(mark.guess.filter(|_| !mark.late));
    match (verdict(in_time), verdict(mark.guess).filter(|_| mark.late)) {
        (Some(first), Some(later)) if in_time != step.right => {
            format!(
                "{later}, after seeing the answer. Before that: {}",
                choice(in_time).unwrap_or(first)
            )
        }
        (Some(first), _) => first,
        (None, Some(later)) => format!("{later}, after seeing the answer"),
        (None, None) => "none".into(),
    }
}

fn status(mark: &Mark, can_be_checked: bool) -> &'static str {
    match mark.task {
        None if mark.own.is_some() => "not done",
        None => "no result",
        Some(_) if !can_be_checked => "seen (the page cannot check this task)",
        Some(TaskResult::Done) => "done",
        Some(TaskResult::Helped) => "done, with hints",
        Some(TaskResult::Late) => "done, after seeing the answer",
        Some(TaskResult::Shown) => "not done before I asked for the answer",
    }
}

/// Returns the step's `Record` line with the numbers of the reader's own answers.
pub(super) fn score(step: &Step, mark: &Mark, screens: &Screens) -> Option<String> {
    let filled = |answer: &Option<Answer>| {
        let answer = answer.as_ref()?;
        Some(Words::new(screens, &answer.on(&screens.before)?, answer.tries).plain(step.record()?))
    };
    // Once a task is done, doing it again changes nothing.
    let is_settled = mark.task.is_some_and(|task| task < TaskResult::Late);
    let later = filled(&mark.later).filter(|_| !is_settled);
    match (filled(&mark.own).or(mark.note.clone()), later) {
        (Some(first), Some(later)) if first != later => Some(format!(
            "{later} (After seeing the answer. The first result in this browser: {first})"
        )),
        (None, Some(later)) => Some(format!("{later} (I did this after asking for the answer.)")),
        (first, _) => first,
    }
}

/// Describes an answer: what the reader changed, and the score that it got on the meter.
fn described(step: &Step, answer: &Answer, screens: &Screens) -> Option<String> {
    let screen = answer.on(&screens.before)?;
    let changes = changes_in_words(&screens.before, &screen);
    let words = Words::new(screens, &screen, answer.tries).live(None);
    Some(
        match step
            .goal_line()
            .and(step.get(Key::Meter))
            .map(|line| words.plain(line))
        {
            Some(score) if !score.is_empty() => format!("{changes} ({score})"),
            _ => changes,
        },
    )
}

/// Returns a step's lines of the record, without their indent.
fn lines_of(step: &Step, mark: &Mark) -> Result<Vec<String>, Refusal> {
    let screens = step.screens()?;
    let words = Words::new(&screens, &screens.after, 0);
    let mut lines = Vec::new();
    if let Some(question) = step.get(Key::Question) {
        lines.push(words.plain(question));
    }
    if !step.choices.is_empty() {
        lines.push(format!("My guess: {}", graded(step, mark, &words)));
    }
    // A saved link may have a score for a task without saying how the task went.
    if (step.has_task() || step.has_test()) && (mark.task.is_some() || mark.note.is_none()) {
        lines.extend(step.get(Key::Task).map(|task| words.plain(task)));
        lines.push(format!(
            "My task: {}",
            status(mark, can_be_checked(step, &screens))
        ));
        if mark.helped && !matches!(mark.task, Some(TaskResult::Done | TaskResult::Helped)) {
            lines.push("I asked for a hint.".into());
        }
        let line = |lead: &str, answer: Option<&Answer>| {
            Some(format!("{lead}: {}", described(step, answer?, &screens)?))
        };
        let later = mark
            .later
            .as_ref()
            .filter(|_| mark.task >= Some(TaskResult::Late));
        lines.extend(line("My answer", mark.own.as_ref()));
        lines.extend(line(
            "My later answer, when I had seen the right one",
            later,
        ));
    }
    lines.extend(score(step, mark, &screens));
    if lines.is_empty() {
        lines.push("This step asks for nothing.".into());
    }
    Ok(lines)
}

pub(super) fn record(lesson: &Lesson, place: &LessonPlace) -> Result<String, Refusal> {
    let mut lines = vec![format!("Luce Explorer: {}", lesson.title)];
    for (index, step) in lesson.steps.iter().enumerate() {
        let mark = place.marks.get(index).cloned().unwrap_or_default();
        lines.push(format!("{}. {}", index + 1, step.title));
        lines.extend(
            lines_of(step, &mark)?
                .iter()
                .map(|line| format!("   {line}")),
        );
    }
    Ok(lines.join("\n"))
}
