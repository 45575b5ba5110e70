//! Placing labels where they cover nothing. Each takes the best of its free places, in turn. One
//! with no free place is left out, and its series is still named in the readout.

use super::board::{Board, Content};
use super::clip::Bounds;
use super::places::{Place, candidates, suits};
use super::{LEADING, Layout, Shape, between, span, text_width};
use crate::figure::{Anchor, Ink, Label, Point};
use crate::order::sorted;

/// Where a label goes, and the line back to its subject if it had to keep its distance.
struct Spot {
    bounds: Bounds,
    leader: Option<[Point; 2]>,
    cost: f64,
}

fn find(layout: &Layout<'_>, board: &Board, anchor: &Anchor, half: Point) -> Option<Spot> {
    let (look, [low, high]) = (layout.look, layout.plot);
    let room = if layout.figure.bare {
        [[0.0, 0.0], [look.width, look.height]]
    } else {
        let right = if layout.figure.scale.is_some() {
            high[0]
        } else {
            look.width
        };
        [
            [low[0] + 2.0, low[1] - look.type_size()],
            [right, high[1] - 1.0],
        ]
    };
    let mut best: Option<Spot> = None;
    for Place {
        centre,
        cost,
        subject,
    } in candidates(layout, anchor, half)
    {
        let at = [0, 1].map(|i| {
            centre[i]
                .min(room[1][i] - half[i])
                .max(room[0][i] + half[i])
        });
        let bounds = [-1.0, 1.0].map(|sign| [0, 1].map(|i| at[i] + sign * half[i]));
        let (mut cost, bar) = (
            cost + 0.5 * span(at, centre),
            best.as_ref().map_or(f64::INFINITY, |best| best.cost),
        );
        if cost >= bar
            || board.under(bounds, Content::Mark) >= Content::Mark
            || !suits(layout, anchor, bounds)
        {
            continue;
        }
        let leader = subject.and_then(|(point, clearance)| {
            let edge = [0, 1].map(|i| point[i].clamp(bounds[0][i], bounds[1][i]));
            let length = span(point, edge);
            (length > clearance + 10.0 * look.zoom).then(|| {
                [
                    between(point, edge, clearance / length),
                    between(point, edge, 1.0 - 1.0 / length),
                ]
            })
        });
        if let Some([from, to]) = leader {
            if board.crossings(from, to, Content::Label) > 0 {
                continue;
            }
            cost += 3.0 * board.crossings(from, to, Content::Mark) as f64;
        }
        if cost < bar {
            best = Some(Spot {
                bounds,
                leader,
                cost,
            });
        }
    }
    best
}

/// What a label may say, from the fullest form to the shortest.
fn wordings(label: &Label) -> impl Iterator<Item = &str> {
    let first_line = label
        .text
        .split_once('\n')
        .filter(|_| matches!(label.anchor, Anchor::Inside(..)));
    [
        label.text.as_str(),
        first_line.map_or("", |lines| lines.0),
        &label.brief,
    ]
    .into_iter()
    .filter(|text| !text.is_empty())
}

pub fn place(layout: &Layout<'_>, board: &mut Board) -> Vec<Shape> {
    // Those with the fewest places to offer choose first.
    let labels = sorted(
        &layout.figure.labels.iter().collect::<Vec<&Label>>(),
        |label| match label.anchor {
            Anchor::Fixed(..) | Anchor::Inside(..) => 0.0,
            Anchor::Near(_) => 1.0,
            Anchor::Outside(..) => 2.0,
            Anchor::Along(..) => 3.0,
            Anchor::Within(..) => 4.0,
        },
    );
    let mut shapes = Vec::new();
    for label in labels {
        let size = layout.look.type_size() * if label.ink == Ink::Muted { 0.93 } else { 1.0 };
        let placed = wordings(label).find_map(|text| {
            let half = [
                0.5 * text_width(text, size) + 2.5 * layout.look.zoom,
                0.5 * LEADING * size * text.lines().count() as f64,
            ];
            Some((text, find(layout, board, &label.anchor, half)?))
        });
        let Some((text, Spot { bounds, leader, .. })) = placed else {
            continue;
        };
        if label.ink != Ink::Paper && board.under(bounds, Content::Texture) == Content::Texture {
            shapes.push(Shape::plate(bounds));
        }
        if let Some(leader) = leader {
            board.trace(&leader, Content::Mark);
            shapes.push(Shape::line(
                leader[0],
                leader[1],
                Ink::Muted,
                0.9 * layout.look.zoom,
            ));
        }
        board.block(bounds, Content::Label);
        shapes.push(Shape::text(
            between(bounds[0], bounds[1], 0.5),
            text,
            label.ink,
            size,
            0,
        ));
    }
    shapes
}
