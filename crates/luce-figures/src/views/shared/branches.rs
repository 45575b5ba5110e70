//! Following every equilibrium along one parameter.
//!
//! Findings at neighbouring settings are joined to their nearest. Where their number changes or
//! they move fast, the gap is halved first, which closes in on the point where a branch splits.

use super::gap;
use super::measure::Finding;
use crate::axis::Axis;
use crate::figure::Point;
use crate::views::sheet::Sheet;

/// Efforts further apart than this are on different branches.
const JUMP: f64 = 0.12;

pub struct Branches {
    /// Each setting with its findings. None were found where the solver did not converge.
    pub columns: Vec<(f64, Vec<Finding>)>,
}

fn nearest(to: &Finding, among: &[Finding]) -> Option<(usize, f64)> {
    among
        .iter()
        .map(|other| gap(&to.p, &other.p))
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

impl Branches {
    /// Measures at `steps + 1` even places of `axis`, and halves troubled gaps up to `depth` times.
    pub fn follow(
        axis: &Axis,
        steps: usize,
        depth: i32,
        progress: &dyn Fn(f64),
        measure: &mut dyn FnMut(f64) -> Vec<Finding>,
    ) -> Self {
        let mut done = vec![(0.0, measure(axis.value(0.0)))];
        let mut spare = 2 * steps;
        for step in 1..=steps {
            let part = step as f64 / steps as f64;
            let mut pending = vec![(part, measure(axis.value(part)))];
            while let Some((to, right)) = pending.pop() {
                let (from, left) = &done[done.len() - 1];
                let moves = left
                    .iter()
                    .any(|one| nearest(one, &right).is_some_and(|(_, gap)| gap > 0.2 * JUMP));
                // A share that reaches 0 or 1 has a corner there.
                let corner = left.first().zip(right.first()).is_some_and(|(a, b)| {
                    a.numbers
                        .iter()
                        .zip(&b.numbers)
                        .any(|(&a, &b)| (a == 0.0) != (b == 0.0) || (a == 1.0) != (b == 1.0))
                });
                let wide = (to - from) * steps as f64 > 1.5 * 0.5_f64.powi(depth);
                if (moves || corner || left.len() != right.len()) && wide && spare > 0 {
                    let middle = 0.5 * (from + to);
                    pending.extend([(to, right), (middle, measure(axis.value(middle)))]);
                    spare -= 1;
                } else {
                    done.push((to, right));
                }
            }
            progress(part);
        }
        Self {
            columns: done
                .into_iter()
                .map(|(part, findings)| (axis.value(part), findings))
                .collect(),
        }
    }

    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.columns.iter().flat_map(|column| &column.1)
    }

    /// The stable or the unstable branches of one of the numbers, as a line with gaps.
    pub fn line(&self, number: usize, stable: bool) -> Vec<Point> {
        // Each run remembers the column and the finding at which it ends.
        let mut runs: Vec<((usize, usize), Vec<Point>)> = Vec::new();
        for (k, pair) in self.columns.windows(2).enumerate() {
            let ((from, left), (to, right)) = (&pair[0], &pair[1]);
            let forward = left
                .iter()
                .enumerate()
                .filter_map(|(i, one)| nearest(one, right).map(|(j, gap)| (i, j, gap)));
            let mut links: Vec<(usize, usize, f64)> = forward.collect();
            for (j, one) in right.iter().enumerate() {
                if let Some((i, gap)) = nearest(one, left)
                    .filter(|&(i, _)| !links.iter().any(|link| (link.0, link.1) == (i, j)))
                {
                    links.push((i, j, gap));
                }
            }
            for (i, j, _) in links
                .into_iter()
                .filter(|&(i, j, gap)| gap < JUMP && (left[i].stable && right[j].stable) == stable)
            {
                let end = [*to, right[j].numbers[number]];
                match runs.iter_mut().rev().find(|run| run.0 == (k, i)) {
                    Some(run) => {
                        run.0 = (k + 1, j);
                        run.1.push(end);
                    }
                    None => runs.push(((k + 1, j), vec![[*from, left[i].numbers[number]], end])),
                }
            }
        }
        runs.into_iter()
            .flat_map(|run| run.1.into_iter().chain([[f64::NAN; 2]]))
            .collect()
    }
}

/// The steps of this stage, from `steps` by stage. Larger teams stop at an earlier one.
pub fn stage_steps(sheet: &mut Sheet<'_>, steps: [usize; 3], most_agents: usize) -> usize {
    let last = if sheet.agents() <= most_agents {
        2
    } else {
        usize::from(sheet.agents() <= 40 * most_agents)
    };
    sheet.frame.report.more |= sheet.stage < last;
    steps[sheet.stage.min(last)]
}

pub fn follow(
    sheet: &mut Sheet<'_>,
    x: &Axis,
    probe: &mut dyn FnMut(f64) -> Vec<Finding>,
) -> Branches {
    let steps = stage_steps(
        sheet,
        [
            if sheet.agents() <= 3 {
                32
            } else if sheet.agents() <= 40 {
                16
            } else {
                8
            },
            48,
            160,
        ],
        250,
    );
    Branches::follow(
        x,
        steps,
        [4, 5, 9][sheet.stage.min(2)],
        sheet.progress,
        probe,
    )
}
