//! The unit of money changes every amount in proportion, and no other number.

use luce_document::Document;
use luce_views::{Column, Motion};
use serde_json::{Value, json};

/// Reads the numbers in a text, also those written as 5×10⁻⁷ or 10⁹.
fn numbers(text: &str) -> Vec<f64> {
    let plain = |letter: char| match "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == letter)
    {
        Some(digit) => format!("^{digit}"),
        None => letter.to_string().replace('⁻', "^-").replace('−', "-"),
    };
    let text: String = text.chars().map(plain).collect();
    let number = |word: &str| {
        let word = word
            .replace([',', '(', ')', '%', ':'], "")
            .replace("×10^", "e");
        let word = word
            .strip_prefix("10^")
            .map_or(word.clone(), |power| format!("1e{power}"));
        word.replace('^', "").trim_end_matches('.').parse().ok()
    };
    text.split_whitespace().filter_map(number).collect()
}

/// Writes a column as the page does.
fn cells(column: &Column) -> String {
    let least = if column.decimals < 4 {
        0.0
    } else {
        10_f64.powi(1 - i32::from(column.decimals))
    };
    let cell = |(row, value): (usize, &f64)| match column.texts.get(row) {
        Some(text) => text.clone(),
        None if column.adaptive && !(least..1e12).contains(&value.abs()) => format!("{value:.3e}"),
        None => format!("{value:.*}", usize::from(column.decimals)),
    };
    column
        .values
        .iter()
        .enumerate()
        .map(cell)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Lists a view's captions, sentences, facts and columns, with all money in this unit.
fn texts(unit: f64, price: f64, options: &Value) -> Vec<String> {
    let agent = |cost: f64| json!({"cost": {"kind": "power", "scale": cost * unit}});
    let scenario = json!({
        "budget": unit, "payPrice": price, "agents": [agent(1.8), agent(1.4)],
        "objective": {"kind": "linear", "values": [1.5 * unit, 1.2 * unit]},
    });
    let mut options = options.clone();
    if options["play"]["class"].is_array() {
        options["play"]["class"] =
            json!([{"scenario": scenario, "students": [0, 1], "efforts": [0.9, 0.8]}]);
    }
    let text = json!({"scenario": scenario, "options": options}).to_string();
    let document = Document::from_json(&text).unwrap();
    let report = luce_views::frame(&document, &Motion::default(), 0, &|_| ())
        .unwrap()
        .report;
    let mut texts: Vec<String> = report
        .panels
        .into_iter()
        .map(|panel| panel.caption)
        .collect();
    for block in report.blocks {
        texts.push(block.text);
        texts.extend(block.quotation);
        texts.extend(block.columns.iter().map(cells));
        texts.extend(block.facts.into_iter().map(|fact| fact.text));
    }
    texts
}

#[test]
fn every_table_and_caption_reads_the_same_with_very_large_and_very_small_sums() {
    let views =
        ["equilibrium", "design", "target", "risk", "sweep"].map(|view| json!({"view": view}));
    let games = [
        json!({"turns": [[0.5, 40]]}),
        json!({"class": [], "screen": "contracts"}),
        json!({"class": [], "screen": "leaderboard"}),
    ];
    let games = games.map(|game| json!({"view": "play", "play": game}));
    for options in views.iter().chain(&games) {
        for (unit, price) in [(1e5, 0.0), (1e9, 1.0), (1e-6, 0.0), (1e-6, 1.0)] {
            let (usual, scaled) = (texts(1.0, price, options), texts(unit, price, options));
            assert_eq!(usual.len(), scaled.len());
            for (usual, scaled) in usual.iter().zip(&scaled) {
                assert_eq!(
                    numbers(usual).len(),
                    numbers(scaled).len(),
                    "{usual}\n{scaled}"
                );
                for (before, after) in numbers(usual).into_iter().zip(numbers(scaled)) {
                    // A text may round an amount of about 1 to two decimals.
                    let is_in_proportion = (after / unit - before).abs() <= 0.006;
                    assert!(
                        after == before || is_in_proportion,
                        "In units of {unit}:\n{usual}\n{scaled}"
                    );
                }
            }
        }
    }
}

#[test]
fn play_expects_half_a_success_at_an_effort_of_a_half() {
    let play = json!({"view": "play", "play": {"turns": [[0.5, 3]]}});
    assert!(
        texts(1e5, 0.0, &play)
            .iter()
            .any(|text| text.starts_with("0.5000 "))
    );
}
