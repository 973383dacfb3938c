//! Rigorous bounds on the length of an edge between two y-ranges.
//!
//! At depth d a y-range is a cell [i, i+1]·δ/2^d. Between cells i and j the height difference is
//! between max(|i−j| − 1, 0) and |i−j| + 1 cells, so one table per Δx serves every box.

use std::sync::OnceLock;

use super::interval::Interval;
use crate::exact::Width;

/// Bounds are integers in units of 2^-46, rounded outward, so that their sums are exact.
pub const FRACTION_BITS: usize = 46;
const TABLE_DEPTH: u32 = 12;
const TABLE_WIDTHS: usize = 16;

pub struct EdgeBounds {
    delta_squared: Interval,
    /// For each Δx, the (lower, upper) length at each multiple of δ/2^TABLE_DEPTH, filled on use.
    tables: [OnceLock<Vec<(i64, i64)>>; TABLE_WIDTHS],
}

impl EdgeBounds {
    pub fn new(delta: &Width) -> Self {
        Self { delta_squared: Interval::enclosing(delta.squared()), tables: Default::default() }
    }

    /// At most the length of any edge of width `dx` between cells that are `apart`.
    #[inline]
    pub fn lower(&self, dx: u32, depth: u32, apart: u64) -> i64 {
        self.length(dx, depth, apart.saturating_sub(1)).0
    }

    /// At least the length of any edge of width `dx` between cells that are `apart`.
    #[inline]
    pub fn upper(&self, dx: u32, depth: u32, apart: u64) -> i64 {
        self.length(dx, depth, apart + 1).1
    }

    #[inline]
    fn length(&self, dx: u32, depth: u32, rise: u64) -> (i64, i64) {
        match self.tables.get(dx as usize) {
            Some(table) if depth <= TABLE_DEPTH => {
                let fill =
                    || (0..=1 << TABLE_DEPTH).map(|rise| self.enclose(dx, TABLE_DEPTH, rise)).collect();
                table.get_or_init(fill)[(rise << (TABLE_DEPTH - depth)) as usize]
            }
            _ => self.enclose(dx, depth, rise),
        }
    }

    /// Encloses √(dx² + (rise·δ/2^depth)²). Scaling by powers of two is exact.
    fn enclose(&self, dx: u32, depth: u32, rise: u64) -> (i64, i64) {
        let share = Interval::point(rise as f64 / (1u64 << depth) as f64);
        let height_squared = share.times(share).times(self.delta_squared);
        let (lower, upper) = Interval::point(f64::from(dx * dx)).plus(height_squared).sqrt().ends();
        let scale = (1u64 << FRACTION_BITS) as f64;
        ((lower * scale).floor() as i64, (upper * scale).ceil() as i64)
    }
}
