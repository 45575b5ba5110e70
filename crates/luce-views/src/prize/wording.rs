//! An offer as rules that a sponsor could publish.

use luce::Contract;
use luce_digits::{Money, short};
use luce_document::results::has_succeeded;
use luce_plot::text::listing;

use super::offer::Offer;
use crate::sheet::Sheet;

pub fn named(sheet: &Sheet<'_>, teams: &[usize]) -> String {
    listing(teams.iter().map(|&i| sheet.name(i)).collect())
}

fn counted(points: f64) -> String {
    let plural = if points == 1.0 { "" } else { "s" };
    format!("{} point{plural}", short(points))
}

/// Returns a rule for each outcome of the `invited` teams. One rule covers all lone successes, if each gets the whole prize.
fn by_outcome(
    sheet: &Sheet<'_>,
    table: &[Vec<f64>],
    invited: &[usize],
    prize: Money<'_>,
) -> Vec<String> {
    let winners = |outcome: usize| -> Vec<usize> {
        (0..sheet.agents())
            .filter(|&i| has_succeeded(i, outcome))
            .collect()
    };
    let mut outcomes: Vec<usize> = (1..table.len()).collect();
    outcomes.retain(|&outcome| winners(outcome).iter().all(|i| invited.contains(i)));
    outcomes.sort_unstable_by_key(|&outcome| (outcome.count_ones(), outcome));
    let mut rules = Vec::new();
    if invited.len() > 1 && invited.iter().all(|&i| table[1 << i][i] == 1.0) {
        rules.push("If only one team solves the problem, it gets the whole prize.".into());
        outcomes.drain(..invited.len());
    }
    for outcome in outcomes {
        let (teams, amounts) = (winners(outcome), prize.parts(&table[outcome]));
        let condition = match teams.len() {
            1 if invited.len() == 1 => format!("{} solves", named(sheet, &teams)),
            1 => format!("only {} solves", named(sheet, &teams)),
            2 if invited.len() == 2 => "both solve".into(),
            2 => format!("only {} solve", named(sheet, &teams)),
            _ => "all three solve".into(),
        };
        let gets = |&i: &usize| {
            let who = if teams.len() == 1 {
                "it".into()
            } else {
                sheet.name(i)
            };
            let has_pay = table[outcome][i] > 0.0;
            format!(
                "{who} gets {}",
                if has_pay { &amounts[i] } else { "nothing" }
            )
        };
        rules.push(format!(
            "If {condition} the problem, {}.",
            listing(teams.iter().map(gets).collect())
        ));
    }
    rules
}

/// Returns rules that rank the `invited` teams, or give them points, or both.
fn by_rank(sheet: &Sheet<'_>, contract: &Contract, invited: &[usize]) -> Vec<String> {
    let (points, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let mut order = invited.to_vec();
    order.sort_unstable_by_key(|&i| (tiers[i], i));
    let ranks: Vec<&[usize]> = order.chunk_by(|&a, &b| tiers[a] == tiers[b]).collect();
    let last_tier = tiers.iter().max();
    let keeps_part = reserve > 0.0 && order.last().map(|&i| &tiers[i]) == last_tier;
    let needs_points = |rank: &[usize]| {
        rank.iter().any(|&i| points[i] != points[rank[0]])
            || keeps_part && Some(&tiers[rank[0]]) == last_tier
    };
    let members = |rank: &[usize]| {
        let with_points = |&i: &usize| format!("{} ({})", sheet.name(i), counted(points[i]));
        if needs_points(rank) {
            listing(rank.iter().map(with_points).collect())
        } else {
            named(sheet, rank)
        }
    };
    let mut rules = match ranks[..] {
        [&[only]] if !keeps_part => return vec![format!("If {} solves the problem, it gets the prize.", sheet.name(only))],
        [all] if !needs_points(all) => return vec!["The teams that solve the problem share the prize equally.".into()],
        [all] => vec![format!("The teams that solve the problem share the prize in proportion to their points: {}.", members(all))],
        _ if ranks.len() == order.len() => vec!["The prize goes to the first team on this list that solves the problem:".into()],
        _ => vec![
            "The prize goes to the first group below in which some team solves the problem. If several teams in that group do, \
             they share it in proportion to their points, or equally if they have none."
                .into(),
        ],
    };
    if ranks.len() > 1 {
        rules.extend(
            (1..)
                .zip(&ranks)
                .map(|(place, rank)| format!("{place}. {}", members(rank))),
        );
    }
    if keeps_part {
        let place = if ranks.len() == 1 {
            ""
        } else {
            " in the last group"
        };
        rules.push(format!(
            "The sponsor counts as one more successful team{place}, with {}, and keeps that share.",
            counted(reserve)
        ));
    }
    rules
}

/// Returns the rules, line by line. The first line is their title.
pub fn rules(sheet: &Sheet<'_>, offer: &Offer) -> Vec<String> {
    let prize = Money::new(offer.prize, 3).in_currency(sheet.currency());
    let invited = offer.invited();
    let mut rules = vec![
        format!("A prize of {}", prize.write(prize.whole())),
        format!("The prize is open to {}.", named(sheet, &invited)),
    ];
    rules.extend(match &offer.contract {
        Contract::Table { shares } => by_outcome(sheet, shares, &invited, prize),
        luce => by_rank(sheet, luce, &invited),
    });
    rules.push(
        "A team that does not solve the problem gets nothing. If no team does, nothing is paid."
            .into(),
    );
    rules
}
