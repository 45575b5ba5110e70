use crate::{Figure, Series, Style};
use luce_digits::short;

/// The figure's data as a heading row and then up to `most` evenly spaced points of each series.
/// Returns the figure's data as rows of cells, each written by the callback `text` or `number`.
pub fn rows(
    figure: &Figure,
    most: usize,
    text: fn(&str) -> String,
    number: fn(f64) -> String,
) -> Vec<Vec<String>> {
    let is_tagged = figure.named().any(|series| !series.tags.is_empty());
    let row = |series: &str, tag: &str, cells: Vec<String>| {
        let mut row = vec![text(series)];
        row.extend(is_tagged.then(|| text(tag)));
        row.extend(cells);
        row
    };
    let cell = |&x: &f64| if x.is_nan() { String::new() } else { number(x) };
    let headings = figure.headings().into_iter().map(text).collect();
    let mut rows = vec![row("Series", "Name", headings)];
    for series in figure.named() {
        let stride = series.points.len().div_ceil(most.max(1));
        for index in (0..series.points.len()).step_by(stride) {
            let values = figure.values(series, index);
            // A point with a gap only breaks a line, but a row of data with one still counts.
            let known = values.iter().filter(|value| !value.is_nan()).count();
            if known > 0 && (known == values.len() || !series.data.is_empty()) {
                let tag = series.tags.get(index).map_or("", String::as_str);
                rows.push(row(&series.name, tag, values.iter().map(cell).collect()));
            }
        }
    }
    rows
}

/// Returns the figure's single points and bars as sentences, for a reader who hears the page. Curves are left out.
pub fn in_words(figure: &Figure) -> String {
    const MOST_POINTS: usize = 4;
    const MOST_SENTENCES: usize = 10;
    let is_few = |series: &&Series| {
        series.points.len() <= MOST_POINTS
            && !matches!(series.style, Style::Line { .. } | Style::HiddenLine)
    };
    let mut sentences = Vec::new();
    for series in figure.named().filter(is_few) {
        for index in 0..series.points.len() {
            let tag = series
                .tags
                .get(index)
                .map_or(String::new(), |tag| format!(", {tag}"));
            let named = figure
                .headings()
                .into_iter()
                .zip(figure.values(series, index));
            let numbers: Vec<String> = named
                .filter(|(_, value)| !value.is_nan())
                .map(|(heading, value)| format!("{heading} {}", short(value)))
                .collect();
            sentences.push(format!("{}{tag}: {}.", series.name, numbers.join("; ")));
        }
    }
    sentences.truncate(MOST_SENTENCES);
    sentences.join(" ")
}
