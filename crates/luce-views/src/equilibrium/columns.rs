//! The contract as a column of money for each outcome, which the reader can drag. The page draws them.

use luce::{Contract, Error};
use luce_digits::{apportion, percentages, share};
use luce_document::Layer;
use luce_document::results::has_succeeded;
use luce_plot::text::listing;
use serde::Serialize;
use tsify::Tsify;

use super::numbers::multiplicity;
use super::solved::Solved;
use super::spending::chance_of;
use crate::names::short_name;
use crate::sheet::Sheet;

/// A share below this is rounding.
const NOTHING: f64 = 1e-9;

/// What one agent gets in one outcome.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Payout {
    pub succeeded: bool,
    pub share: f64,
    pub amount: String,
    /// What its handle is called, such as "Pay of Agent 1 when nobody succeeds".
    pub label: String,
}

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct OutcomeColumn {
    /// Its row in the contract's table.
    pub outcome: usize,
    pub name: String,
    pub chance: f64,
    pub chance_text: String,
    pub payouts: Vec<Payout>,
    /// What the principal keeps, as an amount. It is empty if that is nothing.
    pub kept: String,
    /// Who succeeded and where the money went, for a contest that ends in this way.
    pub story: String,
}

/// What a drag in the columns changes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Dragging {
    /// One agent's pay in one outcome.
    Pay,
    /// The weights of two winners, and so every column that they are in.
    Weights,
    Nothing,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Columns {
    pub outcomes: Vec<OutcomeColumn>,
    pub dragging: Dragging,
    /// The efforts that the contract gets, as a sentence.
    pub efforts: String,
    /// The weights, if those are dragged, and which equilibrium is shown, if there may be several.
    pub note: String,
}

/// Returns a column's name, and the outcome as a clause such as "only Agent 1 succeeds".
fn describe(sheet: &Sheet<'_>, outcome: usize) -> (String, String) {
    let agents = 0..sheet.agents();
    let winners: Vec<usize> = agents
        .clone()
        .filter(|&i| has_succeeded(i, outcome))
        .collect();
    let names: Vec<String> = winners.iter().map(|&i| sheet.name(i)).collect();
    let initial = |i: usize| sheet.name(i).chars().take(1).collect::<String>();
    let has_own_initials = agents
        .clone()
        .all(|i| (0..i).all(|j| initial(i) != initial(j)));
    let mark = |&i: &usize| {
        if has_own_initials {
            initial(i)
        } else {
            (i + 1).to_string()
        }
    };
    // Eight columns have no room for names.
    let marks = winners.iter().map(mark).collect::<Vec<String>>().join("+");
    match (winners.len(), agents.len()) {
        (0, 2) => ("Nobody wins".into(), "nobody succeeds".into()),
        (0, _) => ("None".into(), "nobody succeeds".into()),
        (1, 2) => (
            format!("{} wins", short_name(sheet.scenario, winners[0])),
            format!("only {} succeeds", names[0]),
        ),
        (1, _) => (marks, format!("only {} succeeds", names[0])),
        (2, 2) => ("Both win".into(), "both succeed".into()),
        (2, _) => (marks, format!("{} succeed", listing(names))),
        _ => ("All".into(), "all three succeed".into()),
    }
}

fn column(
    sheet: &Sheet<'_>,
    outcome: usize,
    shares: &[f64],
    chance: f64,
    in_100: f64,
) -> OutcomeColumn {
    let (name, clause) = describe(sheet, outcome);
    let rest = (1.0 - shares.iter().sum::<f64>()).max(0.0);
    let amounts = sheet.money().parts(&[shares, &[rest]].concat());
    let payout = |(agent, &share): (usize, &f64)| Payout {
        succeeded: has_succeeded(agent, outcome),
        share,
        amount: amounts[agent].clone(),
        label: format!("Pay of {} when {clause}", sheet.name(agent)),
    };
    let kept = if rest > NOTHING {
        amounts[shares.len()].clone()
    } else {
        String::new()
    };
    let paid = (0..shares.len()).filter(|&i| shares[i] > NOTHING);
    let mut fates: Vec<String> = paid
        .map(|i| format!("{} gets {}", sheet.name(i), amounts[i]))
        .collect();
    fates.extend((rest > NOTHING).then(|| format!("you keep {kept}")));
    OutcomeColumn {
        outcome,
        name,
        chance,
        chance_text: match in_100 {
            0.0 if chance > 0.0 => "<1%".into(),
            100.0 if chance < 1.0 => ">99%".into(),
            _ => format!("{in_100}%"),
        },
        payouts: shares.iter().enumerate().map(payout).collect(),
        kept,
        story: format!("This time {clause}: {}.", listing(fates)),
    }
}

fn which_equilibrium(sheet: &Sheet<'_>, solved: &Solved) -> String {
    let Some(count) = multiplicity(&solved.found) else {
        return String::new();
    };
    match (solved.found.equilibria.len(), solved.selected) {
        (1, _) => count,
        (_, 0) if sheet.options.plain_words => {
            "The teams could settle on several pairs of efforts. You see the best for you.".into()
        }
        (_, 0) => format!("{count} You see the best of these for the principal."),
        (_, rank) => format!("{count} You see number {} in the list.", rank + 1),
    }
}

/// Lists the weights of a Luce contract, as percentages of their sum.
fn weights_in_words(sheet: &Sheet<'_>) -> String {
    let (weights, ..) = sheet.scenario.contract.as_luce().unwrap_or_default();
    let total: f64 = weights.iter().sum();
    let shares: Vec<f64> = weights.iter().map(|weight| weight / total).collect();
    let weight = |(i, part): (usize, String)| format!("{} {part}", sheet.name(i));
    let each: Vec<String> = percentages(&shares)
        .into_iter()
        .enumerate()
        .map(weight)
        .collect();
    format!("Weights: {}.", each.join(", "))
}

/// Adds the columns for two agents. A lesson can also ask for them with three.
pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let (agents, contract) = (sheet.agents(), &sheet.scenario.contract);
    let order: &[usize] = match agents {
        2 if sheet.offer(Layer::Columns, "Columns of outcomes") => &[0, 1, 2, 3],
        3 if sheet.is_asked_for(Layer::Columns) => &[0, 1, 2, 4, 3, 5, 6, 7],
        _ => return Ok(()),
    };
    // A link that shows one figure by itself gets the columns only if it names them.
    if sheet.visible.lead.is_some() && !sheet.is_asked_for(Layer::Columns) {
        return Ok(());
    }
    let table = contract.table(agents)?;
    let efforts = (0..agents).map(|i| {
        format!(
            "{} succeeds {} of the time",
            sheet.name(i),
            share(solved.p()[i])
        )
    });
    let dragging = match contract {
        _ if agents == 2 => Dragging::Pay,
        Contract::Luce { .. } if solved.classes.weighted => Dragging::Weights,
        _ => Dragging::Nothing,
    };
    let mut note = which_equilibrium(sheet, solved);
    if dragging == Dragging::Weights {
        note = format!("{} {note}", weights_in_words(sheet));
    }
    let chances: Vec<f64> = (0..table.len())
        .map(|outcome| chance_of(outcome, solved.p()))
        .collect();
    let in_100 = apportion(100.0, &chances);
    sheet.frame.report.columns = Some(Columns {
        outcomes: (order.iter())
            .map(|&k| column(sheet, k, &table[k], chances[k], in_100[k]))
            .collect(),
        dragging,
        efforts: format!("{}.", listing(efforts.collect())),
        note,
    });
    Ok(())
}
