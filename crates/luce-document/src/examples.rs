//! The scenarios of the Examples menu, each as a lesson's step would set it up.

use crate::lesson::setup_from_lines;
use crate::{Document, Refusal, Setup};

const FIRST_VISIT: &str = "Set: weight 1 = 0.75; weight 2 = 0.25";

const EXAMPLES: [(&str, &str); 13] = [
    ("Two agents", FIRST_VISIT),
    ("Strict priority", "Set: tier 2 = 2"),
    ("A wasteful piece rate", "Set: contract = piece-rate"),
    (
        "A sponsor’s prize, in dollars",
        r#"Scenario: {"budget": 150000, "payPrice": 1, "agents": [
            {"name": "University", "cost": {"kind": "power", "scale": 180000}},
            {"name": "Start-up", "cost": {"kind": "power", "scale": 140000}},
            {"name": "Garage", "cost": {"kind": "power", "scale": 400000}}],
            "objective": {"kind": "linear", "values": [150000, 120000, 120000]}}
View: design"#,
    ),
    (
        "Three equilibria",
        "Costs: 1.01, 1.01\nSet: exponent = 1.05",
    ),
    (
        "A team that needs everyone",
        r#"Scenario: {"budget": 1,
            "agents": [{"cost": {"kind": "power", "scale": 1.3}}, {"cost": {"kind": "power", "scale": 1.6}}],
            "contract": {"kind": "luce", "weights": [0.65, 0.35]},
            "objective": {"kind": "formula", "formula": "p1*p2"}}"#,
    ),
    (
        "A principal who values evenness",
        r#"Scenario: {"budget": 1,
            "agents": [{"cost": {"kind": "power", "scale": 1.3}}, {"cost": {"kind": "power", "scale": 3}}],
            "objective": {"kind": "formula", "formula": "sqrt(p1) + sqrt(p2)"}}"#,
    ),
    (
        "Costs of your own",
        r#"Scenario: {"budget": 1, "agents": [
            {"cost": {"kind": "formula", "formula": "p^2/2 + p^4"}},
            {"cost": {"kind": "formula", "formula": "-ln(1-p) - p"}}]}"#,
    ),
    (
        "Three agents",
        "Costs: 1.3, 1.6, 1.8\nSet: weight 1 = 2; weight 3 = 0.7",
    ),
    ("The equal split fails", "Costs: 1.1, 1.1, 10\nView: design"),
    (
        "Payment risk with ten agents",
        "Costs: 5\nSet: agents = 10; target = 0.2\nView: risk",
    ),
    (CROWD, ""),
    (
        "A class in pairs",
        r#"Costs: 1.5, 1.5
Set: contract = piece-rate
Options: {"view": "play", "play": {"class": []}}"#,
    ),
];

const CROWD: &str = "A crowd of 1,000";

pub fn example_names() -> Vec<&'static str> {
    EXAMPLES.iter().map(|(name, _)| *name).collect()
}

pub(crate) fn example(name: &str) -> Result<Setup, Refusal> {
    let found = EXAMPLES.iter().find(|(known, _)| *known == name);
    let (_, lines) = found.ok_or_else(|| Refusal::new("There is no such example"))?;
    let mut setup = setup_from_lines(lines)?;
    if name == CROWD {
        setup.generate(1000, 2.0, 20.0)?;
    }
    Ok(setup)
}

impl Document {
    /// What a visitor without a link sees.
    ///
    /// # Panics
    /// Never: its lines are fixed, and a test reads them.
    pub fn first_visit() -> Self {
        setup_from_lines(FIRST_VISIT)
            .expect("the first example is valid")
            .into()
    }
}
