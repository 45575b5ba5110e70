//! The meter of a step with a goal: the score, and how far it has come from the start toward the goal.

use serde::Serialize;
use tsify::Tsify;

use super::condition::Condition;
use super::format::Key;
use super::markup::SpanKind;
use super::place::LessonPlace;
use super::quotes::Quoted;
use super::task::is_done;
use super::words::Words;
use crate::Setup;

/// Where the start and the goal stand along the bar. There is room to fall behind the one, and to pass the other.
const START: f64 = 0.35;
const GOAL: f64 = 0.9;

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Meter {
    /// The `Meter` line in three parts: the words before the score, the score, and the words after it.
    pub words: [String; 3],
    /// How the score differs from the previous attempt's, such as "+12". It is empty if it does not.
    pub change: String,
    pub is_better: bool,
    pub is_reached: bool,
    /// How much of the bar is filled, from 0 to 1.
    pub filled: f64,
    /// The marks for the start and the goal, each with its place along the bar and its label.
    pub marks: Vec<(f64, String)>,
}

impl Meter {
    /// Returns the meter as a sentence, for a reader who hears the page.
    pub fn spoken(&self) -> String {
        let verdict = if self.is_reached {
            " Goal reached."
        } else {
            ""
        };
        format!("{}.{verdict}", self.words.concat())
    }
}

/// Splits a `Meter` line around its first number. A line without a number stands after the `score`.
fn around_score(line: &str, score: String, words: &Words<'_>) -> [String; 3] {
    let mut spans = words.line(line).into_iter();
    let mut before = String::new();
    for span in spans.by_ref() {
        if span.kind == SpanKind::Number {
            return [before, span.text, spans.map(|span| span.text).collect()];
        }
        before += &span.text;
    }
    [String::new(), score, format!(" {before}").trim_end().into()]
}

/// Returns the meter for the screen `now`, if the step has a goal.
pub fn meter(place: &LessonPlace, now: &Setup) -> Option<Meter> {
    let lesson = place.lesson().ok()?;
    let step = lesson.steps.get(place.step.checked_sub(1)?)?;
    let goal = Condition::parse_goal(step.goal_line()?).ok()?;
    let screens = place.screens().ok()?;
    let previous = place.attempts.previous(now, &screens.before);
    let words = Words::new(&screens, now, place.attempts.count).live(previous.as_ref());
    let on = |screen: Quoted| words.value(&goal.quote.on(screen));
    let (score, start) = (on(Quoted::Usual), on(Quoted::Start));

    let is_upward = goal.is_upward() || goal.is_exact() && start < Some(goal.aim);
    let direction = if is_upward { 1.0 } else { -1.0 };
    // A step may start at its goal, or without a number. Its bar then has no mark for the start.
    let start = start.filter(|start| start.is_finite() && direction * (goal.aim - start) > 0.0);
    let way = start.map_or(direction * goal.aim.abs().max(1e-9), |start| {
        goal.aim - start
    });
    let along = |value: f64| match GOAL - (GOAL - START) * (goal.aim - value) / way {
        // Behind the start the bar shrinks more and more slowly, so that every move still shows.
        place @ ..START => START / (2.0 - place / START),
        place => place.min(1.0),
    };
    let line = step.get(Key::Meter).unwrap_or("");
    let mut parts = around_score(line, goal.quote.text(score), &words);
    // A single sign before the score, such as $, is its unit.
    let unit = Some(parts[0].as_str()).filter(|before| before.chars().count() == 1);
    let label = |name: &str, value: f64| {
        format!(
            "{name} {}{}",
            unit.unwrap_or(""),
            goal.quote.text(Some(value))
        )
    };
    let start_mark = start.map(|start| (START, label("start", start)));

    let is_reached = is_done(step, now, &screens, place.attempts.count);
    let filled = score.map_or(0.0, along);
    let change = (previous.as_ref().and(on(Quoted::Change))).filter(|&change| change != 0.0);
    let signed = |change: f64| {
        let plus = if change > 0.0 { "+" } else { "" };
        format!("{plus}{}", goal.quote.text(Some(change)))
    };
    let marks = (start_mark
        .into_iter()
        .chain([(GOAL, label("goal", goal.aim))]))
    .collect();
    // A loss is written as −$5, and not as $−5.
    if unit.is_some() && parts[1].starts_with('−') {
        let minus = parts[1].remove(0);
        parts[0].insert(0, minus);
    }
    Some(Meter {
        words: parts,
        change: change.map_or(String::new(), signed),
        is_better: change.zip(score).is_some_and(|(change, score)| {
            let miss = score - goal.aim;
            if goal.is_exact() {
                miss.abs() < (miss - change).abs()
            } else {
                direction * change > 0.0
            }
        }),
        is_reached,
        // A score that is rounded up to the goal must not stop short of its mark.
        filled: if is_reached { filled.max(GOAL) } else { filled },
        marks,
    })
}
