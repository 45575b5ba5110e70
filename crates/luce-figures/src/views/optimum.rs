//! The optimum in a view: when its bound is sought, and what may be said of it.

use luce::{Error, Optimum};

use super::Sheet;
use crate::report::Block;
use crate::text::percent_above;

/// What an optimum may be called.
pub(super) fn optimum_name(optimum: &Optimum) -> &'static str {
    if optimum.proved { "Optimum" } else { "Best found" }
}

impl Sheet<'_> {
    /// A bound can take longer than a frame, so it waits for a later stage and the end of a drag.
    fn seeks_bound(&self) -> bool {
        self.stage > 0 && !self.is_dragged()
    }

    pub(super) fn optimum(&mut self) -> Result<Optimum, Error> {
        let (budget, objective) = (self.scenario.budget, &self.scenario.objective);
        if self.seeks_bound() {
            return self.team.optimize(budget, objective);
        }
        let best = self.team.optimize_without_bound(budget, objective)?;
        self.frame.report.more |= !best.proved && !self.is_dragged();
        Ok(best)
    }

    /// How much better any contract could be, in a sentence.
    pub(super) fn grounds(&self, best: &Optimum) -> String {
        match best.bound {
            _ if best.proved => "No contract does better: that is proved.".into(),
            Some(bound) if best.value > 0.0 && bound < 2.0 * best.value => {
                format!("No contract does better by more than {}.", percent_above(bound / best.value - 1.0))
            }
            Some(bound) => format!("No contract is worth more than {}.", crate::text::above(bound)),
            None if self.seeks_bound() => "A better contract may exist: no limit is known.".into(),
            None => "How much better a contract could be is yet to be worked out.".into(),
        }
    }

    /// Warns where the optimal contract need not bring about the optimal efforts.
    pub(super) fn warn_of_fragile(&mut self, best: &Optimum) {
        let (budget, objective) = (self.scenario.budget, &self.scenario.objective);
        let several = !self.is_steep()
            && self.team.equilibria(budget, &best.contract, objective).is_ok_and(|found| found.equilibria.len() > 1);
        let doubt = match (several, best.stable) {
            (true, true) => "one of several equilibria of its contract, so the agents could settle on another",
            (true, false) => {
                "one of several equilibria of its contract, and unstable: after a small push the agents drift away"
            }
            (false, false) => "an unstable equilibrium of its contract: after a small push the agents drift away",
            (false, true) => return,
        };
        self.say(Block::note(format!("The {} is {doubt}.", optimum_name(best).to_lowercase())));
    }
}
