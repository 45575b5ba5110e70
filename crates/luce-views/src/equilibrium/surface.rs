//! Three agents: the frontier as a shaded surface. It is projected and sorted in floating point.

use luce::{Error, Surface};
use luce_document::{Edit, Layer};
use luce_plot::{Anchor, Facet, Figure, Ink, Marker, Point, Style, nearest_on};

use super::camera::{Camera, Vector, dot};
use super::solved::{Solved, mark_points};
use super::triangle::tint;
use crate::report::Slot;
use crate::shared::adopt::move_to;
use crate::sheet::Sheet;

/// The rings of the mesh while the input moves, and once it rests.
const ROUGH_RINGS: usize = 6;
const FINE_RINGS: usize = 16;

/// The rings of the mesh in which a dragged point is looked up. On the rim, the point snaps to this mesh's corners.
const POINTER_RINGS: usize = 9;

/// The direction of the light, from the upper left and in front, as a unit vector in the viewer's frame.
const LIGHT: Vector = [-0.36, 0.56, 0.746];

/// The rim counts as this much nearer, so that the triangles beside it do not cut into its line.
const RIM_LEAD: f64 = 0.08;

/// The share that each agent expects when it has a rival: 1 if it comes first and 0 if last.
fn favour(sheet: &Sheet<'_>, p: Vector) -> Vector {
    [0, 1, 2].map(|i| {
        let alone = (1.0 - p[(i + 1) % 3]) * (1.0 - p[(i + 2) % 3]);
        let share = (sheet.cost(i).marginal(p[i]) / sheet.scenario.budget - alone) / (1.0 - alone);
        if share > 1e-3 { share.min(1.0) } else { 1e-3 }
    })
}

/// How much light a triangle catches, from 0 to 1.
fn brightness([a, b, c]: [Vector; 3]) -> f64 {
    let [u, v] = [b, c].map(|corner| [0, 1, 2].map(|i| corner[i] - a[i]));
    let normal = [(1, 2), (2, 0), (0, 1)].map(|(j, k)| u[j] * v[k] - u[k] * v[j]);
    let facing = dot(normal, LIGHT) * normal[2].signum() / dot(normal, normal).sqrt().max(1e-300);
    facing.max(0.0).powi(3)
}

/// The efforts around the mesh's edge, back to the first.
fn closed_rim(mesh: &Surface) -> Vec<Vector> {
    mesh.rim
        .iter()
        .chain(&mesh.rim[..1])
        .map(|&k| mesh.points[k])
        .collect()
}

/// A triangle or a piece of the rim, in the viewer's frame.
struct Piece {
    facet: Facet,
    corners: [Vector; 3],
    nearness: f64,
}

impl Piece {
    fn new(facet: Facet, corners: [Vector; 3], lead: f64) -> Self {
        let nearness = corners.iter().map(|&[_, _, toward]| toward).sum::<f64>() / 3.0 + lead;
        Self {
            facet,
            corners,
            nearness,
        }
    }
}

/// Paints the triangles and the rim, from the back to the front.
fn paint(sheet: &Sheet<'_>, figure: &mut Figure, camera: &Camera, mesh: &Surface) {
    let seen: Vec<Vector> = mesh.points.iter().map(|p| camera.view(p)).collect();
    let favours: Vec<Vector> = mesh.points.iter().map(|&p| favour(sheet, p)).collect();
    let mut pieces = Vec::new();
    for triangle in &mesh.triangles {
        let corners = triangle.map(|k| seen[k]);
        let leaning = [0, 1, 2].map(|i| triangle.iter().map(|&k| favours[k][i]).sum());
        let facet = Facet {
            points: 3,
            ink: tint(leaning, brightness(corners)),
            line_width: None,
        };
        pieces.push(Piece::new(facet, corners, 0.0));
    }
    for ends in closed_rim(mesh).windows(2) {
        let facet = Facet {
            points: 2,
            ink: Ink::Text,
            line_width: Some(2.2),
        };
        pieces.push(Piece::new(
            facet,
            [0, 1, 1].map(|end| camera.view(&ends[end])),
            RIM_LEAD,
        ));
    }
    pieces.sort_by(|a, b| a.nearness.total_cmp(&b.nearness));
    let corners = pieces
        .iter()
        .flat_map(|piece| &piece.corners[..piece.facet.points]);
    let facets = pieces.iter().map(|piece| piece.facet).collect();
    figure.decorate(
        Style::Facets(facets),
        Ink::Text,
        corners.map(|&[x, y, _]| Point::new(x, y)),
    );
}

fn mark_corners(figure: &mut Figure, camera: &Camera, mesh: &Surface) {
    let efforts: Vec<Vector> = mesh
        .rim
        .iter()
        .step_by(mesh.rim.len() / 6)
        .map(|&k| mesh.points[k])
        .collect();
    figure.layer(Layer::Ends, "The frontier’s corners");
    figure.decorate(
        Style::Marks(Marker::SmallDot),
        Ink::Text,
        efforts.iter().map(|p| camera.place(p)),
    );
    for (order, p) in mesh.corners.iter().zip(efforts) {
        // Behind a certain success nobody works, so a corner with one is no order of priority.
        if order[..2].iter().all(|&i| p[i] < 1.0) {
            let text = order.map(|i| (i + 1).to_string()).join(" › ");
            let outside = Anchor::AwayFrom {
                at: camera.place(&p),
                from: camera.place(&mesh.points[0]),
            };
            figure.label(&text, Ink::hue(order[0]), outside);
        }
    }
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    let is_first_stage = sheet.request.stage == 0;
    // A drag keeps to one mesh, so that the shading does not flicker at each pause.
    sheet.frame.report.more |= is_first_stage && !sheet.request.is_dragged;
    let mesh = sheet.team.surface(
        sheet.scenario.budget,
        if is_first_stage {
            ROUGH_RINGS
        } else {
            FINE_RINGS
        },
    )?;
    let rim = closed_rim(&mesh);
    let camera = Camera::new(sheet);
    let on_floor = |p: &[f64]| camera.place(&[p[0], p[1], 0.0]);
    let mut figure = camera.figure("The three agents’ efforts");
    figure.columns = (0..3).map(|i| sheet.effort_label(i)).collect();
    camera.draw_box(&mut figure);

    figure.layer(Layer::Frontier, "Maximal frontier");
    figure.decorate(Style::Area, Ink::Wash, rim.iter().map(|p| on_floor(p)));
    // The shadow lies under the box's lines.
    figure.series.rotate_right(1);
    figure.layer(Layer::Equilibrium, "The equilibrium");
    figure.decorate(
        Style::dashed(1.2),
        Ink::Muted,
        [on_floor(solved.p()), camera.place(solved.p())],
    );
    figure.layer(Layer::Frontier, "Maximal frontier");
    paint(sheet, &mut figure, &camera, &mesh);
    for (name, style, efforts) in [
        ("Frontier", Style::HiddenPoints, &mesh.points),
        ("Edge of the frontier", Style::HiddenLine, &rim),
    ] {
        figure
            .add(
                name,
                style,
                Ink::Text,
                efforts.iter().map(|p| camera.place(p)),
            )
            .data = efforts.concat();
    }
    mark_corners(&mut figure, &camera, &mesh);
    mark_points(&mut figure, solved, |p| camera.place(p));
    figure.handle(
        "Equilibrium: move over the frontier to set the weights",
        camera.place(solved.p()),
    );

    let legend = "The surface is the maximal frontier. At each of its corners, the three agents are ranked in one order of priority.";
    figure.caption_for(&[Layer::Frontier, Layer::Ends], legend);
    if solved
        .optimum
        .as_ref()
        .is_some_and(|best| best.contract.reserve() > 0.0)
    {
        figure.caption_for(
            &[Layer::Frontier, Layer::Optimum],
            "The star lies below the surface.",
        );
    }
    figure.caption_for(&[Layer::Equilibrium, Layer::Frontier], verdict);
    sheet.add_figure(Layer::Surface, Slot::Main, figure);
    Ok(())
}

/// The efforts in a triangle that are seen at `at`, if any are.
fn seen_in(camera: &Camera, corners: [Vector; 3], at: Point) -> Option<Vector> {
    let [a, b, c] = corners.map(|p| camera.place(&p) - at);
    let areas = [b.cross(c), c.cross(a), a.cross(b)];
    let parts = areas.map(|area| area / areas.iter().sum::<f64>());
    let is_inside = parts.iter().all(|&part| part >= 0.0);
    is_inside.then(|| [0, 1, 2].map(|i| dot(parts, corners.map(|corner| corner[i]))))
}

/// Sets the weights that put the equilibrium under the pointer, or on the nearest edge.
pub fn drag(sheet: &mut Sheet<'_>, at: Point) -> Result<Option<Edit>, Error> {
    let budget = sheet.scenario.budget;
    let (camera, mesh) = (
        Camera::new(sheet),
        sheet.team.surface(budget, POINTER_RINGS)?,
    );
    let hits = mesh
        .triangles
        .iter()
        .filter_map(|triangle| seen_in(&camera, triangle.map(|k| mesh.points[k]), at));
    let nearness = |p: &Vector| camera.view(p)[2];
    let p = if let Some(front) = hits.max_by(|a, b| nearness(a).total_cmp(&nearness(b))) {
        sheet.team.frontier_along(budget, &front)?
    } else {
        let rim = closed_rim(&mesh);
        let outline: Vec<Point> = rim.iter().map(|p| camera.place(p)).collect();
        rim[nearest_on(&outline, at).round() as usize].to_vec()
    };
    move_to(sheet, &p)
}
