//! The weights that give the agents of a tier the shares they need.
//!
//! The log-weights minimise a convex function whose Hessian is a graph Laplacian of low rank, so
//! Newton's method with a matrix-free solve takes time linear in the number of agents.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use crate::Contract;
use crate::contract::normalize;
use crate::groups::{Tally, all_fail};
use crate::numeric::{Approach, System, TINY, dot, solve, sum};
use crate::shares::Shares;
use crate::tolerance::NOISE;

/// The first guess keeps this far from a border between tiers, where the weights are infinite.
const LEAST_ODDS: f64 = 1e-6;

/// Log-weights stay within this of 0, so that normalised weights do not underflow.
const WIDEST: f64 = 330.0;

struct Fit<'a> {
    p: &'a [f64],
    log_needs: Vec<f64>,
    kernel: Shares,
    shares: Vec<f64>,
    crowding: Vec<f64>,
}

fn weights(log_weights: &[f64]) -> Vec<f64> {
    log_weights
        .iter()
        .map(|x| exp(x.clamp(-WIDEST, WIDEST)))
        .collect()
}

impl System for Fit<'_> {
    fn residual(&mut self, x: &[f64], out: &mut [f64]) {
        self.kernel.set_weights(&weights(x), 0.0);
        self.kernel.at(self.p, &mut self.shares);
        self.shares
            .iter_mut()
            .for_each(|share| *share = share.max(TINY));
        (0..x.len()).for_each(|i| out[i] = log(self.shares[i]) - self.log_needs[i]);
        // Weights cannot change the total paid, so that direction is taken out of the residual.
        let pay: Vec<f64> = self
            .p
            .iter()
            .zip(&self.shares)
            .map(|(p, share)| p * share)
            .collect();
        let mean = dot(&pay, out) / pay.iter().sum::<f64>();
        out.iter_mut().for_each(|out| *out -= mean);
    }

    fn diagonal(&mut self, out: &mut [f64]) {
        self.kernel
            .crowding(&vec![1.0; out.len()], &mut self.crowding);
        self.kernel.self_crowding(out);
        (0..out.len())
            .for_each(|i| out[i] = ((self.crowding[i] - out[i]) / self.shares[i]).max(NOISE));
    }

    fn product(&mut self, v: &[f64], out: &mut [f64]) {
        self.kernel.crowding(v, out);
        (0..v.len()).for_each(|i| out[i] = (self.crowding[i] * v[i] - out[i]) / self.shares[i]);
    }

    fn stride(&self) -> f64 {
        8.0
    }
}

/// Weights with a sum of 1 under which the shares at efforts `p` are in proportion to `rewards`.
/// `with_principal` says that the last of the members is the principal.
fn tier_weights(p: &[f64], rewards: &[f64], with_principal: bool) -> Vec<f64> {
    let mut tier = Tally::default();
    p.iter()
        .zip(rewards)
        .for_each(|(&p, &reward)| tier.add(p, reward));
    let needs: Vec<f64> = rewards
        .iter()
        .map(|reward| (reward * (tier.chance() / tier.owed())).max(TINY))
        .collect();
    // Against rivals of fixed total weight, a share's odds are in proportion to its weight.
    let least = tier.failure();
    let odds = |(need, p): (&f64, &f64)| {
        let alone = if *p < 1.0 { least / (1.0 - p) } else { 0.0 };
        log((need - alone).max(LEAST_ODDS * need) / (1.0 - need).max(LEAST_ODDS))
    };
    let mut x: Vec<f64> = needs.iter().zip(p).map(odds).collect();
    let sure = || (0..p.len()).filter(|&i| p[i] == 1.0);
    if (with_principal || sure().count() > 1) && sum(sure().map(|i| needs[i])) > 0.5 {
        // Those who always succeed are then most of everyone's rivals, whose total weight is taken as 1.
        sure().for_each(|i| x[i] = log(needs[i]));
    } else if p.len() == 2 {
        x.iter_mut().for_each(|x| *x *= 0.5);
    }
    let zeros = vec![0.0; p.len()];
    let log_needs = needs.iter().map(|&need| log(need)).collect();
    let mut fit = Fit {
        p,
        log_needs,
        kernel: Shares::default(),
        shares: zeros.clone(),
        crowding: zeros,
    };
    solve(&mut fit, &mut x, Approach::Nearest, NOISE, 300);
    let mut weights = weights(&x);
    normalize(&mut weights);
    weights
}

/// The Luce contract for agents listed by priority in `order`, with a tier ending at each of `ends`.
/// Rewards are in budgets. If the last tier is not to use up what is left for it, `keeps` the rest by a
/// reserve. The caller checks that the contract implements `p`.
pub(crate) fn luce_contract(
    order: &[usize],
    ends: &[usize],
    p: &[f64],
    rewards: &[f64],
    keeps: bool,
) -> Contract {
    let (mut weights, mut tiers) = (vec![1.0; p.len()], vec![0; p.len()]);
    let (mut start, mut reserve) = (0, 0.0);
    for (tier, &end) in (1..).zip(ends) {
        let members = &order[start..end];
        members.iter().for_each(|&i| tiers[i] = tier);
        let with_principal = keeps && end == order.len();
        if members.len() > 1 || with_principal {
            let left = if with_principal {
                all_fail(order[..start].iter().map(|&i| p[i]))
            } else {
                0.0
            };
            let [mut p, mut rewards] =
                [p, rewards].map(|all| members.iter().map(|&i| all[i]).collect::<Vec<f64>>());
            if with_principal {
                rewards.push((left - dot(&p, &rewards)).max(TINY));
                p.push(1.0);
            }
            let mut found = tier_weights(&p, &rewards, with_principal);
            if with_principal {
                reserve = found[members.len()] / sum(found[..members.len()].iter().copied());
                found.pop();
                normalize(&mut found);
            }
            members
                .iter()
                .zip(found)
                .for_each(|(&i, weight)| weights[i] = weight);
        }
        start = end;
    }
    Contract::luce(weights, tiers, reserve)
}
