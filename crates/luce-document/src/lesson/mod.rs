//! Lessons: their format, their checks, and the reader's way through one.

mod attempts;
mod capture;
mod card;
mod check;
mod condition;
mod controls;
mod course;
mod format;
mod hints;
mod lines;
mod mark;
mod markup;
mod meter;
mod place;
mod player;
mod quotes;
mod record;
mod response;
mod saved;
mod screens;
mod settings;
mod task;
mod words;

pub use capture::Moment;
pub use card::{Card, card};
pub use check::{Checked, check};
pub use course::{Listing, MAIN_PATH, listed, tour};
pub use format::{Key, Lesson, Step};
pub use lines::is_lesson;
pub use meter::{Meter, meter};
pub use place::{LessonPlace, OWN};
pub use player::LessonMove;
pub(crate) use player::enter;
pub(crate) use saved::brought_up_to_date;
pub use screens::Screens;
pub(crate) use screens::setup_from_lines;

/// Numbers that differ by less than this are the same.
const ROUNDING: f64 = 1e-9;
