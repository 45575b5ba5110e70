//! The search for the best contract in stages. The problem is not convex, so it climbs from several starts.

use alloc::{vec, vec::Vec};

use super::barrier::Climb;
use super::contest::Contest;
use super::{StageContract, StageEquilibrium, StageOptimum};
use crate::numeric::{distance, ranking};
use crate::{Cost, Team};

/// The barrier's strength at the start, when the starts are compared, and at the end.
const FIRST_STRENGTH: f64 = 1e-2;
const SCOUTED_STRENGTH: f64 = 1e-3;
const LAST_STRENGTH: f64 = 1e-9;

/// Starts whose values are within this part of the best are climbed to the top, unless their steps are this close to a better one's.
const NEAR_BEST: f64 = 3e-3;
const SAME_PEAK: f64 = 1e-2;
const MOST_FINALISTS: usize = 3;

/// The tolerances with which a climb's result is turned into a contract, until one loses less than [`FAITHFUL`] of its value.
const TOLERANCES: [f64; 4] = [1e-5, 1e-7, 1e-3, 1e-10];
const FAITHFUL: f64 = 2e-7;

type Solved = (StageContract, StageEquilibrium);

/// A cost times a stage's difficulty.
struct Harder<'a> {
    cost: &'a dyn Cost,
    difficulty: f64,
}

impl Cost for Harder<'_> {
    fn cost(&self, p: f64) -> f64 {
        self.difficulty * self.cost.cost(p)
    }

    fn marginal(&self, p: f64) -> f64 {
        self.difficulty * self.cost.marginal(p)
    }

    fn effort(&self, reward: f64) -> f64 {
        self.cost.effort(reward / self.difficulty)
    }

    fn elasticity(&self, p: f64) -> f64 {
        self.cost.elasticity(p)
    }

    fn elasticity_growth(&self, p: f64) -> f64 {
        self.cost.elasticity_growth(p)
    }

    fn is_regular(&self) -> bool {
        self.cost.is_regular()
    }
}

impl<'a> Contest<'a> {
    /// Returns the steps that offer each agent its `totals` for finishing, of which the `early` part is for the earlier stages.
    fn steps_for(&self, totals: &[f64], early: f64) -> Vec<f64> {
        let stages = self.stages();
        let part = |k: usize| {
            if k + 1 == stages {
                1.0 - early
            } else {
                early / (stages - 1) as f64
            }
        };
        totals
            .iter()
            .flat_map(|total| (0..stages).map(move |k| total * part(k)))
            .collect()
    }

    /// Lists what the starts offer each agent for finishing: the same to all, and then most to each promising agent.
    fn starting_offers(&self) -> Vec<Vec<f64>> {
        /// Favourites are tried until their pairs add up to this. A climb is slower in a large team, so pairs count once for every four agents.
        const MOST_PAIRS_TRIED: usize = 150;
        let agents = self.costs.len();
        let paths = self.paths(&self.steps_for(&vec![1.0; agents], 0.0), 0.0);
        let (finishes, (_, slopes)) = (self.finishes(&paths), self.worth(&paths));
        let mut offers = vec![vec![1.0; agents]];
        if self.price > 0.0 {
            // Overpaying loses money, and a climb from a loss can slide to paying nothing.
            let (mut at_even_chances, of_stages) =
                (vec![0.0; agents], self.values.iter().sum::<f64>());
            self.objective
                .value_and_gradient(&vec![0.5; agents], &mut at_even_chances);
            offers.push(
                at_even_chances
                    .iter()
                    .map(|slope| (0.5 * (slope + of_stages) / self.price).clamp(1e-12, 1.0))
                    .collect(),
            );
        }
        let favourites = ranking(agents, &|i| finishes[i] * slopes[i].max(f64::EPSILON));
        for favourite in favourites
            .into_iter()
            .take(MOST_PAIRS_TRIED / self.pairs() / agents.div_ceil(4))
            .filter(|_| agents > 1)
        {
            let usual = &offers[usize::from(self.price > 0.0)];
            offers.push(
                (0..agents)
                    .map(|i| usual[i] * if i == favourite { 1.0 } else { 0.2 })
                    .collect(),
            );
        }
        offers
    }

    /// Returns the best contract for these `steps` of pay.
    fn solved(&self, steps: &[f64]) -> Option<Solved> {
        let (mut best, aim): (Option<Solved>, f64) =
            (None, self.net_value(&self.paths(steps, 0.0)));
        for tolerance in TOLERANCES {
            let (contract, pay) = self.contract_for(steps, tolerance);
            best = better(
                best,
                self.equilibrium(&|stops| contract.shares(stops), &pay)
                    .map(|found| (contract, found)),
            );
            if best
                .as_ref()
                .is_some_and(|(_, found)| found.value >= aim - FAITHFUL * aim.abs())
            {
                break;
            }
        }
        best
    }

    /// One stage is the paper's model, whose own search is more thorough. It knows nothing of a stage's value, so its result is only a candidate.
    fn by_the_papers_model(&self) -> Option<Solved> {
        let harder = |(cost, &difficulty): (&&'a dyn Cost, &f64)| Harder {
            cost: *cost,
            difficulty,
        };
        let costs: Vec<Harder<'_>> = self
            .costs
            .iter()
            .zip(&self.difficulties)
            .map(harder)
            .collect();
        let team = Team::new(&costs)
            .ok()?
            .with_pay_price(self.price / self.budget)
            .ok()?;
        let best = team.optimize(self.budget, self.objective).ok()?;
        let rewards = team
            .accounts(self.budget, &best.contract, &best.p)
            .ok()?
            .reward;
        let pay: Vec<f64> = rewards.iter().map(|reward| reward / self.budget).collect();
        let (weights, tiers, reserve) = best.contract.as_luce()?;
        let contract = StageContract {
            weights: weights.iter().map(|&weight| vec![weight]).collect(),
            tiers: tiers.iter().map(|&tier| vec![tier]).collect(),
            reserve,
        };
        self.equilibrium(&|stops| contract.shares(stops), &pay)
            .map(|found| (contract, found))
    }

    /// Climbs a little from each start, and to the top from the best. Returns the contract that pays nothing if none gains.
    fn best_from(&self, starts: Vec<Vec<f64>>) -> Option<Solved> {
        let scout = |steps| Climb::new(self, steps, FIRST_STRENGTH).until(SCOUTED_STRENGTH);
        let scouts: Vec<Climb<'_>> = starts.into_iter().map(scout).collect();
        let values: Vec<f64> = scouts.iter().map(Climb::value).collect();
        let mut order = ranking(scouts.len(), &|k| values[k]);
        let least = values[order[0]] - NEAR_BEST * values[order[0]].abs();
        order.retain(|&k| values[k] >= least);
        order.dedup_by(|a, b| distance(&scouts[*a].steps, &scouts[*b].steps) < SAME_PEAK);
        let finalists = order
            .into_iter()
            .take(MOST_FINALISTS)
            .map(|k| scouts[k].clone().until(LAST_STRENGTH));
        let top = finalists.max_by(|a, b| a.value().total_cmp(&b.value()))?;
        if top.value() > 0.0 {
            return self.solved(&top.steps);
        }
        let (contract, pay) = self.contract_for(&vec![0.0; self.pairs()], 0.0);
        self.equilibrium(&|stops| contract.shares(stops), &pay)
            .map(|found| (contract, found))
    }
}

/// Returns the better of two results. The `second` must gain more than rounding.
fn better(first: Option<Solved>, second: Option<Solved>) -> Option<Solved> {
    match (first, second) {
        (Some(first), Some(second))
            if second.1.value > first.1.value + 1e-9 * first.1.value.abs() =>
        {
            Some(second)
        }
        (first, second) => first.or(second),
    }
}

pub(super) fn best(contest: &Contest<'_>) -> Option<StageOptimum> {
    let offers = contest.starting_offers();
    let starts = |early: f64| {
        offers
            .iter()
            .map(move |totals| contest.steps_for(totals, early))
    };
    let plain = (contest.stages() == 1).then(|| contest.by_the_papers_model());
    let finish_only = better(plain.flatten(), contest.best_from(starts(0.0).collect()))?;
    let (finish_only_value, finish_only_p) = (finish_only.1.value, finish_only.1.p.clone());
    let with_milestones = (contest.stages() > 1).then(|| {
        // The best contract for the finish is a start too, with a little pay for the earlier stages.
        let offer = |row: &Vec<f64>| (row[row.len() - 1] / contest.budget).max(1e-12);
        let near = contest.steps_for(&Vec::from_iter(finish_only.1.pay.iter().map(offer)), 0.1);
        contest.best_from(starts(0.5).chain([near]).collect())
    });
    // A search that failed must not pass for the finding that no milestone is worth paying for.
    if matches!(with_milestones, Some(None)) {
        return None;
    }
    let (
        contract,
        StageEquilibrium {
            chances,
            pay,
            p,
            value,
            residual,
            unique,
        },
    ) = better(Some(finish_only), with_milestones.flatten())?;
    Some(StageOptimum {
        contract,
        chances,
        pay,
        p,
        value,
        residual,
        unique,
        finish_only_value,
        finish_only_p,
    })
}
