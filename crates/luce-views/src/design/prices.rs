//! What one more success from each agent costs the principal, under the present contract.
//!
//! The lowest price shows whom to favour. An optimal contract with one tier makes the prices equal.

use luce::Shape;
use luce_digits::short;
use luce_document::Layer;
use luce_document::results::{SuccessPrice, success_price};
use luce_plot::{Anchor, Figure, Ink, Point, Rect, Vec2};

use crate::motion::AxisEnd;
use crate::names::names;
use crate::report::Slot;
use crate::shared::largest;
use crate::sheet::{FEW, Sheet};

/// Prices that differ by less than this part of the highest count as level.
const LEVEL: f64 = 1e-3;

/// A smaller part than this is the noise of arithmetic.
const NEXT_TO_NOTHING: f64 = 1e-9;

fn column(agent: usize, from: f64, to: f64) -> Rect {
    let middle = agent as f64 + 1.0;
    Rect::new(middle - 0.3, from, middle + 0.3, to)
}

/// Draws an agent's price as a solid bar with its amount.
fn draw_price(sheet: &Sheet<'_>, figure: &mut Figure, agent: usize, price: f64) {
    let solid = column(agent, 0.0, price);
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
    const NAME: &str = "Covered by prizes that nobody was winning";
    let striped = column(agent, price.net(), price.extra_pay);
    let series = figure.blocks(NAME, vec![striped], Ink::Wash, Some(Ink::Hatch));
    (series.tags, series.data) = (vec![sheet.name(agent)], vec![price.unlocked]);
    figure.key(NAME);
    figure.label(&short(price.unlocked), Ink::Text, Anchor::Inside(striped));
}

/// Writes why an agent has no price, where its bar would be.
fn explain_no_price(figure: &mut Figure, agent: usize, effort: f64) {
    let reason = if effort >= 1.0 - NEXT_TO_NOTHING {
        "No price:\nsure to succeed"
    } else if effort <= 0.0 {
        "No price:\nmakes no effort"
    } else {
        "No price"
    };
    let at = Point::new(column(agent, 0.0, 0.0).center().x, 0.0);
    let direction = Vec2::new(0.0, -1.0);
    figure.label(reason, Ink::hue(agent), Anchor::Beside { at, direction });
}

/// What the principal is buying, which depends on the objective.
struct Good {
    title: &'static str,
    caption: &'static str,
    /// How much of the good one more success from each agent brings.
    per_success: Vec<f64>,
    /// Whether the good is a success itself. Only then is the unused prize money drawn.
    is_success: bool,
}

fn good_bought(sheet: &Sheet<'_>, p: &[f64]) -> Good {
    let objective = sheet.scenario.goal();
    let mut gradient = vec![0.0; p.len()];
    objective.value_and_gradient(p, &mut gradient);
    let all_count_equally = gradient.iter().all(|&value| value == gradient[0]);
    match objective.shape() {
        Shape::Linear if all_count_equally => Good {
            title: "The price of one more success",
            caption: "Each whole bar is the extra pay that an agent needs for one more success. The striped part comes from prize money \
                      that would have gone unused. The solid part is the price: it must come out of the other agents’ pay.",
            per_success: vec![1.0; p.len()],
            is_success: true,
        },
        Shape::AnySuccess => Good {
            title: "The price of one more success that counts",
            caption: "A success counts only if all the other agents fail. Each bar is the pay that must be taken from the others to get \
                      one more such success from an agent.",
            per_success: gradient,
            is_success: false,
        },
        _ => Good {
            title: "The price of one more unit of value",
            caption: "Each bar is the pay that must be taken from the other agents to get one more unit of value from an agent.",
            per_success: gradient,
            is_success: false,
        },
    }
}

/// Says which agents are the best buy, given every agent's price.
fn best_buy(sheet: &Sheet<'_>, prices: &[f64]) -> String {
    let lowest = prices.iter().copied().fold(f64::INFINITY, f64::min);
    let best_buys: Vec<usize> = (0..prices.len())
        .filter(|&agent| prices[agent] - lowest < LEVEL * largest(prices))
        .collect();
    if best_buys.len() == prices.len() {
        "Under your contract the prices are level, so a small change of weights gains next to nothing.".into()
    } else {
        format!(
            "Under your contract the price is lowest for {}, so a little more effort there is the best buy.",
            names(sheet.scenario, &best_buys)
        )
    }
}

/// Adds the figure for the present equilibrium `p`. Prices compare the agents only where they share the
/// whole budget in one tier.
pub fn show(sheet: &mut Sheet<'_>, p: &[f64]) {
    let shares_all = (sheet.scenario.contract.as_luce()).is_some_and(|(_, tiers, reserve)| {
        reserve == 0.0 && tiers.iter().all(|&tier| tier == tiers[0])
    });
    if !shares_all || !(2..=FEW).contains(&p.len()) {
        return;
    }
    let good = good_bought(sheet, p);
    let price_of_good = |agent: usize| {
        let adds = good.per_success[agent] > NEXT_TO_NOTHING * largest(&good.per_success);
        let price = success_price(sheet.scenario, p, agent).filter(|_| adds)?;
        let price = SuccessPrice {
            extra_pay: price.extra_pay / good.per_success[agent],
            unlocked: price.unlocked / good.per_success[agent],
        };
        (price.net().is_finite() && price.net() > 0.0).then_some(price)
    };
    let prices: Vec<Option<SuccessPrice>> = (0..p.len()).map(price_of_good).collect();
    let known = || prices.iter().flatten();
    let net_prices: Vec<f64> = known().map(|price| price.net()).collect();
    if net_prices.is_empty() && sheet.visible.lead != Some(Layer::Prices) {
        return;
    }
    let extra_pay: Vec<f64> = known().map(|price| price.extra_pay).collect();
    let top = sheet.limit(
        Layer::Prices,
        AxisEnd::Top,
        if net_prices.is_empty() {
            sheet.scenario.budget
        } else if good.is_success {
            largest(&extra_pay)
        } else {
            largest(&net_prices)
        },
    );
    let mut figure = sheet.agent_chart(good.title, "Price", top);
    figure.columns = vec!["Amount".into()];
    for (agent, price) in prices.iter().enumerate() {
        let Some(price) = *price else {
            explain_no_price(&mut figure, agent, p[agent]);
            continue;
        };
        draw_price(sheet, &mut figure, agent, price.net());
        if good.is_success {
            draw_unlocked(sheet, &mut figure, agent, price);
        }
    }
    figure.caption(good.caption);
    if net_prices.len() == p.len() {
        figure.caption(best_buy(sheet, &net_prices));
    }
    sheet.add_figure(Layer::Prices, Slot::Below, figure);
}
