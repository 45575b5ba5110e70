//! The boundary with JavaScript.

mod canvas;
mod convert;
mod formulas;
mod library;
mod model;
mod page;
mod picture;
