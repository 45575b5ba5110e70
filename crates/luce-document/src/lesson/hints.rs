//! Help for a reader who asks: each hint that is true of their screen in turn, and then the move itself.

use luce::Contract;
use luce_scenario::Scenario;

use super::ROUNDING;
use super::attempts::Attempts;
use super::condition::Conditional;
use super::format::Step;
use super::words::Words;
use crate::results::has_succeeded;

impl Step {
    /// Returns the index of the first hint that holds and has not been given.
    pub(super) fn next_hint(&self, attempts: &Attempts, words: &Words<'_>) -> Option<usize> {
        let is_new = |index: &usize| !attempts.hinted.contains(index);
        let holds = |&index: &usize| Conditional::if_true(&self.hints[index], words).is_some();
        (0..self.hints.len()).filter(is_new).find(holds)
    }

    /// Returns the words of the hint that was given last, for as long as it holds.
    pub(super) fn shown_hint(&self, attempts: &Attempts, words: &Words<'_>) -> Option<&str> {
        let index = attempts.hinted.last().filter(|_| attempts.shows_hint)?;
        Conditional::if_true(self.hints.get(*index)?, words)
    }
}

/// Lowers all pay for failure to what the `answer` pays.
fn with_less_for_failure(mut table: Vec<Vec<f64>>, answer: &[Vec<f64>]) -> Vec<Vec<f64>> {
    for (outcome, shares) in table.iter_mut().enumerate() {
        for (agent, share) in shares.iter_mut().enumerate() {
            if !has_succeeded(agent, outcome) {
                *share = share.min(answer[outcome][agent]);
            }
        }
    }
    table
}

/// Takes the `answer` in each outcome in which that pays out more.
fn with_less_kept(mut table: Vec<Vec<f64>>, answer: &[Vec<f64>]) -> Vec<Vec<f64>> {
    for (shares, wanted) in table.iter_mut().zip(answer) {
        if shares.iter().sum::<f64>() < wanted.iter().sum::<f64>() - ROUNDING {
            shares.clone_from(wanted);
        }
    }
    table
}

/// Returns the scenario after one move toward the step's `answer`. A table of outcomes gets there in up
/// to three moves, so that each shows one idea. Anything else gets there at once.
pub(super) fn next_move(now: &Scenario, answer: &Scenario) -> Scenario {
    if let (Contract::Table { shares }, Contract::Table { shares: wanted }) =
        (&now.contract, &answer.contract)
        && shares.len() == wanted.len()
    {
        for change in [with_less_for_failure, with_less_kept] {
            let changed = change(shares.clone(), wanted);
            if changed != *shares {
                let contract = Contract::Table { shares: changed };
                return Scenario {
                    contract,
                    ..now.clone()
                };
            }
        }
    }
    answer.clone()
}
