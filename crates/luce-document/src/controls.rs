//! The page's controls, by the names under which links and lessons switch them on and off.

use std::fmt;

use luce_scenario::kinds::{Parameter, is_by_agent};
use serde::Serialize;
use strum::{IntoStaticStr, VariantArray};
use tsify::Tsify;

use crate::options::quantities;

/// A group of controls that is not the slider for a number of the scenario. Links hold these names.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify, IntoStaticStr, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum ControlGroup {
    Contract,
    Table,
    Objective,
    Shape,
    Formula,
    Priority,
    Agents,
    Target,
    Sweep,
    Milestone,
    Stages,
    LastStage,
    Pair,
    Effort,
    Round,
    Rounds,
    Curve,
    Game,
    Class,
}

impl ControlGroup {
    /// Returns the group's line in the "Show" menu.
    fn label(self) -> &'static str {
        match self {
            Self::Contract => "Contract",
            Self::Table => "Table of outcomes",
            Self::Objective => "Objective",
            Self::Shape => "Cost shape",
            Self::Formula => "Formulas",
            Self::Priority => "Priority",
            Self::Agents => "Adding agents",
            Self::Target => "Target",
            Self::Sweep => "What is swept",
            Self::Milestone => "The milestone prize",
            Self::Stages => "The stages",
            Self::LastStage => "The last stage’s difficulty",
            Self::Pair => "Which agents",
            Self::Effort => "Your effort",
            Self::Round => "Play a round",
            Self::Rounds => "Play 1,000 rounds",
            Self::Curve => "Reveal the payoff curve",
            Self::Game => "Who plays",
            Self::Class => "The class’s answers",
        }
    }
}

/// Any group of controls. Each number of a scenario has a group, so a new kind of cost brings its own.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AnyGroup {
    Number(&'static Parameter),
    Other(ControlGroup),
}

impl PartialEq for AnyGroup {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl AnyGroup {
    pub fn all() -> impl Iterator<Item = Self> {
        let others = ControlGroup::VARIANTS.iter().copied().map(Self::Other);
        quantities().into_iter().map(Self::Number).chain(others)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|group| group.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Number(parameter) => parameter.quantity,
            Self::Other(group) => group.into(),
        }
    }

    /// Whether each agent has a control of its own in this group.
    pub fn is_by_agent(self) -> bool {
        use ControlGroup::{Formula, Shape, Target};
        match self {
            Self::Number(parameter) => is_by_agent(parameter),
            Self::Other(group) => matches!(group, Target | Shape | Formula),
        }
    }

    /// Whether a few agents have one control for all of them, besides their own. A crowd has one in every group.
    pub fn has_control_for_all(self) -> bool {
        self == Self::Other(ControlGroup::Target)
    }
}

/// Which controls of a group are meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    Whole,
    /// The control for the agent with this index.
    Agent(usize),
    /// The control that acts on all agents at once.
    AllAgents,
}

/// A group of controls, or one of its members. Its key is like `cost`, `cost.0` or `cost.all`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Control {
    pub(crate) group: AnyGroup,
    pub(crate) scope: Scope,
}

impl From<ControlGroup> for Control {
    fn from(group: ControlGroup) -> Self {
        Self::whole(AnyGroup::Other(group))
    }
}

impl Control {
    pub(crate) fn whole(group: AnyGroup) -> Self {
        let scope = Scope::Whole;
        Self { group, scope }
    }

    /// Returns the sliders for a number of the scenario.
    pub fn of_number(parameter: &'static Parameter) -> Self {
        Self::whole(AnyGroup::Number(parameter))
    }

    pub fn from_key(key: &str) -> Option<Self> {
        let (name, scope) = match key.split_once('.') {
            None => (key, Scope::Whole),
            Some((name, "all")) => (name, Scope::AllAgents),
            Some((name, index)) => (name, Scope::Agent(index.parse().ok()?)),
        };
        let group = AnyGroup::named(name)?;
        Some(Self { group, scope })
    }

    #[must_use]
    pub fn whole_group(self) -> Self {
        Self::whole(self.group)
    }

    /// Returns the line in the "Show" menu for the control's group.
    pub fn label(self) -> &'static str {
        match self.group {
            AnyGroup::Number(parameter) => parameter.label,
            AnyGroup::Other(group) => group.label(),
        }
    }
}

/// Writes the control's key.
impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.group.name();
        match self.scope {
            Scope::Whole => f.write_str(name),
            Scope::Agent(index) => write!(f, "{name}.{index}"),
            Scope::AllAgents => write!(f, "{name}.all"),
        }
    }
}
