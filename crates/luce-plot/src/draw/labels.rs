//! Placing labels where they cover nothing. Each takes the best of its free places, in turn. One
//! with no free place is left out, and its series is still named in the readout.

use kurbo::{Point, Rect, Size};

use super::occupancy::{Content, Occupancy};
use super::places::{Target, candidates, suits};
use super::shape::{Align, LEADING, text_width};
use super::{Layout, Shape, clip};
use crate::figure::{Anchor, Ink, Label};

/// The penalties for each pixel that a label is pushed in from the edge, and for each cell of a
/// mark that its leader crosses.
const PUSHED: f64 = 0.5;
const CROSSING: f64 = 3.0;

/// Where a label goes, and the line back to its target if it had to keep its distance.
struct Spot {
    bounds: Rect,
    leader: Option<[Point; 2]>,
    penalty: f64,
}

/// Where labels may lie: clear of the axes and the colour scale.
fn room(layout: &Layout<'_>) -> Rect {
    let (look, plot) = (layout.look, layout.plot);
    if !layout.figure.shows_axes {
        return Rect::new(0.0, 0.0, look.width, look.height);
    }
    let right = if layout.figure.scale.is_some() {
        plot.x1
    } else {
        look.width
    };
    Rect::new(plot.x0 + 2.0, plot.y0 - look.em(), right, plot.y1 - 1.0)
}

fn leader(Target { at, clearance }: Target, bounds: Rect, zoom: f64) -> Option<[Point; 2]> {
    const SHORTEST: f64 = 10.0;
    let edge = clip::nearest_in(bounds, at);
    let length = at.distance(edge);
    let ends = [clearance, length - 1.0].map(|distance| at.lerp(edge, distance / length));
    (length > clearance + SHORTEST * zoom).then_some(ends)
}

fn best_spot(
    layout: &Layout<'_>,
    occupancy: &Occupancy,
    anchor: Anchor,
    size: Size,
) -> Option<Spot> {
    let centres = room(layout).inflate(-0.5 * size.width, -0.5 * size.height);
    let mut best: Option<Spot> = None;
    for place in candidates(layout, anchor, size) {
        let centre = clip::nearest_in(centres, place.centre);
        let bounds = Rect::from_center_size(centre, size);
        let mut penalty = place.penalty + PUSHED * centre.distance(place.centre);
        let to_beat = best.as_ref().map_or(f64::INFINITY, |best| best.penalty);
        if penalty >= to_beat
            || occupancy.has(bounds, Content::Mark)
            || !suits(layout, anchor, bounds)
        {
            continue;
        }
        let leader = place
            .target
            .and_then(|target| leader(target, bounds, layout.look.zoom));
        if let Some([from, to]) = leader {
            if occupancy.crossings(from, to, Content::Label) > 0 {
                continue;
            }
            penalty += CROSSING * occupancy.crossings(from, to, Content::Mark) as f64;
        }
        if penalty < to_beat {
            best = Some(Spot {
                bounds,
                leader,
                penalty,
            });
        }
    }
    best
}

/// What a label may say, from the fullest form to the shortest.
fn wordings(label: &Label) -> impl Iterator<Item = &str> {
    let first_line = match (label.anchor, label.text.split_once('\n')) {
        (Anchor::Inside(_), Some((first, _))) => first,
        _ => "",
    };
    [&label.text, first_line, &label.brief]
        .into_iter()
        .filter(|text| !text.is_empty())
}

/// Labels with the fewest places to offer choose first.
fn turn(label: &Label) -> u8 {
    match label.anchor {
        Anchor::Beside { .. } | Anchor::Inside(_) => 0,
        Anchor::Near(_) => 1,
        Anchor::AwayFrom { .. } => 2,
        Anchor::Along { .. } => 3,
        Anchor::Within { .. } => 4,
    }
}

pub fn place(layout: &Layout<'_>, occupancy: &mut Occupancy) -> Vec<Shape> {
    const PADDING: f64 = 5.0;
    let look = layout.look;
    let mut labels: Vec<&Label> = layout.figure.labels.iter().collect();
    labels.sort_by_key(|label| turn(label));
    let mut shapes = Vec::new();
    for label in labels {
        let type_size = if label.ink == Ink::Muted {
            look.small_type()
        } else {
            look.em()
        };
        let placed = wordings(label).find_map(|text| {
            let width = text_width(text, type_size) + PADDING * look.zoom;
            let size = Size::new(width, LEADING * type_size * text.lines().count() as f64);
            Some((text, best_spot(layout, occupancy, label.anchor, size)?))
        });
        let Some((text, spot)) = placed else {
            continue;
        };
        if label.ink != Ink::Paper && occupancy.has(spot.bounds, Content::Texture) {
            shapes.push(Shape::backing(spot.bounds));
        }
        if let Some(leader) = spot.leader {
            occupancy.stroke(&leader, Content::Mark);
            shapes.push(Shape::line(leader, Ink::Muted, 0.9 * look.zoom));
        }
        occupancy.fill(spot.bounds, Content::Label);
        shapes.push(Shape::text(
            spot.bounds.center(),
            text,
            label.ink,
            type_size,
            Align::Centre,
        ));
    }
    shapes
}
