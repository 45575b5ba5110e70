//! Dealing a class into teams.

use luce::{Contract, Error};
use luce_scenario::Scenario;
use luce_scenario::kinds::SCALE;

use super::Screen;
use super::class::{ClassRound, Source};
use super::round::{Stream, draw};
use crate::edit::alike;
use crate::{Refusal, Setup};

/// A student or a stand-in who is to get a seat in a team.
#[derive(Clone)]
pub(super) struct Player {
    pub student: Option<usize>,
    pub source: Source,
    pub effort: f64,
    /// Players are put into teams only with others who have the same label here.
    pub team: String,
    pub role: Option<usize>,
    pub cost: Option<f64>,
}

impl Player {
    pub fn simulated(student: Option<usize>, effort: f64) -> Self {
        Self {
            student,
            source: Source::Simulated,
            effort,
            team: String::new(),
            role: None,
            cost: None,
        }
    }
}

/// Whether the contract treats all agents the same.
pub(crate) fn is_even(contract: &Contract) -> bool {
    fn all_same<T: PartialEq>(list: &[T]) -> bool {
        list.iter().all(|item| *item == list[0])
    }
    match contract {
        Contract::Luce { weights, tiers } | Contract::LuceWithReserve { weights, tiers, .. } => {
            all_same(weights) && all_same(tiers)
        }
        Contract::PieceRate { shares } | Contract::BonusPool { shares } => all_same(shares),
        // A share may depend only on the agent's own result and on how many succeed.
        Contract::Table { shares } => shares.iter().enumerate().all(|(outcome, row)| {
            let first_succeed = (1 << outcome.count_ones()) - 1;
            let like = |agent: usize| {
                if outcome >> agent & 1 == 1 {
                    0
                } else {
                    row.len() - 1
                }
            };
            (0..row.len()).all(|agent| row[agent] == shares[first_succeed][like(agent)])
        }),
        _ => false,
    }
}

/// Whether it makes no difference which agent a student is.
pub fn are_alike(scenario: &Scenario) -> bool {
    let first = &scenario.agents[0].cost;
    is_even(&scenario.contract) && scenario.agents.iter().all(|agent| agent.cost == *first)
}

/// Seats some players in as few teams as their roles allow.
fn seat(players: &[Player], size: usize) -> Vec<Option<Player>> {
    let in_role = |role: usize| {
        players
            .iter()
            .filter(move |player| player.role == Some(role))
    };
    let most_in_a_role = (0..size)
        .map(|role| in_role(role).count())
        .max()
        .unwrap_or(0);
    let mut seats = vec![None; size * players.len().div_ceil(size).max(most_in_a_role)];
    for role in 0..size {
        for (team, player) in in_role(role).enumerate() {
            seats[team * size + role] = Some(player.clone());
        }
    }
    let free = seats.iter_mut().filter(|seat| seat.is_none());
    for (seat, player) in free.zip(players.iter().filter(|player| player.role.is_none())) {
        *seat = Some(player.clone());
    }
    seats
}

impl Setup {
    /// What each team of a class of this size plays.
    pub fn team_scenario(&self, class_size: usize) -> Result<Scenario, Refusal> {
        if self.options.play.one_team {
            alike(&self.scenario, class_size)
        } else {
            Ok(self.scenario.clone())
        }
    }

    /// The next round with these players, before it is added to the game.
    pub(super) fn deal(&self, players: Vec<Player>, seed: u32) -> Result<ClassRound, Refusal> {
        let game = &self.options.play;
        let mut scenario = self.team_scenario(players.len())?;
        let size = scenario.agents.len();
        let mut seated: Vec<Option<Player>> = Vec::new();
        if game.one_team {
            for (agent, player) in players.iter().enumerate() {
                player
                    .cost
                    .map_or(Ok(()), |cost| scenario.set(SCALE.quantity, agent, cost))?;
            }
            seated.extend(players.into_iter().map(Some));
        } else {
            let lot = |index: usize| draw(seed, Stream::Dealing, game.class_rounds().len(), index);
            let mut lots: Vec<(f64, Player)> = (0..).map(lot).zip(players).collect();
            lots.sort_by(|a, b| a.1.team.cmp(&b.1.team).then(a.0.total_cmp(&b.0)));
            let shuffled: Vec<Player> = lots.into_iter().map(|(_, player)| player).collect();
            seated.extend(
                shuffled
                    .chunk_by(|a, b| a.team == b.team)
                    .flat_map(|group| seat(group, size)),
            );
        }
        let mut round = ClassRound {
            scenario,
            students: Vec::new(),
            efforts: Vec::new(),
            answers: Vec::new(),
            late: 0,
            dropped: Vec::new(),
            until: None,
            is_by_position: false,
        };
        round.add_seats(seated)?;
        Ok(round)
    }

    pub(super) fn add_round(&mut self, round: ClassRound) -> Result<(), Error> {
        let game = &mut self.options.play;
        game.class.get_or_insert_default().push(round);
        game.show(Screen::Round);
        game.check()
    }
}

impl ClassRound {
    /// Adds whole teams. A free seat gets a stand-in, who plays the equilibrium.
    fn add_seats(&mut self, seated: Vec<Option<Player>>) -> Result<(), Error> {
        let equilibrium = if seated.iter().any(Option::is_none) {
            self.scenario.equilibria()?.equilibria.swap_remove(0).p
        } else {
            Vec::new()
        };
        for (seat, player) in seated.into_iter().enumerate() {
            let player = player
                .unwrap_or_else(|| Player::simulated(None, equilibrium[seat % self.team_size()]));
            self.students.push(player.student);
            self.efforts.push(player.effort);
            self.answers.push(player.source);
        }
        Ok(())
    }

    /// Gives each late player a new team of stand-ins. Where the class is `one_team`, they share one such team.
    pub(super) fn add_late(&mut self, players: &[Player], one_team: bool) -> Result<(), Error> {
        let groups = players.chunks(if one_team { players.len().max(1) } else { 1 });
        let size = self.team_size();
        let with_role_here = |player: &Player| Player {
            role: player.role.filter(|&role| role < size && !one_team),
            ..player.clone()
        };
        let team_of =
            |group: &[Player]| seat(&Vec::from_iter(group.iter().map(with_role_here)), size);
        let seated: Vec<Option<Player>> = groups.flat_map(team_of).collect();
        self.late += seated.len();
        self.add_seats(seated)
    }
}
