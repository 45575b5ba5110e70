//! A sweep along two parameters, as a heat map.

use luce_digits::short;
use luce_document::Layer;
use luce_plot::{Axis, Figure, Ink, Marker, Point, Style};

use super::survey::{Now, Survey};
use crate::shared::branches::stage_steps;
use crate::sheet::Sheet;

pub fn figure(sheet: &mut Sheet<'_>, survey: &mut Survey, [x, y]: [&Axis; 2], now: &Now) -> Figure {
    // Where the team grows, each cell may be a crowd.
    let steps = stage_steps(
        sheet,
        if survey.varies_size() {
            [4, 12, 24]
        } else {
            [6, 16, 40]
        },
        25,
    );
    let side = steps + 1;
    let mut grid = vec![Vec::new(); side];
    let (mut gaps, mut doubtful) = (Vec::new(), Vec::new());
    let mut highest: Option<(f64, [f64; 2])> = None;
    for cell in 0..side * side {
        let (row, column) = (cell / side, cell % side);
        let settings = [
            x.value(column as f64 / steps as f64),
            y.value(row as f64 / steps as f64),
        ];
        let finding = survey.probe(&settings).into_iter().next();
        let number = finding.as_ref().map_or(f64::NAN, |one| one.numbers[0]);
        if let Some(one) = finding.filter(|_| !number.is_nan()) {
            gaps.push(one.gap.unwrap_or(f64::NAN));
            if !one.certain {
                doubtful.push(Point::new(settings[0], settings[1]));
            }
        }
        grid[row].push(number);
        if number.is_finite() && highest.is_none_or(|(most, _)| number >= most) {
            highest = Some((number, settings));
        }
        (sheet.request.progress)((cell + 1) as f64 / (side * side) as f64);
    }

    let label = survey.label(0);
    let mut figure = Figure::new(
        format!("{label}, against two parameters{}", survey.under_in_words()),
        x.clone(),
        y.clone(),
    );
    figure.layer(Layer::Map, "The heat map");
    figure.heat_map(&label, &grid);
    let optimises = survey.measure.optimises();
    if optimises {
        figure.add_grid_column("Relative gap", &gaps);
    }
    // An early stage has not yet looked for bounds.
    if optimises && !doubtful.is_empty() && !sheet.frame.report.more && !sheet.request.is_dragged {
        figure.decorate(
            Style::Marks(Marker::SmallDot),
            Ink::Rgb([0xd5, 0x3e, 0x4f]),
            doubtful,
        );
    }
    if let Some((most, settings)) = highest {
        let [most, x, y] = [most, settings[0], settings[1]].map(short);
        let several = if optimises {
            ""
        } else {
            " Where there are several equilibria, the map shows the one that is best for the principal."
        };
        let caption = format!(
            "A lighter colour means a higher number. The highest is {most}, at ({x}, {y}).{several}"
        );
        figure.caption_for(&[Layer::Map], caption);
    }
    let gap = Vec::from_iter(
        now.findings
            .first()
            .filter(|_| optimises)
            .map(|one| one.gap.unwrap_or(f64::NAN)),
    );
    let here = Point::new(now.settings[0], now.settings[1]);
    figure.layer(Layer::Now, "The present setting");
    figure
        .add("Now", Style::Marks(Marker::Dot), Ink::Text, [here])
        .data = [&now.settings, now.numbers(), &gap].concat();
    figure.key("The present scenario");
    figure
}
