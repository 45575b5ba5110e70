//! The Design view: the optimal contract, and what it gains.

use luce::{Contract, Error, Optimum, StandardCost, StandardObjective};

use super::equilibrium::adopt;
use super::numbers::loss;
use super::optimum::optimum_name;
use super::parameter::measure;
use super::{Sheet, largest, rounded, shares_if_all_succeed, sweep};
use crate::axis::{Axis, round_up};
use crate::figure::{Anchor, Figure, Ink, Marker, Point, Style};
use crate::options::Outcome;
use crate::report::{Block, Patch};
use crate::text::{names, number, percent, short};

pub(super) fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let scenario = sheet.scenario;
    let best = sheet.optimum()?;
    let Contract::Luce { weights, tiers } = &best.contract else { return Ok(()) };
    let grounds = sheet.grounds(&best);
    let words = in_words(sheet, weights, tiers);
    let mut block =
        Block::new(if best.proved { "Optimal contract" } else { "Best contract found" }, format!("{words} {grounds}"));
    block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()).collect());
    block.column("Weight λ", -1, weights.clone());
    block.column("Effort p", 4, best.p.clone());
    block.action("Use this contract", adopt(sheet, scenario.budget, best.contract.clone(), &best.p));
    sheet.say(block);
    sheet.warn_of_fragile(&best);

    let current = scenario
        .equilibria()
        .map(|mut found| found.equilibria.swap_remove(sheet.options.selected.min(found.equilibria.len() - 1)));
    let comparison = compare(sheet, &best, current.as_ref().ok().map(|one| one.value));
    let slot = match &scenario.objective {
        StandardObjective::Linear { values } if sheet.agents() == 2 => {
            share_curve(sheet, &best, values);
            "below"
        }
        _ => "main",
    };
    let top = sheet.effort_limit(largest(weights), 1.15);
    let mut figure = sheet.agent_chart(
        if best.proved { "The optimal weights" } else { "The best weights found" },
        "Weight within the tier, λ",
        top,
    );
    sheet.bars(&mut figure, "Weight", weights);
    let depth = tiers.iter().copied().max().unwrap_or(1);
    for i in (0..sheet.agents()).filter(|_| sheet.agents() <= 12) {
        let text = if depth > 1 { format!("Tier {}", tiers[i]) } else { short(weights[i]) };
        figure.label(&text, Ink::Text, Anchor::Fixed([i as f64 + 1.0, weights[i]], [0.0, 1.0]));
    }
    // Where most agents have a tier to themselves, the ranking says more than the weights.
    let ranked = sheet.agents() > 12 && 2 * depth as usize > sheet.agents();
    let summary = format!("{words} {comparison}");
    let (slot, caption) = if ranked {
        ("below", "Weights matter only between agents who share a tier.")
    } else {
        (slot, summary.as_str())
    };
    sheet.show("weights", slot, figure, caption);
    if depth > 1 && sheet.agents() > 12 {
        let top = sheet.limit(depth.into());
        let mut figure = sheet.agent_chart("The tiers", "Tier; 1 comes first", top);
        figure.y.whole = true;
        sheet.bars(&mut figure, "Tier", &tiers.iter().map(|&tier| tier.into()).collect::<Vec<f64>>());
        let (slot, caption) = if ranked {
            ("main", summary.as_str())
        } else {
            ("below", "A tier is paid only when everyone in the tiers before it fails.")
        };
        sheet.show("tiers", slot, figure, caption);
    }

    let present = current.as_ref().map_or(&[][..], |one| &one.p);
    let top = sheet.effort_limit(largest(&best.p).max(largest(present)), 1.1);
    let mut figure = sheet.agent_chart("Efforts under that contract", "Effort, p", top);
    let order = sheet.bars(&mut figure, optimum_name(&best), &best.p);
    sheet.overlay(&mut figure, &order, "Present contract", present, Marker::Dash);
    sheet.show(
        "gain",
        "below",
        figure,
        "The bars are the efforts that it brings about, beside those under the present contract.",
    );
    sheet.warn_of_large_budget();
    Ok(())
}

fn in_words(sheet: &Sheet<'_>, weights: &[f64], tiers: &[u32]) -> String {
    let depth = tiers.iter().copied().max().unwrap_or(1);
    let tier =
        |tier: u32| names(sheet.scenario, &(0..tiers.len()).filter(|&i| tiers[i] == tier).collect::<Vec<usize>>());
    match depth {
        1 if weights.len() == 1 => "Pay the whole budget for success.".to_owned(),
        1 if weights.iter().all(|weight| (weight / weights[0] - 1.0).abs() < 1e-7) => {
            "Split the budget equally among those who succeed.".to_owned()
        }
        1 => "Split the budget among those who succeed, in proportion to their weights.".to_owned(),
        2 | 3 => format!(
            "Give priority to {}; then {}.",
            tier(1),
            (2..=depth).map(tier).collect::<Vec<String>>().join("; then ")
        ),
        _ => format!("Rank the agents in {depth} tiers, led by {}. The first tier with a success takes all.", tier(1)),
    }
}

/// Adds the table of rival contracts, and returns a sentence on the equal split.
fn compare(sheet: &mut Sheet<'_>, best: &Optimum, current: Option<f64>) -> String {
    let (budget, objective) = (sheet.scenario.budget, &sheet.scenario.objective);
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
    (block.rows, values) = rivals.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).unzip();
    if values.len() < rivals.len() {
        block.text = "A contract whose search did not converge is left out.".into();
    }
    let losses: Vec<f64> = values.iter().map(|&value| loss(value, best.value)).collect();
    block.column("Value V", -1, values);
    block.column("Loses", -1, losses.clone()).texts = losses.iter().copied().map(percent).collect();
    sheet.say(block);
    match equal.map(|value| loss(value, best.value)) {
        Some(lost) if lost > 0.0 => format!("The equal split loses {} of the value.", percent(lost)),
        _ => String::new(),
    }
}

/// The relative values at which priority begins, where Proposition 2 holds.
fn thresholds(sheet: &Sheet<'_>) -> Option<[f64; 2]> {
    let scale = |i: usize| match sheet.scenario.agents[i].cost {
        StandardCost::Power { scale, exponent: 2.0 } if scale > sheet.scenario.budget => {
            Some(sheet.scenario.budget / scale)
        }
        _ => None,
    };
    let (first, second) = (scale(0)?, scale(1)?);
    Some([(1.0 - second) / (1.0 + first - first * second), (1.0 + second - first * second) / (1.0 - first)])
}

fn share_curve(sheet: &mut Sheet<'_>, best: &Optimum, values: &[f64]) {
    let (ratio, thresholds) = ((values[0] / values[1]).clamp(1e-100, 1e100), thresholds(sheet));
    let widest = thresholds.map_or(5.0, |[low, high]| 1.4 * high.max(1.0 / low)).max(1.1 * ratio.max(1.0 / ratio));
    let reach = sheet.hold(if widest <= 5.0 { 5.0 } else { round_up(widest).max(10.0) });
    let x = Axis::log(format!("Value of {}’s success, w = w₁ / w₂", sheet.name(0)), 1.0 / reach, reach);
    let mut scenario = sheet.scenario.clone();
    let branches = sweep::follow(sheet, &x, &mut |value| {
        scenario.objective = StandardObjective::Linear { values: vec![value, 1.0] };
        measure(&scenario, Outcome::Weights, &[0]).unwrap_or_default()
    });
    let title = if branches.findings().all(|one| one.certain) { "The optimal share" } else { "The best share found" };
    let y = Axis::new(format!("{}’s share if both succeed, λ₁", sheet.name(0)), -0.03, 1.03);
    let mut figure = Figure::new(format!("{title} against the value of success"), x, y);
    figure.add(title, Style::Line(3.0, false), sheet.ink(0), branches.line(0, true));
    let share = shares_if_all_succeed(&best.contract).map_or(0.5, |shares| shares[0]);
    figure.point(&format!("Now: λ₁ = {}", short(share)), Marker::Star, [ratio, share]);
    let caption = if let Some([low, high]) = thresholds {
        figure.rule(&format!("{} first\nfor w up to {}", sheet.name(1), short(low)), low, 0.75);
        figure.rule(&format!("{} first\nfrom w = {}", sheet.name(0), short(high)), high, 0.25);
        let mut block = Block::new("Where priority begins", "");
        block.fact(&format!("{} first, for w up to", sheet.name(1)), number(low));
        block.fact(&format!("{} first, for w from", sheet.name(0)), number(high));
        sheet.say(block);
        "With equal values the equal split is optimal, whatever the two costs. Far enough from that, one agent gets priority (Proposition 2)."
    } else {
        "Proposition 2 needs two quadratic costs above the budget, so here the curve comes from the solver alone."
    };
    sheet.show("share", "main", figure, format!("{caption} Click to set the value."));
}

pub(super) fn click(sheet: &Sheet<'_>, [ratio, _]: Point) -> Patch {
    let objective = match &sheet.scenario.objective {
        StandardObjective::Linear { values } if values.len() == 2 => {
            Some(StandardObjective::Linear { values: vec![rounded(ratio * values[1], 3), values[1]] })
        }
        _ => None,
    };
    Patch { objective, ..Patch::default() }
}
