//! Rigorous bounds on the length of an edge between two y-ranges.
//!
//! At depth d a y-range is a cell [i, i+1]·δ/2^d. Between cells i and j the height difference is
//! between max(|i−j| − 1, 0) and |i−j| + 1 cells, so one table per Δx serves every box.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use crate::proof::interval::Interval;
use crate::proof::kernel::exact::Width;

/// Bounds are integers in units of 2^-46, rounded outward, so that their sums are exact.
pub const FRACTION_BITS: usize = 46;
const TABLE_DEPTH: u32 = 12;
const TABLE_WIDTHS: u32 = 6;

pub struct EdgeBounds {
    delta_squared: Interval,
    /// The [lower, upper] length by depth, Δx and rise. An entry is 0 until it is first used, and
    /// threads that race to fill one write the same value.
    tables: Vec<Vec<[AtomicI64; 2]>>,
}

impl EdgeBounds {
    pub fn new(delta: &Width) -> Self {
        let table = |depth: u32| {
            (0..TABLE_WIDTHS * ((1 << depth) + 1))
                .map(|_| Default::default())
                .collect()
        };
        Self {
            delta_squared: Interval::enclosing(delta.squared()),
            tables: (0..=TABLE_DEPTH).map(table).collect(),
        }
    }

    /// At most the length of any edge of width `dx` ≥ 1 between cells that are `apart`.
    #[inline(always)]
    pub fn lower(&self, dx: u32, depth: u32, apart: u64) -> i64 {
        self.length(dx, depth, apart.saturating_sub(1), 0)
    }

    /// At least the length of any edge of width `dx` ≥ 1 between cells that are `apart`.
    #[inline(always)]
    pub fn upper(&self, dx: u32, depth: u32, apart: u64) -> i64 {
        self.length(dx, depth, apart + 1, 1)
    }

    #[inline(always)]
    fn length(&self, dx: u32, depth: u32, rise: u64, end: usize) -> i64 {
        if depth > TABLE_DEPTH || dx > TABLE_WIDTHS {
            return self.enclose(dx, depth, rise)[end];
        }
        let entry = &self.tables[depth as usize]
            [(rise * u64::from(TABLE_WIDTHS) + u64::from(dx - 1)) as usize][end];
        if entry.load(Relaxed) == 0 {
            entry.store(self.enclose(dx, depth, rise)[end], Relaxed);
        }
        entry.load(Relaxed)
    }

    /// Encloses √(dx² + (rise·δ/2^depth)²). Scaling by powers of two is exact.
    #[cold]
    fn enclose(&self, dx: u32, depth: u32, rise: u64) -> [i64; 2] {
        let share = Interval::point(rise as f64 / (1u64 << depth) as f64);
        let height_squared = share.times(share).times(self.delta_squared);
        let (lower, upper) = Interval::point(f64::from(dx * dx))
            .plus(height_squared)
            .sqrt()
            .ends();
        let scale = (1u64 << FRACTION_BITS) as f64;
        [
            (lower * scale).floor() as i64,
            (upper * scale).ceil() as i64,
        ]
    }
}
