//! Two agents: the efforts that are worth as much to the principal as some others.

use luce::Objective;
use luce_plot::{GAP, Point, Size, trace};

use crate::sheet::Sheet;

/// The grid on which a curved line is found.
const COLUMNS: usize = 200;
const ROWS: usize = 60;

/// The line of efforts within `size` that are worth `value`. It is empty where none are found.
pub fn line(sheet: &Sheet<'_>, value: f64, size: Size) -> Vec<Point> {
    if sheet.is_priced() {
        return outline(sheet, value, size);
    }
    let level = |first: f64| Point::new(first, equal_value(sheet.scenario.goal(), value, first));
    trace(|t| level(t * size.width), size)
}

/// The second effort that has this `value` together with the `first`. Where none does, it is just
/// outside the plot.
fn equal_value(objective: &dyn Objective, value: f64, first: f64) -> f64 {
    let [least, most] = [0.0, 1.0].map(|second| objective.value(&[first, second]));
    if objective.is_multilinear() {
        return (value - least) / (most - least);
    }
    if !(least..=most).contains(&value) {
        return if value < least { -0.01 } else { 1.01 };
    }
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        if objective.value(&[first, middle]) < value {
            low = middle;
        } else {
            high = middle;
        }
    }
    high
}

/// Where `heights`, at even steps from 0 to 1, cross 0 on either side of their peak. A side that does not
/// cross ends just outside.
fn crossings(heights: &[f64]) -> Option<[f64; 2]> {
    let (low, high) = (
        heights.iter().position(|&height| height >= 0.0)?,
        heights.iter().rposition(|&height| height >= 0.0)?,
    );
    let toward = |inside: usize, outside: Option<&f64>, sign: f64| {
        let part = outside.map_or(1.0, |outside| heights[inside] / (heights[inside] - outside));
        (inside as f64 + sign * part) / ROWS as f64
    };
    Some([
        toward(low, heights[..low].last(), -1.0),
        toward(high, heights.get(high + 1), 1.0),
    ])
}

/// Under a price, more effort is at last worth less, so the line closes around the efforts that are worth more.
fn outline(sheet: &Sheet<'_>, value: f64, size: Size) -> Vec<Point> {
    let objective = sheet.scenario.goal();
    let charge =
        |agent: usize, p: f64| sheet.scenario.pay_price * p * sheet.cost(agent).marginal(p);
    let seconds: Vec<(f64, f64)> = (0..=ROWS)
        .map(|row| size.height * row as f64 / ROWS as f64)
        .map(|p| (p, charge(1, p)))
        .collect();
    let column = |step: usize| {
        let first = size.width * step as f64 / COLUMNS as f64;
        let (level, [least, most]) = (
            value + charge(0, first),
            [0.0, 1.0].map(|second| objective.value(&[first, second])),
        );
        let height = |&(second, charge): &(f64, f64)| {
            let gross = if objective.is_multilinear() {
                least + second * (most - least)
            } else {
                objective.value(&[first, second])
            };
            gross - charge - level
        };
        let parts = crossings(&seconds.iter().map(height).collect::<Vec<f64>>())?;
        Some(parts.map(|part| Point::new(first, part * size.height)))
    };
    let columns: Vec<Option<[Point; 2]>> = (0..=COLUMNS).map(column).collect();
    let mut line = Vec::new();
    for run in columns.split(Option::is_none).filter(|run| !run.is_empty()) {
        let (lower, upper): (Vec<Point>, Vec<Point>) = run
            .iter()
            .flatten()
            .map(|&[lower, upper]| (lower, upper))
            .unzip();
        let (start, end) = (upper[0], upper[upper.len() - 1]);
        line.extend(upper);
        // At the plot's sides the line goes on out of sight.
        line.extend((end.x >= size.width).then_some(GAP));
        line.extend(lower.into_iter().rev());
        line.extend((start.x > 0.0).then_some(start));
        line.push(GAP);
    }
    line
}
