//! Agents who are not worth paying, where pay has a price.
//!
//! A Luce contract has no weight of 0, so the solver gives such an agent a reward of about 1e-100.
//! The page shows that as 0.

use luce::Contract;

use crate::sheet::Sheet;

/// A weight or a share of the budget below this stands for 0.
const STANDS_FOR_ZERO: f64 = 1e-80;

/// Returns `share`, or 0 if it only stands for 0.
pub fn without_trace(share: f64) -> f64 {
    if share < STANDS_FOR_ZERO { 0.0 } else { share }
}

/// Returns the share of `budget` that each agent needs, as a reward for success, to choose the effort `p`.
fn rewards(sheet: &Sheet<'_>, budget: f64, p: &[f64]) -> Vec<f64> {
    let reward = |i: usize| without_trace(sheet.cost(i).marginal(p[i]) / budget);
    (0..p.len()).map(reward).collect()
}

/// Lists the agents whom the best efforts `p` leave unpaid.
pub fn unpaid_agents(sheet: &Sheet<'_>, p: &[f64]) -> Vec<usize> {
    let rewards = rewards(sheet, sheet.scenario.budget, p);
    (0..p.len())
        .filter(|&i| sheet.is_priced() && rewards[i] == 0.0)
        .collect()
}

/// Returns the piece rate for the efforts `p`, if some agents are unpaid and the rest are sure to
/// succeed. It then pays just what the Luce contract does, and needs no tiny weights.
pub fn as_piece_rate(sheet: &Sheet<'_>, budget: f64, p: &[f64]) -> Option<Contract> {
    let shares = rewards(sheet, budget, p);
    let is_fixed = |i: usize| shares[i] == 0.0 || p[i] == 1.0;
    let fits = sheet.is_priced() && shares.contains(&0.0) && (0..p.len()).all(is_fixed);
    fits.then_some(Contract::PieceRate { shares })
}
