//! Lines with no separator, as a chat or a plain list has them.

use std::collections::BTreeMap;

use luce_table::{Row, mentions};

use crate::cells::{Number, after_efforts_name};
use crate::time::looks_like_time;

/// The columns of the rows that this module makes are the time, the sender and the message.
const SENDER: usize = 1;
const MESSAGE: usize = 2;

/// More words than this before a number are a sentence, and not a name.
const LONGEST_NAME: usize = 4;

/// Splits a line into the date and time that it starts with, and the rest.
fn split_time(line: &str) -> (&str, &str) {
    let is_of_time = |word: &&str| {
        let bare = word.trim_matches(['[', ']', '(', ')', ',']).to_lowercase();
        let is_figures = bare.contains([':', '/', '-'])
            && bare
                .chars()
                .all(|c| c.is_ascii_digit() || ":/-.".contains(c));
        is_figures || ["", "am", "pm"].contains(&bare.as_str())
    };
    let length: usize = line
        .split_inclusive([' ', '\t'])
        .take_while(|word| is_of_time(&word.trim_end()))
        .map(str::len)
        .sum();
    let (time, rest) = line.split_at(length);
    if looks_like_time(time) {
        (time.trim(), rest)
    } else {
        ("", line)
    }
}

/// Returns "Ada" for "From Ada to Everyone". For other languages, see [`words_after_senders`].
fn sender(lead: &str) -> &str {
    let Some(rest) = lead.trim().strip_prefix("From ") else {
        return lead.trim();
    };
    rest.rsplit_once(" to ")
        .or(rest.rsplit_once(" To "))
        .map_or(rest, |(name, _)| name)
        .trim()
}

/// Splits "Ada Lovelace 10:01 AM" into the sender and the time.
fn split_trailing_time(line: &str) -> Option<(&str, &str)> {
    let starts = line.match_indices(' ').map(|(space, _)| space + 1);
    let start = starts
        .rev()
        .take(3)
        .filter(|&start| split_time(&line[start..]).1.is_empty())
        .last()?;
    Some((line[..start].trim(), &line[start..]))
}

/// Splits "effort: 0.3" into "effort" and "0.3".
fn split_label(text: &str) -> Option<(&str, &str)> {
    let (label, number) = text.split_once([':', '='])?;
    let is_words = !label.contains(|c: char| c.is_ascii_digit());
    (is_words && Number::read(number.trim()).is_some()).then(|| (label.trim(), number.trim()))
}

/// Finds a word that several students put before their number, where no other word is used. It is
/// their word for effort, and nobody's name.
fn common_label(lines: &[&str]) -> Option<String> {
    let labels: Vec<String> = (lines.iter())
        .filter_map(|line| Some(split_label(line)?.0.to_lowercase()))
        .collect();
    let is_common = labels.len() > 1 && labels.iter().all(|label| *label == labels[0]);
    labels.into_iter().next().filter(|_| is_common)
}

/// Splits "Ada 0.3" into "Ada" and "0.3". Cells are no such line, and nor is a question that ends in a number.
fn split_answer(line: &str) -> Option<(&str, &str)> {
    let (name, answer) = line.split_at(line.trim_end_matches([' ', '%']).rfind(' ')?);
    let is_name = !name.contains(['\t', ';'])
        && name.split(' ').count() <= LONGEST_NAME
        && !mentions(name, "effort")
        && !mentions(name, "round");
    (is_name && Number::read(answer.trim()).is_some()).then_some((name, answer.trim()))
}

/// Splits "Ada p = 0.3" into "Ada" and "p = 0.3".
fn split_equation(line: &str) -> Option<(&str, &str)> {
    let name_ends = line[..line.find('=')?]
        .match_indices(' ')
        .map(|(space, _)| space);
    let mut splits = name_ends
        .take(LONGEST_NAME)
        .map(|end| (&line[..end], line[end..].trim()));
    splits.find(|(_, answer)| Number::read_answer(answer).is_some())
}

/// Returns a row for each message.
pub fn rows(text: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut previous = "";
    // A line that names a sender and has no message gives the time and sender of the lines under it.
    let (mut last_time, mut last_sender) = ("", "");
    let text = text.trim_start_matches('\u{feff}');
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines: Vec<&str> = text.split(line_end).map(str::trim).collect();
    let common_label = common_label(&lines);
    let without_label = |message| match split_label(message) {
        Some((label, number)) if Some(label.to_lowercase()) == common_label => number,
        // A sender may be called P or Chance, so those words are a label only before an equals sign.
        Some((_, number)) if message.contains('=') && after_efforts_name(message).is_some() => {
            number
        }
        Some((label, number)) if mentions(label, "effort") && split_equation(message).is_none() => {
            number
        }
        _ => str::trim(message),
    };
    for (number, &line) in (1..).zip(&lines).filter(|(_, line)| !line.is_empty()) {
        let line = without_label(line);
        let (time, rest) = split_time(line);
        let is_bare_time = rest.is_empty();
        // A message may end with a time too, as in "see you at 10:30", but a number follows a sender.
        let next_line = lines.get(number).map(|line| without_label(line));
        let is_before_number = next_line.is_some_and(|next| Number::read(next).is_some());
        let ends_with_time = split_trailing_time(rest).filter(|_| is_before_number);
        let is_under_sender = time.is_empty() && !last_sender.is_empty();
        let cells = match (
            rest.split_once(':'),
            split_equation(rest).or_else(|| split_answer(rest)),
        ) {
            // Some chats put the sender on a line above the time.
            _ if is_bare_time && Number::read(previous).is_none() => {
                rows.pop_if(|row| row.cell(MESSAGE) == previous);
                [time, previous, ""]
            }
            _ if time.is_empty() && ends_with_time.is_some() => {
                let (name, time) = ends_with_time.unwrap_or_default();
                [time, name, ""]
            }
            // Under a timed sender, the whole line is the message, whatever it looks like.
            _ if is_under_sender && !last_time.is_empty() => [last_time, last_sender, rest],
            _ if Number::read(rest).is_some() => [last_time, last_sender, rest],
            (Some((lead, message)), _) => [time, sender(lead), without_label(message)],
            _ if is_under_sender => [last_time, last_sender, rest],
            (None, Some((name, answer))) => [time, name, answer],
            _ if time.is_empty() => ["", "", rest],
            _ => [time, sender(rest), ""],
        };
        previous = line;
        if cells[MESSAGE].is_empty() {
            [last_time, last_sender, _] = cells;
        } else {
            rows.push(Row {
                number,
                cells: cells.map(str::to_owned).into(),
                after_gap: false,
            });
        }
    }
    rows
}

/// Lists the words that could end the sender's name, in lines such as "De Ada a Todos". There are some
/// only if most lines start with the same word, and those lines have another word in common too.
pub fn words_after_senders(rows: &[Row]) -> Vec<String> {
    let mut by_first_word: BTreeMap<&str, Vec<Vec<&str>>> = BTreeMap::new();
    for row in rows {
        let words: Vec<&str> = row.cell(SENDER).split_whitespace().collect();
        if let Some((first, rest)) = words.split_first() {
            by_first_word.entry(first).or_default().push(rest.into());
        }
    }
    let is_usual = |leads: &Vec<Vec<&str>>| {
        2 * leads.len() > rows.len() && leads.iter().any(|words| *words != leads[0])
    };
    let Some(leads) = by_first_word.into_values().find(is_usual) else {
        return Vec::new();
    };
    let is_in_all = |word: &&&str| leads.iter().all(|words| words.contains(word));
    let common = leads[0].iter().skip(1).filter(is_in_all);
    common.map(|&word| word.into()).collect()
}

/// Cuts each sender down to the words between the first word and `last_word`.
pub fn cut_senders(rows: &mut [Row], last_word: &str) {
    for row in rows {
        let words: Vec<&str> = row.cell(SENDER).split_whitespace().skip(1).collect();
        if let Some(end) = words.iter().rposition(|&word| word == last_word) {
            row.cells[SENDER] = words[..end].join(" ");
        }
    }
}
