//! Plotting that knows nothing of what is plotted.
//!
//! A [`Figure`] is described once, in data coordinates. A [`Layout`] fits it to a size, and converts
//! between data and pixels. A [`Drawing`] has its shapes, for a canvas, SVG or TikZ.

mod axis;
mod draw;
mod export;
mod figure;
pub mod text;

pub use axis::{Axis, Tick, round_up};
pub use draw::{Drawing, HUES, Layout, Look, PaintError, Readout, SUBPIXELS, blend, color};
pub use export::{in_words, rows, svg, tikz};
pub use figure::*;
pub use kurbo::{Point, Rect, Size, Vec2};
