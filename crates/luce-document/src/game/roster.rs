//! A game's list of students, and who has which seat.

use std::collections::{BTreeMap, BTreeSet};

use luce_poll::{Answer, is_near_miss, masked, name_key};

use super::record::MOST_CLASS_ROUNDS;
use super::{ClassRound, Game, Source, Student};

/// The most pairs of names that are compared for near misses. More would stall a large class.
pub(super) const MOST_COMPARISONS: usize = 20_000;

/// Follows the lecturer's merges from a place in the roster to the student for whom its rounds count.
pub(super) fn counts_as(roster: &[Student], place: usize) -> usize {
    let merged_into = |&place: &usize| roster.get(place)?.same_as;
    // Merged names never share a round, so only a damaged file has a longer chain than this.
    let chain = std::iter::successors(Some(place), merged_into).take(MOST_CLASS_ROUNDS);
    chain.last().unwrap_or(place)
}

/// Returns a name without the number that tells it from a namesake's.
pub(super) fn unnumbered(name: &str) -> &str {
    name.split(" (").next().unwrap_or_default()
}

/// Masks an address or ID. Where a namesake's looks the same, it adds the letters at which the two part, as in `j…th…ma`.
fn hint(identity: &str, namesakes: &[&str]) -> String {
    let mask = masked(identity);
    let alike = namesakes
        .iter()
        .filter(|&&other| other != identity && masked(other) == mask);
    let parting = |other: &&str| {
        identity
            .chars()
            .zip(other.chars())
            .take_while(|(a, b)| a == b)
            .count()
    };
    let letters = |at: usize| format!("…{}", String::from_iter(identity.chars().skip(at).take(2)));
    let partings: BTreeSet<usize> = alike.map(parting).collect();
    mask.clone() + &String::from_iter(partings.into_iter().map(letters))
}

impl Game {
    /// Returns the place in the roster of the real, named student in a seat, after any merging.
    pub fn student_in(&self, round: &ClassRound, seat: usize) -> Option<usize> {
        let place = round.students[seat].filter(|_| {
            round.answers[seat] != Source::Simulated && !round.dropped.contains(&seat)
        })?;
        Some(counts_as(&self.students, place))
    }

    pub fn is_hidden(&self, place: usize) -> bool {
        self.students
            .get(place)
            .is_some_and(|student| student.hidden)
    }

    /// The name of the student with this place in the roster.
    pub fn student_name(&self, place: usize) -> String {
        match self.students.get(place) {
            Some(student) if !student.name.is_empty() => student.name.clone(),
            _ => format!("Student {}", place + 1),
        }
    }

    /// Returns the addresses or IDs that each student has given, under any of their merged names.
    pub(super) fn identities(&self) -> BTreeMap<usize, Vec<String>> {
        let mut identities: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        let identified = self
            .students
            .iter()
            .enumerate()
            .filter(|(_, student)| !student.identity.is_empty());
        for (place, student) in identified {
            let owner = counts_as(&self.students, place);
            let list = identities.entry(owner).or_default();
            // The student's own comes first.
            list.insert(
                if place == owner { 0 } else { list.len() },
                student.identity.clone(),
            );
        }
        identities
    }

    /// For each student who shares a name with another, returns a few letters of their address or ID, by which they can find their result.
    pub fn namesake_hints(&self) -> BTreeMap<usize, String> {
        let mut bearers: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (place, student) in self
            .students
            .iter()
            .enumerate()
            .filter(|(_, student)| student.same_as.is_none())
        {
            bearers
                .entry(name_key(unnumbered(&student.name)))
                .or_default()
                .push(place);
        }
        let mut hints = BTreeMap::new();
        for places in bearers.into_values().filter(|places| places.len() > 1) {
            let identity = |&place: &usize| self.students[place].identity.as_str();
            let identities: Vec<&str> = places.iter().map(identity).collect();
            let given = places.iter().filter(|place| !identity(place).is_empty());
            hints.extend(given.map(|place| (*place, hint(identity(place), &identities))));
        }
        hints
    }

    /// Returns the rounds that each student has played, by the student's place in the roster.
    pub(super) fn rounds_by_student(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut rounds: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (number, round) in self.class_rounds().iter().enumerate() {
            for place in round
                .players()
                .filter_map(|seat| self.student_in(round, seat))
            {
                rounds.entry(place).or_default().push(number);
            }
        }
        rounds
    }

    /// How many places of the roster the rounds use, directly or through a merged student.
    fn places_in_use(&self) -> usize {
        let places_in = |round: &ClassRound| {
            let seats = round.students.iter().zip(&round.answers);
            let real =
                seats.filter_map(|(place, &source)| place.filter(|_| source != Source::Simulated));
            real.map(|place| place.max(counts_as(&self.students, place)))
                .max()
        };
        let last = self.class_rounds().iter().filter_map(places_in).max();
        last.map_or(0, |last| last + 1)
    }

    /// Forgets the students of rounds that the game no longer has. A student whom the
    /// lecturer has corrected stays, so that a hidden name is still hidden if its round is played again.
    pub(super) fn forget_unplayed(&mut self) {
        let last_needed = |(place, student): (usize, &Student)| {
            let is_corrected = student.hidden || !student.aliases.is_empty();
            (student.same_as.map(|into| into.max(place))).or(is_corrected.then_some(place))
        };
        let last_corrected = self
            .students
            .iter()
            .enumerate()
            .filter_map(last_needed)
            .max();
        let corrected = last_corrected.map_or(0, |last| last + 1);
        self.students.truncate(self.places_in_use().max(corrected));
    }

    /// Every student who is known, with no name where a link came without it.
    pub(super) fn roster(&self) -> Vec<Student> {
        let mut roster = self.students.clone();
        roster.resize(self.places_in_use().max(roster.len()), Student::default());
        roster
    }

    /// The roster as a link with names has it: without addresses, and without the names that are hidden or merged away.
    pub(super) fn roster_for_links(&self) -> Vec<Student> {
        let in_use = self.places_in_use();
        let for_link = |student: &Student| Student {
            name: if student.hidden || student.same_as.is_some() {
                String::new()
            } else {
                student.name.clone()
            },
            hidden: student.hidden,
            same_as: student.same_as.filter(|&place| place < in_use),
            ..Student::default()
        };
        self.students.iter().take(in_use).map(for_link).collect()
    }

    /// Drops all that is known of the students and their polls, but for names that are meant for links.
    pub(crate) fn withhold_names(&mut self) {
        self.students = self.roster_for_links();
        if !self.names {
            self.students
                .iter_mut()
                .for_each(|student| student.name.clear());
            // Who is hidden or merged stays, so that the link has the same leaderboard.
            while self.students.last() == Some(&Student::default()) {
                self.students.pop();
            }
        }
        self.pastes.clear();
    }
}

impl Student {
    /// Lists the names and addresses by which an answer is known to be this student's.
    pub(super) fn keys(&self) -> impl Iterator<Item = String> {
        [name_key(&self.name), self.identity.clone()]
            .into_iter()
            .chain(self.aliases.iter().cloned())
            .filter(|key| !key.is_empty())
    }

    /// Takes in what an answer says of this student.
    pub(super) fn learn(&mut self, answer: &Answer, rounds_played: usize) {
        if self.name.is_empty() {
            self.name.clone_from(&answer.name);
        }
        // An address shows whose answer it is, so a slip in the name can be told. A new spelling
        // counts if the old one was used only once, or if the new one has come before.
        let old = unnumbered(&self.name);
        let is_respelt = name_key(old) != name_key(&answer.name)
            && old.split(' ').count() == answer.name.split(' ').count()
            && is_near_miss(old, &answer.name)
            && (rounds_played < 2 || self.aliases.contains(&name_key(&answer.name)));
        if is_respelt
            && !self.renamed
            && !self.identity.is_empty()
            && self.identity == answer.identity
        {
            self.aliases.push(name_key(&std::mem::replace(
                &mut self.name,
                answer.name.clone(),
            )));
        }
        if self.identity.is_empty() {
            self.identity.clone_from(&answer.identity);
        }
        for key in [name_key(&answer.name), answer.identity.clone()] {
            if !key.is_empty() && self.keys().all(|known| known != key) {
                self.aliases.push(key);
            }
        }
        self.team.clone_from(&answer.team);
        self.role.clone_from(&answer.role);
        self.cost = answer.cost.or(self.cost);
    }
}

/// Gives each student a name that no earlier one has, by a number after it.
pub(super) fn number_namesakes(roster: &mut [Student]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    // A merged student keeps their number, since the merge may be undone.
    let merged = roster.iter().filter(|student| student.same_as.is_some());
    let reserved: BTreeSet<String> = merged.map(|student| student.name.clone()).collect();
    let is_listed = |student: &&mut Student| !student.name.is_empty() && student.same_as.is_none();
    for student in roster.iter_mut().filter(is_listed) {
        let bare = student.name.clone();
        while let Some(count) = counts.get_mut(&name_key(&student.name)) {
            *count += 1;
            while reserved.contains(&format!("{bare} ({count})")) {
                *count += 1;
            }
            student.name = format!("{bare} ({count})");
        }
        if student.name != bare {
            student.aliases.push(name_key(&bare));
        }
        counts.insert(name_key(&student.name), 1);
    }
}
