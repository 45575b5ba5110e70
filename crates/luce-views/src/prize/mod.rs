//! "Your own prize": rules that a sponsor could publish, and what they gain, without the words of the trade.

mod doubt;
mod offer;
mod wording;

use luce::{Error, Optimum};
use luce_digits::{Money, percent, rounded, share};
use luce_document::results::loss;
use luce_document::sponsor::{Guesses, Wish, unit_of_value};
use luce_document::{Layer, OptionsEdit};

use crate::report::Block;
use crate::sheet::Sheet;
use offer::{Offer, unit_of};

/// The rules name every team, so they are written only for this many.
pub const MOST_TEAMS: usize = 200;

/// A sponsor must be able to defend the rules in public, so the equal split leads unless it loses more than this.
const WORTH_FAIRNESS: f64 = 0.03;

/// Rules that gain less than this over the equal split are not offered.
const NEGLIGIBLE: f64 = 0.001;

/// The search for the equal split's prize goes up to this many times the other rules' prize.
const WIDEST_SEARCH: f64 = 3.0;

/// Writes an amount to three digits.
fn money(sheet: &Sheet<'_>, amount: f64) -> String {
    let amount = rounded(amount, 3);
    Money::new(amount.abs(), 3)
        .in_currency(sheet.currency())
        .write(amount)
}

fn rules_block(sheet: &Sheet<'_>, offer: &Offer, title: &str) -> Block {
    let mut block = Block::new(Layer::Announcement, title, "");
    block.quotation = wording::rules(sheet, offer);
    block
}

/// Adds the rules of the optimum `best` to the Design view, for a lesson or a link that names them.
pub fn announce(sheet: &mut Sheet<'_>, best: &Optimum) {
    if let Some(offer) = offer::tailored(sheet, best).filter(|_| sheet.agents() <= MOST_TEAMS) {
        sheet.add_block_on_optimum(rules_block(sheet, &offer, "The rules to announce"));
    }
}

/// Says what the sponsor can expect to get and to pay.
fn prospects(sheet: &Sheet<'_>, offer: &Offer) -> Result<String, Error> {
    let paid: f64 = sheet
        .team
        .accounts(offer.prize, &offer.contract, &offer.p)?
        .pay
        .iter()
        .sum();
    let solved = share(1.0 - offer.p.iter().map(|p| 1.0 - p).product::<f64>());
    let chance =
        format!("If your guesses are right, the chance that the problem is solved is {solved}.");
    if !sheet.is_priced() {
        return Ok(format!(
            "{chance} You pay about {} on average. The prize is as large as you can pay, in a round amount, because in the explorer you put no price on paying.",
            money(sheet, paid)
        ));
    }
    // The three amounts are rounded alike, so that they add up.
    let gain = offer.value * unit_of_value(sheet.scenario);
    let unit = unit_of(paid.max(gain.abs()).max(f64::MIN_POSITIVE), 3);
    let [paid, gain] = [paid, gain].map(|amount| (amount / unit).round() * unit);
    let scale = Money::new(paid.max(gain.abs()), 3).in_currency(sheet.currency());
    let [worth, paid, size] = [paid + gain, paid, gain.abs()].map(|amount| scale.write(amount));
    let result = if gain < 0.0 { "lose" } else { "gain" };
    Ok(format!(
        "{chance} On average you get about {worth} worth of solutions and pay {paid}, so you {result} {size}."
    ))
}

/// Says why the prize is as large as it is.
fn on_size(sheet: &Sheet<'_>, offer: &Offer) -> Option<String> {
    let budget = sheet.scenario.budget;
    let larger = Offer::new(sheet.scenario, 1.1 * offer.prize, offer.contract.clone())
        .filter(|_| sheet.is_priced())?;
    let most = Money::new(budget, 3).in_currency(sheet.currency());
    match (larger.value > offer.value, offer.prize < 0.9 * budget) {
        (false, true) => Some(format!(
            "You need not offer all of your {}, because a larger prize would cost you more than it brings.",
            most.write(most.whole())
        )),
        (true, false) => {
            Some("You would gain more with a larger prize, if you could pay it.".into())
        }
        _ => None,
    }
}

/// Whether a team gets more than another when all succeed, although it needs a larger reward and is worth no more.
fn favours_the_weaker(sheet: &Sheet<'_>, offer: &Offer) -> bool {
    let Guesses {
        wish,
        rewards,
        worths,
    } = Guesses::of(sheet.scenario);
    let shares = offer
        .contract
        .shares(&vec![true; rewards.len()])
        .unwrap_or_default();
    let is_favoured = |i: usize, j: usize| {
        rewards[i] > rewards[j] && worths[i] <= worths[j] && shares[i] > 1.05 * shares[j]
    };
    wish == Wish::Every && (0..shares.len()).any(|i| (0..shares.len()).any(|j| is_favoured(i, j)))
}

/// Says why some teams are left out, and warns of a team that the guesses make sure to succeed.
fn on_teams(sheet: &Sheet<'_>, offer: &Offer) -> Vec<String> {
    let (teams, invited) = (0..sheet.agents(), offer.invited());
    let left_out: Vec<usize> = teams.clone().filter(|i| !invited.contains(i)).collect();
    let sure: Vec<usize> = teams.filter(|&i| offer.p[i] > 0.999).collect();
    let mut notes = Vec::new();
    if !left_out.is_empty() {
        let names = wording::named(sheet, &left_out);
        notes.push(format!(
            "These rules leave out {names}, because the money brings you more elsewhere."
        ));
        if let [only] = invited[..] {
            notes.push(format!("That amounts to hiring {}.", sheet.name(only)));
        }
    }
    if favours_the_weaker(sheet, offer) {
        notes.push("A team that needs a larger reward gets a larger share here. When every solution counts, its extra effort can be the cheapest for you.".into());
    }
    if !sure.is_empty() {
        let names = wording::named(sheet, &sure);
        notes.push(format!(
            "The rules count on {names} to succeed for certain. We assume that a large enough reward buys \
             certainty, so ask yourself whether it would."
        ));
    }
    notes
}

/// Offers the `other` rules in place of those that are `shown`.
fn alternative(sheet: &Sheet<'_>, shown: &Offer, other: &Offer) -> Block {
    let on = !other.is_equal_split();
    let gap = if sheet.is_priced() {
        money(
            sheet,
            (other.value - shown.value).abs() * unit_of_value(sheet.scenario),
        )
    } else {
        percent(((other.value - shown.value) / shown.value).abs())
    };
    let text = if on {
        format!(
            "Rules that treat the teams differently would gain you about {gap} more, but they may be harder to defend."
        )
    } else {
        format!(
            "These rules treat the teams differently. An equal split may be easier to defend, but it would gain you about {gap} less."
        )
    };
    let mut block = Block::new(Layer::EqualSplit, "", text);
    let label = if on {
        "Show those rules"
    } else {
        "Show the equal split"
    };
    block.action(label, OptionsEdit::Tailored { on }.into());
    block
}

fn on_doubt(sheet: &Sheet<'_>, offer: &Offer) -> String {
    let Some(doubt) = doubt::weigh(sheet.scenario, offer, sheet.request.progress) else {
        return "We could not work out how these rules would fare.".into();
    };
    let mut text = format!(
        "We tried {} cases in which each team needs {} times the reward that you guessed, or only two thirds of it.",
        doubt.cases,
        doubt::FACTOR
    );
    if sheet.is_priced() {
        let [low, high] = doubt
            .range
            .map(|value| money(sheet, value * unit_of_value(sheet.scenario)));
        text += &format!(" Your gain ran from {low} to {high}.");
    }
    text + &match 1.0 - doubt.least_part {
        1.0.. => " In the worst case, you would have done better to offer no prize.".into(),
        ..0.005 => " Knowing the truth would have got you less than 1% more.".into(),
        lost => format!(
            " Your rules fell at most {}% short of the best rules that we found for the same case.",
            (100.0 * lost).ceil()
        ),
    }
}

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let say = |sheet: &mut Sheet<'_>, block: Block| sheet.frame.report.blocks.push(block);
    if sheet.agents() > MOST_TEAMS {
        let text = format!(
            "Rules can be written for at most {MOST_TEAMS} teams. The explorer takes more."
        );
        say(sheet, Block::note(text));
        return Ok(());
    }
    let (budget, goal) = (sheet.scenario.budget, sheet.scenario.goal());
    let best = sheet.team.optimize_without_bound(budget, goal)?;
    let tailored = offer::tailored(sheet, &best);
    let most = tailored
        .as_ref()
        .map_or(budget, |offer| budget.min(WIDEST_SEARCH * offer.prize));
    let (shown, other) = match (offer::equal_split(sheet, most), tailored) {
        (Some(equal), Some(tailored))
            if !tailored.is_equal_split() && loss(equal.value, tailored.value) > NEGLIGIBLE =>
        {
            let is_worth_it = loss(equal.value, tailored.value) > WORTH_FAIRNESS;
            if sheet.options.tailored.unwrap_or(is_worth_it) {
                (Some(tailored), Some(equal))
            } else {
                (Some(equal), Some(tailored))
            }
        }
        (equal, tailored) => (equal.or(tailored), None),
    };
    let is_worthless = |offer: &Offer| sheet.is_priced() && offer.value <= 0.0 && other.is_none();
    let Some(offer) = shown.filter(|offer| !is_worthless(offer)) else {
        say(
            sheet,
            Block::note(
                "With these guesses, we found no prize that brings you more than it costs.",
            ),
        );
        return Ok(());
    };

    let rules = rules_block(sheet, &offer, "Your rules");
    sheet.frame.report.spoken = rules.quotation.clone();
    say(sheet, rules);
    let notes = on_teams(sheet, &offer);
    if !notes.is_empty() {
        say(sheet, Block::note(notes.join(" ")));
    }
    let sentences = [Some(prospects(sheet, &offer)?), on_size(sheet, &offer)];
    let text = sentences
        .into_iter()
        .flatten()
        .collect::<Vec<String>>()
        .join(" ");
    say(
        sheet,
        Block::new(Layer::Numbers, "What you can expect", text),
    );
    if let Some(other) = other {
        say(sheet, alternative(sheet, &offer, &other));
    }
    // Each case needs a search of its own, so with many teams they wait for a later stage.
    sheet.frame.report.more = sheet.request.stage == 0 && sheet.agents() > 3;
    let text = if sheet.frame.report.more {
        "Working it out…".into()
    } else {
        on_doubt(sheet, &offer)
    };
    say(
        sheet,
        Block::new(Layer::Notes, "If your guesses are off", text),
    );
    if Wish::of(sheet.scenario) == Wish::Other {
        say(
            sheet,
            Block::note("These rules are for the goal that you set in the explorer."),
        );
    }
    let assumptions = "All of this assumes that the teams work alone, that one team’s luck says nothing about another’s, and that you can check who has solved the problem.";
    say(sheet, Block::new(Layer::Notes, "", assumptions));
    Ok(())
}
