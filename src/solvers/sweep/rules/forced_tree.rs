//! Rule: the lightest 1-tree that holds the state's paths is no shorter than a known tour.
//!
//! The rest of a tour joins the state's paths and the points past the separator, R, into one cycle.
//! Without the path that holds node 0, it is a spanning tree of the others and R. So with
//! multipliers as in `bounds`,
//!
//! ```text
//! tour ≥ the state's cost + that minimum spanning tree + the lightest edge at each end of the path of node 0
//!        − 2·Σ_R π − Σ_ends π.
//! ```
//!
//! This never falls below the bound that the sweep started from, which `bound` can. But it lets an
//! end have any number of edges, which `bound` does not.

use super::remainder::{Reach, Remainder};
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::spatial::components::Components;
use crate::solvers::sweep::state::{Layer, MAX_PATHS, Mask, NONE, Path};

/// A state has few of the edges. They are picked out this many at a time, which takes no branch.
const BATCH: usize = 64;
/// The end that the edges between groups count as belonging to. Every state has it, with every lane.
const EVERY_STATE: usize = 0;

#[derive(Default)]
pub struct ForcedTree {
    /// The edges that only some states' trees use, lightest first.
    choices: Vec<Reach>,
    /// For each choice, its end's place in `ends` and its lane.
    needs: Vec<(usize, Mask)>,
    groups: usize,
    /// The edges that every tree has, less 2·Σ_R π.
    shared: Total,
    /// For each end of the state at hand, its path and targets. Node i is at i + 1.
    ends: Vec<(u8, Mask)>,
    /// The paths, and from `MAX_PATHS` on the groups.
    joined: Components,
}

impl ForcedTree {
    pub fn prepare(&mut self, remainder: &Remainder) {
        self.choices.clear();
        self.choices.extend(remainder.edges());
        self.needs.clear();
        self.needs
            .extend(self.choices.iter().map(|choice| match choice.lane {
                0 => (EVERY_STATE, Mask::MAX),
                lane => (choice.end as usize + 1, lane),
            }));
        (self.groups, self.shared) = (remainder.groups, remainder.shared);
        self.ends.resize(remainder.multipliers.len() + 1, (0, 0));
        self.ends[EVERY_STATE].1 = Mask::MAX;
    }

    /// A lower bound on the rest of a tour through this state, unless there is no such tour.
    pub fn rest(&mut self, layer: &Layer, state: usize, multipliers: &[Cost]) -> Option<Total> {
        let (paths, mut shared) = (layer.paths_of(state), self.shared);
        for (path, ends) in (0..).zip(paths) {
            for end in ends {
                self.ends[end.point as usize + 1] = (path, end.targets);
                shared -= Total::from(multipliers[end.point as usize]);
            }
        }
        let weight = self.lightest(paths, layer.states[state].path_of_zero);
        for end in paths.as_flattened() {
            self.ends[end.point as usize + 1].1 = 0;
        }
        Some(shared + weight?)
    }

    /// By Kruskal's algorithm. The `special` path holds node 0, and gets one edge at each end.
    fn lightest(&mut self, paths: &[Path], special: u8) -> Option<Total> {
        self.joined.reset(MAX_PATHS + self.groups);
        let (mut missing, mut sum) = (paths.len() + self.groups, 0);
        let mut open = paths[usize::from(special)].map(|end| end.point);
        for (choices, needs) in self.choices.chunks(BATCH).zip(self.needs.chunks(BATCH)) {
            let mut usable = 0u64;
            for &(end, lane) in needs.iter().rev() {
                usable = usable << 1 | u64::from(self.ends[end].1 & lane != 0);
            }
            while usable != 0 {
                let Reach {
                    weight,
                    end,
                    group,
                    lane,
                } = choices[usable.trailing_zeros() as usize];
                usable &= usable - 1;
                let to = MAX_PATHS + group as usize;
                let is_taken = if lane == 0 {
                    self.joined.join(MAX_PATHS + end as usize, to)
                } else if self.ends[end as usize + 1].0 != special {
                    self.joined.join(self.ends[end as usize + 1].0.into(), to)
                } else if let Some(slot) = open.iter_mut().find(|slot| **slot == end) {
                    *slot = NONE;
                    true
                } else {
                    false
                };
                sum += Total::from(if is_taken { weight } else { 0 });
                missing -= usize::from(is_taken);
                if missing == 0 {
                    return Some(sum);
                }
            }
        }
        None
    }
}
