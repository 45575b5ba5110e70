//! Numbers that describe the whole team, which a sweep can vary: its mean cost, the spread of its costs,
//! an exponent common to all, and its size.

use luce::Error;
use luce_scenario::kinds::{BUDGET, Parameter, SCALE, Track};
use luce_scenario::{Agent, Scenario};

use crate::edit::resampled;

const fn described(
    quantity: &'static str,
    label: &'static str,
    symbol: &'static str,
    [min, max]: [f64; 2],
) -> Parameter {
    let track = Track {
        min,
        max,
        step: 0.01,
        elastic: false,
    };
    Parameter {
        key: quantity,
        quantity,
        label,
        symbol,
        track,
        ..BUDGET
    }
}

pub(crate) static PARAMETERS: [Parameter; 4] = [
    Parameter {
        track: SCALE.track,
        ..described("all-costs", "All costs", "C", [0.0; 2])
    },
    described("cost-spread", "Spread of costs", "", [1.0, 10.0]),
    described("all-exponents", "Exponent of all agents", "k", [1.2, 4.0]),
    Parameter {
        whole: true,
        ..described("agents", "Number of agents", "n", [2.0, 50.0])
    },
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TeamNumber {
    /// Changing it multiplies all costs by one factor.
    MeanCost,
    /// The highest cost over the lowest. Changing it keeps the mean, and stretches the differences from it.
    Spread,
    Exponent,
    /// Changing it keeps the first and the last agent, and spaces the others evenly along the present list.
    Size,
}

fn costs(scenario: &Scenario) -> Vec<f64> {
    scenario.agents.iter().map(Agent::scale).collect()
}

fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

fn range(numbers: &[f64]) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| numbers.iter().copied().fold(numbers[0], pick))
}

/// Returns costs with the same mean and order, whose highest is `ratio` times the lowest. Equal costs are spaced evenly.
fn spread_out(costs: &[f64], ratio: f64) -> Vec<f64> {
    let [low, high] = range(costs);
    let place = |(k, cost): (usize, &f64)| {
        if high > low {
            (cost - low) / (high - low)
        } else {
            k as f64 / (costs.len() - 1).max(1) as f64
        }
    };
    let stretched: Vec<f64> = costs
        .iter()
        .enumerate()
        .map(|one| 1.0 + (ratio - 1.0) * place(one))
        .collect();
    let factor = mean(costs) / mean(&stretched);
    stretched.iter().map(|cost| factor * cost).collect()
}

impl TeamNumber {
    pub fn of(parameter: &Parameter) -> Option<Self> {
        let place = PARAMETERS
            .iter()
            .position(|known| known.quantity == parameter.quantity)?;
        Some([Self::MeanCost, Self::Spread, Self::Exponent, Self::Size][place])
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::MeanCost => "the mean cost",
            Self::Spread => "the spread of costs",
            Self::Exponent => "the common exponent",
            Self::Size => "the number of agents",
        }
    }

    /// Returns the number, unless it is an exponent that the agents do not share.
    pub fn get(self, scenario: &Scenario) -> Option<f64> {
        match self {
            Self::MeanCost => Some(mean(&costs(scenario))),
            Self::Spread => Some(range(&costs(scenario))).map(|[low, high]| high / low),
            Self::Exponent => {
                let mut all = scenario
                    .agents
                    .iter()
                    .map(|agent| agent.cost.number("exponent", 0));
                let first = all.next()?;
                first.filter(|_| all.all(|exponent| exponent == first))
            }
            Self::Size => Some(scenario.agents.len() as f64),
        }
    }

    pub fn set(self, scenario: &mut Scenario, number: f64) -> Result<(), Error> {
        let old = costs(scenario);
        let (quantity, numbers) = match self {
            Self::MeanCost => {
                let factor = number / mean(&old);
                (
                    SCALE.quantity,
                    old.iter().map(|cost| factor * cost).collect(),
                )
            }
            Self::Spread if number < 1.0 => {
                return Err(Error::invalid("spread", "must be at least 1"));
            }
            Self::Spread => (SCALE.quantity, spread_out(&old, number)),
            Self::Exponent => ("exponent", vec![number; old.len()]),
            Self::Size => {
                *scenario = resampled(scenario, number.round() as usize)
                    .map_err(|refusal| Error::invalid("", refusal.message))?;
                return Ok(());
            }
        };
        for (agent, number) in numbers.into_iter().enumerate() {
            if scenario.agents[agent]
                .cost
                .number(quantity, agent)
                .is_none()
            {
                scenario.provide(quantity, agent)?;
            }
            scenario.set(quantity, agent, number)?;
        }
        Ok(())
    }
}
