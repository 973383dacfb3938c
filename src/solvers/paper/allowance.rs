//! Caps the work of removing edges, so that it is linear in the number of edges examined. Giving up
//! early only keeps more edges.

use std::cell::Cell;

/// Hundreds of times what the sieve takes on the sets of docs/performance.md. The cap is there for
/// the worst case, since a sieve that stops early leaves much larger tables.
pub const STEPS_PER_EDGE: u64 = 1 << 20;

/// A step handles one neighbour, one pair of neighbours or one edge.
pub struct Allowance {
    steps_per_edge: u64,
    earned: Cell<u64>,
    spent: Cell<u64>,
}

impl Allowance {
    pub fn new(steps_per_edge: u64) -> Self {
        Self {
            steps_per_edge,
            earned: Cell::default(),
            spent: Cell::default(),
        }
    }

    pub fn earn_for_edge(&self) {
        self.earned
            .update(|steps| steps.saturating_add(self.steps_per_edge));
    }

    /// Work that has begun may overdraw. Later edges then pay the debt.
    pub fn spend(&self, steps: usize) {
        self.spent.update(|spent| spent + steps as u64);
    }

    pub fn is_used_up(&self) -> bool {
        self.spent() >= self.earned.get()
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }
}
