//! The best piece rate, which promises each agent a fixed share of the budget for success.

mod climb;
mod knapsack;
mod lagrangian;
mod starts;

use alloc::{vec, vec::Vec};

use super::break_even::{can_fall_to_nothing, make_profitable};
use super::chain::{Problem, TRIFLE};
use super::priced::Unscaled;
use super::{Optimum, check_rise, relative_gap};
use crate::numeric::distance;
use crate::tolerance::PROOF_GAP;
use crate::{Contract, Cost, Error, Objective, Shape, Team};
pub(super) use climb::Division;
use climb::climb;
pub(super) use starts::generous_groups;

const SCOUTING_STEPS: usize = 8;
const FULL_STEPS: usize = 3000;

/// How many of the scouted starts are climbed to the top.
const FINALISTS: usize = 5;

/// Scouts whose efforts all agree this closely are taken to be on their way to the same peak.
const SAME_PEAK: f64 = 0.01;

impl Team<'_> {
    /// The best piece rate that the budget can always pay.
    ///
    /// It is proved best for a linear objective and costs with `p c'' ≥ c'`, where the problem is
    /// concave. Otherwise it is the best of several searches.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] in the same cases as [`optimize`](Self::optimize).
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, StandardObjective, Team};
    /// let costs = [2.0, 3.0].map(StandardCost::quadratic);
    /// let successes = StandardObjective::Linear { values: vec![1.0; 2] };
    /// // The best piece rate offers the whole budget to the agent with the lower cost.
    /// let best = Team::new(&costs)?.best_piece_rate(1.0, &successes)?;
    /// assert!((best.value - 0.5).abs() < 1e-9);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn best_piece_rate(
        &self,
        budget: f64,
        objective: &dyn Objective,
    ) -> Result<Optimum, Error> {
        self.check_goal(budget, objective)?;
        let problem = Problem::new(self, budget);
        let (shares, proved) = match self.sure_thing(budget, objective) {
            Some(shares) => (shares, true),
            None if self.pay_price > 0.0 => best_shares(&problem, &Unscaled(objective)),
            None => best_shares(&problem, objective),
        };
        let p: Vec<f64> = self
            .costs
            .iter()
            .zip(&shares)
            .map(|(cost, share)| cost.effort(budget * share))
            .collect();
        check_rise(objective, &p)?;
        let contract = Contract::PieceRate { shares };
        let value = self.net_value(budget, &contract, objective, &p);
        let proved = proved && self.is_certain() && objective.is_certain();
        let bound = proved.then_some(value + PROOF_GAP * value.abs());
        Ok(Optimum {
            value,
            p,
            contract,
            proved,
            bound,
            gap: relative_gap(value, bound),
            stable: true,
            residual: 0.0,
        })
    }
}

/// Returns the shares of the best piece rate found, and whether it is proved to be the best.
fn best_shares(problem: &Problem<'_>, objective: &dyn Objective) -> (Vec<f64>, bool) {
    let agents = problem.costs.len();
    let is_priced = problem.price > 0.0;
    let is_convex = |cost: &&dyn Cost| cost.is_steep() && (cost.is_regular() || !is_priced);
    let is_concave = objective.shape() == Shape::Linear && problem.costs.iter().all(is_convex);
    let (best, proved) = if is_concave {
        let (peak, rested) = climb(
            problem,
            objective,
            starts::even(problem, objective),
            FULL_STEPS,
        );
        (Some(peak), rested)
    } else if is_priced {
        let found = [
            super::starts::piece_rate_beside_optimum(problem, objective),
            from_best_without_price(problem, objective),
        ];
        (best_of(found.into_iter().flatten()), false)
    } else {
        (search(problem, objective), agents == 1)
    };
    let nothing = vec![0.0; agents];
    match best {
        Some(best) if !is_priced || best.score - TRIFLE > objective.value(&nothing) => {
            (best.without_traces(problem), proved)
        }
        _ => (nothing, false),
    }
}

/// Climbs from many starts, and returns the best piece rate reached. Returns `None` if pay has a
/// price and no start led to a gain.
///
/// Most of a climb's steps only sharpen its last digits. So every start gets a few steps, and only the
/// best results are climbed to the top.
pub(super) fn search(problem: &Problem<'_>, objective: &dyn Objective) -> Option<Division> {
    let starts = starts::all(problem, objective).into_iter();
    let mut scouted: Vec<Division> = starts
        .filter_map(|start| scout(problem, objective, start))
        .collect();
    scouted.sort_by(|a, b| b.score.total_cmp(&a.score));
    scouted.dedup_by(|a, b| distance(&a.p, &b.p) < SAME_PEAK);
    let finalists = scouted.into_iter().take(FINALISTS);
    best_of(finalists.map(|start| climb(problem, objective, start, FULL_STEPS).0))
}

/// Climbs from the piece rate that would be best if pay were free. Near the break-even price, the other
/// starts can all be given up before they reach the group that is worth paying.
fn from_best_without_price(problem: &Problem<'_>, objective: &dyn Objective) -> Option<Division> {
    if !can_fall_to_nothing(problem, objective) {
        return None;
    }
    let free = search(&problem.at_price(0.0), objective)?;
    climb_from(problem, objective, &free.shares)
}

/// Climbs from the piece rate that offers `rewards`, lowered to fit the budget if they must be.
pub(super) fn climb_from(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    rewards: &[f64],
) -> Option<Division> {
    let start = Division::fitted(problem, objective, rewards);
    let start = scout(problem, objective, start)?;
    Some(climb(problem, objective, start, FULL_STEPS).0)
}

pub(super) fn best_of(divisions: impl Iterator<Item = Division>) -> Option<Division> {
    divisions.max_by(|a, b| a.score.total_cmp(&b.score))
}

/// Takes the first few steps from `start`. Returns `None` if it leads only to paying nothing.
fn scout(problem: &Problem<'_>, objective: &dyn Objective, start: Division) -> Option<Division> {
    let few_steps = |problem: &Problem<'_>, start: Division| {
        let rescored = Division::new(problem, objective, start.shares);
        climb(problem, objective, rescored, SCOUTING_STEPS).0
    };
    let start = make_profitable(problem, objective, start, few_steps)?;
    Some(few_steps(problem, start))
}
