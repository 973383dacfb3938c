//! Tests the 2^n children of a box together, in arrays that compile to vector code.

use itertools::Itertools;

use super::edge_bounds::EdgeBounds;
use crate::geometry::Edge;
use crate::proof::cases::Family;
use crate::proof::wiring::normalised;

/// The children in one batch.
pub const LANES: usize = 16;
type Lanes = [i64; LANES];

#[inline(always)]
fn zip_lanes(a: &Lanes, b: &Lanes, combine: impl Fn(i64, i64) -> i64) -> Lanes {
    let mut result = *a;
    for lane in 0..LANES {
        result[lane] = combine(a[lane], b[lane]);
    }
    result
}

/// What all orderings of a family share.
pub struct Plan {
    crossing_edges: Vec<Edge>,
    /// Every edge that some alternative uses.
    edges: Vec<Edge>,
    /// Each F', as indices into `edges`.
    pub alternatives: Vec<Vec<usize>>,
}

impl Plan {
    pub fn new(family: &Family) -> Self {
        let alternatives = family.wiring.alternatives();
        let edges: Vec<Edge> = alternatives
            .iter()
            .flatten()
            .copied()
            .sorted_unstable()
            .dedup()
            .collect();
        let indices = |used: &Vec<Edge>| {
            used.iter()
                .map(|edge| edges.partition_point(|e| e < edge))
                .collect()
        };
        let alternatives = alternatives.iter().map(indices).collect();
        Self {
            crossing_edges: normalised(&family.wiring.crossing_edges),
            edges,
            alternatives,
        }
    }
}

/// An edge's bounds in the children of one box. There are three values: its ends take the same half
/// of their ranges, or one of them takes the upper half alone.
struct EdgeLanes {
    ends: Edge,
    dx: u32,
    /// The bound where the first end is higher, where they are level, and where the second is
    /// higher.
    values: [i64; 3],
}

impl EdgeLanes {
    #[inline(always)]
    fn load<const UPPER: bool>(&mut self, bounds: &EdgeBounds, depth: u32, parent: &[u64]) {
        let (from, to) = (2 * parent[self.ends.0], 2 * parent[self.ends.1]);
        // At depth 0 only the level value is used.
        let step = u64::from(depth > 0);
        let apart = [
            (from + step).abs_diff(to),
            from.abs_diff(to),
            from.abs_diff(to + step),
        ];
        for (value, apart) in self.values.iter_mut().zip(apart) {
            *value = if UPPER {
                bounds.upper(self.dx, depth, apart)
            } else {
                bounds.lower(self.dx, depth, apart)
            };
        }
    }

    #[inline(always)]
    fn lanes(&self, upper_half: &[Lanes]) -> Lanes {
        let (p_up, q_up) = (&upper_half[self.ends.0], &upper_half[self.ends.1]);
        let [p_higher, level, q_higher] = self.values;
        let p_wins = zip_lanes(p_up, q_up, |p, q| p & !q & (level ^ p_higher));
        let q_wins = zip_lanes(p_up, q_up, |p, q| q & !p & (level ^ q_higher));
        zip_lanes(&p_wins, &q_wins, |p, q| level ^ p ^ q)
    }
}

pub struct SiblingTester<'a> {
    bounds: &'a EdgeBounds,
    margin: i64,
    alternatives: &'a [Vec<usize>],
    lower: Vec<EdgeLanes>,
    upper: Vec<EdgeLanes>,
    upper_lanes: Vec<Lanes>,
    /// By batch and point: all ones in the lanes where the point takes the upper half.
    upper_half: Vec<Vec<Lanes>>,
}

impl<'a> SiblingTester<'a> {
    pub fn new(bounds: &'a EdgeBounds, margin: i64, plan: &'a Plan, x: &[i32]) -> Self {
        let edge = |&(p, q): &Edge| EdgeLanes {
            ends: (p, q),
            dx: x[p].abs_diff(x[q]),
            values: [0; 3],
        };
        let halves = |first: usize| {
            (0..x.len())
                .map(|point| std::array::from_fn(|lane| -(((first + lane) >> point & 1) as i64)))
                .collect()
        };
        Self {
            bounds,
            margin,
            alternatives: &plan.alternatives,
            lower: plan.crossing_edges.iter().map(edge).collect(),
            upper: plan.edges.iter().map(edge).collect(),
            upper_lanes: vec![[0; LANES]; plan.edges.len()],
            upper_half: (0..1 << x.len()).step_by(LANES).map(halves).collect(),
        }
    }

    pub fn work_per_batch(&self) -> u64 {
        self.alternatives.len() as u64 + 1
    }

    /// Turns to the children, at `depth`, of the box with these cells.
    pub fn load(&mut self, depth: u32, parent: &[u64]) {
        self.lower
            .iter_mut()
            .for_each(|edge| edge.load::<false>(self.bounds, depth, parent));
        self.upper
            .iter_mut()
            .for_each(|edge| edge.load::<true>(self.bounds, depth, parent));
    }

    /// Bit i says that in child `first + i` some F' is certainly shorter than F by more than η.
    /// Sums stay below 2^62, so the wrapping operations, which vectorise, never wrap.
    #[inline(never)]
    pub fn successes(&mut self, first: usize) -> u32 {
        let upper_half = &self.upper_half[first / LANES];
        let mut shortfall: Lanes = [self.margin; LANES];
        for edge in &self.lower {
            let lower = edge.lanes(upper_half);
            shortfall = zip_lanes(&shortfall, &lower, i64::wrapping_sub);
        }
        self.upper_lanes
            .iter_mut()
            .zip(&self.upper)
            .for_each(|(lanes, edge)| *lanes = edge.lanes(upper_half));
        // The sign bit of a lane is set once any alternative's excess is negative.
        let mut signs: Lanes = [0; LANES];
        for alternative in self.alternatives {
            let mut excess = shortfall;
            for &edge in alternative {
                let upper = &self.upper_lanes[edge];
                excess = zip_lanes(&excess, upper, i64::wrapping_add);
            }
            signs = zip_lanes(&signs, &excess, |a, b| a | b);
        }
        signs.iter().enumerate().fold(0, |lanes, (lane, &sign)| {
            lanes | u32::from(sign < 0) << lane
        })
    }
}
