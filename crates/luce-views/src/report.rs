//! The words and numbers beside the figures, in a form that the page can show without knowing them.

use luce_digits::{decimals_for, number};
use luce_document::lesson::Meter;
use luce_document::{Edit, Layer};
use luce_plot::{Figure, Turning};
use serde::Serialize;
use tsify::Tsify;

use crate::contest::{Character, Columns};
use crate::motion::Limits;

/// A button.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Action {
    pub label: String,
    pub edit: Edit,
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
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Block {
    /// Also the name of the block's table.
    pub title: String,
    pub text: String,
    /// Whether this is a caveat.
    pub note: bool,
    /// Whether it is closed until the reader opens it.
    pub folded: bool,
    /// Whether its first fact is the view's leading result.
    pub leads: bool,
    /// Whether it stands in the place of the main figure.
    pub main: bool,
    /// The name by which it is hidden.
    #[tsify(type = "string")]
    pub layer: Layer,
    /// The rules of a prize, line by line, for the reader to copy.
    pub quotation: Vec<String>,
    pub facts: Vec<Fact>,
    /// The heading of the table's first column.
    pub corner: String,
    /// The names of the table's rows. Without them it has one row for each agent.
    pub rows: Vec<String>,
    pub columns: Vec<Column>,
    pub actions: Vec<Action>,
}

impl Block {
    pub(crate) fn new(layer: Layer, title: &str, text: impl Into<String>) -> Self {
        Self {
            layer,
            title: title.into(),
            text: text.into(),
            note: false,
            folded: false,
            leads: false,
            main: false,
            quotation: Vec::new(),
            facts: Vec::new(),
            corner: String::new(),
            rows: Vec::new(),
            columns: Vec::new(),
            actions: Vec::new(),
        }
    }

    pub(crate) fn folded(layer: Layer, title: &str) -> Self {
        Self {
            folded: true,
            ..Self::new(layer, title, "")
        }
    }

    pub(crate) fn note(text: impl Into<String>) -> Self {
        Self {
            note: true,
            ..Self::new(Layer::Notes, "", text)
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
    pub(crate) fn amounts(
        &mut self,
        title: &str,
        values: impl IntoIterator<Item = f64>,
    ) -> &mut Column {
        let values: Vec<f64> = values.into_iter().collect();
        let small = values.iter().all(|value| value.abs() < 0.01)
            && values.iter().any(|&value| value != 0.0);
        // An amount too large to be written out does not take the others' decimals.
        let sizes = values
            .iter()
            .map(|value| value.abs())
            .filter(|&size| size < 1e12);
        let decimals = if small {
            6
        } else {
            decimals_for(sizes.fold(0.0, f64::max))
        };
        let column = self.column(title, decimals, values);
        column.adaptive = true;
        column
    }

    /// Adds a column whose rows are different quantities, such as a probability and sums of money. Each gets its own decimals.
    pub(crate) fn mixed(&mut self, title: &str, values: &[f64]) {
        self.column(title, 0, values.to_vec()).texts = values.iter().copied().map(number).collect();
    }

    /// Adds a column of money, with the decimals that show two digits of an amount of this `size`.
    pub(crate) fn money(&mut self, title: &str, values: impl IntoIterator<Item = f64>, size: f64) {
        let decimals = (1.0 - size.log10().floor()).clamp(0.0, 12.0);
        self.column(title, decimals as u8, values);
    }

    pub(crate) fn column(
        &mut self,
        title: &str,
        decimals: u8,
        values: impl IntoIterator<Item = f64>,
    ) -> &mut Column {
        self.columns.push(Column {
            title: title.into(),
            decimals,
            values: values.into_iter().collect(),
            ..Column::default()
        });
        let last = self.columns.len() - 1;
        &mut self.columns[last]
    }

    pub(crate) fn action(&mut self, label: &str, edit: Edit) {
        self.actions.push(Action {
            label: label.into(),
            edit,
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
    #[tsify(type = "string")]
    pub id: Layer,
    pub slot: Slot,
    pub title: String,
    /// One live sentence or two on what the figure shows.
    pub caption: String,
    /// Whether a click on it does something.
    pub clicks: bool,
    pub turning: Option<Turning>,
    /// The width and height of an export, in CSS pixels.
    pub page: [f64; 2],
    /// Whether it needs no more height on the screen than that.
    pub low: bool,
    /// Whether it is an animation, which plays when it first shows.
    pub plays: bool,
}

impl Panel {
    pub(crate) fn new(id: Layer, slot: Slot, figure: &Figure) -> Self {
        Self {
            id,
            slot,
            title: figure.title.clone(),
            caption: String::new(),
            clicks: figure.clickable,
            turning: figure.turning,
            page: [figure.page.width, figure.page.height],
            low: matches!(id, Layer::Ladder | Layer::Needs | Layer::ValueAndPay),
            plays: id == Layer::Climb,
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

/// A line of the fold "The mathematics".
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(tag = "kind", content = "text", rename_all = "lowercase")]
pub enum Line {
    Heading(String),
    Text(String),
    Tex(String),
}

/// One step of the game, in plain words with the present numbers.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Rule {
    pub heading: String,
    pub pieces: Vec<Piece>,
}

/// One student's line in a round's results.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct StudentResult {
    pub name: String,
    /// The student's place in the roster. A simulated or nameless student has none.
    pub place: Option<usize>,
    pub succeeded: bool,
    pub teammates_succeeded: usize,
    pub pay: String,
}

/// A class's last round. The students are not sorted, because only the browser knows the alphabets.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Results {
    pub title: String,
    pub summary: String,
    /// How many teammates each student had.
    pub teammates: usize,
    pub students: Vec<StudentResult>,
    /// The page to show, counted from 0.
    pub page: usize,
    pub per_page: usize,
}

/// A layer in the "Show" menu.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Switch {
    #[tsify(type = "string")]
    pub name: Layer,
    pub label: String,
    pub on: bool,
}

/// Everything in a view but its drawings.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
pub struct Report {
    pub rules: Vec<Rule>,
    pub panels: Vec<Panel>,
    /// All that this view can show, hidden or not.
    pub layers: Vec<Switch>,
    pub blocks: Vec<Block>,
    pub mathematics: Vec<Line>,
    #[tsify(type = "Results | null")]
    pub results: Option<Results>,
    pub cast: Vec<Character>,
    #[tsify(type = "Columns | null")]
    pub columns: Option<Columns>,
    #[tsify(type = "Meter | null")]
    pub meter: Option<Meter>,
    /// What a screen reader says when it changes, such as a lesson's score or a prize's rules.
    pub spoken: Vec<String>,
    /// The limits that the axes were given, to be held during a drag.
    #[tsify(type = "Record<string, number>")]
    pub limits: Limits,
    /// The efforts that the Target and Risk views describe.
    pub target: Vec<f64>,
    /// The ranges of a sweep's axes.
    pub ranges: Vec<[f64; 2]>,
    /// Whether a later stage has more to add.
    pub more: bool,
}
