//! Every shape of a figure, ready to be painted or exported.

use kurbo::{Rect, Size};

use super::occupancy::{Content, Occupancy};
use super::{Layout, Shape, axes, labels, marks};

/// The room, in pixels, that labels leave for the ring which the page puts around a handle.
const HANDLE: Size = Size::new(30.0, 30.0);

/// What a group of shapes shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Subject {
    Series(usize),
    Keys,
    Labels,
}

pub(crate) struct Group {
    pub subject: Subject,
    pub shapes: Vec<Shape>,
}

pub struct Drawing<'a> {
    pub(crate) layout: Layout<'a>,
    /// The axes with their ticks and titles, which a TikZ export leaves to pgfplots.
    pub(crate) axes: Vec<Shape>,
    /// The groups of shapes, in the order in which they are painted.
    pub(crate) groups: Vec<Group>,
}

impl<'a> Drawing<'a> {
    pub fn new(layout: Layout<'a>) -> Self {
        let mut occupancy = Occupancy::new(layout.look);
        let mut groups = Vec::new();
        let mut add = |subject: Subject, shapes: Vec<Shape>| groups.push(Group { subject, shapes });
        for index in marks::painting_order(layout.figure) {
            let series = &layout.figure.series[index];
            add(
                Subject::Series(index),
                marks::draw(&layout, series, &mut occupancy),
            );
        }
        for (_, at) in layout.handles() {
            occupancy.fill(Rect::from_center_size(at, HANDLE), Content::Mark);
        }
        add(Subject::Keys, axes::keys(&layout));
        add(Subject::Labels, labels::place(&layout, &mut occupancy));
        Self {
            layout,
            axes: axes::axes(&layout),
            groups,
        }
    }
}
