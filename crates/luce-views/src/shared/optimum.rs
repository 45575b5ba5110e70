//! The optimum in a view: when its bound is sought, and what may be said of it.

use luce::{Error, Optimum};
use luce_digits::{decimals_for, number, percent, percent_above};
use luce_document::Layer;
use luce_document::results::loss;

use crate::report::Block;
use crate::sheet::{Sheet, is_steep};

/// Whether a contract may be called the best: it is proved to be, or a better one could not show in the value's digits.
pub fn is_best(optimum: &Optimum) -> bool {
    // A small value is shown with four digits, however many decimals that takes.
    let half_a_digit = (0.5 * libm::exp10(-f64::from(decimals_for(optimum.value))))
        .min(5e-5 * optimum.value.abs());
    optimum.proved
        || optimum
            .bound
            .is_some_and(|bound| bound - optimum.value <= half_a_digit)
}

/// What an optimum may be called.
pub fn optimum_name(optimum: &Optimum) -> &'static str {
    if is_best(optimum) {
        "Optimum"
    } else {
        "Best found"
    }
}

/// Returns what `value` gives up against the `best`, as a number and as its text. That is a part of the
/// best, written as a percentage. If the value is negative, it is the difference instead.
pub fn shortfall(value: f64, best: f64) -> (f64, String) {
    match loss(value, best) {
        loss if value >= 0.0 => (loss, percent(loss)),
        0.0 => (0.0, "0".into()),
        _ => (best - value, number(best - value)),
    }
}

impl Sheet<'_> {
    /// A bound can take longer than a frame, so it waits for a later stage and the end of a drag.
    pub fn seeks_bound(&self) -> bool {
        self.request.stage > 0 && !self.request.is_dragged
    }

    fn is_certain(&self) -> bool {
        self.scenario.goal().is_certain()
            && self
                .scenario
                .agents
                .iter()
                .all(|agent| agent.cost.model.is_certain())
    }

    pub fn optimum(&mut self) -> Result<Optimum, Error> {
        let (budget, objective) = (self.scenario.budget, self.scenario.goal());
        if self.seeks_bound() {
            return self.team.optimize(budget, objective);
        }
        let best = self.team.optimize_without_bound(budget, objective)?;
        self.frame.report.more |= !best.proved && !self.request.is_dragged && self.is_certain();
        Ok(best)
    }

    /// The value if every agent succeeds.
    fn utmost_value(&self) -> f64 {
        (self.scenario.goal()).value(&vec![1.0; self.scenario.agents.len()])
    }

    /// Whether a bound says something: it is near the value, and not just that all could succeed.
    fn is_telling(&self, bound: f64, value: f64) -> bool {
        const WIDEST_GAP: f64 = 0.5;
        const CLOSE: f64 = 1e-3;
        let utmost = self.utmost_value();
        let gap = bound / value - 1.0;
        value > 0.0 && (gap <= CLOSE || gap <= WIDEST_GAP && bound < (1.0 - CLOSE) * utmost)
    }

    /// How much better any contract could be, in a sentence.
    pub fn grounds(&self, best: &Optimum) -> String {
        match best.bound {
            _ if best.proved => "It is proved that no contract does better.".into(),
            Some(bound) if self.is_telling(bound, best.value) => {
                format!("No contract can be more than {} better than the best one found.", percent_above(bound / best.value - 1.0))
            }
            Some(bound) if best.value == 0.0 && bound <= 1e-6 * self.utmost_value() => {
                "No contract can have a net value above a millionth of the value of everyone’s success.".into()
            }
            Some(_) => "The search found no better contract, but it could not prove that none exists.".into(),
            None if self.seeks_bound() || !self.is_certain() => {
                "A better contract may exist. The solver checks a typed formula only at sample points, so it cannot rule that out.".into()
            }
            None => "The solver has not yet worked out how much better another contract could be.".into(),
        }
    }

    /// Adds a block that would give the optimum away, unless that is hidden.
    pub fn add_block_on_optimum(&mut self, block: Block) {
        if self.visible.shows(Layer::Optimum) {
            self.add_block(block);
        }
    }

    /// Warns where the optimal contract need not bring about the optimal efforts.
    pub fn warn_of_fragile(&mut self, best: &Optimum) {
        let (budget, objective) = (self.scenario.budget, self.scenario.goal());
        let several = !is_steep(self.scenario)
            && self
                .team
                .equilibria(budget, &best.contract, objective)
                .is_ok_and(|found| found.equilibria.len() > 1);
        let doubt = match (several, best.stable) {
            (true, true) => {
                "has several equilibria, so the agents could settle on other efforts than these"
            }
            (true, false) => {
                "has several equilibria, and the best of them is unstable. After a small push, the agents would drift away from these efforts"
            }
            (false, false) => {
                "has an unstable equilibrium. After a small push, the agents would drift away from these efforts"
            }
            (false, true) => return,
        };
        self.add_block_on_optimum(Block::note(format!("The best contract found {doubt}.")));
    }
}
