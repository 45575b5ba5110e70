//! The columns of money that the reader drags: one for each outcome, one for each agent, or the prize itself.

use luce_digits::{fixed, round_to, with_currency};
use luce_document::Layer;
use luce_document::results::has_succeeded;
use luce_plot::text::listing;

use super::solved::Solved;
use crate::contest::{Slab, Stack};
use crate::names::short_name;
use crate::sheet::Sheet;

/// A share below this is rounding.
pub const NOTHING: f64 = 1e-9;

fn winners(sheet: &Sheet<'_>, outcome: usize) -> Vec<usize> {
    (0..sheet.agents())
        .filter(|&i| has_succeeded(i, outcome))
        .collect()
}

/// Returns an outcome as a clause, such as "only Agent 1 succeeds".
pub fn clause(sheet: &Sheet<'_>, outcome: usize) -> String {
    let names: Vec<String> = winners(sheet, outcome)
        .into_iter()
        .map(|i| sheet.name(i))
        .collect();
    match (names.len(), sheet.agents()) {
        (0, _) => "nobody succeeds".into(),
        (1, _) => format!("only {} succeeds", names[0]),
        (2, 2) => "both succeed".into(),
        (2, _) => format!("{} succeed", listing(names)),
        _ => "all three succeed".into(),
    }
}

fn heading(sheet: &Sheet<'_>, outcome: usize) -> String {
    match (&winners(sheet, outcome)[..], sheet.agents()) {
        ([], 2) => "Nobody succeeds".into(),
        (&[only], 2) => format!("Only {}", short_name(sheet.scenario, only)),
        (_, 2) => "Both succeed".into(),
        // Eight columns have no room for names.
        ([], _) => "None".into(),
        (some, _) => (some
            .iter()
            .map(|i| (i + 1).to_string())
            .collect::<Vec<String>>())
        .join("+"),
    }
}

/// Writes each agent's pay, and last what the principal keeps.
pub fn amounts(sheet: &Sheet<'_>, shares: &[f64]) -> Vec<String> {
    let rest = (1.0 - shares.iter().sum::<f64>()).max(0.0);
    sheet.money().parts(&[shares, &[rest]].concat())
}

/// Returns blocks of these heights that stand on each other, without amounts or handles.
fn piled(heights: &[f64]) -> Vec<Slab> {
    let slab = |(agent, &height): (usize, &f64)| Slab {
        agent: Some(agent),
        bottom: heights[..agent].iter().sum(),
        height,
        hangs: false,
        amount: String::new(),
        handle: None,
    };
    heights.iter().enumerate().map(slab).collect()
}

/// Returns the column of one outcome. Only two agents' pay can be dragged there.
pub fn of_outcome(sheet: &Sheet<'_>, outcome: usize, shares: &[f64]) -> Stack {
    let (amounts, count) = (amounts(sheet, shares), shares.len());
    let mut slabs = piled(shares);
    for (agent, slab) in slabs.iter_mut().enumerate() {
        slab.amount.clone_from(&amounts[agent]);
        slab.handle = (count == 2).then(|| {
            format!(
                "Pay of {} when {}",
                sheet.name(agent),
                clause(sheet, outcome)
            )
        });
        slab.hangs = agent + 1 == count;
        if slab.hangs {
            slab.bottom = 1.0 - slab.height;
        }
    }
    let is_full = shares.iter().sum::<f64>() > 1.0 - NOTHING;
    Stack {
        name: heading(sheet, outcome),
        outcome: Some(outcome),
        slabs,
        kept: if is_full {
            String::new()
        } else {
            format!("you keep {}", amounts[count])
        },
        glued: is_full && outcome == 3 && sheet.is_asked_for(Layer::Split),
    }
}

/// Returns a column for each agent, with its part of the prize if all succeed.
pub fn of_agents(sheet: &Sheet<'_>, shares: &[f64]) -> Vec<Stack> {
    let amounts = amounts(sheet, shares);
    let stack = |(agent, slab): (usize, Slab)| Stack {
        name: format!("{}’s share", short_name(sheet.scenario, agent)),
        slabs: vec![Slab {
            bottom: 0.0,
            amount: amounts[agent].clone(),
            handle: Some(format!(
                "Pay of {} when all three succeed",
                sheet.name(agent)
            )),
            ..slab
        }],
        ..Stack::default()
    };
    piled(shares).into_iter().enumerate().map(stack).collect()
}

/// Returns the prize, beside what the principal gets and pays on average. The amount `full` fills a column.
pub fn of_purse(sheet: &Sheet<'_>, solved: &Solved, values: &[f64], full: f64) -> Vec<Stack> {
    let gets: Vec<f64> = (values.iter().zip(solved.p()))
        .map(|(value, p)| value * p)
        .collect();
    // The profit is on the meter, so the two averages are rounded to differ by just that.
    let got = gets.iter().sum::<f64>();
    let paid = round_to(got, 2) - round_to(got - solved.total_pay(), 2);
    let average = |words: &str, total: f64, parts: &[f64]| Stack {
        name: format!(
            "{words} {}",
            with_currency(&fixed(total, 2), sheet.currency())
        ),
        slabs: piled(&parts.iter().map(|part| part / full).collect::<Vec<f64>>()),
        ..Stack::default()
    };
    let prize = Slab {
        agent: None,
        amount: sheet.money().write(sheet.money().whole()),
        handle: Some("The prize".into()),
        ..piled(&[sheet.scenario.budget / full]).remove(0)
    };
    let mut pays = average("You pay", paid, &solved.accounts.pay);
    pays.slabs.push(Slab {
        agent: None,
        bottom: paid / full,
        height: (got - paid).max(0.0) / full,
        hangs: false,
        amount: "profit".into(),
        handle: None,
    });
    vec![
        Stack {
            name: "Your prize".into(),
            slabs: vec![prize],
            ..Stack::default()
        },
        average("You get", got, &gets),
        pays,
    ]
}
