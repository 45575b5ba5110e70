//! Opening a saved link to one of our lessons.
//!
//! A link holds the screen but not our lesson's text, and the text must be true of the screen. So the
//! link gets its step's figure and controls. The reader's own numbers, guesses and rounds are kept.

use luce_scenario::Scenario;

use super::place::{LessonPlace, OWN};
use super::player::enter;
use crate::{Document, Refusal};

/// The prize in a lesson with named teams. A link that has unnamed agents and is not marked `inLessonUnits` has a
/// prize of 1, so its amounts are multiplied by this.
const PRIZE: f64 = 100.0;

/// Names the agents as the step does, and turns amounts into dollars. That changes no effort.
fn retell_in_dollars(scenario: &mut Scenario, step: &Scenario) -> Result<(), Refusal> {
    let has_names = |scenario: &Scenario| scenario.agents.iter().any(|agent| agent.name.is_some());
    if has_names(scenario) || !has_names(step) {
        return Ok(());
    }
    scenario.budget *= PRIZE;
    scenario.pay_price /= PRIZE;
    for agent in 0..scenario.agents.len() {
        scenario.set("cost", agent, PRIZE * scenario.agents[agent].scale())?;
        scenario.agents[agent].name = step.agents.get(agent).and_then(|team| team.name.clone());
    }
    Ok(())
}

/// Returns the document in the terms that its step uses, or an error if its numbers are too
/// extreme for that.
fn retold(saved: &Document, mut place: LessonPlace) -> Result<Document, Refusal> {
    let is_marked = std::mem::replace(&mut place.is_in_lesson_units, true);
    let step = enter(saved, place.clone())?.setup;
    let mut retold = Document {
        lesson: Some(place),
        ..saved.clone()
    };
    for setup in [Some(&mut retold.setup), retold.pinned.as_mut()]
        .into_iter()
        .flatten()
        .filter(|_| !is_marked)
    {
        retell_in_dollars(&mut setup.scenario, &step.scenario)?;
        setup.check()?;
    }
    // Our steps always choose their layers. A screen that has no such choice is the reader's own.
    if retold.setup.visible().is_chosen {
        retold.setup.options.take_chosen_layers(step.options);
    }
    Ok(retold)
}

/// Returns the document with the amounts, the figure and the controls that its step has.
pub(crate) fn brought_up_to_date(saved: Document) -> Document {
    match saved.lesson.clone().filter(|place| place.id != OWN) {
        Some(place) => retold(&saved, place).unwrap_or(saved),
        None => saved,
    }
}
