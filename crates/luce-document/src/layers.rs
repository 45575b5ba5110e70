//! The parts of a view that can be hidden. Links and lessons hold their names, so those are fixed.

use std::fmt;

use serde::{Serialize, Serializer};
use strum::{EnumString, IntoStaticStr, VariantArray, VariantNames};

use crate::controls::Control;

/// A figure, a part of one, or a block of words and numbers.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    EnumString,
    IntoStaticStr,
    VariantArray,
    VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Layer {
    // In every view.
    Caption,
    Model,
    Notes,
    Mathematics,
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
    Columns,
    Split,
    Purse,
    Chances,
    Trail,
    Hunt,
    Room,
    Climb,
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
    Announcement,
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
    // Milestones.
    Milestone,
    Progress,
    StageFrontier,
    PlainRule,
    Points,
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

/// Something that can be switched on and off. The options `hidden`, `shown` and `only` are lists of these.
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
            Self::Control(control) => write!(f, "control:{control}"),
        }
    }
}

impl Serialize for Item {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
