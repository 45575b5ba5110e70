//! The best contract as the rules of a prize, in money, and how a plain equal split compares with it.

use luce::{Contract, Error, Optimum};
use luce_digits::{Money, fixed, rounded, short};
use luce_document::Layer;
use luce_document::results::{has_succeeded, loss};
use luce_plot::text::listing;

use super::{MOST_BY_OUTCOME, are_equal};
use crate::report::Block;
use crate::shared::unpaid::without_trace;
use crate::sheet::Sheet;

/// The rules name every agent, so they are written only for this many.
const MOST_NAMED: usize = 200;

/// Returns the rule for one outcome, in which the agents get these `shares`.
fn for_outcome(sheet: &Sheet<'_>, outcome: usize, shares: &[f64], prize: Money<'_>) -> String {
    let agents = 0..sheet.agents();
    let kept = (1.0 - shares.iter().sum::<f64>()).max(0.0);
    let amounts = prize.divide(&[shares, &[kept]].concat());
    let winners = agents.clone().filter(|&i| has_succeeded(i, outcome));
    let names = listing(winners.map(|i| sheet.name(i)).collect());
    let condition = match outcome.count_ones() as usize {
        1 if agents.len() == 1 => format!("{names} succeeds"),
        1 => format!("only {names} succeeds"),
        2 if agents.len() == 2 => "both succeed".into(),
        count if count == agents.len() => "all succeed".into(),
        _ => format!("only {names} succeed"),
    };
    let paid = agents.filter(|&i| amounts[i] > 0.0);
    let mut parts: Vec<String> = paid
        .map(|i| format!("{} gets {}", sheet.name(i), prize.write(amounts[i])))
        .collect();
    if let Some(&kept) = amounts.last().filter(|&&kept| kept > 0.0) {
        parts.push(format!("the sponsor keeps {}", prize.write(kept)));
    }
    format!("If {condition}, {}.", listing(parts))
}

/// Returns a rule for each outcome. One rule covers all lone winners, if each gets the whole prize.
fn by_outcome(
    sheet: &Sheet<'_>,
    contract: &Contract,
    prize: Money<'_>,
) -> Result<Vec<String>, Error> {
    let (count, table) = (sheet.agents(), contract.table(sheet.agents())?);
    let mut outcomes: Vec<usize> = (1..table.len()).collect();
    outcomes.sort_by_key(|outcome| outcome.count_ones());
    let mut rules = Vec::new();
    if count > 1 && (0..count).all(|i| table[1 << i][i] == 1.0) {
        rules.push("Whoever succeeds alone gets the whole prize.".into());
        outcomes.drain(..count);
    }
    let rule = |outcome: usize| for_outcome(sheet, outcome, &table[outcome], prize);
    rules.extend(outcomes.into_iter().map(rule));
    Ok(rules)
}

/// Returns rules that give each agent points, which are its weight times 100.
fn by_points(sheet: &Sheet<'_>, contract: &Contract) -> Vec<String> {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let depth = tiers.iter().copied().max().unwrap_or(1);
    let points = |weight: f64| short(100.0 * without_trace(weight));
    let mut rules = vec![if depth == 1 {
        "Those who succeed divide the prize in proportion to their points.".to_owned()
    } else {
        "The entrants are ranked in tiers, and the prize goes to the first tier in which someone succeeds. \
         Those who succeed in that tier divide it in proportion to their points.".to_owned()
    }];
    for tier in 1..=depth {
        let members = (0..weights.len()).filter(|&i| tiers[i] == tier);
        let each = members.map(|i| format!("{} has {}", sheet.name(i), points(weights[i])));
        let place = if depth == 1 {
            String::new()
        } else {
            format!(" in tier {tier}")
        };
        rules.push(format!(
            "Points{place}: {}.",
            each.collect::<Vec<String>>().join("; ")
        ));
    }
    if reserve > 0.0 {
        let place = if depth == 1 { "" } else { " in the last tier" };
        rules.push(format!(
            "The sponsor counts as one more winner{place}, with {} points, and keeps its part.",
            points(reserve)
        ));
    }
    rules
}

fn is_equal_split(contract: &Contract) -> bool {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    reserve == 0.0 && weights.len() > 1 && tiers.iter().all(|&tier| tier == 1) && are_equal(weights)
}

fn rules(sheet: &Sheet<'_>, contract: &Contract, prize: Money<'_>) -> Result<Vec<String>, Error> {
    let mut rules = vec![format!("A prize of {}", prize.write(prize.whole()))];
    if is_equal_split(contract) {
        rules.push("Those who succeed share the prize equally.".into());
    } else if sheet.agents() <= MOST_BY_OUTCOME {
        rules.extend(by_outcome(sheet, contract, prize)?);
    } else {
        rules.extend(by_points(sheet, contract));
    }
    rules.push("Whoever fails gets nothing. If nobody succeeds, the prize is not paid.".into());
    Ok(rules)
}

/// Searches the prizes up to `most` for the one at which the equal split has the highest net value. Returns that prize and its value.
fn best_equal_split(value_at: impl Fn(f64) -> Option<f64>, most: f64) -> Option<(f64, f64)> {
    const STEPS: u32 = 10;
    const HALVINGS: usize = 10;
    let best_of = |prizes: &mut dyn Iterator<Item = f64>| {
        let valued = prizes.filter_map(|prize| Some((prize, value_at(prize)?)));
        valued.max_by(|a, b| a.1.total_cmp(&b.1))
    };
    let mut step = most / f64::from(STEPS);
    let mut best = best_of(&mut (1..=STEPS).map(|k| step * f64::from(k)))?;
    for _ in 0..HALVINGS {
        step /= 2.0;
        let neighbours = [best.0 - step, best.0 + step].into_iter();
        let better = best_of(&mut neighbours.filter(|&prize| prize <= most));
        best = better.filter(|better| better.1 > best.1).unwrap_or(best);
    }
    Some(best)
}

/// Says how much of the `best` value a plain equal split gets. The rules offer `prize`.
fn on_equal_split(sheet: &Sheet<'_>, best: f64, prize: f64) -> Option<String> {
    let (scenario, equal_split) = (sheet.scenario, Contract::equal_split(sheet.agents()));
    let value_at = |prize: f64| {
        let found = sheet.team.equilibria(prize, &equal_split, scenario.goal());
        Some(found.ok()?.equilibria[0].value).filter(|value| value.is_finite())
    };
    let (at_prize, value) = if sheet.is_priced() {
        let (own, value) = best_equal_split(value_at, scenario.budget.min(2.0 * prize))?;
        let own = short(rounded(own, 3));
        (
            format!("The best prize that we found for an equal split is about {own}. That"),
            value,
        )
    } else {
        ("With the same prize, it".into(), value_at(prize)?)
    };
    let part = match 100.0 * (1.0 - loss(value, best)) {
        100.0.. => "just as much as".into(),
        _ if value <= 0.0 => "less than".into(),
        99.9.. => "over 99.9% as much as".into(),
        percent => format!("{}% as much as", fixed(percent, 1)),
    };
    Some(format!(
        "An equal split among the winners is simpler to announce. {at_prize} would bring you {part} these rules do."
    ))
}

/// Adds the rules for the optimum `best`. If the budget has money to spare, the prize is the least that gets the same efforts.
pub fn show(sheet: &mut Sheet<'_>, best: &Optimum, has_spare_money: bool) -> Result<(), Error> {
    const TITLE: &str = "The rules to announce";
    let is_wanted = sheet.visible.shows(Layer::Optimum) && sheet.offer(Layer::Announcement, TITLE);
    if !is_wanted || sheet.agents() > MOST_NAMED || best.contract.as_luce().is_none() {
        return Ok(());
    }
    let budget = sheet.scenario.budget;
    let smaller = has_spare_money.then_some(best).and_then(|best| {
        let least = sheet.team.least_budget(&best.p).ok()?;
        Some((least, sheet.team.reach(least, &best.p).ok()?.contract?))
    });
    let mut sentences = Vec::new();
    if smaller.is_some() {
        sentences.push(format!("These rules get the same efforts, for the same average pay, as the best contract for your whole budget of {}. So you can use either.", short(budget)));
    }
    let (prize, contract) = smaller.unwrap_or((budget, best.contract.clone()));
    if sheet.agents() > 1 && !is_equal_split(&contract) {
        sentences.extend(on_equal_split(sheet, best.value, prize));
    }
    let mut block = Block::new(Layer::Announcement, TITLE, sentences.join(" "));
    block.quotation = rules(sheet, &contract, Money::new(prize, 4).at_most(budget))?;
    sheet.add_block(block);
    Ok(())
}
