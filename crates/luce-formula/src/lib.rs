//! Costs and objectives that people type.
//!
//! ```
//! use luce::Cost;
//!
//! let cost = luce_formula::CostCurve::new("p² + 3p^4")?.scaled(2.0);
//! assert_eq!(cost.marginal(0.5), 5.0);
//! # Ok::<(), luce_formula::Fault>(())
//! ```
//!
//! Text becomes tokens (`lex`) and then a tree (`parse`), which is typeset (`mathml`) or evaluated
//! with its exact derivatives (`jet`). The expression parsers on crates.io take neither products
//! without a sign nor pasted symbols, and few say where a fault is.

mod advice;
mod cost;
mod jet;
mod lex;
mod mathml;
mod objective;
mod parse;

use std::fmt;
use std::ops::Range;

pub use advice::reading;
pub use cost::{CostCurve, FormulaCost};
pub use lex::renumbered;
pub use mathml::mathml;
pub use objective::{FormulaObjective, MAX_FORMULA_AGENTS};

/// The most characters in a formula.
pub const MAX_LENGTH: usize = 500;

/// Why a formula is refused.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// The rest of a sentence that starts with "The formula".
    pub cause: String,
    /// The characters at fault, counted from 0, where it is one of syntax.
    pub place: Option<Range<usize>>,
    /// A valid formula that says what the text seems to mean.
    pub mended: Option<String>,
    /// Whether the formula is only too large.
    pub is_limit: bool,
}

impl Fault {
    fn at(place: Range<usize>, cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            place: Some(place),
            mended: None,
            is_limit: false,
        }
    }

    fn limit(cause: String) -> Self {
        Self {
            is_limit: true,
            ..Self::whole(cause)
        }
    }

    fn whole(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            place: None,
            mended: None,
            is_limit: false,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        match (&self.mended, &self.place) {
            (Some(mended), _) => write!(f, ". Try {mended}"),
            (None, Some(place)) => write!(f, " (at character {})", place.start + 1),
            (None, None) => Ok(()),
        }
    }
}

impl std::error::Error for Fault {}

/// A number for a message, to three digits.
fn brief(x: f64) -> String {
    luce_digits::for_field(luce_digits::rounded(x, 3))
}
