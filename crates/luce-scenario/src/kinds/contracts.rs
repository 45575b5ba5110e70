use luce::{Contract, Error};

use super::{Form, Kind, Parameter, Track};
use crate::arguments::Value;

const WEIGHTS: Parameter = Parameter {
    quantity: "weight",
    form: Form::Each,
    track: Track {
        min: 0.01,
        max: 3.0,
        step: 0.01,
        elastic: true,
    },
    ..Parameter::new("weights", "Weight", "λ")
};

const TIERS: Parameter = Parameter {
    quantity: "tier",
    form: Form::Each,
    whole: true,
    default: Some(1.0),
    ..Parameter::new("tiers", "Tier", "").on(1.0, 5.0, 1.0)
};

/// The weight with which the principal shares the prize, as if it were one more winner.
pub const RESERVE: Parameter = Parameter::optional("reserve", "Reserve weight", "r", 3.0);

const SHARES: Parameter = Parameter {
    quantity: "share",
    form: Form::Shares,
    ..Parameter::new("shares", "Share", "").on(0.0, 1.0, 0.01)
};

/// How the budget can be divided.
pub const CONTRACTS: &[Kind<Contract>] = &[
    Kind {
        name: "luce",
        label: "Luce contract",
        parameters: &[WEIGHTS, TIERS, RESERVE],
        build: |given| {
            let tiers = given.numbers(1).iter().map(|&tier| tier as u32).collect();
            Ok(Contract::luce(
                given.numbers(0).to_vec(),
                tiers,
                given.number(2),
            ))
        },
        display: |_| String::new(),
    },
    Kind {
        name: "piece-rate",
        label: "Piece rate",
        parameters: &[SHARES],
        build: |given| {
            Ok(Contract::PieceRate {
                shares: given.numbers(0).to_vec(),
            })
        },
        display: |_| String::new(),
    },
    Kind {
        name: "bonus-pool",
        label: "Bonus pool",
        parameters: &[SHARES],
        build: |given| {
            Ok(Contract::BonusPool {
                shares: given.numbers(0).to_vec(),
            })
        },
        display: |_| String::new(),
    },
    Kind {
        name: "table",
        label: "Table of outcomes",
        parameters: &[Parameter {
            form: Form::Outcomes,
            ..SHARES
        }],
        build: |given| {
            Ok(Contract::Table {
                shares: given.rows(0).to_vec(),
            })
        },
        display: |_| String::new(),
    },
];

/// The name of a contract's kind and its values, since contracts also come from the solver.
pub(crate) fn take_apart(contract: &Contract) -> Result<(&'static str, Vec<Value>), Error> {
    Ok(match contract.clone() {
        Contract::Luce { weights, tiers } | Contract::LuceWithReserve { weights, tiers, .. } => (
            "luce",
            vec![
                Value::Numbers(weights),
                Value::Numbers(tiers.into_iter().map(f64::from).collect()),
                Value::Number(contract.reserve()),
            ],
        ),
        Contract::PieceRate { shares } => ("piece-rate", vec![Value::Numbers(shares)]),
        Contract::BonusPool { shares } => ("bonus-pool", vec![Value::Numbers(shares)]),
        Contract::Table { shares } => ("table", vec![Value::Rows(shares)]),
        _ => {
            return Err(Error::invalid(
                "contract.kind",
                "has no description in the scenario format",
            ));
        }
    })
}
