//! From a figure to shapes in pixels, and from those to any plotters backend.

mod axes;
mod clip;
mod drawing;
mod labels;
mod layout;
mod margins;
mod marker;
mod marks;
mod occupancy;
mod paint;
mod places;
mod readout;
mod shape;
mod theme;
mod thinning;

pub use drawing::Drawing;
pub(crate) use drawing::Subject;
pub use layout::Layout;
pub(crate) use margins::x_ticks;
pub use paint::{PaintError, SUBPIXELS};
pub use readout::Readout;
pub use shape::Look;
pub(crate) use shape::{Align, Shape};
pub use theme::{HUES, blend, color};
