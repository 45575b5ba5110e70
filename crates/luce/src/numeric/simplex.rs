//! The revised simplex method, for a caller who generates the columns.

use alloc::{vec, vec::Vec};

use super::{add_scaled, largest};

/// Maximises `c·w` subject to `A w ≤ b` and `w ≥ 0`, from `w = 0`. Rows should be of size about 1.
pub(crate) struct Simplex<Label> {
    /// The inverse of the basis, by columns.
    inverse: Vec<f64>,
    /// The basic columns, where none stands for a slack, and their weights.
    labels: Vec<Option<Label>>,
    weights: Vec<f64>,
    /// The dual solution: one price for each row.
    pub prices: Vec<f64>,
    /// The objective at the present weights.
    pub value: f64,
    pub pivots: usize,
    direction: Vec<f64>,
}

/// A column enters only if its reduced cost is above this. Less is rounding.
const LEAST_GAIN: f64 = 1e-11;

/// A pivot must be at least this part of its column's largest entry, or the inverse loses its digits.
const LEAST_PIVOT: f64 = 1e-10;

/// The ratio test prefers large pivots as if every weight were this much larger, which also keeps
/// degenerate steps from cycling.
const PERTURBATION: f64 = 1e-13;

impl<Label: Copy> Simplex<Label> {
    /// `limits` is `b`, which must not be negative.
    pub fn new(limits: Vec<f64>) -> Self {
        let size = limits.len();
        let mut inverse = vec![0.0; size * size];
        inverse
            .iter_mut()
            .step_by(size + 1)
            .for_each(|entry| *entry = 1.0);
        let (labels, prices, direction) = (vec![None; size], vec![0.0; size], vec![0.0; size]);
        Self {
            inverse,
            labels,
            weights: limits,
            prices,
            value: 0.0,
            pivots: 0,
            direction,
        }
    }

    /// Brings in a column, given as rows and entries, if that raises the objective.
    pub fn offer(&mut self, label: Option<Label>, gain: f64, column: &[(usize, f64)]) {
        let size = self.prices.len();
        let reduced = gain
            - column
                .iter()
                .map(|&(row, entry)| self.prices[row] * entry)
                .sum::<f64>();
        if reduced.is_nan() || reduced <= LEAST_GAIN {
            return;
        }
        self.direction.fill(0.0);
        for &(row, entry) in column {
            add_scaled(&mut self.direction, entry, &self.inverse[row * size..]);
        }
        let least = LEAST_PIVOT * largest(&self.direction);
        let ratio = |row: &usize| (self.weights[*row] + PERTURBATION) / self.direction[*row];
        let blocking = (0..size).filter(|&row| self.direction[row] > least);
        let Some(leaving) = blocking.min_by(|a, b| ratio(a).total_cmp(&ratio(b))) else {
            return;
        };
        let pivot = self.direction[leaving];
        for (column, price) in self.inverse.chunks_mut(size).zip(&mut self.prices) {
            let factor = column[leaving] / pivot;
            if factor != 0.0 {
                add_scaled(column, -factor, &self.direction);
                column[leaving] = factor;
                *price += reduced * factor;
            }
        }
        let step = self.weights[leaving] / pivot;
        self.weights
            .iter_mut()
            .zip(&self.direction)
            .for_each(|(weight, rate)| *weight = (*weight - step * rate).max(0.0));
        (self.labels[leaving], self.weights[leaving]) = (label, step);
        self.value += reduced * step;
        self.pivots += 1;
    }

    /// Brings in the slacks of rows whose price is negative.
    pub fn release(&mut self) {
        for _ in 0..self.prices.len() {
            let cheapest =
                (0..self.prices.len()).min_by(|&a, &b| self.prices[a].total_cmp(&self.prices[b]));
            match cheapest {
                Some(row) if self.prices[row] < -LEAST_GAIN => self.offer(None, 0.0, &[(row, 1.0)]),
                _ => break,
            }
        }
    }

    /// The columns in use, with their weights.
    pub fn solution(&self) -> impl Iterator<Item = (Label, f64)> {
        self.labels
            .iter()
            .zip(&self.weights)
            .filter_map(|(label, &weight)| Some(((*label)?, weight)))
    }
}
