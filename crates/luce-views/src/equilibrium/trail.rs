//! The reader's attempts at a contract for two agents, as a trail of dots among the pairs of efforts.

use luce::{Contract, Error};
use luce_digits::share;
use luce_document::Layer;
use luce_plot::{Anchor, Axis, Figure, Ink, Marker, Point, Rect, Style, Tick, round_up};

use crate::report::Slot;
use crate::shared::region::{fill_below, point, points};
use crate::sheet::Sheet;

/// Draws the attempts, joined in their order and then to the efforts `now`.
pub fn draw(figure: &mut Figure, attempts: &[[f64; 2]], now: &[f64]) {
    const NAME: &str = "Your attempts";
    let attempts = points(attempts.to_vec());
    let path = attempts.iter().copied().chain([point([now[0], now[1]])]);
    figure.layer(Layer::Trail, NAME);
    if !attempts.is_empty() {
        figure.decorate(Style::dashed(1.0), Ink::Tone(0), path);
        figure.add(NAME, Style::Marks(Marker::SmallDot), Ink::Tone(0), attempts);
    }
}

/// Adds a figure of nothing but the attempts and the frontier, with none of the model's terms in it.
pub fn show(sheet: &mut Sheet<'_>, p: &[f64]) -> Result<(), Error> {
    let slice = sheet.team.slice(sheet.scenario.budget, &[0.0; 2], [0, 1])?;
    let frontier = points(slice.frontier(80));
    let [x, y] = [0, 1].map(|agent| {
        // Each axis ends a little past the most that its agent can do.
        let end = round_up(1.1 * slice.ends()[agent][agent]).min(1.0);
        let marks = [0.0, 0.5 * end, end].map(|part| Tick::new(part, share(part)));
        Axis::new(format!("{} succeeds", sheet.name(agent)), 0.0, end).marked(marks)
    });
    let mut figure = Figure::new("The contracts that you have tried", x, y);
    // In a hunt, the reader is to run into the frontier before it is drawn.
    let is_hunt = sheet.is_asked_for(Layer::Hunt);
    if is_hunt {
        let equal_split = Contract::equal_split(2);
        let found =
            sheet
                .team
                .equilibria(sheet.scenario.budget, &equal_split, sheet.scenario.goal())?;
        let p = &found.equilibria[0].p;
        let corner = Rect::new(p[0], p[1], figure.x.value(1.0), figure.y.value(1.0));
        figure.blocks("", vec![corner], Ink::Star, None);
        figure.label("Both try\nharder", Ink::Rgb([0; 3]), Anchor::Inside(corner));
    }
    if !is_hunt || sheet.visible.shows(Layer::Frontier) {
        fill_below(&mut figure, &frontier);
        figure.add("Maximal frontier", Style::solid(3.5), Ink::Text, frontier);
    }
    let now = Point::new(p[0], p[1]);
    figure.add("Your contract", Style::Marks(Marker::Dot), Ink::Text, [now]);
    figure.handle("Your contract: move it to change the pay", now);
    draw(&mut figure, sheet.request.trail, p);
    if let Some(&first) = sheet.request.trail.first().filter(|_| is_hunt) {
        figure.label("Your tries", Ink::Tone(0), Anchor::Near(point(first)));
    }
    sheet.add_figure(Layer::Trail, Slot::Main, figure);
    Ok(())
}
