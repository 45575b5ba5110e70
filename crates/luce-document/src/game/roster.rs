//! A game's list of students: who has which seat, and which student an answer is from.

use std::collections::{BTreeMap, BTreeSet};

use luce_poll::{Answer, name_key};

use super::{ClassRound, Game, Source, Student};

/// The most pairs of names that are compared for near misses. More would stall a large class.
pub(super) const MOST_COMPARISONS: usize = 20_000;

impl Game {
    /// Returns the place in the roster of the real, named student in a seat, after any merging.
    pub fn student_in(&self, round: &ClassRound, seat: usize) -> Option<usize> {
        let place = round.students[seat].filter(|_| round.answers[seat] != Source::Simulated)?;
        let merged_into = self.students.get(place).and_then(|student| student.same_as);
        Some(merged_into.unwrap_or(place))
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
            let real_seats = round.players().filter_map(|seat| {
                let after_merging = self.student_in(round, seat)?;
                round.students[seat].max(Some(after_merging))
            });
            real_seats.max()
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

    /// The roster as a link with names has it: without addresses, and without hidden students' names.
    pub(super) fn roster_for_links(&self) -> Vec<Student> {
        let in_use = self.places_in_use();
        let for_link = |student: &Student| Student {
            name: if student.hidden {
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
    pub(super) fn learn(&mut self, answer: &Answer) {
        if self.name.is_empty() {
            self.name.clone_from(&answer.name);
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

/// For each answer, finds the known student whom it is from. An address or an ID decides before a name.
/// Two answers can be from one student, who has two names.
pub(super) fn recognise(roster: &[Student], answers: &[Answer]) -> Vec<Option<usize>> {
    let mut index: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (place, student) in roster.iter().enumerate() {
        for key in student.keys() {
            index.entry(key).or_default().push(place);
        }
    }
    let known_as = |key: &str| index.get(key).into_iter().flatten().copied();
    let student_of = |answer: &Answer| {
        // The same name with another address is a namesake's. Of two namesakes, the first has the name.
        let could_be =
            |&place: &usize| roster[place].identity.is_empty() || answer.identity.is_empty();
        let by_name = || known_as(&name_key(&answer.name)).find(could_be);
        known_as(&answer.identity).next().or_else(by_name)
    };
    let mut students: Vec<Option<usize>> = answers.iter().map(student_of).collect();
    // Answers from two addresses are from two students, even if both fit one known name.
    let mut addresses: BTreeMap<usize, &str> = BTreeMap::new();
    for (student, answer) in students.iter_mut().zip(answers) {
        if let Some(place) = student.filter(|&place| roster[place].identity.is_empty())
            && !answer.identity.is_empty()
            && *addresses.entry(place).or_insert(&answer.identity) != answer.identity
        {
            *student = None;
        }
    }
    students
}

/// Gives each student a name that no earlier one has, by a number after it.
pub(super) fn number_namesakes(roster: &mut [Student]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for student in roster.iter_mut().filter(|student| !student.name.is_empty()) {
        let bare = student.name.clone();
        while let Some(count) = counts.get_mut(&name_key(&student.name)) {
            *count += 1;
            student.name = format!("{bare} ({count})");
        }
        if student.name != bare {
            student.aliases.push(name_key(&bare));
        }
        counts.insert(name_key(&student.name), 1);
    }
}

/// Whether a poll's IDs are new for each response: the names are known, and none of the IDs is.
pub(super) fn has_passing_identities(roster: &[Student], answers: &[Answer]) -> bool {
    let known: BTreeSet<String> = roster.iter().flat_map(Student::keys).collect();
    let is_stray =
        |answer: &Answer| !answer.identity.contains('@') && !known.contains(&answer.identity);
    let recognised = answers
        .iter()
        .filter(|answer| known.contains(&name_key(&answer.name)))
        .count();
    answers.iter().all(is_stray)
        && 2 * recognised > answers.len()
        && roster.iter().any(|student| !student.identity.is_empty())
}
