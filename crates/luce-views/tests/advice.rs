//! What the views conclude from the solver's results.

use luce_document::Document;
use luce_views::{Motion, Report};
use serde_json::{Value, json};

/// A scenario of agents with quadratic costs, with the fields of `rest` added.
fn scenario(costs: &[f64], budget: f64, rest: &Value) -> Value {
    let agent = |&scale: &f64| json!({"cost": {"kind": "power", "scale": scale}});
    let mut scenario = rest.clone();
    scenario["budget"] = budget.into();
    scenario["agents"] = costs.iter().map(agent).collect();
    scenario
}

fn report(scenario: &Value, view: &str) -> Report {
    let text = json!({"scenario": scenario, "options": {"view": view}}).to_string();
    let document = Document::from_json(&text).unwrap();
    luce_views::frame(&document, &Motion::default(), 0, &|_| ())
        .unwrap()
        .report
}

fn at_least(k: usize, price: f64) -> Value {
    json!({"objective": {"kind": "at-least", "k": k}, "payPrice": price})
}

#[test]
fn the_budget_that_is_enough_does_not_depend_on_the_present_one() {
    let costs = [1.0, 1.0, 5.0, 5.0, 5.0, 5.0, 10.0, 10.0, 20.0];
    for budget in [0.5, 5.0, 50.0] {
        let shown = report(&scenario(&costs, budget, &at_least(4, 0.1)), "design");
        let mut facts = shown.blocks.iter().flat_map(|block| &block.facts);
        let enough = facts.find(|fact| fact.label == "Budget that is enough");
        assert_eq!(enough.unwrap().text, "5.3004", "at a budget of {budget}");
    }
}

#[test]
fn risk_names_the_prize_that_lopsided_efforts_need() {
    let piece_rate = json!({"contract": {"kind": "piece-rate", "shares": [0.75, 0.1]}});
    let shown = report(&scenario(&[100.0, 100.0], 100.0, &piece_rate), "risk");
    let wanted = "from Agent 1, the prize must be at least 75.";
    assert!(shown.blocks.iter().any(|block| block.text.contains(wanted)));
}

#[test]
fn agents_not_worth_paying_get_exactly_nothing() {
    let formula = |text: &str, price: f64| json!({"objective": {"kind": "formula", "formula": text}, "payPrice": price});
    for (scenario, verdict) in [
        (
            scenario(&[1.0, 2.0, 3.0], 100.0, &at_least(1, 0.2)),
            "Agent 2 and Agent 3 are not worth paying",
        ),
        (
            scenario(
                &[1.0, 1.0, 30.0, 30.0],
                1.0,
                &formula("p1*p2+0.1*p3*p4", 0.1),
            ),
            "Agent 3 and Agent 4 are not worth paying",
        ),
        (
            scenario(&[1.0, 30.0], 0.3, &formula("p1+0.1*p2^4", 1.0)),
            "Agent 2 is not worth paying",
        ),
        (
            scenario(&[1.0, 2.0, 3.0, 9.0, 9.0], 10.0, &at_least(1, 0.1)),
            "are not worth paying",
        ),
    ] {
        let shown = report(&scenario, "design");
        let columns = shown.blocks.iter().flat_map(|block| &block.columns);
        let cells = columns
            .filter(|column| column.adaptive)
            .flat_map(|column| column.values.clone());
        let facts = shown.blocks.iter().flat_map(|block| &block.facts);
        for number in cells.chain(facts.filter_map(|fact| fact.value)) {
            assert!(
                number == 0.0 || (1e-6..1e6).contains(&number.abs()),
                "{number} in {scenario}"
            );
        }
        assert!(
            shown
                .blocks
                .iter()
                .any(|block| block.text.contains(verdict)),
            "{scenario}"
        );
    }
}

#[test]
fn a_rule_on_whom_to_favour_is_stated_only_under_its_conditions() {
    let rule = |scenario: &Value| {
        let blocks = report(scenario, "design").blocks.into_iter();
        let mut rules = blocks.filter(|block| block.title == "Whom to favour");
        rules.next().map(|block| block.text)
    };
    let (costs, count) = ([1.8, 1.4, 4.0], json!({}));
    assert!(
        rule(&scenario(&costs, 1.0, &count))
            .unwrap()
            .contains("costlier")
    );
    assert!(
        rule(&scenario(&costs[..2], 1.0, &count))
            .unwrap()
            .contains("equal weights")
    );
    assert!(
        rule(&scenario(&costs, 1.0, &at_least(1, 0.0)))
            .unwrap()
            .contains("cheaper")
    );

    for price in [0.1, 3.0] {
        for (agents, rest, ending) in [
            (
                2,
                json!({"payPrice": price}),
                "costlier of any two agents the larger weight.",
            ),
            (
                3,
                json!({"payPrice": price}),
                "costlier of any two agents the larger weight.",
            ),
            (
                3,
                at_least(1, price),
                "cheaper of any two agents the larger weight.",
            ),
        ] {
            let stated = rule(&scenario(&costs[..agents], 1.0, &rest)).unwrap();
            assert!(stated.ends_with(ending), "{stated}");
        }
    }

    let with_exponents = |exponents: [f64; 3], rest: &Value| {
        let mut changed = scenario(&costs, 1.0, rest);
        for (i, exponent) in exponents.into_iter().enumerate() {
            changed["agents"][i]["cost"]["exponent"] = exponent.into();
        }
        changed
    };
    assert!(rule(&with_exponents([3.0; 3], &at_least(1, 0.0))).is_some());
    let mut faint = scenario(&[1.1, 2.0, 5.0, 30.0], 1.0, &at_least(1, 0.0));
    (0..4).for_each(|i| faint["agents"][i]["cost"]["exponent"] = 1.02.into());
    assert!(rule(&faint).unwrap().contains("order them differently"));
    assert!(
        !rule(&scenario(&costs, 1.0, &count))
            .unwrap()
            .contains("differently")
    );
    let unequal_values = json!({"objective": {"kind": "linear", "values": [1, 1, 2]}});
    for outside in [
        scenario(&costs, 1.4, &count),
        scenario(&costs, 1.0, &unequal_values),
        scenario(&costs, 1.0, &at_least(2, 0.0)),
        scenario(&[2.0; 3], 1.0, &count),
        scenario(&[2.0], 1.0, &count),
        with_exponents([3.0; 3], &count),
        with_exponents([2.0, 2.0, 3.0], &at_least(1, 0.0)),
    ] {
        assert_eq!(rule(&outside), None, "{outside}");
    }
}

#[test]
fn target_tells_a_reserve_from_efforts_that_nothing_can_buy() {
    for (target, title) in [
        ([0.3, 0.3], "A shared prize gets these efforts"),
        ([0.45, 0.05], "Keep some money to get these efforts"),
        ([0.6, 0.1], "These efforts need a larger budget"),
    ] {
        let text = json!({"scenario": scenario(&[2.0, 2.0], 1.0, &json!({})), "options": {"view": "target", "target": target}});
        let document = Document::from_json(&text.to_string()).unwrap();
        let frame = luce_views::frame(&document, &Motion::default(), 0, &|_| ()).unwrap();
        assert_eq!(frame.figures[0].title, title);
    }
}
