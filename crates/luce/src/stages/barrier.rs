//! Climbing to a local optimum within the limits on groups, by a logarithmic barrier and Newton's method.
//!
//! The unknowns are the steps by which pay rises from one outcome to the next. The barrier keeps them above 0, and keeps
//! some room in each group that has come near its limit. As its strength falls, the climb approaches the optimum from inside.

use alloc::{vec, vec::Vec};

use libm::log;

use super::contest::{ByStage, Contest, Path};
use super::limits::{Group, tightest_groups};
use super::newton::{NUDGE, solve_definite};
use crate::numeric::{TINY, add_scaled, dot};

/// A group enters the barrier when it has less than this much room, and leaves when it has more than twice as much.
const NEAR_LIMIT: f64 = 0.2;

/// The corner at certain success must stay much wider than a [`NUDGE`].
const LEAST_ROUNDING: f64 = 1e-6;

/// The strength is divided by this from one round of Newton's steps to the next.
const WEAKENING: f64 = 10.0;

const MOST_STEPS_IN_A_ROUND: usize = 60;
const MOST_HALVINGS: usize = 30;

#[derive(Clone)]
pub(super) struct Climb<'a> {
    contest: &'a Contest<'a>,
    /// A step for each pair. Those that start at 0 stay there.
    pub steps: Vec<f64>,
    /// The pairs whose steps can change.
    free: Vec<usize>,
    groups: Vec<Group>,
    /// About the part of the value that the barrier gives up in the next round.
    strength: f64,
    /// Under a price, the net value is counted in this unit. Without one, the climb raises the value's logarithm.
    unit: f64,
}

/// The coefficients of each pair's `passes` and `owed` in some function's derivative.
type Coefficients = Vec<[ByStage; 2]>;

impl<'a> Climb<'a> {
    /// Starts from `steps`, scaled down until they keep within the limits.
    pub fn new(contest: &'a Contest<'a>, mut steps: Vec<f64>, strength: f64) -> Self {
        const SHRINKING: f64 = 0.9;
        while !tightest_groups(&contest.paths(&steps, strength), contest.stages(), strength)
            .is_empty()
        {
            steps.iter_mut().for_each(|step| *step *= SHRINKING);
        }
        let free = (0..steps.len()).filter(|&pair| steps[pair] > 0.0).collect();
        Self {
            contest,
            steps,
            free,
            groups: Vec::new(),
            strength,
            unit: 1.0,
        }
    }

    pub fn value(&self) -> f64 {
        self.contest
            .net_value(&self.contest.paths(&self.steps, 0.0))
    }

    fn paths(&self, steps: &[f64]) -> Vec<Path> {
        self.contest.paths(steps, self.rounding())
    }

    fn rounding(&self) -> f64 {
        self.strength.max(LEAST_ROUNDING)
    }

    /// The weight of each of the barrier's logarithms.
    fn weight(&self) -> f64 {
        self.strength / self.free.len() as f64
    }

    /// Returns what the climb raises. It is not a number outside the barrier.
    fn merit(&self, steps: &[f64], paths: &[Path]) -> f64 {
        let value = self.contest.net_value(paths);
        let rooms = self
            .groups
            .iter()
            .map(|group| group.load(paths, self.contest.stages()).room());
        let barrier: f64 = rooms
            .chain(self.free.iter().map(|&pair| steps[pair]))
            .map(log)
            .sum();
        (if self.contest.price > 0.0 {
            value / self.unit
        } else {
            log(value)
        }) + self.weight() * barrier
    }

    fn of_value(&self, paths: &[Path]) -> Coefficients {
        let (contest, (worth, slopes)) = (self.contest, self.contest.worth(paths));
        let unit = if contest.price > 0.0 {
            self.unit
        } else {
            worth.max(TINY)
        };
        let for_agent = |slope: f64| {
            let [mut passes, mut owed] = [ByStage::default(); 2];
            passes
                .iter_mut()
                .zip(&contest.values)
                .for_each(|(entry, value)| *entry = value / unit);
            passes[contest.stages() - 1] += slope / unit;
            owed[0] = -contest.price / unit;
            [passes, owed]
        };
        slopes.into_iter().map(for_agent).collect()
    }

    /// Adds `factor` times the derivative of a group's room.
    fn add_room(&self, sum: &mut Coefficients, group: &Group, factor: f64, paths: &[Path]) {
        let load = group.load(paths, self.contest.stages());
        let per_owed = factor / load.chance.max(TINY);
        let per_chance = per_owed * (1.0 - load.room()) * load.none;
        for (agent, first) in group.members(self.contest.stages()) {
            sum[agent][0][first] += per_chance / (1.0 - paths[agent].passes[first]).max(TINY);
            sum[agent][1][first] -= per_owed;
        }
    }

    /// Turns coefficients into the derivative in each free step.
    fn gradient(&self, coefficients: &Coefficients, paths: &[Path]) -> Vec<f64> {
        let stages = self.contest.stages();
        let slope = |&pair: &usize| {
            let (path, [passes, owed], m) = (
                &paths[pair / stages],
                &coefficients[pair / stages],
                pair % stages,
            );
            (0..stages)
                .map(|k| passes[k] * path.passes_by_step[k][m] + owed[k] * path.owed_by_step[k][m])
                .sum::<f64>()
        };
        self.free.iter().map(slope).collect()
    }

    /// The gradient of the value plus each group's room times its multiplier.
    fn lagrangian_gradient(&self, multipliers: &[f64], paths: &[Path]) -> Vec<f64> {
        let mut sum = self.of_value(paths);
        for (group, &multiplier) in self.groups.iter().zip(multipliers) {
            self.add_room(&mut sum, group, multiplier, paths);
        }
        self.gradient(&sum, paths)
    }

    /// Returns the merit's curvature, with its sign turned round, for a barrier of this `weight`.
    fn curvature(&self, weight: f64, rooms: &[f64], paths: &[Path]) -> Vec<f64> {
        let (size, stages) = (self.free.len(), self.contest.stages());
        let multipliers: Vec<f64> = rooms.iter().map(|room| weight / room).collect();
        let (here, mut nudged) = (
            self.lagrangian_gradient(&multipliers, paths),
            paths.to_vec(),
        );
        let mut matrix = Vec::with_capacity(size * size);
        for (row, &pair) in self.free.iter().enumerate() {
            let (agent, k) = (pair / stages, pair % stages);
            let (nudge, mut steps) = (
                NUDGE * paths[agent].gain[k],
                self.steps[pair - k..][..stages].to_vec(),
            );
            steps[k] += nudge;
            nudged[agent] = self.contest.path(agent, &steps, self.rounding());
            let there = self.lagrangian_gradient(&multipliers, &nudged);
            nudged[agent] = paths[agent];
            matrix.extend(
                here.iter()
                    .zip(there)
                    .map(|(here, there)| (here - there) / nudge),
            );
            matrix[row * size + row] += weight / (self.steps[pair] * self.steps[pair]);
        }
        for (group, room) in self.groups.iter().zip(rooms) {
            let mut coefficients = vec![Default::default(); paths.len()];
            self.add_room(&mut coefficients, group, 1.0 / room, paths);
            let slopes = self.gradient(&coefficients, paths);
            for (row, &slope) in slopes
                .iter()
                .enumerate()
                .filter(|(_, slope)| **slope != 0.0)
            {
                add_scaled(
                    &mut matrix[row * size..][..=row],
                    weight * slope,
                    &slopes[..=row],
                );
            }
        }
        matrix
    }

    /// Returns Newton's direction for the free steps, and the gain that it promises. Where the merit is not concave,
    /// the curvature is raised until it is. `stiffness` multiplies the barrier's part of the curvature.
    fn direction(&self, paths: &[Path], stiffness: f64) -> Option<(Vec<f64>, f64)> {
        let (size, stages, weight) = (self.free.len(), self.contest.stages(), self.weight());
        let rooms: Vec<f64> = self
            .groups
            .iter()
            .map(|group| group.load(paths, stages).room())
            .collect();
        let mut slopes = self.lagrangian_gradient(
            &Vec::from_iter(rooms.iter().map(|room| weight / room)),
            paths,
        );
        let mut matrix = self.curvature(stiffness * weight, &rooms, paths);
        // Each step is measured against the gain at its stage, so that one shift suits them all.
        let units: Vec<f64> = self
            .free
            .iter()
            .map(|&pair| paths[pair / stages].gain[pair % stages])
            .collect();
        for (row, &pair) in self.free.iter().enumerate() {
            slopes[row] = (slopes[row] + weight / self.steps[pair]) * units[row];
            (0..=row).for_each(|column| matrix[row * size + column] *= units[row] * units[column]);
        }
        let shifts = core::iter::successors(Some(0.1 * weight), |shift| Some(8.0 * shift)).take(24);
        let scaled = [0.0]
            .into_iter()
            .chain(shifts)
            .find_map(|shift| solve_definite(&matrix, shift, &slopes))?;
        Some((
            scaled
                .iter()
                .zip(units)
                .map(|(change, unit)| change * unit)
                .collect(),
            dot(&scaled, &slopes),
        ))
    }

    /// Adds the groups that are not yet in the barrier, and says whether there were any.
    fn watch(&mut self, groups: Vec<Group>) -> bool {
        let before = self.groups.len();
        for group in groups {
            if !self.groups.contains(&group) {
                self.groups.push(group);
            }
        }
        self.groups.len() > before
    }

    /// Takes one of Newton's steps, and says whether another is worth taking.
    fn step(&mut self, stiffness: f64) -> bool {
        let (stages, paths) = (self.contest.stages(), self.paths(&self.steps));
        self.watch(tightest_groups(&paths, stages, NEAR_LIMIT));
        let Some((direction, promise)) = self.direction(&paths, stiffness) else {
            return false;
        };
        // No step falls to less than a twentieth of itself, and no pay changes by more than the whole budget.
        let reach = |(&pair, &change): (&usize, &f64)| {
            if change < 0.0 {
                -0.95 * self.steps[pair] / change
            } else {
                1.0 / change
            }
        };
        let mut length = self
            .free
            .iter()
            .zip(&direction)
            .map(reach)
            .fold(1.0, f64::min);
        let (before, mut broken, mut has_moved) =
            (self.merit(&self.steps, &paths), Vec::new(), false);
        for _ in 0..MOST_HALVINGS {
            let mut steps = self.steps.clone();
            self.free
                .iter()
                .zip(&direction)
                .for_each(|(&pair, change)| steps[pair] += length * change);
            let moved = self.paths(&steps);
            if self.merit(&steps, &moved) > before + 0.01 * length * promise {
                let overdrawn = tightest_groups(&moved, stages, 0.0);
                if overdrawn.is_empty() {
                    (self.steps, has_moved) = (steps, true);
                    break;
                }
                broken = overdrawn;
            }
            length *= 0.5;
        }
        self.watch(broken) || has_moved && (promise > 0.1 * self.weight() || stiffness > 1.0)
    }

    /// Climbs on, with a weaker barrier in each round, until its strength is below `last`.
    pub fn until(mut self, last: f64) -> Self {
        // The first step after a weakening keeps the old curvature, and so predicts the new optimum and does not overshoot it.
        let mut stiffness = if self.groups.is_empty() {
            1.0
        } else {
            WEAKENING
        };
        while self.strength > 0.5 * last {
            let (paths, stages) = (self.paths(&self.steps), self.contest.stages());
            // A sharper corner raises the chances a little, which can break a limit.
            if !tightest_groups(&paths, stages, 0.0).is_empty()
                || self
                    .groups
                    .iter()
                    .any(|group| group.load(&paths, stages).room() <= 0.0)
            {
                self.steps
                    .iter_mut()
                    .for_each(|step| *step *= 1.0 - self.strength);
                continue;
            }
            self.unit = self.contest.worth(&paths).0.max(TINY);
            self.groups
                .retain(|group| group.load(&paths, stages).room() < 2.0 * NEAR_LIMIT);
            for taken in 0..MOST_STEPS_IN_A_ROUND {
                if !self.step(if taken == 0 { stiffness } else { 1.0 }) {
                    break;
                }
            }
            (self.strength, stiffness) = (self.strength / WEAKENING, WEAKENING);
        }
        self
    }
}
