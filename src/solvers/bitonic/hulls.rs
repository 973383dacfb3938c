//! The upper or the lower hull of every aligned run of 2^k points, in linear space: a run keeps only the
//! bridge between the hulls of its halves.

use std::cmp::Ordering;
use std::ops::Range;

use super::terrain::{FineLength, Terrain};

/// A hull's vertex, with the length of the hull up to it.
pub struct HullVertex {
    pub point: usize,
    pub position: FineLength,
}

pub struct Hulls<'a> {
    terrain: &'a Terrain,
    /// `Greater` for the upper hulls.
    outward: Ordering,
    /// Both by the run's middle, which no two runs share.
    bridges: Vec<[u32; 2]>,
    /// From a position on the right half's hull to that on the whole run's.
    shifts: Vec<FineLength>,
}

impl<'a> Hulls<'a> {
    pub const BYTES_PER_POINT: usize = size_of::<[u32; 2]>() + size_of::<FineLength>();

    pub fn new(terrain: &'a Terrain, outward: Ordering) -> Self {
        let n = terrain.len();
        let mut hulls = Self { terrain, outward, bridges: vec![[0; 2]; n], shifts: vec![0; n] };
        // Each vertex's neighbours on the hull of the longest run built around it.
        let (mut before, mut after) = (vec![0u32; n], vec![0u32; n]);
        for end in 1..=n {
            for half in (0..end.trailing_zeros()).map(|level| 1 << level) {
                let (start, middle) = (end - 2 * half, end - half);
                let (mut a, mut b) = (middle - 1, middle);
                loop {
                    if a > start && !hulls.is_beyond(before[a] as usize, b, a) {
                        a = before[a] as usize;
                    } else if b + 1 < end && !hulls.is_beyond(a, after[b] as usize, b) {
                        b = after[b] as usize;
                    } else {
                        break;
                    }
                }
                (before[b], after[a], hulls.bridges[middle]) = (a as u32, b as u32, [a as u32, b as u32]);
                let position = |run, vertex| hulls.descend(run, |[_, right]| vertex >= right).position;
                let shift = position(start..middle, a) + terrain.length(a, b) - position(middle..end, b);
                hulls.shifts[middle] = shift;
            }
        }
        hulls
    }

    /// Whether c is strictly on the outer side of the line from a on through b.
    #[inline]
    pub fn is_beyond(&self, a: usize, b: usize, c: usize) -> bool {
        self.terrain.turn(a, b, c) == self.outward
    }

    /// The first vertex at which a line from `eye`, which is left of the run, touches its hull.
    pub fn tangent(&self, eye: usize, run: Range<usize>) -> HullVertex {
        self.descend(run, |[a, b]| self.is_beyond(eye, a, b))
    }

    fn descend(&self, run: Range<usize>, is_past: impl Fn([usize; 2]) -> bool) -> HullVertex {
        let mut vertex = HullVertex { point: run.start, position: 0 };
        for half in (0..run.len().ilog2()).rev().map(|level| 1 << level) {
            let middle = vertex.point + half;
            if is_past(self.bridges[middle].map(|end| end as usize)) {
                vertex = HullVertex { point: middle, position: vertex.position + self.shifts[middle] };
            }
        }
        vertex
    }
}
