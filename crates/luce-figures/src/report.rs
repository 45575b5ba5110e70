//! The words and numbers beside the figures, in a form that the page can show without knowing them.

use luce::{Contract, StandardObjective};
use luce_scenario::Scenario;
use serde::Serialize;
use tsify::Tsify;

/// A change to what is on screen. Absent fields stay as they are.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Patch {
    pub scenario: Option<Scenario>,
    pub budget: Option<f64>,
    pub contract: Option<Contract>,
    pub objective: Option<StandardObjective>,
    pub target: Option<Vec<f64>>,
    pub start: Option<[f64; 2]>,
    pub selected: Option<usize>,
    #[tsify(type = "View | null")]
    pub view: Option<&'static str>,
}

impl Patch {
    pub(crate) fn contract(contract: Contract) -> Self {
        Self { contract: Some(contract), ..Self::default() }
    }

    pub(crate) fn target(target: Vec<f64>) -> Self {
        Self { target: Some(target), ..Self::default() }
    }
}

/// A button.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Action {
    pub label: String,
    pub patch: Patch,
}

#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Column {
    pub title: String,
    /// Decimals to show. If negative, that many for the numbers that they suit, and four digits for others.
    pub decimals: i32,
    pub values: Vec<f64>,
    /// Shown in place of the values, if there are any.
    pub texts: Vec<String>,
}

/// One section of the report. Empty parts are not shown.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Block {
    /// Also the name of the block's table.
    pub title: String,
    pub text: String,
    /// Whether this is a caveat.
    pub note: bool,
    pub facts: Vec<[String; 2]>,
    /// The heading of the table's first column.
    pub corner: String,
    /// The names of the table's rows. Without them it has one row for each agent.
    pub rows: Vec<String>,
    pub columns: Vec<Column>,
    pub actions: Vec<Action>,
}

impl Block {
    pub(crate) fn new(title: &str, text: impl Into<String>) -> Self {
        Self { title: title.into(), text: text.into(), ..Self::default() }
    }

    pub(crate) fn note(text: impl Into<String>) -> Self {
        Self { note: true, ..Self::new("", text) }
    }

    pub(crate) fn fact(&mut self, label: &str, value: impl Into<String>) {
        self.facts.push([label.into(), value.into()]);
    }

    /// Adds a column, for which `decimals` of -1 chooses them to suit its largest number.
    pub(crate) fn column(&mut self, title: &str, decimals: i32, values: Vec<f64>) -> &mut Column {
        let small = values.iter().all(|value| value.abs() < 0.01) && values.iter().any(|&value| value != 0.0);
        let decimals = if decimals >= 0 {
            decimals
        } else if small {
            -6
        } else {
            -4
        };
        self.columns.push(Column { title: title.into(), decimals, values, texts: Vec::new() });
        let last = self.columns.len() - 1;
        &mut self.columns[last]
    }

    pub(crate) fn action(&mut self, label: &str, patch: Patch) {
        self.actions.push(Action { label: label.into(), patch });
    }
}

/// A figure's place on the page.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Panel {
    pub id: &'static str,
    #[tsify(type = "\"main\" | \"side\" | \"below\"")]
    pub slot: &'static str,
    pub title: String,
    /// One live sentence or two on what the figure shows.
    pub caption: String,
}

/// Everything in a view but its drawings.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Report {
    pub panels: Vec<Panel>,
    pub blocks: Vec<Block>,
    /// The limits that the axes were given, to be held during a drag.
    pub scales: Vec<f64>,
    /// The efforts that the Target and Risk views describe.
    pub target: Vec<f64>,
    /// The ranges of a sweep's axes.
    pub ranges: Vec<[f64; 2]>,
    /// Whether a later stage has more to add.
    pub more: bool,
}
