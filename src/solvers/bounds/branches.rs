//! Steps that move all multipliers of a branch together.
//!
//! Where few edges lead to a part of the set, as along a strip or into a cluster, a tour crosses
//! there twice and a tree only once. To charge for that, the multipliers of the whole part have to
//! fall together, which steps at single points take very long to do. Such parts are branches of the
//! minimum spanning tree.

use itertools::Itertools;

use crate::solvers::model::costs::Costs;
use crate::solvers::model::incumbent::OneTree;
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::spatial::rooted::Rooted;

/// The walk along the tree that counts rivals stops after this many steps, to stay linear.
const STEPS_PER_NODE: usize = 400;
/// A point's step is scaled by the mean of this many of its shortest edges.
const TYPICAL_EDGES: usize = 4;

pub struct Branches {
    tree: Rooted,
    /// The size of a step for each point alone, and for the branch that hangs from it.
    scales: Vec<[f64; 2]>,
    sums: Vec<f64>,
}

impl Branches {
    pub fn new(costs: &Costs, neighbours: &Neighbours, spanning: &OneTree) -> Self {
        let n = costs.len();
        let tree = Rooted::new(n, spanning.edges.iter().copied(), spanning.at_zero[0]);
        let Rooted { downward, parents } = &tree;
        let to_parent = (0..n)
            .map(|point| costs.length(point, parents[point]) as f64)
            .collect_vec();
        let mut depths = vec![0; n];
        downward
            .iter()
            .skip(1)
            .for_each(|&point| depths[point] = depths[parents[point]] + 1);
        // How many edges of about its length rival the one that a branch hangs by.
        let mut rivals = vec![0.0; n];
        let mut steps_left = STEPS_PER_NODE * n;
        for (a, b) in neighbours.edges().filter(|edge| edge.0 != 0) {
            let (mut a, mut b, length) = (
                a as usize,
                b as usize,
                costs.length(a as usize, b as usize) as f64,
            );
            while a != b && steps_left > 0 {
                (a, b) = if depths[a] < depths[b] {
                    (b, a)
                } else {
                    (a, b)
                };
                rivals[a] += (to_parent[a] / length.max(1.0)).powi(2);
                (a, steps_left) = (parents[a], steps_left - 1);
            }
        }
        let alone = |point: usize| {
            let lengths = neighbours
                .of(point)
                .take(TYPICAL_EDGES)
                .map(|other| costs.length(point, other) as f64);
            lengths.sum::<f64>() / TYPICAL_EDGES as f64
        };
        let scales = (0..n)
            .map(|point| [alone(point), to_parent[point] / rivals[point].max(1.0)])
            .collect();
        Self {
            tree,
            scales,
            sums: vec![0.0; n],
        }
    }

    /// Adds a step along `slopes` to the multipliers.
    pub fn step(&mut self, slopes: &[f64], size: f64, multipliers: &mut [f64]) {
        let Rooted { downward, parents } = &self.tree;
        self.sums.copy_from_slice(slopes);
        for &point in downward[1..].iter().rev() {
            self.sums[parents[point]] += self.sums[point];
        }
        // From here on `sums` holds what each point gets from the branches that it is in.
        self.sums[downward[0]] = 0.0;
        for &point in downward {
            let [alone, with_branch] = self.scales[point];
            self.sums[point] =
                self.sums[parents[point]] + with_branch * self.sums[point].clamp(-2.0, 2.0);
            multipliers[point] +=
                size * (alone * slopes[point].clamp(-2.0, 2.0) + self.sums[point]);
        }
    }
}
