//! What a contract brings about: the search for its equilibria, helped by the search for the optimum.

use core::cell::LazyCell;

use crate::accounts::conditional_shares;
use crate::numeric::sum;
use crate::tolerance::NOISE;
use crate::{Contract, Equilibria, Error, Objective, Team, equilibrium};

impl Team<'_> {
    /// The equilibria of `contract`, the best for `objective` first.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] names a budget that is not above 0, or the field of the contract or the
    /// objective that does not fit the team. [`Error::Limit`] is for a table of too many agents, and
    /// [`Error::NotConverged`] for a search that found no equilibrium.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Contract, StandardCost, StandardObjective, Team};
    /// // Nearly linear costs let either agent drive the other out.
    /// let costs = [StandardCost::Power { scale: 1.01, exponent: 1.05 }; 2];
    /// let any_success = StandardObjective::AtLeast { k: 1 };
    /// let found = Team::new(&costs)?.equilibria(1.0, &Contract::equal_split(2), &any_success)?;
    /// assert!(found.exhaustive);
    /// assert_eq!(found.equilibria.iter().map(|one| one.stable).collect::<Vec<_>>(), [true, true, false]);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn equilibria(
        &self,
        budget: f64,
        contract: &Contract,
        objective: &dyn Objective,
    ) -> Result<Equilibria, Error> {
        self.check_goal(budget, objective)?;
        contract.check(self.len())?;
        // Under a contract near the optimal one, the best equilibrium lies near the optimal efforts.
        // It can be unstable, and then few other starts lead to it.
        let optimal = LazyCell::new(|| self.optimal_efforts(budget, objective));
        let value = |p: &[f64]| self.net_value(budget, contract, objective, p);
        let mut found = equilibrium::find(&self.costs, budget, contract, &value, &|| {
            (*optimal).clone()
        })?;
        found.exhaustive &= self.is_certain();
        Ok(found)
    }

    /// The principal's value of the efforts `p` under `contract`: the objective less the price of the pay.
    pub(crate) fn net_value(
        &self,
        budget: f64,
        contract: &Contract,
        objective: &dyn Objective,
        p: &[f64],
    ) -> f64 {
        if self.pay_price == 0.0 {
            return objective.value(p);
        }
        let [success, failure] = conditional_shares(contract, p);
        let paid = sum((0..p.len()).map(|i| p[i] * success[i] + (1.0 - p[i]) * failure[i]));
        let (value, charge) = (objective.value(p), self.pay_price * budget * paid);
        // Where the pay costs exactly what it brings, only rounding is left of the difference.
        if (value - charge).abs() < NOISE * charge {
            0.0
        } else {
            value - charge
        }
    }
}
