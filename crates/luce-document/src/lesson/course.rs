//! Our lessons in their order, and the reader's place in any lesson.

use luce::Error;
use luce_scenario::{Json, is_default};
use serde::Serialize;
use tsify::Tsify;

use super::check::check;
use super::format::{Lesson, Step};
use super::screens::Screens;
use crate::Refusal;

/// The id of a lesson whose text travels with it.
pub const OWN: &str = "own";

macro_rules! course {
    ($folder:literal: $($id:literal),*) => { &[$(($id, include_str!(concat!($folder, $id, ".txt")))),*] };
}

/// Each lesson's id and text.
const COURSE: &[(&str, &str)] = course!["../../lessons/":
    "play",
    "model",
    "argument",
    "groups",
    "split",
    "favour",
    "story",
    "money",
    "priority",
    "challenge",
    "targets",
    "risk",
    "several"
];

/// Lessons that others have replaced. Links hold their steps' numbers and guesses, so their steps stay.
const UNLISTED: &[(&str, &str)] =
    course!["../../lessons/unlisted/": "failure", "spending", "frontier", "three"];

/// The first so many lessons are the main path, which ends in advice. The rest go further.
pub const MAIN_PATH: usize = 7;

/// One of our lessons, as the list of lessons shows it.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Listing {
    pub id: &'static str,
    pub title: String,
    /// The question that the lesson answers.
    pub question: String,
}

/// Returns our lessons in the order of the course.
pub fn listed() -> Vec<Listing> {
    let listing = |&(id, text): &(&'static str, &str)| {
        let Lesson {
            title, question, ..
        } = Lesson::parse(text).unwrap_or_default();
        Listing {
            id,
            title,
            question,
        }
    };
    COURSE.iter().map(listing).collect()
}

/// What the reader guessed at a step, and what its `Record` line came to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
pub struct Mark {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guess: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Whether the guess was made after the answer had been shown.
    #[serde(default, skip_serializing_if = "is_default")]
    pub late: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct LessonPlace {
    pub id: String,
    /// The lesson itself, if it is not one of ours.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The step's number, from 1. The number after the last step's is the recap.
    pub step: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub revealed: bool,
    /// The reader's guess and result in each step so far.
    #[serde(default, skip_serializing_if = "is_default")]
    pub marks: Vec<Mark>,
}

impl LessonPlace {
    pub fn new(id: &str, text: Option<String>, step: usize) -> Self {
        Self {
            id: id.into(),
            text,
            step,
            revealed: false,
            marks: Vec::new(),
        }
    }

    pub(crate) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only(["id", "text", "marks", "step", "guess", "revealed"])?;
        let mark = |json: &Json<'_>| {
            json.only(["guess", "note", "late"])?;
            Ok(Mark {
                guess: json.present("guess", Json::whole)?,
                note: json.present("note", Json::text)?,
                late: json.present("late", Json::flag)?.unwrap_or(false),
            })
        };
        let mut place = Self {
            id: json.field("id", Json::text)?,
            text: json.present("text", Json::text)?,
            step: json.field("step", Json::whole)?,
            revealed: json.present("revealed", Json::flag)?.unwrap_or(false),
            marks: json
                .present("marks", |json| json.list(mark))?
                .unwrap_or_default(),
        };
        // A link may give the present step's guess apart from the marks.
        if let Some(guess) = json
            .present("guess", Json::whole)?
            .filter(|_| (1..=100).contains(&place.step))
        {
            place.mark().guess = Some(guess);
        }
        Ok(place)
    }

    /// Refuses a place that does not exist, or a lesson of someone's own with a fault.
    pub(crate) fn check(&self) -> Result<(), Refusal> {
        if self.id == OWN {
            check(self.source()?)?;
        }
        self.step_in(&self.lesson()?).map(|_| ())
    }

    fn source(&self) -> Result<&str, Refusal> {
        let ours = COURSE
            .iter()
            .chain(UNLISTED)
            .find(|(id, _)| *id == self.id)
            .map(|(_, text)| *text);
        let authors = self.text.as_deref().filter(|_| self.id == OWN);
        ours.or(authors).ok_or_else(|| {
            let ids: Vec<&str> = COURSE.iter().map(|(id, _)| *id).collect();
            Refusal::new(format!("lesson must be one of {}", ids.join(", ")))
        })
    }

    pub fn lesson(&self) -> Result<Lesson, Refusal> {
        Lesson::parse(self.source()?)
    }

    /// The step here, which for the recap is the last.
    pub(crate) fn step_in<'a>(&self, lesson: &'a Lesson) -> Result<&'a Step, Refusal> {
        let count = lesson.steps.len();
        if count == 0 || !(1..=count + 1).contains(&self.step) {
            return Err(Refusal::new(format!(
                "step must be a whole number from 1 to {count}"
            )));
        }
        Ok(&lesson.steps[self.step.min(count) - 1])
    }

    /// Returns the present step's screens before and after its answer.
    pub fn screens(&self) -> Result<Screens, Refusal> {
        self.step_in(&self.lesson()?)?.screens()
    }

    /// The present step's mark.
    pub(crate) fn mark(&mut self) -> &mut Mark {
        self.marks
            .resize(self.marks.len().max(self.step), Mark::default());
        &mut self.marks[self.step - 1]
    }

    pub(crate) fn has_result(&self, step: usize) -> bool {
        self.marks
            .get(step - 1)
            .is_some_and(|mark| mark.note.is_some())
    }

    /// What tells the step from all others in a browser's storage. A lesson of one's own goes by its text.
    pub fn key(&self) -> String {
        let text = self.text.as_deref().unwrap_or("");
        let sum = miniz_oxide::mz_adler32_oxide(1, text.as_bytes());
        format!("{}-{sum:x}-{}", self.id, self.step)
    }

    /// The lesson's place in our course, from 0.
    pub(crate) fn rank(&self) -> Option<usize> {
        COURSE.iter().position(|(id, _)| *id == self.id)
    }

    /// The start of the lesson after this one, unless the main path or the course ends here.
    pub(crate) fn following(&self) -> Option<Self> {
        let next = self.rank()? + 1;
        let (id, _) = COURSE.get(next).filter(|_| next != MAIN_PATH)?;
        Some(Self::new(id, None, 1))
    }
}
