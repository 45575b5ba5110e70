//! What the page shows: from a document to figures, words and numbers, and from a gesture to an edit.

mod contest;
mod cost;
mod design;
mod equilibrium;
mod frame;
mod gesture;
mod mathematics;
mod milestones;
mod motion;
mod names;
mod play;
mod prize;
mod report;
mod risk;
mod shared;
mod sheet;
mod sweep;
mod target;

pub use cost::cost_figure;
pub use frame::{frame, is_quick, thumbnail};
pub use gesture::{Gesture, respond};
pub use motion::Motion;
pub use names::short_name;
pub use prize::MOST_TEAMS;
pub use report::{Column, Report, Slot};
pub use sheet::{FEW, Frame};
