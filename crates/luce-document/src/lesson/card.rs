//! What a lesson's card says at a step, and in its recap.

use serde::Serialize;
use tsify::Tsify;

use super::course::{LessonPlace, OWN};
use super::format::{Key, Step};
use super::markup::{Span, SpanKind, blocks, spans};
use super::quotes::{Quote, Quoted, Solutions};
use super::record::record;
use super::screens::Screens;
use super::task::is_done;
use crate::{Refusal, Setup};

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
    pub verdict: Vec<Span>,
    pub explanation: Vec<Vec<Span>>,
    /// In the recap: the reader's guesses and results, as text to hand in.
    pub record: Option<String>,
    /// The label of the button that goes on.
    pub onward: &'static str,
    /// Whether it gives away an answer that the reader could still find.
    pub is_open: bool,
    /// Whether that button leaves the lessons.
    pub is_last: bool,
    pub is_first: bool,
    /// What a scored step's answer on screen comes to.
    pub result: String,
}

/// The screens whose numbers a text can quote.
pub(super) struct Words<'a> {
    start: Solutions<'a>,
    reader: Solutions<'a>,
    answer: Solutions<'a>,
}

impl<'a> Words<'a> {
    /// `reader` is the screen that a quote such as `{p1 after}` describes.
    pub fn new(screens: &'a Screens, reader: &'a Setup) -> Self {
        Self {
            start: Solutions::new(&screens.before),
            reader: Solutions::new(reader),
            answer: Solutions::new(&screens.after),
        }
    }

    fn line(&self, text: &str) -> Vec<Span> {
        let mut spans = spans(text);
        for span in spans
            .iter_mut()
            .filter(|span| span.kind == SpanKind::Number)
        {
            if let Ok(quote) = Quote::parse(&span.text) {
                span.text = quote.text(match quote.screen {
                    Quoted::Start => &self.start,
                    Quoted::After => &self.reader,
                    Quoted::Answer => &self.answer,
                });
            }
        }
        spans
    }

    fn paragraphs(&self, text: Option<&str>) -> Vec<Vec<Span>> {
        let block = |(mark, words): (Option<&str>, String)| {
            let item = mark.map(|mark| Span {
                kind: SpanKind::Item,
                ..Span::plain(mark.into())
            });
            item.into_iter().chain(self.line(&words)).collect()
        };
        blocks(text.unwrap_or("")).into_iter().map(block).collect()
    }

    /// The text on one line with its numbers filled in, to be copied.
    pub fn plain(&self, text: &str) -> String {
        let joined: String = self.line(text).into_iter().map(|span| span.text).collect();
        joined.split_whitespace().collect::<Vec<&str>>().join(" ")
    }
}

impl Card {
    fn ask(&mut self, step: &Step, words: &Words<'_>) {
        let lead = if self.question.is_empty() {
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
        self.task = words.paragraphs(task.map(|task| format!("**{lead}:**\n{task}")).as_deref());
    }

    fn answer(&mut self, step: &Step, words: &Words<'_>) {
        if let Some(right) = step.right {
            let answer = &step.choices[right];
            self.verdict = words.line(&match self.guess {
                Some(guess) if guess == right => format!("That’s right. {answer}."),
                Some(guess) if guess < step.choices.len() => {
                    format!("Not quite. The answer is “{answer}”.")
                }
                _ => format!("The answer is “{answer}”."),
            });
        }
        self.explanation = words.paragraphs(step.get(Key::Explanation));
    }
}

/// The card at a place. `now` is what is on screen.
pub fn card(place: &LessonPlace, now: &Setup) -> Result<Card, Refusal> {
    let lesson = place.lesson()?;
    let (step, count) = (place.step_in(&lesson)?, lesson.steps.len());
    let screens = step.screens()?;
    // An explanation speaks of what the task did. If the reader has since moved the controls back, it
    // would be false of their numbers, so it quotes the task's own.
    let is_about_reader = !step.has_answer_screen() || is_done(step, now, &screens);
    let words = Words::new(
        &screens,
        if place.revealed && is_about_reader {
            now
        } else {
            &screens.after
        },
    );
    let title = if lesson.title.is_empty() {
        "Lesson"
    } else {
        &lesson.title
    };
    let mut card = Card {
        lesson: place.rank().map_or(lesson.title.clone(), |rank| {
            format!("{}. {title}", rank + 1)
        }),
        link: (place.id != OWN).then(|| format!("#lesson={}&step={}", place.id, place.step)),
        heading: title.into(),
        is_first: place.step == 1 && !place.revealed,
        ..Card::default()
    };
    if place.step > count {
        card.progress = "Recap".into();
        card.text = words.paragraphs(Some(&lesson.recap));
        card.record = Some(record(&lesson, place)?);
        card.is_last = place.following().is_none();
        card.onward = if card.is_last {
            "Finish"
        } else {
            "Next lesson"
        };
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
    card.onward = if place.step < count {
        "Next step"
    } else {
        "Recap"
    };
    if place.revealed && step.has_answer() {
        card.answer(step, &words);
        card.result = words.plain(step.record().unwrap_or(""));
        // On a second look, the screen is no longer the one that was scored.
        if let Some(note) = mark.note.filter(|note| !note.starts_with(&card.result)) {
            card.explanation.push(vec![Span::plain(format!(
                "Your recorded result stays as it was. {note}"
            ))]);
        }
    } else {
        card.ask(step, &words);
        if step.has_answer() {
            (card.onward, card.is_open) = ("Show the answer", true);
        }
    }
    Ok(card)
}
