//! The unit of money changes every amount in proportion, and no other number.

use luce_document::Document;
use luce_views::{Column, Motion, Report};
use serde_json::{Value, json};

fn report(unit: f64, price: f64, options: &Value) -> Report {
    let agent = |cost: f64| json!({"cost": {"kind": "power", "scale": cost * unit}});
    let scenario = json!({
        "budget": unit, "payPrice": price, "agents": [agent(1.8), agent(1.4)],
        "objective": {"kind": "linear", "values": [1.5 * unit, 1.2 * unit]},
    });
    let text = json!({"scenario": scenario, "options": options}).to_string();
    let document = Document::from_json(&text).unwrap();
    luce_views::frame(&document, &Motion::default(), 0, &|_| ())
        .unwrap()
        .report
}

/// Checks that a reader of the column would see each value to within 1%.
fn assert_legible(column: &Column, place: &str) {
    for (row, &value) in column.values.iter().enumerate() {
        let shown = match column.texts.get(row) {
            Some(text) => text.replace(',', "").replace('−', "-").parse().ok(),
            // The page gives such a column four digits where its decimals would say too little.
            None if column.adaptive && value.abs() < 0.01 => None,
            None => format!("{value:.*}", usize::from(column.decimals))
                .parse::<f64>()
                .ok(),
        };
        let error = shown.map_or(0.0, |shown| (shown - value).abs());
        assert!(
            error <= 0.01 * value.abs(),
            "{place}, {}: {value} reads {shown:?}",
            column.title
        );
    }
}

#[test]
fn every_table_and_fact_can_be_read_with_very_large_and_very_small_sums() {
    let views =
        ["equilibrium", "design", "target", "risk", "sweep"].map(|view| json!({"view": view}));
    let play = json!({"view": "play", "play": {"turns": [[0.5, 40]]}});
    for options in views.iter().chain([&play]) {
        for (unit, price) in [(1e5, 0.0), (1e9, 1.0), (1e-6, 0.0), (1e-6, 1.0)] {
            for block in report(unit, price, options).blocks {
                let place = format!("“{}” in units of {unit}", block.title);
                for column in &block.columns {
                    assert_legible(column, &place);
                }
                for fact in block.facts {
                    let column = Column {
                        title: fact.label,
                        values: Vec::from_iter(fact.value),
                        texts: vec![fact.text],
                        ..Column::default()
                    };
                    assert_legible(&column, &place);
                }
            }
        }
    }
}

#[test]
fn play_expects_half_a_success_at_an_effort_of_a_half() {
    let play = json!({"view": "play", "play": {"turns": [[0.5, 3]]}});
    let blocks = report(1e5, 0.0, &play).blocks;
    let mut columns = blocks.iter().flat_map(|block| &block.columns);
    assert_eq!(
        columns
            .find(|column| column.title == "Expected")
            .unwrap()
            .texts[0],
        "0.5000"
    );
}
