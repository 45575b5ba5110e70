//! Edits that put a contract, and the right one of its equilibria, on show.

use luce::{Contract, Error};
use luce_digits::rounded;
use luce_document::{Edit, ScenarioEdit};

use super::gap;
use crate::sheet::Sheet;

/// The edit that makes the maximal efforts `p` the equilibrium on show, with weights that can be read.
pub fn move_to(sheet: &Sheet<'_>, p: &[f64]) -> Result<Option<Edit>, Error> {
    let budget = sheet.scenario.budget;
    let mut found = sheet
        .team
        .implement(p)
        .ok()
        .and_then(|answer| answer.contract);
    if found.is_none() {
        found = sheet
            .team
            .dominating(budget, p)?
            .map(|(_, contract)| contract);
    }
    Ok(found.map(|contract| adopt(sheet, budget, legible(contract), p)))
}

/// The contract with any weights and reserve to three digits.
pub fn legible(contract: Contract) -> Contract {
    let Some((weights, tiers, reserve)) = contract.as_luce() else {
        return contract;
    };
    let weights = weights.iter().map(|&weight| rounded(weight, 3)).collect();
    Contract::luce(weights, tiers.to_vec(), rounded(reserve, 3))
}

/// The change to `contract` and `budget`, showing the equilibrium nearest to `p`.
pub fn adopt(sheet: &Sheet<'_>, budget: f64, contract: Contract, p: &[f64]) -> Edit {
    let mut selected = 0;
    if p.len() <= 4
        && let Ok(found) = sheet
            .team
            .equilibria(budget, &contract, sheet.scenario.goal())
    {
        let gaps = found
            .equilibria
            .iter()
            .map(|one| gap(&one.p, p))
            .enumerate();
        selected = gaps
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(rank, _)| rank);
    }
    ScenarioEdit::Adopt {
        budget,
        contract,
        selected,
    }
    .into()
}
