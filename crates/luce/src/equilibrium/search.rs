//! Equilibria of three or more agents where no theorem says that there is only one.

use alloc::{vec, vec::Vec};

use super::copies::{BLUR, NEARBY, is_blur_of, is_same};
use super::game::Game;
use super::{Equilibria, Equilibrium, MOST, boxes};
use crate::numeric::{Approach, Scatter, distance, mix, ranking};
use crate::tolerance::EQUILIBRIUM;

/// A box around all equilibria that is this small holds just one, to well within the digits given.
const POINT: f64 = 1e-11;

/// Two equilibria this close to their middle may have several more between them.
const CROWDED: f64 = 0.05;

/// Efforts worth searching from, worked out only if they are asked for.
pub(crate) type Hint<'a> = &'a dyn Fn() -> Option<Vec<f64>>;

/// Subdivides boxes for a few agents. Where that settles nothing, searches from `guess`, from `hint`
/// and from many other starts.
pub(super) fn equilibria(game: &mut Game<'_>, guess: &[f64], hint: Hint<'_>) -> Equilibria {
    let (low, high) = enclose(game);
    if distance(&low, &high) <= POINT {
        let start = game.incentives(&low);
        if let Some(only) = game.settle(&start, Approach::Nearest) {
            return Equilibria::listing(vec![only], true);
        }
    }
    let mut found = Equilibria::listing(Vec::new(), false);
    if guess.len() <= boxes::MOST_AGENTS {
        found = subdivide(game);
    }
    if !found.exhaustive {
        // The corners are exact, so they go first and stand for whatever is found beside them.
        let corners = game.contract.corners(game.costs, game.budget).into_iter();
        let exact = corners.map(|p| Equilibrium::new(p, 0.0, true)).collect();
        for one in core::mem::replace(&mut found.equilibria, exact) {
            add(game, &mut found.equilibria, Some(one));
        }
        if let Some(p) = hint() {
            let near = game.polish(&p);
            add(game, &mut found.equilibria, near);
        }
        found.continuum = many_starts(game, &mut found.equilibria, guess, &low, &high);
    }
    found
        .equilibria
        .iter_mut()
        .for_each(|one| one.stable = game.is_stable(&one.p));
    found
}

fn subdivide(game: &mut Game<'_>) -> Equilibria {
    /// How many of the unresolved boxes Newton's method starts from.
    const SAMPLES: usize = 48;
    let agents = game.costs.len();
    let enclosure = boxes::enclose(game.costs, game.budget, &game.contract.gains());
    let centre = |cell: &boxes::Cell| -> Vec<f64> {
        cell[..agents]
            .iter()
            .map(|arc| arc.effort.centre())
            .collect()
    };
    let mut list: Vec<Equilibrium> = Vec::new();
    for cell in &enclosure.roots {
        let p = centre(cell);
        list.extend(game.polish(&p).filter(|one| distance(&one.p, &p) < NEARBY));
    }
    let resolved = enclosure.doubtful.is_empty() && list.len() == enclosure.roots.len();
    // Near a bifurcation, rounding blurs one equilibrium over many tiny boxes, and all of them lead to it.
    for one in core::mem::take(&mut list) {
        if list.iter().all(|known| !is_blur_of(known, &one)) {
            list.push(one);
        }
    }
    for cell in enclosure
        .doubtful
        .iter()
        .step_by(1 + enclosure.doubtful.len() / SAMPLES)
    {
        let near = game.polish(&centre(cell));
        add(game, &mut list, near);
    }
    Equilibria::listing(
        list,
        resolved && game.costs.iter().all(|cost| cost.is_regular()),
    )
}

/// Adds what can be reached from starts between `low` and `high`, and says whether it met a continuum.
fn many_starts(
    game: &mut Game<'_>,
    list: &mut Vec<Equilibrium>,
    guess: &[f64],
    low: &[f64],
    high: &[f64],
) -> bool {
    let agents = guess.len();
    for approach in [Approach::Flow, Approach::Nearest] {
        search_from(game, list, guess, approach);
    }

    // Stable equilibria differ in who works hard, so start with each small group doing so.
    let effort = (16_000 / agents).clamp(2, 64);
    let keenest = ranking(agents, &|i| high[i]);
    let mut scatter = Scatter::default();
    let patterns = if agents <= 6 {
        1 << agents
    } else {
        (agents + 2).min(effort)
    };
    for start in 0..patterns + effort.min(4 * agents) {
        let mut p = low.to_vec();
        let density = scatter.draw();
        for (rank, &i) in keenest.iter().enumerate() {
            let part = match start {
                _ if start >= patterns => {
                    scatter.draw() * f64::from(scatter.draw() < density.max(0.3))
                }
                _ if agents <= 6 => (start >> rank & 1) as f64,
                _ => f64::from(start == 1 || start == rank + 2),
            };
            p[i] = mix(low[i], high[i], part);
        }
        let incentives = game.incentives(&p);
        search_from(game, list, &incentives, Approach::Flow);
    }

    // Nearly linear costs leave a narrow band of incentives between no effort and full effort. An
    // equilibrium inside it can repel every path, so start there, and for longer if none is known.
    for start in 0..effort * if agents <= 12 { 30 } else { 1 } {
        if start >= effort.min(4 * agents) && !list.is_empty() {
            break;
        }
        let draw = |i: usize| match scatter.draw() {
            ..0.15 => low[i],
            0.85.. => high[i],
            _ => mix(low[i], high[i], scatter.draw()),
        };
        let p: Vec<f64> = (0..agents).map(draw).collect();
        let mut incentives = game.incentives(&p);
        for i in (0..agents).filter(|&i| low[i] < p[i] && p[i] < high[i]) {
            incentives[i] = game.costs[i].marginal(p[i]) / game.budget;
        }
        search_from(game, list, &incentives, Approach::Nearest);
    }

    // Unstable equilibria lie between stable ones. An equilibrium exactly there marks a continuum.
    let mut continuum = false;
    let (mut newer, mut older) = (1, 0);
    for _ in 0..2 * effort {
        let Some(next) = list.get(newer) else { break };
        let between: Vec<f64> = next
            .p
            .iter()
            .zip(&list[older].p)
            .map(|(&a, &b)| mix(a, b, 0.5))
            .collect();
        let apart = distance(&next.p, &between) > 0.5 * BLUR;
        let aside: Vec<f64> = next
            .p
            .iter()
            .zip(&between)
            .map(|(&a, &b)| mix(a, b, 0.618))
            .collect();
        continuum |= apart
            && game.replies(&between).1 <= EQUILIBRIUM
            && game.replies(&aside).1 <= EQUILIBRIUM;
        // Near a bifurcation, equilibria crowd together, and the middle leads to only one of them.
        let is_crowded = apart && distance(&next.p, &between) < CROWDED;
        let parts: &[f64] = if is_crowded { &[0.5, 0.2, 0.8] } else { &[0.5] };
        let ends = [next.p.clone(), list[older].p.clone()];
        for &part in parts {
            let start: Vec<f64> = ends[0]
                .iter()
                .zip(&ends[1])
                .map(|(&a, &b)| mix(a, b, part))
                .collect();
            let incentives = game.incentives(&start);
            search_from(game, list, &incentives, Approach::Nearest);
        }
        (newer, older) = if older + 1 == newer {
            (newer + 1, 0)
        } else {
            (newer, older + 1)
        };
    }
    continuum
}

fn search_from(
    game: &mut Game<'_>,
    list: &mut Vec<Equilibrium>,
    incentives: &[f64],
    approach: Approach,
) {
    let found = game.settle(incentives, approach);
    add(game, list, found);
}

/// Adds `found` to the list. If it is a copy of a listed equilibrium, the more accurate of the two stays.
fn add(game: &mut Game<'_>, list: &mut Vec<Equilibrium>, found: Option<Equilibrium>) {
    let Some(found) = found else { return };
    match list.iter().position(|known| is_same(game, known, &found)) {
        Some(twin) if found.residual < list[twin].residual => list[twin] = found,
        None if list.len() < 2 * MOST => list.push(found),
        _ => {}
    }
}

/// A box that holds every equilibrium: efforts that answer nothing inside it are cut off, in rounds.
fn enclose(game: &mut Game<'_>) -> (Vec<f64>, Vec<f64>) {
    let agents = game.costs.len();
    let (mut low, mut high) = (vec![0.0; agents], vec![1.0; agents]);
    for _ in 0..200 {
        let (mut least, mut most) = (low.clone(), high.clone());
        game.contract.bounds(&mut least, &mut most);
        let (least, most) = (game.responses(&least), game.responses(&most));
        let progress = distance(&least, &low).max(distance(&most, &high));
        (low, high) = (least, most);
        let width = distance(&low, &high);
        if width <= 0.1 * POINT || progress < 0.01 * width {
            break;
        }
    }
    (low, high)
}
