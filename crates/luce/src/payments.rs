//! The total paid under three contracts that implement the same efforts (Theorem 3).

use alloc::vec;

use libm::{exp, expm1, log};

use crate::groups::all_fail;
use crate::numeric::sum;
use crate::{Distribution, Error, Team, distribution};

/// The total that one contract pays.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Payment {
    /// The mean, which is the same for all three contracts.
    pub mean: f64,
    /// The variance. Infinite where it exceeds a double.
    pub variance: f64,
    /// The largest total. Infinite where it exceeds a double, as a bonus pool's does in a crowd.
    pub max: f64,
    /// The decimal logarithm of the largest total, which is always finite.
    pub log10_max: f64,
    /// The totals and their chances.
    pub distribution: Distribution,
}

/// The total paid for the same efforts under each contract.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "camelCase")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Payments {
    /// Absent where no Luce contract implements the efforts.
    pub luce: Option<Payment>,
    /// Each agent who succeeds is paid its marginal cost.
    pub piece_rate: Payment,
    /// Everything is paid when all succeed.
    pub bonus_pool: Payment,
}

/// One prize, paid with the chance `exp(log_chance)`, and nothing otherwise.
fn prize(mean: f64, log_chance: f64, miss: f64) -> Payment {
    let (log_max, chance) = (log(mean) - log_chance, exp(log_chance));
    let max = if chance.is_normal() {
        mean / chance
    } else {
        exp(log_max)
    };
    let (amounts, chances) = if miss > 0.0 {
        (vec![0.0, max], vec![miss, chance])
    } else {
        (vec![max], vec![1.0])
    };
    Payment {
        mean,
        variance: mean * (max * miss),
        max,
        log10_max: log_max / core::f64::consts::LN_10,
        distribution: Distribution {
            amounts,
            chances,
            exact: true,
        },
    }
}

impl Team<'_> {
    /// The total payment under the Luce, piece-rate and bonus-pool contracts that implement `target`.
    ///
    /// # Errors
    ///
    /// As for [`implement`](Self::implement).
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::{StandardCost, Team};
    /// let costs = [StandardCost::quadratic(2.0); 2];
    /// let paid = Team::new(&costs)?.payments(&[0.4, 0.4])?;
    /// assert!(paid.luce.is_some_and(|luce| luce.variance < paid.piece_rate.variance));
    /// # Ok::<(), luce::Error>(())
    /// ```
    pub fn payments(&self, target: &[f64]) -> Result<Payments, Error> {
        let everyone = self.target_groups(target)?[self.len() - 1];
        let (mean, rewards) = (everyone.owed, self.rewards(target));
        let by_luce = self.implement(target)?.contract.is_some();
        let max = sum(rewards.iter().copied());
        if !max.is_finite() {
            return Err(Error::invalid(
                "target",
                "must need piece rates that add up to less than 1e308",
            ));
        }
        let log_all = sum(target.iter().map(|&p| log(p)));
        Ok(Payments {
            luce: by_luce
                .then(|| prize(mean, log(everyone.chance), all_fail(target.iter().copied()))),
            piece_rate: Payment {
                mean,
                variance: sum(target
                    .iter()
                    .zip(&rewards)
                    .map(|(p, reward)| p * (1.0 - p) * reward * reward)),
                max,
                log10_max: log(max) / core::f64::consts::LN_10,
                distribution: distribution::of_sum(target, &rewards),
            },
            bonus_pool: prize(mean, log_all, -expm1(log_all)),
        })
    }
}
