//! What the reader did in one step. `record.rs` makes the words of the text to hand in from it.

use luce::Error;
use luce_scenario::{Json, ReadJson, Scenario, is_default};
use serde::Serialize;
use strum::{EnumString, VariantNames};
use tsify::Tsify;

use super::place::LessonPlace;
use crate::Setup;
use crate::game::Game;
use crate::json::{parse, read_variant};
use crate::milestones::Milestones;

/// How a step's task went, from the best result to the worst.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify, EnumString, VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum TaskResult {
    Done,
    /// Done after asking for a hint or a move.
    Helped,
    /// Done after the answer had been shown.
    Late,
    /// Not done, since the reader asked for the answer.
    Shown,
}

/// A reader's answer to a task: all that they can change on the screen.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Answer {
    #[tsify(type = "AnyScenario")]
    scenario: Scenario,
    #[serde(default, skip_serializing_if = "is_default")]
    target: Option<Vec<f64>>,
    /// Which of several equilibria is shown.
    #[serde(default, skip_serializing_if = "is_default")]
    selected: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    play: Game,
    #[serde(default, skip_serializing_if = "is_default")]
    milestones: Milestones,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tries: usize,
}

impl Answer {
    pub(super) fn of(screen: &Setup, tries: usize) -> Self {
        let (options, play) = (&screen.options, &screen.options.play);
        Self {
            scenario: screen.scenario.clone(),
            target: options.target.clone(),
            selected: options.selected,
            milestones: options.milestones.clone(),
            // A class and its names are no part of an answer.
            play: Game {
                seed: play.seed,
                agent: play.agent,
                effort: play.effort,
                turns: play.turns.clone(),
                curve: play.curve,
                ..Game::default()
            },
            tries,
        }
    }

    /// Returns the step's `start` with this answer on it, unless a damaged link has an answer that does not fit.
    pub(super) fn on(&self, start: &Setup) -> Option<Setup> {
        let mut screen = start.clone();
        screen.scenario = self.scenario.clone();
        screen.options.target.clone_from(&self.target);
        (screen.options.selected, screen.options.play) = (self.selected, self.play.clone());
        screen.options.milestones = self.milestones.clone();
        screen.check().ok().map(|()| screen)
    }

    fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "scenario",
            "target",
            "selected",
            "play",
            "milestones",
            "tries",
        ])?;
        Ok(Self {
            scenario: json.field("scenario", Scenario::read)?,
            target: json.present("target", Vec::read_json)?,
            selected: json.present("selected", Json::whole)?.unwrap_or(0),
            play: json.present("play", Game::read_json)?.unwrap_or_default(),
            milestones: json
                .present("milestones", Milestones::read_json)?
                .unwrap_or_default(),
            tries: json.present("tries", Json::whole)?.unwrap_or(0),
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct Mark {
    #[serde(skip_serializing_if = "is_default")]
    pub guess: Option<usize>,
    /// Whether that guess was made after the answer had been shown.
    #[serde(skip_serializing_if = "is_default")]
    pub late: bool,
    /// Whether the answer has been shown.
    #[serde(skip_serializing_if = "is_default")]
    pub seen: bool,
    /// The guess that stood then.
    #[serde(skip_serializing_if = "is_default")]
    pub first_guess: Option<usize>,
    /// Whether the reader has asked for a hint or a move.
    #[serde(skip_serializing_if = "is_default")]
    pub helped: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub task: Option<TaskResult>,
    /// The reader's last answer before the page showed the correct one.
    #[serde(skip_serializing_if = "is_default")]
    pub own: Option<Answer>,
    /// The reader's last answer after the page had shown the correct one.
    #[serde(skip_serializing_if = "is_default")]
    pub later: Option<Answer>,
    /// The words of a `Record` line, in a saved link that has no answers.
    #[serde(skip_serializing_if = "is_default")]
    pub note: Option<String>,
}

impl Mark {
    pub(super) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "guess",
            "late",
            "seen",
            "firstGuess",
            "helped",
            "task",
            "own",
            "later",
            "note",
        ])?;
        let flag = |key: &str| Ok::<bool, Error>(json.present(key, Json::flag)?.unwrap_or(false));
        Ok(Self {
            guess: json.present("guess", Json::whole)?,
            late: flag("late")?,
            seen: flag("seen")?,
            first_guess: json.present("firstGuess", Json::whole)?,
            helped: flag("helped")?,
            task: json.present("task", read_variant)?,
            own: json.present("own", Answer::read)?,
            later: json.present("later", Answer::read)?,
            note: json.present("note", Json::text)?,
        })
    }

    pub(super) fn take_guess(&mut self, choice: usize) {
        self.late = self.seen && self.first_guess != Some(choice);
        self.guess = Some(choice);
    }

    pub(super) fn take_answer(&mut self, answer: Answer) {
        *(if self.seen {
            &mut self.later
        } else {
            &mut self.own
        }) = Some(answer);
    }

    /// A result can only improve, so credit is never taken back.
    pub(super) fn take_task(&mut self, is_done: bool) {
        let result = match is_done {
            false => TaskResult::Shown,
            true if self.seen => TaskResult::Late,
            true if self.helped => TaskResult::Helped,
            true => TaskResult::Done,
        };
        self.task = self.task.into_iter().chain([result]).min();
    }

    /// Notes that the answer is on screen. Only the first time counts.
    pub(super) fn see(&mut self) {
        if !self.seen {
            (self.seen, self.first_guess) = (true, self.guess.filter(|_| !self.late));
        }
    }

    /// Leaves out of a link what only the browser needs to know: that a step without any result has been seen.
    pub(super) fn shorten(&mut self) {
        if self.task.is_none()
            && self.own.is_none()
            && self.later.is_none()
            && self.first_guess == self.guess
        {
            (self.seen, self.first_guess) = (false, None);
        }
    }

    /// Takes in what the browser has `kept` of the step, from before an Undo or from an earlier visit.
    fn absorb(&mut self, kept: Self) {
        if self.task.is_some() || self.note.is_some() {
            self.see();
        }
        if kept.seen {
            (self.seen, self.first_guess) = (true, kept.first_guess);
            self.late = self.guess.is_some() && self.guess != self.first_guess;
            // Undo can bring back an earlier answer. The one that counts is the one that the browser kept with the task's result.
            self.own = kept.own.or(self.own.take().filter(|_| kept.task.is_none()));
        } else {
            self.own = self.own.take().or(kept.own);
            self.guess = self.guess.or(kept.guess);
        }
        self.helped |= kept.helped;
        self.task = self.task.into_iter().chain(kept.task).min();
        self.later = self.later.take().or(kept.later);
        self.note = self.note.take().or(kept.note);
    }
}

/// Reads the marks that a browser has kept. Damaged ones are passed over.
fn read_kept(json: &str) -> Vec<Mark> {
    let marks = parse(json).ok().and_then(|json| json.list(Mark::read).ok());
    marks.unwrap_or_default()
}

impl LessonPlace {
    /// Whether these marks are another person's than the `kept` ones, as when a lecturer opens one student's link
    /// after another's. One person has only one first answer to a step.
    fn is_someone_elses(&self, kept: &[Mark]) -> bool {
        let differ = |(a, b): (&Mark, &Mark)| {
            a.seen && b.seen && (a.first_guess, &a.own) != (b.first_guess, &b.own)
        };
        self.marks.iter().zip(kept).any(differ)
    }

    /// Takes in the marks that a browser has kept, as JSON.
    pub(super) fn absorb(&mut self, kept: &str) {
        let kept = read_kept(kept);
        if self.is_someone_elses(&kept) {
            return;
        }
        self.marks
            .resize(self.marks.len().max(kept.len()), Mark::default());
        let all_kept = kept
            .into_iter()
            .chain(std::iter::repeat_with(Mark::default));
        for (mark, kept) in self.marks.iter_mut().zip(all_kept) {
            mark.absorb(kept);
        }
    }

    /// Returns the marks that a browser should keep, given those that it has `kept` so far.
    pub fn marks_to_keep(mut self, kept: &str) -> Vec<Mark> {
        let known = read_kept(kept);
        if self.is_someone_elses(&known) {
            return known;
        }
        self.absorb(kept);
        if self.revealed {
            self.mark().see();
        }
        self.marks
    }
}
