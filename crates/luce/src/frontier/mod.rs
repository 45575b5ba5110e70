//! The edge of the implementable set: along a ray, in a plane, and as a surface.

mod slice;
mod surface;

use alloc::vec::Vec;

pub use slice::Slice;
pub use surface::Surface;

use crate::error::{each, positive};
use crate::groups::neediest;
use crate::numeric::{largest, root};
use crate::{Error, Team};

impl Team<'_> {
    /// The last implementable efforts on the ray from no effort through `direction`.
    ///
    /// They are maximal if the unspent budget `z(p)` is 0 there. Otherwise a smaller group has run
    /// into its limit, and others could still do more.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the budget is not a finite number above 0. It also fails unless
    /// `direction` has one finite entry for each agent, with none negative and at least one above 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// // If both agents are to work equally hard, the most that a budget of 1 can get is 0.4 from each.
    /// let p = Team::new(&costs)?.frontier_along(1.0, &[1.0, 1.0])?;
    /// assert!((p[0] - 0.4).abs() < 1e-9);
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn frontier_along(&self, budget: f64, direction: &[f64]) -> Result<Vec<f64>, Error> {
        positive("budget", budget)?;
        each(
            "direction",
            direction,
            self.len(),
            |x| x >= 0.0 && x.is_finite(),
            "must be a finite number, 0 or more",
        )?;
        if largest(direction) == 0.0 {
            return Err(Error::invalid("direction", "must have an entry above 0"));
        }
        Ok(self.ray(budget, direction))
    }

    fn ray(&self, budget: f64, direction: &[f64]) -> Vec<f64> {
        let unit = largest(direction).max(f64::MIN_POSITIVE);
        let at = |length: f64| -> Vec<f64> {
            direction
                .iter()
                .map(|x| (length * (x / unit)).min(1.0))
                .collect()
        };
        let moving = self.costs.iter().zip(direction).filter(|(_, x)| **x > 0.0);
        let farthest = moving
            .map(|(cost, x)| cost.effort(budget) / (x / unit))
            .fold(1.0, f64::min);
        let excess = |length: f64| {
            let groups = self.nested(&at(length));
            groups[neediest(&groups)].least_budget() / budget - 1.0
        };
        at(if excess(farthest) <= 0.0 {
            farthest
        } else {
            root(excess, 0.0, farthest, 0.0)
        })
    }
}
