//! How the agents respond to their expected pay at each outcome, and what that is worth to the principal.

use alloc::{vec, vec::Vec};

use super::MOST_STAGES;
use crate::numeric::{TINY, sqrt};
use crate::{Cost, Objective};

/// A number for each stage.
pub(super) type ByStage = [f64; MOST_STAGES];

pub(super) struct Contest<'a> {
    pub costs: &'a [&'a dyn Cost],
    pub objective: &'a dyn Objective,
    pub budget: f64,
    /// What paying the whole budget costs the principal.
    pub price: f64,
    /// For each pair, agent after agent.
    pub difficulties: Vec<f64>,
    /// For each stage.
    pub values: Vec<f64>,
}

/// One agent's way through the stages.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    /// The expected pay if the agent gets no further than this stage.
    pub pay: ByStage,
    /// What passing a stage adds to the agent's expected payoff.
    pub gain: ByStage,
    /// The chance of passing a stage, having reached it.
    pub chance: ByStage,
    /// The chance of reaching and passing a stage.
    pub passes: ByStage,
    /// The chance that a stage is the last one passed.
    pub stops: ByStage,
    /// The expected pay for this outcome and all later ones.
    pub owed: ByStage,
    /// The derivatives of `passes` and `owed` in each step of the pay.
    pub passes_by_step: [ByStage; MOST_STAGES],
    pub owed_by_step: [ByStage; MOST_STAGES],
}

/// Returns the smaller of a reward and the `ceiling` that buys certain success, with its derivative in the reward.
/// The corner between the two is rounded over the part `rounding` of the ceiling, so that Newton's method can pass it.
fn capped(reward: f64, ceiling: f64, rounding: f64) -> (f64, f64) {
    if rounding == 0.0 || reward < f64::EPSILON * ceiling {
        return (reward.min(ceiling), f64::from(reward < ceiling));
    }
    // In units of the ceiling, the result x solves (reward − x)(1 − x) = rounding² x.
    let (part, square) = (reward / ceiling, rounding * rounding);
    let root = sqrt((part - 1.0) * (part - 1.0) + square * (2.0 * part + 2.0 + square));
    let x = 2.0 * part / (part + 1.0 + square + root);
    (x * ceiling, (1.0 - x) / root)
}

impl Contest<'_> {
    pub fn stages(&self) -> usize {
        self.values.len()
    }

    pub fn pairs(&self) -> usize {
        self.difficulties.len()
    }

    /// Returns an agent's best responses, by backward induction. `steps` say how much more each outcome pays than the one before.
    pub fn path(&self, agent: usize, steps: &[f64], rounding: f64) -> Path {
        let (stages, cost, mut path) = (self.stages(), self.costs[agent], Path::default());
        // The derivatives of the logarithm of each chance in each step.
        let mut log_slopes = [ByStage::default(); MOST_STAGES];
        // What having reached the next stage is worth to the agent, beyond its pay so far.
        let (mut prospect, mut prospect_by_step) = (0.0, ByStage::default());
        for k in (0..stages).rev() {
            let scale = self.difficulties[agent * stages + k] / self.budget;
            let gain = (steps[k] + prospect).max(0.0);
            let (reward, reward_slope) = capped(gain / scale, cost.marginal(1.0), rounding);
            let chance = cost.effort(reward);
            let log_slope = if chance > 0.0 {
                reward_slope / (scale * reward * cost.elasticity(chance)).max(TINY)
            } else {
                0.0
            };
            prospect = chance * gain - scale * cost.cost(chance);
            prospect_by_step[k] = 1.0;
            for m in k..stages {
                log_slopes[k][m] = log_slope * prospect_by_step[m];
                prospect_by_step[m] *= chance * (1.0 + (gain - scale * reward) * log_slope);
            }
            (path.gain[k], path.chance[k]) = (gain, chance);
        }
        let (mut passes, mut pay, mut log_slope) = (1.0, 0.0, ByStage::default());
        for k in 0..stages {
            (passes, pay) = (passes * path.chance[k], pay + steps[k]);
            (path.passes[k], path.pay[k]) = (passes, pay);
            for m in 0..stages {
                log_slope[m] += log_slopes[k][m];
                path.passes_by_step[k][m] = passes * log_slope[m];
            }
        }
        // Whoever passes a stage gets its pay, and each later step that it goes on to earn.
        let (mut later, mut later_by_step) = (0.0, ByStage::default());
        for k in (0..stages).rev() {
            let next = if k + 1 < stages {
                path.chance[k + 1]
            } else {
                0.0
            };
            path.stops[k] = path.passes[k] * (1.0 - next);
            path.owed[k] = path.passes[k] * path.pay[k] + later;
            later += path.passes[k] * steps[k];
            for (m, later_slope) in later_by_step[..stages].iter_mut().enumerate() {
                let (slope, passes) = (path.passes_by_step[k][m], path.passes[k]);
                path.owed_by_step[k][m] =
                    slope * path.pay[k] + passes * f64::from(m <= k) + *later_slope;
                *later_slope += slope * steps[k] + passes * f64::from(m == k);
            }
        }
        path
    }

    /// Returns every agent's path, given the steps of all pairs.
    pub fn paths(&self, steps: &[f64], rounding: f64) -> Vec<Path> {
        let rows = steps.chunks(self.stages()).enumerate();
        rows.map(|(agent, steps)| self.path(agent, steps, rounding))
            .collect()
    }

    /// Returns the exact paths for the expected `pay` of all pairs.
    pub fn paths_for_pay(&self, pay: &[f64]) -> Vec<Path> {
        let step = |pair: usize| {
            pay[pair]
                - if pair.is_multiple_of(self.stages()) {
                    0.0
                } else {
                    pay[pair - 1]
                }
        };
        self.paths(&Vec::from_iter((0..pay.len()).map(step)), 0.0)
    }

    /// Lists one of the paths' numbers for all pairs.
    pub fn by_pair(&self, paths: &[Path], number: fn(&Path) -> &ByStage) -> Vec<f64> {
        paths
            .iter()
            .flat_map(|path| &number(path)[..self.stages()])
            .copied()
            .collect()
    }

    pub fn finishes(&self, paths: &[Path]) -> Vec<f64> {
        paths
            .iter()
            .map(|path| path.passes[self.stages() - 1])
            .collect()
    }

    /// Returns what the paths are worth before paying, and its derivative in each agent's chance of finishing, without the stages' own values.
    pub fn worth(&self, paths: &[Path]) -> (f64, Vec<f64>) {
        let mut slopes = vec![0.0; paths.len()];
        let of_finishes = self
            .objective
            .value_and_gradient(&self.finishes(paths), &mut slopes);
        let of_stages = paths
            .iter()
            .flat_map(|path| path.passes.iter().zip(&self.values));
        (
            of_finishes + of_stages.map(|(passes, value)| passes * value).sum::<f64>(),
            slopes,
        )
    }

    /// Returns the price of the expected pay.
    pub fn charge(&self, paths: &[Path]) -> f64 {
        self.price * paths.iter().map(|path| path.owed[0]).sum::<f64>()
    }

    pub fn net_value(&self, paths: &[Path]) -> f64 {
        self.worth(paths).0 - self.charge(paths)
    }
}
