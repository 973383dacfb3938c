//! A table of the dynamic program at one separator: A[i, ·].

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::matching::Matching;
use super::reduce::reduce;
use crate::geometry::Edge;
use crate::solvers::budget::{Budget, Exhausted};

/// Generous sizes, with the allocations that each owns.
const BYTES_PER_PIECE: usize = 500;
const BYTES_PER_PARTIAL: usize = 500;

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
    pub length: f64,
    /// The cover's edges across the separator.
    pub crossing: Vec<Edge>,
    last: Option<Rc<Piece>>,
}

impl Entry {
    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        std::iter::successors(self.last.as_deref(), |piece| piece.previous.as_deref())
    }
}

/// Counts what the tables hold, against the budget.
pub struct Ledger<'a> {
    pub budget: Budget<'a>,
    pieces: Rc<()>,
    /// The path covers that TSP-repr holds for the block at hand.
    pub block_covers: Cell<usize>,
    pub entries: Cell<usize>,
    pub joins: Cell<usize>,
    pub largest_table: Cell<usize>,
    pub largest_representative_set: Cell<usize>,
}

impl<'a> Ledger<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self {
            budget,
            pieces: Rc::new(()),
            block_covers: Cell::new(0),
            entries: Cell::new(0),
            joins: Cell::new(0),
            largest_table: Cell::new(0),
            largest_representative_set: Cell::new(0),
        }
    }

    pub fn check(&self, partial_covers: usize) -> Result<(), Exhausted> {
        let covers = self.block_covers.get() + partial_covers;
        self.budget.check(Rc::strong_count(&self.pieces) * BYTES_PER_PIECE + covers * BYTES_PER_PARTIAL)
    }

    /// `entry` with more edges, of total length `added`, after which it realises `matching`.
    pub fn extended(
        &self,
        entry: &Entry,
        matching: Matching,
        added: f64,
        edges: &Rc<[Edge]>,
        origin: Origin,
    ) -> Entry {
        self.entries.update(|count| count + 1);
        let piece = Piece {
            edges: edges.clone(),
            origin,
            previous: entry.last.clone(),
            _counted: self.pieces.clone(),
        };
        Entry {
            matching,
            length: entry.length + added,
            crossing: [&entry.crossing, &edges[..]].concat(),
            last: Some(Rc::new(piece)),
        }
    }
}

/// For each reachable B, its weighted matchings.
#[derive(Default)]
pub struct MatchingTable(pub FxHashMap<Vec<usize>, Vec<Entry>>);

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

    /// Keeps the lighter of two entries with one matching.
    pub fn insert(&mut self, entry: Entry) {
        let entries = self.0.entry(entry.matching.boundary()).or_default();
        match entries.iter_mut().find(|other| other.matching == entry.matching) {
            Some(other) if entry.length < other.length => *other = entry,
            Some(_) => {}
            None => entries.push(entry),
        }
    }

    pub fn reduce(&mut self, ledger: &Ledger) -> Result<(), Exhausted> {
        for entries in self.0.values_mut() {
            ledger.check(0)?;
            reduce(entries, |entry| (&entry.matching, entry.length));
            ledger.largest_representative_set.update(|most| most.max(entries.len()));
        }
        ledger.largest_table.set(ledger.largest_table.get().max(self.entries().count()));
        Ok(())
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.0.values().flatten()
    }

    /// The one entry of A[|𝒯| + 1, ∅].
    pub fn into_tour(mut self) -> Entry {
        self.0
            .remove(&Vec::new())
            .and_then(|mut entries| entries.pop())
            .expect("a shortest tour passes every test")
    }
}
