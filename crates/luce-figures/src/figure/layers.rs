//! The named parts of a figure, which can be hidden, and the sentences that speak of them.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Figure, Style};

/// A part of a view that can be hidden. Links and lessons hold its name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Layer {
    pub name: String,
    pub label: String,
}

impl Layer {
    pub(crate) fn new(name: &str, label: &str) -> Self {
        Self {
            name: name.into(),
            label: label.into(),
        }
    }
}

impl Figure {
    /// Makes all that is added from now on part of this layer.
    pub(crate) fn layer(&mut self, name: &str, label: &str) {
        let known = self.layers.iter().position(|layer| layer.name == name);
        self.current = Some(known.unwrap_or(self.layers.len()));
        self.layers
            .extend(known.is_none().then(|| Layer::new(name, label)));
    }

    /// Adds a sentence to the caption. It stays only while these layers, which it speaks of, are shown.
    pub(crate) fn tell(&mut self, layers: &[&'static str], sentence: impl Into<String>) {
        self.sentences.push((layers.to_vec(), sentence.into()));
    }

    pub(crate) fn caption(&self, shows: &dyn Fn(&str) -> bool) -> String {
        let told = self
            .sentences
            .iter()
            .filter(|(layers, text)| !text.is_empty() && layers.iter().all(|name| shows(name)));
        told.map(|(_, text)| text.as_str())
            .collect::<Vec<&str>>()
            .join(" ")
    }

    /// Takes out the layers that are not shown, so that they are neither drawn, read out nor exported.
    pub(crate) fn keep(&mut self, shows: &dyn Fn(&str) -> bool) {
        let shown: Vec<bool> = self.layers.iter().map(|layer| shows(&layer.name)).collect();
        let stays = |layer: Option<usize>| layer.is_none_or(|index| shown[index]);
        // Labels and keys refer to series by their places, so those are emptied and not removed.
        for series in self.series.iter_mut().filter(|series| !stays(series.layer)) {
            (series.name, series.style, series.points) =
                (String::new(), Style::Data(false), Vec::new());
            (series.data, series.tags) = Default::default();
        }
        self.labels.retain(|label| stays(label.layer));
        self.handles.retain(|handle| stays(handle.layer));
        self.legend
            .retain(|&(_, index)| stays(self.series[index].layer));
    }
}
