use alloc::{vec, vec::Vec};

use crate::error::positive;
use crate::numeric::{mix, root};
use crate::tolerance::{OVERREACH, TIGHT};
use crate::{Cost, Error, Team};

/// The efforts that two agents can be brought to while everyone else's stay fixed.
///
/// Each leading group of the others leaves the two a sum that is linear in the chance that one of
/// them succeeds. The lower envelope of those lines is found once, so a point of the frontier
/// costs `log n`.
#[derive(Clone)]
pub struct Slice<'a> {
    costs: [&'a dyn Cost; 2],
    budget: f64,
    /// The lines of the envelope, in budgets, from the chance 0 upward.
    lines: Vec<Line>,
}

#[derive(Clone, Copy)]
struct Line {
    /// The chance from which this line is the lowest.
    from: f64,
    spare: f64,
    slope: f64,
}

impl<'a> Team<'a> {
    /// The plane of the agents `pair`, with the others held at `p`. The pair's own entries are ignored.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the budget is not a finite number above 0, if `p` does not hold one
    /// probability for each agent, if `pair` is not two different agents, or if the budget cannot buy
    /// the other agents' efforts.
    pub fn slice(&self, budget: f64, p: &[f64], pair: [usize; 2]) -> Result<Slice<'a>, Error> {
        positive("budget", budget)?;
        self.check_efforts("p", p)?;
        if pair[0] == pair[1] || pair.iter().any(|&i| i >= self.len()) {
            return Err(Error::invalid(
                "pair",
                "must be the indices of two different agents",
            ));
        }
        let mut others = p.to_vec();
        pair.iter().for_each(|&i| others[i] = 0.0);
        let mut lines = vec![Line {
            from: f64::NEG_INFINITY,
            spare: 0.0,
            slope: 1.0,
        }];
        for group in self.nested(&others) {
            if group.owed > budget * (group.chance * (1.0 + OVERREACH) + TIGHT) {
                return Err(Error::invalid(
                    "p",
                    "must hold efforts that the budget can implement",
                ));
            }
            let (spare, slope) = (
                (group.chance - group.owed / budget).max(0.0),
                1.0 - group.chance,
            );
            while let Some(&last) = lines.last() {
                let from = (spare - last.spare) / (last.slope - slope);
                if from > last.from || from.is_nan() || lines.len() == 1 {
                    lines.extend((from < 1.0).then_some(Line { from, spare, slope }));
                    break;
                }
                lines.pop();
            }
        }
        Ok(Slice {
            costs: pair.map(|i| self.costs[i]),
            budget,
            lines,
        })
    }
}

impl Slice<'_> {
    fn line(&self, chance: f64) -> Line {
        self.lines[self
            .lines
            .partition_point(|line| line.from <= chance)
            .max(1)
            - 1]
    }

    fn owed(&self, who: usize, p: f64) -> f64 {
        p * (self.costs[who].marginal(p) / self.budget)
    }

    /// The length up to `farthest` at which what is owed meets what is on offer.
    fn balance(farthest: f64, sides: &dyn Fn(f64) -> (f64, f64)) -> f64 {
        let excess = |length: f64| {
            let (owed, offered) = sides(length);
            if owed == 0.0 {
                -0.5
            } else {
                1.0 / (1.0 + offered / owed) - 0.5
            }
        };
        if excess(farthest) <= 0.0 {
            farthest
        } else {
            root(excess, 0.0, farthest, 0.0)
        }
    }

    /// The most that `who` can do while the other of the pair does `other`.
    pub(super) fn most(&self, who: usize, other: f64) -> f64 {
        let beside = |other: f64, farthest: f64| {
            Self::balance(farthest, &|p| {
                let line = self.line(other + (1.0 - other) * p);
                let spare = (line.spare + line.slope * other - self.owed(1 - who, other)).max(0.0);
                (self.owed(who, p), spare + line.slope * (1.0 - other) * p)
            })
        };
        beside(other, beside(0.0, self.costs[who].effort(self.budget)))
    }

    /// The ends of the frontier: the first agent doing its utmost, then the second doing so.
    pub fn ends(&self) -> [[f64; 2]; 2] {
        let (first, second) = (self.most(0, 0.0), self.most(1, 0.0));
        [[first, self.most(1, first)], [self.most(0, second), second]]
    }

    /// The frontier in `steps` steps from one of its [`ends`](Self::ends) to the other. What lies
    /// below or to the left of it is implementable. At most 100,000 steps are taken.
    pub fn frontier(&self, steps: usize) -> Vec<[f64; 2]> {
        let [start, end] = self.ends();
        let steps = steps.clamp(1, 100_000);
        let toward =
            |step: usize| [0, 1].map(|i| mix(start[i], end[i], step as f64 / steps as f64));
        let inner =
            (1..steps).map(|step| self.along(toward(step), [start[0], end[1]], steps as f64));
        core::iter::once(start).chain(inner).chain([end]).collect()
    }

    /// The edge on the ray through `toward`, no further than `longest` times that. `most` holds the
    /// most that each can do.
    pub(super) fn along(&self, toward: [f64; 2], most: [f64; 2], longest: f64) -> [f64; 2] {
        let farthest = (most[0] / toward[0]).min(most[1] / toward[1]).min(longest);
        let length = Self::balance(farthest, &|length| {
            let [a, b] = toward.map(|p| (p * length).min(1.0));
            let chance = a + (1.0 - a) * b;
            let line = self.line(chance);
            (
                self.owed(0, a) + self.owed(1, b),
                line.spare + line.slope * chance,
            )
        });
        [0, 1].map(|i| (toward[i] * length).min(most[i]))
    }
}
