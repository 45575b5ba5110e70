//! A lesson's words with the solver's numbers filled in.

use super::markup::{Span, SpanKind, blocks, spans};
use super::quotes::{Quote, Quoted, Solutions};
use super::screens::Screens;
use crate::Setup;

/// The screens whose numbers a text can quote.
pub(super) struct Words<'a> {
    start: Solutions<'a>,
    reader: Solutions<'a>,
    answer: Solutions<'a>,
    /// The reader's attempt before the one on screen.
    previous: Option<Solutions<'a>>,
    /// Whether a plain `{p1}` describes the reader's screen, and not the step's start.
    is_live: bool,
}

impl<'a> Words<'a> {
    /// `reader` is the screen that a quote such as `{p1 after}` describes.
    pub fn new(screens: &'a Screens, reader: &'a Setup, tries: usize) -> Self {
        Self {
            start: Solutions::new(&screens.before),
            reader: Solutions::new(reader).after_tries(tries),
            answer: Solutions::new(&screens.after),
            previous: None,
            is_live: false,
        }
    }

    /// Makes these the words of a meter, a remark, a hint or a condition, which speak of the reader's screen.
    pub fn live(self, previous: Option<&'a Setup>) -> Self {
        Self {
            previous: previous.map(Solutions::new),
            is_live: true,
            ..self
        }
    }

    /// Returns a quote's number. A change is the difference between two numbers as they are printed.
    pub fn value(&self, quote: &Quote) -> Option<f64> {
        match quote.screen {
            Quoted::Usual if self.is_live => quote.value(&self.reader),
            Quoted::Usual | Quoted::Start => quote.value(&self.start),
            Quoted::After => quote.value(&self.reader),
            Quoted::Answer => quote.value(&self.answer),
            Quoted::Change => {
                let earlier = quote.value(self.previous.as_ref().unwrap_or(&self.start))?;
                let change = quote.rounded(quote.value(&self.reader)?) - quote.rounded(earlier);
                (!change.is_nan()).then_some(change)
            }
        }
    }

    pub fn line(&self, text: &str) -> Vec<Span> {
        let mut spans = spans(text);
        for span in spans
            .iter_mut()
            .filter(|span| span.kind == SpanKind::Number)
        {
            if let Ok(quote) = Quote::parse(&span.text) {
                span.text = quote.text(self.value(&quote));
            }
        }
        spans
    }

    pub fn paragraphs(&self, text: Option<&str>) -> Vec<Vec<Span>> {
        let block = |(mark, words): (Option<&str>, String)| {
            let item = mark.map(|mark| Span {
                kind: SpanKind::Item,
                ..Span::plain(mark.into())
            });
            item.into_iter().chain(self.line(&words)).collect()
        };
        blocks(text.unwrap_or("")).into_iter().map(block).collect()
    }

    /// The text on one line with its numbers filled in, to be copied.
    pub fn plain(&self, text: &str) -> String {
        let joined: String = self.line(text).into_iter().map(|span| span.text).collect();
        joined.split_whitespace().collect::<Vec<&str>>().join(" ")
    }
}
