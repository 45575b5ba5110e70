//! What a contract offers and pays at given efforts.

use alloc::{vec, vec::Vec};

use crate::contract::{Tier, tiers_of};
use crate::error::positive;
use crate::groups::all_fail;
use crate::multilinear::expectation;
use crate::numeric::sqrt;
use crate::shares::Shares;
use crate::tolerance::NOISE;
use crate::{Contract, Error, Team};

/// Each agent's position under a contract, at efforts that need not be an equilibrium.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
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

/// For each agent of a Luce contract, what `within` gives for its tier, times the chance that all
/// tiers above it fail.
fn by_tier(contract: &Contract, p: &[f64], within: fn(&Tier, &[f64]) -> Vec<f64>) -> Vec<f64> {
    let (mut means, mut left) = (vec![0.0; p.len()], 1.0);
    for tier in tiers_of(contract) {
        let p = tier.pick(p);
        for (&i, mean) in tier.members.iter().zip(within(&tier, &p)) {
            means[i] = left * mean;
        }
        left *= all_fail(p.into_iter());
    }
    means
}

fn mean_shares(tier: &Tier, p: &[f64]) -> Vec<f64> {
    match (tier.weights.as_slice(), p) {
        (&[only], _) => vec![1.0 / (1.0 + tier.reserve / only)],
        (&[a, b], &[p, q]) if tier.reserve == 0.0 => {
            vec![1.0 - q + q / (1.0 + b / a), 1.0 - p + p / (1.0 + a / b)]
        }
        (weights, _) => {
            let mut shares = vec![0.0; p.len()];
            Shares::new(weights, tier.reserve).at(p, &mut shares);
            shares
        }
    }
}

fn mean_square_shares(tier: &Tier, p: &[f64]) -> Vec<f64> {
    let (mut shares, mut squares) = (Shares::new(&tier.weights, tier.reserve), vec![0.0; p.len()]);
    shares.at(p, &mut squares);
    shares.squares(&mut squares);
    squares
}

/// Each agent's expected share when it succeeds and when it fails.
pub(crate) fn conditional_shares(contract: &Contract, p: &[f64]) -> [Vec<f64>; 2] {
    let on_success = match contract {
        Contract::Luce { .. } | Contract::LuceWithReserve { .. } => {
            by_tier(contract, p, mean_shares)
        }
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
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the budget is not a finite number above 0, or if `p` does not hold one
    /// probability for each agent. It also fails if the contract fails its [`check`](Contract::check).
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// let accounts = Team::new(&costs)?.accounts(1.0, &Contract::equal_split(2), &[0.5, 0.5])?;
    /// // A winner is alone half of the time, and otherwise gets half of the prize.
    /// assert_eq!(accounts.reward, [0.75, 0.75]);
    /// assert_eq!(accounts.best_response, [0.375, 0.375]);
    /// # Ok::<(), luce::Error>(())
    /// ```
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

    /// The standard deviation of each agent's own pay under `contract`, at the efforts `p`.
    ///
    /// # Errors
    ///
    /// It fails in the same cases as [`accounts`](Self::accounts).
    pub fn pay_deviations(
        &self,
        budget: f64,
        contract: &Contract,
        p: &[f64],
    ) -> Result<Vec<f64>, Error> {
        let pay = self.accounts(budget, contract, p)?.pay;
        let agents = 0..p.len();
        let squares: Vec<f64> = match contract {
            Contract::Luce { .. } | Contract::LuceWithReserve { .. } => {
                let on_success = by_tier(contract, p, mean_square_shares);
                agents.map(|i| p[i] * on_success[i]).collect()
            }
            Contract::PieceRate { shares } | Contract::BonusPool { shares } => {
                agents.map(|i| shares[i] * (pay[i] / budget)).collect()
            }
            Contract::Table { shares } => {
                let squared = |i: usize| {
                    shares
                        .iter()
                        .map(|row| row[i] * row[i])
                        .collect::<Vec<f64>>()
                };
                agents.map(|i| expectation(&mut squared(i), p)).collect()
            }
        };
        let deviation = |(square, pay): (f64, f64)| {
            let variance = square - (pay / budget) * (pay / budget);
            if variance > NOISE * square {
                budget * sqrt(variance)
            } else {
                0.0
            }
        };
        Ok(squares.into_iter().zip(pay).map(deviation).collect())
    }
}
