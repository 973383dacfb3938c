//! The edges that a bounded sweep may use, in its own order of the nodes.

use std::ops::Range;

use crate::geometry::Edge;
use crate::solvers::model::costs::{Cost, Costs};

/// An edge to a later node.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub node: usize,
    pub length: Cost,
}

/// Each node's targets are sorted, and none is listed twice. A list only ever shrinks.
pub struct TargetLists {
    ranges: Vec<Range<usize>>,
    targets: Vec<Target>,
}

impl TargetLists {
    pub fn new(costs: &Costs, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let mut counts = vec![0; costs.len()];
        edges.clone().for_each(|(a, b)| counts[a.min(b)] += 1);
        let (mut ranges, mut start) = (Vec::with_capacity(costs.len()), 0);
        for count in counts {
            ranges.push(start..start);
            start += count;
        }
        let mut targets = vec![Target::default(); start];
        for (a, b) in edges {
            let (range, node, length) = (&mut ranges[a.min(b)], a.max(b), costs.length(a, b));
            targets[range.end] = Target { node, length };
            range.end += 1;
        }
        let mut lists = Self { ranges, targets };
        for node in 0..costs.len() {
            lists.targets[lists.ranges[node].clone()].sort_unstable_by_key(|target| target.node);
            let mut last = node;
            lists.retain(node, |target| {
                std::mem::replace(&mut last, target.node) != target.node
            });
        }
        lists
    }

    /// A node's targets from `first` on.
    #[inline]
    pub fn from(&self, node: usize, first: usize) -> &[Target] {
        let all = &self.targets[self.ranges[node].clone()];
        if all.last().is_none_or(|last| last.node < first) {
            return &[];
        }
        &all[all.partition_point(|target| target.node < first)..]
    }

    #[inline]
    pub fn last(&self, node: usize) -> Option<&Target> {
        self.targets[self.ranges[node].clone()].last()
    }

    pub fn count(&self, node: usize) -> usize {
        self.ranges[node].len()
    }

    pub fn retain(&mut self, node: usize, mut keeps: impl FnMut(Target) -> bool) {
        let mut end = self.ranges[node].start;
        for at in self.ranges[node].clone() {
            self.targets[end] = self.targets[at];
            end += usize::from(keeps(self.targets[at]));
        }
        self.ranges[node].end = end;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ranges[..]) + size_of_val(&self.targets[..])
    }
}
