//! A cost, a contract or an objective: its kind, its values, and what the solver makes of them.

use std::fmt;

use luce::Error;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::arguments::{Arguments, Context, Value};
use crate::kinds::{Form, Kind, Parameter};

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
        for (parameter, value) in kind.parameters.iter().zip(&values) {
            parameter.check(value)?;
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

    /// A part as it starts on the page.
    pub fn initial(kind: &'static Kind<Model>, agents: usize) -> Result<Self, Error> {
        let value = |parameter: &Parameter| match parameter.form {
            Form::Single => Ok(Value::Number(parameter.initial)),
            Form::Each => Ok(Value::Numbers(vec![parameter.initial; agents])),
            Form::Shares => Ok(Value::Numbers(vec![1.0 / agents as f64; agents])),
            Form::Formula => Ok(Value::Text((parameter.example)(agents))),
            Form::Outcomes => Err(Error::invalid(parameter.key, "must be given")),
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

    /// Each parameter with its value.
    pub fn entries(&self) -> impl Iterator<Item = (&'static Parameter, &Value)> {
        self.kind.parameters.iter().zip(&self.values)
    }

    /// The same part with another value for that parameter, if the kind has it.
    pub fn with_value(
        &self,
        quantity: &str,
        value: Value,
        context: &Context,
    ) -> Result<Self, Error> {
        let mut values = self.values.clone();
        if let Some(place) = self.place(quantity) {
            values[place] = value;
        }
        Self::new(self.kind, values, context)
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
        for (parameter, value) in self.entries() {
            map.serialize_entry(parameter.key, value)?;
        }
        map.end()
    }
}
