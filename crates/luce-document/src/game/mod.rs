//! The scenario as a game of chance: what has been played, and what came of it.

mod alone;
mod class;
mod record;
mod results;
mod round;

pub use alone::{Alone, Earnings};
pub use class::{ClassRound, Student};
pub use record::{FIRST_EFFORT, Game, Move, Turn};
pub use results::{Played, class_csv, replay};
pub use round::Round;
