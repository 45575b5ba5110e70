//! From bytes to text.

use std::borrow::Cow;

use luce::Error;
use luce_scenario::MAX_BYTES;

use crate::{invalid, limit};

/// Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0x81, 0x201A, 0x192, 0x201E, 0x2026, 0x2020, 0x2021, 0x2C6, 0x2030, 0x160, 0x2039,
    0x152, 0x8D, 0x17D, 0x8F, 0x90, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x2DC,
    0x2122, 0x161, 0x203A, 0x153, 0x9D, 0x17E, 0x178,
];

/// The text of a file. A byte-order mark decides the encoding, and stays in the text.
pub fn text<'a>(bytes: &'a [u8], notices: &mut Vec<String>) -> Result<Cow<'a, str>, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(limit("may be at most 16 MB"));
    }
    let refuse = |what: &str| {
        invalid(format!(
            "is {what}; save it as CSV (UTF-8), or paste its cells"
        ))
    };
    let broken =
        || refuse("cut off or damaged: some of its bytes are not in the encoding that it declares");
    let binary = || refuse("not a text file");
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] => return Err(refuse("a workbook or an archive (.xlsx, .ods, .numbers, .zip)")),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => return Err(refuse("an Excel workbook (.xls)")),
        [b'%', b'P', b'D', b'F', b'-', ..] => return Err(refuse("a PDF")),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(refuse("in UTF-32")),
        [0xEF, 0xBB, 0xBF, ..] => return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|_| broken()),
        [0xFF, 0xFE, ..] => return utf16(bytes, 0).ok_or_else(broken),
        [0xFE, 0xFF, ..] => return utf16(bytes, 1).ok_or_else(broken),
        _ if bytes.contains(&0) => {
            // Digits and separators are ASCII, so in UTF-16 it is the high bytes that are mostly zero.
            let zeros = |at: usize| bytes.chunks_exact(2).filter(|pair| pair[at] == 0).count();
            utf16(bytes, usize::from(zeros(0) > zeros(1)))
                .filter(|text| text.contains(['\r', '\n']))
                .ok_or_else(binary)?
        }
        _ => str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
            notices.push("The file was read as Windows-1252. If names look wrong, save it as CSV (UTF-8).".into());
            bytes.iter().map(|&byte| windows_1252(byte)).collect()
        }),
    };
    if text.bytes().any(|byte| byte < 9) {
        Err(binary())
    } else {
        Ok(text)
    }
}

/// Decodes UTF-16 whose low bytes come first in each pair (`low` is 0) or second (1).
fn utf16(bytes: &[u8], low: usize) -> Option<Cow<'static, str>> {
    let units = bytes
        .chunks_exact(2)
        .map(|pair| u16::from_le_bytes([pair[low], pair[1 - low]]));
    char::decode_utf16(units)
        .map(Result::ok)
        .collect::<Option<_>>()
        .filter(|_| bytes.len().is_multiple_of(2))
}

fn windows_1252(byte: u8) -> char {
    let special = WINDOWS_1252.get(usize::from(byte.wrapping_sub(0x80)));
    special
        .and_then(|&code| char::from_u32(code.into()))
        .unwrap_or(byte.into())
}
