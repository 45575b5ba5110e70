//! What agents are called in labels and sentences.

use luce_plot::text::{for_label, grouped, listing};
use luce_scenario::Scenario;

pub fn name(scenario: &Scenario, agent: usize) -> String {
    let given = scenario.agents[agent].name.as_deref().map(str::trim);
    match given.filter(|name| !name.is_empty()) {
        Some(name) => for_label(name),
        None => format!("Agent {}", agent + 1),
    }
}

/// "A", "A and B", "A, B and C", or the first few "and 7 others".
pub fn names(scenario: &Scenario, agents: &[usize]) -> String {
    let shown = if agents.len() > 5 { 3 } else { agents.len() };
    let mut parts: Vec<String> = agents[..shown].iter().map(|&i| name(scenario, i)).collect();
    if shown < agents.len() {
        parts.push(format!("{} others", grouped(agents.len() - shown)));
    }
    listing(parts)
}
