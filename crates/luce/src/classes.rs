//! The paper's classes of contract, and the cheaper form of a wasteful one.

use alloc::{vec, vec::Vec};

use crate::accounts::conditional_shares;
use crate::contract::ROUNDING;
use crate::numeric::distance;
use crate::{Contract, Error, Team};

/// The classes that a contract belongs to. Each implies the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Classes {
    /// Failures get nothing.
    pub fgn: bool,
    /// The successful get everything.
    pub sge: bool,
    /// Priority tiers, then weights.
    pub luce: bool,
    /// Weights alone.
    pub weighted: bool,
}

impl Team<'_> {
    /// The classes of `contract`, judged by what it pays, to 1e-9 of the budget.
    pub fn classify(&self, contract: &Contract) -> Result<Classes, Error> {
        contract.check(self.len())?;
        Ok(match contract {
            Contract::Luce { tiers, .. } => {
                Classes { fgn: true, sge: true, luce: true, weighted: tiers.iter().all(|&tier| tier == tiers[0]) }
            }
            Contract::PieceRate { shares } | Contract::BonusPool { shares } => {
                let all = shares.len() == 1 && shares[0] >= 1.0 - ROUNDING;
                Classes { fgn: true, sge: all, luce: all, weighted: all }
            }
            Contract::Table { shares } => classify_table(shares, self.len()),
        })
    }

    /// A contract that pays nothing for failure and keeps the equilibrium `p` of `contract`, at the
    /// least expected pay (Proposition 1).
    pub fn fgn_form(&self, contract: &Contract, p: &[f64]) -> Result<Contract, Error> {
        contract.check(self.len())?;
        self.check_efforts("p", p)?;
        let Contract::Table { shares } = contract else { return Ok(contract.clone()) };
        let [success, failure] = conditional_shares(contract, p);
        let kept = |i: usize| if success[i] > failure[i] { 1.0 - failure[i] / success[i] } else { 0.0 };
        let row = |(outcome, row): (usize, &Vec<f64>)| {
            (0..row.len()).map(|i| if outcome >> i & 1 == 1 { row[i] * kept(i) } else { 0.0 }).collect()
        };
        Ok(Contract::Table { shares: shares.iter().enumerate().map(row).collect() })
    }
}

fn classify_table(shares: &[Vec<f64>], agents: usize) -> Classes {
    let mut outcomes = shares.iter().enumerate();
    let fgn = outcomes.all(|(outcome, row)| (0..agents).all(|i| outcome >> i & 1 == 1 || row[i] <= ROUNDING));
    let sge = fgn && shares[1..].iter().all(|row| row.iter().sum::<f64>() >= 1.0 - ROUNDING);
    // Contests between two reveal the only tiers possible, and a whole tier's success its weights.
    let beats = |i: usize, j: usize| i != j && shares[1 << i | 1 << j][j] == 0.0;
    let tiers: Vec<u32> = (0..agents).map(|j| 1 + (0..agents).filter(|&i| beats(i, j)).count() as u32).collect();
    let mut weights = vec![0.0; agents];
    for i in 0..agents {
        weights[i] = shares[(0..agents).filter(|&j| tiers[j] == tiers[i]).map(|j| 1 << j).sum::<usize>()][i];
    }
    let single_tier = tiers.iter().all(|&tier| tier == 1);
    let matches = |table: Vec<Vec<f64>>| table.iter().zip(shares).all(|(a, b)| distance(a, b) <= ROUNDING);
    let luce = sge && Contract::Luce { weights, tiers }.table(agents).is_ok_and(matches);
    Classes { fgn, sge, luce, weighted: luce && single_tier }
}
