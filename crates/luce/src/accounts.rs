//! What a contract offers and pays at given efforts.

use alloc::{vec, vec::Vec};

use crate::contract::by_tier;
use crate::error::positive;
use crate::groups::all_fail;
use crate::multilinear::expectation;
use crate::shares::Shares;
use crate::{Contract, Error, Team};

/// Each agent's position under a contract, at efforts that need not be an equilibrium.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Accounts {
    /// Expected pay.
    pub pay: Vec<f64>,
    /// The cost of the effort. The payoff is the pay less this.
    pub cost: Vec<f64>,
    /// The extra pay that success brings, on average.
    pub reward: Vec<f64>,
    /// The best response to the others' efforts.
    pub best_response: Vec<f64>,
}

pub(crate) fn pool_incentives(shares: &[f64], p: &[f64]) -> Vec<f64> {
    let mut incentives = shares.to_vec();
    let (mut before, mut after) = (1.0, 1.0);
    for (i, j) in (0..p.len()).zip((0..p.len()).rev()) {
        incentives[i] *= before;
        incentives[j] *= after;
        (before, after) = (before * p[i], after * p[j]);
    }
    incentives
}

fn luce_incentives(weights: &[f64], tiers: &[u32], p: &[f64]) -> Vec<f64> {
    let (mut incentives, mut left) = (vec![0.0; p.len()], 1.0);
    for members in by_tier(tiers).chunk_by(|&a, &b| tiers[a] == tiers[b]) {
        let [weights, p] =
            [weights, p].map(|all| members.iter().map(|&i| all[i]).collect::<Vec<f64>>());
        let mut shares = vec![1.0; members.len()];
        if let (&[a, b], &[p, q]) = (weights.as_slice(), p.as_slice()) {
            shares = vec![1.0 - q + q / (1.0 + b / a), 1.0 - p + p / (1.0 + a / b)];
        } else if members.len() > 2 {
            Shares::new(&weights).at(&p, &mut shares);
        }
        members
            .iter()
            .zip(shares)
            .for_each(|(&i, share)| incentives[i] = left * share);
        left *= all_fail(p.into_iter());
    }
    incentives
}

/// Each agent's expected share when it succeeds and when it fails.
pub(crate) fn conditional_shares(contract: &Contract, p: &[f64]) -> [Vec<f64>; 2] {
    let on_success = match contract {
        Contract::Luce { weights, tiers } => luce_incentives(weights, tiers, p),
        Contract::PieceRate { shares } => shares.clone(),
        Contract::BonusPool { shares } => pool_incentives(shares, p),
        Contract::Table { shares } => {
            let given = |i: usize, own: f64| {
                let mut p = p.to_vec();
                p[i] = own;
                expectation(
                    &mut shares.iter().map(|row| row[i]).collect::<Vec<f64>>(),
                    &p,
                )
            };
            return [1.0, 0.0].map(|own| (0..p.len()).map(|i| given(i, own)).collect());
        }
    };
    [on_success, vec![0.0; p.len()]]
}

impl Team<'_> {
    /// Pay, cost and best responses under `contract` at the efforts `p`.
    pub fn accounts(&self, budget: f64, contract: &Contract, p: &[f64]) -> Result<Accounts, Error> {
        positive("budget", budget)?;
        contract.check(self.len())?;
        self.check_efforts("p", p)?;
        let [success, failure] = conditional_shares(contract, p);
        let agents = 0..self.len();
        let reward: Vec<f64> = agents
            .clone()
            .map(|i| budget * (success[i] - failure[i]))
            .collect();
        Ok(Accounts {
            pay: agents
                .clone()
                .map(|i| budget * failure[i] + p[i] * reward[i])
                .collect(),
            cost: agents.clone().map(|i| self.costs[i].cost(p[i])).collect(),
            best_response: agents.map(|i| self.costs[i].effort(reward[i])).collect(),
            reward,
        })
    }
}
