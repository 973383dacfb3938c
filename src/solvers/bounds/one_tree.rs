//! The lightest 1-tree of the complete graph, in integers.

use itertools::Itertools;

use crate::geometry::Edge;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Costs, Total};
use crate::solvers::model::incumbent::OneTree;
use crate::solvers::spatial::components::Components;
use crate::solvers::spatial::kd_tree::{KdTree, Visitor};
use crate::solvers::spatial::tilt::Tilt;

/// No multiplier is larger in size. Costs are below 2⁵⁵, so a weight is below 2⁵⁹ in size, and a sum of
/// 16 fits a `Cost`. Any multipliers give a bound, so clamping them is sound.
const MAX_MULTIPLIER: Cost = 1 << 57;
/// A cell whose points are in several components.
const MIXED: u32 = u32::MAX;

pub fn clamped(multiplier: Cost) -> Cost {
    multiplier.clamp(-MAX_MULTIPLIER, MAX_MULTIPLIER)
}

/// Lower bounds on the weights of the edges into each cell of a k-d tree.
pub struct Cells<'a> {
    tree: &'a KdTree<'a>,
    multipliers: &'a [Cost],
    least: Vec<Cost>,
    tilts: Vec<Tilt>,
}

impl<'a> Cells<'a> {
    pub fn new(tree: &'a KdTree, multipliers: &'a [Cost]) -> Self {
        let tilt = |cell| Tilt::fit(tree, cell, |point| multipliers[point] as f64);
        Self {
            tree,
            multipliers,
            least: tree.summarise(|point| multipliers[point], Cost::min),
            tilts: (0..tree.cell_count()).map(tilt).collect(),
        }
    }

    pub fn costs(&self) -> &'a Costs {
        self.tree.costs
    }

    /// False only if no edge from `from` into the cell, at this squared distance, weighs less than
    /// `weight`.
    #[inline]
    pub fn may_weigh_less(&self, cell: usize, square: f64, from: usize, weight: Cost) -> bool {
        let rest = weight.saturating_sub(self.multipliers[from]);
        // The cast moves the bound by less than 1, which `<=` allows for.
        self.costs().length_at_least(square) + self.least[cell] < rest
            && self.tilts[cell].at_least(self.tree, from) as Cost <= rest
    }
}

/// The search for the lightest edge from one point out of its component.
struct Exit<'a> {
    costs: &'a Costs,
    multipliers: &'a [Cost],
    components: &'a [u32],
    cells: &'a Cells<'a>,
    /// Each cell's component.
    owners: &'a [u32],
    from: usize,
    /// The lightest edge out of the component so far.
    best: (Cost, Edge),
}

impl Visitor for Exit<'_> {
    #[inline]
    fn enters(&self, cell: usize, square: f64) -> bool {
        self.owners[cell] != self.components[self.from]
            && (self.cells).may_weigh_less(cell, square, self.from, self.best.0)
    }

    #[inline]
    fn meet(&mut self, to: usize) {
        if self.components[to] != self.components[self.from] {
            let weight = self.costs.length(self.from, to)
                + self.multipliers[self.from]
                + self.multipliers[to];
            self.best = if weight < self.best.0 {
                (weight, (self.from, to))
            } else {
                self.best
            };
        }
    }
}

impl OneTree {
    #[inline]
    pub fn weight(&self, costs: &Costs, a: usize, b: usize) -> Cost {
        costs.length(a, b) + self.multipliers[a] + self.multipliers[b]
    }

    /// By Borůvka's algorithm. `tree` holds the points from 1 on. `likely` edges among them only
    /// speed it up.
    pub fn new(
        costs: &Costs,
        tree: &KdTree,
        multipliers: impl Iterator<Item = f64>,
        likely: &[Edge],
        budget: Budget,
    ) -> Result<Self, Limit> {
        let n = costs.len();
        let multipliers = multipliers
            .map(|value| clamped(value.round() as Cost))
            .collect_vec();
        let weight = |(a, b): Edge| costs.length(a, b) + multipliers[a] + multipliers[b];
        let (mut joined, mut edges) = (Components::new(n), Vec::with_capacity(n));
        // Components only grow, so no edge out from a point gets lighter than one search has shown.
        let mut at_least = vec![Cost::MIN; n];
        let cells = Cells::new(tree, &multipliers);
        while edges.len() + 2 < n {
            let components = (0..n).map(|point| joined.of(point) as u32).collect_vec();
            let owners = tree.summarise(
                |point| components[point],
                |a, b| if a == b { a } else { MIXED },
            );
            let mut exits = vec![(Cost::MAX, (0, 0)); n];
            for &(a, b) in likely
                .iter()
                .filter(|&&(a, b)| components[a] != components[b])
            {
                let offer = (weight((a, b)), (a, b));
                [a, b]
                    .map(|end| components[end] as usize)
                    .into_iter()
                    .for_each(|own| exits[own] = exits[own].min(offer));
            }
            for (count, from) in tree.points.iter().map(|&point| point as usize).enumerate() {
                if count % 64 == 0 {
                    budget.check(0)?;
                }
                let best = &mut exits[components[from] as usize];
                if at_least[from] < best.0 {
                    let mut exit = Exit {
                        costs,
                        multipliers: &multipliers,
                        components: &components,
                        cells: &cells,
                        owners: &owners,
                        from,
                        best: *best,
                    };
                    tree.search(from, &mut exit);
                    (*best, at_least[from]) = (exit.best, exit.best.0);
                }
            }
            // A cycle among these edges has equal weights, so it does not matter which one is left
            // out.
            edges.extend(
                exits
                    .into_iter()
                    .map(|(_, edge)| edge)
                    .filter(|&(a, b)| joined.join(a, b)),
            );
        }
        let at_zero = (1..n)
            .k_smallest_by_key(2, |&point| (weight((0, point)), point))
            .next_array()
            .expect("there are three points");
        let weights = edges
            .iter()
            .copied()
            .chain(at_zero.map(|point| (0, point)))
            .map(|edge| Total::from(weight(edge)));
        let bound = weights.sum::<Total>()
            - 2 * multipliers.iter().copied().map(Total::from).sum::<Total>();
        Ok(Self {
            multipliers,
            edges,
            at_zero,
            bound,
        })
    }
}
