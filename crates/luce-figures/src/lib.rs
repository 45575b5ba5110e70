//! What the page shows: from a scenario to figures and numbers, and from a figure to a drawing.
//!
//! A view describes each [`Figure`] once, in data coordinates. A [`Layout`] fits it to a size, and
//! the canvas, SVG, TikZ and the readout all come from that.

mod axis;
mod draw;
mod export;
mod figure;
mod options;
mod report;
mod text;
mod views;

pub use draw::{Layout, Look, Readout, SUBPIXELS, paint};
pub use export::{csv, rows, svg, tikz};
pub use figure::Figure;
pub use options::Options;
pub use report::{Patch, Report};
pub use views::{Frame, frame, grab, is_quick};
