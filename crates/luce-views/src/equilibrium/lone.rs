//! One agent: its effort rises until its marginal cost meets the reward.

use luce_document::Layer;
use luce_plot::{Axis, Figure, Ink, LabelAt, Point, Size, Style, trace};

use super::solved::{Solved, mark_points};
use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) {
    let (reward, budget) = (solved.accounts.reward[0].max(0.0), sheet.scenario.budget);
    let top = sheet.limit(Layer::Choice, AxisEnd::Top, 1.5 * budget);
    let size = Size::new(1.0, top);
    let x = Axis::new(sheet.effort_label(0), 0.0, 1.0);
    let y = Axis::new("Reward", 0.0, top);
    let mut figure = Figure::new("The agent’s choice", x, y);

    let level = trace(|p| Point::new(p, reward), size);
    figure.layer(Layer::Reward, "Reward for success");
    figure.curve(
        "Reward offered",
        Style::dashed(2.0),
        Ink::Muted,
        level,
        LabelAt(0.1),
    );
    let marginal = trace(
        |p| Point::new(p, sheet.cost(0).marginal(p).min(2.0 * top)),
        size,
    );
    figure.layer(Layer::MarginalCost, "Marginal cost");
    figure.curve(
        "Reward needed",
        Style::solid(2.4),
        Ink::hue(0),
        marginal,
        LabelAt(0.9),
    );
    mark_points(&mut figure, solved, |p| {
        Point::new(p[0], if p == solved.p() { reward } else { budget })
    });

    let rule = "The solid line is the agent’s marginal cost, which is the reward that each effort needs. The agent raises its effort until that line meets the reward on offer.";
    figure.caption_for(&[Layer::MarginalCost, Layer::Reward], rule);
    figure.caption_for(&[Layer::Equilibrium], verdict);
    sheet.add_figure(Layer::Choice, Slot::Main, figure);
}
