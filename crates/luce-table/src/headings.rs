//! What each column holds, from its heading.

use luce::Error;
use luce_digits::is_currency;

use crate::cells::{Rows, trim};
use crate::fields::Field;
use crate::table::{Table, letters};
use crate::{Listing, invalid, shown};

/// Whether a heading is a field's own word, with a currency in brackets at most.
pub fn is_exact(field: Field, heading: &str) -> bool {
    let (word, unit) = without_unit(heading);
    word.eq_ignore_ascii_case(field.heading) && (unit.is_empty() || is_currency(unit))
}

fn without_unit(heading: &str) -> (&str, &str) {
    heading
        .strip_suffix([')', ']'])
        .and_then(|heading| heading.split_once(['(', '[']))
        .map_or((heading, ""), |(word, unit)| (trim(word), trim(unit)))
}

/// Whether a word is the `wanted` one or its plural, in any letter case.
fn is_form_of(word: &str, wanted: &str) -> bool {
    let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
    singular.to_lowercase() == wanted || word.to_lowercase() == wanted
}

/// Whether the `wanted` word is anywhere in a heading, which may be a whole question.
pub fn mentions(heading: &str, wanted: &str) -> bool {
    let mut words = heading.split(|letter: char| !letter.is_alphabetic());
    words.any(|word| is_form_of(word, wanted))
}

/// Whether a heading has only a field's word, its plural or its symbol, apart from marks and a unit.
fn is_close(field: Field, heading: &str) -> bool {
    let is_word = |word: &str| {
        is_form_of(word, field.heading) || field == Field::NAME && is_form_of(word, "agent")
    };
    let is_symbol = |word: &str| {
        field
            .parameter
            .is_some_and(|parameter| parameter.symbol == word)
    };
    let (text, _) = without_unit(heading);
    let mut words = text
        .split([' ', '_', '#', '*', '/'])
        .filter(|word| !word.is_empty());
    words
        .next()
        .is_some_and(|first| is_word(first) || is_symbol(first))
        && words.all(|word| is_word(word) || is_symbol(word) || is_currency(word) || word == "in")
}

/// The column of each field in a row of headings. An exact heading wins over a close one.
pub fn columns(fields: &[Field], row: &Rows) -> Vec<(Field, usize)> {
    let find =
        |test: &dyn Fn(&str) -> bool| (0..row.cells.len()).find(|&column| test(row.text(column)));
    let place = |&field: &Field| {
        let column =
            find(&|text| is_exact(field, text)).or_else(|| find(&|text| is_close(field, text)))?;
        Some((field, column))
    };
    fields.iter().filter_map(place).collect()
}

/// Refuses a repeated heading, and tells the user what is not read and what is read loosely.
pub fn check(table: &Table, notices: &mut Vec<String>) -> Result<(), Error> {
    let header = &table.header;
    table.check_quotes(header)?;
    let (mut ignored, mut guessed) = (Listing::default(), Listing::default());
    for column in (0..header.cells.len()).filter(|&column| !header.text(column).is_empty()) {
        let heading = header.text(column);
        let exact = table.columns.iter().find(|own| is_exact(own.0, heading));
        match (exact, table.columns.iter().find(|own| own.1 == column)) {
            (Some(&(_, first)), None) => {
                return Err(invalid(format!(
                    "(row {}, columns {} and {}): {} appears twice; rename or delete one",
                    header.number,
                    letters(first),
                    letters(column),
                    shown(heading)
                )));
            }
            (None, Some((field, _))) => {
                guessed.add(|| format!("{} as {}", shown(heading), field.heading))
            }
            (None, None) => ignored.add(|| shown(heading)),
            (Some(_), Some(_)) => {}
        }
    }
    notices.extend(guessed.text().map(|list| format!("Read {list}.")));
    let (plural, known) = (
        if ignored.count > 1 { "s" } else { "" },
        crate::headings().join(", "),
    );
    notices.extend(
        ignored
            .text()
            .map(|list| format!("Ignored the column{plural} {list}. The known ones are {known}.")),
    );
    Ok(())
}
