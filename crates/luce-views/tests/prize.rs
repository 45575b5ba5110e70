//! A sponsor's rules, and what is said of them.

use luce_digits::read_number;
use luce_document::{Document, Opened, open_file};
use luce_views::{Motion, frame};
use serde_json::{Value, json};

fn edited(document: &Document, edit: Value) -> Document {
    document
        .edited(serde_json::from_value::<luce_document::Edit>(edit).unwrap())
        .unwrap()
}

fn with_table(cells: &str) -> Document {
    match open_file(
        &Document::from_link("#prize").unwrap(),
        cells.as_bytes(),
        None,
    )
    .unwrap()
    {
        Opened::Document { document, .. } => *document,
        _ => panic!("the cells are a table"),
    }
}

fn tailored(document: &Document) -> Document {
    edited(document, json!({"edit": "tailored", "on": true}))
}

/// Returns the rules, and then everything else that the screen says.
fn screen(document: &Document) -> (Vec<String>, String) {
    let blocks = frame(document, &Motion::default(), 1, &|_| ())
        .unwrap()
        .report
        .blocks;
    let words: Vec<&str> = blocks.iter().map(|block| block.text.as_str()).collect();
    (blocks[0].quotation.clone(), words.join(" "))
}

#[test]
fn the_equal_split_leads_when_it_is_nearly_the_best() {
    let (rules, words) = screen(&Document::from_link("#prize").unwrap());
    assert_eq!(rules[0], "A prize of $89,000");
    assert_eq!(
        rules[2],
        "The teams that solve the problem share the prize equally."
    );
    for claim in ["you gain $64,600", "2.1% more", "8 cases", "at most 9%"] {
        assert!(words.contains(claim), "{claim}: {words}");
    }
}

#[test]
fn a_lone_team_is_offered_half_of_what_its_solution_is_worth() {
    // The team chooses p = prize / 2,000, so the gain p (800 − prize) is largest at 400.
    let (rules, words) = screen(&with_table("Solo\t€1000\t€800"));
    assert_eq!(rules[0], "A prize of €400");
    assert!(
        words.contains("about €160 worth of solutions and pay €80, so you gain €80."),
        "{words}"
    );
}

#[test]
fn the_amounts_of_each_outcome_add_up_to_a_round_prize_within_the_budget() {
    for budget in [12_345.6, 920.437, 125.0, 0.5] {
        let row = |name: &str, reward: f64, worth: f64| {
            format!("{name};{:e};{:e}\n", reward * budget, worth * budget)
        };
        let table = with_table(
            &[
                row("A", 0.9, 15.0),
                row("B", 0.7, 12.0),
                row("C", 2.0, 11.0),
            ]
            .concat(),
        );
        let capped = edited(
            &table,
            json!({"edit": "number", "quantity": "budget", "agent": 0, "number": budget}),
        );
        let (rules, _) = screen(&tailored(&capped));
        let amounts = |rule: &str| -> f64 {
            let words = rule.split(' ').filter(|word| word.starts_with('$'));
            words
                .map(|word| read_number(word.trim_end_matches([',', '.'])).unwrap())
                .sum()
        };
        let prize = amounts(&rules[0]);
        assert!(0.99 * budget < prize && prize <= budget, "{rules:?}");
        assert!(
            rules[3..7]
                .iter()
                .all(|rule| (amounts(rule) - prize).abs() < 1e-9),
            "{rules:?}"
        );
    }
}

#[test]
fn strict_priority_is_an_order_of_teams() {
    let table = "Team,Worth,Reward\nE,900000,190000\nA,900000,110000\nB,900000,130000\nC,900000,150000\nD,900000,170000";
    let one = edited(
        &with_table(table),
        json!({"edit": "one-is-enough", "on": true}),
    );
    let mut lopsided = with_table("Team,Reward,Worth\nC,9e5,1e6\nA,9e5,9e6\nD,9e5,4e5\nB,9e5,3e6");
    lopsided = tailored(&lopsided);
    let (rules, _) = screen(&lopsided);
    assert_eq!(rules[3..7], ["1. A", "2. B", "3. C", "4. D"], "{rules:?}");
    assert_eq!(one.setup.scenario.pay_price, 1.0 / 900_000.0);
    assert_eq!(one.setup.scenario.agents[1].scale(), 220_000.0);
}
