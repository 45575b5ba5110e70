//! Whatever file or cells a user brings: a lesson, a game, a scenario, an agent table or a class's answers.

use luce_scenario::Scenario;
use luce_table::Mark;
use serde::{Serialize, Serializer};
use tsify::Tsify;

use crate::edit::ScenarioEdit;
use crate::lesson::is_lesson;
use crate::sponsor::Wish;
use crate::{Document, Refusal, Setup, View, json, sponsor};

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Opened {
    /// The notices say what was done, and then what was passed over or assumed.
    Document {
        #[serde(serialize_with = "as_text")]
        #[tsify(type = "string")]
        document: Box<Document>,
        notices: Vec<String>,
    },
    /// A lesson's text, which has not been checked yet.
    Lesson { text: String, notices: Vec<String> },
    /// A class's answers, to be previewed.
    Poll { text: String, notices: Vec<String> },
}

fn as_text<S: Serializer>(document: &Document, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&document.to_json())
}

/// Whether a word processor saved it in its own format.
fn is_formatted_text(bytes: &[u8]) -> bool {
    let has = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    bytes.starts_with(br"{\rtf")
        || bytes.starts_with(b"PK") && (has(b"word/document") || has(b"opendocument.text"))
}

fn is_json(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let starts_with_key = || {
        let (key, rest) = start.strip_prefix('"')?.split_once('"')?;
        (key.chars().all(char::is_alphanumeric) && rest.trim_start().starts_with(':')).then_some(())
    };
    start
        .strip_prefix('[')
        .unwrap_or(start)
        .trim_start()
        .starts_with('{')
        || starts_with_key().is_some()
}

/// Opens `bytes` beside the present document. `mark` settles numbers such as 1,500 in a table.
pub fn open_file(present: &Document, bytes: &[u8], mark: Option<Mark>) -> Result<Opened, Refusal> {
    if is_formatted_text(bytes) {
        return Err(Refusal::new(
            "This is a word processor’s document. Save it as plain text (.txt), and open that",
        ));
    }
    let mut notices = Vec::new();
    let text = luce_table::decode(bytes, &mut notices)
        .map_err(Refusal::of_file)?
        .trim_start_matches('\u{feff}')
        .to_owned();
    let options = &present.setup.options;
    let mut currency = None;
    let is_sponsors_table = options.view == View::Prize && !is_json(&text);
    let scenario = if is_lesson(&text) {
        return Ok(Opened::Lesson { text, notices });
    } else if is_json(&text) {
        let is_game = json::parse(&text)?
            .present("scenario", |_| Ok(()))
            .is_ok_and(|found| found.is_some());
        if is_game {
            let Document { setup, example, .. } = Document::from_json(&text)?;
            let document = Box::new(Document {
                example,
                ..present.replaced_by(setup)
            });
            return Ok(Opened::Document {
                document,
                notices: vec!["Opened the game.".into()],
            });
        }
        Setup::from_scenario_json(&text)?.scenario
    } else if options.view == View::Play && options.play.class.is_some() {
        return Ok(Opened::Poll { text, notices });
    } else if is_sponsors_table {
        let table = luce_table::read_teams(bytes, mark)?;
        notices = table.notices;
        currency = Some(table.currency).filter(|currency| !currency.is_empty());
        sponsor::from_table(table.scenario, table.has_worths, &present.setup.scenario)?
    } else {
        let table = luce_table::read_with(bytes, mark)?;
        notices = table.notices;
        // A table has no place for these two numbers.
        let Scenario {
            budget, pay_price, ..
        } = present.setup.scenario;
        if (budget, pay_price) != (table.scenario.budget, table.scenario.pay_price) {
            notices.push("The budget and the price of pay stay as they were.".into());
        }
        Scenario {
            budget,
            pay_price,
            ..table.scenario
        }
    };
    let mut document = Box::new(present.clone());
    let count = scenario.agents.len();
    let who = if options.view == View::Prize {
        "team"
    } else {
        "agent"
    };
    notices.insert(
        0,
        format!("Opened {count} {who}{}.", if count == 1 { "" } else { "s" }),
    );
    document.setup.take_scenario(scenario);
    if let Some(currency) = currency {
        document.setup.options.currency = currency;
    }
    document.setup.check()?;
    (document.lesson, document.example) = (None, None);
    document.set_aside = Default::default();
    if is_sponsors_table && Wish::of(&present.setup.scenario) == Wish::One {
        *document = document.edited(ScenarioEdit::OneIsEnough { on: true })?;
        notices.push(
            "One solution is enough for you, so each now has the highest of the worths.".into(),
        );
    }
    Ok(Opened::Document { document, notices })
}
