//! Three agents: the triangle of weights. Its sides put one agent last, and its corners one first.

use luce::Contract;

use super::solved::Solved;
use crate::draw::blend;
use crate::figure::{Anchor, Facet, Figure, Gesture, Ink, Marker, Point, Style};
use crate::report::{Patch, Slot};
use crate::text::subscript;
use crate::views::shared::optimum::optimum_name;
use crate::views::shared::shares_if_all_succeed;
use crate::views::sheet::Sheet;

/// Where each agent has all the weight, placed as on the surface when it is first shown.
const CORNERS: [Point; 3] = [[-0.5, -0.433], [0.5, -0.433], [0.0, 0.433]];

/// A light mix of the agents' colours, which links a place in the triangle to one on the surface.
pub fn tint(leaning: [f64; 3], light: f64) -> Ink {
    // Squaring keeps the hues clear. White is added in the light, and a cool dark in the shade.
    let hues = leaning.map(|part| part * part);
    let [white, shade] = [0.1 + 1.1 * light * light, 0.55 * (1.0 - light).powi(2)]
        .map(|part| part * hues.iter().sum::<f64>());
    let colors = [
        [30, 140, 240],
        [255, 130, 40],
        [10, 195, 135],
        [255; 3],
        [35, 40, 80],
    ];
    blend(&colors, &[hues[0], hues[1], hues[2], white, shade])
}

fn place(shares: &[f64]) -> Point {
    [0, 1].map(|d| (0..3).map(|i| shares[i] * CORNERS[i][d]).sum())
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) {
    const BANDS: u32 = 10;
    let mut figure = Figure {
        page: [460.0, 420.0],
        ..Figure::bare("The weights", 0.62, 0.53)
    };
    figure.columns = (0..3)
        .map(|i| format!("{}’s share, λ{}", sheet.name(i), subscript(i)))
        .collect();
    let shares =
        |a: u32, b: u32| [a, b, BANDS - a - b].map(|count| f64::from(count) / f64::from(BANDS));
    let (mut facets, mut points) = (Vec::new(), Vec::new());
    for (a, b) in (0..BANDS).flat_map(|a| (0..BANDS - a).map(move |b| (a, b))) {
        for third in [Some((a, b)), (a + b + 2 <= BANDS).then_some((a + 1, b + 1))]
            .into_iter()
            .flatten()
        {
            let corners = [shares(a + 1, b), shares(a, b + 1), shares(third.0, third.1)];
            let leaning = [0, 1, 2].map(|i| corners.iter().map(|corner| corner[i]).sum());
            facets.push(Facet {
                points: 3,
                ink: tint(leaning, 0.8),
                width: 0.0,
            });
            points.extend(corners.map(|corner| place(&corner)));
        }
    }
    figure.add("", Style::Facets(facets), Ink::Text, points);
    figure.add(
        "",
        Style::Line(1.6, false),
        Ink::Text,
        [&CORNERS[..], &CORNERS[..1]].concat(),
    );
    for (i, side) in [[0.0, -1.0], [0.0, -1.0], [0.0, 1.0]]
        .into_iter()
        .enumerate()
    {
        let at = [CORNERS[i][0], CORNERS[i][1] + 0.03 * side[1]];
        figure
            .label(
                &format!("{} first", sheet.name(i)),
                sheet.ink(i),
                Anchor::Fixed(at, side),
            )
            .brief = format!("{} first", i + 1);
    }
    if let Some((best, shares)) = solved
        .optimum
        .as_ref()
        .and_then(|best| Some((best, shares_if_all_succeed(&best.contract)?)))
    {
        figure.layer("optimum", "The optimum");
        figure
            .point(optimum_name(best), Marker::Star, place(&shares))
            .data = shares.clone();
    }
    figure.layer("equilibrium", "The equilibrium");
    let current = shares_if_all_succeed(&sheet.scenario.contract);
    let at = place(current.as_deref().unwrap_or(&[1.0 / 3.0; 3]));
    let caption = if let Some(shares) = current {
        figure.point("This contract", Marker::Dot, at).data = shares;
        "The nearer a corner, the more that agent gets when all three succeed. Drag the dot; a side puts one agent last."
    } else {
        figure.point("Equal split", Marker::Ring, at).data = vec![1.0 / 3.0; 3];
        "This contract has no weights. Drag the ring to switch to a Luce contract."
    };
    figure.handle(Gesture::Weights, "Weights: move in the triangle", at);
    figure.tell(&["equilibrium"], caption);
    sheet.show("triangle", Slot::Side, figure);
}

pub fn drag(sheet: &Sheet<'_>, [x, y]: Point) -> Patch {
    let top = ((y - CORNERS[0][1]) / (CORNERS[2][1] - CORNERS[0][1])).clamp(0.0, 1.0);
    let raw = [0.5 * (1.0 - top) - x, 0.5 * (1.0 - top) + x, top]
        .map(|share| if share > 0.012 { share } else { 0.0 });
    let shares = raw.map(|share| (1000.0 * share / raw.iter().sum::<f64>()).round() / 1000.0);
    // Those who come later keep their standing among themselves, which the triangle cannot show.
    let (old_weights, old_tiers) = match &sheet.scenario.contract {
        Contract::Luce { weights, tiers } => (weights.clone(), tiers.clone()),
        _ => (vec![1.0; 3], vec![1; 3]),
    };
    let later_tier = |i: usize| {
        2 + (0..3)
            .filter(|&j| shares[j] == 0.0 && old_tiers[j] < old_tiers[i])
            .count() as u32
    };
    let (weights, tiers) = (0..3)
        .map(|i| {
            if shares[i] > 0.0 {
                (shares[i], 1)
            } else {
                (old_weights[i], later_tier(i))
            }
        })
        .unzip();
    Patch::contract(Contract::Luce { weights, tiers })
}
