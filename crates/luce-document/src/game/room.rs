//! The screens that the room sees, and how a clicker steps through them.

use serde::{Deserialize, Serialize};
use strum::{EnumString, VariantArray, VariantNames};
use tsify::Tsify;

use super::{ClassRound, Game};

/// So many students' results fit on a projector, in type that the back row can read.
pub const RESULTS_PER_PAGE: usize = 30;

/// What the room is shown, in the order in which a clicker steps.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Serialize,
    Deserialize,
    Tsify,
    EnumString,
    VariantArray,
    VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Screen {
    #[default]
    Rules,
    /// Each student's result in the last round. The page calls it "Results".
    Round,
    Efforts,
    Leaderboard,
    /// The effort and the money paid under each contract.
    Contracts,
}

impl Game {
    /// Lists the seats whose results the room sees: all but those of stand-ins and hidden students.
    pub fn shown_seats(&self, round: &ClassRound) -> Vec<usize> {
        let is_hidden = |seat: usize| {
            self.student_in(round, seat)
                .is_some_and(|place| self.is_hidden(place))
        };
        round.players().filter(|&seat| !is_hidden(seat)).collect()
    }

    /// How many pages the last round's results take.
    pub fn result_pages(&self) -> usize {
        let last = self.class_rounds().last();
        let seats = last.map_or(0, |round| self.shown_seats(round).len());
        seats.div_ceil(RESULTS_PER_PAGE).max(1)
    }

    pub(super) fn show(&mut self, screen: Screen) {
        (self.screen, self.page) = (screen, 0);
    }

    /// Goes to the next page or screen, or the one before. After the last screen come the rules again.
    pub(super) fn step(&mut self, forward: bool) {
        if self.class_rounds().is_empty() {
            return;
        }
        let pages_of = |screen: Screen| match screen {
            Screen::Round => self.result_pages(),
            _ => 1,
        };
        let stops: Vec<(Screen, usize)> = (<Screen as VariantArray>::VARIANTS.iter())
            .flat_map(|&screen| (0..pages_of(screen)).map(move |page| (screen, page)))
            .collect();
        let here = (self.screen, self.page.min(pages_of(self.screen) - 1));
        let place = stops.iter().position(|&stop| stop == here).unwrap_or(0);
        let distance = if forward { 1 } else { stops.len() - 1 };
        (self.screen, self.page) = stops[(place + distance) % stops.len()];
    }
}
