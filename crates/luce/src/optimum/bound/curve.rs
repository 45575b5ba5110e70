//! One agent's curve of effort `p`, pay `x = p c'(p)` and hazard `a = −ln(1 − p)`, inside a polygon.
//!
//! Between two samples, tangents lie below the convex pay and a chord above the convex hazard. So
//! the two samples and one outer corner bound any sum that rewards hazard and charges for pay. The
//! corners do not depend on the prices, and serve every box of the search.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use libm::{expm1, log1p};

use crate::Cost;
use crate::numeric::{Interval, mix};

/// Hazards are capped here, since certain success has an infinite one. That hides a chance of 2e-9.
pub(super) const MOST_HAZARD: f64 = 20.0;

pub(super) fn hazard(p: f64) -> f64 {
    (-log1p(-p)).min(MOST_HAZARD)
}

/// A point of the curve, of its polygon or between them. Pay is in budgets.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub p: f64,
    pub pay: f64,
    pub hazard: f64,
}

/// A multiple of the hazard that goes on as a straight line in the effort, above the effort `knee`.
///
/// The hazard grows without limit as the effort nears 1. So where a tangent in the hazards bounds a
/// function whose slope in an effort is known to be at most `slope`, this is the closer bound.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bent {
    weight: f64,
    knee: f64,
    at_knee: f64,
    slope: f64,
}

impl Bent {
    /// Bends at `knee`, or earlier if the hazard would be capped there. `slope` gives the line's slope for a knee.
    pub fn new(weight: f64, knee: f64, slope: impl Fn(f64) -> f64) -> Self {
        const LAST_KNEE: f64 = 1.0 - 1e-8;
        let knee = knee.clamp(0.0, LAST_KNEE);
        Self {
            weight,
            knee,
            at_knee: weight * hazard(knee),
            slope: slope(knee),
        }
    }

    /// What a unit of hazard earns below the knee.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    fn at(&self, at: &Position) -> f64 {
        if at.p <= self.knee {
            self.weight * at.hazard
        } else {
            self.at_knee + self.slope * (at.p - self.knee)
        }
    }
}

/// An agent's term in the Lagrangian: what it earns for effort and hazard, and is charged for pay.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Term {
    pub effort: f64,
    pub hazard: f64,
    pub pay: f64,
    /// What the objective and the groups' limits add for hazard, where their slopes are limited.
    pub for_objective: Bent,
    pub for_groups: Bent,
}

impl Term {
    pub fn at(&self, at: &Position) -> f64 {
        self.effort * at.p + self.for_hazard(at) - self.pay * at.pay
    }

    /// The size of the parts, which sets the rounding.
    pub fn magnitude(&self, at: &Position) -> f64 {
        self.effort.abs() * at.p + self.for_hazard(at) + self.pay * at.pay
    }

    fn for_hazard(&self, at: &Position) -> f64 {
        self.hazard * at.hazard + self.for_objective.at(at) + self.for_groups.at(at)
    }
}

#[derive(Clone, Copy)]
struct Sample {
    at: Position,
    /// The slope of the pay.
    slope: f64,
    /// The outer corner between this sample and the next.
    corner: Position,
}

/// The maximum of a term over a stretch of the curve.
#[derive(Clone, Copy, Default)]
pub(super) struct Peak {
    /// The best sample.
    pub at: Position,
    /// No point of the stretch is worth more.
    pub ceiling: f64,
}

pub(super) struct Curve<'a> {
    cost: &'a dyn Cost,
    budget: f64,
    samples: Vec<Sample>,
}

impl<'a> Curve<'a> {
    /// The curve from no effort to the most that the budget buys.
    pub fn new(cost: &'a dyn Cost, budget: f64) -> Self {
        let mut curve = Self {
            cost,
            budget,
            samples: vec![],
        };
        let (most, capped) = (cost.effort(budget), -expm1(-MOST_HAZARD));
        for p in [0.0, most, most.min(capped)] {
            curve.insert(p);
        }
        curve
    }

    pub fn whole(&self) -> Interval {
        Interval::new(0.0, self.samples[self.samples.len() - 1].at.p)
    }

    fn place(&self, p: f64) -> usize {
        self.samples.partition_point(|sample| sample.at.p < p)
    }

    /// The sample at `p`, which is taken if it is new.
    pub fn insert(&mut self, p: f64) -> Position {
        let place = self.place(p);
        if self
            .samples
            .get(place)
            .is_none_or(|sample| sample.at.p != p)
        {
            let reward = self.cost.marginal(p) / self.budget;
            let at = Position {
                p,
                pay: p * reward,
                hazard: hazard(p),
            };
            self.samples.insert(
                place,
                Sample {
                    at,
                    slope: reward * (1.0 + self.cost.elasticity(p)),
                    corner: at,
                },
            );
            for k in place.saturating_sub(1)..(place + 1).min(self.samples.len() - 1) {
                self.samples[k].corner = corner(&self.samples[k], &self.samples[k + 1]);
            }
        }
        self.samples[place].at
    }

    /// The samples that start the pieces of a stretch. Its ends must be samples.
    fn pieces(&self, stretch: Interval) -> Range<usize> {
        self.place(stretch.low)..self.place(stretch.high)
    }

    /// Samples more finely where the maximum may be, until it is known to `tolerance`.
    pub fn peak(
        &mut self,
        term: &Term,
        stretch: Interval,
        tolerance: f64,
        work: &mut usize,
    ) -> Peak {
        /// Each halves a piece, so this reaches rounding at two rival peaks.
        const MOST_SAMPLES: usize = 120;
        // With a sample at each knee, the term is linear on every piece of the polygon.
        for knee in [term.for_objective.knee, term.for_groups.knee] {
            if stretch.low < knee && knee < stretch.high {
                self.insert(knee);
            }
        }
        let mut pieces = self.pieces(stretch);
        let mut peak = Peak::default();
        for _ in 0..MOST_SAMPLES {
            let last = term.at(&self.samples[pieces.end].at);
            let (mut best, mut outer) = ((last, pieces.end), (last, pieces.end));
            for k in pieces.clone() {
                let (own, corner) = (
                    term.at(&self.samples[k].at),
                    term.at(&self.samples[k].corner),
                );
                best = if own > best.0 { (own, k) } else { best };
                outer = if corner > outer.0 { (corner, k) } else { outer };
            }
            *work += 8 * pieces.len() + 100;
            peak = Peak {
                at: self.samples[best.1].at,
                ceiling: best.0.max(outer.0),
            };
            if outer.1 == pieces.end || outer.0 - best.0 <= tolerance {
                break;
            }
            let (left, right) = (self.samples[outer.1].at.p, self.samples[outer.1 + 1].at.p);
            let middle = 0.5 * (left + right);
            if middle <= left || middle >= right {
                break;
            }
            self.insert(middle);
            pieces.end += 1;
        }
        peak
    }

    /// The stretch without the ends on which the term stays below `floor`.
    pub fn trim(&self, term: &Term, stretch: Interval, floor: f64) -> Interval {
        let reaches = |k: &usize| {
            let (left, right) = (&self.samples[*k], &self.samples[k + 1]);
            [&left.at, &left.corner, &right.at]
                .into_iter()
                .any(|at| term.at(at) >= floor)
        };
        match (
            self.pieces(stretch).find(reaches),
            self.pieces(stretch).rfind(reaches),
        ) {
            (Some(first), Some(last)) => {
                Interval::new(self.samples[first].at.p, self.samples[last + 1].at.p)
            }
            _ => stretch,
        }
    }
}

/// Where the two tangents meet. Taking the lower of them keeps the corner outside even when
/// rounding has misplaced it.
fn corner(left: &Sample, right: &Sample) -> Position {
    let (a, b, width) = (left.at, right.at, right.at.p - left.at.p);
    let part = (right.slope - (b.pay - a.pay) / width) / (right.slope - left.slope);
    if part.is_nan() {
        return Position { pay: a.pay, ..b };
    }
    let part = part.clamp(0.0, 1.0);
    let pay = (a.pay + left.slope * part * width).min(b.pay - right.slope * (1.0 - part) * width);
    Position {
        p: mix(a.p, b.p, part),
        pay,
        hazard: mix(a.hazard, b.hazard, part),
    }
}
