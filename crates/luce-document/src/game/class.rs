//! A class as one team: its students, and its rounds.

use luce::Error;
use luce_scenario::kinds::SCALE;
use luce_scenario::{Json, Scenario};
use serde::Serialize;
use tsify::Tsify;

use crate::document::MOST_AGENTS;
use crate::edit::resized;
use crate::{Refusal, Setup};

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Student {
    pub name: String,
}

impl Student {
    pub(super) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only(["name"])?;
        let name = json.field("name", Json::text)?;
        Ok(Self { name })
    }
}

/// One round of a class.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct ClassRound {
    /// As it stood then.
    #[tsify(type = "AnyScenario")]
    pub scenario: Scenario,
    /// For each agent, the student's place in the roster.
    pub students: Vec<usize>,
    pub efforts: Vec<f64>,
    /// Whether it was read from a link that had no roster.
    #[serde(skip)]
    pub(super) is_by_position: bool,
}

pub(super) fn chance(json: &Json<'_>) -> Result<f64, Error> {
    let chance = json.number().ok().filter(|p| (0.0..=1.0).contains(p));
    chance.ok_or_else(|| Error::invalid("", "must be a chance from 0 to 1"))
}

impl ClassRound {
    pub(super) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only(["scenario", "students", "efforts"])?;
        let scenario = json.field("scenario", Scenario::read)?;
        let efforts = json.field("efforts", |json| json.list(chance))?;
        let given = json.optional("students", |json| json.list(Json::whole))?;
        let is_by_position = given.is_none();
        let students = given.unwrap_or_else(|| (0..efforts.len()).collect());
        if efforts.len() != scenario.agents.len() {
            return Err(Error::invalid(
                "efforts",
                "must have one entry for each agent",
            ));
        }
        if students.len() != efforts.len() || students.iter().any(|&student| student >= MOST_AGENTS)
        {
            return Err(Error::invalid(
                "students",
                "must have a place in the roster for each agent",
            ));
        }
        Ok(Self {
            scenario,
            students,
            efforts,
            is_by_position,
        })
    }
}

impl Setup {
    /// Plays a round with each student's last answer in these cells, and says what was passed over or
    /// assumed. `seed` is used if the game has none yet.
    pub fn play_class(&mut self, cells: &[u8], seed: u32) -> Result<Vec<String>, Refusal> {
        let luce_table::Answers {
            answers,
            mut notices,
        } = luce_table::read_answers(cells)?;
        let game = &mut self.options.play;
        let last = game.class_rounds().last().cloned();
        if last.is_some() && game.students.is_empty() {
            return Err(Refusal::new(
                "This link came without the students’ names, so new answers cannot be matched to them. Start again to play on.",
            ));
        }
        let mut chosen = vec![None; game.students.len()];
        for answer in answers {
            let name = answer.name.to_lowercase();
            match game
                .students
                .iter()
                .position(|own| own.name.to_lowercase() == name)
            {
                Some(student) => chosen[student] = Some(answer),
                None => {
                    game.students.push(Student {
                        name: answer.name.clone(),
                    });
                    chosen.push(Some(answer));
                }
            }
        }
        let mut scenario = resized(&self.scenario, chosen.len())?;
        let mut efforts = Vec::new();
        for (student, answer) in chosen.iter().enumerate() {
            let earlier = last
                .as_ref()
                .and_then(|last| last.efforts.get(student))
                .copied();
            efforts.push(
                answer
                    .as_ref()
                    .map(|answer| answer.effort)
                    .or(earlier)
                    .unwrap_or(0.0),
            );
            if let Some(cost) = answer.as_ref().and_then(|answer| answer.cost) {
                scenario.set(SCALE.quantity, student, cost)?;
            }
        }
        match chosen.iter().filter(|answer| answer.is_none()).count() {
            0 => {}
            1 => notices.push("1 who did not answer keeps their last effort.".into()),
            silent => notices.push(format!(
                "{silent} who did not answer keep their last effort."
            )),
        }
        game.seed.get_or_insert(seed);
        game.class.get_or_insert_default().push(ClassRound {
            scenario,
            students: (0..efforts.len()).collect(),
            efforts,
            is_by_position: false,
        });
        game.check()?;
        Ok(notices)
    }
}
