//! Equilibria of Luce contracts. Lower tiers do not affect higher ones, so each is solved in turn
//! with the budget that is left when everyone above it fails.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::game::{Game, Incentives};
use super::search::Hint;
use super::{Equilibria, Equilibrium, MOST, pair, search};
use crate::contract::{by_tier, normalize};
use crate::groups::all_fail;
use crate::numeric::{Approach, TINY, root};
use crate::shares::Shares;
use crate::{Cost, Objective};

/// One tier of a Luce contract.
struct Tier<'a> {
    weights: &'a [f64],
    shares: Shares,
}

impl<'a> Tier<'a> {
    fn new(weights: &'a [f64]) -> Self {
        Self {
            weights,
            shares: Shares::new(weights),
        }
    }
}

impl Incentives for Tier<'_> {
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
        let (weights, agents) = (self.weights, 0..self.weights.len());
        let share = |i: usize, outcome: usize| {
            let winners = agents.clone().filter(|&j| j == i || outcome >> j & 1 == 1);
            1.0 / winners.map(|j| weights[j] / weights[i]).sum::<f64>()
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

fn pick<T: Copy>(all: &[T], members: &[usize]) -> Vec<T> {
    members.iter().map(|&i| all[i]).collect()
}

/// Whether the equilibrium `p` of a Luce contract is stable, which it is if it is so in every tier.
pub(crate) fn is_stable(
    costs: &[&dyn Cost],
    budget: f64,
    weights: &[f64],
    tiers: &[u32],
    p: &[f64],
) -> bool {
    if costs.iter().all(|cost| cost.is_steep()) {
        return true;
    }
    let mut left = budget;
    by_tier(tiers)
        .chunk_by(|&a, &b| tiers[a] == tiers[b])
        .all(|members| {
            let (costs, weights, p, budget) = (
                pick(costs, members),
                pick(weights, members),
                pick(p, members),
                left,
            );
            left *= all_fail(p.iter().copied());
            members.len() == 1
                || budget == 0.0
                || Game::new(&costs, budget, &mut Tier::new(&weights)).is_stable(&p)
        })
}

pub(super) fn equilibria(
    costs: &[&dyn Cost],
    budget: f64,
    weights: &[f64],
    tiers: &[u32],
    objective: &dyn Objective,
    hint: Hint<'_>,
) -> Equilibria {
    let mut all = Equilibria::dominant(vec![0.0; costs.len()]);
    let mut budgets = vec![budget];
    for members in by_tier(tiers).chunk_by(|&a, &b| tiers[a] == tiers[b]) {
        let (own_costs, own_weights) = (pick(costs, members), pick(weights, members));
        for (above, left) in core::mem::take(&mut all.equilibria)
            .into_iter()
            .zip(core::mem::take(&mut budgets))
        {
            let found = within_tier(&own_costs, left, &own_weights, &|| {
                hint().map(|p| pick(&p, members))
            });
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
            all.rank(objective);
            budgets = all
                .equilibria
                .iter()
                .map(|one| budget * all_fail(one.p.iter().copied()))
                .collect();
        }
    }
    all
}

fn within_tier(costs: &[&dyn Cost], budget: f64, weights: &[f64], hint: Hint<'_>) -> Equilibria {
    if costs.len() == 1 || budget == 0.0 {
        return Equilibria::dominant(costs.iter().map(|cost| cost.effort(budget)).collect());
    }
    let steep = costs.iter().all(|cost| cost.is_steep());
    let mut fractions = weights.to_vec();
    normalize(&mut fractions);
    if let (&[first, second], &[a, b]) = (costs, fractions.as_slice()) {
        return pair::equilibria([first, second], budget, [[1.0, a], [1.0, b]], steep);
    }
    let guess = mean_field(costs, budget, &fractions);
    let mut tier = Tier::new(weights);
    let mut game = Game::new(costs, budget, &mut tier);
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
fn mean_field(costs: &[&dyn Cost], budget: f64, weights: &[f64]) -> Vec<f64> {
    let excess = |log_rivals: f64| {
        let rivals = exp(log_rivals);
        let winning = |(cost, weight): (&&dyn Cost, &f64)| {
            weight * cost.effort(budget * (weight / (weight + rivals)))
        };
        log(costs
            .iter()
            .zip(weights)
            .map(winning)
            .sum::<f64>()
            .max(TINY))
            - log_rivals
    };
    let rivals = exp(root(excess, -50.0, 0.0, 0.003));
    weights
        .iter()
        .map(|weight| weight / (weight + rivals))
        .collect()
}
