//! The search for good multipliers: raise those of the points with more than two edges in the
//! lightest 1-tree, and lower those of its leaves.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::OneTree;
use super::branches::Branches;
use crate::geometry::{Edge, tour};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;
use crate::solvers::spatial::components::Components;
use crate::solvers::spatial::kd_tree::KdTree;
use crate::solvers::spatial::neighbours::Neighbours;

/// The first step's size, in typical edges. Each later climb starts at half that of the one before.
const FIRST_STEP: f64 = 0.1;
/// A climb's last step, as a share of its first.
const DECAY: f64 = 0.02;
/// The share of the last direction that stays in the next.
const MOMENTUM: f64 = 0.7;
/// How often in a climb the multipliers are tried on the complete graph.
const PRICINGS: usize = 8;

pub struct Ascent<'a> {
    costs: &'a Costs,
    tree: KdTree<'a>,
    branches: Branches,
    /// The sparse graph on the points from 1 on. It gains the edges of every complete 1-tree.
    edges: Vec<(u32, u32, f64)>,
    known: FxHashSet<(u32, u32)>,
    to_zero: Vec<f64>,
    pub best: OneTree,
    climbs: i32,
}

impl<'a> Ascent<'a> {
    pub fn new(costs: &'a Costs, neighbours: &Neighbours, budget: Budget) -> Result<Self, Limit> {
        let (n, tree) = (costs.len(), KdTree::new(costs, 1..costs.len()));
        let best = OneTree::new(costs, &tree, std::iter::repeat_n(0.0, n), &[], budget)?;
        let branches = Branches::new(costs, neighbours, &best);
        let to_zero = (0..n).map(|point| costs.length(0, point) as f64).collect();
        let (edges, known) = Default::default();
        let mut ascent = Self {
            costs,
            tree,
            branches,
            edges,
            known,
            to_zero,
            best: best.clone(),
            climbs: 0,
        };
        ascent.add(
            neighbours
                .edges()
                .map(|(a, b)| (a as usize, b as usize))
                .chain(best.edges),
        );
        Ok(ascent)
    }

    fn add(&mut self, edges: impl IntoIterator<Item = Edge>) {
        for (a, b) in edges
            .into_iter()
            .map(|(a, b)| (a.min(b) as u32, a.max(b) as u32))
        {
            if a != 0 && self.known.insert((a, b)) {
                self.edges
                    .push((a, b, self.costs.length(a as usize, b as usize) as f64));
            }
        }
    }

    /// Takes ever smaller steps from the best multipliers so far. A `tour` in the graph keeps them
    /// from running off.
    pub fn climb(&mut self, steps: usize, tour: &[usize], budget: Budget) -> Result<(), Limit> {
        self.add(tour::edges(tour));
        let n = self.costs.len();
        let mut multipliers = self
            .best
            .multipliers
            .iter()
            .map(|&value| value as f64)
            .collect_vec();
        let first = FIRST_STEP * 0.5f64.powi(self.climbs);
        self.climbs += 1;
        let (mut slopes, mut best) = (vec![0.0; n], (f64::MIN, multipliers.clone(), Vec::new()));
        let interval = steps / PRICINGS;
        for step in 1..=steps {
            budget.check(0)?;
            let (edges, at_zero, value) = self.lightest(&multipliers);
            slopes
                .iter_mut()
                .for_each(|slope| *slope = MOMENTUM * *slope - 2.0 * (1.0 - MOMENTUM));
            for point in edges.iter().flat_map(|&(a, b)| [a, b]).chain(at_zero) {
                slopes[point] += 1.0 - MOMENTUM;
            }
            slopes[0] = 0.0;
            if value > best.0 {
                best = (value, multipliers.clone(), edges);
            }
            if step % interval == 0 {
                let complete = OneTree::new(
                    self.costs,
                    &self.tree,
                    best.1.iter().copied(),
                    &best.2,
                    budget,
                )?;
                self.add(complete.edges.iter().copied());
                best.0 = f64::MIN;
                if complete.bound > self.best.bound {
                    self.best = complete;
                }
            }
            self.branches.step(
                &slopes,
                first * libm::pow(DECAY, step as f64 / steps as f64),
                &mut multipliers,
            );
        }
        Ok(())
    }

    /// The lightest 1-tree of the sparse graph, by Borůvka's algorithm, and its estimate of the
    /// bound.
    fn lightest(&self, multipliers: &[f64]) -> (Vec<Edge>, [usize; 2], f64) {
        let n = multipliers.len();
        // Each edge between two components, with its weight and number.
        let mut open = (0u32..)
            .zip(&self.edges)
            .map(|(number, &(a, b, length))| {
                (
                    a,
                    b,
                    length + multipliers[a as usize] + multipliers[b as usize],
                    number,
                )
            })
            .collect_vec();
        let (mut edges, mut value, mut count) = (Vec::with_capacity(n), 0.0, n);
        while !open.is_empty() {
            let mut exits = vec![(f64::INFINITY, usize::MAX); count];
            for (at, &(a, b, weight, _)) in open.iter().enumerate() {
                for end in [a, b] {
                    let exit = &mut exits[end as usize];
                    *exit = std::hint::select_unpredictable(weight < exit.0, (weight, at), *exit);
                }
            }
            let mut joined = Components::new(count);
            for &(a, b, weight, number) in exits.iter().filter_map(|exit| open.get(exit.1)) {
                if joined.join(a as usize, b as usize) {
                    let (a, b, _) = self.edges[number as usize];
                    edges.push((a as usize, b as usize));
                    value += weight;
                }
            }
            let (mut names, mut kept) = (vec![0; count], 0);
            count = 0;
            for old in 0..names.len() {
                let root = joined.of(old);
                names[old] = if root == old {
                    count as u32
                } else {
                    names[root]
                };
                count += usize::from(root == old);
            }
            for at in 0..open.len() {
                let (a, b, weight, number) = open[at];
                open[kept] = (names[a as usize], names[b as usize], weight, number);
                kept += usize::from(names[a as usize] != names[b as usize]);
            }
            open.truncate(kept);
        }
        let weight = |point: &usize| self.to_zero[*point] + multipliers[*point];
        let at_zero: [usize; 2] = (1..n)
            .k_smallest_by(2, |a, b| weight(a).total_cmp(&weight(b)))
            .next_array()
            .expect("there are three points");
        (
            edges,
            at_zero,
            value + at_zero.iter().map(weight).sum::<f64>()
                - 2.0 * multipliers[1..].iter().sum::<f64>(),
        )
    }
}
