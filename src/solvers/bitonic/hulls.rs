//! The upper or the lower hull of every aligned run of 2^k points, in linear space: a run keeps
//! only the bridge between the hulls of its halves, and its outermost edges.

use std::cmp::Ordering;
use std::ops::Range;

use super::terrain::{FineLength, Terrain};

pub struct Hulls<'a> {
    terrain: &'a Terrain,
    /// `Greater` for the upper hulls.
    outward: Ordering,
    /// All by the run's middle, which no two runs share.
    bridges: Vec<[u32; 2]>,
    /// The hull's second vertex, and its last but one.
    inner_ends: Vec<[u32; 2]>,
    /// From a position on the right half's hull to that on the whole run's.
    shifts: Vec<FineLength>,
}

impl<'a> Hulls<'a> {
    pub const BYTES_PER_POINT: usize = 2 * size_of::<[u32; 2]>() + size_of::<FineLength>();

    pub fn new(terrain: &'a Terrain, outward: Ordering) -> Self {
        let n = terrain.len();
        let mut hulls = Self {
            terrain,
            outward,
            bridges: vec![[0; 2]; n],
            inner_ends: vec![[0; 2]; n],
            shifts: vec![0; n],
        };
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
                (before[b], after[a], hulls.bridges[middle]) =
                    (a as u32, b as u32, [a as u32, b as u32]);
                hulls.inner_ends[middle] = [after[start], before[end - 1]];
                hulls.shifts[middle] = hulls.position(start..middle, a) + terrain.length(a, b)
                    - hulls.position(middle..end, b);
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
    pub fn tangent(&self, eye: usize, run: Range<usize>) -> usize {
        if run.len() == 1 {
            return run.start;
        }
        // Along a smooth curve it is nearly always an end.
        let [second, last_but_one] =
            self.inner_ends[run.start + run.len() / 2].map(|vertex| vertex as usize);
        if !self.is_beyond(eye, run.start, second) {
            return run.start;
        }
        if self.is_beyond(eye, last_but_one, run.end - 1) {
            return run.end - 1;
        }
        halves(&run).fold(run.start, |start, half| {
            let [a, b] = self.bridges[start + half].map(|end| end as usize);
            if self.is_beyond(eye, a, b) {
                start + half
            } else {
                start
            }
        })
    }

    /// The length of the run's hull up to one of its vertices.
    pub fn position(&self, run: Range<usize>, vertex: usize) -> FineLength {
        let passed = halves(&run).filter(|half| vertex & half != 0);
        passed.map(|half| self.shifts[vertex & !(half - 1)]).sum()
    }
}

/// The sizes of the ever smaller parts of a run.
fn halves(run: &Range<usize>) -> impl Iterator<Item = usize> + use<> {
    (0..run.len().ilog2()).rev().map(|level| 1 << level)
}
