//! Playing a round from a pasted poll. `preview.rs` describes the round before it is played.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use luce_poll::{Earlier, Paste, Picks, Reading, name_key};

use super::recognition::Recognition;
use super::roster::{counts_as, number_namesakes};
use super::teams::Player;
use super::{Game, Screen, Source, Student};
use crate::document::check_size;
use crate::{Refusal, Setup};

/// A poll, read against a game's roster.
pub(super) struct Entry<'a> {
    pub setup: &'a Setup,
    pub reading: Rc<Reading>,
    pub roster: Vec<Student>,
}

/// A poll's reading, with all that it depends on.
struct LastRead {
    game: Game,
    text: String,
    picks: Picks,
    reading: Rc<Reading>,
}

thread_local! {
    /// A poll is previewed and then played, and this saves reading it twice.
    static LAST_READ: RefCell<Option<LastRead>> = const { RefCell::new(None) };
}

fn read(game: &Game, roster: &[Student], text: &str, picks: &Picks) -> Result<Reading, Refusal> {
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
    Ok(Reading::new(
        text,
        picks,
        earlier,
        &Recognition::new(game, roster),
    )?)
}

impl<'a> Entry<'a> {
    pub fn new(setup: &'a Setup, text: &str, picks: &Picks) -> Result<Self, Refusal> {
        let (game, roster) = (&setup.options.play, setup.options.play.roster());
        let is_same =
            |last: &LastRead| last.text == text && last.picks == *picks && last.game == *game;
        let last = match LAST_READ.take().filter(is_same) {
            Some(last) => last,
            None => LastRead {
                reading: Rc::new(read(game, &roster, text, picks)?),
                game: game.clone(),
                text: text.into(),
                picks: picks.clone(),
            },
        };
        let reading = last.reading.clone();
        LAST_READ.set(Some(last));
        Ok(Self {
            setup,
            reading,
            roster,
        })
    }

    /// Says why the round cannot be played yet, if it cannot.
    pub fn obstacle(&self) -> Option<&str> {
        let reading = &self.reading;
        reading.open_question().or(if !reading.answers.is_empty() || !reading.added_late.is_empty() {
            None
        } else if !reading.skipped_as_late.is_empty() {
            Some("All the new rows are late answers that are left out, so there is nothing to play.")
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

    /// Returns the roster with the new students added, a player for each late answer, and one for each of this round's.
    fn roster_and_players(&self) -> (Vec<Student>, Vec<Player>, Vec<Player>) {
        let mut roster = self.roster.clone();
        let mut players = Vec::new();
        let (late, rounds) = (
            &self.reading.added_late,
            self.setup.options.play.rounds_by_student(),
        );
        // A new student may have both a late answer and one for this round.
        let mut newcomers: BTreeMap<(String, &str), usize> = BTreeMap::new();
        for (index, answer) in late.iter().chain(&self.reading.answers).enumerate() {
            let key = (name_key(&answer.name), answer.identity.as_str());
            let known = answer
                .student
                .map(|known| known.place)
                .or_else(|| newcomers.remove(&key));
            if known.is_none() && index < late.len() && !answer.name.is_empty() {
                newcomers.insert(key, roster.len());
            }
            let place = known.or((!answer.name.is_empty()).then_some(roster.len()));
            if place == Some(roster.len()) {
                roster.push(Student::default());
            }
            let student = match place {
                Some(place) => &mut roster[place],
                None => &mut Student::default(),
            };
            student.learn(
                answer,
                place
                    .and_then(|place| rounds.get(&place))
                    .map_or(0, Vec::len),
            );
            players.push(Player {
                student: place,
                source: Source::Given,
                effort: answer.effort,
                team: student.team.clone(),
                role: self.role(&student.role),
                cost: student.cost,
            });
        }
        let late: Vec<Player> = players.drain(..late.len()).collect();
        players.sort_by_key(|player| player.student);
        separate_those_who_both_play(&mut roster, &players);
        number_namesakes(&mut roster);
        (roster, late, players)
    }
}

/// Undoes the merges of names that each have a seat, which happens only if the lecturer has chosen so.
fn separate_those_who_both_play(roster: &mut [Student], players: &[Player]) {
    let mut names_of: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for place in players.iter().filter_map(|player| player.student) {
        names_of
            .entry(counts_as(roster, place))
            .or_default()
            .push(place);
    }
    for place in names_of
        .into_values()
        .filter(|names| names.len() > 1)
        .flatten()
    {
        roster[place].same_as = None;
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
        let (roster, late, players) = entry.roster_and_players();
        check_size(roster.len().max(players.len()))
            .map_err(|_| Refusal::new("A class may have at most 10,000 students"))?;
        let (paste, late_rows) = (entry.reading.paste.clone(), entry.reading.late_rows.clone());

        let game = &mut self.options.play;
        // The first real round ends a rehearsal and begins a game of its own.
        if game.is_rehearsing() {
            game.dismiss_class();
            game.seed = None;
        }
        let seed = *game.seed.get_or_insert(seed);
        let round = game.class_rounds().len();
        game.students = roster;
        if let Some(last) = game.class.iter_mut().flatten().last() {
            last.add_late(&late, game.one_team)?;
        }
        if let Some(last) = game
            .pastes
            .iter_mut()
            .find(|paste| paste.round + 1 == round)
        {
            last.rows.extend(late_rows);
        }
        if players.is_empty() {
            game.show(Screen::Round);
            return Ok(game.check()?);
        }
        game.pastes.retain(|paste| paste.round != round);
        game.pastes.push(Paste { round, ..paste });
        game.pastes.sort_by_key(|paste| paste.round);
        let round = self.deal(players, seed)?;
        Ok(self.add_round(round)?)
    }
}
