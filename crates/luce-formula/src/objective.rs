//! A typed objective: checked to rise at a few hundred profiles of efforts.

use luce::{Error, Objective};

use crate::advice::{Role, advise};
use crate::jet::Program;
use crate::parse::parse;
use crate::{Fault, brief};

/// The most agents that an objective's formula may have.
pub const MAX_FORMULA_AGENTS: usize = 12;

/// The efforts that stand in for 0 and 1 where the formula, or its slope, has no value there.
const INSIDE: (f64, f64) = (1e-150, 1.0 - 1e-12);

/// A slope this far below 0, beside the largest, is rounding.
const ROUNDING: f64 = 1e-10;

/// A formula in `p1` … `pn` that has passed the checks for an objective.
#[derive(Debug)]
pub struct FormulaObjective {
    program: Program,
    agents: usize,
}

/// The centre, and then an even scatter of the cube. Every other profile is pushed toward the faces.
fn profiles(agents: usize) -> impl Iterator<Item = Vec<f64>> {
    const PRIMES: [f64; MAX_FORMULA_AGENTS] = [
        2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0, 29.0, 31.0, 37.0,
    ];
    (0..400).map(move |k| {
        let effort = |prime: &f64| {
            let even = (0.5 + f64::from(k) * prime.sqrt()).fract();
            let pushed = even.powi(3) / (even.powi(3) + (1.0 - even).powi(3));
            if k % 2 == 0 { even } else { pushed }.clamp(0.001, 0.999)
        };
        PRIMES[..agents].iter().map(effort).collect()
    })
}

/// Profiles ever closer to a corner of the cube, where nobody works or all succeed. A scatter of many
/// efforts never comes near these, and a small budget puts the optimum there.
fn near_corners(agents: usize) -> impl Iterator<Item = Vec<f64>> {
    let distances = [1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12];
    distances.into_iter().flat_map(move |distance| {
        profiles(agents).take(4).flat_map(move |direction| {
            let low: Vec<f64> = direction.iter().map(|part| part * distance).collect();
            let high = low.iter().map(|p| 1.0 - p.max(1e-12)).collect();
            [low, high]
        })
    })
}

/// Profiles in which one agent all but stops.
fn near_faces(agents: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..agents).flat_map(move |i| {
        [1e-6, 1e-12].map(|effort| {
            let mut p = vec![0.5; agents];
            p[i] = effort;
            p
        })
    })
}

fn falls(p: &[f64], i: usize) -> Fault {
    let cause = format!("must rise in every effort, but falls in p{}", i + 1);
    near(p, &cause)
}

fn near(p: &[f64], cause: &str) -> Fault {
    Fault::whole(format!(
        "{cause} near p = ({})",
        p.iter()
            .map(|&p| brief(p))
            .collect::<Vec<String>>()
            .join(", ")
    ))
}

impl FormulaObjective {
    /// Refuses a formula that does not rise in each of this many efforts, as far as samples show.
    pub fn new(text: &str, agents: usize) -> Result<Self, Fault> {
        Self::read(text, agents).map_err(|fault| {
            let is_valid = |mended: &str| Self::read(mended, agents).is_ok();
            advise(fault, text, Role::Objective, &is_valid)
        })
    }

    fn read(text: &str, agents: usize) -> Result<Self, Fault> {
        if agents > MAX_FORMULA_AGENTS {
            return Err(Fault::limit(format!(
                "can be used for at most {MAX_FORMULA_AGENTS} agents, not {agents}"
            )));
        }
        let known = if agents == 1 {
            "the only effort is p1".into()
        } else {
            format!("the efforts are p1 to p{agents}")
        };
        let scope = |number: Option<usize>| match number {
            Some(number) if (1..=agents).contains(&number) => None,
            None if agents == 1 => None,
            Some(number) => Some(format!("has p{number}, but {known}")),
            None => Some(format!("has p without a number, but {known}")),
        };
        let objective = Self {
            program: Program::new(&parse(text, &scope)?),
            agents,
        };
        let mut rises = vec![false; agents];
        for p in profiles(agents) {
            let jets: Vec<[f64; 4]> = (0..agents).map(|i| objective.program.at(&p, i)).collect();
            if let Some(jet) = jets.iter().find(|jet| !(jet[0] + jet[1]).is_finite()) {
                return Err(near(
                    &p,
                    if jet[0].is_nan() {
                        "has no value"
                    } else {
                        "is not finite"
                    },
                ));
            }
            let steepest = jets.iter().map(|jet| jet[1].abs()).fold(0.0, f64::max);
            if let Some(i) = jets.iter().position(|jet| jet[1] < -ROUNDING * steepest) {
                return Err(falls(&p, i));
            }
            rises
                .iter_mut()
                .zip(jets)
                .for_each(|(rises, jet)| *rises |= jet[1] > 0.0);
        }
        if let Some(i) = rises.iter().position(|rises| !rises) {
            return Err(Fault::whole(format!(
                "must rise in every effort, but does not depend on p{}",
                i + 1
            )));
        }
        for p in near_corners(agents).chain(near_faces(agents)) {
            if let Some(i) = (0..agents).find(|&i| objective.clearly_falls(&p, i)) {
                return Err(falls(&p, i));
            }
        }
        let everyone = vec![1.0; agents];
        if !objective.value(&everyone).is_finite() {
            return Err(near(&everyone, "is not finite"));
        }
        Ok(objective)
    }

    /// Whether the slope in effort `i` is negative beyond doubt. Beside a corner it can cancel to
    /// noise, which is tiny beside the slope at the centre, or else jumps when the efforts move.
    fn clearly_falls(&self, p: &[f64], i: usize) -> bool {
        let slope = self.program.at(p, i)[1];
        if slope >= 0.0 {
            return false;
        }
        let central = self.program.at(&vec![0.5; p.len()], i)[1];
        let holds_nearby = |step: f64| {
            let moved: Vec<f64> = p.iter().map(|p| p + step * p * (1.0 - p)).collect();
            let change = (self.program.at(&moved, i)[1] / slope - 1.0).abs();
            change < 0.05
        };
        slope < -ROUNDING * central.abs() && [-0.003, 0.001, 0.007].into_iter().all(holds_nearby)
    }

    /// One part of the jet at `p`, or just inside the cube if `usable` rejects it.
    fn part(&self, p: &[f64], along: usize, order: usize, usable: fn(f64) -> bool) -> f64 {
        let within =
            |least: f64| -> Vec<f64> { p.iter().map(|p| p.clamp(least, INSIDE.1)).collect() };
        let own = self.program.at(p, along)[order];
        // Products of several faint efforts underflow, so the retreat goes on in steps.
        let retreats = [INSIDE.0, 1e-20, 1e-3]
            .into_iter()
            .map(|least| self.program.at(&within(least), along)[order]);
        std::iter::once(own)
            .chain(retreats)
            .find(|&x| usable(x))
            .unwrap_or(0.0)
    }
}

impl Objective for FormulaObjective {
    fn value(&self, p: &[f64]) -> f64 {
        self.part(p, p.len(), 0, |value| !value.is_nan())
    }

    fn score(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        for (i, slope) in gradient.iter_mut().enumerate() {
            *slope = self.part(p, i, 1, f64::is_finite).max(0.0);
        }
        self.value(p).clamp(f64::MIN, f64::MAX)
    }

    fn value_and_gradient(&self, p: &[f64], gradient: &mut [f64]) -> f64 {
        self.score(p, gradient)
    }

    fn is_certain(&self) -> bool {
        false
    }

    fn check(&self, agents: usize) -> Result<(), Error> {
        let fits = agents == self.agents;
        fits.then_some(()).ok_or_else(|| {
            Error::invalid(
                "formula",
                format!("was read for {} agents, not {agents}", self.agents),
            )
        })
    }
}
