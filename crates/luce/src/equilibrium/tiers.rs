//! Equilibria of Luce contracts. Lower tiers do not affect higher ones, so each is solved in turn
//! with the budget that is left when everyone above it fails.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::game::{Game, Incentives};
use super::search::Hint;
use super::{Equilibria, Equilibrium, MOST, Value, pair, search};
use crate::contract::{Tier, normalize, tiers_of};
use crate::groups::all_fail;
use crate::numeric::{Approach, TINY, root};
use crate::shares::Shares;
use crate::{Contract, Cost};

/// The agents of one tier, who compete for what is left.
struct Contest<'a> {
    tier: &'a Tier,
    shares: Shares,
}

impl<'a> Contest<'a> {
    fn new(tier: &'a Tier) -> Self {
        Self {
            tier,
            shares: Shares::new(&tier.weights, tier.reserve),
        }
    }
}

impl Incentives for Contest<'_> {
    fn positive(&self) -> bool {
        true
    }

    fn at(&mut self, p: &[f64], out: &mut [f64]) {
        self.shares.at(p, out);
    }

    fn change(&mut self, efforts: &[f64], out: &mut [f64]) {
        self.shares.by_effort(efforts, out);
    }

    fn bounds(&mut self, low: &mut [f64], high: &mut [f64]) {
        let idle = low.to_vec();
        self.shares.at(high, low);
        self.shares.at(&idle, high);
    }

    fn gains(&self) -> Vec<Vec<f64>> {
        let (weights, agents) = (&self.tier.weights, 0..self.tier.weights.len());
        let share = |i: usize, outcome: usize| {
            let winners = agents.clone().filter(|&j| j == i || outcome >> j & 1 == 1);
            let agents = winners.map(|j| weights[j] / weights[i]).sum::<f64>();
            1.0 / (agents + self.tier.reserve / weights[i])
        };
        agents
            .clone()
            .map(|i| {
                (0..1 << weights.len())
                    .map(|outcome| share(i, outcome))
                    .collect()
            })
            .collect()
    }
}

/// Whether the equilibrium `p` of a Luce contract is stable, which it is if it is so in every tier.
pub(crate) fn is_stable(costs: &[&dyn Cost], budget: f64, contract: &Contract, p: &[f64]) -> bool {
    if costs.iter().all(|cost| cost.is_steep()) {
        return true;
    }
    let mut left = budget;
    tiers_of(contract).iter().all(|tier| {
        let (costs, p, budget) = (tier.pick(costs), tier.pick(p), left);
        left *= all_fail(p.iter().copied());
        p.len() == 1
            || budget == 0.0
            || Game::new(&costs, budget, &mut Contest::new(tier)).is_stable(&p)
    })
}

pub(super) fn equilibria(
    costs: &[&dyn Cost],
    budget: f64,
    contract: &Contract,
    value: Value<'_>,
    hint: Hint<'_>,
) -> Equilibria {
    let mut all = Equilibria::dominant(vec![0.0; costs.len()]);
    let mut budgets = vec![budget];
    for tier in &tiers_of(contract) {
        let (own_costs, members) = (tier.pick(costs), &tier.members);
        for (above, left) in core::mem::take(&mut all.equilibria)
            .into_iter()
            .zip(core::mem::take(&mut budgets))
        {
            let found = within_tier(&own_costs, left, tier, &|| hint().map(|p| tier.pick(&p)));
            all.exhaustive &= found.exhaustive;
            all.continuum |= found.continuum;
            let copies = core::iter::repeat_n(above, found.equilibria.len());
            for (mut branch, tier) in copies.zip(found.equilibria) {
                members
                    .iter()
                    .zip(&tier.p)
                    .for_each(|(&i, &p)| branch.p[i] = p);
                branch.residual = branch.residual.max(tier.residual);
                branch.stable &= tier.stable;
                all.equilibria.push(branch);
                budgets.push(left * all_fail(tier.p.iter().copied()));
            }
        }
        if all.equilibria.len() > MOST {
            all.rank(value);
            budgets = all
                .equilibria
                .iter()
                .map(|one| budget * all_fail(one.p.iter().copied()))
                .collect();
        }
    }
    all
}

fn within_tier(costs: &[&dyn Cost], budget: f64, tier: &Tier, hint: Hint<'_>) -> Equilibria {
    // An agent's share when nobody else succeeds.
    let alone = |i: usize| 1.0 / (1.0 + tier.reserve / tier.weights[i]);
    if costs.len() == 1 || budget == 0.0 {
        return Equilibria::dominant(
            costs
                .iter()
                .map(|cost| cost.effort(budget * alone(0)))
                .collect(),
        );
    }
    let steep = costs.iter().all(|cost| cost.is_steep());
    let mut fractions = [tier.weights.as_slice(), &[tier.reserve]].concat();
    normalize(&mut fractions);
    if let (&[first, second], &[a, b, _]) = (costs, fractions.as_slice()) {
        return pair::equilibria(
            [first, second],
            budget,
            [[alone(0), a], [alone(1), b]],
            steep,
        );
    }
    let guess = mean_field(
        costs,
        budget,
        &fractions[..costs.len()],
        fractions[costs.len()],
    );
    let mut contest = Contest::new(tier);
    let mut game = Game::new(costs, budget, &mut contest);
    if !steep {
        return search::equilibria(&mut game, &guess, hint);
    }
    // With `p c'' ≥ c'` the Jacobian is column-dominant at every equilibrium, so each is stable
    // with index +1, and there can be only one.
    let only: Option<Equilibrium> = game
        .settle(&guess, Approach::Quickest)
        .or_else(|| game.settle(&guess, Approach::Flow))
        .or_else(|| game.relax(&guess));
    Equilibria::listing(only.into_iter().collect(), true)
}

/// The shares if each winner met exactly the expected weight of all winners: close in a crowd.
fn mean_field(costs: &[&dyn Cost], budget: f64, weights: &[f64], reserve: f64) -> Vec<f64> {
    let excess = |log_rivals: f64| {
        let rivals = exp(log_rivals);
        let winning = |(cost, weight): (&&dyn Cost, &f64)| {
            weight * cost.effort(budget * (weight / (weight + rivals)))
        };
        let agents: f64 = costs.iter().zip(weights).map(winning).sum();
        log((agents + reserve).max(TINY)) - log_rivals
    };
    let rivals = exp(root(excess, -50.0, 0.0, 0.003));
    weights
        .iter()
        .map(|weight| weight / (weight + rivals))
        .collect()
}
