//! The columns that are read: a name, a kind, and the parameters of the scenario format.

use luce_scenario::kinds::{CONTRACTS, COSTS, Form, OBJECTIVES, Parameter, SCALE};

/// A column that is read.
#[derive(Clone, Copy)]
pub struct Field {
    pub heading: &'static str,
    pub parameter: Option<&'static Parameter>,
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.heading == other.heading
    }
}

impl Field {
    pub const NAME: Self = Self {
        heading: "name",
        parameter: None,
    };
    pub const KIND: Self = Self {
        heading: "kind",
        parameter: None,
    };
    pub const COST: Self = Self::of(&SCALE);

    pub const fn of(parameter: &'static Parameter) -> Self {
        Self {
            heading: parameter.quantity,
            parameter: Some(parameter),
        }
    }

    /// The fields of all kinds of cost, but for the scale.
    pub fn shapes() -> Vec<Self> {
        let mut fields = Vec::new();
        for field in COSTS
            .iter()
            .flat_map(|kind| &kind.parameters[1..])
            .map(Self::of)
        {
            fields.extend((!fields.contains(&field)).then_some(field));
        }
        fields
    }

    /// What each agent has of the default contract and objective, which are a table's.
    pub fn terms() -> impl Iterator<Item = &'static Parameter> {
        let all = CONTRACTS[0]
            .parameters
            .iter()
            .chain(OBJECTIVES[0].parameters);
        all.filter(|parameter| parameter.form == Form::Each)
    }

    /// Every field, in the order in which they are written.
    pub fn all() -> Vec<Self> {
        let terms = Self::terms().map(Self::of);
        [Self::NAME, Self::COST, Self::KIND]
            .into_iter()
            .chain(Self::shapes())
            .chain(terms)
            .collect()
    }

    pub fn is_numeric(self) -> bool {
        self.parameter.is_some_and(Parameter::is_numeric)
    }

    pub fn is_formula(self) -> bool {
        self.parameter
            .is_some_and(|parameter| parameter.form == Form::Formula)
    }
}
