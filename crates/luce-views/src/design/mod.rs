//! The Design view: the optimal contract, and what it gains.

mod favour;
mod gains;
pub mod hill;
mod prices;
pub mod prize;
pub mod share;

use luce::{Error, Optimum};
use luce_digits::{Money, short, significant};
use luce_document::{Layer, OptionsEdit, View};

use crate::mathematics;
use crate::motion::AxisEnd;
use crate::names::names;
use crate::report::{Block, Slot};
use crate::shared::adopt::adopt;
use crate::shared::ladder::{MOST_ROWS, SCALED, add_terms, how_to_read, ladder, what_is_kept};
use crate::shared::optimum::is_best;
use crate::shared::outcomes::by_outcome;
use crate::shared::unpaid::{as_piece_rate, unpaid_agents, without_trace};
use crate::sheet::Sheet;

/// With more agents, a table of what each outcome pays is too large to read.
const MOST_BY_OUTCOME: usize = 3;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let best = sheet.optimum()?;
    sheet.add_block_on_optimum(numbers(sheet, &best)?);
    if sheet.is_priced() {
        prize::show(sheet, &best)?;
    }
    if sheet.is_asked_for(Layer::Announcement) {
        crate::prize::announce(sheet, &best);
    }
    favour::show(sheet, &best);
    sheet.warn_of_fragile(&best);
    // The rules of the prize say the same in words, so this table shows only if a link or a lesson names it.
    let is_tabled = sheet.is_priced() && sheet.is_asked_for(Layer::Outcomes);
    if is_tabled && sheet.agents() <= MOST_BY_OUTCOME && best.contract.as_luce().is_some() {
        let block = Block::new(Layer::Outcomes, "What that contract pays", "");
        sheet.add_block_on_optimum(by_outcome(sheet, block, &best.contract)?);
    }
    let present = sheet.setup.equilibrium().ok();
    let comparison = gains::compare(sheet, &best, present.as_ref().map(|one| one.value));
    if !sheet.is_priced() {
        let is_hill_wanted = sheet.agents() == 2
            && match sheet.visible.lead {
                Some(lead) => lead == Layer::Hill,
                None => sheet.offer(Layer::Hill, "The value of each split"),
            };
        if is_hill_wanted {
            hill::show(sheet, &best, present.as_ref().map(|one| one.value));
        }
        if let Some(values) = share::values(sheet) {
            share::show(sheet, &best, values);
        }
        sheet.add_block(prize::invitation());
    }
    if best.contract.as_luce().is_some() {
        let title = if is_best(&best) {
            "The optimal contract"
        } else {
            "The best contract found"
        };
        let mut figure = ladder(sheet, title, &best.contract);
        figure.caption_for(
            &[Layer::ContractFound],
            format!("{} {comparison}", how_to_read(&best.contract)),
        );
        sheet.add_figure(Layer::Ladder, sheet.next_slot(), figure);
    }
    gains::show_efforts(sheet, &best, present.as_ref().map_or(&[], |one| &one.p));
    if let Some(present) = present.filter(|_| !sheet.is_priced()) {
        prices::show(sheet, &present.p);
    }
    if let Some((_, tiers, _)) = best
        .contract
        .as_luce()
        .filter(|(_, tiers, _)| depth(tiers) as usize > MOST_ROWS)
    {
        show_tiers(sheet, tiers);
    }
    sheet.warn_of_large_budget();
    mathematics::of_optimum(sheet, &best);
    Ok(())
}

fn depth(tiers: &[u32]) -> u32 {
    tiers.iter().copied().max().unwrap_or(1)
}

fn numbers(sheet: &Sheet<'_>, best: &Optimum) -> Result<Block, Error> {
    let title = if is_best(best) {
        "Optimal contract"
    } else {
        "Best contract found"
    };
    let grounds = sheet.grounds(best);
    let text = match best.contract.as_luce() {
        Some((weights, tiers, reserve)) => format!(
            "{}{}{} {grounds} {}",
            in_words(sheet, weights, tiers, reserve),
            on_unpaid(sheet, &best.p),
            on_twins(sheet, &best.p),
            if weights.len() > 1 { SCALED } else { "" }
        ),
        None => format!(
            "Pay nothing. With this budget, the search found no effort that is worth what you would pay for it. {grounds}"
        ),
    };
    let mut block = Block::new(Layer::ContractNumbers, title, text);
    if sheet.is_priced() {
        // It stands under another budget, the one that is enough.
        block.title += &format!(
            " for your budget of {}",
            significant(sheet.scenario.budget, 5)
        );
    }
    add_terms(&mut block, &best.contract);
    block.column("Effort p", 4, best.p.clone());
    if sheet.is_priced() && sheet.agents() > MOST_BY_OUTCOME {
        let shares = best.contract.shares(&vec![true; sheet.agents()])?;
        block
            .amounts(
                "Pay if all succeed",
                shares
                    .iter()
                    .map(|&share| without_trace(share) * sheet.scenario.budget),
            )
            .texts = Money::new(sheet.scenario.budget, 5).parts(&shares);
    }
    let budget = sheet.scenario.budget;
    let contract = as_piece_rate(sheet, budget, &best.p).unwrap_or_else(|| best.contract.clone());
    block.action("Use this contract", adopt(sheet, budget, contract, &best.p));
    if !sheet.visible.is_chosen {
        block.action(
            "Write rules to announce",
            OptionsEdit::View { view: View::Prize }.into(),
        );
    }
    Ok(block)
}

/// Returns a sentence that names the agents who are not paid, after a space, or nothing if all are paid.
fn on_unpaid(sheet: &Sheet<'_>, p: &[f64]) -> String {
    match &unpaid_agents(sheet, p)[..] {
        [] => String::new(),
        &[only] => format!(
            " {} is not worth paying, and makes no effort.",
            sheet.name(only)
        ),
        several => format!(
            " {} are not worth paying, and make no effort.",
            names(sheet.scenario, several)
        ),
    }
}

/// Returns a sentence on two identical agents who are treated differently, after a space, or else nothing.
fn on_twins(sheet: &Sheet<'_>, p: &[f64]) -> String {
    // Comparing all pairs of a crowd would be slow.
    const MOST_COMPARED: usize = 60;
    let (agents, goal) = (&sheet.scenario.agents, sheet.scenario.goal());
    let can_swap = |&(i, j): &(usize, usize)| {
        let mut swapped = p.to_vec();
        swapped.swap(i, j);
        (goal.value(&swapped) - goal.value(p)).abs() <= 1e-12 * goal.value(p).abs()
    };
    let pairs = (0..p.len().min(MOST_COMPARED)).flat_map(|j| (0..j).map(move |i| (i, j)));
    let unlike_twins =
        pairs.filter(|&(i, j)| (p[i] - p[j]).abs() > 1e-4 && agents[i].cost == agents[j].cost);
    unlike_twins.take(MOST_COMPARED).find(can_swap).map_or(String::new(), |(i, j)| {
        format!(
            " {} are identical, but this contract treats them differently, because unequal efforts bring you more. Swapping the two is just as good.",
            names(sheet.scenario, &[i, j])
        )
    })
}

fn show_tiers(sheet: &mut Sheet<'_>, tiers: &[u32]) {
    let top = sheet.limit(Layer::Tiers, AxisEnd::Top, depth(tiers).into());
    let mut figure = sheet.agent_chart("Each agent’s tier", "Tier (1 is paid first)", top);
    figure.y.whole = true;
    let heights: Vec<f64> = tiers.iter().map(|&tier| tier.into()).collect();
    sheet.bars(&mut figure, "Tier", &heights);
    figure.caption("An agent is paid only if everyone in the tiers before its own fails.");
    sheet.add_figure(Layer::Tiers, Slot::Below, figure);
}

fn in_words(sheet: &Sheet<'_>, weights: &[f64], tiers: &[u32], reserve: f64) -> String {
    let members = |tier: u32| {
        let agents: Vec<usize> = (0..tiers.len()).filter(|&i| tiers[i] == tier).collect();
        names(sheet.scenario, &agents)
    };
    let rule = match depth(tiers) {
        1 if weights.len() == 1 && reserve > 0.0 => {
            return format!(
                "Pay {} for success, and keep the rest.",
                short(sheet.scenario.budget / (1.0 + reserve))
            );
        }
        1 if weights.len() == 1 => "Pay the whole budget for success.".into(),
        1 if reserve > 0.0 => "Pay those who succeed in proportion to their weights.".into(),
        1 if are_equal(weights) => "Split the budget equally among those who succeed.".into(),
        1 => "Split the budget among those who succeed, in proportion to their weights.".into(),
        depth @ (2 | 3) => {
            let in_turn: Vec<String> = (1..=depth).map(members).collect();
            format!("Give priority to {}.", in_turn.join("; then "))
        }
        depth => format!(
            "Rank the agents in {depth} tiers, led by {}. The highest tier in which someone succeeds takes the budget.",
            members(1)
        ),
    };
    if reserve == 0.0 {
        return rule;
    }
    format!(
        "{rule} {}",
        what_is_kept(weights, tiers, reserve, sheet.scenario.budget)
    )
}

/// Whether computed weights are equal but for rounding.
fn are_equal(weights: &[f64]) -> bool {
    weights
        .iter()
        .all(|weight| (weight / weights[0] - 1.0).abs() < 1e-7)
}
