//! Newton's method with dense matrices, for the few dozen unknowns of a contest in stages.

use alloc::{vec, vec::Vec};

use crate::numeric::{dot, eliminate, sqrt};

/// The step of a forward difference, which balances truncation against rounding.
pub(super) const NUDGE: f64 = 1e-8;

/// Solves `matrix · x = right` for a symmetric matrix with `shift` added to its diagonal, by Cholesky's method.
/// Returns `None` unless that sum is positive definite. Only the lower triangle is read.
pub(super) fn solve_definite(matrix: &[f64], shift: f64, right: &[f64]) -> Option<Vec<f64>> {
    let (size, mut factor, mut x) = (right.len(), matrix.to_vec(), right.to_vec());
    for i in 0..size {
        for j in 0..=i {
            let rest =
                factor[i * size + j] - dot(&factor[i * size..][..j], &factor[j * size..][..j]);
            factor[i * size + j] = if j < i {
                rest / factor[j * size + j]
            } else {
                Some(sqrt(rest + shift)).filter(|&root| root > 0.0)?
            };
        }
        x[i] = (x[i] - dot(&factor[i * size..][..i], &x[..i])) / factor[i * size + i];
    }
    for i in (0..size).rev() {
        x[i] /= factor[i * size + i];
        (0..i).for_each(|j| x[j] -= factor[i * size + j] * x[i]);
    }
    Some(x).filter(|x| x.iter().all(|entry| entry.is_finite()))
}

/// Moves `x` to where all its `misses` are nearly 0, or as near as Newton's method gets. The unknowns should be of
/// a size near 1, and no step changes one by more than `longest`.
pub(super) fn find_root(x: &mut Vec<f64>, longest: f64, misses: &dyn Fn(&[f64]) -> Vec<f64>) {
    const MOST_STEPS: usize = 60;
    const MOST_HALVINGS: i32 = 14;
    /// A sum of squared misses below this is rounding.
    const SETTLED: f64 = 1e-27;
    let (size, mut now) = (x.len(), misses(x));
    for _ in 0..MOST_STEPS {
        if dot(&now, &now) < SETTLED {
            return;
        }
        let mut rows = vec![0.0; size * (size + 1)];
        for j in 0..size {
            let mut nudged = x.clone();
            nudged[j] += NUDGE;
            for (i, miss) in misses(&nudged).into_iter().enumerate() {
                rows[i * (size + 1) + j] = (miss - now[i]) / NUDGE;
                rows[i * (size + 1) + size] = -now[i];
            }
        }
        eliminate(&mut rows, size);
        let step: Vec<f64> = rows.chunks(size + 1).map(|row| row[size]).collect();
        let reach = longest
            / step
                .iter()
                .fold(longest, |most, change| change.abs().max(most));
        let attempt = |halvings: i32| {
            let part = libm::ldexp(reach, -halvings);
            let moved: Vec<f64> = x
                .iter()
                .zip(&step)
                .map(|(x, change)| x + part * change)
                .collect();
            let then = Some(&moved)
                .filter(|moved| moved.iter().all(|x| x.is_finite()))
                .map(|moved| misses(moved))?;
            (dot(&then, &then) < dot(&now, &now)).then_some((moved, then))
        };
        let Some(better) = (0..MOST_HALVINGS).find_map(attempt) else {
            return;
        };
        (*x, now) = better;
    }
}
