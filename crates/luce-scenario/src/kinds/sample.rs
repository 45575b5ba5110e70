//! A complete kind of cost, to copy from, and the test of every kind's claims.

use std::rc::Rc;

use luce::{Cost, StandardObjective, Team};

use super::{COSTS, Form, Kind, Parameter, SCALE};
use crate::{Context, Part, Value};

/// The cost `C (p² + f p⁴)`.
struct Tiring {
    scale: f64,
    fatigue: f64,
}

impl Cost for Tiring {
    fn cost(&self, p: f64) -> f64 {
        self.scale * (p * p + self.fatigue * p.powi(4))
    }

    fn marginal(&self, p: f64) -> f64 {
        self.scale * (2.0 * p + 4.0 * self.fatigue * p.powi(3))
    }

    fn elasticity(&self, p: f64) -> f64 {
        (2.0 + 12.0 * self.fatigue * p * p) / (2.0 + 4.0 * self.fatigue * p * p)
    }

    // For `f > 0` the elasticity and `c''` both rise. No proof is tried without this promise.
    fn is_regular(&self) -> bool {
        true
    }
}

const TIRING: Kind<Rc<dyn Cost>> = Kind {
    name: "tiring",
    label: "Tiring cost",
    parameters: &[
        SCALE,
        Parameter {
            above: 0.0,
            ..Parameter::new("fatigue", "Fatigue", "f").on(0.1, 5.0, 0.1)
        },
    ],
    build: |given| {
        let (scale, fatigue) = (given.number(0), given.number(1));
        Ok(Rc::new(Tiring { scale, fatigue }))
    },
    display: |given| format!("{} (p^2 + {} p^4)", given.factor(0), given.factor(1)),
};

fn with(
    kind: &'static Kind<Rc<dyn Cost>>,
    parameter: &Parameter,
    number: f64,
) -> Result<Part<Rc<dyn Cost>>, luce::Error> {
    Part::initial(kind, 1)?.with_value(parameter.quantity, Value::Number(number), &Context::new(1))
}

fn never_falls(numbers: impl Iterator<Item = f64>) -> bool {
    numbers.is_sorted_by(|a, b| *b >= a - 1e-7 * a.abs())
}

/// Convexity, the derivatives, the best response, and what the cost promises of itself.
fn check_claims(cost: &dyn Cost, what: &str) {
    let efforts = || (1..50).map(|k| f64::from(k) / 50.0);
    let slope = |of: &dyn Fn(f64) -> f64, p: f64| (of(p + 1e-6) - of(p - 1e-6)) / 2e-6;
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-3 * b.abs();
    let curvature = |p: f64| cost.elasticity(p) * cost.marginal(p) / p;
    assert_eq!((cost.cost(0.0), cost.marginal(0.0)), (0.0, 0.0), "{what}");
    for p in efforts() {
        assert!(
            is_near(slope(&|p| cost.cost(p), p), cost.marginal(p)),
            "{what} at {p}"
        );
        assert!(
            is_near(slope(&|p| cost.marginal(p), p), curvature(p)),
            "{what} at {p}"
        );
        assert!(
            curvature(p) > 0.0 && is_near(cost.effort(cost.marginal(p)), p),
            "{what} at {p}"
        );
        assert!(
            !cost.is_steep() || cost.elasticity(p) >= 1.0 - 1e-9,
            "{what} at {p}"
        );
    }
    if cost.is_regular() {
        let is_monotone =
            never_falls(efforts().map(curvature)) || never_falls(efforts().map(|p| -curvature(p)));
        assert!(
            is_monotone && never_falls(efforts().map(|p| cost.elasticity(p))),
            "{what}"
        );
    }
}

#[test]
fn every_kind_keeps_its_claims_over_its_ranges_and_is_refused_outside_them() {
    for kind in COSTS.iter().chain([&TIRING]) {
        for parameter in kind
            .parameters
            .iter()
            .filter(|own| own.form == Form::Single)
        {
            let track = parameter.track;
            let inside = [
                parameter.above + 1e-3,
                track.min,
                0.5 * (track.min + track.max),
                5.0 * track.max,
            ];
            for number in inside {
                let what = format!("{} with {} = {number}", kind.name, parameter.key);
                check_claims(&*with(kind, parameter, number).expect(&what).model, &what);
            }
            for number in [parameter.above, parameter.above - 0.1, f64::INFINITY] {
                assert_eq!(
                    with(kind, parameter, number).unwrap_err().path(),
                    parameter.key
                );
            }
        }
    }
}

#[test]
fn the_sample_has_a_proved_optimum() {
    let costs = [0.5, 2.0].map(|fatigue| Tiring {
        scale: 1.0,
        fatigue,
    });
    let successes = StandardObjective::Linear {
        values: vec![1.0; 2],
    };
    assert!(
        Team::new(&costs)
            .unwrap()
            .optimize(1.0, &successes)
            .unwrap()
            .proved
    );
}
