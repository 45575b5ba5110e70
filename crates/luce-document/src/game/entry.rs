//! Playing a round from a pasted poll. `preview.rs` describes the round before it is played.

use std::collections::BTreeMap;

use luce_poll::{Answer, Earlier, Paste, Picks, Reading, name_key};

use super::roster::{has_passing_identities, number_namesakes, recognise};
use super::teams::Player;
use super::{Source, Student};
use crate::document::check_size;
use crate::{Refusal, Setup};

/// A poll, read against a game's roster.
pub(super) struct Entry<'a> {
    pub setup: &'a Setup,
    pub reading: Reading,
    pub roster: Vec<Student>,
    /// For each answer, the place in the roster of the student whom it is from, if that student is known.
    pub students: Vec<Option<usize>>,
}

/// Where one student answered under two of their names, keeps only the answer in the newer row.
fn keep_one_answer_each(reading: &mut Reading, students: &mut Vec<Option<usize>>) {
    let newest_first = reading.paste.picks.newest_first == Some(true);
    let mut kept: Vec<(Answer, Option<usize>)> = Vec::new();
    let mut places: BTreeMap<usize, usize> = BTreeMap::new();
    for (mut answer, student) in reading.answers.drain(..).zip(students.drain(..)) {
        let place = student.map_or(kept.len(), |student| {
            *places.entry(student).or_insert(kept.len())
        });
        let Some((other, _)) = kept.get_mut(place) else {
            kept.push((answer, student));
            continue;
        };
        if (answer.row > other.row) != newest_first {
            std::mem::swap(other, &mut answer);
        }
        other.replaces.push(answer.row);
    }
    (reading.answers, *students) = kept.into_iter().unzip();
}

impl<'a> Entry<'a> {
    pub fn new(setup: &'a Setup, text: &str, picks: &Picks) -> Result<Self, Refusal> {
        let game = &setup.options.play;
        let roster = game.roster();
        let last_real = game
            .class_rounds()
            .iter()
            .rfind(|round| !round.is_rehearsal());
        let round = game.class_rounds().len();
        let (pastes, taken_back) =
            (game.pastes).split_at(game.pastes.partition_point(|paste| paste.round < round));
        let earlier = Earlier {
            pastes,
            taken_back: (taken_back.first())
                .filter(|paste| paste.round == round && taken_back.len() > 1),
            answers: last_real.map(|round| round.players().count()),
        };
        let mut reading = Reading::new(text, picks, earlier, |answers| {
            has_passing_identities(&roster, answers)
        })?;
        let mut students = recognise(&roster, &reading.answers);
        keep_one_answer_each(&mut reading, &mut students);
        Ok(Self {
            setup,
            reading,
            roster,
            students,
        })
    }

    /// Says why the round cannot be played yet, if it cannot.
    pub fn obstacle(&self) -> Option<&str> {
        let reading = &self.reading;
        reading.open_question().or(if !reading.answers.is_empty() {
            None
        } else if reading.left_out.is_empty() {
            Some("This paste has no new rows: all of them were played in earlier rounds. Copy the sheet again.")
        } else {
            Some("No new row has a valid effort, so there is nothing to play.")
        })
    }

    /// Finds the agent that a poll's `role` cell means, by its name or its number.
    pub fn role(&self, text: &str) -> Option<usize> {
        let (agents, key) = (&self.setup.scenario.agents, name_key(text));
        let by_name = agents.iter().position(|agent| {
            agent
                .name
                .as_deref()
                .is_some_and(|name| name_key(name) == key)
        });
        let by_number = key
            .trim_start_matches("agent")
            .parse::<usize>()
            .ok()
            .and_then(|number| number.checked_sub(1));
        by_name
            .or(by_number)
            .filter(|&agent| !key.is_empty() && agent < agents.len())
    }

    /// Returns the roster with the new students added, and a player for each answer.
    fn roster_and_players(&self) -> (Vec<Student>, Vec<Player>) {
        let mut roster = self.roster.clone();
        let mut players = Vec::new();
        for (answer, &known) in self.reading.answers.iter().zip(&self.students) {
            let place = known.or((!answer.name.is_empty()).then_some(roster.len()));
            if place == Some(roster.len()) {
                roster.push(Student::default());
            }
            let student = match place {
                Some(place) => &mut roster[place],
                None => &mut Student::default(),
            };
            student.learn(answer);
            players.push(Player {
                student: place,
                source: Source::Given,
                effort: answer.effort,
                team: student.team.clone(),
                role: self.role(&student.role),
                cost: student.cost,
            });
        }
        players.sort_by_key(|player| player.student);
        number_namesakes(&mut roster);
        (roster, players)
    }
}

impl Setup {
    /// Plays the round that [`preview`](Self::preview) describes. `seed` is used if the game has none yet.
    pub(crate) fn play_poll(
        &mut self,
        poll: &str,
        picks: &Picks,
        seed: u32,
    ) -> Result<(), Refusal> {
        let entry = Entry::new(self, poll, picks)?;
        if let Some(obstacle) = entry.obstacle() {
            return Err(Refusal::new(obstacle));
        }
        let (roster, players) = entry.roster_and_players();
        check_size(roster.len().max(players.len()))
            .map_err(|_| Refusal::new("A class may have at most 10,000 students"))?;
        let paste = entry.reading.paste;

        let game = &mut self.options.play;
        // The first real round ends a rehearsal and begins a game of its own.
        if game.is_rehearsing() {
            game.dismiss_class();
            game.seed = None;
        }
        let seed = *game.seed.get_or_insert(seed);
        let round = game.class_rounds().len();
        game.pastes.retain(|paste| paste.round != round);
        game.pastes.push(Paste { round, ..paste });
        game.pastes.sort_by_key(|paste| paste.round);
        game.students = roster;
        let round = self.deal(players, seed)?;
        Ok(self.add_round(round)?)
    }
}
