//! The edges that a tour below some length may use, among all pairs of points.

use itertools::Itertools;

use super::{OneTree, Rooted};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs, Total};

/// An edge's *excess* is how much heavier the lightest 1-tree gets if it has to hold that edge.
pub struct Plausible {
    /// Every tour shorter than this uses only these edges.
    pub ceiling: Total,
    /// From the bound up to the ceiling.
    pub room: Total,
    pub multipliers: Vec<Cost>,
    /// Each point's neighbours in order, with the excess.
    pub neighbours: Vec<Vec<(usize, Cost)>>,
}

impl Plausible {
    /// The ceiling comes down if there are more than `per_point` edges for each point. It takes
    /// O(n²) time.
    pub fn new(
        costs: &Costs,
        tree: &OneTree,
        ceiling: Total,
        per_point: usize,
        budget: Budget,
    ) -> Result<Self, Limit> {
        let (n, multipliers) = (costs.len(), tree.multipliers.clone());
        let weight = |a: usize, b: usize| costs.length(a, b) + multipliers[a] + multipliers[b];
        let Rooted { downward, parents } = Rooted::new(n, tree.edges.iter().copied(), 1);
        let to_parent = (0..n)
            .map(|point| weight(point, parents[point]))
            .collect_vec();
        let (mut room, mut edges) = (
            (ceiling - tree.bound).clamp(0, Cost::MAX.into()) as Cost,
            Vec::new(),
        );
        // The heaviest edge on the tree's path to each point, and the start for which that was last
        // climbed.
        let (mut heaviest, mut climbed) = (vec![weight(0, tree.at_zero[1]); n], vec![0; n]);
        for from in 0..n {
            budget.check(0)?;
            if from > 0 {
                let mut at = from;
                (heaviest[from], climbed[from]) = (Cost::MIN, from);
                while parents[at] != at {
                    (heaviest[parents[at]], climbed[parents[at]]) =
                        (heaviest[at].max(to_parent[at]), from);
                    at = parents[at];
                }
                for &point in downward.iter().filter(|&&point| climbed[point] != from) {
                    heaviest[point] = heaviest[parents[point]].max(to_parent[point]);
                }
            }
            let excesses =
                (from + 1..n).map(|to| ((weight(from, to) - heaviest[to]).max(0), from, to));
            edges.extend(excesses.filter(|edge| edge.0 < room));
            let most = per_point * n;
            if edges.len() > if from + 1 < n { 2 * most } else { most } {
                room = edges.select_nth_unstable(most).1.0;
                edges.retain(|edge| edge.0 < room);
            }
        }
        let mut neighbours = vec![Vec::new(); n];
        for (excess, a, b) in edges {
            neighbours[a].push((b, excess));
            neighbours[b].push((a, excess));
        }
        neighbours.iter_mut().for_each(|list| list.sort_unstable());
        Ok(Self {
            ceiling: ceiling.min(tree.bound + Total::from(room)),
            room: room.into(),
            multipliers,
            neighbours,
        })
    }

    /// A point's neighbours from `first` on.
    #[inline]
    pub fn from(&self, point: usize, first: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.neighbours[point]
            .iter()
            .rev()
            .map(|&(other, _)| other)
            .take_while(move |&other| other >= first)
    }
}
