use super::sqrt;

/// A point between `low` and `high` that halves their ratio where they differ in magnitude, so
/// that bisection reaches a root at 1e-200 about as fast as one at 0.3.
pub(crate) fn middle(low: f64, high: f64) -> f64 {
    if low == 0.0 {
        (high * high.min(0.5)).max(f64::MIN_POSITIVE.min(0.5 * high))
    } else if low > 0.0 && high > 4.0 * low {
        sqrt(low) * sqrt(high)
    } else {
        0.5 * (low + high)
    }
}

/// A root of `f` between `low` and `high`, to the last bit or to `tolerance` if that is wider.
///
/// Chandrupatla's method: inverse quadratic interpolation where it is safe, else bisection. If the
/// ends have one sign, the end nearer to zero is returned.
pub(crate) fn root(mut f: impl FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> f64 {
    search(&mut f, low, high, tolerance)
}

fn search(f: &mut dyn FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> f64 {
    let (mut a, mut b) = (low, high);
    let (mut fa, mut fb) = (f(a), f(b));
    let mut part = Some(fa / (fa - fb));
    for _ in 0..300 {
        let best = if fa.abs() < fb.abs() { a } else { b };
        let margin = (0.5 * f64::EPSILON * best.abs() + tolerance) / (b - a).abs();
        if fa == 0.0 || fb == 0.0 || (fa > 0.0) == (fb > 0.0) || margin.is_nan() || margin >= 0.5 {
            break;
        }
        let (left, right) = (a.min(b), a.max(b));
        let guess = part.map(|part| a + part.clamp(margin, 1.0 - margin) * (b - a));
        let x = guess
            .filter(|&x| left < x && x < right)
            .unwrap_or_else(|| middle(left, right));
        if x <= left || x >= right {
            break;
        }
        let fx = f(x);
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) {
            (a, fa)
        } else {
            (
                core::mem::replace(&mut b, a),
                core::mem::replace(&mut fb, fa),
            )
        };
        (a, fa) = (x, fx);
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        part = (phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi).then(|| {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        });
    }
    if fa.abs() < fb.abs() { a } else { b }
}
