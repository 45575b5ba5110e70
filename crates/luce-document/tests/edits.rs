//! Edits lose nothing that the reader typed.

use luce_document::{Document, Edit};
use serde_json::{Value, json};

/// Makes the edits, with the document passing through its JSON between them, as it does on the page.
fn after(start: &Document, edits: &[Value]) -> Document {
    edits.iter().fold(start.clone(), |document, edit| {
        let edit: Edit = serde_json::from_value(edit.clone()).unwrap();
        Document::from_json(&document.edited(edit).unwrap().to_json()).unwrap()
    })
}

fn three() -> Document {
    let agent = |scale: f64| json!({"cost": {"kind": "power", "scale": scale, "exponent": 3}});
    let scenario = json!({
        "budget": 1,
        "agents": [agent(2.0), agent(3.0), agent(4.0)],
        "contract": {"kind": "luce", "weights": [5, 6, 7], "tiers": [1, 1, 2]},
        "objective": {"kind": "linear", "values": [10, 20, 30]},
    });
    Document::from_json(&json!({"scenario": scenario}).to_string()).unwrap()
}

fn kind(part: &str, kind: &str) -> Value {
    json!({"edit": format!("{part}-kind"), "kind": kind, "agent": null})
}

#[test]
fn looking_at_other_kinds_and_coming_back_loses_nothing() {
    let away = [
        kind("objective", "at-least"),
        kind("contract", "table"),
        kind("contract", "piece-rate"),
        kind("cost", "barrier"),
    ];
    let back = [
        kind("objective", "linear"),
        kind("contract", "luce"),
        kind("cost", "power"),
    ];
    let elsewhere = after(&three(), &away);
    assert_eq!(after(&elsewhere, &back).setup, three().setup);

    let removal = [json!({"edit": "remove-agent", "agent": 0})];
    let fewer = after(&after(&elsewhere, &removal), &back);
    assert_eq!(fewer.setup, after(&three(), &removal).setup);

    assert_eq!(Document::from_link(&elsewhere.link()).unwrap(), elsewhere);
    let shared = Document::from_link(&elsewhere.shortest_link(None)).unwrap();
    assert!(!shared.to_json().contains("setAside"));
}

#[test]
fn a_table_that_was_only_looked_at_starts_afresh_from_the_present_contract() {
    let weight = json!({"edit": "number", "quantity": "weight", "agent": 0, "number": 1});
    let look = [kind("contract", "table"), kind("contract", "luce")];
    let change = [weight, kind("contract", "table")];
    assert_eq!(
        after(&after(&three(), &look), &change).setup,
        after(&three(), &change).setup
    );
}

#[test]
fn a_sweep_stays_on_its_agent_when_another_leaves() {
    let sweep = after(
        &three(),
        &[
            json!({"edit": "sweep-quantity", "second": false, "quantity": "cost"}),
            json!({"edit": "sweep-agent", "second": false, "number": 2}),
        ],
    );
    let axis_without = |agent: usize| {
        let axis = after(&sweep, &[json!({"edit": "remove-agent", "agent": agent})])
            .setup
            .options
            .x;
        (axis.name(), axis.agent)
    };
    assert_eq!(
        [0, 1, 2].map(axis_without),
        [("cost", 0), ("budget", 0), ("cost", 1)]
    );
}
