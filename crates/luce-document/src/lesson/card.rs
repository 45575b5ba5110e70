//! What a lesson's card says at a step, and in its recap.

use serde::Serialize;
use tsify::Tsify;

use super::condition::Conditional;
use super::format::{Key, Lesson, Step};
use super::markup::Span;
use super::place::LessonPlace;
use super::record::{record, score};
use super::response::not_yet;
use super::screens::Screens;
use super::task::{choices, is_done};
use super::words::Words;
use crate::{Refusal, Setup};

const MOVED_AWAY: &str =
    "You have since changed the numbers, so the figure no longer shows this answer.";

/// The words and buttons of a lesson's present step. The page leaves out the parts that are empty.
#[derive(Debug, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Card {
    /// The lesson's title, with its number if it is one of ours.
    pub lesson: String,
    /// Such as "Step 2 of 4".
    pub progress: String,
    /// The fragment that opens this step, if the lesson is one of ours.
    pub link: Option<String>,
    pub heading: String,
    /// The step's text, with one entry for each paragraph. The task and the explanation are split in the same way.
    pub text: Vec<Vec<Span>>,
    pub question: Vec<Span>,
    pub choices: Vec<Vec<Span>>,
    pub guess: Option<usize>,
    pub task: Vec<Vec<Span>>,
    /// What there is to say about the reader's last attempt.
    pub remark: Vec<Vec<Span>>,
    pub hint: Vec<Vec<Span>>,
    /// The label of the button that gives the next hint, or shows the move.
    pub help: Option<&'static str>,
    pub verdict: Vec<Span>,
    pub explanation: Vec<Vec<Span>>,
    /// The link to the lesson that explains the answer.
    pub why: Option<String>,
    /// In the recap: words to show large, in place of the figure.
    pub poster: Vec<Vec<Span>>,
    /// Whether the step has remarks, and so is laid out as a game.
    pub is_game: bool,
    /// Whether the game waits for the reader's bet. Its task then comes after that.
    pub is_bet: bool,
    /// In the recap: the reader's guesses and results, as text to hand in.
    pub record: Option<String>,
    /// The label of the button that goes on.
    pub onward: &'static str,
    /// Whether it gives away an answer that the reader could still find.
    pub is_open: bool,
    /// Whether that button leaves the lessons.
    pub is_last: bool,
    pub is_first: bool,
}

impl Card {
    fn ask(&mut self, step: &Step, words: &Words<'_>) {
        let lead = if self.question.is_empty() && step.goal_line().is_some() {
            "Your goal"
        } else if self.question.is_empty() {
            "Try it"
        } else if self.guess.is_some() {
            "Now find out"
        } else {
            "Then find out"
        };
        let task = step.get(Key::Task).filter(|task| !task.is_empty());
        self.choices = step
            .choices
            .iter()
            .map(|choice| words.line(choice))
            .collect();
        let lead = if self.is_game {
            String::new()
        } else {
            format!("**{lead}:**\n")
        };
        self.task = words.paragraphs(task.map(|task| lead + task).as_deref());
    }

    /// In a game, the question and the task take turns. A reader who starts to play has skipped the bet.
    fn take_turns(&mut self, step: &Step, words: &Words<'_>, has_played: bool) {
        if self.choices.is_empty() || self.task.is_empty() {
            return;
        }
        self.is_bet = self.guess.is_none() && !has_played;
        if self.is_bet {
            (self.task, self.help) = (Vec::new(), None);
            return;
        }
        if let Some(bet) = self.guess.and_then(|guess| step.choices.get(guess))
            && !self.text.is_empty()
        {
            self.text = vec![words.line(&format!("Your bet: *{bet}*. Now find out."))];
        }
        (self.question, self.choices) = (Vec::new(), Vec::new());
    }

    fn answer(&mut self, step: &Step, words: &Words<'_>) {
        if let Some(right) = step.right {
            let answer = &step.choices[right];
            self.verdict = words.line(&match self.guess {
                Some(guess) if guess == right && self.is_game => {
                    format!("You won your bet: {answer}.")
                }
                Some(_) if self.is_game => format!("Surprise! The right bet was “{answer}”."),
                Some(guess) if guess == right => format!("That’s right. {answer}."),
                Some(guess) if guess < step.choices.len() => {
                    format!("Not quite. The answer is “{answer}”.")
                }
                _ => format!("The answer is “{answer}”."),
            });
        }
        self.explanation = words.paragraphs(step.get(Key::Explanation));
        self.why = (step.get(Key::Why)).and_then(|line| LessonPlace::link_named(line).ok());
    }

    /// Adds the words that answer what the reader did: a hint if one was asked for, and otherwise a remark.
    fn respond(&mut self, step: &Step, place: &LessonPlace, now: &Setup, screens: &Screens) {
        let attempts = &place.attempts;
        let previous = attempts.previous(now, &screens.before);
        let words = Words::new(screens, now, attempts.count).live(previous.as_ref());
        if !place.revealed && !step.hints.is_empty() {
            self.hint = words.paragraphs(step.shown_hint(attempts, &words));
            self.help = Some(match step.next_hint(attempts, &words) {
                Some(_) => "Hint",
                None => "Show a move",
            });
        }
        let has_moved = previous.is_some() || choices(now) != choices(&screens.before);
        if place.revealed && !self.is_game {
            let is_away = step.has_answer_screen() && choices(now) != choices(&screens.after);
            if is_away && !is_done(step, now, screens, attempts.count) {
                self.explanation.push(vec![Span::plain(MOVED_AWAY.into())]);
            }
        } else if has_moved && self.hint.is_empty() {
            let mut true_remarks =
                (step.remarks.iter()).filter_map(|line| Conditional::if_true(line, &words));
            self.remark = words.paragraphs(true_remarks.next());
            if self.remark.is_empty() && !place.revealed && (step.has_task() || step.has_test()) {
                let response = not_yet(step, now, screens, attempts.count);
                self.remark
                    .extend(response.map(|text| vec![Span::plain(text)]));
            }
        }
        if self.is_game && (place.revealed || !self.remark.is_empty() || !self.hint.is_empty()) {
            self.text.clear();
        }
        if self.is_game && place.revealed {
            self.question.clear();
        }
    }

    fn sum_up(
        &mut self,
        lesson: &Lesson,
        place: &LessonPlace,
        words: &Words<'_>,
    ) -> Result<(), Refusal> {
        self.progress = "Recap".into();
        self.text = words.paragraphs(Some(&lesson.recap));
        self.poster = words.paragraphs(Some(&lesson.poster));
        let bets = (lesson.steps.iter().zip(&place.marks))
            .filter(|(step, mark)| step.is_game() && step.right.is_some() && mark.guess.is_some());
        let (made, won) = (
            bets.clone().count(),
            bets.filter(|(step, mark)| mark.guess == step.right).count(),
        );
        if made > 1 {
            self.heading = format!("You won {won} of your {made} bets");
        }
        self.record = Some(record(lesson, place)?);
        self.is_last = place.following().is_none();
        self.onward = if self.is_last {
            "Finish"
        } else {
            "Next lesson"
        };
        Ok(())
    }
}

/// The card at a place. `now` is what is on screen.
pub fn card(place: &LessonPlace, now: &Setup) -> Result<Card, Refusal> {
    let lesson = place.lesson()?;
    let (step, count) = (place.step_in(&lesson)?, lesson.steps.len());
    let (screens, tries) = (place.screens()?, place.attempts.count);
    // An explanation speaks of what the task did. If the reader has since moved the controls back, it
    // would be false of their numbers, so it quotes the task's own.
    let is_over = place.revealed || place.step > count && step.goal_line().is_some();
    let is_about_reader =
        is_over && (!step.has_answer_screen() || is_done(step, now, &screens, tries));
    let reader = if is_about_reader { now } else { &screens.after };
    let words = Words::new(&screens, reader, tries);
    let title = if lesson.title.is_empty() {
        "Lesson"
    } else {
        &lesson.title
    };
    let mut card = Card {
        lesson: place
            .rank()
            .map_or(title.into(), |rank| format!("{}. {title}", rank + 1)),
        link: place.link(),
        heading: title.into(),
        is_first: place.step == 1 && !place.revealed,
        ..Card::default()
    };
    if place.step > count {
        card.sum_up(&lesson, place, &words)?;
        return Ok(card);
    }
    card.progress = format!("Step {} of {count}", place.step);
    if !step.title.is_empty() {
        card.heading.clone_from(&step.title);
    }
    card.text = words.paragraphs(step.get(Key::Text));
    card.question = words.line(step.get(Key::Question).unwrap_or(""));
    let mark = place.marks.get(place.step - 1).cloned().unwrap_or_default();
    card.guess = mark.guess;
    card.is_game = step.is_game();
    card.onward = if place.step < count {
        "Next step"
    } else if lesson.poster.is_empty() {
        "Recap"
    } else {
        "See the result"
    };
    if place.revealed && step.has_answer() {
        card.answer(step, &words);
        // On a second look, the screen is no longer the one that was scored.
        let on_screen = words.plain(step.record().unwrap_or(""));
        let recorded = score(step, &mark, &screens).filter(|_| !step.has_answer_screen());
        if let Some(note) = recorded.filter(|note| !note.starts_with(&on_screen)) {
            card.explanation.push(vec![Span::plain(format!(
                "Your recorded result stays as it was. {note} To try again, press Reset."
            ))]);
        }
    } else {
        card.ask(step, &words);
        if step.has_answer() {
            (card.onward, card.is_open) = ("Show the answer", true);
        }
    }
    card.respond(step, place, now, &screens);
    if card.is_game {
        card.take_turns(step, &words, tries > 0 || !place.attempts.hinted.is_empty());
    }
    Ok(card)
}
