//! Clipping in floating point. plotters would clamp points to the border, which bends lines.

use kurbo::{Point, Rect};

/// What lies on the border but for rounding counts as inside. In pixels.
const SLACK: f64 = 0.01;

pub fn contains(bounds: Rect, at: Point) -> bool {
    bounds.inflate(SLACK, SLACK).contains(at)
}

pub fn nearest_in(bounds: Rect, at: Point) -> Point {
    Point::new(
        at.x.min(bounds.x1).max(bounds.x0),
        at.y.min(bounds.y1).max(bounds.y0),
    )
}

/// The parts of the way from `a` to `b` at which it enters `bounds` and leaves them, if it does.
fn passage(a: Point, b: Point, bounds: Rect) -> Option<(f64, f64)> {
    let Rect { x0, y0, x1, y1 } = bounds.inflate(SLACK, SLACK);
    let step = b - a;
    let across = [x0, x1].map(|x| (x - a.x) / step.x);
    let down = [y0, y1].map(|y| (y - a.y) / step.y);
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for [first, second] in [across, down] {
        enter = enter.max(first.min(second));
        leave = leave.min(first.max(second));
    }
    (step.is_finite() && enter <= leave).then_some((enter, leave))
}

/// The runs of a polyline inside `bounds`. It also breaks at points that are not finite.
pub fn line(points: &[Point], bounds: Rect) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    let mut is_unbroken = false;
    for ends in points.windows(2) {
        let (a, b) = (ends[0], ends[1]);
        let Some((enter, leave)) = passage(a, b, bounds) else {
            is_unbroken = false;
            continue;
        };
        match runs.last_mut().filter(|_| is_unbroken && enter == 0.0) {
            Some(run) => run.push(a.lerp(b, leave)),
            None => runs.push(vec![a.lerp(b, enter), a.lerp(b, leave)]),
        }
        is_unbroken = leave == 1.0;
    }
    runs
}

/// The part of a polygon in which `depth` is not negative.
fn cut(points: &[Point], depth: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&a, &b) in points.iter().zip(points.iter().cycle().skip(1)) {
        if depth(a) >= 0.0 {
            kept.push(a);
        }
        if (depth(a) >= 0.0) != (depth(b) >= 0.0) {
            kept.push(a.lerp(b, depth(a) / (depth(a) - depth(b))));
        }
    }
    kept
}

/// The part of a polygon inside `bounds`, by Sutherland and Hodgman's method.
pub fn polygon(mut points: Vec<Point>, bounds: Rect) -> Vec<Point> {
    points.retain(|at| at.is_finite());
    points = cut(&points, |at| at.x - bounds.x0);
    points = cut(&points, |at| bounds.x1 - at.x);
    points = cut(&points, |at| at.y - bounds.y0);
    cut(&points, |at| bounds.y1 - at.y)
}
