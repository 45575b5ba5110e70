//! A class's rounds stay with their students, and names stay out of links.

use luce_document::game::{Move, class_csv};
use luce_document::{Document, Edit};

const LINK: &str = include_str!("../../../tests/saved/v1-class-link.txt").trim_ascii();
const NAMED_LINK: &str = include_str!("../../../tests/saved/v1-class-link-named.txt").trim_ascii();
const RESULTS: &str = include_str!("../../../tests/saved/v1-class-results.csv");

fn play(r#move: Move) -> Edit {
    Edit::Play { r#move }
}

fn after_a_round() -> Document {
    let mut document = Document::first_visit()
        .edited(play(Move::WhoPlays { class: true }))
        .unwrap();
    document
        .setup
        .play_class(b"Pupil A\t0.3\nPupil B\t0.6", 7)
        .unwrap();
    document
}

fn results(document: &Document) -> String {
    class_csv(&document.setup.options.play).unwrap()
}

fn shares_names(document: &Document) -> bool {
    Document::from_link(&document.link())
        .unwrap()
        .to_json()
        .contains("Pupil")
}

#[test]
fn removing_an_agent_leaves_every_student_its_results() {
    let document = after_a_round();
    assert_eq!(
        results(&document.edited(Edit::RemoveAgent { agent: 0 }).unwrap()),
        results(&document)
    );
}

#[test]
fn names_reach_a_link_only_when_asked_for() {
    let pinned = after_a_round().edited(Edit::TogglePin).unwrap();
    assert!(!shares_names(&pinned));
    assert!(!shares_names(
        &pinned.edited(play(Move::StartAgain)).unwrap()
    ));
    assert!(shares_names(
        &pinned.edited(play(Move::ShareNames { on: true })).unwrap()
    ));
}

#[test]
fn saved_class_links_have_the_results_that_they_had() {
    assert_eq!(results(&Document::from_link(NAMED_LINK).unwrap()), RESULTS);
    let numbered = RESULTS
        .replace("t A", "t 1")
        .replace("t B", "t 2")
        .replace("t C", "t 3")
        .replace("t D", "t 4");
    assert_eq!(results(&Document::from_link(LINK).unwrap()), numbered);
}

#[test]
fn names_in_the_pin_of_a_link_without_a_roster_stay_out_too() {
    let scenario =
        r#"{"budget":1,"agents":[{"name":"Pupil A","cost":{"kind":"power","scale":2}}]}"#;
    let round = format!(
        r#"{{"scenario":{},"efforts":[0.5]}}"#,
        scenario.replace(r#""name":"Pupil A","#, "")
    );
    let text = format!(
        r#"{{"scenario":{scenario},"options":{{"play":{{"class":[{round}]}}}},"pinned":{{"scenario":{scenario}}}}}"#
    );
    assert!(!shares_names(&Document::from_json(&text).unwrap()));
}
