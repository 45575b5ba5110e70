//! Bad text is refused, with the path of the field at fault.

use luce_scenario::Scenario;
use proptest::prelude::*;

const GOOD: &str = r#"{"version":1,"budget":1,
"agents":[{"cost":{"kind":"power","scale":2,"exponent":2}},{"cost":{"kind":"barrier","scale":3}}],
"contract":{"kind":"luce","weights":[2,1]},"objective":{"kind":"linear","values":[4,1]}}"#;

#[test]
fn errors_name_their_path() {
    for (from, to, path) in [
        (r#""version":1"#, r#""version":2"#, "version"),
        (r#""budget":1"#, r#""budget":0"#, "budget"),
        (r#""scale":3"#, r#""scale":-3"#, "agents[1].cost.scale"),
        (r#""exponent":2"#, r#""exponent":1"#, "agents[0].cost.exponent"),
        ("[2,1]", "[2]", "contract.weights"),
        ("[4,1]", "[4,0]", "objective.values[1]"),
    ] {
        assert_eq!(Scenario::from_json(&GOOD.replace(from, to)).unwrap_err().path(), path);
    }
}

proptest! {
    #[test]
    fn cut_text_is_refused(end in 0..GOOD.len()) {
        prop_assert!(Scenario::from_json(&GOOD[..end]).is_err());
    }

    #[test]
    fn altered_text_is_refused_or_valid(at in 0..GOOD.len(), patch in "[ -~]{0,3}") {
        match Scenario::from_json(&format!("{}{patch}{}", &GOOD[..at], &GOOD[at + 1..])) {
            Ok(scenario) => prop_assert_eq!(scenario.check(), Ok(())),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
