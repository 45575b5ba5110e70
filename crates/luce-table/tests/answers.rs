//! A class's answers, as polls, forms and chats give them.

use luce_table::read_answers;

fn read(text: &str) -> (Vec<(String, f64)>, String) {
    let found = read_answers(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
    (
        found
            .answers
            .into_iter()
            .map(|answer| (answer.name, answer.effort))
            .collect(),
        found.notices.join(" "),
    )
}

#[test]
fn every_form_of_answer_gives_the_same_class() {
    for text in [
        "Ada Lee\t0.3\nBo\t0.25",
        "name;effort\nAda Lee;0,3\nBo;25%",
        "Ada Lee,0,3\nBo,0,25",
        "name,effort\nAda Lee,0,3\nBo,.25",
        "Ada Lee: 30 %\nBo 0,25",
        "Timestamp,What is your name?,Your effort (0 to 1)\n2026-03-01 10:00,Ada  Lee,30%\n2026-03-01 10:01,Bo,\"0,25\"",
        "3/1/2026 10:00:01\tAda Lee\t0.3\n3/1/2026 10:00:02\tBo\t0.25",
        "ID\tEmail\tName\tAnswer\n1\ta@b\tAda Lee\t0.3\n2\tc@d\tBo\t0.25",
        "Week 3\n\nEffort,Student\n0.3,Ada Lee\n0.25,Bo",
    ] {
        assert_eq!(
            read(text),
            (
                vec![("Ada Lee".into(), 0.3), ("Bo".into(), 0.25)],
                String::new()
            ),
            "{text}"
        );
    }
}

#[test]
fn a_bad_row_is_named_and_the_others_stay() {
    let (answers, notices) =
        read("name,effort,cost\nAda,lots,2\nBo,0.5,3\n,0.2,1\nCy,30,1\nDi,0.1,-1\nBo,oops,3");
    assert_eq!(answers, [("Bo".to_owned(), 0.5)]);
    for part in [
        "Row 2 (\"Ada\")",
        "Row 4 has no name",
        "Row 5 (\"Cy\")",
        "Row 6 (\"Di\"): the cost",
        "Row 7",
    ] {
        assert!(notices.contains(part), "{notices}");
    }
    assert_eq!(
        read_answers(b"name,effort,cost\nBo,0.5,3").unwrap().answers[0].cost,
        Some(3.0)
    );
    assert!(
        read_answers(b"just some words")
            .unwrap_err()
            .to_string()
            .contains("name and an effort")
    );
}
