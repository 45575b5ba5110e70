//! What agents are called in labels and sentences.

use luce_digits::grouped;
use luce_plot::text::listing;
use luce_scenario::Scenario;

/// The most characters of a name that a figure has room for.
const ROOM: usize = 24;

/// Returns an agent's whole name, on one line.
pub fn name(scenario: &Scenario, agent: usize) -> String {
    let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let given = scenario.agents[agent].name.as_deref().map(str::trim);
    match given.filter(|name| !name.is_empty()) {
        Some(name) => name.replace(is_unprintable, " "),
        None => format!("Agent {}", agent + 1),
    }
}

/// Shortens a long name to its first `head` characters and as many of its last ones as there is room for.
fn cut(name: &str, head: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= ROOM {
        return name.into();
    }
    let ends = [&letters[..head], &letters[letters.len() - (ROOM - head)..]];
    let [start, end] = ends.map(String::from_iter);
    format!("{}…{}", start.trim_end(), end.trim_start())
}

/// Returns an agent's name for a figure. A long name loses its end, or its middle if only the end tells it
/// from another, as in "University…rnia, Berkeley". If neither does, the agent's number is added.
pub fn short_name(scenario: &Scenario, agent: usize) -> String {
    let whole = name(scenario, agent);
    if whole.chars().count() <= ROOM {
        return whole;
    }
    let is_distinct = |&head: &usize| {
        let own = cut(&whole, head);
        let mut all = (0..scenario.agents.len()).map(|other| name(scenario, other));
        all.all(|other| other == whole || cut(&other, head) != own)
    };
    match [ROOM, 10].into_iter().find(is_distinct) {
        Some(head) => cut(&whole, head),
        None => format!("{} ({})", cut(&whole, ROOM), agent + 1),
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

#[test]
fn shortened_names_still_differ() {
    let names = [
        "University of California, Berkeley",
        "University of California, Los Angeles",
        "Royal Institute for Testing, North, Department of Physics",
        "Royal Institute for Testing, South, Department of Physics",
        "Massachusetts Institute of Technology",
    ];
    let agents = names
        .map(|name| format!(r#"{{"name": "{name}", "cost": {{"kind": "power", "scale": 2}}}}"#));
    let text = format!(r#"{{"budget": 1, "agents": [{}]}}"#, agents.join(","));
    let scenario = Scenario::from_json(&text).unwrap();
    assert_eq!(
        [0, 1, 2, 3, 4].map(|agent| short_name(&scenario, agent)),
        [
            "University…rnia, Berkeley",
            "University…a, Los Angeles",
            "Royal Institute for Test… (3)",
            "Royal Institute for Test… (4)",
            "Massachusetts Institute…"
        ]
    );
}
