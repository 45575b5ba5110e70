//! A class's answers, as a poll, a form or a chat gives them.
//!
//! No list of layouts is complete, so a few general rules make a guess, and the lecturer sees it and
//! can change it. `table` finds the rows, `columns` what each holds, and `answers` reads them.
//!
//! The text must be in Unicode's composed form (NFC). The page asks the browser for that, since the
//! tables for it would add a tenth to a first visit's download.

mod answers;
mod cells;
mod chat;
mod columns;
mod table;

pub(crate) use answers::{Answer, Answers};
pub(crate) use cells::{is_near_miss, name_key};
pub(crate) use columns::Columns;
pub(crate) use table::Table;
