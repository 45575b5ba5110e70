//! One agent, or four and more: bars by agent, and a slice of the frontier.

use luce::Error;

use super::solved::Solved;
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Marker, Style, trace};
use crate::report::Slot;
use crate::views::shared::largest;
use crate::views::shared::optimum::optimum_name;
use crate::views::shared::region::{limits, shade};
use crate::views::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, caption: String) -> Result<(), Error> {
    // The limit ignores the optimum, which arrives later, so that the axis does not jump.
    let top = sheet.effort_limit(largest(solved.p()), 1.25);
    let mut efforts = sheet.agent_chart("Effort by agent", "Effort, p", top);
    let order = sheet.bars(&mut efforts, "Equilibrium", solved.p());
    match &solved.optimum {
        Some(best) => sheet.overlay(
            &mut efforts,
            &order,
            optimum_name(best),
            &best.p,
            Marker::Star,
        ),
        None => sheet.overlay(&mut efforts, &order, "Optimum", &[], Marker::Star),
    }
    let alone = sheet.agents() == 1;
    if alone {
        choice(sheet, solved, &caption);
        sheet.show(
            "efforts",
            Slot::Below,
            efforts,
            "The effort under this contract, beside the most that any can get.",
        );
    } else {
        sheet.show("efforts", Slot::Main, efforts, caption);
    }

    let accounts = &solved.accounts;
    let payoffs: Vec<f64> = accounts
        .pay
        .iter()
        .zip(&accounts.cost)
        .map(|(pay, cost)| pay - cost)
        .collect();
    let top = sheet.limit(largest(&accounts.pay));
    let mut pay = sheet.agent_chart("Expected pay and payoff by agent", "Expected pay", top);
    let order = sheet.bars(&mut pay, "Expected pay", &accounts.pay);
    sheet.overlay(
        &mut pay,
        &order,
        "Payoff: pay less cost",
        &payoffs,
        Marker::Dash,
    );
    sheet.show(
        "pay",
        Slot::Below,
        pay,
        "Each bar is what an agent expects to be paid. The part above its payoff goes on effort.",
    );

    if alone {
        return Ok(());
    }
    let pair = sheet.options.pair(sheet.agents());
    let slice = sheet.team.slice(sheet.scenario.budget, solved.p(), pair)?;
    let (size, frontier) = (limits(sheet, slice.ends()), slice.frontier(40));
    let mut figure = sheet.effort_plane("A slice of the frontier", pair, size);
    shade(&mut figure, &frontier);
    figure.add("Frontier", Style::Line(3.0, false), Ink::Text, frontier);
    figure.point("Equilibrium", Marker::Dot, pair.map(|i| solved.p()[i]));
    let caption = format!(
        "What {} and {} can be brought to while the others’ efforts stay fixed.",
        sheet.name(pair[0]),
        sheet.name(pair[1])
    );
    sheet.show("slice", Slot::Below, figure, caption);
    Ok(())
}

/// A lone agent's choice: effort rises until its marginal cost meets the reward.
fn choice(sheet: &mut Sheet<'_>, solved: &Solved, verdict: &str) {
    let reward = solved.accounts.reward[0].max(0.0);
    let top = sheet.limit(1.5 * sheet.scenario.budget);
    let y = Axis::new("Cost or pay per unit of effort", 0.0, top);
    let mut figure = Figure::new(
        "The agent’s choice",
        Axis::new(sheet.effort_label(0), 0.0, 1.0),
        y,
    );
    let marginal = trace(
        &|p| [p, sheet.cost(0).marginal(p).min(2.0 * top)],
        [1.0, top],
    );
    figure.curve(
        "Reward for success",
        Style::Line(2.0, true),
        Ink::Muted,
        trace(&|p| [p, reward], [1.0, top]),
        0.1,
    );
    figure.curve(
        "Marginal cost",
        Style::Line(2.4, false),
        sheet.ink(0),
        marginal,
        0.9,
    );
    figure.point("Equilibrium", Marker::Dot, [solved.p()[0], reward]);
    sheet.show(
        "choice",
        Slot::Main,
        figure,
        format!(
            "The agent raises its effort for as long as that costs less than it brings. {verdict}"
        ),
    );
}
