//! Climbing the frontier to a local optimum, by projected Newton steps.

use alloc::{vec, vec::Vec};

use super::chain::{Chain, Problem};
use super::face::{Face, Release};
use crate::tolerance::{NOISE, SETTLED};
use crate::{Objective, Shape};

/// Where several successes are needed, a climb can slide toward paying nothing without ever getting
/// there. It is given up when this part of its first pay is left.
const VANISHED: f64 = 1e-24;

/// An equilibrium with its score, from which the price of its pay has been taken.
#[derive(Clone)]
pub(super) struct Point {
    pub chain: Chain,
    pub score: f64,
    /// The objective's own, without the price.
    pub gradient: Vec<f64>,
    /// The price of the pay.
    pub charge: f64,
}

impl Point {
    pub fn settled(problem: &Problem<'_>, objective: &dyn Objective, mut chain: Chain) -> Self {
        problem.settle(&mut chain);
        let mut gradient = vec![0.0; chain.p.len()];
        let charge = if problem.price > 0.0 {
            problem.price * chain.pay()
        } else {
            0.0
        };
        let score = objective.score(&chain.p, &mut gradient) - charge;
        Self {
            chain,
            score,
            gradient,
            charge,
        }
    }

    /// The change in the score when every effort doubles, to first order.
    pub fn scale(&self) -> f64 {
        crate::numeric::dot(&self.gradient, &self.chain.p)
    }

    /// Whether this point's score is higher by more than rounding.
    pub fn beats(&self, other: &Self, objective: &dyn Objective) -> bool {
        self.score > other.score + 100.0 * other.noise(objective)
    }

    /// How much of the score is rounding.
    pub fn noise(&self, objective: &dyn Objective) -> f64 {
        0.4 * NOISE
            * (self.score.abs()
                + 2.0 * self.charge
                + if objective.shape() == Shape::Linear {
                    0.0
                } else {
                    self.scale()
                })
    }
}

/// The local optimum above `start`, and whether the climb came to rest there.
pub(super) fn climb(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    start: Chain,
) -> (Point, bool) {
    const ENOUGH_TO_FINISH: usize = 400;
    climb_for(problem, objective, start, ENOUGH_TO_FINISH)
}

/// Climbs like [`climb`], but stops after `most_steps` steps.
pub(super) fn climb_for(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    start: Chain,
    most_steps: usize,
) -> (Point, bool) {
    let mut point = Point::settled(problem, objective, start);
    // Steps too fine for the score to show still sharpen the weights, but they could also cycle.
    let mut fine_steps = 0;
    let vanished = VANISHED * point.charge;
    for _ in 0..most_steps {
        if point.charge < vanished && objective.shape() == Shape::General {
            break;
        }
        let mut next = None;
        // Leaving many borders at once is fast, but only leaving one from rest is sure to gain.
        for release in [Release::All, Release::None, Release::Worst] {
            let face = Face::new(problem, &point.chain, &point.gradient, release);
            if face.error() > SETTLED {
                next = step(problem, objective, &point, &face, fine_steps < 8);
            }
            if next.is_some() || !face.has_wrong_sign {
                break;
            }
        }
        let Some(next) = next else {
            return (point, true);
        };
        fine_steps += usize::from(next.score <= point.score + point.noise(objective));
        point = next;
    }
    (point, false)
}

fn step(
    problem: &Problem<'_>,
    objective: &dyn Objective,
    from: &Point,
    face: &Face<'_>,
    fine: bool,
) -> Option<Point> {
    let (direction, saddle) = face.newton(objective);
    let reach =
        |length: f64| Point::settled(problem, objective, face.moved(problem, &direction, length));
    let noise = from.noise(objective);
    let promise = face.promise(&direction);
    let mut length = 1.0;
    for _ in 0..24 {
        let mut trial = reach(length);
        if trial.score > from.score + noise {
            for _ in 0..if saddle && length == 1.0 { 12 } else { 0 } {
                length *= 3.0;
                let farther = reach(length);
                if farther.score <= trial.score {
                    break;
                }
                trial = farther;
            }
            return Some(trial);
        }
        let mut rewards = trial.chain.rewards.iter().zip(&from.chain.rewards);
        if fine
            && trial.score >= from.score - noise
            && rewards.any(|(new, old)| (new - old).abs() > 10.0 * NOISE * old)
        {
            return Some(trial);
        }
        if length * promise <= noise && trial.score >= from.score - noise {
            break;
        }
        length *= 0.3;
    }
    None
}
