//! The text that a reader hands in: their guesses, tasks and scores, and which came after seeing the answer.

use serde::{Deserialize, Serialize};
use strum::{EnumString, VariantNames};
use tsify::Tsify;

use super::format::{Key, Lesson, Step};
use super::place::{LessonPlace, Mark};
use super::task::can_be_checked;
use super::words::Words;
use crate::Refusal;

/// Follows the result of a reader who asked for the answer.
pub(super) const NOT_MINE: &str = " (These numbers are the answer’s, and not mine.)";

/// What a browser remembers of a step whose answer it has shown. That is no part of the document, so
/// that it outlasts undoing and opening the lesson anew.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Tsify)]
pub struct Seen {
    /// The step's result that first time; empty if it is not scored.
    pub result: String,
    /// The guess that stood then.
    #[serde(default)]
    #[tsify(type = "number | null")]
    pub guess: Option<usize>,
}

/// How a step's task went.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify, EnumString, VariantNames)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum TaskResult {
    Done,
    /// Done after asking for a hint or a move.
    Helped,
    /// Done after this browser had shown the answer.
    Late,
    /// Not done, since the reader asked for the answer.
    Shown,
}

impl Step {
    /// The line that a scored step adds to the record.
    pub(crate) fn record(&self) -> Option<&str> {
        self.get(Key::Record).filter(|record| !record.is_empty())
    }
}

impl Mark {
    pub(super) fn take_guess(&mut self, choice: usize, seen: Option<&Seen>) {
        self.late = seen.is_some_and(|first| first.guess != Some(choice));
        self.guess = Some(choice);
    }

    /// A task that is done stays as it was first done.
    pub(super) fn take_task(&mut self, is_done: bool, seen: Option<&Seen>) {
        let result = match self.task {
            Some(first) if first != TaskResult::Shown => first,
            _ if !is_done => TaskResult::Shown,
            earlier if earlier.is_some() || seen.is_some() => TaskResult::Late,
            _ if self.helped => TaskResult::Helped,
            _ => TaskResult::Done,
        };
        self.task = Some(result);
    }

    /// `has_tried` says that the reader changed something. Just looking again alters no score.
    pub(super) fn take_result(&mut self, result: String, seen: Option<&Seen>, has_tried: bool) {
        match seen {
            Some(_) if !has_tried && self.note.is_some() => {}
            Some(first) if first.result.ends_with(NOT_MINE) && !result.ends_with(NOT_MINE) => {
                self.note = Some(format!(
                    "{result} (I did this after asking for the answer.)"
                ));
            }
            Some(first) if first.result != result => {
                self.note = Some(format!(
                    "{result} (After seeing the answer. The first result in this browser: {})",
                    first.result
                ));
            }
            _ => self.note = Some(result),
        }
    }
}

/// The reader's guess at a step, and how it fared. Without a guess, the answer is not given away.
fn graded(step: &Step, mark: &Mark, words: &Words<'_>) -> String {
    let choice = |index: Option<usize>| Some(words.plain(step.choices.get(index?)?));
    let Some(guess) = choice(mark.guess) else {
        return "none".into();
    };
    let verdict = match choice(step.right) {
        None => String::new(),
        Some(_) if mark.guess == step.right => " (right)".into(),
        Some(right) => format!(" (the answer: {right})"),
    };
    let caveat = if mark.late {
        ", after seeing the answer"
    } else {
        ""
    };
    format!("{guess}{verdict}{caveat}")
}

fn status(result: Option<TaskResult>, can_be_checked: bool) -> &'static str {
    match result {
        None => "no result",
        Some(_) if !can_be_checked => "seen (the page cannot check this task)",
        Some(TaskResult::Done) => "done",
        Some(TaskResult::Helped) => "done, with hints",
        Some(TaskResult::Late) => "done, after seeing the answer",
        Some(TaskResult::Shown) => "not done before I asked for the answer",
    }
}

/// Returns a step's lines of the record, without their indent.
fn lines_of(step: &Step, mark: Mark) -> Result<Vec<String>, Refusal> {
    let screens = step.screens()?;
    let words = Words::new(&screens, &screens.after, 0);
    let mut lines = Vec::new();
    if let Some(question) = step.get(Key::Question) {
        lines.push(words.plain(question));
    }
    if !step.choices.is_empty() {
        lines.push(format!("My guess: {}", graded(step, &mark, &words)));
    }
    // A saved link may have a score for a task without saying how the task went.
    if (step.has_task() || step.has_test()) && (mark.task.is_some() || mark.note.is_none()) {
        lines.extend(step.get(Key::Task).map(|task| words.plain(task)));
        lines.push(format!(
            "My task: {}",
            status(mark.task, can_be_checked(step, &screens))
        ));
    }
    lines.extend(mark.note);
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
            lines_of(step, mark)?
                .iter()
                .map(|line| format!("   {line}")),
        );
    }
    Ok(lines.join("\n"))
}
