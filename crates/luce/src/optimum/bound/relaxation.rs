//! The best prices for one box, from a linear program.
//!
//! Each agent may mix points of its curve, which replaces the curve by its convex hull, and each
//! listed group may mix hazards. The columns are those points, measured from the box's lowest
//! corner, and are generated as the prices call for them. The program only proposes prices: the
//! bound comes from [`Lagrangian`], and holds whatever rounding does here.

use alloc::{vec, vec::Vec};

use super::curve::{Curve, MOST_HAZARD, Position};
use super::dual::{Dual, Lagrangian, best_hazard, chance};
use super::goal::Plane;
use crate::numeric::{Interval, Simplex, TINY, ranking};

/// A set of agents, as bits.
pub(super) type Members = u32;

/// The program is dense, with a row for each agent and three for each group.
pub(crate) const MOST_AGENTS: usize = Members::BITS as usize;

/// A group that is owed this part more than its chance of a success breaks its limit.
const VIOLATION: f64 = 1e-8;

/// Passes over all agents and groups for one program. It usually ends within thirty.
const MOST_ROUNDS: usize = 150;

fn agents(members: Members) -> impl Iterator<Item = usize> + Clone {
    (0..(Members::BITS - members.leading_zeros()) as usize).filter(move |i| members >> i & 1 == 1)
}

/// The group that breaks its limit by the most, if any does. It is a leading group by pay for each
/// unit of chance.
pub(super) fn most_violated(positions: &[Position]) -> Option<Members> {
    let (mut members, mut pay, mut hazard, mut worst) = (0, 0.0, 0.0, (0.0, None));
    for i in ranking(positions.len(), &|i| {
        positions[i].pay / chance(positions[i].hazard, false).max(TINY)
    }) {
        (members, pay, hazard) = (
            members | 1 << i,
            pay + positions[i].pay,
            hazard + positions[i].hazard,
        );
        let excess = pay - chance(hazard, false) * (1.0 + VIOLATION);
        if excess > worst.0 {
            worst = (excess, Some(members));
        }
    }
    worst.1
}

pub(super) struct Relaxation<'a, 'c> {
    pub curves: &'a mut [Curve<'c>],
    pub sides: &'a [Interval],
    pub plane: &'a Plane,
    /// A bound at or below this closes the box.
    pub target: f64,
    /// How closely all agents' terms together need be maximised in the end.
    pub tolerance: f64,
    pub work: &'a mut usize,
}

pub(super) struct Relaxed {
    pub dual: Dual,
    /// The mixtures that the program ended with.
    pub positions: Vec<Position>,
    /// The groups whose limits have a price.
    pub binding: Vec<Members>,
}

/// A group's three rows: pay within chance, hazard within the members', and weights within 1.
struct Group {
    members: Members,
    row: usize,
    hazard: Interval,
    /// What the objective itself gains from the group's chance of a success.
    worth: f64,
    /// What the pay row and the hazard row are divided by.
    units: [f64; 2],
}

impl Relaxation<'_, '_> {
    /// Solves with `groups`, and adds those that the solution breaks until it breaks none.
    pub fn solve(&mut self, mut groups: Vec<Members>) -> Relaxed {
        if self.plane.chance > 0.0 && !groups.contains(&self.everyone()) {
            groups.push(self.everyone());
        }
        let mut relaxed = self.solve_with(&groups);
        while relaxed.dual.bound > self.target && groups.len() < 3 * self.sides.len() {
            let Some(broken) =
                most_violated(&relaxed.positions).filter(|group| !groups.contains(group))
            else {
                break;
            };
            groups.push(broken);
            relaxed = self.solve_with(&groups);
        }
        relaxed
    }

    fn everyone(&self) -> Members {
        Members::MAX >> (MOST_AGENTS - self.sides.len())
    }

    fn solve_with(&mut self, members: &[Members]) -> Relaxed {
        let (count, plane, sides) = (self.sides.len(), self.plane, self.sides);
        let [low, high]: [Vec<Position>; 2] = [false, true].map(|top| {
            let ends = self.curves.iter_mut().zip(sides);
            ends.map(|(curve, side)| curve.insert(if top { side.high } else { side.low }))
                .collect()
        });
        let gain = |i: usize, at: &Position| plane.terms[i].at(at) - plane.terms[i].at(&low[i]);
        let least_chance = chance(low.iter().map(|at| at.hazard).sum(), false);
        let base = plane.constant
            + plane.chance * least_chance
            + (0..count).map(|i| plane.terms[i].at(&low[i])).sum::<f64>();
        let gross = |i: usize| gain(i, &high[i]) + plane.terms[i].pay * (high[i].pay - low[i].pay);
        let unit = (0..count)
            .map(gross)
            .fold(TINY.max(plane.chance * (1.0 - least_chance)), f64::max);

        let (mut limits, mut groups) = (vec![1.0; count], Vec::new());
        for &members in members {
            let total = |of: &dyn Fn(usize) -> f64| agents(members).map(of).sum::<f64>();
            let hazard = Interval::new(total(&|i| low[i].hazard), total(&|i| high[i].hazard));
            let units = [total(&|i| high[i].pay - low[i].pay), hazard.width()]
                .map(|unit| unit.clamp(TINY, 1.0));
            let room = chance(hazard.low, hazard.high >= MOST_HAZARD) - total(&|i| low[i].pay);
            groups.push(Group {
                members,
                row: limits.len(),
                hazard,
                worth: if members == self.everyone() {
                    plane.chance
                } else {
                    0.0
                },
                units,
            });
            limits.extend([room.max(0.0) / units[0], 0.0, 1.0]);
        }
        let mut program: Simplex<(usize, Position)> = Simplex::new(limits);
        let prices = |program: &Simplex<_>, group: &Group| {
            [0, 1].map(|k| program.prices[group.row + k].max(0.0) * unit / group.units[k])
        };

        let mut unpriced = Lagrangian::new(plane);
        unpriced.add_group(plane.chance, 0.0, Interval::new(0.0, MOST_HAZARD));
        let mut best =
            unpriced.maximize(|i, term| self.curves[i].peak(term, sides[i], 0.0, self.work));
        let (mut peaks, mut column) = (best.peaks.clone(), Vec::new());
        let mut precision = 0.02 * (best.bound - self.target);
        for _ in 0..MOST_ROUNDS {
            let before = program.pivots;
            for group in &groups {
                let [pay_price, hazard_price] = prices(&program, group);
                let hazard = best_hazard(pay_price + group.worth, hazard_price, group.hazard);
                let rise = (1.0 - chance(group.hazard.low, false))
                    * chance(hazard - group.hazard.low, false);
                let entries = [
                    -rise / group.units[0],
                    (hazard - group.hazard.low) / group.units[1],
                    1.0,
                ];
                program.offer(
                    None,
                    group.worth * rise / unit,
                    &[0, 1, 2].map(|k| (group.row + k, entries[k])),
                );
            }
            for (i, at) in peaks.iter().map(|peak| peak.at).enumerate() {
                column.clear();
                column.push((i, 1.0));
                for group in groups.iter().filter(|group| group.members >> i & 1 == 1) {
                    let changes = [at.pay - low[i].pay, low[i].hazard - at.hazard];
                    column.extend([0, 1].map(|k| (group.row + k, changes[k] / group.units[k])));
                }
                program.offer(Some((i, at)), gain(i, &at) / unit, &column);
            }
            program.release();
            *self.work += (program.pivots - before + 2) * (program.prices.len() + 8).pow(2);

            let mut lagrangian = Lagrangian::new(plane);
            for group in &groups {
                let [pay_price, hazard_price] = prices(&program, group);
                lagrangian.add_group(pay_price + group.worth, hazard_price, group.hazard);
                agents(group.members).for_each(|i| lagrangian.charge(i, pay_price, hazard_price));
            }
            let each = precision.max(self.tolerance) / count as f64;
            let dual =
                lagrangian.maximize(|i, term| self.curves[i].peak(term, sides[i], each, self.work));
            peaks.clone_from(&dual.peaks);
            if dual.bound < best.bound {
                best = dual;
            }
            // Once the program's value is above the target the box must be split, and a rough
            // solution says where.
            let value = base + unit * program.value;
            let (gap, stalled) = (best.bound - value, program.pivots == before);
            if best.bound <= self.target
                || gap <= 0.2 * (value - self.target)
                || stalled && precision <= self.tolerance
            {
                break;
            }
            precision = precision.min(0.1 * gap) * if stalled { 0.1 } else { 1.0 };
        }

        let mut positions = low.clone();
        for ((i, at), weight) in program.solution() {
            positions[i].p += weight * (at.p - low[i].p);
            positions[i].pay += weight * (at.pay - low[i].pay);
            positions[i].hazard += weight * (at.hazard - low[i].hazard);
        }
        let binding = groups
            .iter()
            .filter(|group| prices(&program, group)[0] > 0.0)
            .map(|group| group.members);
        Relaxed {
            dual: best,
            positions,
            binding: binding.collect(),
        }
    }
}
