//! Figures with one bar for each agent.

use super::largest;
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Marker, Style};
use crate::order::sorted;
use crate::views::sheet::{FEW, Sheet};

/// Past this many agents, single bars and markers are too close to tell apart.
const MANY: usize = 40;

/// Whether a line through the values in this order climbs and falls by their full height many times.
fn is_jagged(order: &[usize], values: &[f64]) -> bool {
    let steps = order
        .windows(2)
        .filter_map(|pair| Some(values.get(pair[0])? - values.get(pair[1])?));
    steps.map(f64::abs).sum::<f64>() > 6.0 * largest(values)
}

impl Sheet<'_> {
    /// An empty figure with the agents along the bottom.
    pub fn agent_chart(&self, title: &str, label: &str, top: f64) -> Figure {
        let agents = self.agents();
        let margin = if agents == 1 { 1.2 } else { 0.6 };
        let mut x = Axis::new("Agent", 1.0 - margin, agents as f64 + margin);
        x.whole = true;
        if agents <= 12
            && self
                .scenario
                .agents
                .iter()
                .any(|agent| agent.name.is_some())
        {
            x.keyed = true;
            x.marks = (0..agents)
                .map(|i| (i as f64 + 1.0, self.name(i)))
                .collect();
        } else if agents <= 12 {
            x.marks = (1..=agents)
                .map(|number| (number as f64, number.to_string()))
                .collect();
        }
        Figure::new(title, x, Axis::new(label, 0.0, top))
    }

    /// The values in `order`, each tagged with its agent unless its place says as much.
    fn add_by_agent(
        &self,
        figure: &mut Figure,
        order: &[usize],
        name: &str,
        look: (Style, Ink),
        values: &[f64],
    ) {
        let points = (1..)
            .zip(order)
            .filter_map(|(place, &i)| Some([f64::from(place), *values.get(i)?]))
            .collect();
        let series = figure.add(name, look.0, look.1, points);
        if !order.is_sorted()
            || self
                .scenario
                .agents
                .iter()
                .any(|agent| agent.name.is_some())
        {
            series.tags = order.iter().map(|&i| self.name(i)).collect();
        }
    }

    /// Bars in the agents' own colours, or in one colour for a crowd. Returns the agents from left to right.
    pub fn bars(&self, figure: &mut Figure, name: &str, values: &[f64]) -> Vec<usize> {
        let (style, mut order) = (
            Style::Bars(-0.34, 0.34),
            (0..values.len()).collect::<Vec<usize>>(),
        );
        if self.agents() <= FEW {
            for (i, &value) in values.iter().enumerate() {
                figure
                    .add(
                        name,
                        style.clone(),
                        self.ink(i),
                        vec![[i as f64 + 1.0, value]],
                    )
                    .tags = vec![self.name(i)];
            }
            return order;
        }
        // A crowd in no order is a scribble, and slow to paint.
        if self.agents() > MANY && is_jagged(&order, values) {
            order = sorted(&order, |&i| -values[i]);
            figure.x.label = "Agents by rank, tallest bar first".into();
        }
        self.add_by_agent(figure, &order, name, (style, Ink::Crowd), values);
        order
    }

    /// A second quantity over the bars, with a key: a marker each, or in a crowd a line or a cloud.
    pub fn overlay(
        &self,
        figure: &mut Figure,
        order: &[usize],
        name: &str,
        values: &[f64],
        marker: Marker,
    ) {
        let look = match (self.agents(), marker) {
            (agents, _) if agents > MANY && is_jagged(order, values) => {
                (Style::Marks(Marker::Grain), Ink::Text)
            }
            (agents, _) if agents > MANY => (Style::Line(1.8, false), Ink::Text),
            (13.., _) => (Style::Marks(Marker::Speck), Ink::Text),
            (_, Marker::Star) => (Style::Marks(marker), Ink::Star),
            _ => (Style::Marks(marker), Ink::Text),
        };
        self.add_by_agent(figure, order, name, look, values);
        figure.key(name);
    }
}
