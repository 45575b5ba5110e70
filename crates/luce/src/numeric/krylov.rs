//! Linear algebra on matrices that are known only by their products with vectors.

use alloc::{vec, vec::Vec};

use super::matrix::eliminate;
use super::{Scatter, add_scaled, dot, largest, sqrt};
use crate::tolerance::NOISE;

/// An eigenvector with less than this part in a scattered vector is too unlikely to look for.
const HIDDEN: f64 = 1e-8;

/// An eigenvalue whose real part is below this does not count as attracting.
const NEUTRAL: f64 = 1e-9;

/// No power of a matrix that contracts grows this large on the way.
const DIVERGED: f64 = 1e100;

type Product<'a> = dyn FnMut(&[f64], &mut [f64]) + 'a;

/// The most vectors that a Krylov basis holds.
const DIMENSION: usize = 48;

fn unit(mut vector: Vec<f64>) -> (Vec<f64>, f64) {
    let norm = sqrt(dot(&vector, &vector));
    vector.iter_mut().for_each(|entry| *entry /= norm);
    (vector, norm)
}

/// One step of Arnoldi's process: extends `basis` and returns the new column of the Hessenberg matrix.
fn extend(basis: &mut Vec<Vec<f64>>, product: &mut Product<'_>, passes: usize) -> Vec<f64> {
    let mut next = vec![0.0; basis[0].len()];
    product(&basis[basis.len() - 1], &mut next);
    let mut column = vec![0.0; basis.len()];
    for _ in 0..passes {
        for (entry, earlier) in column.iter_mut().zip(basis.iter()) {
            let overlap = dot(earlier, &next);
            add_scaled(&mut next, -overlap, earlier);
            *entry += overlap;
        }
    }
    let (next, norm) = unit(next);
    column.push(norm);
    basis.push(next);
    column
}

/// GMRES: an `x` with `A x = b` to the relative `tolerance`, or the best that the basis holds.
pub(super) fn gmres(product: &mut Product<'_>, b: &[f64], tolerance: f64) -> Vec<f64> {
    let (first, norm) = unit(b.to_vec());
    let (mut basis, mut right) = (vec![first], vec![norm]);
    let (mut columns, mut rotations) = (Vec::new(), Vec::<(f64, f64)>::new());
    for j in 0..b.len().min(DIMENSION) {
        let mut column = extend(&mut basis, product, 1);
        for (i, &(cos, sin)) in rotations.iter().enumerate() {
            (column[i], column[i + 1]) = (
                cos * column[i] + sin * column[i + 1],
                cos * column[i + 1] - sin * column[i],
            );
        }
        let length = sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
        if !length.is_normal() {
            break;
        }
        let (cos, sin) = (column[j] / length, column[j + 1] / length);
        rotations.push((cos, sin));
        column[j] = length;
        columns.push(column);
        right.push(-sin * right[j]);
        right[j] *= cos;
        if right[j + 1].abs() <= tolerance * norm {
            break;
        }
    }
    let mut x = vec![0.0; b.len()];
    for (j, column) in columns.iter().enumerate().rev() {
        let coefficient = right[j] / column[j];
        add_scaled(&mut right[..j], -coefficient, column);
        add_scaled(&mut x, coefficient, &basis[j]);
    }
    x
}

/// Whether `ẋ = −A x` returns to 0: every eigenvalue of `A` has a real part above 1e-9.
///
/// Exact up to 8 unknowns. Beyond that it judges the outer eigenvalues, up to 48, that Arnoldi's
/// process finds, which are the ones that cross first. The Cayley transform `(A + 1)⁻¹(A − 1)` takes the
/// right half-plane to the unit disc, and squaring it shows whether its powers vanish.
pub(crate) fn is_attracting(product: &mut Product<'_>, size: usize) -> bool {
    let mut scatter = Scatter::default();
    let mut basis = vec![unit((0..size).map(|_| scatter.draw() - 0.3).collect()).0];
    // The part of the starting vector that the eigenvalues found so far leave unexplained.
    let (mut columns, mut unexplained) = (Vec::new(), 1.0);
    for j in 0..size.min(DIMENSION) {
        let column = extend(&mut basis, product, 2);
        unexplained *= column[j + 1];
        let exhausted =
            column[j + 1] <= 10.0 * NOISE * largest(&column) || (size > 8 && unexplained <= HIDDEN);
        columns.push(column);
        if exhausted {
            break;
        }
    }
    let size = columns.len();
    let shifted = |j: usize, shift: f64| -> Vec<f64> {
        (0..size)
            .map(|i| columns[j].get(i).unwrap_or(&0.0) + if i == j { shift - NEUTRAL } else { 0.0 })
            .collect()
    };
    // The transposes have the same eigenvalues.
    let mut rows: Vec<f64> = (0..size)
        .flat_map(|j| [shifted(j, 1.0), shifted(j, -1.0)].concat())
        .collect();
    eliminate(&mut rows, size);
    let mut matrix: Vec<f64> = rows
        .chunks(2 * size)
        .flat_map(|row| &row[size..])
        .copied()
        .collect();
    for _ in 0..45 {
        let norm = largest(&matrix) * size as f64;
        if !(0.5..DIVERGED).contains(&norm) {
            return norm < 0.5;
        }
        let mut square = vec![0.0; matrix.len()];
        for (out, row) in square.chunks_mut(size).zip(matrix.chunks(size)) {
            row.iter()
                .zip(matrix.chunks(size))
                .for_each(|(&factor, other)| add_scaled(out, factor, other));
        }
        matrix = square;
    }
    false
}
