//! Checking all of a lesson before any of it is shown, so that a fault names its step and line.

use serde::Serialize;
use tsify::Tsify;

use super::condition::{Condition, Conditional};
use super::format::{Key, Lesson, Place, Step};
use super::markup::{SpanKind, spans};
use super::place::LessonPlace;
use super::quotes::Quote;
use super::screens::Screens;
use super::task::{Tolerance, can_be_checked, is_done};
use crate::{Refusal, View};

const PROSE: [Key; 6] = [
    Key::Text,
    Key::Question,
    Key::Task,
    Key::Meter,
    Key::Explanation,
    Key::Record,
];
const MOST_CHARACTERS: usize = 1_000_000;
const MOST_STEPS: usize = 100;
const MOST_CHOICES: usize = 12;
const MOST_REMARKS: usize = 30;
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

/// Refuses a quote of an agent whom the step does not have. `what` names the quote in the message.
fn check_agent(quote: &Quote, what: &str, place: Place, agents: usize) -> Result<(), Refusal> {
    if quote.agent < agents {
        return Ok(());
    }
    Err(place.refuses(format!(
        "{what} is of an agent who is not among the {agents}"
    )))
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
                    let quote = Quote::parse(&span.text).map_err(|cause| place.refuses(cause))?;
                    check_agent(&quote, &format!("{{{}}}", span.text), place, agents)?;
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
            let place = step.place_of(Key::Done);
            let done = Condition::parse(condition).map_err(|cause| place.refuses(cause))?;
            if done.quote.agent >= agents {
                self.notices
                    .push(place.says("“Done” is about an agent whom the step does not have."));
            }
        }
        if !matches!(step.get(Key::KeepText), None | Some("yes" | "no" | "")) {
            return Err(step
                .place_of(Key::KeepText)
                .refuses("“Keep text” must be “yes” or “no”"));
        }
        self.read_tolerance(step, &screens)?;
        self.read_goal(step, &screens, agents)?;
        self.read_conditionals(&step.remarks, &step.places.remarks, agents)?;
        self.read_conditionals(&step.hints, &step.places.hints, agents)?;
        if let Some(line) = step.get(Key::Why).filter(|line| !line.is_empty()) {
            LessonPlace::link_named(line)
                .map_err(|cause| step.place_of(Key::Why).refuses(cause))?;
        }
        Ok(agents)
    }

    fn read_tolerance(&mut self, step: &Step, screens: &Screens) -> Result<(), Refusal> {
        let Some(text) = step.get(Key::Tolerance) else {
            return Ok(());
        };
        let place = step.place_of(Key::Tolerance);
        Tolerance::parse(text).map_err(|cause| place.refuses(cause))?;
        let goal = step
            .goal_line()
            .and_then(|line| Condition::parse_goal(line).ok());
        let slip = if let Some(goal) = goal {
            if goal.is_exact() {
                return Ok(());
            }
            "the goal decides when the task is done, so the tolerance does nothing. It counts for a goal with “=”."
        } else if !can_be_checked(step, screens) {
            "a tolerance needs an answer with other numbers than the start, or a “Done” line."
        } else if !step.has_answer_screen() {
            "this step has no answer to show, and offers every slider. Do the task, and capture the screen as its answer."
        } else if !is_done(step, &screens.after, screens, 0) {
            "the step’s answer is not within this tolerance of what “Done” asks for."
        } else if is_done(step, &screens.before, screens, 0) {
            "the step’s start is already within this tolerance."
        } else {
            return Ok(());
        };
        self.notices.push(place.says(slip));
        Ok(())
    }

    fn read_goal(&mut self, step: &Step, screens: &Screens, agents: usize) -> Result<(), Refusal> {
        let place = step.place_of(Key::Goal);
        let Some(line) = step.goal_line() else {
            if step.get(Key::Meter).is_some() {
                self.notices.push(
                    step.place_of(Key::Meter)
                        .says("a meter shows only in a step that has a “Goal”."),
                );
            }
            return Ok(());
        };
        let goal = Condition::parse_goal(line).map_err(|cause| place.refuses(cause))?;
        check_agent(&goal.quote, "the goal", place, agents)?;
        if step.get(Key::Done).is_some() {
            self.notices.push(
                place.says("the goal decides when the task is done, so “Done” does nothing."),
            );
        }
        if is_done(step, &screens.before, screens, 0) {
            self.notices
                .push(place.says("the step’s start already reaches this goal."));
        } else if step.has_answer_screen() && !is_done(step, &screens.after, screens, usize::MAX) {
            self.notices
                .push(place.says("the step’s answer does not reach this goal."));
        }
        Ok(())
    }

    fn read_conditionals(
        &mut self,
        lines: &[String],
        places: &[Place],
        agents: usize,
    ) -> Result<(), Refusal> {
        if let Some(place) = places.get(MOST_REMARKS) {
            return Err(place.refuses(format!(
                "a step may have at most {MOST_REMARKS} remarks, and as many hints"
            )));
        }
        for (line, &place) in lines.iter().zip(places) {
            let Conditional { conditions, text } =
                Conditional::parse(line).map_err(|cause| place.refuses(cause))?;
            for condition in conditions {
                check_agent(&condition.quote, "a condition", place, agents)?;
            }
            self.read_prose(text, place, agents)?;
        }
        Ok(())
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
    checked.read_prose(&lesson.poster, lesson.places.poster, agents)?;
    Ok(checked)
}
