//! The best contract as the rules of a prize, in money, and how a plain equal split compares with it.

use luce::{Contract, Error, Optimum};
use luce_document::Layer;
use luce_document::results::{has_succeeded, loss};
use luce_plot::text::{listing, short, significant};

use crate::report::Block;
use crate::shared::rounded;
use crate::shared::unpaid::without_trace;
use crate::sheet::Sheet;

/// Up to this many agents, the rules give the amounts for each outcome. Up to `MOST_NAMED`, they give each agent's points.
const MOST_BY_OUTCOME: usize = 3;
const MOST_NAMED: usize = 30;

fn money(amount: f64) -> String {
    significant(amount, 4)
}

/// Returns a rule for each outcome. One rule covers all lone winners, if each gets the whole prize.
fn by_outcome(sheet: &Sheet<'_>, contract: &Contract, prize: f64) -> Result<Vec<String>, Error> {
    let (agents, table) = (0..sheet.agents(), contract.table(sheet.agents())?);
    let mut outcomes: Vec<usize> = (1..table.len()).collect();
    outcomes.sort_by_key(|outcome| outcome.count_ones());
    let mut rules = Vec::new();
    if agents.len() > 1 && agents.clone().all(|i| table[1 << i][i] == 1.0) {
        rules.push("A team that succeeds alone gets the whole prize.".into());
        outcomes.drain(..agents.len());
    }
    for outcome in outcomes {
        let winners = agents.clone().filter(|&i| has_succeeded(i, outcome));
        let names = listing(winners.clone().map(|i| sheet.name(i)).collect());
        let amounts = winners.map(|i| money(without_trace(table[outcome][i]) * prize));
        let amounts = listing(amounts.collect());
        let only = if outcome + 1 < table.len() {
            "only "
        } else {
            ""
        };
        rules.push(match outcome.count_ones() {
            1 => format!("If {only}{names} succeeds, it gets {amounts}."),
            _ => format!("If {only}{names} succeed, they get {amounts}."),
        });
    }
    Ok(rules)
}

/// Returns rules that give each agent points, which are its weight times 100.
fn by_points(sheet: &Sheet<'_>, contract: &Contract) -> Vec<String> {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let depth = tiers.iter().copied().max().unwrap_or(1);
    let points = |weight: f64| short(100.0 * without_trace(weight));
    let mut rules = vec![if depth == 1 {
        "The teams that succeed divide the prize in proportion to their points.".to_owned()
    } else {
        "The prize goes to the first group in which a team succeeds. That group’s successful teams divide it in proportion to their points.".to_owned()
    }];
    if weights.len() > MOST_NAMED {
        rules.push("Each team’s points are its weight in the attached table, and its group is its tier there.".into());
    }
    for tier in (1..=depth).filter(|_| weights.len() <= MOST_NAMED) {
        let members = (0..weights.len()).filter(|&i| tiers[i] == tier);
        let each = members.map(|i| format!("{} has {}", sheet.name(i), points(weights[i])));
        let lead = if depth == 1 {
            "Points".into()
        } else {
            format!("Points in group {tier}")
        };
        rules.push(format!("{lead}: {}.", listing(each.collect())));
    }
    if reserve > 0.0 {
        let place = if depth == 1 { "" } else { " in the last group" };
        let own = if weights.len() > MOST_NAMED {
            short(reserve)
        } else {
            points(reserve)
        };
        rules.push(format!("The sponsor counts as one more successful team{place}, with {own} points, and keeps its part."));
    }
    rules
}

fn is_equal_split(contract: &Contract) -> bool {
    let (weights, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let is_like_first = |i: usize| tiers[i] == 1 && (weights[i] / weights[0] - 1.0).abs() < 1e-7;
    reserve == 0.0 && weights.len() > 1 && (0..weights.len()).all(is_like_first)
}

fn rules(sheet: &Sheet<'_>, contract: &Contract, prize: f64) -> Result<Vec<String>, Error> {
    let mut rules = vec![format!("A prize of {}", money(prize))];
    if is_equal_split(contract) {
        rules.push("The teams that succeed share the prize equally.".into());
    } else if sheet.agents() <= MOST_BY_OUTCOME {
        rules.extend(by_outcome(sheet, contract, prize)?);
    } else {
        rules.extend(by_points(sheet, contract));
    }
    rules.push("A team that fails gets nothing.".into());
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
            format!("With a prize of about {own}, the best that we found for it"),
            value,
        )
    } else {
        ("With the same prize".into(), value_at(prize)?)
    };
    let part = match 100.0 * (1.0 - loss(value, best)) {
        100.0.. => "just as much as".into(),
        _ if value <= 0.0 => "less than".into(),
        99.9.. => "over 99.9% as much as".into(),
        percent => format!("{percent:.1}% as much as"),
    };
    Some(format!(
        "An equal split among the winners is simpler to announce. {at_prize}, it would bring you {part} these rules do."
    ))
}

/// Adds the rules for the optimum `best`. If the budget has money to spare, the prize is the least that gets the same efforts.
pub fn show(sheet: &mut Sheet<'_>, best: &Optimum, has_spare_money: bool) -> Result<(), Error> {
    const TITLE: &str = "The rules to announce";
    let is_wanted = sheet.visible.shows(Layer::Optimum) && sheet.offer(Layer::Announcement, TITLE);
    if !is_wanted || best.contract.as_luce().is_none() {
        return Ok(());
    }
    let budget = sheet.scenario.budget;
    let smaller = has_spare_money.then_some(best).and_then(|best| {
        let least = sheet.team.least_budget(&best.p).ok()?;
        Some((least, sheet.team.reach(least, &best.p).ok()?.contract?))
    });
    let (prize, contract) = smaller.unwrap_or((budget, best.contract.clone()));
    let mut block = Block::new(Layer::Announcement, TITLE, "");
    block.quotation = rules(sheet, &contract, prize)?;
    if sheet.agents() > 1 && !is_equal_split(&contract) {
        block.text = on_equal_split(sheet, best.value, prize).unwrap_or_default();
    }
    sheet.add_block(block);
    Ok(())
}
