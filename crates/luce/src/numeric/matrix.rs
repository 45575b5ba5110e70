//! Small dense matrices, stored by rows.

use alloc::vec::Vec;

/// Gauss–Jordan elimination with partial pivoting: turns `[A | B]` into `[I | A⁻¹B]`, where `A` has
/// `size` rows. A singular `A` leaves entries that are not finite.
pub(crate) fn eliminate(rows: &mut [f64], size: usize) {
    let width = rows.len() / size;
    for j in 0..size {
        let entry = |i: usize| rows[i * width + j].abs();
        let pivot = (j..size).fold(j, |best, i| if entry(i) > entry(best) { i } else { best });
        (0..width).for_each(|k| rows.swap(j * width + k, pivot * width + k));
        let lead = rows[j * width + j];
        rows[j * width..][..width]
            .iter_mut()
            .for_each(|entry| *entry /= lead);
        for i in (0..size).filter(|&i| i != j) {
            let factor = rows[i * width + j];
            (j..width).for_each(|k| rows[i * width + k] -= factor * rows[j * width + k]);
        }
    }
}

/// The inverse of the matrix with these entries, unless it is singular.
pub(crate) fn inverse(size: usize, entry: impl Fn(usize, usize) -> f64) -> Option<Vec<f64>> {
    let mut rows = Vec::with_capacity(2 * size * size);
    for i in 0..size {
        rows.extend(
            (0..size)
                .map(|j| entry(i, j))
                .chain((0..size).map(|j| f64::from(i == j))),
        );
    }
    eliminate(&mut rows, size);
    let inverse: Vec<f64> = rows
        .chunks(2 * size)
        .flat_map(|row| &row[size..])
        .copied()
        .collect();
    inverse
        .iter()
        .all(|entry| entry.is_finite())
        .then_some(inverse)
}
