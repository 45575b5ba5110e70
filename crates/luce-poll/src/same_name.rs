//! One name on several rows: a student who answered again, perhaps with a mistyped address, or two namesakes.

use std::collections::{BTreeMap, BTreeSet};

use luce_digits::short;
use luce_table::quoted;

use crate::cells::name_key;
use crate::picks::MenuEntry;
use crate::{Answer, Choice, Known, Picks, Reading, Roster};

/// A paste with more such names than this gets no menu for the rest.
const MOST_NAMES: usize = 30;

/// Lists the places of the answers under each name that is on several rows.
fn repeated_names(answers: &[Answer]) -> Vec<Vec<usize>> {
    let mut by_name: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (place, answer) in answers
        .iter()
        .enumerate()
        .filter(|(_, answer)| !answer.name.is_empty())
    {
        by_name
            .entry(name_key(&answer.name))
            .or_default()
            .push(place);
    }
    by_name
        .into_values()
        .filter(|places| places.len() > 1)
        .collect()
}

/// Whether one address or ID may be the other with a slip or two. Short ones may well differ by one
/// letter, and `smith2@` beside `smith3@` is how namesakes get their addresses.
fn is_mistyped(a: &str, b: &str) -> bool {
    let [(name, _), (other, _)] = [a, b].map(|text| text.split_once('@').unwrap_or((text, "")));
    let slips = match name.len().min(other.len()) {
        _ if name == other => 2,
        0..4 => 0,
        4..6 => 1,
        _ => 2,
    };
    let letters = |text: &str| text.replace(char::is_numeric, "");
    let is_numbered = |text: &str| text.matches(char::is_numeric).count() <= 2;
    let is_deliberate = letters(a) == letters(b) && is_numbered(a) && is_numbered(b);
    !a.is_empty()
        && !b.is_empty()
        && !is_deliberate
        && (1..=slips).contains(&strsim::osa_distance(a, b))
}

/// Finds an answer among the `earlier` places whose address is nearly that of the answer at `place`. Two known
/// students are different, and an address is asked about only where it first comes.
fn mistyped_before(answers: &[Answer], earlier: &[usize], place: usize) -> Option<usize> {
    let later = &answers[place];
    let is_near = |&other: &usize| {
        let other = &answers[other];
        (other.student.is_none() || later.student.is_none())
            && is_mistyped(&other.identity, &later.identity)
    };
    let is_new = earlier
        .iter()
        .all(|&other| answers[other].identity != later.identity);
    earlier.iter().copied().find(is_near).filter(|_| is_new)
}

fn decide(picks: &mut Picks, row: usize, is_one: bool) {
    picks.one_student.retain(|&other| other != row);
    picks.several_students.retain(|&other| other != row);
    if is_one {
        &mut picks.one_student
    } else {
        &mut picks.several_students
    }
    .push(row);
}

impl Reading {
    /// Adds a menu on whether two addresses are one student's, and says whether they are. `row` has the later of them.
    fn ask_if_one_student(
        &mut self,
        picks: &Picks,
        row: usize,
        situation: &str,
        addresses: [&str; 2],
    ) -> bool {
        let is_one = !picks.several_students.contains(&row);
        let entries = vec![
            (
                format!("Row {row}: they are one student, whose later answer counts"),
                true,
            ),
            (format!("Row {row}: they are two students"), false),
        ];
        let set = |picks: &mut Picks, is_one| decide(picks, row, is_one);
        let choice = Choice::new("Mistyped address", entries, &is_one, picks, set);
        let question = format!("{situation} Choose whether one student mistyped it.");
        self.choices
            .push(choice.asking_if(is_one && !picks.one_student.contains(&row), &question));
        self.notes.push(format!(
            "For row {row}, the two addresses or IDs are {}.",
            addresses.join(" and ")
        ));
        is_one
    }

    /// Asks about each name that comes with two nearly equal addresses. If it is one student's, all its answers
    /// get the known address, or else the later one.
    pub(crate) fn ask_about_mistyped_addresses(
        &mut self,
        answers: &mut [Answer],
        picks: &Picks,
        newest_first: bool,
    ) {
        let names = repeated_names(answers);
        let later_rows = names
            .iter()
            .flat_map(|places| (1..places.len().min(MOST_NAMES)).map(move |k| (places, k)));
        for (places, k) in later_rows {
            let earlier = mistyped_before(answers, &places[..k], places[k]);
            let Some(earlier) = earlier.filter(|_| self.notes.len() < MOST_NAMES) else {
                continue;
            };
            let [a, b] = [earlier, places[k]].map(|place| answers[place].clone());
            let situation = format!(
                "Rows {} and {} are both from {}, with the efforts {} and {}, and nearly the same address or ID.",
                a.row,
                b.row,
                quoted(&a.name),
                short(a.effort),
                short(b.effort)
            );
            if !self.ask_if_one_student(picks, b.row, &situation, [&a.identity, &b.identity]) {
                continue;
            }
            let is_first_right = a.student.is_some() || b.student.is_none() && newest_first;
            let (right, wrong) = if is_first_right { (a, b) } else { (b, a) };
            // The mistyped ID may be another student's, so only the rows under this name change.
            for &place in places {
                let answer = &mut answers[place];
                if answer.identity == wrong.identity {
                    (answer.identity, answer.student) = (right.identity.clone(), right.student);
                }
            }
        }
    }

    /// Asks about each new address that is nearly that of a known student with the same name, who has not answered.
    pub(crate) fn ask_about_changed_addresses(
        &mut self,
        answers: &mut [Answer],
        picks: &Picks,
        roster: &dyn Roster,
    ) {
        let present: BTreeSet<usize> = answers
            .iter()
            .filter_map(|answer| Some(answer.student?.counts_as))
            .collect();
        for answer in answers.iter_mut().filter(|answer| answer.student.is_none()) {
            let could_be = |(known, address): &(Known, &str)| {
                !present.contains(&known.counts_as) && is_mistyped(address, &answer.identity)
            };
            let found = roster.bearers(&answer.name).into_iter().find(could_be);
            let Some((known, address)) = found.filter(|_| self.notes.len() < MOST_NAMES) else {
                continue;
            };
            let situation = format!(
                "{} has played before, with nearly the address or ID of row {}.",
                quoted(&answer.name),
                answer.row
            );
            if self.ask_if_one_student(picks, answer.row, &situation, [address, &answer.identity]) {
                answer.student = Some(known);
            }
        }
    }

    /// Offers to take the answers under one name as those of namesakes, where no address or ID tells. Returns
    /// the rows that are then to count as new students'. Most students have only answered again, so the round does not wait.
    pub(crate) fn offer_namesakes(&mut self, answers: &[Answer], picks: &Picks) -> Vec<usize> {
        let (mut entries, mut apart) = (Vec::new(), Vec::new());
        let has_no_address = |places: &Vec<usize>| {
            places
                .iter()
                .all(|&place| answers[place].identity.is_empty())
        };
        for places in repeated_names(answers)
            .into_iter()
            .filter(has_no_address)
            .take(MOST_NAMES)
        {
            let rows: Vec<usize> = places.iter().map(|&place| answers[place].row).collect();
            let (is_apart, mut other) = (picks.several_students.contains(&rows[0]), picks.clone());
            decide(&mut other, rows[0], is_apart);
            let whose = if is_apart {
                "one student after all"
            } else {
                "different students"
            };
            let text = format!(
                "Rows {} and {} are {whose} ({:.40})",
                rows[0], rows[1], answers[places[0]].name
            );
            entries.push(MenuEntry { text, picks: other });
            apart.extend(rows[1..].iter().filter(|_| is_apart));
        }
        if entries.is_empty() {
            return apart;
        }
        let text = if apart.is_empty() {
            "Each name is one student"
        } else {
            "Some rows with the same name are different students"
        };
        entries.insert(
            0,
            MenuEntry {
                text: text.into(),
                picks: picks.clone(),
            },
        );
        self.choices.push(Choice {
            label: "Same name",
            entries,
            chosen: 0,
            question: None,
            stays_in_sight: true,
        });
        apart
    }
}
