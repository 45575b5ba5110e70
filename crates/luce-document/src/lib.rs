//! All that a link holds, and every edit to it. Nothing here knows of pixels or of the DOM.
//!
//! ```
//! use luce_document::{Document, ScenarioEdit};
//!
//! let edit = ScenarioEdit::Number { quantity: "cost".into(), agent: 1, number: 4.0 };
//! let document = Document::first_visit().edited(edit)?;
//! assert_eq!(Document::from_link(&document.link())?, document);
//! # Ok::<(), luce_document::Refusal>(())
//! ```

mod controls;
mod document;
mod edit;
mod examples;
mod file;
mod fragment;
pub mod game;
mod json;
mod layers;
pub mod lesson;
mod link;
pub mod milestones;
mod options;
mod refusal;
pub mod results;
pub mod sponsor;
mod team_numbers;
mod visible;

pub use controls::{Control, ControlGroup};
pub use document::{Document, FEW, MOST_AGENTS, Mode, Setup};
pub use edit::{DocumentEdit, Edit, OptionsEdit, ScenarioEdit};
pub use examples::{ChosenExample, ExampleCard, example_cards};
pub use file::{Opened, open_file};
pub use layers::{Item, Layer};
pub use link::lesson_file_in;
pub use options::{Options, Outcome, SweepAxis, Under, View, sweep_quantities};
pub use refusal::Refusal;
pub use team_numbers::TeamNumber;
pub use visible::Visible;
