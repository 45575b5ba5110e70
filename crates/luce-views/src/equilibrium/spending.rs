//! What is paid in each outcome, or for each number of successes.

use luce::{Contract, Error};
use luce_document::results::has_succeeded;
use luce_plot::text::listing;

/// Up to this many agents, each outcome has a column.
pub const MOST_LISTED: usize = 3;

/// Neighbouring numbers of successes are pooled to leave at most this many columns.
const MOST_COLUMNS: usize = 24;

/// Numbers of successes with a smaller chance are dropped as the count is built up.
const NEGLIGIBLE: f64 = 1e-18;

/// Shares of the budget, each times the chance of the outcome in which it is paid.
#[derive(Clone, Copy, Default)]
pub struct Paid {
    pub for_success: f64,
    pub for_failure: f64,
}

/// Some outcomes, and what is paid in them.
#[derive(Clone, Default)]
pub struct Column {
    pub name: String,
    pub chance: f64,
    pub anyone_succeeds: bool,
    /// What each agent is paid. A crowd has one entry for all its agents.
    pub paid: Vec<Paid>,
}

impl Column {
    fn empty(payees: usize) -> Self {
        let paid = vec![Paid::default(); payees];
        Self {
            paid,
            ..Self::default()
        }
    }

    /// Takes in other outcomes. If there is one payee here, it gets what all get there.
    fn add(&mut self, other: &Self) {
        self.chance += other.chance;
        self.anyone_succeeds |= other.anyone_succeeds;
        let payees = self.paid.len();
        for (i, paid) in other.paid.iter().enumerate() {
            self.paid[i % payees].for_success += paid.for_success;
            self.paid[i % payees].for_failure += paid.for_failure;
        }
    }
}

/// Returns the probability of an outcome at the efforts `p`.
pub fn chance_of(outcome: usize, p: &[f64]) -> f64 {
    let chance = |(agent, &p): (usize, &f64)| {
        if has_succeeded(agent, outcome) {
            p
        } else {
            1.0 - p
        }
    };
    p.iter().enumerate().map(chance).product()
}

fn outcome_column(outcome: usize, shares: &[f64], p: &[f64]) -> Column {
    let mut column = Column::empty(p.len());
    column.anyone_succeeds = outcome > 0;
    column.chance = chance_of(outcome, p);
    for (i, paid) in column.paid.iter_mut().enumerate() {
        let purpose = if has_succeeded(i, outcome) {
            &mut paid.for_success
        } else {
            &mut paid.for_failure
        };
        *purpose = column.chance * shares[i];
    }
    column
}

fn outcome_name(outcome: usize, agents: usize) -> String {
    let winners = (0..agents).filter(|&i| has_succeeded(i, outcome));
    let winners: Vec<String> = winners.map(|i| (i + 1).to_string()).collect();
    match (winners.len(), agents) {
        (0, 1) => "Failure".into(),
        (1, 1) => "Success".into(),
        (0, _) => "Nobody".into(),
        (1, _) => format!("Only {}", winners[0]),
        (2, 2) => "Both".into(),
        (3, 3) => "All".into(),
        _ => listing(winners),
    }
}

fn by_outcome(contract: &Contract, p: &[f64]) -> Result<Vec<Column>, Error> {
    // Neighbours share winners where they can.
    let order: &[usize] = match p.len() {
        1 => &[1, 0],
        2 => &[1, 3, 2, 0],
        _ => &[1, 3, 2, 6, 4, 5, 7, 0],
    };
    let table = contract.table(p.len())?;
    let column = |&outcome: &usize| Column {
        name: outcome_name(outcome, p.len()),
        ..outcome_column(outcome, &table[outcome], p)
    };
    Ok(order.iter().map(column).collect())
}

/// A column for each number of successes, from `first` up.
struct Counts {
    first: usize,
    columns: Vec<Column>,
}

fn counts_from_table(contract: &Contract, p: &[f64], payees: usize) -> Result<Counts, Error> {
    let mut columns = vec![Column::empty(payees); p.len() + 1];
    for (outcome, shares) in contract.table(p.len())?.iter().enumerate() {
        columns[outcome.count_ones() as usize].add(&outcome_column(outcome, shares, p));
    }
    Ok(Counts { first: 0, columns })
}

/// The chance of a number of successes, and the piece rates paid with it times that chance.
#[derive(Clone, Copy, Default)]
struct Tally {
    chance: f64,
    piece_rates: f64,
}

/// Builds the counts up one agent at a time, for all as one payee.
fn counts_of_crowd(contract: &Contract, p: &[f64]) -> Result<Counts, Error> {
    let mut first = 0;
    let mut tallies = vec![Tally {
        chance: 1.0,
        piece_rates: 0.0,
    }];
    for (i, &p) in p.iter().enumerate() {
        let rate = match contract {
            Contract::PieceRate { shares } => shares[i],
            _ => 0.0,
        };
        tallies.push(Tally::default());
        let mut one_fewer = Tally::default();
        for tally in &mut tallies {
            let same = *tally;
            tally.chance = (1.0 - p) * same.chance + p * one_fewer.chance;
            tally.piece_rates = (1.0 - p) * same.piece_rates
                + p * (one_fewer.piece_rates + rate * one_fewer.chance);
            one_fewer = same;
        }
        tallies.pop_if(|last| last.chance < NEGLIGIBLE);
        if tallies[0].chance < NEGLIGIBLE {
            tallies.remove(0);
            first += 1;
        }
    }
    let mut columns = Vec::new();
    for (
        count,
        Tally {
            chance,
            piece_rates,
        },
    ) in (first..).zip(tallies)
    {
        let mut column = Column::empty(1);
        column.chance = chance;
        column.anyone_succeeds = count > 0;
        column.paid[0].for_success = match contract {
            Contract::Luce { .. } => chance * f64::from(count > 0),
            Contract::PieceRate { .. } => piece_rates,
            Contract::BonusPool { shares } => {
                chance * f64::from(count == p.len()) * shares.iter().sum::<f64>()
            }
            _ => return Err(Error::invalid("contract", "cannot be summed for a crowd")),
        };
        columns.push(column);
    }
    Ok(Counts { first, columns })
}

fn pooled(Counts { first, columns }: Counts) -> Vec<Column> {
    let (none, some) = columns.split_at(usize::from(first == 0));
    let likely = some.iter().filter(|column| column.chance > 1e-4).count();
    let stride = likely.div_ceil(MOST_COLUMNS).max(1);
    let mut all = Vec::new();
    for (from, run) in (first.max(1)..).step_by(stride).zip(some.chunks(stride)) {
        let mut total = Column::empty(run[0].paid.len());
        run.iter().for_each(|column| total.add(column));
        total.name = match run.len() {
            1 => from.to_string(),
            count => format!("{from}–{}", from + count - 1),
        };
        all.push(total);
    }
    all.extend(none.iter().map(|column| Column {
        name: "None".into(),
        ..column.clone()
    }));
    all
}

/// What a reserve keeps depends on who succeeds, so a crowd's successes are all one column.
fn any_or_none(p: &[f64], paid: f64) -> Vec<Column> {
    let log_failure: f64 = p.iter().map(|p| libm::log1p(-p)).sum();
    let any = Column {
        name: "One or more".into(),
        chance: -libm::expm1(log_failure),
        anyone_succeeds: true,
        paid: vec![Paid {
            for_success: paid,
            for_failure: 0.0,
        }],
    };
    let none = Column {
        name: "None".into(),
        chance: libm::exp(log_failure),
        ..Column::empty(1)
    };
    vec![any, none]
}

/// The columns with any chance, ending with the one in which nobody succeeds. Past `few` agents, all are
/// one payee. `paid` is the expected total pay, in budgets.
pub fn columns(
    contract: &Contract,
    p: &[f64],
    few: usize,
    paid: f64,
) -> Result<Vec<Column>, Error> {
    let mut all = match (p.len(), contract) {
        (..=MOST_LISTED, _) => by_outcome(contract, p)?,
        (agents, _) if agents <= few => pooled(counts_from_table(contract, p, agents)?),
        (_, Contract::Table { .. }) => pooled(counts_from_table(contract, p, 1)?),
        (_, Contract::LuceWithReserve { .. }) => any_or_none(p, paid),
        _ => pooled(counts_of_crowd(contract, p)?),
    };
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
                Contract::luce(shares.clone(), vec![1; agents], 0.2),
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
                let all = columns(&contract, &p, 8, pay).unwrap();
                let area: f64 = all
                    .iter()
                    .flat_map(|one| &one.paid)
                    .map(|paid| paid.for_success + paid.for_failure)
                    .sum();
                assert!(
                    (area - pay).abs() < 1e-12
                        && (all.iter().map(|one| one.chance).sum::<f64>() - 1.0).abs() < 1e-12
                );
            }
        }
    }
}
