//! Sampling a curve.

use super::Point;

/// The curve `of(t)` for `t` from 0 to 1, sampled more finely where it bends on axes of this `size`.
pub fn trace(of: &dyn Fn(f64) -> Point, size: Point) -> Vec<Point> {
    let mut points = vec![of(0.0)];
    let mut pending: Vec<(f64, Point)> = (1..=48)
        .rev()
        .map(|k| f64::from(k) / 48.0)
        .map(|t| (t, of(t)))
        .collect();
    let mut from = 0.0;
    while let Some(&(to, end)) = pending.last() {
        let (start, middle) = (points[points.len() - 1], of(0.5 * (from + to)));
        let bends = (0..2).any(|i| (middle[i] - 0.5 * (start[i] + end[i])).abs() > 4e-4 * size[i]);
        let in_sight =
            (0..2).all(|i| start[i].min(end[i]) <= size[i] && start[i].max(end[i]) >= 0.0);
        if bends && in_sight && to - from > 1e-6 && points.len() < 600 {
            pending.push((0.5 * (from + to), middle));
        } else {
            points.push(end);
            from = to;
            pending.pop();
        }
    }
    points
}
