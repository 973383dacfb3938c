//! A tour cut at a separator, and the other ways to join its paths.

use itertools::Itertools;

use crate::geometry::Edge;
use crate::proof::kernel::certificate::{C, POINT_NAMES};
use crate::proof::kernel::checker::cases::Case;

/// A tour cut at a separator.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Wiring {
    /// F: the edges that cross the separator.
    pub crossing_edges: Vec<Edge>,
    /// The ends of each path that is left. A single point is both ends of its path.
    pub paths: Vec<Edge>,
}

impl Wiring {
    /// Ẽ: the paths with two distinct ends.
    pub fn connections(&self) -> Vec<Edge> {
        self.paths
            .iter()
            .copied()
            .filter(|(start, end)| start != end)
            .collect()
    }

    /// Every edge set F' ≠ F that joins the paths into one tour, each sorted.
    pub fn alternatives(&self) -> Vec<Vec<Edge>> {
        let current = normalised(&self.crossing_edges);
        self.joinings()
            .into_iter()
            .filter(|edges| *edges != current)
            .collect()
    }

    pub fn is_one_tour(&self) -> bool {
        self.joinings().contains(&normalised(&self.crossing_edges))
    }

    /// This tour in the certificate's terms, with point i at `x[i]` and C at 0.
    pub fn as_case(&self, x: &[i32]) -> Option<Case> {
        let point = |index: usize| {
            C.checked_add_signed(x[index] as isize)
                .filter(|&p| p < POINT_NAMES.len())
        };
        let follow = |links: &mut Vec<Edge>, from: usize| {
            let touching = links.iter().positions(|&(a, b)| a == from || b == from);
            // Of C's two edges, the case's name starts with the one to the nearer point.
            let (a, b) =
                links.remove(touching.max_by_key(|&link| x[links[link].0] + x[links[link].1])?);
            Some(a + b - from)
        };
        let (mut edges, mut unused) = (self.crossing_edges.clone(), self.paths.clone());
        let mut paths = Vec::new();
        let mut first = x.iter().position(|&x| x == 0)?;
        while !unused.is_empty() {
            let last = follow(&mut unused, first)?;
            paths.push((point(first)?, point(last)?));
            first = follow(&mut edges, last)?;
        }
        Some(Case { paths })
    }

    fn joinings(&self) -> Vec<Vec<Edge>> {
        let mut found = Vec::new();
        let (start, end) = self.paths[0];
        extend(
            start,
            end,
            &mut self.paths[1..].to_vec(),
            &mut Vec::new(),
            &mut found,
        );
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// Continues a chain of paths that runs from `start` to `end` in every possible way.
fn extend(
    start: usize,
    end: usize,
    unused: &mut Vec<Edge>,
    edges: &mut Vec<Edge>,
    found: &mut Vec<Vec<Edge>>,
) {
    if unused.is_empty() {
        edges.push((end, start));
        found.push(normalised(edges));
        edges.pop();
    }
    for index in 0..unused.len() {
        let (a, b) = unused.remove(index);
        for (entry, exit) in [(a, b), (b, a)].into_iter().dedup() {
            edges.push((end, entry));
            extend(start, exit, unused, edges, found);
            edges.pop();
        }
        unused.insert(index, (a, b));
    }
}

/// The edges with the smaller end first, sorted.
pub fn normalised(edges: &[Edge]) -> Vec<Edge> {
    edges
        .iter()
        .map(|&(p, q)| (p.min(q), p.max(q)))
        .sorted_unstable()
        .collect()
}
