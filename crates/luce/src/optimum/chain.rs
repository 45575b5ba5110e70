//! Equilibria of Luce contracts, and the way back to one from any rewards. Without a reserve they are
//! the points of the frontier.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::break_even::Offer;
use crate::cost::response;
use crate::groups::{Tally, slacks};
use crate::implement::{tier_ends, tier_ends_with_principal};
use crate::numeric::{TINY, dot, ranking, sort_descending, sum};
use crate::tolerance::{LAST_BIT, NOISE, TIGHT};
use crate::weights::luce_contract;
use crate::{Contract, Cost, Objective, Team};

/// Far more than any tier can pay, and yet safe to sum.
const HUGE_REWARD: f64 = 1e100;

/// Efforts are floored at this during the search, so that ratios of them stay defined.
pub(super) const FAINT: f64 = 1e-150;

/// A gain over paying nothing that is less than this comes only from that floor.
pub(super) const TRIFLE: f64 = 1e-100;

/// Agents and a budget. Rewards are measured in budgets throughout.
pub(super) struct Problem<'a> {
    pub costs: &'a [&'a dyn Cost],
    pub budget: f64,
    /// What paying out a whole budget takes from the value.
    pub price: f64,
    /// The reward that buys each agent's certain success.
    pub ceilings: Vec<f64>,
}

/// An equilibrium of some Luce contract.
#[derive(Clone)]
pub(super) struct Chain {
    /// The agents by priority, and within a tier by reward.
    pub order: Vec<usize>,
    /// Where in `order` each tier ends.
    pub ends: Vec<usize>,
    pub rewards: Vec<f64>,
    pub p: Vec<f64>,
    /// Whether everyone in the last tier is sure to succeed, with budget to spare.
    pub has_slack: bool,
    /// Whether the principal keeps part of what is left for the last tier, whose rewards are then free.
    pub has_reserve: bool,
}

impl Chain {
    /// Rewards in a single tier, yet to be settled.
    pub fn draft(rewards: Vec<f64>) -> Self {
        let agents = rewards.len();
        Self {
            order: (0..agents).collect(),
            ends: vec![agents],
            rewards,
            p: vec![0.0; agents],
            has_slack: false,
            has_reserve: false,
        }
    }

    /// The same, to be lowered only where the budget cannot pay them.
    pub fn draft_with_reserve(rewards: Vec<f64>) -> Self {
        Self {
            has_reserve: true,
            ..Self::draft(rewards)
        }
    }

    /// The expected total pay, in budgets.
    pub fn pay(&self) -> f64 {
        dot(&self.p, &self.rewards)
    }

    fn listed(&self, start: usize, end: usize, left: f64) -> Vec<(f64, f64)> {
        self.order[start..end]
            .iter()
            .map(|&i| (self.p[i], self.rewards[i] / left))
            .collect()
    }
}

impl Offer for Chain {
    fn efforts(&self) -> &[f64] {
        &self.p
    }

    fn rewards(&self) -> &[f64] {
        &self.rewards
    }
}

/// Whether a tier, as listed, leaves nothing of its budget but rounding.
fn is_spent(members: &[(f64, f64)]) -> bool {
    sum(members.iter().map(|(p, reward)| p * reward)) >= 1.0 - NOISE
}

impl<'a> Problem<'a> {
    pub fn new(team: &'a Team<'a>, budget: f64) -> Self {
        Self {
            costs: &team.costs,
            budget,
            price: team.pay_price * budget,
            ceilings: (team.costs)
                .iter()
                .map(|cost| cost.marginal(1.0) / budget)
                .collect(),
        }
    }

    /// The same problem with another price of pay.
    pub fn at_price(&self, price: f64) -> Self {
        Self {
            price,
            ceilings: self.ceilings.clone(),
            ..*self
        }
    }

    /// Ranks the agents by the value that each could add for a unit of budget, if a unit of each one's
    /// effort is worth its entry of `gradient`.
    pub fn best_value_first(&self, gradient: &[f64]) -> Vec<usize> {
        ranking(self.costs.len(), &|i| {
            gradient[i] * self.effort(i, 1.0) / self.ceilings[i].min(1.0)
        })
    }

    /// Returns the largest share of the budget that it can make sense to offer one agent. That is the
    /// whole budget, or less if paying it would cost more than everyone's success adds to the value.
    pub fn most_worth_offering(&self, objective: &dyn Objective) -> f64 {
        let [none, all] = [0.0, 1.0].map(|p| objective.value(&vec![p; self.costs.len()]));
        ((all - none) / self.price).min(1.0)
    }

    pub fn effort(&self, i: usize, reward: f64) -> f64 {
        if reward >= self.ceilings[i] {
            1.0
        } else {
            self.costs[i].effort(reward * self.budget).max(FAINT)
        }
    }

    pub fn reward(&self, i: usize, p: f64) -> f64 {
        (self.costs[i].marginal(p) / self.budget).max(TINY)
    }

    /// Scales the rewards of one tier by the common factor at which it uses up `left`, by Newton's
    /// method in a bracket. Returns the chance that all of it fails.
    fn fit(&self, chain: &mut Chain, start: usize, end: usize, left: f64) -> f64 {
        let Chain {
            order,
            rewards,
            p,
            has_slack,
            ..
        } = chain;
        let members = &order[start..end];
        if let &[only] = members {
            (rewards[only], p[only]) = (left.min(self.ceilings[only]), self.effort(only, left));
            *has_slack = left > self.ceilings[only];
            return 1.0 - p[only];
        }
        let (mut low, mut high, mut shift, mut stride) = (-700.0, 700.0, 0.0, 2.0_f64);
        let (mut tier, mut factor, mut last_miss) = (Tally::default(), 1.0, f64::INFINITY);
        for _ in 0..200 {
            (tier, factor) = (Tally::default(), exp(shift));
            let (mut owed_rate, mut chance_rate) = (0.0, 0.0);
            for &i in members {
                let reward = (rewards[i] * factor).min(self.ceilings[i]).min(HUGE_REWARD);
                p[i] = self.effort(i, reward);
                tier.add(p[i], reward / left);
                if p[i] < 1.0 {
                    let slope = if p[i] > FAINT {
                        response(self.costs[i], p[i])
                    } else {
                        0.0
                    };
                    owed_rate += (p[i] + slope) * reward / left;
                    chance_rate += slope / (1.0 - p[i]);
                }
            }
            let excess = log(tier.owed() / tier.chance());
            *has_slack = owed_rate == 0.0 && excess < 0.0 && members.iter().all(|&i| p[i] == 1.0);
            if excess.abs() <= 4.0 * LAST_BIT || *has_slack {
                break;
            }
            *(if excess < 0.0 { &mut low } else { &mut high }) = shift;
            let step =
                -excess / (owed_rate / tier.owed() - chance_rate * tier.failure() / tier.chance());
            let mut next = shift + step;
            // Newton's steps can bounce between the ends of a bracket, so they must also show progress.
            let stalled = core::mem::replace(&mut last_miss, excess.abs()) < 1.5 * excess.abs();
            if stalled && excess.abs() < NOISE {
                break;
            }
            if stalled || !(low < next && next < high && step.abs() <= stride) {
                next = (0.5 * (low + high)).clamp(shift - stride, shift + stride);
                stride *= 2.0;
            }
            if step.abs() <= LAST_BIT || exp(next) == factor {
                break;
            }
            shift = next;
        }
        members
            .iter()
            .for_each(|&i| rewards[i] = (rewards[i] * factor).min(self.ceilings[i]).max(TINY));
        tier.failure()
    }

    /// Takes the rewards of the tier with the reserve, from `start` on, as they are. Returns the end of
    /// its leading group that is furthest past `left`, if any is.
    fn overdrawn(&self, chain: &mut Chain, start: usize, left: f64) -> Option<usize> {
        for &i in &chain.order[start..] {
            // An agent who is not worth paying keeps a trace, since weights have a limited range.
            let least = (TRIFLE * left.min(self.ceilings[i])).max(TINY);
            chain.rewards[i] = chain.rewards[i]
                .min(self.ceilings[i])
                .min(HUGE_REWARD)
                .max(least);
            chain.p[i] = self.effort(i, chain.rewards[i]);
        }
        sort_descending(&mut chain.order[start..], &|i| chain.rewards[i]);
        let (mut group, mut worst) = (Tally::default(), (0.0, None));
        for (end, &i) in (start + 1..).zip(&chain.order[start..]) {
            group.add(chain.p[i], chain.rewards[i] / left);
            let excess = group.owed() - group.chance() * (1.0 - NOISE);
            if excess > worst.0 {
                worst = (excess, Some(end));
            }
        }
        worst.1
    }

    /// Makes `chain` an equilibrium. From the top down, each tier without the reserve is scaled to its
    /// budget, and each is split wherever its leading members are owed more than they could be paid.
    pub fn settle(&self, chain: &mut Chain) {
        let agents = chain.order.len();
        let mut pending: Vec<usize> = chain.ends.drain(..).rev().collect();
        let (mut start, mut left, mut mergers) = (0, 1.0, 0);
        while let Some(&end) = pending.last() {
            if chain.has_reserve && end == agents {
                match self.overdrawn(chain, start, left) {
                    None => {
                        chain.ends.push(agents);
                        chain.has_slack = false;
                        return;
                    }
                    Some(cut) if cut < agents => pending.push(cut),
                    Some(_) => chain.has_reserve = false,
                }
                continue;
            }
            let failure = self.fit(chain, start, end, left);
            if end < agents
                && mergers < 8
                && chain.order[start..end].iter().any(|&i| chain.p[i] == 1.0)
            {
                // A certain success would leave nothing to those below, so they join its tier.
                (pending, mergers) = (vec![agents], mergers + 1);
                continue;
            }
            if end - start > 1 {
                sort_descending(&mut chain.order[start..end], &|i| chain.rewards[i]);
                let slacks = slacks(&chain.listed(start, end, left));
                let over = slacks
                    .iter()
                    .zip(start + 1..)
                    .filter(|(slack, _)| slack.room < -NOISE * slack.scale);
                if let Some((_, cut)) = over.min_by(|a, b| a.0.room.total_cmp(&b.0.room)) {
                    pending.push(cut);
                    continue;
                }
            }
            chain.ends.extend(pending.pop());
            (start, left) = (end, (left * failure).max(TINY));
        }
        // Under a price, what certain success leaves over is kept.
        if self.price > 0.0 && chain.has_slack {
            (chain.has_slack, chain.has_reserve) = (false, true);
        }
    }

    /// The efforts of `chain` and their Luce contract, with near-borders made into true ones.
    pub fn contract(&self, mut chain: Chain) -> (Vec<f64>, Contract) {
        let (mut start, mut left, mut ends) = (0, 1.0, Vec::new());
        let mut has_reserve = chain.has_reserve;
        for &end in &chain.ends {
            let listed = chain.listed(start, end, left);
            let inner = if has_reserve && end == chain.order.len() && is_spent(&listed) {
                has_reserve = false;
                None
            } else if has_reserve && end == chain.order.len() {
                let found = tier_ends_with_principal(&listed, TIGHT);
                has_reserve = found.as_ref().is_none_or(|(_, keeps)| *keeps);
                found.map(|(ends, _)| ends)
            } else {
                tier_ends(&listed, TIGHT).ok()
            };
            let inner = inner.unwrap_or_else(|| vec![end - start]);
            ends.extend(inner.iter().map(|inner| start + inner));
            left = chain.order[start..end]
                .iter()
                .fold(left, |left, &i| left * (1.0 - chain.p[i]))
                .max(TINY);
            start = end;
        }
        if ends != chain.ends || has_reserve != chain.has_reserve {
            (chain.ends, chain.has_reserve) = (ends, has_reserve);
            self.settle(&mut chain);
            chain.has_reserve &= has_reserve;
        }
        let contract = luce_contract(
            &chain.order,
            &chain.ends,
            &chain.p,
            &chain.rewards,
            chain.has_reserve,
        );
        let exact = |(i, &p): (usize, &f64)| {
            if p > FAINT {
                p
            } else {
                self.costs[i].effort(chain.rewards[i] * self.budget)
            }
        };
        (chain.p.iter().enumerate().map(exact).collect(), contract)
    }
}
