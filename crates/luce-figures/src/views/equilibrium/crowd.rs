//! One agent, or four and more: bars by agent, and a slice of the frontier.

use luce::Error;

use super::solved::{Solved, mark_points};
use crate::axis::Axis;
use crate::figure::{Figure, Ink, Marker, Style, trace};
use crate::report::Slot;
use crate::text::short;
use crate::views::shared::largest;
use crate::views::shared::optimum::optimum_name;
use crate::views::shared::region::{limits, shade};
use crate::views::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    if sheet.agents() == 1 {
        choice(sheet, solved, verdict);
        return Ok(());
    }
    // The limit ignores the optimum, which arrives later, so that the axis does not jump.
    let (p, top) = (solved.p(), sheet.effort_limit(largest(solved.p()), 1.25));
    let mut efforts = sheet.agent_chart("Effort by agent", "Effort, p", top);
    efforts.layer("equilibrium", "The equilibrium");
    let order = sheet.bars(&mut efforts, "Equilibrium", p);
    efforts.layer("optimum", "The optimum");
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
    let (least, most) = (p.iter().copied().fold(1.0, f64::min), largest(p));
    let spread = if short(least) == short(most) {
        format!("is {} for all", short(most))
    } else {
        format!("runs from {} to {}", short(least), short(most))
    };
    efforts.tell(
        &["equilibrium"],
        format!("In equilibrium, effort {spread}. {verdict}"),
    );
    sheet.show("efforts", Slot::Main, efforts);
    slice(sheet, solved)?;

    let accounts = &solved.accounts;
    let payoffs: Vec<f64> = accounts
        .pay
        .iter()
        .zip(&accounts.cost)
        .map(|(pay, cost)| pay - cost)
        .collect();
    let top = sheet.limit(largest(&accounts.pay));
    let mut pay = sheet.agent_chart("Expected pay and payoff", "Expected pay", top);
    let order = sheet.bars(&mut pay, "Expected pay", &accounts.pay);
    sheet.overlay(
        &mut pay,
        &order,
        "Payoff: pay less cost",
        &payoffs,
        Marker::Dash,
    );
    pay.tell(
        &[],
        "Each bar is what an agent expects to be paid. The part above its payoff goes on effort.",
    );
    sheet.show("pay", Slot::Below, pay);
    Ok(())
}

fn slice(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let pair = sheet.options.pair(sheet.agents());
    let slice = sheet.team.slice(sheet.scenario.budget, solved.p(), pair)?;
    let (size, frontier) = (limits(sheet, slice.ends()), slice.frontier(40));
    let mut figure = sheet.effort_plane("A slice of the frontier", pair, size);
    shade(&mut figure, &frontier);
    figure.layer("frontier", "Maximal frontier");
    figure.add("Frontier", Style::Line(3.0, false), Ink::Text, frontier);
    figure.layer("equilibrium", "The equilibrium");
    figure.point("Equilibrium", Marker::Dot, pair.map(|i| solved.p()[i]));
    let [first, second] = pair.map(|i| sheet.name(i));
    figure.tell(&["frontier"], format!("The most that {first} and {second} can be brought to while the others’ efforts stay fixed."));
    sheet.show("slice", Slot::Side, figure);
    Ok(())
}

/// A lone agent's choice: effort rises until its marginal cost meets the reward.
fn choice(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) {
    let reward = solved.accounts.reward[0].max(0.0);
    let top = sheet.limit(1.5 * sheet.scenario.budget);
    let y = Axis::new("Cost or pay for each unit of effort", 0.0, top);
    let mut figure = Figure::new(
        "The agent’s choice",
        Axis::new(sheet.effort_label(0), 0.0, 1.0),
        y,
    );
    let marginal = |p: f64| [p, sheet.cost(0).marginal(p).min(2.0 * top)];
    figure.layer("reward", "Extra pay for success");
    figure.curve(
        "Extra pay for success",
        Style::Line(2.0, true),
        Ink::Muted,
        trace(&|p| [p, reward], [1.0, top]),
        0.1,
    );
    figure.layer("marginal-cost", "Marginal cost");
    figure.curve(
        "Marginal cost",
        Style::Line(2.4, false),
        sheet.ink(0),
        trace(&marginal, [1.0, top]),
        0.9,
    );
    mark_points(&mut figure, solved, &|p| {
        [
            p[0],
            if p == solved.p() {
                reward
            } else {
                sheet.scenario.budget
            },
        ]
    });
    figure.tell(
        &["marginal-cost", "reward"],
        "The agent raises its effort for as long as the marginal cost is below the extra pay.",
    );
    figure.tell(&["equilibrium"], verdict);
    sheet.show("choice", Slot::Main, figure);
}
