use luce_table::{number_cell, text_cell};

use crate::Figure;
use crate::text::number;

fn table(
    figure: &Figure,
    most: usize,
    text: fn(&str) -> String,
    value: fn(f64) -> String,
) -> Vec<Vec<String>> {
    let tagged = figure.named().any(|series| !series.tags.is_empty());
    let row = |series: &str, tag: &str, values: Vec<String>| {
        [text(series)]
            .into_iter()
            .chain(tagged.then(|| text(tag)))
            .chain(values)
            .collect::<Vec<String>>()
    };
    let mut rows = vec![row(
        "Series",
        "Name",
        figure.headings().into_iter().map(text).collect(),
    )];
    for series in figure.named() {
        for index in (0..series.points.len()).step_by(series.points.len().div_ceil(most)) {
            let values = figure.values(series, index);
            // A point with a gap only breaks a line, but a row of data with one still counts.
            let known = values.iter().filter(|value| !value.is_nan()).count();
            if known > 0 && (known == values.len() || !series.data.is_empty()) {
                let tag = series.tags.get(index).map_or("", String::as_str);
                rows.push(row(
                    &series.name,
                    tag,
                    values
                        .iter()
                        .map(|&x| if x.is_nan() { String::new() } else { value(x) })
                        .collect(),
                ));
            }
        }
    }
    rows
}

/// The figure's data for reading: a heading row, then up to `most` evenly spaced points a series.
pub fn rows(figure: &Figure, most: usize) -> Vec<Vec<String>> {
    table(figure, most.max(1), str::to_owned, number)
}

/// All of the figure's data, to the last digit.
pub fn csv(figure: &Figure) -> String {
    let rows = table(figure, usize::MAX, text_cell, number_cell);
    rows.iter().fold("\u{feff}".to_owned(), |text, row| {
        text + &row.join(",") + "\r\n"
    })
}
