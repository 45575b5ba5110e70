//! The contract as columns of money, with a hundred contests under them.

use luce::Error;
use luce_digits::{apportion, share};
use luce_document::Layer;
use luce_plot::round_up;
use luce_plot::text::listing;

use super::numbers::multiplicity;
use super::solved::Solved;
use super::spending::chance_of;
use super::stacks::{self, NOTHING, amounts, clause};
use crate::contest::{Columns, Dragging, Ending};
use crate::sheet::Sheet;

/// A prize can be dragged up to this part of the value of all successes. The best prize is below half of that value.
const LARGEST_PRIZE: f64 = 0.65;

fn story(sheet: &Sheet<'_>, outcome: usize, shares: &[f64]) -> String {
    let amounts = amounts(sheet, shares);
    let paid = (0..shares.len()).filter(|&i| shares[i] > NOTHING);
    let mut fates: Vec<String> = paid
        .map(|i| format!("{} gets {}", sheet.name(i), amounts[i]))
        .collect();
    if shares.iter().sum::<f64>() < 1.0 - NOTHING {
        fates.push(format!("you keep {}", amounts[shares.len()]));
    }
    format!("This time {}: {}.", clause(sheet, outcome), listing(fates))
}

/// Divides a hundred contests among the outcomes. `pile_of` gives each outcome's pile.
fn endings(
    sheet: &Sheet<'_>,
    table: &[Vec<f64>],
    p: &[f64],
    pile_of: &dyn Fn(usize) -> usize,
) -> Vec<Ending> {
    let chances: Vec<f64> = (0..table.len())
        .map(|outcome| chance_of(outcome, p))
        .collect();
    // The unsolved contests are rounded first, so that they agree with the chance of a solution.
    let (unsolved, solved) = (
        (100.0 * chances[0]).round(),
        chances[1..].iter().sum::<f64>(),
    );
    let others: Vec<f64> = chances[1..]
        .iter()
        .map(|chance| chance / solved.max(f64::MIN_POSITIVE))
        .collect();
    let contests = [vec![unsolved], apportion(100.0 - unsolved, &others)].concat();
    let ending = |(outcome, shares): (usize, &Vec<f64>)| Ending {
        chance: chances[outcome],
        contests: contests[outcome] as u32,
        pile: pile_of(outcome),
        pay: amounts(sheet, shares),
        story: story(sheet, outcome, shares),
    };
    table.iter().enumerate().map(ending).collect()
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

/// Adds the columns for two agents. A lesson can also ask for them with three.
pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let order: &[usize] = match sheet.agents() {
        2 if sheet.offer(Layer::Columns, "Columns of outcomes") => &[0, 1, 2, 3],
        3 if sheet.is_asked_for(Layer::Columns) => &[0, 1, 2, 4, 3, 5, 6, 7],
        _ => return Ok(()),
    };
    // A link that shows one figure by itself gets the columns only if it names them.
    if sheet.visible.lead.is_some() && !sheet.is_asked_for(Layer::Columns) {
        return Ok(());
    }
    let (scenario, agents, p) = (sheet.scenario, sheet.agents(), solved.p());
    let table = scenario.contract.table(agents)?;
    let values: Option<Vec<f64>> = (0..agents)
        .map(|i| scenario.objective.number("value", i))
        .collect();
    let mut full = scenario.budget;
    let (dragging, stacks) = match values.filter(|_| sheet.is_asked_for(Layer::Purse)) {
        Some(values) => {
            let gets = (values.iter().zip(p))
                .map(|(value, p)| value * p)
                .sum::<f64>();
            full = round_up(
                (LARGEST_PRIZE * values.iter().sum::<f64>())
                    .max(full)
                    .max(gets),
            );
            (
                Dragging::Budget,
                stacks::of_purse(sheet, solved, &values, full),
            )
        }
        None if agents == 3 && solved.classes.weighted && scenario.contract.as_luce().is_some() => {
            (Dragging::Weights, stacks::of_agents(sheet, &table[7]))
        }
        None => {
            let stack = |&outcome: &usize| stacks::of_outcome(sheet, outcome, &table[outcome]);
            (Dragging::Pay, order.iter().map(stack).collect())
        }
    };
    // Where each outcome has a column, its contests lie under that. Otherwise they lie in two piles.
    let endings = endings(sheet, &table, p, &|outcome| match dragging {
        Dragging::Pay => order
            .iter()
            .position(|&other| other == outcome)
            .unwrap_or(0),
        _ => usize::from(outcome > 0),
    });
    let unsolved = endings[0].contests;
    let piles = match dragging {
        Dragging::Pay => (order.iter())
            .map(|&outcome| match (endings[outcome].contests, agents) {
                (count, 3) => count.to_string(),
                (1, _) => "1 contest".into(),
                (count, _) => format!("{count} contests"),
            })
            .collect(),
        _ => vec![
            format!("{unsolved} unsolved"),
            format!("{} of 100 contests solved", 100 - unsolved),
        ],
    };
    let efforts =
        (0..agents).map(|i| format!("{} succeeds {} of the time", sheet.name(i), share(p[i])));
    sheet.frame.report.columns = Some(Columns {
        stacks,
        dragging,
        full,
        steps: if dragging == Dragging::Budget {
            200
        } else {
            100
        },
        endings,
        piles,
        efforts: format!("{}.", listing(efforts.collect())),
        note: which_equilibrium(sheet, solved),
    });
    Ok(())
}
