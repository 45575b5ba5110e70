//! What a sweep varies and measures, and what must be said of its results.

use luce::Error;
use luce_document::{OptionsEdit, Outcome, ScenarioEdit, TeamNumber, Under};
use luce_scenario::Scenario;
use luce_scenario::kinds::PAY_PRICE;

use super::parameter::Varied;
use crate::names::name;
use crate::report::Block;
use crate::shared::measure::{Finding, Measure};
use crate::sheet::{FEW, Sheet};

/// Returns what a sweep plots, in words, and the symbol or unit that follows the words on its axis.
fn describe(outcome: Outcome, is_priced: bool) -> (&'static str, &'static str) {
    match outcome {
        Outcome::Effort => ("Effort", ", p"),
        Outcome::Value if is_priced => ("Principal’s net value", ""),
        Outcome::Value => ("Principal’s value", ", V"),
        Outcome::Weights => ("Best share when all succeed", ""),
        Outcome::Loss => ("Loss from the equal split", ", %"),
        Outcome::Pay => ("Expected pay", ""),
        Outcome::Payoff => ("Expected payoff", ""),
        Outcome::Gain => ("Gain over the best piece rate", ", %"),
    }
}

/// For more agents than this, a bound at every setting would take minutes.
const MOST_BOUNDED: usize = 5;

/// A bound that stays loose can take up to a second. After so many, a figure seeks no more.
const MOST_LOOSE_BOUNDS: usize = 12;

/// Stands for the last agent of a team whose size varies.
pub const LAST_AGENT: usize = usize::MAX;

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
    pub measure: Measure,
    /// Whom a finding's numbers belong to; nobody if there is a single number.
    pub agents: Vec<usize>,
    notes: Vec<Block>,
    failures: usize,
    loose_bounds: usize,
    /// Why some settings have no scenario, if that is known.
    reason: String,
    all_certain: bool,
    all_finite: bool,
    /// The least spread of costs at which the budget could make an agent sure to succeed.
    sure_from: Option<f64>,
}

impl Survey {
    pub fn new(sheet: &Sheet<'_>) -> Result<Self, Error> {
        let (options, count) = (sheet.options, sheet.agents());
        let mut survey = Self {
            scenario: sheet.scenario.clone(),
            varied: Vec::new(),
            measure: Measure {
                outcome: options.outcome,
                under: options.under,
                seeks_bound: false,
            },
            agents: Vec::new(),
            notes: Vec::new(),
            failures: 0,
            loose_bounds: 0,
            reason: String::new(),
            all_certain: true,
            all_finite: true,
            sure_from: None,
        };
        for axis in [options.x].into_iter().chain(options.y) {
            survey.vary(Varied::new(axis, count))?;
        }
        let pair = options.pair(count);
        survey.agents = match options.outcome {
            outcome if !outcome.is_by_agent() => Vec::new(),
            _ if survey.varies_size() && survey.varied.len() == 2 => vec![0],
            _ if survey.varies_size() => vec![0, LAST_AGENT],
            _ if survey.varied.len() == 2 => vec![pair[0]],
            _ if count <= FEW => (0..count).collect(),
            _ => pair.to_vec(),
        };
        survey.measure.seeks_bound = sheet.seeks_bound()
            && sheet.request.stage > 1
            && count <= MOST_BOUNDED
            && !survey.varies_size();
        survey.note_what_has_no_effect();
        Ok(survey)
    }

    pub fn varies_size(&self) -> bool {
        self.varied
            .iter()
            .any(|varied| varied.of_team() == Some(TeamNumber::Size))
    }

    /// Explains a flat figure: the agents do not care what the principal wants, and a contract that is
    /// worked out afresh ignores the sliders' one.
    fn note_what_has_no_effect(&mut self) {
        let Measure { outcome, under, .. } = self.measure;
        for varied in self.varied.clone() {
            let has = |number: Option<f64>| number.is_some() && varied.of_team().is_none();
            let is_of_goal = varied.name() == PAY_PRICE.quantity
                || has(self.scenario.objective.number(varied.name(), 0));
            let is_of_contract = has(self
                .scenario
                .described_contract()
                .ok()
                .and_then(|part| part.number(varied.name(), 0)));
            let words = varied.in_words(&self.scenario);
            if is_of_goal && outcome != Outcome::Value && !self.measure.optimises() {
                let mut note = Block::note(format!(
                    "The contract is held fixed here, so the agents do not react to {words}. The best contract would change with it."
                ));
                note.action(
                    "Sweep the best contract",
                    OptionsEdit::SweepUnder { under: Under::Best }.into(),
                );
                self.notes.push(note);
            } else if is_of_contract && !(outcome.needs_contract() && under == Under::Own) {
                self.note(&format!(
                    "This figure does not use your contract, so {words} has no effect on it."
                ));
            }
        }
    }

    /// Returns the words that end a title, such as ", under the best contract".
    pub fn under_in_words(&self) -> String {
        if !self.measure.outcome.needs_contract() {
            return String::new();
        }
        format!(
            ", under {}",
            self.measure.under.label().to_ascii_lowercase()
        )
    }

    /// Names an agent whom the sweep follows.
    pub fn name(&self, agent: usize) -> String {
        match agent {
            0 if self.varies_size() => "The first agent".into(),
            LAST_AGENT => "The last agent".into(),
            _ => name(&self.scenario, agent),
        }
    }

    /// Returns the scenario at one setting for each axis. The team's size changes last, since the other numbers name its agents.
    pub fn scenario_at(&self, settings: &[f64]) -> Result<Scenario, Error> {
        self.set_on(self.scenario.clone(), settings)
    }

    /// Returns the scenario that is solved at these settings.
    fn solved_at(&self, settings: &[f64]) -> Result<Scenario, Error> {
        let mut scenario = self.scenario.clone();
        // A contract that is not used need not fit the new team.
        if self.varies_size()
            && !(self.measure.outcome.needs_contract() && self.measure.under == Under::Own)
            && matches!(scenario.contract, luce::Contract::Table { .. })
        {
            scenario.contract = luce::Contract::equal_split(scenario.agents.len());
        }
        self.set_on(scenario, settings)
    }

    fn set_on(&self, mut scenario: Scenario, settings: &[f64]) -> Result<Scenario, Error> {
        for is_size in [false, true] {
            for (varied, &setting) in self.varied.iter().zip(settings) {
                if is_size == (varied.of_team() == Some(TeamNumber::Size)) {
                    varied.set(&mut scenario, setting)?;
                }
            }
        }
        Ok(scenario)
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
        if (self.varied.iter()).any(|first| first.changes(&next) || next.changes(first)) {
            self.note("One of your two numbers changes the other, so only the first varies. To get a heat map, choose two that are independent.");
            return Ok(());
        }
        if next.get(&self.scenario).is_none() {
            let mut scenario = self.scenario.clone();
            let (what, kind) = if next.of_team().is_some() {
                next.set(&mut scenario, 2.0)?;
                ("common exponent", "Quadratic costs")
            } else {
                (next.name(), scenario.provide(next.name(), next.agent)?)
            };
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
                "The present scenario has no {what}, so this sweep starts from “{kind}”."
            ));
            note.action("Use that", ScenarioEdit::Scenario { scenario }.into());
            self.notes.push(note);
        }
        self.varied.push(next);
        Ok(())
    }

    pub fn now(&self) -> Now {
        Now {
            settings: self
                .varied
                .iter()
                .filter_map(|varied| varied.get(&self.scenario))
                .collect(),
            findings: self
                .measure
                .at(&self.scenario, &self.agents)
                .unwrap_or_default(),
        }
    }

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
        describe(
            self.measure.outcome,
            varies_price || self.scenario.pay_price > 0.0,
        )
    }

    /// What the number at this place of a finding is called.
    pub fn label(&self, place: usize) -> String {
        let what = self.outcome_label();
        match self.agents.get(place) {
            Some(&agent) => format!("{}: {}", self.name(agent), what.to_ascii_lowercase()),
            None => what,
        }
    }

    /// The findings at one setting for each axis.
    pub fn probe(&mut self, settings: &[f64]) -> Vec<Finding> {
        let found = self.solved_at(settings).and_then(|scenario| {
            let spread = self
                .varied
                .iter()
                .position(|varied| varied.of_team() == Some(TeamNumber::Spread));
            if let Some(axis) = spread
                && !scenario.team()?.is_small_budget(scenario.budget)
            {
                self.sure_from = Some(settings[axis].min(self.sure_from.unwrap_or(f64::MAX)));
            }
            self.measure.at(&scenario, &self.agents)
        });
        let mut findings = found.unwrap_or_else(|error| {
            if let Error::Invalid { path, allowed } = error
                && path.is_empty()
            {
                self.reason = allowed;
            }
            Vec::new()
        });
        if self.varies_size() {
            // Teams of different sizes have no efforts to match, so only the principal's favourite is followed.
            findings.truncate(1);
            findings.iter_mut().for_each(|one| one.p.clear());
        }
        self.loose_bounds += usize::from(findings.iter().any(|one| !one.certain));
        self.measure.seeks_bound &= self.loose_bounds < MOST_LOOSE_BOUNDS;
        self.all_certain &= findings.iter().all(|one| one.certain);
        match findings.first() {
            Some(favourite) => {
                self.all_finite &= favourite.numbers.iter().all(|number| number.is_finite())
            }
            None => self.failures += 1,
        }
        findings
    }

    /// Warns that wide spreads leave the paper's model. A sweep of the budget or of one cost shows that plainly.
    pub fn on_assumption(&self) -> String {
        self.sure_from.map_or(String::new(), |spread| {
            format!(
                "From a spread of about {}, the budget can make the cheapest agent sure to succeed, which is outside the paper’s Assumption 1.",
                luce_digits::significant(spread, 2)
            )
        })
    }

    /// `is_final` says that no later stage will look for bounds.
    pub fn into_notes(mut self, is_final: bool) -> Vec<Block> {
        let Measure { outcome, under, .. } = self.measure;
        if !self.all_certain && !self.measure.optimises() {
            self.note("At some settings there may be equilibria that the search did not find.");
        } else if !self.all_certain && is_final {
            let what = match outcome {
                Outcome::Gain => "contract or piece rate",
                _ if outcome.needs_contract() && under == Under::PieceRate => "piece rate",
                _ => "contract",
            };
            let marks = if self.varied.len() == 2 {
                " Red dots mark those settings. The CSV has the gap where a bound was worked out."
            } else {
                ""
            };
            self.note(&format!(
                "At some settings the figure uses the best {what} that the search found, without a proof that none is noticeably better.{marks}"
            ));
        }
        if !self.all_finite {
            self.note(match outcome {
                Outcome::Loss => "Nothing is drawn where the best value is 0 or the equal split’s value is −∞, because the loss cannot be given as a percentage there.",
                Outcome::Gain => "Nothing is drawn where the best piece rate has no value above 0, because the gain cannot be given as a percentage there.",
                _ => "Nothing is drawn where an agent makes no effort, because your objective is −∞ there.",
            });
        }
        if let failures @ 1.. = self.failures {
            let why = match self.reason.trim_end_matches('.') {
                "" => ", which are outside the model or where the solver did not converge".into(),
                reason => format!(". {reason}"),
            };
            self.note(&format!(
                "The figure is blank at {failures} of the settings{why}."
            ));
        }
        self.notes
    }
}
