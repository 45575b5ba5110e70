//! The choices made in a game. With the seed, they determine every round.

use luce::Error;
use luce_scenario::Json;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::class::{ClassRound, Screen, Source, Student, chance};
use super::entry::Picks;
use crate::edit::agent_index;
use crate::json::{is_default, read_variant};
use crate::options::update;
use crate::{Refusal, Setup};

/// The reader's effort until another is chosen.
pub const FIRST_EFFORT: f64 = 0.5;

/// The most rounds alone, and the most as a class.
const MOST_ROUNDS: usize = 100_000;
const MOST_CLASS_ROUNDS: usize = 50;

/// The most agents in all of a class's scenarios, and the most seats. A document with more could not be read back.
const MOST_CLASS_AGENTS: usize = 50_000;
const MOST_SEATS: usize = 200_000;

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
#[serde(default, rename_all = "camelCase")]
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
    /// Whether the whole class is one team. If not, each team has the scenario's agents.
    #[serde(skip_serializing_if = "is_default")]
    pub one_team: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub screen: Screen,
    /// Whether the class is shown the equilibrium.
    #[serde(skip_serializing_if = "is_default")]
    pub revealed: bool,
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
    /// Gives the students of a link their names back.
    RestoreStudents {
        students: Vec<Student>,
    },
    OneTeam {
        on: bool,
    },
    /// Gives all agents the first one's cost, and equal terms.
    MakeAlike,
    /// A class's round with the answers in a pasted poll.
    Poll {
        text: String,
        picks: Picks,
        seed: u32,
    },
    /// One with so many simulated students, as a typed number.
    Rehearse {
        students: f64,
        seed: u32,
    },
    TakeBack,
    Screen {
        screen: Screen,
    },
    ToggleEquilibrium,
}

impl Setup {
    pub(crate) fn play(&mut self, change: Move) -> Result<(), Refusal> {
        let agents = self.agents();
        let can_reveal_curve = self.options.shows_group("curve");
        let game = &mut self.options.play;
        match change {
            Move::Effort { effort } => game.effort = Some(effort),
            Move::Agent { number } => game.agent = agent_index(number, agents)?,
            Move::Rounds { rounds, seed } => {
                game.seed.get_or_insert(seed);
                let effort = game.next_effort();
                game.turns.push(Turn { effort, rounds });
                // The curve would keep the main place, and the round would be out of sight.
                game.curve &= !can_reveal_curve;
            }
            Move::ToggleCurve => game.curve = !game.curve,
            Move::StartAgain => {
                game.seed = None;
                if game.class_rounds().is_empty() {
                    game.turns.clear();
                }
                game.dismiss_class();
            }
            Move::WhoPlays { class } => {
                // Each class has a seed of its own, by which its names are found again.
                if class || !game.class_rounds().is_empty() {
                    game.seed = None;
                    game.turns.clear();
                }
                game.dismiss_class();
                game.class = class.then(Vec::new);
            }
            Move::ShareNames { on } => game.names = on,
            Move::RestoreStudents { students } => {
                let linked = std::mem::replace(&mut game.students, students);
                game.forget_unseated();
                // Only a link that had these names already can ask for them to stay in links.
                game.names &= linked
                    .iter()
                    .map(|own| &own.name)
                    .eq(game.students.iter().map(|own| &own.name));
            }
            Move::OneTeam { on } => {
                game.one_team = on;
                game.screen = Screen::Rules;
            }
            Move::MakeAlike => self.scenario = crate::edit::alike(&self.scenario, agents)?,
            Move::Poll { text, picks, seed } => self.play_poll(&text, &picks, seed)?,
            Move::Rehearse { students, seed } => self.rehearse(students, seed)?,
            Move::TakeBack => {
                game.class.get_or_insert_default().pop();
                game.forget_unseated();
            }
            Move::Screen { screen } => game.screen = screen,
            Move::ToggleEquilibrium => {
                game.revealed = !game.revealed;
                game.screen = Screen::Efforts;
            }
        }
        Ok(())
    }
}

impl Game {
    /// Takes the fields that `json` gives, and keeps the others.
    pub(crate) fn read(mut self, json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "seed", "agent", "effort", "turns", "curve", "class", "students", "names", "oneTeam",
            "screen", "revealed",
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
        update(&mut self.one_team, json.present("oneTeam", Json::flag)?);
        update(
            &mut self.screen,
            json.present("screen", read_variant::<Screen>)?,
        );
        update(&mut self.revealed, json.present("revealed", Json::flag)?);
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
        let total =
            |of: fn(&ClassRound) -> usize| self.class_rounds().iter().map(of).sum::<usize>();
        if total(ClassRound::team_size) > MOST_CLASS_AGENTS
            || total(|round| round.efforts.len()) > MOST_SEATS
        {
            return Err(limit("class", &(self.class_rounds().len() - 1).to_string()));
        }
        if self.rounds() > MOST_ROUNDS {
            return Err(limit("turns", "100,000"));
        }
        Ok(())
    }

    /// Forgets a class's rounds and its students. The next class's names are withheld again.
    pub(crate) fn dismiss_class(&mut self) {
        self.class.iter_mut().for_each(Vec::clear);
        self.students.clear();
        self.names = false;
        self.screen = Screen::Rules;
        self.revealed = false;
    }

    /// How many places of the roster the rounds use.
    fn places_in_use(&self) -> usize {
        let seats = self
            .class_rounds()
            .iter()
            .flat_map(|round| round.students.iter().zip(&round.answers));
        let places =
            seats.filter_map(|(student, &source)| student.filter(|_| source != Source::Simulated));
        places.max().map_or(0, |last| last + 1)
    }

    fn forget_unseated(&mut self) {
        self.students.truncate(self.places_in_use());
    }

    /// Every student who has played, with no name where a link came without it.
    pub(super) fn roster(&self) -> Vec<Student> {
        let mut roster = self.students.clone();
        roster.resize(self.places_in_use(), Student::default());
        roster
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

    /// Drops all that is known of the students, but for their names if those are meant for links.
    pub(crate) fn withhold_names(&mut self) {
        let students = std::mem::take(&mut self.students);
        if self.names {
            self.students.extend(
                students
                    .into_iter()
                    .map(|student| Student::named(student.name)),
            );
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
        (self.one_team, self.revealed, self.screen) = (true, true, Screen::Efforts);
        self.class
            .iter_mut()
            .flatten()
            .for_each(|round| round.is_by_position = false);
        if scenario.agents.iter().any(|agent| agent.name.is_some()) {
            let names = scenario
                .agents
                .iter_mut()
                .map(|agent| agent.name.take().unwrap_or_default());
            self.students = names.map(Student::named).collect();
        }
        true
    }
}
