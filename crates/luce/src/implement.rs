//! From target efforts to their one Luce contract (Theorem 2 and Proposition 3).

use alloc::{format, vec, vec::Vec};

use crate::error::each;
use crate::groups::{Slack, all_fail, members, neediest, slacks};
use crate::numeric::{distance, sum};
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

/// The same where the members leave part of the budget, which the principal keeps as one more member
/// who always succeeds. Also says whether it then shares a tier, so that there is a reserve.
pub(crate) fn tier_ends_with_principal(
    members: &[(f64, f64)],
    tolerance: f64,
) -> Option<(Vec<usize>, bool)> {
    let owed = sum(members.iter().map(|(p, reward)| p * reward));
    let kept = (1.0 - owed).max(all_fail(members.iter().map(|member| member.0)));
    let mut ends = tier_ends(&[members, &[(1.0, kept)]].concat(), tolerance).ok()?;
    ends.pop();
    let shares_a_tier = ends.last() != Some(&members.len());
    ends.extend(shares_a_tier.then_some(members.len()));
    Some((ends, shares_a_tier))
}

/// The agents in the order of their nested groups, from which tiers are cut.
struct Ranked {
    order: Vec<usize>,
    /// By agent, as parts of the budget.
    rewards: Vec<f64>,
    /// Each one's effort and reward, in that order.
    listed: Vec<(f64, f64)>,
}

impl Team<'_> {
    /// The groups of a target that a finite, positive budget can pay for.
    pub(crate) fn target_groups(&self, target: &[f64]) -> Result<Vec<Group>, Error> {
        each(
            "target",
            target,
            self.len(),
            |p| p > 0.0 && p <= 1.0,
            "must be a probability above 0 and at most 1",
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
        let Ranked {
            order,
            rewards,
            listed,
        } = self.ranked(&groups, target, luce_budget);
        // Nearly linear costs magnify the tolerance, so a border that moves an effort is tried again
        // with a finer one.
        for tolerance in [TIGHT, 10.0 * NOISE] {
            match tier_ends(&listed, tolerance) {
                Ok(ends) => {
                    let contract = luce_contract(&order, &ends, target, &rewards, false);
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

    fn ranked(&self, groups: &[Group], p: &[f64], budget: f64) -> Ranked {
        let order: Vec<usize> = groups.iter().map(|group| group.agent).collect();
        let rewards: Vec<f64> = self
            .rewards(p)
            .iter()
            .map(|reward| reward / budget)
            .collect();
        let listed = order.iter().map(|&i| (p[i], rewards[i])).collect();
        Ranked {
            order,
            rewards,
            listed,
        }
    }

    /// The Luce contract, with a reserve if it needs one, under which `p` is an equilibrium at `budget`.
    pub(crate) fn contract_for(&self, budget: f64, p: &[f64]) -> Option<Contract> {
        let contract = if p.contains(&0.0) {
            self.contract_with_idlers(budget, p)
        } else {
            self.implement_within(budget, p)
        };
        contract.filter(|contract| self.residual(budget, contract, p) <= RECOVERED)
    }

    fn implement_within(&self, budget: f64, p: &[f64]) -> Option<Contract> {
        let groups = self.nested(p);
        // A faint last tier can need a reserve although the team as a whole is at its limit.
        if groups[groups.len() - 1].least_budget() >= budget * (1.0 - TIGHT)
            && let Some(plain) = self.implement(p).ok().and_then(|answer| answer.contract)
        {
            return Some(plain);
        }
        let Ranked {
            order,
            rewards,
            listed,
        } = self.ranked(&groups, p, budget);
        [TIGHT, 10.0 * NOISE].into_iter().find_map(|tolerance| {
            let (ends, keeps) = tier_ends_with_principal(&listed, tolerance)?;
            let contract = luce_contract(&order, &ends, p, &rewards, keeps);
            (self.residual(budget, &contract, p) <= RECOVERED).then_some(contract)
        })
    }

    /// Only a tier below a certain success is offered nothing. That agent takes the reserve's weight
    /// too, which leaves the others' shares as they were.
    fn contract_with_idlers(&self, budget: f64, p: &[f64]) -> Option<Contract> {
        let busy: Vec<usize> = (0..p.len()).filter(|&i| p[i] > 0.0).collect();
        let sure = busy.iter().position(|&i| p[i] == 1.0)?;
        let team = Team {
            costs: busy.iter().map(|&i| self.costs[i]).collect(),
            ..*self
        };
        let theirs =
            team.implement_within(budget, &busy.iter().map(|&i| p[i]).collect::<Vec<f64>>())?;
        let (own_weights, own_tiers, reserve) = theirs.as_luce()?;
        let last = own_tiers[sure];
        let idlers = (p.len() - busy.len()) as f64;
        let (mut weights, mut tiers) = (vec![1.0 / idlers; p.len()], vec![last + 1; p.len()]);
        for (k, &i) in busy.iter().enumerate() {
            let weight = own_weights[k] + if k == sure { reserve } else { 0.0 };
            weights[i] = if own_tiers[k] == last {
                weight / (1.0 + reserve)
            } else {
                weight
            };
            tiers[i] = own_tiers[k];
        }
        Some(Contract::Luce { weights, tiers })
    }

    /// The largest distance of an effort from its best response; infinite for a broken contract.
    pub(crate) fn residual(&self, budget: f64, contract: &Contract, p: &[f64]) -> f64 {
        self.accounts(budget, contract, p)
            .map_or(f64::INFINITY, |accounts| {
                distance(&accounts.best_response, p)
            })
    }
}
