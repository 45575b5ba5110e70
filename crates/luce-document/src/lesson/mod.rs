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
mod markup;
mod meter;
mod player;
mod quotes;
mod record;
mod saved;
mod screens;
mod settings;
mod task;
mod words;

pub use capture::Moment;
pub use card::{Card, card};
pub use check::{Checked, check};
pub use course::{LessonPlace, Listing, MAIN_PATH, OWN, listed, tour};
pub use format::{Key, Lesson, Step};
pub use lines::is_lesson;
pub use meter::{Meter, meter};
pub use player::LessonMove;
pub(crate) use player::enter;
pub use record::Seen;
pub(crate) use saved::brought_up_to_date;
pub use screens::Screens;
pub(crate) use screens::setup_from_lines;
