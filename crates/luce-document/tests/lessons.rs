//! The lesson format, its checks, and the numbers that a lesson quotes.

use luce_document::lesson::{
    Card, Lesson, LessonMove, LessonPlace, Moment, OWN, Step, card, check, listed,
};
use luce_document::{Control, Document, DocumentEdit, OptionsEdit, ScenarioEdit};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SAVED: &str = include_str!("../../../tests/saved/v1-lesson.txt");
const DRAFT: &str = include_str!("../../../tests/saved/v1-draft.json");

/// A lesson of one step, whose lines start at line 4.
fn lesson(lines: &str) -> String {
    format!("Luce lesson 1\nTitle: A test\nStep: One\n{lines}\nEnd\n")
}

fn moved(document: &Document, r#move: LessonMove) -> Document {
    document
        .edited(DocumentEdit::Lesson { r#move, kept: None })
        .unwrap()
}

fn opened(id: &str, text: Option<String>) -> Document {
    moved(
        &Document::first_visit(),
        LessonMove::Open {
            id: id.into(),
            text,
        },
    )
}

fn text_of(document: &Document) -> String {
    card_at(document)
        .text
        .iter()
        .flatten()
        .map(|span| span.text.as_str())
        .collect()
}

#[test]
fn a_slip_opens_with_a_notice_that_names_its_line_and_the_likely_word() {
    for (lines, words) in [
        ("Set: budget 2 = 3", "read as “budget”"),
        ("Set: cost 1 = 2 = 9", "second ="),
        ("Costs: 1,5, 2,5", "4 agents"),
        ("Controls: cost 2", "this figure is empty"),
        ("Goal: {p1} >= 0.1", "start already reaches"),
        (
            "Goal: {p1} >= 0.9\nThen set: cost 1 = 1.2",
            "does not reach this goal",
        ),
        ("Meter: {p1} so far", "only in a step that has a “Goal”"),
        ("Show: fronteir", "Did you mean “frontier”?"),
        (
            r#"Options: {"hidden": ["optimun"]}"#,
            "Did you mean “optimum”?",
        ),
    ] {
        let notices = check(&lesson(lines)).unwrap().notices;
        assert_eq!(notices.len(), 1, "{lines}");
        assert!(
            notices[0].starts_with("Step 1, line 4: ") && notices[0].contains(words),
            "{notices:?}"
        );
    }
}

#[test]
fn a_fault_is_refused_with_its_line_and_the_likely_word() {
    for (lines, words) in [
        (
            "Controls: all cots",
            "“cots” is not the name of a control. Did you mean “cost”?",
        ),
        ("Set: bugdet = 2", "Did you mean “budget”?"),
        ("Qeustion: Why?", "Did you mean “Question”?"),
        ("Keep text: perhaps", "must be “yes” or “no”"),
        ("Goal: {p1 change} >= 0.1", "cannot use “start”, “change”"),
        (
            "Hint: if {V} > 0 and {V} > 0 and {V} > 0 and {V} > 0 and {V} > 0 and {V} > 0: Oh.",
            "at most 5 conditions",
        ),
        ("Goal: p1 >= 0.5", "as in {p1:2} >= 0.5"),
        ("Goal: {p7} >= 0.5", "not among the 2"),
        ("Hint: if {kept} > 0 Try again.", "end them with a colon"),
        ("Remark: if {kpet} > 0: Oh.", "Did you mean “kept”?"),
        ("Why: monye", "must be one of tour, play"),
        ("Text: {scroe}", "Did you mean “score”?"),
    ] {
        let message = check(&lesson(lines)).unwrap_err().message;
        assert!(
            message.starts_with("Step 1, line 4: ") && message.contains(words),
            "{message}"
        );
    }
}

#[test]
fn the_control_for_all_agents_may_be_named_in_the_singular() {
    let [one, many] = ["all cost", "all costs"]
        .map(|name| opened(OWN, Some(lesson(&format!("Controls: {name}")))).setup);
    assert_eq!(one, many);
    assert!(
        one.options
            .shows_control(Control::from_key("cost.1").unwrap())
    );
}

#[test]
fn a_poor_contract_scores_less_under_a_negative_objective() {
    let score = |weights: &str| -> f64 {
        let agent = r#"{"cost":{"kind":"power","scale":2}}"#;
        let objective = r#"{"kind":"formula","formula":"ln(p1) + ln(p2)"}"#;
        let contract = format!(r#"{{"kind":"luce","weights":{weights}}}"#);
        let scenario = format!(
            r#"{{"budget":1,"agents":[{agent},{agent}],"contract":{contract},"objective":{objective}}}"#
        );
        text_of(&opened(
            OWN,
            Some(lesson(&format!("Scenario: {scenario}\nText: {{score}}"))),
        ))
        .parse()
        .unwrap()
    };
    assert_eq!(score("[1,1]"), 100.0);
    // With all the weight on one, the efforts are 1/2 and 1/4, against 2/5 each.
    let (value, best) = (0.125_f64.ln(), 0.16_f64.ln());
    assert!((score("[1e12,1]") - 100.0 * (1.0 - (best - value) / best.abs())).abs() < 1e-3);
}

#[test]
fn our_lessons_and_the_saved_ones_have_no_slips() {
    let ours = listed()
        .into_iter()
        .map(|lesson| lesson.id)
        .chain(["tour", "failure", "spending", "frontier", "three"])
        .map(|id| Lesson::clone(&LessonPlace::new(id, None, 1).lesson().unwrap()));
    for lesson in ours.chain([
        Lesson::parse(SAVED).unwrap(),
        serde_json::from_str(DRAFT).unwrap(),
    ]) {
        assert_eq!(
            check(&lesson.write()).unwrap().notices,
            [""; 0],
            "{}",
            lesson.title
        );
        assert_eq!(Lesson::parse(&lesson.write()), Ok(lesson));
    }
}

#[test]
fn a_captured_answer_can_return_to_a_default() {
    let usual = Document::first_visit()
        .edited(OptionsEdit::View {
            view: luce_document::View::Sweep,
        })
        .unwrap();
    let other = usual
        .edited(OptionsEdit::SweepOutcome {
            outcome: luce_document::Outcome::Value,
        })
        .unwrap();
    let mut step = Step::default();
    step.capture(&other.setup, Moment::Start);
    step.capture(&usual.setup, Moment::Answer);
    assert_eq!(step.visit(&other, Moment::Answer), Ok(usual));
}

#[test]
fn a_word_processors_quotes_and_spaces_change_nothing() {
    let prose = |line: &&str| line.starts_with("Text") || line.starts_with(' ');
    let typeset = |line: &str| {
        line.replace(' ', "\u{a0}")
            .replace("{\"", "{“")
            .replace('"', "”")
    };
    let lines: Vec<String> = SAVED
        .lines()
        .map(|line| {
            if prose(&line) {
                line.into()
            } else {
                typeset(line)
            }
        })
        .collect();
    let [plain, fancy] = [SAVED.into(), lines.join("\r\n")].map(|text| opened(OWN, Some(text)));
    assert_eq!(fancy.setup, plain.setup);
    assert_eq!(
        moved(&fancy, LessonMove::Onward).setup,
        moved(&plain, LessonMove::Onward).setup
    );
}

#[test]
fn back_undoes_each_move_onward() {
    let mut document = opened(OWN, Some(SAVED.into()));
    for _ in 0..4 {
        let next = moved(&document, LessonMove::Onward);
        let place = |own: &Document| {
            own.lesson
                .as_ref()
                .map(|place| (place.step, place.revealed))
        };
        assert_ne!(place(&next), place(&document));
        assert_eq!(place(&moved(&next, LessonMove::Back)), place(&document));
        document = next;
    }
    assert_eq!(text_of(&document), "That is all.");
}

fn card_at(document: &Document) -> Card {
    card(document.lesson.as_ref().unwrap(), &document.setup).unwrap()
}

#[test]
fn links_to_unlisted_lessons_keep_their_subjects_and_guesses() {
    for (link, heading) in [
        ("failure", "A consolation prize"),
        ("failure&step=2", "Paying less"),
        ("spending", "Money left on the table"),
        ("spending&step=2", "Using spare money"),
        ("frontier", "Weights"),
        ("frontier&step=2", "Priority"),
        ("frontier&step=3", "Three agents"),
        ("three", "Value and weight"),
        ("three&step=2", "A rival’s cost"),
    ] {
        let document = Document::from_link(&format!("#lesson={link}")).unwrap();
        assert_eq!(card_at(&document).heading, heading, "{link}");
    }
    let saved = include_str!("../../../tests/saved/v1-lesson-recap-link.txt");
    let record = card_at(&Document::from_link(saved.trim()).unwrap())
        .record
        .unwrap();
    let guesses: Vec<&str> = record
        .lines()
        .filter_map(|line| line.strip_prefix("   My guess: "))
        .collect();
    assert_eq!(
        guesses,
        [
            "It rises (right)",
            "Yes, its effort is 0 (the answer: No, it still works)",
            "To an edge (right)"
        ]
    );
}

#[test]
fn a_recap_gives_away_nothing_that_was_not_tried() {
    let recap = Document::from_link("#lesson=split&step=5").unwrap();
    assert!(!card_at(&recap).record.unwrap().contains("the answer"));
    let recap = Document::from_link("#lesson=challenge&step=3").unwrap();
    assert!(!recap.setup.visible().shows(luce_document::Layer::Optimum));
}

#[test]
fn lessons_with_one_title_are_remembered_apart() {
    let key = |lines: &str| opened(OWN, Some(lesson(lines))).lesson.unwrap().key();
    assert_ne!(key("Text: One."), key("Text: Two."));
}

fn set(document: &Document, quantity: &str, agent: usize, number: f64) -> Document {
    let quantity = quantity.into();
    document
        .edited(ScenarioEdit::Number {
            quantity,
            agent,
            number,
        })
        .unwrap()
}

fn explanation_of(document: &Document) -> String {
    let spans = card_at(document).explanation.into_iter().flatten();
    spans.map(|span| span.text).collect()
}

#[test]
fn a_link_from_before_the_story_keeps_its_efforts_and_guess_and_gets_todays_figure() {
    let saved = include_str!("../../../tests/saved/v1-lesson-step-link.txt");
    let document = Document::from_link(saved.trim()).unwrap();
    let setup = &document.setup;
    // The reader had moved agent 1's share to 0.45, with a budget of 1 and costs of 1.3 and 1.6.
    let p = setup.equilibrium().unwrap().p;
    assert!((p[0] - 0.45 / 1.3).abs() < 1e-12 && (p[1] - 0.2 / 1.6).abs() < 1e-12);
    assert_eq!(setup.scenario.budget, 100.0);
    assert_eq!(setup.scenario.agents[1].name.as_deref(), Some("Start-up"));
    assert_eq!(setup.options.lead, Some(luce_document::Layer::Needs));
    let card = card_at(&document);
    assert_eq!(card.choices[card.guess.unwrap()][0].text, "It doubles");
    assert_eq!(Document::from_link(&document.link()).unwrap(), document);
}

#[test]
fn an_explanation_quotes_the_readers_numbers_for_as_long_as_they_do_the_task() {
    let lines = "Costs: 4\nTask: Lower it.\nThen set: cost 1 = 2\nExplanation: {p1:2} {p1 after:2} {p1 answer:%}";
    let start = opened(OWN, Some(lesson(lines)));
    let overdone = moved(&set(&start, "cost", 0, 1.25), LessonMove::NoticeTask);
    assert_eq!(overdone.setup.scenario.get("cost", 0), Some(1.25));
    assert_eq!(explanation_of(&overdone), "0.25 0.80 50%");
    assert_eq!(
        explanation_of(&set(&overdone, "cost", 0, 1.6)),
        "0.25 0.63 50%"
    );
    assert_eq!(
        explanation_of(&set(&overdone, "cost", 0, 8.0)),
        "0.25 0.50 50%You have since changed the numbers, so the figure no longer shows this answer."
    );
}

#[test]
fn a_task_to_remove_the_reserve_is_done_only_once_it_is_gone() {
    let start = opened(
        OWN,
        Some(lesson(
            "Set: reserve = 1\nTask: Drop it.\nThen set: reserve = 0",
        )),
    );
    let is_noticed = |now: &Document| moved(now, LessonMove::NoticeTask).lesson.unwrap().revealed;
    assert!(!is_noticed(&start) && !is_noticed(&set(&start, "reserve", 0, 0.5)));
    assert!(is_noticed(&set(&start, "reserve", 0, 0.0)));
}

#[test]
fn a_list_may_follow_a_formula_whose_lines_start_with_a_minus() {
    let text = "Text: $$a\n  - b\n  - c$$\n  Remember:\n  - one\n  - two";
    let card = card_at(&opened(OWN, Some(lesson(text))));
    assert_eq!(card.text.len(), 3);
}

#[test]
fn without_controls_a_step_shows_those_that_its_task_changes() {
    let keys = [
        "budget", "cost.0", "cost.1", "weight.0", "contract", "priority", "target.0", "target.1",
    ];
    for (lines, wanted) in [
        ("Then set: cost 2 = 3", &["cost.1"][..]),
        (
            "Show: equilibrium\nThen set: cost = 3; budget = 2",
            &["budget", "cost.0", "cost.1"],
        ),
        ("Then set: contract = piece-rate", &["contract"]),
        ("Then set: tier 2 = 2", &["priority"]),
        (
            "View: target\nSet: target = 0.3\nThen set: target 2 = 0.2",
            &["target.1"],
        ),
        (
            "Show: equilibrium\nControls: budget\nThen set: cost 2 = 3",
            &["budget"],
        ),
        ("Done: {p2} >= 0.5\nThen set: cost 2 = 1.5", &["cost.1"]),
        ("Explanation: No control leads here.", &keys),
    ] {
        let start = opened(OWN, Some(lesson(&format!("Task: Do it.\n{lines}"))));
        for document in [moved(&start, LessonMove::Onward), start] {
            let is_on = |key: &&str| {
                (document.setup.options).shows_control(Control::from_key(key).unwrap())
            };
            assert_eq!(
                keys.into_iter().filter(is_on).collect::<Vec<_>>(),
                wanted,
                "{lines}"
            );
        }
    }
}

#[test]
fn a_task_shows_the_controls_for_numbers_that_only_its_answer_has() {
    for (lines, key) in [
        ("Then set: contract = piece-rate; share 2 = 0.3", "share.1"),
        ("Then set: agents = 3; cost 3 = 9", "cost.2"),
    ] {
        let start = opened(OWN, Some(lesson(&format!("Task: Do it.\n{lines}"))));
        let control = Control::from_key(key).unwrap();
        assert!(start.setup.options.shows_control(control), "{lines}");
    }
}

#[test]
fn a_guess_reveals_the_answer_only_where_nothing_else_is_left_to_do() {
    for (lines, is_revealed) in [
        ("Then set: cost 2 = 3", true),
        ("Task: Do it.\nThen set: cost 2 = 3", false),
        ("Done: {p2} >= 0.5", false),
        ("Record: got {p2 after}", false),
    ] {
        let step = format!("Question: Well?\nChoice: No\nRight: Yes\n{lines}");
        let guessed = moved(
            &opened(OWN, Some(lesson(&step))),
            LessonMove::Guess { choice: 0 },
        );
        assert_eq!(guessed.lesson.unwrap().revealed, is_revealed, "{lines}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_prose_survives_being_written_and_read(lines in prop::collection::vec("(End|Step: x|// y|[a-z:*]{1,6})", 1..5), gap in "\n|\n\n") {
        let mut lesson = Lesson::parse(SAVED).unwrap();
        lesson.recap = lines.join(&gap);
        prop_assert_eq!(Lesson::parse(&lesson.write()), Ok(lesson));
    }

    #[test]
    fn a_damaged_lesson_opens_or_names_a_line(at in 0..SAVED.chars().count(), cut in 0..6_usize, piece in "[:=,;{}$*\n 0-9a-z]{0,3}") {
        let text: String = SAVED.chars().take(at).chain(piece.chars()).chain(SAVED.chars().skip(at + cut)).collect();
        match check(&text) {
            Ok(_) => prop_assert_eq!(opened(OWN, Some(text)).lesson.unwrap().step, 1),
            Err(refusal) => prop_assert!(refusal.message.to_lowercase().contains("line "), "{refusal}"),
        }
    }
}

#[test]
fn a_new_link_whose_teams_have_no_names_keeps_its_amounts() {
    for listing in listed() {
        let mut document = opened(listing.id, None);
        for agent in &mut document.setup.scenario.agents {
            agent.name = None;
        }
        let reloaded = Document::from_link(&document.link()).unwrap();
        assert_eq!(reloaded.setup.scenario, document.setup.scenario);
    }
}

#[test]
fn with_a_tolerance_a_task_is_not_done_by_going_too_far() {
    for lines in [
        "Then set: cost 2 = 2\nTolerance: 0.05",
        "Then set: cost 2 = 2\nTolerance: 2.5%",
        "Done: {p2} = 0.4\nTolerance: 0.011",
    ] {
        let start = opened(
            OWN,
            Some(lesson(&format!("Costs: 2, 3\nTask: Find it.\n{lines}"))),
        );
        let is_done = |cost| {
            moved(&set(&start, "cost", 1, cost), LessonMove::NoticeTask)
                .lesson
                .unwrap()
                .revealed
        };
        assert_eq!(
            [2.2, 2.05, 1.96, 1.5].map(is_done),
            [false, true, true, false],
            "{lines}"
        );
    }
    let refusal = check(&lesson("Tolerance: near")).unwrap_err();
    assert!(refusal.message.starts_with("Step 1, line 4: a tolerance"));
}

#[test]
fn the_text_to_hand_in_has_every_step() {
    let task = "Costs: 2, 3\nTask: Lower the cost.\nThen set: cost 2 = 2";
    let text = lesson(&format!(
        "{task}\nStep: Two\n{task}\nStep: Three\nText: Goodbye."
    ));
    let mut document = moved(
        &set(&opened(OWN, Some(text)), "cost", 1, 2.0),
        LessonMove::NoticeTask,
    );
    for _ in 0..4 {
        document = moved(&document, LessonMove::Onward);
    }
    let reloaded = Document::from_link(&document.link()).unwrap();
    assert_eq!(
        card_at(&reloaded).record.unwrap(),
        "Luce Explorer: A test\n1. One\n   Lower the cost.\n   My task: done\n   My answer: agent 2’s cost 2\n\
         2. Two\n   Lower the cost.\n   My task: not done before I asked for the answer\n\
         3. Three\n   This step asks for nothing."
    );
}

#[test]
fn a_link_names_a_lesson_file_only_in_the_sites_own_folder() {
    let named = |name: &str| luce_document::lesson_file_in(&format!("#lesson={name}&step=2"));
    assert_eq!(named("Week_3-a.txt"), Ok(Some("Week_3-a.txt".into())));
    assert_eq!(named("split"), Ok(None));
    for name in [
        "../a.txt",
        "%2E%2E%2Fa.txt",
        "/a.txt",
        "//example.org/a.txt",
        "a\\b.txt",
        "data:a.txt",
        "a.html",
        ".txt",
    ] {
        assert!(named(name).is_err(), "{name}");
    }
}
