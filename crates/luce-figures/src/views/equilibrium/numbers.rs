//! The numbers of the Equilibrium view.

use luce::{Classes, Equilibria, Error};

use super::solved::Solved;
use crate::report::{Block, Patch};
use crate::text::{listing, subscript};
use crate::views::shared::adopt::adopt;
use crate::views::shared::optimum::{loss, shortfall};
use crate::views::sheet::Sheet;

/// What is known about the number of equilibria, unless there is surely just one.
pub fn multiplicity(found: &Equilibria) -> Option<String> {
    Some(match (found.equilibria.len(), found.exhaustive) {
        _ if found.continuum => {
            "There is a continuum of equilibria; samples of it are shown.".into()
        }
        (1, true) => return None,
        (1, false) => "One equilibrium was found; there may be others.".into(),
        (count, true) => format!("There are exactly {count} equilibria."),
        (count, false) => format!("{count} equilibria were found; there may be others."),
    })
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let (accounts, found) = (&solved.accounts, &solved.found);
    let standing = match multiplicity(found) {
        None => "This is the only equilibrium.".to_owned(),
        Some(count) if found.equilibria.len() == 1 => count,
        Some(_) => {
            let stability = if found.equilibria[solved.selected].stable {
                "stable"
            } else {
                "unstable"
            };
            let favourite = if solved.selected == 0 {
                "the principal’s favourite, and "
            } else {
                ""
            };
            format!(
                "Number {} of those listed below: {favourite}{stability}.",
                solved.selected + 1
            )
        }
    };
    let mut block = Block::new("numbers", "Equilibrium", standing);
    block.column("Effort p", 4, solved.p().to_vec());
    block.amounts("Mean pay", accounts.pay.clone());
    block.amounts("Cost", accounts.cost.clone());
    block.amounts(
        "Payoff",
        accounts
            .pay
            .iter()
            .zip(&accounts.cost)
            .map(|(pay, cost)| pay - cost)
            .collect(),
    );
    block.fact("Principal’s value, V", solved.value());
    if sheet.options.shows("optimum") {
        let proved = solved.optimum.as_ref().is_none_or(|best| best.proved);
        let label = if proved {
            "Short of the optimum"
        } else {
            "Short of the best found"
        };
        match &solved.optimum {
            Some(best) => block.worded(
                label,
                shortfall(solved.value(), best.value),
                Some(loss(solved.value(), best.value)),
            ),
            None => block.worded(
                label,
                if sheet.frame.report.more {
                    "computing…"
                } else {
                    "not known"
                },
                None,
            ),
        }
    }
    block.fact("Expected total pay", solved.total_pay());
    let spare = "Still payable for success, z(p)";
    if solved.p().iter().all(|&p| p == 0.0) {
        block.worded(spare, "0: nobody succeeds", Some(0.0));
    } else {
        block.fact(spare, solved.unspent);
    }
    sheet.say(block);
    improvements(sheet, solved)?;
    if let Some(best) = solved.optimum.as_ref().filter(|best| !best.proved) {
        sheet.say_of_optimum(Block::new("bound", "The best found", sheet.grounds(best)));
    }
    if found.equilibria.len() > 1 {
        list(sheet, found);
    }
    classes(sheet, solved);
    if sheet.agents() <= 4 {
        outcomes(sheet)?;
    }
    Ok(())
}

fn list(sheet: &mut Sheet<'_>, found: &Equilibria) {
    let listed = &found.equilibria[..found.equilibria.len().min(9)];
    let cut = if listed.len() < found.equilibria.len() {
        " The nine best are listed."
    } else {
        ""
    };
    let mut block = Block::new(
        "several",
        "Several equilibria",
        multiplicity(found).unwrap_or_default() + cut,
    );
    block.corner = "No.".into();
    for (rank, one) in listed.iter().enumerate() {
        block.rows.push(format!(
            "{}, {}",
            rank + 1,
            if one.stable { "stable" } else { "unstable" }
        ));
        block.action(
            &format!("Show {}", rank + 1),
            Patch {
                selected: Some(rank),
                ..Patch::default()
            },
        );
    }
    for agent in 0..sheet.agents().min(3) {
        block.column(
            &format!("p{}", subscript(agent)),
            4,
            listed.iter().map(|one| one.p[agent]).collect(),
        );
    }
    block.amounts("V", listed.iter().map(|one| one.value).collect());
    sheet.say(block);
}

fn classes(sheet: &mut Sheet<'_>, solved: &Solved) {
    let mut block = Block {
        folded: true,
        ..Block::new("classes", "What kind of contract this is", "")
    };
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
        ("Luce contract: tiers, then weights", luce),
        ("Weighted: weights alone", weighted),
    ] {
        block.worded(label, if holds { "yes" } else { "no" }, Some(holds.into()));
    }
    sheet.say(block);
}

/// Buttons for a cheaper form of the contract, and for one that dominates it.
fn improvements(sheet: &mut Sheet<'_>, solved: &Solved) -> Result<(), Error> {
    let mut block = Block::new("improvements", "Improve this contract", "");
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
        && sheet.layer("dominating-button", "Button: a dominating contract")
    {
        block.action(
            "Use a dominating Luce contract",
            adopt(sheet, sheet.scenario.budget, contract.clone(), p),
        );
    }
    if !block.actions.is_empty() {
        sheet.say(block);
    }
    Ok(())
}

fn outcomes(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let agents = sheet.agents();
    let table = sheet.scenario.contract.table(agents)?;
    let mut block = Block {
        folded: true,
        ..Block::new("outcomes", "Who is paid what", "")
    };
    block.corner = "Who succeeds".into();
    for outcome in 0..table.len() {
        let winners: Vec<usize> = (0..agents).filter(|i| outcome >> i & 1 == 1).collect();
        block.rows.push(match winners.len() {
            0 => "Nobody".into(),
            1 => sheet.name(winners[0]),
            count if count == agents => if agents == 2 { "Both" } else { "Everyone" }.into(),
            _ => listing(winners.iter().map(|i| (i + 1).to_string()).collect()),
        });
    }
    for agent in 0..agents {
        let title = if agents == 2 {
            format!("To {}", sheet.name(agent))
        } else {
            format!("To {}", agent + 1)
        };
        block.amounts(
            &title,
            table
                .iter()
                .map(|row| row[agent] * sheet.scenario.budget)
                .collect(),
        );
    }
    sheet.say(block);
    Ok(())
}
