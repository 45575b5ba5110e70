//! Formulas against closed forms, the built-in kinds and an evaluator of the test's own.

use luce::{Contract, Cost, Objective, StandardCost, StandardObjective, Team};
use luce_formula::{CostCurve, FormulaObjective, mathml, reading};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[track_caller]
fn close(got: f64, want: f64, tolerance: f64) {
    assert!(
        got == want || (got - want).abs() <= tolerance * want.abs(),
        "{got} is not {want}"
    );
}

/// The value of a formula without efforts.
fn constant(text: &str) -> f64 {
    FormulaObjective::new(&format!("p1 + ({text})"), 1)
        .unwrap()
        .value(&[0.0])
}

#[test]
fn the_notation_reads_as_people_mean_it() {
    let e = std::f64::consts::E;
    for (text, value) in [
        ("2^3^2", 512.0),
        ("-2^2", -4.0),
        ("2**-1", 0.5),
        ("1e-3", 0.001),
        ("2e", 2.0 * e),
        ("2e - 3", 2.0 * e - 3.0),
        ("(1+1)(1+2)", 6.0),
        ("3² − 2·2", 5.0),
        ("8/2/2", 2.0),
        ("1/2(4)", 2.0),
        ("2sqrt(9)", 6.0),
        ("log(e) + ln(1) + exp(0)", 2.0),
        ("1 - -1", 2.0),
        (".5 × [2]", 1.0),
    ] {
        close(constant(text), value, 1e-15);
    }
    assert_eq!(
        FormulaObjective::new("2p1p₂", 2)
            .unwrap()
            .value(&[0.5, 0.25]),
        0.25
    );
}

#[test]
fn a_fault_has_its_place_or_its_reason() {
    for (text, place) in [
        ("(p^2", 0..1),
        ("p^2)", 3..4),
        ("p² + sin(p)", 5..8),
        ("p^", 1..2),
        ("p 2", 2..3),
        ("p2", 0..2),
        ("0,5p^2", 1..2),
        ("1.2.3p", 0..5),
        ("p + * p", 4..5),
        ("sqrt p", 5..6),
    ] {
        assert_eq!(
            CostCurve::new(text).unwrap_err().place,
            Some(place),
            "{text}"
        );
    }
    for (text, cause) in [
        ("3p^2 - 2p^3", "slope must rise, but falls near p = 0.5"),
        ("2p", "not strictly convex"),
        ("7", "has no p"),
        ("p^2 + 0.001p", "slope of 0 at p = 0, not 0.001"),
        ("p^1.01 + 0.1p", "slope of 0"),
        ("p^2 - p", "slope of 0"),
        ("p ln(p)", "slope of 0 at p = 0, not minus infinity"),
        (
            "sqrt(p)",
            "not convex: its slope must rise, but falls near p = 0",
        ),
        ("max(0, p - 0.5)^2", "has a corner"),
        ("-sqrt(p)", "not minus infinity"),
        ("p^2 - sqrt(0.25 - p^2)", "near p = 0.5"),
        ("p^2/2(1-p)", "it was read as (p²/2)(1-p)"),
        ("1/p", "slope of 0"),
        (" ", "empty"),
        (&"p".repeat(501), "500 characters"),
    ] {
        let fault = CostCurve::new(text).unwrap_err();
        assert!(fault.cause.contains(cause), "{text}: {fault}");
    }
    for (text, cause) in [
        ("p1 - p2", "falls in p2"),
        ("min(p1, p2)", "has a corner"),
        ("p1", "does not depend on p2"),
        ("p1 + p2 - 0.02sqrt(p1)p2", "falls in p1"),
        ("p1 + p3", "p1 to p2"),
        ("p1 + p2 - 3p1p2^9", "falls"),
        ("ln(p1 - 0.2) + p2", "no value"),
        ("p1 - ln(1 - p2)", "not finite"),
    ] {
        let fault = FormulaObjective::new(text, 2).unwrap_err();
        assert!(fault.cause.contains(cause), "{text}: {fault}");
    }
}

#[test]
fn a_formula_in_another_notation_is_answered_with_ours() {
    for (text, says, mended) in [
        ("C p^2/2", "slider is C", "p^2/2"),
        ("Cp^2/2", "slider is C", "p^2/2"),
        ("0.5*C*p**2", "slider is C", "0.5*p**2"),
        ("C/2 p^2", "slider is C", "1/2 p^2"),
        ("1e-3 C p^2", "slider is C", "1e-3 p^2"),
        (r"\frac{C p^2}{2}", "slider is C", "p^2/2"),
        ("C (p^2 + p^4)", "slider is C", "(p^2 + p^4)"),
        ("½Cp²", "not known", "(1/2) p²"),
        ("x^2", "effort is p", "p^2"),
        ("exp(x) - x", "effort is p", "exp(p) - p"),
        ("e^2/2", "effort is p", "p^2/2"),
        ("e^x - x", "effort is p", "e^p - p"),
        ("c(p) = p^3", "effort is p", "p^3"),
        (r"\frac{p^2}{2}", "LaTeX", "p^2/2"),
        (r"$\frac{1}{2} C_i p_i^{2}$", "LaTeX", "(1/2) p^2"),
        (r"\frac{p^2}{1-p} \cdot 2", "LaTeX", "(p^2/(1-p)) * 2"),
        (r"-\ln\left(1-p\right) - p", "LaTeX", "-ln(1-p) - p"),
    ] {
        let fault = CostCurve::new(text).unwrap_err();
        assert_eq!(fault.mended.as_deref(), Some(mended), "{text}");
        assert!(fault.cause.contains(says), "{text}: {fault}");
    }
    let fault = FormulaObjective::new("x1 + 2x_2", 2).unwrap_err();
    assert_eq!(fault.mended.as_deref(), Some("p1 + 2p2"));
    // A C that is no factor of the whole is explained, but cannot just be left out.
    for text in [
        "p^2/(2C)",
        "p^2 C^2",
        "p^(2C)",
        "(p^2 + C p^4)/2",
        "(C p)^2",
        "C p^2 + C p^4",
    ] {
        let fault = CostCurve::new(text).unwrap_err();
        assert!(
            fault.mended.is_none() && fault.cause.contains("slider is C"),
            "{text}: {fault}"
        );
    }
    // Nothing is suggested that is invalid itself, or that guesses which letter is the effort.
    for text in [
        "sqrt(x)",
        "a x^2",
        "p^2 + k",
        "sin(p)",
        r"\frac{p",
        "p^2 + C p^4",
    ] {
        assert_eq!(CostCurve::new(text).unwrap_err().mended, None, "{text}");
    }
}

#[test]
fn a_product_after_a_division_is_spelt_out() {
    for (text, read) in [
        ("p^2/2(1+p)", Some("(p²/2)(1+p)")),
        ("p^3 + 1/2p^2", Some("p³ + (1/2)p²")),
        ("p^2/(2(1+p))", None),
        ("p^2/2*(1+p)", None),
        ("2p^2/3", None),
    ] {
        assert_eq!(reading(text).as_deref(), read, "{text}");
    }
}

#[test]
fn an_objective_is_checked_where_all_efforts_are_small() {
    let sum = |n: usize, term: &str| {
        let terms: Vec<String> = (1..=n).map(|i| term.replace('#', &i.to_string())).collect();
        terms.join("+")
    };
    for n in [2, 6, 12] {
        for part in [0.5, 0.01] {
            let text = format!("{} - {part}sqrt({})", sum(n, "p#"), sum(n, "p#(1-p#)"));
            let fault = FormulaObjective::new(&text, n).unwrap_err();
            assert!(fault.cause.contains("falls"), "{text}: {fault}");
        }
    }
    // Slopes that only cancel to noise there are no fall.
    let two_of_three = "1 - (1-p1)(1-p2)(1-p3) - p1(1-p2)(1-p3) - p2(1-p1)(1-p3) - p3(1-p1)(1-p2)";
    for text in [
        two_of_three.to_owned(),
        format!("ln({two_of_three})"),
        format!("sqrt({two_of_three})"),
    ] {
        FormulaObjective::new(&text, 3).unwrap_or_else(|fault| panic!("{text}: {fault}"));
    }
}

const TWINS: [(&str, StandardCost); 7] = [
    ("p^2/2", StandardCost::quadratic(1.0)),
    ("5 + p*p/2", StandardCost::quadratic(1.0)),
    (
        "p^1.05/1.05",
        StandardCost::Power {
            scale: 1.0,
            exponent: 1.05,
        },
    ),
    (
        "p sqrt(p)/1.5",
        StandardCost::Power {
            scale: 1.0,
            exponent: 1.5,
        },
    ),
    (
        "p^40/40",
        StandardCost::Power {
            scale: 1.0,
            exponent: 40.0,
        },
    ),
    (
        "(e^(3p) - 3p)/(3(e^3 - 1))",
        StandardCost::Exponential {
            scale: 1.0,
            rate: 3.0,
        },
    ),
    ("-ln(1-p) - p", StandardCost::Barrier { scale: 1.0 }),
];

#[test]
fn a_formula_for_a_built_in_cost_agrees_with_it() {
    for (text, twin) in TWINS {
        let cost = CostCurve::new(text).unwrap().scaled(1.0);
        assert!(
            cost.is_regular() && cost.is_steep() == twin.is_steep(),
            "{text}"
        );
        for p in [
            0.0,
            1e-30,
            1e-9,
            1e-5,
            0.003,
            0.1,
            0.37,
            0.9,
            1.0 - 1e-9,
            1.0,
        ] {
            let tolerance = if p < 0.05 { 2e-5 } else { 1e-11 };
            close(cost.cost(p), twin.cost(p), tolerance);
            close(cost.marginal(p), twin.marginal(p), tolerance);
            assert!(
                (cost.effort(twin.marginal(p)) - twin.effort(twin.marginal(p))).abs() < 1e-13,
                "{text} at {p}"
            );
        }
    }
}

#[test]
fn awkward_costs_are_taken_and_inverted() {
    for text in [
        "(1-p)ln(1-p) + p",
        "p^2/(1-p)",
        "1 - sqrt(1 - p^2)",
        "p^300",
        "exp(p) - p - p^2/2",
        "(p - 0.5)^4 + 0.5p",
        "p^2 exp(1/(1-p))",
        "p^1.2 + 9p^6",
        "(1-p)^1.5 + 1.5p",
    ] {
        let cost = CostCurve::new(text)
            .unwrap_or_else(|fault| panic!("{text}: {fault}"))
            .scaled(3.0);
        for p in [0.2, 0.45, 0.77, 0.99] {
            close(cost.effort(cost.marginal(p)), p, 1e-12);
        }
        let costs = [cost.clone(), cost.clone(), cost];
        let (team, successes) = (
            Team::new(&costs).unwrap(),
            StandardObjective::Linear {
                values: vec![1.0, 2.0, 3.0],
            },
        );
        let (found, best) = (
            team.equilibria(1.0, &Contract::equal_split(3), &successes)
                .unwrap(),
            team.optimize(1.0, &successes).unwrap(),
        );
        assert!(best.value >= found.equilibria[0].value, "{text}");
        // Samples prove nothing.
        assert!(!found.exhaustive && !best.proved && best.bound.is_none());
    }
}

/// A random formula in `p1`, fully bracketed, and its value at 0.3 and at a step to each side.
fn formulas() -> impl Strategy<Value = (String, [f64; 3])> {
    let number = (1..40).prop_map(|k| (format!("{}", f64::from(k) / 8.0), [f64::from(k) / 8.0; 3]));
    prop_oneof![
        number,
        Just(("p1".to_owned(), [0.3 - 1e-6, 0.3, 0.3 + 1e-6]))
    ]
    .prop_recursive(4, 20, 2, |inner| {
        (inner.clone(), inner, 0..8).prop_map(|((a, x), (b, y), form)| {
            let (text, of): (String, fn(f64, f64) -> f64) = match form {
                0 => (format!("({a}) + ({b})"), |x, y| x + y),
                1 => (format!("({a}) − ({b})"), |x, y| x - y),
                2 => (format!("({a})({b})"), |x, y| x * y),
                3 => (format!("({a})/(1 + ({b})²)"), |x, y| x / (1.0 + y * y)),
                4 => (
                    format!("(1 + 1/(1 + ({a})^2))^(1/(1 + ({b})**2))"),
                    |x, y| (1.0 + 1.0 / (1.0 + x * x)).powf(1.0 / (1.0 + y * y)),
                ),
                5 => (format!("exp(-({a})^2)"), |x, _| (-x * x).exp()),
                6 => (format!("ln(2 + ({a})^2)"), |x, _| (2.0 + x * x).ln()),
                _ => (format!("sqrt(1 + ({a})^4)"), |x, _| {
                    (1.0 + x.powi(4)).sqrt()
                }),
            };
            (text, [0, 1, 2].map(|k| of(x[k], y[k])))
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn values_and_slopes_agree_with_plain_arithmetic((text, [before, value, after]) in formulas()) {
        prop_assume!(text.chars().count() < 480 && value.abs() < 100.0);
        let objective = FormulaObjective::new(&format!("1e7 p1 + ({text})"), 1).unwrap();
        let mut slope = [0.0];
        prop_assert!((objective.score(&[0.3], &mut slope) - 3e6 - value).abs() < 1e-8);
        prop_assert!((slope[0] - 1e7 - (after - before) / 2e-6).abs() < 1e-5 * (1.0 + (slope[0] - 1e7).abs()));
    }

    #[test]
    fn any_text_is_refused_within_itself_or_typeset_as_harmless_markup(text in "([p0-9.e()+*/^²<&\"\\- ]|ln|sqrt|\\PC){0,12}") {
        match mathml(&text) {
            Ok(markup) => prop_assert!(markup.split('<').skip(1).all(|tag| tag.trim_start_matches('/').starts_with('m')) && !markup.contains('&')),
            Err(fault) => prop_assert!(fault.place.is_none_or(|place| place.start < place.end && place.end <= text.chars().count())),
        }
    }

    #[test]
    fn a_typed_objective_finds_the_optimum_of_its_built_in_twin(scales in prop::collection::vec(0.6..4.0, 3), exponent in 1.2..3.0, which in 0..4_usize) {
        let costs: Vec<StandardCost> = scales.iter().map(|&scale| StandardCost::Power { scale, exponent }).collect();
        let team = Team::new(&costs).unwrap();
        let (text, twin) = [("p1 + 2p2 + 3p3 - 10", StandardObjective::Linear { values: vec![1.0, 2.0, 3.0] }), ("1 - (1-p1)(1-p2)(1-p3)", StandardObjective::AtLeast { k: 1 }), ("p1 p2 p3", StandardObjective::AtLeast { k: 3 }), ("ln(p1) + ln(p2) + ln(p3)", StandardObjective::AtLeast { k: 3 })][which].clone();
        let typed = team.optimize(1.0, &FormulaObjective::new(text, 3).unwrap()).unwrap();
        close(twin.value(&typed.p), team.optimize_without_bound(1.0, &twin).unwrap().value, 1e-8);
    }
}
