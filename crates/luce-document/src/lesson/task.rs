//! Noticing that the reader has done what a step asks.

use luce_digits::{Mark, Typed, number, read_typed};
use serde_json::{Value, json};

use super::ROUNDING;
use super::condition::Condition;
use super::format::{Key, Step};
use super::screens::Screens;
use super::words::Words;
use crate::Setup;

/// A number counts as moved once it is within this part of the way from its aim.
const NEAR: f64 = 0.04;

/// How far from its aim a number may be, if the lesson says so.
#[derive(Clone, Copy)]
pub(super) enum Tolerance {
    Absolute(f64),
    /// A part of the aim.
    Relative(f64),
}

impl Tolerance {
    /// Reads a `Tolerance` line, such as `0.05` or `2%`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        match read_typed(text, Mark::Point) {
            Typed::Percent { value } if value >= 0.0 => Ok(Self::Relative(value)),
            Typed::Number { value } if value >= 0.0 => Ok(Self::Absolute(value)),
            _ => Err(
                "a tolerance is one number, as in 0.05, or a percentage of the answer, as in 2%",
            ),
        }
    }

    fn allows(self, value: f64, aim: f64) -> bool {
        let margin = match self {
            Self::Absolute(margin) => margin,
            Self::Relative(part) => part * aim.abs(),
        };
        (value - aim).abs() <= margin + ROUNDING
    }
}

/// What the reader can be asked to change.
pub(super) fn choices(setup: &Setup) -> Value {
    json!([
        setup.scenario,
        setup.options.target,
        setup.options.play.curve,
        setup.options.milestones.stages(),
        setup.options.milestones.part()
    ])
}

/// Whether all that differs between `before` and `after` has changed in `now` too. `reaches` judges a number
/// from its present value, its start and its aim.
fn follows(
    now: &Value,
    before: &Value,
    after: &Value,
    reaches: &dyn Fn(f64, f64, f64) -> bool,
) -> bool {
    match after {
        _ if before == after => true,
        Value::Number(_) => {
            let [start, aim] = [before, after].map(|number| number.as_f64().unwrap_or(0.0));
            now.as_f64().is_some_and(|now| reaches(now, start, aim))
        }
        Value::Array(entries) => {
            now.as_array().is_some_and(|now| now.len() == entries.len())
                && (0..entries.len()).all(|i| follows(&now[i], &before[i], &after[i], reaches))
        }
        Value::Object(fields) => {
            // A number such as the reserve is left out where it is 0.
            let earlier = before.as_object().into_iter().flatten();
            let numbers = earlier
                .filter(|(_, value)| value.is_number())
                .map(|(key, _)| key);
            (fields.keys().chain(numbers))
                .all(|key| follows(&now[key], &before[key], &after[key], reaches))
        }
        _ => now == after,
    }
}

fn tolerance(step: &Step) -> Option<Tolerance> {
    Tolerance::parse(step.get(Key::Tolerance)?).ok()
}

/// Whether a number that the task changes from `start` to `aim` has come far enough.
pub(super) fn reaches(step: &Step, screens: &Screens, now: f64, start: f64, aim: f64) -> bool {
    // A slider is easily dragged too far. A table's cells are typed, and there more is not the same.
    let may_pass = !matches!(
        screens.after.scenario.contract,
        luce::Contract::Table { .. }
    );
    match tolerance(step) {
        Some(tolerance) => tolerance.allows(now, aim),
        None => {
            let usual = Tolerance::Absolute(NEAR * aim.abs().min((aim - start).abs()));
            usual.allows(now, aim) || may_pass && (now - aim) * (aim - start) > 0.0
        }
    }
}

pub fn is_done(step: &Step, now: &Setup, screens: &Screens, tries: usize) -> bool {
    let words = Words::new(screens, now, tries).live(None);
    let is_near = |value: f64, aim: f64| {
        tolerance(step).is_some_and(|tolerance| tolerance.allows(value, aim))
    };
    if let Some(text) = step.goal_line() {
        let holds = |goal: Condition| {
            let score = words
                .value(&goal.quote)
                .map(|score| goal.quote.rounded(score));
            goal.holds(&words)
                || goal.is_exact() && score.is_some_and(|score| is_near(score, goal.aim))
        };
        return Condition::parse_goal(text).is_ok_and(holds);
    }
    if let Some(text) = step.get(Key::Done) {
        // No meter shows this number, so it is rounded only as the results are.
        let holds = |test: Condition| {
            let is_shown_as_aim =
                |value| test.holds_for(test.aim) && number(value) == number(test.aim);
            (words.value(&test.quote)).is_some_and(|value| {
                test.holds_for(value) || is_shown_as_aim(value) || is_near(value, test.aim)
            })
        };
        return Condition::parse(text).is_ok_and(holds);
    }
    let reaches = |now: f64, start: f64, aim: f64| reaches(step, screens, now, start, aim);
    let [now, before, after] = [now, &screens.before, &screens.after].map(choices);
    before != after && follows(&now, &before, &after, &reaches)
}

/// Whether the page can tell when the step's task is done.
pub(super) fn can_be_checked(step: &Step, screens: &Screens) -> bool {
    step.has_test() || choices(&screens.before) != choices(&screens.after)
}
