//! A sparse graph that stands in for the complete one while multipliers are sought. Its 1-trees are
//! in floating point, and are no bounds.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::geometry::Edge;
use crate::solvers::model::costs::Costs;
use crate::solvers::spatial::components::Components;

/// An edge between two components.
#[derive(Clone, Copy)]
struct OpenEdge {
    weight: f64,
    components: [u32; 2],
    number: u32,
}

pub struct SparseTree {
    /// The spanning tree of the nodes from 1 on.
    pub edges: Vec<Edge>,
    pub at_zero: [usize; 2],
    /// What the bound would be if the complete graph had no lighter tree.
    pub value: f64,
}

/// It has every edge at node 0, and those among the others that were added.
pub struct SparseGraph<'a> {
    costs: &'a Costs,
    edges: Vec<([u32; 2], f64)>,
    known: FxHashSet<[u32; 2]>,
    to_zero: Vec<f64>,
    /// Scratch space.
    open: Vec<OpenEdge>,
    exits: Vec<(f64, usize)>,
}

impl<'a> SparseGraph<'a> {
    pub fn new(costs: &'a Costs) -> Self {
        Self {
            costs,
            edges: Vec::new(),
            known: FxHashSet::default(),
            to_zero: (0..costs.len())
                .map(|node| costs.length(0, node) as f64)
                .collect(),
            open: Vec::new(),
            exits: Vec::new(),
        }
    }

    pub fn add(&mut self, edges: impl IntoIterator<Item = Edge>) {
        for (a, b) in edges {
            let ends = [a.min(b) as u32, a.max(b) as u32];
            if ends[0] != 0 && self.known.insert(ends) {
                self.edges.push((ends, self.costs.length(a, b) as f64));
            }
        }
    }

    /// By Borůvka's algorithm. The graph is connected.
    pub fn lightest(&mut self, multipliers: &[f64]) -> SparseTree {
        let n = multipliers.len();
        let weight = |node: &usize| self.to_zero[*node] + multipliers[*node];
        let at_zero: [usize; 2] = (1..n)
            .k_smallest_by(2, |a, b| weight(a).total_cmp(&weight(b)))
            .next_array()
            .expect("there are three nodes");
        let mut tree = SparseTree {
            edges: Vec::with_capacity(n),
            at_zero,
            value: at_zero.iter().map(weight).sum::<f64>()
                - 2.0 * multipliers[1..].iter().sum::<f64>(),
        };
        self.open.extend(
            (0..)
                .zip(&self.edges)
                .map(|(number, &([a, b], length))| OpenEdge {
                    weight: length + multipliers[a as usize] + multipliers[b as usize],
                    components: [a, b],
                    number,
                }),
        );
        let mut count = n;
        while !self.open.is_empty() {
            let joined = self.join_by_lightest_exits(count, &mut tree);
            count = self.contract(joined);
        }
        tree
    }

    fn join_by_lightest_exits(&mut self, count: usize, tree: &mut SparseTree) -> Components {
        self.exits.clear();
        self.exits.resize(count, (f64::INFINITY, usize::MAX));
        for (at, edge) in self.open.iter().enumerate() {
            for component in edge.components {
                let exit = &mut self.exits[component as usize];
                *exit =
                    std::hint::select_unpredictable(edge.weight < exit.0, (edge.weight, at), *exit);
            }
        }
        let mut joined = Components::new(count);
        for edge in self.exits.iter().filter_map(|exit| self.open.get(exit.1)) {
            if joined.join(edge.components[0] as usize, edge.components[1] as usize) {
                let [a, b] = self.edges[edge.number as usize].0;
                tree.edges.push((a as usize, b as usize));
                tree.value += edge.weight;
            }
        }
        joined
    }

    /// Numbers the new components, drops the edges within them, and returns how many there are.
    fn contract(&mut self, joined: Components) -> usize {
        let (names, count) = joined.numbered();
        let mut kept = 0;
        for at in 0..self.open.len() {
            let mut edge = self.open[at];
            edge.components = edge.components.map(|old| names[old as usize]);
            self.open[kept] = edge;
            kept += usize::from(edge.components[0] != edge.components[1]);
        }
        self.open.truncate(kept);
        count
    }
}
