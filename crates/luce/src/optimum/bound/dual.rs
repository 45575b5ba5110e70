//! Upper bounds from prices.
//!
//! A group's limit is `Σ x ≤ 1 − e^(−A)` with `A = Σ a`. For any prices `μ, ν ≥ 0`, adding
//! `μ (1 − e^(−A) − Σ x) + ν (Σ a − A)` to the objective cannot lower it at implementable efforts.
//! The sum separates into a term for each agent and one for each group's `A`. So its maximum over a
//! box is an upper bound, however badly the prices were chosen. Where the objective is itself a
//! multiple of `1 − e^(−A)` for the whole team, that joins the team's own term.
//!
//! An agent's `ν a` may also be *bent*. No group's limit rises with a slope above 1 in an effort. So where `ν a`
//! would rise faster than `μ p`, it can go on as a straight line with the slope `μ`, and the bound still holds.

use alloc::vec::Vec;

use libm::{exp, expm1, log};

use super::curve::{Bent, Curve, MOST_HAZARD, Peak, Term};
use super::goal::Plane;
use crate::numeric::Interval;
use crate::tolerance::BOUND_ROUNDING;

/// The objective with the groups' limits priced in.
#[derive(Clone)]
pub(super) struct Lagrangian {
    pub terms: Vec<Term>,
    /// The plane's constant and the groups' own terms, at their maxima.
    constant: f64,
}

/// A Lagrangian maximised over a box.
pub(super) struct Dual {
    pub lagrangian: Lagrangian,
    pub peaks: Vec<Peak>,
    pub bound: f64,
}

/// The most that a group's chance of a success can be, given its hazard. `capped` says whether a
/// member's hazard can have been cut off.
pub(super) fn chance(hazard: f64, capped: bool) -> f64 {
    -expm1(-hazard) + if capped { exp(-MOST_HAZARD) } else { 0.0 }
}

/// The hazard within `range` that maximises a group's own term.
pub(super) fn best_hazard(pay_price: f64, hazard_price: f64, range: Interval) -> f64 {
    log(pay_price / hazard_price).max(range.low).min(range.high)
}

impl Lagrangian {
    /// The plane without its `chance`, which the caller adds with the whole team's group.
    pub fn new(plane: &Plane) -> Self {
        Self {
            terms: plane.terms.clone(),
            constant: plane.constant + BOUND_ROUNDING * plane.constant.abs(),
        }
    }

    /// Adds the own term of a group whose hazard lies in `range`. The caller charges its members.
    pub fn add_group(&mut self, pay_price: f64, hazard_price: f64, range: Interval) {
        let hazard = best_hazard(pay_price, hazard_price, range);
        let gain = pay_price * chance(hazard, range.high >= MOST_HAZARD);
        self.constant += gain * (1.0 + BOUND_ROUNDING) - hazard_price * hazard;
    }

    pub fn charge(&mut self, agent: usize, pay_price: f64, hazard_price: f64) {
        self.terms[agent].pay += pay_price;
        self.terms[agent].hazard += hazard_price;
    }

    /// Charges like [`charge`](Self::charge), but with the hazard's term bent. Call it once for each agent, with the
    /// prices of all its groups added up. Those groups' hazards must have been allowed to range from 0.
    pub fn charge_bent(&mut self, agent: usize, pay_price: f64, hazard_price: f64) {
        self.terms[agent].pay += pay_price;
        if pay_price > 0.0 {
            let knee = 1.0 - hazard_price / pay_price;
            self.terms[agent].for_groups = Bent::new(hazard_price, knee, |_| pay_price);
        }
    }

    /// `peak` maximises one agent's term.
    pub fn maximize(self, mut peak: impl FnMut(usize, &Term) -> Peak) -> Dual {
        let peaks: Vec<Peak> = self
            .terms
            .iter()
            .enumerate()
            .map(|(i, term)| peak(i, term))
            .collect();
        let each = self
            .terms
            .iter()
            .zip(&peaks)
            .map(|(term, peak)| peak.ceiling + BOUND_ROUNDING * term.magnitude(&peak.at));
        let bound = self.constant + each.sum::<f64>();
        Dual {
            lagrangian: self,
            peaks,
            bound: if bound.is_nan() { f64::INFINITY } else { bound },
        }
    }
}

impl Dual {
    /// Cuts off the efforts at which one agent's term alone brings the bound down to `target`.
    pub fn trim(&self, curves: &[Curve<'_>], sides: &mut [Interval], target: f64) {
        for (i, side) in sides.iter_mut().enumerate() {
            *side = curves[i].trim(
                &self.lagrangian.terms[i],
                *side,
                self.peaks[i].ceiling - (self.bound - target),
            );
        }
    }
}
