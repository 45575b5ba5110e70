//! Whatever file or cells a user brings: a lesson, a scenario, an agent table or a class's answers.

use luce_table::Mark;

use crate::lesson::{self, LessonPlace};
use crate::{Document, Refusal, Setup, View};

pub struct Opened {
    pub document: Document,
    /// What was done, and then what was passed over or assumed.
    pub notices: Vec<String>,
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

/// Opens `bytes` beside the present document. `mark` settles numbers such as 1,500 in a table, and
/// `seed` is for a game that has none yet.
pub fn open_file(
    present: &Document,
    bytes: &[u8],
    mark: Option<Mark>,
    seed: u32,
) -> Result<Opened, Refusal> {
    let mut notices = Vec::new();
    let text = luce_table::decode(bytes, &mut notices)?;
    if lesson::is_lesson(&text) {
        notices.extend(lesson::check(&text)?.notices);
        let place = LessonPlace::new(lesson::OWN, Some(text.into_owned()), 1);
        let document = lesson::enter(present, place)?;
        return Ok(Opened { document, notices });
    }
    let mut document = present.clone();
    let options = &present.setup.options;
    let scenario = if is_json(&text) {
        Setup::from_scenario_json(text.trim_start_matches('\u{feff}'))?.scenario
    } else if options.view == View::Play && options.play.class.is_some() {
        notices = document.setup.play_class(bytes, seed)?;
        notices.insert(0, "Played a round.".into());
        return Ok(Opened { document, notices });
    } else {
        let table = luce_table::read_with(bytes, mark)?;
        notices = table.notices;
        table.scenario
    };
    let count = scenario.agents.len();
    notices.insert(
        0,
        format!("Opened {count} agent{}.", if count == 1 { "" } else { "s" }),
    );
    document.setup.take_scenario(scenario);
    document.setup.check()?;
    document.lesson = None;
    Ok(Opened { document, notices })
}
