//! An orthographic view of the box of three agents' efforts, and the box's own walls and ticks.

use luce_document::Layer;
use luce_plot::text::subscript;
use luce_plot::{Anchor, Axis, Figure, Ink, Point, Rect, Style, Turning, Vec2};

use crate::motion::AxisEnd;
use crate::sheet::Sheet;

/// The turn and tilt, in degrees, at which the surface is first shown.
const HOME: [f64; 2] = [45.0, 24.0];

const MOST_TILT: f64 = 89.0;

/// The agent whose axis is upright.
const UPRIGHT: usize = 2;

/// An axis's name stands this many times further off than its numbers.
const NAME_DISTANCE: f64 = 11.5;

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The efforts `p`, with one agent's replaced.
fn with(mut p: Vector, agent: usize, effort: f64) -> Vector {
    p[agent] = effort;
    p
}

pub struct Camera {
    /// The largest effort shown for each agent.
    size: Vector,
    right: Vector,
    up: Vector,
    toward: Vector,
}

impl Camera {
    pub fn new(sheet: &mut Sheet<'_>) -> Self {
        let [turn, tilt] = sheet.options.camera.unwrap_or(HOME);
        let (sin, cos) = (turn % 360.0).to_radians().sin_cos();
        let (rise, level) = tilt.clamp(0.0, MOST_TILT).to_radians().sin_cos();
        Self {
            size: [(0, AxisEnd::Right), (1, AxisEnd::Back), (2, AxisEnd::Top)].map(|(i, end)| {
                sheet.effort_limit(
                    Layer::Surface,
                    end,
                    sheet.cost(i).effort(sheet.scenario.budget),
                )
            }),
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
        Point::new(x, y)
    }

    /// An empty figure with room for the box.
    pub fn figure(&self, title: &str) -> Figure {
        const HALF_WIDTH: f64 = 0.86;
        let top = 0.5 * self.up.iter().map(|part| part.abs()).sum::<f64>();
        let half_height = (top + 0.07).max(0.8);
        let mut figure = Figure::without_axes(
            title,
            Rect::new(-HALF_WIDTH, -half_height, HALF_WIDTH, half_height),
        );
        figure.page = Figure::SQUARE_PAGE;
        figure.turning = Some(Turning {
            home: HOME,
            most_tilt: MOST_TILT,
        });
        figure
    }

    fn far_corner(&self) -> Vector {
        [0, 1, 2].map(|i| {
            if self.toward[i] >= 0.0 {
                0.0
            } else {
                self.size[i]
            }
        })
    }

    /// The line across two far walls on which an agent has this effort: one end, the corner, the other end.
    fn grid_line(&self, agent: usize, effort: f64) -> [Point; 3] {
        let corner = with(self.far_corner(), agent, effort);
        let end_along = |other: usize| with(corner, other, self.size[other] - corner[other]);
        [
            end_along((agent + 1) % 3),
            corner,
            end_along((agent + 2) % 3),
        ]
        .map(|p| self.place(&p))
    }

    /// Draws an agent's grid lines, numbers and name, and returns the ends of its axis.
    fn draw_scale(&self, figure: &mut Figure, agent: usize) -> [Point; 2] {
        let size = self.size[agent];
        let [one_end, corner, other_end] = self.grid_line(agent, 0.5 * size);
        // The floor's axes run along its near edges, and the upright one along the edge further left.
        let is_at_other_end = if agent == UPRIGHT {
            other_end.x < one_end.x
        } else {
            agent == 1
        };
        let on_axis =
            |effort: f64| self.grid_line(agent, effort)[if is_at_other_end { 2 } else { 0 }];
        let middle = on_axis(0.5 * size);
        let direction = match agent {
            UPRIGHT => Vec2::new(-1.0, 0.0),
            _ => (middle - corner) / middle.distance(corner).max(1e-9),
        };
        let ticks = Axis::new("", 0.0, size).ticks(5);
        for effort in ticks.iter().map(|tick| tick.value).chain([size]) {
            figure.decorate(Style::solid(1.0), Ink::Grid, self.grid_line(agent, effort));
        }
        let beyond = Anchor::Beside {
            at: middle,
            direction: NAME_DISTANCE * direction,
        };
        figure.label(&format!("p{}", subscript(agent)), Ink::hue(agent), beyond);
        // The two floor axes meet at the front, where only one has room for a number.
        let front = size - self.far_corner()[agent];
        for tick in ticks
            .iter()
            .filter(|tick| agent != 1 || (tick.value - front).abs() > 1e-9 * size)
        {
            figure.label(
                &tick.text,
                Ink::Muted,
                Anchor::Beside {
                    at: on_axis(tick.value),
                    direction,
                },
            );
        }
        [0.0, size].map(on_axis)
    }

    /// Draws the three far walls, and axes along three near edges.
    pub fn draw_box(&self, figure: &mut Figure) {
        let axes = [0, 1, 2].map(|agent| self.draw_scale(figure, agent));
        for (agent, ends) in axes.into_iter().enumerate() {
            figure.decorate(Style::solid(1.5), Ink::hue(agent), ends);
        }
    }
}
