//! The choices made in a game. With the seed, they determine every round.

use luce::Error;
use luce_scenario::{Json, json_struct, read_json_with};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::class::{ClassRound, Student, chance};
use super::{Correction, Paste, Picks, Screen};
use crate::edit::agent_index;
use crate::json::read_variant;
use crate::{ControlGroup, MOST_AGENTS, Refusal, Setup};

/// The reader's effort until another is chosen.
pub const FIRST_EFFORT: f64 = 0.5;

/// The most rounds alone, and the most as a class.
const MOST_ROUNDS: usize = 100_000;
pub(super) const MOST_CLASS_ROUNDS: usize = 50;

/// The most agents in all of a class's scenarios, and the most seats or pasted rows. A document with more could not be read back.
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

read_json_with! {
    Turn => Turn::read,
    ClassRound => ClassRound::read,
    Screen => read_variant,
}

json_struct! {
    /// The state of the Play view: one reader's rounds, or a class's.
    pub struct Game {
        /// The seed of all the game's draws. It is chosen when the first round is played.
        pub seed: Option<u32>,
        /// Which agent the reader is.
        pub agent: usize,
        /// The reader's effort for the next round.
        pub effort: Option<f64>,
        #[tsify(type = "[effort: number, rounds: number][]")]
        pub turns: Vec<Turn>,
        /// Whether the payoff curve is revealed.
        pub curve: bool,
        /// The rounds of a class, if a class is playing.
        pub class: Option<Vec<ClassRound>>,
        /// The class's roster. A student's place in it never changes, and rounds know it by that.
        pub students: Vec<Student>,
        /// What is remembered of the poll behind each round, also of rounds that were taken back.
        pub pastes: Vec<Paste>,
        /// Whether the students' names go into links.
        pub names: bool,
        /// Whether the whole class is one team. If not, each team has the scenario's agents.
        pub one_team: bool,
        pub screen: Screen,
        /// The page of the results, counted from 0.
        pub page: usize,
        /// Whether the class is shown the equilibrium.
        pub revealed: bool,
    }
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
    /// Renames, merges or hides the student with this place in the roster.
    Correct {
        student: usize,
        correction: Correction,
    },
    OneTeam {
        on: bool,
    },
    /// Gives all agents the first one's cost, and equal terms.
    MakeAlike,
    /// Plays a class's round with the answers in a pasted poll.
    Poll {
        text: String,
        picks: Picks,
        seed: u32,
    },
    /// Plays a round with simulated students. `students` is their number, as it was typed.
    Rehearse {
        students: f64,
        seed: u32,
    },
    TakeBack,
    Screen {
        screen: Screen,
    },
    /// What a clicker does.
    Step {
        forward: bool,
    },
    ToggleEquilibrium,
}

impl Setup {
    pub(crate) fn play(&mut self, change: Move) -> Result<(), Refusal> {
        let agents = self.agents();
        let can_reveal_curve = self.options.shows_control(ControlGroup::Curve);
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
            Move::Correct {
                student,
                correction,
            } => game.correct(student, correction)?,
            Move::OneTeam { on } => {
                game.one_team = on;
                game.show(Screen::Rules);
            }
            Move::MakeAlike => self.scenario = crate::edit::alike(&self.scenario, agents)?,
            Move::Poll { text, picks, seed } => self.play_poll(&text, &picks, seed)?,
            Move::Rehearse { students, seed } => self.rehearse(students, seed)?,
            Move::TakeBack => {
                game.class.get_or_insert_default().pop();
                game.forget_unplayed();
                game.show(Screen::Rules);
            }
            Move::Screen { screen } => game.show(screen),
            Move::Step { forward } => game.step(forward),
            Move::ToggleEquilibrium => {
                game.revealed = !game.revealed;
                if game.screen != Screen::Contracts {
                    game.show(Screen::Efforts);
                }
            }
        }
        Ok(())
    }
}

impl Game {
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
            || (self.pastes.iter().map(|paste| paste.rows.len())).sum::<usize>() > MOST_SEATS
        {
            let rounds_that_fit = self.class_rounds().len().saturating_sub(1);
            return Err(limit("class", &rounds_that_fit.to_string()));
        }
        let mut merged_into = self.students.iter().filter_map(|student| student.same_as);
        if merged_into.any(|place| place >= MOST_AGENTS) {
            return Err(Error::invalid(
                "students",
                "has a “sameAs” that is too large to be a place in the roster",
            ));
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
        self.pastes.clear();
        self.names = false;
        self.show(Screen::Rules);
        self.revealed = false;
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

    /// Whether students, and not only simulated ones, have played a round.
    pub fn has_real_rounds(&self) -> bool {
        !self.class_rounds().iter().all(ClassRound::is_rehearsal)
    }

    pub fn is_rehearsing(&self) -> bool {
        !self.class_rounds().is_empty() && !self.has_real_rounds()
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
