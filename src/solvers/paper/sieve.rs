//! Holds the edges that are not ruled out yet, and chooses the order and the effort of testing
//! them.

use std::ops::Range;

use super::allowance::Allowance;
use super::cylinder::Cylinder;
use super::path_search::PathSearch;
use super::witness::{rules_out, spread};
use crate::geometry::Edge;
use crate::solvers::limits::{Budget, Limit};

/// A list's header and allocation, and the point's place in the other arrays of the block solvers.
pub const BYTES_PER_POINT: usize = 112;
/// Tried against a long edge before it is stored.
const FIRST_WITNESSES: usize = 16;
/// The search goes deeper only while more edges than this cross the average separator, and only if
/// some drum has more points than this. Otherwise the tables cost less than the search would.
const FEW_CROSSINGS: usize = 24;
const FEW_IN_DRUM: usize = 7;
const MOST_DEPTH: usize = 4;
/// Points with more neighbours lie along smooth curves, where a deeper search finds nothing.
const MOST_BRANCHES: usize = 100;

pub struct Sieve<'a> {
    cylinder: &'a Cylinder<'a>,
    allowance: &'a Allowance,
    budget: Budget<'a>,
    /// In order. The first `complete` points have been given all of theirs.
    neighbours: Vec<Vec<usize>>,
    complete: usize,
    most_depth: usize,
    edge_count: usize,
    witnesses_tried: usize,
    /// For each point, those that are not distant from it.
    near: Vec<Range<usize>>,
    /// The passes are numbered, and each point has the last in which it lost an edge.
    pass: usize,
    changed_in: Vec<usize>,
}

/// What one pass tries against each edge.
#[derive(Clone, Copy)]
enum Trial {
    /// The witnesses that lost an edge in this pass or later.
    ChangedSince(usize),
    ToDepth(usize),
}

impl<'a> Sieve<'a> {
    pub fn new(cylinder: &'a Cylinder, allowance: &'a Allowance, budget: Budget<'a>) -> Self {
        Self {
            cylinder,
            allowance,
            budget,
            neighbours: vec![Vec::new(); cylinder.n()],
            complete: 0,
            most_depth: if cylinder.most_in_drum() > FEW_IN_DRUM {
                MOST_DEPTH
            } else {
                0
            },
            edge_count: 0,
            witnesses_tried: 0,
            near: cylinder
                .x
                .iter()
                .map(|&x| cylinder.distant_before(x)..cylinder.first_distant(x))
                .collect(),
            pass: 0,
            changed_in: vec![0; cylinder.n()],
        }
    }

    /// Each point's neighbours, and the number of witnesses tried.
    pub fn finish(self) -> (Vec<Vec<usize>>, usize) {
        (self.neighbours, self.witnesses_tried)
    }

    fn check(&self) -> Result<(), Limit> {
        // An edge is in two lists, each of which may be half empty and have left its smaller self
        // behind.
        self.budget
            .check(self.cylinder.n() * BYTES_PER_POINT + 6 * self.edge_count * size_of::<usize>())
    }

    /// Adds the edges from the next point to those before `reach`.
    pub fn add_edges(&mut self, reach: usize) -> Result<(), Limit> {
        let (n, points, p) = (self.cylinder.n(), self.cylinder.points, self.complete);
        for q in p + 1..reach {
            if (q - p) % 64 == 1 {
                self.check()?;
            }
            self.allowance.earn_for_edge();
            // Beside a long edge, the lemma on two long edges keeps a point's neighbours near it.
            let is_flanked =
                |&r: &usize| p < self.near[r].start.max(1) && q >= self.near[r].end.min(n - 1);
            let is_witness = |r: usize| {
                self.witnesses_tried += 1;
                rules_out(
                    points,
                    &[p, q],
                    r,
                    [r - 1, r + 1].into_iter(),
                    self.allowance,
                ) && rules_out(
                    points,
                    &[p, q],
                    r,
                    self.near[r].clone().filter(|&other| other != r),
                    self.allowance,
                )
            };
            if !spread(p + 1..q, FIRST_WITNESSES)
                .filter(is_flanked)
                .any(is_witness)
            {
                self.neighbours[p].push(q);
                self.neighbours[q].push(p);
                self.edge_count += 1;
            }
        }
        self.complete += 1;
        Ok(())
    }

    /// Tests the edges with these right ends. Each that goes leaves the witnesses fewer neighbours,
    /// so the passes repeat.
    pub fn thin_out(&mut self, right_ends: Range<usize>) -> Result<(), Limit> {
        let mut since = 0;
        while self.run_pass(&right_ends, Trial::ChangedSince(since))? > 0 {
            since = self.pass;
        }
        let mut depth = 1;
        while depth <= self.most_depth && self.mean_crossings(&right_ends) > FEW_CROSSINGS {
            match self.run_pass(&right_ends, Trial::ToDepth(depth))? {
                0 => break,
                removed if 4 * removed < right_ends.len() => depth += 1,
                _ => {}
            }
        }
        self.neighbours[right_ends]
            .iter_mut()
            .for_each(Vec::shrink_to_fit);
        Ok(())
    }

    fn mean_crossings(&self, right_ends: &Range<usize>) -> usize {
        let spans = |q: usize| self.neighbours[q].iter().map(move |&p| q.saturating_sub(p));
        right_ends.clone().flat_map(spans).sum::<usize>() / right_ends.len()
    }

    /// Returns the number of edges removed.
    fn run_pass(&mut self, right_ends: &Range<usize>, attempt: Trial) -> Result<usize, Limit> {
        if self.allowance.is_used_up() {
            return Ok(0);
        }
        let before = self.edge_count;
        self.pass += 1;
        let longest_span = |q: usize| {
            self.neighbours[q]
                .first()
                .map_or(0, |&p| q.saturating_sub(p))
        };
        let longest = right_ends.clone().map(longest_span).fold(1, usize::max);
        // Long edges first, since they keep the short ones from going.
        for least_span in (0..=longest.ilog2()).rev().map(|level| 1 << level) {
            self.allowance.spend(right_ends.len());
            for q in right_ends.clone() {
                let spanning = |span: usize| self.neighbours[q].partition_point(|&p| p + span <= q);
                for at in (spanning(2 * least_span)..spanning(least_span)).rev() {
                    self.test((self.neighbours[q][at], q), attempt)?;
                }
            }
        }
        Ok(before - self.edge_count)
    }

    fn test(&mut self, (p, q): Edge, attempt: Trial) -> Result<(), Limit> {
        if self.allowance.is_used_up() {
            return self.check();
        }
        self.allowance.spend(1);
        let (points, neighbours) = (self.cylinder.points, &self.neighbours[..self.complete]);
        let mut search = PathSearch {
            points,
            neighbours,
            allowance: self.allowance,
            witnesses_tried: 0,
        };
        let is_out = match attempt {
            Trial::ChangedSince(pass) => {
                search.has_witness(&[p, q], |r| self.changed_in[r] >= pass)
            }
            Trial::ToDepth(depth) => {
                neighbours[p].len().max(neighbours[q].len()) <= MOST_BRANCHES
                    && search.refutes(&[p, q], depth)
            }
        };
        self.witnesses_tried += search.witnesses_tried;
        if is_out {
            for (point, other) in [(p, q), (q, p)] {
                let place = self.neighbours[point].partition_point(|&neighbour| neighbour < other);
                self.allowance.spend(self.neighbours[point].len() - place);
                self.neighbours[point].remove(place);
                self.changed_in[point] = self.pass;
            }
            self.edge_count -= 1;
        }
        self.check()
    }
}
