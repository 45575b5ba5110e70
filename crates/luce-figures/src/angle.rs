//! Sines and cosines for drawing. The standard ones carry 6 KB of code for huge angles.

/// The sine and cosine of an angle in degrees, by their series.
pub fn sin_cos(degrees: f64) -> (f64, f64) {
    let x = (degrees - 360.0 * (degrees / 360.0).round()).to_radians();
    let (mut sin, mut cos) = (1.0, 1.0);
    for k in (1..16).rev().map(|k| f64::from(2 * k)) {
        sin = 1.0 - sin * x * x / (k * (k + 1.0));
        cos = 1.0 - cos * x * x / (k * (k - 1.0));
    }
    (x * sin, cos)
}

#[test]
fn they_agree_with_the_standard_ones() {
    for degrees in (-720..720).map(f64::from) {
        let (own, standard) = (sin_cos(degrees), degrees.to_radians().sin_cos());
        assert!((own.0 - standard.0).abs() + (own.1 - standard.1).abs() < 1e-14);
    }
}
