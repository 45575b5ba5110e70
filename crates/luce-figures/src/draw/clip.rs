//! Clipping in floating point. plotters would clamp points to the border, which bends lines.

use super::between;
use crate::figure::Point;

/// A rectangle by its least and greatest corner.
pub type Bounds = [Point; 2];

pub fn contains([low, high]: Bounds, at: Point) -> bool {
    (0..2).all(|i| at[i] >= low[i] - 0.01 && at[i] <= high[i] + 0.01)
}

/// The runs of a polyline inside `bounds`. It also breaks at points that are not finite.
pub fn line(points: &[Point], bounds: Bounds) -> Vec<Vec<Point>> {
    let (mut runs, mut joined): (Vec<Vec<Point>>, bool) = (Vec::new(), false);
    for pair in points.windows(2) {
        let (a, b) = (pair[0], pair[1]);
        let (mut enter, mut leave) = (
            0.0_f64,
            if (a[0] + a[1] + b[0] + b[1]).is_finite() {
                1.0_f64
            } else {
                -1.0
            },
        );
        for i in 0..2 {
            let (low, high) = (
                (bounds[0][i] - 0.01 - a[i]) / (b[i] - a[i]),
                (bounds[1][i] + 0.01 - a[i]) / (b[i] - a[i]),
            );
            (enter, leave) = (enter.max(low.min(high)), leave.min(low.max(high)));
        }
        if enter <= leave {
            match runs.last_mut().filter(|_| joined && enter == 0.0) {
                Some(run) => run.push(between(a, b, leave)),
                None => runs.push(vec![between(a, b, enter), between(a, b, leave)]),
            }
        }
        joined = enter <= leave && leave == 1.0;
    }
    runs
}

/// The part of a polygon inside `bounds`, by Sutherland and Hodgman's method.
pub fn polygon(mut points: Vec<Point>, bounds: Bounds) -> Vec<Point> {
    points.retain(|at| (at[0] + at[1]).is_finite());
    for (i, side, sign) in [(0, 0, 1.0), (0, 1, -1.0), (1, 0, 1.0), (1, 1, -1.0)] {
        let depth = |at: Point| sign * (at[i] - bounds[side][i]);
        let mut kept = Vec::new();
        for (k, &a) in points.iter().enumerate() {
            let b = points[(k + 1) % points.len()];
            kept.extend((depth(a) >= 0.0).then_some(a));
            if (depth(a) >= 0.0) != (depth(b) >= 0.0) {
                kept.push(between(a, b, depth(a) / (depth(a) - depth(b))));
            }
        }
        points = kept;
    }
    points
}
