//! The kinds of cost, contract and objective, each described once.
//!
//! The reader, the packed form, table columns, sweep axes and the page's controls all work from
//! these descriptions, and name no kind themselves.

mod contracts;
mod costs;
mod names;
mod objectives;
#[cfg(test)]
mod sample;

use serde::Serialize;
use tsify::Tsify;

use crate::arguments::{Arguments, Value};
pub(crate) use contracts::take_apart;
pub use contracts::{CONTRACTS, RESERVE};
pub use costs::{COSTS, SCALE};
pub use names::check_names;
pub use objectives::OBJECTIVES;

/// The shape of a parameter's value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// One number.
    Single,
    /// A number for each agent.
    Each,
    /// A fraction of the budget for each agent, at most 1 in all.
    Shares,
    /// Such fractions for each outcome.
    Outcomes,
    /// Typed text.
    Formula,
}

/// What a slider covers. Typed numbers may lie outside it.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct Track {
    pub min: f64,
    pub max: f64,
    pub step: f64,
    /// Whether only ratios matter, so that the track moves by powers of ten to take in a number.
    pub elastic: bool,
}

/// One field of a kind.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Parameter {
    /// Its key in a scenario.
    pub key: &'static str,
    /// Its name as a table's column and a sweep's axis.
    pub quantity: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub form: Form,
    /// Whether its numbers are counts, from 1.
    pub whole: bool,
    /// What a scenario that leaves it out means. None if it is required.
    pub default: Option<f64>,
    /// What it starts as when its kind is chosen on the page. Shares start equal instead.
    pub initial: f64,
    /// The same for a formula, for so many agents.
    #[serde(skip)]
    pub example: fn(usize) -> String,
    /// Its numbers must be above this. The solver checks counts and shares, which depend on the team.
    #[serde(skip)]
    pub above: f64,
    pub track: Track,
}

impl Parameter {
    /// A required, positive number whose key is also its name. Others are written as changes to it.
    pub(crate) const fn new(key: &'static str, label: &'static str, symbol: &'static str) -> Self {
        let track = Track {
            min: 0.05,
            max: 5.0,
            step: 0.01,
            elastic: true,
        };
        Self {
            key,
            quantity: key,
            label,
            symbol,
            form: Form::Single,
            whole: false,
            default: None,
            initial: 1.0,
            example: |_| String::new(),
            above: 0.0,
            track,
        }
    }

    /// A number that is 0 unless it is given, with a track that starts out up to `max`.
    pub(crate) const fn optional(
        key: &'static str,
        label: &'static str,
        symbol: &'static str,
        max: f64,
    ) -> Self {
        let track = Track {
            min: 0.0,
            max,
            step: 0.01,
            elastic: true,
        };
        Self {
            default: Some(0.0),
            initial: 0.0,
            track,
            ..Self::new(key, label, symbol)
        }
    }

    /// Whether it may be 0 as well as [`above`](Self::above) that.
    pub fn allows_zero(&self) -> bool {
        self.default == Some(0.0)
    }

    pub(crate) const fn formula(example: fn(usize) -> String) -> Self {
        Self {
            form: Form::Formula,
            example,
            ..Self::new("formula", "Formula", "")
        }
    }

    pub(crate) const fn on(self, min: f64, max: f64, step: f64) -> Self {
        Self {
            track: Track {
                min,
                max,
                step,
                elastic: false,
            },
            ..self
        }
    }

    /// Refuses a number outside the parameter's range, which is all that a kind's claims cover.
    pub(crate) fn check(&self, value: &Value) -> Result<(), luce::Error> {
        let is_allowed = |number: f64| number > self.above || number == 0.0 && self.allows_zero();
        let is_outside = |&number: &f64| !(is_allowed(number) && number.is_finite());
        let path = match value {
            _ if self.whole || self.form == Form::Shares => None,
            Value::Number(number) => is_outside(number).then(|| self.key.to_owned()),
            Value::Numbers(numbers) => {
                (numbers.iter().position(is_outside)).map(|i| format!("{}[{i}]", self.key))
            }
            Value::Rows(_) | Value::Text(_) => None,
        };
        let refusal = |path| {
            let allowed = if self.allows_zero() {
                "must be a finite number, 0 or more".into()
            } else {
                format!("must be a finite number above {}", self.above)
            };
            luce::Error::invalid(path, allowed)
        };
        path.map(refusal).map_or(Ok(()), Err)
    }

    /// Whether it is one number, or one for each agent, so that a sweep can vary it.
    pub fn is_numeric(&self) -> bool {
        matches!(self.form, Form::Single | Form::Each | Form::Shares)
    }
}

/// The principal's budget.
pub const BUDGET: Parameter = Parameter {
    track: Track {
        min: 0.05,
        max: 3.0,
        step: 0.01,
        elastic: true,
    },
    ..Parameter::new("budget", "Budget", "B")
};

/// What a unit of pay takes from the principal's value.
pub const PAY_PRICE: Parameter = Parameter {
    quantity: "price",
    ..Parameter::optional("payPrice", "Price of pay", "α", 2.0)
};

/// A kind of cost, contract or objective. The first of each list is the default.
pub struct Kind<Model> {
    /// Its `kind` in a scenario.
    pub name: &'static str,
    pub label: &'static str,
    pub parameters: &'static [Parameter],
    /// Makes what the solver takes, from numbers within their ranges.
    pub(crate) build: fn(&Arguments<'_>) -> Result<Model, luce::Error>,
    /// The formula to display, with the present numbers in it; empty if there is none.
    pub(crate) display: fn(&Arguments<'_>) -> String,
}

/// Every parameter of every kind, each name once.
pub fn parameters() -> Vec<&'static Parameter> {
    let lists = COSTS
        .iter()
        .map(|kind| kind.parameters)
        .chain(CONTRACTS.iter().map(|kind| kind.parameters));
    let mut all = vec![&BUDGET, &PAY_PRICE];
    for parameter in lists
        .chain(OBJECTIVES.iter().map(|kind| kind.parameters))
        .flatten()
    {
        if all.iter().all(|known| known.quantity != parameter.quantity) {
            all.push(parameter);
        }
    }
    all
}

/// Whether each agent has its own number for this parameter.
pub fn is_by_agent(parameter: &Parameter) -> bool {
    parameter.form != Form::Single
        || COSTS
            .iter()
            .flat_map(|kind| kind.parameters)
            .any(|own| own.quantity == parameter.quantity)
}
