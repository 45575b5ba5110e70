use alloc::{vec, vec::Vec};

use crate::numeric::mix;
use crate::tolerance::SETTLED;
use crate::{Error, Team};

/// The maximal frontier of three agents, a curved hexagon, as a mesh.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Surface {
    /// Efforts on the frontier.
    pub points: Vec<[f64; 3]>,
    /// Triangles, as indices of points.
    pub triangles: Vec<[usize; 3]>,
    /// The points around the edge, in order. Every sixth of the way, from the start, is a corner.
    pub rim: Vec<usize>,
    /// The order of priority at each corner, with the first agent first.
    pub corners: Vec<[usize; 3]>,
}

const CORNERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [2, 0, 1],
    [2, 1, 0],
    [1, 2, 0],
    [1, 0, 2],
];

impl Team<'_> {
    /// The frontier of a team of three, in `rings` rings (1 to 200) of `6 rings²` triangles in all.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the team does not have three agents, if `rings` is outside its range, or
    /// if the budget is not a finite number above 0.
    pub fn surface(&self, budget: f64, rings: usize) -> Result<Surface, Error> {
        if self.len() != 3 {
            return Err(Error::invalid(
                "agents",
                "must be exactly three for a surface",
            ));
        }
        if !(1..=200).contains(&rings) {
            return Err(Error::invalid(
                "rings",
                "must be a whole number from 1 to 200",
            ));
        }
        let mut rim = Vec::new();
        for (side, corner) in CORNERS.into_iter().enumerate() {
            rim.extend_from_slice(&self.edge(budget, corner, side % 2 == 0, rings)?[..rings]);
        }
        let centre = [0, 1, 2].map(|i| rim.iter().map(|p| p[i]).sum::<f64>() / rim.len() as f64);
        let project = |direction: [f64; 3]| self.maximal(budget, direction);

        // Ring `r` has `6 r` points, each on the ray through a point between the centre and the rim.
        let mut points = vec![project(centre)?];
        for ring in 1..rings {
            for k in 0..6 * ring {
                let (at, part) = (k * rings / ring, (k * rings % ring) as f64 / ring as f64);
                let outer = |i: usize| mix(rim[at][i], rim[(at + 1) % rim.len()][i], part);
                points.push(project(
                    [0, 1, 2].map(|i| mix(centre[i], outer(i), ring as f64 / rings as f64)),
                )?);
            }
        }
        points.extend(rim);
        let index = |ring: usize, k: usize| {
            if ring == 0 {
                0
            } else {
                1 + 3 * ring * (ring - 1) + k % (6 * ring)
            }
        };
        let mut triangles = Vec::new();
        for ring in 1..=rings {
            for k in 0..6 * ring {
                let inner = k - k / ring;
                triangles.push([index(ring, k), index(ring, k + 1), index(ring - 1, inner)]);
                if (k + 1) % ring != 0 {
                    triangles.push([
                        index(ring, k + 1),
                        index(ring - 1, inner + 1),
                        index(ring - 1, inner),
                    ]);
                }
            }
        }
        let rim = (0..6 * rings).map(|k| index(rings, k)).collect();
        Ok(Surface {
            points,
            triangles,
            rim,
            corners: CORNERS.to_vec(),
        })
    }

    /// The maximal efforts on the ray through `direction`, or just above where it leaves the set.
    ///
    /// The rim is not convex, least of all where the budget can buy a certain success. A ray that
    /// passes outside it stops at the limit of a smaller group, and the others can still do more.
    fn maximal(&self, budget: f64, direction: [f64; 3]) -> Result<[f64; 3], Error> {
        let ray = self.ray(budget, &direction);
        let (mut p, groups) = ([ray[0], ray[1], ray[2]], self.nested(&ray));
        if groups[2].least_budget() >= budget * (1.0 - SETTLED) {
            return Ok(p);
        }
        let stopped = (0..3).find(|&i| p[i] == 1.0).unwrap_or(groups[0].agent);
        let pair = [(stopped + 1) % 3, (stopped + 2) % 3];
        let slice = self.slice(budget, &p, pair)?;
        let raised = slice.along(
            pair.map(|i| p[i]),
            [0, 1].map(|who| slice.most(who, 0.0)),
            f64::MAX,
        );
        (0..2).for_each(|who| p[pair[who]] = p[pair[who]].max(raised[who]));
        for (i, other) in [(pair[0], pair[1]), (pair[1], stopped), (stopped, pair[0])] {
            p[i] = p[i].max(self.slice(budget, &p, [i, other])?.most(0, p[other]));
        }
        Ok(p)
    }

    /// The edge that leaves a corner: either its leader stays first, or its last agent stays last.
    fn edge(
        &self,
        budget: f64,
        [a, b, c]: [usize; 3],
        leader_stays: bool,
        steps: usize,
    ) -> Result<Vec<[f64; 3]>, Error> {
        let mut p = [0.0; 3];
        let pair = if leader_stays { [b, c] } else { [a, b] };
        p[a] = self.costs[a].effort(budget);
        let curve = self.slice(budget, &p, pair)?.frontier(steps);
        let complete = |[first, second]: [f64; 2]| {
            (p[pair[0]], p[pair[1]]) = (first, second);
            if !leader_stays {
                p[c] = self.slice(budget, &p, [c, a])?.most(0, first);
            }
            Ok(p)
        };
        curve.into_iter().map(complete).collect()
    }
}
