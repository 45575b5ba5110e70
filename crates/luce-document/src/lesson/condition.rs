//! Conditions on the screen's numbers, such as `{p1:2} >= 0.5`. Goals, remarks, hints and `Done` use them.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use luce_digits::read_number;

use super::ROUNDING;
use super::quotes::{Quote, Quoted};
use super::words::Words;

/// Each condition may need the solver, and the reader waits for them all.
const MOST_CONDITIONS: usize = 5;

/// Each sign, with the orderings for which it holds. A sign stands before any that it starts with.
const SIGNS: [(&str, &[Ordering]); 7] = [
    (">=", &[Greater, Equal]),
    ("≥", &[Greater, Equal]),
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">", &[Greater]),
    ("<", &[Less]),
    ("=", &[Equal]),
];

const FORM: &str =
    "a condition is a quoted number, then >=, <=, >, < or =, then a number, as in {p1:2} >= 0.5";

pub(super) struct Condition {
    pub quote: Quote,
    orderings: &'static [Ordering],
    pub aim: f64,
}

impl Condition {
    /// Reads the condition at the start of `text`, and returns it with the rest of the text.
    fn read(text: &str) -> Result<(Self, &str), String> {
        let braced = text.trim_start().strip_prefix('{');
        let (name, rest) = braced.and_then(|rest| rest.split_once('}')).ok_or(FORM)?;
        let (rest, orderings) = (SIGNS.iter())
            .find_map(|&(sign, orderings)| Some((rest.trim_start().strip_prefix(sign)?, orderings)))
            .ok_or(FORM)?;
        let rest = rest.trim_start();
        let ends_number = |letter: char| letter.is_whitespace() || letter == ':';
        let (number, rest) = rest.split_at(rest.find(ends_number).unwrap_or(rest.len()));
        let aim = read_number(number).ok_or(FORM)?;
        let quote = Quote::parse(name)?;
        Ok((
            Self {
                quote,
                orderings,
                aim,
            },
            rest.trim_start(),
        ))
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        match Self::read(text)? {
            (condition, "") => Ok(condition),
            _ => Err(FORM.into()),
        }
    }

    /// Reads a `Goal` line.
    pub fn parse_goal(text: &str) -> Result<Self, String> {
        let goal = Self::parse(text)?;
        if !matches!(goal.quote.screen, Quoted::Usual | Quoted::After) {
            return Err("a goal is about the reader’s screen, so it cannot use “start”, “change” or “answer”".into());
        }
        Ok(goal)
    }

    /// Whether it asks for one number, with `=`.
    pub fn is_exact(&self) -> bool {
        self.orderings == [Equal]
    }

    /// Whether larger numbers meet the condition.
    pub fn is_upward(&self) -> bool {
        self.orderings.contains(&Greater)
    }

    pub fn holds_for(&self, value: f64) -> bool {
        let ordering = if (value - self.aim).abs() < ROUNDING {
            Equal
        } else {
            value.total_cmp(&self.aim)
        };
        self.orderings.contains(&ordering)
    }

    /// Whether it holds of the number as that is printed. So a reader who sees 110 has reached 110.
    pub fn holds(&self, words: &Words<'_>) -> bool {
        (words.value(&self.quote)).is_some_and(|value| self.holds_for(self.quote.rounded(value)))
    }
}

/// A remark or a hint: some words, and the conditions under which they are true.
pub(super) struct Conditional<'a> {
    pub conditions: Vec<Condition>,
    pub text: &'a str,
}

impl<'a> Conditional<'a> {
    /// Reads a line such as `if {kept} > 0 and {p1} < 0.5: Some words`. One without `if {` always holds.
    pub fn parse(line: &'a str) -> Result<Self, String> {
        let mut conditions = Vec::new();
        let after_if = line.strip_prefix("if").or(line.strip_prefix("If"));
        let Some(mut rest) = after_if.filter(|rest| rest.trim_start().starts_with('{')) else {
            return Ok(Self {
                conditions,
                text: line,
            });
        };
        loop {
            let (condition, after) = Condition::read(rest)?;
            conditions.push(condition);
            if conditions.len() > MOST_CONDITIONS {
                return Err(format!(
                    "a line may have at most {MOST_CONDITIONS} conditions"
                ));
            }
            if let Some(text) = after.strip_prefix(':') {
                return Ok(Self {
                    conditions,
                    text: text.trim(),
                });
            }
            rest = after.strip_prefix("and").ok_or(
                "join conditions with “and”, and end them with a colon, as in “if {p1} > 0.5 and {p2} < 0.2: Your words”",
            )?;
        }
    }

    /// Returns a line's words if its conditions hold.
    pub fn if_true(line: &'a str, words: &Words<'_>) -> Option<&'a str> {
        let Self { conditions, text } = Self::parse(line).ok()?;
        (conditions.iter().all(|condition| condition.holds(words))).then_some(text)
    }
}
