//! The distribution of a sum of independent prizes.

use alloc::{vec, vec::Vec};

use crate::numeric::TINY;
use crate::numeric::ranking;
use crate::tolerance::{LAST_BIT, NOISE, SETTLED};

/// The most totals that are combined exactly: every outcome of twelve agents.
const MOST_EXACT: usize = 4096;

/// The points of the grid that takes over from there.
const GRID: usize = 256;

/// The amounts that a total can take, in rising order, and their chances.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Distribution {
    /// The amounts.
    pub amounts: Vec<f64>,
    /// The chance of each amount.
    pub chances: Vec<f64>,
    /// False where the amounts are binned. Binning keeps the mean and adds a little variance.
    pub exact: bool,
}

impl Distribution {
    fn atoms(&self) -> impl Iterator<Item = (f64, f64)> {
        self.amounts
            .iter()
            .copied()
            .zip(self.chances.iter().copied())
    }

    /// The amounts beyond which either tail holds less than 1e-15.
    fn range(&self) -> (f64, f64) {
        let edge = |atoms: &mut dyn Iterator<Item = usize>| {
            let mut tail = 0.0;
            let mut inside = atoms.skip_while(|&k| {
                tail += self.chances[k];
                tail < 10.0 * LAST_BIT
            });
            self.amounts[inside.next().unwrap_or(0)]
        };
        (
            edge(&mut (0..self.amounts.len())),
            edge(&mut (0..self.amounts.len()).rev()),
        )
    }

    fn binned(self) -> Self {
        if self.amounts.len() <= GRID {
            self
        } else {
            bin(self.atoms(), self.range())
        }
    }
}

/// Shares each atom between its two neighbours on an even grid, so that the mean stays.
fn bin(atoms: impl Iterator<Item = (f64, f64)>, (low, high): (f64, f64)) -> Distribution {
    let step = (high - low) / (GRID - 1) as f64;
    if !step.is_normal() {
        return Distribution {
            amounts: vec![low],
            chances: vec![1.0],
            exact: false,
        };
    }
    let mut chances = vec![0.0; GRID];
    atoms.for_each(|(amount, chance)| {
        let place = ((amount - low) * (1.0 / step)).clamp(0.0, (GRID - 1) as f64);
        let k = (place as usize).min(GRID - 2);
        let upper = chance * (place - k as f64);
        chances[k] += chance - upper;
        chances[k + 1] += upper;
    });
    Distribution {
        amounts: (0..GRID).map(|k| low + step * k as f64).collect(),
        chances,
        exact: false,
    }
}

fn add(a: Distribution, b: Distribution) -> Distribution {
    fn pairs(a: &Distribution, b: &Distribution) -> impl Iterator<Item = (f64, f64)> {
        a.atoms()
            .flat_map(move |(x, p)| b.atoms().map(move |(y, q)| (x + y, p * q)))
    }
    if a.amounts.len().saturating_mul(b.amounts.len()) > MOST_EXACT {
        let (a, b) = (a.binned(), b.binned());
        let (first, second) = (a.range(), b.range());
        return bin(pairs(&a, &b), (first.0 + second.0, first.1 + second.1));
    }
    let atoms: Vec<(f64, f64)> = pairs(&a, &b).collect();
    let mut total = Distribution {
        amounts: Vec::new(),
        chances: Vec::new(),
        exact: a.exact && b.exact,
    };
    for (amount, chance) in ranking(atoms.len(), &|k| -atoms[k].0)
        .into_iter()
        .map(|k| atoms[k])
    {
        match total.amounts.last().zip(total.chances.last_mut()) {
            Some((last, pooled)) if amount - last <= SETTLED * amount => *pooled += chance,
            _ => {
                total.amounts.push(amount);
                total.chances.push(chance);
            }
        }
    }
    total
}

/// The binomial distribution, built outward from its mode so that nothing that matters underflows.
fn binomial(count: usize, p: f64, prize: f64) -> Distribution {
    let mode = (((count + 1) as f64 * p) as usize).min(count);
    let mut chances = vec![0.0; count + 1];
    chances[mode] = 1.0;
    for k in mode..count {
        chances[k + 1] = chances[k] * (count - k) as f64 / (k + 1) as f64 * p / (1.0 - p);
    }
    for k in (0..mode).rev() {
        chances[k] = chances[k + 1] * (k + 1) as f64 / (count - k) as f64 * (1.0 - p) / p;
    }
    let total: f64 = chances.iter().sum();
    let possible = (0..=count).filter(|&k| chances[k] > TINY);
    let (amounts, chances) = possible
        .map(|k| (k as f64 * prize, chances[k] / total))
        .unzip();
    Distribution {
        amounts,
        chances,
        exact: true,
    }
}

/// Adds in a balanced tree, so that each agent's part is binned only `log n` times.
fn total(kinds: &[&[usize]], leaf: &dyn Fn(&[usize]) -> Distribution) -> Distribution {
    if let [alike] = kinds {
        return leaf(alike);
    }
    let (first, second) = kinds.split_at(kinds.len() / 2);
    add(total(first, leaf), total(second, leaf))
}

/// The total when agent `i` wins `prizes[i]` with the chance `p[i]`.
pub(crate) fn of_sum(p: &[f64], prizes: &[f64]) -> Distribution {
    let order = ranking(p.len(), &|i| prizes[i]);
    let alike = |a: f64, b: f64| (a - b).abs() <= 10.0 * NOISE * a;
    let kinds: Vec<&[usize]> = order
        .chunk_by(|&a, &b| alike(prizes[a], prizes[b]) && alike(p[a], p[b]))
        .collect();
    total(&kinds, &|alike| {
        binomial(alike.len(), p[alike[0]], prizes[alike[0]])
    })
}
