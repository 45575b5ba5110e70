//! Checking all of a lesson before any of it is shown, so that a fault names its step and line.

use serde::Serialize;
use tsify::Tsify;

use super::format::{Key, Lesson, Place, Step};
use super::markup::{SpanKind, spans};
use super::quotes::Quote;
use super::task::Condition;
use crate::{Refusal, View};

const PROSE: [Key; 5] = [
    Key::Text,
    Key::Question,
    Key::Task,
    Key::Explanation,
    Key::Record,
];
const MOST_CHARACTERS: usize = 1_000_000;
const MOST_STEPS: usize = 100;
const MOST_CHOICES: usize = 12;
const LONGEST_TEXT: usize = 5000;
const MOST_QUOTES: usize = 30;

/// TeX for the page to try, since only its typesetter can judge it.
#[derive(Debug, Serialize, Tsify)]
pub struct Formula {
    pub source: String,
    /// The start of a message about it, which names its step and line.
    pub place: String,
}

#[derive(Debug, Default, Serialize, Tsify)]
pub struct Checked {
    /// What is used, but was probably meant otherwise.
    pub notices: Vec<String>,
    pub formulas: Vec<Formula>,
}

impl Checked {
    fn read_prose(&mut self, text: &str, place: Place, agents: usize) -> Result<(), Refusal> {
        if text.chars().count() > LONGEST_TEXT {
            return Err(place.refuses("a text may have at most 5,000 characters"));
        }
        let mut quotes = 0;
        for span in spans(text) {
            match span.kind {
                SpanKind::Text | SpanKind::Item => {}
                SpanKind::Tex | SpanKind::DisplayedTex => self.formulas.push(Formula {
                    source: span.text,
                    place: place.says(""),
                }),
                SpanKind::Number => {
                    quotes += 1;
                    if Quote::parse(&span.text)
                        .map_err(|cause| place.refuses(cause))?
                        .agent
                        >= agents
                    {
                        return Err(place.refuses(format!(
                            "{{{}}} is of an agent who is not among the {agents}",
                            span.text
                        )));
                    }
                }
            }
        }
        if quotes > MOST_QUOTES {
            return Err(place.refuses(format!("a text may quote at most {MOST_QUOTES} numbers")));
        }
        Ok(())
    }

    /// Returns how many agents the step's text can speak of.
    fn read_step(&mut self, step: &Step) -> Result<usize, Refusal> {
        let screens = step.screens_with_notices(&mut self.notices)?;
        let agents = screens.before.agents().max(screens.after.agents());
        let options = &screens.before.options;
        let has_only_controls = step.get(Key::Controls).is_some()
            && step.get(Key::Show).is_none()
            && step.get(Key::Options).is_none()
            && options.view != View::Play;
        if has_only_controls {
            let slip = "a step with “Controls” shows only the layers that “Show” names, so this figure is empty.";
            self.notices.push(step.place_of(Key::Controls).says(slip));
        }
        for key in PROSE {
            self.read_prose(step.get(key).unwrap_or(""), step.place_of(key), agents)?;
        }
        if let Some(place) = step.places.choices.get(MOST_CHOICES) {
            return Err(place.refuses(format!(
                "a question may have at most {MOST_CHOICES} choices"
            )));
        }
        for (choice, &place) in step.choices.iter().zip(&step.places.choices) {
            self.read_prose(choice, place, agents)?;
            if step.get(Key::Question).is_none_or(str::is_empty) {
                return Err(place.refuses("choices need a question"));
            }
        }
        if let Some(condition) = step.get(Key::Done) {
            Condition::parse(condition).map_err(|cause| step.place_of(Key::Done).refuses(cause))?;
        }
        Ok(agents)
    }
}

pub fn check(text: &str) -> Result<Checked, Refusal> {
    if text.chars().count() > MOST_CHARACTERS {
        return Err(Refusal::new(
            "The lesson is longer than the limit of 1,000,000 characters",
        ));
    }
    let lesson = Lesson::parse(text)?;
    if lesson.steps.is_empty() {
        return Err(lesson
            .places
            .step
            .refuses("a lesson needs at least one step"));
    }
    if let Some(step) = lesson.steps.get(MOST_STEPS) {
        return Err(step
            .places
            .step
            .refuses(format!("a lesson may have at most {MOST_STEPS} steps")));
    }
    let mut checked = Checked::default();
    let mut agents = 0;
    for step in &lesson.steps {
        agents = checked.read_step(step)?;
    }
    checked.read_prose(&lesson.recap, lesson.places.step, agents)?;
    Ok(checked)
}
