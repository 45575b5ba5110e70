//! What the page shows: from a scenario to figures and numbers, and from a figure to a drawing.
//!
//! A view describes each [`Figure`] once, in data coordinates. A [`Layout`] fits it to a size, and
//! the canvas, SVG, TikZ and the readout all come from that.

mod angle;
mod axis;
mod draw;
mod export;
mod figure;
mod game;
mod options;
mod order;
mod quotes;
mod report;
mod text;
mod views;

pub use draw::{Layout, Look, Readout, SUBPIXELS, paint, palette};
pub use export::{csv, rows, svg, tikz};
pub use figure::{Figure, Gesture};
pub use game::class_csv;
pub use options::{OUTCOMES, Options, SAVED_OPTIONS, VIEWS, quantities};
pub use quotes::{QUOTES, quote};
pub use report::{Patch, Report, Slot};
pub use views::{FEW, Frame, cost_figure, frame, is_quick, respond};
