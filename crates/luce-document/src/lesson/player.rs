//! Taking a lesson: predict, try, and then see the answer.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::attempts::Attempts;
use super::format::Step;
use super::hints::next_move;
use super::mark::{Answer, Mark};
use super::place::LessonPlace;
use super::screens::Screens;
use super::task::is_done;
use super::words::Words;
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
    /// Gives the next hint. When none is left, it makes a move toward the answer.
    Help,
    /// Takes the screen as the reader's answer so far, and counts it as an attempt if the step follows them.
    NoticeAttempt,
    /// Shows the answer if the reader has done the task.
    NoticeTask,
    /// Drops the guesses, scores and attempts, for a link that others will follow. A recap is about them, and keeps them.
    Unmark,
    /// Keeps the screen, and drops the lesson.
    Close,
}

/// The answer's screen, with the step's start as a ghost if that differs. A game has remarks in place of the ghost.
fn answered(
    present: &Document,
    step: &Step,
    before: &Setup,
    after: Setup,
    mut place: LessonPlace,
) -> Document {
    let has_moved =
        before.scenario != after.scenario || before.options.target != after.options.target;
    let is_game = step.is_game();
    if is_game {
        // The explanation has the card to itself, until the reader tries something else.
        place.attempts.last = vec![after.scenario.clone()];
    }
    Document {
        pinned: (has_moved && !is_game).then(|| before.as_ghost()),
        lesson: Some(place),
        ..present.replaced_by(after)
    }
}

/// The document at the start of a step, or at its answer.
pub(crate) fn enter(present: &Document, mut place: LessonPlace) -> Result<Document, Refusal> {
    let lesson = place.lesson()?;
    let (step, count) = (place.step_in(&lesson)?, lesson.steps.len());
    let screens = place.screens()?;
    place.attempts = place.attempts.carried(&present.setup, &screens.before);
    // The recap has the last step's answer, unless that is still to be scored.
    if place.revealed {
        place.mark().see();
    }
    if place.revealed || place.step > count && (step.record().is_none() || place.has_result(count))
    {
        return Ok(answered(
            present,
            step,
            &screens.before,
            screens.after,
            place,
        ));
    }
    Ok(Document {
        lesson: Some(place),
        ..present.replaced_by(screens.before)
    })
}

impl LessonPlace {
    /// Takes the screen `now` as the reader's answer, unless they have not touched it or the page made the last move.
    fn take_answer(&mut self, step: &Step, now: &Setup, screens: &Screens) {
        let was_counted = self.attempts.last.last() == Some(&now.scenario);
        let is_touched =
            Answer::of(now, 0) != Answer::of(&screens.before, 0) || self.attempts.count > 0;
        // A step that is only scored takes the start as an answer too, but just looking again alters no score.
        let is_scored = step.record().is_some() && !step.has_answer_screen() && !self.mark().seen;
        if !(self.mark().helped && was_counted) && (is_touched || is_scored) {
            let answer = Answer::of(
                now,
                self.attempts.count + usize::from(is_touched && !was_counted),
            );
            self.mark().take_answer(answer);
        }
    }
}

/// Shows the answer. If the reader has done the task, or the step leaves the outcome to them, their own
/// numbers stay on screen.
fn reveal(present: &Document, step: &Step, mut place: LessonPlace) -> Result<Document, Refusal> {
    let (screens, tries) = (place.screens()?, place.attempts.count);
    let is_done = is_done(step, &present.setup, &screens, tries);
    let mut after = screens.after.clone();
    if !step.has_answer_screen() || step.has_test() && is_done {
        after = step.revealed_on(present.setup.clone())?;
    } else if is_done {
        // The answer's options choose the figure, and the reader has chosen all the numbers.
        let reader = present.setup.clone();
        after.scenario = reader.scenario;
        after.options.milestones = reader.options.milestones;
        (after.options.target, after.options.play) = (reader.options.target, reader.options.play);
    }
    place.take_answer(step, &present.setup, &screens);
    if step.has_task() || step.has_test() {
        place.mark().take_task(is_done);
    }
    place.revealed = true;
    place.mark().see();
    Ok(answered(present, step, &screens.before, after, place))
}

/// Gives the next hint, or else makes a move toward the answer. Where no move is left, it shows the answer.
fn help(present: &Document, step: &Step, mut place: LessonPlace) -> Result<Document, Refusal> {
    let (screens, mut next) = (place.screens()?, present.clone());
    place.take_answer(step, &present.setup, &screens);
    place.mark().helped = true;
    let (now, attempts) = (&present.setup, &mut place.attempts);
    attempts.take(now, &screens.before);
    let previous = attempts.previous(now, &screens.before);
    let words = Words::new(&screens, now, attempts.count).live(previous.as_ref());
    if let Some(hint) = step.next_hint(attempts, &words) {
        attempts.hinted.push(hint);
        attempts.shows_hint = true;
    } else if screens.after.scenario == screens.before.scenario
        || screens.after.scenario == now.scenario
    {
        return reveal(present, step, place);
    } else {
        next.setup.scenario = next_move(&now.scenario, &screens.after.scenario);
        next.setup.options.selected = 0;
        attempts.take(&next.setup, &screens.before);
    }
    next.lesson = Some(place);
    Ok(next)
}

impl LessonMove {
    /// Makes the move. `kept` is the JSON of the marks that the browser has kept for this lesson.
    pub(crate) fn apply(self, present: &Document, kept: &str) -> Result<Document, Refusal> {
        if let Self::Open { id, text } = self {
            let place = LessonPlace::new(&id, text, 1);
            place.check()?;
            return enter(present, place);
        }
        let Some(mut place) = present.lesson.clone() else {
            return Ok(present.clone());
        };
        place.absorb(kept);
        let informed = Document {
            lesson: Some(place.clone()),
            ..present.clone()
        };
        let mut next = self.make(&informed, place)?;
        let is_idle = next == informed;
        (next.lesson.iter_mut().flat_map(|place| &mut place.marks)).for_each(Mark::shorten);
        // A move that does nothing leaves the kept marks out, so that the page can offer to continue from them.
        Ok(if is_idle { present.clone() } else { next })
    }

    fn make(self, present: &Document, mut place: LessonPlace) -> Result<Document, Refusal> {
        let lesson = place.lesson()?;
        let step = place.step_in(&lesson)?;
        let is_recap = place.step > lesson.steps.len();
        let is_open = !is_recap && !place.revealed && step.has_answer();
        let screens = place.screens()?;
        let has_done_task = || is_done(step, &present.setup, &screens, place.attempts.count);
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
            Self::Onward if is_open => reveal(present, step, place),
            Self::Onward if is_recap => place
                .following()
                .map_or(Ok(present.clone()), |next| enter(present, next)),
            // The recap is about the way in which the reader reached the last goal.
            Self::Onward
                if here == lesson.steps.len() && step.goal_line().is_some() && has_done_task() =>
            {
                (place.step, place.revealed) = (here + 1, false);
                Ok(with_place(Some(place)))
            }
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
                place.mark().take_guess(choice);
                // Where there is nothing else to do, the guess leads straight to the answer.
                let has_more_to_do = step.has_task() || step.has_test() || step.record().is_some();
                if is_open && !has_more_to_do {
                    return reveal(present, step, place);
                }
                Ok(with_place(Some(place)))
            }
            Self::Help if is_open => help(present, step, place),
            Self::NoticeAttempt if !is_recap => {
                let is_touched = present.setup != screens.before || place.attempts.count > 0;
                if is_open && is_touched {
                    place.take_answer(step, &present.setup, &screens);
                }
                if step.follows_attempts(&screens) {
                    place.attempts.take(&present.setup, &screens.before);
                }
                Ok(with_place(Some(place)))
            }
            Self::NoticeTask if !is_recap && !place.revealed && has_done_task() => {
                reveal(present, step, place)
            }
            Self::Unmark if !is_recap => {
                place.marks.clear();
                place.attempts = Attempts::default();
                Ok(with_place(Some(place)))
            }
            Self::Close => Ok(with_place(None)),
            Self::Help
            | Self::NoticeAttempt
            | Self::NoticeTask
            | Self::Unmark
            | Self::Open { .. } => Ok(present.clone()),
        }
    }
}
