//! The scenario as a game of chance: what has been played, and what came of it.

mod alone;
mod class;
mod corrections;
mod entry;
mod preview;
mod recognition;
mod record;
mod rehearsal;
mod results;
mod room;
mod roster;
mod round;
mod saving;
mod teams;

pub use alone::{Alone, Earnings};
pub use class::{ClassRound, Source, Student};
pub use corrections::{Correction, Listed};
pub use luce_poll::{Paste, Picks};
pub use preview::Preview;
pub use record::{FIRST_EFFORT, Game, Move, Turn};
pub use results::{Played, SeatResult, class_csv, replay};
pub use room::{RESULTS_PER_PAGE, Screen};
pub use round::Round;
pub use saving::{Saved, Saving};
pub use teams::are_alike;
pub(crate) use teams::is_even;
