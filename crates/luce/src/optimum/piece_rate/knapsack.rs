//! Dividing a budget among agents whose gains add up, by dynamic programming over a grid of shares.
//!
//! Rising returns give such a sum many peaks, one for each group that could be paid. The grid finds
//! the right peak, and a climb then finds its top.

use alloc::{vec, vec::Vec};

use crate::numeric::ranking;
use crate::tolerance::SHARE_ROUNDING;

/// The work grows with the agents, so in a larger crowd only so many take part.
pub(super) const MOST_AGENTS: usize = 400;

/// The cells in the budget. It has many divisors, so that round costs fall on the grid.
const CELLS: usize = 120;

/// A plan that falls short of the best by this part of it may be better once it is climbed.
const NEAR_BEST: f64 = 0.03;
const MOST_DIVISIONS: usize = 6;

/// Shares for the agents so far, as the last one's and the plan that it extends.
#[derive(Clone, Copy)]
struct Plan {
    spent: f64,
    gain: f64,
    share: f64,
    earlier_cell: usize,
}

/// A share that an agent could be given, and its gain.
struct Offer {
    share: f64,
    gain: f64,
}

fn cell_of(spent: f64) -> usize {
    ((spent - SHARE_ROUNDING) * CELLS as f64 + 1.0) as usize
}

/// For each cell of spending, the best way to extend one of `plans` with one of `offers`. Plans keep
/// their exact spending, so that shares off the grid still fit the budget exactly where they can.
fn extend(plans: &[Option<Plan>], offers: &[Offer]) -> Vec<Option<Plan>> {
    let mut extended: Vec<Option<Plan>> = vec![None; CELLS + 1];
    let mut cheaper_gain = f64::NEG_INFINITY;
    for (earlier_cell, plan) in plans.iter().enumerate() {
        let Some(plan) = plan.filter(|plan| plan.gain > cheaper_gain) else {
            continue;
        };
        cheaper_gain = plan.gain;
        for offer in offers {
            let (spent, gain) = (plan.spent + offer.share, plan.gain + offer.gain);
            let Some(slot) = extended.get_mut(cell_of(spent)) else {
                break;
            };
            if slot.is_none_or(|rival| gain > rival.gain) {
                *slot = Some(Plan {
                    spent,
                    gain,
                    share: offer.share,
                    earlier_cell,
                });
            }
        }
    }
    extended
}

struct Division {
    shares: Vec<f64>,
    gain: f64,
}

/// Gives all that a plan leaves, which is seldom a whole number of cells, to whoever gains most.
fn topped_up(mut shares: Vec<f64>, plan: Plan, gain: &dyn Fn(usize, f64) -> f64) -> Division {
    let left = (1.0 - plan.spent).max(0.0);
    let rises = (0..shares.len()).map(|i| (i, gain(i, shares[i] + left) - gain(i, shares[i])));
    let (keenest, rise) = rises.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    shares[keenest] += left;
    Division {
        shares,
        gain: plan.gain + rise,
    }
}

/// The shares with the greatest total of `gain(agent, share)`, and those of other groups that come
/// near it. No agent gains beyond its ceiling.
pub(super) fn divisions(ceilings: &[f64], gain: &dyn Fn(usize, f64) -> f64) -> Vec<Vec<f64>> {
    if ceilings.len() <= MOST_AGENTS {
        return among_all(ceilings, gain);
    }
    // An agent's promise is its best gain for a unit of budget, among a few shares that the grid could give it.
    let promise = |i: usize| {
        let shares =
            [1, 4, 15, 60, CELLS].map(|cells| ceilings[i].min(cells as f64 / CELLS as f64));
        shares
            .map(|share| gain(i, share) / share)
            .into_iter()
            .fold(f64::MIN, f64::max)
    };
    let promises: Vec<f64> = (0..ceilings.len()).map(promise).collect();
    let mut chosen = ranking(ceilings.len(), &|i| promises[i]);
    chosen.truncate(MOST_AGENTS);
    chosen.sort_unstable();
    let own_ceilings: Vec<f64> = chosen.iter().map(|&i| ceilings[i]).collect();
    let for_everyone = |own: Vec<f64>| {
        let mut shares = vec![0.0; ceilings.len()];
        chosen
            .iter()
            .zip(own)
            .for_each(|(&i, share)| shares[i] = share);
        shares
    };
    let found = among_all(&own_ceilings, &|k, share| gain(chosen[k], share));
    found.into_iter().map(for_everyone).collect()
}

fn among_all(ceilings: &[f64], gain: &dyn Fn(usize, f64) -> f64) -> Vec<Vec<f64>> {
    let nothing = Plan {
        spent: 0.0,
        gain: 0.0,
        share: 0.0,
        earlier_cell: 0,
    };
    let mut stages = vec![vec![Some(nothing)]];
    for (i, &ceiling) in ceilings.iter().enumerate() {
        let grid = (0..=CELLS).map(|cell| cell as f64 / CELLS as f64);
        let shares = grid.take_while(|&share| share < ceiling).chain([ceiling]);
        let offer = |share: f64| Offer {
            share,
            gain: gain(i, share),
        };
        let offers: Vec<Offer> = shares.map(offer).collect();
        stages.push(extend(&stages[i], &offers));
    }
    let shares_of = |mut cell: usize| {
        let mut shares = vec![0.0; ceilings.len()];
        for (i, stage) in stages[1..].iter().enumerate().rev() {
            let plan = stage[cell].unwrap_or(nothing);
            (shares[i], cell) = (plan.share, plan.earlier_cell);
        }
        shares
    };
    let last = stages[ceilings.len()].iter().enumerate();
    let plans = last.filter_map(|(cell, plan)| Some((shares_of(cell), (*plan)?)));
    let mut found: Vec<Division> = plans
        .map(|(shares, plan)| topped_up(shares, plan, gain))
        .collect();
    found.sort_by(|a, b| b.gain.total_cmp(&a.gain));
    let least = (1.0 - NEAR_BEST) * found[0].gain;
    let mut divisions: Vec<Vec<f64>> = Vec::new();
    for Division { shares, gain } in found {
        let pays_alike =
            |other: &Vec<f64>| (other.iter().zip(&shares)).all(|(a, b)| (*a > 0.0) == (*b > 0.0));
        if gain >= least && divisions.len() < MOST_DIVISIONS && !divisions.iter().any(pays_alike) {
            divisions.push(shares);
        }
    }
    divisions
}
