//! Figures with one bar for each agent.

use super::{FEW, Sheet};
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Marker, Point, Style};

/// A middle tone, on which a line shows in either theme.
const CROWD: Ink = Ink::Rgb([96, 160, 170]);

fn by_agent(values: &[f64]) -> Vec<Point> {
    values.iter().enumerate().map(|(i, &value)| [i as f64 + 1.0, value]).collect()
}

impl Sheet<'_> {
    /// An empty figure with the agents along the bottom.
    pub(super) fn agent_chart(&self, title: &str, label: &str, top: f64) -> Figure {
        let agents = self.agents();
        let margin = if agents == 1 { 1.2 } else { 0.6 };
        let mut x = Axis::new("Agent", 1.0 - margin, agents as f64 + margin);
        x.whole = true;
        if agents <= FEW && self.scenario.agents.iter().any(|agent| agent.name.is_some()) {
            x.names = (0..agents).map(|i| self.name(i)).collect();
        } else if agents <= 12 {
            x.names = (1..=agents).map(|number| number.to_string()).collect();
        }
        Figure::new(title, x, Axis::new(label, 0.0, top))
    }

    fn tags(&self) -> Vec<String> {
        let named = self.scenario.agents.iter().any(|agent| agent.name.is_some());
        (0..if named { self.agents() } else { 0 }).map(|i| self.name(i)).collect()
    }

    /// Bars in the agents' own colours, or in one colour for a crowd.
    pub(super) fn bars(&self, figure: &mut Figure, name: &str, values: &[f64]) {
        let (style, points) = (Style::Bars(-0.34, 0.34), by_agent(values));
        if self.agents() > FEW {
            figure.add(name, style, CROWD, points).tags = self.tags();
            return;
        }
        for (i, at) in points.into_iter().enumerate() {
            figure.add(name, style.clone(), self.ink(i), vec![at]).tags = vec![self.name(i)];
        }
    }

    /// A second quantity over the bars, with a key: a marker each, or a line in a crowd.
    pub(super) fn overlay(&self, figure: &mut Figure, name: &str, values: &[f64], marker: Marker) {
        let (style, ink) = match (self.agents(), marker) {
            (41.., _) => (Style::Line(1.8, false), Ink::Text),
            (13.., _) => (Style::Marks(Marker::Speck), Ink::Text),
            (_, Marker::Star) => (Style::Marks(marker), Ink::Star),
            _ => (Style::Marks(marker), Ink::Text),
        };
        figure.add(name, style, ink, by_agent(values)).tags = self.tags();
        figure.key(name);
    }
}
