//! What the Equilibrium view has worked out, and how its figures mark that.

use luce::{Accounts, Classes, Contract, Equilibria, Optimum};

use crate::draw::{between, span};
use crate::figure::{Figure, Marker, Point};
use crate::views::shared::optimum::optimum_name;

/// Everything that the view's figures and numbers draw on.
pub struct Solved {
    pub found: Equilibria,
    pub selected: usize,
    pub accounts: Accounts,
    pub classes: Classes,
    /// What could still be paid to the successful beyond the least pay for these efforts, `z(p)`, with rounding taken for 0.
    pub unspent: f64,
    /// Absent until a later stage, for all but a few agents.
    pub optimum: Option<Optimum>,
    pub dominating: Option<(Vec<f64>, Contract)>,
}

impl Solved {
    pub fn p(&self) -> &[f64] {
        &self.found.equilibria[self.selected].p
    }

    pub fn total_pay(&self) -> f64 {
        self.accounts.pay.iter().sum()
    }

    pub fn value(&self) -> f64 {
        self.found.equilibria[self.selected].value
    }
}

/// Marks the optimum and every equilibrium, with unstable ones hollow.
pub fn mark_points(figure: &mut Figure, solved: &Solved, place: &dyn Fn(&[f64]) -> Point) {
    let (all, with_data) = (&solved.found.equilibria, !figure.columns.is_empty());
    let mark = |figure: &mut Figure, name: &str, marker: Marker, p: &[f64]| {
        figure.point(name, marker, place(p)).data = if with_data { p.to_vec() } else { Vec::new() };
    };
    figure.layer("optimum", "The optimum");
    if let Some(best) = &solved.optimum {
        mark(figure, optimum_name(best), Marker::Star, &best.p);
    }
    figure.layer("equilibrium", "The equilibrium");
    for (rank, one) in all.iter().enumerate().take(12) {
        let name = match (all.len(), one.stable) {
            (1, true) => "Equilibrium".to_owned(),
            (1, false) => "Equilibrium, unstable".to_owned(),
            (_, true) => format!("Equilibrium {}", rank + 1),
            (_, false) => format!("Equilibrium {}, unstable", rank + 1),
        };
        mark(
            figure,
            &name,
            if one.stable {
                Marker::Dot
            } else {
                Marker::Ring
            },
            &one.p,
        );
        figure
            .labels
            .last_mut()
            .into_iter()
            .for_each(|label| label.brief = format!("No. {}", rank + 1));
    }
}

/// How far along `line` its nearest point to `at` lies, as an index with a fraction.
pub fn nearest_on(line: &[Point], at: Point) -> f64 {
    let mut best = (f64::INFINITY, 0.0);
    for (k, pair) in line.windows(2).enumerate() {
        let along: f64 = (0..2)
            .map(|i| (at[i] - pair[0][i]) * (pair[1][i] - pair[0][i]))
            .sum();
        let part = (along / span(pair[0], pair[1]).powi(2).max(1e-300)).clamp(0.0, 1.0);
        let distance = span(at, between(pair[0], pair[1], part));
        if distance < best.0 {
            best = (distance, k as f64 + part);
        }
    }
    best.1
}
