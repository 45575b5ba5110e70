//! Expected shares within one tier of a Luce contract, in time linear in the number of agents.
//!
//! Since `1/a = ∫ e^(−at) dt`, agent `i` expects on success the share
//!
//! ```text
//! sᵢ = ∫ λᵢ eᵢ ∏_{j≠i} fⱼ dt,   where eⱼ = exp(−λⱼ t) and fⱼ = 1 − pⱼ + pⱼ eⱼ.
//! ```
//!
//! The substitution `t = exp(u − e^(−u)) / Σλ` makes the trapezoid rule in `u` accurate to about
//! 2e-15, relative, with 40 to 70 nodes and nine more for each factor of ten between the weights.
//! One product over all agents at each node, divided by an agent's own factor, gives every share.

use alloc::{vec, vec::Vec};

use libm::{exp, log, sqrt};

use crate::numeric::{TINY, largest};

const STEP: f64 = 0.25;
const FIRST_NODE: f64 = -3.6;

/// The most exponentials kept, 80 MB. Past that, each pass computes the rest again.
const CACHE: usize = 10_000_000;

#[derive(Default)]
pub(crate) struct Shares {
    weights: Vec<f64>,
    times: Vec<f64>,
    /// The quadrature weights, `dt`.
    widths: Vec<f64>,
    /// `eᵢ` at each node, one row for each agent that fits the cache.
    decay: Vec<f64>,
    p: Vec<f64>,
    /// `dt · ∏ fⱼ` at each node.
    mass: Vec<f64>,
}

/// `e^(−z)`. In a crowd most arguments are small enough for a few terms of the series.
fn decay(z: f64) -> f64 {
    if z < 0.012 {
        1.0 - z * (1.0 - z * (0.5 - z * (1.0 / 6.0 - z * (1.0 / 24.0 - z * (1.0 / 120.0 - z * (1.0 / 720.0))))))
    } else if z < 600.0 {
        exp(-z)
    } else {
        0.0
    }
}

/// The chance of failure, floored so that a certain success never divides zero by zero.
fn failure(p: f64) -> f64 {
    (1.0 - p).max(TINY)
}

impl Shares {
    pub fn new(weights: &[f64]) -> Self {
        let mut shares = Self::default();
        shares.set_weights(weights);
        shares
    }

    /// Takes weights above 0 and at most about 1e600 apart.
    pub fn set_weights(&mut self, weights: &[f64]) {
        let lightest = weights.iter().copied().fold(f64::INFINITY, f64::min);
        let centre = sqrt(lightest) * sqrt(largest(weights));
        self.weights = weights.iter().map(|weight| weight / centre).collect();
        let log_total = log(self.weights.iter().sum());
        let last = log(42.0) + log_total - log(lightest / centre);
        let nodes = ((last - FIRST_NODE) / STEP) as usize / 4 * 4 + 4;
        let node = |k: usize| {
            let u = FIRST_NODE + STEP * k as f64;
            let bend = exp(-u);
            let time = exp(u - bend - log_total);
            (time, STEP * (1.0 + bend) * time)
        };
        // Every other node comes first, so that the first half is a rule with twice the step.
        (self.times, self.widths) = (0..nodes).step_by(2).chain((1..nodes).step_by(2)).map(node).unzip();
        let cached = &self.weights[..weights.len().min(CACHE / nodes)];
        self.decay.clear();
        self.decay.reserve_exact(cached.len() * nodes);
        for weight in cached {
            self.decay.extend(self.times.iter().map(|time| decay(weight * time)));
        }
    }

    /// Calls `visit` with each agent's index and its `eᵢ` at the nodes.
    fn each_row(&self, mut visit: impl FnMut(usize, &[f64])) {
        let mut cached = self.decay.chunks_exact(self.times.len());
        let mut fresh = Vec::new();
        for (i, weight) in self.weights.iter().enumerate() {
            let row = cached.next().unwrap_or_else(|| {
                fresh.clear();
                fresh.extend(self.times.iter().map(|time| decay(weight * time)));
                &fresh
            });
            visit(i, row);
        }
    }

    /// Writes `λᵢ Σ mass · term(i, eᵢ, 1/fᵢ, along)` for every agent, over as many nodes as `along` has.
    fn integrate(&self, out: &mut [f64], along: &[f64], term: impl Fn(usize, f64, f64, f64) -> f64) {
        let stretch = (self.times.len() / along.len()) as f64;
        let (along, mass) = (along.as_chunks::<2>().0, self.mass.as_chunks::<2>().0);
        self.each_row(|i, row| {
            let (p, q, mut lanes) = (self.p[i], failure(self.p[i]), [0.0; 2]);
            for ((e, along), mass) in row.as_chunks::<2>().0.iter().zip(along).zip(mass) {
                (0..2).for_each(|k| lanes[k] += mass[k] * term(i, e[k], 1.0 / (q + p * e[k]), along[k]));
            }
            out[i] = self.weights[i] * (stretch * (lanes[0] + lanes[1]));
        });
    }

    /// Adds up `term(i, eᵢ, fᵢ)` over the agents, at each of the first `nodes` nodes.
    fn gather(&self, nodes: usize, term: impl Fn(usize, f64, f64) -> f64) -> Vec<f64> {
        let mut totals = vec![0.0; nodes];
        self.each_row(|i, row| {
            let (p, q) = (self.p[i], failure(self.p[i]));
            totals.iter_mut().zip(row).for_each(|(total, &e)| *total += term(i, e, q + p * e));
        });
        totals
    }

    /// Writes the shares at efforts `p`, which become the point of the derivatives below.
    pub fn at(&mut self, p: &[f64], out: &mut [f64]) {
        let mut product = vec![1.0; self.times.len()];
        self.each_row(|i, row| {
            let (p, q) = (p[i], failure(p[i]));
            let pairs = product.iter_mut().zip(row);
            // Rounding `1 − p` for many small, equal efforts would err the same way each time.
            if p < 0.5 {
                pairs.for_each(|(product, e)| *product -= *product * (p * (1.0 - e)));
            } else {
                pairs.for_each(|(product, e)| *product *= q + p * e);
            }
            // Subnormal numbers are slow, and a product can get stuck among them.
            if i % 32 == 31 {
                product.iter_mut().filter(|product| **product < 1e-280).for_each(|product| *product = 0.0);
            }
        });
        product.iter_mut().zip(&self.widths).for_each(|(product, width)| *product *= width);
        self.mass = product;
        self.p = p.to_vec();
        self.integrate(out, &self.times, |_, e, inverse, _| e * inverse);
    }

    /// The change in the shares when efforts change by `change`, which is 0 for an effort of 1.
    /// Half of the nodes give it to 1e-7, which is plenty for a Newton step.
    pub fn by_effort(&self, change: &[f64], out: &mut [f64]) {
        let all = self.gather(self.times.len() / 2, |i, e, f| change[i] * (1.0 - e) / f);
        self.integrate(out, &all, |i, e, inverse, all| e * inverse * (change[i] * (1.0 - e) * inverse - all));
    }

    /// How hard the tier presses on a winner at each node when log-weights rise by `change`.
    fn pressure(&self, change: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut pressure = self.gather(self.times.len(), |i, e, f| change(i) * self.p[i] * self.weights[i] * (e / f));
        pressure.iter_mut().zip(&self.times).for_each(|(pressure, time)| *pressure *= time);
        pressure
    }

    /// The Jacobian of the shares in the log-weights takes `v` to `crowding(1) v − crowding(v)`.
    pub fn crowding(&self, change: &[f64], out: &mut [f64]) {
        self.integrate(out, &self.pressure(|i| change[i]), |_, e, inverse, pressure| e * inverse * pressure);
    }

    /// The part of `crowding(1)` that each agent exerts on itself.
    pub fn self_crowding(&self, out: &mut [f64]) {
        self.integrate(out, &self.times, |i, e, inverse, time| {
            let ratio = e * inverse;
            self.p[i] * self.weights[i] * ratio * ratio * time
        });
    }
}
