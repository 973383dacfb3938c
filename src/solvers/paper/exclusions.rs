//! Which edges of a slice can share a shortest tour with a given edge, as bits.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Context;
use super::exchange::exclude_each_other;
use crate::geometry::{Edge, Points};

/// A set of the marked edges.
pub type EdgeMarks = u64;

pub struct Exclusions<'a> {
    points: &'a Points,
    /// The shortest candidate edges that start in the slice.
    marked: Vec<Edge>,
    known: FxHashMap<Edge, EdgeMarks>,
}

impl<'a> Exclusions<'a> {
    pub fn new(context: &'a Context, slice: Range<usize>) -> Self {
        let share = EdgeMarks::BITS as usize / slice.len().max(1);
        let edges_from = |p: usize| {
            context
                .candidates
                .rightward(p)
                .iter()
                .take(share)
                .map(move |&q| (p, q))
        };
        let marked = slice.flat_map(edges_from).collect();
        Self {
            points: context.cylinder.points,
            marked,
            known: FxHashMap::default(),
        }
    }

    pub fn mark(&self, edge: Edge) -> EdgeMarks {
        self.marked.binary_search(&edge).map_or(0, |bit| 1 << bit)
    }

    /// The same test without marks, for the edges that have none.
    pub fn any_excludes(&self, mut edges: impl Iterator<Item = Edge>, edge: Edge) -> bool {
        edges.any(|other| exclude_each_other(self.points, other, edge))
    }

    pub fn excluded_by(&mut self, edge: Edge) -> EdgeMarks {
        *self.known.entry(edge).or_insert_with(|| {
            let is_excluded =
                |other: Edge| other != edge && exclude_each_other(self.points, edge, other);
            self.marked.iter().rfold(0, |marks, &other| {
                marks << 1 | EdgeMarks::from(is_excluded(other))
            })
        })
    }
}
