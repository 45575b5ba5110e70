//! The tolerances that decide what a result may claim, each with its reason. One that only steers a
//! single iteration is named beside it.

/// The largest distance from their best responses at which efforts are listed as an equilibrium.
/// Rounding moves an incentive by 1e-15, and a nearly linear cost magnifies that many times.
pub(crate) const EQUILIBRIUM: f64 = 2e-10;

/// How far, relatively, an incentive may fall short of a root that it touches without crossing, as
/// at certain success. It covers the rounding in recovered weights, and keeps the efforts within
/// [`EQUILIBRIUM`] for exponents down to 1.002.
pub(crate) const TOUCH: f64 = 2e-13;

/// Roots that agree this closely, relatively, are one equilibrium.
pub(crate) const SAME_ROOT: f64 = 1e-9;

/// A reward this close to the one that buys certain success, relatively, counts as exactly that.
pub(crate) const KINK: f64 = 1e-9;

/// A proof shows that no contract is better by more than this, relatively.
pub(crate) const PROOF_GAP: f64 = 1e-10;

/// The relative gaps at which the search for a bound stops: just inside 1e-6 for a linear objective
/// or any success, and inside 1e-3 for “at least k” or any other multilinear one, whose bound converges more slowly.
pub(crate) const SEPARABLE_GAP: f64 = 9e-7;
pub(crate) const MULTILINEAR_GAP: f64 = 9e-4;

/// Every part of a bound is raised by this much of itself, hundreds of times its rounding.
pub(crate) const BOUND_ROUNDING: f64 = 1e-12;

/// The largest distance from their best responses at which efforts count as brought about by a
/// contract that was recovered from them. Weights beside a border between tiers are ill-conditioned.
pub(crate) const RECOVERED: f64 = 2e-8;

/// The last bit of a number near 1. An iteration that moves less has nothing left to gain.
pub(crate) const LAST_BIT: f64 = 1e-16;

/// The rounding, relatively, in a sum or product over all agents. Less than this is no difference.
pub(crate) const NOISE: f64 = 1e-14;

/// A quantity that an iteration has driven this near its aim, relatively, has arrived.
pub(crate) const SETTLED: f64 = 1e-12;

/// A group within this of its limit, relatively, is at it: a border between tiers, and no block.
pub(crate) const TIGHT: f64 = 1e-9;

/// How far shares may add up past 1, or miss it, as people and spreadsheets round them.
pub(crate) const SHARE_ROUNDING: f64 = 1e-9;

/// How far past the budget, relatively, efforts may reach and still be taken for an equilibrium's.
/// A steep cost magnifies [`EQUILIBRIUM`] this much.
pub(crate) const OVERREACH: f64 = 1e-6;

/// The least change in an effort that counts as more or less: fifty times [`EQUILIBRIUM`].
pub(crate) const REAL_CHANGE: f64 = 1e-8;
