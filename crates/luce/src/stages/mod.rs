//! Contests in stages, such as a prototype and then a product. docs/results.md has the model and its theorem.
//!
//! The search runs over each agent's expected pay at each outcome, since its choices depend on nothing else.
//! `limits` says which pay a budget allows, `barrier` climbs within those limits, `search` chooses the starts, and
//! `recovery` finds the contract. What is returned is always a solved equilibrium of that contract.
//!
//! Within this module pay is counted in budgets, and a *pair* is an agent with one of its outcomes.

mod barrier;
mod contest;
mod contract;
mod limits;
mod newton;
mod recovery;
mod search;

use alloc::{format, vec, vec::Vec};

use crate::error::{each_positive, not_negative, positive};
use crate::{Error, Objective, Team};
use contest::Contest;
pub use contract::StageContract;

/// The most stages in a contest.
const MOST_STAGES: usize = 6;

/// The most agents times stages. A step of the search takes time in proportion to the cube of this.
const MOST_PAIRS: usize = 160;

/// Far outside this range, the search loses small steps of pay to rounding.
const DIFFICULTIES: core::ops::RangeInclusive<f64> = 1e-20..=1e20;

/// One stage of a contest. An agent who has reached it chooses its chance of passing, and bears its usual cost times the difficulty.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    /// One number for all agents, or one for each.
    pub difficulty: Vec<f64>,
    /// What the principal gains for each agent who passes, besides the objective, which counts those who finish.
    pub value: f64,
}

/// What the agents do in a contest in stages. The tables have a row for each agent and a column for each stage.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StageEquilibrium {
    /// The chance that an agent passes a stage, if it gets there.
    pub chances: Vec<Vec<f64>>,
    /// An agent's expected pay if that stage is the last one that it passes.
    pub pay: Vec<Vec<f64>>,
    /// Each agent's chance of passing all the stages.
    pub p: Vec<f64>,
    /// The principal's value, net of the price of pay.
    pub value: f64,
    /// The largest distance of a chance from its best response.
    pub residual: f64,
    /// True if the contract is known to have no other equilibrium. If false, it may have others.
    pub unique: bool,
}

/// The best contract found for a contest in stages. There is no proof that none is better.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StageOptimum {
    /// The contract.
    pub contract: StageContract,
    /// The chance that an agent passes a stage, if it gets there. A row for each agent has a column for each stage.
    pub chances: Vec<Vec<f64>>,
    /// An agent's expected pay if that stage is the last one that it passes, in the same form.
    pub pay: Vec<Vec<f64>>,
    /// Each agent's chance of passing all the stages.
    pub p: Vec<f64>,
    /// The principal's value, net of the price of pay.
    pub value: f64,
    /// The largest distance of a chance from its best response.
    pub residual: f64,
    /// True if the contract is known to have no other equilibrium. If false, it may have others.
    pub unique: bool,
    /// The value of the best contract found among those that pay only for the finish. It is never above `value`.
    pub finish_only_value: f64,
    /// Each agent's chance of finishing under that contract.
    pub finish_only_p: Vec<f64>,
}

impl Team<'_> {
    /// The best contract found for a contest in these `stages`. The `objective` counts the agents who finish.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] for more than 6 stages, or more than 160 agents times stages. [`Error::Invalid`] names a bad budget,
    /// stage or objective, and refuses costs and objectives that are known only at sample points, such as typed formulas.
    /// [`Error::NotConverged`] if no search ended at a contract.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{Stage, StandardCost, StandardObjective, Team};
    /// let costs = [StandardCost::quadratic(2.0)];
    /// let stage = Stage { difficulty: vec![1.0], value: 0.0 };
    /// let products = StandardObjective::Linear { values: vec![1.0] };
    /// let best = Team::new(&costs)?.optimize_stages(1.0, &[stage.clone(), stage], &products)?;
    /// // This lone team should get a third of the prize for its prototype.
    /// assert!((best.pay[0][0] - 1.0 / 3.0).abs() < 1e-6);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn optimize_stages(
        &self,
        budget: f64,
        stages: &[Stage],
        objective: &dyn Objective,
    ) -> Result<StageOptimum, Error> {
        let found = search::best(&self.contest(budget, stages, objective)?);
        found.ok_or(Error::NotConverged {
            goal: "the best contract",
        })
    }

    /// An equilibrium of a `contract` in these `stages`. It is the one that the search reaches from no effort.
    ///
    /// # Errors
    ///
    /// It fails as [`optimize_stages`](Self::optimize_stages) does. It also refuses a contract that does not fit the
    /// contest, or that ranks an outcome below an earlier one, because an agent would then hide its progress.
    pub fn stage_equilibrium(
        &self,
        budget: f64,
        stages: &[Stage],
        contract: &StageContract,
        objective: &dyn Objective,
    ) -> Result<StageEquilibrium, Error> {
        let contest = self.contest(budget, stages, objective)?;
        contract
            .check(self.len(), stages.len())
            .map_err(|error| error.within("contract"))?;
        let found =
            contest.equilibrium(&|stops| contract.shares(stops), &vec![0.0; contest.pairs()]);
        found.ok_or(Error::NotConverged {
            goal: "an equilibrium",
        })
    }

    /// An equilibrium of a plain rule: the agents who get furthest share that stage's prize equally. `prizes` has an amount for each stage,
    /// and the last is the budget. This serves the explorer's own view, and may change.
    ///
    /// # Errors
    ///
    /// It fails as [`optimize_stages`](Self::optimize_stages) does, and refuses prizes that fall from one stage to the next.
    #[doc(hidden)]
    pub fn milestone_equilibrium(
        &self,
        prizes: &[f64],
        stages: &[Stage],
        objective: &dyn Objective,
    ) -> Result<StageEquilibrium, Error> {
        if prizes.len() != stages.len()
            || !prizes.is_sorted()
            || prizes.iter().any(|&prize| prize < 0.0)
        {
            return Err(Error::invalid(
                "prizes",
                "must have an amount for each stage, none less than the one before or than 0",
            ));
        }
        let budget = prizes.last().copied().unwrap_or(0.0);
        let contest = self.contest(budget, stages, objective)?;
        let furthest_first = StageContract {
            weights: vec![vec![1.0; stages.len()]; self.len()],
            tiers: vec![(1..=stages.len() as u32).rev().collect(); self.len()],
            reserve: 0.0,
        };
        let shares = |stops: &[f64]| {
            let of_own_prize = furthest_first
                .shares(stops)
                .into_iter()
                .zip(prizes.iter().cycle());
            of_own_prize
                .map(|(share, prize)| share * prize / budget)
                .collect()
        };
        let found = contest.equilibrium(&shares, &vec![0.0; contest.pairs()]);
        found.ok_or(Error::NotConverged {
            goal: "an equilibrium",
        })
    }

    fn contest<'a>(
        &'a self,
        budget: f64,
        stages: &[Stage],
        objective: &'a dyn Objective,
    ) -> Result<Contest<'a>, Error> {
        let agents = self.len();
        check_size(agents, stages.len())?;
        self.check_goal(budget, objective)?;
        const NO_FORMULA: &str = "cannot be a typed formula in a contest in stages";
        if let Some(agent) = self.costs.iter().position(|cost| !cost.is_certain()) {
            return Err(Error::invalid(format!("agents[{agent}].cost"), NO_FORMULA));
        }
        if !objective.is_certain() || !objective.is_multilinear() {
            return Err(Error::invalid("objective", NO_FORMULA));
        }
        for (k, stage) in stages.iter().enumerate() {
            let path = format!("stages[{k}].difficulty");
            match stage.difficulty[..] {
                [shared] => positive(&path, shared)?,
                _ => each_positive(&path, &stage.difficulty, agents)?,
            }
            if !stage
                .difficulty
                .iter()
                .all(|one| DIFFICULTIES.contains(one))
            {
                return Err(Error::invalid(path, "must be between 1e-20 and 1e20"));
            }
            not_negative(&format!("stages[{k}].value"), stage.value)?;
        }
        let difficulties = |agent: usize| {
            stages
                .iter()
                .map(move |stage| stage.difficulty[agent % stage.difficulty.len()])
        };
        Ok(Contest {
            costs: &self.costs,
            objective,
            budget,
            price: self.pay_price * budget,
            difficulties: (0..agents).flat_map(difficulties).collect(),
            values: stages.iter().map(|stage| stage.value).collect(),
        })
    }
}

fn check_size(agents: usize, stages: usize) -> Result<(), Error> {
    let limit = |path: &str, limit| {
        Err(Error::Limit {
            path: path.into(),
            limit,
        })
    };
    match stages {
        0 => Err(Error::invalid("stages", "must hold at least one stage")),
        _ if stages > MOST_STAGES => {
            limit("stages", format!("may hold at most {MOST_STAGES} stages"))
        }
        _ if agents * stages > MOST_PAIRS => limit(
            "agents",
            format!(
                "may number at most {} if the number of stages is {stages}",
                MOST_PAIRS / stages
            ),
        ),
        _ => Ok(()),
    }
}
