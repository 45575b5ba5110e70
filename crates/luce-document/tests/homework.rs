//! The text that a student hands in, and the responses on the way to it.

use luce_document::lesson::{Card, LessonMove, OWN, card, listed, meter};
use luce_document::{Document, DocumentEdit, ScenarioEdit};

const LESSON: &str = include_str!("../../../tests/saved/v1-homework-lesson.txt");

/// A student's page, with the marks that their browser keeps.
#[derive(Clone)]
struct Student {
    document: Document,
    kept: String,
}

impl Student {
    fn with(lines: &str) -> Self {
        let mut student = Self {
            document: Document::first_visit(),
            kept: String::new(),
        };
        student.open(&format!(
            "Luce lesson 1\nStep: One\nCosts: North = 2, South = 3\n{lines}\nEnd"
        ));
        student
    }

    fn at(link: &str) -> Self {
        Self {
            document: Document::from_link(link).unwrap(),
            kept: String::new(),
        }
    }

    fn open(&mut self, text: &str) -> &mut Self {
        self.does(LessonMove::Open {
            id: OWN.into(),
            text: Some(text.into()),
        })
    }

    fn reopen(&mut self) -> &mut Self {
        let text = self.document.lesson.clone().unwrap().text.unwrap();
        self.open(&text)
    }

    fn does(&mut self, r#move: LessonMove) -> &mut Self {
        let kept = Some(self.kept.clone());
        self.document = self
            .document
            .edited(DocumentEdit::Lesson { r#move, kept })
            .unwrap();
        let marks = self
            .document
            .lesson
            .clone()
            .unwrap()
            .marks_to_keep(&self.kept);
        self.kept = serde_json::to_string(&marks).unwrap();
        self
    }

    fn types(&mut self, quantity: &str, agent: usize, number: f64) -> &mut Self {
        let edit = ScenarioEdit::Number {
            quantity: quantity.into(),
            agent,
            number,
        };
        self.document = self.document.edited(edit).unwrap();
        self.does(LessonMove::NoticeAttempt)
            .does(LessonMove::NoticeTask)
    }

    fn card(&self) -> Card {
        card(self.document.lesson.as_ref().unwrap(), &self.document.setup).unwrap()
    }

    fn remark(&self) -> String {
        self.card()
            .remark
            .into_iter()
            .flatten()
            .map(|span| span.text)
            .collect()
    }

    fn is_done(&self) -> bool {
        self.document.lesson.as_ref().unwrap().revealed
    }

    fn record(&self) -> String {
        let mut student = self.clone();
        loop {
            if let Some(record) = student.does(LessonMove::Onward).card().record {
                return record;
            }
        }
    }
}

const LEVEL: &str = "Task: Level them.\nTolerance: 0.05\nHint: Try 2.\nThen set: cost 2 = 2\nRecord: I chose {cost2 after:2}.";

#[test]
fn a_wrong_answer_gets_a_response_and_is_what_is_handed_in() {
    let mut student = Student::with(LEVEL);
    assert_eq!(
        student.types("cost", 1, 1.5).remark(),
        "Not yet: South’s cost of 1.5 is too low."
    );
    assert_eq!(
        student.types("cost", 1, 2.1).remark(),
        "Not yet: South’s cost of 2.1 is too high."
    );
    let end = "asked for the answer\n   My answer: South’s cost 2.1\n   I chose 2.10.";
    assert!(student.record().ends_with(end), "{}", student.record());
    // The page's own move is not the student's answer.
    student.does(LessonMove::Help).does(LessonMove::Help);
    student
        .does(LessonMove::NoticeAttempt)
        .does(LessonMove::NoticeTask);
    assert!(
        student
            .record()
            .ends_with("with hints\n   My answer: South’s cost 2.1\n   I chose 2.10.")
    );
}

#[test]
fn giving_up_hands_in_no_number_and_a_later_answer_says_so() {
    let mut student = Student::with(LEVEL);
    assert!(
        student
            .record()
            .ends_with("not done before I asked for the answer")
    );
    student
        .does(LessonMove::Onward)
        .reopen()
        .types("cost", 1, 2.0);
    let end = "done, after seeing the answer\n   My later answer, when I had seen the right one: South’s cost 2\n   I chose 2.00. (I did this after asking for the answer.)";
    assert!(student.record().ends_with(end), "{}", student.record());
}

#[test]
fn credit_outlasts_undoing_reopening_and_a_worse_second_try() {
    let mut student = Student::with(&format!(
        "Question: Who?\nRight: North\nChoice: South\n{LEVEL}"
    ));
    let start = student.document.clone();
    let earned = student
        .does(LessonMove::Guess { choice: 0 })
        .types("cost", 1, 2.01)
        .record();
    assert!(
        earned.contains("North (right)\n") && earned.contains("My task: done\n"),
        "{earned}"
    );
    student.document = start;
    assert_eq!(student.record(), earned);
    student
        .reopen()
        .does(LessonMove::Guess { choice: 1 })
        .does(LessonMove::Help);
    assert_eq!(student.types("cost", 1, 9.0).record(), earned);
    assert_eq!(student.types("cost", 1, 2.0).record(), earned);
    student.kept = "[{\"own\": 7".into();
    assert!(student.reopen().record().contains("My guess: none"));
}

#[test]
fn a_condition_with_one_number_is_met_near_that_number_only() {
    let mut student =
        Student::with("Task: Go.\nGoal: {p2:2} = 0.4\nTolerance: 0.02\nThen set: cost 2 = 2");
    assert_eq!(
        student.types("cost", 1, 1.0).remark(),
        "Not yet: your score of 0.86 is too high."
    );
    let place = student.document.lesson.clone().unwrap();
    assert!(!meter(&place, &student.document.setup).unwrap().is_reached);
    assert!(student.types("cost", 1, 2.05).is_done());
    // The effort is 0.2 at the cost 3.875, and the page shows four decimals.
    let mut student = Student::with("Task: Go.\nDone: {p2} = 0.2\nThen set: cost 2 = 3.875");
    assert!(!student.types("cost", 1, 3.88).is_done());
    assert!(student.types("cost", 1, 3.8755).is_done());
}

#[test]
fn our_tasks_refuse_a_wild_overshoot_unless_they_ask_for_at_least_so_much() {
    let one_sided = ["argument 2", "argument 4", "groups 2", "split 3"];
    let mut tried = 0;
    for id in listed()
        .into_iter()
        .map(|lesson| lesson.id)
        .filter(|&id| id != "challenge")
    {
        let lesson = Student::at(&format!("#lesson={id}"))
            .document
            .lesson
            .unwrap()
            .lesson()
            .unwrap();
        for step in 1..=lesson.steps.len() {
            let mut student = Student::at(&format!("#lesson={id}&step={step}"));
            let screens = student.document.lesson.as_ref().unwrap().screens().unwrap();
            let [(quantity, aim)] = screens.aims()[..] else {
                continue;
            };
            let start = |agent: usize| screens.before.scenario.get(quantity, agent);
            let agent = (0..3)
                .find(|&agent| start(agent) != screens.after.scenario.get(quantity, agent))
                .unwrap();
            if quantity == "tier" || one_sided.contains(&format!("{id} {step}").as_str()) {
                continue;
            }
            let far = if Some(aim) > start(agent) {
                (4.0 * aim).min(if quantity == "share" { 0.8 } else { 1e9 })
            } else {
                aim / 4.0
            };
            assert!(
                !student.types(quantity, agent, far).is_done(),
                "{id} {step}"
            );
            assert_ne!(student.remark(), "", "{id} {step}");
            assert!(student.types(quantity, agent, aim).is_done(), "{id} {step}");
            tried += 1;
        }
    }
    assert!(tried >= 15, "{tried}");
}

#[test]
fn saved_homework_keeps_its_record() {
    let mut student =
        Student::at(include_str!("../../../tests/saved/v1-homework-link.txt").trim_ascii());
    let record = include_str!("../../../tests/saved/v1-homework-record.txt").trim_ascii();
    assert_eq!(student.card().record.unwrap(), record);
    student.does(LessonMove::Back).open(LESSON);
    assert!(
        student
            .record()
            .contains("done, with hints\n   I chose the cost 2.020.")
    );
    let answers =
        Student::at(include_str!("../../../tests/saved/v1-answers-link.txt").trim_ascii());
    assert!(answers.card().record.unwrap().contains(
        "My answer: South’s cost 2.1\n   My later answer, when I had seen the right one: South’s cost 2\n"
    ));
}

#[test]
fn one_students_link_takes_nothing_from_anothers() {
    let (mut first, mut second) = (Student::with(LEVEL), Student::with(LEVEL));
    first.types("cost", 1, 2.0);
    let own = second
        .types("cost", 1, 2.5)
        .does(LessonMove::Onward)
        .record();
    second.kept = first.kept;
    assert_eq!(second.record(), own);
}
