//! Edits to the options, which say how the scenario is shown.

use serde::{Deserialize, Serialize};
use strum::VariantNames;
use tsify::Tsify;

use super::agent_index;
use crate::game::Move;
use crate::layers::Item;
use crate::options::sweep_quantities;
use crate::{Outcome, Refusal, Setup, SweepAxis, Under, View};

/// A change to the options. A field called `number` is an agent's number as it was typed, from 1.
#[derive(Clone, Debug, Serialize, Deserialize, Tsify, VariantNames)]
#[serde(tag = "edit", rename_all = "kebab-case")]
#[tsify(missing_as_null)]
pub enum OptionsEdit {
    View {
        view: View,
    },
    Select {
        rank: usize,
    },
    Target {
        efforts: Option<Vec<f64>>,
    },
    Camera {
        turn: f64,
        tilt: f64,
    },
    StartDrift {
        from: [f64; 2],
    },
    /// Chooses one of the two agents of a slice. Choosing the other agent swaps them.
    Pair {
        side: usize,
        number: f64,
    },
    /// Chooses what a sweep varies along its first or its `second` axis. `None` removes the second axis.
    SweepQuantity {
        second: bool,
        quantity: Option<String>,
    },
    SweepAgent {
        second: bool,
        number: f64,
    },
    SweepRange {
        second: bool,
        range: [f64; 2],
    },
    SweepOutcome {
        outcome: Outcome,
    },
    SweepUnder {
        under: Under,
    },
    Stages {
        change: crate::milestones::StageEdit,
    },
    Currency {
        currency: String,
    },
    Tailored {
        on: bool,
    },
    /// Switches a layer or a group of controls on or off.
    Switch {
        name: String,
        on: bool,
    },
    SwitchAll {
        on: bool,
    },
    Play {
        r#move: Move,
    },
}

impl Setup {
    /// Makes an edit to the options, without checking the result.
    pub(super) fn edit_options(&mut self, edit: OptionsEdit) -> Result<(), Refusal> {
        let (options, agents) = (&mut self.options, self.scenario.agents.len());
        match edit {
            OptionsEdit::View { view } => options.view = view,
            OptionsEdit::Select { rank } => options.selected = rank,
            OptionsEdit::Target { efforts } => options.target = efforts,
            OptionsEdit::Camera { turn, tilt } => options.camera = Some([turn, tilt]),
            OptionsEdit::StartDrift { from } => options.start = Some(from),
            OptionsEdit::Pair { side, number } => {
                let (index, mut pair) = (agent_index(number, agents)?, options.pair(agents));
                if pair[1 - side % 2] == index {
                    pair.reverse();
                }
                pair[side % 2] = index;
                options.pair = Some(pair);
            }
            OptionsEdit::SweepQuantity { quantity: None, .. } => options.y = None,
            OptionsEdit::SweepQuantity {
                second,
                quantity: Some(name),
            } => {
                let found = sweep_quantities()
                    .into_iter()
                    .find(|parameter| parameter.quantity == name);
                let axis = self.sweep_axis(second);
                axis.quantity = found.unwrap_or(axis.quantity);
                axis.range = None;
            }
            OptionsEdit::SweepAgent { second, number } => {
                let axis = self.sweep_axis(second);
                axis.agent = agent_index(number, agents)?;
                axis.range = None;
            }
            OptionsEdit::SweepRange { second, range } => {
                self.sweep_axis(second).range = Some(range)
            }
            OptionsEdit::SweepOutcome { outcome } => options.outcome = outcome,
            OptionsEdit::SweepUnder { under } => options.under = under,
            OptionsEdit::Stages { change } => options.milestones.edit(change, self.scenario.budget),
            OptionsEdit::Switch { name, on } => Item::from_name(&name)
                .into_iter()
                .for_each(|item| options.switch(item, on)),
            OptionsEdit::Currency { currency } => options.currency = currency,
            OptionsEdit::Tailored { on } => options.tailored = Some(on),
            OptionsEdit::SwitchAll { on } => options.switch_all(on),
            OptionsEdit::Play { r#move } => self.play(r#move)?,
        }
        Ok(())
    }

    fn sweep_axis(&mut self, second: bool) -> &mut SweepAxis {
        if second {
            self.options.y.get_or_insert_default()
        } else {
            &mut self.options.x
        }
    }
}
