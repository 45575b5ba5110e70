//! From the JSON that users write to a checked scenario.
//!
//! Each object is read flat, with every key that any of its kinds may have, because serde's tagged
//! enums buffer their content and lose the path of an error.

use std::fmt;

use luce::{Contract, Error, StandardCost, StandardObjective};
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::{Agent, Given, Number, Scenario, VERSION, from_json};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrittenScenario {
    version: Given<Number>,
    budget: Given<Number>,
    agents: Given<Vec<WrittenAgent>>,
    contract: Given<WrittenContract>,
    objective: Given<WrittenObjective>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrittenAgent {
    name: Given<String>,
    cost: Given<WrittenCost>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrittenCost {
    kind: String,
    scale: Given<Number>,
    exponent: Given<Number>,
    rate: Given<Number>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrittenContract {
    kind: String,
    weights: Given<Vec<Number>>,
    tiers: Given<Vec<Number>>,
    shares: Given<Vec<Share>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct WrittenObjective {
    kind: String,
    values: Given<Vec<Number>>,
    k: Given<Number>,
}

/// An entry of `shares`: a number, or a row of a table.
enum Share {
    One(f64),
    Row(Vec<f64>),
}

impl<'de> Deserialize<'de> for Share {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = Share;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a finite number, or a row of them in a table")
            }
            fn visit_f64<E: de::Error>(self, number: f64) -> Result<Share, E> {
                Ok(Share::One(number))
            }
            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Share, E> {
                Ok(Share::One(number as f64))
            }
            fn visit_u64<E: de::Error>(self, number: u64) -> Result<Share, E> {
                Ok(Share::One(number as f64))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Share, A::Error> {
                let mut row = Vec::new();
                while let Some(Number(share)) = entries.next_element()? {
                    row.push(share);
                }
                Ok(Share::Row(row))
            }
        }
        deserializer.deserialize_any(Either)
    }
}

impl<T> Given<T> {
    fn required(&mut self, key: &str, what: &str) -> Result<T, Error> {
        self.0.take().ok_or_else(|| Error::invalid(key, format!("is missing; it must be {what}")))
    }

    /// Refuses a key that is still there after `kind` has taken its own.
    fn unused(&self, key: &str, kind: &str) -> Result<(), Error> {
        match self.0 {
            Some(_) => Err(Error::invalid(key, format!("is not a known key for the kind \"{kind}\""))),
            None => Ok(()),
        }
    }
}

fn numbers(list: Vec<Number>) -> Vec<f64> {
    list.into_iter().map(|number| number.0).collect()
}

/// A whole number, or 0, which no field allows, so that the field's own check refuses it.
fn whole(Number(number): Number) -> u32 {
    if f64::from(number as u32) == number { number as u32 } else { 0 }
}

fn cost(mut written: WrittenCost) -> Result<StandardCost, Error> {
    const POSITIVE: &str = "a number above 0";
    let scale = written.scale.required("scale", POSITIVE).map(|number| number.0);
    let cost = match written.kind.as_str() {
        "power" => StandardCost::Power { scale: scale?, exponent: written.exponent.0.take().map_or(2.0, |k| k.0) },
        "exponential" => StandardCost::Exponential { scale: scale?, rate: written.rate.required("rate", POSITIVE)?.0 },
        "barrier" => StandardCost::Barrier { scale: scale? },
        _ => return Err(Error::invalid("kind", r#"must be "power", "exponential" or "barrier""#)),
    };
    written.exponent.unused("exponent", &written.kind)?;
    written.rate.unused("rate", &written.kind)?;
    Ok(cost)
}

fn shares<T>(written: &mut WrittenContract, what: &str, pick: fn(Share) -> Option<T>) -> Result<Vec<T>, Error> {
    let entries = written.shares.required("shares", "a list")?.into_iter().enumerate();
    entries.map(|(i, share)| pick(share).ok_or_else(|| Error::invalid(format!("shares[{i}]"), what))).collect()
}

fn contract(mut written: WrittenContract, agents: usize) -> Result<Contract, Error> {
    const NUMBER: &str = "must be a number from 0 to 1";
    let one = |share| if let Share::One(share) = share { Some(share) } else { None };
    let row = |share| if let Share::Row(row) = share { Some(row) } else { None };
    let contract = match written.kind.as_str() {
        "luce" => Contract::Luce {
            weights: numbers(written.weights.required("weights", "a list of numbers above 0")?),
            tiers: written.tiers.0.take().map_or_else(|| vec![1; agents], |list| list.into_iter().map(whole).collect()),
        },
        "piece-rate" => Contract::PieceRate { shares: shares(&mut written, NUMBER, one)? },
        "bonus-pool" => Contract::BonusPool { shares: shares(&mut written, NUMBER, one)? },
        "table" => Contract::Table { shares: shares(&mut written, "must be a row with a share for each agent", row)? },
        _ => return Err(Error::invalid("kind", r#"must be "luce", "piece-rate", "bonus-pool" or "table""#)),
    };
    written.weights.unused("weights", &written.kind)?;
    written.tiers.unused("tiers", &written.kind)?;
    written.shares.unused("shares", &written.kind)?;
    Ok(contract)
}

fn objective(mut written: WrittenObjective) -> Result<StandardObjective, Error> {
    let objective = match written.kind.as_str() {
        "linear" => StandardObjective::Linear {
            values: numbers(written.values.required("values", "a list of numbers above 0")?),
        },
        "at-least" => StandardObjective::AtLeast { k: whole(written.k.required("k", "a whole number")?) as usize },
        _ => return Err(Error::invalid("kind", r#"must be "linear" or "at-least""#)),
    };
    written.values.unused("values", &written.kind)?;
    written.k.unused("k", &written.kind)?;
    Ok(objective)
}

fn check_version(version: &Given<Number>) -> Result<(), Error> {
    match version.0 {
        Some(Number(version)) if version != f64::from(VERSION) => {
            Err(Error::invalid("version", "must be 1; a later version needs a later release of Luce Explorer"))
        }
        _ => Ok(()),
    }
}

pub(crate) fn scenario(text: &str) -> Result<Scenario, Error> {
    #[derive(Deserialize)]
    struct Versioned {
        #[serde(default)]
        version: Given<Number>,
    }
    let mut written: WrittenScenario = from_json(text, "").map_err(|error| {
        // A later version explains unknown keys better than they explain themselves.
        from_json(text, "").ok().and_then(|later: Versioned| check_version(&later.version).err()).unwrap_or(error)
    })?;
    check_version(&written.version)?;
    let budget = written.budget.required("budget", "a number above 0")?.0;
    let agent = |(i, mut written): (usize, WrittenAgent)| {
        let cost = (written.cost.required("", "an object with a kind and a scale").and_then(cost))
            .map_err(|error| error.within(&format!("agents[{i}].cost")))?;
        Ok(Agent { name: written.name.0, cost })
    };
    let agents = written.agents.required("agents", "a list of agents")?.into_iter().enumerate();
    let mut scenario = Scenario { budget, ..Scenario::of(agents.map(agent).collect::<Result<_, Error>>()?) };
    if let Some(written) = written.contract.0 {
        scenario.contract = contract(written, scenario.agents.len()).map_err(|error| error.within("contract"))?;
    }
    if let Some(written) = written.objective.0 {
        scenario.objective = objective(written).map_err(|error| error.within("objective"))?;
    }
    scenario.check()?;
    Ok(scenario)
}
