//! A class's answers, as polls, forms and chats give them.

use luce_document::game::{Move, Picks, Preview};
use luce_document::{Document, OptionsEdit, Refusal};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

const POLL_CASES: &str = include_str!("../../../tests/reference/poll-cases.jsonl");
const ROUND_CASES: &str = include_str!("../../../tests/reference/round-cases.jsonl");

fn play(game: &Document, text: &str, picks: Picks) -> Result<Document, Refusal> {
    let (text, seed) = (text.into(), 1);
    let r#move = Move::Poll { text, picks, seed };
    game.edited(OptionsEdit::Play { r#move })
}

/// A game in which each of these pastes has been played.
fn after(pastes: &[&str]) -> Document {
    (pastes.iter()).fold(Document::first_visit(), |game, text| {
        play(&game, text, Picks::default()).unwrap()
    })
}

fn preview_in(game: &Document, text: &str) -> Preview {
    game.setup.preview(text, &Picks::default()).unwrap()
}

fn preview(text: &str) -> Result<Preview, Refusal> {
    after(&[]).setup.preview(text, &Picks::default())
}

/// The last round's names and efforts, by effort.
fn last_round(game: &Document) -> Vec<(String, f64)> {
    let game = &game.setup.options.play;
    let round = game.class_rounds().last().unwrap();
    let mut answers: Vec<_> = round
        .players()
        .map(|seat| (game.seat_name(round, seat), round.efforts[seat]))
        .collect();
    answers.sort_by(|a, b| a.1.total_cmp(&b.1));
    answers
}

fn efforts(game: &Document) -> Vec<f64> {
    last_round(game).iter().map(|answer| answer.1).collect()
}

fn played(text: &str, picks: Picks) -> Result<Vec<(String, f64)>, Refusal> {
    play(&after(&[]), text, picks).map(|game| last_round(&game))
}

/// The picks that result from answering the preview's open question with the entry that starts like this.
fn answering(preview: &Preview, start: &str) -> Picks {
    let asked = preview.choices.iter().find(|menu| menu.question.is_some());
    let mut entries = asked.expect("nothing was asked").entries.iter();
    let entry = entries.find(|entry| entry.text.starts_with(start));
    entry.expect(start).picks.clone()
}

/// What a lecturer who can see the paste would answer, in each case that asks.
fn right_answer(case: &str) -> &'static str {
    match case {
        "two-rounds" => "Effort round 2",
        "correction-local-clock" => "At the bottom",
        "month-in-words" => "At the top",
        "a-row-for-each-question" => "Your effort?",
        "chat-in-another-language" => "“a”",
        _ => panic!("{case} should not ask"),
    }
}

#[test]
fn the_reference_polls_are_read_or_asked_about() {
    for line in POLL_CASES.lines().chain(ROUND_CASES.lines()) {
        let case: Value = serde_json::from_str(line).unwrap();
        let (id, expect) = (case["id"].as_str().unwrap(), &case["expect"]);
        let text: &String = &case["text"].as_str().unwrap().nfc().collect();
        let earlier = case["earlier"].as_array().into_iter().flatten();
        let game = after(&earlier.flat_map(Value::as_str).collect::<Vec<&str>>());

        let seen = preview_in(&game, text);
        let mut picks = Picks::default();
        if seen.obstacle.is_some() {
            assert_eq!(expect["mayAsk"], json!(true), "{id}: {seen:?}");
            assert!(play(&game, text, picks).is_err(), "{id}");
            picks = answering(&seen, right_answer(id));
        }
        let answers = last_round(&play(&game, text, picks).unwrap());
        let efforts = expect["efforts"].as_array().unwrap();
        assert_eq!(answers.len(), efforts.len(), "{id}: {answers:?}");
        for (name, effort) in answers {
            let place = efforts.iter().position(|own| *own == json!(effort));
            let names = &expect["names"];
            assert!(
                place.is_some_and(|place| names.is_null() || names[place] == json!(name)),
                "{id}: {name} {effort}"
            );
        }
    }
}

const SHEET: &str = "Name\tEffort\nAlder\t0.9\nBirch\t0.8\nCedar\t0.7";

#[test]
fn a_growing_sheet_says_so_and_can_be_overruled() {
    let (game, text) = (after(&[SHEET]), format!("{SHEET}\nAlder\t0.3"));
    let seen = preview_in(&game, &text);
    assert_eq!(
        seen.summary,
        "1 student answered, with a mean effort of 0.300, and 2 did not. This is a growing sheet, so 3 old rows are skipped."
    );
    let fresh = Picks {
        growing: Some(false),
        ..Picks::default()
    };
    assert_eq!(
        efforts(&play(&game, &text, fresh).unwrap()),
        [0.3, 0.7, 0.8]
    );
}

#[test]
fn the_same_paste_is_not_played_twice() {
    let refusal = play(&after(&[SHEET]), SHEET, Picks::default()).unwrap_err();
    assert!(refusal.message.contains("no new rows"));
}

#[test]
fn a_sheet_that_was_edited_or_reformatted_is_never_played_in_silence() {
    let game = after(&[SHEET]);
    let edited = "Name\tEffort\nAlder\t0.9\nCedar\t0.7\nAlder\t0.3\nBirch\t0.2";
    let picks = answering(&preview_in(&game, edited), "Growing");
    assert_eq!(efforts(&play(&game, edited, picks).unwrap()), [0.2, 0.3]);

    let more_decimals = "Name\tEffort\nALDER\t0.90\nBirch\t0,80\nCedar\t70%\nAlder\t0.3";
    assert_eq!(efforts(&after(&[SHEET, more_decimals])), [0.3]);

    let timed = "10:00:01\tAlder\t0.9\n10:00:02\tBrich\t0.8";
    let (game, respelt) = (
        after(&[timed]),
        timed.replace("Brich", "Birch") + "\n10:05:00\tElm\t0.1",
    );
    let picks = answering(&preview_in(&game, &respelt), "Skip");
    let game = play(&game, &respelt, picks).unwrap();
    assert_eq!(efforts(&game), [0.1]);
    assert_eq!(
        preview_in(&game, &(respelt + "\n10:09:00\tElm\t0.2")).obstacle,
        None
    );

    let game = after(&["3/4/2026 10:00\t0.9\n3/4/2026 10:01\t0.8"]);
    let other_clock = "2026-03-04 10:00\t0.9\n2026-03-04 10:01\t0.8\n2026-03-04 10:05\t0.1";
    assert!(play(&game, other_clock, Picks::default()).is_err());
}

#[test]
fn two_rounds_that_were_taken_back_are_played_again_from_the_whole_sheet() {
    let second = format!("{SHEET}\nAlder\t0.3\nBirch\t0.2");
    let third = format!("{second}\nAlder\t0.1\nCedar\t0.4");
    let mut game = after(&[SHEET, &second, &third]);
    for _ in 0..2 {
        game = game
            .edited(OptionsEdit::Play {
                r#move: Move::TakeBack,
            })
            .unwrap();
    }
    for expected in [[0.2, 0.3], [0.1, 0.4]] {
        game = play(&game, &third, Picks::default()).unwrap();
        assert_eq!(efforts(&game), expected);
    }
}

#[test]
fn a_game_that_has_no_record_of_its_pastes_asks_about_a_longer_sheet() {
    let elsewhere = Document::from_link(&after(&[SHEET]).link()).unwrap();
    let grown = format!("{SHEET}\nAlder\t0.3\nBirch\t0.2");
    assert!(play(&elsewhere, &grown, Picks::default()).is_err());
}

#[test]
fn a_chats_message_never_becomes_a_name_or_another_kind_of_number() {
    for text in [
        "Alder Wood  10:01 AM\neffort: 0.3\nElm  10:02 AM\neffort: 0.25",
        "Alder Wood 10:01\n0.3\nElm 10:02\n0.25",
        "From Alder Wood to Everyone:\nesfuerzo: 0,3\nFrom Elm to Everyone:\nEsfuerzo: 0,25",
        "10:01 From Alder Wood to Everyone:\n0.3\nround: 1\n10:02 From Elm to Everyone:\n0.25",
    ] {
        let expected = vec![("Elm".into(), 0.25), ("Alder Wood".into(), 0.3)];
        assert_eq!(played(text, Picks::default()), Ok(expected), "{text}");
    }
    assert_eq!(
        efforts(&after(&["Alder\neffort: 0.3\nElm\neffort: 0.25"])),
        [0.25, 0.3]
    );
}

#[test]
fn the_chosen_question_and_scale_are_kept_only_where_they_fit() {
    let head = "Name,Question,Answer";
    let first = format!("{head}\nAlder,1,0.3\nAlder,2,0.6\nElm,1,0.2\nElm,2,0.7");
    let picks = answering(&preview(&first).unwrap(), "1");
    let game = play(&after(&[]), &first, picks).unwrap();
    let second = play(
        &game,
        &format!("{head}\nAlder,1,0.4\nElm,2,0.8"),
        Picks::default(),
    );
    assert_eq!(efforts(&second.unwrap()), [0.4]);

    let in_percent = "Alder,30\nElm,55";
    let picks = answering(&preview(in_percent).unwrap(), "Column 2, in percent");
    let game = play(&after(&[]), in_percent, picks).unwrap();
    let second = play(&game, "Alder,0.4\nElm,0.5", Picks::default());
    assert_eq!(efforts(&second.unwrap()), [0.4, 0.5]);
}

#[test]
fn old_rows_stay_old_after_a_round_in_which_only_new_rows_were_pasted() {
    let rows = [
        "10:00:01\tAlder\t0.9",
        "10:05:01\tBirch\t0.8",
        "10:09:01\tCedar\t0.7",
    ];
    assert_eq!(
        efforts(&after(&[rows[0], rows[1], &rows.join("\n")])),
        [0.7]
    );
}

#[test]
fn a_choice_is_asked_for_once() {
    let sheet = "Name,Q1,Q2\nAlder,30,0.2\nBirch,55,0.1";
    let first = Picks {
        effort_column: Some(1),
        in_percent: true,
        ..Picks::default()
    };
    let game = play(&after(&[]), sheet, first).unwrap();
    let next = play(
        &game,
        "Name,Q1,Q2\nAlder,1,0.4\nBirch,20,0.5",
        Picks::default(),
    );
    assert_eq!(efforts(&next.unwrap()), [0.01, 0.2]);
}

#[test]
fn a_timestamp_counts_only_if_its_order_is_certain() {
    for (first, second, is_first_later) in [
        ("2026-03-02T10:00:00Z", "2026-03-01T11:00:00Z", Some(true)),
        (
            "3/9/2026 9:00 AM GMT+1",
            "3/9/2026 1:00 PM GMT+1",
            Some(false),
        ),
        ("3/10/2026 9:00", "3/9/2026 10:00", Some(true)),
        ("3/4/2026 9:00", "4/3/2026 9:00", None),
        (
            "2/3/2026 12:59:00 p. m.",
            "2/3/2026 1:01:00 p. m.",
            Some(false),
        ),
        ("2026/3/2 下午12:59:00", "2026/3/2 下午1:01:00", None),
        ("10:00:00", "10:00:00", None),
    ] {
        let text = format!(
            "Time\tName\tEffort\n{first}\tAlder\t0.1\n{second}\tAlder\t0.2\n{second}\tElm\t0.9"
        );
        let read = played(&text, Picks::default()).ok();
        assert_eq!(
            read.map(|answers| answers[0].1 == 0.1),
            is_first_later,
            "{first}"
        );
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
            preview(text).unwrap().obstacle.is_some() && played(text, Picks::default()).is_err(),
            "{text}"
        );
    }
}

#[test]
fn a_bad_row_is_named_and_the_others_stay() {
    let text = "name,effort,cost\nAlder,lots,2\nBirch,0.5,3\nCedar,30,1\nElm,0.1,-1\nFir,,1";
    let seen = preview(text).unwrap();
    assert_eq!(seen.warnings, ["4 rows are not valid."]);
    let notes = seen.details.join(" ");
    for part in [
        "Row 2 (“Alder”)",
        "Row 4 (“Cedar”)",
        "Row 5 (“Elm”): the cost",
        "Row 6 (“Fir”) has no effort",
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
        let can_play = preview(&text).is_ok_and(|seen| seen.obstacle.is_none());
        prop_assert_eq!(played(&text, Picks::default()).is_ok(), can_play);
    }

    /// Each round is a list of pairs of a student and an effort in tenths, in the order in which they were sent.
    #[test]
    fn a_growing_sheet_plays_each_students_last_new_answer(
        rounds in prop::collection::vec(prop::collection::vec((0..4_usize, 1..4_u8), 2..6), 1..5),
        has_times: bool,
    ) {
        let mut sheet = format!("{}Name\tEffort", if has_times { "Time\t" } else { "" });
        let mut game = after(&[]);
        for (round, answers) in rounds.iter().enumerate() {
            let mut sent = std::collections::BTreeMap::new();
            // Everyone's answers in one name would read as a poll without names.
            for (second, &(student, tenths)) in [(4, 5)].iter().chain(answers).enumerate() {
                let name = ["Alder", "Birch", "Cedar", "Elm", "Fir"][student];
                let time = if has_times { format!("10:0{round}:0{second} 오후\t") } else { String::new() };
                sheet += &format!("\n{time}{name}\t0.{tenths}");
                sent.insert(name.to_owned(), f64::from(tenths) / 10.0);
            }
            let picks = Picks { newest_first: (round == 0).then_some(false), ..Picks::default() };
            game = play(&game, &sheet, picks).unwrap();
            prop_assert_eq!(std::collections::BTreeMap::from_iter(last_round(&game)), sent);
        }
    }
}

#[test]
fn the_room_is_told_only_of_invalid_rows_from_students_who_have_played() {
    let seen = preview_in(
        &after(&[SHEET]),
        "Name\tEffort\nAlder\tlots\nA joke\tha\nBirch\t0.2",
    );
    assert_eq!(seen.warnings, ["2 rows are not valid. Not playing: Alder."]);
}

#[test]
fn an_effort_may_have_its_name_in_front() {
    let wanted = [("Alder", 0.25), ("Birch", 0.35), ("Cedar", 0.45)]
        .map(|(name, effort)| (name.to_owned(), effort));
    for text in [
        "Name\tYour effort\nAlder\tp = 0.25\nBirch\tP=35%\nCedar\tmy effort is 0,45",
        "Name,Answer\nAlder,effort: 0.25\nBirch,p 0.35\nCedar,0.45",
        "Alder: p = 0.25\nBirch: effort=0.35\nCedar: 0.45",
        "Alder p = 0.25\nBirch effort = 0.35\nCedar 0.45",
        "Alder 10:01 AM\np = 0.25\nBirch 10:01 AM\n0.35\nCedar 10:02 AM\nEffort: 0.45",
    ] {
        assert_eq!(played(text, Picks::default()).unwrap(), wanted, "{text}");
    }
    let named_p = played("P: 0.25\nQ: 0.35", Picks::default()).unwrap();
    assert_eq!(named_p[0].0, "P");
}

/// A form's rows, one every `wait` seconds from this minute on.
fn rows_at(minute: usize, wait: usize, students: std::ops::Range<usize>, effort: f64) -> String {
    let row = |(k, student): (usize, usize)| {
        let seconds = 60 * minute + wait * k;
        format!(
            "3/4/2026 10:{:02}:{:02}\tTree {student}\t{effort}\n",
            seconds / 60,
            seconds % 60
        )
    };
    students.enumerate().map(row).collect()
}

#[test]
fn late_answers_are_pointed_out_by_time_or_by_order_and_can_be_left_out() {
    let first = format!("Timestamp\tName\tEffort\n{}", rows_at(0, 5, 0..12, 0.1));
    let (late, again, on_time) = (
        rows_at(1, 20, 12..15, 0.2),
        rows_at(4, 5, 0..13, 0.3),
        rows_at(4, 5, 0..15, 0.3),
    );
    let without_times = |sheet: &str| {
        sheet
            .lines()
            .map(|line| line.split_once('\t').unwrap().1)
            .collect::<Vec<&str>>()
            .join("\n")
    };
    let forms: [&dyn Fn(&str) -> String; 2] = [&str::to_owned, &without_times];
    for form in forms {
        let game = after(&[&form(&first)]);
        assert!(
            preview_in(&game, &form(&format!("{first}{on_time}")))
                .warnings
                .is_empty()
        );
        // Tree 12 answered late and then again, so only two late answers would count here.
        let sheet = form(&format!("{first}{late}{again}"));
        let seen = preview_in(&game, &sheet);
        assert!(
            seen.obstacle.is_none() && seen.warnings[0].contains("includes 2 answers"),
            "{seen:?}"
        );
        assert_eq!(
            efforts(&play(&game, &sheet, Picks::default()).unwrap()).len(),
            15
        );
        let menu = seen
            .choices
            .iter()
            .find(|menu| menu.stays_in_sight)
            .unwrap();
        let next = play(&game, &sheet, menu.entries[1].picks.clone()).unwrap();
        assert_eq!(efforts(&next), [0.3; 13]);
        // Rows that were left out do not come back in the round after.
        let third = form(&format!("{first}{late}{again}{}", rows_at(9, 5, 0..4, 0.4)));
        assert_eq!(
            efforts(&play(&next, &third, Picks::default()).unwrap()),
            [0.4; 4]
        );
    }
}

#[test]
fn chatter_and_unusual_names_are_not_taken_for_labelled_efforts() {
    let text = "Alder: 0.2\nChance: 0.35\nAlder: is the probability 0.9\nso you can just type something like p = 0.8";
    let wanted = [("Alder".to_owned(), 0.2), ("Chance".to_owned(), 0.35)];
    assert_eq!(played(text, Picks::default()).unwrap(), wanted);
}

#[test]
fn a_change_of_minute_is_no_break() {
    let rows = |time: &str, students: std::ops::Range<usize>| {
        students
            .map(|k| format!("{time}\tTree {k}\t0.3\n"))
            .collect::<String>()
    };
    let first = format!("Time\tName\tEffort\n{}", rows("10:01", 0..30));
    let sheet = format!("{first}{}{}", rows("10:05", 0..8), rows("10:06", 8..30));
    assert!(preview_in(&after(&[&first]), &sheet).warnings.is_empty());
}

#[test]
fn a_long_sheet_is_read_like_a_short_one() {
    for (separator, effort) in [("\t", "0.25"), (";", "0,25"), (",", "25%")] {
        let row = |k: usize| ["10:01:00", &format!("Tree {k}"), effort].join(separator) + "\n";
        let sheet =
            ["Time", "Name", "Effort\n"].join(separator) + &(0..1000).map(row).collect::<String>();
        let answers = played(&sheet, Picks::default()).unwrap();
        assert_eq!(answers.len(), 1000);
        assert!(
            answers
                .iter()
                .all(|(name, effort)| name.starts_with("Tree ") && *effort == 0.25)
        );
    }
}
