//! Numbers kept as a sign and a logarithm, so that they can be far smaller than any double.

use core::ops::{Add, Mul};

use libm::{exp, log, log1p};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Magnitude {
    /// 1 or −1.
    pub sign: f64,
    pub log: f64,
}

impl Magnitude {
    pub const ZERO: Self = Self {
        sign: 1.0,
        log: f64::NEG_INFINITY,
    };

    pub fn new(x: f64) -> Self {
        Self {
            sign: x.signum(),
            log: log(x.abs()),
        }
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self.log >= other.log {
            (self, other)
        } else {
            (other, self)
        };
        if small.log == f64::NEG_INFINITY {
            return large;
        }
        let ratio = large.sign * small.sign * exp(small.log - large.log);
        Self {
            sign: large.sign,
            log: large.log + log1p(ratio),
        }
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self {
            sign: self.sign * other.sign,
            log: self.log + other.log,
        }
    }
}
