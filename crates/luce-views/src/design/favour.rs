//! Whom the optimal contract favours when agents differ only in their costs.
//!
//! docs/results.md proves both rules, and states the conditions that are checked here.

use luce::Shape;
use luce_document::Layer;

use crate::report::Block;
use crate::sheet::Sheet;

/// Returns the rule that holds for this scenario, or `None` if neither theorem's conditions are met.
fn rule(sheet: &Sheet<'_>) -> Option<&'static str> {
    let (scenario, agents) = (sheet.scenario, &sheet.scenario.agents);
    let is_common = |quantity: &str| {
        let first = scenario.get(quantity, 0);
        first.is_some() && (1..agents.len()).all(|i| scenario.get(quantity, i) == first)
    };
    let is_budget_small = agents.iter().all(|agent| agent.scale() > scenario.budget);
    if sheet.is_priced() || !is_budget_small || !is_common("exponent") || is_common("cost") {
        return None;
    }
    if scenario.goal().shape() == Shape::AnySuccess {
        return Some(
            "One success is enough for you, so the optimal contract gives the cheaper of any two agents the larger weight.",
        );
    }
    if !is_common("value") || scenario.get("exponent", 0) != Some(2.0) {
        return None;
    }
    Some(if agents.len() == 2 {
        "Both agents’ successes are worth the same to you, so the optimal contract gives them equal weights, although their costs differ."
    } else {
        "Every agent’s success is worth the same to you, so the optimal contract gives the costlier of any two agents the larger weight."
    })
}

pub fn show(sheet: &mut Sheet<'_>) {
    if let Some(rule) = rule(sheet) {
        sheet.add_block_on_optimum(Block::new(Layer::Favour, "Whom to favour", rule));
    }
}
