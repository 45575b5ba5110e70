//! The Design view: the optimal contract, and what it gains.

pub mod share;

use luce::{Contract, Error, Optimum};

use super::shared::adopt::adopt;
use super::shared::largest;
use super::shared::optimum::{loss, optimum_name, shortfall};
use super::sheet::Sheet;
use crate::figure::{Anchor, Ink, Marker};
use crate::report::{Block, Slot};
use crate::text::{names, short};

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let scenario = sheet.scenario;
    let best = sheet.optimum()?;
    let Contract::Luce { weights, tiers } = &best.contract else {
        return Ok(());
    };
    let grounds = sheet.grounds(&best);
    let words = in_words(sheet, weights, tiers);
    let mut block = Block::new(
        if best.proved {
            "Optimal contract"
        } else {
            "Best contract found"
        },
        format!("{words} {grounds}"),
    );
    block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()).collect());
    block.amounts("Weight λ", weights.clone());
    block.column("Effort p", 4, best.p.clone());
    block.action(
        "Use this contract",
        adopt(sheet, scenario.budget, best.contract.clone(), &best.p),
    );
    sheet.say(block);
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
    let top = sheet.effort_limit(largest(weights), 1.15);
    let mut figure = sheet.agent_chart(
        if best.proved {
            "The optimal weights"
        } else {
            "The best weights found"
        },
        "Weight within the tier, λ",
        top,
    );
    sheet.bars(&mut figure, "Weight", weights);
    let depth = tiers.iter().copied().max().unwrap_or(1);
    for i in (0..sheet.agents()).filter(|_| sheet.agents() <= 12) {
        let text = if depth > 1 {
            format!("Tier {}", tiers[i])
        } else {
            short(weights[i])
        };
        figure.label(
            &text,
            Ink::Text,
            Anchor::Fixed([i as f64 + 1.0, weights[i]], [0.0, 1.0]),
        );
    }
    // Where most agents have a tier to themselves, the ranking says more than the weights.
    let ranked = sheet.agents() > 12 && 2 * depth as usize > sheet.agents();
    let summary = format!("{words} {comparison}");
    let (slot, caption) = if ranked {
        (
            Slot::Below,
            "Weights matter only between agents who share a tier.",
        )
    } else {
        (slot, summary.as_str())
    };
    sheet.show("weights", slot, figure, caption);
    if depth > 1 && sheet.agents() > 12 {
        let top = sheet.limit(depth.into());
        let mut figure = sheet.agent_chart("The tiers", "Tier; 1 comes first", top);
        figure.y.whole = true;
        sheet.bars(
            &mut figure,
            "Tier",
            &tiers.iter().map(|&tier| tier.into()).collect::<Vec<f64>>(),
        );
        let (slot, caption) = if ranked {
            (Slot::Main, summary.as_str())
        } else {
            (
                Slot::Below,
                "A tier is paid only when everyone in the tiers before it fails.",
            )
        };
        sheet.show("tiers", slot, figure, caption);
    }

    let present = current.as_ref().map_or(&[][..], |one| &one.p);
    let top = sheet.effort_limit(largest(&best.p).max(largest(present)), 1.1);
    let mut figure = sheet.agent_chart("Efforts under that contract", "Effort, p", top);
    let order = sheet.bars(&mut figure, optimum_name(&best), &best.p);
    sheet.overlay(
        &mut figure,
        &order,
        "Present contract",
        present,
        Marker::Dash,
    );
    sheet.show(
        "gain",
        Slot::Below,
        figure,
        "The bars are the efforts that it brings about, beside those under the present contract.",
    );
    sheet.warn_of_large_budget();
    Ok(())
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
    let mut block = Block::new("What it gains", "");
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
    sheet.say(block);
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
