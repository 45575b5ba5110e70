//! The text that a reader hands in: their guesses and scores, and which came after seeing the answer.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::format::{Key, Lesson, Step};
use super::place::{LessonPlace, Mark};
use super::words::Words;
use crate::Refusal;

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

    /// `has_tried` says that the reader changed something. Just looking again alters no score.
    pub(super) fn take_result(&mut self, result: String, seen: Option<&Seen>, has_tried: bool) {
        match seen {
            Some(_) if !has_tried && self.note.is_some() => {}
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

pub(super) fn record(lesson: &Lesson, place: &LessonPlace) -> Result<String, Refusal> {
    let mut lines = vec![format!("Luce Explorer: {}", lesson.title)];
    for (index, step) in lesson.steps.iter().enumerate() {
        let number = index + 1;
        let mark = place.marks.get(index).cloned().unwrap_or_default();
        if let Some(question) = step.get(Key::Question).filter(|_| !step.choices.is_empty()) {
            let screens = step.screens()?;
            let words = Words::new(&screens, &screens.after, 0);
            lines.push(format!("{number}. {}", words.plain(question)));
            lines.push(format!("   My guess: {}", graded(step, &mark, &words)));
        }
        lines.extend(mark.note.map(|note| format!("{number}. {note}")));
    }
    Ok(lines.join("\n"))
}
