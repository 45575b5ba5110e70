//! Links: saved ones open, written ones read back, and damaged ones get a clear refusal.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use luce_document::{Document, ScenarioEdit, View};
use miniz_oxide::deflate::compress_to_vec_zlib;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LINK: &str = include_str!("../../../tests/saved/v1-link.txt").trim_ascii();
const PLAY_LINK: &str = include_str!("../../../tests/saved/v1-play-link.txt").trim_ascii();
const CLASS_LINK: &str = include_str!("../../../tests/saved/v1-class-link-named.txt").trim_ascii();
const SCENARIO: &str = include_str!("../../../tests/saved/v1-scenario.json");

fn packed(text: impl AsRef<[u8]>) -> String {
    format!(
        "#v1={}",
        URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_ref(), 1))
    )
}

fn refusal(fragment: &str) -> String {
    Document::from_link(fragment).unwrap_err().message
}

/// The text with a few characters, or all the rest, replaced by a piece.
fn damaged(text: String) -> impl Strategy<Value = String> {
    let letters: Vec<char> = text.chars().collect();
    let cut = prop_oneof![0..4_usize, Just(letters.len())];
    (
        0..letters.len(),
        cut,
        r#".{0,3}|null|-|e999|\[\]|\{\}|%|"|0|9"#,
    )
        .prop_map(move |(at, cut, piece)| {
            let rest = letters.iter().skip(at + cut).copied();
            letters[..at]
                .iter()
                .copied()
                .chain(piece.chars())
                .chain(rest)
                .collect()
        })
}

fn damaged_links() -> impl Strategy<Value = String> {
    let json = |link: &str| Document::from_link(link).unwrap().to_json();
    prop_oneof![
        damaged(LINK.into()),
        damaged(format!("#scenario={SCENARIO}")),
        damaged(json(LINK)).prop_map(packed),
        damaged(json(CLASS_LINK)).prop_map(packed),
    ]
}

/// Whether a refusal says where the fault is: in a field, at a place in the JSON, or in how the link was copied.
fn is_clear(message: &str) -> bool {
    const FIELDS: [&str; 12] = [
        "version",
        "budget",
        "payPrice",
        "agents",
        "contract",
        "objective",
        "scenario",
        "options",
        "start",
        "example",
        "pinned",
        "lesson",
    ];
    const OF_WHOLE_LINK: [&str; 4] = [
        "Part of the link is missing",
        "The link was cut off",
        "It has no \"v1=\"",
        "The input must be an object",
    ];
    let names_field_and_reason =
        FIELDS.iter().any(|field| message.starts_with(field)) && message.split(' ').count() >= 3;
    let is_placed = names_field_and_reason
        || OF_WHOLE_LINK.iter().any(|start| message.starts_with(start))
        || message.contains(" is not a known key; here they are ")
        || message.contains("is not valid JSON") && message.contains(" at line ");
    is_placed && message.len() < 600
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_link_opens_whole_or_is_refused_clearly(link in damaged_links()) {
        match Document::from_link(&link) {
            Ok(document) => prop_assert_eq!(Document::from_json(&document.to_json()), Ok(document)),
            Err(refusal) => prop_assert!(is_clear(&refusal.message), "{refusal}"),
        }
    }
}

#[test]
fn saved_links_open_and_are_written_back_whole() {
    for link in [LINK, PLAY_LINK, CLASS_LINK] {
        let document = Document::from_link(link).unwrap();
        assert_eq!(Document::from_link(&document.link()), Ok(document));
    }
    let played = Document::from_link(PLAY_LINK).unwrap().setup.options;
    assert!(played.view == View::Play && played.play.rounds() > 0);
}

#[test]
fn a_link_ends_in_a_letter_or_a_digit_and_survives_a_sentence() {
    for number in (1..300).map(f64::from) {
        let edit = ScenarioEdit::Number {
            quantity: "cost".into(),
            agent: 0,
            number,
        };
        let document = Document::first_visit().edited(edit).unwrap();
        let link = document.link();
        assert!(
            link.ends_with(|c: char| c.is_ascii_alphanumeric()),
            "{link}"
        );
        assert_eq!(
            Document::from_link(&format!("{link}).%E2%80%9D")),
            Ok(document)
        );
    }
}

fn encoded(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

/// A name with every character that a link gives a meaning to.
const AWKWARD_NAME: &str = "R&D #1? a=b &amp; 100%25 {é}?view=risk";

fn scenario_named(name: &str) -> String {
    format!(r#"{{"budget":1,"agents":[{{"name":"{name}","cost":{{"kind":"power","scale":2}}}}]}}"#)
}

#[test]
fn every_form_of_link_opens_the_same_after_mail_has_changed_it() {
    let changes: [fn(&str) -> String; 12] = [
        |link| link.replace('&', "&amp;"),
        |link| link.replace('&', "&#038;"),
        |link| link.replace('&', "%26"),
        |link| format!("{link}?utm_source=mail&utm_campaign=%E9t%E9"),
        |link| format!("{link}?fbclid=abc"),
        |link| format!("{link})."),
        |link| format!("{link}.?utm_campaign=%22x%22"),
        |link| format!("{link}&from=https%3A%2F%2Fexample.org%3Fview%3Dall%26step%3D3"),
        |link| link.replace('&', "&amp%3B"),
        |link| format!("{link}&from=https://example.org/page?step=1"),
        |link| format!("{link}/"),
        encoded,
    ];
    let scenario = format!("scenario={}", encoded(&scenario_named(AWKWARD_NAME)));
    let links = [
        "lesson=split".to_owned(),
        "lesson=split&step=2&mode=present".to_owned(),
        "view=design&mode=embed".to_owned(),
        format!("{}&view=risk&end", &LINK[1..]),
        format!("{scenario}&view=design"),
        format!("view=design&{scenario}"),
        scenario,
    ];
    for link in links {
        let meant = Document::from_link(&link).unwrap();
        assert_ne!(meant, Document::first_visit());
        for change in changes {
            let once = change(&link);
            let twice = [encoded(&change(&link)), change(&encoded(&link))];
            for changed in [&once, &twice[0], &twice[1]] {
                let opened = Document::from_link(&format!("#{changed}"));
                assert_eq!(opened.as_ref(), Ok(&meant), "{changed}");
            }
        }
    }
    for only_tracking in ["#?fbclid=abc", "#utm_source=mail"] {
        assert_eq!(
            Document::from_link(only_tracking),
            Ok(Document::first_visit())
        );
    }
}

#[test]
fn a_name_in_a_scenario_link_arrives_unchanged() {
    let name_in = |json: String| {
        let document = Document::from_link(&format!("#scenario={json}")).unwrap();
        document.setup.scenario.agents[0].name.clone()
    };
    let typed_by_hand = "Who? #1";
    assert_eq!(
        [
            name_in(encoded(&scenario_named(AWKWARD_NAME))),
            name_in(scenario_named(typed_by_hand)),
            // A browser encodes the quotation marks of such a link, and nothing else.
            name_in(scenario_named(typed_by_hand).replace('"', "%22"))
        ],
        [AWKWARD_NAME, typed_by_hand, typed_by_hand].map(|name| Some(name.to_owned()))
    );
}

#[test]
fn what_is_too_large_or_too_new_is_refused_by_name() {
    let crowd = vec![r#"{"cost":{"kind":"power","scale":2}}"#; 10_001].join(",");
    assert!(refusal(&packed(vec![b' '; 17_000_000])).contains("16 MB"));
    assert!(refusal(&packed(format!("[{}{{}}]", "{},".repeat(1_000_000)))).contains("10,000"));
    assert!(
        refusal(&packed(format!(
            r#"{{"scenario":{{"budget":1,"agents":[{crowd}]}}}}"#
        )))
        .contains("10,000")
    );
    assert!(refusal("#v2=abc").contains("later release"));
}
