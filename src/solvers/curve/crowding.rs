//! Where the points follow a thin curve, and where they fill an area.
//!
//! Spread out from a point over the edges to nearest neighbours, one ring at a time. Along a curve the
//! rings stay small, and in an area they grow. The size of the largest ring is the *breadth* there.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Curve;
use crate::solvers::model::difficulty::Difficulty;

/// A knot of this many points is too much for a sweep with no bound.
const KNOT: usize = 80;
/// Within a `KNOT`, a single line has a breadth of about 8, and an area one of 15 to 27. A set is wide
/// if it typically has the first of these, and a stretch is crowded if it has the second.
const WIDE_BREADTH: usize = 14;
const CROWDED_BREADTH: usize = 21;
/// A larger set is judged by this many of its points, which takes about 50 ms.
const KNOT_SAMPLES: usize = 5000;
/// Enough points to tell a broad band from an area.
const REGION: usize = 1500;
const REGION_SAMPLES: usize = 15;

impl Curve {
    /// The typical breadth at large.
    pub fn breadth(&self) -> usize {
        let samples = self.samples(REGION_SAMPLES);
        let breadths = samples.map(|node| self.breadth_around(node, REGION));
        let breadths = breadths.sorted().collect_vec();
        breadths[breadths.len() / 2]
    }

    /// Its point is a node of the curve.
    pub fn difficulty(&self) -> Difficulty {
        let samples = self.samples(KNOT_SAMPLES);
        let samples = (samples.map(|node| (self.breadth_around(node, KNOT), node))).collect_vec();
        let is_crowded = |sample: &(usize, usize)| sample.0 >= CROWDED_BREADTH;
        let wide = samples
            .iter()
            .filter(|sample| sample.0 >= WIDE_BREADTH)
            .count();
        if 2 * wide > samples.len() {
            return Difficulty::Wide;
        }
        // The samples follow the curve, so a crowded stretch is a run of them.
        let runs = samples.chunk_by(|a, b| is_crowded(a) == is_crowded(b));
        let longest = (runs.filter(|run| is_crowded(&run[0]))).max_by_key(|run| run.len());
        match longest {
            Some(run) => Difficulty::CrowdedStretch {
                near: run[run.len() / 2].1,
            },
            None => Difficulty::Long,
        }
    }

    fn samples(&self, most: usize) -> impl Iterator<Item = usize> {
        let places = self.costs.places();
        let step = places.len().div_ceil(most);
        places.step_by(step)
    }

    /// Among the first `count` nodes that are reached from `start`.
    fn breadth_around(&self, start: usize, count: usize) -> usize {
        let (mut seen, mut ring, mut breadth) = (FxHashSet::from_iter([start]), vec![start], 0);
        while !ring.is_empty() && seen.len() < count {
            let around = ring.iter().flat_map(|&node| self.neighbours.nearest(node));
            let is_new = |&node: &usize| self.costs.places().contains(&node) && seen.insert(node);
            ring = around.filter(is_new).collect();
            breadth = breadth.max(ring.len());
        }
        breadth
    }
}
