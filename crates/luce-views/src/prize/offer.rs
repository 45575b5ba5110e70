//! Prizes in round amounts. Each is solved just as its rules are written, so that what we say of it is true of those rules.

use luce::{Contract, Optimum};
use luce_digits::{apportion, rounded};
use luce_scenario::Scenario;

use crate::shared::unpaid::unpaid_agents;
use crate::sheet::Sheet;

/// For up to this many teams, the rules name an amount for each outcome. More teams get points.
const MOST_BY_OUTCOME: usize = 3;

/// The weight of a team that the rules leave out. A Luce contract has no weight of 0.
const LEFT_OUT: f64 = 1e-100;

/// A prize with its rules, and what the teams do under them.
#[derive(Clone)]
pub struct Offer {
    pub prize: f64,
    /// A table of round amounts, or a Luce contract whose weights are whole points.
    pub contract: Contract,
    pub p: Vec<f64>,
    pub value: f64,
}

impl Offer {
    /// Solves the contest in this `scenario`. Returns `None` if the search does not converge.
    pub fn new(scenario: &Scenario, prize: f64, contract: Contract) -> Option<Self> {
        let found = scenario
            .team()
            .ok()?
            .equilibria(prize, &contract, scenario.goal());
        let best = found.ok()?.equilibria.swap_remove(0);
        let (p, value) = (best.p, best.value);
        value.is_finite().then_some(Self {
            prize,
            contract,
            p,
            value,
        })
    }

    /// Lists the teams that can be paid.
    pub fn invited(&self) -> Vec<usize> {
        let can_be_paid = |&i: &usize| match &self.contract {
            Contract::Table { shares } => shares.iter().any(|row| row[i] > 0.0),
            luce => (luce.as_luce()).is_some_and(|(points, ..)| points[i] > LEFT_OUT),
        };
        (0..self.p.len()).filter(can_be_paid).collect()
    }

    pub fn is_equal_split(&self) -> bool {
        let (weights, tiers, reserve) = self.contract.as_luce().unwrap_or((&[], &[], 1.0));
        reserve == 0.0
            && tiers.iter().all(|&tier| tier == 1)
            && weights.iter().all(|&weight| weight == weights[0])
    }
}

fn best_of(offers: impl Iterator<Item = Offer>) -> Option<Offer> {
    offers.max_by(|a, b| a.value.total_cmp(&b.value))
}

/// Returns the unit in which an amount has so many digits, such as 1,000 for two digits of 89,400.
pub fn unit_of(amount: f64, digits: i32) -> f64 {
    libm::exp10((libm::log10(amount) + 1e-9).floor() + f64::from(1 - digits))
}

/// Lists the round amounts on either side of `prize`. One past the `budget` gives way to the budget itself, rounded down.
fn round_prizes(prize: f64, budget: f64) -> impl Iterator<Item = f64> {
    let down = |amount: f64, unit: f64| (amount / unit + 1e-6).floor() * unit;
    let (unit, most) = (unit_of(prize, 2), down(budget, unit_of(budget, 3)));
    let below = down(prize, unit);
    [below, below + unit]
        .into_iter()
        .map(move |amount| rounded(amount.min(most), 3))
}

/// Returns the equal split with its best round prize up to `most`. Without a price on pay, that is the budget, rounded down.
pub fn equal_split(sheet: &Sheet<'_>, most: f64) -> Option<Offer> {
    const STEPS: u32 = 10;
    const HALVINGS: usize = 8;
    let at = |prize: f64| Offer::new(sheet.scenario, prize, Contract::equal_split(sheet.agents()));
    let budget = sheet.scenario.budget;
    if !sheet.is_priced() {
        return best_of(round_prizes(budget, budget).filter_map(at));
    }
    let mut step = most / f64::from(STEPS);
    let mut best = best_of((1..=STEPS).filter_map(|k| at(step * f64::from(k))))?;
    for _ in 0..HALVINGS {
        step /= 2.0;
        let neighbours = [best.prize - step, best.prize + step]
            .into_iter()
            .filter(|&prize| prize <= most);
        best = best_of(neighbours.filter_map(at).chain([best]))?;
    }
    best_of(round_prizes(best.prize, budget).filter_map(at))
}

/// Turns weights into whole points, with 100 for the heaviest team of each tier. A team that would get
/// no point moves to a later tier, and an `unpaid` team gets nothing in any outcome.
fn in_points(contract: &Contract, unpaid: &[usize]) -> Option<Contract> {
    let (weights, tiers, reserve) = contract.as_luce()?;
    let last_tier = tiers.iter().copied().max()?;
    let mut order: Vec<usize> = (0..weights.len()).filter(|i| !unpaid.contains(i)).collect();
    order.sort_unstable_by(|&a, &b| {
        tiers[a]
            .cmp(&tiers[b])
            .then(weights[b].total_cmp(&weights[a]))
    });
    let (mut points, mut ranks) = (vec![LEFT_OUT; weights.len()], vec![0; weights.len()]);
    let (mut leader, mut rank, mut kept) = (*order.first()?, 1, 0.0);
    for i in order {
        let in_points = |weight: f64, leader: usize| (100.0 * weight / weights[leader]).round();
        // The sponsor's own points are in the last tier, so that tier stays whole.
        if tiers[i] != tiers[leader] || in_points(weights[i], leader) == 0.0 && kept == 0.0 {
            (leader, rank) = (i, rank + 1);
        }
        (points[i], ranks[i]) = (in_points(weights[i], leader).max(1.0), rank);
        if tiers[i] == last_tier {
            kept = in_points(reserve, leader);
        }
    }
    // The unpaid teams stand beside the sponsor's points, which take all that those teams would get.
    if !unpaid.is_empty() && kept == 0.0 {
        (rank, kept) = (rank + 1, 1.0);
    }
    unpaid.iter().for_each(|&i| ranks[i] = rank);
    Some(Contract::luce(points, ranks, kept))
}

/// Whether the teams that can be paid stand in a strict order, or all share equally.
fn is_simple(contract: &Contract) -> bool {
    let (points, tiers, reserve) = contract.as_luce().unwrap_or_default();
    let paid: Vec<usize> = (0..points.len())
        .filter(|&i| points[i] > LEFT_OUT)
        .collect();
    let keeps_part = reserve > 0.0 && paid.iter().any(|&i| Some(&tiers[i]) == tiers.iter().max());
    let is_order = paid
        .iter()
        .all(|&i| paid.iter().all(|&j| i == j || tiers[i] != tiers[j]));
    let is_even = paid.iter().all(|&i| (tiers[i], points[i]) == (1, 100.0));
    !keeps_part && (is_order || is_even)
}

/// Turns a contract into a table whose amounts are whole hundredths of the prize, or nearly so.
fn in_amounts(contract: &Contract, agents: usize, prize: f64) -> Option<Contract> {
    let fine = unit_of(prize, 3);
    // Cents would look odd in a prize of 65.
    let unit = if prize >= 20.0 && prize.fract() == 0.0 {
        fine.max(1.0)
    } else {
        fine
    };
    let round = |row: &Vec<f64>| {
        let parts = apportion((prize / unit).round(), row).into_iter();
        parts.map(|part| part / (prize / unit).round()).collect()
    };
    let shares = contract.table(agents).ok()?.iter().map(round).collect();
    Some(Contract::Table { shares })
}

/// Returns the optimum `best` in round amounts. If pay has a price, its prize is the least that gets the best efforts.
pub fn tailored(sheet: &Sheet<'_>, best: &Optimum) -> Option<Offer> {
    let (budget, agents) = (sheet.scenario.budget, sheet.agents());
    let least = sheet.is_priced().then_some(best).and_then(|best| {
        let least = sheet
            .team
            .least_budget(&best.p)
            .ok()
            .filter(|&least| least > 0.0)?;
        Some((least, sheet.team.reach(least, &best.p).ok()?.contract?))
    });
    let (exact_prize, exact) = least.unwrap_or((budget, best.contract.clone()));
    let points = in_points(&exact, &unpaid_agents(sheet, &best.p))?;
    let at = |prize: f64| {
        let contract = if agents <= MOST_BY_OUTCOME && !is_simple(&points) {
            in_amounts(&points, agents, prize)?
        } else {
            points.clone()
        };
        Offer::new(sheet.scenario, prize, contract)
    };
    best_of(round_prizes(exact_prize, budget).filter_map(at))
}
