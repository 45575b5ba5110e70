//! Mending a class's records: mistyped addresses, dropped rows, late answers and namesakes.

use luce_document::game::{Correction, Move, Picks, Preview, class_csv};
use luce_document::{Document, DocumentEdit, OptionsEdit, Refusal};

fn pairs() -> Document {
    let name = "A class in pairs".into();
    Document::first_visit()
        .edited(DocumentEdit::Example { name })
        .unwrap()
}

fn moved(game: &Document, r#move: Move) -> Result<Document, Refusal> {
    game.edited(OptionsEdit::Play { r#move })
}

fn preview(game: &Document, text: &str) -> Preview {
    game.setup.preview(text, &Picks::default()).unwrap()
}

/// Plays a paste, with the entry of a menu that has these words, if any are given.
fn played(game: &Document, text: &str, entry: &str) -> Document {
    let mut entries = preview(game, text)
        .choices
        .into_iter()
        .flat_map(|menu| menu.entries);
    let picks = match entry {
        "" => Picks::default(),
        _ => {
            entries
                .find(|one| one.text.contains(entry))
                .expect(entry)
                .picks
        }
    };
    moved(
        game,
        Move::Poll {
            text: text.into(),
            picks,
            seed: 7,
        },
    )
    .unwrap()
}

fn corrected(game: &Document, student: usize, correction: Correction) -> Result<Document, Refusal> {
    moved(
        game,
        Move::Correct {
            student,
            correction,
        },
    )
}

fn rows(game: &Document) -> Vec<String> {
    class_csv(&game.setup.options.play, true)
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

fn names(game: &Document) -> Vec<String> {
    game.setup
        .options
        .play
        .listed_students()
        .into_iter()
        .map(|student| student.name)
        .collect()
}

const TWICE: &str = "Name,Email,Effort\nElm,elm.wood@exmaple.org,0.1\nFir,fir@example.org,0.2\nElm,elm.wood@example.org,0.3";

#[test]
fn a_mistyped_address_is_asked_about_before_the_round() {
    assert!(
        preview(&pairs(), TWICE)
            .obstacle
            .unwrap()
            .starts_with("Rows 2 and 4")
    );
    let one = played(&pairs(), TWICE, "are one student");
    assert_eq!(names(&one), ["Elm", "Fir"]);
    assert!(
        rows(&one)
            .iter()
            .any(|row| row.starts_with("1,Elm,0.3") && row.ends_with("elm.wood@example.org"))
    );
    let two = played(&pairs(), TWICE, "are two students");
    assert_eq!(names(&two), ["Elm", "Fir", "Elm (2)"]);
    assert_eq!(preview(&two, &TWICE.replace("0.", "0.0")).obstacle, None);
}

#[test]
fn a_dropped_row_changes_no_other_result_and_can_be_restored() {
    let game = played(&pairs(), TWICE, "are two students");
    let dropped = corrected(&game, 0, Correction::Drop { round: 0 }).unwrap();
    let changed: Vec<String> = rows(&dropped)
        .into_iter()
        .filter(|row| !rows(&game).contains(row))
        .collect();
    assert!(
        changed.len() == 1 && changed[0].contains("Dropped row,0.1"),
        "{changed:?}"
    );
    assert_eq!(
        rows(&Document::from_json(&dropped.to_json()).unwrap()),
        rows(&dropped)
    );
    assert_eq!(
        rows(&corrected(&dropped, 0, Correction::Restore { round: 0 }).unwrap()),
        rows(&game)
    );
    let merged = corrected(&dropped, 2, Correction::Merge { into: 1 });
    assert!(
        merged
            .unwrap_err()
            .message
            .contains("Drop one of the two rows")
    );
    let merged = corrected(&dropped, 0, Correction::Merge { into: 2 }).unwrap();
    assert!(corrected(&merged, 2, Correction::Restore { round: 0 }).is_err());
}

fn sheet(students: std::ops::Range<usize>, effort: f64) -> String {
    students
        .map(|k| format!("Tree {k},{}\n", effort + k as f64 / 128.0))
        .collect()
}

#[test]
fn a_late_answer_joins_its_own_round_and_changes_nobody_elses_result() {
    for on in [false, true] {
        let first = format!("Name,Effort\n{}", sheet(0..29, 0.125));
        let game = played(&moved(&pairs(), Move::OneTeam { on }).unwrap(), &first, "");
        let late = format!("{first}{}", sheet(29..31, 0.25));
        let alone = played(&game, &late, "Add them");
        assert_eq!(rows(&alone)[..rows(&game).len()], rows(&game));
        assert_eq!(
            rows(&alone)
                .iter()
                .filter(|row| row.starts_with("1,Tree") && row.contains(",late"))
                .count(),
            2
        );
        // It comes to the same if they are added with the next round, even if that is taken back and played again.
        let next = format!("{late}{}", sheet(0..31, 0.5));
        let together = played(&game, &next, "Add them");
        assert_eq!(rows(&together), rows(&played(&alone, &next, "")));
        assert_eq!(
            rows(&played(
                &moved(&together, Move::TakeBack).unwrap(),
                &next,
                ""
            )),
            rows(&together)
        );
        let by_link = Document::from_link(&game.link()).unwrap();
        assert_eq!(
            names(
                &by_link
                    .with_saved_students(&[alone.to_json()], Vec::new())
                    .unwrap()
            ),
            names(&game)
        );
    }
}

#[test]
fn namesakes_get_different_hints_or_can_be_told_apart_by_the_lecturer() {
    let text = "Name,Email,Effort\nElm,j.smith@maths.example,0.1\nElm,j.smith@econ.example,0.2";
    let hints = played(&pairs(), text, "")
        .setup
        .options
        .play
        .namesake_hints();
    assert_eq!(Vec::from_iter(hints.into_values()), ["j…th…ma", "j…th…ec"]);
    let text = "Name,Effort\nElm,0.1\nFir,0.2\nElm,0.3\nFir,0.4";
    assert!(
        preview(&pairs(), text)
            .warnings
            .concat()
            .contains("two students with one name")
    );
    assert_eq!(
        names(&played(&pairs(), text, "Rows 2 and 4 are different")),
        ["Elm", "Fir", "Elm (2)"]
    );
}

#[test]
fn a_later_spelling_counts_unless_the_lecturer_has_typed_the_name() {
    let with = |name: &str| {
        format!(
            "Name,Email,Effort\n{name},cw@example.org,0.1\nFir,fir@example.org,0.{}",
            name.len()
        )
    };
    let game = played(&pairs(), &with("Ceder Wod"), "");
    assert_eq!(
        names(&played(&game, &with("Cedar Wood"), ""))[0],
        "Cedar Wood"
    );
    assert_eq!(
        names(&played(&game, &with("Ceder Wod is great"), ""))[0],
        "Ceder Wod"
    );
    let renamed = corrected(
        &game,
        0,
        Correction::Rename {
            name: "Cedar Woods".into(),
        },
    )
    .unwrap();
    assert_eq!(
        names(&played(&renamed, &with("Cedar Wood"), ""))[0],
        "Cedar Woods"
    );
}

#[test]
fn saved_games_with_corrections_keep_their_results() {
    for (json, csv) in [
        (
            include_str!("../../../tests/saved/v1-corrected-game.json"),
            include_str!("../../../tests/saved/v1-corrected-game-results.csv"),
        ),
        (
            include_str!("../../../tests/saved/v1-late-game.json"),
            include_str!("../../../tests/saved/v1-late-game-results.csv"),
        ),
    ] {
        let game = Document::from_json(json).unwrap();
        assert_eq!(rows(&game), Vec::from_iter(csv.lines()));
        assert_eq!(game.to_json(), json.trim_ascii());
    }
}

#[test]
fn settling_a_mistyped_id_leaves_its_real_owner_alone() {
    let text = "Name,Student ID,Effort\nElm,20231235,0.1\nFir,20231235,0.2\nElm,20231234,0.3";
    assert_eq!(
        names(&played(&pairs(), text, "are one student")),
        ["Elm", "Fir"]
    );
}

#[test]
fn a_known_student_who_mistypes_later_is_asked_about() {
    let game = played(
        &pairs(),
        "Name,Email,Effort\nElm,elm.wood@example.org,0.1\nFir,fir@example.org,0.2",
        "",
    );
    let slip = "Name,Email,Effort\nElm,elm.wod@example.org,0.3\nFir,fir@example.org,0.4";
    assert!(
        preview(&game, slip)
            .obstacle
            .unwrap()
            .contains("has played before")
    );
    assert_eq!(
        names(&played(&game, slip, "are one student")),
        ["Elm", "Fir"]
    );
}
