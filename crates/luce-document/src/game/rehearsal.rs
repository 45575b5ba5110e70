//! A round with simulated students, who move toward their best response to the last round.

use super::round::{Stream, draw};
use super::teams::Player;
use crate::{MOST_AGENTS, Refusal, Setup};

/// The part of the way to the best response that a student goes in a round.
const LEARNING: f64 = 0.55;

/// The most by which a student strays: in a first round, and later.
const FIRST_NOISE: f64 = 0.45;
const NOISE: f64 = 0.14;

impl Setup {
    pub(crate) fn rehearse(&mut self, students: f64, seed: u32) -> Result<(), Refusal> {
        if students.fract() != 0.0 || !(1.0..=MOST_AGENTS as f64).contains(&students) {
            return Err(Refusal::new("A rehearsal has from 1 to 10,000 students"));
        }
        if self.options.play.has_real_rounds() {
            return Err(Refusal::new(
                "This game has real rounds. Press “Start again” before you rehearse",
            ));
        }
        let seed = *self.options.play.seed.get_or_insert(seed);
        let players = (0..students as usize).map(|student| Player::simulated(Some(student), 0.0));
        let mut round = self.deal(players.collect(), seed)?;
        let earlier = self.options.play.class_rounds();

        let mean = earlier
            .last()
            .map_or(0.5, |last| last.mean(|seat| last.efforts[seat]));
        let mut last_efforts = vec![None; students as usize];
        if let Some(last) = earlier.last() {
            for (student, &effort) in last.students.iter().zip(&last.efforts) {
                if let Some(last_effort) = student.and_then(|student| last_efforts.get_mut(student))
                {
                    *last_effort = Some(effort);
                }
            }
        }
        let (scenario, size) = (&round.scenario, round.team_size());
        let best = scenario
            .team()?
            .accounts(scenario.budget, &scenario.contract, &vec![mean; size])?
            .best_response;
        for (seat, student) in round.students.iter().enumerate() {
            let Some(student) = *student else { continue };
            // The difference of two draws is mostly small.
            let [up, down] =
                [0, 1].map(|k| draw(seed, Stream::Noise, earlier.len(), 2 * student + k));
            let (from, noise) =
                last_efforts[student].map_or((mean, FIRST_NOISE), |effort| (effort, NOISE));
            let step = if earlier.is_empty() {
                0.0
            } else {
                LEARNING * (best[seat % size] - from)
            };
            round.efforts[seat] =
                (100.0 * (from + step + noise * (up - down)).clamp(0.0, 1.0)).round() / 100.0;
        }
        Ok(self.add_round(round)?)
    }
}
