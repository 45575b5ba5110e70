//! Figures with one bar for each agent.

use luce_plot::{Axis, Figure, Ink, Marker, Point, Series, Style, Tick};

use super::largest;
use crate::sheet::{FEW, MARKED, Sheet};

/// Past this many agents, single bars and markers are too close to tell apart.
const MANY: usize = 40;

/// Whether a line through the values in this order climbs and falls by their full height many times.
fn is_jagged(order: &[usize], values: &[f64]) -> bool {
    let steps = order
        .windows(2)
        .filter_map(|pair| Some(values.get(pair[0])? - values.get(pair[1])?));
    steps.map(f64::abs).sum::<f64>() > 6.0 * largest(values)
}

/// The values of the agents in `order`, at 1, 2, ….
fn in_order(order: &[usize], values: &[f64]) -> Vec<Point> {
    let point =
        |(place, &agent): (u32, &usize)| Some(Point::new(place.into(), *values.get(agent)?));
    (1..).zip(order).filter_map(point).collect()
}

impl Sheet<'_> {
    fn has_names(&self) -> bool {
        self.scenario
            .agents
            .iter()
            .any(|agent| agent.name.is_some())
    }

    /// An empty figure with the agents along the bottom.
    pub fn agent_chart(&self, title: &str, label: &str, top: f64) -> Figure {
        let agents = self.agents();
        let margin = if agents == 1 { 1.2 } else { 0.6 };
        let mut x = Axis::new("Agent", 1.0 - margin, agents as f64 + margin).of_counts();
        if agents <= MARKED {
            x.keyed = self.has_names();
            for i in 0..agents {
                let text = if x.keyed {
                    self.name(i)
                } else {
                    (i + 1).to_string()
                };
                x.marks.push(Tick::new(i as f64 + 1.0, text));
            }
        }
        Figure::new(title, x, Axis::new(label, 0.0, top))
    }

    /// Tags each point with its agent, unless its place says as much.
    fn tag(&self, series: &mut Series, order: &[usize]) {
        if !order.is_sorted() || self.has_names() {
            series.tags = order.iter().map(|&i| self.name(i)).collect();
        }
    }

    /// Bars in the agents' own colours, or in one colour for a crowd. Returns the agents from left to right.
    pub fn bars(&self, figure: &mut Figure, name: &str, values: &[f64]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..values.len()).collect();
        if self.agents() <= FEW {
            for (i, top) in in_order(&order, values).into_iter().enumerate() {
                figure.add(name, Style::BARS, Ink::hue(i), [top]).tags = vec![self.name(i)];
            }
            return order;
        }
        // A crowd in no order is a scribble, and slow to paint.
        if self.agents() > MANY && is_jagged(&order, values) {
            order.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
            figure.x.label = "Agents by rank, tallest bar first".into();
        }
        self.tag(
            figure.add(name, Style::BARS, Ink::Crowd, in_order(&order, values)),
            &order,
        );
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
        let agents = self.agents();
        let style = match agents {
            ..=MARKED => Style::Marks(marker),
            _ if agents <= MANY => Style::Marks(Marker::SmallDot),
            _ if is_jagged(order, values) => Style::Marks(Marker::TinyDot),
            _ => Style::solid(1.8),
        };
        let ink = if agents <= MARKED && marker == Marker::Star {
            Ink::Star
        } else {
            Ink::Text
        };
        self.tag(figure.add(name, style, ink, in_order(order, values)), order);
        figure.key(name);
    }
}
