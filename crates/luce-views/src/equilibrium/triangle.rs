//! Three agents: the triangle of weights. Its sides put one agent last, and its corners one first.

use luce::Contract;
use luce_digits::{percentages, rounded};
use luce_document::results::shares_if_all_succeed;
use luce_document::{Edit, Layer, ScenarioEdit};
use luce_plot::text::{listing, subscript};
use luce_plot::{Anchor, Facet, Figure, Ink, Label, Marker, Point, Rect, Size, Style, Vec2, blend};

use super::solved::Solved;
use crate::report::Slot;
use crate::shared::optimum::optimum_name;
use crate::sheet::Sheet;

/// Where each agent has all the weight, placed as on the surface when it is first shown.
const CORNERS: [Point; 3] = [
    Point::new(-0.5, -0.433),
    Point::new(0.5, -0.433),
    Point::new(0.0, 0.433),
];

/// A light mix of the agents' colours, which links a place in the triangle to one on the surface.
pub fn tint(leaning: [f64; 3], light: f64) -> Ink {
    const COLORS: [[u8; 3]; 5] = [
        [30, 140, 240],
        [255, 130, 40],
        [10, 195, 135],
        [255; 3],
        [35, 40, 80],
    ];
    // Squaring keeps the hues clear. White is added in the light, and a cool dark in the shade.
    let [first, second, third] = leaning.map(|part| part * part);
    let white = (0.1 + 1.1 * light * light) * (first + second + third);
    let dark = 0.55 * (1.0 - light).powi(2) * (first + second + third);
    blend(&COLORS, &[first, second, third, white, dark])
}

/// Returns the point in the triangle for three shares. Only their ratios count, so a reserve does not move it.
fn place(shares: &[f64]) -> Point {
    let pulls = CORNERS
        .iter()
        .zip(shares)
        .map(|(corner, &share)| share * corner.to_vec2());
    (pulls.sum::<Vec2>() / shares.iter().sum::<f64>().max(f64::MIN_POSITIVE)).to_point()
}

/// Fills the triangle with small ones, each in the tint of its weights.
fn fill(figure: &mut Figure) {
    const BANDS: u32 = 10;
    let shares = |first: u32, second: u32| {
        [first, second, BANDS - first - second].map(|count| f64::from(count) / f64::from(BANDS))
    };
    let (mut facets, mut points) = (Vec::new(), Vec::new());
    let mut add = |corners: [[f64; 3]; 3]| {
        let leaning = [0, 1, 2].map(|i| corners.iter().map(|corner| corner[i]).sum());
        facets.push(Facet {
            points: 3,
            ink: tint(leaning, 0.8),
            line_width: None,
        });
        points.extend(corners.map(|corner| place(&corner)));
    };
    for a in 0..BANDS {
        for b in 0..BANDS - a {
            add([shares(a + 1, b), shares(a, b + 1), shares(a, b)]);
            if a + b + 2 <= BANDS {
                add([shares(a + 1, b), shares(a, b + 1), shares(a + 1, b + 1)]);
            }
        }
    }
    figure.decorate(Style::Facets(facets), Ink::Text, points);
    figure.decorate(
        Style::solid(1.6),
        Ink::Text,
        [0, 1, 2, 0].map(|i| CORNERS[i]),
    );
}

/// Puts the label of the mark `at` on the side away from another mark, so that it is not taken for that one's.
fn keep_apart(label: &mut Label, at: Point, other: Option<Point>) {
    if let Some(from) = other.filter(|other| other.distance(at) > 1e-6) {
        label.anchor = Anchor::AwayFrom { at, from };
    }
}

pub fn show(sheet: &mut Sheet<'_>, solved: &Solved) {
    let mut figure = Figure::without_axes("The weights", Rect::new(-0.62, -0.53, 0.62, 0.53));
    figure.page = Size::new(460.0, 420.0);
    figure.columns = (0..3)
        .map(|i| format!("{}’s share, λ{}", sheet.name(i), subscript(i)))
        .collect();
    fill(&mut figure);
    for (i, corner) in CORNERS.into_iter().enumerate() {
        let direction = Vec2::new(0.0, corner.y.signum());
        let outside = Anchor::Beside {
            at: corner + 0.03 * direction,
            direction,
        };
        figure
            .label(&format!("{} first", sheet.name(i)), Ink::hue(i), outside)
            .brief = format!("{} first", i + 1);
    }
    let (name, marker, shares, caption) = match shares_if_all_succeed(&sheet.scenario.contract) {
        Some(shares) => (
            "This contract",
            Marker::Dot,
            shares,
            "Drag the dot toward an agent’s corner to give that agent more. On the edge farthest from its corner, an agent is paid only if both others fail.",
        ),
        None => (
            "Equal split",
            Marker::Ring,
            vec![1.0 / 3.0; 3],
            "This contract has no weights. Drag the ring to switch to a Luce contract.",
        ),
    };
    let mut star = None;
    if let Some(best) = &solved.optimum
        && let Some(best_shares) = shares_if_all_succeed(&best.contract)
    {
        figure.layer(Layer::Optimum, "The optimum");
        let label = figure.point(
            optimum_name(best),
            Marker::Star,
            place(&best_shares),
            &best_shares,
        );
        keep_apart(label, place(&best_shares), Some(place(&shares)));
        // A hidden optimum must not be given away by where the other label stands.
        star = sheet
            .visible
            .shows(Layer::Optimum)
            .then(|| place(&best_shares));
    }
    figure.layer(Layer::Equilibrium, "The equilibrium");
    let label = figure.point(name, marker, place(&shares), &shares);
    keep_apart(label, place(&shares), star);
    figure.handle("Weights: move in the triangle", place(&shares));
    if marker == Marker::Dot {
        let parts = listing(percentages(&shares));
        figure.caption_for(
            &[Layer::Equilibrium],
            format!("If all three succeed, they get {parts}."),
        );
    }
    figure.caption_for(&[Layer::Equilibrium], caption);
    sheet.add_figure(Layer::Triangle, Slot::Side, figure);
}

/// The shares at a point, to three decimals. Near a side they snap to it.
fn shares_at(at: Point) -> [f64; 3] {
    const SNAP: f64 = 0.012;
    let third = ((at.y - CORNERS[0].y) / (CORNERS[2].y - CORNERS[0].y)).clamp(0.0, 1.0);
    let half_of_rest = 0.5 * (1.0 - third);
    let shares = [half_of_rest - at.x, half_of_rest + at.x, third]
        .map(|share| if share > SNAP { share } else { 0.0 });
    let total: f64 = shares.iter().sum();
    shares.map(|share| (1000.0 * share / total).round() / 1000.0)
}

pub fn drag(sheet: &Sheet<'_>, at: Point) -> Edit {
    let shares = shares_at(at);
    let (old_weights, old_tiers, old_reserve) =
        (sheet.scenario.contract.as_luce()).unwrap_or((&[1.0; 3], &[1; 3], 0.0));
    let (mut weights, mut tiers) = (old_weights.to_vec(), vec![1; 3]);
    for i in 0..3 {
        if shares[i] > 0.0 {
            weights[i] = shares[i];
        } else {
            // Those who come later keep their standing among themselves, which the triangle cannot show.
            let ahead = (0..3).filter(|&j| shares[j] == 0.0 && old_tiers[j] < old_tiers[i]);
            tiers[i] = 2 + ahead.count() as u32;
        }
    }
    // The reserve keeps its part of the last tier.
    let of_last_tier = |weights: &[f64], tiers: &[u32]| -> f64 {
        (0..3)
            .filter(|&i| tiers.iter().all(|&tier| tier <= tiers[i]))
            .map(|i| weights[i])
            .sum()
    };
    let reserve =
        old_reserve / of_last_tier(old_weights, old_tiers) * of_last_tier(&weights, &tiers);
    ScenarioEdit::Adopt {
        budget: sheet.scenario.budget,
        contract: Contract::luce(weights, tiers, rounded(reserve, 3)),
        selected: 0,
    }
    .into()
}
