//! A small plot of one agent's cost, for the controls.

use luce::Cost;
use luce_plot::{Axis, Figure, Ink, Point, Size, Style, round_up, trace};

/// The cost from no effort to certain success. One that soars near 1 leaves the plot at the top.
pub fn cost_figure(cost: &dyn Cost, agent: usize) -> Figure {
    let top = round_up(cost.cost(1.0).min(2.0 * cost.cost(0.9)));
    let mut figure = Figure::new(
        "The cost of effort",
        Axis::new("Effort, p", 0.0, 1.0),
        Axis::new("Cost", 0.0, top),
    );
    let curve = trace(
        |p| Point::new(p, cost.cost(p).min(2.0 * top)),
        Size::new(1.0, top),
    );
    figure.add("Cost", Style::solid(2.4), Ink::hue(agent), curve);
    figure
}
