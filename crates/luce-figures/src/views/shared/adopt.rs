//! Changes that put a contract, and the right one of its equilibria, on show.

use luce::{Contract, Error};

use super::{gap, rounded};
use crate::report::Patch;
use crate::views::sheet::Sheet;

/// The change that makes the maximal efforts `p` the equilibrium on show.
pub fn move_to(sheet: &Sheet<'_>, p: &[f64], digits: Option<usize>) -> Result<Patch, Error> {
    let direct = sheet
        .team
        .implement(p)
        .ok()
        .and_then(|answer| answer.contract);
    let raised = || {
        sheet
            .team
            .dominating(sheet.scenario.budget, p)
            .map(|raised| raised.map(|raised| raised.1))
    };
    let Some(mut contract) = direct.map_or_else(raised, |contract| Ok(Some(contract)))? else {
        return Ok(Patch::default());
    };
    if let (Contract::Luce { weights, .. }, Some(digits)) = (&mut contract, digits) {
        weights
            .iter_mut()
            .for_each(|weight| *weight = rounded(*weight, digits));
    }
    Ok(adopt(sheet, sheet.scenario.budget, contract, p))
}

/// The change to `contract` and `budget`, showing the equilibrium nearest to `p`.
pub fn adopt(sheet: &Sheet<'_>, budget: f64, contract: Contract, p: &[f64]) -> Patch {
    let found = (p.len() <= 4).then(|| {
        sheet
            .team
            .equilibria(budget, &contract, sheet.scenario.goal())
            .ok()
    });
    let gaps: Vec<f64> = found
        .flatten()
        .iter()
        .flat_map(|found| &found.equilibria)
        .map(|one| gap(&one.p, p))
        .collect();
    let nearest = (0..gaps.len()).fold(0, |best, k| if gaps[k] < gaps[best] { k } else { best });
    Patch {
        budget: Some(budget),
        selected: Some(nearest),
        ..Patch::contract(contract)
    }
}
