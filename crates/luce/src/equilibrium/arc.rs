//! A stretch of one agent's best-response curve, which is one side of a box in [`super::boxes`].
//!
//! The curve rises in effort and in reward together. It has three smooth pieces: no effort at
//! rewards up to 0, `c'(p) = reward` up to the ceiling `c'(1)`, and certain success above.

use crate::Cost;
use crate::numeric::{Interval, TINY};

/// A cost, with rewards measured in budgets.
#[derive(Clone, Copy)]
pub(super) struct Agent<'a> {
    cost: &'a dyn Cost,
    budget: f64,
    ceiling: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Arc {
    pub effort: Interval,
    pub reward: Interval,
}

/// An arc as a function of one coordinate, in which both of its slopes are bounded.
#[derive(Clone, Copy, Default)]
pub(super) struct Chart {
    /// Whether the coordinate is the effort. Otherwise it is the reward.
    by_effort: bool,
    pub range: Interval,
    /// The effort and the reward at the centre of the range.
    pub effort: f64,
    pub reward: f64,
    pub effort_slope: Interval,
    pub reward_slope: Interval,
}

impl<'a> Agent<'a> {
    pub fn new(cost: &'a dyn Cost, budget: f64) -> Self {
        Self {
            cost,
            budget,
            ceiling: cost.marginal(1.0) / budget,
        }
    }

    fn effort(&self, reward: f64) -> f64 {
        if reward >= self.ceiling {
            1.0
        } else {
            self.cost.effort(self.budget * reward)
        }
    }

    fn reward(&self, p: f64) -> f64 {
        self.cost.marginal(p) / self.budget
    }

    /// The arc over these rewards.
    pub fn arc(&self, reward: Interval) -> Arc {
        Arc {
            effort: Interval::new(self.effort(reward.low), self.effort(reward.high)),
            reward,
        }
    }

    /// `1 / c''` at a reward, or at the nearest one on the curved piece.
    fn response(&self, reward: f64) -> f64 {
        let reward = reward.max(TINY).min(self.ceiling);
        let p = self.effort(reward);
        p / (self.cost.elasticity(p) * reward)
    }

    /// The reward at which two pieces meet inside the arc, if any does.
    fn kink(&self, arc: Arc) -> Option<f64> {
        [self.ceiling, 0.0]
            .into_iter()
            .find(|&kink| arc.reward.low < kink && kink < arc.reward.high)
    }

    /// Bounds on the slopes come from the ends, since a regular cost's `c''` is monotone.
    pub fn chart(&self, arc: Arc) -> Chart {
        let (one, zero) = (Interval::point(1.0), Interval::default());
        let upright =
            arc.reward.high <= 0.0 || arc.reward.low >= self.ceiling || arc.reward.width() == 0.0;
        let mut slope = if upright {
            zero
        } else {
            Interval::between(
                self.response(arc.reward.low),
                self.response(arc.reward.high),
            )
        };
        // No double is near enough to a reward of 0 to give a slope's limit there.
        let reaches_zero = arc.reward.low < TINY;
        let elasticity = self.cost.elasticity(0.0);
        if self.kink(arc).is_some() || (reaches_zero && elasticity < 1.0) {
            slope.low = 0.0;
        } else if !upright && elasticity > 1.0 {
            let least = if reaches_zero { 0.0 } else { 1.0 / slope.high };
            let (range, reward_slope) = (arc.effort, Interval::new(least, 1.0 / slope.low));
            let (effort, reward) = (range.centre(), self.reward(range.centre()));
            return Chart {
                by_effort: true,
                range,
                effort,
                reward,
                effort_slope: one,
                reward_slope,
            };
        }
        let (range, reward) = (arc.reward, arc.reward.centre());
        Chart {
            by_effort: false,
            range,
            effort: self.effort(reward),
            reward,
            effort_slope: slope,
            reward_slope: one,
        }
    }

    /// The arc over a part of a chart's range.
    pub fn part(&self, chart: &Chart, range: Interval) -> Arc {
        if chart.by_effort {
            Arc {
                effort: range,
                reward: Interval::new(self.reward(range.low), self.reward(range.high)),
            }
        } else {
            self.arc(range)
        }
    }

    /// How much splitting the arc would help: its longer side, and more if it has a kink.
    pub fn size(&self, arc: Arc) -> f64 {
        arc.effort.width().max(0.1 * arc.reward.width())
            * if self.kink(arc).is_some() { 4.0 } else { 1.0 }
    }

    /// Two halves, which meet at a kink if there is one.
    pub fn split(&self, arc: Arc) -> [Arc; 2] {
        let (kink, Arc { effort, reward }) = (self.kink(arc), arc);
        let at = kink.unwrap_or_else(|| match self.reward(effort.centre()) {
            at if effort.width() >= 0.1 * reward.width() && reward.low < at && at < reward.high => {
                at
            }
            _ => reward.centre(),
        });
        [
            Interval::new(reward.low, at),
            Interval::new(at, reward.high),
        ]
        .map(|half| self.arc(half))
    }

    /// Whether the arc spans two pieces of the curve.
    pub fn is_bent(&self, arc: Arc) -> bool {
        self.kink(arc).is_some()
    }
}
