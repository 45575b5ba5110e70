//! A class's game: polls, students, teams, pay, and names that stay out of links.

use luce_document::game::{
    Correction, Move, Picks, Saved, Saving, Screen, Source, class_csv, replay,
};
use luce_document::lesson::{Lesson, LessonMove, Moment, OWN, Step};
use luce_document::{
    Document, DocumentEdit, Edit, Opened, OptionsEdit, Refusal, ScenarioEdit, open_file,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LINK: &str = include_str!("../../../tests/saved/v1-class-link.txt").trim_ascii();
const NAMED_LINK: &str = include_str!("../../../tests/saved/v1-class-link-named.txt").trim_ascii();
const RESULTS: &str = include_str!("../../../tests/saved/v1-class-results.csv");

fn play(r#move: Move) -> Edit {
    OptionsEdit::Play { r#move }.into()
}

fn pairs() -> Document {
    Document::first_visit()
        .edited(DocumentEdit::Example {
            name: "A class in pairs".into(),
        })
        .unwrap()
}

fn poll(text: &str, picks: Picks) -> Edit {
    play(Move::Poll {
        text: text.into(),
        picks,
        seed: 7,
    })
}

fn after(document: &Document, text: &str) -> Document {
    document.edited(poll(text, Picks::default())).unwrap()
}

fn after_a_round() -> Document {
    after(&pairs(), "Pupil A\t0.3\nPupil B\t0.6")
}

/// The last round's names, efforts and sources, in the order of the names.
fn last_round(document: &Document) -> Vec<(String, f64, Source)> {
    let game = &document.setup.options.play;
    let round = game.class_rounds().last().unwrap();
    let seat = |seat: usize| {
        (
            game.seat_name(round, seat),
            round.efforts[seat],
            round.answers[seat],
        )
    };
    let mut seats: Vec<_> = round.players().map(seat).collect();
    seats.sort_by(|a, b| a.0.cmp(&b.0));
    seats
}

fn results(document: &Document) -> String {
    class_csv(&document.setup.options.play, false).unwrap()
}

fn shares_names(document: &Document) -> bool {
    Document::from_link(&document.link())
        .unwrap()
        .to_json()
        .to_lowercase()
        .contains("pupil")
}

#[test]
fn removing_an_agent_leaves_every_student_its_results() {
    let document = after_a_round();
    assert_eq!(
        results(
            &document
                .edited(ScenarioEdit::RemoveAgent { agent: 0 })
                .unwrap()
        ),
        results(&document)
    );
}

#[test]
fn names_reach_a_link_only_when_asked_for() {
    let pinned = after_a_round().edited(DocumentEdit::TogglePin).unwrap();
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
    let old_columns = |link: &str| -> String {
        let cut = |line: &str| line.split(',').take(8).collect::<Vec<&str>>().join(",") + "\r\n";
        results(&Document::from_link(link).unwrap())
            .lines()
            .map(cut)
            .collect()
    };
    assert_eq!(old_columns(NAMED_LINK), RESULTS);
    let numbered = RESULTS
        .replace("t A", "t 1")
        .replace("t B", "t 2")
        .replace("t C", "t 3")
        .replace("t D", "t 4");
    assert_eq!(old_columns(LINK), numbered);
}

#[test]
fn a_link_without_names_can_be_played_on() {
    let next = after(
        &Document::from_link(LINK).unwrap(),
        "Pupil A, 0.3\nPupil B, 0.4",
    );
    assert_eq!(last_round(&next).len(), 2);
}

#[test]
fn a_saved_game_opens_whole() {
    let game = after(
        &after_a_round(),
        "Name,Email,Effort\nPupil A,a@example.org,0.2",
    );
    let Ok(Opened::Document { document, .. }) =
        open_file(&Document::first_visit(), game.to_json().as_bytes(), None)
    else {
        panic!("not opened");
    };
    assert_eq!(*document, game);
}

fn corrected(game: &Document, student: usize, correction: Correction) -> Result<Document, Refusal> {
    game.edited(play(Move::Correct {
        student,
        correction,
    }))
}

fn names(game: &Document) -> Vec<String> {
    last_round(game).into_iter().map(|seat| seat.0).collect()
}

#[test]
fn a_misspelt_name_is_pointed_out_and_merged_for_good() {
    let first = after(
        &pairs(),
        "Name\tEffort\nO’Alder\t0.1\nBirché\t0.2\nCedar Wood\t0.3\nElm\t0.4",
    );
    let text = "Name\tEffort\no'alder \t0.5\nBIRCHÉ\t0.6\nCeder Wood\t0.7";
    let preview = first.setup.preview(text, &Picks::default()).unwrap();
    assert!(
        preview
            .details
            .concat()
            .contains("“Ceder Wood” may be “Cedar Wood”")
    );
    let second = after(&first, text);
    assert_eq!(names(&second), ["Birché", "Ceder Wood", "O’Alder"]);
    assert_eq!(second.setup.options.play.listed_students()[4].like, [2]);

    let merged = corrected(&second, 4, Correction::Merge { into: 2 }).unwrap();
    assert_eq!(results(&merged), results(&second).replace("Ceder", "Cedar"));
    let third = after(&merged, "Ceder Wood\t0.2\nElm\t0.1");
    assert_eq!(names(&third), ["Cedar Wood", "Elm"]);
    assert_eq!(Document::from_json(&third.to_json()).unwrap(), third);

    let are_one = Picks {
        undo_merges: Some(false),
        ..Picks::default()
    };
    let both_names = third
        .edited(poll("Ceder Wood\t0.8\nElm\t0.3\nCedar Wood\t0.9", are_one))
        .unwrap();
    assert_eq!(
        last_round(&both_names)[0],
        ("Cedar Wood".into(), 0.9, Source::Given)
    );
    assert_eq!(names(&both_names).len(), 2);
    let linked = Document::from_link(&third.link()).unwrap();
    assert_eq!(linked.setup.options.play.listed_students().len(), 4);

    let refusal = corrected(&third, 3, Correction::Merge { into: 2 }).unwrap_err();
    assert!(refusal.message.contains("round 1"));
}

#[test]
fn a_renamed_student_is_known_by_both_names() {
    let rename = |name: &str| {
        corrected(
            &after_a_round(),
            0,
            Correction::Rename { name: name.into() },
        )
    };
    let renamed = rename("Alder").unwrap();
    assert_eq!(
        results(&renamed),
        results(&after_a_round()).replace("Pupil A", "Alder")
    );
    assert_eq!(
        names(&after(&renamed, "Pupil A\t0.1\nElm\t0.2")),
        ["Alder", "Elm"]
    );
    assert!(rename("pupil b").is_err() && rename(" ").is_err());
}

#[test]
fn a_hidden_name_changes_no_result_and_stays_hidden_when_its_round_is_played_again() {
    let text = "Pupil A\t0.1\nJoke\t0.2";
    let game = after(&after_a_round(), text);
    let hidden = corrected(&game, 2, Correction::Hide { hidden: true }).unwrap();
    assert_eq!(results(&hidden), results(&game));

    let again = after(&hidden.edited(play(Move::TakeBack)).unwrap(), text);
    let shown = &again.setup.options.play;
    assert_eq!(shown.shown_seats(&shown.class_rounds()[1]).len(), 1);
    let with_names = again.edited(play(Move::ShareNames { on: true })).unwrap();
    let linked = Document::from_link(&with_names.link()).unwrap();
    assert!(!linked.to_json().contains("Joke") && linked.setup.options.play.pastes.is_empty());
}

#[test]
fn namesakes_are_told_apart_by_address() {
    let by_address = after(
        &pairs(),
        "Email,Name,Effort\na@example.org,Alder,0.1\nb@example.org,Alder,0.2\nc@example.org,Elm,0.3",
    );
    let swapped = after(
        &by_address,
        "Email,Name,Effort\nb@example.org,Alder,0.5\na@example.org,Alder,0.4\nc@example.org,Elm,0.6",
    );
    assert_eq!(
        last_round(&by_address)[1],
        ("Alder (2)".into(), 0.2, Source::Given)
    );
    assert_eq!(
        last_round(&swapped)[1],
        ("Alder (2)".into(), 0.5, Source::Given)
    );
}

#[test]
fn a_game_file_with_carried_efforts_has_the_results_that_it_had() {
    let file = include_bytes!("../../../tests/saved/v1-game.json");
    let Ok(Opened::Document { document, .. }) = open_file(&Document::first_visit(), file, None)
    else {
        panic!("not opened");
    };
    assert_eq!(
        results(&document),
        include_str!("../../../tests/saved/v1-game-results.csv")
    );
    assert_eq!(
        names(&after(&document, "Cedar,0.1\nÉlm,0.2")),
        ["Cedar", "Élm"]
    );
}

#[test]
fn teams_and_roles_come_from_their_columns() {
    let unlike = Document::first_visit()
        .edited(play(Move::WhoPlays { class: true }))
        .unwrap();
    let played = after(
        &unlike,
        "Name,Team,Role,Effort\nA,red,2,0.1\nB,blue,1,0.2\nC,Red,1,0.3\nD,blue,2,0.4\nE,green,2,0.5",
    );
    let round = &played.setup.options.play.class_rounds()[0];
    let stand_in = unlike.setup.equilibrium().unwrap().p[0];
    assert_eq!(round.efforts, [0.2, 0.4, stand_in, 0.5, 0.3, 0.1]);
    assert!(round.is_stand_in(2));
}

#[test]
fn each_pair_is_paid_by_its_contract_and_expects_what_enumeration_gives() {
    type Pay = fn(bool, bool) -> f64;
    let contracts: [(&str, Pay, f64); 3] = [
        ("piece-rate", |own, _| 0.5 * f64::from(own), 1.0 / 3.0),
        (
            "luce",
            |own, other| f64::from(own) / (1.0 + f64::from(other)),
            0.5,
        ),
        (
            "bonus-pool",
            |own, other| 0.5 * f64::from(own && other),
            0.0,
        ),
    ];
    for (kind, pay, equilibrium) in contracts {
        let document = pairs()
            .edited(ScenarioEdit::ContractKind { kind: kind.into() })
            .unwrap();
        let document = document
            .edited(play(Move::Rehearse {
                students: 41.0,
                seed: 3,
            }))
            .unwrap();
        let played = &replay(&document.setup.options.play).unwrap()[0];
        let efforts = &played.record.efforts;
        assert!(
            efforts.len() == 42 && (efforts[41] - equilibrium).abs() < 1e-9,
            "{kind}"
        );
        for (seat, own) in played.seats.iter().enumerate() {
            assert_eq!(
                own.pay,
                pay(own.succeeded, played.seats[seat ^ 1].succeeded),
                "{kind}"
            );
            let p = efforts[seat];
            let with = |other: usize| {
                p * (efforts[other] * pay(true, true) + (1.0 - efforts[other]) * pay(true, false))
            };
            let expected = (0..42)
                .filter(|&other| other != seat)
                .map(with)
                .sum::<f64>()
                / 41.0
                - 0.75 * p * p;
            assert!((own.expected - expected).abs() < 1e-12, "{kind}");
        }
    }
}

#[test]
fn a_round_taken_back_leaves_the_game_as_it_was() {
    let taken_back = after(&after_a_round(), "Pupil C\t0.9")
        .edited(play(Move::TakeBack))
        .unwrap();
    let screen = Screen::Round;
    let same_screen = taken_back.edited(play(Move::Screen { screen }));
    assert_eq!(same_screen.unwrap().link(), after_a_round().link());
    assert_eq!(taken_back.setup.options.play.students.len(), 2);
}

#[test]
fn a_game_is_saved_when_it_is_played_and_not_when_it_is_opened() {
    let first = after_a_round();
    let content = first.to_json();
    let is_rehearsal = false;
    let listed = ["damaged".to_owned(), content.clone()];
    let opened = Saved {
        opened: Some(&listed[1]),
        ..Saved::default()
    };
    assert_eq!(
        first.saving(Saved::default()),
        Saving::Add {
            content,
            is_rehearsal
        }
    );
    assert_eq!(first.saving(opened), Saving::Release);
    assert_eq!(
        first.saving(Saved {
            listed: &listed,
            ..opened
        }),
        Saving::Hold { index: 1 }
    );
}

#[test]
fn a_game_continues_only_its_own_earlier_rounds() {
    let saving = |game: &Document, held: &Document| {
        game.saving(Saved {
            held: Some(&held.to_json()),
            ..Saved::default()
        })
    };
    let replaced_by = |game: &Document, loses_round| Saving::Replace {
        content: game.to_json(),
        loses_round,
    };
    let first = after_a_round();
    let [second, other_second] = ["Pupil C\t0.9", "Pupil C\t0.1"].map(|text| after(&first, text));
    assert_eq!(saving(&second, &first), replaced_by(&second, false));
    assert_eq!(saving(&first, &second), replaced_by(&first, true));
    assert_eq!(saving(&second, &other_second), replaced_by(&second, true));
    let mut other_seed = second.clone();
    other_seed.setup.options.play.seed = Some(8);
    assert!(matches!(saving(&other_seed, &first), Saving::Add { .. }));

    let other_screen = first.edited(play(Move::Step { forward: true })).unwrap();
    let hidden = corrected(&first, 0, Correction::Hide { hidden: true }).unwrap();
    assert_eq!(saving(&other_screen, &first), Saving::Nothing);
    assert_eq!(saving(&hidden, &first), replaced_by(&hidden, false));
}

#[test]
fn a_saved_game_keeps_its_names_out_of_links() {
    let sharing = (after_a_round().edited(play(Move::ShareNames { on: true }))).unwrap();
    let Saving::Add { content, .. } = sharing.saving(Saved::default()) else {
        panic!("the game is new");
    };
    assert!(shares_names(&sharing) && !shares_names(&Document::from_json(&content).unwrap()));
}

/// Everything that a lecturer can do but tick the box.
fn act(document: &Document, action: u8) -> Document {
    let edit = match action {
        0..=2 => poll(
            "Name,Email,Team,Effort\nPupil A,pupil.a@example.org,Pupils,0.3\nPupil B,pupil.b@example.org,Pupils,0.6",
            Picks {
                growing: Some(false),
                ..Picks::default()
            },
        ),
        3 => DocumentEdit::TogglePin.into(),
        4 => play(Move::StartAgain),
        5 => play(Move::WhoPlays { class: false }),
        6 => play(Move::WhoPlays { class: true }),
        7 => play(Move::TakeBack),
        8 => play(Move::OneTeam {
            on: !document.setup.options.play.one_team,
        }),
        9 => ScenarioEdit::AddAgent.into(),
        10 => ScenarioEdit::RemoveAgent { agent: 0 }.into(),
        11 => play(Move::Rehearse {
            students: 3.0,
            seed: 1,
        }),
        12 => play(Move::MakeAlike),
        _ => {
            let mut lesson = Lesson::default();
            lesson.steps.push(Step::default());
            lesson.steps[0].capture(&document.setup, Moment::Start);
            let text = Some(lesson.write());
            DocumentEdit::Lesson {
                r#move: LessonMove::Open {
                    id: OWN.into(),
                    text,
                },
                kept: None,
            }
            .into()
        }
    };
    document.edited(edit).unwrap_or(document.clone())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_order_of_actions_puts_a_name_into_a_link(actions in prop::collection::vec(0..14_u8, 1..14)) {
        let mut document = pairs();
        for action in actions {
            document = act(&document, action);
            prop_assert!(!shares_names(&document));
            prop_assert_eq!(&Document::from_json(&document.to_json()).unwrap(), &document);
        }
    }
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

#[test]
fn a_link_cannot_tick_the_box_for_the_lecturer() {
    let game = after_a_round();
    let sent_back = Document::from_link(&game.link())
        .unwrap()
        .edited(play(Move::ShareNames { on: true }))
        .unwrap();
    let whole = (sent_back.with_saved_students(&[game.to_json()], Vec::new())).unwrap();
    assert_eq!(last_round(&whole), last_round(&game));
    assert!(!shares_names(&whole));
}

#[test]
fn an_id_for_each_response_makes_no_new_students() {
    let first = after(&pairs(), "ID,Name,Effort\nR_a1x,Alder,0.1\nR_b7k,Birch,0.2");
    assert_eq!(
        last_round(&after(
            &first,
            "ID,Name,Effort\nR_c3q,Alder,0.3\nR_d9z,Birch,0.4"
        ))
        .len(),
        2
    );
}

#[test]
fn an_address_alone_is_masked_for_the_room_and_whole_in_the_results() {
    let game = after(
        &pairs(),
        "alder.wood@example.org,0.1\nbirch@example.org,0.2",
    );
    assert_eq!(last_round(&game)[0].0, "al…od");
    assert!(results(&game).contains("alder.wood@example.org"));
}

#[test]
fn a_form_that_keeps_its_answers_plays_only_the_new_ones() {
    let old = "Timestamp,Effort\n3/4/2026 10:01:00,0.4\n3/4/2026 10:01:10,0.6";
    let second = after(
        &after(&pairs(), old),
        &format!("{old}\n3/4/2026 10:05:00,0.9"),
    );
    assert_eq!(
        last_round(&second),
        [("Anonymous".into(), 0.9, Source::Given)]
    );
}

const WITH_ADDRESSES: &str =
    "Name,Email,Effort\nCedar Wood,cw1@example.org,0.1\nElm,elm@example.org,0.2";

#[test]
fn students_with_different_addresses_are_not_suggested_as_one() {
    let first = after(&pairs(), WITH_ADDRESSES);
    let text = "Name,Email,Effort\nCeder Wood,cw2@example.org,0.3\nElm,elm@example.org,0.4";
    assert!(
        first
            .setup
            .preview(text, &Picks::default())
            .unwrap()
            .warnings
            .is_empty()
    );
    let listed = after(&first, text).setup.options.play.listed_students();
    assert!(listed.iter().all(|student| student.like.is_empty()));
    assert_eq!(listed[2].identities, ["cw2@example.org"]);
}

#[test]
fn a_mistaken_merge_drops_no_answer_and_can_be_undone() {
    let rounds = [
        "Name,Email,Effort\nCeder Wood,cw2@example.org,0.3\nElm,elm@example.org,0.4",
        "Name,Email,Effort\nCeder Wood,cw2@example.org,0.5\nElm,elm@example.org,0.6",
        "Name,Email,Effort\nCeder Wood,cw2@example.org,0.7\nCedar Wood,cw1@example.org,0.8",
    ];
    let second = after(&after(&pairs(), WITH_ADDRESSES), rounds[0]);
    let never_merged = after(&second, rounds[1]);
    let merged = after(
        &corrected(&second, 2, Correction::Merge { into: 0 }).unwrap(),
        rounds[1],
    );
    assert!(!results(&merged).contains("Ceder"));
    let shared = merged.edited(play(Move::ShareNames { on: true })).unwrap();
    assert!(
        !Document::from_link(&shared.link())
            .unwrap()
            .to_json()
            .contains("Ceder")
    );
    assert_eq!(
        corrected(&merged, 2, Correction::Separate).unwrap(),
        never_merged
    );

    // When both answer, the round waits.
    assert!(merged.edited(poll(rounds[2], Picks::default())).is_err());
    let with = |undo| {
        let picks = Picks {
            undo_merges: Some(undo),
            ..Picks::default()
        };
        merged.edited(poll(rounds[2], picks)).unwrap()
    };
    assert_eq!(
        results(&with(true)),
        results(&after(&never_merged, rounds[2]))
    );
    assert_eq!(
        last_round(&with(false)),
        [("Cedar Wood".into(), 0.8, Source::Given)]
    );
}

#[test]
fn the_results_have_addresses_only_on_request() {
    let game = after(&pairs(), WITH_ADDRESSES);
    assert!(!results(&game).contains('@'));
    let whole = class_csv(&game.setup.options.play, true).unwrap();
    assert!(whole.contains(",answer,email or ID\r\n"));
    let row = whole.lines().find(|row| row.contains("Elm")).unwrap();
    assert!(row.ends_with(",given,elm@example.org"));
}

#[test]
fn a_merged_name_does_not_take_in_another_address() {
    let second = after(
        &after(&pairs(), WITH_ADDRESSES),
        "Name,Effort\nCeder Wood,0.3\nElm,0.4",
    );
    let merged = corrected(&second, 2, Correction::Merge { into: 0 }).unwrap();
    let third = after(
        &merged,
        "Name,Email,Effort\nCeder Wood,other@example.org,0.5\nElm,elm@example.org,0.6",
    );
    assert_eq!(names(&third), ["Ceder Wood", "Elm"]);
}

#[test]
fn an_invalid_row_is_put_down_to_the_right_namesake() {
    let first = after(
        &pairs(),
        "Name,Email,Effort\nElm,a@example.org,0.1\nElm,b@example.org,0.2\nFir,f@example.org,0.1",
    );
    let text =
        "Name,Email,Effort\nElm,a@example.org,0.3\nElm,b@example.org,lots\nFir,f@example.org,0.1";
    let warnings = first
        .setup
        .preview(text, &Picks::default())
        .unwrap()
        .warnings;
    assert_eq!(warnings, ["1 row is not valid. Not playing: Elm (2)."]);
}

#[test]
fn a_namesake_without_an_address_replaces_nobodys_answer() {
    let first = after(
        &pairs(),
        "Name,Email,Effort\nElm,aa11@example.org,0.1\nElm,bb22@example.org,0.2\nFir,f@example.org,0.1",
    );
    let hints = first.setup.options.play.namesake_hints();
    assert_eq!(
        Vec::from_iter(hints),
        [(0, "a…1".into()), (1, "b…2".into())]
    );
    let second = after(
        &first,
        "Name,Email,Effort\nElm,aa11@example.org,0.3\nElm,,0.9\nFir,f@example.org,0.2",
    );
    assert_eq!(names(&second), ["Elm", "Elm (3)", "Fir"]);
    assert_eq!(last_round(&second)[0].1, 0.3);
}

#[test]
fn two_namesakes_without_addresses_are_asked_about_and_can_be_merged_either_way() {
    let first = after(
        &pairs(),
        "Name,Email,Effort\nElm,a@example.org,0.1\nElm,b@example.org,0.2\nFir,f@example.org,0.1",
    );
    let text = "Name,Email,Effort\nElm,,0.3\nElm,,0.4\nFir,f@example.org,0.5";
    assert!(first.edited(poll(text, Picks::default())).is_err());
    let with = |choice| {
        let picks = Picks {
            are_namesakes: Some(choice),
            ..Picks::default()
        };
        first.edited(poll(text, picks)).unwrap()
    };
    let efforts =
        |document: &Document| Vec::from_iter(last_round(document).into_iter().map(|seat| seat.1));
    assert_eq!(efforts(&with(false)), [0.4, 0.5]);
    assert_eq!(efforts(&with(true)), [0.3, 0.4, 0.5]);
    let listed = with(true).setup.options.play.listed_students();
    assert_eq!([&listed[3].like, &listed[4].like], [&[0, 1]; 2]);

    // Nothing says whose these are, so in a later round they are new students' again.
    let picks = Picks {
        are_namesakes: Some(true),
        ..Picks::default()
    };
    let again = with(true).edited(poll("Name,Email,Effort\nElm,,0.7\nElm,,0.6", picks));
    assert_eq!(names(&again.unwrap()), ["Elm (5)", "Elm (6)"]);

    // The merged "Elm (3)" keeps its number, so the next namesake gets another.
    let merged = corrected(&with(false), 3, Correction::Merge { into: 0 }).unwrap();
    let third = after(
        &merged,
        "Name,Email,Effort\nElm,c@example.org,0.6\nFir,f@example.org,0.7",
    );
    assert_eq!(names(&third), ["Elm (4)", "Fir"]);
}
