//! The lesson format as text: lines of "Key: value", in steps. docs/lessons.md describes it.

use std::collections::BTreeMap;

use luce_table::quoted;
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantNames};
use tsify::Tsify;

use super::lines::{Entry, FORMAT, entries, is_lesson, write_entry};
use crate::Refusal;
use crate::refusal::suggestion;

const VERSION: u32 = 1;

/// The keys of a step that come at most once, in the order in which they are written.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    IntoStaticStr,
    VariantNames,
)]
#[strum(ascii_case_insensitive)]
pub enum Key {
    View,
    Scenario,
    Costs,
    Set,
    Options,
    Show,
    Controls,
    Text,
    Question,
    Task,
    Goal,
    Meter,
    #[serde(rename = "Keep text")]
    #[strum(serialize = "Keep text")]
    KeepText,
    Tolerance,
    Done,
    #[serde(rename = "Then scenario")]
    #[strum(serialize = "Then scenario")]
    ThenScenario,
    #[serde(rename = "Then set")]
    #[strum(serialize = "Then set")]
    ThenSet,
    #[serde(rename = "Then options")]
    #[strum(serialize = "Then options")]
    ThenOptions,
    #[serde(rename = "Then show")]
    #[strum(serialize = "Then show")]
    ThenShow,
    Explanation,
    Why,
    Record,
}

/// Where a part of a lesson stands. The step counts from 1, and is 0 before the first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub step: usize,
    pub line: usize,
}

impl Place {
    /// A message about what stands here.
    pub fn says(self, cause: impl std::fmt::Display) -> String {
        match self.step {
            0 => format!("Line {}: {cause}", self.line.max(1)),
            step => format!("Step {step}, line {}: {cause}", self.line),
        }
    }

    pub fn refuses(self, cause: impl std::fmt::Display) -> Refusal {
        Refusal::new(self.says(cause))
    }
}

/// Where each part of a step was read, for messages.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    pub step: Place,
    pub poster: Place,
    pub choices: Vec<Place>,
    pub remarks: Vec<Place>,
    pub hints: Vec<Place>,
    fields: BTreeMap<Key, Place>,
}

/// Steps are the same wherever they were read.
impl PartialEq for Places {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Step {
    pub title: String,
    #[tsify(type = "Partial<Record<Key, string>>")]
    pub fields: BTreeMap<Key, String>,
    pub choices: Vec<String>,
    /// The index of the right choice, if one is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub right: Option<usize>,
    /// What to say after an attempt. Each may start with a condition, as `if {kept} > 0: …` does.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
    /// What to say when the reader asks for help, in the same form.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hints: Vec<String>,
    #[serde(skip)]
    pub(crate) places: Places,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Lesson {
    pub title: String,
    /// The question that the lesson answers, for its card in the list of lessons.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub question: String,
    pub recap: String,
    /// Words that the recap shows large, in place of the figure.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub poster: String,
    pub steps: Vec<Step>,
    /// Where the recap and the poster stood in the lesson's text, for messages about them.
    #[serde(skip)]
    pub(crate) places: Places,
}

fn check_version(head: Option<&Entry>) -> Result<(), Refusal> {
    let number = head
        .filter(|head| is_lesson(&head.key))
        .and_then(|head| head.key.get(FORMAT.len()..));
    match number.and_then(|number| number.trim().parse::<u32>().ok()) {
        Some(VERSION) => Ok(()),
        Some(later) if later > VERSION => Err(Refusal::new(
            "The lesson was made by a later release of Luce Explorer",
        )),
        _ => {
            let line = head.map_or(1, |head| head.line);
            Err(Place { step: 0, line }
                .refuses(format!("a lesson starts with “{FORMAT} {VERSION}”")))
        }
    }
}

fn unknown_key(key: &str, known: &[&str]) -> String {
    let hint = match suggestion(key, known.iter().copied()) {
        none if none.is_empty() => format!(
            " The keys are {}. Indent a line that continues the one before.",
            known.join(", ")
        ),
        hint => hint,
    };
    format!("{} is not a key here.{hint}", quoted(key))
}

impl Step {
    pub fn get(&self, key: Key) -> Option<&str> {
        self.fields.get(&key).map(String::as_str)
    }

    pub(crate) fn place_of(&self, key: Key) -> Place {
        self.places
            .fields
            .get(&key)
            .copied()
            .unwrap_or(self.places.step)
    }

    /// Whether it has a screen of its own for its answer.
    pub fn has_answer_screen(&self) -> bool {
        [Key::ThenScenario, Key::ThenSet, Key::ThenOptions]
            .iter()
            .any(|key| self.fields.contains_key(key))
    }

    /// Whether the reader is asked to do something.
    pub(crate) fn has_task(&self) -> bool {
        self.get(Key::Task).is_some_and(|task| !task.is_empty())
    }

    pub(crate) fn goal_line(&self) -> Option<&str> {
        self.get(Key::Goal).filter(|goal| !goal.is_empty())
    }

    /// Whether the step answers each attempt with a remark. Its words then take turns, and do not pile up,
    /// unless it says `Keep text: yes`.
    pub(crate) fn is_game(&self) -> bool {
        !self.remarks.is_empty() && self.get(Key::KeepText) != Some("yes")
    }

    /// Whether a condition tells when the task is done, so that there are many ways to do it.
    pub(crate) fn has_test(&self) -> bool {
        self.goal_line().is_some() || self.get(Key::Done).is_some()
    }

    /// A step without a question or a task is a slide, and has no answer to wait for.
    pub(crate) fn has_answer(&self) -> bool {
        let keys = [Key::Question, Key::Task, Key::Explanation, Key::ThenShow];
        self.has_answer_screen()
            || self.goal_line().is_some()
            || keys.iter().any(|key| self.fields.contains_key(key))
    }

    fn take(&mut self, entry: Entry, place: Place) -> Result<(), String> {
        if entry.is("Choice") || entry.is("Right") {
            if entry.is("Right") && self.right.replace(self.choices.len()).is_some() {
                return Err("only one choice can be right".into());
            }
            self.choices.push(entry.value);
            self.places.choices.push(place);
            return Ok(());
        }
        if entry.is("Remark") {
            self.remarks.push(entry.value);
            self.places.remarks.push(place);
            return Ok(());
        }
        if entry.is("Hint") {
            self.hints.push(entry.value);
            self.places.hints.push(place);
            return Ok(());
        }
        let Ok(key) = entry.key.parse::<Key>() else {
            return Err(unknown_key(
                &entry.key,
                &[
                    &[
                        "Step", "Choice", "Right", "Remark", "Hint", "Recap", "Poster",
                    ],
                    Key::VARIANTS,
                ]
                .concat(),
            ));
        };
        self.places.fields.insert(key, place);
        match self.fields.insert(key, entry.value) {
            Some(_) => Err(format!("“{}” is given twice", <&str>::from(key))),
            None => Ok(()),
        }
    }

    fn write(&self, text: &mut String) {
        *text += "\n";
        write_entry(text, "Step", &self.title);
        let has_no_words = |key: Key| matches!(key, Key::Show | Key::Controls);
        let write_fields = |text: &mut String, is_wanted: &dyn Fn(Key) -> bool| {
            for (&key, value) in self.fields.iter().filter(|(key, _)| is_wanted(**key)) {
                // An empty list of layers says something, unlike an empty text.
                if has_no_words(key) || !value.trim().is_empty() {
                    write_entry(text, key.into(), value);
                }
            }
        };
        write_fields(text, &|key| key <= Key::Question);
        for (index, choice) in self
            .choices
            .iter()
            .enumerate()
            .filter(|(_, choice)| !choice.trim().is_empty())
        {
            write_entry(
                text,
                if self.right == Some(index) {
                    "Right"
                } else {
                    "Choice"
                },
                choice,
            );
        }
        write_fields(text, &|key| Key::Question < key && key <= Key::Done);
        for (key, lines) in [("Remark", &self.remarks), ("Hint", &self.hints)] {
            for line in lines.iter().filter(|line| !line.trim().is_empty()) {
                write_entry(text, key, line);
            }
        }
        write_fields(text, &|key| key > Key::Done);
    }
}

impl Lesson {
    /// Reads the parts of a lesson, even of an unfinished one. What they say is checked by [`check`](super::check).
    pub fn parse(text: &str) -> Result<Self, Refusal> {
        let mut entries = entries(text);
        check_version(entries.first())?;
        let last = entries.pop().filter(|_| !entries.is_empty());
        let mut lesson = Self::default();
        for entry in entries.into_iter().skip(1) {
            let step = lesson.steps.len() + usize::from(entry.is("Step"));
            let place = Place {
                step,
                line: entry.line,
            };
            lesson
                .take(entry, place)
                .map_err(|cause| place.refuses(cause))?;
        }
        let end = Place {
            step: lesson.steps.len(),
            line: last.as_ref().map_or(1, |last| last.line),
        };
        if !last.is_some_and(|last| last.is("End")) {
            return Err(end.refuses("the lesson is cut off: its last line must be “End”"));
        }
        Ok(lesson)
    }

    fn take(&mut self, entry: Entry, place: Place) -> Result<(), String> {
        if entry.is("Step") {
            let mut step = Step {
                title: entry.value,
                ..Step::default()
            };
            step.places.step = place;
            self.steps.push(step);
        } else if entry.is("Recap") {
            self.recap = entry.value;
            self.places.step = Place { step: 0, ..place };
        } else if entry.is("Poster") {
            self.poster = entry.value;
            self.places.poster = Place { step: 0, ..place };
        } else if let Some(step) = self.steps.last_mut() {
            step.take(entry, place)?;
        } else if entry.is("Title") {
            self.title = entry.value;
        } else if entry.is("Question") {
            self.question = entry.value;
        } else {
            return Err(unknown_key(
                &entry.key,
                &["Title", "Question", "Recap", "Step"],
            ));
        }
        Ok(())
    }

    /// The lesson as text, which [`parse`](Self::parse) reads back.
    pub fn write(&self) -> String {
        let mut text = format!("{FORMAT} {VERSION}\n");
        if !self.title.trim().is_empty() {
            write_entry(&mut text, "Title", &self.title);
        }
        if !self.question.trim().is_empty() {
            write_entry(&mut text, "Question", &self.question);
        }
        self.steps.iter().for_each(|step| step.write(&mut text));
        text += "\n";
        if !self.poster.trim().is_empty() {
            write_entry(&mut text, "Poster", &self.poster);
        }
        if !self.recap.trim().is_empty() {
            write_entry(&mut text, "Recap", &self.recap);
        }
        text + "End\n"
    }
}
