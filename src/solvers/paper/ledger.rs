//! Counts the work on the tables, and what they hold against the budget.

use std::cell::Cell;
use std::rc::Rc;

use crate::solvers::limits::{Budget, Limit};

/// Generous sizes, with the allocations that each owns and its share of a hash table that is
/// growing.
const BYTES_PER_PIECE: usize = 900;
const BYTES_PER_COVER: usize = 900;
/// Reading the clock costs as much as a step.
const STEPS_PER_CHECK: usize = 64;

pub struct Ledger<'a> {
    pub budget: Budget<'a>,
    /// Each piece of a path cover holds a clone.
    pieces: Rc<()>,
    steps: Cell<usize>,
    /// The path covers that TSP-repr holds for the slice at hand.
    pub slice_covers: Cell<usize>,
    /// What the table A3 and its successor take.
    pub lone_path_bytes: Cell<usize>,
    pub entries: Cell<usize>,
    pub far_entries: Cell<usize>,
    pub joins: Cell<usize>,
    /// The pairs of an entry and a cover that were looked at, joined or not.
    pub pairings: Cell<usize>,
    pub largest_table: Cell<usize>,
    pub largest_representative_set: Cell<usize>,
}

impl<'a> Ledger<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self {
            budget,
            pieces: Rc::default(),
            steps: Cell::default(),
            slice_covers: Cell::default(),
            lone_path_bytes: Cell::default(),
            entries: Cell::default(),
            far_entries: Cell::default(),
            joins: Cell::default(),
            pairings: Cell::default(),
            largest_table: Cell::default(),
            largest_representative_set: Cell::default(),
        }
    }

    /// One small step, with this many partial covers in memory.
    pub fn tick(&self, partial_covers: usize) -> Result<(), Limit> {
        self.tick_holding(partial_covers * BYTES_PER_COVER)
    }

    /// One small step, with this many bytes in use beside the tables.
    pub fn tick_holding(&self, bytes: usize) -> Result<(), Limit> {
        if !self
            .steps
            .replace(self.steps.get() + 1)
            .is_multiple_of(STEPS_PER_CHECK)
        {
            return Ok(());
        }
        let covers = self.slice_covers.get() * BYTES_PER_COVER;
        let pieces = Rc::strong_count(&self.pieces) * BYTES_PER_PIECE;
        self.budget
            .check(bytes + pieces + covers + self.lone_path_bytes.get())
    }

    pub fn count_join(&self, partial_covers: usize) -> Result<(), Limit> {
        self.joins.update(|count| count + 1);
        self.tick(partial_covers)
    }

    /// The entry's memory counts for as long as the result is held.
    pub fn count_entry(&self) -> Rc<()> {
        self.entries.update(|count| count + 1);
        self.pieces.clone()
    }

    pub fn record_table(&self, size: usize) {
        self.largest_table.update(|most| most.max(size));
    }

    pub fn record_representative_set(&self, size: usize) {
        self.largest_representative_set
            .update(|most| most.max(size));
    }
}
