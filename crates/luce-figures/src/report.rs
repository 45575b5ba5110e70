//! The words and numbers beside the figures, in a form that the page can show without knowing them.

use luce::Contract;
use luce_scenario::Scenario;
use serde::Serialize;
use tsify::Tsify;

use crate::figure::{Figure, Layer, Turning};
use crate::text::number;

/// A change to what is on screen. Absent fields stay as they are.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Patch {
    #[tsify(type = "Required<AnyScenario> | null")]
    pub scenario: Option<Scenario>,
    pub budget: Option<f64>,
    pub contract: Option<Contract>,
    pub target: Option<Vec<f64>>,
    pub start: Option<[f64; 2]>,
    pub selected: Option<usize>,
}

impl Patch {
    pub(crate) fn scenario(scenario: Scenario) -> Self {
        Self {
            scenario: Some(scenario),
            ..Self::default()
        }
    }

    pub(crate) fn contract(contract: Contract) -> Self {
        Self {
            contract: Some(contract),
            ..Self::default()
        }
    }

    pub(crate) fn target(target: Vec<f64>) -> Self {
        Self {
            target: Some(target),
            ..Self::default()
        }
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
    pub decimals: u8,
    /// Whether a number that is too small or too large for those decimals is shown to four digits.
    pub adaptive: bool,
    pub values: Vec<f64>,
    /// Shown in place of the values, if there are any.
    pub texts: Vec<String>,
}

/// A named result.
#[derive(Clone, Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Fact {
    pub label: String,
    pub text: String,
    /// The number behind the text, at full precision.
    pub value: Option<f64>,
}

/// One section of the report. Empty parts are not shown.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Block {
    /// Also the name of the block's table.
    pub title: String,
    pub text: String,
    /// Whether this is a caveat.
    pub note: bool,
    /// Whether it is closed until the reader opens it.
    pub folded: bool,
    /// The name by which it is hidden.
    pub layer: &'static str,
    pub facts: Vec<Fact>,
    /// The heading of the table's first column.
    pub corner: String,
    /// The names of the table's rows. Without them it has one row for each agent.
    pub rows: Vec<String>,
    pub columns: Vec<Column>,
    pub actions: Vec<Action>,
}

impl Block {
    pub(crate) fn new(layer: &'static str, title: &str, text: impl Into<String>) -> Self {
        Self {
            layer,
            title: title.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    pub(crate) fn note(text: impl Into<String>) -> Self {
        Self {
            note: true,
            ..Self::new("notes", "", text)
        }
    }

    /// Adds a number.
    pub(crate) fn fact(&mut self, label: &str, value: f64) {
        self.worded(label, number(value), Some(value));
    }

    /// Adds a result in words, with the number that they stand for if there is one.
    pub(crate) fn worded(&mut self, label: &str, text: impl Into<String>, value: Option<f64>) {
        self.facts.push(Fact {
            label: label.into(),
            text: text.into(),
            value,
        });
    }

    /// Adds a column of amounts of any size.
    pub(crate) fn amounts(&mut self, title: &str, values: Vec<f64>) -> &mut Column {
        let small = values.iter().all(|value| value.abs() < 0.01)
            && values.iter().any(|&value| value != 0.0);
        let column = self.column(title, if small { 6 } else { 4 }, values);
        column.adaptive = true;
        column
    }

    pub(crate) fn column(&mut self, title: &str, decimals: u8, values: Vec<f64>) -> &mut Column {
        self.columns.push(Column {
            title: title.into(),
            decimals,
            values,
            ..Column::default()
        });
        let last = self.columns.len() - 1;
        &mut self.columns[last]
    }

    pub(crate) fn action(&mut self, label: &str, patch: Patch) {
        self.actions.push(Action {
            label: label.into(),
            patch,
        });
    }
}

/// Where on the page a figure goes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Slot {
    Main,
    Side,
    Below,
}

/// What the page needs to know of a figure.
#[derive(Clone, Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Panel {
    pub id: &'static str,
    pub slot: Slot,
    pub title: String,
    /// One live sentence or two on what the figure shows.
    pub caption: String,
    /// Whether a click on it does something.
    pub clicks: bool,
    pub turning: Option<Turning>,
    /// The width and height of an export, in CSS pixels.
    pub page: [f64; 2],
}

impl Panel {
    pub(crate) fn new(id: &'static str, slot: Slot, figure: &Figure, caption: String) -> Self {
        let Figure {
            title,
            click,
            turning,
            page,
            ..
        } = figure;
        Self {
            id,
            slot,
            title: title.clone(),
            caption,
            clicks: click.is_some(),
            turning: *turning,
            page: *page,
        }
    }
}

/// A piece of a sentence about the model.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[tsify(missing_as_null)]
pub enum Piece {
    Text {
        text: String,
    },
    /// The content of a `math` element, and the agent whom it belongs to.
    Math {
        markup: String,
        agent: Option<usize>,
    },
    /// The mark of the optimum.
    Star,
}

/// One step of the game, in plain words with the present numbers.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Rule {
    pub heading: &'static str,
    pub pieces: Vec<Piece>,
}

/// Everything in a view but its drawings.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Report {
    pub rules: Vec<Rule>,
    pub panels: Vec<Panel>,
    /// All that this view can show, hidden or not.
    pub layers: Vec<Layer>,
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
