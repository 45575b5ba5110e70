use alloc::{format, vec, vec::Vec};

use libm::log10;

use crate::Error;
use crate::error::{each, each_positive};
use crate::numeric::{largest, ranking, sum};
use crate::tolerance::SHARE_ROUNDING;

/// The most agents that a [`Contract::Table`] may have.
pub const MAX_TABLE_AGENTS: usize = 12;

/// How the budget is divided, by who succeeded. Shares are fractions of the budget.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(tag = "kind", rename_all = "kebab-case", from = "Written")
)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Contract {
    /// The first tier with a success takes all, and its successful agents share by weight.
    Luce {
        /// Above 0. Only ratios within a tier matter.
        weights: Vec<f64>,
        /// From 1, which comes first. A scenario may leave them out for a single tier.
        #[cfg_attr(feature = "typescript", tsify(optional))]
        tiers: Vec<u32>,
    },
    /// Each agent gets its share if it succeeds.
    PieceRate {
        /// At most 1 in sum.
        shares: Vec<f64>,
    },
    /// Each agent gets its share if everyone succeeds.
    BonusPool {
        /// At most 1 in sum.
        shares: Vec<f64>,
    },
    /// Any contract, outcome by outcome.
    Table {
        /// `2^n` rows of `n`. Bit `i` of a row's index is set when agent `i` succeeds.
        shares: Vec<Vec<f64>>,
    },
}

/// A contract as a scenario may write it, without its tiers.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
enum Written {
    Luce {
        weights: Vec<f64>,
        tiers: Option<Vec<u32>>,
    },
    PieceRate {
        shares: Vec<f64>,
    },
    BonusPool {
        shares: Vec<f64>,
    },
    Table {
        shares: Vec<Vec<f64>>,
    },
}

#[cfg(feature = "serde")]
impl From<Written> for Contract {
    fn from(written: Written) -> Self {
        match written {
            Written::Luce { weights, tiers } => Self::Luce {
                tiers: tiers.unwrap_or_else(|| vec![1; weights.len()]),
                weights,
            },
            Written::PieceRate { shares } => Self::PieceRate { shares },
            Written::BonusPool { shares } => Self::BonusPool { shares },
            Written::Table { shares } => Self::Table { shares },
        }
    }
}

impl Contract {
    /// The contract that divides the budget equally among those who succeed.
    pub fn equal_split(agents: usize) -> Self {
        Self::Luce {
            weights: vec![1.0; agents],
            tiers: vec![1; agents],
        }
    }

    /// Refuses a contract that does not fit this many agents or can overspend.
    pub fn check(&self, agents: usize) -> Result<(), Error> {
        match self {
            Self::Luce { weights, tiers } => {
                each_positive("contract.weights", weights, agents)?;
                each(
                    "contract.tiers",
                    tiers,
                    agents,
                    |tier| tier > 0,
                    "must be a whole number, 1 or more",
                )?;
                let lightest = weights.iter().copied().fold(f64::INFINITY, f64::min);
                if log10(largest(weights)) - log10(lightest) > 601.0 {
                    let limit =
                        "may be at most a factor of 1e600 apart; use tiers for priority".into();
                    return Err(Error::Limit {
                        path: "contract.weights".into(),
                        limit,
                    });
                }
                Ok(())
            }
            Self::PieceRate { shares } | Self::BonusPool { shares } => {
                check_shares("contract.shares", shares, agents)
            }
            Self::Table { .. } if agents > MAX_TABLE_AGENTS => Err(Error::Limit {
                path: "contract.shares".into(),
                limit: format!(
                    "can be a table for at most {MAX_TABLE_AGENTS} agents, not {agents}"
                ),
            }),
            Self::Table { shares } if shares.len() != 1 << agents => Err(Error::invalid(
                "contract.shares",
                format!(
                    "must have one row for each outcome: {}, not {}",
                    1 << agents,
                    shares.len()
                ),
            )),
            Self::Table { shares } => (shares.iter().enumerate()).try_for_each(|(outcome, row)| {
                check_shares(&format!("contract.shares[{outcome}]"), row, agents)
            }),
        }
    }

    /// Everyone's share in every outcome, laid out as in [`Contract::Table`].
    pub fn table(&self, agents: usize) -> Result<Vec<Vec<f64>>, Error> {
        self.check(agents)?;
        if agents > MAX_TABLE_AGENTS {
            let limit = format!("can be listed by outcome for at most {MAX_TABLE_AGENTS} agents");
            return Err(Error::Limit {
                path: "contract".into(),
                limit,
            });
        }
        Ok((0..1 << agents)
            .map(|outcome| self.row(agents, &|i| outcome >> i & 1 == 1))
            .collect())
    }

    /// Everyone's share in one outcome, for a team of any size.
    pub fn shares(&self, succeeded: &[bool]) -> Result<Vec<f64>, Error> {
        let agents = succeeded.len();
        // Checking every row of a table for the sake of one would take thousands of times as long.
        if !matches!(self, Self::Table { shares } if agents <= MAX_TABLE_AGENTS && shares.len() == 1 << agents)
        {
            self.check(agents)?;
        }
        Ok(self.row(succeeded.len(), &|i| succeeded[i]))
    }

    fn row(&self, agents: usize, succeeds: &dyn Fn(usize) -> bool) -> Vec<f64> {
        let paid = |shares: &[f64], test: &dyn Fn(usize) -> bool| -> Vec<f64> {
            (0..agents)
                .map(|i| if test(i) { shares[i] } else { 0.0 })
                .collect()
        };
        match self {
            Self::Luce { weights, tiers } => {
                let first = (0..agents).filter(|&i| succeeds(i)).map(|i| tiers[i]).min();
                let mut row = paid(weights, &|i| succeeds(i) && Some(tiers[i]) == first);
                normalize(&mut row);
                row
            }
            Self::PieceRate { shares } => paid(shares, succeeds),
            Self::BonusPool { shares } => {
                let all = (0..agents).all(succeeds);
                paid(shares, &|_| all)
            }
            Self::Table { shares } => shares[(0..agents)
                .filter(|&i| succeeds(i))
                .map(|i| 1 << i)
                .sum::<usize>()]
            .clone(),
        }
    }
}

fn check_shares(path: &str, shares: &[f64], agents: usize) -> Result<(), Error> {
    each(
        path,
        shares,
        agents,
        |share| (0.0..=1.0 + SHARE_ROUNDING).contains(&share),
        "must be a number from 0 to 1",
    )?;
    if sum(shares.iter().copied()) > 1.0 + SHARE_ROUNDING {
        return Err(Error::invalid(
            path,
            "must add up to at most 1, the whole budget",
        ));
    }
    Ok(())
}

/// Scales non-negative numbers to a sum of 1 without overflow. Zeros stay zeros.
pub(crate) fn normalize(numbers: &mut [f64]) {
    let top = largest(numbers);
    if top > 0.0 {
        let total = sum(numbers.iter().map(|number| number / top));
        numbers
            .iter_mut()
            .for_each(|number| *number = *number / top / total);
    }
}

/// The agents in order of priority, so that each tier is a run.
pub(crate) fn by_tier(tiers: &[u32]) -> Vec<usize> {
    ranking(tiers.len(), &|i| -f64::from(tiers[i]))
}
