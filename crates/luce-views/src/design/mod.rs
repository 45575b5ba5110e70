//! The Design view: the optimal contract, and what it gains.

mod gains;
pub mod share;

use luce::{Contract, Error, Optimum};
use luce_document::Layer;

use crate::names::names;
use crate::report::{Block, Slot};
use crate::shared::adopt::adopt;
use crate::shared::ladder::{MOST_ROWS, SCALED, how_to_read, ladder};
use crate::sheet::Sheet;

pub fn show(sheet: &mut Sheet<'_>) -> Result<(), Error> {
    let best = sheet.optimum()?;
    let Contract::Luce { weights, tiers } = &best.contract else {
        return Ok(());
    };
    sheet.add_block_on_optimum(numbers(sheet, &best, weights, tiers));
    sheet.warn_of_fragile(&best);
    let present = sheet.setup.equilibrium().ok();
    let comparison = gains::compare(sheet, &best, present.as_ref().map(|one| one.value));

    let mut slot = Slot::Main;
    if let Some(values) = share::values(sheet) {
        share::show(sheet, &best, values);
        slot = Slot::Below;
    }
    let title = if best.proved {
        "The optimal contract"
    } else {
        "The best contract found"
    };
    let mut figure = ladder(sheet, title, weights, tiers);
    figure.caption_for(
        &[Layer::ContractFound],
        format!("{} {comparison}", how_to_read(tiers)),
    );
    sheet.add_figure(Layer::Ladder, slot, figure);
    if depth(tiers) as usize > MOST_ROWS {
        show_tiers(sheet, tiers);
    }
    gains::show_efforts(sheet, &best, present.as_ref().map_or(&[], |one| &one.p));
    sheet.warn_of_large_budget();
    Ok(())
}

fn depth(tiers: &[u32]) -> u32 {
    tiers.iter().copied().max().unwrap_or(1)
}

fn numbers(sheet: &Sheet<'_>, best: &Optimum, weights: &[f64], tiers: &[u32]) -> Block {
    let title = if best.proved {
        "Optimal contract"
    } else {
        "Best contract found"
    };
    let text = format!(
        "{} {} {SCALED}",
        in_words(sheet, weights, tiers),
        sheet.grounds(best)
    );
    let mut block = Block::new(Layer::ContractNumbers, title, text);
    block.column("Tier", 0, tiers.iter().map(|&tier| tier.into()));
    block.amounts("Scaled weight", weights.to_vec());
    block.column("Effort p", 4, best.p.clone());
    block.action(
        "Use this contract",
        adopt(sheet, sheet.scenario.budget, best.contract.clone(), &best.p),
    );
    block
}

fn show_tiers(sheet: &mut Sheet<'_>, tiers: &[u32]) {
    let top = sheet.limit(depth(tiers).into());
    let mut figure = sheet.agent_chart("Each agent’s tier", "Tier; 1 comes first", top);
    figure.y.whole = true;
    let heights: Vec<f64> = tiers.iter().map(|&tier| tier.into()).collect();
    sheet.bars(&mut figure, "Tier", &heights);
    figure.caption("A tier is paid only when everyone in the tiers before it fails.");
    sheet.add_figure(Layer::Tiers, Slot::Below, figure);
}

fn in_words(sheet: &Sheet<'_>, weights: &[f64], tiers: &[u32]) -> String {
    let members = |tier: u32| {
        let agents: Vec<usize> = (0..tiers.len()).filter(|&i| tiers[i] == tier).collect();
        names(sheet.scenario, &agents)
    };
    let is_equal = weights
        .iter()
        .all(|weight| (weight / weights[0] - 1.0).abs() < 1e-7);
    match depth(tiers) {
        1 if weights.len() == 1 => "Pay the whole budget for success.".into(),
        1 if is_equal => "Split the budget equally among those who succeed.".into(),
        1 => "Split the budget among those who succeed, in proportion to their weights.".into(),
        depth @ (2 | 3) => {
            let in_turn: Vec<String> = (1..=depth).map(members).collect();
            format!("Give priority to {}.", in_turn.join("; then "))
        }
        depth => format!(
            "Rank the agents in {depth} tiers, led by {}. The first tier with a success takes all.",
            members(1)
        ),
    }
}
