//! From a pasted poll to a round: first what was understood, and then the round itself.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::roster::{has_passing_identities, number_namesakes, recognise};
use super::teams::{Player, are_alike};
use super::{ClassRound, Game, Source, Student};
use crate::document::check_size;
use crate::poll::{Answer, Answers, Columns, Table, is_near_miss, name_key};
use crate::refusal::quoted;
use crate::{Refusal, Setup};

/// How many rows or students a list of the preview names.
const MOST_LISTED: usize = 40;

/// Where the lecturer has overruled the guess.
#[derive(Clone, Debug, Default, Serialize, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
pub struct Picks {
    /// Places in the preview's lists of choices.
    pub effort: Option<usize>,
    pub name: Option<usize>,
    /// Rows that are of other students than their namesakes.
    pub apart: Vec<usize>,
    /// Rows with a new name, each with the known student whom it is from.
    pub known: Vec<(usize, usize)>,
    /// Whether those who did not answer miss the round. If not, they keep their last effort.
    pub sit_out: bool,
}

#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Newcomer {
    pub row: usize,
    pub name: String,
    /// An absent student with nearly the same name.
    pub like: Option<usize>,
}

/// A student's several answers.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Merged {
    pub text: String,
    /// The row that could be a namesake's, unless an address shows that it is not.
    pub row: Option<usize>,
}

/// What a paste was understood to say. The summary, the doubt and the choices name nobody.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Preview {
    pub summary: String,
    /// Why the round waits for the choice of the efforts' column, if it does.
    pub doubt: Option<String>,
    pub effort_choices: Vec<String>,
    pub effort: usize,
    pub name_choices: Vec<String>,
    pub name: usize,
    /// The first few names with their efforts.
    pub sample: String,
    pub notes: Vec<String>,
    pub merged: Vec<Merged>,
    /// Empty in a first round, when all are new.
    pub newcomers: Vec<Newcomer>,
    /// Those without an answer under a known name: their places in the roster, and their names.
    pub absent: Vec<(usize, String)>,
    /// Whether any of them could keep their last effort.
    pub can_carry: bool,
}

fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// A poll, read against a game's roster.
struct Entry<'a> {
    setup: &'a Setup,
    picks: &'a Picks,
    table: Table,
    columns: Columns,
    answers: Vec<Answer>,
    left_out: Vec<String>,
    roster: Vec<Student>,
    /// For each answer, its student: as the names show, and after the lecturer's picks.
    recognised: Vec<Option<usize>>,
    students: Vec<Option<usize>>,
}

impl<'a> Entry<'a> {
    fn new(setup: &'a Setup, text: &str, picks: &'a Picks) -> Result<Self, Refusal> {
        let table = Table::read(text)?;
        let mut columns = Columns::guess(&table);
        if columns.efforts.is_empty() {
            return Err(Refusal::new("No column has efforts from 0 to 1"));
        }
        if let Some(effort) = picks.effort.filter(|&place| place < columns.efforts.len()) {
            columns.effort = effort;
            columns.doubt = None;
        }
        columns.name = picks
            .name
            .filter(|&place| place < columns.names.len())
            .unwrap_or(columns.name);
        let roster = setup.options.play.roster();
        let mut read = Answers::read(&table, &columns, &picks.apart);
        if columns.identity.is_some() && has_passing_identities(&roster, &read.answers) {
            columns.identity = None;
            read = Answers::read(&table, &columns, &picks.apart);
        }
        let Answers {
            mut answers,
            mut left_out,
        } = read;
        let until = setup
            .options
            .play
            .class_rounds()
            .iter()
            .rev()
            .find_map(|round| round.until)
            .unwrap_or(0.0);
        if answers.iter().any(|answer| answer.time > until) {
            let is_old = |answer: &mut Answer| {
                answer.name.is_empty() && answer.time > 0.0 && answer.time <= until
            };
            left_out.extend(
                answers
                    .extract_if(.., is_old)
                    .map(|old| format!("Row {} is from an earlier round.", old.row)),
            );
        }
        let recognised = recognise(&roster, &answers);
        let mut students = recognised.clone();
        for &(row, student) in picks
            .known
            .iter()
            .filter(|&&(_, student)| student < roster.len())
        {
            if let Some(place) = answers.iter().position(|answer| answer.row == row)
                && !students.contains(&Some(student))
            {
                students[place] = Some(student);
            }
        }
        Ok(Self {
            setup,
            picks,
            table,
            columns,
            answers,
            left_out,
            roster,
            recognised,
            students,
        })
    }

    fn game(&self) -> &Game {
        &self.setup.options.play
    }

    fn not_among(&self, students: &[Option<usize>]) -> Vec<usize> {
        let mut is_absent = vec![true; self.roster.len()];
        students
            .iter()
            .flatten()
            .for_each(|&student| is_absent[student] = false);
        (0..is_absent.len())
            .filter(|&student| is_absent[student])
            .collect()
    }

    /// Who could keep which effort: those with a name who played the last round, and did not answer.
    /// If some answers have no name, they may well have.
    fn could_carry(&self) -> Vec<(usize, f64)> {
        let Some(last) = self
            .game()
            .class_rounds()
            .iter()
            .rfind(|round| !round.is_rehearsal())
        else {
            return Vec::new();
        };
        let absent = self.not_among(&self.students);
        let is_missed = |student: &usize| {
            absent.binary_search(student).is_ok() && !self.roster[*student].name.is_empty()
        };
        let seats = last.students.iter().zip(&last.efforts);
        let all_are_named = self.answers.iter().all(|answer| !answer.name.is_empty());
        seats
            .filter(|_| all_are_named)
            .filter_map(|(student, &effort)| Some((student.filter(is_missed)?, effort)))
            .collect()
    }

    /// An agent by its number or its name.
    fn role(&self, text: &str) -> Option<usize> {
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

    fn is_new(&self, students: &[Option<usize>], place: usize) -> bool {
        !self.roster.is_empty() && students[place].is_none() && !self.answers[place].name.is_empty()
    }

    fn summary(&self, near_misses: usize) -> String {
        let unnamed = self
            .answers
            .iter()
            .filter(|answer| answer.name.is_empty())
            .count();
        let new = (0..self.answers.len())
            .filter(|&place| self.is_new(&self.students, place))
            .count();
        let absent = if unnamed == 0 {
            self.not_among(&self.students).len()
        } else {
            0
        };
        let replaced = self
            .answers
            .iter()
            .map(|answer| answer.replaces.len())
            .sum();
        let details = [
            (unnamed, "without a name", "without a name"),
            (new, "is new", "are new"),
            (
                near_misses,
                "has nearly a known name",
                "have nearly a known name",
            ),
            (absent, "did not answer", "did not answer"),
            (
                replaced,
                "earlier answer is replaced",
                "earlier answers are replaced",
            ),
            (self.left_out.len(), "row is left out", "rows are left out"),
        ];
        let mut summary = format!(
            "{} in {}",
            count(self.answers.len(), "student", "students"),
            count(self.table.rows.len(), "row", "rows")
        );
        for (number, one, many) in details.into_iter().filter(|&(number, ..)| number > 0) {
            summary += &format!("; {}", count(number, one, many));
        }
        summary + "."
    }

    fn notes(&self) -> Vec<String> {
        let mut notes: Vec<String> = self.left_out.iter().take(MOST_LISTED).cloned().collect();
        if self.left_out.len() > MOST_LISTED {
            notes.push(format!(
                "{} more rows are left out.",
                self.left_out.len() - MOST_LISTED
            ));
        }
        let (one_team, columns) = (self.game().one_team, &self.columns);
        let lack_roles = self
            .answers
            .iter()
            .filter(|answer| self.role(&answer.role).is_none())
            .count();
        let label = |column: Option<usize>| {
            quoted(&column.map_or(String::new(), |column| self.table.label(column)))
        };
        notes.extend(
            self.table
                .unsure_header
                .map(|row| format!("Row {row} is read as the headings.")),
        );
        let remarks = [
            (
                self.table.has_others,
                format!(
                    "The rows above row {} are another table, and are passed over.",
                    self.table.rows[0].number
                ),
            ),
            (
                columns.team.is_some() && !one_team,
                format!("Teams are made within each {}.", label(columns.team)),
            ),
            (
                columns.cost.is_some() && !one_team,
                format!(
                    "{} is used only with everyone in one team.",
                    label(columns.cost)
                ),
            ),
            (
                !one_team && !are_alike(&self.setup.scenario) && lack_roles > 0,
                format!(
                    "The agents differ, and {} no “role” from 1 to {}. Theirs is dealt at random.",
                    count(lack_roles, "student has", "students have"),
                    self.setup.agents()
                ),
            ),
        ];
        notes.extend(
            remarks
                .into_iter()
                .filter(|(applies, _)| *applies)
                .map(|(_, text)| text),
        );
        notes
    }

    fn merged(&self) -> Vec<Merged> {
        let describe = |answer: &Answer| {
            let rows: Vec<String> = answer
                .replaces
                .iter()
                .take(5)
                .map(usize::to_string)
                .collect();
            let (name, word) = (
                quoted(&answer.name),
                if rows.len() == 1 { "row" } else { "rows" },
            );
            Merged {
                text: format!(
                    "{name}: row {} counts, and not {word} {}.",
                    answer.row,
                    rows.join(", ")
                ),
                row: answer
                    .replaces
                    .iter()
                    .chain([&answer.row])
                    .max()
                    .copied()
                    .filter(|_| answer.identity.is_empty()),
            }
        };
        self.answers
            .iter()
            .filter(|answer| !answer.replaces.is_empty())
            .take(MOST_LISTED)
            .map(describe)
            .collect()
    }

    fn newcomers(&self, absent: &[usize]) -> Vec<Newcomer> {
        // Comparing all with all would stall a large class that has just changed its form.
        let most_compared = 20_000 / absent.len().max(1);
        let new = (0..self.answers.len()).filter(|&place| self.is_new(&self.recognised, place));
        let describe = |(rank, place): (usize, usize)| {
            let Answer { row, name, .. } = &self.answers[place];
            let is_like = |student: &usize| {
                rank < most_compared && is_near_miss(name, &self.roster[*student].name)
            };
            Newcomer {
                row: *row,
                name: name.clone(),
                like: absent.iter().copied().find(is_like),
            }
        };
        let mut newcomers: Vec<Newcomer> = new.enumerate().map(describe).collect();
        newcomers.sort_by_key(|own| own.like.is_none());
        newcomers.truncate(MOST_LISTED);
        newcomers
    }

    fn preview(self) -> Preview {
        let (table, columns) = (&self.table, &self.columns);
        let absent = self.not_among(&self.recognised);
        let newcomers = self.newcomers(&absent);
        let is_unsettled = |own: &&Newcomer| {
            own.like.is_some() && self.picks.known.iter().all(|&(row, _)| row != own.row)
        };
        let name_choice = |parts: &Vec<usize>| match parts[..] {
            [] => "No names".into(),
            _ => parts
                .iter()
                .map(|&column| table.label(column))
                .collect::<Vec<String>>()
                .join(" and "),
        };
        let example = |answer: &Answer| {
            format!("{} {}", answer.name, (answer.effort * 1e4).round() / 1e4)
                .trim()
                .to_owned()
        };
        Preview {
            summary: self.summary(newcomers.iter().filter(is_unsettled).count()),
            doubt: columns.doubt.clone(),
            effort_choices: columns
                .efforts
                .iter()
                .map(|own| {
                    table.label(own.column) + if own.in_percent { ", in percent" } else { "" }
                })
                .collect(),
            effort: columns.effort,
            name_choices: columns.names.iter().map(name_choice).collect(),
            name: columns.name,
            sample: self
                .answers
                .iter()
                .take(3)
                .map(example)
                .collect::<Vec<String>>()
                .join(" · "),
            notes: self.notes(),
            merged: self.merged(),
            newcomers,
            absent: absent
                .into_iter()
                .map(|student| (student, self.game().student_name(student)))
                .collect(),
            can_carry: !self.could_carry().is_empty(),
        }
    }

    /// The roster with what the answers add to it, and all who play.
    fn players(&self) -> (Vec<Student>, Vec<Player>) {
        let mut roster = self.roster.clone();
        let mut players = Vec::new();
        let player = |student: Option<usize>, own: &Student, source: Source, effort: f64| Player {
            student,
            source,
            effort,
            team: own.team.clone(),
            role: self.role(&own.role),
            cost: own.cost,
        };
        for (answer, &known) in self.answers.iter().zip(&self.students) {
            let student = known.or((!answer.name.is_empty()).then_some(roster.len()));
            if student == Some(roster.len()) {
                roster.push(Student::default());
            }
            let own = match student {
                Some(student) => &mut roster[student],
                None => &mut Student::default(),
            };
            own.learn(answer);
            players.push(player(student, own, Source::Given, answer.effort));
        }
        for (student, effort) in self
            .could_carry()
            .into_iter()
            .filter(|_| !self.picks.sit_out)
        {
            players.push(player(
                Some(student),
                &roster[student],
                Source::Carried,
                effort,
            ));
        }
        players.sort_by_key(|player| player.student);
        number_namesakes(&mut roster);
        (roster, players)
    }
}

impl Setup {
    pub fn preview(&self, poll: &str, picks: &Picks) -> Result<Preview, Refusal> {
        Ok(Entry::new(self, poll, picks)?.preview())
    }

    /// Plays the round that [`preview`](Self::preview) describes. `seed` is used if the game has none yet.
    pub(crate) fn play_poll(
        &mut self,
        poll: &str,
        picks: &Picks,
        seed: u32,
    ) -> Result<(), Refusal> {
        let entry = Entry::new(self, poll, picks)?;
        if let Some(doubt) = &entry.columns.doubt {
            return Err(Refusal::new(doubt));
        }
        if entry.answers.is_empty() {
            return Err(Refusal::new(
                "Every row is left out, so there is no answer to play",
            ));
        }
        let (roster, players) = entry.players();
        check_size(roster.len().max(players.len()))
            .map_err(|_| Refusal::new("A class may have at most 10,000 students"))?;
        let unnamed = entry
            .answers
            .iter()
            .filter(|answer| answer.name.is_empty() && answer.time > 0.0);
        let until = unnamed.map(|answer| answer.time).reduce(f64::max);
        let seed = *self.options.play.seed.get_or_insert(seed);
        let round = ClassRound {
            until,
            ..self.deal(players, seed)?
        };
        self.options.play.students = roster;
        Ok(self.add_round(round)?)
    }
}
