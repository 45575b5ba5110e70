//! The choices made in a game. With the seed, they determine every round.

use luce::Error;
use luce_scenario::Json;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::class::{ClassRound, Student, chance};
use crate::Refusal;
use crate::edit::agent_index;
use crate::json::is_default;
use crate::options::update;

/// The reader's effort until another is chosen.
pub const FIRST_EFFORT: f64 = 0.5;

/// The most rounds alone, and the most as a class.
const MOST_ROUNDS: usize = 100_000;
const MOST_CLASS_ROUNDS: usize = 50;

/// One time that the reader played. A link holds it as a pair.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(into = "(f64, usize)")]
pub struct Turn {
    pub effort: f64,
    pub rounds: usize,
}

impl From<Turn> for (f64, usize) {
    fn from(turn: Turn) -> Self {
        (turn.effort, turn.rounds)
    }
}

impl Turn {
    fn read(json: &Json<'_>) -> Result<Self, Error> {
        let [effort, rounds] = json.pair(Json::number)?.map(Json::Number);
        Ok(Self {
            effort: chance(&effort)?,
            rounds: rounds.whole()?,
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(default)]
pub struct Game {
    /// Drawn for the first round.
    #[serde(skip_serializing_if = "is_default")]
    pub seed: Option<u32>,
    /// Which agent the reader is.
    #[serde(skip_serializing_if = "is_default")]
    pub agent: usize,
    /// The reader's effort for the next round.
    #[serde(skip_serializing_if = "is_default")]
    pub effort: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    #[tsify(type = "[effort: number, rounds: number][]")]
    pub turns: Vec<Turn>,
    /// Whether the payoff curve is revealed.
    #[serde(skip_serializing_if = "is_default")]
    pub curve: bool,
    /// The rounds of a class, if a class is playing.
    #[serde(skip_serializing_if = "is_default")]
    pub class: Option<Vec<ClassRound>>,
    /// The class's roster. A student's place in it never changes, and rounds know it by that.
    #[serde(skip_serializing_if = "is_default")]
    pub students: Vec<Student>,
    /// Whether the students' names go into links.
    #[serde(skip_serializing_if = "is_default")]
    pub names: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Move {
    Effort {
        effort: f64,
    },
    /// Which agent the reader is, as a typed number.
    Agent {
        number: f64,
    },
    /// `seed` is used if the game has none yet.
    Rounds {
        rounds: usize,
        seed: u32,
    },
    ToggleCurve,
    StartAgain,
    WhoPlays {
        class: bool,
    },
    ShareNames {
        on: bool,
    },
    /// Gives the students of a link their names back, in the roster's order.
    RestoreNames {
        names: Vec<String>,
    },
}

impl Game {
    /// Takes the fields that `json` gives, and keeps the others.
    pub(crate) fn read(mut self, json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "seed", "agent", "effort", "turns", "curve", "class", "students", "names",
        ])?;
        update(
            &mut self.seed,
            json.present("seed", |json| Ok(json.whole()? as u32))?,
        );
        update(&mut self.agent, json.present("agent", Json::whole)?);
        update(&mut self.effort, json.present("effort", chance)?);
        update(
            &mut self.turns,
            json.present("turns", |json| json.list(Turn::read))?,
        );
        update(&mut self.curve, json.present("curve", Json::flag)?);
        update(
            &mut self.class,
            json.present("class", |json| json.list(ClassRound::read))?,
        );
        update(
            &mut self.students,
            json.present("students", |json| json.list(Student::read))?,
        );
        update(&mut self.names, json.present("names", Json::flag)?);
        Ok(self)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let limit = |path: &str, most: &str| Error::Limit {
            path: path.into(),
            limit: format!("may hold at most {most} rounds; start again"),
        };
        chance(&Json::Number(self.next_effort())).map_err(|error| error.within("effort"))?;
        if self.class_rounds().len() > MOST_CLASS_ROUNDS {
            return Err(limit("class", "50"));
        }
        if self.rounds() > MOST_ROUNDS {
            return Err(limit("turns", "100,000"));
        }
        Ok(())
    }

    pub(crate) fn apply(&mut self, change: Move, agents: usize) -> Result<(), Refusal> {
        match change {
            Move::Effort { effort } => self.effort = Some(effort),
            Move::Agent { number } => self.agent = agent_index(number, agents)?,
            Move::Rounds { rounds, seed } => {
                self.seed.get_or_insert(seed);
                let effort = self.next_effort();
                self.turns.push(Turn { effort, rounds });
            }
            Move::ToggleCurve => self.curve = !self.curve,
            Move::StartAgain => {
                self.seed = None;
                if self.class_rounds().is_empty() {
                    self.turns.clear();
                }
                self.dismiss_class();
            }
            Move::WhoPlays { class } => {
                self.dismiss_class();
                self.class = class.then(Vec::new);
            }
            Move::ShareNames { on } => self.names = on,
            Move::RestoreNames { names } => {
                self.students = names.into_iter().map(|name| Student { name }).collect();
            }
        }
        Ok(())
    }

    /// Forgets a class's rounds and its students.
    pub(crate) fn dismiss_class(&mut self) {
        self.class.iter_mut().for_each(Vec::clear);
        self.students.clear();
    }

    pub fn class_rounds(&self) -> &[ClassRound] {
        self.class.as_deref().unwrap_or_default()
    }

    /// How many rounds the reader has played alone.
    pub fn rounds(&self) -> usize {
        (self.turns.iter()).fold(0, |total, turn| total.saturating_add(turn.rounds))
    }

    pub fn next_effort(&self) -> f64 {
        self.effort.unwrap_or(FIRST_EFFORT)
    }

    /// Drops the students' names, unless they are meant for links.
    pub(crate) fn withhold_names(&mut self) {
        if !self.names {
            self.students.clear();
        }
    }

    /// The name of the student with this place in the roster.
    pub fn student_name(&self, student: usize) -> String {
        let named = self
            .students
            .get(student)
            .filter(|own| !own.name.is_empty());
        named.map_or_else(
            || format!("Student {}", student + 1),
            |own| own.name.clone(),
        )
    }

    /// In a link without a roster, the students are the scenario's agents, in order. This moves
    /// their names to where only [`withhold_names`](Self::withhold_names) decides about them, and
    /// says whether the link was such a one.
    pub(crate) fn take_names_from(&mut self, scenario: &mut luce_scenario::Scenario) -> bool {
        let has_no_roster = self.class_rounds().iter().any(|round| round.is_by_position);
        if !has_no_roster {
            return false;
        }
        self.class
            .iter_mut()
            .flatten()
            .for_each(|round| round.is_by_position = false);
        if scenario.agents.iter().any(|agent| agent.name.is_some()) {
            let names = scenario
                .agents
                .iter_mut()
                .map(|agent| agent.name.take().unwrap_or_default());
            self.students = names.map(|name| Student { name }).collect();
        }
        true
    }
}
