//! Lines with no separator, as a chat or a plain list has them.

use luce_table::{Row, mentions};

use super::cells::Number;
use super::time::looks_like_time;

/// The columns of the rows that this module makes are the time, the sender and the message.
const SENDER: usize = 1;
const MESSAGE: usize = 2;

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

/// Returns "0.3" for a message such as "effort: 0.3", and any other message as it is.
fn without_label(message: &str) -> &str {
    match message.split_once([':', '=']) {
        Some((label, number)) if label.trim().chars().all(char::is_alphabetic) => number.trim(),
        _ => message.trim(),
    }
}

/// Splits "Ada 0.3" into "Ada" and "0.3". Cells are no such line, and nor is a question that ends in a number.
fn split_answer(line: &str) -> Option<(&str, &str)> {
    const LONGEST_NAME: usize = 4;
    let (name, answer) = line.split_at(line.trim_end_matches([' ', '%']).rfind(' ')?);
    let is_name = !name.contains(['\t', ';'])
        && name.split(' ').count() <= LONGEST_NAME
        && !mentions(name, "effort")
        && !mentions(name, "round");
    (is_name && Number::read(answer.trim()).is_some()).then_some((name, answer.trim()))
}

/// Returns a row for each message.
pub fn rows(text: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut previous = "";
    // A line that names a sender and has no message gives the time and sender of the lines under it.
    let (mut last_time, mut last_sender) = ("", "");
    let text = text.trim_start_matches('\u{feff}');
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' });
    for (number, line) in (1..)
        .zip(lines.map(str::trim))
        .filter(|(_, line)| !line.is_empty())
    {
        let (time, rest) = split_time(line);
        let is_bare_time = rest.is_empty();
        let is_under_sender = time.is_empty() && !last_sender.is_empty();
        let cells = match (rest.split_once(':'), split_answer(rest)) {
            // Some chats put the sender on a line above the time.
            _ if is_bare_time && Number::read(previous).is_none() => {
                rows.pop_if(|row| row.cell(MESSAGE) == previous);
                [time, previous, ""]
            }
            // Under a timed sender, the whole line is the message, whatever it looks like.
            _ if is_under_sender && !last_time.is_empty() => {
                [last_time, last_sender, without_label(rest)]
            }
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
/// only if every line starts with the same word, and has another word in common too.
pub fn words_after_senders(rows: &[Row]) -> Vec<String> {
    let leads: Vec<Vec<&str>> = (rows.iter())
        .map(|row| row.cell(SENDER).split_whitespace().collect::<Vec<&str>>())
        .filter(|words| !words.is_empty())
        .collect();
    let Some(first) = leads.first() else {
        return Vec::new();
    };
    if leads.iter().any(|words| words[0] != first[0]) || leads.iter().all(|words| words == first) {
        return Vec::new();
    }
    let is_in_all = |word: &&&str| leads.iter().all(|words| words[1..].contains(word));
    let common = first.iter().skip(2).filter(is_in_all);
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
