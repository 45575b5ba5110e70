//! A figure as a file. Users' text stays text in each format.

mod data;
mod svg;
mod tex;
mod tikz;

pub use data::{in_words, rows};
pub use svg::svg;
pub use tikz::tikz;
