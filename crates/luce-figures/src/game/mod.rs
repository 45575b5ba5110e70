//! The scenario as a game of chance: what has been played, and what came of it.

mod alone;
mod class;
mod round;

use luce::Error;
use luce_scenario::{Json, Scenario};
use tsify::Tsify;

pub use alone::{Alone, Earnings};
pub use class::{Played, class_csv, replay};
pub use round::Round;

/// The most rounds alone, and the most as a class.
const MOST_ROUNDS: usize = 100_000;
const MOST_CLASS_ROUNDS: usize = 50;

/// One round of a class.
#[derive(Clone, Debug, Tsify)]
pub struct ClassRound {
    /// As it stood then. Its agents are the first of the present ones.
    #[tsify(type = "AnyScenario")]
    pub scenario: Scenario,
    pub efforts: Vec<f64>,
}

/// The choices made. With the seed, they determine every round.
#[derive(Clone, Debug, Default, Tsify)]
#[serde(default)]
pub struct Game {
    pub seed: usize,
    /// Which agent the reader is.
    pub agent: usize,
    /// The reader's effort for the next round; one half, if left out.
    pub effort: Option<f64>,
    /// Each time the reader played: the effort, and for how many rounds.
    pub turns: Vec<(f64, usize)>,
    /// Whether the payoff curve is revealed.
    pub curve: bool,
    /// The rounds of a class, if a class is playing.
    pub class: Option<Vec<ClassRound>>,
    /// Whether the students' names go into links.
    pub names: bool,
}

fn chance(json: &Json<'_>) -> Result<f64, Error> {
    json.number()
        .ok()
        .filter(|p| (0.0..=1.0).contains(p))
        .ok_or_else(|| Error::invalid("", "must be a chance from 0 to 1"))
}

fn turn(json: &Json<'_>) -> Result<(f64, usize), Error> {
    let [effort, rounds] = json.pair(Json::number)?;
    Ok((
        chance(&Json::Number(effort))?,
        Json::Number(rounds).whole()?,
    ))
}

fn class_round(json: &Json<'_>) -> Result<ClassRound, Error> {
    json.only(["scenario", "efforts"])?;
    let (scenario, efforts) = (
        json.field("scenario", Scenario::read)?,
        json.field("efforts", |json| json.list(chance))?,
    );
    if efforts.len() != scenario.agents.len() {
        return Err(Error::invalid(
            "efforts",
            "must have one entry for each agent",
        ));
    }
    Ok(ClassRound { scenario, efforts })
}

impl Game {
    pub fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "seed", "agent", "effort", "turns", "curve", "class", "names",
        ])?;
        let game = Self {
            seed: json.optional("seed", Json::whole)?.unwrap_or(0),
            agent: json.optional("agent", Json::whole)?.unwrap_or(0),
            effort: json.optional("effort", chance)?,
            turns: json
                .optional("turns", |json| json.list(turn))?
                .unwrap_or_default(),
            curve: json.optional("curve", Json::flag)?.unwrap_or(false),
            class: json.optional("class", |json| json.list(class_round))?,
            names: json.optional("names", Json::flag)?.unwrap_or(false),
        };
        let limit = |path: &str, most: &str| {
            Err(Error::Limit {
                path: path.into(),
                limit: format!("may hold at most {most} rounds; start again"),
            })
        };
        match &game.class {
            Some(rounds) if rounds.len() > MOST_CLASS_ROUNDS => limit("class", "50"),
            _ if game.rounds() > MOST_ROUNDS => limit("turns", "100,000"),
            _ => Ok(game),
        }
    }

    /// How many rounds the reader has played alone.
    pub fn rounds(&self) -> usize {
        self.turns
            .iter()
            .fold(0, |total, turn| total.saturating_add(turn.1))
    }

    pub fn next_effort(&self) -> f64 {
        self.effort.unwrap_or(0.5)
    }
}
