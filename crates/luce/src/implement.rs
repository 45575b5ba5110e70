//! From target efforts to their one Luce contract (Theorem 2 and Proposition 3).

use alloc::{format, vec::Vec};

use crate::error::each;
use crate::groups::{Slack, members, neediest, slacks};
use crate::numeric::distance;
use crate::tolerance::{NOISE, RECOVERED, TIGHT};
use crate::weights::luce_contract;
use crate::{Contract, Error, Group, Team};

/// How target efforts can be reached. Exactly one of `contract` and `blocking_group` is present.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Implementation {
    /// The least budget under any contract.
    pub least_budget: f64,
    /// The only budget with which a Luce contract could do it.
    pub luce_budget: f64,
    /// The Luce contract. Its tiers count from 1 and its weights sum to 1 in each.
    pub contract: Option<Contract>,
    /// Agents whom no contract can pay enough out of `luce_budget`.
    pub blocking_group: Option<Vec<usize>>,
    /// The expected pay that the blocking group lacks; 0 if there is none.
    pub shortfall: f64,
}

/// Where tiers end among `members`, as listed for [`slacks`]; or the index of a group that blocks.
pub(crate) fn tier_ends(members: &[(f64, f64)], tolerance: f64) -> Result<Vec<usize>, usize> {
    let (mut ends, mut tolerance) = (Vec::new(), tolerance);
    for (
        k,
        Slack {
            room,
            scale,
            failure,
        },
    ) in slacks(members).into_iter().enumerate()
    {
        let ((p, reward), (_, next)) = (members[k], members[k + 1]);
        // An effort near 1 fixes its chance of failure only to a few digits.
        tolerance += if p < 1.0 {
            f64::EPSILON * p / (1.0 - p)
        } else {
            0.0
        };
        if room < -tolerance * scale {
            return Err(k);
        }
        // A faint effort barely changes a group's total, so a border must also suit the two agents
        // beside it: the one above beats everyone below, and the one below gets only leftovers.
        let above = reward * (1.0 - p) >= failure * (1.0 - tolerance);
        let below = next <= failure * (1.0 + tolerance) && next < reward;
        if room <= tolerance * scale && above && below {
            ends.push(k + 1);
        }
    }
    ends.push(members.len());
    Ok(ends)
}

impl Team<'_> {
    /// The groups of a target that a finite, positive budget can pay for.
    pub(crate) fn target_groups(&self, target: &[f64]) -> Result<Vec<Group>, Error> {
        each(
            "target",
            target,
            self.len(),
            |p| p > 0.0 && p <= 1.0,
            "must be a chance above 0 and at most 1",
        )?;
        if let Some(i) = self
            .rewards(target)
            .iter()
            .position(|reward| !reward.is_finite())
        {
            return Err(Error::invalid(
                format!("target[{i}]"),
                "must be lower: no finite pay buys this effort",
            ));
        }
        let groups = self.nested(target);
        if !groups[groups.len() - 1].owed.is_normal()
            || !groups[neediest(&groups)].least_budget().is_finite()
        {
            return Err(Error::invalid(
                "target",
                "must need an expected pay between 1e-308 and 1e308",
            ));
        }
        Ok(groups)
    }

    /// The Luce contract and the budget that make `target` an equilibrium, or the group in the way.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] unless `target` has for each agent a chance above 0 that finite pay can buy.
    /// [`Error::NotConverged`] if the weights were not found. A target that no Luce contract reaches
    /// is an answer, and no error.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// let team = Team::new(&costs)?;
    /// let priority = Contract::Luce { weights: vec![1.0, 1.0], tiers: vec![1, 2] };
    /// assert_eq!(team.implement(&[0.5, 0.25])?.contract, Some(priority));
    /// assert_eq!(team.implement(&[0.5, 0.1])?.blocking_group, Some(vec![0]));
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn implement(&self, target: &[f64]) -> Result<Implementation, Error> {
        let groups = self.target_groups(target)?;
        let worst = neediest(&groups);
        let (least_budget, luce_budget) = (
            groups[worst].least_budget(),
            groups[groups.len() - 1].least_budget(),
        );
        let mut answer = Implementation {
            least_budget,
            luce_budget,
            contract: None,
            blocking_group: None,
            shortfall: 0.0,
        };
        let order: Vec<usize> = groups.iter().map(|group| group.agent).collect();
        let rewards: Vec<f64> = self
            .rewards(target)
            .iter()
            .map(|reward| reward / luce_budget)
            .collect();
        let listed: Vec<(f64, f64)> = order.iter().map(|&i| (target[i], rewards[i])).collect();
        // Nearly linear costs magnify the tolerance, so a border that moves an effort is tried again
        // with a finer one.
        for tolerance in [TIGHT, 10.0 * NOISE] {
            match tier_ends(&listed, tolerance) {
                Ok(ends) => {
                    let contract = luce_contract(&order, &ends, target, &rewards);
                    if self.residual(luce_budget, &contract, target) <= RECOVERED {
                        answer.contract = Some(contract);
                        return Ok(answer);
                    }
                }
                Err(first) => {
                    let k = if least_budget > luce_budget * (1.0 + NOISE) {
                        worst
                    } else {
                        first
                    };
                    answer.blocking_group = Some(members(&groups[..=k]));
                    answer.shortfall = -luce_budget * slacks(&listed)[k].room;
                    return Ok(answer);
                }
            }
        }
        Err(Error::NotConverged {
            goal: "the weights",
        })
    }

    /// The largest distance of an effort from its best response; infinite for a broken contract.
    pub(crate) fn residual(&self, budget: f64, contract: &Contract, p: &[f64]) -> f64 {
        self.accounts(budget, contract, p)
            .map_or(f64::INFINITY, |accounts| {
                distance(&accounts.best_response, p)
            })
    }
}
