//! Writing CSV that spreadsheets open safely and that reads back exactly.

use luce::Error;
use luce_scenario::{Scenario, Value};

use crate::cells::trim;
use crate::fields::Field;

/// The agents as CSV, which [`read`](crate::read) turns back into the same agents.
///
/// It starts with a byte-order mark, without which Excel does not see UTF-8. Weights and tiers are
/// written only for a Luce contract, and values only for a linear objective.
pub fn write(scenario: &Scenario) -> Result<String, Error> {
    let contract = scenario.described_contract()?;
    let cell = |field: Field, i: usize| {
        let (agent, quantity) = (&scenario.agents[i], field.heading);
        let number = agent
            .cost
            .number(quantity, i)
            .or(contract.number(quantity, i))
            .or(scenario.objective.number(quantity, i));
        match agent.cost.value(quantity) {
            _ if field == Field::NAME => text_cell(agent.name.as_deref().unwrap_or("")),
            _ if field == Field::KIND => agent.cost.kind.name.into(),
            Some(Value::Text(formula)) => text_cell(formula),
            _ => number.map_or(String::new(), number_cell),
        }
    };
    let (agents, shapes) = (0..scenario.agents.len(), Field::shapes());
    let always =
        |field: Field| field == Field::NAME || shapes.contains(&field) && field.is_numeric();
    let mut fields = Field::all();
    fields.retain(|&field| always(field) || agents.clone().any(|i| !cell(field, i).is_empty()));
    let line = |of: &dyn Fn(Field) -> String| {
        fields
            .iter()
            .map(|&field| of(field))
            .collect::<Vec<String>>()
            .join(",")
            + "\r\n"
    };
    let head = format!("\u{FEFF}{}", line(&|field| field.heading.into()));
    Ok(agents.fold(head, |csv, i| csv + &line(&|field| cell(field, i))))
}

/// One CSV cell with the fewest digits that give the same double.
pub fn number_cell(number: f64) -> String {
    if number == 0.0 || (1e-5..1e15).contains(&number.abs()) {
        format!("{}", number + 0.0)
    } else {
        format!("{number:e}")
    }
}

/// One CSV cell for a user's text, quoted as needed.
///
/// Text that a spreadsheet would run as a formula gets an apostrophe in front, which
/// [`read`](crate::read) takes off again.
pub fn text_cell(text: &str) -> String {
    let guard = if needs_guard(text) { "'" } else { "" };
    // Quotes also keep edge spaces.
    if text.contains([',', ';', '\t', '"', '\r', '\n']) || trim(text) != text {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// Whether text starts like a formula. Looking past apostrophes makes the guard reversible.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ', '\n'])
        .starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// The text without the guard of [`text_cell`].
pub(crate) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| needs_guard(rest))
        .unwrap_or(text)
}
