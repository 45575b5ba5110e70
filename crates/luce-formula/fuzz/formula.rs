//! `cargo +nightly fuzz run formula`, from the folder above. No text may panic or hang, and a formula
//! that is accepted must give numbers.
#![no_main]

use luce::{Cost, Objective};
use luce_formula::{CostCurve, FormulaObjective, mathml};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = mathml(text);
    if let Ok(curve) = CostCurve::new(text) {
        let cost = curve.scaled(1.0);
        for x in [0.0, 1e-200, 1e-9, 0.3, 0.999_999, 1.0] {
            assert!((0.0..=1.0).contains(&cost.effort(x)));
            assert!(
                ![cost.cost(x), cost.marginal(x), cost.elasticity(x)]
                    .iter()
                    .any(|y| y.is_nan())
            );
        }
    }
    if let Ok(objective) = FormulaObjective::new(text, 2) {
        for p in [[0.0, 0.0], [0.0, 1.0], [0.4, 0.6]] {
            let mut gradient = [0.0; 2];
            assert!(
                objective.score(&p, &mut gradient).is_finite()
                    && gradient.iter().all(|slope| slope.is_finite())
            );
        }
    }
});
