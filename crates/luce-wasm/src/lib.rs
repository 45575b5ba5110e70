//! The WebAssembly module of the page: everything that the scripts in `web/` can ask of Rust.

mod arithmetic;
mod canvas;
mod convert;
mod document;
mod formulas;
mod frames;
mod lessons;
mod model;
mod numbers;
mod picture;
