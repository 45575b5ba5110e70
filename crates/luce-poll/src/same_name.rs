//! One name on several rows: a student who answered again, perhaps with a mistyped address, or two namesakes.

use std::collections::BTreeMap;

use crate::cells::name_key;
use crate::picks::MenuEntry;
use crate::{Answer, Choice, Picks, Reading};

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
    let is_numbered = |text: &str| text.matches(char::is_numeric).count() <= 3;
    let is_deliberate = letters(a) == letters(b) && is_numbered(a) && is_numbered(b);
    !a.is_empty()
        && !b.is_empty()
        && !is_deliberate
        && (1..=slips).contains(&strsim::osa_distance(a, b))
}

/// Finds two answers under one name whose addresses are nearly equal, unless both are of known students.
fn mistyped_pair(answers: &[Answer], places: &[usize]) -> Option<[usize; 2]> {
    let places = &places[..places.len().min(MOST_NAMES)];
    let mut pairs = places
        .iter()
        .flat_map(|&a| places.iter().map(move |&b| [a, b]));
    pairs.find(|pair| {
        let [a, b] = pair.map(|place| &answers[place]);
        (a.student.is_none() || b.student.is_none()) && is_mistyped(&a.identity, &b.identity)
    })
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
    /// Asks about each name that comes with two nearly equal addresses. If it is one student's, all its answers
    /// get the known address, or else the later one.
    pub(crate) fn ask_about_mistyped_addresses(
        &mut self,
        answers: &mut [Answer],
        picks: &Picks,
        newest_first: bool,
    ) {
        let names = repeated_names(answers);
        let pairs: Vec<[usize; 2]> = names
            .iter()
            .filter_map(|places| mistyped_pair(answers, places))
            .take(MOST_NAMES)
            .collect();
        for pair in pairs {
            let [a, b] = pair.map(|place| answers[place].clone());
            let (row, rows) = (a.row, format!("Rows {} and {}", a.row, b.row));
            let is_asked =
                !picks.one_student.contains(&row) && !picks.several_students.contains(&row);
            let is_one = !picks.several_students.contains(&row);
            let entries = vec![
                (
                    format!("{rows} are one student: play the later answer"),
                    true,
                ),
                (format!("{rows} are two students: play both"), false),
            ];
            let set = |picks: &mut Picks, is_one| decide(picks, row, is_one);
            let question = format!(
                "{rows} have the same name, and nearly the same address or ID. Choose whether one student mistyped it."
            );
            self.choices.push(
                Choice::new("Mistyped address", entries, &is_one, picks, set)
                    .asking_if(is_asked, &question),
            );
            self.notes.push(format!(
                "{rows} have the addresses or IDs {} and {}.",
                a.identity, b.identity
            ));
            let is_first_right = a.student.is_some() || b.student.is_none() && newest_first;
            let (right, wrong) = if is_first_right { (a, b) } else { (b, a) };
            for answer in answers
                .iter_mut()
                .filter(|answer| is_one && answer.identity == wrong.identity)
            {
                (answer.identity, answer.student) = (right.identity.clone(), right.student);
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
            let text = format!("Rows {} and {} are {whose}", rows[0], rows[1]);
            entries.push(MenuEntry { text, picks: other });
            apart.extend(rows[1..].iter().filter(|_| is_apart));
        }
        if entries.is_empty() {
            return apart;
        }
        let text = if apart.is_empty() {
            "Each name is one student"
        } else {
            "Your namesakes play apart"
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
