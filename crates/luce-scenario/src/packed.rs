//! A scenario as a run of numbers, which `js/pack.ts` writes. It is never saved, so it may change.
//!
//! The head is the budget, the kind of contract, the objective's `k` or 0 if it is linear, and the
//! number of agents. Six columns follow: the kind of cost, its scale, its exponent or rate, the
//! weight or share, the tier and the value.

use luce::{Contract, Error, StandardCost, StandardObjective};

use crate::{Agent, Json, Scenario, VERSION, read};

impl Scenario {
    /// Checks a packed scenario. `names` is a JSON list with `null` for no name, and may end early.
    pub fn from_packed(numbers: &[f64], names: &str) -> Result<Self, Error> {
        let damaged = || Error::invalid("", "is not a packed scenario");
        let (&[budget, kind, k, count], body) = numbers.split_first_chunk().ok_or_else(damaged)?;
        let count = count as usize;
        if count.checked_mul(6) != Some(body.len()) {
            return Err(damaged());
        }
        let column = |index: usize| &body[index * count..][..count];
        let whole = |number: &f64| read::count(&Json::Number(*number));
        let mut names = Json::read(names, "agents", |json| json.list(|name| Ok(name.text_if_any())))?.into_iter();
        let agent = |i: usize| {
            let (scale, shape) = (column(1)[i], column(2)[i]);
            let cost = match column(0)[i] {
                0.0 => StandardCost::Power { scale, exponent: shape },
                1.0 => StandardCost::Exponential { scale, rate: shape },
                _ => StandardCost::Barrier { scale },
            };
            Agent { name: names.next().flatten(), cost }
        };
        let shares = column(3).to_vec();
        let contract = match kind {
            0.0 => Contract::Luce { weights: shares, tiers: column(4).iter().map(whole).collect::<Result<_, _>>()? },
            1.0 => Contract::PieceRate { shares },
            _ => Contract::BonusPool { shares },
        };
        let objective = match k {
            0.0 => StandardObjective::Linear { values: column(5).to_vec() },
            _ => StandardObjective::AtLeast { k: whole(&k)? as usize },
        };
        let scenario = Self { version: VERSION, budget, agents: (0..count).map(agent).collect(), contract, objective };
        scenario.check()?;
        Ok(scenario)
    }
}
