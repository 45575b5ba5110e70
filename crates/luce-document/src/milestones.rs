//! The options of the Milestones view, and its plain rule: the agents who get furthest share that stage's prize.

use luce::{Error, StageEquilibrium};
use luce_scenario::json_struct;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::Setup;

/// The view has a slider for each stage, so it takes fewer than the solver does.
pub const MOST_STAGES: usize = 4;

/// The milestone prize's part of the budget, until the reader moves it.
const FIRST_PART: f64 = 0.2;

/// Prizes are whole hundredths of the budget, so that they are round amounts.
const PARTS: u32 = 100;

json_struct! {
    pub struct StageOption {
        pub name: String,
        /// It is 1 if left out.
        pub difficulty: Option<f64>,
        pub value: f64,
    }
}

json_struct! {
    pub struct Milestones {
        /// If this is empty, the stages are an easy prototype and a hard product.
        pub stages: Vec<StageOption>,
        /// The prize for the last stage before the finish, as a part of the budget.
        pub part: Option<f64>,
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum StageEdit {
    Name {
        stage: usize,
        name: String,
    },
    Difficulty {
        stage: usize,
        number: f64,
    },
    Value {
        stage: usize,
        number: f64,
    },
    /// Adds a stage before the last.
    Add,
    Remove {
        stage: usize,
    },
    /// Sets the milestone prize, in money.
    Prize {
        number: f64,
    },
}

impl Milestones {
    pub fn stages(&self) -> Vec<StageOption> {
        let usual = |(name, difficulty): (&str, f64)| StageOption {
            name: name.into(),
            difficulty: Some(difficulty),
            value: 0.0,
        };
        match self.stages[..] {
            [] => [("Prototype", 0.6), ("Product", 2.5)].map(usual).into(),
            _ => self.stages.clone(),
        }
    }

    pub fn part(&self) -> f64 {
        self.part.unwrap_or(FIRST_PART)
    }

    pub fn name(&self, stage: usize) -> String {
        let stages = self.stages();
        let name = stages[stage].name.trim();
        let namesakes = stages.iter().filter(|other| other.name.trim() == name);
        if name.is_empty() {
            format!("Stage {}", stage + 1)
        } else if namesakes.count() > 1 {
            format!("{name} (stage {})", stage + 1)
        } else {
            name.into()
        }
    }

    pub fn for_solver(&self) -> Vec<luce::Stage> {
        let stage = |one: StageOption| luce::Stage {
            difficulty: vec![one.difficulty.unwrap_or(1.0)],
            value: one.value,
        };
        self.stages().into_iter().map(stage).collect()
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.stages.len() == 1 || self.stages.len() > MOST_STAGES {
            return Err(Error::invalid("stages", "must be two, three or four"));
        }
        for (k, stage) in self.stages.iter().enumerate() {
            if !stage
                .difficulty
                .is_none_or(|difficulty| (1e-3..=1e3).contains(&difficulty))
            {
                return Err(Error::invalid(
                    format!("stages[{k}].difficulty"),
                    "must be between 0.001 and 1,000",
                ));
            }
            if !(0.0..=1e100).contains(&stage.value) {
                return Err(Error::invalid(
                    format!("stages[{k}].value"),
                    "must be 0 or more",
                ));
            }
        }
        if !(0.0..=1.0).contains(&self.part()) {
            return Err(Error::invalid("part", "must be between 0% and 100%"));
        }
        Ok(())
    }

    pub(crate) fn edit(&mut self, edit: StageEdit, budget: f64) {
        if let StageEdit::Prize { number } = edit {
            self.part = Some(luce_digits::rounded(number / budget, 13));
            return;
        }
        let mut stages = self.stages();
        let last = stages.len() - 1;
        match edit {
            StageEdit::Name { stage, name } => stages[stage.min(last)].name = name,
            StageEdit::Difficulty { stage, number } => {
                stages[stage.min(last)].difficulty = Some(number)
            }
            StageEdit::Value { stage, number } => stages[stage.min(last)].value = number,
            StageEdit::Add => stages.insert(last, StageOption::default()),
            StageEdit::Remove { stage } => _ = stages.remove(stage.min(last)),
            StageEdit::Prize { .. } => {}
        }
        self.stages = stages;
    }
}

impl Setup {
    /// Returns each stage's prize under the plain rule. The prizes rise evenly up to the milestone's `part` of the budget, and finishing has the whole budget.
    pub fn stage_prizes(&self, part: f64) -> Vec<f64> {
        let (budget, early) = (
            self.scenario.budget,
            self.options.milestones.stages().len() - 1,
        );
        // An earlier prize is rounded to a thousandth of the budget.
        let of_budget = |k: usize| {
            if k == early {
                part
            } else {
                (1e3 * part * k as f64 / early as f64).floor() / 1e3
            }
        };
        (1..=early)
            .map(|k| budget * of_budget(k))
            .chain([budget])
            .collect()
    }

    pub fn under_plain_rule(&self, part: f64) -> Result<StageEquilibrium, Error> {
        let stages = self.options.milestones.for_solver();
        (self.scenario.team()?).milestone_equilibrium(
            &self.stage_prizes(part),
            &stages,
            self.scenario.goal(),
        )
    }

    /// Solves the plain rule for prizes from nothing to the whole budget, more closely around the best. Prizes at which the search
    /// does not converge are left out, and the rest are in order.
    pub fn plain_rules(&self) -> Result<Vec<(f64, StageEquilibrium)>, Error> {
        const STRIDE: u32 = 4;
        let solve = |parts: u32| {
            let part = f64::from(parts) / f64::from(PARTS);
            Some((part, self.under_plain_rule(part).ok()?))
        };
        let mut rules = vec![(0.0, self.under_plain_rule(0.0)?)];
        rules.extend((STRIDE..=PARTS).step_by(STRIDE as usize).filter_map(solve));
        let peak = (best_of(&rules).0 * f64::from(PARTS)).round() as u32;
        let around = (peak + 1).saturating_sub(STRIDE)..(peak + STRIDE).min(PARTS);
        rules.extend(around.filter(|parts| parts % STRIDE != 0).filter_map(solve));
        rules.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(rules)
    }
}

/// Returns the best of some plain rules, of which there is at least one. A larger prize must gain more than rounding.
pub fn best_of(rules: &[(f64, StageEquilibrium)]) -> &(f64, StageEquilibrium) {
    rules.iter().fold(&rules[0], |best, next| {
        if next.1.value > best.1.value + 1e-9 * best.1.value.abs() {
            next
        } else {
            best
        }
    })
}
