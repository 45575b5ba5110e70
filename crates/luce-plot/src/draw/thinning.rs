//! Leaving out points that would add time and no ink.

use kurbo::{Point, Rect};

use super::clip;

/// Keeps the highest and the lowest point in each pixel column, where a line has many more.
pub fn thin_line(points: Vec<Point>) -> Vec<Point> {
    const MOST: usize = 900;
    if points.len() < MOST {
        return points;
    }
    let mut kept = Vec::new();
    for column in points.chunk_by(|a, b| a.x.floor() == b.x.floor()) {
        let (mut lowest, mut highest) = (column[0], column[0]);
        for &at in column {
            if at.y > lowest.y {
                lowest = at;
            } else if at.y < highest.y {
                highest = at;
            }
        }
        let ends = if lowest.x < highest.x {
            [lowest, highest]
        } else {
            [highest, lowest]
        };
        let is_level = lowest.y - highest.y <= 0.5;
        kept.extend(&ends[..if is_level { 1 } else { 2 }]);
    }
    kept
}

/// Keeps one point in each cell of a grid, so that a cloud's shape and its outliers stay.
pub fn thin_cloud(mut points: Vec<Point>, plot: Rect) -> Vec<Point> {
    const MOST: usize = 1200;
    points.retain(|&at| clip::contains(plot, at));
    let mut side = 3.0;
    while points.len() > MOST {
        let cells = |length: f64| (length / side) as usize;
        let (columns, rows) = (cells(plot.width()) + 2, cells(plot.height()) + 2);
        let mut taken = vec![false; columns * rows];
        points.retain(|at| {
            let index = cells(at.y - plot.y0) * columns + cells(at.x - plot.x0);
            !std::mem::replace(&mut taken[index], true)
        });
        side += 2.0;
    }
    points
}
