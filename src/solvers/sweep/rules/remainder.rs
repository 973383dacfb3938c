//! What the two rules with a global bound need to know of R, the nodes past the separator: the edges
//! from live ends into R, and R's minimum spanning forest between their targets.
//!
//! Targets that the forest joins by edges lighter than any edge into them are joined in every state's
//! tree. They form a *group*, which stands for them all. Far along a curve, most targets are one group.

use itertools::Itertools;

use super::suffix_forests::{SuffixForests, Weighed};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::spatial::components::Components;
use crate::solvers::sweep::distant::Distant;
use crate::solvers::sweep::state::{Layer, Mask, NONE};
use crate::solvers::sweep::targets::TargetLists;
use crate::solvers::sweep::window::Window;

/// An edge from an end to one of its targets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reach {
    pub weight: Cost,
    pub end: u32,
    pub group: u32,
    pub lane: Mask,
}

pub struct Remainder<'a> {
    pub multipliers: &'a [Cost],
    forests: SuffixForests<'a>,
    /// The sum of the multipliers from each node on.
    sums: Vec<Total>,
    /// The live ends.
    pub ends: Vec<u32>,
    /// Lightest first. An end has at most two edges, so of its distant targets in one group only the
    /// lightest two are here.
    pub reaches: Vec<Reach>,
    pub groups: usize,
    /// The forest's edges between groups, lightest first.
    pub between: Vec<Weighed>,
    /// The weight of its other edges, less twice the multipliers of R.
    pub shared: Total,
    /// The targets of the live ends, each one's group, and each node's number among them or `NONE`.
    targets: Vec<u32>,
    groups_of_targets: Vec<u32>,
    numbers: Vec<u32>,
    /// Scratch space: each end's lanes in any state.
    wanted: Vec<Mask>,
}

impl<'a> Remainder<'a> {
    pub fn new(
        lists: &TargetLists,
        multipliers: &'a [Cost],
        budget: Budget,
    ) -> Result<Self, Limit> {
        let n = multipliers.len();
        let mut sums = vec![0; n + 1];
        for node in (0..n).rev() {
            sums[node] = sums[node + 1] + Total::from(multipliers[node]);
        }
        Ok(Self {
            multipliers,
            forests: SuffixForests::new(lists, multipliers, budget)?,
            sums,
            ends: Vec::new(),
            reaches: Vec::new(),
            groups: 0,
            between: Vec::new(),
            shared: 0,
            wanted: vec![0; n],
            targets: Vec::new(),
            groups_of_targets: Vec::new(),
            numbers: vec![NONE; n],
        })
    }

    pub fn bytes(&self) -> usize {
        let per_node = size_of::<(Total, Mask, u32)>();
        let reaches = self.reaches.capacity() * size_of::<Reach>();
        self.forests.bytes() + per_node * self.sums.len() + reaches
    }

    /// Moves to this layer. Returns false if some part of R is out of every end's reach.
    pub fn prepare(&mut self, window: &Window, layer: &Layer) -> bool {
        let Distant::Listed(lists) = &window.beyond else {
            unreachable!("a bounded sweep lists its targets");
        };
        let lists = &lists.targets;
        for node in self.targets.drain(..) {
            self.numbers[node as usize] = NONE;
        }
        let lightest = self.list_reaches(window, lists, layer);
        let is_target = |node: u32| self.numbers[node as usize] != NONE;
        let forest = self
            .forests
            .at(lists, window.first, &self.targets, is_target);
        self.shared = forest.fixed.0 - 2 * self.sums[window.first];
        self.form_groups(&forest.edges, lightest);
        self.keep_lightest_reaches(window.distant);
        forest.fixed.1 + self.targets.len() == self.multipliers.len() - window.first
    }

    /// `None` unless a live end has this node as a target.
    #[inline]
    pub fn group_of(&self, node: usize) -> Option<usize> {
        let group = self.groups_of_targets.get(self.numbers[node] as usize)?;
        Some(*group as usize)
    }

    /// Each target is a group of its own at first. Returns the lightest edge to each.
    fn list_reaches(&mut self, window: &Window, lists: &TargetLists, layer: &Layer) -> Vec<Cost> {
        self.ends.clear();
        for end in (layer.alive()).flat_map(|state| layer.paths_of(state).as_flattened()) {
            let wanted = &mut self.wanted[end.point as usize];
            if *wanted == 0 && end.targets != 0 {
                self.ends.push(end.point);
            }
            *wanted |= end.targets;
        }
        self.reaches.clear();
        let mut lightest = Vec::new();
        for &end in &self.ends {
            let wanted = std::mem::take(&mut self.wanted[end as usize]);
            for target in lists.from(end as usize, window.first) {
                let lane = window.lane_of(target.node);
                if wanted & lane == 0 {
                    if lane == window.distant {
                        break;
                    }
                    continue;
                }
                let number = &mut self.numbers[target.node];
                if *number == NONE {
                    *number = self.targets.len() as u32;
                    self.targets.push(target.node as u32);
                    lightest.push(Cost::MAX);
                }
                let weight =
                    target.length + self.multipliers[end as usize] + self.multipliers[target.node];
                lightest[*number as usize] = weight.min(lightest[*number as usize]);
                self.reaches.push(Reach {
                    weight,
                    end,
                    group: *number,
                    lane,
                });
            }
        }
        lightest
    }

    fn form_groups(&mut self, edges: &[Weighed], mut lightest: Vec<Cost>) {
        let count = lightest.len();
        let (mut joined, mut grouped) = (Components::new(count), Components::new(count));
        self.between.clear();
        for &(weight, a, b) in edges {
            let [a, b] = [a, b].map(|node| self.numbers[node as usize] as usize);
            let roots = [joined.of(a), joined.of(b)];
            let inward = lightest[roots[0]].min(lightest[roots[1]]);
            joined.join(a, b);
            lightest[joined.of(a)] = inward;
            if weight <= inward {
                grouped.join(a, b);
                self.shared += Total::from(weight);
            } else {
                self.between.push((weight, a as u32, b as u32));
            }
        }
        let groups;
        (groups, self.groups) = grouped.numbered();
        for (_, a, b) in &mut self.between {
            (*a, *b) = (groups[*a as usize], groups[*b as usize]);
        }
        self.groups_of_targets = groups;
    }

    /// The reaches come end by end.
    fn keep_lightest_reaches(&mut self, distant: Mask) {
        // For each group: the last end with a distant target in it, and where its reaches are kept.
        let mut slots = vec![(NONE, [None::<usize>; 2]); self.groups];
        let mut kept = 0;
        for at in 0..self.reaches.len() {
            let mut reach = self.reaches[at];
            reach.group = self.groups_of_targets[reach.group as usize];
            let mut place = kept;
            if reach.lane == distant {
                let (end, places) = &mut slots[reach.group as usize];
                if std::mem::replace(end, reach.end) != reach.end {
                    *places = [None; 2];
                }
                match *places {
                    [None, _] => places[0] = Some(kept),
                    [_, None] => places[1] = Some(kept),
                    [Some(a), Some(b)] => {
                        let is_a_heavier = self.reaches[a].weight > self.reaches[b].weight;
                        place = if is_a_heavier { a } else { b };
                        if self.reaches[place].weight <= reach.weight {
                            continue;
                        }
                    }
                }
            }
            self.reaches[place] = reach;
            kept = kept.max(place + 1);
        }
        self.reaches.truncate(kept);
        self.reaches.sort_unstable();
    }

    /// The edges between groups and the reaches, lightest first. The former have no lane, and their
    /// `end` is a group.
    pub fn edges(&self) -> impl Iterator<Item = Reach> {
        let between = self.between.iter().map(|&(weight, end, group)| Reach {
            weight,
            end,
            group,
            lane: 0,
        });
        (self.reaches.iter().copied()).merge_by(between, |a, b| a.weight <= b.weight)
    }
}
