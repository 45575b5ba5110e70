//! What a sweep varies and measures, and what must be said of its results.

use luce::Error;
use luce_document::{Outcome, ScenarioEdit};
use luce_scenario::Scenario;
use luce_scenario::kinds::PAY_PRICE;

use super::parameter::Varied;
use crate::names::name;
use crate::report::Block;
use crate::shared::measure::{Finding, measure};
use crate::sheet::{FEW, Sheet};

/// Returns what a sweep plots, in words, and the symbol or unit that follows the words on its axis.
fn describe(outcome: Outcome, is_priced: bool) -> (&'static str, &'static str) {
    match outcome {
        Outcome::Effort => ("Effort", ", p"),
        Outcome::Value if is_priced => ("Principal’s net value", ""),
        Outcome::Value => ("Principal’s value", ", V"),
        Outcome::Weights => ("Best share when all succeed", ""),
        Outcome::Loss => ("Loss from the equal split", ", %"),
    }
}

/// The present place in a sweep.
pub struct Now {
    pub settings: Vec<f64>,
    pub findings: Vec<Finding>,
}

impl Now {
    /// Returns the outcomes in the equilibrium that the principal likes best.
    pub fn numbers(&self) -> &[f64] {
        self.findings.first().map_or(&[], |one| &one.numbers)
    }
}

pub struct Survey {
    /// The scenario that is swept. If the reader's own has no such number, a kind that has it stands in.
    pub scenario: Scenario,
    pub varied: Vec<Varied>,
    outcome: Outcome,
    /// Whom a finding's numbers belong to; nobody if there is a single number.
    pub agents: Vec<usize>,
    notes: Vec<Block>,
    failures: usize,
    all_certain: bool,
    all_finite: bool,
}

impl Survey {
    pub fn new(sheet: &Sheet<'_>) -> Result<Self, Error> {
        let (options, count) = (sheet.options, sheet.agents());
        let mut survey = Self {
            scenario: sheet.scenario.clone(),
            varied: Vec::new(),
            outcome: options.outcome,
            agents: Vec::new(),
            notes: Vec::new(),
            failures: 0,
            all_certain: true,
            all_finite: true,
        };
        for axis in [options.x].into_iter().chain(options.y) {
            survey.vary(Varied::new(axis, count))?;
        }
        let pair = options.pair(count);
        survey.agents = match options.outcome {
            Outcome::Value | Outcome::Loss => Vec::new(),
            _ if survey.varied.len() == 2 => vec![pair[0]],
            _ if count <= FEW => (0..count).collect(),
            _ => pair.to_vec(),
        };
        Ok(survey)
    }

    fn note(&mut self, text: &str) {
        self.notes.push(Block::note(text));
    }

    /// Adds an axis, or a note on why it cannot be added.
    fn vary(&mut self, next: Varied) -> Result<(), Error> {
        if self
            .varied
            .iter()
            .any(|first| (first.name(), first.agent) == (next.name(), next.agent))
        {
            self.note("You chose the same number for both axes, so only that number varies. Choose two different numbers to get a heat map.");
            return Ok(());
        }
        if next.get(&self.scenario).is_none() {
            let mut scenario = self.scenario.clone();
            let kind = scenario.provide(next.name(), next.agent)?;
            if self
                .varied
                .iter()
                .any(|first| first.get(&scenario).is_none())
            {
                self.note(
                    "No scenario has both of these numbers at once, so only the first one varies.",
                );
                return Ok(());
            }
            self.scenario = scenario.clone();
            let mut note = Block::note(format!(
                "The present scenario has no {}, so this sweep starts from “{kind}”.",
                next.name()
            ));
            note.action("Use that", ScenarioEdit::Scenario { scenario }.into());
            self.notes.push(note);
        }
        self.varied.push(next);
        Ok(())
    }

    /// Must be asked before any other setting is probed.
    pub fn now(&self) -> Now {
        Now {
            settings: self
                .varied
                .iter()
                .filter_map(|varied| varied.get(&self.scenario))
                .collect(),
            findings: measure(&self.scenario, self.outcome, &self.agents).unwrap_or_default(),
        }
    }

    /// What is measured.
    /// Returns what is plotted, in words, such as "Effort".
    pub fn outcome_in_words(&self) -> &'static str {
        self.described_outcome().0
    }

    /// Returns what is plotted as an axis names it, such as "Effort, p".
    pub fn outcome_label(&self) -> String {
        let (words, symbol) = self.described_outcome();
        format!("{words}{symbol}")
    }

    fn described_outcome(&self) -> (&'static str, &'static str) {
        let varies_price = self
            .varied
            .iter()
            .any(|varied| varied.name() == PAY_PRICE.quantity);
        describe(self.outcome, varies_price || self.scenario.pay_price > 0.0)
    }

    /// What the number at this place of a finding is called.
    pub fn label(&self, place: usize) -> String {
        let what = self.outcome_label();
        match self.agents.get(place) {
            Some(&agent) => format!(
                "{}: {}",
                name(&self.scenario, agent),
                what.to_ascii_lowercase()
            ),
            None => what,
        }
    }

    fn measure_at(&mut self, settings: &[f64]) -> Result<Vec<Finding>, Error> {
        for (varied, &setting) in self.varied.iter().zip(settings) {
            varied.set(&mut self.scenario, setting)?;
        }
        measure(&self.scenario, self.outcome, &self.agents)
    }

    /// The findings at one setting for each axis.
    pub fn probe(&mut self, settings: &[f64]) -> Vec<Finding> {
        let findings = self.measure_at(settings).unwrap_or_default();
        self.all_certain &= findings.iter().all(|one| one.certain);
        match findings.first() {
            Some(favourite) => {
                self.all_finite &= favourite.numbers.iter().all(|number| number.is_finite())
            }
            None => self.failures += 1,
        }
        findings
    }

    pub fn into_notes(mut self) -> Vec<Block> {
        if !self.all_certain {
            self.note(match self.outcome {
                Outcome::Effort | Outcome::Value => {
                    "At some settings there may be equilibria that the search did not find."
                }
                Outcome::Weights | Outcome::Loss => {
                    "At some settings the figure shows the best contract that the search found, without a proof that none is better."
                }
            });
        }
        if !self.all_finite {
            self.note(if self.outcome == Outcome::Loss {
                "Nothing is drawn where the best value is 0 or the equal split’s value is −∞, because the loss cannot be given as a percentage there."
            } else {
                "Nothing is drawn where an agent makes no effort, because your objective is −∞ there."
            });
        }
        if let failures @ 1.. = self.failures {
            self.note(&format!(
                "{failures} of the settings are left blank: they lie outside the model, or the solver did not converge there."
            ));
        }
        self.notes
    }
}
