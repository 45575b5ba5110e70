//! Taking a lesson: predict, try, and then see the answer.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::card::Words;
use super::course::LessonPlace;
use super::format::{Key, Step};
use super::record::Seen;
use super::task::is_done;
use crate::{Document, Refusal, Setup};

#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub enum LessonMove {
    /// Opens one of our lessons by its id, or an author's lesson with its `text`.
    Open {
        id: String,
        text: Option<String>,
    },
    /// Shows the answer, and then the next step.
    Onward,
    /// Undoes that.
    Back,
    Restart,
    Guess {
        choice: usize,
    },
    /// Shows the answer if the reader has done the task.
    NoticeTask,
    /// Drops the guesses and scores, for a link that others will follow. A recap is about them, and keeps them.
    Unmark,
    /// Keeps the screen, and drops the lesson.
    Close,
}

/// The answer's screen, with the step's start as a ghost if that differs.
fn answered(present: &Document, before: &Setup, after: Setup, place: LessonPlace) -> Document {
    let has_moved =
        before.scenario != after.scenario || before.options.target != after.options.target;
    Document {
        pinned: has_moved.then(|| before.as_ghost()),
        lesson: Some(place),
        ..present.replaced_by(after)
    }
}

/// The document at the start of a step, or at its answer.
pub(crate) fn enter(present: &Document, place: LessonPlace) -> Result<Document, Refusal> {
    let lesson = place.lesson()?;
    let (step, count) = (place.step_in(&lesson)?, lesson.steps.len());
    let screens = step.screens()?;
    // The recap has the last step's answer, unless that is still to be scored.
    if place.revealed || place.step > count && (step.record().is_none() || place.has_result(count))
    {
        return Ok(answered(present, &screens.before, screens.after, place));
    }
    Ok(Document {
        lesson: Some(place),
        ..present.replaced_by(screens.before)
    })
}

/// Shows the answer. If the reader has done the task, or the step leaves the outcome to them, their own
/// numbers stay on screen.
fn reveal(
    present: &Document,
    step: &Step,
    mut place: LessonPlace,
    seen: Option<&Seen>,
) -> Result<Document, Refusal> {
    let screens = step.screens()?;
    let mut after = screens.after.clone();
    if !step.has_answer_screen()
        || step.get(Key::Done).is_some() && is_done(step, &present.setup, &screens)
    {
        after = step.revealed_on(present.setup.clone())?;
    } else if is_done(step, &present.setup, &screens) {
        // The answer's options choose the figure, and the reader has chosen all the numbers.
        let reader = present.setup.clone();
        after.scenario = reader.scenario;
        (after.options.target, after.options.play) = (reader.options.target, reader.options.play);
    }
    place.revealed = true;
    if let Some(record) = step.record() {
        let result = Words::new(&screens, &after).plain(record);
        let has_tried = present.setup != screens.before;
        place.mark().take_result(result, seen, has_tried);
    }
    Ok(answered(present, &screens.before, after, place))
}

impl LessonMove {
    pub(crate) fn apply(
        self,
        present: &Document,
        seen: Option<&Seen>,
    ) -> Result<Document, Refusal> {
        if let Self::Open { id, text } = self {
            let place = LessonPlace::new(&id, text, 1);
            place.check()?;
            return enter(present, place);
        }
        let Some(mut place) = present.lesson.clone() else {
            return Ok(present.clone());
        };
        let lesson = place.lesson()?;
        let step = place.step_in(&lesson)?;
        let is_recap = place.step > lesson.steps.len();
        let is_open = !is_recap && !place.revealed && step.has_answer();
        let go = |place: LessonPlace, step: usize, revealed: bool| {
            enter(
                present,
                LessonPlace {
                    step,
                    revealed,
                    ..place
                },
            )
        };
        let (here, with_place) = (place.step, |lesson| Document {
            lesson,
            ..present.clone()
        });
        match self {
            Self::Onward if is_open => reveal(present, step, place, seen),
            Self::Onward if is_recap => place
                .following()
                .map_or(Ok(present.clone()), |next| enter(present, next)),
            Self::Onward => go(place, here + 1, false),
            Self::Back if !place.revealed && here > 1 => {
                // A scored step opens unanswered if it was never tried, or if its answer was about
                // the reader's own screen, which is gone.
                let earlier = &lesson.steps[here - 2];
                let can_show = earlier.record().is_none()
                    || place.has_result(here - 1) && earlier.has_answer_screen();
                go(place, here - 1, earlier.has_answer() && can_show)
            }
            Self::Back if !place.revealed => Ok(present.clone()),
            Self::Back | Self::Restart => go(place, here, false),
            Self::Guess { choice } => {
                place.mark().take_guess(choice, seen);
                // Where there is nothing else to do, the guess leads straight to the answer.
                let has_more_to_do =
                    step.has_task() || step.get(Key::Done).is_some() || step.record().is_some();
                if is_open && !has_more_to_do {
                    return reveal(present, step, place, seen);
                }
                Ok(with_place(Some(place)))
            }
            Self::NoticeTask
                if !is_recap
                    && !place.revealed
                    && is_done(step, &present.setup, &step.screens()?) =>
            {
                reveal(present, step, place, seen)
            }
            Self::Unmark if !is_recap => {
                place.marks.clear();
                Ok(with_place(Some(place)))
            }
            Self::Close => Ok(with_place(None)),
            Self::NoticeTask | Self::Unmark | Self::Open { .. } => Ok(present.clone()),
        }
    }
}
