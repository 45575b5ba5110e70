//! Noticing that the reader has done what a step asks.

use serde_json::{Value, json};

use super::ROUNDING;
use super::condition::Condition;
use super::format::{Key, Step};
use super::screens::Screens;
use super::words::Words;
use crate::Setup;

/// A number counts as moved once it is within this part of the way from its aim.
const NEAR: f64 = 0.04;

/// What the reader can be asked to change.
fn choices(setup: &Setup) -> Value {
    json!([
        setup.scenario,
        setup.options.target,
        setup.options.play.curve
    ])
}

/// Whether all that differs between `before` and `after` is in `now` as it is in `after`, or, if it `may_pass`, further that way.
fn follows(now: &Value, before: &Value, after: &Value, may_pass: bool) -> bool {
    match after {
        _ if before == after => true,
        Value::Number(_) => {
            let (aim, start) = (
                after.as_f64().unwrap_or(0.0),
                before.as_f64().unwrap_or(0.0),
            );
            let margin = NEAR * aim.abs().min((aim - start).abs()) + ROUNDING;
            now.as_f64().is_some_and(|now| {
                (now - aim).abs() <= margin || may_pass && (now - aim) * (aim - start) > 0.0
            })
        }
        Value::Array(entries) => {
            now.as_array().is_some_and(|now| now.len() == entries.len())
                && (0..entries.len()).all(|i| follows(&now[i], &before[i], &after[i], may_pass))
        }
        Value::Object(fields) => {
            // A number such as the reserve is left out where it is 0.
            let earlier = before.as_object().into_iter().flatten();
            let numbers = earlier
                .filter(|(_, value)| value.is_number())
                .map(|(key, _)| key);
            (fields.keys().chain(numbers))
                .all(|key| follows(&now[key], &before[key], &after[key], may_pass))
        }
        _ => now == after,
    }
}

pub fn is_done(step: &Step, now: &Setup, screens: &Screens, tries: usize) -> bool {
    let words = Words::new(screens, now, tries).live(None);
    if let Some(text) = step.goal_line() {
        return Condition::parse_goal(text).is_ok_and(|goal| goal.holds(&words));
    }
    if let Some(text) = step.get(Key::Done) {
        // No meter shows this number, so it is not rounded.
        let holds =
            |test: Condition| (words.value(&test.quote)).is_some_and(|value| test.holds_for(value));
        return Condition::parse(text).is_ok_and(holds);
    }
    // A slider is easily dragged too far. A table's cells are typed, and there more is not the same.
    let may_pass = !matches!(
        screens.after.scenario.contract,
        luce::Contract::Table { .. }
    );
    let [now, before, after] = [now, &screens.before, &screens.after].map(choices);
    before != after && follows(&now, &before, &after, may_pass)
}
