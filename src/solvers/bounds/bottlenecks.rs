//! The heaviest edge on a tree's path between any two nodes, in constant time.
//!
//! Join the nodes by the tree's edges, lightest first, and keep each component as a row: joining two
//! lays their rows end to end, with the edge's weight at the seam. The heaviest edge between two nodes
//! is then the heaviest seam between their places in the final row.

use itertools::Itertools;

use crate::solvers::model::costs::{Cost, Costs};
use crate::solvers::model::incumbent::OneTree;
use crate::solvers::spatial::components::Components;

pub struct Bottlenecks {
    /// Each node's place in the row. Node 0 has none.
    pub places: Vec<u32>,
    /// The tree's weights in order.
    weights: Vec<Cost>,
    /// At level k, the heaviest of the 2^k seams from each place on, as an index of `weights`.
    levels: Vec<Vec<u32>>,
}

impl Bottlenecks {
    pub fn new(costs: &Costs, tree: &OneTree) -> Self {
        let n = costs.len();
        let weighed = (tree.edges.iter()).map(|&(a, b)| (tree.weight(costs, a, b), a, b));
        let edges = weighed.sorted_unstable().collect_vec();
        // A row starts at its component's root. Each node has the next one, and the seam before it.
        let (mut joined, mut lasts, mut nexts) =
            (Components::new(n), (0..n).collect_vec(), vec![(0, 0); n]);
        for (seam, &(_, a, b)) in (0..).zip(&edges) {
            let (a, b) = (joined.of(a), joined.of(b));
            let (first, second) = (a.min(b), a.max(b));
            nexts[lasts[first]] = (second, seam);
            lasts[first] = lasts[second];
            joined.join(a, b);
        }
        let (mut places, mut seams, mut node) = (vec![0; n], Vec::with_capacity(n), 1);
        for place in 1..=edges.len() as u32 {
            seams.push(nexts[node].1);
            node = nexts[node].0;
            places[node] = place;
        }
        let mut levels = vec![seams];
        for level in 0..edges.len().ilog2() as usize {
            let halves = levels[level].iter().zip(&levels[level][1 << level..]);
            levels.push(halves.map(|(&a, &b)| u32::max(a, b)).collect());
        }
        Self {
            places,
            weights: edges.into_iter().map(|edge| edge.0).collect(),
            levels,
        }
    }

    /// Among the nodes at the places from `first` to `last`. It is the lightest edge if they are one.
    #[inline]
    pub fn among(&self, first: u32, last: u32) -> Cost {
        if first == last {
            return self.weights[0];
        }
        let level = (last - first).ilog2() as usize;
        let seams = &self.levels[level];
        self.weights[seams[first as usize].max(seams[last as usize - (1 << level)]) as usize]
    }

    #[inline]
    pub fn between(&self, a: usize, b: usize) -> Cost {
        let (a, b) = (self.places[a], self.places[b]);
        self.among(a.min(b), a.max(b))
    }

    /// Multipliers under which a 1-tree at `root`, in place of node 0, has about the bound of `tree`.
    /// A multiplier pays for the sets that hold its node but not the special one, and this moves the
    /// payment for each set that holds `root` to its complement.
    pub fn rerooted(&self, costs: &Costs, tree: &OneTree, root: usize) -> Vec<Cost> {
        if root == 0 {
            return tree.multipliers.clone();
        }
        let shift = |node: usize| match node {
            0 => tree.weight(costs, 0, tree.at_zero[1]),
            _ => self.between(root, node),
        };
        let moved = (0..costs.len()).map(|node| tree.multipliers[node] - shift(node));
        moved.map(super::one_tree::clamped).collect()
    }
}
