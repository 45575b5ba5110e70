//! The named parts of a figure, which can be hidden, and the sentences that speak of them.

use serde::{Deserialize, Serialize};

use super::{Figure, Series, Style};

/// A layer's name, and what a menu calls it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LayerLabel {
    pub name: String,
    pub label: String,
}

#[derive(Clone, Debug)]
pub(super) struct Sentence {
    /// The layers that it speaks of.
    layers: Vec<&'static str>,
    text: String,
}

impl Figure {
    /// Makes all that is added from now on part of this layer.
    pub fn layer(&mut self, name: impl Into<&'static str>, label: &str) {
        let name = name.into();
        let known = self.layers.iter().position(|layer| layer.name == name);
        self.current = Some(known.unwrap_or(self.layers.len()));
        if known.is_none() {
            let (name, label) = (name.into(), label.into());
            self.layers.push(LayerLabel { name, label });
        }
    }

    pub fn layers(&self) -> &[LayerLabel] {
        &self.layers
    }

    /// Adds a sentence to the caption.
    pub fn caption(&mut self, text: impl Into<String>) {
        self.caption_for::<&str>(&[], text);
    }

    /// Adds a sentence that stays only while these layers, which it speaks of, are shown.
    pub fn caption_for<L: Copy + Into<&'static str>>(
        &mut self,
        layers: &[L],
        text: impl Into<String>,
    ) {
        self.sentences.push(Sentence {
            layers: layers.iter().map(|&layer| layer.into()).collect(),
            text: text.into(),
        });
    }

    /// The caption's sentences that speak only of what is shown.
    pub fn caption_text(&self, shows: &dyn Fn(&str) -> bool) -> String {
        let holds = |sentence: &&Sentence| sentence.layers.iter().all(|name| shows(name));
        let texts = self
            .sentences
            .iter()
            .filter(holds)
            .map(|sentence| sentence.text.as_str());
        texts
            .filter(|text| !text.is_empty())
            .collect::<Vec<&str>>()
            .join(" ")
    }

    /// Takes out the layers that are not shown, so that they are neither drawn, read out nor exported.
    pub fn keep_layers(&mut self, shows: &dyn Fn(&str) -> bool) {
        let shown: Vec<bool> = self.layers.iter().map(|layer| shows(&layer.name)).collect();
        let stays = |layer: Option<usize>| layer.is_none_or(|index| shown[index]);
        // Labels and keys refer to series by their places, so those are emptied and not removed.
        for series in self.series.iter_mut().filter(|series| !stays(series.layer)) {
            *series = Series {
                name: String::new(),
                style: Style::HiddenPoints,
                points: Vec::new(),
                data: Vec::new(),
                tags: Vec::new(),
                ..*series
            };
        }
        self.labels.retain(|label| stays(label.layer));
        self.handles.retain(|handle| stays(handle.layer));
        self.legend
            .retain(|key| stays(self.series[key.series].layer));
    }
}

impl Figure {
    /// Keeps only the symbol of each axis whose label ends in one, as "Budget, B" does.
    pub fn keep_only_symbols(&mut self) {
        for label in [&mut self.x.label, &mut self.y.label] {
            let is_symbol = |end: &&str| {
                end.starts_with(char::is_alphabetic)
                    && end
                        .chars()
                        .skip(1)
                        .all(|letter| ('₀'..='₉').contains(&letter))
            };
            if let Some(symbol) = label
                .rsplit_once(", ")
                .map(|(_, end)| end)
                .filter(is_symbol)
            {
                *label = symbol.into();
            }
        }
    }
}
