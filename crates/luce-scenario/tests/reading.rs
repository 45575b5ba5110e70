//! Bad text is refused, with the path of the field at fault.

use luce_scenario::Scenario;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

const GOOD: &str = r#"{"version":1,"budget":1,
"agents":[{"cost":{"kind":"power","scale":2,"exponent":2}},{"cost":{"kind":"barrier","scale":3}}],
"contract":{"kind":"luce","weights":[2,1]},"objective":{"kind":"linear","values":[4,1]}}"#;

#[test]
fn errors_name_their_path() {
    for (from, to, path) in [
        (r#""version":1"#, r#""version":2"#, "version"),
        (r#""budget":1"#, r#""budget":0"#, "budget"),
        (r#""scale":3"#, r#""scale":-3"#, "agents[1].cost.scale"),
        (
            r#""exponent":2"#,
            r#""exponent":1"#,
            "agents[0].cost.exponent",
        ),
        ("[2,1]", "[2]", "contract.weights"),
        ("[4,1]", "[4,0]", "objective.values[1]"),
    ] {
        assert_eq!(
            Scenario::from_json(&GOOD.replace(from, to))
                .unwrap_err()
                .path(),
            path
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn cut_text_is_refused(end in 0..GOOD.len()) {
        prop_assert!(Scenario::from_json(&GOOD[..end]).is_err());
    }

    #[test]
    fn altered_text_is_refused_or_read_as_written(at in 0..GOOD.len(), patch in "[ -~]{0,3}|[0-9.e-]{1,2}") {
        let text = format!("{}{patch}{}", &GOOD[..at], &GOOD[at + 1..]);
        match (Scenario::from_json(&text), serde_json::from_str::<Value>(&text)) {
            (Ok(scenario), written) => prop_assert!(holds(&serde_json::to_value(scenario).unwrap(), &written.unwrap()), "{}", text),
            // Only what is no JSON at all may be refused without naming a field.
            (Err(error), written) => prop_assert_eq!(error.path().is_empty(), written.is_err(), "{}", text),
        }
    }
}

/// Whether all that was written is in what was read.
fn holds(read: &Value, written: &Value) -> bool {
    match written {
        Value::Object(fields) => fields.iter().all(|(key, value)| holds(&read[key], value)),
        Value::Array(entries) => entries
            .iter()
            .enumerate()
            .all(|(k, value)| holds(&read[k], value)),
        Value::Number(number) => read.as_f64() == number.as_f64(),
        other => read == other,
    }
}
