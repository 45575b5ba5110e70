//! A typed cost: checked at a few hundred efforts, which then also give the starts for inverting it.

use std::rc::Rc;

use libm::pow;
use luce::{Cost, Error};

use crate::advice::{Role, advise};
use crate::jet::{Jet, Program};
use crate::parse::parse;
use crate::{Fault, brief};

const BELOW_ONE: f64 = 1.0 - f64::EPSILON / 2.0;

/// Even samples of `(0, 1)`. Toward each end they are continued by halving.
const SAMPLES: u32 = 256;

/// The least effort at which the formula is evaluated.
const FAINTEST: f64 = 1e-18;

/// A slope that has lost this much of itself to cancellation is no longer used.
const NOISY: f64 = 1e-9;

/// Samples that agree this closely, relatively, count as equal. It is well above [`NOISY`].
const ALIKE: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
struct Sample {
    p: f64,
    slope: f64,
    curvature: f64,
}

impl Sample {
    fn elasticity(&self) -> f64 {
        self.p * self.curvature / self.slope
    }
}

/// A formula in `p` that has passed the checks for a cost. Any number of agents can share it.
#[derive(Debug)]
pub struct CostCurve {
    program: Program,
    /// With rising slopes. Near 0, a slope such as `1/(1−p) − 1` cancels to noise, so below the first
    /// sample it continues as a power of `p`.
    samples: Vec<Sample>,
    /// The elasticity of that power.
    first_elasticity: f64,
    at_zero: f64,
    /// The slope at 1, which may be infinite.
    last_slope: f64,
    steep: bool,
    regular: bool,
}

/// A [`CostCurve`] times a scale.
#[derive(Clone, Debug)]
pub struct FormulaCost {
    curve: Rc<CostCurve>,
    scale: f64,
}

fn near(p: f64, cause: &str) -> Fault {
    let place = match p {
        ..1e-6 => "0".into(),
        0.999.. => "1".into(),
        _ => brief(p),
    };
    Fault::whole(format!("{cause} near p = {place}"))
}

/// Whether the slope at `p` keeps its digits: a step of known size must change it as predicted.
fn is_clean(program: &Program, p: f64) -> bool {
    let [_, slope, second, third] = program.at(&[p], 0);
    let step = p * (1.0 + 1.234e-5 / (1.0 + (p * second / slope).abs())) - p;
    let miss = program.at(&[p + step], 0)[1] - (slope + step * (second + 0.5 * step * third));
    slope.abs() > 1e-250 && miss.abs() <= NOISY * slope.abs()
}

/// The efforts to check, from the least at which the slope is clean.
fn places(program: &Program) -> Vec<f64> {
    let step = 1.0 / f64::from(SAMPLES);
    let halves = |from: f64| std::iter::successors(Some(from), |p| Some(0.5 * p));
    let mut places: Vec<f64> = halves(0.7 * step)
        .take_while(|&p| p > FAINTEST && is_clean(program, p))
        .collect();
    places.reverse();
    // A very steep cost underflows well above the first step.
    let skips = places.is_empty();
    let vanishes = |p: &f64| skips && *p < 0.5 && program.at(&[*p], 0)[1].abs() < 1e-250;
    places.extend(
        (1..SAMPLES)
            .map(|k| f64::from(k) * step)
            .skip_while(vanishes),
    );
    places.extend(
        halves(0.5 * step)
            .take_while(|&gap| gap > f64::EPSILON)
            .map(|gap| 1.0 - gap),
    );
    places
}

fn sample(program: &Program) -> Result<Vec<Sample>, Fault> {
    /// Beyond this a slope may overflow, or stop rising in its last digit.
    const NEARLY_SURE: f64 = 0.997;
    let mut samples: Vec<Sample> = Vec::new();
    for p in places(program) {
        let [value, slope, curvature, third] = program.at(&[p], 0);
        let rises = samples.last().is_none_or(|last| slope > last.slope);
        let finite = (value + slope + curvature).is_finite() && !third.is_nan();
        if p > NEARLY_SURE && !value.is_nan() && (!finite || !rises && curvature >= 0.0) {
            break;
        } else if !finite {
            return Err(near(
                p,
                if value.is_nan() {
                    "has no value"
                } else {
                    "is not finite"
                },
            ));
        } else if p * curvature < -ALIKE * slope.abs() || !rises && curvature < 0.0 {
            return Err(near(p, "is not convex: its slope must rise, but falls"));
        } else if !rises && p * f64::from(SAMPLES) < 1.0 {
            // Rounding hides the rise of a slope that does not start at 0, which is refused later.
            continue;
        } else if !rises {
            return Err(near(p, "is not strictly convex: its slope does not rise"));
        }
        samples.push(Sample {
            p,
            slope,
            curvature,
        });
    }
    Ok(samples)
}

impl CostCurve {
    /// Refuses a formula that is not strictly convex on `[0, 1)` with a slope of 0 at 0, as far as
    /// samples show.
    pub fn new(text: &str) -> Result<Rc<Self>, Fault> {
        let is_valid = |mended: &str| Self::read(mended).is_ok();
        Self::read(text).map_err(|fault| advise(fault, text, Role::Cost, &is_valid))
    }

    fn read(text: &str) -> Result<Rc<Self>, Fault> {
        let scope = |number: Option<usize>| {
            number.map(|number| {
                format!("has p{number}, but a cost has only p; a power is p^{number}")
            })
        };
        let program = Program::new(&parse(text, &scope)?);
        if matches!(program, Program::Constant(_)) {
            return Err(Fault::whole(
                "has no p, so it does not depend on the effort",
            ));
        }
        let mut samples = sample(&program)?;
        let Some((&first, &last)) = samples.first().zip(samples.last()) else {
            return Err(near(0.0, "has no slope"));
        };
        let [at_zero, start, ..] = program.at(&[0.0], 0);
        let tilted = start.abs() > 1e-12 * program.at(&[0.5], 0)[1].abs() && start.is_finite();
        if tilted || first.slope <= 0.0 || first.elasticity() < ALIKE {
            let slope = match samples.get(1) {
                _ if tilted => brief(start),
                // A finite slope has settled by now, and an infinite one changes with each halving.
                Some(second) if first.slope < second.slope * (1.0 + ALIKE) && first.slope < 0.0 => {
                    "minus infinity".into()
                }
                _ => brief(first.slope),
            };
            return Err(Fault::whole(format!(
                "must have a slope of 0 at p = 0, not {slope}"
            )));
        }
        let elasticity = first.elasticity();
        let monotone = |of: fn(&Sample) -> f64, sign: f64| {
            samples
                .windows(2)
                .all(|pair| sign * (of(&pair[1]) - of(&pair[0])) >= -ALIKE * of(&pair[0]))
        };
        let regular = monotone(Sample::elasticity, 1.0)
            && [1.0, -1.0]
                .into_iter()
                .any(|sign| monotone(|at| at.curvature, sign));
        let steep = samples.iter().all(|at| at.elasticity() >= 1.0 - ALIKE);
        let last_slope = match program.at(&[1.0], 0)[1] {
            slope if slope >= last.slope * (1.0 - ALIKE) => slope.max(last.slope),
            _ if last.curvature * (1.0 - last.p) <= ALIKE * last.slope => last.slope,
            _ => f64::INFINITY,
        };
        samples.shrink_to_fit();
        Ok(Rc::new(Self {
            at_zero: if at_zero.is_finite() {
                at_zero
            } else {
                program.at(&[first.p], 0)[0]
            },
            first_elasticity: if (elasticity - 1.0).abs() < ALIKE {
                1.0
            } else {
                elasticity
            },
            program,
            samples,
            last_slope,
            steep,
            regular,
        }))
    }

    /// The cost that is `scale` times this formula, less its value at 0.
    pub fn scaled(self: &Rc<Self>, scale: f64) -> FormulaCost {
        FormulaCost {
            curve: Rc::clone(self),
            scale,
        }
    }

    /// What follows the formula to make it 0 at 0: nothing, or a term such as " - 1".
    pub fn offset(&self) -> String {
        match self.at_zero {
            ..-1e-12 => format!(" + {:.5e}", -self.at_zero),
            1e-12.. => format!(" - {:.5e}", self.at_zero),
            _ => String::new(),
        }
    }

    /// The jet at `p`, or at the nearest sample below where it is not finite.
    fn jet(&self, p: f64) -> Jet {
        let jet = self.program.at(&[p], 0);
        if (jet[0] + jet[1] + jet[2]).is_finite() {
            return jet;
        }
        self.program.at(
            &[self.samples[self.samples.partition_point(|at| at.p <= p).max(1) - 1].p],
            0,
        )
    }

    /// The effort with this slope, by Halley's method in the bracket of two samples.
    fn invert(&self, slope: f64) -> f64 {
        let above = self.samples.partition_point(|at| at.slope <= slope);
        let Some(low) = above.checked_sub(1).map(|k| self.samples[k]) else {
            return self.samples[0].p
                * pow(slope / self.samples[0].slope, 1.0 / self.first_elasticity);
        };
        let Some(high) = self.samples.get(above) else {
            return low.p.min(BELOW_ONE);
        };
        let mut p = low.p + (high.p - low.p) * ((slope - low.slope) / (high.slope - low.slope));
        let (mut low, mut high) = (low.p, high.p);
        for _ in 0..60 {
            let [_, first, second, third] = self.program.at(&[p], 0);
            *(if first <= slope { &mut low } else { &mut high }) = p;
            let (newton, bend) = ((slope - first) / second, third / second);
            let next = p + newton / (1.0 + 0.5 * newton * bend);
            if !(low <= next && next <= high) {
                p = 0.5 * (low + high);
            } else if newton.abs() * (bend.abs() + 1.0 / p.min(1.0 - p)) < 1e-5 {
                // The error that is left is the cube of this step.
                return next;
            } else {
                p = next;
            }
        }
        p
    }
}

impl Cost for FormulaCost {
    fn cost(&self, p: f64) -> f64 {
        let curve = &self.curve;
        let value = curve.program.at(&[p], 0)[0];
        let rise = if value.is_nan() {
            curve.jet(p)[0]
        } else {
            value
        } - curve.at_zero;
        // Where the difference has cancelled, the cost is near enough to a power of `p`.
        let cancelled =
            p < curve.samples[0].p || rise < NOISY * (1.0 + curve.at_zero.abs()) && p < 1e-3;
        if cancelled && p < 1.0 {
            p * self.marginal(p) / (1.0 + self.elasticity(p))
        } else {
            self.scale * rise
        }
    }

    fn marginal(&self, p: f64) -> f64 {
        let (curve, first) = (&self.curve, self.curve.samples[0]);
        self.scale
            * match p {
                1.0.. => curve.last_slope,
                _ if p < first.p => first.slope * pow(p / first.p, curve.first_elasticity),
                _ => curve.jet(p)[1],
            }
    }

    fn effort(&self, reward: f64) -> f64 {
        match reward / self.scale {
            ..=0.0 => 0.0,
            slope if slope >= self.curve.last_slope && self.curve.last_slope.is_finite() => 1.0,
            slope => self.curve.invert(slope),
        }
    }

    fn elasticity(&self, p: f64) -> f64 {
        if p < self.curve.samples[0].p {
            return self.curve.first_elasticity;
        }
        let [_, first, second, _] = self.curve.jet(p);
        // A strictly convex cost can still have no curvature at single points.
        (p * second / first).max(ALIKE)
    }

    fn elasticity_growth(&self, p: f64) -> f64 {
        if p < self.curve.samples[0].p {
            return 0.0;
        }
        let [_, first, second, third] = self.curve.jet(p);
        let elasticity = p * second / first;
        (elasticity * (1.0 - elasticity) + p * p * third / first).max(0.0)
    }

    fn is_regular(&self) -> bool {
        self.curve.regular
    }

    fn is_steep(&self) -> bool {
        self.curve.steep
    }

    fn is_certain(&self) -> bool {
        false
    }

    fn check(&self) -> Result<(), Error> {
        let valid = self.scale > 0.0 && self.scale.is_finite();
        valid
            .then_some(())
            .ok_or_else(|| Error::invalid("scale", "must be a finite number above 0"))
    }
}
