//! What the views, the game and a lesson's numbers must agree on.

use luce::{Contract, Equilibria, Equilibrium, Error};
use luce_scenario::Scenario;

use crate::Setup;

/// What `value` gives up, as a part of the size of the `best`.
pub fn loss(value: f64, best: f64) -> f64 {
    const ROUNDING: f64 = 1e-10;
    let loss = (best - value) / best.abs();
    if loss > ROUNDING { loss } else { 0.0 }
}

/// Each agent's share of the budget when everyone succeeds, under a Luce contract.
pub fn shares_if_all_succeed(contract: &Contract) -> Option<Vec<f64>> {
    let (weights, ..) = contract.as_luce()?;
    contract.shares(&vec![true; weights.len()]).ok()
}

/// What the principal must pay for one more success from an agent. docs/results.md explains it.
#[derive(Clone, Copy, Debug)]
pub struct SuccessPrice {
    /// The rise in the agent's expected pay.
    pub extra_pay: f64,
    /// The part of that which nobody else has to give up, because the budget is now won more often.
    pub unlocked: f64,
}

impl SuccessPrice {
    /// The part of the extra pay that must come out of the other agents' pay.
    pub fn net(self) -> f64 {
        self.extra_pay - self.unlocked
    }
}

/// Returns an agent's price of one more success at the efforts `p`, or `None` if its effort is 0 or 1.
pub fn success_price(scenario: &Scenario, p: &[f64], agent: usize) -> Option<SuccessPrice> {
    let (effort, cost) = (p[agent], &scenario.agents[agent].cost.model);
    let others = (0..p.len()).filter(|&other| other != agent);
    let all_others_fail: f64 = others.map(|other| 1.0 - p[other]).product();
    // An effort within rounding of 1 is a sure success.
    (0.0 < effort && effort < 1.0 - 1e-9).then(|| SuccessPrice {
        // The slope of the expected pay `p c'(p)`.
        extra_pay: cost.marginal(effort) * (1.0 + cost.elasticity(effort)),
        unlocked: scenario.budget * all_others_fail,
    })
}

/// Returns the highest of the agents' prices minus the lowest, or `None` if an agent has no price.
pub(crate) fn price_gap(scenario: &Scenario, p: &[f64]) -> Option<f64> {
    let price = |agent: usize| success_price(scenario, p, agent).map(SuccessPrice::net);
    let prices: Vec<f64> = (0..p.len()).map(price).collect::<Option<_>>()?;
    let highest = prices.iter().copied().reduce(f64::max)?;
    Some(highest - prices.into_iter().reduce(f64::min)?)
}

/// A contract's amounts, added up over all outcomes, however likely each is.
#[derive(Default)]
pub(crate) struct Offers {
    pub for_success: f64,
    pub for_failure: f64,
    /// What the principal keeps although somebody has succeeded.
    pub kept: f64,
}

impl Offers {
    pub fn of(scenario: &Scenario) -> Result<Self, Error> {
        let (mut sums, budget) = (Self::default(), scenario.budget);
        for (outcome, shares) in scenario
            .contract
            .table(scenario.agents.len())?
            .iter()
            .enumerate()
        {
            for (agent, share) in shares.iter().enumerate() {
                if has_succeeded(agent, outcome) {
                    sums.for_success += budget * share;
                } else {
                    sums.for_failure += budget * share;
                }
            }
            if outcome > 0 {
                sums.kept += budget * (1.0 - shares.iter().sum::<f64>()).max(0.0);
            }
        }
        Ok(sums)
    }
}

/// Whether an agent succeeds in the outcome with this row number in a contract's table.
pub fn has_succeeded(agent: usize, outcome: usize) -> bool {
    outcome >> agent & 1 == 1
}

/// The efforts that the Target and Risk views describe.
pub struct Target {
    pub efforts: Vec<f64>,
    /// Why the equal split's efforts stand in for those asked for, if they do.
    pub stand_in: Option<&'static str>,
}

impl Setup {
    /// The rank of the equilibrium that the numbers describe.
    pub fn selected(&self, found: &Equilibria) -> usize {
        self.options.selected.min(found.equilibria.len() - 1)
    }

    /// The equilibrium that the numbers describe.
    pub fn equilibrium(&self) -> Result<Equilibrium, Error> {
        let mut found = self.scenario.equilibria()?;
        let rank = self.selected(&found);
        Ok(found.equilibria.swap_remove(rank))
    }

    /// What could still be paid to the successful beyond the least pay for `p`, with rounding taken for 0.
    pub fn unspent(&self, p: &[f64]) -> Result<f64, Error> {
        let budget = self.scenario.budget;
        let everyone = self.scenario.team()?.groups(p)?.pop();
        let unspent = everyone.map_or(0.0, |all| budget * all.chance - all.owed);
        let rounding = 1e-9 * budget * p.iter().copied().fold(0.0, f64::max);
        Ok(if unspent > rounding { unspent } else { 0.0 })
    }

    /// The efforts asked for; else the equilibrium's; else the nearest that will do.
    pub fn target(&self) -> Result<Target, Error> {
        let (scenario, team) = (&self.scenario, self.scenario.team()?);
        let (efforts, reason) = match &self.options.target {
            Some(asked) => (
                asked.clone(),
                "No budget can pay for this target, because an agent with a barrier cost can never be sure to succeed.",
            ),
            None => (
                self.equilibrium()?.p,
                "In the equilibrium an agent makes no effort, but a target must ask for some effort from every agent.",
            ),
        };
        let owed = team
            .groups(&efforts)
            .unwrap_or_default()
            .last()
            .map(|all| all.owed);
        if efforts.iter().all(|&p| p > 0.0)
            && owed.is_some_and(|owed| (1e-290..1e290).contains(&owed))
        {
            let stand_in = None;
            return Ok(Target { efforts, stand_in });
        }
        let equal_split = Contract::equal_split(self.agents());
        let found = team.equilibria(scenario.budget, &equal_split, scenario.goal())?;
        Ok(Target {
            efforts: found.equilibria[0]
                .p
                .iter()
                .map(|p| p.clamp(1e-4, 0.9999))
                .collect(),
            stand_in: Some(reason),
        })
    }
}
