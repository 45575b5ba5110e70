//! The one reader and the one writer of numbers and money. Fields, lessons, tables, polls, figures and
//! rules all use it, so whatever the page writes can be typed back in.
//!
//! ```
//! use luce_digits::{Money, read_number, short};
//!
//! assert_eq!(short(150_000.0), "150,000");
//! assert_eq!(read_number("150,000"), Some(150_000.0));
//! assert_eq!(read_number("0,4"), Some(0.4));
//!
//! let prize = Money::new(125.0, 3).in_currency("$");
//! assert_eq!(prize.parts(&[0.5, 0.5]), ["$62.50", "$62.50"]);
//! ```

mod currency;
mod decimal;
mod parts;
mod typed;
mod written;

pub use currency::{is_currency, split_currency, with_currency};
pub use decimal::{Mark, read_decimal, to_ascii};
pub use parts::{Money, apportion, percentages};
pub use typed::{Typed, read_number, read_plain, read_typed};
pub use written::*;
