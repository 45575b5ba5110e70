use std::rc::Rc;

use luce::{Objective, StandardObjective};
use luce_formula::{FormulaObjective, MAX_FORMULA_AGENTS};

use super::{Form, Kind, Parameter};
use crate::arguments::{as_factor, refusal};

/// What the principal can want.
pub const OBJECTIVES: &[Kind<Rc<dyn Objective>>] = &[
    Kind {
        name: "linear",
        label: "Value of the successes",
        parameters: &[Parameter {
            quantity: "value",
            form: Form::Each,
            ..Parameter::new("values", "Value", "w")
        }],
        build: |given| {
            Ok(Rc::new(StandardObjective::Linear {
                values: given.numbers(0).to_vec(),
            }))
        },
        display: |given| {
            let terms = (1..)
                .zip(given.numbers(0))
                .map(|(i, &value)| format!("{} p{i}", as_factor(value)));
            if given.agents <= 4 {
                terms.collect::<Vec<String>>().join("+")
            } else {
                String::new()
            }
        },
    },
    Kind {
        name: "at-least",
        label: "At least k successes",
        parameters: &[Parameter {
            whole: true,
            ..Parameter::new("k", "Successes needed", "k").on(1.0, 20.0, 1.0)
        }],
        build: |given| {
            Ok(Rc::new(StandardObjective::AtLeast {
                k: given.number(0) as usize,
            }))
        },
        display: |_| String::new(),
    },
    Kind {
        name: "formula",
        label: "Your own formula",
        parameters: &[Parameter::formula(|agents| {
            let efforts = (1..=agents.min(MAX_FORMULA_AGENTS)).map(|i| format!("p{i}"));
            efforts.collect::<Vec<String>>().join(" * ")
        })],
        build: |given| {
            Ok(Rc::new(
                FormulaObjective::new(given.text(0), given.agents).map_err(refusal)?,
            ))
        },
        display: |given| given.text(0).into(),
    },
];
