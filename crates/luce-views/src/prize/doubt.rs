//! How an offer fares if the sponsor's guesses are off.

use luce_scenario::Scenario;

use super::offer::Offer;

/// In each case that is tried, every team needs this many times the guessed reward, or that many times less.
pub const FACTOR: f64 = 1.5;

/// For up to this many teams, every such case is tried. For more, [`SAMPLE`] of them are.
const MOST_FOR_ALL_CASES: usize = 5;
const SAMPLE: usize = 12;

pub struct Doubt {
    pub cases: usize,
    /// The offer's lowest and highest value.
    pub range: [f64; 2],
    /// The least part of a case's best value that the offer gets.
    pub least_part: f64,
}

/// Whether a team needs more than was guessed in a case. In the first two cases all do, and none does.
fn needs_more(case: usize, team: usize, teams: usize) -> bool {
    if teams <= MOST_FOR_ALL_CASES {
        return case >> team & 1 == 1;
    }
    // The other cases are scattered by the fractions of multiples of the golden ratio.
    let scattered = ((team + 1) * (case * case + 1)) as f64 * 0.618_033_988_749_895;
    case == 0 || case > 1 && scattered.fract() < 0.5
}

/// Returns `None` if any case cannot be solved, since the rest would then say too little.
pub fn weigh(scenario: &Scenario, offer: &Offer, progress: &dyn Fn(f64)) -> Option<Doubt> {
    let teams = scenario.agents.len();
    let cases = if teams <= MOST_FOR_ALL_CASES {
        1 << teams
    } else {
        SAMPLE
    };
    let mut doubt = Doubt {
        cases,
        range: [f64::INFINITY, f64::NEG_INFINITY],
        least_part: 1.0,
    };
    for case in 0..cases {
        let mut truth = scenario.clone();
        for team in 0..teams {
            let factor = if needs_more(case, team, teams) {
                FACTOR
            } else {
                1.0 / FACTOR
            };
            truth
                .set("cost", team, factor * scenario.agents[team].scale())
                .ok()?;
        }
        let value = Offer::new(&truth, offer.prize, offer.contract.clone())?.value;
        let best = truth
            .team()
            .ok()?
            .optimize_without_bound(truth.budget, truth.goal())
            .ok()?
            .value;
        doubt.range = [doubt.range[0].min(value), doubt.range[1].max(value)];
        if best > 0.0 {
            doubt.least_part = doubt.least_part.min(value / best);
        }
        progress((case + 1) as f64 / cases as f64);
    }
    Some(doubt)
}
