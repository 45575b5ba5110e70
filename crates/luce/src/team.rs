use alloc::{format, vec::Vec};
use core::fmt;

use crate::error::{each, not_negative, positive};
use crate::{AsCost, Cost, Error, Objective};

/// The most agents that a [`Team`] may have.
pub const MAX_AGENTS: usize = 100_000;

/// Agents with checked costs. Every question that the crate answers is a method of this type.
///
/// Make one with [`new`](Self::new). Then ask what a contract brings about with
/// [`equilibria`](Self::equilibria), which contract is best with [`optimize`](Self::optimize), or
/// which one gets the efforts that you want with [`implement`](Self::implement).
#[derive(Clone)]
pub struct Team<'a> {
    pub(crate) costs: Vec<&'a dyn Cost>,
    pub(crate) pay_price: f64,
}

impl fmt::Debug for Team<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Team")
            .field("agents", &self.len())
            .finish_non_exhaustive()
    }
}

impl<'a> Team<'a> {
    /// Takes one cost for each agent, all of one type or mixed as `dyn Cost`.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if there is no agent or a cost fails its [`check`](Cost::check), and
    /// [`Error::Limit`] past [`MAX_AGENTS`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [2.0, 3.0].map(StandardCost::quadratic);
    /// let team = Team::new(&costs)?;
    /// # Ok::<(), luce::Error>(())
    /// ```
    ///
    /// With a cost of your own:
    ///
    /// ```
    /// # use luce::{Cost, StandardCost, Team};
    /// struct Cubic;
    ///
    /// impl Cost for Cubic {
    ///     fn cost(&self, p: f64) -> f64 {
    ///         p * p * p
    ///     }
    ///     fn marginal(&self, p: f64) -> f64 {
    ///         3.0 * p * p
    ///     }
    /// }
    ///
    /// let costs: [Box<dyn Cost>; 2] = [Box::new(Cubic), Box::new(StandardCost::quadratic(2.0))];
    /// assert!(Team::new(&costs)?.is_small_budget(1.0));
    /// let team = Team::new([&Cubic as &dyn Cost, &StandardCost::quadratic(2.0)]).map(|team| format!("{team:?}"));
    /// assert_eq!(team?, "Team { agents: 2, .. }");
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn new<C: AsCost + ?Sized + 'a>(
        costs: impl IntoIterator<Item = &'a C>,
    ) -> Result<Self, Error> {
        let costs: Vec<&dyn Cost> = costs
            .into_iter()
            .take(MAX_AGENTS + 1)
            .map(AsCost::as_cost)
            .collect();
        if costs.is_empty() {
            return Err(Error::invalid("agents", "must hold at least one agent"));
        }
        if costs.len() > MAX_AGENTS {
            return Err(Error::Limit {
                path: "agents".into(),
                limit: "may hold at most 100,000 agents".into(),
            });
        }
        for (i, cost) in costs.iter().enumerate() {
            cost.check()
                .map_err(|error| error.within(&format!("agents[{i}].cost")))?;
        }
        Ok(Self {
            costs,
            pay_price: 0.0,
        })
    }

    /// The same agents, for a principal whose money has other uses. Every value and bound is then the
    /// objective less `pay_price` times the expected total pay. The paper's principal has a price of 0.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] at `payPrice`, unless it is finite and at least 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, StandardObjective, Team};
    /// let costs = [180.0, 140.0, 400.0].map(StandardCost::quadratic);
    /// let worth = StandardObjective::Linear { values: vec![150.0, 120.0, 120.0] };
    /// let team = Team::new(&costs)?.with_pay_price(1.0)?;
    /// let best = team.optimize(500.0, &worth)?;
    /// assert!(best.contract.reserve() > 0.0);
    /// // Most of that budget is never needed.
    /// assert_eq!(team.least_budget(&best.p)?.round(), 92.0);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn with_pay_price(self, pay_price: f64) -> Result<Self, Error> {
        not_negative("payPrice", pay_price)?;
        Ok(Self { pay_price, ..self })
    }

    /// Whether the paper's assumption holds: the budget cannot buy anyone's certain success.
    pub fn is_small_budget(&self, budget: f64) -> bool {
        self.costs.iter().all(|cost| budget < cost.marginal(1.0))
    }

    pub(crate) fn len(&self) -> usize {
        self.costs.len()
    }

    /// Whether results can rest on the costs' convexity and promises.
    pub(crate) fn is_certain(&self) -> bool {
        self.costs.iter().all(|cost| cost.is_certain())
    }

    pub(crate) fn check_goal(&self, budget: f64, objective: &dyn Objective) -> Result<(), Error> {
        positive("budget", budget)?;
        if !(self.pay_price * budget).is_finite() {
            return Err(Error::invalid(
                "payPrice",
                "times the budget must be less than 1.7e308",
            ));
        }
        objective
            .check(self.len())
            .map_err(|error| error.within("objective"))
    }

    pub(crate) fn check_efforts(&self, path: &str, p: &[f64]) -> Result<(), Error> {
        each(
            path,
            p,
            self.len(),
            |p| (0.0..=1.0).contains(&p),
            "must be a probability from 0 to 1",
        )
    }

    /// The reward `c'(p)` that each effort needs.
    pub(crate) fn rewards(&self, p: &[f64]) -> Vec<f64> {
        self.costs
            .iter()
            .zip(p)
            .map(|(cost, &p)| cost.marginal(p))
            .collect()
    }
}
