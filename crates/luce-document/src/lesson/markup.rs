//! A lesson's text: `*emphasis*`, `**strong**`, `$TeX$`, `$$TeX$$` and `{numbers}`. It is never read as HTML.

use serde::Serialize;
use tsify::Tsify;

const MOST_TEX: usize = 500;
const MOST_QUOTE: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum SpanKind {
    Text,
    Tex,
    /// TeX on a line of its own.
    DisplayedTex,
    /// The start of an item in a list: its number, or empty for a bullet.
    Item,
    /// A number of the solver's: its name as it is read, and its value on a card.
    Number,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Span {
    pub kind: SpanKind,
    pub text: String,
    pub em: bool,
    pub strong: bool,
}

impl Span {
    pub(super) fn plain(text: String) -> Self {
        Self {
            kind: SpanKind::Text,
            text,
            em: false,
            strong: false,
        }
    }
}

/// What stands between a dollar at the start of `text` and the next. A dollar beside a space, or one
/// that closes before a digit, is money.
fn tex(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('$')?;
    let mut letters = inner.char_indices();
    for _ in 0..=MOST_TEX {
        match letters.next()? {
            (_, '\\') => _ = letters.next(),
            (end, '$') => {
                let source = &inner[..end];
                let is_amount = inner[end + 1..].starts_with(|next: char| next.is_ascii_digit());
                return (!source.is_empty() && source.trim() == source && !is_amount)
                    .then_some(source);
            }
            _ => {}
        }
    }
    None
}

/// What stands between two dollars at the start of `text` and the next two.
fn displayed_tex(text: &str) -> Option<&str> {
    let (source, _) = text.strip_prefix("$$")?.split_once("$$")?;
    (!source.trim().is_empty() && source.len() <= MOST_TEX).then_some(source)
}

/// What stands between the braces at the start of `text`.
fn braced(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let (end, brace) = inner
        .char_indices()
        .take(MOST_QUOTE + 1)
        .find(|(_, c)| matches!(c, '{' | '}'))?;
    (brace == '}').then_some(&inner[..end])
}

/// The stars at the start of `text`, unless they stand between spaces.
fn stars(text: &str, before: &str) -> Option<&'static str> {
    let is_ink = |c: char| !c.is_whitespace();
    let touches = |rest: &str| before.ends_with(is_ink) || rest.starts_with(is_ink);
    ["**", "*"]
        .into_iter()
        .find(|stars| text.strip_prefix(stars).is_some_and(touches))
}

#[derive(Default)]
struct Spans {
    done: Vec<Span>,
    em: bool,
    strong: bool,
}

impl Spans {
    fn add(&mut self, kind: SpanKind, text: &str) {
        let (em, strong) = (self.em, self.strong);
        let continues = |last: &&mut Span| {
            kind == SpanKind::Text && (last.kind, last.em, last.strong) == (kind, em, strong)
        };
        match self.done.last_mut().filter(continues) {
            Some(last) => last.text += text,
            None => self.done.push(Span {
                kind,
                text: text.into(),
                em,
                strong,
            }),
        }
    }

    /// Stars that nothing closes are plain.
    fn toggle(&mut self, stars: &str, rest: &str) {
        let is_on = if stars == "*" {
            &mut self.em
        } else {
            &mut self.strong
        };
        if *is_on || rest.contains(stars) {
            *is_on = !*is_on;
        } else {
            self.add(SpanKind::Text, stars);
        }
    }
}

/// The mark that starts a line of a list, as "- " or "2. " does, and the rest of the line.
fn item(line: &str) -> Option<(&str, &str)> {
    let (mark, rest) = line.split_once(' ')?;
    let is_number = |number: &&str| {
        (1..=2).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
    };
    match mark {
        "-" | "•" => Some(("", rest)),
        _ => Some((mark.strip_suffix('.').filter(is_number)?, rest)),
    }
}

/// Reads each line as an item where it is one. Inside `$$ … $$`, a line that starts with "- " is a minus.
fn items_by_line(paragraph: &str) -> Vec<Option<(&str, &str)>> {
    let mut is_in_formula = false;
    let mut items = Vec::new();
    for line in paragraph.lines() {
        items.push(item(line).filter(|_| !is_in_formula));
        is_in_formula ^= line.matches("$$").count() % 2 == 1;
    }
    items
}

/// The paragraphs and the items of lists, each with its mark if it is an item. A list takes two items, so
/// that a sentence which wraps before a number stays whole.
pub fn blocks(text: &str) -> Vec<(Option<&str>, String)> {
    let mut blocks: Vec<(Option<&str>, String)> = Vec::new();
    for paragraph in text.split("\n\n").filter(|paragraph| !paragraph.is_empty()) {
        let items = items_by_line(paragraph);
        let is_list = items.iter().flatten().count() > 1;
        for (k, (line, item)) in paragraph.lines().zip(items).enumerate() {
            match (
                item.filter(|_| is_list),
                blocks.last_mut().filter(|_| k > 0),
            ) {
                (Some((mark, rest)), _) => blocks.push((Some(mark), rest.into())),
                (None, Some((_, last))) => *last += &format!("\n{line}"),
                (None, None) => blocks.push((None, line.into())),
            }
        }
    }
    blocks
}

pub fn spans(text: &str) -> Vec<Span> {
    let mut spans = Spans::default();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        if first == '\\' && rest[1..].starts_with(['\\', '*', '$', '{', '}']) {
            spans.add(SpanKind::Text, &rest[1..2]);
            at += 2;
        } else if let Some(source) = displayed_tex(rest) {
            spans.add(SpanKind::DisplayedTex, source);
            at += source.len() + 4;
        } else if let Some(source) = tex(rest) {
            spans.add(SpanKind::Tex, source);
            at += source.len() + 2;
        } else if let Some(name) = braced(rest) {
            spans.add(SpanKind::Number, name);
            at += name.len() + 2;
        } else if let Some(stars) = stars(rest, &text[..at]) {
            at += stars.len();
            spans.toggle(stars, &text[at..]);
        } else {
            spans.add(SpanKind::Text, &rest[..first.len_utf8()]);
            at += first.len_utf8();
        }
    }
    spans.done
}
