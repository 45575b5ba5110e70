//! Which layers and controls are on.
//!
//! A link says this with four options: `hidden`, `shown`, `only` and `lead`. This file alone decides
//! from them what is on. The views ask [`Visible`], and edits go through the methods below.

use std::collections::BTreeSet;

use strum::VariantArray;

use crate::controls::{AnyGroup, Control, Scope};
use crate::layers::{Item, Layer};
use crate::{FEW, Options, Setup};

/// These layers are off until they are listed under `shown` or `only`.
const OFF_AT_FIRST: &[Layer] = &[
    Layer::EqualValue,
    Layer::Limits,
    Layer::ValueAndPay,
    Layer::BestSoFar,
];

/// In `only`, the name `limits` stands for all of these, unless some of them are listed too.
const PARTS_OF_LIMITS: [Layer; 4] = [Layer::Limit1, Layer::Limit2, Layer::LimitBoth, Layer::Needs];

fn is_off_at_first(item: Item) -> bool {
    matches!(item, Item::Layer(layer) if OFF_AT_FIRST.contains(&layer))
}

/// The layers that a setup shows.
#[derive(Clone, Debug)]
pub struct Visible {
    layers: BTreeSet<Layer>,
    /// The figure to show alone, in the main place, if the view has it.
    pub lead: Option<Layer>,
    /// Whether the layers were picked one by one, as in a lesson. A view then adds no introduction of
    /// its own, and folds nothing away.
    pub is_chosen: bool,
    /// Whether nothing at all has been switched off.
    pub is_complete: bool,
    /// The name under which the line of equal value is switched. Where pay has a price, the line explains
    /// why the optimum is inside the frontier. So it then goes by a name that is on at first.
    pub equal_value_line: Layer,
}

impl Visible {
    pub fn shows(&self, layer: Layer) -> bool {
        self.layers.contains(&layer)
    }
}

impl Setup {
    pub fn visible(&self) -> Visible {
        let options = &self.options;
        let is_on = |layer: &Layer| options.is_on(Item::Layer(*layer));
        let is_chosen = options.only.is_some();
        Visible {
            layers: Layer::VARIANTS.iter().copied().filter(is_on).collect(),
            lead: options.lead,
            is_chosen,
            is_complete: !is_chosen && options.hidden.is_empty(),
            equal_value_line: if self.scenario.pay_price > 0.0 && !is_chosen {
                Layer::NetValue
            } else {
                Layer::EqualValue
            },
        }
    }
}

impl Options {
    fn is_on(&self, item: Item) -> bool {
        let is_in = |list: &[Item]| list.iter().any(|&listed| item.is_within(listed));
        let is_wanted = match &self.only {
            None => !is_off_at_first(item) || is_in(&self.shown),
            Some(only) => {
                let parts = PARTS_OF_LIMITS.map(Item::Layer);
                let has_all_limits = only.contains(&Item::Layer(Layer::Limits))
                    && !parts.iter().any(|part| only.contains(part));
                is_in(only) || has_all_limits && parts.contains(&item)
            }
        };
        is_wanted && !is_in(&self.hidden)
    }

    pub fn shows_control(&self, control: impl Into<Control>) -> bool {
        self.is_on(Item::Control(control.into()))
    }

    /// Switches a layer or a group of controls, as its line in the "Show" menu does.
    pub(crate) fn switch(&mut self, item: Item, on: bool) {
        self.hidden.retain(|listed| !listed.is_within(item));
        match &mut self.only {
            Some(only) => {
                only.retain(|listed| !listed.is_within(item));
                only.extend(on.then_some(item));
            }
            None if is_off_at_first(item) => {
                self.shown.retain(|&listed| listed != item);
                self.shown.extend(on.then_some(item));
            }
            None => self.hidden.extend((!on).then_some(item)),
        }
    }

    pub(crate) fn switch_all(&mut self, on: bool) {
        self.hidden.clear();
        (self.only, self.shown) = if on {
            (
                None,
                OFF_AT_FIRST.iter().copied().map(Item::Layer).collect(),
            )
        } else {
            (Some(Vec::new()), Vec::new())
        };
    }

    /// Switches off everything but `items` and what was chosen in this way before. A lesson's `Show` and
    /// `Controls` lines do this.
    pub(crate) fn choose(&mut self, items: impl IntoIterator<Item = Item>) {
        self.only.get_or_insert_default().extend(items);
    }

    pub(crate) fn has_chosen_controls(&self) -> bool {
        (self.only.iter().flatten()).any(|item| matches!(item, Item::Control(_)))
    }

    /// Switches on the `wanted` controls and no others, and leaves the layers as they are.
    pub(crate) fn keep_controls(&mut self, wanted: &[Control]) {
        self.hidden.retain(|item| matches!(item, Item::Layer(_)));
        if self.only.is_some() {
            return self.choose(wanted.iter().copied().map(Item::Control));
        }
        for group in AnyGroup::all().filter(|&group| !wanted.contains(&Control::whole(group))) {
            let scopes: Vec<Scope> = if wanted.iter().any(|control| control.group == group) {
                let for_all = group.has_control_for_all().then_some(Scope::AllAgents);
                (0..FEW).map(Scope::Agent).chain(for_all).collect()
            } else {
                vec![Scope::Whole]
            };
            let members = scopes.into_iter().map(|scope| Control { group, scope });
            let unwanted = members.filter(|member| !wanted.contains(member));
            self.hidden.extend(unwanted.map(Item::Control));
        }
    }

    /// Takes the view, and the figure and layers that were chosen for it, from `other`.
    pub(crate) fn take_chosen_layers(&mut self, other: Self) {
        (self.view, self.lead, self.only) = (other.view, other.lead, other.only);
        self.plain_words = other.plain_words;
    }
}
