//! The document as the fragment of an address, and back. docs/formats.md describes the forms.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use luce_scenario::MAX_BYTES;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::edit::SetAside;
use crate::fragment::{self, Parts};
use crate::json::{too_large, variant};
use crate::lesson::{self, LessonPlace};
use crate::{Document, Refusal, Setup};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);

fn pack(text: &str) -> String {
    // A long document is packed less tightly, so that the page does not stall.
    let level = if text.len() < 100_000 { 9 } else { 2 };
    BASE64.encode(compress_to_vec_zlib(text.as_bytes(), level))
}

fn unpack(data: &str) -> Result<String, Refusal> {
    let foreign = |_| {
        Refusal::new("Part of the link is missing, or it has characters that do not belong in it")
    };
    let bytes =
        decompress_to_vec_zlib_with_limit(&BASE64.decode(data).map_err(foreign)?, MAX_BYTES);
    match bytes {
        Ok(bytes) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(Refusal::new(
            "The link was cut off or altered. Ask the sender for it again, or for a file",
        )),
    }
}

/// Returns the name of the lesson file that a fragment asks for, if it asks for one. The name can only
/// be that of a file in the site's own folder.
pub fn lesson_file_in(fragment: &str) -> Result<Option<String>, Refusal> {
    let parts = fragment::parts(fragment)?;
    let is_whole = parts.contains_key("v1") || parts.contains_key("scenario");
    let Some(name) = parts
        .get("lesson")
        .filter(|name| name.contains('.') && !is_whole)
    else {
        return Ok(None);
    };
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    match name.strip_suffix(".txt") {
        Some(stem) if !stem.is_empty() && stem.chars().all(is_plain) => Ok(Some(name.clone())),
        _ => Err(Refusal::new(
            "A lesson file must be in the site’s own folder, and its name may have only letters, digits, - and _ before “.txt”, as in week-3.txt",
        )),
    }
}

fn read_parts(parts: &Parts, lesson_file: Option<&str>) -> Result<Document, Refusal> {
    let is_version = |key: &String| {
        key.strip_prefix('v')
            .is_some_and(|number| number.parse::<u32>().is_ok())
    };
    if let Some(data) = parts.get("v1") {
        // A link that ended in `_` may have lost it to Markdown.
        let text =
            unpack(data).or_else(|refusal| unpack(&format!("{data}_")).map_err(|_| refusal))?;
        let document = Document::from_json(&text)?;
        if let Some(place) = &document.lesson {
            place.check()?;
        }
        Ok(lesson::brought_up_to_date(document))
    } else if let Some(text) = parts.get("scenario") {
        Ok(Setup::from_scenario_json(text)?.into())
    } else if let Some(id) = parts.get("lesson") {
        let step = parts
            .get("step")
            .map_or(1, |step| step.parse().unwrap_or(0));
        let place = match lesson_file {
            Some(text) => LessonPlace::new(lesson::OWN, Some(text.into()), step),
            None => LessonPlace::new(id, None, step),
        };
        if lesson_file.is_some() {
            place.check()?;
        }
        lesson::enter(&Document::first_visit(), place)
    } else if parts.contains_key("prize") {
        Document::first_prize()
    } else if parts.keys().any(is_version) {
        Err(Refusal::new(
            "It was made by a later release of Luce Explorer",
        ))
    } else if parts.is_empty() || parts.contains_key("view") || parts.contains_key("mode") {
        Ok(Document::first_visit())
    } else {
        Err(Refusal::new(
            "It has no \"v1=\", \"scenario=\" or \"lesson=\" part",
        ))
    }
}

impl Document {
    /// The document that a fragment stands for.
    pub fn from_link(fragment: &str) -> Result<Self, Refusal> {
        Self::from_link_with(fragment, None)
    }

    /// Returns the document that a fragment stands for, given the text of the [lesson file](lesson_file_in) that it asks for.
    pub fn from_link_with(fragment: &str, lesson_file: Option<&str>) -> Result<Self, Refusal> {
        if fragment.len() > 3 * MAX_BYTES {
            return Err(too_large());
        }
        let parts = fragment::parts(fragment)?;
        let mut document = read_parts(&parts, lesson_file)?;
        if let Some(view) = parts.get("view") {
            document.setup.options.view = variant(view).map_err(|error| error.within("view"))?;
        }
        let mode = parts.get("mode").map(|mode| variant(mode)).transpose();
        document.mode = mode.map_err(|error| error.within("mode"))?;
        Ok(document)
    }

    /// The fragment to hand out. It is the short `#lesson=` form if that opens the very same screen.
    /// `file_name` is the name under which the site has the lesson, if that is an author's own.
    pub fn shortest_link(&self, file_name: Option<&str>) -> String {
        let shared = Self {
            set_aside: SetAside::default(),
            ..self.clone()
        };
        let place = self.lesson.as_ref();
        let short = place.map(|place| match (file_name.unwrap_or(&place.id), place.step) {
            (name, 1) => format!("#lesson={name}"),
            (name, step) => format!("#lesson={name}&step={step}"),
        });
        let text = file_name.and(place).and_then(|place| place.text.as_deref());
        let opens_the_same =
            |short: &String| Self::from_link_with(short, text).is_ok_and(|opened| opened == shared);
        short
            .filter(opens_the_same)
            .unwrap_or_else(|| shared.link())
    }

    /// The fragment for the address bar, a QR code, a frame or the offline file. This is the one
    /// way out for a document, and students' names pass it only if the lecturer has chosen so.
    pub fn link(&self) -> String {
        let mut shared = Self {
            mode: None,
            ..self.clone()
        };
        for setup in [Some(&mut shared.setup), shared.pinned.as_mut()]
            .into_iter()
            .flatten()
        {
            setup.options.play.withhold_names();
        }
        let data = pack(&shared.to_json());
        match self.mode {
            Some(mode) => format!("#v1={data}&mode={}", <&str>::from(mode)),
            // A link ends in a letter or a digit, since Markdown and mail take other marks for their own.
            None if data.ends_with(['-', '_']) => format!("#v1={data}&end"),
            None => format!("#v1={data}"),
        }
    }
}
