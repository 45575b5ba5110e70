//! Telling the lecturer what a pasted poll was understood to say, before the round is played.

use std::collections::BTreeSet;

use luce_poll::{Answer, Choice, Known, Picks, is_near_miss, name_key};
use luce_table::quoted;
use serde::Serialize;
use tsify::Tsify;

use super::entry::Entry;
use super::roster::{MOST_COMPARISONS, unnumbered};
use super::teams::are_alike;
use crate::{Refusal, Setup};

/// How many rows or students of each kind the details list, and how many the summary names.
const MOST_LISTED: usize = 40;
const MOST_NAMED: usize = 4;

/// How many answers are shown as they were read.
const SAMPLE_SIZE: usize = 3;

/// The room may see all of this but the details, which quote the poll's cells.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Preview {
    /// How many answered, how many did not, and their mean.
    pub summary: String,
    /// What the lecturer may want to mend after the round, such as whose rows were left out.
    pub warnings: Vec<String>,
    /// Why the round cannot be played yet, if it cannot.
    pub obstacle: Option<String>,
    pub choices: Vec<Choice>,
    /// Whether the columns were settled by an earlier paste with the same headings.
    pub has_known_headings: bool,
    /// A sentence for each row that needs a look, and then for the first answers.
    pub details: Vec<String>,
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// Joins the first `most` names, and says how many more there are.
fn some_of(names: &[String], most: usize) -> String {
    let first = names[..most.min(names.len())].join(", ");
    match names.len().saturating_sub(most) {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

fn rounded(effort: f64) -> f64 {
    (effort * 1e3).round() / 1e3
}

impl Entry<'_> {
    /// Returns the places of the known students who have a valid answer.
    fn known_with_answers(&self) -> BTreeSet<usize> {
        let answers = self.reading.answers.iter();
        answers
            .filter_map(|answer| Some(answer.student?.counts_as))
            .collect()
    }

    /// Lists the students who have played before and have no answer now. If some answers have no
    /// name, nobody is known to be absent.
    fn absent(&self) -> Vec<usize> {
        let answers = &self.reading.answers;
        if answers.iter().any(|answer| answer.name.is_empty()) {
            return Vec::new();
        }
        let present = self.known_with_answers();
        let seated = self.setup.options.play.rounds_by_student().into_keys();
        let is_missed = |place: &usize| {
            let student = &self.roster[*place];
            !present.contains(place) && !student.hidden && !student.name.is_empty()
        };
        seated.filter(is_missed).collect()
    }

    /// Lists the answers with a name that is new. In the first round nobody counts as new.
    fn newcomers(&self) -> Vec<&Answer> {
        let is_new = |answer: &&Answer| {
            answer.student.is_none() && !answer.name.is_empty() && !self.roster.is_empty()
        };
        self.reading.answers.iter().filter(is_new).collect()
    }

    /// Returns a sentence for each new name that is nearly that of an absent student. Two students who
    /// both gave an address or an ID are told apart by those.
    fn near_misses(&self, absent: &[usize]) -> Vec<String> {
        let describe = |answer: &Answer| {
            let students = absent.iter().map(|&place| &self.roster[place]);
            let could_be = students
                .filter(|student| student.identity.is_empty() || answer.identity.is_empty());
            let mut names = could_be.map(|student| &student.name);
            let known = names.find(|name| is_near_miss(&answer.name, unnumbered(name)))?;
            let name = quoted(&answer.name);
            Some(if name_key(&answer.name) == name_key(unnumbered(known)) {
                format!(
                    "Several students are called {name}, and row {} does not say which of them sent it.",
                    answer.row
                )
            } else {
                format!("{name} may be {}.", quoted(known))
            })
        };
        let compared = MOST_COMPARISONS / absent.len().max(1);
        let newcomers = self.newcomers().into_iter().take(compared);
        newcomers.filter_map(describe).collect()
    }

    fn summary(&self, absent: usize) -> String {
        let (answers, old_rows) = (&self.reading.answers, self.reading.old_rows);
        let added = count(self.reading.added_late.len(), "late answer", "late answers");
        if answers.is_empty() && !self.reading.added_late.is_empty() {
            return format!("“Play a round” only adds {added} to the last round.");
        }
        let mut summary = count(answers.len(), "student answered", "students answered");
        if !answers.is_empty() {
            let total: f64 = answers.iter().map(|answer| answer.effort).sum();
            let mean = total / answers.len() as f64;
            summary += &format!(", with a mean effort of {}", luce_digits::fixed(mean, 3));
        }
        if absent > 0 {
            summary += &format!(", and {absent} did not");
        }
        if old_rows > 0 {
            let skipped = count(old_rows, "old row is", "old rows are");
            summary += &format!(". This is a growing sheet, so {skipped} skipped");
        }
        if self.reading.later_rows > 0 {
            let rows = count(self.reading.later_rows, "row is", "rows are");
            summary += &format!(". {rows} kept for the later rounds that you took back");
        }
        summary + "."
    }

    /// Says how many rows were left out, and whose they were. The room sees this, so it names only
    /// students who have played before. Any other name may be a joke, which could not be hidden.
    fn warning_of_left_out_rows(&self) -> Option<String> {
        let left_out = &self.reading.left_out;
        if left_out.is_empty() {
            return None;
        }
        let answered = self.known_with_answers();
        let students: BTreeSet<usize> = left_out
            .iter()
            .filter_map(|row| Some(row.student?.counts_as))
            .collect();
        let (mut missing, mut playing) = (Vec::new(), Vec::new());
        let game = &self.setup.options.play;
        for place in students.into_iter().filter(|&place| !game.is_hidden(place)) {
            let list = if answered.contains(&place) {
                &mut playing
            } else {
                &mut missing
            };
            list.push(game.student_name(place).to_string());
        }
        let rows = count(left_out.len(), "row is", "rows are");
        let mut warning = format!("{rows} not valid.");
        for (lead, names) in [
            ("Not playing", missing),
            ("Playing another of their answers", playing),
        ] {
            if !names.is_empty() {
                warning += &format!(" {lead}: {}.", some_of(&names, MOST_NAMED));
            }
        }
        Some(warning)
    }

    /// Returns why the round cannot be played yet. A question about merged names says whose they are.
    fn obstacle_with_names(&self) -> Option<String> {
        let (obstacle, game) = (self.obstacle()?, &self.setup.options.play);
        let shown = self
            .reading
            .merged_twice
            .iter()
            .filter(|&&place| !game.is_hidden(place));
        let names: Vec<String> = shown.map(|&place| game.student_name(place)).collect();
        let asked = self
            .reading
            .choices
            .iter()
            .find(|choice| choice.question.is_some());
        Some(match asked.map(|choice| choice.label) {
            Some("Merged names") if !names.is_empty() => {
                format!("{}: {obstacle}", some_of(&names, MOST_NAMED))
            }
            _ => obstacle.into(),
        })
    }

    fn late_answers(&self) -> impl Iterator<Item = &Answer> {
        let reading = &self.reading;
        let all = reading
            .answers
            .iter()
            .chain(&reading.skipped_as_late)
            .chain(&reading.added_late);
        all.filter(|answer| answer.is_late)
    }

    fn warnings_of_late_answers(&self) -> Vec<String> {
        let (added, skipped) = (
            self.reading.added_late.len(),
            self.reading.skipped_as_late.len(),
        );
        let played = self.late_answers().count() - added - skipped;
        let why_skipped = if self.reading.paste.picks.add_late {
            [
                "The last round keeps its results, so ",
                " from students who played it will not count.",
            ]
        } else {
            [
                "You left out ",
                " that may have been meant for the last round.",
            ]
        };
        let sentences = [
            (
                played,
                [
                    "This round includes ",
                    " that may have been meant for the last one.",
                ],
            ),
            (
                added,
                [
                    "The last round gets ",
                    " more, played against stand-ins. No other result changes.",
                ],
            ),
            (skipped, why_skipped),
        ];
        let said = sentences.into_iter().filter(|&(number, _)| number > 0);
        said.map(|(number, [start, end])| {
            format!("{start}{}{end}", count(number, "answer", "answers"))
        })
        .collect()
    }

    fn warnings(&self, near_misses: usize) -> Vec<String> {
        let answers = &self.reading.answers;
        let mut warnings = Vec::from_iter(self.warning_of_left_out_rows());
        warnings.extend(self.warnings_of_late_answers());
        let unnamed = answers.iter().filter(|answer| answer.name.is_empty());
        let repeated = answers.iter().filter(|answer| !answer.replaces.is_empty());
        let (unnamed, repeated) = (unnamed.count(), repeated.count());
        if unnamed > 0 {
            warnings.push(count(
                unnamed,
                "answer has no name.",
                "answers have no name.",
            ));
        }
        if repeated > 0 {
            let who = count(repeated, "student", "students");
            warnings.push(format!(
                "{who} answered again, and the later answer counts."
            ));
            if answers
                .iter()
                .any(|answer| !answer.replaces.is_empty() && answer.identity.is_empty())
            {
                warnings.push("Without an address or ID, two students with one name look the same. “Same name” tells them apart.".into());
            }
        }
        if near_misses > 0 {
            let names = count(near_misses, "new name", "new names");
            warnings.push(format!("{names} may belong to someone who has played before. You can merge them under Students, once the round is played."));
        }
        warnings
    }

    /// Returns sentences on how the table's headings and its optional columns were read.
    fn remarks_on_table(&self) -> Vec<String> {
        let (table, columns) = (&self.reading.table, &self.reading.columns);
        let one_team = self.setup.options.play.one_team;
        let mut remarks = Vec::new();
        if let Some(row) = table.unsure_header {
            remarks.push(format!("Row {row} is read as the headings."));
        }
        if table.has_others {
            remarks.push("The paste holds several tables, and only the last is read.".into());
        }
        if let Some(column) = columns.team.filter(|_| !one_team) {
            let label = quoted(&table.label(column));
            remarks.push(format!(
                "Only students with the same {label} play together."
            ));
        }
        if let Some(column) = columns.cost.filter(|_| !one_team) {
            let label = quoted(&table.label(column));
            remarks.push(format!("{label} is used only with everyone in one team."));
        }
        let roles = self.reading.answers.iter().map(|answer| &answer.role);
        let without_role = roles.filter(|role| self.role(role).is_none()).count();
        if !one_team && !are_alike(&self.setup.scenario) && without_role > 0 {
            remarks.push(format!(
                "The agents differ, but {} no “role” from 1 to {}. Such students get a role at random.",
                count(without_role, "student has", "students have"),
                self.setup.agents()
            ));
        }
        remarks
    }

    fn details(&self, absent: &[usize], near_misses: Vec<String>) -> Vec<String> {
        let (answers, left_out) = (&self.reading.answers, &self.reading.left_out);
        let is_hidden = |student: Option<Known>| {
            student.is_some_and(|known| self.setup.options.play.is_hidden(known.counts_as))
        };
        let as_read = |answer: &Answer| {
            let name = Some(answer.name.as_str())
                .filter(|name| !name.is_empty() && !is_hidden(answer.student));
            let (name, effort) = (name.unwrap_or("someone"), rounded(answer.effort));
            format!("Row {}: {name} chose {effort}.", answer.row)
        };
        let mut details = self.reading.notes.clone();
        details.extend(self.remarks_on_table());
        let reasons = left_out.iter().map(|row| {
            if is_hidden(row.student) {
                "A hidden student’s row is not valid.".into()
            } else {
                row.reason.clone()
            }
        });
        details.extend(reasons.take(MOST_LISTED));
        let late = self.late_answers().take(MOST_LISTED);
        details.extend(late.map(|answer| {
            format!(
                "{} This may have been meant for the last round.",
                as_read(answer)
            )
        }));
        details.extend(near_misses.into_iter().take(MOST_LISTED));

        let replacing = |answer: &Answer| {
            let rows: Vec<String> = answer.replaces.iter().map(usize::to_string).collect();
            let rows = some_of(&rows, MOST_NAMED);
            format!("{} This replaces row {rows}.", as_read(answer))
        };
        let repeated = answers.iter().filter(|answer| !answer.replaces.is_empty());
        details.extend(repeated.take(MOST_LISTED).map(replacing));

        let new = self.newcomers().into_iter().map(|answer| &answer.name);
        let missing = absent.iter().map(|&place| &self.roster[place].name);
        for (lead, names) in [
            ("New in this round", new.cloned().collect::<Vec<String>>()),
            (
                "No answer, so they miss this round",
                missing.cloned().collect(),
            ),
        ] {
            if !names.is_empty() {
                details.push(format!("{lead}: {}.", some_of(&names, MOST_LISTED)));
            }
        }
        details.extend(answers.iter().take(SAMPLE_SIZE).map(as_read));
        details
    }
}

impl Setup {
    pub fn preview(&self, poll: &str, picks: &Picks) -> Result<Preview, Refusal> {
        let entry = Entry::new(self, poll, picks)?;
        let absent = entry.absent();
        let near_misses = entry.near_misses(&absent);
        Ok(Preview {
            summary: entry.summary(absent.len()),
            warnings: entry.warnings(near_misses.len()),
            obstacle: entry.obstacle_with_names(),
            details: entry.details(&absent, near_misses),
            has_known_headings: entry.reading.has_known_headings,
            choices: entry.reading.choices.clone(),
        })
    }
}
