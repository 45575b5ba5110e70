//! The Milestones view's results in words: a rule to announce, and the best contract's points.

use luce::{Error, StageEquilibrium, StageOptimum};
use luce_digits::{share, short};
use luce_document::Layer;

use crate::report::Block;
use crate::sheet::Sheet;

/// Whether the principal's value is just the number of teams that finish.
pub(super) fn counts_finishers(sheet: &Sheet<'_>) -> bool {
    let counts_once = |agent: usize| sheet.scenario.objective.number("value", agent) == Some(1.0);
    !sheet.is_priced()
        && (0..sheet.agents()).all(counts_once)
        && sheet
            .options
            .milestones
            .stages()
            .iter()
            .all(|stage| stage.value == 0.0)
}

/// Returns a value as the view shows it. Finishers are counted in a hundred contests.
pub(super) fn score(sheet: &Sheet<'_>, value: f64) -> f64 {
    if counts_finishers(sheet) {
        100.0 * value
    } else {
        value
    }
}

fn in_words(sheet: &Sheet<'_>, value: f64) -> String {
    let number = short(score(sheet, value));
    match (counts_finishers(sheet), sheet.is_priced()) {
        (true, _) => format!("{number} finishers in 100 contests"),
        (_, true) => format!("a net value of {number}"),
        _ => format!("a value of {number}"),
    }
}

/// Returns the plain rule with the milestone's `part` of the budget, line by line.
fn announcement(sheet: &Sheet<'_>, part: f64) -> Vec<String> {
    let (milestones, prizes) = (&sheet.options.milestones, sheet.setup.stage_prizes(part));
    let money = luce_digits::Money::new(sheet.scenario.budget, 3).in_currency(sheet.currency());
    let who = |stage: usize| match sheet.agents() {
        1 => format!(
            "team gets {} for passing “{}”",
            money.write(prizes[stage]),
            milestones.name(stage)
        ),
        _ => format!(
            "teams that pass “{}” share {} equally",
            milestones.name(stage),
            money.write(prizes[stage])
        ),
    };
    let mut lines = vec![format!("A prize of {}", money.write(sheet.scenario.budget))];
    for stage in (0..prizes.len()).rev().filter(|&stage| prizes[stage] > 0.0) {
        let lead = if lines.len() == 1 {
            "The"
        } else {
            "If nobody gets that far, the"
        };
        lines.push(format!("{lead} {}.", who(stage)));
    }
    lines.push("Nothing else is paid.".into());
    lines
}

/// Says why the plain rule pays for no milestone, from what the teams do `without` one.
fn why_none(sheet: &Sheet<'_>, without: &StageEquilibrium) -> String {
    let last = without.chances[0].len() - 1;
    let least = without
        .chances
        .iter()
        .map(|row| row[last])
        .fold(1.0, f64::min);
    let is_quadratic =
        (0..sheet.agents()).all(|team| sheet.scenario.get("exponent", team) == Some(2.0));
    let is_sure_to_start = |row: &Vec<f64>| row[..last].iter().all(|&chance| chance == 1.0);
    if without.p.iter().all(|&chance| chance == 1.0) {
        "The budget is so large beside the costs that every team is sure to finish. Check that the costs are in the same units as the budget.".into()
    } else if without.chances.iter().all(is_sure_to_start) {
        "The final prize already makes every team sure to pass the earlier stages.".into()
    } else if sheet.is_priced() {
        "Pay costs you money, and a milestone is a costlier way to get a finish than the final prize is.".into()
    } else if least == 1.0 {
        "The last stage is easy: a team that reaches it is sure to pass. So the final prize is reason enough to start.".into()
    } else if is_quadratic && least >= 2.0 / 3.0 - 1e-9 {
        format!(
            "The last stage is easy: a team that reaches it passes with a chance of at least {}. So the final prize is reason enough to start.",
            share(least)
        )
    } else {
        "It would get more teams halfway, but they would then try so much less to finish that you would lose by it.".into()
    }
}

/// Returns what the principal expects to pay in all. Whoever passes a stage earns the step from the pay before it.
fn total_pay(equilibrium: &StageEquilibrium) -> f64 {
    let mut total = 0.0;
    for (chances, pay) in equilibrium.chances.iter().zip(&equilibrium.pay) {
        let (mut passes, mut before) = (1.0, 0.0);
        for (chance, &now) in chances.iter().zip(pay) {
            passes *= chance;
            total += passes * (now - before);
            before = now;
        }
    }
    total
}

/// Leads with the best plain rule, and says how close it comes to the `best` contract, once that has been sought.
pub(super) fn plain_rule(
    sheet: &mut Sheet<'_>,
    (part, plain): &(f64, StageEquilibrium),
    without: &StageEquilibrium,
    best: Option<&Result<StageOptimum, Error>>,
) {
    let comparison = match best {
        None => "The best contract is still being worked out.".into(),
        Some(Err(_)) => "The search for the best contract did not converge.".into(),
        Some(Ok(best)) if plain.value >= best.value - 1e-4 * best.value.abs() => {
            "We found no contract that does noticeably better.".into()
        }
        Some(Ok(best)) if plain.value > 0.0 => format!(
            "That is {} of what the best contract found gets.",
            share(plain.value / best.value)
        ),
        Some(Ok(best)) => format!(
            "The best contract found gets {}.",
            in_words(sheet, best.value)
        ),
    };
    let gets = format!(
        "This rule gets {}. {comparison}",
        in_words(sheet, plain.value)
    );
    let verdict = if *part > 0.0 {
        let money = luce_digits::Money::new(sheet.scenario.budget, 3).in_currency(sheet.currency());
        let free = if sheet.is_priced() {
            ""
        } else {
            " Your goal takes no account of that cost."
        };
        format!(
            "{gets} Paying only for the finish would get {}. On average the rule pays out {}, against {} for the finish alone.{free}",
            short(score(sheet, without.value)),
            money.write(total_pay(plain)),
            money.write(total_pay(without))
        )
    } else {
        format!(
            "In a rule of this kind, no milestone is worth paying for. {} {gets}",
            why_none(sheet, without)
        )
    };
    let mut block = Block::new(Layer::PlainRule, "A rule to announce", verdict);
    block.quotation = announcement(sheet, *part);
    if *part != sheet.options.milestones.part() {
        block.action("Move the dot to this rule", super::set_prize(sheet, *part));
    }
    sheet.add_block_on_optimum(block);
}

/// Adds the best contract, as a table of each team's points for each stage.
pub(super) fn points(sheet: &mut Sheet<'_>, best: &StageOptimum) {
    let (contract, stages) = (&best.contract, best.chances[0].len());
    let has_tiers = contract.tiers.concat().iter().any(|&tier| tier > 1);
    let pays_early = contract
        .weights
        .iter()
        .any(|row| row[..stages - 1].iter().any(|&weight| weight > 0.0));
    let mut text = format!("It gets {}. ", in_words(sheet, best.value));
    if contract
        .weights
        .concat()
        .iter()
        .all(|&weight| weight == 0.0)
    {
        text += "It pays nothing, because we found no effort that is worth what it costs you.";
        return sheet.add_block_on_optimum(Block::new(Layer::Points, "Best contract found", text));
    }
    text += &if pays_early {
        format!(
            "The best that pays only for the finish gets {}.",
            short(score(sheet, best.finish_only_value))
        )
    } else {
        "It pays for no milestone.".into()
    };
    text += " A team has the points of the last stage that it passes.";
    text += if has_tiers {
        " The first tier in which any team has points takes the budget, and shares it by points."
    } else {
        " The teams share the budget by points."
    };
    if contract.reserve > 0.0 {
        let place = if has_tiers { " in the last tier" } else { "" };
        text += &format!(
            " You take part in that sharing with {} points{place}, and keep what they earn.",
            short(100.0 * contract.reserve)
        );
    }
    let mut block = Block::new(Layer::Points, "Best contract found", text);
    for stage in 0..stages {
        let points: Vec<f64> = contract
            .weights
            .iter()
            .map(|row| 100.0 * row[stage])
            .collect();
        let cell = |(team, &points): (usize, &f64)| match contract.tiers[team][stage] {
            tier if has_tiers && points > 0.0 => format!("{} in tier {tier}", short(points)),
            _ => short(points),
        };
        let texts = points.iter().enumerate().map(cell).collect();
        block
            .column(&sheet.options.milestones.name(stage), 1, points)
            .texts = texts;
    }
    sheet.add_block_on_optimum(block);
    // The CSV has only the numbers of the table above, without the words “in tier 2”. So the tiers are listed here too.
    let mut pay = Block::folded(Layer::Numbers, "Tiers and expected pay");
    for stage in 0..stages {
        let name = sheet.options.milestones.name(stage);
        pay.column(
            &format!("{name}: tier"),
            0,
            contract.tiers.iter().map(|row| row[stage].into()),
        );
        pay.amounts(
            &format!("{name}: pay"),
            best.pay.iter().map(|row| row[stage]),
        );
    }
    sheet.add_block_on_optimum(pay);
}
