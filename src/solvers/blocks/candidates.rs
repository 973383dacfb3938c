//! The candidate edges: all that no exchange rules out. Candidate sets are drawn from them.
//!
//! An edge p→q is out if some witness r has no possible passage a→r→b: p→q clashes with a→r or with r→b,
//! or moving r into pq does.

use std::ops::Range;

use itertools::Itertools;

use super::cylinder::Cylinder;
use super::exchange::{clash, is_shorter, runs_through};
use super::walls::Walls;
use crate::geometry::Edge;
use crate::geometry::Points;
use crate::solvers::budget::{Budget, Exhausted};

/// The points that are considered as witnesses of one edge, and the nearest of them that are tried in
/// full. Trying fewer only keeps more edges.
const WITNESSES_SEEN: usize = 32;
const WITNESSES_TRIED: usize = 8;

/// Each point's candidate neighbours, in order.
pub struct Candidates(Vec<Vec<usize>>);

impl Candidates {
    pub fn new(cylinder: &Cylinder, walls: &Walls, budget: Budget) -> Result<Self, Exhausted> {
        let (n, points) = (cylinder.n(), cylinder.points);
        let near =
            cylinder.x.iter().map(|&x| cylinder.distant_before(x)..cylinder.first_distant(x)).collect_vec();
        let (mut candidates, mut count) = (Self(vec![Vec::new(); n]), 0);
        for p in 0..n {
            for q in p + 1..walls.reach(cylinder.x[p]) {
                budget.check(8 * count * size_of::<usize>())?;
                // Beside a long edge, the lemma on two long edges keeps a point's neighbours near it.
                let is_witness = |r: usize| {
                    p < near[r].start.max(1)
                        && q >= near[r].end.min(n - 1)
                        && rules_out(points, (p, q), r, [r - 1, r + 1].into_iter())
                        && rules_out(points, (p, q), r, near[r].clone().filter(|&other| other != r))
                };
                if !spread(p + 1..q).any(is_witness) {
                    candidates.0[p].push(q);
                    candidates.0[q].push(p);
                    count += 1;
                }
            }
        }
        // Each edge that goes leaves the witnesses fewer neighbours.
        while candidates.thin_out(cylinder, budget)? {}
        Ok(candidates)
    }

    /// One pass over the edges, longest first. Returns whether it removed any.
    fn thin_out(&mut self, cylinder: &Cylinder, budget: Budget) -> Result<bool, Exhausted> {
        let (before, points) = (self.count(), cylinder.points);
        let edges = (0..cylinder.n()).flat_map(|p| self.rightward(p).iter().map(move |&q| (p, q)));
        for (p, q) in edges.sorted_by_key(|&(p, q)| std::cmp::Reverse(q - p)) {
            budget.check(0)?;
            let around = p.saturating_sub(WITNESSES_TRIED)..cylinder.n().min(q + WITNESSES_TRIED);
            let detours = spread(around)
                .filter(|&r| r != p && r != q)
                .map(|r| (points.distance(p, r) + points.distance(r, q), r));
            let mut nearest = detours.k_smallest_by(WITNESSES_TRIED, |a, b| a.0.total_cmp(&b.0));
            let is_witness = |r: usize| {
                // Most points have a passage among their closest candidates, which spares trying all.
                let (all, middle) = (&self.0[r], self.0[r].partition_point(|&other| other < r));
                let closest = &all[middle.saturating_sub(3)..all.len().min(middle + 3)];
                [closest, all]
                    .iter()
                    .all(|neighbours| rules_out(points, (p, q), r, neighbours.iter().copied()))
            };
            if nearest.any(|(_, r)| is_witness(r)) {
                self.0[p].retain(|&other| other != q);
                self.0[q].retain(|&other| other != p);
            }
        }
        Ok(self.count() < before)
    }

    /// The candidate neighbours right of `point`.
    pub fn rightward(&self, point: usize) -> &[usize] {
        &self.0[point][self.0[point].partition_point(|&other| other < point)..]
    }

    /// For each cut from 0 to n, the number of candidate edges across it.
    pub fn crossings(&self) -> Vec<usize> {
        let after = (0..self.0.len()).scan(0, |count, point| {
            *count = *count + 2 * self.rightward(point).len() - self.0[point].len();
            Some(*count)
        });
        [0].into_iter().chain(after).collect()
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum::<usize>() / 2
    }

    pub fn bytes(&self) -> usize {
        self.0.iter().map(|neighbours| size_of::<usize>() * (3 + neighbours.capacity())).sum()
    }
}

/// At most `WITNESSES_SEEN` points, evenly through the range.
fn spread(range: Range<usize>) -> impl Iterator<Item = usize> {
    range.clone().step_by(range.len().div_ceil(WITNESSES_SEEN).max(1))
}

/// Whether r, joined to two of `neighbours`, is a witness against pq.
fn rules_out(
    points: &Points,
    (p, q): Edge,
    r: usize,
    neighbours: impl Iterator<Item = usize> + Clone,
) -> bool {
    if runs_through(points, (p, q), r) {
        return true;
    }
    let through = points.distance(p, r) + points.distance(r, q);
    let length = |a, b| points.distance(a, b);
    let after = neighbours.clone().filter(|&b| !clash(points, (p, q), (r, b))).collect_vec();
    let mut before = neighbours.filter(|&a| !clash(points, (p, q), (a, r)));
    let can_stay = |a: usize, b: usize| {
        let is_triangle = (a, b) == (q, p);
        a != b
            && !is_triangle
            && !is_shorter(points, through + length(a, b), length(p, q) + length(a, r) + length(r, b))
    };
    after.is_empty() || !before.any(|a| after.iter().any(|&b| can_stay(a, b)))
}
