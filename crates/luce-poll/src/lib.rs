//! A class's answers, as a poll, a form or a chat gives them.
//!
//! We guess only which columns hold the name and the effort. Everything else follows the rules in
//! docs/class.md, and where they do not settle something, the lecturer is asked. Start with
//! `reading.rs`, which applies the rules in order. The tests paste polls into a game, so they are in
//! `crates/luce-document/tests/polls.rs`.
//!
//! The text must be in Unicode's composed form (NFC). The page asks the browser for that, since the
//! tables for it would add a tenth to a first visit's download.

mod answers;
mod cells;
mod chat;
mod columns;
mod late;
mod memory;
mod old_rows;
mod picks;
mod questions;
mod reading;
mod same_name;
mod table;
mod time;

pub use answers::{Answer, Known, LONGEST_NAME, Roster, masked};
pub use cells::{is_near_miss, name_key};
pub use memory::Paste;
pub use old_rows::Earlier;
pub use picks::{Choice, Picks};
pub use reading::Reading;

/// Why a paste gives no answers at all.
#[derive(Debug)]
pub enum Unreadable {
    /// The text could not be split into cells, for example because it is too large.
    Cells(luce::Error),
    /// No row holds a number that could be an effort.
    NoAnswers,
    /// Some rows hold such a number, but no one column does.
    NoEffortColumn,
}
