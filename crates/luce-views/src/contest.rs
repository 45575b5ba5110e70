//! A contest as the tour shows it: the teams, the money in columns, and a hundred contests in piles.
//! `equilibrium/cast.rs` and `equilibrium/columns.rs` fill these in, and the page draws them.

use serde::Serialize;
use tsify::Tsify;

/// A team, with what it says.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Character {
    pub name: String,
    pub mood: Mood,
    /// Its effort, as a percentage.
    pub chance: String,
    /// The pay that it expects if it succeeds, and if it fails.
    pub if_success: String,
    pub if_failure: String,
    /// What it makes of that offer.
    pub verdict: String,
    /// What its success is worth to the principal. It is empty if all successes count alike.
    pub worth: String,
}

/// How a team's effort shows on its face, from none to nearly all.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Mood {
    Asleep,
    Drowsy,
    Awake,
    Keen,
    Straining,
}

/// A block of money in a column. Its place is in parts of the column's height.
#[derive(Clone, Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Slab {
    /// Whose money it is. The prize as a whole and the principal's profit are no agent's.
    pub agent: Option<usize>,
    pub bottom: f64,
    pub height: f64,
    /// Whether it hangs from the column's top, and so grows downward.
    pub hangs: bool,
    pub amount: String,
    /// What its handle is called, such as "Pay of Agent 1 when nobody succeeds". Without a name it has no handle.
    pub handle: Option<String>,
}

/// A column of money.
#[derive(Clone, Debug, Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Stack {
    pub name: String,
    /// The row of the contract's table that it shows, if it shows one.
    pub outcome: Option<usize>,
    pub slabs: Vec<Slab>,
    /// What the principal keeps, in words. It is empty if that is nothing.
    pub kept: String,
    /// Whether its two blocks meet and move together, so that a drag cannot open a gap between them.
    pub glued: bool,
}

/// One way in which a contest can end.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Ending {
    pub chance: f64,
    /// How many of a hundred contests end so.
    pub contests: u32,
    /// The index of the pile in which those contests lie.
    pub pile: usize,
    /// Each agent's pay.
    pub pay: Vec<String>,
    /// Who succeeded and where the money went.
    pub story: String,
}

/// What a drag in the columns changes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Dragging {
    /// One agent's pay in one outcome.
    Pay,
    /// One agent's share if all succeed. The others' weights keep their proportions.
    Weights,
    Budget,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct Columns {
    pub stacks: Vec<Stack>,
    pub dragging: Dragging,
    /// The amount that would fill a column, and the number of steps in which a drag fills it.
    pub full: f64,
    pub steps: u32,
    /// An ending for each row of the contract's table.
    pub endings: Vec<Ending>,
    /// The words under each pile of contests.
    pub piles: Vec<String>,
    /// The efforts that the contract gets, as a sentence.
    pub efforts: String,
    /// Which equilibrium is shown, if there may be several.
    pub note: String,
}
