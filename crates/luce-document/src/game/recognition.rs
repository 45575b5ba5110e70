//! Finding the student whom an answer is from. An address or an ID decides before a name.

use std::collections::{BTreeMap, BTreeSet};

use luce_poll::{Answer, Known, Roster, name_key};

use super::roster::counts_as;
use super::{Game, Student};

pub(super) struct Recognition<'a> {
    roster: &'a [Student],
    /// The places of the students who go by each name or address.
    index: BTreeMap<String, Vec<usize>>,
    in_last_round: BTreeSet<usize>,
    identities: BTreeMap<usize, Vec<String>>,
}

impl<'a> Recognition<'a> {
    pub fn new(game: &Game, roster: &'a [Student]) -> Self {
        let mut index: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (place, student) in roster.iter().enumerate() {
            for key in student.keys() {
                index.entry(key).or_default().push(place);
            }
        }
        let last_round = game.class_rounds().last().into_iter();
        let in_last_round = last_round
            .flat_map(|round| {
                round
                    .players()
                    .filter_map(|seat| game.student_in(round, seat))
            })
            .collect();
        Self {
            roster,
            index,
            in_last_round,
            identities: game.identities(),
        }
    }

    fn known(&self, place: usize) -> Known {
        let counts_as = counts_as(self.roster, place);
        Known {
            place,
            counts_as,
            played_last_round: self.in_last_round.contains(&counts_as),
        }
    }

    fn place_of(&self, answer: &Answer) -> Option<usize> {
        let known_as = |key: &str| self.index.get(key).into_iter().flatten().copied();
        let by_name = || {
            let places: Vec<usize> = known_as(&name_key(&answer.name)).collect();
            let student = |place: usize| counts_as(self.roster, place);
            let unidentified = places
                .iter()
                .find(|&&place| !self.identities.contains_key(&student(place)));
            // The same name with another address is a namesake's. Without an address, we do not guess among namesakes.
            let is_only_one = |first: &&usize| {
                answer.identity.is_empty()
                    && places
                        .iter()
                        .all(|&place| student(place) == student(**first))
            };
            unidentified.or(places.first().filter(is_only_one)).copied()
        };
        known_as(&answer.identity).next().or_else(by_name)
    }
}

impl Roster for Recognition<'_> {
    /// The IDs are useless if most of the names are known, and none of the IDs is.
    fn are_ids_useless(&self, answers: &[Answer]) -> bool {
        let is_stray = |answer: &Answer| {
            !answer.identity.contains('@') && !self.index.contains_key(&answer.identity)
        };
        let has_known_name = |answer: &&Answer| self.index.contains_key(&name_key(&answer.name));
        answers.iter().all(is_stray)
            && 2 * answers.iter().filter(has_known_name).count() > answers.len()
            && self
                .roster
                .iter()
                .any(|student| !student.identity.is_empty())
    }

    fn is_shared(&self, name: &str) -> bool {
        let places = self.index.get(&name_key(name)).into_iter().flatten();
        let students: BTreeSet<usize> =
            places.map(|&place| counts_as(self.roster, place)).collect();
        students.len() > 1
    }

    fn bearers(&self, name: &str) -> Vec<(Known, &str)> {
        let places = self.index.get(&name_key(name)).into_iter().flatten();
        places
            .map(|&place| (self.known(place), self.roster[place].identity.as_str()))
            .collect()
    }

    fn recognise(&self, answers: &[Answer]) -> Vec<Option<Known>> {
        // Answers from two addresses are from two students, even if both fit one known name.
        let mut addresses: BTreeMap<usize, &str> = BTreeMap::new();
        let mut students = Vec::new();
        for answer in answers {
            let is_first_address = |&place: &usize| {
                answer.identity.is_empty()
                    || !self.roster[place].identity.is_empty()
                    || *addresses.entry(place).or_insert(&answer.identity) == answer.identity
            };
            students.push(
                self.place_of(answer)
                    .filter(is_first_address)
                    .map(|place| self.known(place)),
            );
        }
        students
    }
}
