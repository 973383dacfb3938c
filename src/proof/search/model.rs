//! One case in floating point: estimates of what the checker will compute exactly.

use itertools::Itertools;

use crate::proof::kernel::certificate::{Edge, Face, GAP, Spacing, Ticks, Variable};
use crate::proof::kernel::checker::cases::{Case, spanned};
use crate::proof::wiring::Wiring;

/// Divisible by 1 to 16, so that a split can hit a tie at a small fraction and then keep halving.
pub const GRID: Ticks = 720_720 << 24;
/// Far above the rounding error of these estimates and of the checker's bounds.
pub const MARGIN: f64 = 1e-11;
/// A case has at most 11 variables.
pub const SLOTS: usize = 11;

pub type Position = [f64; SLOTS];

/// A set of edges, one bit for each pair of points.
pub type EdgeSet = u64;
pub const EDGE_COUNT: usize = GAP * (GAP - 1) / 2;

pub fn edge_set(edges: &[Edge]) -> EdgeSet {
    edges.iter().fold(0, |set, &(left, right)| {
        set | 1 << (right * (right - 1) / 2 + left)
    })
}

pub fn members(mut set: EdgeSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let next = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        next
    })
}

/// A box, by slot.
#[derive(Debug, Clone, Copy)]
pub struct SearchBox(pub [[Ticks; 2]; SLOTS]);

impl SearchBox {
    pub fn range(&self, slot: usize) -> [f64; 2] {
        self.0[slot].map(|ticks| ticks as f64 * (1.0 / GRID as f64))
    }

    pub fn centre(&self) -> Position {
        std::array::from_fn(|slot| self.range(slot).iter().sum::<f64>() / 2.0)
    }

    pub fn middle(&self, slot: usize) -> Ticks {
        self.0[slot][0].midpoint(self.0[slot][1])
    }

    pub fn can_split(&self, slot: usize) -> bool {
        self.0[slot][1] - self.0[slot][0] > 1
    }

    pub fn is_point(&self) -> bool {
        self.0.iter().all(|[min, max]| min == max)
    }

    pub fn split(&self, slot: usize, at: Ticks) -> [Self; 2] {
        let mut halves = [*self; 2];
        (halves[0].0[slot][1], halves[1].0[slot][0]) = (at, at);
        halves
    }
}

/// A function of the box, scaled so that each variable runs over [-1, 1]. The constant comes last.
#[derive(Debug, Clone, Copy, Default)]
pub struct Affine(pub [f64; SLOTS + 1]);

impl Affine {
    #[inline]
    pub fn add(&mut self, other: &Self, factor: f64) {
        self.0
            .iter_mut()
            .zip(&other.0)
            .for_each(|(sum, term)| *sum += factor * term);
    }

    #[inline]
    pub fn maximum(&self) -> f64 {
        let [a, b, c, d, e, f, g, h, i, j, k, _] = self.0.map(f64::abs);
        (a + e + i) + (b + f + j) + ((c + g + k) + (d + h + self.0[SLOTS]))
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Segment {
    pub ends: Edge,
    /// The slots of the y of its left and right end.
    pub heights: [usize; 2],
    /// The slots of the varying gaps that it spans, as bits, and the number of fixed ones.
    pub gaps: u64,
    fixed_width: f64,
}

pub struct Model {
    /// The certificate's variable in each slot.
    pub variables: Vec<Variable>,
    pub segments: [Segment; EDGE_COUNT],
    pub crossing_edges: EdgeSet,
    pub whole: SearchBox,
    delta_squared: f64,
}

/// Every edge set that joins the case's paths into one tour, F included.
pub fn joinings(case: &Case) -> Vec<EdgeSet> {
    let wiring = Wiring {
        crossing_edges: Vec::new(),
        paths: case.paths.clone(),
    };
    wiring
        .alternatives()
        .iter()
        .map(|edges| edge_set(edges))
        .collect()
}

impl Model {
    pub fn new(case: &Case, spacing: Spacing, delta_squared: f64) -> Self {
        let region = case.whole_region(spacing, GRID);
        let variables = region
            .iter()
            .positions(|[min, max]| min < max)
            .collect_vec();
        let slot = |variable: Variable| variables.iter().position(|&other| other == variable);
        let mut segments = [Segment::default(); EDGE_COUNT];
        for ((from, &left), (to, &right)) in variables
            .iter()
            .filter(|&&v| v < GAP)
            .enumerate()
            .tuple_combinations()
        {
            let ends = (left, right);
            let gaps = spanned(ends)
                .filter_map(|point| slot(GAP + point))
                .fold(0, |set: u64, slot| set | 1 << slot);
            let fixed_width = (right - left - gaps.count_ones() as usize) as f64;
            segments[edge_set(&[ends]).trailing_zeros() as usize] = Segment {
                ends,
                heights: [from, to],
                gaps,
                fixed_width,
            };
        }
        let whole = SearchBox(std::array::from_fn(|slot| {
            variables.get(slot).map_or([0, 0], |&v| region[v])
        }));
        Self {
            variables,
            segments,
            crossing_edges: edge_set(&case.crossing_edges()),
            whole,
            delta_squared,
        }
    }

    pub fn edges(&self, set: EdgeSet) -> Vec<Edge> {
        members(set)
            .map(|edge| self.segments[edge].ends)
            .sorted_unstable()
            .collect()
    }

    /// The edges of g = |F'| − |F| with their signs.
    pub fn terms(&self, alternative: EdgeSet) -> impl Iterator<Item = (usize, f64)> {
        let sign = move |edge: usize| {
            if alternative >> edge & 1 == 1 {
                1.0
            } else {
                -1.0
            }
        };
        members(alternative ^ self.crossing_edges).map(move |edge| (edge, sign(edge)))
    }

    fn length(&self, width: f64, rise: f64) -> f64 {
        (width * width + self.delta_squared * rise * rise).sqrt()
    }

    pub fn length_at(&self, edge: usize, at: &Position) -> f64 {
        let Segment {
            heights: [from, to],
            gaps,
            fixed_width,
            ..
        } = self.segments[edge];
        self.length(
            members(gaps).fold(fixed_width, |width, slot| width + at[slot]),
            at[to] - at[from],
        )
    }

    pub fn excess_at(&self, alternative: EdgeSet, at: &Position) -> f64 {
        self.terms(alternative)
            .map(|(edge, sign)| sign * self.length_at(edge, at))
            .sum()
    }

    pub fn extent(&self, edge: usize, cell: &SearchBox) -> ([f64; 2], [f64; 2]) {
        let Segment {
            heights,
            gaps,
            fixed_width,
            ..
        } = self.segments[edge];
        let widths = [0, 1]
            .map(|end| members(gaps).fold(fixed_width, |sum, slot| sum + cell.range(slot)[end]));
        let [from, to] = heights.map(|slot| cell.range(slot));
        (widths, [to[0] - from[1], to[1] - from[0]])
    }

    fn affine(
        &self,
        edge: usize,
        cell: &SearchBox,
        at_centre: f64,
        by_width: f64,
        by_rise: f64,
    ) -> Affine {
        let Segment {
            heights: [from, to],
            gaps,
            ..
        } = self.segments[edge];
        let mut affine = Affine::default();
        for (slot, slope) in members(gaps)
            .map(|slot| (slot, by_width))
            .chain([(from, -by_rise), (to, by_rise)])
        {
            let [min, max] = cell.range(slot);
            affine.0[slot] = slope * (max - min) / 2.0;
        }
        affine.0[SLOTS] = at_centre;
        affine
    }

    /// The plane that touches the edge's length from below at the centre.
    pub fn tangent(&self, edge: usize, cell: &SearchBox) -> Affine {
        let ([w0, w1], [h0, h1]) = self.extent(edge, cell);
        let (width, rise) = ((w0 + w1) / 2.0, (h0 + h1) / 2.0);
        let length = self.length(width, rise);
        self.affine(
            edge,
            cell,
            length,
            width / length,
            self.delta_squared * rise / length,
        )
    }

    /// The checker's plane above the edge's length.
    pub fn chord(&self, edge: usize, cell: &SearchBox) -> Affine {
        let ([w0, w1], [h0, h1]) = self.extent(edge, cell);
        let (corner, above) = (self.length(w0, h0), self.length(w0, h1));
        let by_rise = if h0 < h1 {
            (above - corner) / (h1 - h0)
        } else {
            0.0
        };
        if w0 == w1 {
            return self.affine(edge, cell, (corner + above) / 2.0, 0.0, by_rise);
        }
        let beside = self.length(w1, h0);
        let twist = (self.length(w1, h1) + corner - above - beside).max(0.0);
        self.affine(
            edge,
            cell,
            (above + beside) / 2.0 + twist,
            (beside - corner) / (w1 - w0),
            by_rise,
        )
    }

    /// The checker's bound on g.
    pub fn bound(&self, alternative: EdgeSet, cell: &SearchBox) -> f64 {
        let mut sum = Affine::default();
        for (edge, sign) in self.terms(alternative) {
            sum.add(
                &if sign > 0.0 {
                    self.chord(edge, cell)
                } else {
                    self.tangent(edge, cell)
                },
                sign,
            );
        }
        sum.maximum()
    }

    /// Pins every variable in which g is monotone, until none is left.
    pub fn pin_all(
        &self,
        alternative: EdgeSet,
        mut cell: SearchBox,
    ) -> (SearchBox, Vec<(Variable, Face)>) {
        let mut pins = Vec::new();
        loop {
            let before = pins.len();
            for (slot, slopes) in self
                .slope_ranges(alternative, &cell)
                .into_iter()
                .enumerate()
            {
                let [min, max] = cell.0[slot];
                let (face, value) = match slopes {
                    _ if min == max => continue,
                    None => (Face::Min, min),
                    Some([_, most]) if most < -MARGIN => (Face::Min, min),
                    Some([least, _]) if least > MARGIN => (Face::Max, max),
                    Some(_) => continue,
                };
                cell.0[slot] = [value, value];
                pins.push((self.variables[slot], face));
            }
            if pins.len() == before || cell.is_point() {
                return (cell, pins);
            }
        }
    }

    /// The range of each partial derivative of g, or `None` where g does not depend on the slot.
    fn slope_ranges(&self, alternative: EdgeSet, cell: &SearchBox) -> [Option<[f64; 2]>; SLOTS] {
        let mut ranges = [None; SLOTS];
        for (edge, sign) in self.terms(alternative) {
            let mut add = |slot: usize, sign: f64, [least, most]: [f64; 2]| {
                let sum = ranges[slot].get_or_insert([0.0; 2]);
                sum[0] += if sign > 0.0 { least } else { -most };
                sum[1] += if sign > 0.0 { most } else { -least };
            };
            let Segment {
                heights: [from, to],
                gaps,
                ..
            } = self.segments[edge];
            let ([w0, w1], [h0, h1]) = self.extent(edge, cell);
            let by_rise = [
                (if h0 < 0.0 { w0 } else { w1 }, h0),
                (if h1 > 0.0 { w0 } else { w1 }, h1),
            ]
            .map(|(width, rise)| self.delta_squared * rise / self.length(width, rise));
            add(to, sign, by_rise);
            add(from, -sign, by_rise);
            for slot in members(gaps) {
                add(
                    slot,
                    sign,
                    [
                        w0 / self.length(w0, h1.max(-h0)),
                        w1 / self.length(w1, 0f64.clamp(h0, h1)),
                    ],
                );
            }
        }
        ranges
    }
}
