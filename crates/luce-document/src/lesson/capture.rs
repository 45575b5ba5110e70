//! Between the screen and a step that is being written.

use super::format::{Key, Step};
use crate::{Document, Refusal, Setup, View, json};

/// One of a step's two screens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    Start,
    Answer,
}

impl Step {
    /// Makes what is on screen the step's start or its answer.
    pub fn capture(&mut self, setup: &Setup, moment: Moment) {
        // A class's rounds belong to that class, and so do its names.
        let mut options = setup.options.clone();
        options.play.dismiss_class();
        let mut written = serde_json::json!(options);
        let [scenario_key, options_key] = match moment {
            Moment::Start => {
                let replaced = [Key::View, Key::Costs, Key::Set, Key::Show, Key::Controls];
                self.fields.retain(|key, _| !replaced.contains(key));
                [Key::Scenario, Key::Options]
            }
            Moment::Answer => {
                self.drop_answer();
                // What an answer leaves out stays as it was at the start, so these defaults are written out.
                written["view"] = serde_json::json!(options.view);
                written["hidden"] = serde_json::json!(options.hidden);
                written["shown"] = serde_json::json!(options.shown);
                written["selected"] = serde_json::json!(options.selected);
                match options.view {
                    View::Sweep => {
                        written["x"] = serde_json::json!(options.x);
                        written["outcome"] = serde_json::json!(options.outcome);
                    }
                    View::Play => written["play"]["agent"] = serde_json::json!(options.play.agent),
                    _ => {}
                }
                [Key::ThenScenario, Key::ThenOptions]
            }
        };
        self.fields
            .insert(scenario_key, json::write(&setup.scenario));
        self.fields.insert(options_key, json::write(&written));
    }

    pub fn drop_answer(&mut self) {
        let answer = [
            Key::Done,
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
