//! Changes to the costs, the contract and the objective of a given team.

use std::rc::Rc;

use luce::{Contract, Cost, Error};
use luce_formula::{CostCurve, Fault, FormulaObjective};
use luce_scenario::kinds::{CONTRACTS, COSTS, Form, OBJECTIVES, SCALE};
use luce_scenario::{Agent, Context, Part, Scenario, Value};

use super::kind_named;
use crate::Refusal;

type CostPart = Part<Rc<dyn Cost>>;

pub fn set_number(
    scenario: &mut Scenario,
    quantity: &str,
    agent: usize,
    number: f64,
) -> Result<(), Error> {
    if quantity == "tier" && !(number >= 1.0 && f64::from(number as u32) == number) {
        return Err(Error::invalid(
            format!("contract.tiers[{agent}]"),
            "must be a whole number, 1 or more",
        ));
    }
    if quantity == "k" && number.fract() != 0.0 {
        return Err(Error::invalid("objective.k", "must be a whole number"));
    }
    scenario.set(quantity, agent, number)
}

/// Changes one agent's cost, or else everyone's.
fn change_costs(
    scenario: &mut Scenario,
    only: Option<usize>,
    change: impl Fn(&Agent, &Context) -> Result<CostPart, Error>,
) -> Result<(), Error> {
    let context = Context::new(scenario.agents.len());
    for (index, agent) in scenario.agents.iter_mut().enumerate() {
        if only.is_none_or(|only| only == index) {
            agent.cost = change(agent, &context)?;
        }
    }
    Ok(())
}

pub fn set_for_all(scenario: &mut Scenario, quantity: &str, number: f64) -> Result<(), Error> {
    change_costs(scenario, None, |agent, context| {
        agent
            .cost
            .with_value(quantity, Value::Number(number), context)
    })
}

pub fn scale_costs(scenario: &mut Scenario, wanted: f64) -> Result<(), Error> {
    let lowest = scenario
        .agents
        .iter()
        .map(Agent::scale)
        .fold(f64::INFINITY, f64::min);
    change_costs(scenario, None, |agent, context| {
        let scale = Value::Number(agent.scale() / lowest * wanted);
        agent.cost.with_value(SCALE.quantity, scale, context)
    })
}

pub fn set_cost_kind(
    scenario: &mut Scenario,
    only: Option<usize>,
    kind: &str,
) -> Result<(), Refusal> {
    let initial = Part::initial(kind_named(COSTS, kind)?, 1)?;
    let change = |agent: &Agent, context: &Context| {
        initial.with_value(SCALE.quantity, Value::Number(agent.scale()), context)
    };
    Ok(change_costs(scenario, only, change)?)
}

fn formula_refusal(fault: &Fault) -> Refusal {
    Refusal {
        characters: fault.place.as_ref().map(|place| [place.start, place.end]),
        ..Error::invalid("formula", fault.to_string()).into()
    }
}

pub fn set_cost_formula(
    scenario: &mut Scenario,
    only: Option<usize>,
    formula: &str,
) -> Result<(), Refusal> {
    CostCurve::new(formula).map_err(|fault| formula_refusal(&fault))?;
    let change = |agent: &Agent, context: &Context| {
        agent
            .cost
            .with_value("formula", Value::Text(formula.into()), context)
    };
    Ok(change_costs(scenario, only, change)?)
}

pub fn set_objective_formula(scenario: &mut Scenario, formula: &str) -> Result<(), Refusal> {
    let agents = scenario.agents.len();
    FormulaObjective::new(formula, agents).map_err(|fault| formula_refusal(&fault))?;
    let text = Value::Text(formula.into());
    scenario.objective = scenario
        .objective
        .with_value("formula", text, &Context::new(agents))?;
    Ok(())
}

pub fn set_objective_kind(scenario: &mut Scenario, kind: &str) -> Result<(), Refusal> {
    scenario.objective = Part::initial(kind_named(OBJECTIVES, kind)?, scenario.agents.len())?;
    Ok(())
}

/// A contract that is given by outcome starts as the present one.
pub fn set_contract_kind(scenario: &mut Scenario, kind: &str) -> Result<(), Refusal> {
    let (kind, agents) = (kind_named(CONTRACTS, kind)?, scenario.agents.len());
    scenario.contract = if kind.parameters[0].form == Form::Outcomes {
        let shares = scenario.contract.table(agents)?;
        Contract::Table { shares }
    } else {
        Part::initial(kind, agents)?.model
    };
    Ok(())
}

pub fn slide_share(contract: &mut Contract, agent: usize, share: f64) {
    let (Contract::PieceRate { shares } | Contract::BonusPool { shares }) = contract else {
        return;
    };
    let others = shares.iter().sum::<f64>() - shares.get(agent).unwrap_or(&0.0);
    for (index, present) in shares.iter_mut().enumerate() {
        if index == agent {
            *present = share;
        } else if others + share > 1.0 {
            // Rounded down to six decimals, so that the sum stays within the budget.
            *present = (*present / others * (1.0 - share) * 1e6 + 1e-6).floor() / 1e6;
        }
    }
}

pub fn set_outcome_share(contract: &mut Contract, outcome: usize, agent: usize, share: f64) {
    if let Contract::Table { shares } = contract
        && let Some(cell) = shares.get_mut(outcome).and_then(|row| row.get_mut(agent))
    {
        *cell = share;
    }
}

pub fn set_outcome_shares(
    scenario: &mut Scenario,
    outcome: usize,
    row: Vec<f64>,
) -> Result<(), Error> {
    let mut shares = scenario.contract.table(scenario.agents.len())?;
    if let Some(old) = shares.get_mut(outcome) {
        *old = row;
    }
    scenario.contract = Contract::Table { shares };
    Ok(())
}

pub fn reweigh(contract: &mut Contract, agent: usize, part: f64) {
    if let Contract::Luce { weights, .. } = contract
        && let Some(&own) = weights.get(agent)
    {
        let others = weights.iter().sum::<f64>() - own;
        weights
            .iter_mut()
            .for_each(|weight| *weight *= (1.0 - part) / others);
        weights[agent] = part;
    }
}

/// Puts an agent in a tier, and numbers the tiers from 1 again.
pub fn set_tier(contract: &mut Contract, agent: usize, tier: f64) {
    let (Contract::Luce { tiers, .. } | Contract::LuceWithReserve { tiers, .. }) = contract else {
        return;
    };
    let place = |(index, &old_tier): (usize, &u32)| {
        if index == agent {
            tier
        } else {
            old_tier.into()
        }
    };
    let places: Vec<f64> = tiers.iter().enumerate().map(place).collect();
    let mut order = places.clone();
    order.sort_by(f64::total_cmp);
    order.dedup();
    let rank = |&position: &f64| 1 + order.partition_point(|&other| other < position) as u32;
    *tiers = places.iter().map(rank).collect();
}

pub fn nudge_tier(contract: &mut Contract, agent: usize, later: bool) {
    let Some((_, tiers, _)) = contract.as_luce() else {
        return;
    };
    let Some(&present) = tiers.get(agent) else {
        return;
    };
    let next = if later {
        tiers.iter().filter(|&&tier| tier > present).min()
    } else {
        tiers.iter().filter(|&&tier| tier < present).max()
    };
    let is_shared = tiers.iter().filter(|&&tier| tier == present).count() > 1;
    let tier = match (is_shared, later) {
        (true, true) => f64::from(present) + 0.5,
        (true, false) => f64::from(present) - 0.5,
        (false, _) => f64::from(*next.unwrap_or(&present)),
    };
    set_tier(contract, agent, tier);
}
