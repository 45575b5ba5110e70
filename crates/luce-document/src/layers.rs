//! The parts of a view that can be hidden. Links and lessons hold their names, so those are fixed.

use std::fmt;

use serde::{Serialize, Serializer};
use strum::{EnumString, IntoStaticStr, VariantNames};

/// A figure, a part of one, or a block of words and numbers.
#[derive(Clone, Copy, Debug, PartialEq, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Layer {
    // In every view.
    Caption,
    Model,
    Notes,
    Numbers,
    Equilibrium,
    Optimum,
    Frontier,
    // Equilibrium.
    Plane,
    Surface,
    Triangle,
    Efforts,
    Slice,
    Pay,
    Choice,
    BudgetUse,
    ValueAndPay,
    Implementable,
    EqualValue,
    NetValue,
    Limits,
    #[strum(serialize = "limit-1")]
    Limit1,
    #[strum(serialize = "limit-2")]
    Limit2,
    LimitBoth,
    Needs,
    #[strum(serialize = "response-1")]
    Response1,
    #[strum(serialize = "response-2")]
    Response2,
    Drift,
    Ends,
    Reward,
    MarginalCost,
    Bound,
    Several,
    Classes,
    Improvements,
    DominatingButton,
    Outcomes,
    // Design.
    Hill,
    Share,
    Prize,
    PrizeNumbers,
    EqualSplit,
    Ladder,
    Tiers,
    Gain,
    ContractFound,
    ContractNumbers,
    Gains,
    Favour,
    Prices,
    BestSoFar,
    ShareCurve,
    Thresholds,
    ThresholdNumbers,
    // Target.
    Target,
    Groups,
    Reach,
    Verdict,
    // Risk.
    Payments,
    Spread,
    Crowd,
    OwnRisk,
    Luce,
    PieceRate,
    BonusPool,
    // Sweep.
    Sweep,
    Map,
    Now,
    #[strum(serialize = "curve-1")]
    Curve1,
    #[strum(serialize = "curve-2")]
    Curve2,
    #[strum(serialize = "curve-3")]
    Curve3,
    #[strum(serialize = "curve-4")]
    Curve4,
    #[strum(serialize = "curve-5")]
    Curve5,
    #[strum(serialize = "curve-6")]
    Curve6,
    #[strum(serialize = "curve-7")]
    Curve7,
    #[strum(serialize = "curve-8")]
    Curve8,
    // Play.
    Round,
    Payoff,
    Averages,
    Class,
    Average,
    Expected,
    Rounds,
    Students,
    ClassMean,
    Leaderboard,
    PayoffTable,
    Contracts,
    ContractsTable,
}

impl Layer {
    /// Those that are off until they are asked for.
    pub(crate) const OFF_AT_FIRST: [Self; 4] = [
        Self::EqualValue,
        Self::Limits,
        Self::ValueAndPay,
        Self::BestSoFar,
    ];
    /// What `limits` stands for, where `only` names none of them.
    pub(crate) const LIMITS: [Self; 4] = [Self::Limit1, Self::Limit2, Self::LimitBoth, Self::Needs];
    pub const RESPONSES: [Self; 2] = [Self::Response1, Self::Response2];
    pub const CURVES: [Self; 8] = [
        Self::Curve1,
        Self::Curve2,
        Self::Curve3,
        Self::Curve4,
        Self::Curve5,
        Self::Curve6,
        Self::Curve7,
        Self::Curve8,
    ];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl Serialize for Layer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// The groups of controls that are no number of a scenario, with their labels.
const OTHER_GROUPS: [(&str, &str); 16] = [
    ("contract", "Contract"),
    ("table", "Table of outcomes"),
    ("objective", "Objective"),
    ("shape", "Cost shape"),
    ("formula", "Formulas"),
    ("priority", "Priority"),
    ("agents", "Adding agents"),
    ("target", "Target"),
    ("sweep", "What is swept"),
    ("pair", "Which agents"),
    ("effort", "Your effort"),
    ("round", "Play a round"),
    ("rounds", "Play 1,000 rounds"),
    ("curve", "Reveal the payoff curve"),
    ("game", "Who plays"),
    ("class", "The class’s answers"),
];

/// Which controls of a group are meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    Whole,
    /// The one for the agent with this index.
    Agent(usize),
    /// The one that acts on all agents at once.
    AllAgents,
}

/// A group of controls, or one of its members. Its key is like `cost`, `cost.0` or `cost.all`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Control {
    pub(crate) group: &'static str,
    pub(crate) scope: Scope,
    pub label: &'static str,
}

impl Control {
    /// Every group as a whole.
    pub(crate) fn groups() -> impl Iterator<Item = Self> {
        let numbers = luce_scenario::kinds::parameters()
            .into_iter()
            .filter(|parameter| parameter.is_numeric());
        let names = numbers.map(|parameter| (parameter.quantity, parameter.label));
        names.chain(OTHER_GROUPS).map(|(group, label)| Self {
            group,
            scope: Scope::Whole,
            label,
        })
    }

    pub fn from_key(key: &str) -> Option<Self> {
        let (name, scope) = match key.split_once('.') {
            None => (key, Scope::Whole),
            Some((name, "all")) => (name, Scope::AllAgents),
            Some((name, index)) => (name, Scope::Agent(index.parse().ok()?)),
        };
        let group = Self::groups().find(|control| control.group == name)?;
        Some(Self { scope, ..group })
    }

    #[must_use]
    pub fn whole_group(self) -> Self {
        let scope = Scope::Whole;
        Self { scope, ..self }
    }
}

/// What a view's `hidden` and `only` list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Layer(Layer),
    Control(Control),
}

impl Item {
    pub fn from_name(name: &str) -> Option<Self> {
        match name.strip_prefix("control:") {
            Some(key) => Control::from_key(key).map(Self::Control),
            None => name.parse().ok().map(Self::Layer),
        }
    }

    /// Whether it is off until it is asked for.
    pub(crate) fn is_off_at_first(self) -> bool {
        matches!(self, Self::Layer(layer) if Layer::OFF_AT_FIRST.contains(&layer))
    }

    /// Whether it is `other`, or one control of that group.
    pub(crate) fn is_within(self, other: Self) -> bool {
        self == other
            || matches!(self, Self::Control(control) if Self::Control(control.whole_group()) == other)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Layer(layer) => f.write_str(layer.name()),
            Self::Control(Control { group, scope, .. }) => match scope {
                Scope::Whole => write!(f, "control:{group}"),
                Scope::Agent(index) => write!(f, "control:{group}.{index}"),
                Scope::AllAgents => write!(f, "control:{group}.all"),
            },
        }
    }
}

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
