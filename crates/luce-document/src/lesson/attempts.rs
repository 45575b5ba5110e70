//! What the reader has tried in a step. An attempt is a scenario on which the controls came to rest.

use luce_scenario::{Json, Scenario, json_struct};

use super::format::{Key, Step};
use super::screens::Screens;
use crate::{Layer, Setup};

/// A trail keeps this many of the latest attempts, so that links stay short.
const LONGEST_TRAIL: usize = 40;

json_struct! {
    pub struct Attempts {
        pub count: usize,
        /// The last two attempts, so that a remark can say what has changed.
        #[tsify(type = "AnyScenario[]")]
        pub last: Vec<Scenario> => |json: &Json<'_>| json.list(Scenario::read),
        /// Two agents' efforts in each attempt. The trail goes on into the next step, if its agents and budget are the same.
        pub trail: Vec<[f64; 2]>,
        /// The indices of the hints that have been given.
        pub hinted: Vec<usize>,
        /// Whether the last of those hints is still on the card.
        pub shows_hint: bool,
    }
}

impl Step {
    /// Whether anything in the step depends on the reader's attempts.
    pub(super) fn follows_attempts(&self, screens: &Screens) -> bool {
        let visible = screens.before.visible();
        let counts_tries = |key| self.get(key).is_some_and(|text| text.contains("{tries"));
        self.goal_line().is_some()
            || !self.remarks.is_empty()
            || !self.hints.is_empty()
            || visible.is_chosen && visible.shows(Layer::Trail)
            || [Key::Done, Key::Record].into_iter().any(counts_tries)
    }
}

impl Attempts {
    /// Returns the last attempt that differs from the screen `now`. Before the first attempt, that is the step's `start`.
    pub(super) fn previous(&self, now: &Setup, start: &Setup) -> Option<Setup> {
        let mut tried =
            (self.last.is_empty().then_some(&start.scenario).into_iter()).chain(&self.last);
        let scenario = tried.rfind(|&scenario| *scenario != now.scenario)?.clone();
        let options = now.options.clone();
        Some(Setup { scenario, options })
    }

    /// Counts the screen `now` as an attempt, unless it is the last one again.
    pub(super) fn take(&mut self, now: &Setup, start: &Setup) {
        let latest = self.last.last().unwrap_or(&start.scenario).clone();
        if latest == now.scenario {
            return;
        }
        if self.last.is_empty() {
            self.extend_trail(start);
        }
        self.extend_trail(now);
        self.last = vec![latest, now.scenario.clone()];
        self.count = self.count.saturating_add(1);
        self.shows_hint = false;
    }

    fn extend_trail(&mut self, setup: &Setup) {
        if setup.agents() == 2
            && let Ok(found) = setup.equilibrium()
        {
            // Rounding down keeps an attempt on the frontier from showing beyond it.
            self.trail
                .push([0, 1].map(|i| (1e3 * found.p[i]).floor() / 1e3));
            self.trail
                .drain(..self.trail.len().saturating_sub(LONGEST_TRAIL));
        }
    }

    /// Returns what is left of the attempts when the screen `from` gives way to the start of a step.
    pub(super) fn carried(self, from: &Setup, to: &Setup) -> Self {
        let [from, to] = [from, to].map(|setup| (&setup.scenario.agents, setup.scenario.budget));
        Self {
            trail: if from == to { self.trail } else { Vec::new() },
            ..Self::default()
        }
    }
}
