//! Every isolated equilibrium of a few agents, by subdividing boxes.
//!
//! A box holds an arc of each agent's best-response curve. Incentives are multilinear in the
//! others' efforts, so their range over a box is exact, and rewards outside it are cut off. Then
//! Krawczyk's interval Newton step shrinks the box further, and shows when it can hold only one
//! equilibrium. A box that neither vanishes nor shrinks to a point is split.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::arc::{Agent, Arc, Chart};
use crate::Cost;
use crate::multilinear::{differences, expectation, range};
use crate::numeric::{Interval, TINY, inverse};
use crate::tolerance::{NOISE, SAME_ROOT, TOUCH};

/// The most agents that are solved this way.
pub(super) const MOST_AGENTS: usize = 4;

/// The most boxes examined. Isolated equilibria need a few hundred; only a continuum uses them up.
const MOST_BOXES: usize = 12_000;

/// A box this small that still cannot be judged surrounds a singular equilibrium.
const SMALLEST: f64 = 1e-11;

pub(super) type Cell = [Arc; MOST_AGENTS];

/// Where equilibria can be. There are none anywhere else.
pub(super) struct Enclosure {
    /// Tiny boxes with at most one each.
    pub roots: Vec<Cell>,
    /// Boxes that were not resolved.
    pub doubtful: Vec<Cell>,
}

enum Verdict {
    Empty,
    Root,
    Open,
}

struct Subdivision<'a> {
    agents: Vec<Agent<'a>>,
    /// For each agent and outcome, what its own success adds to its share.
    gains: &'a [Vec<f64>],
}

/// A list by outcome that needs no allocation.
fn listed(numbers: impl Iterator<Item = f64>) -> [f64; 1 << MOST_AGENTS] {
    let mut list = [0.0; 1 << MOST_AGENTS];
    list.iter_mut()
        .zip(numbers)
        .for_each(|(slot, number)| *slot = number);
    list
}

impl Subdivision<'_> {
    fn range(&self, by_outcome: impl Iterator<Item = f64>, cell: &Cell) -> Interval {
        let count = self.agents.len();
        range(
            &mut listed(by_outcome)[..1 << count],
            cell[..count].iter().map(|arc| arc.effort),
        )
    }

    /// How far agent `i`'s incentive is let off, for rounding and for roots that only touch.
    /// A box closes in on an incentive of 0 until it underflows, and there rounding is absolute.
    fn margin(&self, i: usize, cell: &Cell) -> f64 {
        let largest = self.range(self.gains[i].iter().map(|gain| gain.abs()), cell);
        if largest.high > 0.0 {
            TOUCH * largest.high + TINY
        } else {
            0.0
        }
    }

    /// Cuts off the rewards that the box cannot give. None if nothing is left.
    fn cut(&self, cell: &mut Cell) -> Option<()> {
        for (i, agent) in self.agents.iter().enumerate() {
            let offered = self
                .range(self.gains[i].iter().copied(), cell)
                .widened(self.margin(i, cell));
            let reward = cell[i].reward.within(offered)?;
            if reward != cell[i].reward {
                cell[i] = agent.arc(reward);
            }
        }
        Some(())
    }

    /// Krawczyk's step on `reward − incentive = 0`: with `Y` the inverse of the central Jacobian,
    /// every root lies in `m − Y F(m) + (I − Y J)(X − m)`. Says whether that map is a contraction,
    /// so that there is at most one. None if there is none.
    fn krawczyk(&self, cell: &mut Cell) -> Option<bool> {
        let count = self.agents.len();
        let mut charts = [Chart::default(); MOST_AGENTS];
        (0..count).for_each(|i| charts[i] = self.agents[i].chart(cell[i]));
        let centre = charts.map(|chart| chart.effort);
        let mut jacobian = [[Interval::default(); MOST_AGENTS]; MOST_AGENTS];
        let mut misses = [Interval::default(); MOST_AGENTS];
        for (i, gains) in self.gains.iter().enumerate() {
            for j in 0..count {
                let steps = differences(gains.len(), j, |outcome| -gains[outcome]);
                jacobian[i][j] = if i == j {
                    charts[i].reward_slope
                } else {
                    self.range(steps, cell) * charts[j].effort_slope
                };
            }
            let incentive = expectation(
                &mut listed(gains.iter().copied())[..gains.len()],
                &centre[..count],
            );
            misses[i] = Interval::point(charts[i].reward - incentive).widened(self.margin(i, cell));
        }
        let Some(inverse) = inverse(count, |i, j| jacobian[i][j].centre()) else {
            return Some(false);
        };
        let mut contracts = true;
        for (i, row) in inverse.chunks(count).enumerate() {
            // Beside a face the sides differ vastly, and the rounding of one can exceed another.
            let times = |column: &dyn Fn(usize) -> Interval| {
                let terms = (0..count).map(|k| column(k) * row[k]);
                terms.fold(Interval::default(), |sum, term| {
                    sum + term.widened(NOISE * term.magnitude())
                })
            };
            let spread: f64 = (0..count)
                .map(|j| {
                    let entry = Interval::point(f64::from(i == j)) - times(&|k| jacobian[k][j]);
                    entry.magnitude() * 0.5 * charts[j].range.width()
                })
                .sum();
            let own = charts[i].range;
            contracts &= spread <= 0.25 * own.width() || own.width() == 0.0;
            let step = times(&|k| misses[k]).widened(spread + 2.0 * f64::EPSILON * own.magnitude());
            let kept = own.within(Interval::point(own.centre()) - step)?;
            if kept != own {
                cell[i] = self.agents[i].part(&charts[i], kept);
            }
        }
        Some(contracts)
    }

    fn sizes(&self, cell: &Cell) -> impl Iterator<Item = f64> {
        self.agents
            .iter()
            .zip(*cell)
            .map(|(agent, arc)| agent.size(arc))
    }

    /// Shrinks the box for as long as that goes quickly.
    fn examine(&self, cell: &mut Cell) -> Verdict {
        let mut alone = false;
        for _ in 0..60 {
            let before: f64 = self.sizes(cell).sum();
            let Some(contracts) = self.cut(cell).and_then(|()| self.krawczyk(cell)) else {
                return Verdict::Empty;
            };
            alone |= contracts;
            if self.sizes(cell).sum::<f64>() >= 0.7 * before {
                break;
            }
        }
        if alone && self.sizes(cell).all(|size| size <= SAME_ROOT) {
            Verdict::Root
        } else {
            Verdict::Open
        }
    }
}

/// Whether two tiny boxes hold the same equilibrium.
fn overlap(a: &Cell, b: &Cell) -> bool {
    a.iter().zip(b).all(|(a, b)| {
        let reach = SAME_ROOT * a.reward.magnitude() + a.reward.width() + b.reward.width();
        a.reward.widened(reach).within(b.reward).is_some()
    })
}

/// `gains` holds, for each agent and outcome, what its own success adds to its share. The result is
/// rigorous for regular costs, up to rounding that the margins exceed a hundredfold.
pub(super) fn enclose(costs: &[&dyn Cost], budget: f64, gains: &[Vec<f64>]) -> Enclosure {
    let search = Subdivision {
        agents: costs.iter().map(|&cost| Agent::new(cost, budget)).collect(),
        gains,
    };
    let mut whole = Cell::default();
    for (i, agent) in search.agents.iter().enumerate() {
        whole[i] = agent.arc(Interval::around(&gains[i]));
    }
    // Large boxes go first, so that a continuum cannot keep the search from an isolated equilibrium.
    let mut pending = VecDeque::from(vec![whole]);
    let mut found = Enclosure {
        roots: Vec::new(),
        doubtful: Vec::new(),
    };
    for _ in 0..MOST_BOXES {
        let Some(mut cell) = pending.pop_front() else {
            break;
        };
        match search.examine(&mut cell) {
            Verdict::Empty => {}
            Verdict::Root if found.roots.iter().any(|known| overlap(known, &cell)) => {}
            Verdict::Root => found.roots.push(cell),
            Verdict::Open => {
                let urgency = |(i, size): (usize, f64)| {
                    (
                        i,
                        if search.agents[i].is_bent(cell[i]) {
                            size.max(2.0 * SMALLEST)
                        } else {
                            size
                        },
                    )
                };
                match search
                    .sizes(&cell)
                    .enumerate()
                    .map(urgency)
                    .max_by(|a, b| a.1.total_cmp(&b.1))
                {
                    Some((i, size)) if size > SMALLEST => {
                        pending.extend(search.agents[i].split(cell[i]).map(|half| {
                            cell[i] = half;
                            cell
                        }));
                    }
                    _ => found.doubtful.push(cell),
                }
            }
        }
    }
    found.doubtful.extend(pending);
    found
}
