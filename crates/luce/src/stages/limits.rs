//! The limits on what groups of pairs can be paid (Border's condition).
//!
//! A group can be paid only when one of its pairs occurs. Only one chain of groups needs testing: those
//! that form as the pairs join in the order of [`chain`]. That is due to Cai, Daskalakis and Weinberg.

use alloc::{vec, vec::Vec};

use super::contest::Path;
use crate::numeric::{TINY, ranking};

/// A group of pairs, as the first stage at which each agent belongs to it. All of its later outcomes belong too.
/// For an agent who is not in the group, this is the number of stages.
#[derive(Clone, PartialEq)]
pub(super) struct Group(pub Vec<usize>);

/// A group's expected pay, and the chances that one of its pairs occurs and that none does.
pub(super) struct Load {
    pub owed: f64,
    pub chance: f64,
    pub none: f64,
}

impl Load {
    /// The part of the group's limit that is not used. It is below 0 if the limit is broken.
    pub fn room(&self) -> f64 {
        1.0 - self.owed / self.chance.max(TINY)
    }
}

impl Group {
    /// Lists each agent in the group with its first stage there.
    pub fn members(&self, stages: usize) -> impl Iterator<Item = (usize, usize)> {
        self.0
            .iter()
            .copied()
            .enumerate()
            .filter(move |&(_, first)| first < stages)
    }

    pub fn load(&self, paths: &[Path], stages: usize) -> Load {
        let mut load = Load {
            owed: 0.0,
            chance: 0.0,
            none: 1.0,
        };
        for (agent, first) in self.members(stages) {
            let occurs = paths[agent].passes[first];
            load.owed += paths[agent].owed[first];
            load.chance += load.none * occurs;
            load.none *= 1.0 - occurs;
        }
        load
    }
}

/// Orders the pairs by their pay times the chance that the agent gets no further, from the largest.
/// Each entry is an agent and a stage, and an agent's later outcomes come before its earlier ones.
pub(super) fn chain(paths: &[Path], stages: usize) -> Vec<(usize, usize)> {
    let key = |pair: usize| {
        let (path, k) = (&paths[pair / stages], pair % stages);
        path.pay[k]
            * if k + 1 < stages {
                1.0 - path.passes[k + 1]
            } else {
                1.0
            }
    };
    // Ties could put an agent's own outcomes in any order, so each of its places goes to its latest outcome that is left.
    let mut left = vec![stages; paths.len()];
    let place = |pair: usize| {
        left[pair / stages] -= 1;
        (pair / stages, left[pair / stages])
    };
    ranking(paths.len() * stages, &key)
        .into_iter()
        .map(place)
        .collect()
}

/// Lists the groups of the chain that have less than this much `room`, and no more than their two neighbours.
pub(super) fn tightest_groups(paths: &[Path], stages: usize, room: f64) -> Vec<Group> {
    let (chain, mut group) = (chain(paths, stages), Group(vec![stages; paths.len()]));
    let mut join = |&(agent, stage): &(usize, usize)| {
        group.0[agent] = stage;
        group.load(paths, stages).room()
    };
    let rooms: Vec<f64> = chain.iter().map(&mut join).collect();
    let is_tightest = |&k: &usize| {
        rooms[k] < room
            && rooms[k.saturating_sub(1)..rooms.len().min(k + 2)]
                .iter()
                .all(|&other| rooms[k] <= other)
    };
    let up_to = |last: usize| {
        let mut firsts = vec![stages; paths.len()];
        chain[..=last]
            .iter()
            .for_each(|&(agent, stage)| firsts[agent] = stage);
        Group(firsts)
    };
    (0..rooms.len()).filter(is_tightest).map(up_to).collect()
}
