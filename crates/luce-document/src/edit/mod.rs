//! Every change that the page can make to a document, sorted by what it changes.
//!
//! The page sends an edit as JSON, such as `{"edit": "view", "view": "design"}`. The names after `"edit"`
//! must differ across the three enums, and the build checks that.

mod agents;
mod options;
mod scenario;
mod set_aside;
mod terms;

use luce::{Contract, Error};
use serde::{Deserialize, Serialize};
use strum::VariantNames;
use tsify::Tsify;

pub(crate) use agents::{alike, kind_named, resampled};
pub use options::OptionsEdit;
pub use scenario::ScenarioEdit;
pub use set_aside::SetAside;

use crate::examples::example;
use crate::lesson::LessonMove;
use crate::{ChosenExample, Document, Mode, Refusal, Setup};

/// Any change to a document.
#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(untagged)]
pub enum Edit {
    Scenario(ScenarioEdit),
    Options(OptionsEdit),
    Document(DocumentEdit),
}

/// Whether two lists have no name in common. It is written with `while` so that the compiler can run it.
const fn are_disjoint(first: &[&str], second: &[&str]) -> bool {
    let mut pair = 0;
    while pair < first.len() * second.len() {
        let (a, b) = (first[pair / second.len()], second[pair % second.len()]);
        if a.as_bytes().eq_ignore_ascii_case(b.as_bytes()) {
            return false;
        }
        pair += 1;
    }
    true
}

const _: () = assert!(
    are_disjoint(ScenarioEdit::VARIANTS, OptionsEdit::VARIANTS)
        && are_disjoint(ScenarioEdit::VARIANTS, DocumentEdit::VARIANTS)
        && are_disjoint(OptionsEdit::VARIANTS, DocumentEdit::VARIANTS),
    "two kinds of edit have the same name"
);

/// A change to the document as a whole.
#[derive(Clone, Debug, Serialize, Deserialize, Tsify, VariantNames)]
#[serde(tag = "edit", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub enum DocumentEdit {
    /// Pins the setup as a ghost, or takes the ghost away.
    TogglePin,
    Example {
        name: String,
    },
    Mode {
        mode: Option<Mode>,
    },
    Lesson {
        r#move: LessonMove,
        /// The marks that this browser has kept for the lesson, as JSON.
        #[serde(default)]
        kept: Option<String>,
    },
}

impl From<ScenarioEdit> for Edit {
    fn from(edit: ScenarioEdit) -> Self {
        Self::Scenario(edit)
    }
}

impl From<OptionsEdit> for Edit {
    fn from(edit: OptionsEdit) -> Self {
        Self::Options(edit)
    }
}

impl From<DocumentEdit> for Edit {
    fn from(edit: DocumentEdit) -> Self {
        Self::Document(edit)
    }
}

impl Document {
    /// Returns the document after an edit. An edit that would leave it invalid is refused.
    pub fn edited(&self, edit: impl Into<Edit>) -> Result<Self, Refusal> {
        let mut next = self.clone();
        let edit = edit.into();
        let is_of_whole = matches!(edit, Edit::Document(_));
        let is_of_scenario = matches!(edit, Edit::Scenario(_));
        match edit {
            Edit::Scenario(edit) => {
                next.setup.edit_scenario(edit.clone())?;
                (next.set_aside).follow(&edit, &self.setup.scenario, &mut next.setup.scenario)?;
            }
            Edit::Options(edit) => next.setup.edit_options(edit)?,
            Edit::Document(edit) => next.edit_whole(edit)?,
        }
        // A class game or a lesson may bring a team of its own.
        if !is_of_scenario && next.setup.agents() != self.setup.agents() {
            next.set_aside = SetAside::default();
        }
        if let Some(example) = next.example.as_mut().filter(|_| !is_of_whole) {
            example.changed |= next.setup.scenario != self.setup.scenario
                || next.setup.options.target != self.setup.options.target;
        }
        next.setup
            .check()
            .map_err(|error| next.setup.refusal(error))?;
        Ok(next)
    }

    fn edit_whole(&mut self, edit: DocumentEdit) -> Result<(), Refusal> {
        match edit {
            DocumentEdit::TogglePin => {
                self.pinned = self.pinned.is_none().then(|| self.setup.as_ghost())
            }
            DocumentEdit::Example { name } => {
                *self = self.replaced_by(example(&name)?);
                self.example = Some(ChosenExample {
                    name,
                    changed: false,
                });
            }
            DocumentEdit::Mode { mode } => self.mode = mode,
            DocumentEdit::Lesson { r#move, kept } => {
                *self = r#move.apply(self, &kept.unwrap_or_default())?
            }
        }
        Ok(())
    }
}

impl Setup {
    /// Words an error for the field that was edited. A fault in a whole list, such as shares that add up
    /// to more than 1, is said of the list.
    fn refusal(&self, error: Error) -> Refusal {
        let path = error.path();
        let is_table = matches!(self.scenario.contract, Contract::Table { .. });
        let list = match path.matches('[').count() {
            0 if path == "objective.values" => "values",
            depth if path.starts_with("contract.shares") && depth == usize::from(is_table) => {
                "shares"
            }
            _ => return error.into(),
        };
        let mut refusal = Refusal::from(error);
        refusal.about_field = refusal
            .about_field
            .map(|rest| format!(": the {list}{rest}"));
        refusal
    }
}

/// An agent's index from its number, as typed.
pub(crate) fn agent_index(number: f64, agents: usize) -> Result<usize, Refusal> {
    if number.fract() == 0.0 && (1.0..=agents as f64).contains(&number) {
        return Ok(number as usize - 1);
    }
    Err(Refusal::new(format!(
        "An agent’s number runs from 1 to {agents}"
    )))
}
