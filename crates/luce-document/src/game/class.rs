//! What a class's game keeps: its students, and its rounds.

use luce::Error;
use luce_scenario::{Json, Scenario, is_default, json_struct};
use serde::Serialize;
use strum::{EnumString, IntoStaticStr, VariantNames};
use tsify::Tsify;

use crate::document::MOST_AGENTS;
use crate::json::read_variant;

json_struct! {
    /// Texts are empty where no poll has given them.
    pub struct Student {
        pub name: String,
        /// An address or an ID.
        pub identity: String,
        /// Other names and addresses that are this student's, as keys.
        pub aliases: Vec<String>,
        /// The team and the role that the student's last answer gave.
        pub team: String,
        pub role: String,
        /// The last cost that any of the student's answers gave.
        pub cost: Option<f64>,
        /// Whether the lecturer keeps this name off the room's screens.
        pub hidden: bool,
        /// Whether the lecturer has typed the name, so that no later answer changes it.
        pub renamed: bool,
        /// The place of the student with whom this one was merged.
        pub same_as: Option<usize>,
    }
}

impl Student {
    pub(super) fn named(name: String) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }
}

/// Where an effort came from.
#[derive(
    Clone, Copy, Debug, PartialEq, Serialize, Tsify, EnumString, IntoStaticStr, VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Source {
    Given,
    /// Repeated from the student's last round. A saved game may hold such efforts, but no new round does.
    Carried,
    Simulated,
}

/// One round. Its lists have an entry for each seat: team after team, and in a team agent after agent.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct ClassRound {
    /// The scenario that each team played in this round.
    #[tsify(type = "AnyScenario")]
    pub scenario: Scenario,
    /// A place in the roster, or for a simulated student its number from 0. There is none for an
    /// answer without a name, or for a stand-in, who fills a team.
    #[tsify(type = "(number | null)[]")]
    pub students: Vec<Option<usize>>,
    pub efforts: Vec<f64>,
    pub answers: Vec<Source>,
    /// How many of the last seats were added afterwards, for late answers. The other seats' results ignore them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub late: usize,
    /// The seats that the lecturer has dropped. They count for nobody, but their efforts stay, so that no other result changes.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dropped: Vec<usize>,
    /// Not used. A saved round may have this field, and a link is matched to its saved game by
    /// comparing their rounds, so it is kept as it was read.
    #[serde(skip_serializing_if = "is_default")]
    pub until: Option<f64>,
    /// Whether it was read from a link that had no roster.
    #[serde(skip)]
    pub(super) is_by_position: bool,
}

pub(super) fn chance(json: &Json<'_>) -> Result<f64, Error> {
    let chance = json.number().ok().filter(|p| (0.0..=1.0).contains(p));
    chance.ok_or_else(|| Error::invalid("", "must be a probability from 0 to 1"))
}

impl ClassRound {
    pub(super) fn read(json: &Json<'_>) -> Result<Self, Error> {
        json.only([
            "scenario", "students", "efforts", "answers", "late", "dropped", "until",
        ])?;
        let scenario = json.field("scenario", Scenario::read)?;
        let efforts = json.field("efforts", |json| json.list(chance))?;
        let seats = efforts.len();
        let student = |json: &Json<'_>| {
            if matches!(json, Json::Other) {
                Ok(None)
            } else {
                json.whole().map(Some)
            }
        };
        let given = json.optional("students", |json| json.list(student))?;
        let round = Self {
            is_by_position: given.is_none(),
            late: json.present("late", Json::whole)?.unwrap_or(0),
            dropped: json
                .present("dropped", |json| json.list(Json::whole))?
                .unwrap_or_default(),
            until: json.present("until", Json::number)?,
            students: given.unwrap_or_else(|| (0..seats).map(Some).collect()),
            answers: json
                .optional("answers", |json| json.list(read_variant))?
                .unwrap_or(vec![Source::Given; seats]),
            scenario,
            efforts,
        };
        if seats == 0 || seats % round.team_size() != 0 {
            return Err(Error::invalid(
                "efforts",
                "must have one entry for each agent of each team",
            ));
        }
        if round.students.len() != seats
            || round
                .students
                .iter()
                .flatten()
                .any(|&student| student >= MOST_AGENTS)
        {
            return Err(Error::invalid(
                "students",
                "must have a place in the roster, or null, for each effort",
            ));
        }
        if round.answers.len() != seats {
            return Err(Error::invalid(
                "answers",
                "must have one entry for each effort",
            ));
        }
        if round.late >= seats || !round.late.is_multiple_of(round.team_size()) {
            return Err(Error::invalid(
                "late",
                "must count the seats of some of the teams, but not of all",
            ));
        }
        if !round.dropped.is_empty() && round.players().next().is_none() {
            return Err(Error::invalid(
                "dropped",
                "must leave a player in the round",
            ));
        }
        Ok(round)
    }

    pub fn team_size(&self) -> usize {
        self.scenario.agents.len()
    }

    /// Whether this is the `earlier` round, perhaps with late answers added or rows dropped.
    pub(super) fn continues(&self, earlier: &Self) -> bool {
        (&self.scenario, self.until) == (&earlier.scenario, earlier.until)
            && self.efforts.len() - self.late == earlier.efforts.len() - earlier.late
            && self.efforts.starts_with(&earlier.efforts)
            && self.students.starts_with(&earlier.students)
            && self.answers.starts_with(&earlier.answers)
    }

    pub fn is_rehearsal(&self) -> bool {
        self.answers
            .iter()
            .all(|&source| source == Source::Simulated)
    }

    pub fn is_stand_in(&self, seat: usize) -> bool {
        self.students[seat].is_none() && self.answers[seat] == Source::Simulated
    }

    /// The seats of all but the stand-ins and the dropped rows.
    pub fn players(&self) -> impl Iterator<Item = usize> {
        (0..self.efforts.len())
            .filter(|&seat| !self.is_stand_in(seat) && !self.dropped.contains(&seat))
    }

    /// The players' mean of something that each seat has.
    pub fn mean(&self, of: impl Fn(usize) -> f64) -> f64 {
        self.players().map(of).sum::<f64>() / self.players().count().max(1) as f64
    }
}
