//! The implementable efforts of two agents, as a shaded region.

use crate::figure::{Anchor, Figure, Ink, Point, Style};
use crate::views::sheet::Sheet;

/// Axis limits with room for the frontier's `ends`: the same for both, unless they differ widely.
pub fn limits(sheet: &mut Sheet<'_>, ends: [Point; 2]) -> Point {
    let (wide, tall) = (ends[0][0], ends[1][1]);
    [wide, tall].map(|own| {
        sheet.effort_limit(
            if own > 0.2 * wide.max(tall) {
                wide.max(tall)
            } else {
                own
            },
            1.25,
        )
    })
}

/// Shades what is implementable below a frontier that runs from its first end to its second.
pub fn shade(figure: &mut Figure, frontier: &[Point]) {
    let (first, last) = (frontier[0], frontier[frontier.len() - 1]);
    figure.layer("implementable", "Implementable efforts");
    figure.add(
        "",
        Style::Area,
        Ink::Wash,
        [&[[0.0, last[1]], [0.0; 2], [first[0], 0.0]], frontier].concat(),
    );
    figure.label(
        "Implementable",
        Ink::Muted,
        Anchor::Within(
            figure.series.len() - 1,
            frontier[frontier.len() / 2].map(|p| 0.45 * p),
        ),
    );
}
