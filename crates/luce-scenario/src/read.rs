//! From the JSON that users write to a checked scenario.

use luce::{Contract, Error, StandardCost, StandardObjective};

use crate::{Agent, Json, Scenario, VERSION};

fn cost(json: &Json<'_>) -> Result<StandardCost, Error> {
    let kind = json.field("kind", |kind| kind.choice(&["power", "exponential", "barrier"]))?;
    json.only([&["kind", "scale", "exponent"][..], &["kind", "scale", "rate"], &["kind", "scale"]][kind])?;
    let scale = json.field("scale", Json::number)?;
    Ok(match kind {
        0 => StandardCost::Power { scale, exponent: json.optional("exponent", Json::number)?.unwrap_or(2.0) },
        1 => StandardCost::Exponential { scale, rate: json.field("rate", Json::number)? },
        _ => StandardCost::Barrier { scale },
    })
}

fn agent(json: &Json<'_>) -> Result<Agent, Error> {
    json.only(&["name", "cost"])?;
    Ok(Agent { name: json.optional("name", Json::text)?, cost: json.field("cost", cost)? })
}

/// A whole number, or 0, which no field allows, so that the field's own check says what is.
pub(crate) fn count(json: &Json<'_>) -> Result<u32, Error> {
    Ok(json.whole().unwrap_or(0) as u32)
}

fn contract(json: &Json<'_>) -> Result<Contract, Error> {
    let kind = json.field("kind", |kind| kind.choice(&["luce", "piece-rate", "bonus-pool", "table"]))?;
    json.only(if kind == 0 { &["kind", "weights", "tiers"] } else { &["kind", "shares"] })?;
    Ok(match kind {
        0 => {
            let weights = json.field("weights", Json::numbers)?;
            let tiers = json.optional("tiers", |tiers| tiers.list(count))?.unwrap_or_else(|| vec![1; weights.len()]);
            Contract::Luce { weights, tiers }
        }
        1 => Contract::PieceRate { shares: json.field("shares", Json::numbers)? },
        2 => Contract::BonusPool { shares: json.field("shares", Json::numbers)? },
        _ => Contract::Table { shares: json.field("shares", |rows| rows.list(Json::numbers))? },
    })
}

fn objective(json: &Json<'_>) -> Result<StandardObjective, Error> {
    let linear = json.field("kind", |kind| kind.choice(&["linear", "at-least"]))? == 0;
    json.only(&["kind", if linear { "values" } else { "k" }])?;
    Ok(if linear {
        StandardObjective::Linear { values: json.field("values", Json::numbers)? }
    } else {
        StandardObjective::AtLeast { k: json.field("k", count)? as usize }
    })
}

pub(crate) fn scenario(text: &str) -> Result<Scenario, Error> {
    let json = Json::parse(text)?;
    // A later version explains unknown keys better than they explain themselves, so it comes first.
    if json.optional("version", count)?.is_some_and(|version| version != VERSION) {
        return Err(Error::invalid("version", "must be 1; a later version needs a later release of Luce Explorer"));
    }
    json.only(&["version", "budget", "agents", "contract", "objective"])?;
    let budget = json.field("budget", Json::number)?;
    let plain = Scenario::of(json.field("agents", |agents| agents.list(agent))?);
    let contract = json.optional("contract", contract)?.unwrap_or(plain.contract);
    let objective = json.optional("objective", objective)?.unwrap_or(plain.objective);
    let scenario = Scenario { version: VERSION, budget, agents: plain.agents, contract, objective };
    scenario.check()?;
    Ok(scenario)
}
