//! The minimum spanning forest of the nodes past each separator, as far as a state can change it.
//!
//! A state's ends reach only a few of those nodes, the *terminals*. An edge of the forest can be
//! displaced only if there is a terminal on both sides of it. So the other edges are summed up, and
//! what is left is a small forest on the terminals with the same heaviest edge between any two.
//!
//! Such a forest follows from the next one and the edges of one more node. One pass backward keeps
//! every `BLOCK`-th of them. The sweep goes forward, and fills in one block at a time.

use std::ops::Range;

use itertools::Itertools;

use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::sweep::targets::TargetLists;

/// It balances the forests that are kept against those of one block.
const BLOCK: usize = 32;
const NEVER: u32 = u32::MAX;

/// A weight and two nodes.
pub type Weighed = (Cost, u32, u32);

#[derive(Clone, Default)]
pub struct Forest {
    /// The weight and the number of the edges that nothing can displace.
    pub fixed: (Total, usize),
    /// The others, lightest first.
    pub edges: Vec<Weighed>,
}

/// A union–find that is cleared in constant time. Each component knows one of its terminals.
struct Contraction {
    /// For each node: the use of the structure that it is valid for, its parent, and its terminal.
    nodes: Vec<(u32, u32, u32)>,
    stamp: u32,
}

impl Contraction {
    fn root(&mut self, node: u32, is_terminal: impl Fn(u32) -> bool) -> usize {
        let mut at = node as usize;
        if self.nodes[at].0 != self.stamp {
            let terminal = if is_terminal(node) { node } else { NEVER };
            self.nodes[at] = (self.stamp, node, terminal);
        }
        while self.nodes[at].1 as usize != at {
            self.nodes[at].1 = self.nodes[self.nodes[at].1 as usize].1;
            at = self.nodes[at].1 as usize;
        }
        at
    }

    /// Kruskal's algorithm on a forest and some more edges, lightest first.
    fn apply(
        &mut self,
        forest: &Forest,
        more: &[Weighed],
        is_terminal: impl Fn(u32) -> bool + Copy,
    ) -> Forest {
        self.stamp += 1;
        let (mut fixed, mut edges) = (forest.fixed, Vec::new());
        for &(weight, a, b) in forest.edges.iter().merge_by(more, |a, b| a.0 <= b.0) {
            let (a, b) = (self.root(a, is_terminal), self.root(b, is_terminal));
            if a == b {
                continue;
            }
            let (of_a, of_b) = (self.nodes[a].2, self.nodes[b].2);
            if of_a == NEVER || of_b == NEVER {
                fixed = (fixed.0 + Total::from(weight), fixed.1 + 1);
            } else {
                edges.push((weight, of_a, of_b));
            }
            (self.nodes[b].1, self.nodes[a].2) = (a as u32, of_a.min(of_b));
        }
        Forest { fixed, edges }
    }
}

pub struct SuffixForests<'a> {
    multipliers: &'a [Cost],
    contraction: Contraction,
    /// The forest at the end of each block that is still ahead, the nearest last.
    kept: Vec<Forest>,
    /// The separators of the block at hand, and their forests from the last to the first.
    block: Range<usize>,
    forests: Vec<Forest>,
    /// The first node that reaches each node. It is `NEVER` between uses.
    reached_by: Vec<u32>,
    /// The memory of `kept` at its fullest, and of the largest block.
    bytes: [usize; 2],
}

impl<'a> SuffixForests<'a> {
    pub fn new(
        targets: &TargetLists,
        multipliers: &'a [Cost],
        budget: Budget,
    ) -> Result<Self, Limit> {
        let n = multipliers.len();
        let mut all = Self {
            multipliers,
            contraction: Contraction {
                nodes: vec![(0, 0, 0); n],
                stamp: 0,
            },
            kept: vec![Forest::default()],
            block: 0..0,
            forests: Vec::new(),
            reached_by: vec![NEVER; n],
            bytes: [0; 2],
        };
        all.mark(targets, 0..n, |node| node as u32);
        for start in (BLOCK..n).step_by(BLOCK).rev() {
            let next = all.kept.pop().expect("the last block has its forest");
            let forest = all.extended(targets, &next, start..n.min(start + BLOCK));
            all.bytes[0] += size_of::<Weighed>() * forest.edges.capacity();
            budget.check(all.bytes())?;
            all.kept.extend([next, forest]);
        }
        all.reached_by.fill(NEVER);
        Ok(all)
    }

    pub fn bytes(&self) -> usize {
        self.bytes[0] + self.bytes[1] + size_of::<[u32; 4]>() * self.multipliers.len()
    }

    /// Sets `reached_by` for the targets of these nodes. The first node has the last word.
    fn mark(&mut self, targets: &TargetLists, nodes: Range<usize>, value: impl Fn(usize) -> u32) {
        for node in nodes.rev() {
            for target in targets.from(node, node) {
                self.reached_by[target.node] = value(node);
            }
        }
    }

    /// The forest from `nodes.start` on, given that from `nodes.end` on.
    fn extended(&mut self, targets: &TargetLists, next: &Forest, nodes: Range<usize>) -> Forest {
        let mut edges = Vec::new();
        for node in nodes.clone() {
            edges.extend(targets.from(node, node).iter().map(|target| {
                let multipliers = self.multipliers[node] + self.multipliers[target.node];
                (target.length + multipliers, node as u32, target.node as u32)
            }));
        }
        edges.sort_unstable();
        let is_terminal = |node: u32| self.reached_by[node as usize] < nodes.start as u32;
        self.contraction.apply(next, &edges, is_terminal)
    }

    /// The forest from `first` on, with just these terminals. Separators come in order, and a node
    /// that has stopped being a terminal becomes one again only as a target of a later node.
    pub fn at(
        &mut self,
        targets: &TargetLists,
        first: usize,
        terminals: &[u32],
        is_terminal: impl Fn(u32) -> bool + Copy,
    ) -> Forest {
        if first >= self.block.end {
            self.fill_block(targets, first, terminals);
        }
        let forest = &self.forests[self.block.end - first];
        self.contraction.apply(forest, &[], is_terminal)
    }

    fn fill_block(&mut self, targets: &TargetLists, first: usize, terminals: &[u32]) {
        self.block = first..((first / BLOCK + 1) * BLOCK).min(self.multipliers.len());
        self.mark(targets, self.block.clone(), |node| node as u32);
        (terminals.iter()).for_each(|&node| self.reached_by[node as usize] = 0);
        self.forests = vec![self.kept.pop().expect("each block has its forest")];
        for node in self.block.clone().rev() {
            let next = self.forests.pop().expect("the next node has its forest");
            let forest = self.extended(targets, &next, node..node + 1);
            self.forests.extend([next, forest]);
        }
        self.mark(targets, self.block.clone(), |_| NEVER);
        (terminals.iter()).for_each(|&node| self.reached_by[node as usize] = NEVER);
        let edges: usize = self
            .forests
            .iter()
            .map(|forest| forest.edges.capacity())
            .sum();
        self.bytes[1] = self.bytes[1].max(size_of::<Weighed>() * edges);
    }
}
