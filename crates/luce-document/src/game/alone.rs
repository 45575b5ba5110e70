//! The reader as one agent, among others who keep to their equilibrium efforts.

use luce::Error;
use luce_scenario::Scenario;

use super::Round;
use crate::Setup;

/// The most draws that one frame makes.
const MOST_DRAWS: usize = 50_000_000;

/// What one round brought the reader.
pub struct Earnings {
    pub effort: f64,
    pub succeeded: bool,
    /// How many of the others succeeded.
    pub rivals: usize,
    pub pay: f64,
    pub cost: f64,
}

pub struct Alone<'a> {
    scenario: &'a Scenario,
    pub agent: usize,
    pub equilibrium: Vec<f64>,
    /// The reader's expected pay at no effort, and what success adds to it.
    base: f64,
    reward: f64,
    pub results: Vec<Earnings>,
    pub last: Option<Round>,
}

impl<'a> Alone<'a> {
    pub fn new(setup: &'a Setup) -> Result<Self, Error> {
        let (scenario, game) = (&setup.scenario, &setup.options.play);
        if game.rounds().saturating_mul(setup.agents()) > MOST_DRAWS {
            return Err(Error::Limit {
                path: "play.turns".into(),
                limit: "holds too many rounds for so many agents; start again".into(),
            });
        }
        let agent = game.agent.min(setup.agents() - 1);
        let equilibrium = setup.equilibrium()?.p;
        let accounts =
            scenario
                .team()?
                .accounts(scenario.budget, &scenario.contract, &equilibrium)?;
        let reward = accounts.reward[agent];
        let mut alone = Self {
            scenario,
            agent,
            base: accounts.pay[agent] - equilibrium[agent] * reward,
            reward,
            equilibrium,
            results: Vec::new(),
            last: None,
        };
        for turn in &game.turns {
            for _ in 0..turn.rounds {
                alone.play(turn.effort, game.seed.unwrap_or(0))?;
            }
        }
        Ok(alone)
    }

    fn play(&mut self, effort: f64, seed: u32) -> Result<(), Error> {
        let round = Round::play(
            self.scenario,
            self.efforts(effort),
            seed,
            self.results.len(),
            0,
        )?;
        let succeeded = round.succeeded(self.agent);
        self.results.push(Earnings {
            effort,
            succeeded,
            rivals: round.successes() - usize::from(succeeded),
            pay: self.scenario.budget * round.shares[self.agent],
            cost: self.cost(effort),
        });
        self.last = Some(round);
        Ok(())
    }

    /// Everyone's efforts when the reader's is this.
    pub fn efforts(&self, effort: f64) -> Vec<f64> {
        let mut efforts = self.equilibrium.clone();
        efforts[self.agent] = effort;
        efforts
    }

    pub fn cost(&self, effort: f64) -> f64 {
        self.scenario.agents[self.agent].cost.model.cost(effort)
    }

    pub fn expected_pay(&self, effort: f64) -> f64 {
        self.base + effort * self.reward
    }

    pub fn expected_payoff(&self, effort: f64) -> f64 {
        self.expected_pay(effort) - self.cost(effort)
    }

    /// The mean of something over the rounds played; none before the first.
    pub fn mean(&self, of: impl Fn(&Earnings) -> f64) -> Option<f64> {
        (!self.results.is_empty())
            .then(|| self.results.iter().map(of).sum::<f64>() / self.results.len() as f64)
    }
}
