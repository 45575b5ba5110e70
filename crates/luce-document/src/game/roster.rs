//! Telling which student an answer is from.

use std::collections::{BTreeMap, BTreeSet};

use super::Student;
use crate::poll::{Answer, name_key};

impl Student {
    fn keys(&self) -> impl Iterator<Item = String> {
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
            if !key.is_empty() && self.keys().all(|own| own != key) {
                self.aliases.push(key);
            }
        }
        self.team.clone_from(&answer.team);
        self.role.clone_from(&answer.role);
        self.cost = answer.cost.or(self.cost);
    }
}

/// For each answer, the known student whom it is from. An address or an ID decides before a name.
pub(super) fn recognise(roster: &[Student], answers: &[Answer]) -> Vec<Option<usize>> {
    let mut index: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (place, student) in roster.iter().enumerate() {
        student
            .keys()
            .for_each(|key| index.entry(key).or_default().push(place));
    }
    let mut is_taken = vec![false; roster.len()];
    let mut take = |key: &str, fits: &dyn Fn(&Student) -> bool| {
        let mut fitting = index
            .get(key)?
            .iter()
            .filter(|&&place| !is_taken[place] && fits(&roster[place]));
        // Between two namesakes the lecturer must choose.
        let place = *fitting.next().filter(|_| fitting.next().is_none())?;
        is_taken[place] = true;
        Some(place)
    };
    let mut found: Vec<Option<usize>> = answers
        .iter()
        .map(|answer| take(&answer.identity, &|_| true))
        .collect();
    for (own, answer) in found
        .iter_mut()
        .zip(answers)
        .filter(|(own, _)| own.is_none())
    {
        // The same name with another address is a namesake's.
        *own = take(&name_key(&answer.name), &|student| {
            student.identity.is_empty() || answer.identity.is_empty()
        });
    }
    found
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
