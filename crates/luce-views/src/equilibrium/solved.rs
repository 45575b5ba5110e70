//! What the Equilibrium view has worked out, and how its figures mark that.

use luce::{Accounts, Classes, Contract, Equilibria, Error, Optimum};
use luce_document::Layer;
use luce_plot::{Figure, Marker, Point};

use crate::shared::optimum::optimum_name;
use crate::sheet::Sheet;

/// Everything that the view's figures and numbers draw on.
pub struct Solved {
    pub found: Equilibria,
    pub selected: usize,
    pub accounts: Accounts,
    pub classes: Classes,
    /// What could still be paid to the successful beyond the least pay for these efforts, `z(p)`.
    pub unspent: f64,
    /// Absent until a later stage, for all but a few agents.
    pub optimum: Option<Optimum>,
    pub dominating: Option<(Vec<f64>, Contract)>,
}

impl Solved {
    /// All that is quick to work out.
    pub fn new(sheet: &Sheet<'_>) -> Result<Self, Error> {
        let (budget, contract) = (sheet.scenario.budget, &sheet.scenario.contract);
        let found = sheet.scenario.equilibria()?;
        let selected = sheet.setup.selected(&found);
        let p = &found.equilibria[selected].p;
        Ok(Self {
            accounts: sheet.team.accounts(budget, contract, p)?,
            classes: sheet.team.classify(contract)?,
            unspent: sheet.setup.unspent(p)?,
            found,
            selected,
            optimum: None,
            dominating: None,
        })
    }

    /// Returns each agent's expected pay minus its cost.
    pub fn payoffs(&self) -> Vec<f64> {
        let Accounts { pay, cost, .. } = &self.accounts;
        pay.iter().zip(cost).map(|(pay, cost)| pay - cost).collect()
    }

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
pub fn mark_points(figure: &mut Figure, solved: &Solved, place: impl Fn(&[f64]) -> Point) {
    const MOST_MARKED: usize = 12;
    let all = &solved.found.equilibria;
    let columns = figure.columns.len();
    figure.layer(Layer::Optimum, "The optimum");
    if let Some(best) = &solved.optimum {
        figure.point(
            optimum_name(best),
            Marker::Star,
            place(&best.p),
            &best.p[..columns],
        );
    }
    figure.layer(Layer::Equilibrium, "The equilibrium");
    for (number, one) in (1..=MOST_MARKED).zip(all) {
        let mut name = "Equilibrium".to_owned();
        if all.len() > 1 {
            name += &format!(" {number}");
        }
        if !one.stable {
            name += ", unstable";
        }
        let marker = if one.stable {
            Marker::Dot
        } else {
            Marker::Ring
        };
        figure
            .point(&name, marker, place(&one.p), &one.p[..columns])
            .brief = format!("No. {number}");
    }
}
