//! Three agents: the frontier as a shaded surface. It is projected and sorted in floating point.

use luce::{Error, Surface};

use super::camera::{Camera, Vector, dot};
use super::solved::{Solved, mark_points, nearest_on};
use super::triangle::tint;
use crate::figure::{Anchor, Facet, Gesture, Ink, Marker, Point, Style};
use crate::order::sorted;
use crate::report::{Patch, Slot};
use crate::views::shared::adopt::move_to;
use crate::views::sheet::Sheet;

/// The rings of the mesh while the input moves, and once it rests.
const RINGS: [usize; 2] = [9, 16];

/// From the upper left and in front, as a unit vector in the viewer's frame.
const LIGHT: Vector = [-0.36, 0.56, 0.746];

fn flat([x, y, _]: Vector) -> Point {
    [x, y]
}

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
    let normal =
        [0, 1, 2].map(|i| u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
    let facing = dot(normal, LIGHT) * normal[2].signum() / dot(normal, normal).sqrt().max(1e-300);
    facing.max(0.0).powi(3)
}

/// The triangles and the pieces of the rim, from the back to the front.
fn facets(sheet: &Sheet<'_>, mesh: &Surface, seen: &[Vector]) -> (Vec<Facet>, Vec<Point>) {
    let favours: Vec<Vector> = mesh.points.iter().map(|&p| favour(sheet, p)).collect();
    let mut pieces: Vec<(Facet, [usize; 3], f64)> = Vec::new();
    let mut add = |facet: Facet, corners: [usize; 3], lift: f64| {
        pieces.push((
            facet,
            corners,
            corners.iter().map(|&k| seen[k][2]).sum::<f64>() / 3.0 + lift,
        ));
    };
    for &corners in &mesh.triangles {
        let leaning = [0, 1, 2].map(|i| corners.iter().map(|&k| favours[k][i]).sum());
        add(
            Facet {
                points: 3,
                ink: tint(leaning, brightness(corners.map(|k| seen[k]))),
                width: 0.0,
            },
            corners,
            0.0,
        );
    }
    for (k, &from) in mesh.rim.iter().enumerate() {
        let to = mesh.rim[(k + 1) % mesh.rim.len()];
        add(
            Facet {
                points: 2,
                ink: Ink::Text,
                width: 2.2,
            },
            [from, to, to],
            0.08,
        );
    }
    let pieces = sorted(&pieces, |piece| piece.2);
    let points = pieces
        .iter()
        .flat_map(|(facet, corners, _)| &corners[..facet.points])
        .map(|&k| flat(seen[k]));
    (
        pieces.iter().map(|piece| piece.0).collect(),
        points.collect(),
    )
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved, verdict: String) -> Result<(), Error> {
    let rings = RINGS[sheet.stage.min(1)];
    // A drag keeps to one mesh, so that the shading does not flicker at each pause.
    sheet.frame.report.more |= sheet.stage == 0 && !sheet.is_dragged();
    let (camera, mesh) = (
        Camera::new(sheet),
        sheet.team.surface(sheet.scenario.budget, rings)?,
    );
    let seen: Vec<Vector> = mesh.points.iter().map(|p| camera.view(p)).collect();
    let mut figure = camera.stage(sheet, "The three agents’ efforts");
    figure.columns = (0..3).map(|i| sheet.effort_label(i)).collect();

    let rim: Vec<Vector> = mesh
        .rim
        .iter()
        .chain(&mesh.rim[..1])
        .map(|&k| mesh.points[k])
        .collect();
    let below = |p: &[f64]| camera.place(&[p[0], p[1], 0.0]);
    figure.layer("frontier", "Maximal frontier");
    figure.add(
        "",
        Style::Area,
        Ink::Wash,
        rim.iter().map(|p| below(p)).collect(),
    );
    figure.series.rotate_right(1);
    figure.layer("equilibrium", "The equilibrium");
    figure.add(
        "",
        Style::Line(1.2, true),
        Ink::Muted,
        vec![below(solved.p()), camera.place(solved.p())],
    );
    figure.layer("frontier", "Maximal frontier");
    let (facets, points) = facets(sheet, &mesh, &seen);
    figure.add("", Style::Facets(facets), Ink::Text, points);
    figure
        .add(
            "Frontier",
            Style::Data(false),
            Ink::Text,
            seen.iter().copied().map(flat).collect(),
        )
        .data = mesh.points.concat();
    figure
        .add(
            "Edge of the frontier",
            Style::Data(true),
            Ink::Text,
            rim.iter().map(|p| camera.place(p)).collect(),
        )
        .data = rim.concat();

    figure.layer("ends", "The frontier’s corners");
    let corners: Vec<Point> = (0..6).map(|k| camera.place(&rim[k * rings])).collect();
    figure.add("", Style::Marks(Marker::Speck), Ink::Text, corners.clone());
    // Behind a certain success nobody works, so a corner with one is no order of priority.
    for k in (0..6).filter(|&k| {
        !mesh.corners[k][..2]
            .iter()
            .any(|&i| rim[k * rings][i] == 1.0)
    }) {
        let text = mesh.corners[k].map(|i| (i + 1).to_string()).join(" › ");
        figure.label(
            &text,
            sheet.ink(mesh.corners[k][0]),
            Anchor::Outside(corners[k], flat(seen[0])),
        );
    }
    mark_points(&mut figure, solved, &|p| camera.place(p));
    figure.handle(
        Gesture::OverSurface,
        "Equilibrium: move over the frontier to set the weights",
        camera.place(solved.p()),
    );
    figure.tell(
        &["frontier", "ends"],
        "The surface is the maximal frontier, and its corners are orders of priority.",
    );
    figure.tell(&["equilibrium", "frontier"], verdict);
    sheet.show("surface", Slot::Main, figure);
    Ok(())
}

/// Sets the weights that put the equilibrium under the pointer, or on the nearest edge.
pub fn drag(sheet: &mut Sheet<'_>, at: Point) -> Result<Patch, Error> {
    let (camera, mesh) = (
        Camera::new(sheet),
        sheet.team.surface(sheet.scenario.budget, RINGS[0])?,
    );
    let mut front: Option<(f64, Vector)> = None;
    for corners in mesh
        .triangles
        .iter()
        .map(|corners| corners.map(|k| mesh.points[k]))
    {
        let seen = corners
            .map(|p| camera.place(&p))
            .map(|corner| [corner[0] - at[0], corner[1] - at[1]]);
        let areas = [(1, 2), (2, 0), (0, 1)]
            .map(|(j, k)| seen[j][0] * seen[k][1] - seen[j][1] * seen[k][0]);
        let parts = areas.map(|area| area / areas.iter().sum::<f64>());
        let p = [0, 1, 2].map(|i| dot(parts, corners.map(|corner| corner[i])));
        if parts.iter().all(|&part| part >= 0.0)
            && front.is_none_or(|front| camera.view(&p)[2] > front.0)
        {
            front = Some((camera.view(&p)[2], p));
        }
    }
    let p = match front {
        Some((_, p)) => sheet.team.frontier_along(sheet.scenario.budget, &p)?,
        None => {
            let rim: Vec<Point> = mesh
                .rim
                .iter()
                .chain(&mesh.rim[..1])
                .map(|&k| camera.place(&mesh.points[k]))
                .collect();
            mesh.points[mesh.rim[nearest_on(&rim, at).round() as usize % mesh.rim.len()]].to_vec()
        }
    };
    move_to(sheet, &p, Some(3))
}
