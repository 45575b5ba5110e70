//! The page's document, which crosses as JSON. The page keeps that text, so a crash here loses nothing.

use std::cell::RefCell;
use std::rc::Rc;

use luce_document::game::{Saved, are_alike, class_csv};
use luce_document::sponsor::Guesses;
use luce_document::{Control, Document, Edit, Item, Refusal};
use luce_table::Mark;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Refused, Reply, from_json, to_page};

thread_local! {
    /// The last text that crossed, and its document. A drag thus reads none again.
    static LAST: RefCell<Option<(String, Rc<Document>)>> = const { RefCell::new(None) };
}

pub fn read(text: String) -> Result<Rc<Document>, Refusal> {
    let known = LAST.with_borrow(|last| {
        last.as_ref()
            .filter(|(own, _)| *own == text)
            .map(|(_, document)| document.clone())
    });
    if let Some(document) = known {
        return Ok(document);
    }
    let document = Rc::new(Document::from_json(&text)?);
    LAST.set(Some((text, document.clone())));
    Ok(document)
}

pub fn write(document: Document) -> String {
    let text = document.to_json();
    LAST.set(Some((text.clone(), Rc::new(document))));
    text
}

/// The document after an `Edit`.
#[wasm_bindgen]
pub fn edit(document: String, edit: &str) -> Result<String, Refused> {
    Ok(write(read(document)?.edited(from_json::<Edit>(edit)?)?))
}

/// The fragment that opens the document in this mode.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(document: String, mode: Option<String>) -> Result<String, Refused> {
    let mut document = Document::clone(&*read(document)?);
    document.mode = mode.and_then(|name| name.parse().ok());
    Ok(document.link())
}

/// The shortest fragment that opens the document for someone else.
#[wasm_bindgen(js_name = linkToShare)]
pub fn link_to_share(document: String, file_name: Option<String>) -> Result<String, Refused> {
    let mut document = Document::clone(&*read(document)?);
    document.mode = None;
    Ok(document.shortest_link(file_name.as_deref()))
}

#[wasm_bindgen(js_name = lessonFileIn)]
pub fn lesson_file_in(fragment: &str) -> Result<Option<String>, Refused> {
    Ok(luce_document::lesson_file_in(fragment)?)
}

#[wasm_bindgen(js_name = openLink)]
pub fn open_link(fragment: &str, lesson_file: Option<String>) -> Result<String, Refused> {
    Ok(write(Document::from_link_with(
        fragment,
        lesson_file.as_deref(),
    )?))
}

#[wasm_bindgen(js_name = openFile, unchecked_return_type = "Opened")]
pub fn open_file(document: String, bytes: &[u8], decimal_comma: Option<bool>) -> Reply {
    let mark = decimal_comma.map(|comma| if comma { Mark::Comma } else { Mark::Point });
    to_page(&luce_document::open_file(&*read(document)?, bytes, mark)?)
}

#[wasm_bindgen(js_name = previewPoll, unchecked_return_type = "Preview")]
pub fn preview_poll(document: String, text: &str, picks: &str) -> Reply {
    to_page(&read(document)?.setup.preview(text, &from_json(picks)?)?)
}

#[wasm_bindgen(js_name = listedStudents, unchecked_return_type = "Listed[]")]
pub fn listed_students(document: String) -> Reply {
    to_page(&read(document)?.setup.options.play.listed_students())
}

/// Says how to save the document's game. The other arguments are the fields of `Saved`.
#[wasm_bindgen(js_name = gameSaving, unchecked_return_type = "Saving")]
pub fn game_saving(
    document: String,
    listed: Vec<String>,
    held: Option<String>,
    opened: Option<String>,
) -> Reply {
    to_page(&read(document)?.saving(Saved {
        held: held.as_deref(),
        opened: opened.as_deref(),
        listed: &listed,
    }))
}

/// The document with the students that its link left out.
#[wasm_bindgen(js_name = withSavedStudents)]
pub fn with_saved_students(
    document: String,
    saved: Vec<String>,
    names: Vec<String>,
) -> Result<String, Refused> {
    Ok(write(read(document)?.with_saved_students(&saved, names)?))
}

#[wasm_bindgen(js_name = shortName)]
pub fn short_name(document: String, agent: usize) -> Result<String, Refused> {
    Ok(luce_views::short_name(
        &read(document)?.setup.scenario,
        agent,
    ))
}

#[wasm_bindgen(js_name = sponsorsGuesses, unchecked_return_type = "Guesses")]
pub fn sponsors_guesses(document: String) -> Reply {
    to_page(&Guesses::of(&read(document)?.setup.scenario))
}

#[wasm_bindgen(js_name = agentsAreAlike)]
pub fn agents_are_alike(document: String) -> Result<bool, Refused> {
    Ok(are_alike(&read(document)?.setup.scenario))
}

#[wasm_bindgen(js_name = classCsv)]
pub fn class_results(document: String, with_identities: bool) -> Result<String, Refused> {
    Ok(class_csv(
        &read(document)?.setup.options.play,
        with_identities,
    )?)
}

#[wasm_bindgen(js_name = agentsCsv)]
pub fn agents_csv(document: String) -> Result<String, Refused> {
    Ok(luce_table::write(&read(document)?.setup.scenario)?)
}

/// A CSV cell that a spreadsheet shows as this text.
#[wasm_bindgen(js_name = textCell)]
pub fn text_cell(text: &str) -> String {
    luce_table::text_cell(text)
}

/// Whether a control is on, with the name and the label of its group.
#[derive(Serialize, Tsify)]
struct ControlSwitch {
    name: String,
    label: &'static str,
    on: bool,
}

#[wasm_bindgen(js_name = controlSwitches, unchecked_return_type = "ControlSwitch[]")]
pub fn control_switches(document: String, keys: Vec<String>) -> Reply {
    let options = &read(document)?.setup.options;
    let switch = |key: &String| {
        let control =
            Control::from_key(key).ok_or_else(|| Refusal::new(format!("“{key}” is no control")))?;
        Ok(ControlSwitch {
            name: Item::Control(control.whole_group()).to_string(),
            label: control.label(),
            on: options.shows_control(control),
        })
    };
    to_page(
        &keys
            .iter()
            .map(switch)
            .collect::<Result<Vec<ControlSwitch>, Refusal>>()?,
    )
}
