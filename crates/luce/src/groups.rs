//! Which efforts some contract can implement.
//!
//! A group can be paid only when one of its members succeeds, so it must be owed no more than
//! `B (1 − ∏(1 − pᵢ))`. That is also enough. Of the `2^n` groups, the most demanding is always made
//! of those with the highest marginal costs, so only `n` are tested.

use alloc::{vec, vec::Vec};

use libm::{exp, expm1, log1p};

use crate::error::positive;
use crate::numeric::{Sum, TINY, ranking, sum};
use crate::tolerance::TIGHT;
use crate::{Contract, Error, Team};

pub(crate) fn all_fail(p: impl Iterator<Item = f64>) -> f64 {
    exp(sum(p.map(|p| log1p(-p))))
}

/// The running totals of a growing group.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    owed: Sum,
    log_failure: Sum,
}

impl Tally {
    pub fn add(&mut self, p: f64, reward: f64) {
        self.owed.add(p * reward);
        self.log_failure.add(log1p(-p));
    }

    pub fn owed(&self) -> f64 {
        self.owed.total()
    }

    /// The chance that some member succeeds.
    pub fn chance(&self) -> f64 {
        -expm1(self.log_failure.total())
    }

    /// The chance that every member fails.
    pub fn failure(&self) -> f64 {
        exp(self.log_failure.total())
    }
}

/// The room that a leading group has under a budget that everyone together uses up.
#[derive(Clone, Copy)]
pub(crate) struct Slack {
    /// What the group could be paid, less what it is owed.
    pub room: f64,
    /// The size of the two terms of that difference.
    pub scale: f64,
    /// The chance that the whole group fails.
    pub failure: f64,
}

/// The slack of each proper leading group of `members`, given as (effort, reward in budgets) with
/// the highest reward first.
///
/// A group's room equals what the others are owed beyond what the group leaves them. The smaller
/// side is used, so that low tiers and faint efforts are not lost in rounding.
pub(crate) fn slacks(members: &[(f64, f64)]) -> Vec<Slack> {
    let cuts = members.len() - 1;
    let (mut head, mut tail) = (Tally::default(), Tally::default());
    let mut tails = vec![(0.0, 0.0); cuts];
    for k in (0..cuts).rev() {
        tail.add(members[k + 1].0, members[k + 1].1);
        tails[k] = (tail.owed(), tail.chance());
    }
    let slack = |(&(p, reward), (others_owed, others_chance)): (&(f64, f64), (f64, f64))| {
        head.add(p, reward);
        let (chance, failure) = (head.chance(), head.failure());
        let (more, less) = if chance <= others_owed.max(failure * others_chance) {
            (chance, head.owed())
        } else {
            (others_owed, failure * others_chance)
        };
        Slack {
            room: more - less,
            scale: more.max(less).max(TINY),
            failure,
        }
    };
    members.iter().zip(tails).map(slack).collect()
}

/// One of the nested groups that decide whether efforts can be implemented.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Group {
    /// The agent that this group adds to the one before.
    pub agent: usize,
    /// The expected pay that the group's efforts need, `Σ pᵢ cᵢ'(pᵢ)`.
    pub owed: f64,
    /// The chance that some member succeeds.
    pub chance: f64,
}

impl Group {
    /// The least budget that can pay this group.
    pub fn least_budget(&self) -> f64 {
        if self.chance > 0.0 {
            self.owed / self.chance
        } else {
            0.0
        }
    }
}

/// How efforts stand to a budget.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Reach {
    /// The least budget with which any contract implements the efforts.
    pub least_budget: f64,
    /// The paper's `z(p)`: what could be paid on average, less what the efforts need.
    pub unspent: f64,
    /// The group that the budget falls shortest of, if it falls short by more than 1e-9 of itself.
    pub blocking_group: Option<Vec<usize>>,
    /// The Luce contract, with a reserve if it needs one, that makes the efforts an equilibrium. Absent
    /// if a group blocks, if an effort is 0 though nobody is sure to succeed, or if no weights were found.
    pub contract: Option<Contract>,
}

/// The index of the group that needs the largest budget.
pub(crate) fn neediest(groups: &[Group]) -> usize {
    (0..groups.len()).fold(0, |worst, k| {
        if groups[k].least_budget() > groups[worst].least_budget() {
            k
        } else {
            worst
        }
    })
}

/// The agents of the last of `groups`, in rising order.
pub(crate) fn members(groups: &[Group]) -> Vec<usize> {
    ranking(groups.len(), &|k| -(groups[k].agent as f64))
        .iter()
        .map(|&k| groups[k].agent)
        .collect()
}

impl Team<'_> {
    /// The `n` nested groups to test at the efforts `p`, from one agent up to everyone.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `p` does not hold one probability for each agent.
    pub fn groups(&self, p: &[f64]) -> Result<Vec<Group>, Error> {
        self.check_efforts("p", p)?;
        Ok(self.nested(p))
    }

    /// The least budget with which any contract implements the efforts `p`, in time `n log n`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if `p` does not hold one probability for each agent.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// // The effort 0.6 needs a reward of 2 × 0.6, however little the other agent does.
    /// assert!((Team::new(&costs)?.least_budget(&[0.6, 0.1])? - 1.2).abs() < 1e-12);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn least_budget(&self, p: &[f64]) -> Result<f64, Error> {
        let groups = self.groups(p)?;
        Ok(groups[neediest(&groups)].least_budget())
    }

    pub(crate) fn nested(&self, p: &[f64]) -> Vec<Group> {
        let rewards = self.rewards(p);
        let mut tally = Tally::default();
        let grow = |agent: usize| {
            tally.add(p[agent], rewards[agent]);
            Group {
                agent,
                owed: tally.owed(),
                chance: tally.chance(),
            }
        };
        ranking(p.len(), &|i| rewards[i])
            .into_iter()
            .map(grow)
            .collect()
    }

    /// Whether some contract implements the efforts `p` with `budget`, and the Luce contract that does.
    /// [`least_budget`](Self::least_budget) answers the first question alone, and faster.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the budget is not a finite number above 0, or if `p` does not hold one
    /// probability for each agent. Efforts that are out of reach are an answer, and no error.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// let team = Team::new(&costs)?;
    /// assert!(team.reach(1.0, &[0.45, 0.05])?.contract.is_some());
    /// assert_eq!(team.reach(1.0, &[0.6, 0.1])?.blocking_group, Some(vec![0]));
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn reach(&self, budget: f64, p: &[f64]) -> Result<Reach, Error> {
        positive("budget", budget)?;
        let groups = self.groups(p)?;
        let (worst, everyone) = (neediest(&groups), groups[groups.len() - 1]);
        let least_budget = groups[worst].least_budget();
        let is_blocked = least_budget > budget * (1.0 + TIGHT);
        Ok(Reach {
            least_budget,
            unspent: budget * everyone.chance - everyone.owed,
            blocking_group: is_blocked.then(|| members(&groups[..=worst])),
            contract: if is_blocked {
                None
            } else {
                self.contract_for(budget, p)
            },
        })
    }
}
