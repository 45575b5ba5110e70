//! What a sweep measures at each setting.

use luce::{Contract, Error, Optimum, Team};
use luce_document::results::loss;
use luce_document::{Outcome, Under};
use luce_scenario::Scenario;

use super::optimum::is_best;

/// A sweep draws no more branches than this.
const MOST_EQUILIBRIA: usize = 16;

/// A value that is wrong by this part would move a curve by about a pixel.
const INVISIBLE_GAP: f64 = 2e-3;

/// What a sweep finds at one setting, for one equilibrium.
pub struct Finding {
    /// The efforts, by which findings at neighbouring settings are matched.
    pub p: Vec<f64>,
    /// The outcome for each agent that the sweep follows, or one number if the outcome is the whole team's.
    pub numbers: Vec<f64>,
    pub stable: bool,
    /// Whether the list of equilibria is complete, or no contract can be better by enough to show.
    pub certain: bool,
    /// The relative gap of the optimum on which it rests, if that is known.
    pub gap: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Measure {
    pub outcome: Outcome,
    pub under: Under,
    /// Whether to take the time for a bound on an optimum that is not proved.
    pub seeks_bound: bool,
}

impl Measure {
    /// Whether it searches for the best of some contracts, and not only for equilibria.
    pub fn optimises(self) -> bool {
        !self.outcome.needs_contract() || matches!(self.under, Under::Best | Under::PieceRate)
    }

    /// Returns the outcome at every equilibrium, the principal's favourite first. An agent past the last stands for the last.
    pub fn at(self, scenario: &Scenario, agents: &[usize]) -> Result<Vec<Finding>, Error> {
        let (team, budget, goal) = (scenario.team()?, scenario.budget, scenario.goal());
        let equal_split = Contract::equal_split(scenario.agents.len());
        let numbers = |contract: &Contract, p: &[f64], value: f64| {
            let all = self.numbers(&team, budget, contract, p)?;
            let pick = |all: Vec<f64>| agents.iter().map(|&i| all[i.min(all.len() - 1)]).collect();
            Ok::<Vec<f64>, Error>(all.map_or(vec![value], pick))
        };
        if !self.optimises() {
            let contract = if self.under == Under::Own {
                &scenario.contract
            } else {
                &equal_split
            };
            let found = team.equilibria(budget, contract, goal)?;
            let finding = |one: luce::Equilibrium| {
                Ok(Finding {
                    numbers: numbers(contract, &one.p, one.value)?,
                    p: one.p,
                    stable: one.stable,
                    certain: found.exhaustive,
                    gap: None,
                })
            };
            return found
                .equilibria
                .into_iter()
                .take(MOST_EQUILIBRIA)
                .map(finding)
                .collect();
        }
        let best: Optimum = if self.outcome.needs_contract() && self.under == Under::PieceRate {
            team.best_piece_rate(budget, goal)?
        } else if self.seeks_bound {
            team.optimize(budget, goal)?
        } else {
            team.optimize_without_bound(budget, goal)?
        };
        let (mut certain, mut gap) = (
            is_best(&best) || best.gap.is_some_and(|gap| gap <= INVISIBLE_GAP),
            best.gap,
        );
        let single = match self.outcome {
            Outcome::Loss => {
                100.0
                    * loss(
                        team.equilibria(budget, &equal_split, goal)?.equilibria[0].value,
                        best.value,
                    )
            }
            Outcome::Gain => {
                let rate = team.best_piece_rate(budget, goal)?;
                certain &= rate.proved;
                gap = gap.zip(rate.gap).map(|(a, b)| a.max(b));
                // `loss` is 0 where the two differ only by rounding.
                let gain = loss(rate.value, best.value) * best.value / rate.value;
                if rate.value > 0.0 {
                    100.0 * gain
                } else {
                    f64::NAN
                }
            }
            _ => best.value,
        };
        Ok(vec![Finding {
            numbers: numbers(&best.contract, &best.p, single)?,
            p: best.p,
            stable: true,
            certain,
            gap,
        }])
    }

    /// Returns every agent's number, if the outcome has one for each.
    fn numbers(
        self,
        team: &Team<'_>,
        budget: f64,
        contract: &Contract,
        p: &[f64],
    ) -> Result<Option<Vec<f64>>, Error> {
        Ok(Some(match self.outcome {
            Outcome::Effort => p.to_vec(),
            Outcome::Pay => team.accounts(budget, contract, p)?.pay,
            Outcome::Payoff => {
                let accounts = team.accounts(budget, contract, p)?;
                accounts
                    .pay
                    .iter()
                    .zip(&accounts.cost)
                    .map(|(pay, cost)| pay - cost)
                    .collect()
            }
            Outcome::Weights => contract.shares(&vec![true; p.len()])?,
            Outcome::Value | Outcome::Loss | Outcome::Gain => return Ok(None),
        }))
    }
}
