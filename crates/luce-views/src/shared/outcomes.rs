//! What a contract pays each agent, by who succeeds.

use luce::{Contract, Error};
use luce_digits::Money;
use luce_plot::text::listing;

use super::unpaid::without_trace;
use crate::report::Block;
use crate::sheet::Sheet;

/// Fills `block` with a row for each outcome of a few agents.
pub fn by_outcome(
    sheet: &Sheet<'_>,
    mut block: Block,
    contract: &Contract,
) -> Result<Block, Error> {
    let agents = sheet.agents();
    let table = contract.table(agents)?;
    block.corner = "Who succeeds".into();
    for outcome in 0..table.len() {
        let winners: Vec<usize> = (0..agents).filter(|i| outcome >> i & 1 == 1).collect();
        block.rows.push(match winners.len() {
            0 => "Nobody".into(),
            1 if agents <= 2 => sheet.name(winners[0]),
            1 => format!("Only {}", winners[0] + 1),
            2 if agents == 2 => "Both".into(),
            count if count == agents => "Everyone".into(),
            _ => listing(winners.iter().map(|i| (i + 1).to_string()).collect()),
        });
    }
    let shown: Vec<Vec<String>> = table
        .iter()
        .map(|row| Money::new(sheet.scenario.budget, 5).parts(row))
        .collect();
    for agent in 0..agents {
        let title = if agents == 2 {
            format!("To {}", sheet.name(agent))
        } else {
            format!("To {}", agent + 1)
        };
        block
            .amounts(
                &title,
                table
                    .iter()
                    .map(|row| without_trace(row[agent]) * sheet.scenario.budget),
            )
            .texts = shown.iter().map(|row| row[agent].clone()).collect();
    }
    Ok(block)
}
