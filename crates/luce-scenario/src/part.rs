//! A cost, a contract or an objective: its kind, its values, and what the solver makes of them.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use luce::Error;
use luce_formula::{CostCurve, Fault};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::kinds::{Form, Kind, Parameter};

/// Each different formula is checked at hundreds of points, and keeps them.
const MAX_CURVES: usize = 10_000;

/// The value of one parameter.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(untagged)]
pub enum Value {
    Number(f64),
    Numbers(Vec<f64>),
    Rows(Vec<Vec<f64>>),
    Text(String),
}

/// What the parts of one scenario have in common.
#[derive(Default)]
pub struct Context {
    pub agents: usize,
    curves: RefCell<BTreeMap<String, Rc<CostCurve>>>,
}

impl Context {
    pub fn new(agents: usize) -> Self {
        Self {
            agents,
            ..Self::default()
        }
    }
}

/// A kind's values, by the place of their parameter. One of another form reads as empty or NaN,
/// which every check refuses.
pub(crate) struct Arguments<'a> {
    values: &'a [Value],
    context: &'a Context,
    pub agents: usize,
}

pub(crate) fn refusal(fault: Fault) -> Error {
    Error::invalid("formula", fault.to_string())
}

/// A number for a displayed formula, to six digits.
fn as_shown(number: f64) -> String {
    format!("{number:.5e}")
}

/// The same for a factor, which is left out if it is 1.
pub(crate) fn as_factor(number: f64) -> String {
    if number == 1.0 {
        String::new()
    } else {
        as_shown(number)
    }
}

impl Arguments<'_> {
    pub fn number(&self, place: usize) -> f64 {
        if let Value::Number(number) = self.values[place] {
            number
        } else {
            f64::NAN
        }
    }

    pub fn numbers(&self, place: usize) -> &[f64] {
        if let Value::Numbers(numbers) = &self.values[place] {
            numbers
        } else {
            &[]
        }
    }

    pub fn rows(&self, place: usize) -> &[Vec<f64>] {
        if let Value::Rows(rows) = &self.values[place] {
            rows
        } else {
            &[]
        }
    }

    pub fn text(&self, place: usize) -> &str {
        if let Value::Text(text) = &self.values[place] {
            text
        } else {
            ""
        }
    }

    pub fn shown(&self, place: usize) -> String {
        as_shown(self.number(place))
    }

    pub fn factor(&self, place: usize) -> String {
        as_factor(self.number(place))
    }

    /// A cost's formula, checked once for all who share it.
    pub fn curve(&self, place: usize) -> Result<Rc<CostCurve>, Error> {
        let (text, mut curves) = (self.text(place), self.context.curves.borrow_mut());
        if let Some(curve) = curves.get(text) {
            return Ok(Rc::clone(curve));
        }
        if curves.len() == MAX_CURVES {
            return Err(Error::Limit {
                path: "formula".into(),
                limit: "is one more than the 10,000 different formulas allowed".into(),
            });
        }
        let curve = CostCurve::new(text).map_err(refusal)?;
        curves.insert(text.into(), Rc::clone(&curve));
        Ok(curve)
    }
}

/// A cost, a contract or an objective.
#[derive(Clone)]
pub struct Part<Model: 'static> {
    pub kind: &'static Kind<Model>,
    values: Vec<Value>,
    /// What the solver takes.
    pub model: Model,
}

impl<Model> Part<Model> {
    /// Takes a value for each of the kind's parameters. An error's path is relative to the part.
    pub fn new(
        kind: &'static Kind<Model>,
        values: Vec<Value>,
        context: &Context,
    ) -> Result<Self, Error> {
        if values.len() != kind.parameters.len() {
            return Err(Error::invalid(
                "",
                format!("must have {} values", kind.parameters.len()),
            ));
        }
        let model = (kind.build)(&Arguments {
            values: &values,
            context,
            agents: context.agents,
        })?;
        Ok(Self {
            kind,
            values,
            model,
        })
    }

    /// A part of a kind with only numbers, as it starts on the page.
    pub fn initial(kind: &'static Kind<Model>, agents: usize) -> Result<Self, Error> {
        let value = |parameter: &Parameter| match parameter.form {
            Form::Single => Ok(Value::Number(parameter.initial)),
            Form::Each => Ok(Value::Numbers(vec![parameter.initial; agents])),
            Form::Shares => Ok(Value::Numbers(vec![1.0 / agents as f64; agents])),
            Form::Outcomes | Form::Formula => Err(Error::invalid(parameter.key, "must be given")),
        };
        Self::new(
            kind,
            kind.parameters
                .iter()
                .map(value)
                .collect::<Result<_, _>>()?,
            &Context::new(agents),
        )
    }

    fn place(&self, quantity: &str) -> Option<usize> {
        self.kind
            .parameters
            .iter()
            .position(|parameter| parameter.quantity == quantity)
    }

    /// The value of the parameter with this name, if the kind has it.
    pub fn value(&self, quantity: &str) -> Option<&Value> {
        self.values.get(self.place(quantity)?)
    }

    /// That parameter's number, or its number for `agent` if it has one for each.
    pub fn number(&self, quantity: &str, agent: usize) -> Option<f64> {
        match self.value(quantity)? {
            Value::Number(number) => Some(*number),
            Value::Numbers(numbers) => numbers.get(agent).copied(),
            Value::Rows(_) | Value::Text(_) => None,
        }
    }

    /// The same part with that number changed, in a team of `agents`.
    pub fn with(
        &self,
        quantity: &str,
        agent: usize,
        number: f64,
        agents: usize,
    ) -> Result<Self, Error> {
        let mut values = self.values.clone();
        match self.place(quantity).map(|place| &mut values[place]) {
            Some(Value::Number(old)) => *old = number,
            Some(Value::Numbers(old)) if agent < old.len() => old[agent] = number,
            _ => {
                return Err(Error::invalid(
                    quantity,
                    format!("is no number of the kind \"{}\"", self.kind.name),
                ));
            }
        }
        Self::new(self.kind, values, &Context::new(agents))
    }

    /// Its formula with the present numbers, in the notation that people type; empty if it has none.
    pub fn formula(&self, agents: usize) -> String {
        (self.kind.display)(&Arguments {
            values: &self.values,
            context: &Context::new(agents),
            agents,
        })
    }
}

impl<Model> PartialEq for Part<Model> {
    fn eq(&self, other: &Self) -> bool {
        self.kind.name == other.kind.name && self.values == other.values
    }
}

impl<Model> fmt::Debug for Part<Model> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.kind.name, self.values)
    }
}

impl<Model> Serialize for Part<Model> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1 + self.values.len()))?;
        map.serialize_entry("kind", self.kind.name)?;
        for (parameter, value) in self.kind.parameters.iter().zip(&self.values) {
            map.serialize_entry(parameter.key, value)?;
        }
        map.end()
    }
}
