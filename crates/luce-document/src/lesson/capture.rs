//! Between the screen and a step that is being written.

use luce_scenario::AllFields;
use serde_json::{Value, json};

use super::format::{Key, Step};
use crate::{Document, Options, Refusal, Setup, View, json};

/// One of a step's two screens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Start,
    Answer,
}

/// Writes out the options that an answer may have set back to their defaults. JSON leaves those out, and
/// an option that an answer leaves out stays as it was at the step's start.
fn write_defaults(options: &Options, written: &mut Value) {
    // A link has no way to say that an optional value is unset, so those are left out.
    for (key, value) in options.all_fields() {
        if !value.is_null() {
            written[key] = value;
        }
    }
    if options.view == View::Play {
        written["play"]["agent"] = json!(options.play.agent);
    }
}

impl Step {
    /// Makes what is on screen the step's start or its answer.
    pub fn capture(&mut self, setup: &Setup, moment: Moment) {
        // A class's rounds belong to that class, and so do its names.
        let mut options = setup.options.clone();
        options.play.dismiss_class();
        let mut written = json!(options);
        let [scenario_key, options_key] = match moment {
            Moment::Start => {
                let replaced = [Key::View, Key::Costs, Key::Set, Key::Show, Key::Controls];
                self.fields.retain(|key, _| !replaced.contains(key));
                [Key::Scenario, Key::Options]
            }
            Moment::Answer => {
                self.drop_answer();
                write_defaults(&options, &mut written);
                [Key::ThenScenario, Key::ThenOptions]
            }
        };
        self.fields
            .insert(scenario_key, json::write(&setup.scenario));
        self.fields.insert(options_key, json::write(&written));
    }

    pub fn drop_answer(&mut self) {
        let answer = [
            Key::ThenScenario,
            Key::ThenSet,
            Key::ThenOptions,
            Key::ThenShow,
        ];
        self.fields.retain(|key, _| !answer.contains(key));
    }

    /// The document with one of the step's screens.
    pub fn visit(&self, present: &Document, moment: Moment) -> Result<Document, Refusal> {
        let screens = self.screens_with_notices(&mut Vec::new())?;
        Ok(present.replaced_by(match moment {
            Moment::Start => screens.before,
            Moment::Answer => screens.after,
        }))
    }
}
