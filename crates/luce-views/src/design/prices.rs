//! What one more success from each agent costs the principal, under the present contract.
//!
//! The lowest price shows whom to favour. An optimal contract with one tier makes the prices equal.

use luce::Shape;
use luce_document::Layer;
use luce_document::results::{SuccessPrice, success_prices};
use luce_plot::text::short;
use luce_plot::{Anchor, Figure, Ink, Point, Rect, Vec2};

use crate::names::names;
use crate::report::Slot;
use crate::shared::largest;
use crate::sheet::{FEW, Sheet};

/// Prices that differ by less than this part of the highest count as level.
const LEVEL: f64 = 1e-3;

fn bar(agent: usize, from: f64, to: f64) -> Rect {
    let middle = agent as f64 + 1.0;
    Rect::new(middle - 0.3, from, middle + 0.3, to)
}

/// Draws an agent's price as a solid bar with its amount.
fn draw_price(sheet: &Sheet<'_>, figure: &mut Figure, agent: usize, price: f64) {
    let solid = bar(agent, 0.0, price);
    let series = figure.blocks("Price", vec![solid], Ink::hue(agent), None);
    (series.tags, series.data) = (vec![sheet.name(agent)], vec![price]);
    let top_of_bar = Anchor::Beside {
        at: Point::new(solid.center().x, price),
        direction: Vec2::new(0.0, -1.0),
    };
    figure.label(&short(price), Ink::Paper, top_of_bar);
}

/// Draws the rest of the extra pay, striped, on top of the price.
fn draw_unlocked(sheet: &Sheet<'_>, figure: &mut Figure, agent: usize, price: SuccessPrice) {
    const NAME: &str = "Paid from prize money that was unused";
    let striped = bar(agent, price.net(), price.extra_pay);
    let series = figure.blocks(NAME, vec![striped], Ink::Wash, Some(Ink::Hatch));
    (series.tags, series.data) = (vec![sheet.name(agent)], vec![price.unlocked]);
    figure.key(NAME);
}

/// Adds the figure for the present equilibrium `p`. Prices compare the agents only where they share the
/// whole budget in one tier, and where each of them could do a little more or less.
pub fn show(sheet: &mut Sheet<'_>, p: &[f64]) {
    let shares_all = (sheet.scenario.contract.as_luce()).is_some_and(|(_, tiers, reserve)| {
        reserve == 0.0 && tiers.iter().all(|&tier| tier == tiers[0])
    });
    if !shares_all || !(2..=FEW).contains(&p.len()) {
        return;
    }
    let Some(prices) = success_prices(sheet.scenario, p) else {
        return;
    };
    let objective = sheet.scenario.goal();
    let mut worth = vec![0.0; p.len()];
    objective.value_and_gradient(p, &mut worth);
    let counts_successes =
        objective.shape() == Shape::Linear && worth.iter().all(|&one| one == worth[0]);
    let (title, meaning) = if counts_successes {
        worth.fill(1.0);
        (
            "The price of one more success",
            "Each whole bar is the extra pay that an agent needs for one more success. The striped part comes from prize money \
             that would have gone unused. The solid part is the price: it must come out of the other agents’ pay.",
        )
    } else if objective.shape() == Shape::AnySuccess {
        (
            "The price of one more success that counts",
            "A success counts only if all the other agents fail. Each bar is the pay that must be taken from the others to get \
             one more such success from an agent.",
        )
    } else {
        (
            "The price of one more unit of value",
            "Each bar is the pay that must be taken from the other agents to get one more unit of value from an agent.",
        )
    };
    let heights: Vec<f64> = prices
        .iter()
        .zip(worth)
        .map(|(price, worth)| price.net() / worth)
        .collect();
    if !heights
        .iter()
        .all(|height| height.is_finite() && *height > 0.0)
    {
        return;
    }
    let extra_pay: Vec<f64> = prices.iter().map(|price| price.extra_pay).collect();
    let top = sheet.limit(largest(if counts_successes {
        &extra_pay
    } else {
        &heights
    }));
    let mut figure = sheet.agent_chart(title, "Price", top);
    figure.columns = vec!["Amount".into()];
    for (agent, &height) in heights.iter().enumerate() {
        draw_price(sheet, &mut figure, agent, height);
        if counts_successes {
            draw_unlocked(sheet, &mut figure, agent, prices[agent]);
        }
    }
    figure.caption(meaning);
    let lowest = heights.iter().copied().fold(f64::INFINITY, f64::min);
    let best_buys: Vec<usize> = (0..p.len())
        .filter(|&i| heights[i] - lowest < LEVEL * largest(&heights))
        .collect();
    figure.caption(if best_buys.len() == p.len() {
        "Under your contract the prices are level, so a small change of weights gains next to nothing.".into()
    } else {
        format!(
            "Under your contract the price is lowest for {}, so a little more effort there is the best buy.",
            names(sheet.scenario, &best_buys)
        )
    });
    sheet.add_figure(Layer::Prices, Slot::Below, figure);
}
