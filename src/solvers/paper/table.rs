//! A table of the dynamic program at one separator: A[i, ·].

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Context;
use super::cylinder::ExactLength;
use super::exchange::can_be_directed;
use super::matching::{Boundary, Matching};
use super::reduce::reduce;
use crate::geometry::Edge;
use crate::solvers::limits::Limit;

/// The table whose step added a piece.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    A,
    A2,
    D,
    E,
}

/// The edges that one step added to a path cover.
pub struct Piece {
    pub edges: Rc<[Edge]>,
    pub origin: Origin,
    previous: Option<Rc<Piece>>,
    _counted: Rc<()>,
}

/// Unlinks in a loop: a chain can be as long as the strip.
impl Drop for Piece {
    fn drop(&mut self) {
        let mut next = self.previous.take();
        while let Some(mut piece) = next.and_then(Rc::into_inner) {
            next = piece.previous.take();
        }
    }
}

/// A weighted matching (M, x), with a path cover that realises it.
#[derive(Clone, Default)]
pub struct Entry {
    pub matching: Matching,
    pub length: ExactLength,
    last: Option<Rc<Piece>>,
}

impl Entry {
    /// A matching with no cover behind it.
    pub fn weightless(matching: Matching) -> Self {
        Self {
            matching,
            ..Self::default()
        }
    }

    /// This entry with more edges, after which it realises `matching` with total `length`.
    pub fn extended(
        &self,
        context: &Context,
        (matching, length): (Matching, ExactLength),
        edges: Rc<[Edge]>,
        origin: Origin,
    ) -> Self {
        let piece = Piece {
            edges,
            origin,
            previous: self.last.clone(),
            _counted: context.ledger.count_entry(),
        };
        Self {
            matching,
            length,
            last: Some(Rc::new(piece)),
        }
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        std::iter::successors(self.last.as_deref(), |piece| piece.previous.as_deref())
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.pieces().flat_map(|piece| piece.edges.iter().copied())
    }
}

/// For each reachable B, its weighted matchings.
#[derive(Default)]
pub struct MatchingTable(pub FxHashMap<Boundary, SmallVec<[Entry; 1]>>);

impl MatchingTable {
    /// A[0, ∅] = {(∅, 0)}.
    pub fn initial() -> Self {
        Self::of([Entry::default()])
    }

    pub fn of(entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut table = Self::default();
        entries.into_iter().for_each(|entry| table.insert(entry));
        table
    }

    pub fn insert(&mut self, entry: Entry) {
        let Entry {
            matching,
            length,
            last,
        } = entry;
        self.offer(
            matching.boundary(),
            (matching, length),
            |(matching, length)| Entry {
                matching,
                length,
                last,
            },
        );
    }

    /// Keeps the lighter of two entries with one matching, and builds no other.
    pub fn offer(
        &mut self,
        boundary: Boundary,
        weighted: (Matching, ExactLength),
        build: impl FnOnce((Matching, ExactLength)) -> Entry,
    ) {
        let entries = self.0.entry(boundary).or_default();
        match entries
            .iter_mut()
            .find(|other| other.matching == weighted.0)
        {
            Some(other) if weighted.1 < other.length => *other = build(weighted),
            Some(_) => {}
            None => entries.push(build(weighted)),
        }
    }

    /// Reduce, for each B. What is left stands for all the rest, so a shortest tour passes through
    /// one of those entries whose paths can be directed.
    pub fn reduce(&mut self, context: &Context) -> Result<(), Limit> {
        for entries in self.0.values_mut() {
            context.ledger.tick(0)?;
            reduce(entries, context.ledger, |entry| {
                (&entry.matching, entry.length)
            })?;
            entries.retain(|entry| can_be_directed(context.cylinder.points, &entry.matching));
            context.ledger.record_representative_set(entries.len());
        }
        self.0.retain(|_, entries| !entries.is_empty());
        context
            .ledger
            .record_table(self.0.values().map(SmallVec::len).sum());
        Ok(())
    }

    /// Takes out the entries of each B that `is_taken`.
    pub fn take(&mut self, is_taken: impl Fn(&[usize]) -> bool) -> Vec<Entry> {
        self.0
            .extract_if(|boundary, _| is_taken(boundary))
            .flat_map(|(_, entries)| entries)
            .collect()
    }

    pub fn into_entries(self) -> impl Iterator<Item = Entry> {
        self.0.into_values().flatten()
    }

    /// The one entry of A[|𝒯| + 1, ∅].
    pub fn into_tour(self) -> Entry {
        self.into_entries()
            .next()
            .expect("a shortest tour passes every test")
    }
}
