//! What is paid in each outcome, or for each number of successes.

use luce::{Contract, Error, MAX_TABLE_AGENTS};

use crate::text::listing;

/// Up to this many agents, each outcome has a column.
const MOST_LISTED: usize = 3;

/// Neighbouring numbers of successes are pooled to leave at most this many columns.
const MOST_COLUMNS: usize = 24;

/// Numbers of successes with a smaller chance are dropped as the count is built up.
const NEGLIGIBLE: f64 = 1e-18;

/// Some outcomes, and the mean shares of the budget that are paid in them.
pub struct Column {
    pub name: String,
    pub chance: f64,
    pub anyone: bool,
    /// For each agent, or for all as one: its mean share for success, and for failure.
    pub paid: Vec<[f64; 2]>,
}

/// The chance of a number of successes, and each payee's shares times that chance.
type Tally = (f64, Vec<[f64; 2]>);

fn outcomes<'a>(table: &'a [Vec<f64>], p: &'a [f64]) -> impl Iterator<Item = Tally> + 'a {
    table.iter().enumerate().map(|(outcome, row)| {
        let won = |i: usize| outcome >> i & 1 == 1;
        let chance: f64 = (0..p.len())
            .map(|i| if won(i) { p[i] } else { 1.0 - p[i] })
            .product();
        (
            chance,
            (0..p.len())
                .map(|i| {
                    if won(i) {
                        [chance * row[i], 0.0]
                    } else {
                        [0.0, chance * row[i]]
                    }
                })
                .collect(),
        )
    })
}

fn add(total: &mut Tally, (chance, paid): &Tally) {
    total.0 += chance;
    let payees = total.1.len();
    for (i, shares) in paid.iter().enumerate() {
        (0..2).for_each(|k| total.1[i % payees][k] += shares[k]);
    }
}

fn column(name: String, anyone: bool, (chance, paid): Tally) -> Column {
    Column {
        name,
        chance,
        anyone,
        paid: paid
            .into_iter()
            .map(|shares| shares.map(|share| share / chance))
            .collect(),
    }
}

/// A crowd's tallies, from the first number of successes that matters, which is returned too.
fn counted(contract: &Contract, p: &[f64]) -> Result<(usize, Vec<Tally>), Error> {
    let rate = |i: usize| {
        if let Contract::PieceRate { shares } = contract {
            shares[i]
        } else {
            0.0
        }
    };
    // The chance of each count, and the piece rates paid with it times that chance.
    let (mut first, mut counts) = (0, vec![[1.0, 0.0]]);
    for (i, &p) in p.iter().enumerate() {
        counts.push([0.0; 2]);
        for k in (0..counts.len()).rev() {
            let (same, fewer) = (counts[k], k.checked_sub(1).map_or([0.0; 2], |k| counts[k]));
            counts[k] = [
                (1.0 - p) * same[0] + p * fewer[0],
                (1.0 - p) * same[1] + p * (fewer[1] + rate(i) * fewer[0]),
            ];
        }
        counts.pop_if(|last| last[0] < NEGLIGIBLE);
        if counts[0][0] < NEGLIGIBLE {
            counts.remove(0);
            first += 1;
        }
    }
    let tally = |(count, [chance, rates]): (usize, [f64; 2])| {
        let paid = match contract {
            Contract::Luce { .. } => chance * f64::from(count > 0),
            Contract::PieceRate { .. } => rates,
            Contract::BonusPool { shares } => {
                chance * f64::from(count == p.len()) * shares.iter().sum::<f64>()
            }
            _ => return Err(Error::invalid("contract", "cannot be summed for a crowd")),
        };
        Ok((chance, vec![[paid, 0.0]]))
    };
    Ok((
        first,
        (first..).zip(counts).map(tally).collect::<Result<_, _>>()?,
    ))
}

/// The columns with any chance, ending with the one in which nobody succeeds. Past `few` agents, all are one payee.
pub fn columns(contract: &Contract, p: &[f64], few: usize) -> Result<Vec<Column>, Error> {
    let agents = p.len();
    let mut all = Vec::new();
    if agents <= MOST_LISTED {
        let tallies: Vec<Tally> = outcomes(&contract.table(agents)?, p).collect();
        for &outcome in [&[1, 0][..], &[1, 3, 2, 0], &[1, 3, 2, 6, 4, 5, 7, 0]][agents - 1] {
            let winners: Vec<String> = (0..agents)
                .filter(|i| outcome >> i & 1 == 1)
                .map(|i| (i + 1).to_string())
                .collect();
            let name = match (winners.len(), agents) {
                (0, 1) => "Failure".into(),
                (1, 1) => "Success".into(),
                (0, _) => "Nobody".into(),
                (1, _) => format!("Only {}", winners[0]),
                (2, 2) => "Both".into(),
                (3, 3) => "All".into(),
                _ => listing(winners),
            };
            all.push(column(name, outcome > 0, tallies[outcome].clone()));
        }
    } else {
        let empty: Tally = (0.0, vec![[0.0; 2]; if agents <= few { agents } else { 1 }]);
        let (first, tallies) = if agents <= few
            || matches!(contract, Contract::Table { .. }) && agents <= MAX_TABLE_AGENTS
        {
            let mut tallies = vec![empty.clone(); agents + 1];
            for (outcome, tally) in outcomes(&contract.table(agents)?, p).enumerate() {
                add(&mut tallies[outcome.count_ones() as usize], &tally);
            }
            (0, tallies)
        } else {
            counted(contract, p)?
        };
        let (none, some) = tallies.split_at(usize::from(first == 0));
        let stride = some
            .iter()
            .filter(|tally| tally.0 > 1e-4)
            .count()
            .div_ceil(MOST_COLUMNS)
            .max(1);
        for (from, run) in (first.max(1)..).step_by(stride).zip(some.chunks(stride)) {
            let mut total = empty.clone();
            run.iter().for_each(|tally| add(&mut total, tally));
            all.push(column(
                if run.len() == 1 {
                    from.to_string()
                } else {
                    format!("{from}–{}", from + run.len() - 1)
                },
                true,
                total,
            ));
        }
        all.extend(
            none.iter()
                .map(|tally| column("None".into(), false, tally.clone())),
        );
    }
    all.retain(|column| column.chance > 0.0);
    Ok(all)
}

#[cfg(test)]
mod tests {
    use luce::{StandardCost, Team};

    use super::*;

    #[test]
    fn the_areas_add_up_to_the_expected_pay() {
        for agents in [1, 2, 3, 5, 10, 300] {
            let p: Vec<f64> = (0..agents).map(|i| 0.95 - 0.1 * (i % 7) as f64).collect();
            let shares: Vec<f64> = (0..agents)
                .map(|i| (1 + i % 2) as f64 / (2 * agents) as f64)
                .collect();
            let mut contracts = vec![
                Contract::equal_split(agents),
                Contract::PieceRate {
                    shares: shares.clone(),
                },
                Contract::BonusPool {
                    shares: shares.clone(),
                },
            ];
            contracts.extend((agents <= 10).then(|| Contract::Table {
                shares: vec![shares; 1 << agents],
            }));
            for contract in contracts {
                let costs = vec![StandardCost::quadratic(2.0); agents];
                let pay: f64 = Team::new(&costs)
                    .unwrap()
                    .accounts(1.0, &contract, &p)
                    .unwrap()
                    .pay
                    .iter()
                    .sum();
                let all = columns(&contract, &p, 8).unwrap();
                let area: f64 = all
                    .iter()
                    .map(|one| one.chance * one.paid.iter().flatten().sum::<f64>())
                    .sum();
                assert!(
                    (area - pay).abs() < 1e-12
                        && (all.iter().map(|one| one.chance).sum::<f64>() - 1.0).abs() < 1e-12
                );
            }
        }
    }
}
