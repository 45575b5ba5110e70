//! Expected shares within one tier of a Luce contract, in time linear in the number of agents.
//!
//! Since `1/a = ∫ e^(−at) dt`, agent `i` expects on success the share
//!
//! ```text
//! sᵢ = ∫ λᵢ eᵢ ∏_{j≠i} fⱼ dt,   where eⱼ = exp(−λⱼ t) and fⱼ = 1 − pⱼ + pⱼ eⱼ.
//! ```
//!
//! A reserve `r` is a rival who always succeeds, and adds the factor `e^(−rt)`.
//!
//! The substitution `t = exp(u − e^(−u)) / Σλ` makes the trapezoid rule in `u` accurate to about
//! 2e-15, relative, with 40 to 80 nodes and nine more for each factor of ten between the weights.
//! One product over all agents at each node, divided by an agent's own factor, gives every share.
//!
//! Nodes go four at a time in explicit SIMD, so that the speed does not depend on whether the
//! compiler vectorises loops.

use alloc::{vec, vec::Vec};
use core::array::from_fn;

use libm::log;
use wide::f64x4;

use crate::numeric::{TINY, decay, exponentiate, largest, sqrt};

/// Products below this are set to 0 before 32 more factors can make them subnormal.
const NEAR_SUBNORMAL: f64 = 1e-280;

pub(crate) const STEP: f64 = 0.25;
pub(crate) const FIRST_NODE: f64 = -3.6;

/// The most groups of four exponentials kept, 80 MB. Past that, each pass computes the rest again.
const CACHE: usize = 2_500_000;

#[derive(Default)]
pub(crate) struct Shares {
    weights: Vec<f64>,
    times: Vec<f64x4>,
    /// The quadrature weights, `dt`.
    widths: Vec<f64x4>,
    /// `eᵢ` at each node, one row for each agent that fits the cache.
    decay: Vec<f64x4>,
    p: Vec<f64>,
    /// `dt · ∏ fⱼ` at each node.
    mass: Vec<f64x4>,
}

/// Appends `e^(−weight · time)`. In a crowd most arguments are small enough for a few terms of the series.
fn extend_decay(row: &mut Vec<f64x4>, weight: f64, times: &[f64x4]) {
    row.extend(times.iter().map(|&time| {
        let z = time * weight;
        if z.as_array()[3] < 0.012 {
            1.0 - z
                * (1.0
                    - z * (0.5
                        - z * (1.0 / 6.0
                            - z * (1.0 / 24.0 - z * (1.0 / 120.0 - z * (1.0 / 720.0))))))
        } else {
            decay(z)
        }
    }));
}

/// An agent's chances of success and of failure. A floor keeps a certain success from dividing zero by zero.
fn chances(p: f64) -> [f64x4; 2] {
    [
        f64x4::splat(p),
        f64x4::splat(if p < 1.0 { 1.0 - p } else { TINY }),
    ]
}

impl Shares {
    pub fn new(weights: &[f64], reserve: f64) -> Self {
        let mut shares = Self::default();
        shares.set_weights(weights, reserve);
        shares
    }

    /// Takes weights above 0 and at most about 1e600 apart.
    pub fn set_weights(&mut self, weights: &[f64], reserve: f64) {
        let lightest = weights
            .iter()
            .copied()
            .fold(f64::INFINITY, f64::min)
            .max(reserve);
        let centre = sqrt(lightest) * sqrt(largest(weights).max(reserve));
        let reserve = reserve / centre;
        self.weights = weights.iter().map(|weight| weight / centre).collect();
        let log_total = log(self.weights.iter().sum::<f64>() + reserve);
        let last = log(42.0) + log_total - log(lightest / centre);
        let half = ((last - FIRST_NODE) / STEP) as usize / 8 + 1;
        // Every other node comes first, so that the first half is a rule with twice the step.
        let four = |group: usize| {
            let first = 8 * (group % half) + group / half;
            let u = f64x4::from_array(from_fn(|lane| {
                FIRST_NODE + STEP * (first + 2 * lane) as f64
            }));
            let bend = decay(u);
            let mut time = u - bend - log_total;
            exponentiate(time.as_mut_array());
            let width = STEP * (1.0 + bend) * time;
            (
                time,
                if reserve > 0.0 {
                    width * decay(time * reserve)
                } else {
                    width
                },
            )
        };
        (self.times, self.widths) = (0..2 * half).map(four).unzip();
        let cached = &self.weights[..weights.len().min(CACHE / self.times.len())];
        self.decay.clear();
        self.decay.reserve_exact(cached.len() * self.times.len());
        cached
            .iter()
            .for_each(|&weight| extend_decay(&mut self.decay, weight, &self.times));
    }

    /// Calls `visit` with each agent's index and its `eᵢ` at the nodes.
    fn each_row(&self, mut visit: impl FnMut(usize, &[f64x4])) {
        let mut cached = self.decay.chunks_exact(self.times.len());
        let mut fresh = Vec::new();
        for (i, &weight) in self.weights.iter().enumerate() {
            let row = cached.next().unwrap_or_else(|| {
                fresh.clear();
                extend_decay(&mut fresh, weight, &self.times);
                &fresh
            });
            visit(i, row);
        }
    }

    /// Writes `λᵢ Σ mass · term(own[i], eᵢ, 1/fᵢ, along)` for every agent, over as many nodes as `along` has.
    fn integrate(
        &self,
        out: &mut [f64],
        own: &[f64],
        along: &[f64x4],
        term: impl Fn(f64x4, f64x4, f64x4, f64x4) -> f64x4,
    ) {
        let stretch = (self.times.len() / along.len()) as f64;
        self.each_row(|i, row| {
            let ([p, q], own, mut total) = (chances(self.p[i]), f64x4::splat(own[i]), f64x4::ZERO);
            for ((&e, &along), &mass) in row.iter().zip(along).zip(&self.mass) {
                total += mass * term(own, e, 1.0 / (q + p * e), along);
            }
            let [a, b, c, d] = total.to_array();
            out[i] = self.weights[i] * (stretch * ((a + c) + (b + d)));
        });
    }

    /// Adds up `own(i) · term(eᵢ) / fᵢ` over the agents, in the first `groups` groups of nodes.
    fn gather(
        &self,
        groups: usize,
        own: impl Fn(usize) -> f64,
        term: impl Fn(f64x4) -> f64x4,
    ) -> Vec<f64x4> {
        let mut totals = vec![f64x4::ZERO; groups];
        self.each_row(|i, row| {
            let ([p, q], own) = (chances(self.p[i]), f64x4::splat(own(i)));
            totals
                .iter_mut()
                .zip(row)
                .for_each(|(total, &e)| *total += own * (term(e) / (q + p * e)));
        });
        totals
    }

    /// Writes the shares at `efforts`, which become the point of the derivatives below.
    pub fn at(&mut self, efforts: &[f64], out: &mut [f64]) {
        let mut product = vec![f64x4::ONE; self.times.len()];
        self.each_row(|i, row| {
            let [p, q] = chances(efforts[i]);
            let pairs = product.iter_mut().zip(row);
            // Rounding `1 − p` for many small, equal efforts would err the same way each time.
            if efforts[i] < 0.5 {
                pairs.for_each(|(product, &e)| *product -= *product * (p * (1.0 - e)));
            } else {
                pairs.for_each(|(product, &e)| *product *= q + p * e);
            }
            // Subnormal numbers are slow, and a product can get stuck among them.
            if i % 32 == 31 {
                product
                    .iter_mut()
                    .for_each(|product| *product &= product.simd_ge(f64x4::splat(NEAR_SUBNORMAL)));
            }
        });
        product
            .iter_mut()
            .zip(&self.widths)
            .for_each(|(product, &width)| *product *= width);
        self.mass = product;
        self.p = efforts.to_vec();
        self.integrate(out, efforts, &self.times, |_, e, inverse, _| e * inverse);
    }

    /// The mean square of each agent's share on success, since `1/a² = ∫ t e^(−at) dt`.
    pub fn squares(&self, out: &mut [f64]) {
        self.integrate(
            out,
            &self.weights,
            &self.times,
            |weight, e, inverse, time| weight * (time * e) * inverse,
        );
    }

    /// The change in the shares when efforts change by `change`, which is 0 for an effort of 1.
    /// Half of the nodes give it to 1e-7, which is plenty for a Newton step.
    pub fn by_effort(&self, change: &[f64], out: &mut [f64]) {
        let all = self.gather(self.times.len() / 2, |i| change[i], |e| 1.0 - e);
        self.integrate(out, change, &all, |change, e, inverse, all| {
            e * inverse * (change * ((1.0 - e) * inverse) - all)
        });
    }

    /// The Jacobian of the shares in the log-weights takes `v` to `crowding(1) v − crowding(v)`.
    pub fn crowding(&self, change: &[f64], out: &mut [f64]) {
        // How hard the tier presses on a winner at each node.
        let mut pressure = self.gather(
            self.times.len(),
            |i| change[i] * self.p[i] * self.weights[i],
            |e| e,
        );
        pressure
            .iter_mut()
            .zip(&self.times)
            .for_each(|(pressure, &time)| *pressure *= time);
        self.integrate(out, change, &pressure, |_, e, inverse, pressure| {
            e * inverse * pressure
        });
    }

    /// The part of `crowding(1)` that each agent exerts on itself.
    pub fn self_crowding(&self, out: &mut [f64]) {
        let winning: Vec<f64> = self
            .p
            .iter()
            .zip(&self.weights)
            .map(|(p, weight)| p * weight)
            .collect();
        self.integrate(out, &winning, &self.times, |winning, e, inverse, time| {
            let ratio = e * inverse;
            winning * ratio * ratio * time
        });
    }
}
