//! What a drag or a click in a figure changes.

use luce::Error;
use luce_document::{Edit, Layer, Setup};
use luce_plot::Point;

use crate::equilibrium::{plane, surface, triangle};
use crate::motion::Motion;
use crate::sheet::{Request, Sheet};
use crate::{design, sweep, target};

#[derive(Clone, Copy, Debug)]
pub struct Gesture {
    pub figure: Layer,
    /// The index of the handle that is dragged, or none for a click.
    pub handle: Option<usize>,
    /// Where the pointer is, in the figure's data coordinates.
    pub at: Point,
}

/// The edit that a gesture asks for, if any.
pub fn respond(setup: &Setup, motion: &Motion, gesture: Gesture) -> Result<Option<Edit>, Error> {
    let mut sheet = Sheet::new(setup, Request::during(motion))?;
    let at = gesture.at;
    // The figure on screen can still be of a scenario with other agents.
    Ok(match (gesture.figure, gesture.handle, sheet.agents()) {
        (Layer::Plane | Layer::Trail, Some(_), 2) => plane::drag(&sheet, at)?,
        (Layer::Plane, None, 2) => Some(plane::click(at)),
        (Layer::Surface, Some(_), 3) => surface::drag(&mut sheet, at)?,
        (Layer::Triangle, Some(_), 3) => Some(triangle::drag(&sheet, at)),
        (Layer::Share, None, 2) => design::share::click(&sheet, at),
        (Layer::Hill, Some(_), 2) => Some(design::hill::drag(&sheet, at)),
        (Layer::Milestone, Some(_), _) => Some(crate::milestones::drag(&sheet, at)),
        (Layer::Prize, None, _) => design::prize::click(at),
        (Layer::Target, Some(agent), _) => Some(target::drag(&sheet, agent, at)?),
        (Layer::Sweep, None, _) => Some(sweep::click(&sheet, at)?),
        _ => None,
    })
}
