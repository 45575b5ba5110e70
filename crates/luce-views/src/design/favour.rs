//! Whom the optimal contract favours when agents differ only in their costs.
//!
//! docs/results.md proves both rules, and states the conditions that are checked here.

use luce::{Optimum, Shape};
use luce_document::Layer;

use crate::report::Block;
use crate::sheet::Sheet;

#[derive(Clone, Copy)]
enum Favoured {
    Cheaper,
    Costlier,
    Neither,
}

/// Returns whom a theorem favours in this scenario, or `None` if neither theorem's conditions are met.
fn favoured(sheet: &Sheet<'_>) -> Option<Favoured> {
    let (scenario, agents) = (sheet.scenario, &sheet.scenario.agents);
    let is_common = |quantity: &str| {
        let first = scenario.get(quantity, 0);
        first.is_some() && (1..agents.len()).all(|i| scenario.get(quantity, i) == first)
    };
    let is_budget_small = agents.iter().all(|agent| agent.scale() > scenario.budget);
    if !is_budget_small || !is_common("exponent") || is_common("cost") {
        return None;
    }
    if scenario.goal().shape() == Shape::AnySuccess {
        return Some(Favoured::Cheaper);
    }
    if !is_common("value") || scenario.get("exponent", 0) != Some(2.0) {
        return None;
    }
    Some(if agents.len() == 2 && !sheet.is_priced() {
        Favoured::Neither
    } else {
        Favoured::Costlier
    })
}

/// Whether the computed contract shows the rule. It may not where efforts are so small that their
/// rank changes the value by less than rounding.
fn is_visible_in(sheet: &Sheet<'_>, best: &Optimum, favoured: Favoured) -> bool {
    const ROUNDING: f64 = 1e-6;
    let Some((weights, tiers, _)) = best.contract.as_luce() else {
        return false;
    };
    let cost = |i: usize| sheet.scenario.agents[i].scale();
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));
    if let Favoured::Cheaper = favoured {
        order.reverse();
    }
    let rises = |pair: &[usize]| weights[pair[0]] <= (1.0 + ROUNDING) * weights[pair[1]];
    tiers.iter().all(|&tier| tier == 1) && order.windows(2).all(rises)
}

pub fn show(sheet: &mut Sheet<'_>, best: &Optimum) {
    let Some(favoured) = favoured(sheet) else {
        return;
    };
    let rule = match favoured {
        Favoured::Cheaper => {
            "One success is enough for you, so the optimal contract gives the cheaper of any two agents the larger weight."
        }
        Favoured::Costlier => {
            "Every agent’s success is worth the same to you, so the optimal contract gives the costlier of any two agents the larger weight."
        }
        Favoured::Neither => {
            "Both agents’ successes are worth the same to you, so the optimal contract gives them equal weights, although their costs differ."
        }
    };
    let mut block = Block::new(Layer::Favour, "Whom to favour", rule);
    if !is_visible_in(sheet, best, favoured) {
        block.text += " Some agents here make so little effort that their rank hardly changes the value. The table may therefore order them differently, or put them in separate tiers.";
    }
    sheet.add_block_on_optimum(block);
}
