//! The candidate edges: all that no wall and no witness rules out. Candidate sets are drawn from
//! them.

use super::allowance::Allowance;
use super::cylinder::Cylinder;
use super::sieve::{BYTES_PER_POINT, Sieve};
use super::walls;
use crate::solvers::limits::{Budget, Limit};

/// Edges are added and thinned out for this many points at a time, so that few are ever held. The
/// last of a batch had witnesses with untested edges, and get another try with the next.
const BATCH: usize = 2048;
const OVERLAP: usize = 256;

pub struct Candidates {
    /// Each point's candidate neighbours, in order.
    neighbours: Vec<Vec<usize>>,
    /// For each cut from 0 to n, the number of candidate edges across it.
    pub crossings: Vec<usize>,
    /// The pairs of points that no wall separates.
    pub examined: usize,
    pub witnesses_tried: usize,
}

impl Candidates {
    pub fn new(cylinder: &Cylinder, allowance: &Allowance, budget: Budget) -> Result<Self, Limit> {
        let n = cylinder.n();
        budget.check(n * BYTES_PER_POINT)?;
        let reaches = walls::reaches(cylinder);
        let mut sieve = Sieve::new(cylinder, allowance, budget);
        for start in (0..n).step_by(BATCH) {
            let end = n.min(start + BATCH);
            reaches[start..end]
                .iter()
                .try_for_each(|&reach| sieve.add_edges(reach))?;
            sieve.thin_out(start.saturating_sub(OVERLAP)..end)?;
        }
        let examined = reaches
            .iter()
            .enumerate()
            .map(|(p, reach)| reach - p - 1)
            .sum();
        let (neighbours, witnesses_tried) = sieve.finish();
        let mut candidates = Self {
            neighbours,
            crossings: vec![0; n + 1],
            examined,
            witnesses_tried,
        };
        for point in 0..n {
            candidates.crossings[point + 1] = candidates.crossings[point]
                + 2 * candidates.rightward(point).len()
                - candidates.neighbours[point].len();
        }
        Ok(candidates)
    }

    /// The candidate neighbours right of `point`.
    pub fn rightward(&self, point: usize) -> &[usize] {
        let all = &self.neighbours[point];
        &all[all.partition_point(|&other| other < point)..]
    }

    pub fn count(&self) -> usize {
        self.neighbours.iter().map(Vec::len).sum::<usize>() / 2
    }

    pub fn bytes(&self) -> usize {
        self.neighbours
            .iter()
            .map(|list| BYTES_PER_POINT + size_of::<usize>() * list.capacity())
            .sum()
    }
}
