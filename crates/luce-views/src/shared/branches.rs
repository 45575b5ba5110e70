//! Following every equilibrium along one parameter.
//!
//! Findings at neighbouring settings are joined to their nearest. Where their number changes or
//! they move fast, the gap is halved first, which closes in on the point where a branch splits.

use luce_plot::{Axis, GAP, Point};

use super::gap;
use super::measure::Finding;
use crate::sheet::Sheet;

/// Efforts further apart than this are on different branches.
const JUMP: f64 = 0.12;

/// What was found at one value of the swept number. There are no findings if the solver did not converge.
pub struct Column {
    pub setting: f64,
    pub findings: Vec<Finding>,
}

pub struct Branches {
    pub columns: Vec<Column>,
}

/// The place of the finding nearest to `to`, and how far away it is.
fn nearest(to: &Finding, among: &[Finding]) -> Option<(usize, f64)> {
    let gaps = among.iter().map(|other| gap(&to.p, &other.p));
    gaps.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))
}

/// Whether more happens between two settings than a straight line would show.
fn is_eventful(left: &[Finding], right: &[Finding]) -> bool {
    let moves_far = |one: &Finding| nearest(one, right).is_some_and(|(_, gap)| gap > 0.2 * JUMP);
    // A share that reaches 0 or 1 has a corner there.
    let turns = |(&a, &b): (&f64, &f64)| (a == 0.0) != (b == 0.0) || (a == 1.0) != (b == 1.0);
    let has_corner = |(a, b): (&Finding, &Finding)| a.numbers.iter().zip(&b.numbers).any(turns);
    left.len() != right.len()
        || left.iter().any(moves_far)
        || left.first().zip(right.first()).is_some_and(has_corner)
}

/// The places of findings on one branch: each with its nearest on the other side.
fn links(left: &[Finding], right: &[Finding]) -> Vec<(usize, usize)> {
    let partner = |one: &Finding, among: &[Finding]| {
        nearest(one, among)
            .filter(|&(_, gap)| gap < JUMP)
            .map(|(place, _)| place)
    };
    let mut links: Vec<(usize, usize)> = (0..left.len())
        .filter_map(|i| Some((i, partner(&left[i], right)?)))
        .collect();
    for link in (0..right.len()).filter_map(|j| Some((partner(&right[j], left)?, j))) {
        if !links.contains(&link) {
            links.push(link);
        }
    }
    links
}

/// An unbroken piece of a branch.
struct Run {
    points: Vec<Point>,
    /// The column and the finding at which it ends.
    end: (usize, usize),
}

impl Branches {
    /// Measures along `axis`, as finely as suits the stage and the number of agents.
    pub fn follow(
        sheet: &mut Sheet<'_>,
        axis: &Axis,
        measure: &mut dyn FnMut(f64) -> Vec<Finding>,
    ) -> Self {
        let first_steps = match sheet.agents() {
            ..=3 => 32,
            4..=40 => 16,
            _ => 8,
        };
        let steps = stage_steps(sheet, [first_steps, 48, 160], 250);
        let most_halvings = [4, 5, 9][sheet.request.stage.min(2)];
        let narrowest = 1.5 * 0.5_f64.powi(most_halvings) / steps as f64;
        // Settings are parts of the axis until the end.
        let mut column_at = |setting: f64| Column {
            setting,
            findings: measure(axis.value(setting)),
        };
        let mut columns = vec![column_at(0.0)];
        let mut halvings_left = 2 * steps;
        for step in 1..=steps {
            let part = step as f64 / steps as f64;
            let mut pending = vec![column_at(part)];
            while let Some(right) = pending.pop() {
                let left = &columns[columns.len() - 1];
                let can_halve = right.setting - left.setting > narrowest && halvings_left > 0;
                if can_halve && is_eventful(&left.findings, &right.findings) {
                    let middle = column_at(0.5 * (left.setting + right.setting));
                    pending.extend([right, middle]);
                    halvings_left -= 1;
                } else {
                    columns.push(right);
                }
            }
            (sheet.request.progress)(part);
        }
        columns
            .iter_mut()
            .for_each(|column| column.setting = axis.value(column.setting));
        Self { columns }
    }

    /// Measures at each whole number of agents along `axis`, or at a sample of them if they are many.
    pub fn at_counts(
        sheet: &mut Sheet<'_>,
        axis: &Axis,
        measure: &mut dyn FnMut(f64) -> Vec<Finding>,
    ) -> Self {
        let is_quick = sheet.options.outcome.needs_contract()
            && sheet.options.under == luce_document::Under::Own
            && axis.value(1.0) <= 100.0;
        let steps = [if is_quick { 24 } else { 6 }, 100][sheet.request.stage.min(1)];
        sheet.frame.report.more |= sheet.request.stage == 0;
        let mut counts: Vec<f64> = (0..=steps)
            .map(|step| axis.value(f64::from(step) / f64::from(steps)).round())
            .collect();
        counts.dedup();
        let column = |(done, &setting): (usize, &f64)| {
            (sheet.request.progress)(done as f64 / counts.len() as f64);
            Column {
                setting,
                findings: measure(setting),
            }
        };
        Self {
            columns: counts.iter().enumerate().map(column).collect(),
        }
    }

    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.columns.iter().flat_map(|column| &column.findings)
    }

    /// Returns the stable branches of one of the numbers, as a line with gaps.
    pub fn stable_line(&self, number: usize) -> Vec<Point> {
        self.line(number, true)
    }

    /// Returns the unstable branches of one of the numbers, as a line with gaps.
    pub fn unstable_line(&self, number: usize) -> Vec<Point> {
        self.line(number, false)
    }

    fn line(&self, number: usize, stable: bool) -> Vec<Point> {
        let point = |column: &Column, place: usize| {
            Point::new(column.setting, column.findings[place].numbers[number])
        };
        let mut runs: Vec<Run> = Vec::new();
        for (k, pair) in self.columns.windows(2).enumerate() {
            let (left, right) = (&pair[0], &pair[1]);
            for (i, j) in links(&left.findings, &right.findings) {
                if (left.findings[i].stable && right.findings[j].stable) != stable {
                    continue;
                }
                let end = (k + 1, j);
                if let Some(run) = runs.iter_mut().rev().find(|run| run.end == (k, i)) {
                    run.end = end;
                    run.points.push(point(right, j));
                } else {
                    let points = vec![point(left, i), point(right, j)];
                    runs.push(Run { points, end });
                }
            }
        }
        runs.into_iter()
            .flat_map(|run| run.points.into_iter().chain([GAP]))
            .collect()
    }
}

/// The steps of this stage, from `steps` by stage. Larger teams stop at an earlier one.
pub fn stage_steps(sheet: &mut Sheet<'_>, steps: [usize; 3], most_agents: usize) -> usize {
    let last = match sheet.agents() {
        agents if agents <= most_agents => 2,
        agents if agents <= 40 * most_agents => 1,
        _ => 0,
    };
    sheet.frame.report.more |= sheet.request.stage < last;
    steps[sheet.request.stage.min(last)]
}
