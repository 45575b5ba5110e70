//! Renaming, merging, separating and hiding students after a round, and dropping their rows. No effort changes, so nobody else's result does.

use std::collections::BTreeMap;

use luce_poll::{LONGEST_NAME, is_near_miss, name_key};
use luce_table::quoted;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::Game;
use super::roster::{MOST_COMPARISONS, counts_as, number_namesakes, unnumbered};
use crate::Refusal;

#[derive(Clone, Debug, Serialize, Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Correction {
    Rename {
        name: String,
    },
    /// Keeps the student's name off the room's screens and out of links, or brings it back.
    Hide {
        hidden: bool,
    },
    /// Counts the student's rounds, and later answers under that name, for the student at place `into`.
    Merge {
        into: usize,
    },
    /// Undoes the merge of the student with another.
    Separate,
    /// Stops counting the student's row in a round, which is counted from 0.
    Drop {
        round: usize,
    },
    /// Counts a dropped row again.
    Restore {
        round: usize,
    },
}

/// A name that the lecturer has merged into another.
#[derive(Debug, Serialize, Tsify)]
pub struct Merged {
    pub place: usize,
    pub name: String,
    pub hidden: bool,
}

/// A student as the list of students shows them.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Listed {
    /// The student's place in the roster.
    pub place: usize,
    pub name: String,
    pub hidden: bool,
    /// The addresses or IDs that the student gave. The room must not see them.
    pub identities: Vec<String>,
    pub merged: Vec<Merged>,
    /// The rounds that the student played, counted from 0.
    pub rounds: Vec<usize>,
    /// The rounds in which the lecturer has dropped the student's row.
    pub dropped: Vec<usize>,
    /// The places of the earlier students with nearly the same name, who never played in the same round and
    /// did not give another address or ID.
    pub like: Vec<usize>,
}

fn shared_round(first: &[usize], second: &[usize]) -> Option<usize> {
    first.iter().copied().find(|round| second.contains(round))
}

impl Game {
    /// Lists everyone who has played under a name, in the order of the roster.
    pub fn listed_students(&self) -> Vec<Listed> {
        let mut listed: Vec<Listed> = Vec::new();
        let (mut comparisons, mut all_identities) = (0, self.identities());
        let merged_places: Vec<usize> = (0..self.students.len())
            // A saved game may have erased the merged name, and then it cannot be given back.
            .filter(|&place| {
                self.students[place].same_as.is_some() && !self.students[place].name.is_empty()
            })
            .collect();
        let (mut played, mut dropped) = (self.rounds_by_student(), self.dropped_by_student());
        for &place in dropped.keys() {
            played.entry(place).or_default();
        }
        for (place, rounds) in played {
            let name = self.student_name(place);
            let identities = all_identities.remove(&place).unwrap_or_default();
            let merged = merged_places
                .iter()
                .filter(|&&other| counts_as(&self.students, other) == place);
            let merged = merged.map(|&place| Merged {
                place,
                name: self.student_name(place),
                hidden: self.is_hidden(place),
            });
            let is_like = |other: &&Listed| {
                let may_compare = comparisons < MOST_COMPARISONS
                    && (identities.is_empty() || other.identities.is_empty())
                    && shared_round(&rounds, &other.rounds).is_none();
                comparisons += usize::from(may_compare);
                may_compare
                    && !other.hidden
                    && is_near_miss(unnumbered(&name), unnumbered(&other.name))
            };
            // Whoever played the first round is no misspelling of an earlier student.
            let like = match rounds.first() {
                None | Some(0) => Vec::new(),
                _ => listed
                    .iter()
                    .filter(is_like)
                    .map(|other| other.place)
                    .collect(),
            };
            listed.push(Listed {
                place,
                name,
                hidden: self.is_hidden(place),
                identities,
                merged: merged.collect(),
                rounds,
                dropped: dropped.remove(&place).unwrap_or_default(),
                like,
            });
        }
        listed
    }

    pub(super) fn correct(&mut self, place: usize, correction: Correction) -> Result<(), Refusal> {
        self.students = self.roster();
        let listed_as = match correction {
            Correction::Separate => counts_as(&self.students, place),
            _ => place,
        };
        if !self.rounds_by_student().contains_key(&listed_as)
            && !self.dropped_by_student().contains_key(&listed_as)
        {
            return Err(Refusal::new("That student is not in this game"));
        }
        match correction {
            Correction::Rename { name } => self.rename(place, &name)?,
            Correction::Hide { hidden } => self.students[place].hidden = hidden,
            Correction::Merge { into } => self.merge(place, into)?,
            Correction::Drop { round } => self.set_dropped(place, round, true)?,
            Correction::Restore { round } => self.set_dropped(place, round, false)?,
            Correction::Separate => {
                self.students[place].same_as = None;
                number_namesakes(&mut self.students);
            }
        }
        Ok(())
    }

    /// Returns the rounds in which each student has a dropped row.
    fn dropped_by_student(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut rounds: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (number, round) in self.class_rounds().iter().enumerate() {
            for place in round
                .dropped
                .iter()
                .filter_map(|&seat| *round.students.get(seat)?)
            {
                rounds
                    .entry(counts_as(&self.students, place))
                    .or_default()
                    .push(number);
            }
        }
        rounds
    }

    fn set_dropped(
        &mut self,
        place: usize,
        number: usize,
        is_dropped: bool,
    ) -> Result<(), Refusal> {
        let missing = || Refusal::new("That student has no such row in that round");
        let round = (self.class.iter_mut().flatten().nth(number)).ok_or_else(missing)?;
        let is_own = |&seat: &usize| {
            round.students[seat].map(|own| counts_as(&self.students, own)) == Some(place)
        };
        let (dropped, counted): (Vec<usize>, Vec<usize>) = (0..round.efforts.len())
            .filter(is_own)
            .partition(|seat| round.dropped.contains(seat));
        if is_dropped {
            if round.players().count() == 1 {
                return Err(Refusal::new(
                    "This is the round’s only row. Take the round back instead",
                ));
            }
            round.dropped.push(*counted.first().ok_or_else(missing)?);
        } else if counted.is_empty() {
            let seat = *dropped.first().ok_or_else(missing)?;
            round.dropped.retain(|&other| other != seat);
        } else {
            return Err(Refusal::new(
                "This student has another row in that round. Drop that, or undo the merge, first",
            ));
        }
        Ok(())
    }

    fn rename(&mut self, place: usize, name: &str) -> Result<(), Refusal> {
        let name = name.split_whitespace().collect::<Vec<&str>>().join(" ");
        if name.is_empty() || name.chars().count() > LONGEST_NAME {
            return Err(Refusal::new("The name must have from 1 to 80 letters"));
        }
        let has_the_name = |other: usize| name_key(&self.students[other].name) == name_key(&name);
        if (self.rounds_by_student().into_keys()).any(|other| other != place && has_the_name(other))
        {
            return Err(Refusal::new(format!(
                "The name {} is another student’s. If they are one person, merge them",
                quoted(&name)
            )));
        }
        // Answers under the old name are still this student's.
        let student = &mut self.students[place];
        let old_name = std::mem::replace(&mut student.name, name);
        student.aliases.push(name_key(&old_name));
        student.renamed = true;
        Ok(())
    }

    fn merge(&mut self, place: usize, into: usize) -> Result<(), Refusal> {
        let rounds = self.rounds_by_student();
        let Some(others_rounds) = rounds.get(&into).filter(|_| into != place) else {
            return Err(Refusal::new("Choose another student to merge with"));
        };
        if let Some(round) =
            shared_round(rounds.get(&place).map_or(&[], Vec::as_slice), others_rounds)
        {
            return Err(Refusal::new(format!(
                "Both names played in round {}, so their results cannot be joined. Drop one of the two rows first",
                round + 1
            )));
        }
        // Both students stay as they are, and every seat keeps its own name, so that this can be undone.
        self.students[place].same_as = Some(into);
        // A number that only told these two apart is no longer needed. Undoing the merge brings it back.
        let bare = self.students[place].name.clone();
        if into > place
            && unnumbered(&self.students[into].name) == bare
            && !self.students[into].identity.is_empty()
            && !self.students[place].identity.is_empty()
        {
            self.students[into].name = bare;
        }
        Ok(())
    }
}
