//! The boundary with JavaScript.

mod canvas;
mod convert;
mod document;
mod formulas;
mod frames;
mod lessons;
mod library;
mod model;
mod picture;
