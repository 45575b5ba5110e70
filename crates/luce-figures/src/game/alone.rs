//! The reader as one agent, among others who keep to their equilibrium efforts.

use luce::Error;
use luce_scenario::Scenario;

use super::Round;
use crate::options::Options;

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
    pub fn new(scenario: &'a Scenario, options: &Options) -> Result<Self, Error> {
        let (game, agents) = (&options.play, scenario.agents.len());
        if game.rounds().saturating_mul(agents) > MOST_DRAWS {
            return Err(Error::Limit {
                path: "play.turns".into(),
                limit: "holds too many rounds for so many agents; start again".into(),
            });
        }
        let mut all = scenario.equilibria()?.equilibria;
        let (agent, equilibrium) = (
            game.agent.min(agents - 1),
            all.swap_remove(options.selected.min(all.len() - 1)).p,
        );
        let accounts =
            scenario
                .team()?
                .accounts(scenario.budget, &scenario.contract, &equilibrium)?;
        let reward = accounts.reward[agent];
        let base = accounts.pay[agent] - equilibrium[agent] * reward;
        let mut alone = Self {
            scenario,
            agent,
            equilibrium,
            base,
            reward,
            results: Vec::new(),
            last: None,
        };
        for (number, effort) in game
            .turns
            .iter()
            .flat_map(|&(effort, rounds)| std::iter::repeat_n(effort, rounds))
            .enumerate()
        {
            let round = Round::play(scenario, alone.efforts(effort), game.seed, number)?;
            let (succeeded, pay) = (
                round.succeeded(agent),
                scenario.budget * round.shares[agent],
            );
            alone.results.push(Earnings {
                effort,
                succeeded,
                rivals: round.successes() - usize::from(succeeded),
                pay,
                cost: alone.cost(effort),
            });
            alone.last = Some(round);
        }
        Ok(alone)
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
