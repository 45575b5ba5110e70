//! Our lessons, in their order.

use serde::Serialize;
use tsify::Tsify;

use super::format::Lesson;

macro_rules! course {
    ($folder:literal: $($id:literal),*) => { &[$(($id, include_str!(concat!($folder, $id, ".txt")))),*] };
}

/// The game that Start opens. The course gives the reasons behind it.
pub(super) const TOUR: (&str, &str) = ("tour", include_str!("../../lessons/tour.txt"));

/// Each lesson's id and text.
pub(super) const COURSE: &[(&str, &str)] = course!["../../lessons/":
    "play",
    "model",
    "argument",
    "groups",
    "split",
    "favour",
    "story",
    "money",
    "priority",
    "challenge",
    "targets",
    "risk",
    "several",
    "milestones"
];

/// Lessons that others have replaced. Links hold their steps' numbers and guesses, so their steps stay.
pub(super) const UNLISTED: &[(&str, &str)] =
    course!["../../lessons/unlisted/": "failure", "spending", "frontier", "three", "gap"];

/// The first so many lessons are the main path, which ends in advice. The rest go further.
pub const MAIN_PATH: usize = 7;

/// One of our lessons, as the list of lessons shows it.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Listing {
    pub id: &'static str,
    pub title: String,
    /// The question that the lesson answers.
    pub question: String,
    pub steps: usize,
}

fn listing(&(id, text): &(&'static str, &str)) -> Listing {
    let Lesson {
        title,
        question,
        steps,
        ..
    } = Lesson::parse(text).unwrap_or_default();
    Listing {
        id,
        title,
        question,
        steps: steps.len(),
    }
}

/// Returns our lessons in the order of the course.
pub fn listed() -> Vec<Listing> {
    COURSE.iter().map(listing).collect()
}

pub fn tour() -> Listing {
    listing(&TOUR)
}
