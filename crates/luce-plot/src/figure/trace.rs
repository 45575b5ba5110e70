//! Sampling a curve, and finding a place on one.

use kurbo::{Line, ParamCurveNearest, Point, Rect, Size};

/// The even steps that sampling starts from, and the most points that it ends with.
const STEPS: u32 = 48;
const MOST_POINTS: usize = 600;

/// A chord may miss the curve by this part of an axis: a third of a pixel in a large figure.
const MOST_MISS: f64 = 4e-4;

/// The curve `of(t)` for `t` from 0 to 1, sampled more finely where it bends on axes of this `size`.
pub fn trace(of: impl Fn(f64) -> Point, size: Size) -> Vec<Point> {
    let mut points = vec![of(0.0)];
    let steps = (1..=STEPS).rev().map(|k| f64::from(k) / f64::from(STEPS));
    let mut pending: Vec<(f64, Point)> = steps.map(|t| (t, of(t))).collect();
    let mut from = 0.0;
    while let Some(&(to, end)) = pending.last() {
        let start = points[points.len() - 1];
        let halfway = 0.5 * (from + to);
        let middle = of(halfway);
        let miss = middle - start.midpoint(end);
        let bends = miss.x.abs() > MOST_MISS * size.width || miss.y.abs() > MOST_MISS * size.height;
        let in_sight = Rect::from_points(start, end).overlaps(size.to_rect());
        if bends && in_sight && to - from > 1e-6 && points.len() < MOST_POINTS {
            pending.push((halfway, middle));
        } else {
            points.push(end);
            from = to;
            pending.pop();
        }
    }
    points
}

/// How far along `line` its nearest point to `at` lies, as an index with a fraction.
pub fn nearest_on(line: &[Point], at: Point) -> f64 {
    let pieces = line
        .windows(2)
        .map(|ends| Line::new(ends[0], ends[1]).nearest(at, 0.0));
    let nearest = pieces
        .enumerate()
        .min_by(|a, b| a.1.distance_sq.total_cmp(&b.1.distance_sq));
    nearest.map_or(0.0, |(index, place)| index as f64 + place.t)
}
