//! The values that a kind builds its model from.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use luce::Error;
use luce_formula::{CostCurve, Fault};

use crate::Json;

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
    pub values: &'a [Value],
    pub context: &'a Context,
    pub agents: usize,
}

pub(crate) fn refusal(fault: Fault) -> Error {
    if fault.is_limit {
        return Error::Limit {
            path: "formula".into(),
            limit: fault.to_string(),
        };
    }
    Error::invalid("formula", fault.to_string())
}

/// Refuses a list of agents with too many different formulas. Checking each takes a millisecond, so they are counted first.
pub(crate) fn count_formulas(agents: &Json<'_>) -> Result<(), Error> {
    let texts = RefCell::new(BTreeSet::new());
    let count = |agent: &Json<'_>| {
        let formula = agent.field("cost", |cost| cost.present("formula", Json::text));
        texts.borrow_mut().extend(formula.ok().flatten());
        if texts.borrow().len() > MAX_CURVES {
            return Err(too_many_formulas().within("cost"));
        }
        Ok(())
    };
    agents.list(count).map(|_| ())
}

fn too_many_formulas() -> Error {
    Error::Limit {
        path: "formula".into(),
        limit: "is one more than the 10,000 different formulas allowed".into(),
    }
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

    /// Writes the parameter at this place as a number in a displayed formula.
    pub fn shown(&self, place: usize) -> String {
        as_shown(self.number(place))
    }

    /// Writes that parameter as a factor before something else, and so leaves out a 1.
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
            return Err(too_many_formulas());
        }
        let curve = CostCurve::new(text).map_err(refusal)?;
        curves.insert(text.into(), Rc::clone(&curve));
        Ok(curve)
    }
}
