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
    for claim in ["you gain $64,600", "$1,360 more", "8 cases", "at most 9%"] {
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
    let (rules, _) = screen(&with_table(
        "Team,Reward,Worth\nC,9e5,1e6\nA,9e5,9e6\nD,9e5,4e5\nB,9e5,3e6",
    ));
    assert_eq!(rules[3..7], ["1. A", "2. B", "3. C", "4. D"], "{rules:?}");
}

#[test]
fn many_teams_get_points_and_too_many_get_a_note() {
    let table = |teams: u32| {
        (0..teams)
            .map(|k| format!("T{k},{},{}\n", 90_000 + 999 * k, 150_000 - 300 * k))
            .collect::<String>()
    };
    let (rules, _) = screen(&tailored(&with_table(
        "T0,9e4,16e4\nT1,9e4,15e4\nT2,9e4,14e4\nT3,9e4,13e4\nT4,9e4,12e4",
    )));
    assert!(
        rules[2].contains("in proportion to their points: T0 (100 points), T1 ("),
        "{rules:?}"
    );
    assert!(screen(&with_table(&table(200))).0[1].ends_with("and T199."));
    assert!(
        screen(&with_table(&table(201)))
            .1
            .contains("at most 200 teams")
    );
}

#[test]
fn a_team_that_is_not_invited_does_nothing_in_any_case_that_is_tried() {
    let table = with_table("A,50000,1e7\nB,100000,1e7\nC,100000,1e7\nD,150000,1e7\nE,150000,1e7");
    let one = edited(&table, json!({"edit": "one-is-enough", "on": true}));
    let (rules, words) = screen(&edited(
        &one,
        json!({"edit": "number", "quantity": "budget", "agent": 0, "number": 1e5}),
    ));
    assert_eq!(rules[1], "The prize is open to A.");
    // If A needs half as much again, it succeeds two times in three.
    assert!(words.contains("ran from $6,600,000"), "{words}");
}

#[test]
fn a_lesson_can_name_the_rules_and_without_a_price_they_use_the_budget() {
    let design = json!({"scenario": {"budget": 123_456, "agents": [{"cost": {"kind": "power", "scale": 2e5}}]},
        "options": {"view": "design", "only": ["optimum", "announcement"]}});
    let (rules, _) = screen(&Document::from_json(&design.to_string()).unwrap());
    assert_eq!(rules[0], "A prize of 123,000");
}

#[test]
fn a_contest_for_one_team_is_called_a_hiring() {
    let one = with_table("Sam 300 1500\nAl Bo 250 1500\nLab 2 600 1500");
    let one = edited(&one, json!({"edit": "one-is-enough", "on": true}));
    let (rules, words) = screen(&tailored(&one));
    assert_eq!(rules[1], "The prize is open to Al Bo.");
    for claim in [
        "leave out Sam and Lab 2",
        "hiring Al Bo",
        "Al Bo to succeed for certain",
    ] {
        assert!(words.contains(claim), "{claim}: {words}");
    }
}
