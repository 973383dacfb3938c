//! Rule: every tour through the state is at least as long as one that is known.
//!
//! Let R be the points past the separator, and weigh edges with multipliers as in `bounds`. A
//! state's tour goes on with paths through R, each between two of its ends. Add one node for all
//! ends, with any edges to R, and take the minimum spanning tree. Let β(q) be the heaviest edge on
//! its path from q to that node. The paths, each tied to the node at one end q by an edge of no
//! weight, are a spanning tree too, and forcing that edge in saves at most β(q). So, as the mean of
//! both choices of ends,
//!
//! ```text
//! tour ≥ the state's cost + tree − 2·Σ_R π + Σ over its ends e of min over e's targets q of (|eq| + π_q − β(q)/2).
//! ```
//!
//! Only the last sum depends on the state. Everything here is doubled, to stay whole.

use itertools::Itertools;

use crate::solvers::bounds::{Plausible, Rooted};
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::spatial::components::Components;
use crate::solvers::sweep::rules::forced_tree::{ForcedTree, Reach};
use crate::solvers::sweep::state::{Layer, Mask, is_lone};
use crate::solvers::sweep::window::Window;

pub struct Bound<'a> {
    plausible: &'a Plausible,
    /// The plausible edges within R, lightest first.
    edges: Vec<(Cost, usize, usize)>,
    /// The part of the bound that all states share, with what their costs are relative to.
    shared: Total,
    forced: ForcedTree,
    /// For each end, its term for each plausible target, least first, with the target's lane.
    terms: Vec<Vec<(Cost, Mask)>>,
}

impl<'a> Bound<'a> {
    pub fn new(window: &Window, plausible: &'a Plausible) -> Self {
        let (n, multipliers) = (window.costs.len(), &plausible.multipliers);
        let weighed = |a: usize| {
            plausible.from(a, a).map(move |b| {
                (
                    window.costs.length(a, b) + multipliers[a] + multipliers[b],
                    a,
                    b,
                )
            })
        };
        Self {
            plausible,
            edges: (0..n).flat_map(weighed).sorted_unstable().collect(),
            shared: 0,
            forced: ForcedTree::default(),
            terms: vec![Vec::new(); n],
        }
    }

    /// Builds the tree for this layer's live ends. Returns false if it cannot span R, so that no
    /// state has a tour.
    pub fn prepare(&mut self, window: &Window, layer: &Layer) -> bool {
        let (costs, first, multipliers) = (window.costs, window.first, &self.plausible.multipliers);
        let lane = |target: usize| {
            if target < window.first_distant() {
                1 << (target - first)
            } else {
                window.distant
            }
        };
        let mut wanted: Vec<Mask> = vec![0; first];
        for end in layer
            .alive()
            .flat_map(|state| layer.paths_of(state).as_flattened())
        {
            wanted[end.point as usize] |= end.targets;
        }
        let targets = |end: usize| {
            let wanted = wanted[end];
            self.plausible
                .from(end, if wanted == 0 { usize::MAX } else { first })
                .filter(move |&target| wanted & lane(target) != 0)
        };
        // The node for all ends takes the number of the last point passed.
        let (n, node) = (costs.len(), first - 1);
        let reach = |end: usize, target: usize| Reach {
            weight: costs.length(end, target) + multipliers[end] + multipliers[target],
            end,
            target,
            lane: lane(target),
        };
        let reaches = (0..first)
            .flat_map(|end| targets(end).map(move |target| reach(end, target)))
            .sorted_unstable()
            .collect_vec();
        self.edges.retain(|&(_, a, _)| a >= first);
        self.forced
            .prepare(first, multipliers, &self.edges, &reaches);
        let mut joined = Components::new(n);
        let all = self.edges.iter().copied().merge(
            reaches
                .iter()
                .map(|reach| (reach.weight, node, reach.target)),
        );
        let tree = all
            .filter(|&(_, a, b)| joined.join(a, b))
            .take(n - first)
            .collect_vec();
        if tree.len() < n - first {
            return false;
        }
        let Rooted { downward, parents } =
            Rooted::new(n, tree.iter().map(|&(_, a, b)| (a, b)), node);
        let mut heaviest = vec![Cost::MIN; n];
        tree.iter()
            .for_each(|&(weight, a, b)| heaviest[if parents[b] == a { b } else { a }] = weight);
        downward
            .iter()
            .for_each(|&point| heaviest[point] = heaviest[point].max(heaviest[parents[point]]));
        let sum = |values: &mut dyn Iterator<Item = Cost>| values.map(Total::from).sum::<Total>();
        self.shared = 2
            * (sum(&mut tree.iter().map(|edge| edge.0))
                - 2 * sum(&mut multipliers[first..].iter().copied()));
        for (end, terms) in self.terms[..first].iter_mut().enumerate() {
            terms.clear();
            terms.extend(targets(end).map(|q| {
                (
                    2 * (costs.length(end, q) + multipliers[q]) - heaviest[q],
                    lane(q),
                )
            }));
            terms.sort_unstable();
        }
        true
    }

    /// Clears the targets that would take a live state to the ceiling, and returns its bound unless
    /// it dies. `spent` is at most the length of its paths.
    pub fn prune(
        &mut self,
        layer: &mut Layer,
        state: usize,
        spent: Total,
        ceiling: Total,
    ) -> Option<Total> {
        let range = layer.states[state].range();
        let mut bound = self.shared + 2 * spent;
        layer.states[state].is_alive = false;
        let open = |point: u32, targets: Mask| {
            self.terms[point as usize]
                .iter()
                .filter(move |&&(_, lane)| lane & targets != 0)
        };
        for path in &layer.paths[range.clone()] {
            // The two edges of a lone point lead to different targets.
            let second = open(path[1].point, path[1].targets).nth(usize::from(is_lone(path)))?;
            bound += Total::from(open(path[0].point, path[0].targets).next()?.0 + second.0);
        }
        // A whole number below the ceiling is at most ceiling − 1.
        let room = Cost::try_from((2 * (ceiling - 1) - bound).min(1 << 61))
            .ok()
            .filter(|&room| room >= 0)?;
        for path in &mut layer.paths[range] {
            let counted = usize::from(is_lone(path));
            for end in path {
                let most = open(end.point, end.targets).nth(counted)?.0 + room;
                end.targets = open(end.point, end.targets)
                    .take_while(|term| term.0 <= most)
                    .fold(0, |mask, term| mask | term.1);
            }
        }
        let forced = spent
            + self
                .forced
                .rest(layer, state, &self.plausible.multipliers)?;
        let bound = forced.max((bound + 1) >> 1);
        layer.states[state].is_alive = bound < ceiling;
        Some(bound).filter(|&bound| bound < ceiling)
    }
}
