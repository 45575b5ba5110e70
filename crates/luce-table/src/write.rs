//! Writing CSV that spreadsheets open safely and that reads back exactly.

use luce::{Contract, StandardCost, StandardObjective};
use luce_scenario::Scenario;

use crate::cells::trim;
use crate::totals::Label;

/// The agents as CSV, which [`read`](crate::read) turns back into the same agents.
///
/// It starts with a byte-order mark, without which Excel does not see UTF-8. Weights and tiers are
/// written only for a Luce contract, and values only for a linear objective.
pub fn write(scenario: &Scenario) -> String {
    let mut csv = String::from("\u{FEFF}name,cost,kind,exponent,rate");
    if let Contract::Luce { .. } = scenario.contract {
        csv += ",weight,tier";
    }
    if let StandardObjective::Linear { .. } = scenario.objective {
        csv += ",value";
    }
    for (i, agent) in scenario.agents.iter().enumerate() {
        let (kind, exponent, rate) = match agent.cost {
            StandardCost::Power { exponent, .. } => (",power", Some(exponent), None),
            StandardCost::Exponential { rate, .. } => (",exponential", None, Some(rate)),
            StandardCost::Barrier { .. } => (",barrier", None, None),
            _ => (",unknown", None, None),
        };
        csv += "\r\n";
        csv += &text_cell(agent.name.as_deref().unwrap_or(""));
        push_number(&mut csv, Some(agent.cost.scale()));
        csv += kind;
        push_number(&mut csv, exponent);
        push_number(&mut csv, rate);
        if let Contract::Luce { weights, tiers } = &scenario.contract {
            push_number(&mut csv, weights.get(i).copied());
            push_number(&mut csv, tiers.get(i).map(|&tier| tier.into()));
        }
        if let StandardObjective::Linear { values } = &scenario.objective {
            push_number(&mut csv, values.get(i).copied());
        }
    }
    csv + "\r\n"
}

/// Adds a cell with the fewest digits that give the same double.
fn push_number(csv: &mut String, number: Option<f64>) {
    match number {
        Some(number) if (1e-5..1e15).contains(&number) => *csv += &format!(",{number}"),
        Some(number) => *csv += &format!(",{number:e}"),
        None => csv.push(','),
    }
}

/// One CSV cell for a user's text, quoted as needed.
///
/// Text that a spreadsheet would run as a formula gets an apostrophe in front, which
/// [`read`](crate::read) takes off again.
pub fn text_cell(text: &str) -> String {
    let guard = if needs_guard(text) { "'" } else { "" };
    // Quotes also keep edge spaces, and mark a name such as `Total` as an agent's.
    if text.contains([',', ';', '\t', '"', '\r', '\n']) || trim(text) != text || Label::of(text).is_some() {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// Whether text starts like a formula. Looking past apostrophes makes the guard reversible.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ', '\n']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// The text without the guard of [`text_cell`].
pub(crate) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}
