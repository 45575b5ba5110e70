//! Points of the frontier, and the way back onto it from anywhere.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use crate::cost::response;
use crate::groups::{Tally, slacks};
use crate::implement::tier_ends;
use crate::numeric::{TINY, sort_descending};
use crate::tolerance::{LAST_BIT, NOISE, TIGHT};
use crate::weights::luce_contract;
use crate::{Contract, Cost};

/// Far more than any tier can pay, and yet safe to sum.
const HUGE_REWARD: f64 = 1e100;

/// Efforts are floored at this during the search, so that ratios of them stay defined.
pub(super) const FAINT: f64 = 1e-150;

/// Agents and a budget. Rewards are measured in budgets throughout.
pub(super) struct Problem<'a> {
    pub costs: &'a [&'a dyn Cost],
    pub budget: f64,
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
        }
    }

    fn listed(&self, start: usize, end: usize, left: f64) -> Vec<(f64, f64)> {
        self.order[start..end]
            .iter()
            .map(|&i| (self.p[i], self.rewards[i] / left))
            .collect()
    }
}

impl<'a> Problem<'a> {
    pub fn new(costs: &'a [&'a dyn Cost], budget: f64) -> Self {
        Self {
            costs,
            budget,
            ceilings: costs
                .iter()
                .map(|cost| cost.marginal(1.0) / budget)
                .collect(),
        }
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

    /// Brings `chain` onto the frontier. From the top down, each tier is scaled to its budget, and
    /// split wherever its leading members are owed more than they could be paid.
    pub fn settle(&self, chain: &mut Chain) {
        let agents = chain.order.len();
        let mut pending: Vec<usize> = chain.ends.drain(..).rev().collect();
        let (mut start, mut left, mut mergers) = (0, 1.0, 0);
        while let Some(&end) = pending.last() {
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
    }

    /// The efforts of `chain` and their Luce contract, with near-borders made into true ones.
    pub fn contract(&self, mut chain: Chain) -> (Vec<f64>, Contract) {
        let (mut start, mut left, mut ends) = (0, 1.0, Vec::new());
        for &end in &chain.ends {
            let inner = tier_ends(&chain.listed(start, end, left), TIGHT)
                .unwrap_or_else(|_| vec![end - start]);
            ends.extend(inner.iter().map(|inner| start + inner));
            left = chain.order[start..end]
                .iter()
                .fold(left, |left, &i| left * (1.0 - chain.p[i]))
                .max(TINY);
            start = end;
        }
        if ends != chain.ends {
            chain.ends = ends;
            self.settle(&mut chain);
        }
        let contract = luce_contract(&chain.order, &chain.ends, &chain.p, &chain.rewards);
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
