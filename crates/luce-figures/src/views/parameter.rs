//! The numbers of a scenario that a sweep can vary, and what it measures as they do.

use luce::{Contract, Error, StandardObjective};
use luce_scenario::Scenario;

use super::numbers::loss;
use super::shares_if_all_succeed;
use crate::axis::{Axis, round_up};
use crate::options::{Outcome, Parameter, Quantity};
use crate::text::{name, subscript};

impl Parameter {
    /// The weights or values that this parameter is one of, if the scenario has them.
    fn list<'s>(&self, scenario: &'s mut Scenario) -> Option<&'s mut Vec<f64>> {
        match (self.quantity, &mut scenario.contract, &mut scenario.objective) {
            (Quantity::Weight, Contract::Luce { weights, .. }, _) => Some(weights),
            (Quantity::Value, _, StandardObjective::Linear { values }) => Some(values),
            _ => None,
        }
    }

    pub(super) fn applies(&self, scenario: &mut Scenario) -> bool {
        matches!(self.quantity, Quantity::Budget | Quantity::Cost) || self.list(scenario).is_some()
    }

    pub(super) fn get(&self, scenario: &mut Scenario) -> f64 {
        match self.quantity {
            Quantity::Budget => scenario.budget,
            Quantity::Cost => scenario.agents[self.agent].cost.scale(),
            _ => self.list(scenario).map_or(1.0, |list| list[self.agent]),
        }
    }

    pub(super) fn set(&self, scenario: &mut Scenario, number: f64) {
        match self.quantity {
            Quantity::Budget => scenario.budget = number,
            Quantity::Cost => scenario.agents[self.agent].cost = scenario.agents[self.agent].cost.with_scale(number),
            _ => self.list(scenario).into_iter().for_each(|list| list[self.agent] = number),
        }
    }

    /// The range asked for, or one that takes in the present number but does not follow it about.
    pub(super) fn range(&self, scenario: &mut Scenario) -> [f64; 2] {
        let now = self.get(scenario);
        let [from, to] = match self.quantity {
            Quantity::Budget => {
                let top =
                    round_up(1.15 * scenario.agents.iter().map(|agent| agent.cost.scale()).fold(f64::MAX, f64::min));
                [top / 100.0, top]
            }
            Quantity::Cost => [1.0, 10.0].map(|factor| factor * scenario.budget),
            _ => {
                let others = self.list(scenario).filter(|list| list.len() > 1);
                let rival = others.map_or(1.0, |list| list[usize::from(self.agent == 0)]);
                [0.1 * rival, 10.0 * rival]
            }
        };
        let from = if now < from * 0.999 { 1.0 / round_up(1.5 / now) } else { from }.clamp(1e-200, 1e199);
        self.range.unwrap_or([from, if now > to * 1.001 { round_up(1.5 * now) } else { to }.clamp(2.0 * from, 1e200)])
    }

    pub(super) fn axis(&self, scenario: &Scenario, [from, to]: [f64; 2]) -> Axis {
        let (who, index) = (name(scenario, self.agent), subscript(self.agent));
        let label = match self.quantity {
            Quantity::Budget => "Budget, B".to_owned(),
            Quantity::Cost => format!("{who}’s cost, C{index}"),
            Quantity::Weight => format!("{who}’s weight, λ{index}"),
            Quantity::Value => format!("{who}’s value, w{index}"),
        };
        let even = to / from <= if self.quantity == Quantity::Budget { 101.0 } else { 20.0 };
        if even { Axis::new(label, from, to) } else { Axis::log(label, from, to) }
    }
}

/// What a sweep finds at one setting, for one equilibrium.
pub(super) struct Finding {
    /// The efforts, by which findings at neighbouring settings are matched.
    pub p: Vec<f64>,
    /// One number for each agent asked about, or a single one.
    pub numbers: Vec<f64>,
    pub stable: bool,
    /// Whether the list of equilibria is complete, or the optimum proved.
    pub certain: bool,
}

/// The `outcome` at every equilibrium, the principal's favourite first.
pub(super) fn measure(scenario: &Scenario, outcome: Outcome, agents: &[usize]) -> Result<Vec<Finding>, Error> {
    let pick = |all: &[f64]| agents.iter().map(|&i| all[i]).collect::<Vec<f64>>();
    if matches!(outcome, Outcome::Effort | Outcome::Value) {
        let found = scenario.equilibria()?;
        let finding = |one: luce::Equilibrium| Finding {
            numbers: if outcome == Outcome::Effort { pick(&one.p) } else { vec![one.value] },
            p: one.p,
            stable: one.stable,
            certain: found.exhaustive,
        };
        return Ok(found.equilibria.into_iter().take(16).map(finding).collect());
    }
    let best = scenario.team()?.optimize_without_bound(scenario.budget, &scenario.objective)?;
    let numbers = if outcome == Outcome::Weights {
        pick(&shares_if_all_succeed(&best.contract).unwrap_or_default())
    } else {
        let equal = Contract::equal_split(scenario.agents.len());
        let found = scenario.team()?.equilibria(scenario.budget, &equal, &scenario.objective)?;
        vec![100.0 * loss(found.equilibria[0].value, best.value)]
    };
    Ok(vec![Finding { p: best.p, numbers, stable: true, certain: best.proved }])
}
