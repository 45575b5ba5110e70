//! Four agents and more: bars by agent, and a slice of the frontier.

use luce::Error;
use luce_digits::short;
use luce_document::Layer;
use luce_plot::{Ink, Marker, Style};

use super::solved::Solved;
use crate::motion::AxisEnd;
use crate::report::Slot;
use crate::shared::largest;
use crate::shared::optimum::optimum_name;
use crate::shared::region::{limits, point, points, shade};
use crate::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    efforts(sheet, solved, &verdict);
    slice(sheet, solved)?;
    pay(sheet, solved);
    Ok(())
}

fn efforts(sheet: &mut Sheet<'_>, solved: &Solved, verdict: &str) {
    let p = solved.p();
    // The limit ignores the optimum, which arrives later, so that the axis does not jump.
    let top = sheet.effort_limit(Layer::Efforts, AxisEnd::Top, 1.25 * largest(p));
    let mut figure = sheet.agent_chart("Effort by agent", "Effort, p", top);
    figure.layer(Layer::Equilibrium, "The equilibrium");
    let order = sheet.bars(&mut figure, "Equilibrium", p);
    let (name, best) = match &solved.optimum {
        Some(best) => (optimum_name(best), best.p.as_slice()),
        None => ("Optimum", [].as_slice()),
    };
    figure.layer(Layer::Optimum, "The optimum");
    sheet.overlay(&mut figure, &order, name, best, Marker::Star);
    let [least, most] = [p.iter().copied().fold(1.0, f64::min), largest(p)].map(short);
    let spread = if least == most {
        format!("is {most} for all")
    } else {
        format!("runs from {least} to {most}")
    };
    figure.caption_for(
        &[Layer::Equilibrium],
        format!("In equilibrium, effort {spread}. {verdict}"),
    );
    sheet.add_figure(Layer::Efforts, Slot::Main, figure);
}

fn slice(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let pair = sheet.options.pair(sheet.agents());
    let slice = sheet.team.slice(sheet.scenario.budget, solved.p(), pair)?;
    let size = limits(sheet, Layer::Slice, slice.ends().map(point));
    let frontier = points(slice.frontier(40));
    let mut figure = sheet.effort_plane("A slice of the frontier", pair, size);
    shade(&mut figure, &frontier);
    figure.layer(Layer::Frontier, "Maximal frontier");
    figure.add("Frontier", Style::solid(3.0), Ink::Text, frontier);
    figure.layer(Layer::Equilibrium, "The equilibrium");
    figure.point(
        "Equilibrium",
        Marker::Dot,
        point(pair.map(|i| solved.p()[i])),
        &[],
    );
    let [first, second] = pair.map(|i| sheet.name(i));
    let caption = format!(
        "The curve shows the most effort that any contract can get from {first} and {second}, while the other agents’ efforts stay as they are."
    );
    figure.caption_for(&[Layer::Frontier], caption);
    sheet.add_figure(Layer::Slice, Slot::Side, figure);
    Ok(())
}

fn pay(sheet: &mut Sheet<'_>, solved: &Solved) {
    let pay = &solved.accounts.pay;
    let top = sheet.limit(Layer::Pay, AxisEnd::Top, largest(pay));
    let mut figure = sheet.agent_chart("Expected pay and payoff", "Expected pay", top);
    let order = sheet.bars(&mut figure, "Expected pay", pay);
    sheet.overlay(
        &mut figure,
        &order,
        "Payoff: pay minus cost",
        &solved.payoffs(),
        Marker::Dash,
    );
    figure.caption(
        "This figure shows each agent’s expected pay. Below that is its payoff, which is what is left after the cost of its effort.",
    );
    sheet.add_figure(Layer::Pay, Slot::Below, figure);
}
