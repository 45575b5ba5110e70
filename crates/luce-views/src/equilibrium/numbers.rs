//! The numbers of the Equilibrium view.

use luce::{Classes, Equilibria, Error};
use luce_document::results::loss;
use luce_document::{Layer, OptionsEdit};
use luce_plot::text::subscript;

use super::solved::Solved;
use crate::report::Block;
use crate::shared::adopt::adopt;
use crate::shared::optimum::is_best;
use crate::shared::optimum::shortfall;
use crate::shared::outcomes::by_outcome;
use crate::shared::rules::value_in_words;
use crate::sheet::{MARKED, Sheet};

/// What is known about the number of equilibria, unless there is surely just one.
pub fn multiplicity(found: &Equilibria) -> Option<String> {
    Some(match (found.equilibria.len(), found.exhaustive) {
        _ if found.continuum => {
            "There is a whole curve of equilibria, and the page shows a few points of it.".into()
        }
        (1, true) => return None,
        (1, false) => "One equilibrium was found; there may be others.".into(),
        (count, true) => format!("There are exactly {count} equilibria."),
        (count, false) => format!("{count} equilibria were found; there may be others."),
    })
}

fn stability(stable: bool) -> &'static str {
    if stable { "stable" } else { "unstable" }
}

/// Which of the equilibria the numbers are of.
fn standing(solved: &Solved) -> String {
    let found = &solved.found;
    if found.equilibria.len() == 1 {
        return multiplicity(found).unwrap_or("This is the only equilibrium.".into());
    }
    let favourite = if solved.selected == 0 {
        "at least as good for the principal as the others, and it is "
    } else {
        ""
    };
    let stability = stability(found.equilibria[solved.selected].stable);
    format!(
        "These numbers are for equilibrium {} in the list below. It is {favourite}{stability}.",
        solved.selected + 1
    )
}

/// The table of each agent's effort and pay, under `text`.
fn efforts_and_pay(solved: &Solved, text: String) -> Block {
    let mut block = Block::new(Layer::Numbers, "Equilibrium", text);
    block.column("Effort p", 4, solved.p().to_vec());
    block.amounts("Expected pay", solved.accounts.pay.clone());
    block
}

/// Returns the table of efforts and pay, with the principal's value as the leading result.
fn summary(sheet: &Sheet<'_>, solved: &Solved) -> Block {
    let is_only = solved.found.equilibria.len() == 1 && solved.found.exhaustive;
    let text = if is_only {
        String::new()
    } else {
        standing(solved)
    };
    let mut block = efforts_and_pay(solved, text);
    let value = solved.value();
    // A crowd's figure has a line in place of the stars.
    let mark = if sheet.agents() <= MARKED {
        "★"
    } else {
        "the best found"
    };
    let standing = match solved
        .optimum
        .as_ref()
        .filter(|_| sheet.visible.shows(Layer::Optimum))
    {
        Some(best) if loss(value, best.value) == 0.0 => format!(", as much as {mark}"),
        Some(best) => format!(", {} short of {mark}", shortfall(value, best.value).1),
        None => String::new(),
    };
    block.fact(&format!("{}{standing}", value_in_words(sheet)), value);
    block.leads = true;
    if sheet.agents() == 2
        && sheet.visible.shows(Layer::Implementable)
        && sheet.visible.lead.is_none()
    {
        let on = !sheet.visible.shows(Layer::Limits);
        let label = if on {
            "Why is that part shaded?"
        } else {
            "Hide the limits"
        };
        block.action(
            label,
            OptionsEdit::Switch {
                name: Layer::Limits.name().into(),
                on,
            }
            .into(),
        );
    }
    block
}

/// Adds the rest of the accounts to `block`.
fn accounts(sheet: &Sheet<'_>, solved: &Solved, mut block: Block) -> Block {
    block.amounts("Cost of effort", solved.accounts.cost.clone());
    block.amounts("Payoff", solved.payoffs());
    let value = solved.value();
    block.fact(sheet.value_name(), value);
    match &solved.optimum {
        _ if !sheet.visible.shows(Layer::Optimum) => {}
        Some(best) => {
            let label = if is_best(best) {
                "Short of the optimum"
            } else {
                "Short of the best found"
            };
            let (amount, text) = shortfall(value, best.value);
            block.worded(label, text, Some(amount));
        }
        None if sheet.frame.report.more => block.worded("Short of the optimum", "computing…", None),
        None => block.worded("Short of the optimum", "not known", None),
    }
    block.fact("Expected total pay", solved.total_pay());
    let spare = "Room for more pay, z(p)";
    if solved.p().iter().all(|&p| p == 0.0) {
        block.worded(spare, "0: nobody succeeds", Some(0.0));
    } else if solved.unspent == 0.0 && solved.total_pay() >= 100.0 {
        block.worded(spare, "0", Some(0.0));
    } else {
        block.fact(spare, solved.unspent);
    }
    block
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let is_chosen = sheet.visible.is_chosen;
    if is_chosen {
        let block = efforts_and_pay(solved, standing(solved));
        sheet.add_block(accounts(sheet, solved, block));
    } else {
        sheet.add_block(summary(sheet, solved));
    }
    improvements(sheet, solved)?;
    if let Some(best) = solved.optimum.as_ref().filter(|best| !best.proved) {
        sheet.add_block_on_optimum(Block::new(
            Layer::Bound,
            "The best found",
            sheet.grounds(best),
        ));
    }
    if solved.found.equilibria.len() > 1 {
        list(sheet, &solved.found);
    }
    if !is_chosen {
        let mut block = Block::folded(Layer::Numbers, "All the numbers");
        block.text = standing(solved);
        sheet.add_block(accounts(sheet, solved, block));
    }
    classes(sheet, solved);
    // For two agents, the columns say who is paid what.
    if sheet.agents() <= 4 && (sheet.agents() != 2 || is_chosen) {
        let block = Block::folded(Layer::Outcomes, "Who is paid what");
        sheet.add_block(by_outcome(sheet, block, &sheet.scenario.contract)?);
    }
    Ok(())
}

fn list(sheet: &mut Sheet<'_>, found: &Equilibria) {
    let listed = &found.equilibria[..found.equilibria.len().min(9)];
    let mut block = Block::new(
        Layer::Several,
        "Several equilibria",
        multiplicity(found).unwrap_or_default(),
    );
    if listed.len() < found.equilibria.len() {
        block.text += " The nine best are listed.";
    }
    block.corner = "No.".into();
    for (rank, one) in listed.iter().enumerate() {
        block
            .rows
            .push(format!("{}, {}", rank + 1, stability(one.stable)));
        block.action(
            &format!("Show {}", rank + 1),
            OptionsEdit::Select { rank }.into(),
        );
    }
    for agent in 0..sheet.agents().min(3) {
        block.column(
            &format!("p{}", subscript(agent)),
            4,
            listed.iter().map(|one| one.p[agent]),
        );
    }
    block.amounts(
        if sheet.is_priced() { "Net value" } else { "V" },
        listed.iter().map(|one| one.value),
    );
    sheet.add_block(block);
}

fn classes(sheet: &mut Sheet<'_>, solved: &Solved) {
    let mut block = Block::folded(Layer::Classes, "What kind of contract this is");
    let Classes {
        fgn,
        sge,
        luce,
        weighted,
        ..
    } = solved.classes;
    for (label, holds) in [
        ("Failures get nothing (FGN)", fgn),
        ("The successful get everything (SGE)", sge),
        ("Luce: the winners share it all, by tier and weight", luce),
        ("Weighted: a Luce contract with one tier", weighted),
    ] {
        block.worded(label, if holds { "yes" } else { "no" }, Some(holds.into()));
    }
    sheet.add_block(block);
}

/// Buttons for a cheaper form of the contract, and for one that dominates it.
fn improvements(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let mut block = Block::new(Layer::Improvements, "Improve this contract", "");
    let (budget, contract) = (sheet.scenario.budget, &sheet.scenario.contract);
    let cheapest = sheet.team.cheapest_form(budget, contract, solved.p())?;
    if let Some(cheaper) =
        cheapest.filter(|form| !solved.classes.fgn || solved.p().contains(&1.0) && form != contract)
    {
        let label = if solved.classes.fgn {
            "Stop overpaying"
        } else {
            "Stop paying for failure"
        };
        block.action(label, adopt(sheet, budget, cheaper, solved.p()));
    }
    if let Some((p, contract)) = &solved.dominating
        && !sheet.is_priced()
        && sheet.offer(Layer::DominatingButton, "Button: get more effort")
    {
        block.action(
            "Get more effort from this budget",
            adopt(sheet, sheet.scenario.budget, contract.clone(), p),
        );
    }
    if !block.actions.is_empty() {
        sheet.add_block(block);
    }
    Ok(())
}
