//! A lesson's text as entries of the form "Key: value", where an indented line continues the one before.

pub const FORMAT: &str = "Luce lesson";

/// The text with single plain spaces, where a word processor may have put others.
fn plainly_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<&str>>().join(" ")
}

pub fn is_lesson(text: &str) -> bool {
    let start: String = text
        .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
        .chars()
        .take(40)
        .collect();
    plainly_spaced(&start)
        .to_lowercase()
        .starts_with(&FORMAT.to_lowercase())
}

/// One "Key: value", with the lines that continue it.
pub struct Entry {
    pub key: String,
    pub value: String,
    pub line: usize,
}

impl Entry {
    pub fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }
}

pub fn entries(text: &str) -> Vec<Entry> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let mut entries: Vec<Entry> = Vec::new();
    let mut is_after_gap = false;
    for (line, content) in (1..).zip(text.split(['\n', '\r'])) {
        let is_blank = content.trim().is_empty();
        match entries
            .last_mut()
            .filter(|_| content.starts_with(char::is_whitespace))
        {
            _ if is_blank || content.starts_with("//") => {}
            Some(continued) => {
                continued.value += if is_after_gap { "\n\n" } else { "\n" };
                continued.value += content.trim();
            }
            None => {
                let (key, value) = content.split_once(':').unwrap_or((content, ""));
                let (key, value) = (plainly_spaced(key), value.trim().into());
                entries.push(Entry { key, value, line });
            }
        }
        is_after_gap = is_blank;
    }
    for entry in &mut entries {
        entry.value = entry.value.trim().into();
    }
    entries
}

pub fn write_entry(text: &mut String, key: &str, value: &str) {
    let value = value.trim().replace("\r\n", "\n");
    let mut lines = value.split(['\n', '\r']).map(str::trim);
    *text += format!("{key}: {}", lines.next().unwrap_or("")).trim_end();
    for line in lines {
        *text += format!("\n  {line}").trim_end_matches(' ');
    }
    *text += "\n";
}
