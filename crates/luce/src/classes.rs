//! The paper's classes of contract, and the cheaper form of a wasteful one.

use alloc::{vec, vec::Vec};

use crate::accounts::conditional_shares;
use crate::numeric::distance;
use crate::tolerance::{KINK, SHARE_ROUNDING};
use crate::{Contract, Error, Team};

/// The classes that a contract belongs to. Each implies the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Classes {
    /// Failures get nothing.
    pub fgn: bool,
    /// The successful get everything.
    pub sge: bool,
    /// Priority tiers, then weights, and no reserve.
    pub luce: bool,
    /// Weights alone.
    pub weighted: bool,
}

impl Team<'_> {
    /// The classes of `contract`, judged by what it pays, to 1e-9 of the budget.
    ///
    /// # Errors
    ///
    /// It fails if the contract fails its [`check`](Contract::check) for this team.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// let piece_rate = Contract::PieceRate { shares: vec![0.5, 0.5] };
    /// let classes = Team::new(&costs)?.classify(&piece_rate)?;
    /// // It pays nothing for failure, but it keeps half of the budget back from a lone winner.
    /// assert!(classes.fgn && !classes.sge);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn classify(&self, contract: &Contract) -> Result<Classes, Error> {
        contract.check(self.len())?;
        Ok(match contract {
            Contract::Luce { tiers, .. } | Contract::LuceWithReserve { tiers, .. } => {
                let pays_all = contract.reserve() == 0.0;
                Classes {
                    fgn: true,
                    sge: pays_all,
                    luce: pays_all,
                    weighted: pays_all && tiers.iter().all(|&tier| tier == tiers[0]),
                }
            }
            Contract::PieceRate { shares } | Contract::BonusPool { shares } => {
                let all = shares.len() == 1 && shares[0] >= 1.0 - SHARE_ROUNDING;
                Classes {
                    fgn: true,
                    sge: all,
                    luce: all,
                    weighted: all,
                }
            }
            Contract::Table { shares } => classify_table(shares, self.len()),
        })
    }

    /// A contract that pays nothing for failure and keeps the equilibrium `p` of `contract` with every
    /// incentive as it was (Proposition 1). An agent who is sure to succeed may still be overpaid,
    /// which [`cheapest_form`](Self::cheapest_form) mends.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `p` does not hold one probability for each agent. It also fails if the
    /// contract fails its [`check`](Contract::check).
    pub fn fgn_form(&self, contract: &Contract, p: &[f64]) -> Result<Contract, Error> {
        contract.check(self.len())?;
        self.check_efforts("p", p)?;
        let Contract::Table { shares } = contract else {
            return Ok(contract.clone());
        };
        let [success, failure] = conditional_shares(contract, p);
        let kept = |i: usize| {
            if success[i] > failure[i] {
                1.0 - failure[i] / success[i]
            } else {
                0.0
            }
        };
        let row = |(outcome, row): (usize, &Vec<f64>)| {
            (0..row.len())
                .map(|i| {
                    if outcome >> i & 1 == 1 {
                        row[i] * kept(i)
                    } else {
                        0.0
                    }
                })
                .collect()
        };
        Ok(Contract::Table {
            shares: shares.iter().enumerate().map(row).collect(),
        })
    }

    /// The [`fgn_form`](Self::fgn_form) with nobody paid more than certain success takes, so that
    /// `p` costs the least that it can.
    ///
    /// The kind of contract is kept, except that a Luce contract that overpays becomes a table. None
    /// if that would have more than [`MAX_TABLE_AGENTS`](crate::MAX_TABLE_AGENTS) agents.
    ///
    /// # Errors
    ///
    /// It fails in the same cases as [`accounts`](Self::accounts).
    pub fn cheapest_form(
        &self,
        budget: f64,
        contract: &Contract,
        p: &[f64],
    ) -> Result<Option<Contract>, Error> {
        let form = self.fgn_form(contract, p)?;
        let offered = self.accounts(budget, &form, p)?.reward;
        let overpaid =
            |i: usize| p[i] == 1.0 && offered[i] > self.costs[i].marginal(1.0) * (1.0 + KINK);
        if !(0..p.len()).any(overpaid) {
            return Ok(Some(form));
        }
        let cut = |shares: &Vec<f64>| -> Vec<f64> {
            let kept = |i: usize| {
                if overpaid(i) {
                    self.costs[i].marginal(1.0) / offered[i]
                } else {
                    1.0
                }
            };
            shares
                .iter()
                .enumerate()
                .map(|(i, share)| share * kept(i))
                .collect()
        };
        Ok(match &form {
            Contract::PieceRate { shares } => Some(Contract::PieceRate {
                shares: cut(shares),
            }),
            Contract::BonusPool { shares } => Some(Contract::BonusPool {
                shares: cut(shares),
            }),
            Contract::Luce { .. } | Contract::LuceWithReserve { .. } | Contract::Table { .. } => {
                form.table(p.len()).ok().map(|table| Contract::Table {
                    shares: table.iter().map(cut).collect(),
                })
            }
        })
    }
}

fn classify_table(shares: &[Vec<f64>], agents: usize) -> Classes {
    let mut outcomes = shares.iter().enumerate();
    let fgn = outcomes.all(|(outcome, row)| {
        (0..agents).all(|i| outcome >> i & 1 == 1 || row[i] <= SHARE_ROUNDING)
    });
    let sge = fgn
        && shares[1..]
            .iter()
            .all(|row| row.iter().sum::<f64>() >= 1.0 - SHARE_ROUNDING);
    // Contests between two reveal the only tiers possible, and a whole tier's success its weights.
    let beats = |i: usize, j: usize| i != j && shares[1 << i | 1 << j][j] == 0.0;
    let tiers: Vec<u32> = (0..agents)
        .map(|j| 1 + (0..agents).filter(|&i| beats(i, j)).count() as u32)
        .collect();
    let mut weights = vec![0.0; agents];
    for i in 0..agents {
        weights[i] = shares[(0..agents)
            .filter(|&j| tiers[j] == tiers[i])
            .map(|j| 1 << j)
            .sum::<usize>()][i];
    }
    let single_tier = tiers.iter().all(|&tier| tier == 1);
    let matches = |table: Vec<Vec<f64>>| {
        table
            .iter()
            .zip(shares)
            .all(|(a, b)| distance(a, b) <= SHARE_ROUNDING)
    };
    let luce = sge
        && Contract::Luce { weights, tiers }
            .table(agents)
            .is_ok_and(matches);
    Classes {
        fgn,
        sge,
        luce,
        weighted: luce && single_tier,
    }
}
