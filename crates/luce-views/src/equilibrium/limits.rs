//! Two agents: the three limits that give the implementable efforts their shape.
//!
//! A group is paid only when one of its members succeeds, so the pay that its efforts need may not
//! exceed the budget times that chance.

use luce_document::Layer;
use luce_plot::{Figure, Ink, LabelAt, Point, Size, Style, trace};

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
                LabelAt(0.9),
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
    figure.layer(Layer::LimitBoth, "The limit for both");
    figure.curve(
        "The limit for both",
        Style::dashed(1.6),
        Ink::Text,
        joint,
        LabelAt(0.92),
    );
    figure.caption_for(
        &[Layer::Limit1, Layer::Limit2, Layer::LimitBoth],
        "Each dashed line is a limit. On it, one agent, or the pair together, needs all the pay that it can possibly get.",
    );
}
