//! The Design view: the optimal contract, and what it gains.

pub mod share;

use luce::{Contract, Error, Optimum};

use super::shared::adopt::adopt;
use super::shared::ladder::{SCALED, how_to_read, ladder};
use super::shared::largest;
use super::shared::optimum::{loss, optimum_name, shortfall};
use super::sheet::Sheet;
use crate::figure::Marker;
use crate::report::{Block, Slot};
use crate::text::{grouped, names};

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let scenario = sheet.scenario;
    let best = sheet.optimum()?;
    let Contract::Luce { weights, tiers } = &best.contract else {
        return Ok(());
    };
    let grounds = sheet.grounds(&best);
    let words = in_words(sheet, weights, tiers);
    let title = if best.proved {
        "Optimal contract"
    } else {
        "Best contract found"
    };
    let mut block = Block::new(
        "contract-numbers",
        title,
        format!("{words} {grounds} {SCALED}"),
    );
    block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()).collect());
    block.amounts("Scaled weight", weights.clone());
    block.column("Effort p", 4, best.p.clone());
    block.action(
        "Use this contract",
        adopt(sheet, scenario.budget, best.contract.clone(), &best.p),
    );
    sheet.say_of_optimum(block);
    sheet.warn_of_fragile(&best);

    let current = scenario.equilibria().map(|mut found| {
        found
            .equilibria
            .swap_remove(sheet.options.selected.min(found.equilibria.len() - 1))
    });
    let comparison = compare(sheet, &best, current.as_ref().ok().map(|one| one.value));
    let values = share::values(sheet);
    values
        .into_iter()
        .for_each(|values| share::show(sheet, &best, values));
    let slot = if values.is_some() {
        Slot::Below
    } else {
        Slot::Main
    };
    let mut figure = ladder(
        sheet,
        if best.proved {
            "The optimal contract"
        } else {
            "The best contract found"
        },
        weights,
        tiers,
    );
    figure.tell(
        &["contract-found"],
        format!("{} {comparison}", how_to_read(tiers)),
    );
    sheet.show("ladder", slot, figure);
    let depth = tiers.iter().copied().max().unwrap_or(1);
    if depth > 10 {
        let top = sheet.limit(depth.into());
        let mut figure = sheet.agent_chart("Each agent’s tier", "Tier; 1 comes first", top);
        figure.y.whole = true;
        sheet.bars(
            &mut figure,
            "Tier",
            &tiers.iter().map(|&tier| tier.into()).collect::<Vec<f64>>(),
        );
        figure.tell(
            &[],
            "A tier is paid only when everyone in the tiers before it fails.",
        );
        sheet.show("tiers", Slot::Below, figure);
    }

    let present = current.as_ref().map_or(&[][..], |one| &one.p);
    let top = sheet.effort_limit(largest(&best.p).max(largest(present)), 1.1);
    let mut figure = sheet.agent_chart("Efforts under that contract", "Effort, p", top);
    figure.layer("optimum", "The optimum");
    let order = sheet.bars(&mut figure, optimum_name(&best), &best.p);
    figure.layer("equilibrium", "The equilibrium");
    sheet.overlay(
        &mut figure,
        &order,
        "Present contract",
        present,
        Marker::Dash,
    );
    let count = |sign: f64| {
        best.p
            .iter()
            .zip(present)
            .filter(|(new, old)| sign * (*new - *old) > 1e-6 * *old + 1e-12)
            .count()
    };
    let change = match [1.0, -1.0].map(count) {
        _ if present.is_empty() => String::new(),
        [0, 0] => "They are those of the present contract.".into(),
        [more, less] => format!(
            "Against the present contract, effort rises for {} and falls for {}.",
            agents(more),
            agents(less)
        ),
    };
    figure.tell(
        &["optimum"],
        "The bars are the efforts that it brings about.",
    );
    figure.tell(&["optimum", "equilibrium"], change);
    sheet.show("gain", Slot::Below, figure);
    sheet.warn_of_large_budget();
    Ok(())
}

fn agents(count: usize) -> String {
    match count {
        0 => "nobody".into(),
        1 => "one agent".into(),
        _ => format!("{} agents", grouped(count)),
    }
}

fn in_words(sheet: &Sheet<'_>, weights: &[f64], tiers: &[u32]) -> String {
    let depth = tiers.iter().copied().max().unwrap_or(1);
    let tier = |tier: u32| {
        names(
            sheet.scenario,
            &(0..tiers.len())
                .filter(|&i| tiers[i] == tier)
                .collect::<Vec<usize>>(),
        )
    };
    match depth {
        1 if weights.len() == 1 => "Pay the whole budget for success.".to_owned(),
        1 if weights
            .iter()
            .all(|weight| (weight / weights[0] - 1.0).abs() < 1e-7) =>
        {
            "Split the budget equally among those who succeed.".to_owned()
        }
        1 => "Split the budget among those who succeed, in proportion to their weights.".to_owned(),
        2 | 3 => format!(
            "Give priority to {}; then {}.",
            tier(1),
            (2..=depth)
                .map(tier)
                .collect::<Vec<String>>()
                .join("; then ")
        ),
        _ => format!(
            "Rank the agents in {depth} tiers, led by {}. The first tier with a success takes all.",
            tier(1)
        ),
    }
}

/// Adds the table of rival contracts, and returns a sentence on the equal split.
fn compare(sheet: &mut Sheet<'_>, best: &Optimum, current: Option<f64>) -> String {
    let (budget, objective) = (sheet.scenario.budget, sheet.scenario.goal());
    let equal = sheet
        .team
        .equilibria(budget, &Contract::equal_split(sheet.agents()), objective)
        .ok()
        .map(|found| found.equilibria[0].value);
    let piece_rate = sheet.team.best_piece_rate(budget, objective).ok();
    let rivals = [
        (optimum_name(best), Some(best.value)),
        ("Present contract", current),
        ("Equal split", equal),
        (
            if piece_rate.as_ref().is_some_and(|rate| rate.proved) {
                "Best piece rate"
            } else {
                "Best piece rate found"
            },
            piece_rate.map(|rate| rate.value),
        ),
    ];
    let mut block = Block::new("gains", "What it gains", "");
    block.corner = "Contract".into();
    let values: Vec<f64>;
    (block.rows, values) = rivals
        .into_iter()
        .filter_map(|(name, value)| Some((name.to_owned(), value?)))
        .unzip();
    if values.len() < rivals.len() {
        block.text = "A contract whose search did not converge is left out.".into();
    }
    let losses: Vec<f64> = values
        .iter()
        .map(|&value| loss(value, best.value))
        .collect();
    block.amounts("Value V", values.clone());
    block.amounts("Loses", losses).texts = values
        .iter()
        .map(|&value| shortfall(value, best.value))
        .collect();
    sheet.say_of_optimum(block);
    match equal {
        Some(value) if loss(value, best.value) > 0.0 => {
            format!(
                "The equal split falls short by {}.",
                shortfall(value, best.value)
            )
        }
        _ => String::new(),
    }
}
