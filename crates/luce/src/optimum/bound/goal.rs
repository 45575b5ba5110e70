//! The objective as the bound sees it: below a sum of one term for each agent, on any box.

use alloc::{vec, vec::Vec};

use super::curve::{Bent, MOST_HAZARD, Term, hazard};
use super::log_chance::LogChance;
use crate::numeric::{Interval, dot, mix, root, sum};
use crate::optimum::chain::Problem;
use crate::tolerance::{BOUND_ROUNDING, MULTILINEAR_GAP, SEPARABLE_GAP};
use crate::{Objective, Shape};

/// A multilinear objective is evaluated at all `2^n` corners of each box.
const MOST_MULTILINEAR: usize = 8;

enum Form {
    /// The worth is `Σ vᵢ pᵢ`.
    Linear(Vec<f64>),
    /// The worth is `Σ aᵢ`, since everyone fails with the chance `exp(−Σ aᵢ)`.
    Hazard,
    /// The worth is the value.
    Multilinear,
    /// The worth is the value, which is the logarithm of a chance of several successes. It is concave in the
    /// hazards. Efforts that are worth at most `gap` more than the best are of no interest.
    Concave { gap: f64 },
}

/// The search compares *worths*, an increasing function of the value that is a sum where possible.
/// Under a price on pay, the worth is the net value itself.
pub(super) struct Goal<'a> {
    problem: &'a Problem<'a>,
    objective: &'a dyn Objective,
    form: Form,
}

/// `constant + Σ terms + chance · P[any success]`, which is nowhere below the worth on its box.
pub(super) struct Plane {
    pub terms: Vec<Term>,
    pub constant: f64,
    pub chance: f64,
}

impl<'a> Goal<'a> {
    /// None for an objective of which too little is known.
    pub fn new(problem: &'a Problem<'a>, objective: &'a dyn Objective) -> Option<Self> {
        let agents = problem.costs.len();
        let form = match objective.shape() {
            Shape::Linear => {
                let mut values = vec![0.0; agents];
                objective.score(&vec![0.5; agents], &mut values);
                Form::Linear(values)
            }
            Shape::AnySuccess => Form::Hazard,
            Shape::General if objective.is_multilinear() && agents <= MOST_MULTILINEAR => {
                Form::Multilinear
            }
            Shape::General => return None,
        };
        Some(Self {
            problem,
            objective,
            form,
        })
    }

    pub fn concave(problem: &'a Problem<'a>, objective: &'a LogChance, gap: f64) -> Self {
        Self {
            problem,
            objective,
            form: Form::Concave { gap },
        }
    }

    /// Whether the worth is the objective's value, less the price of the pay.
    fn is_net_value(&self) -> bool {
        self.problem.price > 0.0 || matches!(self.form, Form::Concave { .. })
    }

    /// Whether a plane for the whole range of efforts touches the worth at the best efforts.
    pub fn has_close_plane(&self) -> bool {
        !matches!(self.form, Form::Multilinear)
    }

    /// Whether the plane is the worth itself, on every box.
    fn is_separable(&self) -> bool {
        matches!(self.form, Form::Linear(_) | Form::Hazard)
    }

    /// The size against which an error in a worth near `target` is measured. An error in a logarithm is relative already.
    pub fn scale(&self, target: f64) -> f64 {
        match self.form {
            Form::Concave { .. } => 1.0,
            _ => target.abs(),
        }
    }

    pub fn worth(&self, p: &[f64]) -> f64 {
        self.ceiling(p, p)
    }

    /// No efforts from `low` to `p` are worth more than this.
    pub fn ceiling(&self, low: &[f64], p: &[f64]) -> f64 {
        match &self.form {
            _ if self.is_net_value() => {
                let pay = low
                    .iter()
                    .enumerate()
                    .map(|(i, &p)| p * self.problem.reward(i, p));
                self.objective.value(p) - self.problem.price * sum(pay)
            }
            Form::Linear(values) => dot(values, p),
            Form::Hazard => p.iter().map(|&p| hazard(p)).sum(),
            Form::Multilinear | Form::Concave { .. } => self.objective.value(p),
        }
    }

    /// The worth that a unit of score brings at `p`, where the score has this gradient.
    pub fn per_score(&self, p: &[f64], gradient: &[f64]) -> f64 {
        if matches!(self.form, Form::Hazard) && !self.is_net_value() {
            1.0 / (gradient[0] * (1.0 - p[0]))
        } else {
            1.0
        }
    }

    /// The efforts between `p` and `most` at which `measure` comes to `level`, or `most`.
    fn toward(p: &[f64], most: &[f64], level: f64, measure: &dyn Fn(&[f64]) -> f64) -> Vec<f64> {
        let at = |part: f64| -> Vec<f64> {
            p.iter()
                .zip(most)
                .map(|(&p, &most)| mix(p, most, part))
                .collect()
        };
        at(root(|part| measure(&at(part)) - level, 0.0, 1.0, 0.0))
    }

    /// The worth up to which the search counts `p` as good enough.
    pub fn target(&self, p: &[f64], most: &[f64]) -> f64 {
        if let Form::Concave { gap } = self.form {
            return self.worth(p) + gap;
        }
        let gap = if self.is_separable() {
            SEPARABLE_GAP
        } else {
            MULTILINEAR_GAP
        };
        if self.is_net_value() {
            return self.worth(p) + gap * self.worth(p).abs();
        }
        let value = self.objective.value(p);
        self.worth(&Self::toward(p, most, value + gap * value.abs(), &|p| {
            self.objective.value(p)
        }))
    }

    /// The greatest value of efforts up to `most` that have at most this `worth`, which `p` has.
    pub fn value(&self, worth: f64, p: &[f64], most: &[f64]) -> f64 {
        if self.is_net_value() {
            return worth.min(self.objective.value(most));
        }
        let capped = matches!(self.form, Form::Hazard) && worth >= MOST_HAZARD;
        if capped || worth.is_nan() || worth >= self.worth(most) {
            return self.objective.value(most);
        }
        self.objective
            .value(&Self::toward(p, most, worth, &|p| self.worth(p)))
    }

    /// The tangent in the hazards at the efforts `near`. docs/methods.md says why it lies above the value everywhere.
    fn tangent(&self, near: &[f64]) -> Plane {
        let mut slopes = vec![0.0; near.len()];
        let value = self.objective.score(near, &mut slopes);
        let weights: Vec<f64> = slopes
            .iter()
            .zip(near)
            .map(|(slope, p)| slope * (1.0 - p))
            .collect();
        let at_near = sum(weights
            .iter()
            .zip(near)
            .map(|(weight, &p)| weight * hazard(p)));
        let term = |&weight: &f64| Term {
            // The chance divided by an effort never rises with that effort, so its logarithm has a slope of at most 1/p.
            for_objective: Bent::new(weight, 1.0 / (1.0 + weight), |knee| 1.0 / knee),
            pay: self.problem.price,
            ..Term::default()
        };
        Plane {
            terms: weights.iter().map(term).collect(),
            constant: value - at_near + BOUND_ROUNDING * (1.0 + value.abs() + at_near),
            chance: 0.0,
        }
    }

    /// Returns a plane for a box. Where there is a choice, it is closest to the worth at the efforts `near`.
    pub fn plane(&self, sides: &[Interval], near: &[f64], work: &mut usize) -> Plane {
        let effort = |&effort: &f64| Term {
            effort,
            pay: self.problem.price,
            ..Term::default()
        };
        let value_at = |p: f64| self.objective.value(&vec![p; sides.len()]);
        match &self.form {
            Form::Linear(values) => Plane {
                terms: values.iter().map(effort).collect(),
                constant: if self.is_net_value() {
                    value_at(0.0)
                } else {
                    0.0
                },
                chance: 0.0,
            },
            Form::Hazard if self.is_net_value() => Plane {
                terms: vec![effort(&0.0); sides.len()],
                constant: value_at(0.0),
                chance: value_at(1.0) - value_at(0.0),
            },
            Form::Hazard => Plane {
                terms: vec![
                    Term {
                        hazard: 1.0,
                        ..Term::default()
                    };
                    sides.len()
                ],
                constant: 0.0,
                chance: 0.0,
            },
            Form::Concave { .. } => {
                // A certain success has no finite hazard, and an effort of 0 can make the chance 0.
                const EDGE: f64 = 1e-6;
                let inside = |(side, &p): (&Interval, &f64)| {
                    p.max(side.low)
                        .min(side.high)
                        .max(EDGE * side.high)
                        .min(1.0 - EDGE)
                };
                *work += 5000 * sides.len();
                self.tangent(&sides.iter().zip(near).map(inside).collect::<Vec<f64>>())
            }
            // The value less any plane is multilinear too, so it is greatest at a corner. The mean
            // slopes make the plane's error second order in the size of the box.
            Form::Multilinear => {
                let corner = |bits: usize| -> Vec<f64> {
                    (0..sides.len())
                        .map(|i| {
                            if bits >> i & 1 == 1 {
                                sides[i].high
                            } else {
                                sides[i].low
                            }
                        })
                        .collect()
                };
                let corners: Vec<Vec<f64>> = (0..1 << sides.len()).map(corner).collect();
                let values: Vec<f64> = corners.iter().map(|p| self.objective.value(p)).collect();
                *work += 2000 * values.len();
                let slope = |(i, side): (usize, &Interval)| {
                    let rise: f64 =
                        crate::multilinear::differences(values.len(), i, |bits| values[bits]).sum();
                    if side.width() > 0.0 {
                        (rise / values.len() as f64 / side.width()).max(0.0)
                    } else {
                        0.0
                    }
                };
                let slopes: Vec<f64> = sides.iter().enumerate().map(slope).collect();
                let above = corners
                    .iter()
                    .zip(&values)
                    .map(|(p, value)| value - dot(&slopes, p));
                Plane {
                    constant: above.fold(f64::MIN, f64::max),
                    terms: slopes.iter().map(effort).collect(),
                    chance: 0.0,
                }
            }
        }
    }
}
