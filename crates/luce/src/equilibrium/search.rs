//! Equilibria of three or more agents where no theorem says that there is only one.

use alloc::{vec, vec::Vec};

use super::game::Game;
use super::{Equilibria, Equilibrium, MOST, TOLERANCE};
use crate::numeric::{Approach, Scatter, distance, mix, ranking};

/// Searches from `guess`, and from many other starts unless the result is proved to be alone.
pub(super) fn equilibria(game: &mut Game<'_>, guess: &[f64]) -> Equilibria {
    let agents = guess.len();
    let mut list = Vec::new();
    let (low, high) = enclose(game);
    if distance(&low, &high) <= 1e-11 {
        let start = game.incentives(&low);
        if let Some(only) = game.settle(&start, Approach::Nearest) {
            return Equilibria::listing(vec![only], true);
        }
    }
    for approach in [Approach::Flow, Approach::Nearest] {
        add(&mut list, game.settle(guess, approach));
    }

    // Stable equilibria differ in who works hard, so start with each small group doing so.
    let effort = (16_000 / agents).clamp(2, 64);
    let keenest = ranking(agents, &|i| high[i]);
    let mut scatter = Scatter::default();
    let patterns = if agents <= 6 { 1 << agents } else { (agents + 2).min(effort) };
    for start in 0..patterns + effort.min(4 * agents) {
        let mut p = low.clone();
        let density = scatter.draw();
        for (rank, &i) in keenest.iter().enumerate() {
            let part = match start {
                _ if start >= patterns => scatter.draw() * f64::from(scatter.draw() < density.max(0.3)),
                _ if agents <= 6 => (start >> rank & 1) as f64,
                _ => f64::from(start == 1 || start == rank + 2),
            };
            p[i] = mix(low[i], high[i], part);
        }
        let incentives = game.incentives(&p);
        add(&mut list, game.settle(&incentives, Approach::Flow));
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
        add(&mut list, game.settle(&incentives, Approach::Nearest));
    }

    // Unstable equilibria lie between stable ones. An equilibrium exactly there marks a continuum.
    let mut continuum = false;
    let (mut newer, mut older) = (1, 0);
    for _ in 0..2 * effort {
        let Some(next) = list.get(newer) else { break };
        let between: Vec<f64> = next.p.iter().zip(&list[older].p).map(|(&a, &b)| mix(a, b, 0.5)).collect();
        let apart = distance(&next.p, &between) > 1e-3;
        let aside: Vec<f64> = next.p.iter().zip(&between).map(|(&a, &b)| mix(a, b, 0.618)).collect();
        continuum |= apart && game.replies(&between).1 <= TOLERANCE && game.replies(&aside).1 <= TOLERANCE;
        let incentives = game.incentives(&between);
        add(&mut list, game.settle(&incentives, Approach::Nearest));
        (newer, older) = if older + 1 == newer { (newer + 1, 0) } else { (newer, older + 1) };
    }
    list.iter_mut().for_each(|one| one.stable = game.is_stable(&one.p));
    Equilibria { equilibria: list, exhaustive: false, continuum }
}

fn add(list: &mut Vec<Equilibrium>, found: Option<Equilibrium>) {
    let Some(found) = found else { return };
    match list.iter().position(|known| distance(&known.p, &found.p) < 1e-6) {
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
        if width <= 1e-12 || progress < 0.01 * width {
            break;
        }
    }
    (low, high)
}
