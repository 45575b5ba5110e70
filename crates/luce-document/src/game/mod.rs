//! The scenario as a game of chance: what has been played, and what came of it.

mod alone;
mod class;
mod entry;
mod record;
mod rehearsal;
mod results;
mod roster;
mod round;
mod teams;

pub use alone::{Alone, Earnings};
pub use class::{ClassRound, Screen, Source, Student};
pub use entry::{Picks, Preview};
pub use record::{FIRST_EFFORT, Game, Move, Turn};
pub use results::{Played, SeatResult, class_csv, replay};
pub use round::Round;
pub use teams::are_alike;
pub(crate) use teams::is_even;
