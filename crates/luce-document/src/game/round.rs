//! One round: each agent's draw, and the pay that follows.

use luce::Error;
use luce_scenario::Scenario;

pub struct Round {
    pub efforts: Vec<f64>,
    /// Even on `[0, 1)`. An agent succeeds if its draw is below its effort.
    pub draws: Vec<f64>,
    /// Fractions of the budget.
    pub shares: Vec<f64>,
}

/// The finaliser of Steele, Lea and Flood's SplitMix64. A draw depends only on the seed, the round
/// and the seat, so it is the same whatever was played before.
fn scramble(x: u64) -> u64 {
    let x = x.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

/// What a draw is for. Each has its own numbers.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Success,
    Dealing,
    Noise,
}

/// Even on `[0, 1)`.
pub(super) fn draw(seed: u32, stream: Stream, round: usize, index: usize) -> f64 {
    let key = scramble(scramble(u64::from(seed) | (stream as u64) << 32) ^ round as u64);
    (scramble(key ^ scramble(index as u64)) >> 11) as f64 / (1_u64 << 53) as f64
}

impl Round {
    /// The round with this number, for the team with this one.
    pub fn play(
        scenario: &Scenario,
        efforts: Vec<f64>,
        seed: u32,
        round: usize,
        team: usize,
    ) -> Result<Self, Error> {
        let seats = (team * efforts.len()..).take(efforts.len());
        let draws: Vec<f64> = seats
            .map(|seat| draw(seed, Stream::Success, round, seat))
            .collect();
        let succeeded: Vec<bool> = draws
            .iter()
            .zip(&efforts)
            .map(|(draw, effort)| draw < effort)
            .collect();
        Ok(Self {
            shares: scenario.contract.shares(&succeeded)?,
            efforts,
            draws,
        })
    }

    pub fn succeeded(&self, agent: usize) -> bool {
        self.draws[agent] < self.efforts[agent]
    }

    pub fn successes(&self) -> usize {
        (0..self.draws.len()).filter(|&i| self.succeeded(i)).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mean_pay_matches_the_solver_within_sampling_error() {
        const ROUNDS: usize = 30_000;
        for contract in [
            r#""luce","weights":[1,2,3],"tiers":[2,1,2]"#,
            r#""luce","weights":[1,2,3]"#,
            r#""piece-rate","shares":[0.2,0.3,0.4]"#,
            r#""bonus-pool","shares":[0.2,0.3,0.4]"#,
            r#""table","shares":[[0.1,0,0],[1,0,0],[0.2,0.5,0],[0.3,0.3,0.3],[0,0,1],[0,0.4,0.1],[0,0,0],[0.5,0.2,0.3]]"#,
        ] {
            let agents = [r#"{"cost":{"kind":"power","scale":2}}"#; 3].join(",");
            let scenario = Scenario::from_json(&format!(
                r#"{{"budget":1,"agents":[{agents}],"contract":{{"kind":{contract}}}}}"#
            ))
            .unwrap();
            let p = vec![0.3, 0.55, 0.8];
            let expected = scenario
                .team()
                .unwrap()
                .accounts(1.0, &scenario.contract, &p)
                .unwrap()
                .pay;
            // Along the rounds of one seed, and along the first rounds of many.
            for place in [|k: usize| (7_u32, k), |k: usize| (k as u32, 0)] {
                let rounds: Vec<Round> = (0..ROUNDS)
                    .map(place)
                    .map(|(seed, round)| Round::play(&scenario, p.clone(), seed, round, 0).unwrap())
                    .collect();
                for (i, expected) in expected.iter().enumerate() {
                    let moment = |power: i32| {
                        rounds
                            .iter()
                            .map(|round| (round.shares[i] - expected).powi(power))
                            .sum::<f64>()
                            / ROUNDS as f64
                    };
                    assert!(
                        moment(1).abs() < 4.0 * (moment(2) / ROUNDS as f64).sqrt(),
                        "{contract}, agent {i}"
                    );
                }
            }
        }
    }
}
