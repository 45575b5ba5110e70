use alloc::{format, vec, vec::Vec};

use libm::log10;

use crate::Error;
use crate::error::{each, each_positive, not_negative};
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
#[cfg_attr(
    feature = "typescript",
    derive(tsify::Tsify),
    tsify(
        type = r#"{ kind: "luce"; weights: number[]; tiers?: number[]; reserve?: number } | { kind: "piece-rate"; shares: number[] } | { kind: "bonus-pool"; shares: number[] } | { kind: "table"; shares: number[][] }"#
    )
)]
#[non_exhaustive]
pub enum Contract {
    /// The first tier with a success takes all, and its successful agents share by weight.
    Luce {
        /// Above 0. Only ratios within a tier matter.
        weights: Vec<f64>,
        /// From 1, which comes first. A scenario may leave them out for a single tier.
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
    /// A Luce contract in which the principal joins the last tier as an agent who always succeeds,
    /// and keeps its share. [`luce`](Self::luce) makes either form, and [`as_luce`](Self::as_luce)
    /// reads either.
    #[cfg_attr(feature = "serde", serde(rename = "luce"))]
    LuceWithReserve {
        /// Above 0.
        weights: Vec<f64>,
        /// From 1, which comes first.
        tiers: Vec<u32>,
        /// The principal's weight, at least 0.
        reserve: f64,
    },
}

/// A contract as a scenario may write it, without its tiers or its reserve.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
enum Written {
    Luce {
        weights: Vec<f64>,
        tiers: Option<Vec<u32>>,
        #[serde(default)]
        reserve: f64,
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
            Written::Luce {
                weights,
                tiers,
                reserve,
            } => {
                let tiers = tiers.unwrap_or_else(|| vec![1; weights.len()]);
                Self::luce(weights, tiers, reserve)
            }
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

    /// A Luce contract, in its plain form if `reserve` is 0.
    pub fn luce(weights: Vec<f64>, tiers: Vec<u32>, reserve: f64) -> Self {
        if reserve == 0.0 {
            Self::Luce { weights, tiers }
        } else {
            Self::LuceWithReserve {
                weights,
                tiers,
                reserve,
            }
        }
    }

    /// The weights, the tiers and the reserve of a Luce contract of either form.
    pub fn as_luce(&self) -> Option<(&[f64], &[u32], f64)> {
        match self {
            Self::Luce { weights, tiers } => Some((weights, tiers, 0.0)),
            Self::LuceWithReserve {
                weights,
                tiers,
                reserve,
            } => Some((weights, tiers, *reserve)),
            _ => None,
        }
    }

    /// The principal's weight in the last tier; 0 for a contract without one.
    pub fn reserve(&self) -> f64 {
        self.as_luce().map_or(0.0, |(_, _, reserve)| reserve)
    }

    /// Refuses a contract that does not fit this many agents or can overspend.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] names a list of the wrong length, a weight that is not above 0, a tier of 0,
    /// a negative share or reserve, a number that is not finite, or shares that add up to more than 1.
    /// [`Error::Limit`] is for a table of more than [`MAX_TABLE_AGENTS`] agents, and for weights that
    /// are more than a factor of about 1e600 apart.
    pub fn check(&self, agents: usize) -> Result<(), Error> {
        match self {
            Self::Luce { weights, tiers } | Self::LuceWithReserve { weights, tiers, .. } => {
                each_positive("contract.weights", weights, agents)?;
                not_negative("contract.reserve", self.reserve())?;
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
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if there are more than [`MAX_TABLE_AGENTS`] agents. It also fails if the
    /// contract fails its [`check`](Self::check).
    ///
    /// # Examples
    ///
    /// ```
    /// # use luce::Contract;
    /// // The rows are: nobody succeeds, only the first agent, only the second, and both.
    /// let rows = Contract::equal_split(2).table(2)?;
    /// assert_eq!(rows, [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.5]]);
    /// # Ok::<(), luce::Error>(())
    /// ```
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
    ///
    /// # Errors
    ///
    /// It fails if the contract fails its [`check`](Self::check) for `succeeded.len()` agents. Of a
    /// table, only the number of rows is checked.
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
            Self::Luce { weights, tiers } | Self::LuceWithReserve { weights, tiers, .. } => {
                let first = (0..agents).filter(|&i| succeeds(i)).map(|i| tiers[i]).min();
                let mut row = paid(weights, &|i| succeeds(i) && Some(tiers[i]) == first);
                let is_last = first == tiers.iter().copied().max();
                row.push(if is_last { self.reserve() } else { 0.0 });
                normalize(&mut row);
                row.pop();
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

/// One tier of a Luce contract.
pub(crate) struct Tier {
    pub members: Vec<usize>,
    pub weights: Vec<f64>,
    /// The principal's weight, which is 0 in every tier but the last.
    pub reserve: f64,
}

impl Tier {
    /// The members' entries of a list with one for each agent.
    pub fn pick<T: Copy>(&self, all: &[T]) -> Vec<T> {
        self.members.iter().map(|&i| all[i]).collect()
    }
}

/// The tiers of a Luce contract in order of priority. Other contracts have none.
pub(crate) fn tiers_of(contract: &Contract) -> Vec<Tier> {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let order = ranking(tiers.len(), &|i| -f64::from(tiers[i]));
    let tier = |members: &[usize]| Tier {
        members: members.to_vec(),
        weights: members.iter().map(|&i| weights[i]).collect(),
        reserve: if members.last() == order.last() {
            reserve
        } else {
            0.0
        },
    };
    order
        .chunk_by(|&a, &b| tiers[a] == tiers[b])
        .map(tier)
        .collect()
}
