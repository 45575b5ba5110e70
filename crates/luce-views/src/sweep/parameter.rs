//! The number of a scenario that one axis of a sweep varies.

use luce::{Contract, Error};
use luce_document::{SweepAxis, TeamNumber};
use luce_plot::text::subscript;
use luce_plot::{Axis, round_up};
use luce_scenario::kinds::{BUDGET, Form, Parameter, SCALE, is_by_agent};
use luce_scenario::{Agent, Scenario};

use crate::names::name;

/// A sweep's axis, fitted to a scenario.
#[derive(Clone, Copy)]
pub struct Varied {
    parameter: &'static Parameter,
    pub agent: usize,
    asked_range: Option<[f64; 2]>,
}

impl Varied {
    pub fn new(axis: SweepAxis, agents: usize) -> Self {
        Self {
            parameter: axis.quantity,
            agent: if is_by_agent(axis.quantity) {
                axis.agent.min(agents - 1)
            } else {
                0
            },
            asked_range: axis.range,
        }
    }

    pub fn name(&self) -> &'static str {
        self.parameter.quantity
    }

    /// Which number of the whole team this is, if it is one.
    pub fn of_team(&self) -> Option<TeamNumber> {
        TeamNumber::of(self.parameter)
    }

    /// Whether this is a number of the whole team that changes the `other`, which is one agent's.
    pub fn changes(&self, other: &Self) -> bool {
        match self.of_team() {
            Some(TeamNumber::MeanCost | TeamNumber::Spread) => other.name() == SCALE.quantity,
            Some(TeamNumber::Exponent) => other.name() == "exponent",
            _ => false,
        }
    }

    pub fn get(&self, scenario: &Scenario) -> Option<f64> {
        match self.of_team() {
            Some(number) => number.get(scenario),
            None => scenario.get(self.name(), self.agent),
        }
    }

    pub fn set(&self, scenario: &mut Scenario, number: f64) -> Result<(), Error> {
        let number = if self.parameter.whole {
            number.round()
        } else {
            number
        };
        match self.of_team() {
            Some(of_team) => of_team.set(scenario, number),
            None => scenario.set(self.name(), self.agent, number),
        }
    }

    /// The range that suits the scenario, whatever this number is at present.
    fn usual_range(&self, scenario: &Scenario) -> [f64; 2] {
        let track = self.parameter.track;
        let up_to = |top: f64| [top / 100.0, top];
        match (self.parameter.form, &scenario.contract) {
            _ if self.name() == BUDGET.quantity => {
                let cheapest = scenario
                    .agents
                    .iter()
                    .map(Agent::scale)
                    .fold(f64::MAX, f64::min);
                up_to(round_up(1.15 * cheapest))
            }
            _ if self.name() == SCALE.quantity || self.of_team() == Some(TeamNumber::MeanCost) => {
                [scenario.budget, 10.0 * scenario.budget]
            }
            _ if self.of_team().is_some() => [track.min, track.max],
            _ if self.parameter.whole => [track.min, track.max.min(scenario.agents.len() as f64)],
            (Form::Shares, Contract::PieceRate { shares } | Contract::BonusPool { shares }) => {
                up_to(1.0 + shares[self.agent] - shares.iter().sum::<f64>())
            }
            _ if track.elastic => {
                let another = scenario
                    .get(self.name(), usize::from(self.agent == 0))
                    .unwrap_or(1.0);
                [0.1 * another, 10.0 * another]
            }
            _ => [track.min, track.max],
        }
    }

    /// The range asked for, or one that takes in the present number but does not follow it about.
    pub fn range(&self, scenario: &Scenario) -> [f64; 2] {
        if self.parameter.allows_zero() {
            let (now, usual) = (self.get(scenario).unwrap_or(0.0), self.parameter.track.max);
            let fits = now == 0.0 || (0.01 * usual..=usual).contains(&now);
            let to = if fits {
                usual
            } else {
                round_up(1.5 * now).clamp(1e-200, 1e200)
            };
            return self.asked_range.unwrap_or([0.0, to]);
        }
        let [mut from, mut to] = self.usual_range(scenario);
        let now = self.get(scenario).filter(|&now| now > 0.0).unwrap_or(from);
        let is_elastic = self.parameter.track.elastic;
        if now < from * 0.999 {
            from = if is_elastic {
                1.0 / round_up(1.5 / now)
            } else {
                now
            };
        }
        if now > to * 1.001 {
            to = if is_elastic { round_up(1.5 * now) } else { now };
            // A budget that outgrows its axis must not turn that axis logarithmic.
            if self.name() == BUDGET.quantity {
                from = from.max(to / 100.0);
            }
        }
        let from = from.clamp(1e-200, 1e199);
        self.asked_range
            .unwrap_or([from, to.clamp(2.0 * from, 1e200)])
    }

    /// Returns the varied number as a sentence names it: "the budget", or "Agent 1’s cost".
    pub fn in_words(&self, scenario: &Scenario) -> String {
        let label = self.parameter.label.to_ascii_lowercase();
        if let Some(number) = self.of_team() {
            number.in_words().into()
        } else if is_by_agent(self.parameter) {
            format!("{}’s {label}", name(scenario, self.agent))
        } else if self.parameter.whole {
            format!("the number {}", self.parameter.symbol)
        } else {
            format!("the {label}")
        }
    }

    /// Returns the varied number as an axis names it: "Budget, B", or "Agent 1’s cost, C₁".
    fn label(&self, scenario: &Scenario) -> String {
        let Parameter { label, symbol, .. } = *self.parameter;
        let (words, index) = if is_by_agent(self.parameter) {
            (self.in_words(scenario), subscript(self.agent))
        } else {
            let words = match self.of_team() {
                Some(TeamNumber::MeanCost) => "Mean cost",
                Some(TeamNumber::Spread) => "Highest cost ÷ lowest cost",
                _ => label,
            };
            (words.to_owned(), String::new())
        };
        if symbol.is_empty() {
            words
        } else {
            format!("{words}, {symbol}{index}")
        }
    }

    pub fn axis(&self, scenario: &Scenario, [from, to]: [f64; 2]) -> Axis {
        let is_ratio = self.name() != BUDGET.quantity && self.parameter.track.elastic;
        let widest_linear = if is_ratio { 20.0 } else { 101.0 };
        let label = self.label(scenario);
        let mut axis = if from == 0.0 || to / from <= widest_linear {
            Axis::new(label, from, to)
        } else {
            Axis::log(label, from, to)
        };
        axis.whole = self.parameter.whole;
        axis
    }
}
