use std::rc::Rc;

use luce::{Cost, StandardCost};

use super::{Kind, Parameter};

/// Every kind of cost has this first, so that it is kept when the kind changes.
pub const SCALE: Parameter = Parameter {
    quantity: "cost",
    ..Parameter::new("scale", "Cost", "C")
};

/// What effort can cost.
pub const COSTS: &[Kind<Rc<dyn Cost>>] = &[
    Kind {
        name: "power",
        label: "Power cost",
        parameters: &[
            SCALE,
            Parameter {
                default: Some(2.0),
                above: 1.0,
                initial: 2.0,
                ..Parameter::new("exponent", "Exponent", "k").on(1.01, 4.0, 0.01)
            },
        ],
        build: |given| {
            Ok(Rc::new(StandardCost::Power {
                scale: given.number(0),
                exponent: given.number(1),
            }))
        },
        display: |given| format!("{} p^{k}/{k}", given.factor(0), k = given.shown(1)),
    },
    Kind {
        name: "exponential",
        label: "Exponential cost",
        parameters: &[
            SCALE,
            Parameter {
                initial: 2.0,
                ..Parameter::new("rate", "Steepness", "a").on(0.1, 10.0, 0.1)
            },
        ],
        build: |given| {
            Ok(Rc::new(StandardCost::Exponential {
                scale: given.number(0),
                rate: given.number(1),
            }))
        },
        display: |given| {
            format!(
                "{} ((e^({a}p) - 1 - {a}p)/({a}(e^{} - 1)))",
                given.factor(0),
                given.shown(1),
                a = given.factor(1)
            )
        },
    },
    Kind {
        name: "barrier",
        label: "Barrier cost",
        parameters: &[SCALE],
        build: |given| {
            Ok(Rc::new(StandardCost::Barrier {
                scale: given.number(0),
            }))
        },
        display: |given| format!("{} (-ln(1 - p) - p)", given.factor(0)),
    },
    Kind {
        name: "formula",
        label: "Your own formula",
        parameters: &[
            Parameter {
                default: Some(1.0),
                ..SCALE
            },
            Parameter::formula(|_| "p^2/2 + p^4".into()),
        ],
        build: |given| Ok(Rc::new(given.curve(1)?.scaled(given.number(0)))),
        display: |given| {
            format!(
                "{} ({}{})",
                given.factor(0),
                given.text(1),
                given.curve(1).map_or(String::new(), |curve| curve.offset())
            )
        },
    },
];
