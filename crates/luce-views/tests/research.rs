//! A researcher's questions: sweeps of the optimum and of the whole team, and the fold with the mathematics.

use luce_document::Document;
use luce_views::{Frame, Motion};
use serde_json::{Value, json};

fn frame(costs: &[f64], exponent: f64, more: Value, options: Value, stage: usize) -> Frame {
    let agent =
        |scale: &f64| json!({"cost": {"kind": "power", "scale": scale, "exponent": exponent}});
    let mut scenario = json!({"budget": 1, "agents": Vec::from_iter(costs.iter().map(agent))});
    (scenario.as_object_mut().unwrap()).extend(more.as_object().cloned().unwrap_or_default());
    let document =
        Document::from_json(&json!({"scenario": scenario, "options": options}).to_string())
            .unwrap();
    luce_views::frame(&document, &Motion::default(), stage, &|_| ()).unwrap()
}

fn sweep(costs: &[f64], outcome: &str, under: &str, quantity: &str) -> Frame {
    let options = json!({"view": "sweep", "outcome": outcome, "under": under, "x": {"quantity": quantity, "agent": 0}});
    frame(costs, 2.0, Value::Null, options, 1)
}

/// Checks the first curve against a closed form.
fn assert_curve(frame: &Frame, wanted: impl Fn(f64) -> f64) {
    let mut series = frame.figures[0].series.iter();
    let curve = series.find(|series| series.points.len() > 20).unwrap();
    for point in curve.points.iter().filter(|point| point.is_finite()) {
        assert!(
            (point.y - wanted(point.x)).abs() < 1e-7,
            "{point:?}: {}",
            wanted(point.x)
        );
    }
}

#[test]
fn sweeps_of_the_whole_team_match_closed_forms() {
    // Two agents who split equally, which is also best, make C₁ + C₂ − 1 over C₁C₂ − ¼ successes.
    let pair = |a: f64, b: f64| (a + b - 1.0) / (a * b - 0.25);
    assert_curve(
        &sweep(&[10.0, 30.0], "value", "best", "cost-spread"),
        |ratio| pair(40.0 / (1.0 + ratio), 40.0 * ratio / (1.0 + ratio)),
    );
    assert_curve(
        &sweep(&[3.0, 3.0], "value", "equal-split", "all-costs"),
        |cost| pair(cost, cost),
    );
    // A piece rate with quadratic costs gives the whole budget to the cheapest agent.
    assert_curve(&sweep(&[2.0, 5.0], "value", "piece-rate", "agents"), |_| {
        0.5
    });
    // A lone agent with the marginal cost 2 pᵏ⁻¹ is paid p, and keeps the part 1 − 1/k of that.
    let effort = |k: f64| 0.5_f64.powf(1.0 / (k - 1.0));
    assert_curve(&sweep(&[2.0], "pay", "own", "all-exponents"), effort);
    assert_curve(&sweep(&[2.0], "payoff", "best", "all-exponents"), |k| {
        effort(k) * (1.0 - 1.0 / k)
    });
    // Among n equal agents, the effort p has n p · 2p = 1 − (1 − p)ⁿ.
    let shared = |n: f64| {
        (0..200).fold(0.5, |p: f64, _| {
            ((1.0 - (1.0 - p).powf(n)) / (2.0 * n)).sqrt()
        })
    };
    assert_curve(&sweep(&[2.0, 2.0], "gain", "own", "agents"), |n| {
        100.0 * (n * shared(n) / 0.5 - 1.0)
    });
}

#[test]
fn a_sweep_says_which_contract_it_uses_and_where_curves_cross() {
    let fixed = sweep(&[2.0, 3.0, 5.0], "effort", "own", "value");
    assert!(fixed.figures[0].title.ends_with("under your contract"));
    assert!(
        fixed
            .report
            .blocks
            .iter()
            .any(|block| block.text.contains("held fixed"))
    );
    let best = sweep(&[2.0, 3.0, 5.0], "effort", "best", "value");
    assert!(best.report.panels[0].caption.contains("rises for Agent 1"));
    let weights = sweep(&[2.0, 3.0, 5.0], "weights", "own", "all-exponents");
    assert!(
        weights.report.panels[0]
            .caption
            .contains("Agent 1 and Agent 3 change places near 1.84")
    );
}

#[test]
fn a_heat_map_of_optima_has_each_cells_gap() {
    let options =
        json!({"view": "sweep", "outcome": "loss", "y": {"quantity": "cost", "agent": 0}});
    let figure = frame(&[2.0, 3.0], 2.0, Value::Null, options, 2)
        .figures
        .remove(0);
    assert_eq!(figure.columns[3], "Relative gap");
    let grid = figure
        .series
        .iter()
        .find(|series| series.name == "Grid point")
        .unwrap();
    assert_eq!(grid.data.len(), 4 * 41 * 41);
    assert!(grid.data.chunks(4).all(|row| (0.0..1e-5).contains(&row[3])));
}

fn mathematics(costs: &[f64], more: Value, options: Value) -> String {
    let lines =
        serde_json::to_value(frame(costs, 2.0, more, options, 1).report.mathematics).unwrap();
    let texts = lines
        .as_array()
        .unwrap()
        .iter()
        .map(|line| line["text"].as_str().unwrap());
    Vec::from_iter(texts)
        .join("\n")
        .replace("\\text", "")
        .replace(['{', '}'], "")
}

#[test]
fn every_agent_meets_the_optimums_conditions_with_tiers_a_price_or_a_count() {
    for more in [
        Value::Null,
        json!({"objective": {"kind": "linear", "values": [9, 8, 1, 1.2]}}),
        json!({"objective": {"kind": "linear", "values": [9, 1, 1, 1.2]}, "payPrice": 2}),
        json!({"objective": {"kind": "at-least", "k": 2}}),
    ] {
        let text = mathematics(&[2.0, 3.0, 5.0, 4.0], more, json!({"view": "design"}));
        let sides: Vec<&str> = text
            .lines()
            .filter(|line| line.starts_with("\\partial V /"))
            .collect();
        assert!(
            sides.len() == 4 && !sides.concat().contains(['<', '>']),
            "{text}"
        );
    }
}

#[test]
fn the_fold_has_the_screens_numbers_and_says_what_is_outside_the_paper() {
    let text = mathematics(&[2.0, 2.0], Value::Null, json!({}));
    for line in [
        "c_1'(0.4000) = 0.8000",
        "0.3200 < 0.4000",
        "0.6400 = 0.6400",
        "Assumption 1 holds",
    ] {
        assert!(text.contains(line), "{line}: {text}");
    }
    let text = mathematics(
        &[0.5, 2.0],
        Value::Null,
        json!({"view": "target", "target": [0.5, 0.6]}),
    );
    assert!(
        text.contains("0.7200 > 0.6000") && text.contains("outside Assumption 1"),
        "{text}"
    );
    let text = mathematics(&[2.0, 2.0], Value::Null, json!({"view": "risk"}));
    assert!(
        text.contains("Q/(1 - Q) = 0.2304") && text.contains("Theorem 3"),
        "{text}"
    );
}

#[test]
fn a_gap_too_small_to_show_leaves_an_optimum_and_twins_can_be_swapped() {
    let block = frame(
        &[1.1, 1.1, 10.0],
        1.2,
        Value::Null,
        json!({"view": "design"}),
        1,
    )
    .report
    .blocks
    .remove(0);
    assert_eq!(block.title, "Optimal contract");
    assert!(
        block.text.contains("Swapping the two is just as good"),
        "{}",
        block.text
    );
}
