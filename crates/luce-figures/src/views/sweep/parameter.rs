//! The number of a scenario that one axis of a sweep varies.

use luce::{Contract, Error};
use luce_scenario::Scenario;
use luce_scenario::kinds::{BUDGET, Form, SCALE, is_by_agent};

use crate::axis::{Axis, round_up};
use crate::options::SweepAxis;
use crate::text::{name, subscript};

impl SweepAxis {
    pub(super) fn name(&self) -> &'static str {
        self.quantity.quantity
    }

    pub(super) fn is_by_agent(&self) -> bool {
        is_by_agent(self.quantity)
    }

    pub(super) fn get(&self, scenario: &Scenario) -> Option<f64> {
        scenario.get(self.name(), self.agent)
    }

    pub(super) fn set(&self, scenario: &mut Scenario, number: f64) -> Result<(), Error> {
        scenario.set(
            self.name(),
            self.agent,
            if self.quantity.whole {
                number.round()
            } else {
                number
            },
        )
    }

    /// The range that suits the scenario, whatever this number is at present.
    fn usual_range(&self, scenario: &Scenario) -> [f64; 2] {
        let (track, agents) = (self.quantity.track, scenario.agents.len());
        let other = |agent: usize| scenario.get(self.name(), agent);
        match (self.quantity.form, &scenario.contract) {
            _ if self.name() == BUDGET.quantity => {
                let top = round_up(
                    1.15 * scenario
                        .agents
                        .iter()
                        .map(|agent| agent.scale())
                        .fold(f64::MAX, f64::min),
                );
                [top / 100.0, top]
            }
            _ if self.name() == SCALE.quantity => {
                [1.0, 10.0].map(|factor| factor * scenario.budget)
            }
            _ if self.quantity.whole => [track.min, track.max.min(agents as f64)],
            (Form::Shares, Contract::PieceRate { shares } | Contract::BonusPool { shares }) => {
                let left = 1.0 + shares[self.agent] - shares.iter().sum::<f64>();
                [left / 100.0, left]
            }
            _ if track.elastic => [0.1, 10.0]
                .map(|factor| factor * other(usize::from(self.agent == 0)).unwrap_or(1.0)),
            _ => [track.min, track.max],
        }
    }

    /// The range asked for, or one that takes in the present number but does not follow it about.
    pub(super) fn range(&self, scenario: &Scenario) -> [f64; 2] {
        let [from, to] = self.usual_range(scenario);
        let now = self.get(scenario).filter(|&now| now > 0.0).unwrap_or(from);
        let [lower, higher] = if self.quantity.track.elastic {
            [1.0 / round_up(1.5 / now), round_up(1.5 * now)]
        } else {
            [now; 2]
        };
        let from = if now < from * 0.999 { lower } else { from }.clamp(1e-200, 1e199);
        self.range.unwrap_or([
            from,
            if now > to * 1.001 { higher } else { to }.clamp(2.0 * from, 1e200),
        ])
    }

    pub(super) fn axis(&self, scenario: &Scenario, [from, to]: [f64; 2]) -> Axis {
        let (label, symbol) = (self.quantity.label, self.quantity.symbol);
        let (label, index) = if self.is_by_agent() {
            (
                format!(
                    "{}’s {}",
                    name(scenario, self.agent),
                    label.to_ascii_lowercase()
                ),
                subscript(self.agent),
            )
        } else {
            (label.to_owned(), String::new())
        };
        let label = if symbol.is_empty() {
            label
        } else {
            format!("{label}, {symbol}{index}")
        };
        let even = to / from
            <= if self.name() != BUDGET.quantity && self.quantity.track.elastic {
                20.0
            } else {
                101.0
            };
        let mut axis = if even {
            Axis::new(label, from, to)
        } else {
            Axis::log(label, from, to)
        };
        axis.whole = self.quantity.whole;
        axis
    }
}
