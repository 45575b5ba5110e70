//! Every equilibrium of two agents: the roots of `b₁(b₂(p)) = p`.
//!
//! Each incentive is linear in the other's effort, so the composed response is monotone. If it
//! falls there is one root. If it rises, `[0, 1]` is split until each piece is shown to hold no
//! root or at most one, using bounds on the slope that hold for regular costs.

use alloc::{vec, vec::Vec};

use super::{Equilibria, Equilibrium};
use crate::Cost;
use crate::numeric::{TINY, distance, middle, mix, root};
use crate::tolerance::{LAST_BIT, NOISE, SAME_ROOT, SETTLED, TOUCH};

/// Efforts below this are near underflow, and are not split further.
const UNDERFLOW: f64 = 1e-290;

/// The most that rounding in one effort can have moved the other.
const WIDEST_REPAIR: f64 = 1e-6;

/// Below this, efforts can look flat only because the terms that bend the gap are lost in rounding.
const FAINTEST_CONTINUUM: f64 = 1e-5;

/// A gap this small, relative to the effort, cannot be told from rounding.
const FLAT: f64 = 1e-13;

struct Pair<'a> {
    costs: [&'a dyn Cost; 2],
    /// What success brings each agent when the other fails and when it succeeds.
    rewards: [[f64; 2]; 2],
}

/// A stretch of the first agent's efforts, all of them roots as far as doubles can tell.
type Span = (f64, f64);

impl Pair<'_> {
    fn reward(&self, i: usize, other: f64) -> f64 {
        mix(self.rewards[i][0], self.rewards[i][1], other)
    }

    fn reply(&self, i: usize, other: f64) -> f64 {
        self.costs[i].effort(self.reward(i, other))
    }

    fn gap(&self, p: f64) -> f64 {
        self.reply(0, self.reply(1, p)) - p
    }

    fn is_flat(&self, p: f64) -> bool {
        self.gap(p).abs() <= FLAT * p
    }

    /// Bounds on the size of the slope of agent `i`'s response, between two efforts of the other.
    fn slopes(&self, i: usize, others: [f64; 2]) -> (f64, f64) {
        let (cost, rewards) = (self.costs[i], others.map(|other| self.reward(i, other)));
        let (least, most, ceiling) = (
            rewards[0].min(rewards[1]),
            rewards[0].max(rewards[1]),
            cost.marginal(1.0),
        );
        if most <= 0.0 || least >= ceiling {
            return (0.0, 0.0);
        }
        let [a, b] = rewards.map(|reward| {
            let reward = reward.max(TINY).min(ceiling);
            let p = cost.effort(reward);
            p / (cost.elasticity(p) * reward) * (self.rewards[i][1] - self.rewards[i][0]).abs()
        });
        (
            if least < 0.0 || most > ceiling {
                0.0
            } else {
                a.min(b)
            },
            a.max(b),
        )
    }

    /// The roots in rising order, and whether the search ran to its end.
    fn roots(&self) -> (Vec<Span>, bool) {
        let mut spans: Vec<Span> = Vec::new();
        let mut note = |(from, to): Span| match spans.last_mut() {
            Some(last) if from - last.1 <= SAME_ROOT * from => last.1 = to,
            Some(last)
                if [0.382, 0.77]
                    .iter()
                    .all(|&part| self.is_flat(mix(last.1, from, part))) =>
            {
                last.1 = to
            }
            _ => spans.push((from, to)),
        };
        let mut pending = vec![(0.0, 1.0)];
        let mut allowance = 20_000;
        while let Some((low, high)) = pending.pop() {
            allowance -= 1;
            let seconds = [self.reply(1, low), self.reply(1, high)];
            let (start, end) = (
                self.reply(0, seconds[0]) - low,
                self.reply(0, seconds[1]) - high,
            );
            let width = high - low;
            if start > width || -end > width {
                continue;
            }
            let inside = [0.382, 0.77].map(|part| mix(low, high, part));
            if start.abs() <= FLAT * low
                && end.abs() <= FLAT * high
                && inside.iter().all(|&p| self.is_flat(p))
            {
                note((low, high));
                continue;
            }
            let (first, second) = (self.slopes(0, seconds), self.slopes(1, [low, high]));
            let (least, most) = (first.0 * second.0, (first.1 * second.1).min(f64::MAX));
            let out_of_reach = start.abs().max(end.abs()) > width * (most - 1.0).max(1.0 - least);
            let settled =
                most < 1.0 - SETTLED || least > 1.0 + SETTLED || first.1 == 0.0 || second.1 == 0.0;
            if settled
                || out_of_reach
                || width <= 10.0 * LAST_BIT * high
                || high < UNDERFLOW
                || allowance < 0
            {
                if start == 0.0 || end == 0.0 || (start > 0.0) != (end > 0.0) {
                    let at = root(|p| self.gap(p), low, high, 0.0);
                    note((at, at));
                }
            } else {
                let split = middle(low, high);
                pending.extend([(split, high), (low, split)]);
            }
        }
        (spans, allowance >= 0)
    }

    /// The first agent's efforts in equilibria where someone is paid just what no effort or certain
    /// success takes. The gap has a corner there, and can touch zero without crossing it.
    fn corners(&self) -> impl Iterator<Item = f64> {
        [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)]
            .into_iter()
            .filter_map(|(i, end): (usize, f64)| {
                let other = self.reply(1 - i, end);
                let margin = TOUCH * mix(self.rewards[i][0].abs(), self.rewards[i][1].abs(), other);
                let nudged = self.reward(i, other) + if end == 0.0 { -margin } else { margin };
                let holds = if end == 0.0 {
                    nudged <= 0.0
                } else {
                    nudged >= self.costs[i].marginal(1.0)
                };
                holds.then_some(if i == 0 { end } else { other })
            })
    }

    fn residual(&self, p: [f64; 2]) -> f64 {
        distance(&[self.reply(0, p[1]), self.reply(1, p[0])], &p)
    }

    /// The equilibrium in which the first agent's effort is `first`.
    fn equilibrium(&self, first: f64, stable: bool) -> Equilibrium {
        let mut p = [first, self.reply(1, first)];
        if self.residual(p) > NOISE {
            // Two steep responses magnify the last bit of `first` twice. Sharing the error between
            // the agents magnifies it once.
            let reach = WIDEST_REPAIR.min(self.residual(p));
            let second = root(
                |second| self.reply(0, second) - first,
                (p[1] - reach).max(0.0),
                (p[1] + reach).min(1.0),
                0.0,
            );
            if self.residual([first, second]) < self.residual(p) {
                p[1] = second;
            }
        }
        Equilibrium::new(p.to_vec(), self.residual(p), stable)
    }
}

/// `incentives` holds each agent's extra share from success when the other fails and when it
/// succeeds. `unique` is the caller's proof that there is only one equilibrium.
pub(super) fn equilibria(
    costs: [&dyn Cost; 2],
    budget: f64,
    incentives: [[f64; 2]; 2],
    unique: bool,
) -> Equilibria {
    let pair = Pair {
        costs,
        rewards: incentives.map(|shares| shares.map(|share| budget * share)),
    };
    let [first, second] = incentives.map(|[alone, together]| together - alone);
    if unique || first == 0.0 || second == 0.0 || (first > 0.0) != (second > 0.0) {
        let ends = [0.0, 1.0].map(|p| pair.reply(0, pair.reply(1, p)));
        let only = root(
            |p| pair.gap(p),
            ends[0].min(ends[1]),
            ends[0].max(ends[1]),
            0.0,
        );
        return Equilibria::listing(vec![pair.equilibrium(only, true)], true);
    }
    let (mut spans, finished) = pair.roots();
    for at in pair.corners() {
        let place = spans.partition_point(|span| span.1 * (1.0 + SAME_ROOT) < at);
        if spans
            .get(place)
            .is_none_or(|span| span.0 * (1.0 - SAME_ROOT) > at)
        {
            spans.insert(place, (at, at));
        }
    }
    let mut found = Equilibria::listing(
        Vec::new(),
        finished && costs.iter().all(|cost| cost.is_regular()),
    );
    for (k, &(from, to)) in spans.iter().enumerate() {
        found.exhaustive &= to - from <= 10.0 * SAME_ROOT * to;
        let length = to.max((pair.reply(1, to) - pair.reply(1, from)).abs());
        if to - from > 0.01 * to && length > FAINTEST_CONTINUUM {
            found.continuum = true;
            found
                .equilibria
                .extend([from, mix(from, to, 0.5), to].map(|p| pair.equilibrium(p, false)));
            continue;
        }
        let before = if k == 0 { 0.0 } else { spans[k - 1].1 };
        let after = spans.get(k + 1).map_or(1.0, |next| next.0);
        let stable = (from == 0.0 || pair.gap(mix(before, from, 0.5)) > 0.0)
            && (to >= 1.0 - SAME_ROOT || pair.gap(mix(to, after, 0.5)) < 0.0);
        let at = if from == 0.0 {
            from
        } else if to == 1.0 {
            to
        } else {
            mix(from, to, 0.5)
        };
        found.equilibria.push(pair.equilibrium(at, stable));
    }
    found
}
