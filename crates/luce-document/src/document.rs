//! The document, and its one form as JSON.

use luce::Error;
use luce_scenario::{Json, ReadJson, Scenario, is_default};
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantNames};
use tsify::Tsify;

use crate::edit::SetAside;
use crate::json::{self, read_variant};
use crate::lesson::LessonPlace;
use crate::{ChosenExample, Options, Refusal};

/// The most agents on the page.
pub const MOST_AGENTS: usize = 10_000;

/// The most agents that each have controls, a colour and a curve of their own.
pub const FEW: usize = 8;

/// A scenario, and how it is shown.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Setup {
    #[tsify(type = "Required<AnyScenario>")]
    pub scenario: Scenario,
    pub options: Options,
}

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    IntoStaticStr,
    VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Mode {
    Present,
    Embed,
}

/// All that is on screen. Links, undo, files and lessons are made from it.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Document {
    #[serde(flatten)]
    pub setup: Setup,
    /// The setup whose curves show as a ghost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pinned: Option<Setup>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lesson: Option<LessonPlace>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub example: Option<ChosenExample>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mode: Option<Mode>,
    #[serde(default, rename = "setAside", skip_serializing_if = "is_default")]
    #[tsify(type = "unknown")]
    pub set_aside: SetAside,
}

pub(crate) fn check_size(agents: usize) -> Result<(), Error> {
    if agents <= MOST_AGENTS {
        return Ok(());
    }
    Err(Error::Limit {
        path: "agents".into(),
        limit: format!("may hold at most 10,000 agents on the page, not {agents}"),
    })
}

impl Setup {
    pub fn new(scenario: Scenario) -> Self {
        let options = Options::default();
        Self { scenario, options }
    }

    /// Reads a scenario that a user wrote.
    pub fn from_scenario_json(text: &str) -> Result<Self, Refusal> {
        let scenario = Scenario::read(&json::parse(text)?)?;
        check_size(scenario.agents.len())?;
        Ok(Self::new(scenario))
    }

    pub fn agents(&self) -> usize {
        self.scenario.agents.len()
    }

    fn read(json: &Json<'_>) -> Result<Self, Error> {
        // A fault in the scenario is named as it would be in a file of its own.
        let scenario = json.field("scenario", |json| Ok(Scenario::read(json)))??;
        let options = json.present("options", Options::read_json)?;
        let setup = Self {
            scenario,
            options: options.unwrap_or_default(),
        };
        setup.check()?;
        Ok(setup)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        check_size(self.agents())?;
        self.scenario.check()?;
        self.options.check(self.agents())
    }

    /// Returns the parts of the setup that are needed to draw it as a ghost. A game is not among them.
    pub(crate) fn as_ghost(&self) -> Self {
        let mut ghost = Self::new(self.scenario.clone());
        ghost.options.target.clone_from(&self.options.target);
        ghost.options.selected = self.options.selected;
        ghost
    }
}

impl From<Setup> for Document {
    fn from(setup: Setup) -> Self {
        Self {
            setup,
            pinned: None,
            lesson: None,
            example: None,
            mode: None,
            set_aside: SetAside::default(),
        }
    }
}

impl Document {
    /// The whole document, students' names included. It is for this device alone: what leaves it
    /// is made by [`link`](Self::link).
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// Reads what [`to_json`](Self::to_json) wrote, or what a link holds.
    pub fn from_json(text: &str) -> Result<Self, Refusal> {
        let json = json::parse(text)?;
        json.only([
            "scenario", "options", "pinned", "lesson", "example", "mode", "setAside",
        ])?;
        let pinned = |json: &Json<'_>| {
            json.only(["scenario", "options"])?;
            Setup::read(json)
        };
        let mut setup = Setup::read(&json)?;
        let mut pinned = json.present("pinned", pinned)?;
        if setup.options.play.take_names_from(&mut setup.scenario) {
            let agents = pinned
                .iter_mut()
                .flat_map(|ghost| &mut ghost.scenario.agents);
            agents.for_each(|agent| agent.name = None);
        }
        let set_aside = json.present("setAside", |json| SetAside::read(json, setup.agents()))?;
        Ok(Self {
            set_aside: set_aside.unwrap_or_default(),
            setup,
            pinned,
            lesson: json.present("lesson", LessonPlace::read)?,
            example: json.present("example", ChosenExample::read_json)?,
            mode: json.present("mode", read_variant)?,
        })
    }

    /// Returns a document with this setup, no pin, no lesson and no example, in the same mode.
    pub(crate) fn replaced_by(&self, setup: Setup) -> Self {
        Self {
            mode: self.mode,
            ..setup.into()
        }
    }
}
