//! The objective under a price on pay.

use crate::{Objective, Shape};

/// An objective whose score is its value, so that the price of pay can be taken from it.
pub(super) struct Unscaled<'a>(pub &'a dyn Objective);

impl Objective for Unscaled<'_> {
    fn value(&self, p: &[f64]) -> f64 {
        self.0.value(p)
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        self.0.value_and_gradient(p, gradient)
    }

    fn is_certain(&self) -> bool {
        self.0.is_certain()
    }

    /// A shape describes the score. The value has it too only if the value is multilinear.
    fn shape(&self) -> Shape {
        if self.0.is_multilinear() {
            self.0.shape()
        } else {
            Shape::General
        }
    }

    fn is_multilinear(&self) -> bool {
        self.0.is_multilinear()
    }
}
