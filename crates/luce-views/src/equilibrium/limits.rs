//! Two agents: the three limits that give the implementable efforts their shape.
//!
//! A group is paid only when one of its members succeeds, so the pay that its efforts need may not
//! exceed the budget times that chance.

use luce_document::Layer;
use luce_plot::text::short;
use luce_plot::{Anchor, Axis, Figure, Ink, Point, Rect, Size, Style, Tick, Vec2, trace};

use crate::report::Slot;
use crate::sheet::Sheet;

/// The expected pay that efforts need, and the most that those who make them can be paid on average.
fn need_and_most(sheet: &Sheet<'_>, p: [f64; 2]) -> (f64, f64) {
    let need = (0..2).map(|i| p[i] * sheet.cost(i).marginal(p[i])).sum();
    (need, sheet.scenario.budget * (p[0] + p[1] - p[0] * p[1]))
}

/// Where the two together need all that they can be paid, on the way to `far`. Just past it if they never do.
fn joint_limit(sheet: &Sheet<'_>, far: Point) -> Point {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..40 {
        let middle = 0.5 * (low + high);
        let (need, most) = need_and_most(sheet, [middle * far.x, middle * far.y]);
        *(if need <= most { &mut low } else { &mut high }) = middle;
    }
    Point::ORIGIN.lerp(far, if high == 1.0 { 1.01 } else { high })
}

pub fn draw(sheet: &Sheet<'_>, figure: &mut Figure, size: Size) {
    let most = [0, 1].map(|i| sheet.cost(i).effort(sheet.scenario.budget));
    let lines = [
        [Point::new(most[0], 0.0), Point::new(most[0], size.height)],
        [Point::new(0.0, most[1]), Point::new(size.width, most[1])],
    ];
    for (i, layer) in [Layer::Limit1, Layer::Limit2].into_iter().enumerate() {
        let name = format!("{}’s limit", sheet.name(i));
        // An agent whose certain success can be bought meets no limit.
        if most[i] < 1.0 {
            figure.layer(layer, &name);
            figure.curve(
                &name,
                Style::dashed(1.6),
                Ink::hue(i),
                lines[i].to_vec(),
                0.9,
            );
        }
    }
    let around = |t: f64| {
        Point::new(
            size.width * (2.0 - 2.0 * t).min(1.0),
            size.height * (2.0 * t).min(1.0),
        )
    };
    let joint = trace(|t| joint_limit(sheet, around(t)), size);
    figure.layer(Layer::LimitBoth, "The limit of both");
    figure.curve(
        "The limit of both",
        Style::dashed(1.6),
        Ink::Text,
        joint,
        0.92,
    );
    figure.caption_for(
        &[Layer::Limit1, Layer::Limit2, Layer::LimitBoth],
        "At a dashed limit, one agent or the two together need all that they can be paid.",
    );
}

/// What each group needs at the efforts `p`, as a part of what it can be paid.
pub fn show_needs(sheet: &mut Sheet<'_>, p: [f64; 2]) {
    let groups = [
        (sheet.name(0), [p[0], 0.0], Ink::hue(0)),
        (sheet.name(1), [0.0, p[1]], Ink::hue(1)),
        ("Both".into(), p, Ink::Text),
    ];
    let names = (0..)
        .zip(&groups)
        .map(|(row, group)| Tick::new(-f64::from(row), &group.0));
    let x = Axis::new("Expected pay", 0.0, sheet.scenario.budget);
    let mut figure = Figure::new(
        "What each group needs",
        x,
        Axis::new("", -2.4, 0.75).marked(names),
    );
    figure.page.height = 230.0;
    figure.columns = vec!["Needs".into(), "Can be paid".into()];
    for (row, (name, efforts, ink)) in (0..).zip(groups) {
        let ((need, most), y) = (need_and_most(sheet, efforts), -f64::from(row));
        let bar = |to: f64| Rect::new(0.0, y - 0.2, to, y + 0.2);
        figure.blocks("", vec![bar(most)], Ink::Grid, None);
        let series = figure.blocks("Pay", vec![bar(need)], ink, None);
        (series.tags, series.data) = (vec![name], vec![need, most]);
        let above = Anchor::Beside {
            at: Point::new(0.0, y + 0.45),
            direction: Vec2::new(1.0, 0.0),
        };
        figure.label(
            &format!("needs {} of at most {}", short(need), short(most)),
            Ink::Text,
            above,
        );
    }
    figure.caption(
        "More effort needs a higher reward for success, paid more often. A group can be paid at most the budget times its chance of a success, \
         the grey bar. The shading is where all three needs fit.",
    );
    sheet.add_figure(Layer::Needs, Slot::Side, figure);
}
