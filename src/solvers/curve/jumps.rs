//! Shortest chains of jumps along the nodes in their order.
//!
//! Take the path through all nodes in order. A *jump* from i to j, past at least one node, takes the
//! place of the edge from i to i + 1, and the next jump of a chain starts at j − 1. A node's *arrival*
//! is the least that a chain from node 0 to it adds to the path. Lengths are added as doubles, since
//! nothing relies on the result.

use crate::solvers::model::costs::Costs;
use crate::solvers::spatial::kd_tree::{KdTree, Visitor};
use crate::solvers::spatial::tilt::Tilt;

/// A search that has met this many nodes settles for the best of them. Only ties, as along a straight
/// line, take so many.
const MOST_MET: usize = 1000;

pub struct Jumps<'a> {
    costs: &'a Costs,
    tree: KdTree<'a>,
    /// Those found so far. The first two are 0.
    pub arrivals: Vec<f64>,
    /// The edge from each node to the next.
    steps: Vec<f64>,
    /// For the cells whose departures are all known: their least, and their tilt.
    cells: Vec<Option<(f64, Tilt)>>,
    /// All cells, by their last node. The first `known` have been filled in.
    by_last: Vec<usize>,
    known: usize,
    /// Whether a jump counts as at least as long as the edge that it replaces.
    never_saves: bool,
}

impl<'a> Jumps<'a> {
    pub fn new(costs: &'a Costs, never_saves: bool) -> Self {
        let (n, tree) = (costs.len(), KdTree::in_order(costs, 1..costs.len()));
        let mut by_last: Vec<usize> = (0..tree.cell_count()).collect();
        by_last.sort_by_key(|&cell| tree.points_in(cell).last());
        Self {
            costs,
            arrivals: vec![0.0; 2],
            steps: (1..n)
                .map(|next| costs.length(next - 1, next) as f64)
                .collect(),
            cells: vec![None; tree.cell_count()],
            tree,
            by_last,
            known: 0,
            never_saves,
        }
    }

    /// What a chain has added when it is about to jump from this node.
    fn departure(&self, node: usize) -> f64 {
        self.arrivals[node + 1] - self.steps[node]
    }

    fn last_of(&self, rank: usize) -> usize {
        let points = self.tree.points_in(self.by_last[rank]);
        points[points.len() - 1] as usize
    }

    /// The next node's arrival, and where its jump starts. `likely` may well be that start.
    pub fn next(&mut self, likely: usize) -> (f64, usize) {
        let to = self.arrivals.len();
        while self.known < self.by_last.len() && self.last_of(self.known) + 2 <= to {
            let cell = self.by_last[self.known];
            let departures =
                (self.tree.points_in(cell).iter()).map(|&node| self.departure(node as usize));
            let tilt = Tilt::fit(&self.tree, cell, |node| self.departure(node));
            self.cells[cell] = Some((departures.fold(f64::MAX, f64::min), tilt));
            self.known += 1;
        }
        let mut search = JumpSearch {
            jumps: self,
            to,
            best: (f64::INFINITY, 0),
            met: 0,
        };
        // Node 0 is in no cell.
        search.meet(0);
        search.meet(likely);
        self.tree.search(to, &mut search);
        search.best
    }

    /// Lowers the latest arrivals to at most the last one. Returns the work that this causes.
    pub fn flatten(&mut self) -> usize {
        let (level, mut work) = (self.arrivals[self.arrivals.len() - 1], 0);
        let mut first = self.arrivals.len() - 1;
        while first > 1 && self.arrivals[first - 1] > level {
            first -= 1;
            self.arrivals[first] = level;
        }
        while self.known > 0 && self.last_of(self.known - 1) + 1 >= first {
            self.known -= 1;
            work += self.tree.points_in(self.by_last[self.known]).len();
        }
        work
    }
}

/// The search for the best jump to one node.
struct JumpSearch<'a> {
    jumps: &'a Jumps<'a>,
    to: usize,
    best: (f64, usize),
    met: usize,
}

impl Visitor for JumpSearch<'_> {
    fn enters(&self, cell: usize, square: f64) -> bool {
        let Jumps {
            costs, tree, cells, ..
        } = self.jumps;
        match &cells[cell] {
            Some((least, tilt)) => {
                self.met < MOST_MET
                    && costs.length_at_least(square) as f64 + least < self.best.0
                    && tilt.at_least(tree, self.to) < self.best.0
            }
            None => tree.points_in(cell)[0] as usize + 2 <= self.to,
        }
    }

    fn meet(&mut self, from: usize) {
        if from + 2 > self.to {
            return;
        }
        let mut length = self.jumps.costs.length(from, self.to) as f64;
        if self.jumps.never_saves {
            length = length.max(self.jumps.steps[from]);
        }
        let arrival = self.jumps.departure(from) + length;
        if arrival < self.best.0 {
            self.best = (arrival, from);
        }
        self.met += 1;
    }
}
