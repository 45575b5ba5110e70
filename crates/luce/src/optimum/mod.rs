//! The optimal contract.
//!
//! The search runs over efforts, not contracts. A point of the frontier is a chain of tiers that
//! each use up their budget, so no equilibrium has to be solved and tiers come out exactly. The
//! weights are recovered once, at the end. Under a price on pay, the last tier may leave a reserve.

mod ascent;
mod bound;
mod break_even;
mod certificate;
mod chain;
mod face;
mod piece_rate;
mod priced;
mod raise;
mod starts;

use alloc::{vec, vec::Vec};

use crate::contract::normalize;
use crate::error::positive;
use crate::numeric::{Sum, ranking};
use crate::tolerance::{EQUILIBRIUM, OVERREACH, PROOF_GAP, REAL_CHANGE, RECOVERED};
use crate::{Contract, Error, Objective, Team, equilibrium};
use ascent::Point;
use chain::Problem;
use priced::{Unscaled, drop_unpaid};

/// The best contract found, with the equilibrium that the principal wants from it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Optimum {
    /// Each agent's chance of success.
    pub p: Vec<f64>,
    /// The principal's value.
    pub value: f64,
    /// The contract. A Luce contract's tiers count from 1 and its weights sum to 1 in each. It has a
    /// reserve only under a price on pay, and is a piece rate of nothing where paying is not worth it.
    pub contract: Contract,
    /// True where the optimum is proved global; otherwise it is the best of several searches.
    pub proved: bool,
    /// No contract is worth more than this, and no piece rate where that was sought. Absent where
    /// no limit is known.
    pub bound: Option<f64>,
    /// How far the bound is above the value, as a part of the value: 1e-6 is a millionth. Absent where
    /// there is no bound, or where the value is 0 and the bound is not.
    #[cfg_attr(feature = "serde", serde(default))]
    #[cfg_attr(feature = "typescript", tsify(optional, type = "number | null"))]
    pub gap: Option<f64>,
    /// Whether agents who drift toward their best responses return to `p` after a small push.
    pub stable: bool,
    /// The largest distance of an effort from its best response.
    pub residual: f64,
}

impl Team<'_> {
    /// The best Luce contract, which is the best of all contracts (Corollary 2).
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] names a budget that is not above 0, the field of an objective that does not
    /// fit the team, or a price of pay so large that the budget's worth overflows. It also refuses an
    /// objective that turns out to prefer less effort. [`Error::NotConverged`] if no search ended at a contract.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, StandardObjective, Team};
    /// let costs = [2.0, 3.0].map(StandardCost::quadratic);
    /// let lopsided = StandardObjective::Linear { values: vec![4.0, 1.0] };
    /// let best = Team::new(&costs)?.optimize(1.0, &lopsided)?;
    /// assert_eq!(best.contract, Contract::Luce { weights: vec![1.0, 1.0], tiers: vec![1, 2] });
    /// assert!(best.proved);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn optimize(&self, budget: f64, objective: &dyn Objective) -> Result<Optimum, Error> {
        self.best_contract(budget, objective, Some(bound::WORK))
    }

    /// The same without the search for a bound, which can take a tenth of a second and now and then
    /// meets a better contract. Only a proved optimum has a bound.
    ///
    /// # Errors
    ///
    /// It fails in the same cases as [`optimize`](Self::optimize).
    pub fn optimize_without_bound(
        &self,
        budget: f64,
        objective: &dyn Objective,
    ) -> Result<Optimum, Error> {
        self.best_contract(budget, objective, None)
    }

    /// The optimal efforts, quickly. The search for a bound now and then meets better ones than the
    /// climbs do, and does so early, so a tenth of its work is included. A hundredth can stop just short of them.
    pub(crate) fn optimal_efforts(
        &self,
        budget: f64,
        objective: &dyn Objective,
    ) -> Option<Vec<f64>> {
        let work = (self.len() <= bound::MOST_AGENTS).then_some(bound::WORK / 10);
        let best = self.best_contract(budget, objective, work);
        best.ok().map(|best| best.p)
    }

    fn best_contract(
        &self,
        budget: f64,
        objective: &dyn Objective,
        work: Option<usize>,
    ) -> Result<Optimum, Error> {
        self.check_goal(budget, objective)?;
        let certain = self.is_certain() && objective.is_certain();
        let finish = |(p, contract): (Vec<f64>, Contract), proved: bool, limit: Option<f64>| {
            check_rise(objective, &p)?;
            let residual = self.residual(budget, &contract, &p);
            if residual > RECOVERED {
                return Err(Error::NotConverged {
                    goal: "the optimal weights",
                });
            }
            let value = self.net_value(budget, &contract, objective, &p);
            let stable = equilibrium::is_stable(&self.costs, budget, &contract, &p);
            let bound = limit
                .filter(|limit| certain && limit.is_finite())
                .map(|limit| limit.max(value));
            Ok(Optimum {
                value,
                p,
                contract,
                proved: proved && certain,
                bound,
                gap: relative_gap(value, bound),
                stable,
                residual,
            })
        };
        let utmost = || objective.value(&vec![1.0; self.len()]);
        if let Some(shares) = self.sure_thing(budget, objective) {
            return finish(sure_contract(shares), true, Some(utmost()));
        }
        let (problem, unscaled) = (Problem::new(self, budget), Unscaled(objective));
        let objective = if problem.price > 0.0 {
            &unscaled
        } else {
            objective
        };
        let contract_of = |point: Point| {
            if point.chain.p.iter().all(|&p| p == 0.0) {
                let nothing = point.chain.p;
                (nothing.clone(), Contract::PieceRate { shares: nothing })
            } else {
                problem.contract(drop_unpaid(&problem, objective, point))
            }
        };
        let (found, proved) = starts::search(&problem, objective)?;
        match work.filter(|_| certain && !proved) {
            Some(work) => {
                let (best, limit) = bound::bound(&problem, objective, found.clone(), work);
                // The bound also holds beside the first point, should a better one's weights not converge.
                finish(contract_of(best), false, Some(limit))
                    .or_else(|_| finish(contract_of(found), false, Some(limit)))
            }
            None => {
                let value = proved.then(|| objective.value(&found.chain.p) - found.charge);
                finish(
                    contract_of(found),
                    proved,
                    value.map(|value| (value + PROOF_GAP * value.abs()).min(utmost())),
                )
            }
        }
    }

    /// An equilibrium and its Luce contract in which nobody does less than at `p` and somebody does
    /// more (Theorems 1 and 2). None if `p` is already maximal.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the budget is not a finite number above 0, if `p` does not hold one
    /// probability for each agent, or if the budget cannot buy those efforts. [`Error::NotConverged`]
    /// if higher efforts were found, but no contract for them.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// // Paying each winner half of the budget gets the efforts 0.25, and a Luce contract gets more.
    /// let (p, _contract) = Team::new(&costs)?.dominating(1.0, &[0.25, 0.25])?.unwrap();
    /// assert!(p[0] >= 0.25 && p[1] >= 0.25 && p[0] + p[1] > 0.7);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn dominating(
        &self,
        budget: f64,
        p: &[f64],
    ) -> Result<Option<(Vec<f64>, Contract)>, Error> {
        self.check_efforts("p", p)?;
        // An equilibrium is known only to its residual, which can put it just outside the set.
        let lowered: Vec<f64> = p
            .iter()
            .map(|&p| {
                if p < 1.0 {
                    (p - EQUILIBRIUM).max(0.0)
                } else {
                    p
                }
            })
            .collect();
        positive("budget", budget)?;
        if self.least_budget(&lowered)? > budget * (1.0 + OVERREACH) {
            return Err(Error::invalid(
                "p",
                "must hold efforts that the budget can implement",
            ));
        }
        let problem = Problem::new(self, budget).at_price(0.0);
        let (raised, contract) = problem.contract(raise::raise(&problem, p));
        let gains = || raised.iter().zip(p).map(|(new, old)| new - old);
        if gains().all(|gain| gain <= REAL_CHANGE) {
            return Ok(None);
        }
        if gains().any(|gain| gain < -REAL_CHANGE)
            || self.residual(budget, &contract, &raised) > RECOVERED
        {
            return Err(Error::NotConverged {
                goal: "a dominating contract",
            });
        }
        Ok(Some((raised, contract)))
    }

    /// The rewards, in budgets, that buy certain success from the cheapest agents, if that already
    /// gives the principal all there is to get.
    fn sure_thing(&self, budget: f64, objective: &dyn Objective) -> Option<Vec<f64>> {
        let everyone = vec![1.0; self.len()];
        let ceilings = self.rewards(&everyone);
        if self.pay_price > 0.0 || ceilings.iter().all(|&ceiling| ceiling > budget) {
            return None;
        }
        let (mut shares, mut spent) = (vec![0.0; self.len()], Sum::default());
        for i in ranking(self.len(), &|i| -ceilings[i]) {
            spent.add(ceilings[i]);
            if spent.total() <= budget * (1.0 + 4.0 * f64::EPSILON) {
                shares[i] = (ceilings[i] / budget).max(f64::MIN_POSITIVE);
            }
        }
        let p: Vec<f64> = shares.iter().map(|&share| f64::from(share > 0.0)).collect();
        let enough = p == everyone || objective.score(&p, &mut vec![0.0; p.len()]) == f64::INFINITY;
        enough.then_some(shares)
    }
}

fn relative_gap(value: f64, bound: Option<f64>) -> Option<f64> {
    let gap = bound? - value;
    Some(if gap == 0.0 { 0.0 } else { gap / value.abs() }).filter(|gap| gap.is_finite())
}

/// Refuses an objective, seen to rise only at samples, that prefers less effort than the result `p`.
fn check_rise(objective: &dyn Objective, p: &[f64]) -> Result<(), Error> {
    /// The first so many agents are lowered one at a time.
    const MOST_LOWERED: usize = 64;
    /// A value can be a small difference of large terms, so only a clear fall counts.
    const ROUNDING: f64 = 1e-9;
    if objective.is_certain() {
        return Ok(());
    }
    let value = objective.value(p);
    let margin = ROUNDING * (value.abs() + objective.value(&vec![1.0; p.len()]).abs());
    let alone = (0..p.len().min(MOST_LOWERED)).map(|i| i..i + 1);
    for group in alone.chain(core::iter::once(0..p.len())) {
        for part in [0.99, 0.5, 0.0] {
            let mut lower = p.to_vec();
            lower[group.clone()].iter_mut().for_each(|p| *p *= part);
            if objective.value(&lower) > value + margin {
                return Err(Error::invalid(
                    "objective",
                    "must rise in every effort, but is worth more with less effort than the budget buys",
                ));
            }
        }
    }
    Ok(())
}

/// The efforts and the Luce contract in which those with one of `shares` are sure to succeed.
fn sure_contract(mut shares: Vec<f64>) -> (Vec<f64>, Contract) {
    let p: Vec<f64> = shares.iter().map(|&share| f64::from(share > 0.0)).collect();
    let idle = p.iter().filter(|&&p| p == 0.0).count() as f64;
    normalize(&mut shares);
    shares
        .iter_mut()
        .filter(|weight| **weight == 0.0)
        .for_each(|weight| *weight = 1.0 / idle);
    let tiers = p.iter().map(|&p| if p > 0.0 { 1 } else { 2 }).collect();
    (
        p,
        Contract::Luce {
            weights: shares,
            tiers,
        },
    )
}
