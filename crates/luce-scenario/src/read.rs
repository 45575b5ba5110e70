//! From the JSON that users write to a checked scenario.

use luce::Error;

use crate::kinds::{CONTRACTS, COSTS, Form, Kind, OBJECTIVES, Parameter};
use crate::{Agent, Context, Json, Part, Scenario, VERSION, Value};

pub(crate) const SCENARIO_KEYS: [&str; 6] = [
    "version",
    "budget",
    "payPrice",
    "agents",
    "contract",
    "objective",
];
pub(crate) const AGENT_KEYS: [&str; 2] = ["name", "cost"];

fn value(json: &Json<'_>, parameter: &Parameter) -> Result<Value, Error> {
    // What is no count becomes 0, which no field allows, so that the field's own check says what is.
    let number = |json: &Json<'_>| {
        if parameter.whole {
            Ok(json.whole().unwrap_or(0) as f64)
        } else {
            json.number()
        }
    };
    match parameter.form {
        Form::Single => number(json).map(Value::Number),
        Form::Each | Form::Shares => json.list(number).map(Value::Numbers),
        Form::Outcomes => json.list(Json::numbers).map(Value::Rows),
        Form::Formula => json.text().map(Value::Text),
    }
}

/// Reads a cost, a contract or an objective, which must be of one of these `kinds`.
pub fn read_part<Model>(
    json: &Json<'_>,
    kinds: &'static [Kind<Model>],
    context: &Context,
) -> Result<Part<Model>, Error> {
    let kind = json.field("kind", |json| json.choice(kinds, |kind| kind.name))?;
    json.only(
        ["kind"]
            .into_iter()
            .chain(kind.parameters.iter().map(|parameter| parameter.key)),
    )?;
    let mut values = Vec::with_capacity(kind.parameters.len());
    for parameter in kind.parameters {
        let read = |json: &Json<'_>| value(json, parameter);
        values.push(match (parameter.default, parameter.form) {
            (None, _) => json.field(parameter.key, read)?,
            (Some(default), Form::Single) => json
                .optional(parameter.key, read)?
                .unwrap_or(Value::Number(default)),
            (Some(default), _) => json
                .optional(parameter.key, read)?
                .unwrap_or_else(|| Value::Numbers(vec![default; context.agents])),
        });
    }
    Part::new(kind, values, context)
}

fn version(json: &Json<'_>) -> Result<(), Error> {
    match json.whole() {
        Ok(version) if version == VERSION as usize => Ok(()),
        Ok(2..) => Err(Error::invalid(
            "",
            "must be 1; a later version needs a later release of Luce Explorer",
        )),
        _ => Err(Error::invalid("", "must be the number 1")),
    }
}

impl Scenario {
    /// Reads and checks a scenario, filling in its defaults.
    pub fn read(json: &Json<'_>) -> Result<Self, Error> {
        // A later version explains unknown keys better than they explain themselves, so it comes first.
        json.optional("version", version)?;
        json.only(SCENARIO_KEYS)?;
        let (budget, mut context) = (json.field("budget", Json::number)?, Context::default());
        json.field("agents", crate::arguments::count_formulas)?;
        let agent = |json: &Json<'_>| {
            json.only(AGENT_KEYS)?;
            Ok(Agent {
                name: json.optional("name", Json::text)?,
                cost: json.field("cost", |json| read_part(json, COSTS, &context))?,
            })
        };
        let mut scenario = Self {
            budget,
            pay_price: json.optional("payPrice", Json::number)?.unwrap_or(0.0),
            ..Self::of(json.field("agents", |agents| agents.list(agent))?)?
        };
        context.agents = scenario.agents.len();
        if let Some(contract) =
            json.optional("contract", |json| read_part(json, CONTRACTS, &context))?
        {
            scenario.contract = contract.model;
        }
        if let Some(objective) =
            json.optional("objective", |json| read_part(json, OBJECTIVES, &context))?
        {
            scenario.objective = objective;
        }
        scenario.check()?;
        Ok(scenario)
    }
}
