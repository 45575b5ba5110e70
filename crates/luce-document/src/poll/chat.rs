//! Lines with no separator, as a chat or a plain list has them.

use luce_table::{Row, mentions};

use super::cells::{Number, Time};

/// The date and time that a line starts with, and the rest.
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
    if Time::read(time).is_some() {
        (time.trim(), rest)
    } else {
        ("", line)
    }
}

/// "Ada" from "From Ada to Everyone".
fn sender(lead: &str) -> &str {
    let Some(rest) = lead.trim().strip_prefix("From ") else {
        return lead.trim();
    };
    rest.rsplit_once(" to ")
        .or(rest.rsplit_once(" To "))
        .map_or(rest, |(name, _)| name)
        .trim()
}

/// "Ada" and "0.3" from "Ada 0.3". Cells are no such line, and nor is a question that ends in a number.
fn split_answer(line: &str) -> Option<(&str, &str)> {
    const LONGEST_NAME: usize = 4;
    let (name, answer) = line.split_at(line.trim_end_matches([' ', '%']).rfind(' ')?);
    let is_name = !name.contains(['\t', ';'])
        && name.split(' ').count() <= LONGEST_NAME
        && !mentions(name, "effort")
        && !mentions(name, "round");
    (is_name && Number::read(answer.trim()).is_some()).then_some((name, answer.trim()))
}

/// A row of the time, the name and the message for each message.
pub fn rows(text: &str) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut previous = "";
    // A line that names a sender and has no message announces the lines under it.
    let mut announced = ["", ""];
    let text = text.trim_start_matches('\u{feff}');
    let lines = text.split(if text.contains('\n') { '\n' } else { '\r' });
    for (number, line) in (1..)
        .zip(lines.map(str::trim))
        .filter(|(_, line)| !line.is_empty())
    {
        let (time, rest) = split_time(line);
        let is_bare_time = rest.is_empty();
        let cells = match (rest.split_once(':'), split_answer(rest)) {
            // Some chats put the sender on a line above the time.
            _ if is_bare_time && Number::read(previous).is_none() => {
                rows.pop_if(|row| row.cell(2) == previous);
                [time, previous, ""]
            }
            _ if Number::read(rest).is_some() => [announced[0], announced[1], rest],
            (Some((lead, message)), _) => [time, sender(lead), message.trim()],
            _ if time.is_empty() && !announced[1].is_empty() => [announced[0], announced[1], rest],
            (None, Some((name, answer))) => [time, name, answer],
            _ if time.is_empty() => ["", "", rest],
            _ => [time, sender(rest), ""],
        };
        previous = line;
        if cells[2].is_empty() {
            announced = [cells[0], cells[1]];
        } else {
            let cells = cells.map(str::to_owned).into();
            rows.push(Row {
                number,
                cells,
                after_gap: false,
            });
        }
    }
    rows
}
