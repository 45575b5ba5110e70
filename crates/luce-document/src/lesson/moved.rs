//! Where the steps of lessons that are gone now stand, so that links to them keep their subjects.

use super::course::LessonPlace;
use super::player::enter;
use crate::{Document, Refusal};

struct Gone {
    id: &'static str,
    /// The lesson that took it in. A step that stands elsewhere was cut for one on the same subject.
    heir: &'static str,
    /// For each of its steps, and then its recap.
    places: &'static [(&'static str, usize)],
}

const GONE: [Gone; 3] = [
    Gone {
        id: "failure",
        heir: "money",
        places: &[("money", 1), ("money", 2), ("money", 4)],
    },
    Gone {
        id: "spending",
        heir: "money",
        places: &[("argument", 3), ("money", 3), ("money", 4)],
    },
    Gone {
        id: "frontier",
        heir: "priority",
        places: &[
            ("argument", 4),
            ("priority", 1),
            ("priority", 2),
            ("priority", 3),
        ],
    },
];

impl Gone {
    fn find(id: &str) -> Option<&'static Self> {
        GONE.iter().find(|gone| gone.id == id)
    }

    fn place_of(&self, step: usize) -> Result<LessonPlace, Refusal> {
        let count = self.places.len() - 1;
        let (id, step) = step
            .checked_sub(1)
            .and_then(|index| self.places.get(index))
            .ok_or_else(|| {
                Refusal::new(format!("step must be a whole number from 1 to {count}"))
            })?;
        Ok(LessonPlace::new(id, None, *step))
    }
}

/// The place that a link names. Without a step, that is the start of what is left of the lesson.
pub(crate) fn place_named(id: &str, step: Option<usize>) -> Result<LessonPlace, Refusal> {
    let Some(gone) = Gone::find(id) else {
        return Ok(LessonPlace::new(id, None, step.unwrap_or(1)));
    };
    let cut = gone.places.iter().take_while(|(id, _)| *id != gone.heir);
    gone.place_of(step.unwrap_or(cut.count() + 1))
}

/// The document at today's place. Guesses go with their steps; a cut step's answers no question now.
pub(crate) fn at_todays_place(document: Document) -> Result<Document, Refusal> {
    let Some((old, gone)) = document
        .lesson
        .as_ref()
        .and_then(|old| Some((old, Gone::find(&old.id)?)))
    else {
        return Ok(document);
    };
    let mut place = gone.place_of(old.step)?;
    place.revealed = old.revealed;
    if place.id != gone.heir {
        return enter(&document, place);
    }
    for (mark, &(id, step)) in old.marks.iter().zip(gone.places) {
        if id == gone.heir {
            place.mark_at(step).clone_from(mark);
        }
    }
    Ok(Document {
        lesson: Some(place),
        ..document
    })
}
