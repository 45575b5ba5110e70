//! From a step's lines to what is on screen, before its answer and after.

use luce_scenario::{Json, ReadJson};
use luce_table::quoted;
use strum::VariantNames;

use super::format::{Key, Lesson, Step};
use super::settings;
use crate::json;
use crate::layers::{Item, Layer};
use crate::refusal::suggestion;
use crate::{Refusal, Setup, View};

/// The costs of a step that names none.
const USUAL_COSTS: &str = "1.3, 1.6";

/// The lines that make each screen, in the order in which they apply.
const BEFORE: [Key; 7] = [
    Key::Scenario,
    Key::Costs,
    Key::Options,
    Key::View,
    Key::Set,
    Key::Show,
    Key::Controls,
];
const AFTER: [Key; 4] = [
    Key::ThenScenario,
    Key::ThenOptions,
    Key::ThenSet,
    Key::ThenShow,
];

/// What a step shows at its start, and once its answer is revealed.
#[derive(Clone)]
pub struct Screens {
    pub before: Setup,
    pub after: Setup,
}

fn take_options(setup: &mut Setup, text: &str, warnings: &mut Vec<String>) -> Result<(), Refusal> {
    let json = json::parse(text).map_err(|_| Refusal::new("the options are not valid JSON"))?;
    setup.options.update_from(&json)?;
    let mut names: Vec<String> = json.present("lead", Json::text)?.into_iter().collect();
    for key in ["hidden", "only"] {
        names.extend(
            json.present(key, |json| json.list(Json::text))?
                .unwrap_or_default(),
        );
    }
    names
        .iter()
        .for_each(|name| _ = settings::item(name, warnings));
    Ok(())
}

fn view(name: &str) -> Result<View, Refusal> {
    name.to_lowercase().parse().map_err(|_| {
        let (all, hint) = (
            View::VARIANTS.join(", "),
            suggestion(name, View::VARIANTS.iter().copied()),
        );
        Refusal::new(format!(
            "{} is not a view. The views are {all}.{hint}",
            quoted(name)
        ))
    })
}

/// A value without the quotes, dashes and spaces that a word processor puts in. Valid JSON may hold
/// them in a name, and stays as it is.
fn as_typed(value: &str) -> String {
    let plain = |letter: char| match letter {
        '“' | '”' | '„' | '«' | '»' => '"',
        '–' | '‑' => '-',
        '\n' => letter,
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    };
    if json::parse(value).is_ok() {
        value.into()
    } else {
        value.chars().map(plain).collect()
    }
}

fn apply(
    setup: &mut Setup,
    key: Key,
    value: &str,
    warnings: &mut Vec<String>,
) -> Result<(), Refusal> {
    match key {
        Key::Scenario | Key::ThenScenario => {
            // A target may not fit the new scenario until a later line has set it, so that is checked then.
            setup.scenario = Setup::from_scenario_json(value)?.scenario;
            return Ok(());
        }
        Key::Costs => setup.scenario = settings::costs(value, warnings)?,
        Key::Options | Key::ThenOptions => take_options(setup, value, warnings)?,
        Key::View => setup.options.view = view(value)?,
        Key::Set | Key::ThenSet => settings::set(setup, value, warnings)?,
        Key::Show => setup.options.choose(settings::layers(value, warnings)),
        Key::Controls => {
            let controls = settings::controls(value, setup.agents(), warnings)?;
            setup.options.choose(controls);
        }
        Key::ThenShow => {
            for item in settings::layers(value, warnings) {
                setup.options.switch(item, true);
            }
        }
        _ => {}
    }
    Ok(setup.check()?)
}

impl Step {
    /// Applies those of `keys` that the step has. Refusals and notices name their lines.
    fn apply(
        &self,
        keys: &[Key],
        mut setup: Setup,
        notices: &mut Vec<String>,
    ) -> Result<Setup, Refusal> {
        for &key in keys {
            let Some(value) = self.get(key) else { continue };
            let (place, mut warnings) = (self.place_of(key), Vec::new());
            apply(&mut setup, key, &as_typed(value), &mut warnings)
                .map_err(|refusal| place.refuses(refusal))?;
            notices.extend(warnings.into_iter().map(|warning| place.says(warning)));
        }
        setup
            .check()
            .map_err(|error| self.place_of(keys[0]).refuses(error))?;
        Ok(setup)
    }

    pub(crate) fn screens_with_notices(
        &self,
        notices: &mut Vec<String>,
    ) -> Result<Screens, Refusal> {
        let usual = Setup::new(settings::costs(USUAL_COSTS, notices)?);
        let before = self.apply(&BEFORE, usual, notices)?;
        let after = self.apply(&AFTER, before.clone(), notices)?;
        Ok(Screens { before, after })
    }

    /// Returns the screens as a reader sees them. The author sees them with all the controls.
    pub(crate) fn screens(&self) -> Result<Screens, Refusal> {
        let mut screens = self.screens_with_notices(&mut Vec::new())?;
        let is_chosen = screens.before.visible().is_chosen;
        // The columns lead to many contracts, so they suit a goal. A fixed task needs the exact numbers of a field.
        let is_for_columns = self.goal_line().is_some() && screens.can_use_columns();
        // Where the author has chosen the parts one by one, only a task adds controls to them.
        let asks_to_act = self.has_task() || self.has_test();
        if self.get(Key::Controls).is_none() && (asks_to_act || !is_chosen) {
            screens.show_task_controls(is_for_columns);
        }
        if !is_chosen {
            for Setup { options, .. } in [&mut screens.before, &mut screens.after] {
                // The step's own words explain the model.
                options.switch(Item::Layer(Layer::Model), false);
                options.switch(Item::Layer(Layer::Columns), is_for_columns);
            }
        }
        Ok(screens)
    }

    /// Returns the reader's own setup, with the layers that the answer reveals.
    pub(crate) fn revealed_on(&self, reader: Setup) -> Result<Setup, Refusal> {
        self.apply(&[Key::ThenShow], reader, &mut Vec::new())
    }
}

/// The screen of a step with these lines.
pub(crate) fn setup_from_lines(lines: &str) -> Result<Setup, Refusal> {
    let lesson = Lesson::parse(&format!("Luce lesson 1\nStep:\n{lines}\nEnd"))?;
    Ok(lesson.steps[0]
        .screens_with_notices(&mut Vec::new())?
        .before)
}
