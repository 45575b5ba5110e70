//! The functions of the npm package. `js/index.ts` wraps and documents them.
//!
//! They are a module of their own, so that a program does not load the page's figures, lessons and polls.

mod convert;

use luce_scenario::Json;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::convert::{Answer, Packed, Thrown, plain};

fn efforts(text: &str, path: &str) -> Result<Vec<f64>, Thrown> {
    Ok(Json::read(text, path, Json::numbers)?)
}

#[wasm_bindgen(unchecked_return_type = "Required<AnyScenario>")]
pub fn normalize(scenario: &Packed) -> Answer {
    plain(&scenario.read()?)
}

#[wasm_bindgen(unchecked_return_type = "Equilibria")]
pub fn equilibria(scenario: &Packed) -> Answer {
    plain(&scenario.read()?.equilibria()?)
}

#[wasm_bindgen(unchecked_return_type = "Optimum")]
pub fn optimize(scenario: &Packed) -> Answer {
    plain(&scenario.read()?.optimize()?)
}

fn stage(json: &Json<'_>) -> Result<luce::Stage, luce::Error> {
    json.only(["name", "difficulty", "value"])?;
    json.optional("name", Json::text)?;
    let difficulty = |json: &Json<'_>| match json {
        Json::List(_) => json.numbers(),
        _ => json.number().map(|shared| vec![shared]),
    };
    Ok(luce::Stage {
        difficulty: json
            .optional("difficulty", difficulty)?
            .unwrap_or(vec![1.0]),
        value: json.optional("value", Json::number)?.unwrap_or(0.0),
    })
}

#[wasm_bindgen(js_name = optimizeStages, unchecked_return_type = "StageOptimum")]
pub fn optimize_stages(scenario: &Packed, stages: &str) -> Answer {
    let (scenario, stages) = (
        scenario.read()?,
        Json::read(stages, "stages", |json| json.list(stage))?,
    );
    plain(&(scenario.team()?).optimize_stages(scenario.budget, &stages, scenario.goal())?)
}

#[wasm_bindgen(js_name = bestPieceRate, unchecked_return_type = "Optimum")]
pub fn best_piece_rate(scenario: &Packed) -> Answer {
    let scenario = scenario.read()?;
    plain(
        &scenario
            .team()?
            .best_piece_rate(scenario.budget, scenario.goal())?,
    )
}

#[wasm_bindgen(unchecked_return_type = "Implementation")]
pub fn implement(scenario: &Packed, target: &str) -> Answer {
    plain(
        &scenario
            .read()?
            .team()?
            .implement(&efforts(target, "target")?)?,
    )
}

#[wasm_bindgen(unchecked_return_type = "Payments")]
pub fn payments(scenario: &Packed, target: &str) -> Answer {
    plain(
        &scenario
            .read()?
            .team()?
            .payments(&efforts(target, "target")?)?,
    )
}

#[wasm_bindgen(unchecked_return_type = "Reach")]
pub fn reach(scenario: &Packed, p: &str) -> Answer {
    let scenario = scenario.read()?;
    plain(&scenario.team()?.reach(scenario.budget, &efforts(p, "p")?)?)
}

/// What each agent can expect under a contract.
#[derive(Serialize, Tsify)]
struct Payoffs {
    /// Each agent's expected pay.
    pay: Vec<f64>,
    /// The cost of each agent's effort.
    cost: Vec<f64>,
    /// The pay minus the cost.
    payoff: Vec<f64>,
}

#[wasm_bindgen(unchecked_return_type = "Payoffs")]
pub fn payoffs(scenario: &Packed, p: &str) -> Answer {
    let scenario = scenario.read()?;
    let luce::Accounts { pay, cost, .. } =
        (scenario.team()?).accounts(scenario.budget, &scenario.contract, &efforts(p, "p")?)?;
    let payoff = pay
        .iter()
        .zip(&cost)
        .map(|(pay, cost)| pay - cost)
        .collect();
    plain(&Payoffs { pay, cost, payoff })
}

#[wasm_bindgen(js_name = frontierAlong, unchecked_return_type = "number[]")]
pub fn frontier_along(scenario: &Packed, direction: &str) -> Answer {
    let scenario = scenario.read()?;
    plain(
        &scenario
            .team()?
            .frontier_along(scenario.budget, &efforts(direction, "direction")?)?,
    )
}

#[wasm_bindgen(js_name = frontierSlice, unchecked_return_type = "[number, number][]")]
pub fn frontier_slice(scenario: &Packed, p: &str, pair: &str) -> Answer {
    let scenario = scenario.read()?;
    plain(
        &scenario
            .team()?
            .slice(
                scenario.budget,
                &efforts(p, "p")?,
                Json::read(pair, "pair", |json| json.pair(Json::whole))?,
            )?
            .frontier(128),
    )
}

#[wasm_bindgen(js_name = frontierSurface, unchecked_return_type = "Surface")]
pub fn frontier_surface(scenario: &Packed) -> Answer {
    let scenario = scenario.read()?;
    plain(&scenario.team()?.surface(scenario.budget, 24)?)
}

/// What a contract is, and what improves on it at the principal's favourite equilibrium.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
struct Review {
    /// The classes that the contract belongs to.
    classes: luce::Classes,
    /// The cheapest contract with the same equilibrium (Proposition 1).
    fgn_form: luce::Contract,
    /// False where `fgnForm` still overpays a certain success: a Luce contract can be cut only as a
    /// table, which takes at most 12 agents.
    cheapest: bool,
    /// A Luce contract under which nobody does less and somebody more; null if there is none.
    dominating: Option<Improvement>,
}

/// A contract and one of its equilibria.
#[derive(Serialize, Tsify)]
struct Improvement {
    /// Each agent's chance of success.
    p: Vec<f64>,
    /// The contract.
    contract: luce::Contract,
}

#[wasm_bindgen(unchecked_return_type = "Review")]
pub fn review(scenario: &Packed) -> Answer {
    let scenario = scenario.read()?;
    let (team, found) = (scenario.team()?, scenario.equilibria()?);
    let p = &found.equilibria[0].p;
    let cheapest = team.cheapest_form(scenario.budget, &scenario.contract, p)?;
    plain(&Review {
        classes: team.classify(&scenario.contract)?,
        cheapest: cheapest.is_some(),
        fgn_form: cheapest.unwrap_or_else(|| scenario.contract.clone()),
        dominating: team
            .dominating(scenario.budget, p)?
            .map(|(p, contract)| Improvement { p, contract }),
    })
}

/// A scenario read from an agent table.
#[derive(Serialize, Tsify)]
struct AgentTable {
    #[tsify(type = "Required<AnyScenario>")]
    scenario: luce_scenario::Scenario,
    /// What was passed over, such as columns with other headings.
    notices: Vec<String>,
}

#[wasm_bindgen(js_name = readAgents, unchecked_return_type = "AgentTable")]
pub fn read_agents(bytes: &[u8]) -> Answer {
    let luce_table::Imported { scenario, notices } = luce_table::read(bytes)?;
    plain(&AgentTable { scenario, notices })
}
