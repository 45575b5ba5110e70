//! The boundary with JavaScript. Input crosses as JSON text, so that errors can name their field.

mod convert;
mod library;
