//! A class's answers, as polls, forms and chats give them.

use luce_document::game::{Move, Picks, Preview};
use luce_document::{Document, Edit, Refusal};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

const CASES: &str = include_str!("../../../tests/reference/poll-cases.jsonl");

fn preview(text: &str) -> Result<Preview, Refusal> {
    Document::first_visit()
        .setup
        .preview(text, &Picks::default())
}

/// The names and efforts that are played, by effort.
fn played(text: &str, picks: Picks) -> Result<Vec<(String, f64)>, Refusal> {
    let r#move = Move::Poll {
        text: text.into(),
        picks,
        seed: 1,
    };
    let game = Document::first_visit()
        .edited(Edit::Play { r#move })?
        .setup
        .options
        .play;
    let round = &game.class_rounds()[0];
    let mut answers: Vec<_> = round
        .players()
        .map(|seat| (game.seat_name(round, seat), round.efforts[seat]))
        .collect();
    answers.sort_by(|a, b| a.1.total_cmp(&b.1));
    Ok(answers)
}

#[test]
fn the_reference_polls_are_read_or_asked_about() {
    for line in CASES.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text: &String = &case["text"].as_str().unwrap().nfc().collect();
        let expect = &case["expect"];
        let seen = preview(text).unwrap();
        assert!(
            seen.doubt.is_none() || expect["mayAsk"] == json!(true),
            "{}: {seen:?}",
            case["id"]
        );
        assert_eq!(
            played(text, Picks::default()).is_err(),
            seen.doubt.is_some()
        );
        let answers = played(
            text,
            Picks {
                effort: Some(seen.effort),
                ..Picks::default()
            },
        )
        .unwrap();
        let efforts = expect["efforts"].as_array().unwrap();
        assert_eq!(answers.len(), efforts.len(), "{}", case["id"]);
        for (name, effort) in answers {
            let place = efforts
                .iter()
                .position(|own| *own == json!(effort))
                .expect(line);
            assert!(
                expect["names"].is_null() || expect["names"][place] == json!(name),
                "{}: {name}",
                case["id"]
            );
        }
    }
}

#[test]
fn every_form_of_answer_gives_the_same_class() {
    for text in [
        "Alder Wood\t0.3\nElm\t0.25",
        "name;effort\nAlder Wood;0,3\nElm;25%",
        "Alder Wood,0,3\nElm,0,25",
        "name,effort\nAlder Wood,0,3\nElm,.25",
        "Alder Wood: 30 %\nElm 0,25",
        "Alder Wood, 3/10\r\n\r\nElm, ٠٫٢٥",
        "Timestamp,What is your name?,Your effort (0 to 1)\n2026-03-01 10:00,Alder  Wood,30%\n2026-03-01 10:01,Elm,\"0,25\"",
        "3/1/2026 10:00:01\tAlder Wood\t0.3\n3/1/2026 10:00:02\tElm\t0.25",
        "ID\tEmail\tName\tAnswer\n1\ta@b\tAlder Wood\t0.3\n2\tc@d\tElm\t0.25",
        "Week 3\n\nEffort,Student\n0.3,Alder Wood\n0.25,Elm",
        "Horodateur;Nom;Réponse\n13/03/2026 09:00;Alder Wood;0,3\n12/03/2026 10:00;Alder Wood;0,9\n12/03/2026 11:00;Elm;0,25",
        "Name,How much for your team?\nAlder Wood,0.3\nElm,0.25",
        "Name\tYour effort from 0 to 1\nAlder Wood\t0.3\nElm\t0.25",
        "Participant ID,Participant name,Your effort\n48211,Alder Wood,0.3\n48212,Elm,0.25",
        "Vorname;Nachname;Anstrengung\nAlder;Wood;0,3\nElm;;0,25",
        "Alder Wood\n10:01 AM\n0.3\n\nElm\n10:02 AM\n0.25",
        "10:01:02 From Alder Wood to Everyone:\n\t0.3\n10:01:03 From Fir to Everyone:\n\t0.1, no wait\n10:01:04 From Elm to Everyone:\n\t0.25",
        "Time,Name,Effort\n46376.43,Alder Wood,0.3\n46376.42,Alder Wood,0.9\n46376.41,Elm,0.25",
        "Time,Name,Effort\n1:05 PM,Alder Wood,0.3\n11:55 AM,Alder Wood,0.9\n12:10 PM,Elm,0.25",
        "Surname,First name,Points,Response 1\nWood,Alder,1,0.3\n,Elm,0,0.25",
        "[10:07 AM] Alder Wood\n0.3\n[10:08 AM] Elm\n0.25",
        "10:07:01\t From  Alder Wood : 0.3\n10:07:02\t From  Elm : 0.25",
        "Name,Effort\nAlder Wood,0.3\nName,Effort\nElm,0.25",
    ] {
        assert_eq!(
            played(text, Picks::default()),
            Ok(vec![("Elm".into(), 0.25), ("Alder Wood".into(), 0.3)]),
            "{text}"
        );
    }
}

#[test]
fn a_bare_list_is_played_anonymously() {
    for text in [
        "0.3\n0.3\n0.25",
        "Effort\n0,3\n0,3\n0,25",
        "Your effort (%)\n30\n30\n25",
    ] {
        assert_eq!(
            played(text, Picks::default()),
            Ok([0.25, 0.3, 0.3]
                .map(|effort| ("Anonymous".into(), effort))
                .into()),
            "{text}"
        );
    }
}

#[test]
fn a_doubtful_guess_waits_for_a_choice() {
    for text in [
        "Name,Effort\nAlder,30\nBirch,55\nCedar,1",
        "Name,Effort (0 to 1 or 30%)\nAlder,0.3\nBirch,0.55",
        "Name,Q1,Q2\nAlder,0.3,0.2\nBirch,0.55,0.1",
        "Response,Count\n0.3,12\n0.55,4",
        "Voter,Name,Effort\n1,Alder,lots\n2,Birch,some",
    ] {
        assert!(
            preview(text).unwrap().doubt.is_some() && played(text, Picks::default()).is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_bad_row_is_named_and_the_others_stay() {
    let text = "name,effort,cost\nAlder,lots,2\nBirch,0.5,3\nCedar,30,1\nElm,0.1,-1\nFir,,1";
    let notes = preview(text).unwrap().notes.join(" ");
    for part in [
        "Row 2 (\"Alder\")",
        "Row 4 (\"Cedar\")",
        "Row 5 (\"Elm\"): the cost",
        "Row 6 (\"Fir\") has no effort",
    ] {
        assert!(notes.contains(part), "{notes}");
    }
    assert_eq!(
        played(text, Picks::default()),
        Ok(vec![("Birch".into(), 0.5)])
    );
    assert!(
        preview("just some words")
            .unwrap_err()
            .message
            .contains("No row has an effort")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_paste_is_previewed_as_it_is_played(text in "(Name|Effort|%|team|é|a@b|10:07| |0|1|0\\.3|55|[,;:\t\n\n\"]){0,24}") {
        let can_play = preview(&text).is_ok_and(|seen| seen.doubt.is_none() && !seen.summary.starts_with("0 "));
        prop_assert_eq!(played(&text, Picks::default()).is_ok(), can_play);
    }
}
