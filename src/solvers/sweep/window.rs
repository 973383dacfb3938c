//! The points just past the separator, and comparisons of two points against all of them at once.

use std::collections::VecDeque;

use wide::i64x4;

use super::distant::Distant;
use super::state::{Mask, NONE, lanes};
use crate::solvers::model::costs::{Cones, Cost, Costs};

/// Lanes are compared this many at a time.
const CHUNK: usize = 8;

/// Rows of bounds are kept for this many ends, by the end's number modulo this.
const BOUND_ROWS: usize = 128;

/// Where a point's costs to the window start.
#[derive(Clone, Copy)]
pub struct CostRow(usize);

pub struct Window<'a> {
    pub costs: &'a Costs,
    pub beyond: Distant<'a>,
    size: usize,
    /// The first point past the separator.
    pub first: usize,
    /// The lanes of the window, and the distant lane, that hold a point.
    pub near: Mask,
    pub distant: Mask,
    /// An end that the rules may pass over, since clearing its targets would gain nothing; or
    /// `NONE`.
    pub spared: u32,
    /// Rows of costs. Each starts at the separator of its making, and lasts for `life` separators.
    row_values: Vec<Cost>,
    life: usize,
    /// For each point, the start of its row and the separator at which that expires.
    rows: Vec<(u32, u32)>,
    /// The same for all rows, oldest first.
    made: VecDeque<(u32, u32)>,
    squares: Vec<f64>,
    /// The near points' cones, and the separator that they are for.
    cones: (Cones, usize),
    /// The point and separator that each row of bounds was last filled for. These rows come first
    /// in `row_values`.
    bound_rows: [(usize, usize); BOUND_ROWS],
    /// With listed targets, the lanes of each such row that are filled.
    filled: [Mask; BOUND_ROWS],
}

impl<'a> Window<'a> {
    pub fn new(costs: &'a Costs, beyond: Distant<'a>, size: usize) -> Self {
        let life = (size + size / 2 + CHUNK).next_multiple_of(CHUNK);
        let (made, squares, cones) = Default::default();
        let row_values = vec![0; BOUND_ROWS * size.next_multiple_of(CHUNK)];
        Self {
            costs,
            beyond,
            size,
            first: 0,
            near: 0,
            distant: 0,
            spared: NONE,
            row_values,
            life,
            rows: vec![(0, 0); costs.len()],
            made,
            squares,
            cones,
            bound_rows: [(0, 0); BOUND_ROWS],
            filled: [0; BOUND_ROWS],
        }
    }

    pub fn move_to(&mut self, first: usize) {
        let remaining = self.costs.len() - first;
        self.first = first;
        if let Distant::Listed(lists) = &mut self.beyond {
            lists.move_to(first + self.size);
        }
        self.near = !(-1 << remaining.min(self.size));
        self.distant = if remaining > self.size { !self.near } else { 0 };
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn first_distant(&self) -> usize {
        self.first + self.size
    }

    /// The lane of a point past the separator.
    #[inline]
    pub fn lane_of(&self, point: usize) -> Mask {
        if point < self.first_distant() {
            1 << (point - self.first)
        } else {
            self.distant
        }
    }

    pub fn bytes(&self) -> usize {
        let lists = match &self.beyond {
            Distant::InCone(_) => 0,
            Distant::Listed(lists) => lists.bytes(),
        };
        self.row_values.len() * size_of::<Cost>() + lists
    }

    #[inline(always)]
    pub fn cost(&self, a: u32, b: u32) -> Cost {
        self.costs.cost(a as usize, b as usize)
    }

    #[inline(always)]
    pub fn row(&mut self, point: usize) -> CostRow {
        let (mut start, mut expiry) = self.rows[point];
        if expiry as usize <= self.first {
            (start, expiry) = self.make_row(point);
        }
        CostRow(start as usize + self.first + self.life - expiry as usize)
    }

    fn make_row(&mut self, point: usize) -> (u32, u32) {
        let length = self.life + self.size.next_multiple_of(CHUNK);
        let start = match self.made.front() {
            Some(&(start, expiry)) if expiry as usize <= self.first => {
                self.made.pop_front();
                start as usize
            }
            _ => {
                self.row_values.resize(self.row_values.len() + length, 0);
                self.row_values.len() - length
            }
        };
        self.costs.fill_costs(
            point,
            self.first,
            &mut self.row_values[start..][..length],
            &mut self.squares,
        );
        self.rows[point] = (start as u32, (self.first + self.life) as u32);
        self.made.push_back(self.rows[point]);
        self.rows[point]
    }

    /// For each near point b of `among`, the negative of a lower bound on cost(point, q) − cost(b, q)
    /// over all distant q. There are distant points, and the row lasts until the next call.
    #[inline]
    pub fn distant_leads(&mut self, point: usize, among: Mask) -> CostRow {
        let (slot, near) = (point % BOUND_ROWS, self.first..self.first_distant());
        let start = slot * self.size.next_multiple_of(CHUNK);
        let key = (point, self.first);
        let is_new = std::mem::replace(&mut self.bound_rows[slot], key) != key;
        let (costs, row) = (self.costs, &mut self.row_values[start..][..self.size]);
        match &mut self.beyond {
            Distant::InCone(_) if !is_new => {}
            Distant::InCone(_) if costs.touches_hub(point, point) => {
                for (lead, b) in row.iter_mut().zip(near) {
                    *lead = -costs.triangle_bound(point, b);
                }
            }
            Distant::InCone(frame) => {
                if std::mem::replace(&mut self.cones.1, self.first) != self.first {
                    frame.aim(costs, near.clone(), &mut self.cones.0);
                }
                frame.fill_least_differences(costs, point, near, &mut self.cones.0, row);
                row.iter_mut()
                    .for_each(|least| *least = least.wrapping_neg());
            }
            Distant::Listed(lists) => {
                let filled = if is_new { 0 } else { self.filled[slot] };
                for lane in lanes(among & self.near & !filled) {
                    row[lane] = -lists.difference(point, self.first + lane);
                }
                self.filled[slot] = filled | among;
            }
        }
        CostRow(start)
    }

    #[inline(always)]
    pub fn lane(&self, row: CostRow, lane: usize) -> Cost {
        self.row_values[row.0 + lane]
    }

    /// The near lanes q of `among` with a[q] − b[q] > `lead`.
    #[inline(always)]
    pub fn near_losses(&self, a: CostRow, b: CostRow, lead: Cost, among: Mask) -> Mask {
        let among = among & self.near;
        let count = (Mask::BITS - among.leading_zeros()) as usize;
        let chunks = |row: CostRow| {
            self.row_values[row.0..][..count.next_multiple_of(CHUNK)]
                .as_chunks::<CHUNK>()
                .0
        };
        let (lead, mut losses) = (i64x4::splat(lead), 0);
        for (a, b) in chunks(a).iter().zip(chunks(b)).rev() {
            let signs = |at: usize| {
                let load = |row: &[Cost; CHUNK]| {
                    i64x4::new([row[at], row[at + 1], row[at + 2], row[at + 3]])
                };
                Mask::from((lead + load(b) - load(a)).move_mask())
            };
            losses = losses << CHUNK | signs(4) << 4 | signs(0);
        }
        losses & among
    }

    /// The targets q of `among` with cost(a, q) − cost(b, q) > `lead`. Both points are before the
    /// separator.
    #[inline]
    pub fn losses(&mut self, a: u32, b: u32, lead: Cost, among: Mask) -> Mask {
        let (row_a, row_b) = (self.row(a as usize), self.row(b as usize));
        let first = self.first_distant();
        let afar = among & self.distant != 0
            && self
                .beyond
                .loses(self.costs, first, a as usize, b as usize, lead);
        self.near_losses(row_a, row_b, lead, among) | if afar { self.distant } else { 0 }
    }
}
