//! From the expected pay that a climb has found to the contract that offers it.
//!
//! The groups whose limits are met form a chain, and each link of it is a tier. Within a tier, one set of weights pays
//! each pair what it should get.

use alloc::{vec, vec::Vec};

use libm::{exp, log};

use super::StageContract;
use super::contest::{Contest, Path};
use super::contract::Tier;
use super::limits::chain;
use super::newton::find_root;
use crate::numeric::TINY;

/// Splits the pairs that are to be paid into tiers, and says whether the last tier leaves money over. A tier ends
/// where its pay is within the part `tolerance` of what it can be paid when no higher tier occurs.
fn tiers_of(
    paths: &[Path],
    stages: usize,
    is_paid: &[bool],
    tolerance: f64,
) -> (Vec<Vec<usize>>, bool) {
    let (mut tiers, mut members) = (Vec::new(), Vec::new());
    let (mut not_yet, mut owed, mut limit) = (vec![1.0; paths.len()], 0.0, 0.0);
    for (agent, k) in chain(paths, stages)
        .into_iter()
        .filter(|&(agent, k)| is_paid[agent * stages + k])
    {
        let rivals: f64 = (0..paths.len())
            .filter(|&other| other != agent)
            .map(|other| not_yet[other])
            .product();
        let path = &paths[agent];
        (owed, limit) = (
            owed + path.stops[k] * path.pay[k],
            limit + path.stops[k] * rivals,
        );
        not_yet[agent] -= path.stops[k];
        members.push(agent * stages + k);
        if owed > (1.0 - tolerance) * limit {
            tiers.push(core::mem::take(&mut members));
            (owed, limit) = (0.0, 0.0);
        }
    }
    let has_reserve = !members.is_empty();
    tiers.extend(has_reserve.then_some(members));
    (tiers, has_reserve)
}

/// Returns the weights with which a tier's members get their `pay`.
fn weights_for(
    tier: &Tier<'_>,
    pay: &[f64],
    stops: &[f64],
    can_give: &dyn Fn(usize) -> bool,
) -> Vec<f64> {
    /// No step multiplies a weight by more than e to this power.
    const LONGEST_STEP: f64 = 2.0;
    let wanted: Vec<f64> = tier.members.iter().map(|&pair| log(pay[pair])).collect();
    // Without a reserve only the ratios matter. The member who is owed most then keeps its weight, and gets what the others leave.
    // If possible, that is one who `can_give` up a little.
    let owed = |k: &usize| {
        let pair = tier.members[*k];
        pay[pair] * stops[pair] * if can_give(pair) { 1.0 } else { 1e-3 }
    };
    let fixed = (0..wanted.len())
        .max_by(|a, b| owed(a).total_cmp(&owed(b)))
        .filter(|_| tier.reserve == 0.0);
    let weights = |logs: &[f64]| Vec::from_iter(logs.iter().map(|&log| exp(log)));
    let misses = |logs: &[f64]| {
        let shares = tier.shares(&weights(logs), stops);
        let miss = |k: usize| {
            (if Some(k) == fixed {
                logs[k]
            } else {
                log(shares[k].max(TINY))
            }) - wanted[k]
        };
        (0..logs.len()).map(miss).collect()
    };
    let mut logs = wanted.clone();
    find_root(&mut logs, LONGEST_STEP, &misses);
    weights(&logs)
}

impl Contest<'_> {
    /// An agent who is paid just enough to be sure of a stage stands on a corner, where the least underpayment can
    /// destroy the equilibrium. Returns the factor that puts its pay safely past the corner, or 1 if it is at none.
    fn margin_for_certainty(&self, agent: usize, path: &Path, tolerance: f64) -> f64 {
        const SAFETY: f64 = 1e-7;
        let ceiling = self.costs[agent].marginal(1.0) / self.budget;
        let needed = |k: usize| {
            (1.0 + SAFETY) * ceiling * self.difficulties[agent * self.stages() + k] / path.gain[k]
        };
        (0..self.stages())
            .map(needed)
            .filter(|&factor| factor < 1.0 + SAFETY + tolerance)
            .fold(1.0, f64::max)
    }

    /// Returns the contract for these `steps` of pay, and the pay that it should offer. What the barrier has left of a step, of a
    /// chance of failing or of a group's room counts as 0 if it is below the part `tolerance`.
    pub(super) fn contract_for(&self, steps: &[f64], tolerance: f64) -> (StageContract, Vec<f64>) {
        let (stages, mut steps) = (self.stages(), steps.to_vec());
        let margins: Vec<f64> = (self.paths(&steps, 0.0).iter().enumerate())
            .map(|(agent, path)| self.margin_for_certainty(agent, path, tolerance))
            .collect();
        (0..steps.len()).for_each(|pair| steps[pair] *= margins[pair / stages]);
        let rough = self.paths(&steps, 0.0);
        let mut pay = self.by_pair(&rough, |path| &path.pay);
        // An outcome is treated as the one before it if it pays no more, or if the agent never stops there.
        let mut is_own = vec![true; pay.len()];
        for pair in 0..pay.len() {
            let (path, k) = (&rough[pair / stages], pair % stages);
            let before = if k == 0 { 0.0 } else { pay[pair - 1] };
            if pay[pair] - before <= tolerance * path.gain[k]
                || k + 1 < stages && path.chance[k + 1] > 1.0 - tolerance
            {
                (pay[pair], is_own[pair]) = (before, false);
            }
        }
        // Outcomes that are treated alike are one pair here, which occurs when any of them does.
        let mut paths = self.paths_for_pay(&pay);
        for pair in (0..pay.len())
            .rev()
            .filter(|&pair| !is_own[pair] && pair % stages > 0)
        {
            let (stops, k) = (&mut paths[pair / stages].stops, pair % stages);
            stops[k - 1] += core::mem::take(&mut stops[k]);
        }
        let stops = self.by_pair(&paths, |path| &path.stops);
        let (groups, has_reserve) = tiers_of(&paths, stages, &is_own, tolerance);

        let (mut weights, mut tiers) = (
            vec![0.0; pay.len()],
            vec![groups.len().max(1) as u32; pay.len()],
        );
        let (mut not_higher, mut reserve) = (vec![1.0; paths.len()], 0.0);
        for (number, members) in (1..).zip(&groups) {
            let kept = f64::from(has_reserve && number as usize == groups.len());
            let found = weights_for(
                &Tier {
                    members,
                    reserve: kept,
                    not_higher: &not_higher,
                },
                &pay,
                &stops,
                &|pair| margins[pair / stages] == 1.0,
            );
            let total: f64 = found.iter().sum();
            reserve = kept / total;
            for (&pair, weight) in members.iter().zip(found) {
                (weights[pair], tiers[pair]) = (weight / total, number);
                not_higher[pair / stages] -= stops[pair];
            }
        }
        for pair in (0..pay.len()).filter(|&pair| !is_own[pair] && pair % stages > 0) {
            (weights[pair], tiers[pair]) = (weights[pair - 1], tiers[pair - 1]);
        }
        let contract = StageContract {
            weights: weights.chunks(stages).map(<[f64]>::to_vec).collect(),
            tiers: tiers.chunks(stages).map(<[u32]>::to_vec).collect(),
            reserve,
        };
        (contract, pay)
    }
}
