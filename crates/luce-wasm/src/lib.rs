//! The boundary with JavaScript. Input crosses as JSON text, so that errors can name their field.

mod canvas;
mod convert;
mod library;
mod page;
mod picture;
