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

use itertools::Itertools;

use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::spatial::components::Components;
use crate::solvers::sweep::state::{Layer, MAX_PATHS, Mask};

/// An edge from an end to one of its targets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reach {
    pub weight: Cost,
    pub end: usize,
    pub target: usize,
    pub lane: Mask,
}

/// An edge that only some states' trees use. Its `from` is an end, or a target if it has no lane.
#[derive(Clone, Copy)]
struct Choice {
    weight: Cost,
    from: u32,
    to: u32,
    lane: Mask,
}

#[derive(Default)]
pub struct ForcedTree {
    /// Lightest first. The targets are numbered from `MAX_PATHS` on, after the paths.
    choices: Vec<Choice>,
    targets: usize,
    /// The edges that every tree has, less 2·Σ_R π. `None` if some part of R is out of reach.
    shared: Option<Total>,
    /// For each end of the state at hand, its path and targets.
    ends: Vec<(u8, Mask)>,
    joined: Components,
}

impl ForcedTree {
    /// `within` has the edges in R, and `reaches` those into it, both lightest first.
    pub fn prepare(
        &mut self,
        first: usize,
        multipliers: &[Cost],
        within: &[(Cost, usize, usize)],
        reaches: &[Reach],
    ) {
        let n = multipliers.len();
        // For each component of R, the number of a target in it.
        let mut numbers: Vec<Option<u32>> = vec![None; n];
        self.targets = 0;
        let mut number = |reach: &Reach| {
            let to = *numbers[reach.target].get_or_insert_with(|| {
                self.targets += 1;
                (MAX_PATHS + self.targets - 1) as u32
            });
            Choice {
                weight: reach.weight,
                from: reach.end as u32,
                to,
                lane: reach.lane,
            }
        };
        let inward = reaches.iter().map(&mut number).collect_vec();
        // An edge of R's own tree can be displaced only if there is a target on both sides of it.
        let (mut joined, mut between, mut sum, mut fixed) = (Components::new(n), Vec::new(), 0, 0);
        for &(weight, a, b) in within {
            let (a, b) = (joined.of(a), joined.of(b));
            if joined.join(a, b) {
                match numbers[a].zip(numbers[b]) {
                    Some((from, to)) => between.push(Choice {
                        weight,
                        from,
                        to,
                        lane: 0,
                    }),
                    None => (sum, fixed) = (sum + Total::from(weight), fixed + 1),
                }
                numbers[a.min(b)] = numbers[a].or(numbers[b]);
            }
        }
        self.choices = inward
            .into_iter()
            .merge_by(between, |a, b| a.weight <= b.weight)
            .collect();
        let multiplied: Total = multipliers[first..].iter().copied().map(Total::from).sum();
        self.shared = (fixed + self.targets == n - first).then_some(sum - 2 * multiplied);
        self.ends.resize(first, (0, 0));
    }

    /// A lower bound on the rest of a tour through this state, unless there is no such tour.
    pub fn rest(&mut self, layer: &Layer, state: usize, multipliers: &[Cost]) -> Option<Total> {
        let (paths, special, mut sum) = (
            layer.paths_of(state),
            layer.states[state].path_of_zero,
            self.shared?,
        );
        for (path, ends) in (0..).zip(paths) {
            for end in ends {
                self.ends[end.point as usize] = (path, end.targets);
                sum -= Total::from(multipliers[end.point as usize]);
            }
        }
        self.joined.reset(MAX_PATHS + self.targets);
        let (mut missing, mut open) = (
            paths.len() + self.targets,
            paths[usize::from(special)].map(|end| end.point),
        );
        for &Choice {
            weight,
            from,
            to,
            lane,
        } in &self.choices
        {
            let is_taken = match self.ends.get(from as usize).filter(|_| lane != 0) {
                None => self.joined.join(from as usize, to as usize),
                Some(&(_, targets)) if targets & lane == 0 => continue,
                Some(&(path, _)) if path != special => self.joined.join(path.into(), to as usize),
                Some(_) => open
                    .iter_mut()
                    .find(|end| **end == from)
                    .map(|end| *end = u32::MAX)
                    .is_some(),
            };
            if is_taken {
                (sum, missing) = (sum + Total::from(weight), missing - 1);
                if missing == 0 {
                    break;
                }
            }
        }
        paths
            .as_flattened()
            .iter()
            .for_each(|end| self.ends[end.point as usize].1 = 0);
        (missing == 0).then_some(sum)
    }
}
