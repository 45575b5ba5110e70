//! The reader's place in a lesson, with their guesses and attempts so far.

use std::cell::RefCell;
use std::rc::Rc;

use luce::Error;
use luce_scenario::{Json, ReadJson, is_default};
use serde::Serialize;
use tsify::Tsify;

use super::attempts::Attempts;
use super::check::check;
use super::course::{COURSE, MAIN_PATH, TOUR, UNLISTED};
use super::format::{Lesson, Step};
use super::mark::Mark;
use super::screens::Screens;
use crate::Refusal;

/// The id of a lesson whose text travels with it.
pub const OWN: &str = "own";

/// A lesson's text with what has been worked out from it.
struct Parsed {
    source: String,
    lesson: Rc<Lesson>,
    /// Each step's screens, once they have been asked for.
    screens: Vec<Option<Screens>>,
}

thread_local! {
    /// The lesson that was used last. Every frame of a drag needs it.
    static PARSED: RefCell<Option<Parsed>> = const { RefCell::new(None) };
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
    #[serde(default, skip_serializing_if = "is_default")]
    pub attempts: Attempts,
    /// Whether the scenario's amounts are known to be in the units that the lesson's words use. A saved link
    /// may lack this mark, and `saved.rs` then has to guess.
    #[serde(default, rename = "inLessonUnits", skip_serializing_if = "is_default")]
    pub is_in_lesson_units: bool,
}

impl LessonPlace {
    pub fn new(id: &str, text: Option<String>, step: usize) -> Self {
        Self {
            id: id.into(),
            text,
            step,
            revealed: false,
            marks: Vec::new(),
            attempts: Attempts::default(),
            is_in_lesson_units: id != OWN,
        }
    }

    pub(crate) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "id",
            "text",
            "marks",
            "step",
            "guess",
            "revealed",
            "attempts",
            "inLessonUnits",
        ])?;
        let mut place = Self {
            id: json.field("id", Json::text)?,
            text: json.present("text", Json::text)?,
            step: json.field("step", Json::whole)?,
            revealed: json.present("revealed", Json::flag)?.unwrap_or(false),
            marks: json
                .present("marks", |json| json.list(Mark::read))?
                .unwrap_or_default(),
            attempts: json
                .present("attempts", Attempts::read_json)?
                .unwrap_or_default(),
            is_in_lesson_units: json.present("inLessonUnits", Json::flag)?.unwrap_or(false),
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
        self.step_in(&*self.lesson()?).map(|_| ())
    }

    fn source(&self) -> Result<&str, Refusal> {
        let ours = COURSE
            .iter()
            .chain(UNLISTED)
            .chain([&TOUR])
            .find(|(id, _)| *id == self.id)
            .map(|(_, text)| *text);
        let authors = self.text.as_deref().filter(|_| self.id == OWN);
        ours.or(authors).ok_or_else(|| {
            let ids: Vec<&str> = [TOUR].iter().chain(COURSE).map(|(id, _)| *id).collect();
            Refusal::new(format!("lesson must be one of {}", ids.join(", ")))
        })
    }

    fn with_parsed<T>(
        &self,
        job: impl FnOnce(&mut Parsed) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let source = self.source()?;
        let mut parsed = match PARSED.take().filter(|parsed| parsed.source == source) {
            Some(parsed) => parsed,
            None => {
                let lesson = Rc::new(Lesson::parse(source)?);
                let (source, screens) = (source.into(), vec![None; lesson.steps.len()]);
                Parsed {
                    source,
                    lesson,
                    screens,
                }
            }
        };
        let result = job(&mut parsed);
        PARSED.set(Some(parsed));
        result
    }

    pub fn lesson(&self) -> Result<Rc<Lesson>, Refusal> {
        self.with_parsed(|parsed| Ok(parsed.lesson.clone()))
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
        self.with_parsed(
            |Parsed {
                 lesson, screens, ..
             }| {
                let step = self.step_in(lesson)?;
                Ok(match &mut screens[self.step.min(lesson.steps.len()) - 1] {
                    Some(known) => known.clone(),
                    unknown => unknown.insert(step.screens()?).clone(),
                })
            },
        )
    }

    pub fn has_goal(&self) -> bool {
        let has_goal = |lesson: Rc<Lesson>| {
            self.step_in(&lesson)
                .is_ok_and(|step| step.goal_line().is_some())
        };
        self.lesson().is_ok_and(has_goal)
    }

    /// The present step's mark.
    pub(crate) fn mark(&mut self) -> &mut Mark {
        self.marks
            .resize(self.marks.len().max(self.step), Mark::default());
        &mut self.marks[self.step - 1]
    }

    pub(crate) fn has_result(&self, step: usize) -> bool {
        self.marks.get(step - 1).is_some_and(|mark| mark.seen)
    }

    /// What tells the lesson from all others in a browser's storage. A lesson of one's own goes by its text.
    pub fn key(&self) -> String {
        let text = self.text.as_deref().unwrap_or("");
        let sum = miniz_oxide::mz_adler32_oxide(1, text.as_bytes());
        format!("{}-{sum:x}", self.id)
    }

    /// Reads a `Why` line, such as `money` or `money 2`, and returns the link to that step of our lesson.
    pub(super) fn link_named(line: &str) -> Result<String, Refusal> {
        let (id, step) = line.split_once(' ').unwrap_or((line, "1"));
        let place = Self::new(id, None, step.trim().parse().unwrap_or(0));
        place.step_in(&Lesson::parse(place.source()?)?)?;
        Ok(place.link().unwrap_or_default())
    }

    /// The fragment that opens this step, if the lesson is one of ours.
    pub(super) fn link(&self) -> Option<String> {
        (self.id != OWN).then(|| format!("#lesson={}&step={}", self.id, self.step))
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
