//! Lessons: their format, their checks, and the reader's way through one.

mod capture;
mod card;
mod check;
mod controls;
mod course;
mod format;
mod markup;
mod player;
mod quotes;
mod record;
mod saved;
mod screens;
mod settings;
mod task;

pub use capture::Moment;
pub use card::{Card, card};
pub use check::{Checked, check};
pub use course::{LessonPlace, Listing, MAIN_PATH, OWN, listed};
pub use format::{Key, Lesson, Step, is_lesson};
pub use player::LessonMove;
pub(crate) use player::enter;
pub use record::Seen;
pub(crate) use saved::brought_up_to_date;
pub use screens::Screens;
pub(crate) use screens::setup_from_lines;
