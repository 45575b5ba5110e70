//! Lessons: their cards, their checks, and the editor's changes. A `Lesson` or a `Step` arrives as JSON.

use luce_document::lesson::{self, Lesson, LessonPlace, Moment, Step};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Refused, Reply, from_json, to_page};
use crate::document::{read, write};

fn moment(is_answer: bool) -> Moment {
    if is_answer {
        Moment::Answer
    } else {
        Moment::Start
    }
}

#[wasm_bindgen(js_name = lessonCard, unchecked_return_type = "Card | null")]
pub fn lesson_card(document: String) -> Reply {
    let document = read(document)?;
    let card = document
        .lesson
        .as_ref()
        .map(|place| lesson::card(place, &document.setup));
    to_page(&card.transpose()?)
}

/// The JSON of the marks that a browser should keep for the document's lesson, given those that it has `kept`.
#[wasm_bindgen(js_name = marksToKeep)]
pub fn marks_to_keep(document: String, kept: &str) -> Result<String, Refused> {
    let marks = (read(document)?.lesson.clone()).map(|place| place.marks_to_keep(kept));
    Ok(serde_json::to_string(&marks.unwrap_or_default()).unwrap_or_default())
}

/// The name under which a browser keeps the reader's work in a lesson.
#[wasm_bindgen(js_name = lessonName)]
pub fn lesson_name(id: &str, text: Option<String>) -> String {
    LessonPlace::new(id, text, 0).key()
}

/// Each quantity that the present step's task changes, with the number that the task asks for.
#[wasm_bindgen(js_name = lessonAims, unchecked_return_type = "[string, number][]")]
pub fn lesson_aims(document: String) -> Reply {
    let screens = read(document)?.lesson.as_ref().map(LessonPlace::screens);
    to_page(
        &screens
            .transpose()?
            .map_or(Vec::new(), |screens| screens.aims()),
    )
}

/// A small picture of the figure in the middle of a lesson, before its answer, if it is quick to make.
#[wasm_bindgen(js_name = lessonPicture)]
pub fn lesson_picture(id: &str, text: Option<String>) -> Result<Option<Vec<u8>>, Refused> {
    let mut place = LessonPlace::new(id, text, 1);
    place.step += place.lesson()?.steps.len() / 2;
    let start = place.screens()?.before;
    Ok(luce_views::thumbnail(&start.into()).map(|figure| figure.to_bytes()))
}

#[wasm_bindgen(js_name = checkLesson, unchecked_return_type = "Checked")]
pub fn check_lesson(text: &str) -> Reply {
    to_page(&lesson::check(text)?)
}

/// One of our lessons, or one's own with its text, in parts.
#[wasm_bindgen(js_name = readLesson, unchecked_return_type = "Lesson")]
pub fn read_lesson(id: &str, text: Option<String>) -> Reply {
    to_page(&*LessonPlace::new(id, text, 1).lesson()?)
}

#[wasm_bindgen(js_name = writeLesson)]
pub fn write_lesson(lesson: &str) -> Result<String, Refused> {
    Ok(from_json::<Lesson>(lesson)?.write())
}

/// The step with what is on screen as its start or its answer.
#[wasm_bindgen(js_name = captureStep, unchecked_return_type = "Step")]
pub fn capture_step(step: &str, document: String, is_answer: bool) -> Reply {
    let mut step: Step = from_json(step)?;
    step.capture(&read(document)?.setup, moment(is_answer));
    to_page(&step)
}

/// The document with the step's start or its answer on screen.
#[wasm_bindgen(js_name = visitStep)]
pub fn visit_step(step: &str, document: String, is_answer: bool) -> Result<String, Refused> {
    Ok(write(
        from_json::<Step>(step)?.visit(&*read(document)?, moment(is_answer))?,
    ))
}

/// The step without the screen of its answer, or null if it has none.
#[wasm_bindgen(js_name = withoutAnswer, unchecked_return_type = "Step | null")]
pub fn without_answer(step: &str) -> Reply {
    let mut step: Step = from_json(step)?;
    let had_answer = step.has_answer_screen();
    step.drop_answer();
    to_page(&had_answer.then_some(step))
}
