//! An orthographic view of the box of three agents' efforts, and the box's own walls and ticks.

use crate::angle::sin_cos;
use crate::axis::Axis;
use crate::draw::span;
use crate::figure::{Anchor, Figure, Ink, Point, Style, Turning};
use crate::text::subscript;
use crate::views::sheet::Sheet;

/// The turn and tilt, in degrees, at which the surface is first shown.
const HOME: [f64; 2] = [45.0, 24.0];

const MOST_TILT: f64 = 89.0;

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub struct Camera {
    /// The largest effort shown for each agent.
    pub size: Vector,
    right: Vector,
    up: Vector,
    toward: Vector,
}

impl Camera {
    pub fn new(sheet: &mut Sheet<'_>) -> Self {
        let [turn, tilt] = sheet.options.camera.unwrap_or(HOME);
        let ((sin, cos), (rise, level)) =
            (sin_cos(turn % 360.0), sin_cos(tilt.clamp(0.0, MOST_TILT)));
        let size =
            [0, 1, 2].map(|i| sheet.effort_limit(sheet.cost(i).effort(sheet.scenario.budget), 1.0));
        Self {
            size,
            right: [-sin, cos, 0.0],
            up: [-rise * cos, -rise * sin, level],
            toward: [level * cos, level * sin, rise],
        }
    }

    /// Efforts as right, up and toward the viewer, from the middle of a unit box.
    pub fn view(&self, p: &[f64]) -> Vector {
        let centred = [0, 1, 2].map(|i| p[i] / self.size[i] - 0.5);
        [self.right, self.up, self.toward].map(|axis| dot(axis, centred))
    }

    pub fn place(&self, p: &[f64]) -> Point {
        let [x, y, _] = self.view(p);
        [x, y]
    }

    /// A figure with the three far walls, and ticks along three near edges.
    pub fn stage(&self, sheet: &Sheet<'_>, title: &str) -> Figure {
        let height = 0.5 * self.up.iter().map(|part| part.abs()).sum::<f64>();
        let mut figure = Figure::bare(title, 0.86, (height + 0.07).max(0.8));
        figure.page = Figure::SQUARE_PAGE;
        figure.turning = Some(Turning {
            home: HOME,
            most_tilt: MOST_TILT,
        });
        let far = [0, 1, 2].map(|i| {
            if self.toward[i] >= 0.0 {
                0.0
            } else {
                self.size[i]
            }
        });
        let near = [0, 1, 2].map(|i| self.size[i] - far[i]);
        let with = |mut p: Vector, i: usize, effort: f64| {
            p[i] = effort;
            p
        };
        let line = |figure: &mut Figure, ink: Ink, width: f64, corners: &[Vector]| {
            figure.add(
                "",
                Style::Line(width, false),
                ink,
                corners.iter().map(|p| self.place(p)).collect(),
            );
        };
        let mut axes = Vec::new();
        for i in 0..3 {
            let (j, k) = ((i + 1) % 3, (i + 2) % 3);
            // The upright axis stands on whichever wall's edge is further left.
            let edges = [with(far, j, near[j]), with(far, k, near[k])];
            let edge = if i == 2 {
                edges[usize::from(self.place(&edges[1])[0] < self.place(&edges[0])[0])]
            } else {
                edges[i]
            };
            let [middle, centre] = [edge, far].map(|p| self.place(&with(p, i, 0.5 * self.size[i])));
            let outward = if i == 2 {
                [-1.0, 0.0]
            } else {
                [0, 1].map(|d| (middle[d] - centre[d]) / span(middle, centre).max(1e-9))
            };
            let ticks = Axis::new("", 0.0, self.size[i]).ticks(5);
            for effort in ticks.iter().map(|tick| tick.0).chain([self.size[i]]) {
                line(
                    &mut figure,
                    Ink::Grid,
                    1.0,
                    &[edges[0], far, edges[1]].map(|p| with(p, i, effort)),
                );
            }
            axes.push([0.0, self.size[i]].map(|effort| with(edge, i, effort)));
            let beyond = outward.map(|part| 11.5 * part);
            figure.label(
                &format!("p{}", subscript(i)),
                sheet.ink(i),
                Anchor::Fixed(middle, beyond),
            );
            // The two floor axes meet at the front, where only one has room for a number.
            for (effort, text) in ticks
                .into_iter()
                .filter(|tick| i != 1 || (tick.0 - near[1]).abs() > 1e-9 * self.size[1])
            {
                figure.label(
                    &text,
                    Ink::Muted,
                    Anchor::Fixed(self.place(&with(edge, i, effort)), outward),
                );
            }
        }
        axes.iter()
            .enumerate()
            .for_each(|(i, ends)| line(&mut figure, sheet.ink(i), 1.5, ends));
        figure
    }
}
